/* The route sheet: CSV with a row for each stop and break. */
#include "../common/text/csv-cells.h"
#include "../common/text/words.h"
#include "../common/writing/breaks.h"

#include <stdlib.h>

/* Hours run past 24 on the following days. */
static void write_value(FILE *stream, bool clock, const char *name, double value)
{
    if (clock && value >= 0 && value < 1e9 && is_listed("arrival|start|departure", name))
        fprintf(stream, ",%02ld:%02ld", lround(value) / 60, lround(value) % 60);
    else
        write_figure(stream, value, clock && is_listed("wait|late", name) ? 0 : 3);
}

static void write_blanks(FILE *stream, int count)
{
    for (; count > 0; count--)
        fputc(',', stream);
}

/* The columns that only some sheets have. */
typedef struct sheet {
    FILE *stream;
    const ails_instance *instance;
    const ails_result *result;
    bool vehicles, trips, shipments;
    int columns; /* of the result, without those of breaks */
} sheet;

static void write_columns(const sheet *page, int route, int stop)
{
    const ails_result *result = page->result;
    for (int column = 0; column < result->column_count; column++)
        if (break_in_column(result, column) < 0)
            write_value(page->stream, page->instance->clock, result->column_names[column],
                        stop_value(result, route, stop, column));
}

/* A break has no id. It lasts from its "arrival" to its "departure". */
static void write_break(const sheet *page, int route, const char *vehicle, int trip,
                        taken_break taken)
{
    FILE *stream = page->stream;
    const ails_result *result = page->result;
    fprintf(stream, "%d", route + 1);
    write_text(stream, type_name_for(page->instance, result->plan->type[route], vehicle));
    fputs(",,,break,,,,", stream);
    for (int column = 0; column < result->column_count; column++) {
        const char *name = result->column_names[column];
        double time = strcmp(name, "arrival") == 0     ? taken.start
                      : strcmp(name, "departure") == 0 ? taken.start + taken.length
                                                       : NAN;
        if (break_in_column(result, column) < 0)
            write_value(stream, page->instance->clock, name, time);
    }
    write_blanks(stream, 1);
    if (page->vehicles)
        write_text(stream, vehicle ? vehicle : "");
    write_blanks(stream, result->surcharge_count);
    if (page->trips)
        fprintf(stream, ",%d", trip);
    write_blanks(stream, 2 * page->shipments + (result->left_out != NULL));
    fputc('\n', stream);
}

static void write_shipment(const sheet *page, int node)
{
    int other = node < page->instance->customer_count ? other_end_of(page->instance, node) : -1;
    const char *label = other < 0 ? "" : ails_node_label(page->instance, other);
    bool pickup = other >= 0 && is_pickup(page->instance, node);
    write_text(page->stream, pickup ? label : "");
    write_text(page->stream, pickup ? "" : label);
}

/* `vehicle` may be NULL. */
static void write_route(const sheet *page, int route, const char *vehicle)
{
    FILE *stream = page->stream;
    const ails_instance *instance = page->instance;
    const ails_result *result = page->result;
    const ails_plan *plan = result->plan;
    int count = real_stop_count(instance, plan, route);
    double load = 0;
    double distance = 0;
    for (int stop = 0, trip = 0; stop < stop_count(plan, route); stop++) {
        taken_break breaks[MOST_BREAKS_SHOWN];
        for (int i = 0, taken = breaks_before(result, route, stop, breaks); i < taken; i++)
            write_break(page, route, vehicle, trip, breaks[i]);
        if (stop == count)
            break;
        int node = stop_node(instance, plan, route, stop);
        const ails_place *place = node_info(instance, node);
        double leg = leg_to(instance, plan, route, stop);
        bool loads =
            stop == 0 || (stop < stop_count(plan, route) - 1 && is_reload_depot(instance, node));
        load = loads ? 0 : load + place->demand;
        trip += loads;
        distance += leg;
        fprintf(stream, "%d", route + 1);
        write_text(stream, type_name_for(instance, plan->type[route], vehicle));
        fprintf(stream, ",%d", stop);
        write_text(stream, place->label);
        write_text(stream, place->name ? place->name : "");
        write_figure(stream, place->depot ? NAN : place->demand, 9);
        write_figure(stream, load, 9);
        write_figure(stream, leg, 3);
        write_figure(stream, distance, 3);
        write_columns(page, route, stop);
        write_figure(stream, stop == count - 1 ? result->route_cost[route] : NAN, 3);
        if (page->vehicles)
            write_text(stream, vehicle ? vehicle : "");
        for (int k = 0; k < result->surcharge_count; k++)
            write_figure(stream, stop == count - 1 ? surcharge_of(result, route, k) : NAN, 3);
        if (page->trips)
            fprintf(stream, ",%d", trip);
        if (page->shipments)
            write_shipment(page, node);
        fputs(result->left_out ? ",\n" : "\n", stream);
    }
}

/* Its prize stands under route_cost, so that the column adds up to the plan's cost. */
static void write_left_out(const sheet *page, int index)
{
    const ails_result *result = page->result;
    const ails_place *place = node_info(page->instance, result->left_out[index]);
    write_blanks(page->stream, 2);
    write_text(page->stream, place->label);
    write_text(page->stream, place->name ? place->name : "");
    write_figure(page->stream, place->demand, 9);
    write_blanks(page->stream, 3 + page->columns);
    write_figure(page->stream, result->left_out_costs[index], 3);
    write_blanks(page->stream, page->vehicles + result->surcharge_count + page->trips);
    if (page->shipments)
        write_shipment(page, result->left_out[index]);
    write_text(page->stream, result->left_out_reasons[index]);
    fputc('\n', page->stream);
}

static bool write_sheet(FILE *stream, const ails_instance *instance, const ails_result *result,
                        ails_error *error)
{
    if (!result || !result->plan)
        return ails_error_set(error, NULL, 0, "there is no plan to make a route sheet of");
    const char **vehicles = route_vehicles(instance, result);
    if (!vehicles)
        return ails_error_set(error, NULL, 0, "out of memory");
    bool named = names_vehicles(instance);
    for (int vehicle = 0; vehicle < instance->vehicle_count; vehicle++)
        named |= vehicle_name(instance, vehicle) != NULL;
    fputs("route,vehicle_type,stop,id,name,demand,load,leg,distance", stream);
    int columns = 0;
    for (int column = 0; column < result->column_count; column++)
        if (break_in_column(result, column) < 0) {
            write_text(stream, result->column_names[column]);
            columns++;
        }
    fputs(named ? ",route_cost,vehicle" : ",route_cost", stream);
    for (int k = 0; k < result->surcharge_count; k++) {
        ails_error heading;
        ails_error_set(&heading, NULL, 0, "%s_cost", result->surcharge_names[k]);
        write_text(stream, heading.message);
    }
    sheet page = {stream,
                  instance,
                  result,
                  named,
                  ails_find_data(instance, "vehicles_reload_depot") != NULL,
                  ails_find_data(instance, "shipment_end") != NULL,
                  columns};
    fprintf(stream, "%s%s%s\n", page.trips ? ",trip" : "",
            page.shipments ? ",pickup_for,delivery_from" : "", result->left_out ? ",left_out" : "");
    for (int route = 0; route < result->plan->route_count; route++)
        write_route(&page, route, vehicles[route]);
    for (int i = 0; result->left_out && i < result->left_out_count; i++)
        write_left_out(&page, i);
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
