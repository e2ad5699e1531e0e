/* Brings the tables to common units: loads to the fleet's, lengths to those of the distances, and
 * times to minutes once anything goes by the clock. A column without a unit has the common one. */
#include "../../common/text/clock.h"
#include "csv.h"

/* The columns of the stops, and then those of the fleet, until NULL. */
static column *next_column(const csv_input *csv, column *at)
{
    return at + 1 == csv->stops.end ? csv->fleet.columns : at + 1 == csv->fleet.end ? NULL : at + 1;
}

static bool holds_time(const column *at)
{
    return at->role && at->role->holds >= HOLDS_LAPSE;
}

static bool has_values(const column *at)
{
    for (int entry = 0; entry < at->from->count; entry++)
        if (peek_number(at, entry) > 0)
            return true;
    return false;
}

static void show_in(csv_input *csv, const char *quantity, const unit *shown, const unit *kept)
{
    double size = unit_factor(shown, kept);
    if (shown->kind != NO_UNIT && !isnan(size))
        ails_set_unit(csv->input->builder, quantity, shown->name, size);
}

/* Converts the vehicles' own matrices to `common`, or without one to the first unit that they name.
 * Returns that. */
static unit share_unit(csv_input *csv, content wanted, unit common)
{
    for (own_matrix *own = csv->own; own; own = own->next)
        if (holds(&own->table.body, wanted)) {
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
    return says(at, "weight|mass") ? MASS : says(at, "volume|vol|cube") ? VOLUME : NO_UNIT;
}

static bool settle_load(csv_input *csv, column *goods, column *room)
{
    dimension ours = measured_by(goods), theirs = measured_by(room);
    double factor = unit_factor(&goods->unit.of, &room->unit.of);
    bool tons = strcmp(room->unit.of.name, "tons") == 0;
    const column *vague = tons ? room : goods;
    if (isnan(factor) || (ours != NO_UNIT && theirs != NO_UNIT && ours != theirs))
        return refuse_column(goods, AILS_HEADER,
                             "and the fleet's column \"%s\" have units that cannot be reconciled; "
                             "give both one unit, or name it, as in --column '%s=%.*s (%s)'",
                             room->title, vague->title, ROLE_NAME(vague->role),
                             strcmp(vague->unit.of.name, "tons") == 0 ? "short tons" : "UNIT");
    unit common = room->unit.of.kind != NO_UNIT ? room->unit.of : goods->unit.of;
    goods->target.of = room->target.of = common;
    show_in(csv, goods->quantity, &common, &common);
    if (factor != 1)
        note_column(goods, AILS_HEADER, "is converted to %s, at %s to one", common.name,
                    ails_format_decimals(factor, 0, 9).text);
    return true;
}

/* A load that is named data, and has no capacity of its own, is kept in the unit of the demands. */
static bool settle_loads(csv_input *csv)
{
    for (column *goods = csv->stops.columns; goods; goods = next_column(csv, goods))
        for (column *room = csv->fleet.columns; goods->from == &csv->stops && room < csv->fleet.end;
             room++)
            if (goods->quantity && room->quantity && strcmp(goods->quantity, room->quantity) == 0 &&
                !settle_load(csv, goods, room))
                return false;
    for (column *at = csv->stops.columns; at; at = next_column(csv, at))
        if (holds(at, HOLDS_LOAD) && !at->quantity)
            at->target = column_of(&csv->stops, STOP_DEMAND)->target;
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
    unit common = {0};
    int prices = 0;
    for (column *at = csv->stops.columns; at; at = next_column(csv, at)) {
        prices += holds_money(at);
        if (holds_money(at) && at->unit.of.kind == MONEY && at->unit.of.size > common.size)
            common = at->unit.of;
    }
    if (prices > 1 && common.kind == MONEY && common.size < 1)
        common = (unit){MONEY, 1, "the currency"};
    for (column *at = csv->stops.columns; at; at = next_column(csv, at))
        if (holds_money(at) && at->unit.of.kind != UNKNOWN_UNIT)
            at->target.of = common;
}

/* ---- Energy ---- */

static void settle_energy(csv_input *csv)
{
    for (column *at = csv->stops.columns; at; at = next_column(csv, at)) {
        if (holds(at, HOLDS_ENERGY) || holds(at, HOLDS_CONSUMPTION))
            at->target.of = read_measure("kwh").of;
        if (holds(at, HOLDS_EFFICIENCY))
            at->target.per = read_measure("kwh").of;
        if (holds(at, HOLDS_POWER))
            at->target.of = read_measure("kw").of;
    }
}

/* ---- Time ---- */

static bool has_clock_cell(const column *at)
{
    for (int entry = 0; entry < at->from->count; entry++) {
        span cell = whole_span(cell_at(at, entry));
        double minutes;
        size_t digits = strspn(cell.begin, "0123456789");
        if (digits == span_length(cell) && *cell.begin != '0')
            continue;
        measure given;
        span ends[2];
        moment read;
        bool military = !holds(at, HOLDS_LAPSE) && digits == 4 && *cell.begin == '0';
        if (military || mentions_clock(cell.begin) || read_lapse(cell, &minutes) ||
            read_moment(cell, &read) ||
            (split_amount(cell.begin, ends, &given) && given.of.kind == TIME) ||
            (split_range(cell, ends) && (at->unit.of.kind == TIME || read_moment(ends[0], &read) ||
                                         read_moment(ends[1], &read))))
            return true;
    }
    return false;
}

static bool goes_by_clock(const column *at)
{
    if (holds(at, HOLDS_SPEED))
        return strcmp(at->unit.per.name, "h") == 0;
    if (holds(at, HOLDS_WAGE))
        return at->unit.per.kind == TIME || has_word("hourly", at->name.bare.text);
    bool named = at->unit.of.kind == TIME || at->unit.of.kind == CLOCK_DIGITS;
    /* "Opening hours" names no unit until it has cells. */
    return holds_time(at) && ((named && !holds(at, HOLDS_WINDOW)) || has_clock_cell(at));
}

/* The first column of times of day that has Unix times, or NULL. */
static column *find_unix_times(csv_input *csv)
{
    for (column *at = csv->stops.columns; at; at = next_column(csv, at))
        for (int entry = 0; holds_time(at) && !holds(at, HOLDS_LAPSE) && entry < at->from->count;
             entry++) {
            span ends[2] = {whole_span(cell_at(at, entry))};
            double number;
            moment time;
            if (span_length(ends[0]) >= 10 &&
                (!holds(at, HOLDS_WINDOW) || split_range(ends[0], ends)) &&
                read_digits(at->from, ends[0], &number, NULL) == AILS_NUMBER_READ &&
                read_unix_time(number, &time) && time.dated)
                return at;
        }
    return NULL;
}

/* Unix times serve as plain seconds, unless a speed on the globe would then be kilometres a second.
 */
static bool has_clock(csv_input *csv, bool unix_times)
{
    double speed =
        fmax(csv->input->options->speed, peek_number(column_of(&csv->fleet, FLEET_SPEED), 0));
    bool clock = csv->durations.has_lapses || csv->traffic_by_clock ||
                 (unix_times && csv->globe && !csv->distances.cells.table &&
                  !csv->durations.cells.table && !(speed > 0 && speed < 1));
    for (const own_matrix *own = csv->own; own; own = own->next)
        clock |= holds(&own->table.body, HOLDS_LAPSE) && own->table.has_lapses;
    for (column *at = csv->stops.columns; at; at = next_column(csv, at)) {
        if (holds_time(at) && strcmp(at->unit.of.name, "m") == 0)
            at->unit = read_measure("min");
        /* Kilowatts go by the hour, and so must a speed beside them. */
        clock = clock || goes_by_clock(at) ||
                (holds(at, HOLDS_POWER) && at->unit.of.kind == POWER && speed > 0);
    }
    return clock;
}

static void pay_by_the_minute(column *at)
{
    if (at->unit.per.kind == NO_UNIT && !has_word("hourly", at->name.bare.text))
        note_column(at, AILS_HEADER, "names no time, and is read per hour");
    at->unit.per = at->unit.per.kind == NO_UNIT ? read_measure("h").of : at->unit.per;
    at->target.per = read_measure("min").of;
}

/* Without a clock, all times are in one unit, whichever a speed or a matrix may name. */
static bool settle_time(csv_input *csv)
{
    column *stamps = find_unix_times(csv);
    bool clock = has_clock(csv, stamps != NULL);
    bool seconds = strcmp(csv->durations.body.unit.of.name, "s") == 0;
    for (column *at = csv->stops.columns; at; at = next_column(csv, at))
        seconds |= holds_time(at) && strcmp(at->unit.of.name, "s") == 0;
    if (stamps)
        note_column(stamps, AILS_HEADER, "is read as Unix times, so %s",
                    clock ? "times of day are in UTC"
                          : "all times are in seconds, and a speed is per second");
    const unit *driving = &csv->durations.body.unit.of;
    for (column *at = csv->stops.columns; at; at = next_column(csv, at)) {
        if (clock && holds(at, HOLDS_SPEED))
            at->target.per = read_measure("h").of;
        if (clock && holds(at, HOLDS_WAGE))
            pay_by_the_minute(at);
        if (clock && holds_time(at))
            at->target = read_measure("min");
        if (clock && stamps && holds(at, HOLDS_LAPSE) && !is_stated(&at->unit) &&
            !has_clock_cell(at) && has_values(at))
            return refuse_column(at, AILS_HEADER,
                                 "may be in minutes, or in seconds like column \"%s\"; say which, "
                                 "as in --column '%s=%.*s (s)'",
                                 stamps->title, at->title, ROLE_NAME(at->role));
        bool doubtful = clock ? seconds : driving->kind == TIME && driving->size != 1;
        if (doubtful && !stamps && holds_time(at) && !is_stated(&at->unit) && !has_clock_cell(at))
            note_column(at, AILS_HEADER, "names no unit, and is read in %s",
                        clock ? "min" : driving->name);
    }
    if (clock) {
        csv->durations.body.target = read_measure("min");
        ails_set_clock(csv->input->builder);
    }
    share_unit(csv, HOLDS_LAPSE, clock ? csv->durations.body.target.of : *driving);
    return true;
}

/* ---- Lengths ---- */

/* The part of a fleet's column that is a length, as given and as kept; false if it has none. */
static bool length_part(column *at, const unit **given, unit **kept)
{
    bool below = holds(at, HOLDS_RATE) || holds(at, HOLDS_CONSUMPTION);
    *given = below ? &at->unit.per : &at->unit.of;
    *kept = below ? &at->target.per : &at->target.of;
    return below || holds(at, HOLDS_DISTANCE) || holds(at, HOLDS_SPEED) ||
           holds(at, HOLDS_EFFICIENCY);
}

static unit unit_of_distances(csv_input *csv)
{
    column *x = csv->globe ? NULL : csv->x, *y = csv->y;
    unit plane = {0};
    if (x && (x->unit.of.kind == LENGTH || y->unit.of.kind == LENGTH))
        plane = x->target.of = y->target.of = x->unit.of.kind == LENGTH ? x->unit.of : y->unit.of;
    column *given = &csv->distances.body;
    if (given->role && !is_stated(&given->target))
        given->target = given->unit;
    if (given->role)
        return given->target.of;
    return x ? plane : read_measure("km").of;
}

/* 30 beside distances in metres is hardly meant as metres an hour. */
static bool check_pace(csv_input *csv, const unit *common)
{
    const sheet *fleet = &csv->fleet;
    const column *at = column_of(fleet, FLEET_SPEED);
    double given = csv->input->options->speed;
    double speed = given != 0 || !at || is_stated(&at->unit) ? given : peek_number(at, 0);
    if (!csv->input->draft->clock || common->kind != LENGTH ||
        !(speed > 0 && speed * common->size < 500))
        return true;
    if (given == 0)
        return refuse_column(
            at, AILS_HEADER,
            "names no unit, while distances are in %s; add --column '%s=speed (km/h)'",
            common->name, at->title);
    return fail_at(csv->input, enter_row(&csv->stops, AILS_HEADER),
                   "distances are in %s, so --speed is in %s an hour, and %s is less than a walk",
                   common->name, common->name, ails_format_number(speed).text);
}

static bool settle_lengths(csv_input *csv)
{
    const sheet *fleet = &csv->fleet;

    unit common = share_unit(csv, HOLDS_DISTANCE, unit_of_distances(csv));
    const unit *given;
    unit *kept;
    const column *named = NULL, *foreign = NULL;
    for (column *at = fleet->columns; at < fleet->end; at++) {
        if (!length_part(at, &given, &kept) || given->kind != LENGTH || !has_values(at))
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
        return refuse_column(foreign, AILS_HEADER,
                             "and column \"%s\" have different units, and the distances name none; "
                             "name it in the matrix's corner, or as in --column 'x=x (km)'",
                             named->title);
    for (column *at = fleet->columns; at < fleet->end; at++) {
        if (!length_part(at, &given, &kept))
            continue;
        if (foreign && given->kind == NO_UNIT && has_values(at))
            return refuse_column(at, AILS_HEADER,
                                 "names no unit, and may follow the distances, in %s, or column "
                                 "\"%s\"; name it, as in --column '%s=%.*s (%s%s%s)'",
                                 common.name, foreign->title, at->title, ROLE_NAME(at->role),
                                 given == &at->unit.per ? "per " : "", common.name,
                                 holds(at, HOLDS_SPEED) ? "/h" : "");
        *kept = common;
        if (holds(at, HOLDS_DISTANCE) && at->role->data)
            show_in(csv, at->role->data, given->kind == NO_UNIT ? &common : given, &common);
    }
    show_in(csv, "distance", &common, &common);
    return check_pace(csv, &common);
}

bool settle_units(csv_input *csv)
{
    for (column *at = csv->stops.columns; at; at = next_column(csv, at))
        for (int entry = 0; at->role && at->role->holds >= HOLDS_POSITION && !holds_time(at) &&
                            entry < at->from->count;
             entry++)
            take_unit_of_cell(at, entry);
    settle_money(csv);
    settle_energy(csv);
    return settle_time(csv) && settle_loads(csv) && (csv->times_only || settle_lengths(csv));
}
