/* What every plan must carry, for bounds on the fleet. */
#ifndef AILS_PLUGINS_LEAST_LOAD_H
#define AILS_PLUGINS_LEAST_LOAD_H

#include <ails/run.h>

/* Whether such a bound counts a customer: it must be served, and of its alternatives it is the
 * first with the least demand. */
static inline bool is_least_load(const ails_run *run, int customer)
{
    int first = ails_first_alternative(run, customer), lightest = first;
    for (int c = ails_next_alternative(run, first); c != first; c = run->alternative[c])
        lightest = run->instance->demand[c] < run->instance->demand[lightest] ? c : lightest;
    return lightest == customer && !(run->prize && run->prize[customer] < INFINITY);
}

#endif
