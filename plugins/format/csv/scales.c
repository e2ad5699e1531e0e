/* Brings the tables to common units: loads to the fleet's, lengths to those of the distances, and
 * times to minutes once anything goes by the clock. A column without a unit has the common one. */
#include "../../common/text/clock.h"
#include "csv.h"

#include <string.h>

/* The columns of both sheets from index 0, until NULL. */
static column *column_at(csv_input *csv, int index, const sheet **owner)
{
    int stop_columns = csv->stops.table->column_count;
    *owner = index < stop_columns ? &csv->stops : &csv->fleet;
    index -= index < stop_columns ? 0 : stop_columns;
    return index < (*owner)->table->column_count ? &(*owner)->columns[index] : NULL;
}

static bool holds(const column *at, content wanted)
{
    return at->role && at->role->holds == wanted;
}

static bool holds_time(const column *at)
{
    return holds(at, HOLDS_LAPSE) || holds(at, HOLDS_MOMENT);
}

static void show_in(csv_input *csv, const char *quantity, const unit *shown, const unit *kept)
{
    double size = unit_factor(shown, kept);
    if (shown->kind != NO_UNIT && !isnan(size))
        ails_set_unit(csv->input->builder, quantity, shown->name, size);
}

/* Converts the vehicles' own matrices to `common`, or without one to the first unit that they name.
 * Returns that. */
static unit share_unit(csv_input *csv, content holds, unit common)
{
    for (own_matrix *own = csv->own; own; own = own->next)
        if (own->holds == holds) {
            common = common.kind == NO_UNIT ? own->table.body.unit.of : common;
            own->table.body.target.of = common;
        }
    return common;
}

/* ---- Loads ---- */

/* A heading may say what it measures without naming a unit. */
static dimension measured_by(const column *at)
{
    if (at->unit.of.kind != NO_UNIT || at->chosen)
        return at->unit.of.kind;
    if (has_word("weight|mass", at->name.stem.text))
        return MASS;
    return has_word("volume|vol|cube", at->name.stem.text) ? VOLUME : NO_UNIT;
}

static bool settle_load(csv_input *csv, column *goods, column *room, const char *quantity)
{
    dimension ours = measured_by(goods), theirs = measured_by(room);
    double factor = unit_factor(&goods->unit.of, &room->unit.of);
    bool tons = strcmp(room->unit.of.name, "tons") == 0;
    const column *vague = tons ? room : goods;
    if (isnan(factor) || (ours != NO_UNIT && theirs != NO_UNIT && ours != theirs))
        return refuse_column(&csv->stops, AILS_HEADER, goods,
                             "and the fleet's column \"%s\" have units that cannot be reconciled; "
                             "give both one unit, or name it, as in --column '%s=%.*s (%s)'",
                             room->title, vague->title, (int)strcspn(vague->role->names, "|"),
                             vague->role->names,
                             strcmp(vague->unit.of.name, "tons") == 0 ? "short tons" : "UNIT");
    unit common = room->unit.of.kind != NO_UNIT ? room->unit.of : goods->unit.of;
    goods->target.of = room->target.of = common;
    show_in(csv, quantity, &common, &common);
    if (factor != 1)
        note_column(&csv->stops, AILS_HEADER, goods, "is converted to %s, at %s to one",
                    common.name, ails_format_decimals(factor, 0, 9).text);
    return true;
}

static bool settle_loads(csv_input *csv)
{
    const sheet *stops = &csv->stops, *fleet = &csv->fleet;
    for (column *goods = stops->columns; goods < stops->columns + stops->table->column_count;
         goods++)
        for (column *room = fleet->columns; room < fleet->columns + fleet->table->column_count;
             room++) {
            if (!holds(goods, HOLDS_LOAD) || !holds(room, HOLDS_LOAD))
                continue;
            if (strcmp(goods->quantity, room->quantity) == 0 &&
                !settle_load(csv, goods, room, goods->quantity))
                return false;
        }
    return true;
}

/* ---- Money ---- */

static bool holds_money(const column *at)
{
    return holds(at, HOLDS_PRICE) || holds(at, HOLDS_RATE) || holds(at, HOLDS_WAGE);
}

/* Costs come in the currency of the first price, and never in its cents. */
static void settle_money(csv_input *csv)
{
    const sheet *owner;
    column *at;
    unit common = {0};
    int prices = 0;
    for (int i = 0; (at = column_at(csv, i, &owner)); i++) {
        prices += holds_money(at);
        if (holds_money(at) && at->unit.of.kind == MONEY && at->unit.of.size > common.size)
            common = at->unit.of;
    }
    if (prices > 1 && common.kind == MONEY && common.size < 1)
        common = (unit){MONEY, 1, "the currency"};
    for (int i = 0; (at = column_at(csv, i, &owner)); i++)
        if (holds_money(at) && at->unit.of.kind != UNKNOWN_UNIT)
            at->target.of = common;
}

/* ---- Time ---- */

static bool has_clock_cell(const sheet *from, const column *at)
{
    for (int entry = 0; entry < from->count; entry++) {
        span cell = whole_span(cell_at(from, entry, at));
        double minutes;
        size_t digits = strspn(cell.begin, "0123456789");
        if (digits == span_length(cell) && *cell.begin != '0')
            continue;
        measure given;
        span ends[2];
        moment read;
        bool military = holds(at, HOLDS_MOMENT) && digits == 4 && *cell.begin == '0';
        if (military || mentions_clock(cell.begin) || read_lapse(cell, &minutes) ||
            read_moment(cell, &read) ||
            (split_amount(cell.begin, ends, &given) && given.of.kind == TIME) ||
            (split_range(cell, ends) && (at->unit.of.kind == TIME || read_moment(ends[0], &read) ||
                                         read_moment(ends[1], &read))))
            return true;
    }
    return false;
}

static bool goes_by_clock(const sheet *from, const column *at)
{
    if (holds(at, HOLDS_SPEED))
        return strcmp(at->unit.per.name, "h") == 0;
    if (holds(at, HOLDS_WAGE))
        return at->unit.per.kind == TIME || has_word("hourly", at->name.bare.text);
    bool named = at->unit.of.kind == TIME || at->unit.of.kind == CLOCK_DIGITS;
    /* "Opening hours" names no unit until it has cells. */
    if (holds_time(at))
        return (named && at->role != &stop_roles[STOP_WINDOW] &&
                at->role != &fleet_roles[FLEET_WINDOW]) ||
               has_clock_cell(from, at);
    return false;
}

static bool matrix_goes_by_clock(matrix *durations)
{
    for (int i = 0; durations->cells.table && i < durations->cells.table->column_count; i++)
        for (int entry = 0; entry < durations->cells.count; entry++) {
            durations->body.index = i;
            const char *cell = cell_at(&durations->cells, entry, &durations->body);
            if (durations->body.unit_in_cells ||
                (cell[strspn(cell, ".,0123456789")] && read_lapse(whole_span(cell), &(double){0})))
                return true;
        }
    return false;
}

static void pay_by_the_minute(const sheet *owner, column *at)
{
    if (at->unit.per.kind == NO_UNIT && !has_word("hourly", at->name.bare.text))
        note_column(owner, AILS_HEADER, at, "names no time, and is read per hour");
    at->unit.per = at->unit.per.kind == NO_UNIT ? read_measure("h").of : at->unit.per;
    at->target.per = read_measure("min").of;
}

/* Without a clock, all times are in one unit, whichever a speed or a matrix may name. */
static void settle_time(csv_input *csv)
{
    const sheet *owner;
    column *at;
    bool clock = matrix_goes_by_clock(&csv->durations);
    for (own_matrix *own = csv->own; own; own = own->next)
        clock = clock || (own->holds == HOLDS_LAPSE && matrix_goes_by_clock(&own->table));
    bool seconds = strcmp(csv->durations.body.unit.of.name, "s") == 0;
    for (int i = 0; (at = column_at(csv, i, &owner)); i++) {
        if (holds_time(at) && strcmp(at->unit.of.name, "m") == 0)
            at->unit = read_measure("min");
        clock = clock || goes_by_clock(owner, at);
        seconds |= holds_time(at) && strcmp(at->unit.of.name, "s") == 0;
    }
    const unit *driving = &csv->durations.body.unit.of;
    for (int i = 0; (at = column_at(csv, i, &owner)); i++) {
        if (clock && holds(at, HOLDS_SPEED))
            at->target.per = read_measure("h").of;
        if (clock && holds(at, HOLDS_WAGE))
            pay_by_the_minute(owner, at);
        if (clock && holds_time(at))
            at->target = read_measure("min");
        bool doubtful = clock ? seconds : driving->kind == TIME && driving->size != 1;
        if (doubtful && holds_time(at) && !is_stated(&at->unit) && !has_clock_cell(owner, at))
            note_column(owner, AILS_HEADER, at, "names no unit, and is read in %s",
                        clock ? "min" : driving->name);
    }
    if (clock) {
        csv->durations.body.target = read_measure("min");
        ails_set_clock(csv->input->builder);
    }
    share_unit(csv, HOLDS_LAPSE, clock ? csv->durations.body.target.of : *driving);
}

/* ---- Lengths ---- */

/* The part of a fleet's column that is a length, as given and as kept; false if it has none. */
static bool length_part(column *at, const unit **given, unit **kept)
{
    bool below = holds(at, HOLDS_RATE);
    *given = below ? &at->unit.per : &at->unit.of;
    *kept = below ? &at->target.per : &at->target.of;
    return below || holds(at, HOLDS_DISTANCE) || holds(at, HOLDS_SPEED);
}

static unit unit_of_distances(csv_input *csv)
{
    column *x = column_of(&csv->stops, STOP_X), *y = column_of(&csv->stops, STOP_Y);
    unit plane = {0};
    if (x && (x->unit.of.kind == LENGTH || y->unit.of.kind == LENGTH))
        plane = x->target.of = y->target.of = x->unit.of.kind == LENGTH ? x->unit.of : y->unit.of;
    if (csv->distances.cells.table) {
        csv->distances.body.target = csv->distances.body.unit;
        return csv->distances.body.unit.of;
    }
    return x ? plane : read_measure("km").of;
}

static bool has_values(const sheet *from, const column *at)
{
    for (int entry = 0; entry < from->count; entry++)
        if (peek_number(from, entry, at) > 0)
            return true;
    return false;
}

/* 30 beside distances in metres is hardly meant as metres an hour. */
static bool check_pace(csv_input *csv, const unit *common)
{
    const sheet *fleet = &csv->fleet;
    const column *at = column_of(fleet, FLEET_SPEED);
    double given = csv->input->options->speed;
    double speed = given != 0 || !at || is_stated(&at->unit) ? given : peek_number(fleet, 0, at);
    if (!csv->input->draft->clock || common->kind != LENGTH ||
        !(speed > 0 && speed * common->size < 500))
        return true;
    if (given == 0)
        return refuse_column(
            fleet, AILS_HEADER, at,
            "names no unit, while distances are in %s; add --column '%s=speed (km/h)'",
            common->name, at->title);
    return fail_at(csv->input, enter_row(&csv->stops, AILS_HEADER),
                   "distances are in %s, so --speed is in %s an hour, and %s is less than a walk",
                   common->name, common->name, ails_format_number(speed).text);
}

static bool settle_lengths(csv_input *csv)
{
    const sheet *fleet = &csv->fleet;
    column *end = fleet->columns + fleet->table->column_count;
    unit common = share_unit(csv, HOLDS_DISTANCE, unit_of_distances(csv));
    const unit *given;
    unit *kept;
    const column *named = NULL, *foreign = NULL;
    for (column *at = fleet->columns; at < end; at++) {
        if (!length_part(at, &given, &kept) || given->kind != LENGTH || !has_values(fleet, at))
            continue;
        /* That of "cost per 100 km" is the kilometre. */
        unit plain = read_measure(given->name + strspn(given->name, "0123456789")).of;
        if (common.kind == NO_UNIT) {
            common = plain;
            named = at;
        } else if (unit_factor(&plain, &common) != 1) {
            foreign = at;
        }
    }
    if (named && foreign)
        return refuse_column(fleet, AILS_HEADER, foreign,
                             "and column \"%s\" have different units, and the distances name none; "
                             "name it in the matrix's corner, or as in --column 'x=x (km)'",
                             named->title);
    for (column *at = fleet->columns; at < end; at++) {
        if (!length_part(at, &given, &kept))
            continue;
        if (foreign && given->kind == NO_UNIT && has_values(fleet, at))
            return refuse_column(fleet, AILS_HEADER, at,
                                 "names no unit, and may follow the distances, in %s, or column "
                                 "\"%s\"; name it, as in --column '%s=%.*s (%s%s%s)'",
                                 common.name, foreign->title, at->title,
                                 (int)strcspn(at->role->names, "|"), at->role->names,
                                 holds(at, HOLDS_RATE) ? "per " : "", common.name,
                                 holds(at, HOLDS_SPEED) ? "/h" : "");
        *kept = common;
        if (holds(at, HOLDS_DISTANCE))
            show_in(csv, at->role->data, given->kind == NO_UNIT ? &common : given, &common);
    }
    show_in(csv, "distance", &common, &common);
    return check_pace(csv, &common);
}

bool settle_units(csv_input *csv)
{
    const sheet *owner;
    column *at;
    for (int i = 0; (at = column_at(csv, i, &owner)); i++)
        if (at->role && !holds(at, HOLDS_TEXT) && !holds(at, HOLDS_NUMBER) && !holds_time(at))
            find_unit_in_cells(owner, at);
    settle_money(csv);
    settle_time(csv);
    return settle_loads(csv) && settle_lengths(csv);
}
