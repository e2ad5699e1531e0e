/* A plan as GeoJSON (RFC 7946): a line for each route and a point for each stop, with the members
 * of the JSON output as their properties. */
#include "describe.h"

#include "../../common/writing/plan-view.h"

#include <stdlib.h>

typedef struct position {
    double longitude, latitude;
} position;

static position position_of(const json_t *stop)
{
    return (position){remainder(json_number_value(json_object_get(stop, "longitude")), 360),
                      json_number_value(json_object_get(stop, "latitude"))};
}

static json_t *to_json(position at)
{
    return json_pack("[ff]", at.longitude, at.latitude);
}

/* A line of one position is none. */
static json_t *add_line(json_t *lines, json_t *line)
{
    if (!line || json_array_size(line) > 1)
        return append(lines, line);
    json_decref(line);
    return lines;
}

/* The lines through the stops, cut wherever the shorter way crosses the antimeridian (section
 * 3.1.9). A stop on it counts as on the side that the route comes from. */
static json_t *cut_lines(const json_t *stops)
{
    position from = position_of(json_array_get(stops, 0));
    json_t *lines = json_array(), *line = append(json_array(), to_json(from));
    for (size_t i = 1; i < json_array_size(stops); i++) {
        position to = position_of(json_array_get(stops, i));
        double edge = copysign(180, from.longitude);
        bool crosses = fabs(to.longitude - from.longitude) > 180;
        if (crosses && to.longitude == -edge) {
            to.longitude = edge;
        } else if (crosses) {
            double share = (edge - from.longitude) / (to.longitude + 2 * edge - from.longitude);
            double latitude = from.latitude + share * (to.latitude - from.latitude);
            if (from.longitude != edge)
                line = append(line, to_json((position){edge, latitude}));
            lines = add_line(lines, line);
            line = append(json_array(), to_json((position){-edge, latitude}));
        }
        line = append(line, to_json(to));
        from = to;
    }
    return add_line(lines, line);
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
    return feature("Point", to_json(position_of(stop)), kind, properties);
}

static json_t *add_route(json_t *features, json_t *route, int number)
{
    json_t *stops = json_copy(json_object_get(route, "stops"));
    json_t *end = json_object_get(route, "end");
    int failed = json_array_insert(stops, 0, json_object_get(route, "start")) ||
                 (json_is_object(end) && json_array_append(stops, end));
    for (size_t i = 0; i < json_array_size(stops); i++) {
        json_t *stop = json_array_get(stops, i);
        json_t *properties = with(json_copy(stop), "route", json_integer(number));
        const char *kind = json_object_get(stop, "demand")   ? "customer"
                           : json_object_get(stop, "reload") ? "reload"
                           : json_object_get(stop, "charge") ? "charge"
                           : i == 0                          ? "start"
                           : stop == end                     ? "end"
                                                             : "stop";
        features = append(features,
                          point(stop, kind, with(properties, "stop", json_integer((json_int_t)i))));
    }
    json_t *lines = cut_lines(stops);
    json_decref(stops);
    json_object_del(route, "start");
    json_object_del(route, "stops");
    json_object_del(route, "end");
    route = with(route, "route", failed ? NULL : json_integer(number));
    if (json_array_size(lines) != 1)
        return append(features, feature("MultiLineString", lines, "route", route));
    json_t *line = json_incref(json_array_get(lines, 0));
    json_decref(lines);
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
    const char **vehicles = route_vehicles(instance, result);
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
