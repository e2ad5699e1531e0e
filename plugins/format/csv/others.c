/* The columns whose heading does not settle them. The cells may confirm a tentative heading, or put
 * an unknown one in doubt. Of the rest, numbers become named data, and text is passed over. */
#include "csv.h"

/* ---- What cells look like ---- */

/* The looks that depend on the tables. */
enum {
    STOP = LAST_LOOK << 1,    /* the id or name of one */
    DEPOT = LAST_LOOK << 2,   /* the same, and no number */
    VEHICLE = LAST_LOOK << 3, /* a name in the fleet */
    PARTNER = LAST_LOOK << 4, /* the id or name of another customer */

    SAMPLE = 500 /* the cells that are looked at */
};

typedef struct census {
    unsigned looks[SAMPLE];
    int filled;
} census;

static unsigned look_of_cell(const csv_input *csv, const column *at, int entry)
{
    span cell = whole_span(cell_at(at, entry)), first = cell;
    unsigned looks = look_of(cell.begin);
    int stop = find_stop(csv, cell.begin);
    bool own = at->from == &csv->stops && csv->kinds && is_depot(csv, entry);
    item_list names = open_list(cell.begin);
    next_item(&names, &first);
    bool vehicle = (!(looks & VALUE) || says(at, "vehicle|truck|van|plate")) &&
                   (lookup_find(&csv->vehicle_names, cell).count ||
                    lookup_find(&csv->vehicle_names, first).count);
    return looks | (stop >= 0 ? STOP : 0) |
           (csv->kinds && stop >= 0 && stop != entry && !is_depot(csv, stop) ? PARTNER : 0) |
           (vehicle ? VEHICLE : 0) |
           (csv->kinds && is_depot(csv, stop) && !own && !(looks & VALUE) ? DEPOT : 0);
}

static census take_census(const csv_input *csv, const column *at)
{
    census seen = {0};
    for (int entry = 0; entry < at->from->count && seen.filled < SAMPLE; entry++)
        if (!is_absent(cell_at(at, entry)))
            seen.looks[seen.filled++] = look_of_cell(csv, at, entry);
    return seen;
}

/* The cells that have any of these looks. */
static int count(const census *seen, unsigned looks)
{
    int found = 0;
    for (int i = 0; i < seen->filled; i++)
        found += (seen->looks[i] & looks) != 0;
    return found;
}

static bool mostly(const census *seen, unsigned looks)
{
    return count(seen, looks) > 0 && 2 * count(seen, looks | ANY) >= seen->filled;
}

/* ---- Tentative headings ---- */

/* Each cell has a sign such as %, or is a small number below the wage. */
static bool has_factors(const column *at)
{
    const column *wages = column_of(at->from, FLEET_WAGE);
    for (int entry = 0; entry < at->from->count; entry++) {
        bool marked;
        double factor = peek_factor(at, entry, &marked);
        bool small = factor >= 1 && factor <= 3 && factor < peek_number(wages, entry) &&
                     !is_stated(&at->name.unit);
        if (!is_absent(cell_at(at, entry)) && !small && !(marked && factor > 0))
            return false;
    }
    return true;
}

static bool fits(const csv_input *csv, const column *at, const column_role *role)
{
    census seen = take_census(csv, at);
    bool named = is_listed(role->names, at->name.bare.text);
    bool worded = role->words && seen.filled > 0 && 2 * count_words(at, role, -1) >= seen.filled;
    switch (role->holds) {
    case HOLDS_TEXT: /* those who read it decide */
        return false;
    case HOLDS_STOP:
        return count(&seen, STOP) > 0;
    case HOLDS_DEPOT:
        return count(&seen, STOP) > 0 && count(&seen, STOP | ANY) == seen.filled &&
               (at->from == &csv->fleet || count(&seen, FLAG | ANY) < seen.filled);
    case HOLDS_VEHICLES:
        return mostly(&seen, VEHICLE);
    case HOLDS_KIND:
        return worded && count_words(at, role, KIND_PICKUP) > 0;
    case HOLDS_WORD: /* words that only say what a blank does, as "normal", confirm nothing */
        return role->only_words ? worded && count_words(at, role, -1) >
                                                count_words(at, role, find_word(role, ""))
                                : worded || mostly(&seen, NUMBER | ANSWER);
    case HOLDS_FACTOR:
        return seen.filled > 0 && has_factors(at);
    case HOLDS_LAPSE:
        return mostly(&seen, NUMBER | AMOUNT | MENTION) && !mostly(&seen, RANGE);
    case HOLDS_MOMENT:
    case HOLDS_OPENING:
    case HOLDS_CLOSING:
        return mostly(&seen, MENTION | (named ? NUMBER | AMOUNT | DATE : 0));
    case HOLDS_WINDOW:
        return mostly(&seen, RANGE | HOURS);
    default:
        return role->holds == HOLDS_LABEL || mostly(&seen, NUMBER | AMOUNT);
    }
}

void confirm_roles(csv_input *csv, const sheet *from)
{
    for (column *at = from->columns; at < from->end; at++)
        for (const column_role *role = from->roles; role->names; role++) {
            if (!may_have(at, role) ||
                (!role->several && column_of(from, (int)(role - from->roles))) ||
                !fits(csv, at, role))
                continue;
            give_role(at, role);
            if (!is_listed(role->names, at->name.bare.text) &&
                (from == &csv->stops || role->holds == HOLDS_FACTOR))
                note_role(at);
            break;
        }
}

/* ---- Doubts ---- */

/* Headings that never change the problem, even over numbers. */
static const char descriptive[] =
    "address|street|house_number|city|town|state|region|county|country|zip|zip_code|postcode|"
    "postal_code|phone|phone_number|telephone|tel|mobile|email|e_mail|contact|note|notes|comment|"
    "comments|remark|remarks|description|instructions|reference|ref|order|order_no|order_number|"
    "order_id|account|invoice|date|driver|make|model|year|colour|color|index|unnamed_0";

#define TIME_WORDS                                                                                 \
    DEADLINE_WORDS                                                                                 \
    "|from|to|between|start|end|open|opens|close|closes|closed|arrive|arrival|eta|"                \
    "when|time|times|hours|window|slot|timeslot|shift|duty|lunch|break|appointment|"               \
    "available|deliver|delivery|ab|bis|von|zeit|zeitfenster|lieferzeit|horaire|horario"
#define ENDING_WORDS "end|ends|finish|finishes|destination|final|return|returns"

/* A column of text that would change the plan, were it read: by its heading and most of its cells.
 */
static const struct doubt {
    const char *words; /* in the heading; NULL for any */
    unsigned looks;
    const char *reason;
    bool of_stops; /* only there */
    bool varied;   /* only if the cells differ */
} doubts[] = {
    {NULL, RANGE | DEADLINE, "it holds times, as the role time_window does"},
    {TIME_WORDS, MENTION | HOURS, "it holds times"},
    {DEADLINE_WORDS, DATE, "it holds dates", true},
    {"day|days|weekday", WEEKDAY, "it holds several days, and a plan is for one", .varied = true},
    {NULL, VEHICLE, "it names vehicles, as the role allowed_vehicles does", true},
    {"origin|source|destination|from|to|after|before|partner|linked", PARTNER,
     "it names other stops, as the roles pickup_from and deliver_to do", true},
    {"limit|max|maximum", AMOUNT, "it holds limits", true},
    {"unit|uom", UNIT, "it holds units that differ", true, true},
};

static bool has_withdrawals(const column *at)
{
    static const char words[] =
        "in_repair|repair|maintenance|in_maintenance|out_of_service|off_road|"
        "inactive|unavailable|cancelled|canceled|on_hold";
    for (int entry = 0; entry < at->from->count; entry++)
        if (reads_as(words, cell_at(at, entry)))
            return true;
    return false;
}

static const char *find_doubt(const csv_input *csv, const column *at, const census *seen)
{
    bool stops = at->from == &csv->stops;
    for (const struct doubt *d = doubts; d < doubts + sizeof doubts / sizeof *d; d++)
        if (mostly(seen, d->looks) && (stops || !d->of_stops) &&
            (!d->words || says(at, d->words)) && !(d->varied && is_uniform(at)))
            return d->reason;
    if (!stops && (count(seen, DEPOT) || (says(at, ENDING_WORDS) && !count(seen, DATE))))
        return "it names places, as the roles depot, end_depot and reload_at do";
    if (csv->depot_count > 1 && mostly(seen, DEPOT))
        return "it names depots, as the role served_from does";
    if (stops && mostly(seen, AMOUNT) && column_of(at->from, STOP_DEMAND)->missing &&
        !column_of(&csv->fleet, FLEET_CAPACITY)->missing)
        return "it holds amounts, and no column is the demand";
    if (says(at, "status|condition|availability") && has_withdrawals(at))
        return "it says that some rows do not take part";
    bool named = is_listed("restriction|restrictions|requires|requirements|priority|forbidden|"
                           "excluded|banned",
                           at->name.bare.text) ||
                 says(at, "skill|skills");
    return named ? "its heading says so, but no plugin can read words" : NULL;
}

/* Whether each vehicle's cell is blank or the depot that it returns to anyway. */
static bool repeats_depots(const csv_input *csv, const column *at)
{
    for (int entry = 0; entry < csv->fleet.count; entry++) {
        const ails_vehicle_spec *vehicle = &csv->vehicles[entry];
        const char *cell = cell_at(at, entry);
        if (*cell &&
            (find_stop(csv, cell) != vehicle->depot || (vehicle->open && says(at, ENDING_WORDS))))
            return false;
    }
    return true;
}

/* ---- Named data, and what is passed over ---- */

static bool keep_as_data(column *at)
{
    const sheet *from = at->from;
    at->data = data_name_of(at);
    if (!(at->values = scratch(from->input, (size_t)from->count, sizeof *at->values)))
        return false;
    for (int entry = 0; entry < from->count; entry++) {
        span cell = whole_span(cell_at(at, entry));
        double *value = &at->values[entry];
        ails_error cause;
        if (read_clock(cell, value))
            ails_set_clock(from->input->builder);
        else if (!read_answer(cell, value) && !read_absence(cell.begin, value) &&
                 read_digits(from, cell, value, &cause) != AILS_NUMBER_READ)
            return refuse_column(at, entry, ": %s", cause.message);
    }
    return true;
}

static bool read_other_column(const csv_input *csv, column *at)
{
    census seen = take_census(csv, at);
    bool numbers = 2 * count(&seen, VALUE) > seen.filled;
    bool describes =
        is_listed(descriptive, at->name.whole.text) || is_listed(descriptive, at->name.bare.text);
    /* Numbers that equal a depot's id by chance are data all the same. */
    bool placed = !numbers || (says(at, ENDING_WORDS) && says(at, "depot|location|id|node"));
    if (seen.filled == 0 || (at->from == &csv->fleet && placed && repeats_depots(csv, at)))
        return true;
    if (numbers && *at->title && !describes)
        return keep_as_data(at);
    bool harmless = is_remark(&at->name) || (describes && !mostly(&seen, RANGE));
    const char *doubt = harmless ? NULL : find_doubt(csv, at, &seen);
    if (doubt)
        return refuse_column(at, AILS_HEADER, "looks like a rule: %s", doubt);
    bool depots = csv->depot_count > 1 && mostly(&seen, DEPOT);
    const char *although = is_remark(&at->name)     ? ""
                           : count(&seen, MENTION)  ? ", although it mentions times"
                           : depots                 ? ", although it names depots"
                           : mostly(&seen, VEHICLE) ? ", although it names vehicles"
                                                    : "";
    /* A first column without a heading is a data frame's index. */
    if (describes ? *although : *at->title || at->index > 0)
        note_column(at, AILS_HEADER, "is not used%s", although);
    return true;
}

bool read_other_columns(csv_input *csv, const sheet *from)
{
    for (column *at = from->columns; at < from->end; at++)
        if (!at->role && !at->ignored && !read_other_column(csv, at))
            return false;
    return true;
}
