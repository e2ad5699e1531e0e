/* Moves, and the scan in which a neighborhood looks for them.
 *
 * A move describes the routes that it leaves behind, each as a few segments of the present ones.
 * One routine prices any move exactly, and one applies it. A neighborhood only screens candidates,
 * by load and then by distance, and offers what passes:
 *
 *     double violation = ails_violation_change(a, b, load_from_a_to_b);
 *     if (violation > scan->violation_limit)
 *         continue;
 *     double change = ails_cost_change(solution, a, ...) + ails_cost_change(solution, b, ...);
 *     if (change < ails_allowance(scan, violation))
 *         ails_offer(scan, &move, change);
 *
 * Written so, it serves descent, repair and penalised search, under any cost model and constraint.
 */
#ifndef AILS_MOVE_H
#define AILS_MOVE_H

#include <ails/solution.h>

#define AILS_MOVE_ROUTES 3
#define AILS_MOVE_SEGMENTS 6

/* The customers at positions `from` to `to` of a route; driven backwards if from > to. Fixed. */
typedef struct ails_segment {
    const ails_route *route;
    int from, to;
} ails_segment;

/* What becomes of one route. Without segments it is closed. Fixed. */
typedef struct ails_rebuild {
    const ails_route *route; /* NULL opens a new one */
    int type;
    int segment_count;
    ails_segment segments[AILS_MOVE_SEGMENTS];
} ails_rebuild;

/* Its segments hold each customer of the rebuilt routes exactly once. To begin a move, set
 * route_count to 0. Fixed. */
typedef struct ails_move {
    int route_count;
    ails_rebuild routes[AILS_MOVE_ROUTES];
} ails_move;

/* Adds a route to the move, so far without customers. */
AILS_INLINE ails_rebuild *ails_move_route(ails_move *move, const ails_route *route, int type)
{
    ails_rebuild *rebuild = &move->routes[move->route_count++];
    rebuild->route = route;
    rebuild->type = type;
    rebuild->segment_count = 0;
    return rebuild;
}

/* Appends positions `first` to `last` of `route`, perhaps reversed; nothing if first > last. */
AILS_INLINE void ails_take(ails_rebuild *rebuild, const ails_route *route, int first, int last,
                           bool reversed)
{
    if (first > last)
        return;
    ails_segment *segment = &rebuild->segments[rebuild->segment_count++];
    segment->route = route;
    segment->from = reversed ? last : first;
    segment->to = reversed ? first : last;
}

/* Adds `route` to the move, with its `length` customers from position `at` replaced by
 * `other_length` of `other` from `other_at`. Either length may be 0. */
AILS_INLINE void ails_splice(ails_move *move, const ails_route *route, int at, int length,
                             const ails_route *other, int other_at, int other_length, bool reversed)
{
    ails_rebuild *rebuild = ails_move_route(move, route, route->type);
    ails_take(rebuild, route, 1, at - 1, false);
    ails_take(rebuild, other, other_at, other_at + other_length - 1, reversed);
    ails_take(rebuild, route, at + length, route->size, false);
}

/* The distance between positions first <= last of a route, driven forwards or backwards. */
AILS_INLINE double ails_span(const ails_route *route, int first, int last, bool reversed)
{
    if (reversed && route->reverse)
        return route->reverse[last] - route->reverse[first];
    return route->stops[last].distance - route->stops[first].distance;
}

/* By how much a move raises the solution's cost and violation. Fixed. */
typedef struct ails_change {
    /* With surcharges and objectives; INFINITY if the move needs a vehicle that is not idle. */
    double cost;
    double violation;
} ails_change;

/* To price taking customers off their routes, leave them out of the move. */
AILS_API ails_change ails_price_move(const ails_solution *solution, const ails_move *move);

/* Its change in cost plus `price` times that in violation; INFINITY unless that is below `limit`.
 * Under constraints it is the faster call, since it asks no further rule once the move has lost. */
AILS_API double ails_move_value(const ails_solution *solution, const ails_move *move, double price,
                                double limit);

/* The move must have a finite price, and its routes be unchanged since it was described. */
AILS_API void ails_apply(ails_solution *solution, const ails_move *move);

/* Two nodes that follow each other on a route, in either order. Fixed. */
typedef struct ails_edge {
    int low, high;
} ails_edge;

AILS_INLINE ails_edge ails_edge_between(int a, int b)
{
    ails_edge edge = {a < b ? a : b, a < b ? b : a};
    return edge;
}

/* Fixed. */
typedef struct ails_edges {
    int dropped_count, added_count;
    ails_edge dropped[AILS_MOVE_ROUTES * (AILS_MOVE_SEGMENTS + 1)];
    ails_edge added[AILS_MOVE_ROUTES * (AILS_MOVE_SEGMENTS + 1)];
} ails_edges;

/* The edges that the solution would lose and gain by a move. An empty route has none. */
AILS_API void ails_move_edges(const ails_solution *solution, const ails_move *move,
                              ails_edges *edges);

/* ---- Scans ---- */

/* A stop near the scanned customer. stop[-1] and stop[1] are its neighbors on the route. Fixed. */
typedef struct ails_candidate {
    const ails_route *route;
    const ails_stop *stop;
    int position;
} ails_candidate;

/* What a scan looks for. The lowest score wins. */
typedef enum ails_goal {
    /* A lower ails_value, by more than rounding; the score is its change. Until violation has a
     * price, no move may add to it. */
    AILS_IMPROVE,
    /* Less violation. Moves that also cut the cost score that change; the others score the added
     * cost per unit of violation removed. Pairs of routes that cannot lose any are left out of the
     * candidates: two feasible ones and, without constraints, two without room. */
    AILS_REPAIR
} ails_goal;

/* Grows. */
typedef struct ails_scan {
    const ails_solution *solution;
    const ails_instance *instance;

    /* The customer to look around. */
    const ails_route *route;
    const ails_stop *stop;
    int position;

    /* Near customers, on other routes or on its own, as the callback's name says. For vector code,
     * copies of the first follow them up to a multiple of four. */
    const ails_candidate *candidates;
    int candidate_count;
    /* Between routes: the depots (position 0) that the customer might follow, empty routes first.
     * Those of other routes are there only if the customer's own depot is as near as its farthest
     * candidate, or the scope is AILS_ANYWHERE. Of more than 64 routes, only the last 64 changed
     * lend theirs. */
    const ails_candidate *depots;
    int depot_count;

    /* The screen, which tightens as moves are offered. */
    double violation_limit;
    double base, slope;

    const ails_move *best; /* NULL until a move is good enough; lasts until the scan begins anew */
    double score;

    ails_goal goal;

    /* The screen's margin: what surcharges, objectives and a judge might take off a move's change
     * in cost. It is part of `base`. */
    double leeway;
    /* True if the scan has an admissibility test, as tabu search does, or an objective has a say,
     * so that the best move by its routes' cost and violation may not win. A neighborhood that
     * ranks its candidates itself should then offer all that pass the screen. */
    bool choosy;
} ails_scan;

/* A move's score, by the scan's goal. It must be within the scan's violation_limit. */
AILS_INLINE double ails_score(const ails_scan *scan, double cost_change, double violation_change)
{
    if (scan->goal == AILS_REPAIR)
        return cost_change > 0 ? cost_change / -violation_change : cost_change;
    return cost_change + scan->solution->price * violation_change;
}

/* Only a move whose change in cost is below base - slope × its change in violation passes. Fixed.
 */
typedef struct ails_screen {
    double base, slope;
} ails_screen;

/* The screen that passes the moves which score below `score`. A neighborhood that ranks its
 * candidates itself, and offers only the best, tightens its own screen with it. */
AILS_INLINE ails_screen ails_screen_below(const ails_scan *scan, double score)
{
    ails_screen screen = {score, scan->solution->price};
    if (scan->goal == AILS_REPAIR) {
        screen.base = score < 0 ? score : 0;
        screen.slope = score < 0 ? 0 : score;
    }
    screen.base += scan->leeway;
    return screen;
}

/* The least change in violation if `load` passes from route a to route b. */
AILS_INLINE double ails_violation_change(const ails_route *a, const ails_route *b, double load)
{
    return ails_overload(a->load - load, a->capacity) + ails_overload(b->load + load, b->capacity) -
           (a->violation + b->violation);
}

/* The least change in violation if a route's customers are reordered. */
AILS_INLINE double ails_reorder_violation(const ails_route *route)
{
    return ails_overload(route->load, route->capacity) - route->violation;
}

/* A move with this change in violation can win only if its change in cost is below the result. */
AILS_INLINE double ails_allowance(const ails_scan *scan, double violation_change)
{
    return scan->base - scan->slope * violation_change;
}

/* Prices the move exactly, constraints included, and keeps a copy if it is the best so far.
 * `cost_change` is the neighborhood's promise, with or without surcharges and objectives, which a
 * checked run compares with the truth. */
AILS_API void ails_offer(ails_scan *scan, const ails_move *move, double cost_change);

/* Finds the best move around a customer. It needs one callback or both. Each goes
 * through the scan's candidates and offers moves, and must not change the solution. Grows. */
typedef struct ails_neighborhood {
    size_t size;
    void (*between)(void *state, ails_scan *scan);
    void (*within)(void *state, ails_scan *scan);
} ails_neighborhood;

#endif
