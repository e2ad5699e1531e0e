/* Moves whole trips between vehicles, or within a vehicle's day. That seldom changes the cost, but
 * makes time where it is short. */
#include "common/moves/violating.h"
#include "common/plans/trip.h"

enum {
    SWAP,
    SWAP_TAILS,
    MOVE_BEFORE,
    MOVE_AFTER,
    MOVE_KINDS
};

typedef struct state {
    int tries;
    double share;
} state;

static const ails_parameter parameters[] = {
    {.name = "tries",
     .type = AILS_INTEGER,
     .offset = offsetof(state, tries),
     .initial = "12",
     .min = 1,
     .max = 1e6,
     .help = "the move is the best of so many random ones, unless all make the solution worse"},
    {.name = "share",
     .type = AILS_REAL,
     .offset = offsetof(state, share),
     .initial = "0.5",
     .max = 1,
     .help = "the share of calls in which it tries"},
    {0},
};

static trip draw_trip(ails_run *run, const ails_route *route)
{
    return trip_at(run->instance, route, 1 + ails_random_below(run, route->size));
}

static const ails_route *draw_route(ails_run *run, bool violating)
{
    const ails_solution *solution = run->solution;
    return violating ? draw_violating_route(run)
                     : solution->routes[ails_random_below(run, solution->route_count)];
}

static void swap(ails_move *move, trip a, trip b)
{
    ails_splice(move, a.route, a.first, a.last - a.first + 1, b.route, b.first,
                b.last - b.first + 1, false);
    ails_splice(move, b.route, b.first, b.last - b.first + 1, a.route, a.first,
                a.last - a.first + 1, false);
}

/* The trip takes the reload before it along, or else that after it; `b` is then not its own. */
static void relocate(ails_move *move, trip a, trip b, bool after)
{
    const ails_route *from = a.route, *to = b.route;
    int reload = a.first > 1 ? a.first - 1 : a.last + 1;
    int low = reload < a.first ? reload : a.first, high = reload < a.first ? a.last : reload;
    int cut = after ? b.last : b.first - 1;
    ails_rebuild *target = ails_move_route(move, to, to->type);
    if (from != to)
        ails_splice(move, from, low, high - low + 1, from, 1, 0, false);
    bool earlier = from == to && cut < low, later = from == to && !earlier;
    ails_take(target, to, 1, later ? low - 1 : cut, false);
    ails_take(target, to, high + 1, later ? cut : 0, false);
    ails_take(target, from, reload, after ? reload : 0, false);
    ails_take(target, from, a.first, a.last, false);
    ails_take(target, from, reload, after ? 0 : reload, false);
    ails_take(target, to, cut + 1, earlier ? low - 1 : to->size, false);
    ails_take(target, to, high + 1, earlier ? to->size : 0, false);
}

/* False if the draw gives no move. */
static bool describe(ails_run *run, ails_move *move, trip a)
{
    trip b = draw_trip(run, draw_route(run, false));
    int kind = ails_random_below(run, MOVE_KINDS);
    bool alone = a.first == 1 && a.last == a.route->size;
    move->route_count = 0;
    if (b.route->size == 0 ||
        (a.route == b.route &&
         (kind < MOVE_BEFORE || (b.first <= a.last + 1 && b.last >= a.first - 1))))
        return false;
    if (kind == SWAP_TAILS) {
        a.last = a.route->size;
        b.last = b.route->size;
    }
    if (kind >= MOVE_BEFORE && !alone)
        relocate(move, a, b, kind == MOVE_AFTER);
    else if (a.route != b.route)
        swap(move, a, b);
    return move->route_count > 0;
}

static ails_step trade(void *opaque, ails_run *run)
{
    const state *s = opaque;
    ails_solution *solution = run->solution;
    if (run->instance->reload_count == 0 || run->perturbed || solution->unassigned_count > 0 ||
        solution->changed_count > 0 || ails_random_unit(run) >= s->share)
        return AILS_CONTINUE;
    const ails_route *route =
        draw_route(run, solution->violating_routes > 0 && ails_random_below(run, 2));
    ails_move moves[2], *best = NULL;
    double least = AILS_ROUTE_ROUNDING * route->cost;
    for (int tries = 0; tries < s->tries && route->size > 0; tries++) {
        ails_move *move = best == moves ? moves + 1 : moves;
        double value = describe(run, move, draw_trip(run, route))
                           ? ails_move_value(solution, move, solution->price, least)
                           : INFINITY;
        if (value < least) {
            least = value;
            best = move;
        }
    }
    if (best) {
        ails_apply(solution, best);
        run->perturbed = true;
    }
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = trade, .role = AILS_PERTURB};
static const ails_component component = {
    .size = sizeof component,
    .name = "trade-trips",
    .help = "Where vehicles reload, gives whole trips to other vehicles, at no loss.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
};
AILS_PLUGIN(&component);
