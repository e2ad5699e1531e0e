/* A stage with a judge: it takes a random customer from its successor by the best move that does
 * so, even if that costs more. Use it with `before = uphill-step`. */
#include <ails/plugin.h>

typedef struct target {
    const ails_solution *solution;
    int customer, successor;
} target;

/* Vetoes every move that keeps the edge. */
static double judge(void *state, const ails_move *move, ails_change change)
{
    (void)change;
    const target *edge = state;
    ails_edges edges;
    ails_move_edges(edge->solution, move, &edges);
    for (const ails_edge *e = edges.dropped; e < edges.dropped + edges.dropped_count; e++)
        if ((e->low == edge->customer && e->high == edge->successor) ||
            (e->low == edge->successor && e->high == edge->customer))
            return 0;
    return INFINITY;
}

static ails_step step(void *state, ails_run *run)
{
    (void)state;
    const ails_solution *solution = run->solution;
    const ails_group *moves = ails_search_group(run, AILS_NEIGHBORHOOD);
    int customer = ails_random_customer(run);
    const ails_route *route = solution->route_of[customer];
    if (!route)
        return AILS_CONTINUE;
    target edge = {solution, customer, route->stops[solution->position[customer] + 1].node};

    ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
    ails_scan_below(scan, INFINITY);
    ails_scan_judge(scan, judge, &edge, 0);
    ails_scan_around(scan, customer, AILS_BETWEEN, 0, moves->uses, moves->count);
    if (scan->best)
        ails_apply_from(run, ails_scan_winner(scan), scan->best);
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = step};

static const ails_component component = {
    .size = sizeof component,
    .name = "uphill-step",
    .help = "Makes the best move that drops a random edge, for better or worse.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
};

AILS_PLUGIN(&component);
