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

typedef struct timetable {
    const ails_instance *instance;
    window *windows;         /* by node */
    const double *service;   /* by node */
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

/* The next two are callbacks, for a state that begins with a timetable. */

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
    const schedule *first = head, *second = tail;
    double between = passage(self, from, to, distance);
    double elapsed = first->duration - first->lateness + between;
    double opens = second->start.opens - elapsed, closes = second->start.closes - elapsed;
    if (__builtin_expect(self->due != NULL, 0))
        closes = sooner(closes, later(self->due[to] - elapsed, first->start.opens));
    double wait = later(opens - first->start.closes, 0);
    double setback = later(first->start.opens - closes, 0);
    *(schedule *)joined = (schedule){
        .duration = first->duration + second->duration + between + wait,
        .lateness = first->lateness + second->lateness + setback,
        .start = {later(opens, first->start.opens) - wait,
                  sooner(closes, first->start.closes) + setback},
    };
}

/* Appends a visit of `to` to a schedule that ends at `from`. */
static inline void extend_schedule(timetable *self, schedule *route, int from, int to)
{
    schedule head = *route, stop;
    visit_schedule(self, to, &stop);
    join_schedules(self, &head, &stop, from, to, ails_distance(self->instance, from, to), route);
}

/* Reads the windows, service times and travel times. False fails the run. */
bool start_timetable(timetable *self, ails_run *run);

#endif
