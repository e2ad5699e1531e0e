/* Rules and costs of time. They all share one timetable, which works out a route's times once, so
 * that windows, wages, lateness and the route sheet agree.
 *
 * A component extends it by an ails_timing, and is listed in `[problem] constraints`:
 *
 *     static bool prepare(void *state, ails_timetable *table)
 *     {
 *         return ails_add_pause(table, (ails_pause){.length = 30, .start = {720, 780}});
 *     }
 *     static const ails_timing timing = {.size = sizeof timing, .prepare = prepare};
 *     static const ails_component component = {..., .timing = &timing};
 *
 * The vehicle leaves as late as shortens its route without making any stop late, and no later. */
#ifndef AILS_TIMETABLE_H
#define AILS_TIMETABLE_H

#include <ails/run.h>

/* Stands for an open end; unlike INFINITY, it can be subtracted from itself. */
#define AILS_FOREVER 1e30

#define AILS_MOST_PAUSES 8

/* When something may begin. Fixed. */
typedef struct ails_window {
    double opens, closes;
} ails_window;

/* A driver's break at a time of day. The timetable finds the best moment for it: during a wait or a
 * leg, but never during a service. A route needs none if it leaves after the pause could have
 * ended, or is back by the time that it must begin. Several are taken in the order in which they
 * open, with none left out in between. Fixed. */
typedef struct ails_pause {
    double length;
    ails_window start;
    bool paid;

    /* Every route takes it, and waits for it if need be. A type with such a pause takes all of its
     * pauses in the order in which they were added. */
    bool required;
    /* Optional, in place of `start`: several windows, apart and in order. They must last. */
    const ails_window *windows;
    int window_count;
    /* Optional. Sets barred[stop] where the pause may not be taken on the leg after that stop. */
    void (*bar)(const void *context, const int *nodes, int count, bool *barred);
    const void *context;
} ails_pause;

/* A break that is due whenever a driver has done so much since the start, or since the last break
 * of at least its length. It is taken sooner where that saves time, as in a wait. Fixed. */
typedef struct ails_rest {
    double after; /* INFINITY for never */
    double length;
    bool paid;
    double from; /* its earliest start */
} ails_rest;

/* What makes a rest due. Work is driving and service, but not waiting. */
enum {
    AILS_DRIVING,
    AILS_WORK,
    AILS_REST_KINDS
};

/* What is known of one vehicle type's times before any route is driven. It arrives with the
 * instance's travel and service times, and all windows open. Grows. */
typedef struct ails_timetable {
    int type;

    /* By node. */
    ails_window *windows; /* for the start of service; at a depot, its opening hours */
    double *service;
    double *release;       /* the trip that serves it leaves no earlier */
    double *lateness_cost; /* for each unit of time after its window; NAN where that is hard */

    /* A leg usually takes `pace` times its entry in `durations`, which is by pair of nodes; or if
     * that is NULL, `pace` times its distance. */
    const double *durations;
    double pace;

    ails_window hours; /* the earliest start and the latest return */
    double last_start; /* the latest departure; AILS_FOREVER for any within the hours */
    double longest;    /* duration of a route */
    double tolerance;  /* an excess that a route is forgiven */
    double least_wage; /* the `cost` callbacks together ask at least this for a unit of paid time */

    int pause_count;
    ails_pause pauses[AILS_MOST_PAUSES];
    ails_rest rests[AILS_REST_KINDS];
    double most_driving; /* time on a route */

    bool timed; /* the durations of routes matter, even without a cost or a limit */
    /* The timetable sets this, for objectives: a whole route's duration, from what its `excess` is
     * given. */
    double (*duration)(void *state, const void *summary, int type);
} ails_timetable;

/* How long a leg of this distance usually takes. */
AILS_INLINE double ails_usual_driving(const ails_instance *instance, const ails_timetable *table,
                                      int from, int to, double distance)
{
    size_t pair = (size_t)from * (size_t)instance->node_count + (size_t)to;
    return table->pace * (!table->durations ? distance : from == to ? 0 : table->durations[pair]);
}

/* Returns true, for `prepare`. The timetable refuses more than AILS_MOST_PAUSES. */
AILS_INLINE bool ails_add_pause(ails_timetable *table, ails_pause pause)
{
    if (table->pause_count++ < AILS_MOST_PAUSES)
        table->pauses[table->pause_count - 1] = pause;
    return true;
}

/* The times of a whole route. Grows. */
typedef struct ails_times {
    double start;    /* at its depot, before loading */
    double duration; /* from then to its end */
    double unpaid;   /* the breaks within that which are not paid */
} ails_times;

/* Extends the timetable. Every callback is optional. Without breaks, soft windows, a `last_start`,
 * `slowdown`, `window` and `stay`, a change to a route is priced in constant time. With any of
 * them, places are ranked in constant time by the table alone, and the best are driven stop by
 * stop. Grows. */
typedef struct ails_timing {
    size_t size;
    /* Runs once for each type, after every constraint's `start`, and edits its table. Returns
     * whether the instance needs a timetable on its account. */
    bool (*prepare)(void *state, ails_timetable *table);

    /* What a route's times cost; finite and not negative. `cost_name` labels it in the output. */
    double (*cost)(void *state, int type, const ails_times *times);
    const char *cost_name;

    /* How many times longer than usual driving takes on this leg at `time`; at least 1. It lowers
     * `*until` to the time at which that changes, which may be in mid-leg. For a vehicle that can
     * be faster than usual, lower the table's pace. */
    double (*slowdown)(void *state, int type, int from, int to, double time, double *until);

    /* When service may begin for a vehicle that is ready at `time`: the first of the node's windows
     * that has not closed by then, or else its last. The table's window holds as well. */
    ails_window (*window)(void *state, int type, int node, double time);

    /* Adds to service[stop] any further time that a route spends at each of its `count` stops, such
     * as for setting up or charging. `nodes` runs from the depot to the end. */
    void (*stay)(void *state, int type, const int *nodes, int count, double *service);

    /* A figure for each stop in the output: its name, and its value at nodes[stop]. */
    const char *column;
    double (*describe)(void *state, int type, const int *nodes, int stop);
} ails_timing;

/* For the constraint that `[problem] timetable` names, which starts after all others, and for
 * `prepare`: the timings that are awake, from index 0 until NULL. It sets `*state` to that of the
 * timing. */
AILS_API const ails_timing *ails_timing_at(const ails_run *run, int index, void **state);

#endif
