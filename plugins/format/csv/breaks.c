/* The values of the fleet's breaks, once break-headings.c has found their columns. */
#include "csv.h"

#include <ails/timetable.h>

/* The columns of one break, by role; any but the first may be NULL. */
typedef struct break_columns {
    column *first;
    column *of[FLEET_BREAK_PAID - FLEET_BREAK + 1];
    column *timed; /* the one that has its windows */
} break_columns;

#define COLUMN(self, role) ((self)->of[(role)-FLEET_BREAK])

/* Returns how many breaks there are, or -1 after a fault. */
static int group_columns(const sheet *fleet, break_columns breaks[AILS_MOST_PAUSES])
{
    int count = 0;
    for (column *at = fleet->columns; at < fleet->end; at++) {
        if (!is_of_break(at))
            continue;
        break_columns *own = breaks;
        while (own < breaks + count && own->first->part != at->part)
            own++;
        if (own == breaks + AILS_MOST_PAUSES)
            return refuse_column(at, AILS_HEADER, "is a break too many; the limit is %d",
                                 AILS_MOST_PAUSES) -
                   1;
        if (own == breaks + count)
            breaks[count++] = (break_columns){at};
        column **place = &COLUMN(own, at->role - fleet_roles);
        if (*place)
            return refuse_column(at, AILS_HEADER,
                                 "and column \"%s\" both mean %.*s; number the breaks, as in "
                                 "\"break 2\" and \"break 2 window\"",
                                 (*place)->title, ROLE_NAME(at->role)) -
                   1;
        *place = at;
        own->timed = at->windows ? at : own->timed;
    }
    return count;
}

/* One vehicle's break, as it goes into the data. */
typedef struct break_row {
    double length, paid, required, after_driving, after_work;
    double *windows; /* `pairs` of them */
    int pairs;
} break_row;

static bool read_paid(const break_columns *own, int entry, double *paid)
{
    const column *at = COLUMN(own, FLEET_BREAK_PAID), *length = COLUMN(own, FLEET_BREAK);
    const char *cell = cell_at(at, entry);
    bool flag = length && says(length, "paid");
    if (reads_as("paid|unpaid", cell))
        flag = reads_as("paid", cell);
    else if (!is_absent(cell) && !read_flag(cell, &flag))
        return refuse_column(at, entry, ": \"%s\" is not yes or no", cell);
    else if (!is_absent(cell) && says(at, "unpaid"))
        flag = !flag;
    *paid = flag;
    return true;
}

/* Without a column for its length, a break lasts from one end of its window to the other. */
static bool take_window_as_break(const break_columns *own, int entry, break_row *row)
{
    double *window = row->windows;
    if (row->pairs > 1 && !isnan(window[2]))
        return refuse_column(own->timed, entry,
                             "has several times; give each break its own columns, such as "
                             "\"break 1\" and \"break 2\"");
    if (COLUMN(own, FLEET_BREAK) || !isfinite(window[0] + window[1]))
        return refuse_column(own->timed, entry,
                             "needs the length of the break, in a column such as \"break (min)\"");
    note_column(own->timed, entry, "has no length beside it, so the break lasts all that time");
    row->length = window[1] - window[0];
    window[1] = window[0];
    return true;
}

/* A window is for the start of a break. But "break end" says when it is over, and so does any end
 * that is just its length after the start. */
static bool allow_for_length(const break_columns *own, int entry, break_row *row)
{
    column *end = COLUMN(own, FLEET_BREAK_CLOSES) ? COLUMN(own, FLEET_BREAK_CLOSES) : own->timed;
    double *window = row->windows;
    bool named = says(end, "end|ends|finish|over") && has_role(end, FLEET_BREAK_CLOSES);
    bool exact = window[1] - window[0] == row->length && !says(end, "latest|between");
    if (says(end, "window|windows|tw|start|begin") || !(named || exact) || !isfinite(window[1]))
        return true;
    window[1] -= row->length;
    if (window[1] < fmax(window[0], 0))
        return refuse_column(end, entry, "ends before the break could be over");
    if (!exact)
        note_column(end, entry, "is read as the time by which the break is over");
    return true;
}

/* With an open end, any route could claim to be over before the break, or to begin after it. */
static void close_window(const break_columns *own, int entry, break_row *row, int count)
{
    double *last = row->windows + 2 * (size_t)(count - 1);
    if (!isfinite(last[1])) {
        note_column(own->timed, entry,
                    "gives no latest start, so the break begins at just that time");
        last[1] = last[0];
    }
    row->required = isnan(row->windows[0]) ? 1 : NAN;
}

static bool read_break_length(column *at, int entry, double *length)
{
    const char *cell = cell_at(at, entry);
    if (!read_length(at, entry, length))
        return false;
    return !(*length > 0 && *length <= 2 && at->from->input->draft->clock &&
             at->unit.of.kind == NO_UNIT && is_bare_number(cell)) ||
           refuse_column(at, entry,
                         ": \"%s\" may be hours or minutes; write it as 0:30, or add --column "
                         "'%s=break (h)'",
                         cell, at->title);
}

static bool read_break(const break_columns *own, int entry, break_row *row)
{
    column *length = COLUMN(own, FLEET_BREAK), *driving = COLUMN(own, FLEET_BREAK_AFTER_DRIVING),
           *work = COLUMN(own, FLEET_BREAK_AFTER_WORK);
    if (!read_break_length(length, entry, &row->length) || !read_paid(own, entry, &row->paid) ||
        !read_length(driving, entry, &row->after_driving) ||
        !read_length(work, entry, &row->after_work))
        return false;
    int windows = own->timed ? copy_windows(own->timed, entry, row->windows) : 0;
    bool timed = windows > 0;
    bool counted = isfinite(row->after_driving) || isfinite(row->after_work);
    if (row->after_driving == 0 || row->after_work == 0)
        return refuse_column(row->after_driving == 0 ? driving : work, entry,
                             "must be above 0; leave it blank for no such break");
    if (counted && isnan(row->length))
        return refuse_column(isfinite(row->after_work) ? work : driving, entry,
                             "needs the length of the break, in a column such as \"break (min)\"");
    if (timed && isnan(row->length))
        return take_window_as_break(own, entry, row);
    if (windows > 1)
        note_column(own->timed, entry,
                    "gives one break, in any of its windows; for several breaks, number the "
                    "columns, as in \"break 2 (min)\" and \"break 2 window\"");
    if (windows == 1 && row->length > 0 && !allow_for_length(own, entry, row))
        return false;
    if (timed)
        close_window(own, entry, row, windows);
    if (!timed && !counted && row->length > 0)
        note_column(length, entry,
                    "does not say when, so the break may fall anywhere in the route; add a column "
                    "\"break window\", \"break after driving\" or \"break after work\"");
    return true;
}

/* The timetable would say so too, but without the line. */
static bool is_outside_hours(const break_columns *own, int entry, const break_row *row)
{
    const sheet *fleet = own->first->from;
    double opens = INFINITY, closes = -INFINITY;
    for (const double *window = row->windows; window < row->windows + 2 * row->pairs; window += 2)
        if (!isnan(window[0]) || !isnan(window[1])) {
            opens = fmin(opens, fmax(window[0], 0));
            closes = fmax(closes, fmin(window[1], INFINITY));
        }
    for (const column *at = fleet->columns; opens < INFINITY && at < fleet->end; at++) {
        if (!at->windows || is_of_break(at))
            continue;
        const double *hours = at->windows + 2 * (size_t)entry;
        if (closes < hours[0] || opens >= hours[1]) {
            note_column(own->timed, entry,
                        "lies outside the hours in column \"%s\", so this break is never taken",
                        at->title);
            return true;
        }
    }
    return false;
}

/* The timetable counts driving once, and work once. `after` has a vehicle's breaks up to `last`. */
static bool check_one_rule(const break_columns *breaks, int last, int role, int entry,
                           const double *after)
{
    for (int i = 0; i < last && isfinite(after[last]); i++)
        if (isfinite(after[i]))
            return refuse_column(COLUMN(&breaks[last], role), entry,
                                 "is a second rule beside column \"%s\"; keep the stricter one, or "
                                 "give one break a window",
                                 COLUMN(&breaks[i], role)->title);
    return true;
}

bool read_breaks(const sheet *fleet)
{
    break_columns breaks[AILS_MOST_PAUSES];
    int count = group_columns(fleet, breaks), pairs = 1;
    if (count <= 0)
        return count == 0;
    for (int i = 0; i < count; i++)
        if (breaks[i].timed && breaks[i].timed->window_count > pairs)
            pairs = breaks[i].timed->window_count;
    const column *source = breaks->first;
    derived *length = derive(source, "vehicles_break_length", count),
            *windows = derive(source, "vehicles_break_window", 2 * pairs * count),
            *paid = derive(source, "vehicles_break_paid", count),
            *required = derive(source, "vehicles_break_required", count),
            *driving = derive(source, "vehicles_break_after_driving", count),
            *work = derive(source, "vehicles_break_after_work", count);
    for (int i = 0; ails_builder_ok(fleet->input->builder) && i < fleet->count * count; i++) {
        const break_columns *own = &breaks[i % count];
        break_row row = {.required = NAN,
                         .windows = windows->values + 2 * (size_t)pairs * (size_t)i,
                         .pairs = pairs};
        if (!read_break(own, i / count, &row))
            return false;
        bool counted = isfinite(row.after_driving) || isfinite(row.after_work);
        bool dropped = !(row.length > 0) || is_outside_hours(own, i / count, &row);
        for (int k = 0; dropped && k < 2 * pairs; k++)
            row.windows[k] = NAN;
        if (dropped && !(counted && row.length > 0))
            continue;
        length->values[i] = row.length;
        paid->values[i] = row.paid;
        required->values[i] = dropped ? NAN : row.required;
        driving->values[i] = row.after_driving;
        work->values[i] = row.after_work;
        int last = i % count;
        if (!check_one_rule(breaks, last, FLEET_BREAK_AFTER_DRIVING, i / count,
                            &driving->values[i - last]) ||
            !check_one_rule(breaks, last, FLEET_BREAK_AFTER_WORK, i / count,
                            &work->values[i - last]))
            return false;
    }
    return ails_builder_ok(fleet->input->builder);
}
