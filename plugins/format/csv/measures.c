/* Pairs each load of the stops with a capacity of the fleet, by what their headings say they
 * measure.
 */
#include "csv.h"

/* Words that may stand beside a unit such as "crates" in the heading of a load or a capacity. */
static const char load_words[] = "max|total|num|no_of|number_of|qty";

static bool is_counted(const column *at)
{
    return !at->role && !at->chosen && !at->ignored && at->name.unit.of.kind == COUNTED &&
           at->name.unit.per.kind == NO_UNIT &&
           (!*at->name.stem.text || is_listed(load_words, at->name.stem.text));
}

/* A column of these roles, or with -1 one such as "crates" that has none, for a measure. */
static column *find_measure(const sheet *from, const char *what, int role, int other_role)
{
    for (column *at = from->columns; at < from->end; at++)
        if ((has_role(at, role) || (other_role < 0 ? is_counted(at) : has_role(at, other_role))) &&
            strcmp(measure_of(at), what) == 0)
            return at;
    return NULL;
}

/* The demand goes with the capacity in its own measure, whichever has the likelier heading. */
static void pair_demand(const csv_input *csv)
{
    const sheet *stops = &csv->stops, *fleet = &csv->fleet;
    column *demand = column_of(stops, STOP_DEMAND), *capacity = column_of(fleet, FLEET_CAPACITY);
    column *same = find_measure(fleet, measure_of(demand), FLEET_CAPACITY, FLEET_MEASURE);
    if (!same && find_measure(stops, measure_of(capacity), STOP_MEASURE, STOP_MEASURE))
        for (same = fleet->columns;
             same < fleet->end &&
             (!has_role(same, FLEET_MEASURE) ||
              find_measure(stops, measure_of(same), STOP_MEASURE, STOP_MEASURE));)
            same++;
    if (same && same < fleet->end && same != capacity) {
        capacity->role = same->role;
        same->role = &fleet_roles[FLEET_CAPACITY];
    }
    demand->quantity = column_of(fleet, FLEET_CAPACITY)->quantity = "demand";
}

static bool pair_measure(const csv_input *csv, column *goods)
{
    const sheet *stops = &csv->stops, *fleet = &csv->fleet;
    column *room = find_measure(fleet, measure_of(goods), FLEET_MEASURE, -1);
    if (!goods->role && (!room || is_claimed(goods)))
        return true;
    if (!room || room->quantity)
        return refuse_column(goods, AILS_HEADER,
                             "and column \"%s\" both mean demand, and the fleet has no capacity of "
                             "its own for each",
                             column_of(stops, STOP_DEMAND)->title);
    give_role(goods, &stop_roles[STOP_MEASURE]);
    give_role(room, &fleet_roles[FLEET_MEASURE]);
    plain_name name = to_plain_name(whole_span(measure_of(goods)));
    goods->quantity = room->quantity = keep_text(
        stops, "demand_%s", *name.text ? name.text : keep_text(stops, "%d", goods->index + 1));
    room->data = keep_text(stops, "vehicles_capacity_%s", goods->quantity + strlen("demand_"));
    return true;
}

static bool pair_pickup(const sheet *stops, column *pickup)
{
    const char *what = measure_of(pickup);
    const column *demand = column_of(stops, STOP_DEMAND);
    const column *load = find_measure(stops, what, STOP_DEMAND, STOP_MEASURE);
    if (!load && strcmp(what, "volume") == 0)
        load = column_of(stops, STOP_VOLUME);
    if (!load && (!*what || !*measure_of(demand)))
        load = demand;
    if (!load)
        return refuse_column(pickup, AILS_HEADER,
                             "is in a measure that no column of deliveries has");
    pickup->quantity = load->quantity;
    if (!is_stated(&pickup->unit))
        pickup->unit = load->unit;
    return true;
}

/* Visits that carry nothing need neither demands nor capacities. */
static bool check_missing_loads(const csv_input *csv)
{
    const sheet *stops = &csv->stops, *fleet = &csv->fleet;
    bool loaded = column_of(stops, STOP_PICKUP) != NULL;
    for (int place = 0; place < stops->count && !loaded; place++)
        loaded = has_goods(csv, place);
    if (column_of(fleet, FLEET_CAPACITY)->missing)
        return !loaded ||
               fail_at(
                   csv->input, enter_row(fleet, AILS_HEADER),
                   "the fleet needs a column \"capacity\"; --column 'HEADING=capacity' names it");
    if (column_of(stops, STOP_DEMAND)->missing)
        notify(
            csv->input, enter_row(stops, AILS_HEADER),
            "no column \"demand\" has values, so nothing is delivered; --column 'HEADING=demand' "
            "names it");
    return true;
}

bool pair_measures(csv_input *csv)
{
    const sheet *stops = &csv->stops, *fleet = &csv->fleet;
    if (!check_missing_loads(csv))
        return false;
    pair_demand(csv);
    for (int i = 0; i < 2; i++) {
        column *volume = i ? column_of(fleet, FLEET_VOLUME) : column_of(stops, STOP_VOLUME);
        if (volume)
            volume->quantity = "volume";
    }
    for (column *at = stops->columns; at < stops->end; at++)
        if ((has_role(at, STOP_MEASURE) || is_counted(at)) && !pair_measure(csv, at))
            return false;
    for (column *at = stops->columns; at < stops->end; at++)
        if (has_role(at, STOP_PICKUP) && !pair_pickup(stops, at))
            return false;
    for (column *at = fleet->columns; at < fleet->end; at++)
        if (has_role(at, FLEET_MEASURE) && !at->quantity)
            return refuse_column(at, AILS_HEADER,
                                 "and column \"%s\" both mean capacity, and the stops have no load "
                                 "of their own for each",
                                 column_of(fleet, FLEET_CAPACITY)->title);
    return true;
}
