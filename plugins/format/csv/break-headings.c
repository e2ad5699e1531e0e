/* Finding the fleet's columns of breaks. A heading says what a column tells of a break, and of
 * which: "lunch (min)" and "lunch window" go together, and so do "break 2" and "break 2 paid". */
#include "../../common/text/clock.h"
#include "csv.h"

#define BREAK_WORDS                                                                                \
    "break|breaks|breaktime|pause|rest|lunch|lunchbreak|lunchtime|mittagspause|meal|dinner|"       \
    "coffee|tea"
#define DRIVING_WORDS "driving|drive"
#define EFFORT_WORDS DRIVING_WORDS "|work|working"
#define OPENING_WORDS "earliest|early|from|start|starts|begin|begins|open|opens|at|before|von|ab"
#define CLOSING_WORDS "latest|late|until|to|by|end|ends|close|closes|after|bis"
#define UNBROKEN_WORDS "continuous|consecutive|uninterrupted"

/* ---- What a column tells of its break ---- */

static bool speaks_of_break(const column *at)
{
    return (says(at, BREAK_WORDS) || (says(at, EFFORT_WORDS) && says(at, UNBROKEN_WORDS))) &&
           !is_remark(&at->name) && !is_claimed(at) &&
           !says(at, "cost|count|number|room|id|required|load|daily|weekly|overnight|stops|drops|"
                     "deliveries");
}

/* Whether its cells are such as 12:00, and too late to be lengths of time. */
static bool has_times_from(const column *at, double hour)
{
    int late = 0, filled = 0;
    for (int entry = 0; entry < at->from->count; entry++) {
        const char *cell = cell_at(at, entry);
        moment time;
        filled += !is_absent(cell);
        late += mentions_clock(cell) && read_moment(whole_span(cell), &time) &&
                time.minutes >= 60 * hour;
    }
    return 2 * late > filled && !is_stated(&at->name.unit) && !says(at, EFFORT_WORDS);
}

static bool tells_pay(const column *at)
{
    bool worded = false;
    for (int entry = 0; entry < at->from->count; entry++)
        worded |= reads_as("paid|unpaid", cell_at(at, entry));
    return worded ||
           (says(at, "paid|unpaid") && looks_like(at, FLAG | ANSWER) && !is_stated(&at->name.unit));
}

/* Whether its heading says how long a driver may go on without the break. */
static bool tells_interval(const column *at)
{
    return !says(at, "not") &&
           (says(at, "after|every|without|interval|frequency|" UNBROKEN_WORDS) ||
            (says(at, "before") && says(at, EFFORT_WORDS)));
}

/* The role that a heading and its cells suggest, or -1. */
static int guess_role(const column *at)
{
    bool lengths = looks_like(at, NUMBER | AMOUNT), times = looks_like(at, NUMBER | MENTION);
    if (tells_pay(at))
        return FLEET_BREAK_PAID;
    /* A column of blanks looks like anything. */
    if (looks_like(at, RANGE | HOURS) && !lengths)
        return FLEET_BREAK_WINDOW;
    if (says(at, "window|windows|between") && !says(at, OPENING_WORDS "|" CLOSING_WORDS))
        return says(at, "window") || looks_like(at, MENTION) ? FLEET_BREAK_WINDOW : -1;
    if (tells_interval(at) && has_times_from(at, 10))
        return FLEET_BREAK_OPENS;
    if (tells_interval(at) && lengths)
        return says(at, DRIVING_WORDS) ? FLEET_BREAK_AFTER_DRIVING : FLEET_BREAK_AFTER_WORK;
    if (says(at, CLOSING_WORDS) || (says(at, "before") && !says(at, "not")))
        return times ? FLEET_BREAK_CLOSES : -1;
    if (says(at, OPENING_WORDS))
        return times ? FLEET_BREAK_OPENS : -1;
    if (has_times_from(at, 4))
        return FLEET_BREAK_OPENS;
    return lengths && !says(at, "max") ? FLEET_BREAK : -1;
}

/* As "45 min after 4.5 h" does. To pass it over would plan a day without the break. */
static bool holds_sentences(const column *at)
{
    for (int entry = 0; entry < at->from->count; entry++) {
        const char *cell = cell_at(at, entry);
        if (strpbrk(cell, "0123456789") &&
            (mentions_clock(cell) ||
             has_word("after|every", to_plain_name(whole_span(cell)).text) || strchr(cell, ';')))
            return !says(at, "note|notes|comment|comments|location|place");
    }
    return false;
}

/* ---- Which break that is ---- */

/* The same for all columns of one break. "Driving break" has a name, but "break after driving" has
 * none. */
static int part_of(const column *at, int number)
{
    static const char *const names[] = {"morning", "afternoon", "evening", "lunch",
                                        "meal",    "dinner",    "coffee",  "tea",
                                        "rest",    "short",     "long"};
    int name = 0, count = (int)(sizeof names / sizeof *names);
    while (name < count && !says(at, names[name]))
        name++;
    if (name == count && strstr(at->name.whole.text, "driving_break"))
        name += 1;
    else if (name == count && strstr(at->name.whole.text, "work_break"))
        name += 2;
    return (count + 3) * (number > 1 ? number : 0) + name;
}

/* A single length belongs to whatever other columns there are, and so does a plain "paid". */
static void join_single_break(const sheet *fleet)
{
    const column *length = NULL;
    int lengths = 0, windows = 0;
    for (const column *at = fleet->columns; at < fleet->end; at++) {
        length = has_role(at, FLEET_BREAK) ? at : length;
        lengths += has_role(at, FLEET_BREAK);
        windows += has_role(at, FLEET_BREAK_WINDOW) || has_role(at, FLEET_BREAK_OPENS);
    }
    for (column *at = fleet->columns; lengths == 1 && windows <= 1 && at < fleet->end; at++) {
        if (!at->role && !at->chosen && is_listed("paid|unpaid", at->name.whole.text) &&
            tells_pay(at) && !is_claimed(at))
            give_role(at, &fleet_roles[FLEET_BREAK_PAID]);
        at->part = is_of_break(at) ? length->part : at->part;
    }
}

bool find_breaks(const sheet *fleet)
{
    for (column *at = fleet->columns; at < fleet->end; at++) {
        column plain = *at; /* as if its heading had no number */
        int number = number_in_heading(at, &plain.name);
        if (!at->chosen && (!at->role || is_of_break(at)) && speaks_of_break(&plain) &&
            !is_claimed(at)) {
            int role = guess_role(&plain);
            at->role = NULL;
            if (role < 0 && holds_sentences(at))
                return refuse_column(at, AILS_HEADER,
                                     "says several things in one cell; give a break the columns "
                                     "\"break (min)\", and \"break window\" or \"break after "
                                     "driving\", and number further ones as in \"break 2 (min)\"");
            if (role >= 0 && suits(fleet_roles[role].holds, &plain.name.unit)) {
                at->name = plain.name;
                give_role(at, &fleet_roles[role]);
            }
        }
        at->part = is_of_break(at) ? part_of(at, number) : at->part;
    }
    join_single_break(fleet);
    return true;
}
