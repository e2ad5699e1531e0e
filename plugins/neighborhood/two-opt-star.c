/* Cuts two routes and joins the pieces the other way, so that two near customers become adjacent.
 * */
#include "../tail-exchange.h"
#include "lanes.h"

typedef struct state {
    bool trade_vehicles, avx2;

    bool plain;
} state;

static const ails_parameter parameters[] = {
    {.name = "trade-vehicles",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, trade_vehicles),
     .initial = "false",
     .help = "also try each exchange with the two vehicles traded"},
    SIMD_PARAMETER,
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

static void try_lanes(ails_scan *scan, const ails_candidate *other, const lane_mask *passing,
                      bool traded)
{
    for (int lane = 0; lane < 4; lane++) {
        cut c = {scan->route, other->route, scan->position - (lane == 0 || lane == 3),
                 other->position - lane % 2, lane >= 2};
        if ((*passing)[lane] && c.j >= 0)
            try_cut(scan, c, traded, true);
    }
}

/* The lanes are the four cuts that join u and v: plain before u or before v, and reversed after
 * both or before both. */
AILS_INLINE void screen(ails_scan *scan, bool traded)
{
    const ails_route *a = scan->route;
    const ails_stop *u = scan->stop;
    const double *before = matrix_row(scan->instance, u[-1].node);
    const double *own = matrix_row(scan->instance, u->node);
    const double *after = matrix_row(scan->instance, u[1].node);
    lanes head_load = {u[-1].load, u->load, u->load, u[-1].load};
    lanes head = {u[-1].distance, u->distance, u->distance, u[-1].distance};
    lanes tail = a->distance - (lanes){u->distance, u[1].distance, u[1].distance, u->distance};
    for (int k = 0; k < scan->anchor_count; k++) {
        const ails_candidate *other = &scan->candidates[k];
        const ails_route *b = other->route;
        if (traded && a->type == b->type)
            continue;
        const ails_stop *v = other->stop;
        const ails_stop *w = v - (k < scan->candidate_count);
        const ails_route *x = traded ? b : a;
        const ails_route *y = traded ? a : b;
        lanes load = head_load + (lanes){b->load - v->load, b->load - w->load, v->load, w->load};
        lanes violation = ABOVE_ZERO(load - x->capacity) +
                          ABOVE_ZERO(a->load + b->load - y->capacity - load) -
                          (a->violation + b->violation);
        double joint = own[v->node];
        double far = b->distance - v[1].distance;
        double near = b->distance - v->distance;
        lanes first = head + (lanes){before[v[1].node], joint, joint, before[w->node]} +
                      (lanes){far, near, v->distance, w->distance};
        lanes second = tail + (lanes){joint, after[w->node], after[v[1].node], joint} +
                       (lanes){v->distance, w->distance, far, near};
        /* A route of no length may be empty, and then saves its fixed cost. */
        lanes change = WHERE(first > 0, x->fixed_cost + x->rate * first) +
                       WHERE(second > 0, y->fixed_cost + y->rate * second) - (a->cost + b->cost);
        lane_mask passing = PASSING(scan, change, violation);
        if (__builtin_expect(ANY(passing), 0))
            try_lanes(scan, other, &passing, traded);
    }
}

WITH_AVX2 static void screen_with_avx2(ails_scan *scan, bool traded)
{
    screen(scan, traded);
}

static void between(void *opaque, ails_scan *scan)
{
    const state *s = opaque;
    for (int traded = 0; traded <= s->trade_vehicles; traded++) {
        if (s->plain && s->avx2)
            screen_with_avx2(scan, traded);
        else if (s->plain)
            screen(scan, traded);
        for (int k = 0; !s->plain && k < scan->anchor_count; k++)
            if (!traded || scan->candidates[k].route->type != scan->route->type)
                try_candidate(scan, &scan->candidates[k], traded);
    }
}

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->plain = is_plain(run->solution);
    s->avx2 &= HAS_AVX2 != 0;
    return true;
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
    .start = start,
};
AILS_PLUGIN(&component);
