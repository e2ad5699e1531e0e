/* What the readers of plans share. A stop or vehicle that the instance lacks is a fault in a plan
 * to check, and a notice in a plan to continue from. */
#ifndef AILS_COMMON_SAVED_PLAN_H
#define AILS_COMMON_SAVED_PLAN_H

#include <ails/format.h>

typedef struct plan_reader {
    const ails_source *source;
    const ails_instance *instance;
    ails_error *error;
    int missing; /* the stops and vehicles reported so far */
} plan_reader;

#define STOP_IS_SKIPPED "the plan goes on without it"
#define ROUTE_IS_DISSOLVED "the stops of its route are placed anew"

/* Whether a plan's routes may list a node: a customer, or a depot at which stops are supplied. */
bool may_be_listed(const plan_reader *input, int node);

#define NO_STOP_HERE "a depot at which no vehicle may reload or charge"

/* Returns whether reading goes on. The notice then ends with `outcome`. */
bool report_missing(plan_reader *input, long line, const char *outcome, const char *format, ...)
    AILS_PRINTF(4, 5);

/* Whether the next report is shown. After the first few, they are only counted. */
bool shows_missing(const plan_reader *input);

/* Comes last: tells of the reports that were only counted, and of routes beyond the fleet. */
void sum_up_missing(const plan_reader *input, const ails_plan *plan);

#endif
