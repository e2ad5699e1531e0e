/* The columns that have no role. Numbers become named data, which a plugin must claim; text is
 * passed over, unless its heading or its cells make it look like a rule. */
#include "../../common/text/clock.h"
#include "csv.h"

#include <string.h>
#include <strings.h>

enum {
    SAMPLE = 50 /* the cells that show whether a column holds names */
};

/* Headings that never change the problem, even over numbers. */
static const char descriptive[] =
    "address|street|house_number|city|town|state|region|county|country|zip|zip_code|postcode|"
    "postal_code|phone|phone_number|telephone|tel|mobile|email|e_mail|contact|note|notes|comment|"
    "comments|remark|remarks|description|instructions|reference|ref|order|order_no|order_number|"
    "order_id|account|invoice|date|driver|make|model|year|colour|color|index|unnamed_0";

/* Words in headings. */
static const char rule_words[] =
    "skill|skills|requires|required|requirement|requirements|priority|restriction|restrictions|"
    "forbidden|excluded|banned|window|slot|timeslot";
static const char window_words[] =
    "slot|slots|timeslot|window|windows|tw|hours|time|times|open|opening|delivery|receiving|"
    "appointment|availability|available";
static const char contrary_words[] =
    "closed|closure|lunch|break|pause|no|not|except|blocked|avoid|unavailable|ban|quiet|peak|"
    "pickup|collection|preferred|previous|last|driver|2|second|alternative";
static const char deadline_words[] = "due|by|before|after|earliest|latest|until";
static const char stamp_words[] =
    "created|updated|modified|ordered|booked|placed|exported|timestamp";
static const char opening_words[] =
    "start|starts|starts_at|from|opens|open|earliest|begin|departure|depart|leaves|shift_from";
static const char closing_words[] =
    "end|ends|ends_at|to|until|closes|close|latest|finish|return|returns|back|shift_to";
static const char ending_words[] = "end|ends|finish|finishes|destination|final|return|returns";

/* Words in cells. */
static const char weekdays[] = "mon|tue|wed|thu|fri|sat|sun|monday|tuesday|wednesday|thursday|"
                               "friday|saturday|sunday";
static const char withdrawals[] = "in_repair|repair|maintenance|in_maintenance|out_of_service|off_"
                                  "road|inactive|unavailable|cancelled|canceled|on_hold";

/* How many of a column's cells are of each kind. */
typedef struct census {
    int filled;
    int values;       /* numbers, times of day, yes and no */
    int answers;      /* yes and no */
    int amounts;      /* numbers with a unit other than money */
    int mentions;     /* of a time, anywhere in text */
    int ranges;       /* of times */
    int plain_ranges; /* of numbers up to 24 */
    int weekdays, withdrawn;
    int dates, stamps; /* without a time, and with one */
} census;

static bool is_value(span cell, double *value)
{
    return read_number(cell, (decimal_marks){0}, value) != AILS_NOT_A_NUMBER ||
           read_clock(cell, value) || read_answer(cell, value);
}

static bool is_hour(span text)
{
    double hour;
    return read_number(text, (decimal_marks){0}, &hour) == AILS_NUMBER_READ && hour <= 24;
}

static void count_text(census *seen, span cell)
{
    span ends[2];
    moment time;
    measure given;
    seen->mentions += mentions_clock(cell.begin) ||
                      is_listed("am|pm|morning|afternoon|evening", to_plain_name(cell).text);
    seen->weekdays += has_word(weekdays, to_plain_name(cell).text);
    seen->withdrawn += is_listed(withdrawals, to_plain_name(cell).text);
    if (!strpbrk(cell.begin, "0123456789"))
        return;
    if (read_moment(cell, &time)) {
        seen->dates += !time.timed || time.minutes == 0;
        seen->stamps += time.timed && time.minutes > 0;
        seen->mentions -= time.timed && time.minutes == 0 && mentions_clock(cell.begin);
    } else if (split_range(cell, ends)) {
        seen->ranges +=
            read_moment(ends[0], &time) || read_moment(ends[1], &time) ||
            (span_length(ends[0]) == 4 && span_length(ends[1]) == 4 && *cell.begin == '0');
        seen->plain_ranges += is_hour(ends[0]) && is_hour(ends[1]);
    } else if (split_amount(cell.begin, ends, &given)) {
        seen->amounts += given.of.kind != MONEY;
    }
}

static census take_census(const sheet *from, const column *at)
{
    census seen = {0};
    for (int entry = 0; entry < from->count; entry++) {
        span cell = whole_span(cell_at(from, entry, at));
        double value;
        if (read_absence(cell.begin, &value))
            continue;
        seen.filled++;
        seen.mentions += read_clock(cell, &value);
        seen.answers += read_answer(cell, &value);
        if (is_value(cell, &value))
            seen.values++;
        else
            count_text(&seen, cell);
    }
    return seen;
}

static bool mostly(const census *seen, int count)
{
    return count > 0 && 2 * count >= seen->filled;
}

static bool is_descriptive(const column *at)
{
    return is_listed(descriptive, at->name.whole.text) ||
           is_listed(descriptive, at->name.bare.text);
}

static bool says(const column *at, const char *words)
{
    return has_word(words, at->name.stem.text) || has_word(words, at->name.whole.text);
}

/* ---- Roles by cells ---- */

/* Whether the first cells name stops, and do more than say yes or no. */
static bool names_stops(const csv_input *csv, const sheet *from, const column *at)
{
    bool any = false;
    for (int entry = 0, tried = 0; entry < from->count && tried < SAMPLE; entry++) {
        const char *cell = cell_at(from, entry, at);
        plain_name word = to_plain_name(whole_span(cell));
        if (read_absence(cell, &(double){0}) || is_listed("any|all|either", word.text))
            continue;
        if (find_stop(csv, cell) < 0)
            return false;
        tried++;
        any |= from == &csv->fleet ||
               !(read_flag(cell, &(bool){0}) || is_listed("x|depot", word.text));
    }
    return any;
}

static void find_role_of_stop_names(const csv_input *csv, const sheet *from, column *at)
{
    if (at->role && at->role != &stop_roles[STOP_IS_DEPOT])
        return;
    for (int role = 0; from->roles && from->roles[role].names; role++)
        if (from->roles[role].if_stops &&
            is_listed(from->roles[role].if_stops, at->name.bare.text) && !column_of(from, role) &&
            names_stops(csv, from, at) && !(from->roles[role].recent && is_claimed(from, at)))
            at->role = &from->roles[role];
}

static void give_role(const sheet *from, column *at, int role)
{
    at->role = &from->roles[role];
    at->unit =
        suits(HOLDS_MOMENT, &at->name.unit) && at->name.bracketed ? at->name.unit : (measure){0};
}

/* Under "working hours", "start" or "available", times of day are the vehicle's hours. */
static void find_hours_role(const sheet *fleet, column *at)
{
    bool open = !at->role || at->role == &fleet_roles[FLEET_SHIFT] ||
                at->role == &fleet_roles[FLEET_DEPOT] || at->role == &fleet_roles[FLEET_COUNT] ||
                at->role == &fleet_roles[FLEET_OPEN] || at->role == &fleet_roles[FLEET_RETURNS];
    if (!open || says(at, "break|lunch|pause|closed|no|not|except|unavailable|2|second"))
        return;
    census seen = take_census(fleet, at);
    bool moments =
        at->role != &fleet_roles[FLEET_SHIFT] && mostly(&seen, seen.mentions + seen.stamps);
    int role = mostly(&seen, seen.ranges + seen.plain_ranges) &&
                       (says(at, window_words) || says(at, "shift|schedule"))
                   ? FLEET_WINDOW
               : moments && is_listed(opening_words, at->name.bare.text) ? FLEET_OPENS
               : moments && is_listed(closing_words, at->name.bare.text) ? FLEET_CLOSES
                                                                         : -1;
    if (role >= 0 && !column_of(fleet, role) && (at->role || !is_claimed(fleet, at)))
        give_role(fleet, at, role);
}

/* "Collection" or "returns" over anything but amounts is no load. */
static void check_pickup_role(const sheet *stops, column *at)
{
    if (at->role != &stop_roles[STOP_PICKUP])
        return;
    census seen = take_census(stops, at);
    if (seen.filled == 0 || seen.mentions > 0 || seen.answers > 0 ||
        !mostly(&seen, seen.values + seen.amounts))
        at->role = NULL;
}

static void find_window_role(const sheet *stops, column *at)
{
    if (at->role || !says(at, window_words) || says(at, contrary_words) ||
        column_of(stops, STOP_WINDOW) || column_of(stops, STOP_OPENS) ||
        column_of(stops, STOP_CLOSES))
        return;
    census seen = take_census(stops, at);
    if (!mostly(&seen, seen.ranges + seen.plain_ranges))
        return;
    at->role = &stop_roles[STOP_WINDOW];
    at->unit = suits(HOLDS_MOMENT, &at->name.unit) ? at->name.unit : at->unit;
    note_column(stops, AILS_HEADER, at, "is read as the time windows");
    at->noted = false;
}

/* A column "unit" that says "kg" in each row belongs to the load beside it. */
static void find_unit_column(const sheet *from, column *at, column *load)
{
    if (at->role || !is_listed("unit|uom|unit_of_measure", at->name.bare.text) ||
        is_stated(&load->unit))
        return;
    measure found = {0};
    for (int entry = 0; entry < from->count; entry++) {
        measure next = read_measure(cell_at(from, entry, at));
        if (next.of.kind == UNKNOWN_UNIT || !suits(HOLDS_LOAD, &next) ||
            unit_factor(&next.of, &found.of) != 1)
            return;
        found = is_stated(&next) ? next : found;
    }
    load->unit = found;
    at->ignored = is_stated(&found);
}

void find_roles_by_cells(csv_input *csv)
{
    const sheet *const sheets[] = {&csv->stops, &csv->fleet};
    const int loads[] = {STOP_DEMAND, FLEET_CAPACITY};
    for (int i = 0; i < 2; i++)
        for (int index = 0; index < sheets[i]->table->column_count; index++) {
            column *at = &sheets[i]->columns[index];
            if (at->chosen || at->ignored)
                continue;
            if (sheets[i] == &csv->stops)
                check_pickup_role(sheets[i], at);
            else
                find_hours_role(sheets[i], at);
            find_role_of_stop_names(csv, sheets[i], at);
            find_unit_column(sheets[i], at, column_of(sheets[i], loads[i]));
            if (sheets[i] == &csv->stops)
                find_window_role(sheets[i], at);
        }
}

/* ---- Rules in disguise ---- */

/* The depot with this id or name, or -1. Unlike find_stop, it does not look at every stop. */
static int find_depot(const csv_input *csv, const int *depots, const char *text)
{
    const column *names = column_of(&csv->stops, STOP_NAME);
    for (int i = 0; *text && i < csv->input->draft->depot_count; i++)
        if (strcasecmp(csv->ids[depots[i]], text) == 0 ||
            strcasecmp(cell_at(&csv->stops, depots[i], names), text) == 0)
            return depots[i];
    return -1;
}

/* Whether each vehicle's cell is blank or the depot that it returns to anyway. */
static bool repeats_depots(const csv_input *csv, const int *depots, const column *at)
{
    for (int entry = 0; entry < csv->fleet.count; entry++) {
        const ails_vehicle_spec *vehicle = &csv->vehicles[entry];
        const char *cell = cell_at(&csv->fleet, entry, at);
        int start = vehicle->depot < 0 ? depots[0] : vehicle->depot;
        if (*cell &&
            (find_depot(csv, depots, cell) != start || (vehicle->open && says(at, ending_words))))
            return false;
    }
    return true;
}

static int count_depot_names(const csv_input *csv, const sheet *from, const int *depots,
                             const column *at)
{
    int count = 0;
    for (int entry = 0; entry < from->count; entry++) {
        const char *cell = cell_at(from, entry, at);
        bool own = from == &csv->stops && ails_place_at(csv->input->draft, entry)->depot;
        count +=
            !own && !is_value(whole_span(cell), &(double){0}) && find_depot(csv, depots, cell) >= 0;
    }
    return count;
}

/* Whether most of the first cells do. */
static bool names_vehicles(const csv_input *csv, const column *at)
{
    int tried = 0, found = 0;
    for (int place = 0; place < csv->stops.count && tried < SAMPLE; place++) {
        const char *cell = cell_at(&csv->stops, place, at);
        if (!read_absence(cell, &(double){0})) {
            tried++;
            found += !is_value(whole_span(cell), &(double){0}) && names_vehicle(csv, cell);
        }
    }
    return found > 0 && 2 * found >= tried;
}

/* Whether the fleet has this column too, with a word in common, as "frozen" under "temperature". */
static bool matches_fleet(const csv_input *csv, const column *at)
{
    const sheet *fleet = &csv->fleet;
    for (const column *twin = fleet->columns; twin < fleet->columns + fleet->table->column_count;
         twin++) {
        if (twin->role || twin->ignored || !is_listed(twin->name.bare.text, at->name.bare.text))
            continue;
        for (int entry = 0; entry < fleet->count && entry < AILS_MAX_TYPES; entry++)
            for (int place = 0; place < csv->stops.count && place < SAMPLE; place++)
                if (*cell_at(fleet, entry, twin) &&
                    strcasecmp(cell_at(fleet, entry, twin), cell_at(&csv->stops, place, at)) == 0)
                    return true;
    }
    return false;
}

/* What makes a column of text look like a rule, or NULL. */
static const char *find_rule(const csv_input *csv, const sheet *from, const column *at,
                             const census *seen, bool depots)
{
    bool fleet = from == &csv->fleet;
    bool stamp = says(at, stamp_words) || is_listed("order_date|order_time", at->name.bare.text);
    int times = is_descriptive(at) ? seen->ranges + seen->stamps
                                   : seen->mentions + seen->ranges + seen->plain_ranges;
    if (!stamp && mostly(seen, times))
        return fleet ? "it holds times, as the role time_window does" : "it holds times";
    if (is_descriptive(at))
        return NULL;
    if (fleet && (depots || (says(at, ending_words) && !seen->dates)))
        return "it names places, as the roles depot, end_depot and reload_at do";
    if (depots)
        return "it names depots, as the role served_from does";
    if (!fleet && names_vehicles(csv, at))
        return "it names vehicles, as the role allowed_vehicles does";
    if (!fleet && matches_fleet(csv, at))
        return "the fleet has the same column";
    if (mostly(seen, seen->weekdays) && !is_uniform(from, at))
        return "it holds several days, and a plan is for one";
    if (seen->withdrawn > 0)
        return "it says that some rows do not take part";
    if (mostly(seen, seen->amounts))
        return "it holds amounts";
    if (!fleet && mostly(seen, seen->dates) && says(at, deadline_words))
        return "it holds dates";
    if (says(at, "unit|uom") && !fleet)
        return "it holds units that differ, or that its load has already";
    return says(at, rule_words) ? "its heading says so, but no plugin can read words" : NULL;
}

/* ---- Named data ---- */

static bool keep_as_data(const sheet *from, column *at)
{
    at->data = data_name_of(from, at);
    if (!(at->values = scratch(from->input, (size_t)from->count, sizeof *at->values)))
        return false;
    for (int entry = 0; entry < from->count; entry++) {
        span cell = whole_span(cell_at(from, entry, at));
        double *value = &at->values[entry];
        ails_error cause;
        if (read_clock(cell, value))
            ails_set_clock(from->input->builder);
        else if (!read_answer(cell, value) && !read_absence(cell.begin, value) &&
                 ails_read_number(cell.begin, span_length(cell), from->table->marks, value,
                                  &cause) != AILS_NUMBER_READ)
            return refuse_column(from, entry, at, ": %s", cause.message);
    }
    return true;
}

static bool read_other_column(const csv_input *csv, const sheet *from, const int *depots,
                              column *at)
{
    census seen = take_census(from, at);
    bool fleet = from == &csv->fleet;
    bool numbers = 2 * seen.values > seen.filled;
    /* Numbers that equal a depot's id by chance are data all the same. */
    bool placed = !numbers || (says(at, ending_words) && says(at, "depot|location|id|node"));
    if (seen.filled == 0 || (fleet && placed && repeats_depots(csv, depots, at)))
        return true;
    if (numbers && *at->title && !is_descriptive(at))
        return keep_as_data(from, at);
    bool named = (fleet || csv->input->draft->depot_count > 1) &&
                 2 * count_depot_names(csv, from, depots, at) >= (fleet ? 1 : seen.filled / 2 + 1);
    const char *rule = find_rule(csv, from, at, &seen, named);
    if (rule)
        return refuse_column(from, AILS_HEADER, at, "looks like a rule: %s", rule);
    /* A first column without a heading is a data frame's index. */
    if (is_descriptive(at) ? seen.mentions > 0 || named : *at->title || at->index > 0)
        note_column(from, AILS_HEADER, at, "is not used%s",
                    seen.mentions > 0 ? ", although it mentions times"
                    : named           ? ", although it names depots"
                                      : "");
    return true;
}

bool read_other_columns(csv_input *csv, const sheet *from)
{
    int depots[AILS_MAX_DEPOTS] = {0};
    for (int place = 0, count = 0; place < csv->stops.count; place++)
        if (ails_place_at(csv->input->draft, place)->depot)
            depots[count++] = place;
    for (column *at = from->columns; at < from->columns + from->table->column_count; at++)
        if (!at->role && !at->ignored && !read_other_column(csv, from, depots, at))
            return false;
    return true;
}
