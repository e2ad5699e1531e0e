/* Cuts two routes and joins the pieces the other way, so that two near customers become adjacent.
 * */
#include "../tail-exchange.h"

typedef struct state {
    bool trade_vehicles;
} state;

static const ails_parameter parameters[] = {
    {.name = "trade-vehicles",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, trade_vehicles),
     .initial = "false",
     .help = "also try each exchange with the two vehicles traded"},
    {0}};

/* Where the routes' ends differ, the pieces get new legs to the depots, and the core prices them.
 */
static void try_across_depots(ails_scan *scan, cut c, bool traded)
{
    ails_move move;
    describe_tail_exchange(&move, c, traded);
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
    const ails_stop *u = a->stops + c.i;
    const ails_stop *v = b->stops + c.j;
    double load = u->load + (c.reversed ? v->load : b->load - v->load);
    double violation = traded ? ails_violation_change(b, a, b->load - load)
                              : ails_violation_change(a, b, a->load - load);
    if (violation > scan->violation_limit)
        return;
    if (!one_depot) {
        try_across_depots(scan, c, traded);
        return;
    }
    double first = u->distance;
    double second = 0;
    int stops = c.i + (c.reversed ? c.j : b->size - c.j);
    if (c.reversed) {
        first += ails_distance(scan->instance, u->node, v->node) + ails_span(b, 0, c.j, true);
        second = ails_span(a, c.i + 1, a->size + 1, true) +
                 ails_distance(scan->instance, u[1].node, v[1].node) + b->distance - v[1].distance;
    } else {
        first += ails_distance(scan->instance, u->node, v[1].node) + b->distance - v[1].distance;
        second = v->distance + ails_distance(scan->instance, v->node, u[1].node) + a->distance -
                 u[1].distance;
    }
    double change =
        ails_route_cost(scan->solution, traded ? b->type : a->type, first, load, stops) +
        ails_route_cost(scan->solution, traded ? a->type : b->type, second,
                        a->load + b->load - load, a->size + b->size - stops) -
        (a->cost + b->cost);
    if (change < ails_allowance(scan, violation))
        offer(scan, c, traded, change);
}

AILS_INLINE void try_candidate(ails_scan *scan, const ails_candidate *other, bool traded)
{
    const ails_route *a = scan->route;
    const ails_route *b = other->route;
    int i = scan->position;
    int j = other->position;
    int depot = a->stops[0].node;
    bool one_depot = b->stops[0].node == depot && a->stops[a->size + 1].node == depot &&
                     b->stops[b->size + 1].node == depot;
    try_cut(scan, (cut){a, b, i - 1, j, false}, traded, one_depot);
    try_cut(scan, (cut){a, b, i, j, true}, traded, one_depot);
    if (j == 0)
        return;
    try_cut(scan, (cut){a, b, i, j - 1, false}, traded, one_depot);
    try_cut(scan, (cut){a, b, i - 1, j - 1, true}, traded, one_depot);
}

static void between(void *opaque, ails_scan *scan)
{
    const state *s = opaque;
    for (int k = 0; k < scan->anchor_count; k++)
        try_candidate(scan, &scan->candidates[k], false);
    for (int k = 0; s->trade_vehicles && k < scan->anchor_count; k++)
        if (scan->candidates[k].route->type != scan->route->type)
            try_candidate(scan, &scan->candidates[k], true);
}

static const ails_neighborhood neighborhood = {.size = sizeof neighborhood, .between = between};
static const ails_component component = {
    .size = sizeof component,
    .name = "two-opt-star",
    .help = "Exchanges the tails of two routes, plain or reversed (2-opt*).",
    .supports = AILS_ALL_FEATURES,
    .neighborhood = &neighborhood,
    .state_size = sizeof(state),
    .parameters = parameters,
};
AILS_PLUGIN(&component);
