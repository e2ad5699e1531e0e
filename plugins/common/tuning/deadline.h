/* When a slow insertion should leave the rest of its customers to the placement. */
#ifndef AILS_PLUGINS_DEADLINE_H
#define AILS_PLUGINS_DEADLINE_H

#include <ails/plugin.h>

/* A first plan must be finished, so the placement is left the time that it needs in haste. */
static inline bool must_hand_over(ails_run *run, int waiting)
{
    static const double SECONDS_EACH = 1e-4;
    return ails_should_stop(run) ||
           (run->best_cost == INFINITY && ails_seconds_left(run) < SECONDS_EACH * waiting);
}

#endif
