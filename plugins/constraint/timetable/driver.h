/* Driving a route stop by stop, for what no summary can hold: lateness that carries on, breaks,
 * traffic and several windows. It also gives the times of the output.
 *
 * The vehicle sets out as early as it may. Whenever it would wait, its departure moves later
 * instead, as far as its forward time slack allows (Savelsbergh 1992). A break can be taken on any
 * leg, so there is a label for each way of having come so far that no other way dominates.
 *
 * steps.c moves one label, legs.c finds the labels of the next stop, and departures.c tries one
 * departure after another. Labels are slow, so drive.c prefers shortcuts.c, and then sweep.c. */
#ifndef AILS_TIMETABLE_DRIVER_H
#define AILS_TIMETABLE_DRIVER_H

#include "timetable.h"

enum {
    MOST_LABELS = 32
};

typedef struct label {
    double start; /* the departure from the depot */
    double time;  /* now, after any time warp */
    double slack; /* by how much `start` could move later at no harm */
    double ratio; /* by how much `time` would then move, for each unit */
    double time_warp, lateness, lateness_cost, driving, unpaid, waited;
    double skipped; /* the unpaid pauses that it left too late to need */
    double since[AILS_REST_KINDS], rested, unpaid_rests;
    bool bends; /* the slack ends at a change in speed or window, so that a later start may pay */
    int pauses; /* those behind it, whether taken or not needed */
    int last_break; /* in the trail, or -1 */
} label;

typedef struct label_list {
    label at[MOST_LABELS];
    int count;
    /* With so much since a rest, the route needs no further one; and with so much driving behind
     * it, it keeps the limit. */
    double harmless[AILS_REST_KINDS], harmless_driving;
} label_list;

/* What is left of a leg. While the vehicle is under way in traffic, a label's ratio is that of
 * `left`. */
typedef struct leg {
    int stop;    /* that it follows */
    double left; /* at the usual speed */
    double slid; /* the driving before its pauses that a later start would put behind them */
    bool under_way;
    int rests;
} leg;

/* For shortcuts.c: the departures that suit the stops up to one, and how long the route is busy
 * until it leaves that. */
typedef struct head {
    ails_window departure;
    double busy;
} head;

/* A time in which the speed on a leg stays the same. */
typedef struct period {
    double begins, ends, slowdown;
} period;

typedef struct memory {
    uint64_t hash; /* of a route and its type */
    schedule result;
} memory;

typedef struct driver {
    ails_run *run;

    /* The last route, and its schedule. The core asks twice: for the cost and for the excess. */
    const timetable *day;
    int *nodes;
    int count;
    schedule result;

    /* By stop. */
    ails_window *open;
    double *service;
    head *heads;

    /* By stop, for the leg after it. */
    double *driving; /* at the usual speed */
    period *periods; /* the last that was asked for */
    bool *barred[AILS_MOST_PAUSES];

    double all_driving;
    bool *has_gaps;   /* by node: a timing's `window` has more to say than the table */
    bool interrupted; /* so it is for some stop of the route */
    bool resting;     /* the route may be long enough for a rest */
    bool hardened;    /* soft windows count as hard */
    bool rigid;       /* departures do not move */
    label_list labels[2];
    memory *memories;
    struct curves *curves;
    double *slowest; /* the greatest slowdown that the route has met */

    /* Only for time_stops. */
    bool tracing; /* labels leave their breaks in the trail */
    planned_break *trail;
    int trail_count, trail_room;
    stop_times *stops;
    stop_times *record; /* where it wants the present stop's times, or NULL */
} driver;

static inline bool has_traffic(const driver *d)
{
    return d->day->rules->slowdowns->timing != NULL;
}

/* In steps.c. Asks the timings for the period of the leg after a stop. */
void look_up_period(const driver *d, int stop, double time);

/* On the leg after a stop. It lowers `*until` to the next change. */
AILS_INLINE double slowdown(const driver *d, int stop, double time, double *until)
{
    const period *known = &d->periods[stop];
    if (time < known->begins || time >= known->ends)
        look_up_period(d, stop, time);
    *until = sooner(*until, known->ends);
    return known->slowdown;
}

/* When the speed on the leg after a stop next changes; AILS_FOREVER if it never does. */
static inline double next_change(const driver *d, int stop, double time)
{
    double change = AILS_FOREVER;
    slowdown(d, stop, time, &change);
    return change;
}

static inline bool has_gaps_at(const driver *d, int stop)
{
    return d->interrupted && d->has_gaps[d->nodes[stop]];
}

static inline bool has_soft_windows(const driver *d)
{
    return d->day->rules->soft && !d->hardened;
}

/* The cost of lateness, or NAN for a hard window. */
static inline double fine_at(const driver *d, int stop)
{
    return d->hardened ? NAN : d->day->table.lateness_cost[d->nodes[stop]];
}

/* Otherwise any departure that is on time will do. */
static inline bool wants_shortest(const driver *d)
{
    return d->tracing || d->day->rules->timed;
}

/* Beyond rounding, at any size. */
static inline double just_after(double time)
{
    return time + 2 * INSTANT + time * INSTANT / 100;
}

/* What one timing says of a stop. Rounding must not make a vehicle miss a window that it meets as
 * that closes. */
static inline ails_window next_window(const driver *d, const extension *e, int stop, double time)
{
    return e->timing->window(e->state, d->day->table.type, d->nodes[stop],
                             time * (1 - INSTANT / 1000));
}

/* No later start may take the present moment past `until`. */
AILS_INLINE void limit_slack(label *l, double until, bool bends)
{
    double room = later(until - l->time, 0) / l->ratio;
    l->bends = room < l->slack ? bends : l->bends;
    l->slack = sooner(room, l->slack);
}

AILS_INLINE void wait_until(label *l, double opens)
{
    double shift = sooner(l->slack, later(opens - l->time, 0) / l->ratio);
    l->start += shift;
    l->slack -= shift;
    l->waited += later(opens - l->time, 0) - shift * l->ratio;
    l->time = later(l->time, opens);
}

/* The output shows true times, so a record is never set back. */
AILS_INLINE void warp_to(label *l, double closes, const stop_times *record)
{
    l->time_warp += later(l->time - closes, 0);
    l->time = record ? l->time : sooner(l->time, closes);
}

/* `price` is that of lateness, or NAN for a hard window. */
AILS_INLINE void keep_deadline(label *l, double closes, double price, const stop_times *record)
{
    limit_slack(l, closes, false);
    if (isnan(price)) {
        warp_to(l, closes, record);
    } else {
        l->lateness += later(l->time - closes, 0);
        l->lateness_cost += price * later(l->time - closes, 0);
    }
}

static inline label leave_at(double start, double slack)
{
    return (label){start, start, slack, .ratio = 1, .last_break = -1};
}

static inline schedule schedule_of(const label *l)
{
    return (schedule){{l->start, l->time + l->time_warp - l->start, l->unpaid},
                      l->time_warp,
                      l->lateness,
                      l->lateness_cost,
                      l->driving,
                      l->rested,
                      l->unpaid_rests,
                      l->waited,
                      l->last_break};
}

/* ---- stops.c ---- */

void prepare_stops(driver *d);

double all_service(const driver *d);

/* Whether the route would need a rest with so much driving. */
bool needs_rest(const driver *d, double driving);

/* ---- keeping.c ---- */

void add_label(label_list *list, const label *fresh);

/* Returns the break's index in the trail; -1 fails the run. */
int add_to_trail(driver *d, planned_break taken);

/* Returns whether the schedule takes the place of the driver's result. */
bool keep_if_better(driver *d, schedule whole);

/* ---- shortcuts.c ---- */

/* Finds the schedule without labels, or returns false. */
bool take_shortcut(driver *d);

/* ---- sweep.c ---- */

/* Finds the schedule by curves, without counting the driving; or returns false. */
bool sweep_departures(driver *d);

/* ---- departures.c ---- */

/* Finds the best way to leave at `start` or a little later, and keeps it if it is the `first` or
 * the best so far. Returns the next departure that is worth trying, or INFINITY. */
double try_departure(driver *d, double start, bool first);

void try_departures(driver *d);

/* Brings rests and the limit on driving into a schedule that was found without them. Returns false
 * if they cannot change it. */
bool count_driving_in_traffic(driver *d);

/* ---- steps.c ---- */

/* From the arrival at a stop to the departure. Returns whether it waits. */
bool serve(const driver *d, label *l, int stop);

/* Drives until the leg is done, a rest is due, or it is `until`. */
void drive(const driver *d, label *l, leg *way, double until);

/* For the rest of a leg that would need more than MOST_RESTS. It counts as time warp. */
void skip_leg(const driver *d, label *l, leg *way);

/* Drives on as the break says, and takes it. */
void take_break(const driver *d, label *l, leg *way, planned_break *taken);

/* ---- legs.c ---- */

/* Adds the ways in which a label can get over the leg after a stop, and through the next. */
void extend_label(driver *d, const label *from, int stop, label_list *next);

#endif
