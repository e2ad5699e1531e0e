/* Where each stop's goods go: to it from a depot, from it to a depot, or as a shipment from it to
 * another stop. */
#include "csv.h"

bool is_customer(const csv_input *csv, int place)
{
    for (const column *at = csv->stops.columns; at < csv->stops.end; at++) {
        const char *cell = cell_at(at, place);
        bool load = holds(at, HOLDS_LOAD) && !has_role(at, STOP_DEPOT_CAPACITY);
        if ((load && fabs(peek_number(at, place)) > 0) ||
            (holds(at, HOLDS_KIND) && *cell && !is_depot(csv, place) &&
             find_word(at->role, cell) != KIND_UNKNOWN))
            return true;
    }
    return false;
}

/* ---- Shipments ---- */

static bool pair_stops(csv_input *csv, int pickup, int delivery, int entry, const column *at)
{
    size_t count = (size_t)csv->stops.count;
    if (!csv->shipment) {
        csv->shipment = scratch(csv->input, count, sizeof *csv->shipment);
        csv->other_end = scratch(csv->input, count, sizeof *csv->other_end);
    }
    if (!csv->shipment || !csv->other_end)
        return false;
    if (csv->shipment[pickup] > 0 && csv->other_end[pickup] == delivery)
        return true;
    if (pickup == delivery || csv->shipment[pickup] != 0 || csv->shipment[delivery] != 0)
        return refuse_column(
            at, entry, ": a shipment has one pickup and one delivery, each on a row of its own");
    if (is_depot(csv, pickup) || is_depot(csv, delivery))
        return refuse_column(
            at, entry, ": a depot cannot be an end of a shipment; give that end a row of its own");
    if (csv->kinds[delivery] == KIND_PICKUP || csv->kinds[pickup] == KIND_DELIVERY)
        return refuse_column(at, entry, "has %s as a pickup for %s, which their kinds deny",
                             csv->ids[pickup], csv->ids[delivery]);
    csv->shipment[delivery] = -(csv->shipment[pickup] = pickup + 1);
    csv->other_end[csv->other_end[pickup] = delivery] = pickup;
    return true;
}

/* A column in which one end names the other. What it says of a depot is for access.c. */
static bool pair_named(csv_input *csv, int role)
{
    const column *at = column_of(&csv->stops, role);
    bool pickups = role == STOP_DELIVER_TO;
    for (int place = 0; at && place < csv->stops.count; place++) {
        const char *cell = cell_at(at, place);
        int other = find_stop(csv, cell);
        if (pickups && is_depot(csv, other) && csv->kinds[place] == KIND_PLAIN &&
            !column_of(&csv->stops, STOP_PICKUP))
            csv->kinds[place] = KIND_PICKUP;
        if (other < 0 ? is_absent(cell) : is_depot(csv, other))
            continue;
        if (other < 0)
            return refuse_column(
                at, place, ": this stop has no %s, since \"%s\" is not the id or name of one stop",
                pickups ? "delivery" : "pickup", cell);
        if (!pair_stops(csv, pickups ? place : other, pickups ? other : place, place, at))
            return false;
    }
    return true;
}

/* By its kind, or since all that it has is an amount under "pickup". */
static bool only_collects(const csv_input *csv, int place)
{
    return csv->kinds[place] == KIND_PICKUP ||
           (!has_goods(csv, place) && peek_number(column_of(&csv->stops, STOP_PICKUP), place) > 0);
}

/* Whether goods move between the rows of an order: it has a pickup, and a delivery elsewhere. */
static bool moves_goods(const csv_input *csv, matches rows)
{
    const lookup_item *end = rows.first + rows.count, *pickup = rows.first;
    while (pickup < end && !only_collects(csv, pickup->value))
        pickup++;
    for (const lookup_item *row = rows.first; pickup < end && row < end; row++)
        if (!only_collects(csv, row->value) && !is_depot(csv, row->value) &&
            (!csv->x || !is_same_position(csv, pickup->value, row->value)))
            return true;
    return false;
}

/* A column in which both ends have one number. Under a heading such as "order", other rows may have
 * numbers too. */
static bool pair_numbered(csv_input *csv, column *at)
{
    lookup numbers;
    bool orders = !at->role;
    if (!index_column(at, &numbers))
        return false;
    for (int place = 0; place < csv->stops.count; place++) {
        const char *cell = cell_at(at, place);
        matches rows = lookup_find(&numbers, whole_span(cell));
        if (is_absent(cell) || rows.first->value < place || (orders && !moves_goods(csv, rows)))
            continue;
        int other = rows.first[rows.count > 1].value;
        bool first = csv->kinds[place] == KIND_PICKUP;
        if (rows.count > 2)
            return refuse_column(
                at, rows.first[2].value,
                ": shipment \"%s\" has more than two rows; give each pickup and its "
                "one delivery a number of their own, on rows that may share a position",
                cell);
        if (first == (csv->kinds[other] == KIND_PICKUP))
            return refuse_column(at, place,
                                 ": shipment \"%s\" has no %s; it needs two rows, one of them of "
                                 "kind \"pickup\"",
                                 cell, first ? "delivery" : "pickup");
        if (!at->role) {
            at->role = &stop_roles[STOP_SHIPMENT];
            note_role(at);
        }
        if (!pair_stops(csv, first ? place : other, first ? other : place, place, at))
            return false;
    }
    return true;
}

/* Whether a column "shipment" or "deliver to" only holds references or addressees: it does if no
 * stop is a pickup, and nothing else sets its rows apart. */
static bool only_describes(const csv_input *csv, const column *at)
{
    int deliveries = 0, blank = 0, named = 0;
    for (int place = 0; place < csv->stops.count; place++) {
        const char *cell = cell_at(at, place);
        if (csv->kinds[place] == KIND_PICKUP)
            return false;
        deliveries += *cell && csv->kinds[place] == KIND_DELIVERY;
        blank += !*cell && !is_depot(csv, place);
        int other = holds(at, HOLDS_STOP) && !named ? find_stop(csv, cell) : -1;
        named += other >= 0 && other != place;
    }
    return holds(at, HOLDS_STOP) ? named == 0 : deliveries == 0 || blank == 0;
}

bool find_shipments(csv_input *csv)
{
    const sheet *stops = &csv->stops;
    for (int role = STOP_SHIPMENT; role <= STOP_DELIVER_TO; role++) {
        column *at = column_of(stops, role);
        if (at && !at->chosen && only_describes(csv, at))
            at->role = NULL;
    }
    column *numbers = column_of(stops, STOP_SHIPMENT);
    if ((numbers && !pair_numbered(csv, numbers)) || !pair_named(csv, STOP_DELIVER_TO) ||
        !pair_named(csv, STOP_PICKUP_FROM))
        return false;
    for (column *at = stops->columns; at < stops->end && !csv->shipment; at++)
        if (!at->role && !at->chosen && is_order_number(&at->name) && !is_claimed(at) &&
            !pair_numbered(csv, at))
            return false;
    return true;
}

/* ---- Amounts ---- */

static bool add_amount(const column *at, const char *prefix, int place, double amount)
{
    bool plain = strcmp(prefix, "pickup") == 0 && strcmp(at->quantity, "demand") == 0;
    char name[3 * NAME_ROOM];
    snprintf(name, sizeof name, plain ? "%s" : "%s_%s", prefix, at->quantity);
    derived *data = derive(at, name, 1);
    if (!data)
        return false;
    data->values[place] = amount + (isnan(data->values[place]) ? 0 : data->values[place]);
    return true;
}

/* Its size may stand at either end or at both, and below 0 at the delivery. */
static bool add_shipped(csv_input *csv, column *at, int pickup, double size)
{
    int delivery = csv->other_end[pickup];
    double arriving;
    if (!read_amount(at, delivery, &arriving))
        return false;
    arriving = fabs(arriving);
    if (size > 0 && arriving > 0 && size != arriving)
        return refuse_column(at, delivery, "differs from what its pickup, %s, has",
                             csv->ids[pickup]);
    size = fmax(fmax(size, arriving), 0);
    return add_amount(at, "shipment", pickup, size) && add_amount(at, "shipment", delivery, -size);
}

static bool read_load(csv_input *csv, column *at)
{
    const sheet *stops = &csv->stops;
    bool collected = has_role(at, STOP_PICKUP);
    if (!collected && !has_role(at, STOP_DEMAND)) {
        at->data = at->quantity;
        if (!(at->values = scratch(csv->input, (size_t)stops->count, sizeof *at->values)))
            return false;
    }
    for (int place = 0; place < stops->count; place++) {
        double amount, shipment = csv->shipment && !collected ? csv->shipment[place] : 0;
        bool collection = collected || csv->kinds[place] == KIND_PICKUP;
        if (shipment < 0 || !(at->values || collection || shipment > 0))
            continue;
        if (!read_amount(at, place, &amount))
            return false;
        if (amount < 0)
            return refuse_column(at, place, "is negative");
        if (shipment > 0 ? !add_shipped(csv, at, place, amount)
                         : collection && !isnan(amount) && !add_amount(at, "pickup", place, amount))
            return false;
        if (shipment == 0 && !collection) {
            at->values[place] = amount;
            if (isnan(amount) && !is_depot(csv, place))
                note_absence(at, place);
        }
    }
    return true;
}

bool read_goods(csv_input *csv)
{
    sheet *stops = &csv->stops;
    for (column *at = stops->columns; at < stops->end; at++)
        if (at->quantity && !read_load(csv, at))
            return false;
    const column *source = NULL;
    for (int role = STOP_SHIPMENT; role <= STOP_PICKUP_FROM && !source; role++)
        source = column_of(stops, role);
    derived *ends = csv->shipment ? derive(source, "shipment_end", 1) : NULL;
    if (ends)
        ends->values = csv->shipment;
    return ails_builder_ok(csv->input->builder);
}
