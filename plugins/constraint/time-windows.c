/* Time windows, service times and a longest shift.
 *
 * The summary is that of Vidal, Crainic, Gendreau and Prins (2013): a vehicle that arrives late is
 * set back to the end of the window, and the time that it gains so is the excess. */
#include "common/bulk.h"
#include "common/rules.h"
#include "common/shortest-way.h"

/* Stands for an open end of a window; unlike INFINITY, it can be subtracted from itself. */
static const double FOREVER = 1e30;

typedef struct window {
    double opens, closes;
} window;

typedef struct timetable {
    double tolerance;
    const ails_instance *instance;
    window *windows;         /* by node */
    const double *service;   /* by node */
    const double *shift;     /* by type: the longest */
    const double *durations; /* by pair of nodes, or NULL to go by distance */
    double pace;             /* time per unit of distance */
    bool truncates;          /* driving times must yet be cut down to one decimal */
    ways roads;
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

static double leg_time(const void *state, int from, int to)
{
    const timetable *self = state;
    return passage(self, from, to, ails_distance(self->instance, from, to));
}

/* ---- Reading ---- */

static bool read_windows(timetable *self, ails_run *run)
{
    const ails_instance *instance = run->instance;
    const ails_data *data = ails_find_data(instance, "time_window");
    if (data && (data->shape != AILS_PER_NODE || data->columns != 2))
        return refuse(run, data, "needs an earliest and a latest time for each node");
    self->windows = ails_allocate(run, (size_t)instance->node_count, sizeof *self->windows);
    if (!self->windows)
        return false;
    for (int node = 0; node < instance->node_count; node++) {
        window given = {0, FOREVER};
        if (data && node < instance->node_count - 1) {
            const double *row = &data->values[2 * (size_t)node];
            given.opens = isnan(row[0]) ? 0 : row[0];
            given.closes = sooner(row[1], FOREVER);
            if (given.opens < 0 || given.opens >= FOREVER || given.closes < given.opens)
                return refuse(run, data,
                              "of node %s runs from %g to %g; it must open at 0 or later, and "
                              "not close before it opens",
                              ails_node_label(instance, node), given.opens, row[1]);
        }
        self->windows[node] = given;
    }
    return true;
}

static bool read_durations(timetable *self, ails_run *run, const ails_data *data)
{
    const ails_instance *instance = run->instance;
    if (data->shape != AILS_PER_NODE_PAIR)
        return refuse(run, data, "needs a matrix, with a row and a column for each node");
    for (int from = 0; from < instance->node_count; from++)
        for (int to = 0; to < instance->node_count; to++) {
            double value = data->values[(size_t)from * (size_t)data->columns + (size_t)to];
            if (from != to && (!isfinite(value) || value < 0))
                return refuse(run, data, "from node %s to node %s must be a number from 0 up",
                              ails_node_label(instance, from), ails_node_label(instance, to));
        }
    self->durations = data->values;
    return true;
}

static bool read_travel_times(timetable *self, ails_run *run)
{
    const ails_data *speed = ails_find_data(run->instance, "speed");
    const ails_data *durations = ails_find_data(run->instance, "duration");
    self->pace = 1;
    self->truncates = run->instance->truncated && (speed || durations);
    if (speed && durations)
        return refuse(run, speed, "and %s both give the travel times; keep one",
                      durations->spelling);
    if (durations)
        return read_durations(self, run, durations);
    if (!speed)
        return true;
    if (speed->shape != AILS_WHOLE || speed->columns != 1 || !isnormal(speed->values[0]) ||
        speed->values[0] < 0)
        return refuse(run, speed, "needs one number above 0");
    self->pace = 1 / speed->values[0];
    return true;
}

static bool start(void *state, ails_run *run)
{
    timetable *self = state;
    self->instance = run->instance;
    self->service = read_amounts(run, "service_time", AILS_PER_NODE, 0);
    if (!self->service)
        return false;
    self->shift = read_amounts(run, "vehicles_max_duration", AILS_PER_TYPE, INFINITY);
    return self->shift && read_windows(self, run) && read_travel_times(self, run) &&
           ways_start(&self->roads, run, leg_time, self);
}

/* ---- Summaries ---- */

/* Service times alone are no rule. With a speed or durations, the user wants the timetable. */
static size_t summary_size(void *state)
{
    const timetable *self = state;
    bool needed = self->durations || ails_find_data(self->instance, "speed") ||
                  ails_find_data(self->instance, "time_window") ||
                  any_finite(self->shift, self->instance->type_count);
    return needed ? sizeof(schedule) : 0;
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    const timetable *self = state;
    *(schedule *)summary = (schedule){.start = self->windows[node]};
}

AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    const schedule *first = head, *second = tail;
    double between = passage(state, from, to, distance);
    double elapsed = first->duration - first->lateness + between;
    double opens = second->start.opens - elapsed, closes = second->start.closes - elapsed;
    double wait = later(opens - first->start.closes, 0);
    double setback = later(first->start.opens - closes, 0);
    *(schedule *)joined = (schedule){
        .duration = first->duration + second->duration + between + wait,
        .lateness = first->lateness + second->lateness + setback,
        .start = {later(opens, first->start.opens) - wait,
                  sooner(closes, first->start.closes) + setback},
    };
}

AILS_INLINE double excess(void *state, const void *summary, int type)
{
    const timetable *self = state;
    const schedule *route = summary;
    return beyond(route->lateness, 0, self->tolerance) +
           beyond(route->duration, self->shift[type], self->tolerance);
}

/* The running summary stays in registers, since each join waits for the one before. */
static void extend(void *state, const ails_stop *stop, int count, bool backwards, char *summary,
                   size_t stride)
{
    schedule sum = *(const schedule *)(void *)summary, one, joined;
    for (; count > 0 && backwards; count--, sum = joined) {
        visit(state, (--stop)->node, &one);
        join(state, &one, &sum, stop->node, stop[1].node, stop->leg, &joined);
        *(schedule *)(void *)(summary += stride) = joined;
    }
    for (; count > 0; count--, stop++, sum = joined) {
        visit(state, stop[1].node, &one);
        join(state, &sum, &one, stop->node, stop[1].node, stop->leg, &joined);
        *(schedule *)(void *)(summary += stride) = joined;
    }
}

static void price_places(void *state, const ails_batch *batch)
{
    timetable *self = state;
    schedule one, with, whole;
    visit(self, batch->customer, &one);
    if (self->shift[batch->type] < INFINITY) {
        price_places_with(join, excess, &one, &with, &whole, self, batch);
        return;
    }
    /* Without a longest shift, only the earliest time of a head and the latest of a tail count. */
    for (ails_slot *place = batch->places; place < batch->places + batch->count; place++) {
        const ails_stop *stop = batch->route->stops + place->after;
        size_t at = (size_t)place->after * batch->stride;
        const schedule *head = (const void *)(batch->heads + at),
                       *tail = (const void *)(batch->tails - at);
        double arrival = head->start.opens + head->duration - head->lateness +
                         passage(self, stop->node, batch->customer, place->there);
        double served = sooner(later(arrival, one.start.opens), one.start.closes);
        double next = served + passage(self, batch->customer, stop[1].node, place->back);
        double lateness = head->lateness + tail->lateness + (later(arrival, served) - served) +
                          (later(next, tail->start.closes) - tail->start.closes);
        place->value += batch->price * (lateness > self->tolerance) * lateness;
    }
}

/* Unavoidable waiting counts for a fifth, and lateness in full (Vidal and others 2013). */
static double remoteness(void *state, int from, int to, double distance)
{
    const timetable *self = state;
    double between = passage(self, from, to, distance);
    window first = self->windows[from], second = self->windows[to];
    double wait = later(second.opens - between - first.closes, 0);
    double late = later(first.opens + between - second.closes, 0);
    double driving = between - self->service[from];
    return (0.2 * wait + late) * (driving > 0 ? distance / driving : 1 / self->pace);
}

/* ---- Telling the user ---- */

static ails_numeral moment(const timetable *self, double time)
{
    return ails_format_amount(self->instance, "time", time);
}

static ails_numeral lapse(const timetable *self, double duration)
{
    return ails_format_amount(self->instance, "duration", duration);
}

static schedule schedule_of(timetable *self, const int *nodes, int count)
{
    schedule route;
    visit(self, nodes[0], &route);
    for (int i = 1; i < count; i++) {
        schedule head = route, stop;
        visit(self, nodes[i], &stop);
        join(self, &head, &stop, nodes[i - 1], nodes[i],
             ails_distance(self->instance, nodes[i - 1], nodes[i]), &route);
    }
    return route;
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    timetable *self = state;
    text[0] = '\0';
    schedule route = schedule_of(self, nodes, count);
    double now = self->windows[nodes[0]].opens;
    for (int i = 1; i < count && route.lateness > self->tolerance; i++) {
        window open = self->windows[nodes[i]];
        now = later(now + leg_time(self, nodes[i - 1], nodes[i]), open.opens);
        if (now > open.closes)
            add_line(text, room, "reaches %s %s at %s, but its window closes at %s",
                     i + 1 < count ? "customer" : "depot",
                     ails_node_label(self->instance, nodes[i]), moment(self, now).text,
                     moment(self, open.closes).text);
    }
    if (beyond(route.duration, self->shift[type], self->tolerance) > 0)
        add_line(text, room, "lasts %s, but the longest shift is %s",
                 lapse(self, route.duration).text, lapse(self, self->shift[type]).text);
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    timetable *self = state;
    const ails_vehicle_type *vehicle = self->instance->types[type];
    schedule alone = schedule_of(self, (int[]){vehicle->start, customer, vehicle->end}, 3);
    if (excess(self, &alone, type) == 0)
        return false;

    double out = shortest_way(&self->roads, vehicle->start, customer);
    double back = shortest_way(&self->roads, customer, vehicle->end);
    window open = self->windows[customer], depot = self->windows[vehicle->start];
    double served = later(depot.opens + out, open.opens);
    double shortest = later(out, open.opens - depot.closes) + back;
    text[0] = '\0';
    if (beyond(served, open.closes, self->tolerance) > 0)
        add_line(text, room, "its window closes at %s, and the earliest arrival is at %s",
                 moment(self, open.closes).text, moment(self, served).text);
    else if (beyond(served + back, self->windows[vehicle->end].closes, self->tolerance) > 0)
        add_line(text, room, "the earliest return is at %s, and the depot closes at %s",
                 moment(self, served + back).text,
                 moment(self, self->windows[vehicle->end].closes).text);
    else if (beyond(shortest, self->shift[type], self->tolerance) > 0)
        add_line(text, room, "serving it takes at least %s, and the longest shift is %s",
                 lapse(self, shortest).text, lapse(self, self->shift[type]).text);
    return text[0] != '\0';
}

static const char *const columns[] = {"arrival", "wait", "departure", NULL};

/* The vehicle leaves at the earliest time that gives the shortest shift. */
static void describe(void *state, int type, const int *nodes, int count, double *values)
{
    (void)type;
    timetable *self = state;
    double arrival = schedule_of(self, nodes, count).start.opens;
    for (int i = 0; i < count; i++, values += 3) {
        bool last = i + 1 == count;
        double served = later(arrival, self->windows[nodes[i]].opens);
        values[0] = arrival;
        values[1] = served - arrival;
        values[2] = last ? served : served + self->service[nodes[i]];
        if (!last)
            arrival = served + leg_time(self, nodes[i], nodes[i + 1]);
    }
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .extend = extend,
    .price_places = price_places,
    .remoteness = remoteness,
    .explain = explain,
    .rules_out = rules_out,
    .columns = columns,
    .describe = describe,
};

static const ails_parameter parameters[] = {TOLERANCE_PARAMETER(timetable), {0}};

static const char *const claims[] = {"time_window", "service_time", "vehicles_max_duration",
                                     "speed",       "duration",     NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "time-windows",
    .help = "Each service starts within its window, and no shift lasts too long.",
    .supports = AILS_ALL_FEATURES,
    .constraint = &constraint,
    .state_size = sizeof(timetable),
    .parameters = parameters,
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
