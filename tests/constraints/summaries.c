/* Summaries against the oracle's plain simulation, on random routes joined in random order. */
#include "../support/inside.h"

enum {
    CUSTOMERS = 12,
    SAMPLES = 20,
    ROUTES = 150
};

typedef struct tally {
    const sample *problem;
    int allowed, refused, disagreements, wrong_excesses, wrong_prices;
} tally;

static bool differ(double a, double b)
{
    return fabs(a - b) > 1e-7;
}

/* Up to six customers, in the order of their windows half the time, so that many routes fit. */
static int draw_route(const sample *problem, ails_run *run, int *customers)
{
    for (int i = 0; i < CUSTOMERS; i++)
        customers[i] = i;
    ails_shuffle(run, customers, CUSTOMERS);
    int count = 1 + ails_random_below(run, 6);
    for (int i = ails_random_below(run, 2) ? 1 : count; i < count; i++)
        for (int at = i;
             at > 0 && problem->window[customers[at]][0] < problem->window[customers[at - 1]][0];
             at--) {
            int moved = customers[at];
            customers[at] = customers[at - 1];
            customers[at - 1] = moved;
        }
    return count;
}

/* All places at once get the prices that they get one by one, or else are above the limit. */
static void price_in_bulk(tally *self, const ails_solution *solution, const ails_route *route,
                          int customer)
{
    ails_slot places[CUSTOMERS + 1];
    double limit = 20 * solution->price;
    for (int after = 0; after <= route->size; after++)
        places[after] = (ails_slot){
            after, after, ails_distance(solution->instance, route->stops[after].node, customer),
            ails_distance(solution->instance, customer, route->stops[after + 1].node)};
    ails_price_places(solution, route, customer, route->type, places, route->size + 1, limit);
    for (int after = 0; after <= route->size; after++) {
        double expected = after + solution->price * ails_insertion_excess(solution, route, after,
                                                                          customer, route->type);
        self->wrong_prices += differ(fmin(places[after].value, limit), fmin(expected, limit));
    }
}

/* The violation of a route is the same however the core comes to join it: by inserting its last
 * missing customer anywhere, or by cutting it into segments, forwards or from the reversed route.
 */
static void join_in_other_ways(tally *self, ails_run *run, const ails_route *route)
{
    ails_solution *solution = run->solution;
    double violation = route->violation;
    int at = 1 + ails_random_below(run, route->size), customer = route->stops[at].node;
    ails_remove(solution, &customer, 1);
    price_in_bulk(self, solution, route, customer);
    double foreseen = ails_insertion_excess(solution, route, at - 1, customer, route->type);
    ails_insert(solution, customer, route, at - 1);
    self->wrong_excesses +=
        differ(foreseen + ails_overload(route->load, route->capacity), violation);

    ails_move move = {0};
    ails_take(ails_move_route(&move, route, route->type), route, 1, route->size, true);
    ails_apply(solution, &move);
    move.route_count = 0;
    ails_rebuild *restored = ails_move_route(&move, route, route->type);
    ails_take(restored, route, at + 1, route->size, true);
    ails_take(restored, route, 1, at, true);
    self->wrong_excesses +=
        differ(route->violation + ails_price_move(solution, &move).violation, violation);
}

static ails_step try_routes(void *context, ails_run *run)
{
    tally *self = context;
    ails_solution *solution = run->solution;
    ails_set_price(solution, 3.0000137); /* so that no value lies just on the limit */
    for (int i = 0; i < ROUTES; i++) {
        int customers[CUSTOMERS], count = draw_route(self->problem, run, customers);
        int type = ails_random_below(run, SAMPLE_TYPES);
        ails_load(solution, NULL);
        const ails_route *route = ails_open_route(solution, type);
        for (int at = 0; at < count; at++)
            ails_insert(solution, customers[at], route, at);
        bool allowed = oracle_allows(self->problem, type, customers, count);
        self->allowed += allowed;
        self->refused += !allowed && route->load <= route->capacity;
        self->disagreements += allowed != (route->violation == 0);
        join_in_other_ways(self, run, route);
    }
    return AILS_REJECT;
}

static void test(unsigned with, const char *name)
{
    tally self = {0};
    probe hook = {.run = try_routes, .context = &self};
    for (unsigned seed = 0; seed < SAMPLES; seed++) {
        unsigned geography = seed & WITH_ODD_GEOGRAPHY;
        sample *problem = sample_new(seed, CUSTOMERS, with | geography, &sample_models[2]);
        self.problem = problem;
        ails_config *config = trial_config_for(problem, "ails", 1);
        trial_attach(config, &hook);
        trial_set(config, "search.stages=probe");
        ails_result_free(trial_solve(problem->instance, config, (ails_options){.seed = seed}));
        sample_free(problem);
    }
    tap_ok(self.allowed > 100 && self.refused > 100, "%s: %d routes keep the rule and %d break it",
           name, self.allowed, self.refused);
    tap_equal(self.disagreements, 0, "%s: summaries agree with the simulation", name);
    tap_equal(self.wrong_excesses, 0, "%s: the order of joining does not matter", name);
    tap_equal(self.wrong_prices, 0, "%s: places priced in bulk cost the same", name);
}

static double remoteness(const sample *problem, int from, int to)
{
    double between = problem->service[from] + problem->distance[from][to] / problem->speed;
    double wait = fmax(problem->window[to][0] - between - problem->window[from][1], 0);
    double late = fmax(problem->window[from][0] + between - problem->window[to][1], 0);
    return problem->distance[from][to] + (wait / 5 + late) * problem->speed;
}

static void test_partners(const sample *problem, ails_run *run)
{
    int out_of_order = 0, unlike_neighbors = 0;
    for (int c = 0; c < problem->customers; c++) {
        double last = 0;
        for (int k = 0; k < run->neighbor_count; k++) {
            int other = ails_partners(run, c)[k];
            double key = fmin(remoteness(problem, c, other), remoteness(problem, other, c));
            out_of_order += key < last - 1e-9;
            unlike_neighbors += other != ails_neighbors(run, c)[k];
            last = key;
        }
    }
    tap_ok(out_of_order == 0 && unlike_neighbors > 0,
           "partners are near in time as well as in space");
}

int main(void)
{
    test(WITH_TIME_WINDOWS, "time-windows");
    test(WITH_ROUTE_LENGTH, "route-length");
    test(WITH_SITE_ACCESS, "site-access");
    test(WITH_EXTRA_LOAD, "extra-load");
    test(WITH_PICKUPS, "pickup-delivery");
    test(WITH_SHIPPED_RULES, "all four");
    run_inside("partners", test_partners, 24, WITH_TIME_WINDOWS, 2, 1);
    return tap_done();
}
