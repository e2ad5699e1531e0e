/* A result as JSON. */
#include "json.h"
#include "describe.h"

#include "../../common/writing/plan-view.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static const char *const status_names[] = {"feasible", "impossible", "not-found", "violated"};
static const char *const stop_names[] = {NULL, "time-limit", "iteration-limit", "stalled",
                                         "cancelled"};

static json_t *describe_fleet(const ails_instance *instance, const ails_result *result)
{
    json_t *fleet = json_array();
    for (int t = 0; t < instance->type_count; t++) {
        int available = result->vehicles[t];
        json_t *type = json_pack("{si ss sf si}", "type", t + 1, "name", instance->types[t]->name,
                                 "capacity", instance->types[t]->capacity, "used",
                                 result->plan ? routes_of_type(result->plan, t) : 0);
        fleet = append(fleet,
                       with(type, "available",
                            available == AILS_UNLIMITED ? json_null() : json_integer(available)));
    }
    return fleet;
}

static json_t *describe_objectives(const ails_result *result)
{
    json_t *objectives = json_array();
    for (int i = 0; i < result->objective_count; i++) {
        json_t *one = json_pack("{ss}", "name", result->objective_names[i]);
        one = i < result->rank_count ? with(one, "rank", json_integer(i + 1))
                                     : with(one, "weight", number(result->objective_weights[i]));
        double value = result->plan ? result->objective_values[i] : NAN;
        objectives = append(objectives, with(one, "value", number(value)));
    }
    return objectives;
}

static json_t *describe_lines(const char *const *lines, int count)
{
    json_t *list = json_array();
    for (int i = 0; i < count; i++)
        list = append(list, message(lines[i]));
    return list;
}

static json_t *describe_result(const ails_instance *instance, const ails_result *result)
{
    const char **vehicles = result->plan ? route_vehicles(instance, result) : NULL;
    json_t *routes = result->plan && !vehicles ? NULL : json_array();
    double distance = 0;
    for (int route = 0; vehicles && route < result->plan->route_count && routes; route++) {
        routes = append(routes, describe_route(instance, result, route, vehicles[route]));
        distance += result->route_distance[route];
    }
    free(vehicles);
    json_t *root =
        json_pack("{ss si ss si ss sb sb sb ss? ss}", "format", "ails-solution", "version",
                  JSON_VERSION, "instance", instance->name, "customers", instance->customer_count,
                  "metric", metric_name(instance), "rounded", instance->rounded, "truncated",
                  instance->truncated, "clock_times", instance->clock, "cost_model",
                  result->cost_model, "status", status_names[result->status]);
    root = with(root, "faults", describe_lines(result->faults, result->fault_count));
    root = with(root, "cost", number(result->plan ? result->cost : NAN));
    if (result->objective_count > 0) {
        root = with(root, "objectives", describe_objectives(result));
        root = with(root, "total_cost", number(result->plan ? result->total_cost : NAN));
    }
    root = with_surcharges(root, result, 0, result->plan ? result->plan->route_count : 0);
    root = with(root, "distance", number(result->plan ? distance : NAN));
    if (result->stop_reason != AILS_NOT_SEARCHED)
        root =
            with(root, "search",
                 json_pack("{ss sI sf}", "stopped", stop_names[result->stop_reason], "iterations",
                           (json_int_t)result->iterations, "seconds", result->seconds));
    if (result->now > 0)
        root = with(root, "now", number(result->now));
    if (result->changes)
        root = with(root, "changes", describe_lines(result->changes, result->change_count));
    root = with(root, "fleet", describe_fleet(instance, result));
    root = with(root, "routes", routes);
    return result->left_out ? with(root, "left_out", describe_left_out(instance, result)) : root;
}

static bool write_json(FILE *stream, const ails_instance *instance, const ails_result *result,
                       ails_error *error)
{
    if (!result)
        return ails_error_set(error, NULL, 0, "there is no result to write");
    return write_object(stream, describe_result(instance, result), error);
}

static const ails_format format = {
    .size = sizeof format,
    .read_plan = read_json_plan,
    .write = write_json,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "json",
    .help = "Writes a result as JSON, for --json, and reads its plan back.",
    .format = &format,
};

AILS_PLUGIN(&component);
