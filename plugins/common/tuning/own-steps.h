/* For a start stage that searches by steps of its own. */
#ifndef AILS_PLUGINS_OWN_STEPS_H
#define AILS_PLUGINS_OWN_STEPS_H

#include <ails/plugin.h>

/* How many steps to take between two looks at the budget. Few at first, since it may be tiny. */
static inline int steps_a_turn(const ails_run *run)
{
    return (int)fmin(64, 1 + (double)run->iteration / 4);
}

/* Adopts the solution and counts the steps as iterations, so that they use up the budget whether
 * that is one of time or of iterations. Not in a trial. False once the run must stop. */
static inline bool count_steps(ails_run *run, int steps)
{
    static const ails_group no_stages;
    return ails_iterate(run, &no_stages, ails_search_group(run, AILS_ACCEPTANCE)->uses[0], steps);
}

#endif
