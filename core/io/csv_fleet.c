/* The table of vehicle types. */
#include "csv.h"

#include <string.h>

enum {
    NAME,
    CAPACITY,
    FIXED_COST,
    RATE,
    COUNT,
    DEPOT,
    OPEN,
    RETURNS,
    SPEED,
    MAX_DURATION,
    MAX_DISTANCE,
    MAX_STOPS,
    VOLUME,
    ROLE_COUNT
};

/* Headings that name one vehicle, not a type. */
#define SINGLE_VEHICLE "vehicle|vehicle_id|plate|registration|id"

static const column_role roles[ROLE_COUNT + 1] = {
    [NAME] = {"name|type|vehicle_type|type_name|vehicle_name|kind|" SINGLE_VEHICLE "|type_id",
              true},
    [CAPACITY] =
        {"capacity|cap|payload|max_load|load|max_weight|weight|capacity_kg|payload_kg|pallets"},
    [FIXED_COST] = {"fixed_cost|fixed|fixed_costs|cost_per_day|daily_cost|day_rate|cost_per_route|"
                    "cost_per_vehicle|cost_per_trip"},
    [RATE] =
        {"cost_per_distance|rate|variable_cost|variable_costs|variable|cost_per_km|per_km|km_cost|"
         "rate_per_km|distance_cost|unit_distance_cost|unit_cost|cost_per_unit|cost_per_unit_"
         "distance|"
         "cost_coefficient"},
    [COUNT] = {"count|available|number|quantity|qty|vehicles|vehicles_available|number_of_vehicles|"
               "num_vehicles|number_available|num_available|max_count|amount|units"},
    [DEPOT] = {"depot|depot_id|start|start_depot|home|base"},
    [OPEN] = {"open|open_route|open_routes|one_way"},
    [RETURNS] = {"returns|return|return_to_depot|round_trip"},
    [SPEED] = {"speed|average_speed|avg_speed|speed_kmh|speed_km_h|speed_kph|kmh|kph"},
    [MAX_DURATION] =
        {"max_duration|shift|max_shift|shift_length|max_time|max_hours|shift_hours|max_minutes"},
    [MAX_DISTANCE] = {"max_distance|range|max_km|range_km|distance_limit"},
    [MAX_STOPS] = {"max_stops|max_customers|stop_limit"},
    [VOLUME] = {"volume|max_volume|volume_capacity|vol|m3|volume_m3"},
};

bool open_fleet(csv_input *csv)
{
    sheet *fleet = &csv->fleet;
    *fleet = (sheet){csv->input, .roles = roles};
    if (!open_sheet(fleet, csv->input->options->fleet, NULL))
        return false;
    if (fleet->columns[CAPACITY] < 0) {
        fleet->columns[CAPACITY] = fleet->columns[VOLUME];
        fleet->columns[VOLUME] = -1;
    }
    long line = enter_row(fleet, AILS_HEADER);
    if (fleet->columns[CAPACITY] < 0)
        return fail_at(csv->input, line, "the fleet needs a column \"capacity\"");
    if (fleet->table->row_count > AILS_MAX_TYPES)
        return fail_at(csv->input, line, "the limit is %d vehicle types", AILS_MAX_TYPES);
    return fleet->table->row_count > 0 ||
           fail_at(csv->input, line, "there are no vehicles below the header");
}

/* The stops' row for a type's depot, or -1 where it names none. */
static bool find_depot_row(csv_input *csv, int type, int *row_index)
{
    const char *id = role_cell(&csv->fleet, type, DEPOT);
    *row_index = *id ? find_stop(csv, id) : -1;
    return !*id || *row_index >= 0 ||
           fail_at(csv->input, enter_row(&csv->fleet, type),
                   "the depot \"%s\" is not the id or name of one stop", id);
}

bool mark_fleet_depots(csv_input *csv, bool *depot_rows)
{
    for (int type = 0; type < csv->fleet.table->row_count; type++) {
        int row_index;
        if (!find_depot_row(csv, type, &row_index))
            return false;
        if (row_index >= 0)
            depot_rows[row_index] = true;
    }
    return true;
}

static bool read_depot(csv_input *csv, int type, int *place)
{
    const ails_instance *draft = csv->input->draft;
    int row_index;
    if (!find_depot_row(csv, type, &row_index))
        return false;
    *place = row_index < 0 ? -1 : csv->row_place[row_index];
    long line = enter_row(&csv->fleet, type);
    if (*place < 0)
        return draft->depot_count == 1 ||
               fail_at(csv->input, line,
                       "there are %d depots, so a column \"depot\" must say where "
                       "this type starts",
                       draft->depot_count);
    return ails_place_at(draft, *place)->depot ||
           fail_at(csv->input, line, "stop %s is not a depot", ails_place_at(draft, *place)->label);
}

static bool read_flag(const sheet *fleet, int type, int role, bool *flag)
{
    const char *cell = role_cell(fleet, type, role);
    double number = *flag;
    if (*cell && !read_answer(whole_span(cell), &number) &&
        !(ails_parse_number(cell, &number) && (number == 0 || number == 1)))
        return fail_at(fleet->input, enter_row(fleet, type),
                       "column \"%s\" is yes or no, not \"%s\"", role_heading(fleet, role), cell);
    *flag = number == 1;
    return true;
}

static bool read_speed(const sheet *fleet, int type)
{
    reader *input = fleet->input;
    double speed;
    if (!role_number(fleet, type, SPEED, NAN, &speed))
        return false;
    if (isnan(speed) || input->options->speed != 0)
        return true;
    if (speed <= 0 || (input->speed > 0 && speed != input->speed))
        return fail_at(input, enter_row(fleet, type),
                       "all vehicle types must have one speed, above 0");
    input->speed = speed;
    plain_name heading = to_plain_name(whole_span(role_heading(fleet, SPEED)));
    if (strchr(heading.text, 'h'))
        ails_set_clock(input->builder); /* as in km/h or mph */
    return true;
}

static bool add_row(csv_input *csv, int type, double usual_count)
{
    const sheet *fleet = &csv->fleet;
    const char *name = role_cell(fleet, type, NAME);
    ails_vehicle_spec spec = {.name = *name ? name : NULL};
    double count;
    bool returns = true;
    if (!role_number(fleet, type, CAPACITY, NAN, &spec.capacity) ||
        !role_number(fleet, type, FIXED_COST, 0, &spec.fixed_cost) ||
        !role_number(fleet, type, RATE, fleet->columns[RATE] < 0 ? 1 : NAN, &spec.rate) ||
        !role_number(fleet, type, COUNT, usual_count, &count) ||
        !read_flag(fleet, type, OPEN, &spec.open) || !read_flag(fleet, type, RETURNS, &returns) ||
        !read_depot(csv, type, &spec.depot) || !read_speed(fleet, type))
        return false;
    spec.open |= !returns;
    long line = enter_row(fleet, type);
    return to_vehicle_count(csv->input, line, count, &spec.count) &&
           add_type(csv->input, line, spec);
}

bool add_fleet(csv_input *csv)
{
    const sheet *fleet = &csv->fleet;
    bool counted = fleet->columns[COUNT] >= 0;
    bool single = !counted && ails_table_column(fleet->table, SINGLE_VEHICLE) >= 0;
    if (!counted)
        notify(csv->input, enter_row(fleet, AILS_HEADER),
               "there is no column \"count\", so each row is %s",
               single ? "one vehicle" : "a type with any number of vehicles");
    for (int type = 0; type < fleet->table->row_count; type++)
        if (!add_row(csv, type, single ? 1 : INFINITY))
            return false;
    return add_role_data(fleet, MAX_DURATION, 1, "vehicles_max_duration", true) &&
           add_role_data(fleet, MAX_DISTANCE, 1, "vehicles_max_distance", false) &&
           add_role_data(fleet, MAX_STOPS, 1, "vehicles_max_stops", false) &&
           add_role_data(fleet, VOLUME, 1, "vehicles_volume", false) && add_other_columns(fleet);
}
