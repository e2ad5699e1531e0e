/* Time windows, working hours, release times and a longest shift. The excess is lateness, plus the
 * time beyond that. */
#include "common/moves/bulk.h"
#include "common/rules/rules.h"
#include "common/rules/shortest-way.h"
#include "common/rules/timetable.h"

typedef struct clock_rules {
    timetable day; /* first, so that the state serves its callbacks */
    double tolerance;
    const double *shift; /* by type: the longest */
    bool lasting;        /* some type has one, so that durations matter */
    ways roads;
} clock_rules;

static double leg_time(const void *state, int from, int to, double distance)
{
    return passage(state, from, to, distance);
}

static bool start(void *state, ails_run *run)
{
    clock_rules *self = state;
    self->shift = read_amounts(run, "vehicles_max_duration", AILS_PER_TYPE, INFINITY);
    self->lasting = self->shift && any_finite(self->shift, run->instance->type_count);
    ways_start(&self->roads, run, leg_time);
    return self->shift && start_timetable(&self->day, sizeof *self, run);
}

/* ---- Summaries ---- */

/* Service times alone are no rule. With a speed or durations, or a price on time, the user wants
 * the timetable. */
static size_t summary_size(void *state)
{
    static const char *const signs[] = {"duration",
                                        "speed",
                                        "time_window",
                                        "vehicles_time_cost",
                                        "vehicles_speed",
                                        "vehicles_overtime_cost",
                                        "vehicles_time_window"};
    const clock_rules *self = state;
    bool needed = self->lasting || self->day.release;
    for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
        needed |= ails_find_data(self->day.instance, signs[i]) != NULL;
    for (int type = 0; type < self->day.instance->type_count; type++)
        needed |= find_profile_data(self->day.instance, type, "duration") != NULL;
    return needed ? timetable_summary_size(state) : 0;
}

AILS_INLINE double schedule_excess(void *state, const void *summary, int type)
{
    const clock_rules *self = state;
    const schedule *route = summary;
    return beyond(route->lateness, 0, self->tolerance) +
           beyond(route->duration, self->shift[type], self->tolerance);
}

AILS_INLINE double excess(void *state, const void *summary, int type)
{
    schedule route = whole_schedule(state, summary);
    return schedule_excess(state, &route, type);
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
    if (((const clock_rules *)state)->day.release) {
        trip_schedule visit;
        extend_with(visit_trips, join_trips, &visit, state, stop, count, backwards, summary,
                    stride);
        return;
    }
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
    if (self->day.release) {
        trip_schedule trips[3];
        visit_trips(self, batch->customer, trips);
        price_places_with(join_trips, excess, trips, trips + 1, trips + 2, self, batch);
        return;
    }
    schedule one, with, whole;
    visit_schedule(self, batch->customer, &one);
    if (self->shift[batch->type] < INFINITY) {
        price_places_with(join_schedules, schedule_excess, &one, &with, &whole, self, batch);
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
    if (__builtin_expect(self->day.release != NULL, 0)) {
        double ready = later(self->day.release[from], self->day.release[to]);
        late = later(late, ready + between - second.closes) + later(ready - first.closes, 0);
    }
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

static double time_between(const clock_rules *self, int type, int from, int to)
{
    return passage(&self->day, from, to, ails_distance_for(self->day.instance, type, from, to));
}

/* What closes at the end of a route: the depot, or the vehicle's hours. */
static const char *closing(const clock_rules *self, int type)
{
    const ails_data *hours = ails_find_data(self->day.instance, "vehicles_time_window");
    int end = self->day.instance->types[type]->end;
    return hours && hours->values[hours->shape == AILS_WHOLE ? 1 : 2 * type + 1] ==
                        self->day.windows[end].closes
               ? "the vehicle's hours end"
               : NULL;
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    clock_rules *self = state;
    const ails_instance *instance = self->day.instance;
    text[0] = '\0';
    schedule route = schedule_of(&self->day, type, nodes, count);
    double now = 0;
    for (int i = 0; i < count && route.lateness > self->tolerance; i++) {
        double closes = self->day.windows[nodes[i]].closes;
        bool depot = is_at_depot(instance, nodes[i]), last = i + 1 == count;
        now += i ? time_between(self, type, nodes[i - 1], nodes[i]) : 0;
        bool arrives_late = now > closes;
        now = later(now, opening_at(&self->day, nodes, count, i));
        if (now > closes && last && closing(self, type))
            add_line(text, room, "ends at %s, but %s at %s", moment(self, now).text,
                     closing(self, type), moment(self, closes).text);
        else if (now > closes)
            add_line(text, room, "%s %s %s at %s, but its window closes at %s",
                     arrives_late ? "reaches" : "gets its goods from", depot ? "depot" : "customer",
                     ails_node_label(instance, nodes[i]), moment(self, now).text,
                     moment(self, closes).text);
    }
    if (beyond(route.duration, self->shift[type], self->tolerance) > 0)
        add_line(text, room, "lasts %s, but the longest shift is %s",
                 lapse(self, route.duration).text, lapse(self, self->shift[type]).text);
}

/* The earliest start of a customer's service, on any route of the type. */
static double earliest_service(clock_rules *self, int customer, int type)
{
    const ails_instance *instance = self->day.instance;
    int depot = instance->types[type]->start;
    double out = shortest_way(&self->roads, self, type, depot, customer);
    double ready = self->day.release ? self->day.release[customer] : 0;
    /* Its goods might come from a nearer depot. */
    ready += instance->reload_count > 0 && instance->depot_count > 1 ? 0 : out;
    return later(later(self->day.windows[depot].opens + out, ready),
                 self->day.windows[customer].opens);
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    clock_rules *self = state;
    const ails_vehicle_type *vehicle = self->day.instance->types[type];
    const ails_run *run = self->roads.run;
    int pickup = run->pickup_of ? run->pickup_of[customer] : -1;
    int nodes[] = {vehicle->start, pickup < 0 ? vehicle->start : pickup, customer, vehicle->end};
    schedule alone = schedule_of(&self->day, type, nodes + (pickup < 0), 4 - (pickup < 0));
    if (schedule_excess(self, &alone, type) == 0)
        return false;

    double out = shortest_way(&self->roads, self, type, vehicle->start, customer);
    double back = shortest_way(&self->roads, self, type, customer, vehicle->end);
    window open = self->day.windows[customer], depot = self->day.windows[vehicle->start];
    double served = earliest_service(self, customer, type);
    if (pickup >= 0)
        served =
            later(served, earliest_service(self, pickup, type) +
                              (self->roads.shortcuts ? self->day.service[pickup]
                                                     : time_between(self, type, pickup, customer)));
    double shortest = later(out, open.opens - depot.closes) + back;
    text[0] = '\0';
    if (beyond(served, open.closes, self->tolerance) > 0)
        add_line(text, room, "its window closes at %s, and the earliest arrival%s is at %s",
                 moment(self, open.closes).text, pickup >= 0 ? " with its shipment" : "",
                 moment(self, served).text);
    else if (beyond(served + back, self->day.windows[vehicle->end].closes, self->tolerance) > 0)
        add_line(text, room, "the earliest return is at %s, and %s at %s",
                 moment(self, served + back).text,
                 closing(self, type) ? closing(self, type) : "the depot closes",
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
    clock_rules *self = state;
    double arrival = schedule_of(&self->day, type, nodes, count).start.opens;
    for (int i = 0; i < count; i++, values += 3) {
        bool last = i + 1 == count;
        double served = later(arrival, opening_at(&self->day, nodes, count, i));
        values[0] = arrival;
        values[1] = served - arrival;
        values[2] = last ? served : served + self->day.service[nodes[i]];
        if (!last)
            arrival = served + time_between(self, type, nodes[i], nodes[i + 1]);
    }
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit_timetable,
    .join = join_timetables,
    .excess = excess,
    .extend = extend,
    .price_places = price_places,
    .remoteness = remoteness,
    .explain = explain,
    .rules_out = rules_out,
    .columns = columns,
    .describe = describe,
    .state_for = timetable_for,
};

static const ails_parameter parameters[] = {TOLERANCE_PARAMETER(clock_rules), {0}};

static const char *const claims[] = {
    "time_window",        "service_time",         "vehicles_max_duration", "speed",
    "duration",           "vehicles_time_window", "vehicles_speed",        "vehicles_profile",
    "profile_duration_*", "release_time",         "vehicles_reload_time",  NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "time-windows",
    .help = "Each service starts within its window, and each vehicle keeps its hours.",
    .supports = AILS_FEATURES_2,
    .constraint = &constraint,
    .state_size = sizeof(clock_rules),
    .parameters = parameters,
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
