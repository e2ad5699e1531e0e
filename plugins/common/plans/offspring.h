/* What the crossovers share. */
#ifndef AILS_PLUGINS_OFFSPRING_H
#define AILS_PLUGINS_OFFSPRING_H

#include <ails/plugin.h>

/* Unassigns a route's customers, and frees its vehicle. `scratch` has room for n. */
static inline void dissolve(ails_solution *solution, const ails_route *route, int *scratch)
{
    for (int p = 1; p <= route->size; p++)
        scratch[p - 1] = route->stops[p].node;
    ails_remove(solution, scratch, route->size);
    ails_close_empty_routes(solution);
}

/* A route of these unassigned customers; NULL, and they stay so, if no such vehicle is idle. */
static inline const ails_route *add_route(ails_solution *solution, int type, const int *customers,
                                          int count)
{
    const ails_route *route = ails_open_route(solution, type);
    for (int i = 0; route && i < count; i++)
        ails_insert(solution, customers[i], route, i);
    return route;
}

/* Copies a route of a plan into `stops` and unassigns them, wherever they are. Its reloads become
 * spare ones. Returns how many there are. */
static inline int free_stops(ails_solution *solution, const ails_plan *plan, int route, int *stops)
{
    const int *first = plan->customers + plan->first[route],
              *end = plan->customers + plan->first[route + 1];
    int count = 0;
    for (const int *at = first; at < end; at++)
        if (solution->route_of[*at] && !ails_is_supplied(solution->instance, *at))
            stops[count++] = *at;
    ails_remove(solution, stops, count);
    count = 0;
    for (const int *at = first; at < end; at++) {
        int stop = ails_is_supplied(solution->instance, *at) ? ails_spare_stop(solution, *at) : *at;
        if (stop >= 0 && solution->is_left_out[stop])
            ails_recall(solution, stop);
        if (stop >= 0)
            stops[count++] = stop;
    }
    return count;
}

/* For a state with a member `insertion`. */
#define INSERTION_PARAMETER                                                                        \
    {                                                                                              \
        .name = "insertion", .type = AILS_GROUP, .offset = offsetof(state, insertion),             \
        .initial = "", .kind = AILS_INSERTION,                                                     \
        .help = "for the customers that are left without a route; empty for the [search] list"     \
    }

#endif
