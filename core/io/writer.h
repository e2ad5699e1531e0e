/* What the writers of results share. */
#ifndef AILS_CORE_WRITER_H
#define AILS_CORE_WRITER_H

#include "model/model.h"

#include <ails/io.h>
#include <ails/text.h>

/* Rises only when a member of the JSON changes its meaning or goes. */
enum {
    JSON_VERSION = 1
};

/* A route's stops are its depot, its customers and its end. */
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

static inline double stop_value(const ails_result *result, int route, int stop, int column)
{
    size_t index = (size_t)result->plan->first[route] + 2 * (size_t)route + (size_t)stop;
    return result->stop_values[index * (size_t)result->column_count + (size_t)column];
}

static inline int routes_of_type(const ails_plan *plan, int type)
{
    int count = 0;
    for (int route = 0; route < plan->route_count; route++)
        count += plan->type[route] == type;
    return count;
}

#endif
