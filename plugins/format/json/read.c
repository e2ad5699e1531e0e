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

/* Whether the fleet has as many vehicles as it had. A plan that does not say is believed. */
static bool has_same_size(const saved_plan *saved)
{
    double change = 0;
    for (int t = 0; t < saved->instance->type_count; t++)
        change += saved->instance->types[t]->count;
    for (size_t t = 0; t < json_array_size(saved->fleet); t++) {
        const json_t *count = json_object_get(json_array_get(saved->fleet, t), "available");
        change -= json_is_number(count) ? json_number_value(count) : NAN;
    }
    return !saved->fleet || !(fabs(change) > 0);
}

/* Types without names are known by their numbers, which move when a row of the fleet goes. */
static int numbered_type(const saved_plan *saved, const saved_type *wanted)
{
    const ails_instance *instance = saved->instance;
    if (saved->input->source->initial && !isnan(wanted->capacity) &&
        json_array_size(saved->fleet) != (size_t)instance->type_count) {
        int type = likest_type(instance, wanted, false);
        return type >= 0 && same_figure(wanted->capacity, instance->types[type]->capacity) ? type
                                                                                           : -1;
    }
    bool listed = wanted->number >= 1 && wanted->number <= instance->type_count &&
                  wanted->number == floor(wanted->number);
    return listed ? (int)wanted->number - 1 : -1;
}

/* Below 0 if there is none. */
static int find_type(const saved_plan *saved, const saved_type *wanted, bool same_fleet)
{
    const ails_instance *instance = saved->instance;
    int type = type_of_vehicle(instance, wanted->vehicle);
    if (type < 0)
        type = likest_type(instance, wanted, true);
    /* Equal vehicles that were types of their own may have merged. */
    if (type < 0)
        type = type_of_vehicle(instance, wanted->name);
    if (type < 0 && same_fleet && !isnan(wanted->capacity))
        type = likest_type(instance, wanted, false);
    return type >= 0 || (wanted->name && !isnan(wanted->capacity)) ? type
                                                                   : numbered_type(saved, wanted);
}

static bool report_type(const saved_plan *saved, const saved_type *wanted)
{
    int count = saved->instance->type_count;
    ails_numeral number = ails_format_number(wanted->number);
    if (wanted->name && !isnan(wanted->capacity))
        return report_missing(saved->input, line_of_member(saved, "type_name", wanted->name),
                              ROUTE_IS_DISSOLVED, "the fleet has no vehicle type \"%s\"",
                              wanted->name);
    if (wanted->number >= 1 && wanted->number <= count && !isnan(wanted->capacity))
        return report_missing(saved->input, 0, ROUTE_IS_DISSOLVED,
                              "the fleet has no vehicle type with a capacity of %s",
                              ails_format_number(wanted->capacity).text);
    return report_missing(saved->input, 0, ROUTE_IS_DISSOLVED,
                          "there is no vehicle type %s: they run from 1 to %d", number.text, count);
}

/* `nodes` are its stops, with -1 for those that are missing. */
static bool add_route(const saved_plan *saved, ails_plan *plan, int type, int *nodes, size_t count)
{
    int kept = 0;
    for (size_t i = 0; i < count; i++)
        if (nodes[i] >= 0)
            nodes[kept++] = nodes[i];
    return ails_plan_add_route(plan, type, nodes, kept) || refuse_plan(saved, "out of memory");
}

/* No vehicle can take over a route that may be under way. */
static bool has_spare(const saved_plan *saved, const ails_plan *plan, int type)
{
    return !saved->input->source->options->now && saved->now == 0 &&
           routes_of_type(plan, type) < saved->instance->types[type]->count;
}

/* An equal vehicle takes over the route, if one is free. */
static bool replace_vehicle(const saved_plan *saved, ails_plan *plan, const char *vehicle, int type,
                            int *nodes, size_t count)
{
    bool spare = has_spare(saved, plan, type);
    return report_missing(saved->input, line_of_member(saved, "vehicle", vehicle),
                          spare ? "an equal one takes its route" : ROUTE_IS_DISSOLVED,
                          "the fleet has no vehicle \"%s\"", vehicle) &&
           (!spare || add_route(saved, plan, type, nodes, count));
}

/* Adds either the routes whose vehicle is `gone`, or the others. In a fleet of the same size, an
 * unknown name is taken for a vehicle that was renamed. */
static bool add_routes(const saved_plan *saved, int *nodes, bool gone, ails_plan *plan)
{
    const ails_instance *instance = saved->instance;
    bool same_fleet = has_same_fleet(saved);
    bool may_be_gone = names_vehicles(instance) && !has_same_size(saved);
    for (size_t index = 0, count; index < json_array_size(saved->routes); index++, nodes += count) {
        const json_t *route = json_array_get(saved->routes, index);
        const json_t *stops = json_object_get(route, "stops");
        if (!json_is_array(stops) || !(json_is_number(json_object_get(route, "type")) ||
                                       json_is_string(json_object_get(route, "type_name"))))
            return ails_error_set(saved->input->error, saved->input->source->file, 0,
                                  "route %zu lacks \"type\" or \"stops\"", index + 1);
        count = json_array_size(stops);
        saved_type wanted = describe_type(saved, route);
        if (gone != (may_be_gone && wanted.vehicle &&
                     type_of_vehicle(instance, wanted.vehicle) == NO_SUCH_VEHICLE))
            continue;
        int type = find_type(saved, &wanted, same_fleet);
        bool driven = type >= 0 && (!gone || has_spare(saved, plan, type));
        tell_route(saved, (int)index, driven ? type : -1, nodes);
        if (!(type < 0 ? report_type(saved, &wanted)
              : gone   ? replace_vehicle(saved, plan, wanted.vehicle, type, nodes, count)
                       : add_route(saved, plan, type, nodes, count)))
            return false;
    }
    return true;
}

static ails_plan *read_routes(const saved_plan *saved)
{
    int *nodes = match_stops(saved);
    ails_plan *plan = nodes ? ails_plan_new() : NULL;
    if (nodes && !plan)
        refuse_plan(saved, "out of memory");
    bool read =
        plan && add_routes(saved, nodes, false, plan) && add_routes(saved, nodes, true, plan);
    free(nodes);
    read = read && tell_left_out(saved);
    if (!read) {
        ails_plan_free(plan);
        return NULL;
    }
    sum_up_missing(saved->input, plan);
    return plan;
}

ails_plan *read_json_plan(const ails_source *source, const ails_instance *instance,
                          double *stated_cost, ails_error *error)
{
    json_error_t fault;
    json_t *root = json_loads(source->text, 0, &fault);
    plan_reader input = {source, instance, error};
    saved_plan saved = {&input,
                        instance,
                        json_object_get(root, "routes"),
                        json_object_get(root, "fleet"),
                        json_object_get(root, "left_out"),
                        json_number_value(json_object_get(root, "now"))};
    ails_plan *plan = NULL;
    if (!root)
        ails_error_set(error, source->file, fault.line, "broken JSON: %s", fault.text);
    else if (json_number_value(json_object_get(root, "version")) != JSON_VERSION ||
             !json_is_array(saved.routes))
        ails_error_set(error, source->file, 0, "this JSON is not a solution of version %d",
                       JSON_VERSION);
    else
        plan = read_routes(&saved);
    if (json_is_number(json_object_get(root, "cost")))
        *stated_cost = json_number_value(json_object_get(root, "cost"));
    json_decref(root);
    return plan;
}
