/* Service and setup times that depend on the vehicle: the stops' columns that name one, as "service
 * time (Truck)" does, and the fleet's own. */
#include "csv.h"

/* Either of the two times. */
static const struct stay {
    int of_stops, of_fleet, factor; /* roles; the last may be -1 */
    column_role by_vehicle;
    const char *data;
} stays[] = {
    {STOP_SERVICE,
     FLEET_SERVICE,
     FLEET_SERVICE_FACTOR,
     {"service_time", HOLDS_LAPSE},
     "vehicles_service_time"},
    {STOP_SETUP, FLEET_SETUP, -1, {"setup_time", HOLDS_LAPSE}, "vehicles_setup_time"},
};

enum {
    STAYS = sizeof stays / sizeof *stays
};

/* Gives a column its vehicle, if its heading is that of a time with a vehicle's name in it. */
static void find_vehicle(const csv_input *csv, column *at)
{
    const lookup *names = &csv->vehicle_names;
    for (const lookup_item *name = names->items; name < names->items + names->count; name++) {
        heading rest;
        if (!read_heading_without(at, name->text, &rest) ||
            read_measure(name->text.begin).of.kind == TIME || reads_as("m", name->text.begin))
            continue;
        for (const struct stay *stay = stays; stay < stays + STAYS; stay++)
            if (find_role(stop_roles, &rest) == &stop_roles[stay->of_stops]) {
                at->name = rest;
                at->vehicle = name->text;
                give_role(at, &stay->by_vehicle);
                return;
            }
    }
}

bool find_stays(const csv_input *csv)
{
    const sheet *stops = &csv->stops;
    for (column *at = stops->columns; at < stops->end; at++) {
        if (!at->chosen &&
            (at->role ? at->role->by_vehicle : looks_like(at, NUMBER | AMOUNT) && !is_claimed(at)))
            find_vehicle(csv, at);
        for (const column *other = stops->columns; other < at; other++)
            if (at->role && at->role == other->role && holds(at, HOLDS_LAPSE) &&
                (!at->vehicle.begin || are_alike(at->vehicle, other->vehicle)))
                return refuse_column(at, AILS_HEADER, "and column \"%s\" both mean %.*s",
                                     other->title, ROLE_NAME(at->role));
    }
    return true;
}

/* A stop's own time goes before the vehicle's, and the vehicle's factor applies to either. */
static bool read_fleets_times(const csv_input *csv, const struct stay *stay, double *times)
{
    column *usual = column_of(&csv->stops, stay->of_stops),
           *own = column_of(&csv->fleet, stay->of_fleet);
    column *factors = stay->factor < 0 ? NULL : column_of(&csv->fleet, stay->factor);
    for (int entry = 0; (own || factors) && entry < csv->fleet.count; entry++) {
        double otherwise, factor, time;
        if (!read_length(own, entry, &otherwise) || !read_length(factors, entry, &factor))
            return false;
        for (int place = 0; place < csv->stops.count; place++, times++) {
            if (!read_length(usual, place, &time))
                return false;
            if (!is_depot(csv, place))
                *times = (isnan(time) ? otherwise : time) * (isnan(factor) ? 1 : factor);
        }
    }
    return true;
}

static bool read_named_times(const csv_input *csv, column *at, double *times)
{
    matches found = lookup_find(&csv->vehicle_names, at->vehicle);
    for (int place = 0; place < csv->stops.count; place++) {
        double time;
        if (!read_length(at, place, &time))
            return false;
        if (time > 0 && is_depot(csv, place))
            return refuse_column(at, place, "is for customers, and this is a depot");
        for (int i = 0; i < found.count && !isnan(time); i++)
            times[(size_t)found.first[i].value * (size_t)csv->stops.count + (size_t)place] = time;
    }
    return true;
}

static bool read_stay(csv_input *csv, const struct stay *stay)
{
    const sheet *stops = &csv->stops;
    const column *source = column_of(&csv->fleet, stay->of_fleet);
    if (!source && stay->factor >= 0)
        source = column_of(&csv->fleet, stay->factor);
    for (const column *at = stops->columns; !source && at < stops->end; at++)
        source = at->role == &stay->by_vehicle ? at : NULL;
    if (!source)
        return true;
    column in_fleet = {&csv->fleet, .title = source->title};
    derived *data = check_table_size(csv, source->from, AILS_HEADER)
                        ? derive(&in_fleet, stay->data, stops->count)
                        : NULL;
    if (!data || !read_fleets_times(csv, stay, data->values))
        return false;
    data->shape = AILS_PER_TYPE_NODE;
    for (column *at = stops->columns; at < stops->end; at++)
        if (at->role == &stay->by_vehicle && !read_named_times(csv, at, data->values))
            return false;
    return true;
}

bool read_stays(csv_input *csv)
{
    return read_stay(csv, &stays[0]) && read_stay(csv, &stays[1]);
}
