#include "describe.h"

#include "../../common/writing/breaks.h"

#include <string.h>

json_t *number(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

const char *metric_name(const ails_instance *instance)
{
    static const char *const names[] = {"euclidean",    "matrix",         "euclidean-ceiling",
                                        "manhattan",    "tsplib-geo",     "tsplib-att",
                                        "great-circle", "euclidean-floor"};
    return names[instance->metric];
}

json_t *with(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) == 0)
        return object;
    json_decref(object);
    return NULL;
}

json_t *append(json_t *array, json_t *value)
{
    if (json_array_append_new(array, value) == 0)
        return array;
    json_decref(array);
    return NULL;
}

json_t *message(const char *text)
{
    json_t *string = json_string(text);
    for (size_t length = strlen(text); !string && length > 0;)
        string = json_stringn(text, --length);
    return string;
}

static json_t *describe_place(const ails_instance *instance, int node)
{
    const ails_place *place = node_info(instance, node);
    json_t *object =
        json_pack("{ss ss* si}", "id", place->label, "name", place->name, "visit", place->visit);
    if (!place->depot)
        object = with(object, "demand", number(place->demand));
    bool globe = instance->globe;
    if (instance->x) {
        object = with(object, globe ? "longitude" : "x", number(place->x));
        object = with(object, globe ? "latitude" : "y", number(place->y));
    }
    int other = place->depot ? -1 : other_end_of(instance, node);
    if (other >= 0)
        object = with(object, is_pickup(instance, node) ? "pickup_for" : "delivery_from",
                      json_string(ails_node_label(instance, other)));
    return object;
}

static json_t *describe_stop(const ails_instance *instance, const ails_result *result, int route,
                             int stop)
{
    int node = stop_node(instance, result->plan, route, stop);
    json_t *object = describe_place(instance, node);
    bool on_the_way = stop > 0 && stop < stop_count(result->plan, route) - 1;
    if (on_the_way && is_reload_depot(instance, node))
        object = with(object, "reload", json_true());
    if (on_the_way && has_charger(instance, node))
        object = with(object, "charge", json_true());
    for (int column = 0; column < result->column_count; column++)
        if (break_in_column(result, column) < 0)
            object = with(object, result->column_names[column],
                          number(stop_value(result, route, stop, column)));
    return object;
}

static json_t *describe_breaks(const ails_instance *instance, const ails_result *result, int route)
{
    json_t *list = json_array();
    for (int stop = 1; stop < stop_count(result->plan, route); stop++) {
        taken_break breaks[MOST_BREAKS_SHOWN];
        int after = stop_node(instance, result->plan, route, stop - 1);
        for (int i = 0, count = breaks_before(result, route, stop, breaks); i < count; i++)
            list =
                append(list, json_pack("{sf sf ss si}", "start", breaks[i].start, "end",
                                       breaks[i].start + breaks[i].length, "after",
                                       ails_node_label(instance, after), "stops_before", stop - 1));
    }
    return list;
}

json_t *with_surcharges(json_t *object, const ails_result *result, int first, int end)
{
    if (result->surcharge_count == 0)
        return object;
    json_t *parts = json_object();
    for (int k = 0; k < result->surcharge_count; k++) {
        double sum = json_number_value(json_object_get(parts, result->surcharge_names[k]));
        for (int route = first; route < end; route++)
            sum += surcharge_of(result, route, k);
        parts = with(parts, result->surcharge_names[k], number(sum));
    }
    return with(object, "surcharges", parts);
}

json_t *describe_route(const ails_instance *instance, const ails_result *result, int route,
                       const char *vehicle)
{
    const ails_vehicle_type *type = instance->types[result->plan->type[route]];
    int last = stop_count(result->plan, route) - 1;
    json_t *stops = json_array();
    for (int stop = 1; stop < last && stops; stop++)
        stops = append(stops, describe_stop(instance, result, route, stop));
    json_t *object =
        json_pack("{si ss ss*}", "type", result->plan->type[route] + 1, "type_name",
                  type_name_for(instance, result->plan->type[route], vehicle), "vehicle", vehicle);
    if (ails_find_data(instance, "vehicles_reload_depot"))
        object = with(object, "trips", json_integer(trip_count(instance, result->plan, route)));
    object = with(object, "load", number(result->route_load[route]));
    object = with(object, "distance", number(result->route_distance[route]));
    object = with(object, "cost", number(result->route_cost[route]));
    object = with_surcharges(object, result, route, route + 1);
    object = with(object, "start", describe_stop(instance, result, route, 0));
    object = with(object, "stops", stops);
    if (find_column(result, "break_start") >= 0)
        object = with(object, "breaks", describe_breaks(instance, result, route));
    return with(object, "end",
                is_open(instance, type) ? json_null()
                                        : describe_stop(instance, result, route, last));
}

json_t *describe_left_out(const ails_instance *instance, const ails_result *result)
{
    json_t *list = json_array();
    for (int i = 0; i < result->left_out_count; i++) {
        json_t *place = describe_place(instance, result->left_out[i]);
        place = with(place, "prize", number(result->left_out_costs[i]));
        list = append(list, with(place, "reason", message(result->left_out_reasons[i])));
    }
    return list;
}

bool write_object(FILE *stream, json_t *root, ails_error *error)
{
    bool written =
        root &&
        (json_dumpf(root, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(15)) == 0 || ferror(stream));
    json_decref(root);
    if (!written)
        return ails_error_set(error, NULL, 0, "out of memory");
    fputc('\n', stream);
    return true;
}
