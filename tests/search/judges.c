/* Scans with a judge, and under surcharges: every neighborhood's offers against a plain simulation,
 * and against what its screens let through. */
#include "../support/tap.h"
#include "../support/trial.h"

#include <string.h>

enum {
    CUSTOMERS = 12,
    ITERATIONS = 8
};

static const double DISCOUNT = 40;

typedef struct survey {
    const sample *problem;
    const ails_solution *solution;
    double least, least_changing, least_repriced; /* values of the offers so far */
    long offers, gains_by_surcharge;
    long wrong_prices, wrong_edges, hidden;
} survey;

typedef int edge_counts[SAMPLE_PLACES][SAMPLE_PLACES];

static void count_edge(edge_counts counts, int a, int b, int sign)
{
    counts[a < b ? a : b][a < b ? b : a] += sign;
}

/* Adds a route's cost by the oracle, and its edges, with this sign. */
static double count_route(const survey *self, edge_counts counts, int type, const int *customers,
                          int count, int sign)
{
    const ails_vehicle_type *vehicle = self->solution->instance->types[type];
    for (int i = 0; i <= count && count > 0; i++)
        count_edge(counts, i ? customers[i - 1] : vehicle->start,
                   i < count ? customers[i] : vehicle->end, sign);
    return sign * oracle_cost(self->problem, type, customers, count);
}

static double simulate(const survey *self, const ails_move *move, edge_counts counts)
{
    double change = 0;
    for (const ails_rebuild *r = move->routes; r < move->routes + move->route_count; r++) {
        int customers[CUSTOMERS], count = 0;
        for (const ails_segment *s = r->segments; s < r->segments + r->segment_count; s++)
            for (int step = s->from <= s->to ? 1 : -1, at = s->from; at != s->to + step; at += step)
                customers[count++] = s->route->stops[at].node;
        change += count_route(self, counts, r->type, customers, count, 1);
        for (count = 0; r->route && count < r->route->size; count++)
            customers[count] = r->route->stops[count + 1].node;
        change += r->route ? count_route(self, counts, r->route->type, customers, count, -1) : 0;
    }
    return change;
}

/* Favours the moves that drop an even number of edges. */
static double reprice(void *context, const ails_move *move, ails_change change)
{
    (void)change;
    ails_edges edges;
    ails_move_edges(((const survey *)context)->solution, move, &edges);
    return edges.dropped_count == 0 ? INFINITY : edges.dropped_count % 2 ? DISCOUNT : -DISCOUNT;
}

/* Vetoes all, so that the screen never tightens. */
static double look_at_offer(void *context, const ails_move *move, ails_change change)
{
    survey *self = context;
    edge_counts counts = {{0}};
    ails_edges edges;
    self->offers++;
    self->wrong_prices += !(fabs(simulate(self, move, counts) - change.cost) < 1e-5);
    ails_move_edges(self->solution, move, &edges);
    for (int i = 0; i < edges.added_count; i++)
        self->wrong_edges += counts[edges.added[i].low][edges.added[i].high]-- <= 0;
    for (int i = 0; i < edges.dropped_count; i++)
        self->wrong_edges += counts[edges.dropped[i].low][edges.dropped[i].high]++ >= 0;
    self->wrong_edges += memcmp(counts, (edge_counts){{0}}, sizeof counts) != 0;

    double value = change.cost + self->solution->price * change.violation;
    self->least = fmin(self->least, value);
    if (edges.added_count + edges.dropped_count > 0 || fabs(value) > 1e-6)
        self->least_changing = fmin(self->least_changing, value);
    self->least_repriced = fmin(self->least_repriced, value + reprice(self, move, change));
    return INFINITY;
}

static double score_of(ails_run *run, ails_scan *scan, int customer, double otherwise)
{
    const ails_group *group = ails_search_group(run, AILS_NEIGHBORHOOD);
    ails_scan_around(scan, customer, AILS_BETWEEN, 0, group->uses, group->count);
    ails_scan_around(scan, customer, AILS_WITHIN, 0, group->uses, group->count);
    return scan->best ? scan->score : otherwise;
}

static bool differ(double a, double b)
{
    return a != b && !(fabs(a - b) < 1e-5);
}

static double surcharges_of(const ails_solution *solution)
{
    double sum = 0;
    for (int i = 0; i < solution->route_count; i++)
        sum += solution->routes[i]->surcharge;
    return sum;
}

static void look_around(survey *self, ails_run *run, int customer)
{
    self->least = self->least_changing = self->least_repriced = INFINITY;
    ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
    ails_scan_below(scan, INFINITY);
    ails_scan_judge(scan, look_at_offer, self, 0);
    self->hidden += score_of(run, scan, customer, INFINITY) != INFINITY;

    ails_scan_below(scan = ails_scan_begin(run, AILS_IMPROVE), INFINITY);
    self->hidden += differ(score_of(run, scan, customer, INFINITY), self->least_changing);

    ails_scan_judge(scan = ails_scan_begin(run, AILS_IMPROVE), reprice, self, DISCOUNT);
    self->hidden += differ(score_of(run, scan, customer, 0), fmin(self->least_repriced, 0));

    scan = ails_scan_begin(run, AILS_IMPROVE);
    self->hidden += differ(score_of(run, scan, customer, 0), fmin(self->least, 0));
    double others = ails_value(run->solution) - surcharges_of(run->solution);
    if (scan->best)
        ails_apply(run->solution, scan->best);
    self->gains_by_surcharge +=
        ails_value(run->solution) - surcharges_of(run->solution) > others + 1e-6;
}

static ails_step look(void *context, ails_run *run)
{
    survey *self = context;
    self->solution = run->solution;
    ails_set_price(run->solution, 3);
    for (int i = 0; i < 3; i++)
        look_around(self, run, ails_random_customer(run));
    return AILS_ADOPT;
}

static void test_neighborhood(const char *name)
{
    static const unsigned features[] = {0,
                                        WITH_WAGES,
                                        WITH_WAGES | WITH_TIME_WINDOWS,
                                        WITH_SOFT_WINDOWS | WITH_TIME_WINDOWS,
                                        WITH_FUEL,
                                        WITH_SURCHARGES,
                                        WITH_SURCHARGES | WITH_ODD_GEOGRAPHY};
    survey self = {0};
    probe hook = {.run = look, .context = &self};
    uint64_t seed = 0;
    for (int model = 0; model < SAMPLE_MODELS; model += 2 + (model == 2))
        for (size_t i = 0; i < sizeof features / sizeof *features; i++) {
            sample *problem = sample_new(++seed, CUSTOMERS, features[i], &sample_models[model]);
            self.problem = problem;
            ails_config *config = trial_config_for(problem, "ails", ITERATIONS);
            trial_attach(config, &hook);
            trial_set(config, "search.start=random-insertion");
            trial_set(config, "search.stages=probe");
            trial_set(config, "search.neighborhoods=%s", name);
            ails_result_free(trial_solve(problem->instance, config,
                                         (ails_options){.seed = seed, .checked = true}));
            sample_free(problem);
        }
    tap_ok(self.offers > 300, "%s shows the judge many moves (%ld)", name, self.offers);
    tap_equal(self.wrong_prices, 0, "%s: their prices are those of the simulation", name);
    tap_equal(self.wrong_edges, 0, "%s: so are their edges", name);
    tap_equal(self.hidden, 0, "%s: no screen hides the best, improving, of any sign or repriced",
              name);
    tap_ok(self.gains_by_surcharge > 0, "%s: among them, moves that pay only by a surcharge", name);
}

int main(void)
{
    ails_error error;
    ails_config *config = trial_config("ails", 1);
    ails_listing *available = ails_list_available(config, &error);
    if (!available)
        tap_bail("%s", error.message);
    for (int i = 0; i < available->count; i++)
        if (available->items[i]->kind == AILS_NEIGHBORHOOD)
            test_neighborhood(available->items[i]->label);
    ails_listing_free(available);
    ails_config_free(config);
    return tap_done();
}
