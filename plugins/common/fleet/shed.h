/* The quickest repair there is, for when a first plan cannot wait: a route that breaks a rule is
 * cut into pieces that do not, for idle vehicles. Its time is linear, and its plans are poor. */
#ifndef AILS_PLUGINS_SHED_H
#define AILS_PLUGINS_SHED_H

#include <ails/plugin.h>

/* Whether `customer` can end `route`, or a new one if that is NULL, without breaking a rule. */
static inline bool fits_at_end(const ails_solution *solution, const ails_route *route, int type,
                               int customer)
{
    double load = solution->instance->demand[customer] + (route ? route->load : 0);
    return load <= solution->capacity[type] &&
           ails_insertion_excess(solution, route, route ? route->size : 0, customer, type) == 0;
}

/* An empty route that suits the customer, of the preferred type if that does. NULL if none is idle.
 */
static inline const ails_route *open_route_for(ails_solution *solution, int customer, int preferred)
{
    int types = solution->instance->type_count;
    for (int i = 0; i < types; i++) {
        int type = (preferred + i) % types;
        if (solution->idle[type] > 0 && fits_at_end(solution, NULL, type, customer))
            return ails_open_route(solution, type);
    }
    return NULL;
}

/* A customer that fits nowhere stays. `scratch` has room for n. */
static inline void shed_route(ails_solution *solution, const ails_route *route, int *scratch)
{
    int count = route->size;
    for (int p = 1; p <= count; p++)
        scratch[p - 1] = route->stops[p].node;
    ails_remove(solution, scratch, count);
    const ails_route *last = NULL;
    for (const int *customer = scratch; customer < scratch + count; customer++) {
        const ails_route *target = route;
        if (!fits_at_end(solution, route, route->type, *customer)) {
            bool follows = last && fits_at_end(solution, last, last->type, *customer);
            last = follows ? last : open_route_for(solution, *customer, route->type);
            target = last ? last : route;
        }
        ails_insert(solution, *customer, target, target->size);
    }
}

static inline void shed_violation(ails_solution *solution, int *scratch)
{
    for (int i = solution->route_count - 1; i >= 0; i--)
        if (solution->routes[i]->violation > 0)
            shed_route(solution, solution->routes[i], scratch);
    ails_close_empty_routes(solution);
}

#endif
