/* The table of stops. */
#include "csv.h"

#include <stdlib.h>
#include <string.h>

enum {
    ID,
    NAME,
    X,
    Y,
    LONGITUDE,
    LATITUDE,
    DEMAND,
    KIND,
    IS_DEPOT,
    OPENS,
    CLOSES,
    WINDOW,
    SERVICE,
    VOLUME,
    ACCESS,
    ROLE_COUNT
};

static const column_role roles[ROLE_COUNT + 1] = {
    [ID] = {"id|stop_id|customer_id|node_id|location_id|client_id|site_id|cust_no|customer_no|"
            "customer_number|node|no|nr|number|code",
            true},
    [NAME] = {"name|stop_name|customer_name|location_name|client_name|site_name|customer|client|"
              "stop|location|site|label|company",
              true},
    [X] = {"x|x_coord|x_coordinate|coord_x|x_pos|pos_x|easting|x_km"},
    [Y] = {"y|y_coord|y_coordinate|coord_y|y_pos|pos_y|northing|y_km"},
    [LONGITUDE] = {"longitude|lon|lng|long"},
    [LATITUDE] = {"latitude|lat"},
    [DEMAND] =
        {"demand|demands|quantity|qty|load|weight|amount|units|pallets|kg|demand_kg|weight_kg|"
         "load_kg|order_size"},
    [KIND] = {"kind|type|role|stop_type|node_type|location_type", true},
    [IS_DEPOT] = {"is_depot|depot"},
    [OPENS] = {"opens|open|opening|open_time|opening_time|earliest|earliest_time|ready|ready_time|"
               "from|time_from|start|start_time|tw_start|tw_open|tw_early|window_start|time_window_"
               "start"},
    [CLOSES] = {"closes|close|closing|close_time|closing_time|latest|latest_time|due|due_time|"
                "due_date|to|until|time_to|end|end_time|tw_end|tw_close|tw_late|window_end|time_"
                "window_end"},
    [WINDOW] = {"time_window|window|delivery_window|opening_hours|hours"},
    [SERVICE] =
        {"service_time|service|service_duration|service_minutes|service_min|service_time_min|"
         "service_seconds|stop_time|unloading_time|duration"},
    [VOLUME] = {"volume|vol|m3|volume_m3"},
    [ACCESS] =
        {"allowed_vehicles|allowed_types|allowed_vehicle_types|allowed|vehicles|vehicle_types|"
         "vehicle_type|access"},
};

bool is_csv(span text)
{
    char names[HEADINGS_ROOM];
    /* A comment in another format may list its columns. */
    cursor at = {text};
    span line;
    if (!next_line(&at, &line))
        return false;
    join_roles(roles, names);
    int count = 0;
    for (int seen = 0; seen < 30 && count < 2; seen++) {
        char *copy = strndup(line.begin - (line.begin > text.begin && line.begin[-1] == '"'),
                             strcspn(line.begin, "\n") + 1);
        ails_table *table = copy ? ails_parse_table("", copy, names, NULL) : NULL;
        count = 0;
        for (int column = 0; table && column < table->column_count; column++)
            count += heading_position(table, column, names) >= 0;
        ails_table_free(table);
        free(copy);
        if (!next_line(&at, &line))
            break;
    }
    return count >= 2;
}

static bool check_columns(const csv_input *csv)
{
    const int *column = csv->stops.columns;
    long line = enter_row(&csv->stops, AILS_HEADER);
    bool plane = column[X] >= 0 || column[Y] >= 0;
    bool globe = column[LONGITUDE] >= 0 || column[LATITUDE] >= 0;
    if (plane && globe)
        return fail_at(csv->input, line, "give x and y, or latitude and longitude, but not both");
    bool pair =
        (column[X] >= 0 && column[Y] >= 0) || (column[LONGITUDE] >= 0 && column[LATITUDE] >= 0);
    if (!pair && (plane || globe || !csv->input->options->matrix))
        return fail_at(csv->input, line,
                       "the stops need columns x and y, or latitude and longitude, "
                       "or else a matrix of distances (--matrix)");
    if (column[DEMAND] < 0 && column[VOLUME] < 0)
        return fail_at(csv->input, line, "the stops need a column \"demand\"");
    int count = csv->stops.table->row_count;
    if (count == 0)
        return fail_at(csv->input, line, "there are no stops below the header, not even a depot");
    return count <= AILS_MAX_CUSTOMERS + AILS_MAX_DEPOTS ||
           fail_at(csv->input, line, "the limit is %d customers", AILS_MAX_CUSTOMERS);
}

/* An id that is a whole number; -1 for any other. */
static int numeric_id(const char *id)
{
    double number;
    bool whole = is_digit(*id) && ails_parse_number(id, &number) && number == floor(number) &&
                 number < 1e9 && !strpbrk(id, "eE");
    return whole ? (int)number : -1;
}

static int compare_ids(const void *left, const void *right)
{
    const stop_key *a = left;
    const stop_key *b = right;
    int first = numeric_id(a->id);
    int second = numeric_id(b->id);
    return first < 0 && second < 0 ? strcmp(a->id, b->id) : first - second;
}

/* Sorts the stops by a column. Returns a row whose cell is blank or repeated, or -1. */
static int sort_keys(csv_input *csv, int role)
{
    int count = csv->stops.table->row_count;
    for (int i = 0; i < count; i++) {
        csv->keys[i] = (stop_key){role_cell(&csv->stops, i, role), i};
        if (!*csv->keys[i].id)
            return i;
    }
    qsort(csv->keys, (size_t)count, sizeof *csv->keys, compare_ids);
    for (const stop_key *key = csv->keys + 1; key < csv->keys + count; key++)
        if (compare_ids(key - 1, key) == 0)
            return key->row > key[-1].row ? key->row : key[-1].row;
    return -1;
}

/* Without ids, stops go by their names if those all differ, and else by their rows, from 1. */
static bool index_stops(csv_input *csv)
{
    int count = csv->stops.table->row_count;
    csv->keys = scratch(csv->input, (size_t)count, sizeof *csv->keys);
    if (!csv->keys)
        return false;
    int faulty = sort_keys(csv, csv->stops.columns[ID] >= 0 ? ID : NAME);
    if (faulty >= 0 && csv->stops.columns[ID] >= 0) {
        const char *id = role_cell(&csv->stops, faulty, ID);
        long line = enter_row(&csv->stops, faulty);
        return *id ? fail_at(csv->input, line, "id %s is given twice", id)
                   : fail_at(csv->input, line, "the stop has no id");
    }
    for (int i = 0; faulty >= 0 && i < count; i++) {
        enum {
            DIGITS = 12
        };
        char *id = scratch(csv->input, DIGITS, 1);
        if (!id)
            return false;
        snprintf(id, DIGITS, "%d", i + 1);
        csv->keys[i] = (stop_key){id, i};
    }
    return true;
}

int find_stop(const csv_input *csv, const char *id)
{
    int count = csv->stops.table->row_count;
    const stop_key *key =
        bsearch(&(stop_key){id}, csv->keys, (size_t)count, sizeof *key, compare_ids);
    if (key)
        return key->row;
    int found = -1;
    for (int i = 0; i < count && *id; i++)
        if (strcmp(role_cell(&csv->stops, i, NAME), id) == 0) {
            if (found >= 0)
                return -1;
            found = i;
        }
    return found;
}

/* Places follow the ids if those are all numbers, and else the rows. Returns each place's id. */
static const char **order_stops(csv_input *csv, bool numbered)
{
    size_t count = (size_t)csv->stops.table->row_count;
    int *order = scratch(csv->input, count, sizeof *order);
    const char **ids = scratch(csv->input, count, sizeof *ids);
    csv->row_place = scratch(csv->input, count, sizeof *csv->row_place);
    if (!order || !ids || !csv->row_place)
        return NULL;
    for (int i = 0; i < (int)count; i++) {
        const stop_key *key = &csv->keys[i];
        int place = numbered ? i : key->row;
        order[place] = key->row;
        ids[place] = key->id;
        csv->row_place[key->row] = place;
    }
    csv->stops.order = order;
    return ids;
}

static bool says_depot(const sheet *stops, int row_index, int role)
{
    plain_name name = to_plain_name(whole_span(role_cell(stops, row_index, role)));
    return is_listed(role == ID || role == NAME ? "depot" : "depot|warehouse|hub", name.text);
}

static bool mark_flagged_depots(csv_input *csv, bool *depot)
{
    const sheet *stops = &csv->stops;
    for (int i = 0; i < stops->table->row_count; i++) {
        const char *cell = role_cell(stops, i, IS_DEPOT);
        plain_name kind = to_plain_name(whole_span(role_cell(stops, i, KIND)));
        double flag = is_listed("x|depot", to_plain_name(whole_span(cell)).text);
        if (*cell && flag == 0 && !read_answer(whole_span(cell), &flag) &&
            !(ails_parse_number(cell, &flag) && (flag == 0 || flag == 1)))
            return fail_at(csv->input, enter_row(stops, i),
                           "column \"%s\" says whether the stop "
                           "is a depot, yes or no, not \"%s\"",
                           role_heading(stops, IS_DEPOT), cell);
        if (is_listed("pickup|collection|backhaul", kind.text))
            return fail_at(csv->input, enter_row(stops, i),
                           "a stop of kind \"%s\" is not supported: "
                           "all demands load the vehicle alike",
                           role_cell(stops, i, KIND));
        depot[i] |= flag == 1 || says_depot(stops, i, KIND);
    }
    return true;
}

/* With no depot marked: the stop called "depot", else the first or the only one without demand. */
static bool guess_depot(csv_input *csv, const double *demands, bool *depot)
{
    const sheet *stops = &csv->stops;
    int idle = -1;
    int idle_count = 0;
    bool named = false;
    for (int place = 0; place < stops->table->row_count; place++) {
        int i = stops->order[place];
        depot[i] = says_depot(stops, i, ID) || says_depot(stops, i, NAME);
        named |= depot[i];
        if (demands[i] == 0 || isnan(demands[i]))
            idle = idle_count++ ? idle : place;
    }
    if (named)
        return true;
    if (idle < 0 || (idle > 0 && idle_count > 1))
        return fail_at(csv->input, enter_row(stops, AILS_HEADER),
                       "it is not clear which stop is the depot, since %d have no demand; add a "
                       "column \"kind\" that says \"depot\" in its row",
                       idle_count);
    depot[stops->order[idle]] = true;
    if (idle_count > 1)
        notify(csv->input, enter_row(stops, stops->order[idle]),
               "this stop is taken as the depot, being the first of %d without demand", idle_count);
    return true;
}

static bool *find_depots(csv_input *csv, const double *demands)
{
    size_t count = (size_t)csv->stops.table->row_count;
    bool *depot = scratch(csv->input, count, sizeof *depot);
    if (!depot || !mark_flagged_depots(csv, depot))
        return NULL;
    if (!memchr(depot, true, count) && !mark_fleet_depots(csv, depot))
        return NULL;
    return memchr(depot, true, count) || guess_depot(csv, demands, depot) ? depot : NULL;
}

static bool add_position(csv_input *csv, int place)
{
    const sheet *stops = &csv->stops;
    bool globe = stops->columns[LATITUDE] >= 0;
    int first = globe ? LONGITUDE : X;
    double x, y;
    if (stops->columns[first] < 0)
        return true;
    if (!role_number(stops, stops->order[place], first, NAN, &x) ||
        !role_number(stops, stops->order[place], first + 1, NAN, &y))
        return false;
    if (globe && (fabs(y) > 90 || fabs(x) > 180))
        return ails_builder_fail(csv->input->builder,
                                 "latitudes run from -90 to 90 and longitudes from "
                                 "-180 to 180; are the two swapped, or a decimal mark lost?");
    ails_set_position(csv->input->builder, place, x, y);
    return true;
}

static bool add_stops(csv_input *csv)
{
    const sheet *stops = &csv->stops;
    ails_builder *builder = csv->input->builder;
    int count = stops->table->row_count;
    int lowest = numeric_id(csv->keys[0].id); /* ids that are text sort first */
    const char **ids = order_stops(csv, lowest >= 0);
    double *demands = scratch(csv->input, (size_t)count, sizeof *demands);
    if (!ids || !demands)
        return false;
    for (int i = 0; i < count; i++)
        if (!role_number(stops, i, DEMAND, NAN, &demands[i]))
            return false;
    const bool *depot = find_depots(csv, demands);
    for (int place = 0; depot && place < count; place++) {
        int i = stops->order[place];
        if (!add_node(csv->input, enter_row(stops, i), 0, ids[place], demands[i], depot[i]) ||
            !add_position(csv, place))
            return false;
        ails_describe_place(builder, place,
                            stops->columns[NAME] >= 0 ? role_cell(stops, i, NAME) : NULL,
                            lowest >= 0 ? numeric_id(ids[place]) - lowest : -1);
    }
    if (stops->columns[LATITUDE] >= 0)
        ails_set_metric(builder, AILS_GREAT_CIRCLE);
    return depot && ails_builder_ok(builder);
}

/* Opens a stop to every type with this name, ignoring case and spacing. */
static bool allow(csv_input *csv, span name, double *allowed)
{
    const ails_instance *draft = csv->input->draft;
    bool found = false;
    for (int exact = 1; exact >= 0 && !found; exact--)
        for (int t = 0; t < draft->type_count; t++) {
            span type = whole_span(draft->types[t]->name);
            if (exact ? span_length(type) == span_length(name) &&
                            memcmp(type.begin, name.begin, span_length(name)) == 0
                      : is_listed(to_plain_name(type).text, to_plain_name(name).text)) {
                allowed[(size_t)t * (size_t)csv->stops.table->row_count] = 1;
                found = true;
            }
        }
    return found;
}

static bool add_access(csv_input *csv)
{
    const sheet *stops = &csv->stops;
    const ails_instance *draft = csv->input->draft;
    if (stops->columns[ACCESS] < 0)
        return true;
    double *table = new_access_table(csv->input, enter_row(stops, AILS_HEADER));
    bool any = false;
    for (int place = 0; table && place < csv->stops.table->row_count; place++) {
        const char *at = role_cell(stops, stops->order[place], ACCESS);
        if (*at && allow(csv, whole_span(at), table + place)) {
            any = true;
            continue;
        }
        bool all = !*at || is_listed("all|any", to_plain_name(whole_span(at)).text);
        for (int t = 0; all && t < draft->type_count; t++)
            table[(size_t)t * (size_t)csv->stops.table->row_count + (size_t)place] = 1;
        for (any |= !all; !all && *at; at += strspn(at, "|,;+/ ")) {
            span name = trim((span){at, at + strcspn(at, "|,;+/")});
            if (!allow(csv, name, table + place))
                return fail_at(csv->input, enter_row(stops, stops->order[place]),
                               "the fleet has no vehicle type \"%.*s\"", SHOWN(name));
            at += strcspn(at, "|,;+/");
        }
    }
    return table &&
           (!any || add_data(csv->input, enter_row(stops, AILS_HEADER), "vehicles_allowed_clients",
                             "the column of allowed vehicles", AILS_PER_TYPE_NODE, 0, table));
}

static bool add_matrices(csv_input *csv)
{
    const ails_read_options *options = csv->input->options;
    ails_builder *builder = csv->input->builder;
    if (options->matrix) {
        ails_set_matrix(builder, read_csv_matrix(csv, options->matrix, false));
    }
    const double *minutes = options->durations && ails_builder_ok(builder)
                                ? read_csv_matrix(csv, options->durations, true)
                                : NULL;
    if (minutes)
        add_data(csv->input, 0, "duration", "the matrix of durations", AILS_PER_NODE_PAIR, 0,
                 minutes);
    return ails_builder_ok(builder);
}

static bool read_tables(csv_input *csv)
{
    sheet *stops = &csv->stops;
    if (!open_sheet(stops, csv->input->file, &csv->input->text) || !check_columns(csv))
        return false;
    if (stops->columns[DEMAND] < 0) {
        /* The only measure of load, whatever it is called. */
        stops->columns[DEMAND] = stops->columns[VOLUME];
        stops->columns[VOLUME] = -1;
    }
    if (!csv->input->options->fleet)
        return fail_at(csv->input, 0, "a table of stops needs a table of vehicles (--fleet)");
    return open_fleet(csv) && index_stops(csv) && add_stops(csv) && add_fleet(csv) &&
           add_role_data(stops, SERVICE, 1, "service_time", true) &&
           add_role_data(stops, OPENS, 2, "time_window", true) && add_time_ranges(stops, WINDOW) &&
           add_role_data(stops, VOLUME, 1, "volume", false) && add_access(csv) &&
           add_other_columns(stops) && add_matrices(csv);
}

bool read_csv(reader *input)
{
    csv_input csv = {input, .stops = {input, .roles = roles}};
    const char *file = input->file;
    bool good = read_tables(&csv);
    input->file = file;
    ails_table_free(csv.stops.table);
    ails_table_free(csv.fleet.table);
    return good;
}
