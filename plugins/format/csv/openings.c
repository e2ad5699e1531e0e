/* Several windows for a stop: in one cell, or in columns such as "opens 2" and "closes 2". */
#include "../../common/rules/windows.h"
#include "csv.h"

static bool is_of_stops_window(const column_role *role)
{
    return role && role->holds >= HOLDS_OPENING && strcmp(role->data, "time_window") == 0;
}

void find_numbered_windows(const sheet *stops)
{
    for (column *at = stops->columns; at < stops->end; at++) {
        heading rest;
        int number = at->role || at->chosen ? 0 : number_in_heading(at, &rest);
        const column_role *role = number > 0 ? find_role(stop_roles, &rest) : NULL;
        if (is_of_stops_window(role) && !is_claimed(at) &&
            looks_like(at, MENTION | RANGE | HOURS | NUMBER)) {
            at->name = rest;
            at->part = number - 1;
            give_role(at, role);
        }
    }
}

int copy_windows(const column *at, int entry, double *copy)
{
    const double *window = at->windows + 2 * (size_t)at->window_count * (size_t)entry;
    int count = 0;
    for (int i = 0; i < at->window_count; i++, window += 2)
        if (!isnan(window[0]) || !isnan(window[1]))
            memcpy(copy + 2 * (size_t)count++, window, 2 * sizeof *window);
    return count;
}

/* Puts a stop's windows in order, and returns how many are left once those that overlap are merged.
 */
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

bool add_windows(const sheet *stops)
{
    column *first = NULL;
    int pairs = 0;
    for (column *at = stops->columns; at < stops->end; at++)
        if (at->windows && is_of_stops_window(at->role)) {
            first = first ? first : at;
            pairs += at->window_count;
        }
    if (!first)
        return true;
    derived *hull = derive(first, "time_window", 2),
            *all = derive(first, "opening_hours", 2 * pairs);
    ails_window *room = scratch(stops->input, (size_t)pairs, sizeof *room);
    if (!hull || !all || !room)
        return false;
    for (int place = 0; place < stops->count; place++) {
        double *row = all->values + 2 * (size_t)pairs * (size_t)place;
        int count = 0;
        for (const column *at = first; at < stops->end; at++)
            if (at->windows && is_of_stops_window(at->role))
                count += copy_windows(at, place, row + 2 * (size_t)count);
        count = merge_windows(first, place, row, count, room);
        hull->values[2 * (size_t)place] = row[0];
        hull->values[2 * (size_t)place + 1] = row[count > 0 ? 2 * count - 1 : 1];
        if (count == 1)
            row[0] = row[1] = NAN;
    }
    return true;
}
