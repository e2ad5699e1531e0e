/* The table of stops: their kinds, depots, positions and demands. */
#include "../../common/reading/strays.h"
#include "csv.h"

/* ---- Kinds ---- */

/* An unknown word is an error in a column that says which way goods go. Elsewhere it describes. */
static bool read_kind_column(csv_input *csv, column *at)
{
    int unknown = -1;
    bool directed = false;
    for (int place = 0; place < csv->stops.count; place++) {
        const char *cell = cell_at(at, place);
        stop_kind kind = is_absent(cell) ? KIND_PLAIN : (stop_kind)find_word(at->role, cell);
        bool known = kind != KIND_UNKNOWN && kind != KIND_UNCLEAR, goods = has_goods(csv, place);
        directed |= kind == KIND_PICKUP || (goods && kind >= KIND_DELIVERY);
        if (!known && goods && (unknown < 0 || kind == KIND_UNCLEAR))
            unknown = place;
        if (kind == KIND_PICKUP && strlen(cell) <= 2)
            note_column(at, place, ": \"%s\" is read as pickup", cell);
        if (known && kind != KIND_PLAIN && !is_depot(csv, place))
            csv->kinds[place] = kind;
    }
    if (unknown >= 0 && directed)
        return refuse_column(at, unknown, ": \"%s\" is not depot, delivery, pickup or visit",
                             cell_at(at, unknown));
    if (unknown >= 0)
        note_column(at, unknown,
                    ": \"%s\" is not depot or pickup, so such a stop's demand is delivered",
                    cell_at(at, unknown));
    return true;
}

/* ---- Depots ---- */

static void mark_depot(csv_input *csv, int place)
{
    csv->kinds[place] = KIND_DEPOT;
    csv->first_depot = csv->first_depot < 0 || place < csv->first_depot ? place : csv->first_depot;
}

static bool mark_flagged_depots(csv_input *csv)
{
    const column *flags = column_of(&csv->stops, STOP_IS_DEPOT);
    for (int place = 0; place < csv->stops.count; place++) {
        const char *cell = cell_at(flags, place);
        bool flagged = reads_as("x|depot", cell);
        if (*cell && !flagged && !read_flag(cell, &flagged))
            return refuse_column(flags, place,
                                 "says whether the stop is a depot, yes or no, not \"%s\"", cell);
        if (flagged || is_depot(csv, place))
            mark_depot(csv, place);
    }
    return true;
}

/* A site without goods that costs something to open is a depot, by whatever name. So is one that
 * costs nothing, if the customers' cells are blank. One without a cost leaves that in doubt, unless
 * some depot is known. */
static void mark_priced_depots(csv_input *csv)
{
    const column *costs = column_of(&csv->stops, STOP_OPENING_COST);
    if (!costs || column_of(&csv->stops, STOP_DEMAND)->missing)
        return;
    bool blank = true;
    for (int place = 0; place < csv->stops.count; place++) {
        bool priced = !isnan(peek_number(costs, place));
        if (is_customer(csv, place))
            blank &= !priced;
        else if (!priced && !is_depot(csv, place) && csv->first_depot < 0)
            return;
    }
    for (int place = 0; place < csv->stops.count; place++) {
        double cost = peek_number(costs, place);
        if ((cost > 0 || (cost == 0 && blank)) && !is_depot(csv, place) && !is_customer(csv, place))
            mark_depot(csv, place);
    }
}

/* A name that is no stop's is refused where its column is read. */
static void mark_named_depots(csv_input *csv, const sheet *from)
{
    for (const column *at = from->columns; at < from->end; at++)
        for (int entry = 0; holds(at, HOLDS_DEPOT) && entry < from->count; entry++) {
            int place = find_stop(csv, cell_at(at, entry));
            if (place >= 0)
                mark_depot(csv, place);
        }
}

/* With no depot marked: the stop called "depot", else the first or the only one without demand. */
static bool guess_depot(csv_input *csv)
{
    const sheet *stops = &csv->stops;
    int idle = -1, idle_count = 0;
    for (int place = 0; place < stops->count; place++) {
        if (reads_as("depot", role_cell(stops, place, STOP_ID)) ||
            reads_as("depot", role_cell(stops, place, STOP_NAME)) ||
            reads_as("depot", role_cell(stops, place, STOP_PLACE)))
            mark_depot(csv, place);
        if (!has_goods(csv, place) && csv->kinds[place] != KIND_CHARGER)
            idle = idle_count++ ? idle : place;
    }
    if (csv->first_depot >= 0)
        return true;
    if (idle < 0 && csv->kinds[0] == KIND_CHARGER && !column_of(stops, STOP_KIND)) {
        mark_depot(csv, 0);
        notify(stops->input, enter_row(stops, 0),
               "this stop is taken as the depot, being the first with a charger");
        return true;
    }
    if (idle < 0 || (idle > 0 && idle_count > 1))
        return fail_at(stops->input, enter_row(stops, AILS_HEADER),
                       "it is not clear which stop is the depot, since %d have no demand; add a "
                       "column \"kind\" that says \"depot\" in its row",
                       idle_count);
    mark_depot(csv, idle);
    const char *demand = role_cell(stops, idle, STOP_DEMAND);
    if (idle_count > 1)
        notify(stops->input, enter_row(stops, idle),
               "this stop is taken as the depot, being the first of %d without demand", idle_count);
    else if (idle > 0 && *demand && is_absent(demand))
        notify(stops->input, enter_row(stops, idle),
               "this stop is taken as the depot, being the only one without demand");
    return true;
}

bool read_kinds(csv_input *csv)
{
    csv->first_depot = -1;
    if (!(csv->kinds = scratch(csv->input, (size_t)csv->stops.count, sizeof *csv->kinds)))
        return false;
    for (column *at = csv->stops.columns; at < csv->stops.end; at++)
        if (holds(at, HOLDS_KIND) && !read_kind_column(csv, at))
            return false;
    if (!mark_flagged_depots(csv) || !find_chargers(csv))
        return false;
    if (csv->first_depot < 0) {
        mark_named_depots(csv, &csv->fleet);
        mark_named_depots(csv, &csv->stops);
    }
    mark_priced_depots(csv);
    return csv->first_depot >= 0 || guess_depot(csv);
}

/* ---- Positions ---- */

bool find_positions(csv_input *csv)
{
    const sheet *stops = &csv->stops;
    const ails_read_options *options = csv->input->options;
    long line = enter_row(stops, AILS_HEADER);
    int plane = !!column_of(stops, STOP_X) + !!column_of(stops, STOP_Y);
    int globe = !!column_of(stops, STOP_LONGITUDE) + !!column_of(stops, STOP_LATITUDE);
    if (plane && globe)
        return fail_at(csv->input, line,
                       "give x and y, or latitude and longitude, but not both; --column "
                       "'HEADING=ignore' leaves a column out");
    csv->globe = globe > 0;
    csv->x = column_of(stops, globe ? STOP_LONGITUDE : STOP_X);
    csv->y = column_of(stops, globe ? STOP_LATITUDE : STOP_Y);
    bool roads = options->matrix || options->durations || column_of(&csv->fleet, FLEET_DISTANCES);
    return plane + globe == 2 || (plane + globe == 0 && roads) ||
           fail_at(csv->input, line,
                   "the stops need columns x and y, or latitude and longitude, or else a matrix "
                   "(--matrix or --durations); --column 'HEADING=x' names such a column");
}

static bool add_position(const csv_input *csv, int place)
{
    const sheet *stops = &csv->stops;
    column *axes[] = {csv->x, csv->y};
    double at[2];
    for (int i = 0; i < 2; i++) {
        if (!read_amount(axes[i], place, &at[i]))
            return false;
        if (!isfinite(at[i]))
            return fail_at(stops->input, enter_row(stops, place),
                           "column \"%s\" has no value, so the stop has no position",
                           axes[i]->title);
    }
    if (csv->globe && (fabs(at[1]) > 90 || fabs(at[0]) > 180))
        return fail_at(stops->input, enter_row(stops, place),
                       "latitudes run from -90 to 90 and longitudes from -180 to 180; are the two "
                       "swapped, or a decimal mark lost?");
    ails_set_position(stops->input->builder, place, at[0], at[1]);
    return true;
}

/* Beside a matrix of distances, a wrong position spoils only the maps. */
static bool check_strays(const csv_input *csv)
{
    stray found = find_stray(csv->input->draft, csv->globe);
    if (found.certain && !csv->distances.cells.table)
        return fail_at(csv->input, enter_row(&csv->stops, found.place), "%s", found.cause);
    if (found.place >= 0)
        notify(csv->input, enter_row(&csv->stops, found.place), "%s", found.cause);
    return true;
}

bool add_stops(csv_input *csv)
{
    const sheet *stops = &csv->stops;
    column *demands = column_of(stops, STOP_DEMAND), *names = column_of(stops, STOP_NAME);

    for (int place = 0; place < stops->count; place++) {
        const char *id = csv->ids[place];
        double demand;
        csv->depot_count += csv->kinds[place] == KIND_DEPOT;
        if (!read_amount(demands, place, &demand))
            return false;
        bool may_be_blank = demands->missing || csv->kinds[place] == KIND_VISIT ||
                            *role_cell(stops, place, STOP_PICKUP);
        if (csv->kinds[place] == KIND_PICKUP || (csv->shipment && csv->shipment[place] != 0) ||
            (isnan(demand) && may_be_blank))
            demand = 0;
        if (!add_node(csv->input, enter_row(stops, place), 0, id, demand, is_depot(csv, place)) ||
            (csv->x && !add_position(csv, place)))
            return false;
        ails_describe_place(csv->input->builder, place, names ? cell_at(names, place) : NULL,
                            csv->numbered ? numeric_id(id) - numeric_id(csv->ids[0]) : -1);
    }
    if (csv->globe)
        ails_set_metric(csv->input->builder, AILS_GREAT_CIRCLE);
    return ails_builder_ok(csv->input->builder) && check_strays(csv);
}
