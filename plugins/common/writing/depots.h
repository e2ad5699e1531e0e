/* What a depot is for, as far as the shipped rules' data says. A plan lists one where a vehicle
 * reloads or charges, or makes any other supplied stop. */
#ifndef AILS_COMMON_DEPOTS_H
#define AILS_COMMON_DEPOTS_H

#include <ails/instance.h>

/* If any type reloads at a depot, every stop there is a reload. */
static inline bool is_reload_depot(const ails_instance *instance, int node)
{
    const ails_data *data = ails_find_data(instance, "vehicles_reload_depot");
    for (int t = 0; data && data->shape == AILS_PER_TYPE_NODE && t < instance->type_count; t++)
        if (data->values[(size_t)t * (size_t)data->columns + (size_t)node] > 0)
            return node >= instance->customer_count;
    return false;
}

static inline bool has_charger(const ails_instance *instance, int node)
{
    const ails_data *data = ails_find_data(instance, "charging_station");
    return data && data->shape == AILS_PER_NODE && node >= instance->customer_count &&
           data->values[(size_t)node * (size_t)data->columns] > 0;
}

/* Whether it has a charger, and no route or trip begins or ends there. */
static inline bool is_only_station(const ails_instance *instance, int node)
{
    bool only = has_charger(instance, node) && !is_reload_depot(instance, node);
    for (int t = 0; only && t < instance->type_count; t++)
        only = instance->types[t]->start != node && instance->types[t]->end != node;
    return only;
}

static inline int station_count(const ails_instance *instance)
{
    int count = 0;
    for (int d = 0; d < instance->depot_count; d++)
        count += is_only_station(instance, instance->customer_count + d);
    return count;
}

#endif
