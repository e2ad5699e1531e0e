/* The routes of an earlier plan, for the constraint `replan` and the placement `keep-done`.
 *
 * ails_replan gives each vehicle that has a past a type of its own, and this data by type:
 *
 *     earlier_stops        the places of its earlier route, depot to end; -1 for "nowhere"
 *     earlier_starts       when each service was to begin
 *     earlier_breaks       when each of its breaks was to begin and end
 *     earlier_kept         how many of those stops are done or begun; 0 if it has not left
 *     earlier_resume       if a stop before the last of those is gone: when it gets there; else 0
 *     earlier_undelivered  the load that it carries to the end of its trip for no stop */
#ifndef AILS_COMMON_EARLIER_H
#define AILS_COMMON_EARLIER_H

#include "rules.h"

typedef struct past {
    int *nodes; /* a reload is there as its depot */
    const double *starts;
    const double *breaks; /* in pairs */
    int count, kept, break_count;
    double resume, undelivered;
} past;

/* By type; `count` is 0 for one without an earlier route. NULL fails the run. */
past *read_pasts(ails_run *run);

/* Whether a stop of a route stands for a node of an earlier one. */
static inline bool is_same_stop(const ails_instance *instance, int node, int earlier)
{
    int nowhere = instance->node_count - 1;
    return node == earlier ||
           (node >= ails_real_customers(instance) && node != nowhere && earlier != nowhere &&
            ails_node_place(instance, node) == ails_node_place(instance, earlier));
}

/* The supplied stop that stands for those at a depot; -1 if the type makes none there. */
static inline int supplied_at(const ails_run *run, int type, int depot)
{
    const int *stop = run->supplied[type];
    while (*stop >= 0 && !is_same_stop(run->instance, *stop, depot))
        stop++;
    return *stop;
}

#endif
