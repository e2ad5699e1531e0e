#include "plan-view.h"

#include <stdlib.h>
#include <string.h>

int find_column(const ails_result *result, const char *name)
{
    int column = result->column_count - 1;
    while (column >= 0 && strcmp(result->column_names[column], name) != 0)
        column--;
    return column;
}

int other_end_of(const ails_instance *instance, int customer)
{
    const ails_data *data = ails_find_data(instance, "shipment_end");
    bool known = data && data->shape == AILS_PER_NODE && data->columns == 1;
    for (int c = 0; known && fabs(data->values[customer]) > 0 && c < instance->customer_count; c++)
        if (data->values[c] == -data->values[customer])
            return c;
    return -1;
}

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

/* Whether a result names this vehicle for one of its routes. */
static bool is_named(const ails_result *result, int vehicle)
{
    for (int route = 0; result->route_vehicle && route < result->plan->route_count; route++)
        if (result->route_vehicle[route] == vehicle)
            return true;
    return false;
}

int *assign_vehicles(const ails_instance *instance, const ails_result *result)
{
    const ails_plan *plan = result->plan;
    int *vehicles = calloc((size_t)plan->route_count + 1, sizeof *vehicles);
    int next_of_type[AILS_MAX_TYPES] = {0};
    int next_extra = instance->vehicle_count;
    for (int route = 0; vehicles && route < plan->route_count; route++) {
        vehicles[route] = result->route_vehicle ? result->route_vehicle[route] : -1;
        if (vehicles[route] >= 0)
            continue;
        int *next = &next_of_type[plan->type[route]];
        while (*next < instance->vehicle_count &&
               (ails_vehicle_at(instance, *next)->type != plan->type[route] ||
                is_named(result, *next)))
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

static bool is_own_name(const char *name, int index)
{
    return name && *name && strcmp(name, ails_format_number(index + 1).text) != 0;
}

static bool types_are_vehicles(const ails_instance *instance)
{
    bool named = false;
    for (int t = 0; instance->vehicle_count == 0 && t < instance->type_count; t++) {
        if (instance->types[t]->count > 1)
            return false;
        named = named || is_own_name(instance->types[t]->name, t);
    }
    return named;
}

bool names_vehicles(const ails_instance *instance)
{
    for (int vehicle = 0; vehicle < instance->vehicle_count; vehicle++)
        if (is_own_name(vehicle_name(instance, vehicle), vehicle))
            return true;
    return types_are_vehicles(instance);
}

int type_of_vehicle(const ails_instance *instance, const char *name)
{
    bool listed = instance->vehicle_count > 0;
    int found = NO_SUCH_VEHICLE;
    for (int i = 0; name && i < (listed ? instance->vehicle_count : instance->type_count); i++) {
        const char *own = listed ? vehicle_name(instance, i) : instance->types[i]->name;
        int type = listed ? ails_vehicle_at(instance, i)->type : i;
        if (!own || strcmp(own, name) != 0)
            continue;
        if (found >= 0 && found != type)
            return SEVERAL_TYPES;
        found = type;
    }
    return found;
}

const char **route_vehicles(const ails_instance *instance, const ails_result *result)
{
    const ails_plan *plan = result->plan;
    int *vehicles = assign_vehicles(instance, result);
    const char **names = vehicles ? calloc((size_t)plan->route_count + 1, sizeof *names) : NULL;
    bool by_type = types_are_vehicles(instance);
    for (int route = 0; names && route < plan->route_count; route++)
        names[route] = by_type ? instance->types[plan->type[route]]->name
                               : vehicle_name(instance, vehicles[route]);
    free(vehicles);
    return names;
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
