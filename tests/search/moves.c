/* Every neighborhood's promises against the oracle, on a random walk through its own moves; and
 * that trials and rejected iterations restore the solution exactly. */
#include "../support/tap.h"
#include "../support/trial.h"

#include <stdio.h>
#include <string.h>

enum {
    CUSTOMERS = 16,
    ITERATIONS = 12,
    ROUTES = 64
};

/* Every member that a plugin can see, by route index. Compared byte for byte. */
typedef struct snapshot {
    double cost, violation;
    double routes[ROUTES][6], stops[ROUTES][CUSTOMERS + 2][5];
    int place[CUSTOMERS][2], idle[SAMPLE_TYPES], counts[3];
} snapshot;

typedef struct walk {
    const sample *problem;
    ails_run *run;
    ails_move chosen; /* a random one of the `offers` of the present scan */
    int offers;
    snapshot reference;
    bool rejected;
    long promises, wrong_promises, wrong_solutions, wrong_undos;
} walk;

static walk *current;

static bool differ(double a, double b)
{
    return !(fabs(a - b) < 1e-7);
}

static int customers_of(const ails_route *route, int *customers)
{
    for (int i = 0; i < route->size; i++)
        customers[i] = route->stops[i + 1].node;
    return route->size;
}

static int customers_after(const ails_rebuild *rebuild, int *customers)
{
    int count = 0;
    for (int i = 0; i < rebuild->segment_count; i++) {
        const ails_segment *segment = &rebuild->segments[i];
        int step = segment->from <= segment->to ? 1 : -1;
        for (int at = segment->from; at != segment->to + step && count < SAMPLE_PLACES; at += step)
            customers[count++] = segment->route->stops[at].node;
    }
    return count;
}

/* NAN if the move loses or repeats a customer. */
static double true_change(const sample *problem, const ails_move *move)
{
    int customers[SAMPLE_PLACES], balance[SAMPLE_PLACES] = {0};
    double change = 0;
    for (const ails_rebuild *r = move->routes; r < move->routes + move->route_count; r++) {
        int count = customers_after(r, customers);
        change += oracle_cost(problem, r->type, customers, count);
        while (count > 0)
            balance[customers[--count]]++;
        count = r->route ? customers_of(r->route, customers) : 0;
        change -= r->route ? oracle_cost(problem, r->route->type, customers, count) : 0;
        while (count > 0)
            balance[customers[--count]]--;
    }
    return memcmp(balance, (int[SAMPLE_PLACES]){0}, sizeof balance) == 0 ? change : NAN;
}

/* The dynamic linker gives the plugins this in place of the library's, so the test sees every
 * offer, and the screen never tightens. */
void ails_offer(ails_scan *scan, const ails_move *move, double cost_change)
{
    double truth = true_change(current->problem, move);
    current->promises++;
    if (differ(cost_change, truth) || differ(ails_price_move(scan->solution, move).cost, truth))
        current->wrong_promises++;
    else if (ails_random_below(current->run, ++current->offers) == 0)
        current->chosen = *move;
}

static void photograph(const ails_solution *solution, snapshot *shot)
{
    memset(shot, 0, sizeof *shot);
    shot->cost = solution->cost;
    shot->violation = solution->violation;
    memcpy(shot->idle, solution->idle, sizeof shot->idle);
    memcpy(shot->counts,
           (int[]){solution->route_count, solution->violating_routes, solution->unassigned_count},
           sizeof shot->counts);
    for (int i = 0; i < solution->route_count; i++) {
        const ails_route *route = solution->routes[i];
        if (route->index >= ROUTES)
            tap_bail("route index %d is too high for a snapshot", route->index);
        memcpy(shot->routes[route->index],
               (double[]){route->type, route->load, route->capacity, route->violation,
                          route->distance, route->cost},
               sizeof *shot->routes);
        for (int at = 0; at <= route->size + 1; at++) {
            const ails_stop *stop = &route->stops[at];
            memcpy(shot->stops[route->index][at],
                   (double[]){stop->node, at <= route->size ? stop->leg : 0, stop->load,
                              stop->distance, route->reverse ? route->reverse[at] : 0},
                   sizeof **shot->stops);
        }
    }
    for (int customer = 0; customer < CUSTOMERS; customer++) {
        shot->place[customer][0] = solution->route_of[customer]->index;
        shot->place[customer][1] = solution->position[customer];
    }
}

static bool restored(const ails_solution *solution, const snapshot *before)
{
    snapshot now;
    photograph(solution, &now);
    return memcmp((const char *)&now, (const char *)before, sizeof now) == 0;
}

static bool agrees_with_oracle(const sample *problem, const ails_solution *solution)
{
    double cost = 0;
    for (int i = 0; i < solution->route_count; i++) {
        const ails_route *route = solution->routes[i];
        int customers[CUSTOMERS], count = customers_of(route, customers);
        cost += oracle_cost(problem, route->type, customers, count);
        if (count > 0 &&
            oracle_allows(problem, route->type, customers, count) != (route->violation == 0))
            return false;
    }
    return !differ(cost, solution->cost);
}

/* Sees all moves around a random customer, good or bad, and applies one. */
static void take_step(walk *self, ails_run *run)
{
    const ails_group *group = ails_search_group(run, AILS_NEIGHBORHOOD);
    ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
    scan->base = scan->violation_limit = INFINITY;
    self->offers = 0;
    int customer = ails_random_customer(run);
    ails_scan_around(scan, customer, AILS_BETWEEN, 0, group->uses, group->count);
    ails_scan_around(scan, customer, AILS_WITHIN, 0, group->uses, group->count);
    if (self->offers == 0)
        return;
    double expected = run->solution->cost + true_change(self->problem, &self->chosen);
    ails_apply(run->solution, &self->chosen);
    self->wrong_solutions +=
        differ(run->solution->cost, expected) || !agrees_with_oracle(self->problem, run->solution);
}

/* Changes that are not moves: a customer goes to a new route, and two routes trade vehicles. */
static void upset(ails_run *run)
{
    ails_solution *solution = run->solution;
    int customer = ails_random_customer(run);
    const ails_route *home = solution->route_of[customer];
    const ails_route *opened = ails_open_route(solution, ails_random_below(run, SAMPLE_TYPES));
    ails_remove(solution, &customer, 1);
    ails_insert(solution, customer, opened ? opened : home, 0);
    const ails_route *other = solution->route_of[ails_random_customer(run)];
    if (other != home)
        ails_exchange_types(solution, home, other);
    ails_set_type(solution, other, ails_random_below(run, SAMPLE_TYPES));
    ails_close_empty_routes(solution);
}

static void try_and_undo(walk *self, ails_run *run)
{
    snapshot outer, inner;
    photograph(run->solution, &outer);
    ails_begin_trial(run->solution);
    upset(run);
    photograph(run->solution, &inner);
    for (int keep = 0; keep < 2; keep++) {
        ails_begin_trial(run->solution);
        take_step(self, run);
        upset(run);
        ails_end_trial(run->solution, keep);
        self->wrong_undos += !keep && !restored(run->solution, &inner);
    }
    ails_end_trial(run->solution, false);
    self->wrong_undos += !restored(run->solution, &outer);
}

static ails_step iterate(void *context, ails_run *run)
{
    walk *self = context;
    self->run = run;
    ails_set_price(run->solution, 1);
    self->wrong_undos += self->rejected && !restored(run->solution, &self->reference);
    photograph(run->solution, &self->reference);
    take_step(self, run);
    try_and_undo(self, run);
    /* An empty route, which moves may fill. */
    ails_open_route(run->solution, ails_random_below(run, SAMPLE_TYPES));
    take_step(self, run);
    self->rejected = ails_random_below(run, 3) == 0;
    return self->rejected ? AILS_REJECT : AILS_ADOPT;
}

static void test_neighborhood(const char *name, const char *settings[])
{
    static const unsigned features[] = {0, WITH_ONE_WAY_ROADS, WITH_TWO_DEPOTS | WITH_OPEN_ROUTES,
                                        WITH_ODD_GEOGRAPHY, WITH_ODD_GEOGRAPHY | WITH_TIME_WINDOWS};
    walk self = {0};
    current = &self;
    probe hook = {.run = iterate, .context = &self};
    uint64_t seed = 0;
    for (int model = 0; model < SAMPLE_MODELS; model++)
        for (size_t i = 0; i < sizeof features / sizeof *features; i++) {
            sample *problem = sample_new(++seed, CUSTOMERS, features[i], &sample_models[model]);
            self.problem = problem;
            self.rejected = false;
            ails_config *config = trial_config_for(problem, "ails", ITERATIONS);
            trial_attach(config, &hook);
            trial_set(config, "search.start=random-insertion");
            trial_set(config, "search.stages=probe");
            trial_set(config, "search.neighborhoods=%s", name);
            for (const char **setting = settings; *setting; setting++)
                trial_set(config, "neighborhood.%s.%s", name, *setting);
            ails_result_free(trial_solve(problem->instance, config, (ails_options){.seed = seed}));
            sample_free(problem);
        }
    current = NULL;
    char label[128];
    (void)snprintf(label, sizeof label, "%s%s%s", name, *settings ? " with " : "",
                   *settings ? *settings : "");
    tap_ok(self.promises > 500, "%s offers many moves (%ld)", label, self.promises);
    tap_equal(self.wrong_promises, 0, "%s promises the true change", label);
    tap_equal(self.wrong_solutions, 0, "%s: applied moves leave the true cost", label);
    tap_equal(self.wrong_undos, 0, "%s: undoing restores every bit", label);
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
            test_neighborhood(available->items[i]->label, (const char *[]){NULL});
    ails_listing_free(available);
    ails_config_free(config);

    test_neighborhood("exchange", (const char *[]){"take=0", NULL});
    test_neighborhood("exchange", (const char *[]){"take=2", NULL});
    test_neighborhood("exchange", (const char *[]){"reverse=false", "give=3", NULL});
    test_neighborhood("or-opt", (const char *[]){"shortest=1", "reverse=false", NULL});
    return tap_done();
}
