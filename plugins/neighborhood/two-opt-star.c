/* Cuts two routes and joins the pieces the other way, so that two near customers become adjacent.
 * */
#include "common/moves/lanes.h"
#include "common/moves/tail-exchange.h"

typedef struct state {
    lane_state lanes;
    bool trade_vehicles;
} state;

static const ails_parameter parameters[] = {
    {.name = "trade-vehicles",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, trade_vehicles),
     .initial = "false",
     .help = "also try each exchange with the two vehicles traded"},
    AVX2_PARAMETER,
    {0}};

/* Where the routes' ends differ, the pieces get new legs to the depots, and the core prices them.
 */
static void try_across_depots(ails_scan *scan, cut c, bool traded)
{
    ails_move move;
    describe_tail_exchange(&move, c, traded);
    double limit = scan->base - (scan->choosy ? 0 : scan->leeway);
    if (ails_move_value(scan->solution, &move, scan->slope, limit) < limit)
        ails_offer(scan, &move, ails_price_move(scan->solution, &move).cost);
}

static void offer(ails_scan *scan, cut c, bool traded, double change)
{
    ails_move move;
    describe_tail_exchange(&move, c, traded);
    ails_offer(scan, &move, change);
}

AILS_INLINE void try_cut(ails_scan *scan, cut c, bool traded, bool one_depot)
{
    const ails_route *a = c.a;
    const ails_route *b = c.b;
    double load = load_of_first(c);
    double violation = traded ? ails_violation_change(b, a, b->load - load)
                              : ails_violation_change(a, b, a->load - load);
    if (violation > scan->violation_limit)
        return;
    if (!one_depot) {
        try_across_depots(scan, c, traded);
        return;
    }
    double distances[2];
    measure_tail_exchange(scan->instance, c, distances);
    int stops = stops_of_first(c);
    double change =
        ails_route_cost(scan->solution, traded ? b->type : a->type, distances[0], load, stops) +
        ails_route_cost(scan->solution, traded ? a->type : b->type, distances[1],
                        a->load + b->load - load, a->size + b->size - stops) -
        (a->cost + b->cost);
    if (change < ails_allowance(scan, violation))
        offer(scan, c, traded, change);
}

static void try_candidate(ails_scan *scan, const ails_candidate *other, bool traded)
{
    const ails_route *a = scan->route;
    const ails_route *b = other->route;
    if (traded && a->type == b->type)
        return;
    int depot = a->stops[0].node;
    bool one_depot = b->stops[0].node == depot && a->stops[a->size + 1].node == depot &&
                     b->stops[b->size + 1].node == depot;
    int step = other->position == 0 ? 2 : 1;
    for (int variant = 0; variant < 4; variant += step)
        try_cut(scan, cut_joining(scan, other, variant), traded, one_depot);
}

/* The vehicles of the two new routes, and what the old ones had in all. */
typedef struct vehicles {
    lanes capacity[2], fixed_cost[2], rate[2];
    lanes load, violation, cost;
} vehicles;

AILS_INLINE void price_cut(incumbent *best, const ails_candidate *c, int variant, const vehicles *v,
                           const lanes new_routes[3])
{
    lanes load = new_routes[0];
    lanes violation = ABOVE_ZERO(load - v->capacity[0]) +
                      ABOVE_ZERO(v->load - load - v->capacity[1]) - v->violation;
    lanes change = v->rate[0] * new_routes[1] + v->rate[1] * new_routes[2] +
                   WHERE(new_routes[1] > 0, v->fixed_cost[0]) +
                   WHERE(new_routes[2] > 0, v->fixed_cost[1]) - v->cost;
    consider(best, c, variant, &change, &violation);
}

AILS_INLINE incumbent price_in_lanes(const ails_scan *scan, bool traded)
{
    const ails_route *a = scan->route;
    const ails_stop *u = scan->stop;
    const double *before = matrix_row(scan->instance, u[-1].node);
    const double *own = matrix_row(scan->instance, u->node);
    const double *after = matrix_row(scan->instance, u[1].node);
    incumbent best = no_incumbent(scan);
    vehicles v = {0};
    v.capacity[traded] = (lanes){0} + a->capacity;
    v.fixed_cost[traded] = (lanes){0} + a->fixed_cost;
    v.rate[traded] = (lanes){0} + a->rate;
    for (const ails_candidate *c = scan->candidates; c < scan->candidates + scan->candidate_count;
         c += LANES) {
        lanes load = OF_ROUTE(c, load);
        lanes length = OF_ROUTE(c, distance);
        v.capacity[!traded] = OF_ROUTE(c, capacity);
        v.fixed_cost[!traded] = OF_ROUTE(c, fixed_cost);
        v.rate[!traded] = OF_ROUTE(c, rate);
        v.load = a->load + load;
        v.violation = a->violation + ABOVE_ZERO(load - v.capacity[!traded]);
        v.cost = a->cost + (v.fixed_cost[!traded] + v.rate[!traded] * length);
        lanes load_with = OF_STOP(c, 0, load);
        lanes load_without = OF_STOP(c, -1, load);
        lanes to_previous = OF_STOP(c, -1, distance);
        lanes to_own = OF_STOP(c, 0, distance);
        lanes from_next = length - OF_STOP(c, 1, distance);
        lanes joint = BY_NODE(c, 0, own);
        lanes head = u->distance + joint;
        lanes tail = a->distance - u->distance + joint;
        double rest = a->distance - u[1].distance;
        price_cut(&best, c, 0, &v,
                  (lanes[]){u[-1].load + load - load_with,
                            u[-1].distance + BY_NODE(c, 1, before) + from_next, tail + to_own});
        price_cut(&best, c, 1, &v,
                  (lanes[]){u->load + load - load_without, head + length - to_own,
                            to_previous + BY_NODE(c, -1, after) + rest});
        price_cut(
            &best, c, 2, &v,
            (lanes[]){u->load + load_with, head + to_own, rest + BY_NODE(c, 1, after) + from_next});
        price_cut(&best, c, 3, &v,
                  (lanes[]){u[-1].load + load_without,
                            u[-1].distance + BY_NODE(c, -1, before) + to_previous,
                            tail + length - to_own});
    }
    return best;
}

WITH_AVX2 static incumbent price_with_avx2(const ails_scan *scan, bool traded)
{
    return traded ? price_in_lanes(scan, true) : price_in_lanes(scan, false);
}

static void between(void *opaque, ails_scan *scan)
{
    const state *s = opaque;
    bool in_lanes = s->lanes.usable && !scan->choosy;
    for (int traded = 0; traded <= s->trade_vehicles; traded++) {
        if (in_lanes && scan->candidate_count > 0) {
            /* Priced again, since lanes take a route of no length for an empty one. */
            incumbent best =
                s->lanes.avx2 ? price_with_avx2(scan, traded) : price_in_lanes(scan, traded);
            if (best.candidate)
                try_cut(scan, cut_joining(scan, best.candidate, best.variant), traded, true);
        }
        for (int i = 0; !in_lanes && i < scan->candidate_count; i++)
            try_candidate(scan, &scan->candidates[i], traded);
        /* A cut at the depot of a route in use is also a cut beside its first customer. */
        for (int i = 0; i < scan->depot_count && scan->depots[i].route->size == 0; i++)
            try_candidate(scan, &scan->depots[i], traded);
    }
}

static const ails_neighborhood neighborhood = {.size = sizeof neighborhood, .between = between};
static const ails_component component = {
    .size = sizeof component,
    .name = "two-opt-star",
    .help = "Exchanges the tails of two routes, plain or reversed (2-opt*).",
    .supports = AILS_FEATURES_3,
    .neighborhood = &neighborhood,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start_lanes,
};
AILS_PLUGIN(&component);
