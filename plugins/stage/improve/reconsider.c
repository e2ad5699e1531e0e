/* What no move of customers between routes can do, for searches without remove-insert: it leaves
 * out those that do not pay and takes on those that do, moves whole shipments, and adds or drops
 * supplied stops. Rules and prizes can also wall such moves in, so when the search stalls, it
 * places a few near customers anew, for better or worse. */
#include "common/fleet/fleet.h"
#include "common/tuning/price.h"

enum {
    LARGEST_GROUP = 8
};

typedef struct state {
    int draws;
    double patience;

    int *customers;
    double best_cost;
    int stalled; /* calls since that fell, or a group was placed anew */
} state;

static const ails_parameter parameters[] = {
    {.name = "draws",
     .type = AILS_INTEGER,
     .offset = offsetof(state, draws),
     .initial = "5",
     .max = 1e6,
     .help = "how many random shipments, and customers that are left out, it places anew"},
    {.name = "patience",
     .type = AILS_REAL,
     .offset = offsetof(state, patience),
     .initial = "1",
     .max = 1e9,
     .help = "after so many calls for each customer without a new best, it places a few near "
             "customers anew; 0 for never"},
    {0},
};

static const ails_placing thorough = {
    .size = sizeof thorough, .retype = true, .neighbors = 20, .whole = 100, .far_places = 300};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    return (!run->prize && run->solution->constraint_count == 0) ||
           (s->customers = ails_allocate_customers(run));
}

static void place_anew(state *s, ails_run *run, int customer)
{
    ails_solution *solution = run->solution;
    double before = ails_value(solution);
    ails_begin_trial(solution);
    s->customers[0] = customer;
    int count = ails_withdraw(run, s->customers, 1);
    ails_end_trial(solution, ails_place_customers(run, s->customers, count,
                                                  before * (1 - AILS_LEAST_GAIN), &thorough));
}

/* Some of the customers near a random one, served or not. Returns how many. */
static int draw_group(const state *s, ails_run *run)
{
    const ails_solution *solution = run->solution;
    int center = ails_random_below(run, ails_real_customers(run->instance));
    int size = 1 + ails_random_below(run, LARGEST_GROUP), count = 0;
    for (int k = -1; k < run->neighbor_count && count < size; k++) {
        int customer = k < 0 ? center : ails_neighbors(run, center)[k];
        if (solution->route_of[customer] || solution->is_left_out[customer])
            s->customers[count++] = customer;
    }
    return count;
}

/* A vehicle or a trip may pay only for several customers together. So in half of the calls the
 * first gets a route of a random type, and prizes count for more. */
static void regroup(const state *s, ails_run *run)
{
    ails_solution *solution = run->solution;
    ails_placing how = thorough;
    how.blink = 0.1;
    how.boldness = 0.5;
    how.greed = 10;
    double price = suspend_price(solution);
    ails_begin_trial(solution);
    int count = ails_withdraw(run, s->customers, draw_group(s, run));
    ails_close_empty_routes(solution);
    ails_shuffle(run, s->customers, count);
    const ails_route *route = count > 0 && ails_random_below(run, 2) ? open_drawn_route(run) : NULL;
    if (route)
        ails_place_on(run, s->customers[0], route, AILS_BEST_PLACE);
    ails_end_trial(solution, ails_place_customers(run, s->customers, count, INFINITY, &how));
    ails_close_empty_routes(solution);
    ails_set_price(solution, price);
}

static bool has_stalled(state *s, const ails_run *run)
{
    s->stalled = run->best_cost == s->best_cost ? s->stalled + 1 : 0;
    s->best_cost = run->best_cost;
    return s->patience > 0 && s->stalled > s->patience * ails_real_customers(run->instance);
}

static ails_step reconsider(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    if (!s->customers || solution->unassigned_count > 0)
        return AILS_CONTINUE;
    if (has_stalled(s, run)) {
        s->stalled = 0;
        regroup(s, run);
    }
    if (!run->prize && !run->pickup_of)
        return AILS_CONTINUE;
    for (int draw = 0; draw < s->draws; draw++) {
        int customer = ails_random_customer(run);
        if (ails_other_end(run, customer) >= 0)
            place_anew(s, run, customer);
        customer = solution->left_out_count > 0
                       ? solution->left_out[ails_random_below(run, solution->left_out_count)]
                       : -1;
        if (customer >= 0 && !ails_is_supplied(run->instance, customer))
            place_anew(s, run, customer);
    }
    int count = 0;
    for (int i = 0; i < solution->changed_count; i++)
        for (int p = 1; p <= solution->changed[i]->size; p++)
            s->customers[count++] = solution->changed[i]->stops[p].node;
    ails_settle(run, s->customers, count);
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = reconsider, .role = AILS_DESCEND};
static const ails_component component = {
    .size = sizeof component,
    .name = "reconsider",
    .help = "Decides anew whom to leave out, where shipments go and where to reload; without rules "
            "or prizes it sleeps.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
