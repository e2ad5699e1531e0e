/* Finding a route that needs repair. */
#ifndef AILS_PLUGINS_VIOLATING_H
#define AILS_PLUGINS_VIOLATING_H

#include <ails/plugin.h>

/* One that breaks a rule, or any if none does: a rule of the whole plan may be broken by frozen
 * routes alone. */
static inline const ails_route *draw_violating_route(ails_run *run)
{
    const ails_solution *solution = run->solution;
    int at = ails_random_below(run, solution->route_count);
    for (int left = solution->route_count;
         left > 0 && !ails_is_violating(solution, solution->routes[at]); left--)
        at = (at + 1) % solution->route_count;
    return solution->routes[at];
}

#endif
