/* Pricing places against making the change: ails_find_places, ails_screen_places, ails_draft and
 * ails_quote, on routes that keep the rules and on routes that break them. */
#include "../support/inside.h"

#include <string.h>

enum {
    CUSTOMERS = 14,
    ROUNDS = 60,
    ROOM = 4 * SAMPLE_PLACES
};

static const double PRICE = 7, ROUNDING = 1e-6;

/* How often each call was tried, and was wrong. */
typedef struct tally {
    int tried, wrong;
} tally;

typedef struct bench {
    const sample *problem;
    ails_run *run;
    ails_solution *solution;
    tally found, pruned, screened, drafted, quoted, cheapest;
} bench;

/* Stops that join a route one after the other, once it has this type and the stop `first`. */
typedef struct change {
    const ails_route *route; /* or NULL */
    int type;
    int first, first_after; /* -1 for none */
    int stops[2], count;
} change;

static void count(tally *sum, bool right)
{
    sum->tried++;
    sum->wrong += !right;
}

/* By how much ails_value rises when the change is made. */
static double rise(const bench *b, const change *c, int after)
{
    double before = ails_value(b->solution);
    ails_begin_trial(b->solution);
    const ails_route *route = c->route ? c->route : ails_open_route(b->solution, c->type);
    if (route->type != c->type)
        ails_set_type(b->solution, route, c->type);
    if (c->first >= 0)
        ails_insert(b->solution, c->first, route, c->first_after);
    for (int i = 0; i < c->count; i++)
        ails_insert(b->solution, c->stops[i], route, after + i);
    double value = ails_value(b->solution) - before;
    ails_end_trial(b->solution, false);
    return value;
}

static const ails_route *show(const bench *b, const change *c)
{
    return c->route && c->route->type == c->type && c->first < 0
               ? c->route
               : ails_draft(b->solution, c->route, c->type, c->first_after, c->first);
}

/* Returns the least value of the places that are left, or NAN if one has not its true value. */
static double find(const bench *b, const change *c, const double *rises, double limit, int *left)
{
    ails_slot places[ROOM];
    *left = ails_find_places(b->solution, show(b, c), c->stops, c->count, places, AILS_EVERY_PLACE,
                             limit);
    double least = INFINITY;
    for (const ails_slot *place = places; place < places + *left; place++) {
        if (!(fabs(place->value - rises[place->after]) < ROUNDING) || place->value >= limit)
            return NAN;
        least = fmin(least, place->value);
    }
    return least;
}

/* The best place may be missed where a detour can be a shortcut, or an estimate can err high. */
static bool may_miss(const bench *b)
{
    return b->problem->with & (WITH_ONE_WAY_ROADS | WITH_OWN_ROADS | WITH_SOFT_WINDOWS);
}

static void compare(bench *b, const change *c)
{
    int size = show(b, c)->size, left;
    double rises[ROOM], least = INFINITY;
    for (int after = 0; after <= size; after++)
        least = fmin(least, rises[after] = rise(b, c, after));
    double found = find(b, c, rises, INFINITY, &left);
    bool slow = b->problem->with & (WITH_SOFT_WINDOWS | WITH_SHIPMENTS);
    count(show(b, c) == c->route ? &b->found : &b->drafted,
          isfinite(found) && (slow || left == size + 1));

    double limit = rises[ails_random_below(b->run, size + 1)] + 0.01;
    int below = 0;
    for (int after = 0; after <= size; after++)
        below += rises[after] < limit;
    found = find(b, c, rises, limit, &left);
    count(&b->pruned, may_miss(b) || slow ? !isnan(found) : left == below);
    count(&b->cheapest, found < least + ROUNDING);

    ails_slot places[ROOM];
    left = ails_screen_places(b->solution, show(b, c), c->stops, c->count, places, AILS_EVERY_PLACE,
                              INFINITY);
    bool bounded = left == size + 1;
    for (int i = 0; i < left && !may_miss(b); i++)
        bounded &= places[i].value < rises[places[i].after] + ROUNDING;
    count(&b->screened, bounded);
}

/* A quote is what placing then adds. For a single customer no place adds less, unless the route
 * breaks a rule: the placement's screen does not see that new time warp can lessen the old. */
static void compare_quote(bench *b, int customer, const ails_route *route)
{
    ails_solution *solution = b->solution;
    uint64_t clock = solution->clock;
    double quote = ails_quote(b->run, customer, route), before = ails_value(solution);
    bool right = solution->clock == clock;
    ails_begin_trial(solution);
    bool placed = ails_place_on(b->run, customer, route, AILS_BEST_PLACE);
    right &= placed ? fabs(ails_value(solution) - before - quote) < 100 * ROUNDING : isinf(quote);
    ails_end_trial(solution, false);
    bool exact =
        route && route->violation == 0 && ails_other_end(b->run, customer) < 0 && !may_miss(b);
    for (int after = 0; exact && after <= route->size; after++)
        right &= quote < rise(b, &(change){route, route->type, -1, 0, {customer}, 1}, after) +
                             100 * ROUNDING;
    count(&b->quoted, right);
}

static void compare_all_ways(bench *b, const ails_route *route, int first, int second)
{
    for (int type = 0; type < SAMPLE_TYPES; type++) {
        if (b->solution->idle[type] == 0 && !(route && route->type == type))
            continue;
        int after = ails_random_below(b->run, route ? route->size + 1 : 1);
        compare(b, &(change){route, type, -1, 0, {first}, 1});
        compare(b, &(change){route, type, -1, 0, {first, second}, 2});
        compare(b, &(change){route, type, first, after, {second}, 1});
    }
    compare_quote(b, first, route);
}

/* Takes two customers off the plan, and prices their return. Some go back to a random place, so
 * that more and more routes break a rule. */
static void play_round(bench *b, bool spoil)
{
    ails_solution *solution = b->solution;
    int waiting[ROOM] = {ails_random_below(b->run, CUSTOMERS)};
    waiting[1] = (waiting[0] + 1 + ails_random_below(b->run, CUSTOMERS - 1)) % CUSTOMERS;
    int count = ails_withdraw(b->run, waiting, 2);
    compare_all_ways(b, NULL, waiting[0], waiting[1]);
    for (int i = 0; i < solution->route_count; i++)
        compare_all_ways(b, solution->routes[i], waiting[0], waiting[1]);
    const ails_route *route = solution->routes[ails_random_below(b->run, solution->route_count)];
    if (spoil)
        ails_insert(solution, waiting[0], route, ails_random_below(b->run, route->size + 1));
    ails_place_customers(b->run, waiting, count, INFINITY, NULL);
    ails_settle(b->run, NULL, 0);
}

static void report(const tally *sum, double allowed, const char *what)
{
    tap_ok(sum->tried > ROUNDS && sum->wrong <= allowed * sum->tried, "  %s: wrong in %d of %d",
           what, sum->wrong, sum->tried);
}

static void test_places(const sample *problem, ails_run *run)
{
    bench b = {problem, run, run->solution};
    ails_set_price(run->solution, PRICE);
    for (int round = 0; round < ROUNDS; round++)
        play_round(&b, round >= ROUNDS / 2);
    report(&b.found, 0, "a place has its true value");
    report(&b.drafted, 0, "also on a draft");
    report(&b.pruned, 0, "a limit drops only those above it");
    report(&b.cheapest, may_miss(&b) ? 0.1 : 0, "the best is left");
    report(&b.screened, 0, "a screen's values are lower bounds");
    report(&b.quoted, 0, "a quote is what the best place adds");
}

/* The example answers only ails_place_customers, and passes the rest on. */
static void test_first_fit(unsigned with)
{
    sample *problem = sample_new(1, 20, with, &sample_models[2]);
    double costs[2];
    int64_t calls[2] = {0};
    for (int added = 0; added < 2; added++) {
        ails_config *config = trial_config_for(problem, "sisr", 3);
        if (added)
            trial_set(config, "search.placement+=first-fit");
        ails_result *result =
            trial_solve(problem->instance, config, (ails_options){.seed = 1, .checked = true});
        for (int i = 0; added && i < result->statistics_count; i++)
            if (result->statistics[i]->kind == AILS_PLACEMENT &&
                strcmp(result->statistics[i]->label, "keep-done") != 0)
                calls[strcmp(result->statistics[i]->label, "first-fit") == 0] =
                    result->statistics[i]->calls;
        costs[added] = trial_verdict(problem, result);
    }
    tap_ok(calls[1] > 0 && calls[0] > calls[1], "first-fit runs %d times, and cheapest %d times",
           (int)calls[1], (int)calls[0]);
    tap_ok(isfinite(costs[1]) && costs[1] != costs[0], "  and gives a valid plan of its own");
    sample_free(problem);
}

int main(void)
{
    static const struct {
        const char *name;
        unsigned with;
        int model;
    } cases[] = {
        {"capacity alone", 0, 2},
        {"a tariff that is not linear", WITH_TIME_WINDOWS | WITH_TWO_DEPOTS, SAMPLE_VARIANTS},
        {"odd geography", WITH_ODD_GEOGRAPHY | WITH_EXTRA_LOAD, 2},
        {"the first rules", WITH_SHIPPED_RULES | WITH_END_DEPOT, 2},
        {"wages and fuel", WITH_TIME_WINDOWS | WITH_WAGES | WITH_FUEL | WITH_SPEEDS, 2},
        {"soft windows", WITH_SURCHARGES | WITH_RELEASES, 2},
        {"own roads", WITH_OWN_ROADS | WITH_TIME_WINDOWS | WITH_WAGES, 2},
        {"trips", WITH_TRIPS | WITH_RELEASES | WITH_EXTRA_LOAD, 2},
        {"shipments and prizes", WITH_SHIPMENTS | WITH_PRIZES | WITH_PICKUPS | WITH_WAGES, 2},
        {"shipments and trips", WITH_SHIPMENTS | WITH_TRIPS | WITH_TWO_DEPOTS | WITH_FUEL, 2},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        run_inside(cases[i].name, test_places, CUSTOMERS, cases[i].with, cases[i].model, 1);
    test_first_fit(WITH_TIME_WINDOWS);
    test_first_fit(WITH_SHIPMENTS | WITH_TRIPS | WITH_PRIZES);
    return tap_done();
}
