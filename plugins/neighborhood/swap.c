/* Two near customers trade places. */
#include "common/moves/lanes.h"

static const ails_parameter parameters[] = {AVX2_PARAMETER, {0}};

/* The distance added when `customer` takes the place of `stop`. */
AILS_INLINE double replacement(const ails_instance *instance, const ails_stop *stop, int customer)
{
    return ails_distance(instance, stop[-1].node, customer) +
           ails_distance(instance, customer, stop[1].node) - stop[-1].leg - stop->leg;
}

static void offer_between(ails_scan *scan, const ails_candidate *other, double change)
{
    ails_move move;
    move.route_count = 0;
    ails_splice(&move, scan->route, scan->position, 1, other->route, other->position, 1, false);
    ails_splice(&move, other->route, other->position, 1, scan->route, scan->position, 1, false);
    ails_offer(scan, &move, change);
}

static void try_candidate(ails_scan *scan, const ails_candidate *other)
{
    const ails_instance *instance = scan->instance;
    double load = instance->demand[scan->stop->node] - instance->demand[other->stop->node];
    double violation = ails_violation_change(scan->route, other->route, load);
    if (violation > scan->violation_limit)
        return;
    double here = replacement(instance, scan->stop, other->stop->node);
    double there = replacement(instance, other->stop, scan->stop->node);
    double change = ails_cost_change(scan->solution, scan->route, here, -load, 0) +
                    ails_cost_change(scan->solution, other->route, there, load, 0);
    if (change < ails_allowance(scan, violation))
        offer_between(scan, other, change);
}

AILS_INLINE incumbent price_in_lanes(const ails_scan *scan)
{
    const ails_instance *instance = scan->instance;
    const ails_route *a = scan->route;
    const ails_stop *u = scan->stop;
    const double *before = matrix_row(instance, u[-1].node);
    const double *own = matrix_row(instance, u->node);
    const double *after = matrix_row(instance, u[1].node);
    incumbent best = no_incumbent(scan);
    for (const ails_candidate *c = scan->candidates; c < scan->candidates + scan->candidate_count;
         c += LANES) {
        lanes load = instance->demand[u->node] - BY_NODE(c, 0, instance->demand);
        lanes over = OF_ROUTE(c, load) - OF_ROUTE(c, capacity);
        lanes violation = ABOVE_ZERO(a->load - a->capacity - load) + ABOVE_ZERO(over + load) -
                          (a->violation + ABOVE_ZERO(over));
        lanes here = BY_NODE(c, 0, before) + BY_NODE(c, 0, after) - (u[-1].leg + u->leg);
        lanes there =
            BY_NODE(c, -1, own) + BY_NODE(c, 1, own) - (OF_STOP(c, -1, leg) + OF_STOP(c, 0, leg));
        lanes change = a->rate * here + OF_ROUTE(c, rate) * there;
        consider(&best, c, 0, &change, &violation);
    }
    return best;
}

WITH_AVX2 static incumbent price_with_avx2(const ails_scan *scan)
{
    return price_in_lanes(scan);
}

static void between(void *opaque, ails_scan *scan)
{
    const lane_state *s = opaque;
    bool in_lanes = s->usable && !scan->choosy;
    if (in_lanes && scan->candidate_count > 0) {
        incumbent best = s->avx2 ? price_with_avx2(scan) : price_in_lanes(scan);
        if (best.candidate)
            offer_between(scan, best.candidate, best.change);
    }
    for (int i = 0; !in_lanes && i < scan->candidate_count; i++)
        try_candidate(scan, &scan->candidates[i]);
}

/* Whether a swap with any candidate on the customer's own route might be worth offering. */
static bool is_promising(const ails_scan *scan)
{
    const ails_stop *u = scan->stop;
    const double *before = matrix_row(scan->instance, u[-1].node);
    const double *own = matrix_row(scan->instance, u->node);
    const double *after = matrix_row(scan->instance, u[1].node);
    double least = INFINITY;
    for (int i = 0; i < scan->candidate_count; i++) {
        const ails_stop *v = scan->candidates[i].stop;
        int turned_legs = 2 * ((v == u + 1) | (v == u - 1));
        double distance = (before[v->node] + after[v->node]) + (own[v[-1].node] + own[v[1].node]) -
                          (v[-1].leg + v->leg) + turned_legs * own[v->node];
        least = distance < least ? distance : least;
    }
    return scan->route->rate * (least - u[-1].leg - u->leg) < ails_allowance(scan, 0);
}

static void within(void *opaque, ails_scan *scan)
{
    if (((const lane_state *)opaque)->usable && !is_promising(scan))
        return;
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
        distance += (last == first + 1) * (a->leg + ails_distance(instance, b->node, a->node));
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
    .supports = AILS_FEATURES_3,
    .neighborhood = &neighborhood,
    .state_size = sizeof(lane_state),
    .parameters = parameters,
    .start = start_lanes,
};
AILS_PLUGIN(&component);
