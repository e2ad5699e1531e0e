/* Moves after which both routes take the vehicles that suit them best (Vidal, Crainic, Gendreau and
 * Prins 2014). They shift or swap up to two customers, exchange tails, or open a route. A vehicle
 * from other depots can only take over a whole route. */
#include "common/fleet/vehicle-choice.h"
#include "common/moves/runs.h"
#include "common/moves/tail-exchange.h"

typedef struct totals {
    double distance, load;
    int stops;
} totals;

typedef struct state {
    ails_scan *scan;
    int *types; /* those that the two routes may take */
    int count;
    const ails_route *other; /* NULL for a new route */
    double cost, violation;  /* of the two, now */
} state;

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->types = ails_allocate(run, (size_t)run->instance->type_count, sizeof *s->types);
    return s->types != NULL;
}

AILS_INLINE ails_change price_with(const ails_solution *solution, totals route, int type)
{
    return (ails_change){ails_route_cost(solution, type, route.distance, route.load, route.stops),
                         route.stops ? ails_overload(route.load, solution->capacity[type]) : 0};
}

/* The least that a route could add to the screen's measure. */
AILS_INLINE double least_measure(const state *s, totals route)
{
    const ails_solution *solution = s->scan->solution;
    double least = INFINITY, slope = s->scan->slope;
    for (int i = 0; i < s->count; i++) {
        ails_change price = price_with(solution, route, s->types[i]);
        double measure = price.cost + slope * price.violation;
        least = measure < least ? measure : least;
    }
    return least;
}

AILS_INLINE bool is_promising(const state *s, totals mine, totals theirs)
{
    return least_measure(s, mine) + least_measure(s, theirs) <
           s->cost + s->scan->base + s->scan->slope * s->violation;
}

/* Gives the move's first two routes the best pair of vehicles, and offers it if that passes. */
static void offer_refitted(const state *s, ails_move *move, totals mine, totals theirs)
{
    const ails_solution *solution = s->scan->solution;
    double least = INFINITY;
    ails_change best = {0};
    for (const int *one = s->types; one < s->types + s->count; one++)
        for (const int *two = s->types; two < s->types + s->count; two++) {
            int held = (s->scan->route->type == *one) + (s->other && s->other->type == *one);
            if (one == two && mine.stops > 0 && theirs.stops > 0 && solution->idle[*one] < 2 - held)
                continue;
            ails_change a = price_with(solution, mine, *one),
                        b = price_with(solution, theirs, *two);
            double value = a.cost + b.cost + solution->price * (a.violation + b.violation);
            if (value < least) {
                least = value;
                best = (ails_change){a.cost + b.cost - s->cost,
                                     a.violation + b.violation - s->violation};
                move->routes[0].type = *one;
                move->routes[1].type = *two;
            }
        }
    if (least < INFINITY && best.violation <= s->scan->violation_limit &&
        best.cost < ails_allowance(s->scan, best.violation))
        ails_offer(s->scan, move, best.cost);
}

AILS_INLINE totals after_exchange(const ails_instance *instance, stretch out, stretch in)
{
    return (totals){out.route->distance + replacement(instance, out, in, false),
                    out.route->load - stretch_load(out) + stretch_load(in),
                    out.route->size - stretch_length(out) + stretch_length(in)};
}

AILS_INLINE void try_stretches(const state *s, stretch mine, stretch theirs)
{
    if (mine.first < 1 || mine.last > mine.route->size || theirs.first < 1 ||
        theirs.last > theirs.route->size)
        return;
    totals here = after_exchange(s->scan->instance, mine, theirs),
           there = after_exchange(s->scan->instance, theirs, mine);
    if (!is_promising(s, here, there))
        return;
    ails_move move;
    move.route_count = 0;
    ails_splice(&move, mine.route, mine.first, stretch_length(mine), theirs.route, theirs.first,
                stretch_length(theirs), false);
    ails_splice(&move, theirs.route, theirs.first, stretch_length(theirs), mine.route, mine.first,
                stretch_length(mine), false);
    offer_refitted(s, &move, here, there);
}

AILS_INLINE void try_tails(const state *s, cut c)
{
    double distances[2];
    measure_tail_exchange(s->scan->instance, c, distances);
    totals here = {distances[0], load_of_first(c), stops_of_first(c)};
    totals there = {distances[1], c.a->load + c.b->load - here.load,
                    c.a->size + c.b->size - here.stops};
    if (!is_promising(s, here, there))
        return;
    ails_move move;
    describe_tail_exchange(&move, c, false);
    offer_refitted(s, &move, here, there);
}

/* A stretch of the scanned route goes to a new one. An empty one leaves only a change of vehicle.
 */
static void try_new_route(const state *s, stretch part)
{
    const ails_instance *instance = s->scan->instance;
    const ails_route *route = part.route;
    totals here = {route->distance, route->load, route->size}, there = {0};
    if (stretch_length(part) > 0) {
        here = after_exchange(instance, part, (stretch){route, 1, 0});
        there =
            (totals){ails_distance(instance, route->stops[0].node, route->stops[part.first].node) +
                         ails_span(route, part.first, part.last, false) +
                         ails_distance(instance, route->stops[part.last].node,
                                       route->stops[route->size + 1].node),
                     stretch_load(part), stretch_length(part)};
    }
    if (here.stops == 0 || !is_promising(s, here, there))
        return;
    ails_move move;
    move.route_count = 0;
    ails_splice(&move, route, part.first, there.stops, route, 1, 0, false);
    ails_take(ails_move_route(&move, NULL, route->type), route, part.first, part.last, false);
    move.route_count -= there.stops == 0;
    offer_refitted(s, &move, here, there);
}

static void try_candidate(const state *s, const ails_candidate *near)
{
    const ails_route *a = s->scan->route, *b = near->route;
    int u = s->scan->position, v = near->position;
    for (int give = 1; give <= 2; give++)
        for (int take = 0; take <= (v > 0 ? give : 0); take++) {
            try_stretches(s, (stretch){a, u, u + give - 1}, (stretch){b, v + 1, v + take});
            try_stretches(s, (stretch){a, u - give + 1, u}, (stretch){b, v - take, v - 1});
        }
    for (int variant = 0; variant < 4 && v > 0 && a->stops[0].node == a->stops[a->size + 1].node;
         variant++)
        try_tails(s, cut_joining(s->scan, near, variant));
}

static void offer_if_better(ails_scan *scan, const ails_move *move)
{
    ails_change change = ails_price_move(scan->solution, move);
    if (change.cost < ails_allowance(scan, change.violation))
        ails_offer(scan, move, change.cost);
}

/* The scanned route takes an idle vehicle from other depots, or trades with a near route. */
static void try_other_depots(ails_scan *scan)
{
    const ails_route *own = scan->route;
    ails_move move;
    for (int t = 0; t < scan->instance->type_count; t++)
        if (scan->solution->idle[t] > 0 && !shares_depots(own, scan->instance->types[t])) {
            move.route_count = 0;
            add_whole(&move, own, t);
            offer_if_better(scan, &move);
        }
    for (int i = 0; i < scan->candidate_count; i++) {
        const ails_route *other = scan->candidates[i].route;
        if (shares_depots(own, scan->instance->types[other->type]))
            continue;
        move.route_count = 0;
        add_whole(&move, own, other->type);
        add_whole(&move, other, own->type);
        offer_if_better(scan, &move);
    }
}

static void between(void *opaque, ails_scan *scan)
{
    state *s = opaque;
    const ails_route *own = scan->route;
    int at = scan->position, count = 0;
    if (at == 1)
        try_other_depots(scan);
    for (int t = 0; t < scan->instance->type_count; t++)
        if ((scan->solution->idle[t] > 0 || t == own->type) &&
            shares_depots(own, scan->instance->types[t]))
            s->types[count++] = t;
    *s = (state){scan, s->types, count, NULL, own->cost, own->violation};
    try_new_route(s, (stretch){own, at, at == 1 ? 0 : own->size});
    try_new_route(s, (stretch){own, at, at});
    for (int i = 0; i < scan->candidate_count + scan->depot_count; i++) {
        const ails_candidate *near = i < scan->candidate_count
                                         ? &scan->candidates[i]
                                         : &scan->depots[i - scan->candidate_count];
        const ails_route *other = near->route;
        if (!shares_depots(own, scan->instance->types[other->type]))
            continue;
        *s = (state){scan,
                     s->types,
                     count,
                     other,
                     own->cost + other->cost,
                     own->violation + other->violation};
        if (other->type != own->type && scan->solution->idle[other->type] == 0)
            s->types[s->count++] = other->type;
        try_candidate(s, near);
    }
}

static const ails_neighborhood neighborhood = {.size = sizeof neighborhood, .between = between};
static const ails_component component = {
    .size = sizeof component,
    .name = "refit",
    .help = "Shifts, swaps or exchanges tails, and gives both routes the vehicles that then suit "
            "them best.",
    .supports = AILS_FEATURES_3,
    .neighborhood = &neighborhood,
    .state_size = sizeof(state),
    .start = start,
};
AILS_PLUGIN(&component);
