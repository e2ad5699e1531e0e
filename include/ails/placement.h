/* Putting customers on the plan. An insertion decides their order, and the placement does the rest:
 *
 *     static void insert(void *state, ails_run *run, int *customers, int count, double limit)
 *     {
 *         ails_shuffle(run, customers, count);
 *         ails_place_customers(run, customers, count, limit, NULL);
 *     }
 *
 * The placement knows what must go along with a customer, such as the other end of its shipment, a
 * reload or a larger vehicle, and when it is better left out or replaced by an alternative. So such
 * an insertion serves every variant. `[search] placement` chooses the placement. */
#ifndef AILS_PLACEMENT_H
#define AILS_PLACEMENT_H

#include <ails/run.h>

/* Decides where customers go. Grows. */
typedef struct ails_insertion {
    size_t size;
    /* Puts each of these unassigned customers on the plan, in any order; it may reorder the array.
     * It calls the placement, or else ails_insert and ails_leave_out. It may open routes, change
     * their types and overload them. It may leave customers unassigned only if it expects
     * ails_value to end above `limit`, or the run must stop. */
    void (*insert)(void *state, ails_run *run, int *customers, int count, double limit);
} ails_insertion;

/* How widely and how greedily the placement searches. Grows. */
typedef struct ails_placing {
    size_t size;
    double blink;   /* the probability of overlooking a place */
    bool retype;    /* routes may take other vehicles */
    double shrink;  /* the probability that they give up spare capacity first, not afterwards */
    int neighbors;  /* how many near customers' routes to try */
    int whole;      /* a route of up to so many customers is tried at every place */
    int far_places; /* about how many places to try on other routes that have room */
    /* In a share `boldness` of the calls, prizes count up to `greed` times. */
    double boldness, greed;
} ails_placing;

/* Puts customers on the plan in this order, each where it raises ails_value least. It passes over
 * those that are no longer unassigned, as a delivery is once its pickup has been placed. `how` may
 * be NULL. False, with some still unassigned, if ails_value would pass `limit` or the run must
 * stop. A first plan is finished even after the time limit, but in haste. */
AILS_API bool ails_place_customers(ails_run *run, const int *customers, int count, double limit,
                                   const ails_placing *how);

enum {
    AILS_BEST_PLACE = -1
};

/* For an insertion that chooses the route itself. The customer goes after position `after`, or to
 * AILS_BEST_PLACE, as shipments and customers with alternatives always do. With a NULL route it
 * gets a new one, or is left out if that is cheaper. False if neither can be. */
AILS_API bool ails_place_on(ails_run *run, int customer, const ails_route *route, int after);

/* By how much that call would raise ails_value, with AILS_BEST_PLACE; INFINITY if it would fail. */
AILS_API double ails_quote(ails_run *run, int customer, const ails_route *route);

/* ---- For stages ---- */

/* As ails_remove, but what must move with these customers comes along, and supplied stops are not
 * unassigned. It rewrites the array, which has room for n, to those that now wait for an insertion,
 * and returns how many they are. */
AILS_API int ails_withdraw(ails_run *run, int *customers, int count);

/* To be called once these customers have been moved by other means than the placement. It reunites
 * their shipments, and leaves out those that do not pay. The changed routes get the supplied stops
 * that pay, and lose the others. */
AILS_API void ails_settle(ails_run *run, const int *customers, int count);

/* Does the work of those five calls. Each callback is optional: a call goes to the last placement
 * in the list that has it, so `placement += mine` replaces only a part. A placement's own
 * calls go to those before it. When a plan is only checked, `quote` and `place_on` are called in a
 * run without neighbor lists. Grows. */
typedef struct ails_placement {
    size_t size;
    bool (*place)(void *state, ails_run *run, const int *customers, int count, double limit,
                  const ails_placing *how);
    bool (*place_on)(void *state, ails_run *run, int customer, const ails_route *route, int after);
    double (*quote)(void *state, ails_run *run, int customer, const ails_route *route);
    int (*withdraw)(void *state, ails_run *run, int *customers, int count);
    void (*settle)(void *state, ails_run *run, const int *customers, int count);
} ails_placement;

#endif
