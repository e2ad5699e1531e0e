/* Reverses a stretch of a route, so that two near stops become adjacent. */
#include <ails/plugin.h>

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

static void within(void *state, ails_scan *scan)
{
    (void)state;
    double violation = ails_reorder_violation(scan->route);
    for (int i = 0; i < scan->candidate_count; i++) {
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
    .supports = AILS_ALL_FEATURES,
    .neighborhood = &neighborhood,
};
AILS_PLUGIN(&component);
