/* Reverses a stretch of a route, so that two near stops become adjacent. */
#include "common/moves/lanes.h"

AILS_INLINE void try_reversal(ails_scan *scan, int first, int last, double violation)
{
    const ails_route *route = scan->route;
    const ails_stop *a = route->stops + first;
    const ails_stop *b = route->stops + last;
    double distance = ails_distance(scan->instance, a[-1].node, b->node) +
                      ails_distance(scan->instance, a->node, b[1].node) - a[-1].leg - b->leg;
    if (route->reverse)
        distance += ails_span(route, first, last, true) - ails_span(route, first, last, false);
    double change = ails_cost_change(scan->solution, route, distance, 0, 0);
    if (change >= ails_allowance(scan, violation) || first == last)
        return;
    ails_move move;
    move.route_count = 0;
    ails_splice(&move, route, first, last - first + 1, route, first, last - first + 1, true);
    ails_offer(scan, &move, change);
}

/* Whether any reversal that joins the customer to a candidate might be worth offering. */
static bool is_promising(const ails_scan *scan)
{
    const ails_stop *u = scan->stop;
    const double *before = matrix_row(scan->instance, u[-1].node);
    const double *own = matrix_row(scan->instance, u->node);
    const double *after = matrix_row(scan->instance, u[1].node);
    double least = INFINITY;
    for (int i = 0; i < scan->candidate_count; i++) {
        const ails_stop *v = scan->candidates[i].stop;
        double ahead = after[v[1].node] - u->leg - v->leg;
        double behind = before[v[-1].node] - u[-1].leg - v[-1].leg;
        double distance = own[v->node] + (ahead < behind ? ahead : behind);
        least = distance < least ? distance : least;
    }
    return scan->route->rate * least < ails_allowance(scan, 0);
}

static void within(void *opaque, ails_scan *scan)
{
    bool promising = !((const lane_state *)opaque)->usable || is_promising(scan);
    double violation = ails_reorder_violation(scan->route);
    for (int i = 0; promising && i < scan->candidate_count; i++) {
        int other = scan->candidates[i].position;
        int first = other < scan->position ? other : scan->position;
        int last = other + scan->position - first;
        try_reversal(scan, first + 1, last, violation);
        try_reversal(scan, first, last - 1, violation);
    }
    try_reversal(scan, 1, scan->position, violation);
    try_reversal(scan, scan->position, scan->route->size, violation);
}

static const ails_neighborhood neighborhood = {.size = sizeof neighborhood, .within = within};
static const ails_component component = {
    .size = sizeof component,
    .name = "two-opt",
    .help = "Reverses a stretch of a route (2-opt).",
    .supports = AILS_FEATURES_3,
    .neighborhood = &neighborhood,
    .state_size = sizeof(lane_state),
    .start = start_lanes,
};
AILS_PLUGIN(&component);
