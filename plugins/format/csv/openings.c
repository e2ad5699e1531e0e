/* Several windows for a stop: in one cell, in columns such as "opens 2" and "closes 2", or around
 * the times in a column "closed". */
#include "../../common/rules/windows.h"
#include "csv.h"

static bool gives_times_of(const column_role *role, const char *data)
{
    return role && role->holds >= HOLDS_OPENING && strcmp(role->data, data) == 0;
}

/* ---- Headings ---- */

/* Which of a stop's windows the heading names, from 1; or 0. */
static int number_of_window(const column *at, heading *rest)
{
    static const char *const halves[] = {"morning", "afternoon", "am", "pm"};
    for (int i = 0; i < 4; i++)
        if (read_heading_without(at, whole_span(halves[i]), rest))
            return 1 + i % 2;
    return number_in_heading(at, rest);
}

/* For what is left of its heading, such as "opens", "slot" or nothing; else NULL. */
static const column_role *find_window_role(const column *at, const heading *rest)
{
    const column_role *role = find_role(stop_roles, rest);
    if (role)
        return gives_times_of(role, "time_window") &&
                       looks_like(at, MENTION | RANGE | HOURS | NUMBER)
                   ? role
                   : NULL;
    role = &stop_roles[STOP_WINDOW];
    return (!*rest->whole.text || is_tentative(role, rest)) && looks_like(at, RANGE | HOURS) ? role
                                                                                             : NULL;
}

void find_numbered_windows(const sheet *stops)
{
    for (column *at = stops->columns; at < stops->end; at++) {
        heading rest;
        int number = at->role || at->chosen ? 0 : number_of_window(at, &rest);
        const column_role *role = number > 0 ? find_window_role(at, &rest) : NULL;
        if (!role || is_claimed(at))
            continue;
        /* A data frame calls the second "opens" "opens.1". */
        at->part = number > 1 || column_of(stops, (int)(role - stop_roles)) ? number : 0;
        at->name = rest;
        give_role(at, role);
    }
}

/* ---- Values ---- */

int copy_windows(const column *at, int entry, double *copy)
{
    const double *window = at->windows + 2 * (size_t)at->window_count * (size_t)entry;
    int count = 0;
    for (int i = 0; i < at->window_count; i++, window += 2)
        if (!isnan(window[0]) || !isnan(window[1]))
            memcpy(copy + 2 * (size_t)count++, window, 2 * sizeof *window);
    return count;
}

/* Puts a stop's windows in order, merges those that overlap, and returns how many are left. */
static int merge_windows(column *first, int place, double *row, int given, ails_window *room)
{
    window_list list = {room};
    if (given < 2 || !list_windows(&list, row, given))
        return given;
    if (list.merged)
        note_column(first, place,
                    "has windows that overlap; they are merged, here and in any other row");
    for (int i = 0; i < given; i++, row += 2) {
        row[0] = i < list.count ? room[i].opens : NAN;
        row[1] = i < list.count && room[i].closes < AILS_FOREVER ? room[i].closes : NAN;
    }
    return list.count;
}

/* Takes a span out of the windows in a row, which may add one. Returns how many there are then. */
static int cut_out(ails_window shut, double *row, int count)
{
    for (size_t i = (size_t)count; i-- > 0;) {
        double *open = row + 2 * i, opens = fmax(open[0], 0), closes = fmin(open[1], INFINITY);
        if (closes <= shut.opens || opens >= shut.closes)
            continue;
        double parts[][2] = {{open[0], shut.opens}, {shut.closes, open[1]}};
        size_t before = opens < shut.opens, kept = before + (closes > shut.closes);
        memmove(open + 2 * kept, open + 2, ((size_t)count - i - 1) * sizeof *parts);
        memcpy(open, parts + !before, kept * sizeof *parts);
        count += (int)kept - 1;
    }
    return count;
}

/* Returns how many windows a stop has once it is closed as the column says; -1 after a fault. */
static int close_windows(const column *at, int place, double *row, int count)
{
    const double *shut = at->windows + 2 * (size_t)at->window_count * (size_t)place;
    for (int i = 0; i < at->window_count; i++, shut += 2) {
        if (isnan(shut[0]) && isnan(shut[1]))
            continue;
        count = cut_out((ails_window){fmax(shut[0], 0), fmin(shut[1], INFINITY)}, row,
                        count > 0 ? count : 1);
        if (count == 0)
            return refuse_column(at, place, "leaves no time at which the stop is open") - 1;
    }
    return count;
}

/* Fills a row of so many pairs. Returns how many windows there are, or -1 after a fault. */
static int gather_windows(column *first, int place, double *row, int pairs, ails_window *room)
{
    int count = 0;
    for (const column *at = first; at < first->from->end; at++)
        if (at->windows && gives_times_of(at->role, "time_window"))
            count += copy_windows(at, place, row + 2 * (size_t)count);
    count = merge_windows(first, place, row, count, room);
    for (const column *at = first; at < first->from->end && count >= 0; at++)
        if (at->windows && gives_times_of(at->role, "closed"))
            count = close_windows(at, place, row, count);
    for (int i = 2 * count; i >= 0 && i < 2 * pairs; i++)
        row[i] = NAN;
    return count;
}

bool add_windows(const sheet *stops)
{
    column *first = NULL;
    int pairs = 0;
    bool opens = false;
    for (column *at = stops->columns; at < stops->end; at++)
        if (at->windows && at->role->lists) {
            first = first ? first : at;
            pairs += at->window_count;
            opens |= gives_times_of(at->role, "time_window");
        }
    if (!first)
        return true;
    pairs += !opens;
    derived *hull = derive(first, "time_window", 2),
            *all = derive(first, "opening_hours", 2 * pairs);
    ails_window *room = scratch(stops->input, (size_t)pairs, sizeof *room);
    if (!hull || !all || !room)
        return false;
    for (int place = 0; place < stops->count; place++) {
        double *row = all->values + 2 * (size_t)pairs * (size_t)place;
        int count = gather_windows(first, place, row, pairs, room);
        if (count < 0)
            return false;
        hull->values[2 * (size_t)place] = row[0];
        hull->values[2 * (size_t)place + 1] = row[count > 0 ? 2 * count - 1 : 1];
        if (count == 1)
            row[0] = row[1] = NAN;
    }
    return true;
}
