/* Writing an objective: a cost or a rule of the whole plan, such as its longest route.
 *
 * Each route adds an amount to a tally, which is a sum or a maximum. The objective says what a
 * tally costs, and by how much it breaks a rule. The core keeps the tallies, and counts them in the
 * solution's cost and violation and in the price of every move and place:
 *
 *     static double amount(void *state, const ails_totals *route)
 *     {
 *         return route->distance;
 *     }
 *     static const ails_objective longest = {.size = sizeof longest, .amount = amount,
 *                                            .maximum = true};
 *
 * `[problem] objective` lists ranks: plans are compared by the first, then by the next, and last by
 * their total cost. `[problem] terms` lists objectives that are added to that cost, each times its
 * weight. An objective's rule holds in either list. It reads named data as a constraint does, in
 * its component's `start`. */
#ifndef AILS_OBJECTIVE_H
#define AILS_OBJECTIVE_H

#include <ails/run.h>

/* What some routes come to. Grows. */
typedef struct ails_tally {
    int index;     /* as `tally_of` gave it; else 0 */
    int routes;    /* how many add to it; an empty route does not */
    double amount; /* the sum or the largest of their amounts; 0 without any */
} ails_tally;

/* Every callback is optional. What they return must be finite and not negative, and must not fall
 * as a route or a tally grows: places are pruned on that assumption. Grows. */
typedef struct ails_objective {
    size_t size;
    /* What a route adds to its tally. Without it, each adds 1. */
    double (*amount)(void *state, const ails_totals *route);
    bool maximum; /* a tally is the largest amount, not the sum */
    bool timed;   /* `amount` reads the route's duration, which is 0 otherwise */
    /* Its value is a whole number, as of vehicles. As a rank, one more then outweighs some 40
     * routes by all that comes after it. The first rank that is no count is the cost that a result
     * states.
     */
    bool counts;

    /* Runs once for each vehicle type, after `start`: the tally that its routes add to, or -1 for
     * none. Tallies count from 0, and there may be one for each node or for each type. Without it,
     * there is one tally. */
    int (*tally_of)(void *state, int type);

    /* The objective's value is the sum of this over its tallies, those without routes included.
     * Without it, a tally costs its amount; or nothing, if there is an `excess`. */
    double (*cost)(void *state, const ails_tally *tally);
    /* By how much a tally breaks the rule. Exactly 0 if it does not: allow for rounding here. A
     * limit on each single route is better a constraint, since a maximum hides all routes but one.
     */
    double (*excess)(void *state, const ails_tally *tally);
    /* Says in the user's terms what is wrong with a tally that has an excess. */
    void (*explain)(void *state, const ails_tally *tally, char *text, size_t room);
    /* Runs before the search: true, with the reason, only if no plan can keep the rule. */
    bool (*impossible)(void *state, const ails_run *run, ails_error *reason);
} ails_objective;

/* ---- For stages ---- */

/* Whether a route breaks a rule of its own, or has a part in the excess of a tally. */
AILS_API bool ails_is_violating(const ails_solution *solution, const ails_route *route);

/* The part of the solution's cost that objectives add and that grows with the length of the routes,
 * as the longest route does and an opening cost does not. It is a guide to the scale of
 * temperatures and prices. */
AILS_API double ails_objective_scale(const ails_solution *solution);

#endif
