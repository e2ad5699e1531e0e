/* A scale for temperatures and tolerances that does not depend on the instance's units. */
#ifndef AILS_PLUGINS_LEG_COST_H
#define AILS_PLUGINS_LEG_COST_H

#include <ails/plugin.h>

/* What a typical leg costs on the present routes. Its time grows with their number. */
static inline double leg_cost(const ails_run *run)
{
    const ails_solution *solution = run->solution;
    double driving = ails_objective_scale(solution);
    double distance = 0;
    for (int i = 0; i < solution->route_count; i++) {
        const ails_route *route = solution->routes[i];
        driving += route->rate * route->distance + route->surcharge;
        distance += route->distance;
    }
    return driving > 0 && distance > 0 ? run->typical_leg * driving / distance
                                       : 0.01 * solution->cost / run->instance->customer_count;
}

#endif
