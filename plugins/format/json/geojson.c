/* A plan as GeoJSON (RFC 7946): a line for each route and a point for each stop, with the members
 * of the JSON output as their properties. */
#include "describe.h"

#include "../../common/writing/plan-view.h"

#include <stdlib.h>

static json_t *position_of(const json_t *stop)
{
    double longitude = remainder(json_number_value(json_object_get(stop, "longitude")), 360);
    return json_pack("[fO]", longitude, json_object_get(stop, "latitude"));
}

/* Takes over `coordinates` and `properties`. */
static json_t *feature(const char *shape, json_t *coordinates, const char *kind, json_t *properties)
{
    return json_pack("{ss s{ss so} so}", "type", "Feature", "geometry", "type", shape,
                     "coordinates", coordinates, "properties",
                     with(properties, "kind", json_string(kind)));
}

static json_t *point(const json_t *stop, const char *kind, json_t *properties)
{
    return feature("Point", position_of(stop), kind, properties);
}

static json_t *add_route(json_t *features, json_t *route, int number)
{
    json_t *stops = json_copy(json_object_get(route, "stops")), *line = json_array();
    json_t *end = json_object_get(route, "end");
    int failed = json_array_insert(stops, 0, json_object_get(route, "start")) ||
                 (json_is_object(end) && json_array_append(stops, end));
    for (size_t i = 0; i < json_array_size(stops); i++) {
        json_t *stop = json_array_get(stops, i);
        json_t *properties = with(json_copy(stop), "route", json_integer(number));
        const char *kind = json_object_get(stop, "demand")   ? "customer"
                           : json_object_get(stop, "reload") ? "reload"
                           : i == 0                          ? "start"
                                                             : "end";
        features = append(features,
                          point(stop, kind, with(properties, "stop", json_integer((json_int_t)i))));
        line = append(line, position_of(stop));
    }
    json_decref(stops);
    json_object_del(route, "start");
    json_object_del(route, "stops");
    json_object_del(route, "end");
    route = with(route, "route", failed ? NULL : json_integer(number));
    return append(features, feature("LineString", line, "route", route));
}

static bool write_geojson(FILE *stream, const ails_instance *instance, const ails_result *result,
                          ails_error *error)
{
    if (!instance->globe || !instance->x)
        return ails_error_set(error, NULL, 0,
                              "GeoJSON needs an instance with latitudes and longitudes");
    if (!result || !result->plan)
        return ails_error_set(error, NULL, 0, "there is no plan to write");
    const char **vehicles = route_vehicles(instance, result->plan);
    json_t *left_out = describe_left_out(instance, result);
    json_t *features = vehicles && left_out ? json_array() : NULL;
    for (int route = 0; features && route < result->plan->route_count; route++)
        features = add_route(features, describe_route(instance, result, route, vehicles[route]),
                             route + 1);
    for (size_t i = 0; i < json_array_size(left_out); i++) {
        json_t *customer = json_array_get(left_out, i);
        features = append(features, point(customer, "left-out", json_copy(customer)));
    }
    json_decref(left_out);
    free(vehicles);
    return write_object(
        stream, json_pack("{ss so}", "type", "FeatureCollection", "features", features), error);
}

static const ails_format format = {
    .size = sizeof format,
    .write = write_geojson,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "geojson",
    .help = "Writes a plan for map viewers, for --geojson.",
    .format = &format,
};

AILS_PLUGIN(&component);
