/* Moves one customer to a place beside a near one. */
#include "common/moves/lanes.h"

static const ails_parameter parameters[] = {AVX2_PARAMETER, {0}};

/* The distance added, less than 0 as a rule, when a stop is skipped. */
AILS_INLINE double shortcut(const ails_instance *instance, const ails_stop *stop)
{
    return ails_distance(instance, stop[-1].node, stop[1].node) - stop[-1].leg - stop->leg;
}

static void offer_between(ails_scan *scan, const ails_candidate *moved, const ails_route *target,
                          int after, double change)
{
    ails_move move;
    move.route_count = 0;
    ails_splice(&move, moved->route, moved->position, 1, target, 1, 0, false);
    ails_splice(&move, target, after + 1, 0, moved->route, moved->position, 1, false);
    ails_offer(scan, &move, change);
}

/* Tries `moved` on either side of `anchor`. */
AILS_INLINE void try_beside(ails_scan *scan, const ails_candidate *moved,
                            const ails_candidate *anchor)
{
    int customer = moved->stop->node;
    double demand = scan->instance->demand[customer];
    double violation = ails_violation_change(moved->route, anchor->route, demand);
    if (violation > scan->violation_limit)
        return;
    double leaving = ails_cost_change(scan->solution, moved->route,
                                      shortcut(scan->instance, moved->stop), -demand, -1);
    for (int back = 0; back <= (anchor->position > 0); back++) {
        double detour = ails_detour(scan->instance, anchor->stop - back, customer);
        double change =
            leaving + ails_cost_change(scan->solution, anchor->route, detour, demand, 1);
        if (change < ails_allowance(scan, violation))
            offer_between(scan, moved, anchor->route, anchor->position - back, change);
    }
}

enum {
    OUTWARD,
    INWARD
};

AILS_INLINE void consider_sides(incumbent *best, const ails_candidate *c, int variant,
                                const lanes changes[2], const lanes *violation)
{
    lane_mask first = changes[0] < changes[1];
    lanes change = WHERE(first, changes[0]) + WHERE(~first, changes[1]);
    consider(best, c, variant, &change, violation);
}

AILS_INLINE double saving(const ails_instance *instance, const ails_candidate *c)
{
    return c->route->size > 1 ? c->route->rate * shortcut(instance, c->stop) : -c->route->cost;
}

AILS_INLINE incumbent price_in_lanes(const ails_scan *scan)
{
    const ails_instance *instance = scan->instance;
    const ails_route *a = scan->route;
    const ails_stop *u = scan->stop;
    const double *own = matrix_row(instance, u->node);
    double demand = instance->demand[u->node];
    double leaving = saving(instance, &(ails_candidate){a, u});
    double left = ails_overload(a->load - demand, a->capacity);
    incumbent best = no_incumbent(scan);
    for (const ails_candidate *c = scan->candidates; c < scan->candidates + scan->candidate_count;
         c += LANES) {
        lanes over = OF_ROUTE(c, load) - OF_ROUTE(c, capacity);
        lanes before = a->violation + ABOVE_ZERO(over);
        lanes violation = left + ABOVE_ZERO(over + demand) - before;
        lane_mask fits = violation <= best.limit;
        if (ANY(fits)) {
            lanes rate = OF_ROUTE(c, rate);
            lanes base = leaving + rate * BY_NODE(c, 0, own);
            consider_sides(&best, c, OUTWARD,
                           (lanes[]){base + rate * (BY_NODE(c, 1, own) - OF_STOP(c, 0, leg)),
                                     base + rate * (BY_NODE(c, -1, own) - OF_STOP(c, -1, leg))},
                           &violation);
        }
        lanes load = BY_NODE(c, 0, instance->demand);
        violation = ABOVE_ZERO(a->load - a->capacity + load) + ABOVE_ZERO(over - load) - before;
        fits = violation <= best.limit;
        if (ANY(fits)) {
            lanes base = (lanes){saving(instance, c), saving(instance, c + 1),
                                 saving(instance, c + 2), saving(instance, c + 3)} +
                         a->rate * BY_NODE(c, 0, own);
            consider_sides(
                &best, c, INWARD,
                (lanes[]){
                    base + a->rate * (BY_NODE(c, 0, matrix_row(instance, u[1].node)) - u->leg),
                    base + a->rate * (BY_NODE(c, 0, matrix_row(instance, u[-1].node)) - u[-1].leg)},
                &violation);
        }
    }
    return best;
}

WITH_AVX2 static incumbent price_with_avx2(const ails_scan *scan)
{
    return price_in_lanes(scan);
}

/* As try_beside for each depot, with what they have in common taken out. */
static void screen_depots(ails_scan *scan, const ails_candidate *own)
{
    const ails_route *a = own->route;
    const double *row = matrix_row(scan->instance, own->stop->node);
    double demand = scan->instance->demand[own->stop->node];
    double home = row[a->stops[0].node];
    double leaving = saving(scan->instance, own);
    double relief = ails_overload(a->load - demand, a->capacity) - a->violation;
    for (const ails_candidate *c = scan->depots; c < scan->depots + scan->depot_count; c++) {
        const ails_route *b = c->route;
        double violation = relief + ails_overload(b->load + demand, b->capacity) - b->violation;
        double change = leaving + b->rate * (home + row[c->stop[1].node] - c->stop->leg);
        if ((violation <= scan->violation_limit) & (change < ails_allowance(scan, violation)))
            try_beside(scan, own, c);
    }
}

/* Both ways, since the other route may be one that is not scanned. */
static void between(void *opaque, ails_scan *scan)
{
    const lane_state *s = opaque;
    const ails_candidate own = {scan->route, scan->stop, scan->position};
    if (!s->usable || scan->choosy) {
        for (int i = 0; i < scan->candidate_count; i++) {
            try_beside(scan, &own, &scan->candidates[i]);
            try_beside(scan, &scan->candidates[i], &own);
        }
        for (int i = 0; i < scan->depot_count; i++)
            try_beside(scan, &own, &scan->depots[i]);
        return;
    }
    if (scan->candidate_count > 0) {
        incumbent best = s->avx2 ? price_with_avx2(scan) : price_in_lanes(scan);
        if (best.candidate)
            try_beside(scan, best.variant == OUTWARD ? &own : best.candidate,
                       best.variant == OUTWARD ? best.candidate : &own);
    }
    /* A repair gains nothing by taking a customer from a feasible route. */
    if (scan->depot_count > 0 && scan->violation_limit >= -own.route->violation)
        screen_depots(scan, &own);
}

static void offer_within(ails_scan *scan, int from, int after, double change)
{
    const ails_route *route = scan->route;
    /* The customer and the stretch that it passes trade places. */
    int first = after < from ? after + 1 : from;
    int middle = after < from ? from : from + 1;
    int last = after < from ? from : after;
    ails_move move;
    move.route_count = 0;
    ails_rebuild *rebuild = ails_move_route(&move, route, route->type);
    ails_take(rebuild, route, 1, first - 1, false);
    ails_take(rebuild, route, middle, last, false);
    ails_take(rebuild, route, first, middle - 1, false);
    ails_take(rebuild, route, last + 1, route->size, false);
    ails_offer(scan, &move, change);
}

AILS_INLINE void try_within(ails_scan *scan, int from, int after, double saved, double violation)
{
    const ails_stop *stops = scan->route->stops;
    double distance = saved + ails_detour(scan->instance, stops + after, stops[from].node);
    double change = ails_cost_change(scan->solution, scan->route, distance, 0, 0);
    if ((change < ails_allowance(scan, violation)) & (after != from) & (after != from - 1))
        offer_within(scan, from, after, change);
}

/* Whether a move with any candidate on the customer's own route might be worth offering. */
AILS_INLINE bool promising_in_lanes(const ails_scan *scan, double saved)
{
    const ails_instance *instance = scan->instance;
    const ails_stop *u = scan->stop;
    const double *before = matrix_row(instance, u[-1].node);
    const double *own = matrix_row(instance, u->node);
    const double *after = matrix_row(instance, u[1].node);
    double rate = scan->route->rate;
    double allowance = ails_allowance(scan, 0);
    lane_mask passing = {0};
    for (const ails_candidate *c = scan->candidates; c < scan->candidates + scan->candidate_count;
         c += LANES) {
        lane_mask position = {c[0].position, c[1].position, c[2].position, c[3].position};
        lanes outward = saved + BY_NODE(c, 0, own);
        lanes inward = (lanes){shortcut(instance, c[0].stop), shortcut(instance, c[1].stop),
                               shortcut(instance, c[2].stop), shortcut(instance, c[3].stop)} +
                       BY_NODE(c, 0, own);
        passing |= (position != scan->position - 1) &
                   ((rate * (outward + BY_NODE(c, 1, own) - OF_STOP(c, 0, leg)) < allowance) |
                    (rate * (inward + BY_NODE(c, 0, before) - u[-1].leg) < allowance));
        passing |= (position != scan->position + 1) &
                   ((rate * (outward + BY_NODE(c, -1, own) - OF_STOP(c, -1, leg)) < allowance) |
                    (rate * (inward + BY_NODE(c, 0, after) - u->leg) < allowance));
    }
    return ANY(passing);
}

WITH_AVX2 static bool promising_with_avx2(const ails_scan *scan, double saved)
{
    return promising_in_lanes(scan, saved);
}

static void within(void *opaque, ails_scan *scan)
{
    const lane_state *s = opaque;
    int own = scan->position;
    double violation = ails_reorder_violation(scan->route);
    double saved = shortcut(scan->instance, scan->stop);
    bool promising = !s->usable ||
                     (s->avx2 ? promising_with_avx2(scan, saved) : promising_in_lanes(scan, saved));
    for (int i = 0; promising && i < scan->candidate_count; i++) {
        int other = scan->candidates[i].position;
        double other_saved = shortcut(scan->instance, scan->candidates[i].stop);
        for (int back = 0; back <= 1; back++) {
            try_within(scan, own, other - back, saved, violation);
            try_within(scan, other, own - back, other_saved, violation);
        }
    }
    try_within(scan, own, 0, saved, violation);
    try_within(scan, own, scan->route->size, saved, violation);
}

static const ails_neighborhood neighborhood = {
    .size = sizeof neighborhood, .between = between, .within = within};
static const ails_component component = {
    .size = sizeof component,
    .name = "shift",
    .help = "Moves one customer beside a near one, on its own route or another.",
    .supports = AILS_FEATURES_3,
    .neighborhood = &neighborhood,
    .state_size = sizeof(lane_state),
    .parameters = parameters,
    .start = start_lanes,
};
AILS_PLUGIN(&component);
