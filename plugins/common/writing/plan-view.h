/* An instance and its plan, as the formats that write or read plans see them. */
#ifndef AILS_COMMON_PLAN_VIEW_H
#define AILS_COMMON_PLAN_VIEW_H

#include "depots.h"

#include <ails/format.h>

static inline int place_count(const ails_instance *instance)
{
    return instance->node_count - 1;
}

static inline bool is_open(const ails_instance *instance, const ails_vehicle_type *type)
{
    return type->end == instance->node_count - 1;
}

/* Not for "nowhere". */
static inline const ails_place *node_info(const ails_instance *instance, int node)
{
    return ails_place_at(instance, ails_node_place(instance, node));
}

/* A route's stops are its depot, its customers and supplied stops, and its end. */
static inline int stop_count(const ails_plan *plan, int route)
{
    return plan->first[route + 1] - plan->first[route] + 2;
}

static inline int stop_node(const ails_instance *instance, const ails_plan *plan, int route,
                            int stop)
{
    const ails_vehicle_type *type = instance->types[plan->type[route]];
    if (stop == 0)
        return type->start;
    return stop == stop_count(plan, route) - 1 ? type->end
                                               : plan->customers[plan->first[route] + stop - 1];
}

/* The stops that are places: all but the end of an open route. */
static inline int real_stop_count(const ails_instance *instance, const ails_plan *plan, int route)
{
    return stop_count(plan, route) - is_open(instance, instance->types[plan->type[route]]);
}

/* The distance to a stop from the one before. */
static inline double leg_to(const ails_instance *instance, const ails_plan *plan, int route,
                            int stop)
{
    return stop == 0 ? 0
                     : ails_distance_for(instance, plan->type[route],
                                         stop_node(instance, plan, route, stop - 1),
                                         stop_node(instance, plan, route, stop));
}

static inline int trip_count(const ails_instance *instance, const ails_plan *plan, int route)
{
    int trips = 1;
    for (int i = plan->first[route]; i < plan->first[route + 1]; i++)
        trips += is_reload_depot(instance, plan->customers[i]);
    return trips;
}

static inline int customers_on(const ails_instance *instance, const ails_plan *plan, int route)
{
    int count = 0;
    for (int i = plan->first[route]; i < plan->first[route + 1]; i++)
        count += plan->customers[i] < instance->customer_count;
    return count;
}

static inline double stop_value(const ails_result *result, int route, int stop, int column)
{
    size_t index = (size_t)result->plan->first[route] + 2 * (size_t)route + (size_t)stop;
    return result->stop_values[index * (size_t)result->column_count + (size_t)column];
}

static inline double surcharge_of(const ails_result *result, int route, int which)
{
    return result->surcharges[(size_t)route * (size_t)result->surcharge_count + (size_t)which];
}

static inline int routes_of_type(const ails_plan *plan, int type)
{
    int count = 0;
    for (int route = 0; route < plan->route_count; route++)
        count += plan->type[route] == type;
    return count;
}

/* The index of one of a result's columns, or -1. */
int find_column(const ails_result *result, const char *name);

/* The other end of a customer's shipment, or -1. Its time grows with n. */
int other_end_of(const ails_instance *instance, int customer);

/* For an end of a shipment. */
static inline bool is_pickup(const ails_instance *instance, int customer)
{
    return ails_find_data(instance, "shipment_end")->values[customer] > 0;
}

/* The node with this number in solution files, or -1. */
int node_of_visit(const ails_instance *instance, double visit);

/* The single vehicle that drives each route: the one that the result names, or else the first of
 * its type that is still free. Routes without one count on from the instance's vehicle_count. The
 * caller frees them. NULL when memory runs out. */
int *assign_vehicles(const ails_instance *instance, const ails_result *result);

/* The name of such a vehicle, or NULL. */
const char *vehicle_name(const ails_instance *instance, int vehicle);

/* Whether vehicles have names other than their numbers: those that the input lists, or those of
 * the types if none has more than one vehicle. */
bool names_vehicles(const ails_instance *instance);

enum {
    NO_SUCH_VEHICLE = -1,
    SEVERAL_TYPES = -2
};

/* The type of the vehicles with this name, which may be NULL; or one of those two. */
int type_of_vehicle(const ails_instance *instance, const char *name);

/* The name of each route's vehicle, or NULL where it has none. The caller frees the array. NULL
 * when memory runs out. */
const char **route_vehicles(const ails_instance *instance, const ails_result *result);

/* What to call the type of a route with this vehicle, which may be NULL. A type that only bears the
 * name of its first vehicle goes by that of each. */
const char *type_name_for(const ails_instance *instance, int type, const char *vehicle);

#endif
