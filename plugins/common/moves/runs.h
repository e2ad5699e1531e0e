/* Moving runs of consecutive customers, for or-opt and exchange. Every move puts the scanned
 * customer next to a candidate, so the run begins or ends at that customer. */
#ifndef AILS_NEIGHBORHOOD_RUNS_H
#define AILS_NEIGHBORHOOD_RUNS_H

#include <ails/plugin.h>

/* Positions `first` to `last` of a route. With last == first - 1, the gap before `first`. */
typedef struct stretch {
    const ails_route *route;
    int first, last;
} stretch;

AILS_INLINE int stretch_length(stretch part)
{
    return part.last - part.first + 1;
}

AILS_INLINE double stretch_load(stretch part)
{
    return part.route->stops[part.last].load - part.route->stops[part.first - 1].load;
}

/* The distance that the route of `place` gains when `part` is driven in its stead. */
AILS_INLINE double replacement(const ails_instance *instance, stretch place, stretch part,
                               bool reversed)
{
    const ails_stop *before = &place.route->stops[place.first - 1];
    const ails_stop *after = &place.route->stops[place.last + 1];
    double dropped = after->distance - before->distance;
    if (part.last < part.first)
        return ails_distance(instance, before->node, after->node) - dropped;
    int entry = part.route->stops[reversed ? part.last : part.first].node;
    int leave = part.route->stops[reversed ? part.first : part.last].node;
    return ails_distance(instance, before->node, entry) +
           ails_span(part.route, part.first, part.last, reversed) +
           ails_distance(instance, leave, after->node) - dropped;
}

/* Offers to exchange two stretches of different routes. `mine` is driven as `reversed` says, and
 * `theirs` the shorter way if it may be reversed. */
AILS_INLINE void try_exchange(ails_scan *scan, stretch mine, stretch theirs, bool reversed,
                              bool may_reverse)
{
    double load = stretch_load(mine) - stretch_load(theirs);
    double violation = ails_violation_change(mine.route, theirs.route, load);
    if (violation > scan->violation_limit)
        return;
    int given = stretch_length(mine), taken = stretch_length(theirs);
    double here = replacement(scan->instance, mine, theirs, false);
    double turned =
        may_reverse && taken > 1 ? replacement(scan->instance, mine, theirs, true) : here;
    bool turn = turned < here;
    double there = replacement(scan->instance, theirs, mine, reversed);
    double change =
        ails_cost_change(scan->solution, mine.route, turn ? turned : here, -load, taken - given) +
        ails_cost_change(scan->solution, theirs.route, there, load, given - taken);
    if (change >= ails_allowance(scan, violation))
        return;
    ails_move move;
    move.route_count = 0;
    ails_splice(&move, mine.route, mine.first, given, theirs.route, theirs.first, taken, turn);
    ails_splice(&move, theirs.route, theirs.first, taken, mine.route, mine.first, given, reversed);
    ails_offer(scan, &move, change);
}

/* The run of `length` customers that begins at the scanned one, or else ends there. False if the
 * route has none, or it is the same as the other. */
AILS_INLINE bool run_at(const ails_scan *scan, int length, bool begins, stretch *run)
{
    run->route = scan->route;
    run->first = begins ? scan->position : scan->position - length + 1;
    run->last = run->first + length - 1;
    return run->first >= 1 && run->last <= scan->route->size && (begins || length > 1);
}

/* Offers to exchange `give` customers for the `take` that follow or precede each candidate. */
AILS_INLINE void scan_exchanges(ails_scan *scan, int give, int take, bool may_reverse)
{
    for (int begins = 0; begins < 2; begins++) {
        stretch mine;
        if (!run_at(scan, give, begins, &mine))
            continue;
        bool turn_to_follow = !begins, turn_to_precede = begins && give > 1;
        bool follows = may_reverse || !turn_to_follow, precedes = may_reverse || !turn_to_precede;
        for (int i = 0; i < scan->candidate_count + scan->depot_count; i++) {
            const ails_candidate *anchor = i < scan->candidate_count
                                               ? &scan->candidates[i]
                                               : &scan->depots[i - scan->candidate_count];
            const ails_route *route = anchor->route;
            int at = anchor->position;
            if (follows && at + take <= route->size)
                try_exchange(scan, mine, (stretch){route, at + 1, at + take}, turn_to_follow,
                             may_reverse);
            if (precedes && at - take >= 1)
                try_exchange(scan, mine, (stretch){route, at - take, at - 1}, turn_to_precede,
                             may_reverse);
        }
    }
}

#endif
