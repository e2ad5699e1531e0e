/* Tells what a saved plan knows beyond its routes, for planning again: the times, the vehicles, and
 * the stops that are gone. */
#include "json.h"

#include "../../common/writing/plan-view.h"

enum {
    MOST_BREAKS = 64 /* on a route */
};

static double figure(const json_t *stop, const char *key, double absent)
{
    const json_t *value = json_object_get(stop, key);
    return json_is_number(value) ? json_number_value(value) : absent;
}

/* Returns how many there is room for. */
static int list_breaks(const json_t *route, ails_window breaks[MOST_BREAKS])
{
    const json_t *list = json_object_get(route, "breaks");
    int count = 0;
    for (const json_t *one; count < MOST_BREAKS && (one = json_array_get(list, (size_t)count));)
        breaks[count++] = (ails_window){figure(one, "start", 0), figure(one, "end", 0)};
    return count;
}

static void describe_visit(const json_t *stop, ails_saved_stop *told)
{
    bool delivered = json_object_get(stop, "delivery_from") != NULL;
    told->label = json_string_value(json_object_get(stop, "id"));
    told->arrival = figure(stop, "arrival", NAN);
    told->start = told->arrival + figure(stop, "wait", NAN);
    told->departure = figure(stop, "departure", NAN);
    told->demand = figure(stop, "demand", 0);
    told->collected = figure(stop, "loaded", 0) - (delivered ? figure(stop, "unloaded", 0) : 0);
    told->undelivered = figure(stop, "undelivered", 0);
}

void tell_route(const saved_plan *saved, int index, int type, const int *nodes)
{
    const ails_source *source = saved->input->source;
    const json_t *route = json_array_get(saved->routes, (size_t)index);
    const json_t *stops = json_object_get(route, "stops"), *end = json_object_get(route, "end");
    const ails_vehicle_type *vehicle = type < 0 ? NULL : saved->instance->types[type];
    ails_window breaks[MOST_BREAKS];
    ails_saved_stop told = {index, type, json_string_value(json_object_get(route, "vehicle")),
                            .now = saved->now, .breaks = breaks};
    const char *kind = json_string_value(json_object_get(route, "type_name"));
    if (type < 0 && !told.vehicle && kind && !ails_parse_number(kind, &(double){0}))
        told.vehicle = kind;
    size_t last = json_array_size(stops) + 1;
    for (size_t i = 0; source->saved_stop && i <= last; i++) {
        double left = told.departure;
        describe_visit(i == 0     ? json_object_get(route, "start")
                       : i < last ? json_array_get(stops, i - 1)
                                  : end,
                       &told);
        /* An open route ends with its last service. */
        if (i == last && !json_is_object(end))
            told.arrival = told.start = told.departure = left;
        told.break_count = i == 0 ? list_breaks(route, breaks) : 0;
        told.node = i > 0 && i < last ? nodes[i - 1]
                    : !vehicle        ? -1
                    : i == 0          ? vehicle->start
                                      : vehicle->end;
        source->saved_stop(source->context, &told);
    }
}

bool tell_left_out(const saved_plan *saved)
{
    const ails_source *source = saved->input->source;
    if (!source->saved_stop || json_array_size(saved->left_out) == 0)
        return true;
    /* Each id leads to the first customer that has it. */
    json_t *customers = json_object();
    bool listed = customers != NULL;
    for (int c = saved->instance->customer_count - 1; listed && c >= 0; c--)
        listed =
            !json_object_set_new(customers, ails_node_label(saved->instance, c), json_integer(c));
    for (size_t i = 0; listed && i < json_array_size(saved->left_out); i++) {
        const json_t *stop = json_array_get(saved->left_out, i);
        const char *id = json_string_value(json_object_get(stop, "id"));
        const char *reason = json_string_value(json_object_get(stop, "reason"));
        const json_t *node = id ? json_object_get(customers, id) : NULL;
        source->saved_stop(
            source->context,
            &(ails_saved_stop){.route = -1,
                               .label = id,
                               .node = node ? (int)json_integer_value(node) : -1,
                               .now = saved->now,
                               .served = reason && strcmp(reason, AILS_SERVED_ALREADY) == 0});
    }
    json_decref(customers);
    return listed || refuse_plan(saved, "out of memory");
}
