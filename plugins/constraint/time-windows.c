/* Time windows, service times and a longest shift. The excess is lateness, plus the time beyond
 * that. */
#include "common/bulk.h"
#include "common/rules.h"
#include "common/shortest-way.h"
#include "common/timetable.h"

typedef struct clock_rules {
    timetable day; /* first, so that the state serves its callbacks */
    double tolerance;
    const double *shift; /* by type: the longest */
    bool lasting;        /* some type has one, so that durations matter */
    ways roads;
} clock_rules;

static double leg_time(const void *state, int from, int to)
{
    const clock_rules *self = state;
    return passage(&self->day, from, to, ails_distance(self->day.instance, from, to));
}

static bool start(void *state, ails_run *run)
{
    clock_rules *self = state;
    self->shift = read_amounts(run, "vehicles_max_duration", AILS_PER_TYPE, INFINITY);
    self->lasting = self->shift && any_finite(self->shift, run->instance->type_count);
    return self->shift && start_timetable(&self->day, run) &&
           ways_start(&self->roads, run, leg_time, self);
}

/* ---- Summaries ---- */

/* Service times alone are no rule. With a speed or durations, or a price on time, the user wants
 * the timetable. */
static size_t summary_size(void *state)
{
    const clock_rules *self = state;
    bool needed = self->day.durations || ails_find_data(self->day.instance, "speed") ||
                  ails_find_data(self->day.instance, "time_window") ||
                  ails_find_data(self->day.instance, "vehicles_time_cost") ||
                  ails_find_data(self->day.instance, "vehicles_overtime_cost") || self->lasting;
    return needed ? sizeof(schedule) : 0;
}

AILS_INLINE double excess(void *state, const void *summary, int type)
{
    const clock_rules *self = state;
    const schedule *route = summary;
    return beyond(route->lateness, 0, self->tolerance) +
           beyond(route->duration, self->shift[type], self->tolerance);
}

/* Where durations do not matter, a head may as well leave at time 0, and take until the earliest
 * start of its last service. Of a tail, only the latest start is needed. */
static void extend_untimed(const clock_rules *self, const ails_stop *stop, int count,
                           bool backwards, char *summary, size_t stride)
{
    const schedule *first = (const void *)summary;
    double lateness = first->lateness;
    double time = backwards ? first->start.closes : last_start(first);
    for (; count > 0 && backwards; count--) {
        window open = self->day.windows[(--stop)->node];
        time -= passage(&self->day, stop->node, stop[1].node, stop->leg);
        lateness += later(open.opens, time) - time;
        time = later(sooner(time, open.closes), open.opens);
        *(schedule *)(void *)(summary += stride) = (schedule){0, lateness, {0, time}};
    }
    for (; count > 0; count--, stop++) {
        window open = self->day.windows[stop[1].node];
        time += passage(&self->day, stop->node, stop[1].node, stop->leg);
        lateness += time - sooner(open.closes, time);
        time = later(sooner(time, open.closes), open.opens);
        *(schedule *)(void *)(summary += stride) = (schedule){time + lateness, lateness, {0, 0}};
    }
}

/* The running summary stays in registers, since each join waits for the one before. */
static void extend(void *state, const ails_stop *stop, int count, bool backwards, char *summary,
                   size_t stride)
{
    if (!((const clock_rules *)state)->lasting) {
        extend_untimed(state, stop, count, backwards, summary, stride);
        return;
    }
    schedule sum = *(const schedule *)(void *)summary, one, joined;
    for (; count > 0 && backwards; count--, sum = joined) {
        visit_schedule(state, (--stop)->node, &one);
        join_schedules(state, &one, &sum, stop->node, stop[1].node, stop->leg, &joined);
        *(schedule *)(void *)(summary += stride) = joined;
    }
    for (; count > 0; count--, stop++, sum = joined) {
        visit_schedule(state, stop[1].node, &one);
        join_schedules(state, &sum, &one, stop->node, stop[1].node, stop->leg, &joined);
        *(schedule *)(void *)(summary += stride) = joined;
    }
}

static void price_places(void *state, const ails_batch *batch)
{
    clock_rules *self = state;
    schedule one, with, whole;
    visit_schedule(self, batch->customer, &one);
    if (self->shift[batch->type] < INFINITY) {
        price_places_with(join_schedules, excess, &one, &with, &whole, self, batch);
        return;
    }
    /* Without a longest shift, only the earliest time of a head and the latest of a tail count. */
    for (ails_slot *place = batch->places; place < batch->places + batch->count; place++) {
        const ails_stop *stop = batch->route->stops + place->after;
        size_t at = (size_t)place->after * batch->stride;
        const schedule *head = (const void *)(batch->heads + at),
                       *tail = (const void *)(batch->tails - at);
        double arrival =
            last_start(head) + passage(&self->day, stop->node, batch->customer, place->there);
        double served = sooner(later(arrival, one.start.opens), one.start.closes);
        double next = served + passage(&self->day, batch->customer, stop[1].node, place->back);
        double lateness = head->lateness + tail->lateness + (later(arrival, served) - served) +
                          (later(next, tail->start.closes) - tail->start.closes);
        place->value += batch->price * (lateness > self->tolerance) * lateness;
    }
}

/* Unavoidable waiting counts for a fifth, and lateness in full (Vidal and others 2013). */
static double remoteness(void *state, int from, int to, double distance)
{
    const clock_rules *self = state;
    double between = passage(&self->day, from, to, distance);
    window first = self->day.windows[from], second = self->day.windows[to];
    double wait = later(second.opens - between - first.closes, 0);
    double late = later(first.opens + between - second.closes, 0);
    double driving = between - self->day.service[from];
    return (0.2 * wait + late) * (driving > 0 ? distance / driving : 1 / self->day.pace);
}

/* ---- Telling the user ---- */

static ails_numeral moment(const clock_rules *self, double time)
{
    return ails_format_amount(self->day.instance, "time", time);
}

static ails_numeral lapse(const clock_rules *self, double duration)
{
    return ails_format_amount(self->day.instance, "duration", duration);
}

static schedule schedule_of(clock_rules *self, const int *nodes, int count)
{
    schedule route;
    visit_schedule(self, nodes[0], &route);
    for (int i = 1; i < count; i++)
        extend_schedule(&self->day, &route, nodes[i - 1], nodes[i]);
    return route;
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    clock_rules *self = state;
    text[0] = '\0';
    schedule route = schedule_of(self, nodes, count);
    double now = self->day.windows[nodes[0]].opens;
    for (int i = 1; i < count && route.lateness > self->tolerance; i++) {
        window open = self->day.windows[nodes[i]];
        now = later(now + leg_time(self, nodes[i - 1], nodes[i]), open.opens);
        if (now > open.closes)
            add_line(text, room, "reaches %s %s at %s, but its window closes at %s",
                     i + 1 < count ? "customer" : "depot",
                     ails_node_label(self->day.instance, nodes[i]), moment(self, now).text,
                     moment(self, open.closes).text);
    }
    if (beyond(route.duration, self->shift[type], self->tolerance) > 0)
        add_line(text, room, "lasts %s, but the longest shift is %s",
                 lapse(self, route.duration).text, lapse(self, self->shift[type]).text);
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    clock_rules *self = state;
    const ails_vehicle_type *vehicle = self->day.instance->types[type];
    schedule alone = schedule_of(self, (int[]){vehicle->start, customer, vehicle->end}, 3);
    if (excess(self, &alone, type) == 0)
        return false;

    double out = shortest_way(&self->roads, vehicle->start, customer);
    double back = shortest_way(&self->roads, customer, vehicle->end);
    window open = self->day.windows[customer], depot = self->day.windows[vehicle->start];
    double served = later(depot.opens + out, open.opens);
    double shortest = later(out, open.opens - depot.closes) + back;
    text[0] = '\0';
    if (beyond(served, open.closes, self->tolerance) > 0)
        add_line(text, room, "its window closes at %s, and the earliest arrival is at %s",
                 moment(self, open.closes).text, moment(self, served).text);
    else if (beyond(served + back, self->day.windows[vehicle->end].closes, self->tolerance) > 0)
        add_line(text, room, "the earliest return is at %s, and the depot closes at %s",
                 moment(self, served + back).text,
                 moment(self, self->day.windows[vehicle->end].closes).text);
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
    clock_rules *self = state;
    double arrival = schedule_of(self, nodes, count).start.opens;
    for (int i = 0; i < count; i++, values += 3) {
        bool last = i + 1 == count;
        double served = later(arrival, self->day.windows[nodes[i]].opens);
        values[0] = arrival;
        values[1] = served - arrival;
        values[2] = last ? served : served + self->day.service[nodes[i]];
        if (!last)
            arrival = served + leg_time(self, nodes[i], nodes[i + 1]);
    }
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit_schedule,
    .join = join_schedules,
    .excess = excess,
    .extend = extend,
    .price_places = price_places,
    .remoteness = remoteness,
    .explain = explain,
    .rules_out = rules_out,
    .columns = columns,
    .describe = describe,
};

static const ails_parameter parameters[] = {TOLERANCE_PARAMETER(clock_rules), {0}};

static const char *const claims[] = {"time_window", "service_time", "vehicles_max_duration",
                                     "speed",       "duration",     NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "time-windows",
    .help = "Each service starts within its window, and no shift lasts too long.",
    .supports = AILS_ALL_FEATURES,
    .constraint = &constraint,
    .state_size = sizeof(clock_rules),
    .parameters = parameters,
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
