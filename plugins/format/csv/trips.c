/* The fleet's columns about several trips. */
#include "csv.h"

/* Marks the depots that a cell names. "yes" is the vehicle's own. Returns how many, or -1. */
static int read_depots(const csv_input *csv, int entry, int own, double *allowed)
{
    const column *at = column_of(&csv->fleet, FLEET_RELOAD);
    const char *cell = cell_at(at, entry);
    int place = find_stop(csv, cell), count = 0;
    bool named = is_depot(csv, place), yes = false;
    if ((!named || !says(at, "at|depot|depots")) && read_flag(cell, &yes))
        return (int)(allowed[own] = yes);
    if (named)
        return (int)(allowed[place] = 1);
    bool all = says_any(cell);
    for (place = 0; all && place < csv->stops.count; place++)
        count += (int)(allowed[place] = csv->kinds[place] == KIND_DEPOT);
    item_list names = open_list(all ? "" : cell);
    for (span name; next_item(&names, &name); allowed[place] = 1) {
        if (!find_depot(csv, at, entry,
                        keep_text(at->from, "%.*s", (int)span_length(name), name.begin), &place))
            return -1;
        count += allowed[place] == 0;
    }
    return count;
}

/* NAN if the row says nothing. */
static bool read_most_reloads(const sheet *fleet, int entry, double *most)
{
    column *trips = column_of(fleet, FLEET_TRIPS),
           *at = trips ? trips : column_of(fleet, FLEET_RELOADS);
    if (!read_amount(at, entry, most))
        return false;
    *most -= trips != NULL;
    return isnan(*most) || (*most >= 0 && *most == floor(*most)) ||
           refuse_column(at, entry, "must be a whole number, %d or more", trips != NULL);
}

/* A limit above one trip is enough to let a vehicle reload at its own depot. */
static bool read_row(const csv_input *csv, int entry, double *allowed, double *most, int *count)
{
    const sheet *fleet = &csv->fleet;
    int own = csv->vehicles[entry].depot;
    if (!read_most_reloads(fleet, entry, most))
        return false;
    memset(allowed, 0, (size_t)csv->stops.count * sizeof *allowed);
    *count = is_absent(role_cell(fleet, entry, FLEET_RELOAD))
                 ? (int)(allowed[own] = *most > 0)
                 : read_depots(csv, entry, own, allowed);
    return *count > 0 ||
           (*count == 0 &&
            (!(*most > 0) || refuse_column(column_of(fleet, FLEET_RELOAD), entry,
                                           "forbids the reloads that the limit on trips allows")));
}

bool read_trips(csv_input *csv)
{
    sheet *fleet = &csv->fleet;
    const column *trips = column_of(fleet, FLEET_TRIPS), *reloads = column_of(fleet, FLEET_RELOADS);
    const column *limits = trips ? trips : reloads, *depots = column_of(fleet, FLEET_RELOAD);
    const column *loading = column_of(fleet, FLEET_RELOAD_TIME);
    if (trips && reloads)
        return refuse_column(reloads, AILS_HEADER, "and column \"%s\" both limit the trips",
                             trips->title);
    if (!limits && !depots)
        return !loading || refuse_column(loading, AILS_HEADER,
                                         "needs a column \"max trips\" or \"reload at\"; a time "
                                         "before the only trip is the depot's service time");
    if (!check_table_size(csv, fleet, AILS_HEADER))
        return false;
    derived *allowed = derive(depots ? depots : limits, "vehicles_reload_depot", csv->stops.count);
    derived *most = derive(limits ? limits : depots, "vehicles_max_reloads", 1);
    int *counts = scratch(csv->input, (size_t)fleet->count, sizeof *counts);
    if (!allowed || !most || !counts)
        return false;
    allowed->shape = AILS_PER_TYPE_NODE;
    csv->reloads = allowed->values;
    csv->reload_counts = counts;
    for (int entry = 0; entry < fleet->count; entry++)
        if (!read_row(csv, entry, allowed->values + (size_t)entry * (size_t)csv->stops.count,
                      &most->values[entry], &counts[entry]))
            return false;
    column *fixed = column_of(fleet, FLEET_FIXED_COST);
    if (fixed && has_word("trip", fixed->name.whole.text))
        note_column(fixed, AILS_HEADER,
                    "is paid once for each vehicle, however many trips it makes");
    return true;
}
