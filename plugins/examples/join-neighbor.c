/* A neighborhood: a customer leaves its route to follow a near customer of another one. Use it
 * with `neighborhoods = join-neighbor, two-opt`.
 *
 * It screens by load, then by cost, and offers what passes. The core prices the offer exactly, so
 * the move works under time windows and any other constraint without a word about them. */
#include <ails/plugin.h>

static void between(void *state, ails_scan *scan)
{
    (void)state;
    const ails_stop *stop = scan->stop;
    double demand = scan->instance->demand[stop->node];
    double shortcut =
        ails_distance(scan->instance, stop[-1].node, stop[1].node) - stop[-1].leg - stop->leg;
    double leaving = ails_cost_change(scan->solution, scan->route, shortcut, -demand, -1);

    for (int i = 0; i < scan->candidate_count; i++) {
        const ails_candidate *near = &scan->candidates[i];
        double violation = ails_violation_change(scan->route, near->route, demand);
        if (violation > scan->violation_limit)
            continue;
        double detour = ails_detour(scan->instance, near->stop, stop->node);
        double change = leaving + ails_cost_change(scan->solution, near->route, detour, demand, 1);
        if (change >= ails_allowance(scan, violation))
            continue;

        /* One route has its customer replaced by none, and the other has none replaced by it. */
        ails_move move;
        move.route_count = 0;
        ails_splice(&move, scan->route, scan->position, 1, near->route, 1, 0, false);
        ails_splice(&move, near->route, near->position + 1, 0, scan->route, scan->position, 1,
                    false);
        ails_offer(scan, &move, change);
    }
}

static const ails_neighborhood neighborhood = {.size = sizeof neighborhood, .between = between};

static const ails_component component = {
    .size = sizeof component,
    .name = "join-neighbor",
    .help = "Moves a customer to follow a near one on another route.",
    .supports = AILS_FEATURES_3,
    .neighborhood = &neighborhood,
};

AILS_PLUGIN(&component);
