/* The route sheet: CSV with a row for each stop. */
#include "../common/csv-cells.h"
#include "../common/plan-view.h"
#include "../common/words.h"

#include <stdlib.h>

/* Hours run past 24 on the following days. */
static void write_columns(FILE *stream, const ails_instance *instance, const ails_result *result,
                          int route, int stop)
{
    bool clock = instance->clock;
    for (int column = 0; column < result->column_count; column++) {
        double value = stop_value(result, route, stop, column);
        if (clock && value >= 0 && value < 1e9 &&
            is_listed("arrival|start|departure", result->column_names[column]))
            fprintf(stream, ",%02ld:%02ld", lround(value) / 60, lround(value) % 60);
        else
            write_figure(stream, value,
                         clock && is_listed("wait|late", result->column_names[column]) ? 0 : 3);
    }
}

/* `vehicle` is NULL in a sheet without that column. */
static void write_route(FILE *stream, const ails_instance *instance, const ails_result *result,
                        int route, const char *vehicle)
{
    const ails_plan *plan = result->plan;
    int count = real_stop_count(instance, plan, route);
    int previous = stop_node(instance, plan, route, 0);
    double load = 0;
    double distance = 0;
    for (int stop = 0; stop < count; stop++) {
        int node = stop_node(instance, plan, route, stop);
        const ails_place *place = node_info(instance, node);
        double leg = ails_distance(instance, previous, node);
        load += place->demand;
        distance += leg;
        previous = node;
        fprintf(stream, "%d", route + 1);
        write_text(stream, type_name_for(instance, plan->type[route], vehicle));
        fprintf(stream, ",%d", stop);
        write_text(stream, place->label);
        write_text(stream, place->name ? place->name : "");
        write_figure(stream, place->depot ? NAN : place->demand, 9);
        write_figure(stream, load, 9);
        write_figure(stream, leg, 3);
        write_figure(stream, distance, 3);
        write_columns(stream, instance, result, route, stop);
        write_figure(stream, stop == count - 1 ? result->route_cost[route] : NAN, 3);
        if (vehicle)
            write_text(stream, vehicle);
        for (int k = 0; k < result->surcharge_count; k++)
            write_figure(stream, stop == count - 1 ? surcharge_of(result, route, k) : NAN, 3);
        fputc('\n', stream);
    }
}

static bool write_sheet(FILE *stream, const ails_instance *instance, const ails_result *result,
                        ails_error *error)
{
    if (!result || !result->plan)
        return ails_error_set(error, NULL, 0, "there is no plan to make a route sheet of");
    int *vehicles = assign_vehicles(instance, result->plan);
    if (!vehicles)
        return ails_error_set(error, NULL, 0, "out of memory");
    bool named = false;
    for (int vehicle = 0; vehicle < instance->vehicle_count; vehicle++)
        named |= vehicle_name(instance, vehicle) != NULL;
    fputs("route,vehicle_type,stop,id,name,demand,load,leg,distance", stream);
    for (int column = 0; column < result->column_count; column++)
        write_text(stream, result->column_names[column]);
    fputs(named ? ",route_cost,vehicle" : ",route_cost", stream);
    for (int k = 0; k < result->surcharge_count; k++) {
        ails_error heading;
        ails_error_set(&heading, NULL, 0, "%s_cost", result->surcharge_names[k]);
        write_text(stream, heading.message);
    }
    fputc('\n', stream);
    for (int route = 0; route < result->plan->route_count; route++) {
        const char *name = vehicle_name(instance, vehicles[route]);
        write_route(stream, instance, result, route, named && !name ? "" : name);
    }
    free(vehicles);
    return true;
}

static const ails_format format = {
    .size = sizeof format,
    .write = write_sheet,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "route-sheet",
    .help = "Writes a plan as CSV with a row for each stop, for --sheet.",
    .format = &format,
};

AILS_PLUGIN(&component);
