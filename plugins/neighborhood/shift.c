/* Moves one customer to a place beside a near one. */
#include <ails/plugin.h>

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

/* Tries `moved` on either side of `anchor`. `leaving` is its route's change in cost. */
AILS_INLINE void try_beside(ails_scan *scan, const ails_candidate *moved,
                            const ails_candidate *anchor, double leaving, double violation)
{
    int customer = moved->stop->node;
    double demand = scan->instance->demand[customer];
    for (int back = 0; back <= (anchor->position > 0); back++) {
        double detour = ails_detour(scan->instance, anchor->stop - back, customer);
        double change =
            leaving + ails_cost_change(scan->solution, anchor->route, detour, demand, 1);
        if (change < ails_allowance(scan, violation))
            offer_between(scan, moved, anchor->route, anchor->position - back, change);
    }
}

AILS_INLINE double leaving_cost(const ails_scan *scan, const ails_candidate *c)
{
    return ails_cost_change(scan->solution, c->route, shortcut(scan->instance, c->stop),
                            -scan->instance->demand[c->stop->node], -1);
}

/* Both ways, since the other route may be one that is not scanned. */
static void between(void *state, ails_scan *scan)
{
    (void)state;
    const double *demand = scan->instance->demand;
    const ails_candidate own = {scan->route, scan->stop, scan->position};
    double leaving = leaving_cost(scan, &own);
    for (int i = 0; i < scan->anchor_count; i++) {
        const ails_candidate *other = &scan->candidates[i];
        double violation = ails_violation_change(own.route, other->route, demand[own.stop->node]);
        if (violation <= scan->violation_limit)
            try_beside(scan, &own, other, leaving, violation);
    }
    for (int i = 0; i < scan->candidate_count; i++) {
        const ails_candidate *other = &scan->candidates[i];
        double violation =
            ails_violation_change(other->route, own.route, demand[other->stop->node]);
        if (violation <= scan->violation_limit)
            try_beside(scan, other, &own, leaving_cost(scan, other), violation);
    }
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
    if (change < ails_allowance(scan, violation) && after != from && after != from - 1)
        offer_within(scan, from, after, change);
}

static void within(void *state, ails_scan *scan)
{
    (void)state;
    int own = scan->position;
    double violation = ails_reorder_violation(scan->route);
    double saved = shortcut(scan->instance, scan->stop);
    for (int i = 0; i < scan->candidate_count; i++) {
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
    .supports = AILS_ALL_FEATURES,
    .neighborhood = &neighborhood,
};
AILS_PLUGIN(&component);
