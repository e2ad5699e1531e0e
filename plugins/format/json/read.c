/* Reads the plan in JSON output. The rows of the fleet may have moved since, so a route's type is
 * found by what the plan says of it, and only then by its number. */
#include "json.h"

#include "../../common/writing/plan-view.h"

#include <stdlib.h>

/* What a route says of its type. Text is NULL, and the capacity NAN, where it says nothing. */
typedef struct saved_type {
    double number;
    const char *name; /* NULL also if it is only the number */
    const char *vehicle, *depot;
    double capacity;
} saved_type;

static double saved_capacity(const saved_plan *saved, double number)
{
    bool listed = number >= 1 && number <= (double)json_array_size(saved->fleet);
    const json_t *type = listed ? json_array_get(saved->fleet, (size_t)number - 1) : NULL;
    const json_t *capacity = json_object_get(type, "capacity");
    return json_is_number(capacity) ? json_number_value(capacity) : NAN;
}

/* Whether the fleet has the capacities that it had, in any order. */
static bool has_same_fleet(const saved_plan *saved)
{
    int count = saved->instance->type_count;
    bool taken[AILS_MAX_TYPES] = {false};
    for (int number = 1; number <= count; number++) {
        double capacity = saved_capacity(saved, number);
        int t = 0;
        while (t < count &&
               (taken[t] || !same_figure(capacity, saved->instance->types[t]->capacity)))
            t++;
        if (t == count)
            return false;
        taken[t] = true;
    }
    return json_array_size(saved->fleet) == (size_t)count;
}

static saved_type describe_type(const saved_plan *saved, const json_t *route)
{
    saved_type type = {
        .number = json_number_value(json_object_get(route, "type")),
        .name = json_string_value(json_object_get(route, "type_name")),
        .vehicle = json_string_value(json_object_get(route, "vehicle")),
        .depot = json_string_value(json_object_get(json_object_get(route, "start"), "id"))};
    type.capacity = saved_capacity(saved, type.number);
    if (type.name && strcmp(type.name, ails_format_number(type.number).text) == 0)
        type.name = NULL;
    return type;
}

static bool same_text(const char *a, const char *b)
{
    return a && b && strcmp(a, b) == 0;
}

/* The type that agrees most with the saved one, among all or those of its name; else -1. */
static int likest_type(const ails_instance *instance, const saved_type *wanted, bool by_name)
{
    int best = -1, best_score = -1;
    for (int t = 0; t < instance->type_count; t++) {
        const ails_vehicle_type *type = instance->types[t];
        if (by_name && !same_text(type->name, wanted->name))
            continue;
        int score = 4 * same_figure(wanted->capacity, type->capacity) +
                    2 * same_text(wanted->depot, ails_node_label(instance, type->start)) +
                    (wanted->number == t + 1);
        if (score > best_score) {
            best = t;
            best_score = score;
        }
    }
    return best;
}

static int type_of_vehicle(const ails_instance *instance, const char *name)
{
    for (int vehicle = 0; name && vehicle < instance->vehicle_count; vehicle++)
        if (same_text(vehicle_name(instance, vehicle), name))
            return ails_vehicle_at(instance, vehicle)->type;
    return -1;
}

/* Returns -1, with the error set, if there is none. */
static int find_type(const saved_plan *saved, const json_t *route, bool same_fleet)
{
    const ails_instance *instance = saved->instance;
    saved_type wanted = describe_type(saved, route);
    int type = type_of_vehicle(instance, wanted.vehicle);
    if (type < 0)
        type = likest_type(instance, &wanted, true);
    /* Equal vehicles that were types of their own may have merged. */
    if (type < 0)
        type = type_of_vehicle(instance, wanted.name);
    if (type < 0 && same_fleet && !isnan(wanted.capacity))
        type = likest_type(instance, &wanted, false);
    if (type >= 0)
        return type;
    if (wanted.name && !isnan(wanted.capacity))
        ails_error_set(saved->error, saved->source->file,
                       line_of_member(saved, "type_name", wanted.name),
                       "the fleet has no vehicle type \"%s\"", wanted.name);
    else if (wanted.number >= 1 && wanted.number <= instance->type_count &&
             wanted.number == floor(wanted.number))
        return (int)wanted.number - 1;
    else
        ails_error_set(saved->error, saved->source->file, 0,
                       "there is no vehicle type %s: they run from 1 to %d",
                       ails_format_number(wanted.number).text, instance->type_count);
    return -1;
}

static bool add_routes(const saved_plan *saved, const int *nodes, ails_plan *plan)
{
    const char *file = saved->source->file;
    bool same_fleet = has_same_fleet(saved);
    for (size_t index = 0; index < json_array_size(saved->routes); index++) {
        const json_t *route = json_array_get(saved->routes, index);
        const json_t *stops = json_object_get(route, "stops");
        if (!json_is_array(stops) || !(json_is_number(json_object_get(route, "type")) ||
                                       json_is_string(json_object_get(route, "type_name"))))
            return ails_error_set(saved->error, file, 0, "route %zu lacks \"type\" or \"stops\"",
                                  index + 1);
        int type = find_type(saved, route, same_fleet);
        if (type < 0)
            return false;
        if (!ails_plan_add_route(plan, type, nodes, (int)json_array_size(stops)))
            return ails_error_set(saved->error, file, 0, "out of memory");
        nodes += json_array_size(stops);
    }
    return true;
}

ails_plan *read_json_plan(const ails_source *source, const ails_instance *instance,
                          double *stated_cost, ails_error *error)
{
    json_error_t fault;
    json_t *root = json_loads(source->text, 0, &fault);
    saved_plan saved = {source, instance, json_object_get(root, "routes"),
                        json_object_get(root, "fleet"), error};
    int *nodes = NULL;
    if (!root)
        ails_error_set(error, source->file, fault.line, "broken JSON: %s", fault.text);
    else if (json_number_value(json_object_get(root, "version")) != JSON_VERSION ||
             !json_is_array(saved.routes))
        ails_error_set(error, source->file, 0, "this JSON is not a solution of version %d",
                       JSON_VERSION);
    else
        nodes = match_stops(&saved);
    ails_plan *plan = nodes ? ails_plan_new() : NULL;
    if (nodes && !plan)
        ails_error_set(error, source->file, 0, "out of memory");
    if (plan && !add_routes(&saved, nodes, plan)) {
        ails_plan_free(plan);
        plan = NULL;
    }
    if (json_is_number(json_object_get(root, "cost")))
        *stated_cost = json_number_value(json_object_get(root, "cost"));
    free(nodes);
    json_decref(root);
    return plan;
}
