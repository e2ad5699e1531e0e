/* The inside of the timetable, shared by the files of this folder. */
#ifndef AILS_TIMETABLE_INSIDE_H
#define AILS_TIMETABLE_INSIDE_H

#include "../../common/rules/rules.h"
#include "../../common/rules/shortest-way.h"

enum {
    MOST_RESTS = 8 /* on one leg */
};

/* Differences in time below the first are the rounding of one step, and below the second that of a
 * route. */
static const double INSTANT = 1e-9, ROUNDING = 1e-6;

/* A timing that the instance needs. A list of them ends with one whose `timing` is NULL. */
typedef struct extension {
    const ails_timing *timing;
    void *state;
} extension;

/* What all vehicle types share. */
typedef struct time_rules {
    extension *costs, *slowdowns, *windows, *stays, *columns; /* those with each callback */
    bool soft, released, rests; /* some type has soft windows, release times, rests */
    bool limited;               /* or a limit on driving */
    bool punctual;              /* or a `last_start` */
    int most_breaks;            /* on one leg */
    bool timed;                 /* it matters when a route leaves */
    ways roads, driving_roads;  /* by the time with service, and without */
    struct driver *driver;
} time_rules;

/* One vehicle type's times. Types whose summaries are the same share one as their state, so look up
 * anything else, such as the longest duration, in `by_type`. */
typedef struct timetable {
    ails_timetable table;
    const ails_instance *instance;
    const ails_window *hard; /* by node: the table's windows, but a soft one never closes */
    double least_fine;       /* the lowest cost of lateness */
    bool truncates;          /* driving times must yet be cut down to one decimal */
    struct timetable *by_type;
    time_rules *rules;
} timetable;

/* How long a leg usually takes. */
static inline double driving_time(const timetable *self, int from, int to, double distance)
{
    double driving = ails_usual_driving(self->instance, &self->table, from, to, distance);
    /* The pace is inexact, and must not take a tenth off a time that is whole. */
    if (__builtin_expect(self->truncates, 0))
        driving = floor(10 * driving * (1 + 1e-12)) / 10;
    return driving;
}

/* From the start of the service at `from` to the arrival at `to`. */
static inline double service_and_travel(const timetable *self, int from, int to, double distance)
{
    return self->table.service[from] + driving_time(self, from, to, distance);
}

/* A node's window among `windows`; at either end of a route, within the vehicle's hours. */
static inline ails_window window_at(const timetable *self, const ails_window *windows, int node)
{
    ails_window own = windows[node], hours = self->table.hours;
    if (node < self->instance->customer_count)
        return own;
    return (ails_window){later(own.opens, hours.opens), sooner(own.closes, hours.closes)};
}

/* A route's time warp, plus the time by which it lasts too long. */
static inline double time_excess(const timetable *self, int type, double time_warp, double duration)
{
    const ails_timetable *table = &self->by_type[type].table;
    return beyond(time_warp, 0, table->tolerance) +
           beyond(duration, table->longest, table->tolerance);
}

static inline double driving_excess(const timetable *self, int type, double driving)
{
    const ails_timetable *table = &self->by_type[type].table;
    return beyond(driving, table->most_driving, table->tolerance);
}

static inline bool has_rests(const ails_timetable *table)
{
    return table->rests[AILS_DRIVING].after < INFINITY || table->rests[AILS_WORK].after < INFINITY;
}

static inline double time_cost(const timetable *self, int type, const ails_times *times)
{
    double sum = 0;
    for (const extension *cost = self->rules->costs; cost->timing; cost++)
        sum += cost->timing->cost(cost->state, type, times);
    return sum;
}

static inline ails_numeral moment(const timetable *self, double time)
{
    return ails_format_amount(self->instance, "time", time);
}

static inline ails_numeral lapse(const timetable *self, double duration)
{
    return ails_format_amount(self->instance, "duration", duration);
}

static inline bool is_amount(double amount)
{
    return amount >= 0 && amount < INFINITY;
}

static inline bool is_window(ails_window window)
{
    return is_amount(window.opens) && window.opens <= window.closes;
}

/* ---- tables.c ---- */

/* Makes each type's timetable from the instance and the timings that are awake, and `self` a copy
 * of the first. It leaves `self` alone if none needs a timetable. False fails the run. */
bool make_timetables(timetable *self, ails_run *run);

/* For `state_for`: the timetable of the first type that has the same summaries. */
void *timetable_for(void *state, int type);

/* ---- pauses.c ---- */

/* Puts a table's pauses in order, and tells the user of those that its hours have no room for.
 * False fails the run. */
bool arrange_pauses(timetable *own, ails_run *run);

/* ---- segments.c ---- */

/* The quickest vtable that prices these tables in constant time. It is exact unless routes must be
 * driven stop by stop, and then serves as their estimate. */
ails_constraint segment_vtable(const time_rules *rules);

/* That of a whole route, where those summaries are exact. */
double summary_duration(void *state, const void *summary, int type);

/* ---- drive.c ---- */

/* A whole route, at its best departure and with its breaks at their best times. */
typedef struct schedule {
    ails_times times;
    double time_warp, lateness, lateness_cost, driving;
    double rested, unpaid_rests; /* the time in rests, and the part of `times.unpaid` that is */
    double waited;
    int last_break; /* in the driver's trail, or -1 */
} schedule;

static inline double schedule_excess(const timetable *self, const schedule *whole)
{
    int type = self->table.type;
    return time_excess(self, type, whole->time_warp, whole->times.duration) +
           driving_excess(self, type, whole->driving);
}

/* A pause or a rest, and where on its leg it is taken. */
typedef struct planned_break {
    const ails_pause *pause; /* NULL for a rest */
    double length;
    bool paid;
    bool counts;        /* as a rest, so that it cannot slide along its leg */
    bool barred;        /* on this leg */
    ails_window window; /* for its start */
    double until;       /* the vehicle drives on until then, unless it arrives or a rest is due */

    int stop, previous; /* the stop that it follows, and the break before it in the trail */
    double start, left; /* when it was taken, and how much of the leg was left then */
} planned_break;

/* What happens at one stop, and on the leg that leads to it. */
typedef struct stop_times {
    double arrival, start, departure;
    double closes; /* the window that the service should start in */
    const planned_break *breaks;
    int break_count;
    bool long_leg, long_service; /* too long for the rests that are due */
} stop_times;

/* False fails the run. */
bool start_driver(const timetable *self, ails_run *run);

/* The results last until the next call. */
const schedule *drive_route(const timetable *self, const int *nodes, int count);
const stop_times *time_stops(const timetable *self, const int *nodes, int count,
                             const schedule **whole);

/* ---- report.c: callbacks of the constraint ---- */

void explain_times(void *state, int type, const int *nodes, int count, char *text, size_t room);
bool rules_out_times(void *state, int customer, int type, char *text, size_t room);

/* Sets `columns`, `surcharge_parts` and `describe`. False fails the run. */
bool describe_with(ails_constraint *vtable, const time_rules *rules, ails_run *run);

#endif
