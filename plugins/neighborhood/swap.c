/* Two near customers trade places. */
#include <ails/plugin.h>

/* The distance added when `customer` takes the place of `stop`. */
AILS_INLINE double replacement(const ails_instance *instance, const ails_stop *stop, int customer)
{
    return ails_distance(instance, stop[-1].node, customer) +
           ails_distance(instance, customer, stop[1].node) - stop[-1].leg - stop->leg;
}

static void between(void *state, ails_scan *scan)
{
    (void)state;
    const ails_instance *instance = scan->instance;
    const ails_route *own = scan->route;
    int customer = scan->stop->node;
    for (int i = 0; i < scan->candidate_count; i++) {
        const ails_candidate *other = &scan->candidates[i];
        double load = instance->demand[customer] - instance->demand[other->stop->node];
        double violation = ails_violation_change(own, other->route, load);
        if (violation > scan->violation_limit)
            continue;
        double here = replacement(instance, scan->stop, other->stop->node);
        double there = replacement(instance, other->stop, customer);
        double change = ails_cost_change(scan->solution, own, here, -load, 0) +
                        ails_cost_change(scan->solution, other->route, there, load, 0);
        if (change >= ails_allowance(scan, violation))
            continue;
        ails_move move;
        move.route_count = 0;
        ails_splice(&move, own, scan->position, 1, other->route, other->position, 1, false);
        ails_splice(&move, other->route, other->position, 1, own, scan->position, 1, false);
        ails_offer(scan, &move, change);
    }
}

static void within(void *state, ails_scan *scan)
{
    (void)state;
    const ails_instance *instance = scan->instance;
    const ails_route *route = scan->route;
    double violation = ails_reorder_violation(route);
    for (int i = 0; i < scan->candidate_count; i++) {
        int other = scan->candidates[i].position;
        int first = other < scan->position ? other : scan->position;
        int last = other + scan->position - first;
        const ails_stop *a = route->stops + first;
        const ails_stop *b = route->stops + last;
        double distance = replacement(instance, a, b->node) + replacement(instance, b, a->node);
        /* Side by side, the leg between them is turned round, not dropped twice. */
        if (last == first + 1)
            distance += a->leg + ails_distance(instance, b->node, a->node);
        double change = ails_cost_change(scan->solution, route, distance, 0, 0);
        if (change >= ails_allowance(scan, violation))
            continue;
        ails_move move;
        move.route_count = 0;
        ails_rebuild *rebuild = ails_move_route(&move, route, route->type);
        ails_take(rebuild, route, 1, first - 1, false);
        ails_take(rebuild, route, last, last, false);
        ails_take(rebuild, route, first + 1, last - 1, false);
        ails_take(rebuild, route, first, first, false);
        ails_take(rebuild, route, last + 1, route->size, false);
        ails_offer(scan, &move, change);
    }
}

static const ails_neighborhood neighborhood = {
    .size = sizeof neighborhood, .between = between, .within = within};
static const ails_component component = {
    .size = sizeof component,
    .name = "swap",
    .help = "Swaps two near customers, on one route or two.",
    .supports = AILS_ALL_FEATURES,
    .neighborhood = &neighborhood,
};
AILS_PLUGIN(&component);
