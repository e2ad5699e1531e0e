/* The time that a route has to spare, for the screen. */
#include "screen.h"

#include <float.h>
#include <stdlib.h>

enum {
    ARRAYS = 9
};

static bool reserve(const screen *self, slack *s, int size)
{
    if (size + 2 * AT_ONCE <= s->room)
        return true;
    size_t room = (2 * (size_t)size / AT_ONCE + 3) * AT_ONCE;
    free(s->leg);
    float *all = calloc(ARRAYS * room, sizeof *all);
    *s = (slack){0};
    if (!all) {
        ails_fail(self->run, "out of memory");
        return false;
    }
    *s = (slack){.room = (int)room,
                 .leg = all,
                 .drive = all + room,
                 .ready = all + 2 * room,
                 .due = all + 3 * room,
                 .nodes = (int *)(void *)(all + 4 * room),
                 .unreleased = all + 5 * room,
                 .latest_leave = all + 6 * room,
                 .more_fines = all + 7 * room,
                 .bounds = all + 8 * room};
    return true;
}

/* When the goods are there for the trip that leaves from a stop. */
static double trip_release(const ails_instance *instance, const ails_timetable *table,
                           const int *node)
{
    double release = 0;
    while (*++node < instance->customer_count - instance->reload_count)
        release = later(release, table->release[*node]);
    return release;
}

/* Drives the route as early as it can, from a position on. A vehicle that is late for a hard window
 * is set back to its end. Callers pass a constant for `simple`: no soft windows or release times.
 */
AILS_INLINE void drive_early(const screen *self, const ails_timetable *table, slack s, int first,
                             int size, bool released, bool simple)
{
    const ails_instance *instance = self->run->instance;
    const ails_window *windows = table->windows;
    const double *service = table->service;
    double time = first ? (double)s.ready[first - 1] + s.drive[first - 1] : table->hours.opens;
    for (int at = first; at <= size; at++) {
        int node = s.nodes[at];
        ails_window open = windows[node];
        if (released && (at == 0 || ails_is_reload(instance, node)))
            open.opens = later(open.opens, trip_release(instance, table, s.nodes + at));
        if (!simple && !isnan(table->lateness_cost[node]))
            open.closes = AILS_FOREVER;
        time = later(sooner(time, open.closes), open.opens) + service[node];
        s.ready[at] = (float)time;
        time += s.drive[at];
    }
}

/* Returns the latest start of the route. */
AILS_INLINE double drive_late(const ails_timetable *table, slack s, int size)
{
    const ails_window *windows = table->windows;
    const double *service = table->service;
    double latest = sooner(table->hours.closes, windows[s.nodes[size + 1]].closes);
    for (int at = size; at >= 0; at--) {
        int node = s.nodes[at];
        latest = later(latest, s.ready[at] + s.drive[at]);
        s.due[at] = (float)latest + s.margin;
        latest = sooner(latest - (s.drive[at] + service[node]),
                        later(windows[node].closes, s.ready[at] - service[node]));
    }
    return latest;
}

static float unavoidable_waiting(const ails_timetable *table, const slack *s, int size,
                                 double latest_start)
{
    double busy = table->service[*s->nodes];
    for (int at = 1; at <= size; at++)
        busy += s->drive[at - 1] + table->service[s->nodes[at]];
    return (float)later(s->ready[size] - latest_start - busy, 0) + s->margin;
}

/* A delay carries on to every late stop behind it, up to the next wait. */
static void add_up_fines(const screen *self, const ails_timetable *table, slack s, int size)
{
    double fines = 0;
    s.more_fines[size] = 0;
    for (int at = size - 1; at >= 0; at--) {
        int node = s.nodes[at + 1];
        double arrival = s.ready[at] + s.drive[at], fine = table->lateness_cost[node];
        bool waits = s.ready[at + 1] - table->service[node] > arrival + s.margin;
        fines = waits ? 0 : fines + (arrival > table->windows[node].closes && fine > 0 ? fine : 0);
        s.more_fines[at] = (float)later(fines - self->least_fine, 0);
    }
}

static void measure_releases(const screen *self, const ails_timetable *table, slack s, int size,
                             double latest_start)
{
    for (int at = 0; at <= size; at++) {
        if (at > 0 && ails_is_reload(self->run->instance, s.nodes[at]))
            latest_start = later(s.due[at - 1], s.ready[at] - table->service[s.nodes[at]]);
        s.latest_leave[at] = (float)latest_start + s.margin;
    }
    s.ready = s.unreleased;
    drive_early(self, table, s, 0, size, false, false);
}

/* Copies the stops, and returns the first position from which the times may have changed. */
AILS_INLINE int copy_stops(const screen *self, const ails_timetable *table, slack s,
                           const ails_route *route)
{
    const ails_instance *instance = self->run->instance;
    const ails_stop *stops = route->stops;
    int size = route->size, first = 0;
    double pace = table->pace;
    while (s.table == table && first < size && s.nodes[first + 1] == stops[first + 1].node)
        first++;
    for (int at = first; at <= size; at++) {
        s.nodes[at] = stops[at].node;
        s.leg[at] = (float)stops[at].leg;
        s.drive[at] = (float)(pace * stops[at].leg);
    }
    for (int k = 1, end = stops[size + 1].node; k <= AT_ONCE; k++)
        s.nodes[size + k] = end;
    for (int at = first; table->durations && at <= size; at++)
        s.drive[at] = (float)ails_usual_driving(instance, table, s.nodes[at], s.nodes[at + 1], 0);
    return first;
}

bool measure_slack(const screen *self, const ails_route *route)
{
    const ails_timetable *table = self->run->timetables[route->type];
    slack *s = &self->slacks[route->index];
    int size = route->size;
    if (!reserve(self, s, size))
        return false;
    int first = copy_stops(self, table, *s, route);
    if (self->released || self->least_fine < INFINITY)
        drive_early(self, table, *s, self->released ? 0 : first, size, self->released, false);
    else
        drive_early(self, table, *s, first, size, false, true);
    s->margin = (float)table->tolerance + 16 * FLT_EPSILON * (s->ready[size] + s->drive[size]);
    double latest_start = drive_late(table, *s, size);
    if (table->least_wage > 0)
        s->idle = unavoidable_waiting(table, s, size, latest_start);
    if (self->least_fine < INFINITY)
        add_up_fines(self, table, *s, size);
    if (self->released)
        measure_releases(self, table, *s, size, latest_start);
    s->table = table;
    s->stamp = route->stamp;
    return true;
}
