/* When a route's stops are served, for the constraints that depend on it.
 *
 * The summary is that of Vidal, Crainic, Gendreau and Prins (2013): a vehicle that arrives late is
 * set back to the end of the window, and the time that it gains so is its lateness. */
#ifndef AILS_COMMON_TIMETABLE_H
#define AILS_COMMON_TIMETABLE_H

#include <ails/plugin.h>

/* Stands for an open end of a window; unlike INFINITY, it can be subtracted from itself. */
static const double FOREVER = 1e30;

typedef struct window {
    double opens, closes;
} window;

/* That of one vehicle type, and of those with the same hours and travel times. */
typedef struct timetable {
    const ails_instance *instance;
    void **by_type;          /* the states that begin with the types' timetables */
    window *windows;         /* by node; at a route's two ends, within the vehicle's hours */
    const double *service;   /* by node */
    const double *release;   /* by node, or NULL */
    const double *durations; /* by pair of nodes, or NULL to go by distance */
    double pace;             /* time per unit of distance */
    bool truncates;          /* driving times must yet be cut down to one decimal */
    /* By node, or NULL if no window is soft. A soft one never closes in `windows`; it is due, at a
     * fine for each unit of time after that. The others are due FOREVER. */
    double *due;
    const double *fine;
} timetable;

/* From the start of the first service to the start of the last. */
typedef struct schedule {
    double duration; /* the least, with waiting and without setbacks */
    double lateness; /* the least sum of setbacks */
    window start;    /* when the first service may start to achieve both */
} schedule;

/* The summary where goods have release times. A trip leaves no earlier than the latest of its
 * customers', so the last trip stays apart until all of them are known. */
typedef struct trip_schedule {
    schedule past;  /* up to the arrival at the last depot; all of it, if there is none */
    schedule trip;  /* from that depot on */
    double release; /* the latest of the customers before the first depot */
    bool loaded;    /* there is a depot */
} trip_schedule;

/* Unlike fmax and fmin, these compile to one instruction. */
static inline double later(double a, double b)
{
    return a > b ? a : b;
}

static inline double sooner(double a, double b)
{
    return a < b ? a : b;
}

/* From the start of the service at `from` to the arrival at `to`. */
static inline double passage(const timetable *self, int from, int to, double distance)
{
    double driving = distance * self->pace;
    if (self->durations) {
        size_t pair = (size_t)from * (size_t)self->instance->node_count + (size_t)to;
        driving = from == to ? 0 : self->durations[pair];
    }
    /* The pace is inexact, and must not take a tenth off a time that is whole. */
    if (__builtin_expect(self->truncates, 0))
        driving = floor(10 * driving * (1 + 1e-12)) / 10;
    return self->service[from] + driving;
}

/* The earliest start of a schedule's last service. */
static inline double last_start(const schedule *s)
{
    return s->start.opens + s->duration - s->lateness;
}

/* One schedule, and `between` later another, which may also start no later than `due`. */
AILS_INLINE schedule follow_until(const schedule *first, const schedule *second, double between,
                                  const double *due)
{
    double elapsed = first->duration - first->lateness + between;
    double opens = second->start.opens - elapsed, closes = second->start.closes - elapsed;
    if (__builtin_expect(due != NULL, 0))
        closes = sooner(closes, later(*due - elapsed, first->start.opens));
    double wait = later(opens - first->start.closes, 0);
    double setback = later(first->start.opens - closes, 0);
    return (schedule){
        .duration = first->duration + second->duration + between + wait,
        .lateness = first->lateness + second->lateness + setback,
        .start = {later(opens, first->start.opens) - wait,
                  sooner(closes, first->start.closes) + setback},
    };
}

/* ---- Callbacks, for a state that begins with a timetable ---- */

static inline void visit_schedule(void *state, int node, void *summary)
{
    const timetable *self = state;
    *(schedule *)summary = (schedule){.start = self->windows[node]};
}

/* With soft windows, the tail must be one visit. Its window then closes when it is due, or when the
 * vehicle can first be there: so no later start makes it later. */
AILS_INLINE void join_schedules(void *state, const void *head, const void *tail, int from, int to,
                                double distance, void *joined)
{
    const timetable *self = state;
    *(schedule *)joined = follow_until(head, tail, passage(self, from, to, distance),
                                       self->due ? &self->due[to] : NULL);
}

AILS_INLINE void visit_trips(void *state, int node, void *summary)
{
    const timetable *self = state;
    schedule stop = {.start = self->windows[node]}, nothing = {.start = {-FOREVER, FOREVER}};
    *(trip_schedule *)summary = node >= ails_real_customers(self->instance)
                                    ? (trip_schedule){nothing, stop, 0, true}
                                    : (trip_schedule){stop, nothing, self->release[node], false};
}

AILS_INLINE void join_trips(void *state, const void *head, const void *tail, int from, int to,
                            double distance, void *joined)
{
    const trip_schedule *first = head, *second = tail;
    double between = passage(state, from, to, distance);
    if (!first->loaded) {
        *(trip_schedule *)joined =
            (trip_schedule){follow_until(&first->past, &second->past, between, NULL), second->trip,
                            later(first->release, second->release), second->loaded};
        return;
    }
    schedule trip = first->trip;
    trip.lateness += later(second->release - trip.start.closes, 0);
    trip.start = (window){later(trip.start.opens, second->release),
                          later(trip.start.closes, second->release)};
    trip = follow_until(&trip, &second->past, between, NULL);
    *(trip_schedule *)joined = second->loaded
                                   ? (trip_schedule){follow_until(&first->past, &trip, 0, NULL),
                                                     second->trip, first->release, true}
                                   : (trip_schedule){first->past, trip, first->release, true};
}

/* These choose between the two kinds of summary. */

static inline size_t timetable_summary_size(void *state)
{
    return ((const timetable *)state)->release ? sizeof(trip_schedule) : sizeof(schedule);
}

static inline void visit_timetable(void *state, int node, void *summary)
{
    (((const timetable *)state)->release ? visit_trips : visit_schedule)(state, node, summary);
}

AILS_INLINE void join_timetables(void *state, const void *head, const void *tail, int from, int to,
                                 double distance, void *joined)
{
    if (((const timetable *)state)->release)
        join_trips(state, head, tail, from, to, distance, joined);
    else
        join_schedules(state, head, tail, from, to, distance, joined);
}

static inline void *timetable_for(void *state, int type)
{
    return ((const timetable *)state)->by_type[type];
}

/* ---- Whole routes ---- */

AILS_INLINE schedule whole_schedule(const timetable *self, const void *summary)
{
    const trip_schedule *trips = summary;
    return self->release ? follow_until(&trips->past, &trips->trip, 0, NULL)
                         : *(const schedule *)summary;
}

/* That of a route's first `count` stops. */
schedule schedule_of(timetable *self, int type, const int *nodes, int count);

/* When service may begin at one of them; for a depot, once the trip's goods are released. */
double opening_at(const timetable *self, const int *nodes, int count, int stop);

/* Reads the windows, hours, service times and travel times, and makes a copy of the state, which
 * has `size` bytes, for each kind of timetable. So it comes last in `start`. False fails the run.
 */
bool start_timetable(timetable *self, size_t size, ails_run *run);

#endif
