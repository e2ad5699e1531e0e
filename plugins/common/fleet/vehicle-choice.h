/* Which vehicle suits a route best. */
#ifndef AILS_PLUGINS_VEHICLE_CHOICE_H
#define AILS_PLUGINS_VEHICLE_CHOICE_H

#include <ails/plugin.h>

static inline bool shares_depots(const ails_route *route, const ails_vehicle_type *vehicle)
{
    return route->stops[0].node == vehicle->start &&
           route->stops[route->size + 1].node == vehicle->end;
}

/* The value of a route that is not empty with a vehicle of `type`, going by its totals alone. */
AILS_INLINE double value_by_totals(const ails_solution *solution, const ails_route *route, int type)
{
    return ails_route_cost(solution, type, route->distance, route->load, route->size) +
           solution->price * ails_overload(route->load, solution->capacity[type]);
}

static inline void add_whole(ails_move *move, const ails_route *route, int type)
{
    ails_take(ails_move_route(move, route, type), route, 1, route->size, false);
}

/* Gives a route that is not empty the best of the idle vehicles, if that is better than its own. */
static inline void take_best_vehicle(ails_solution *solution, const ails_route *route)
{
    const ails_instance *instance = solution->instance;
    double present = ails_route_value(solution, route);
    double best = present * (1 - AILS_ROUTE_ROUNDING);
    int choice = route->type;
    for (int t = 0; t < instance->type_count; t++) {
        if (solution->idle[t] == 0 || t == route->type)
            continue;
        double value = value_by_totals(solution, route, t);
        if (!shares_depots(route, instance->types[t]) ||
            (solution->constraint_count && value < best)) {
            ails_move move;
            move.route_count = 0;
            add_whole(&move, route, t);
            value = present + ails_move_value(solution, &move, solution->price, best - present);
        }
        choice = value < best ? t : choice;
        best = value < best ? value : best;
    }
    if (choice != route->type)
        ails_set_type(solution, route, choice);
}

#endif
