#include "plan-view.h"

#include <stdlib.h>
#include <string.h>

int node_of_visit(const ails_instance *instance, double visit)
{
    for (int low = 0, end = place_count(instance); low < end;) {
        int middle = (low + end) / 2;
        int found = ails_place_at(instance, middle)->visit;
        if (found == visit)
            return ails_place_node(instance, middle);
        if (found < visit)
            low = middle + 1;
        else
            end = middle;
    }
    return -1;
}

int *assign_vehicles(const ails_instance *instance, const ails_plan *plan)
{
    int *vehicles = calloc((size_t)plan->route_count + 1, sizeof *vehicles);
    int next_of_type[AILS_MAX_TYPES] = {0};
    int next_extra = instance->vehicle_count;
    for (int route = 0; vehicles && route < plan->route_count; route++) {
        int *next = &next_of_type[plan->type[route]];
        while (*next < instance->vehicle_count &&
               ails_vehicle_at(instance, *next)->type != plan->type[route])
            ++*next;
        vehicles[route] = *next < instance->vehicle_count ? (*next)++ : next_extra++;
    }
    return vehicles;
}

const char *vehicle_name(const ails_instance *instance, int vehicle)
{
    const ails_vehicle *listed = ails_vehicle_at(instance, vehicle);
    return listed ? listed->name : NULL;
}

const char *type_name_for(const ails_instance *instance, int type, const char *vehicle)
{
    const char *name = instance->types[type]->name;
    int first = 0;
    while (first < instance->vehicle_count && ails_vehicle_at(instance, first)->type != type)
        first++;
    const char *eldest = vehicle_name(instance, first);
    return vehicle && *vehicle && eldest && strcmp(eldest, name) == 0 ? vehicle : name;
}
