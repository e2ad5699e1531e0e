/* For methods that work with many plans: a pool to keep them in, and the price of a route that is
 * in none. Both last until the run ends. */
#ifndef AILS_POOL_H
#define AILS_POOL_H

#include <ails/run.h>

/* A copy of a solution. It lasts until it is removed from its pool. Grows. */
typedef struct ails_member {
    const ails_plan *plan;
    double cost, violation;
    /* By customer: its route in the plan, and the nodes on either side of it, where a supplied stop
     * shows as its depot. All three are -1 for such a stop, and for a customer that is left out. */
    const int *route, *previous, *next;
} ails_member;

/* Grows. */
typedef struct ails_pool {
    /* The lowest value first, at the price of violation when the last one was added. */
    const ails_member *const *members;
    int count, capacity;
} ails_pool;

/* NULL, with the run failed, if memory runs out. A pool takes memory as it fills. */
AILS_API ails_pool *ails_pool_new(ails_run *run, int capacity);

/* Copies the working solution, which must have no customer unassigned or frozen. NULL,
 * with the run failed, if it has not or the pool is full. */
AILS_API const ails_member *ails_pool_add(ails_pool *pool);

/* The others keep their order. */
AILS_API void ails_pool_remove(ails_pool *pool, const ails_member *member);

/* The broken-pairs distance (Prins 2009) between two of its members, from 0 to 1: the share of the
 * customers' links to the stops beside them that only one plan has. Direction and vehicles do not
 * count. Each distance is found once. */
AILS_API double ails_pool_distance(ails_pool *pool, const ails_member *a, const ails_member *b);

/* Makes an offspring of two plans. Grows. */
typedef struct ails_crossover {
    size_t size;
    /* The working solution is one parent, with no customer unassigned or frozen. It
     * makes that the offspring, again with none unassigned; rules may be broken. If it
     * has changed only a part, it points run->centers at the customers there. False if it finds no
     * offspring; the caller then discards the solution. */
    bool (*cross)(void *state, ails_run *run, const ails_member *mate);
} ails_crossover;

/* Calls a crossover, as ails_crossover describes, and keeps statistics. */
AILS_API bool ails_call_crossover(ails_run *run, ails_use *crossover, const ails_member *mate);

/* ---- Any sequence of customers as a route, under the run's cost model and constraints ---- */

/* Grows. */
typedef struct ails_sequence {
    int type, size;
    double load;
    double distance; /* from the depot to the last customer */
} ails_sequence;

/* An empty one, of type 0. NULL, with the run failed, if memory runs out. */
AILS_API ails_sequence *ails_sequence_new(ails_run *run);

/* The time of these three does not depend on the length of the sequence, unless a rule needs whole
 * routes. */
AILS_API void ails_sequence_begin(ails_sequence *sequence, int type);
AILS_API void ails_sequence_append(ails_sequence *sequence, int customer);

/* What the route would add to a solution if it ended here, whether or not a vehicle is idle. The
 * tallies of objectives are no part of it. */
AILS_API ails_change ails_sequence_price(const ails_sequence *sequence);

#endif
