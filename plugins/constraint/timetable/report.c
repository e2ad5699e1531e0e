/* Telling the user: a route's times, what is wrong with them, and whom no route reaches in time. */
#include "../../common/writing/breaks.h"
#include "timetable.h"

/* Whether a route's end is bounded by the vehicle's hours, rather than by its depot's. */
static bool hours_end_first(const timetable *self)
{
    int end = self->instance->types[self->table.type]->end;
    return self->table.hours.closes <= self->table.windows[end].closes;
}

static void explain_breaks(const timetable *self, const char *label, const stop_times *at,
                           char *text, size_t room)
{
    for (int i = 0; i < at->break_count; i++) {
        const planned_break *taken = &at->breaks[i];
        if (taken->barred)
            add_line(text, room, "has no leg on which it may take its break of %s in time",
                     lapse(self, taken->length).text);
        else if (taken->start > taken->window.closes + self->table.tolerance)
            add_line(text, room, "cannot begin its break of %s by %s",
                     lapse(self, taken->length).text, moment(self, taken->window.closes).text);
    }
    if (at->long_leg)
        add_line(text, room, "needs more than %d breaks on the way to %s", MOST_RESTS, label);
    if (at->long_service)
        add_line(text, room, "stays at %s for %s, but a break is due after %s of work", label,
                 lapse(self, at->departure - at->start).text,
                 lapse(self, self->table.rests[AILS_WORK].after).text);
}

static void explain_stop(const timetable *self, int node, const stop_times *at, bool last,
                         char *text, size_t room)
{
    const char *label = ails_node_label(self->instance, node);
    explain_breaks(self, label, at, text, room);
    if (at->start <= at->closes || !isnan(self->table.lateness_cost[node]))
        return;
    if (last && hours_end_first(self))
        add_line(text, room, "ends at %s, but the vehicle's hours end at %s",
                 moment(self, at->start).text, moment(self, at->closes).text);
    else
        add_line(text, room, "%s %s %s at %s, but its window closes at %s",
                 at->arrival > at->closes ? "reaches" : "gets its goods from",
                 node >= ails_real_customers(self->instance) ? "depot" : "customer", label,
                 moment(self, at->start).text, moment(self, at->closes).text);
}

void explain_times(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    const timetable *self = &((timetable *)state)->by_type[type];
    const schedule *whole;
    const stop_times *stops = time_stops(self, nodes, count, &whole);
    text[0] = '\0';
    for (int i = 0; i < count && whole->time_warp > self->table.tolerance; i++) {
        stop_times at = stops[i];
        at.arrival = i > 0 ? at.arrival : 0;
        explain_stop(self, nodes[i], &at, i + 1 == count, text, room);
    }
    if (beyond(whole->times.duration, self->table.longest, self->table.tolerance) > 0)
        add_line(text, room, "lasts %s, but the longest shift is %s",
                 lapse(self, whole->times.duration).text, lapse(self, self->table.longest).text);
    if (driving_excess(self, type, whole->driving) > 0)
        add_line(text, room, "drives for %s, but the limit is %s", lapse(self, whole->driving).text,
                 lapse(self, self->table.most_driving).text);
}

/* ---- Bounds from the table alone, since the timings' callbacks can only delay a route ---- */

static double least_time(timetable *self, int from, int to)
{
    int type = self->table.type;
    return shortest_way(&self->rules->roads, timetable_for(self, type), type, from, to);
}

/* The earliest start of a customer's service, on any route of the type. */
static double earliest_service(timetable *self, int customer)
{
    const ails_instance *instance = self->instance;
    int depot = instance->types[self->table.type]->start;
    double out = least_time(self, depot, customer);
    /* Its goods might come from a nearer depot. */
    double ready = self->table.release[customer] +
                   (instance->reload_count > 0 && instance->depot_count > 1 ? 0 : out);
    return later(later(window_at(self, self->hard, depot).opens + out, ready),
                 self->hard[customer].opens);
}

static void rule_out_driving(timetable *self, int customer, char *text, size_t room)
{
    int type = self->table.type;
    const ails_vehicle_type *vehicle = self->instance->types[type];
    ways *roads = &self->rules->driving_roads;
    const timetable *twin = timetable_for(self, type);
    double driving = shortest_way(roads, twin, type, vehicle->start, customer) +
                     shortest_way(roads, twin, type, customer, vehicle->end);
    if (driving_excess(self, type, driving) > 0)
        add_line(text, room, "serving it takes at least %s of driving, and the limit is %s",
                 lapse(self, driving).text, lapse(self, self->table.most_driving).text);
}

bool rules_out_times(void *state, int customer, int type, char *text, size_t room)
{
    timetable *self = &((timetable *)state)->by_type[type];
    const ails_vehicle_type *vehicle = self->instance->types[type];
    const ails_run *run = self->rules->roads.run;
    int pickup = run->pickup_of ? run->pickup_of[customer] : -1;
    int nodes[] = {vehicle->start, pickup < 0 ? vehicle->start : pickup, customer, vehicle->end};
    const schedule *alone = drive_route(self, nodes + (pickup < 0), 4 - (pickup < 0));
    if (schedule_excess(self, alone) == 0)
        return false;

    double out = least_time(self, vehicle->start, customer);
    double back = least_time(self, customer, vehicle->end);
    double served = earliest_service(self, customer), tolerance = self->table.tolerance;
    if (pickup >= 0) {
        double distance = ails_distance_for(self->instance, type, pickup, customer);
        served = later(served, earliest_service(self, pickup) +
                                   (self->rules->roads.shortcuts
                                        ? self->table.service[pickup]
                                        : service_and_travel(self, pickup, customer, distance)));
    }
    ails_window open = self->hard[customer];
    double last_start = window_at(self, self->hard, vehicle->start).closes;
    double last_return = window_at(self, self->hard, vehicle->end).closes;
    double shortest = later(out, open.opens - last_start) + back;
    text[0] = '\0';
    if (beyond(served, open.closes, tolerance) > 0)
        add_line(text, room, "its window closes at %s, and the earliest arrival%s is at %s",
                 moment(self, open.closes).text, pickup >= 0 ? " with its shipment" : "",
                 moment(self, served).text);
    else if (beyond(served + back, last_return, tolerance) > 0)
        add_line(text, room, "the earliest return is at %s, and %s at %s",
                 moment(self, served + back).text,
                 hours_end_first(self) ? "the vehicle's hours end" : "the depot closes",
                 moment(self, last_return).text);
    else if (beyond(shortest, self->table.longest, tolerance) > 0)
        add_line(text, room, "serving it takes at least %s, and the longest shift is %s",
                 lapse(self, shortest).text, lapse(self, self->table.longest).text);
    else if (beyond(self->table.service[customer], self->table.rests[AILS_WORK].after, tolerance) >
             0)
        add_line(text, room, "its service takes %s, and a break is due after %s of work",
                 lapse(self, self->table.service[customer]).text,
                 lapse(self, self->table.rests[AILS_WORK].after).text);
    else if (self->table.most_driving < INFINITY)
        rule_out_driving(self, customer, text, room);
    return text[0] != '\0';
}

/* ---- The output's columns ---- */

static void describe(void *state, int type, const int *nodes, int count, double *values)
{
    const timetable *self = &((timetable *)state)->by_type[type];
    const time_rules *rules = self->rules;
    const schedule *whole;
    const stop_times *at = time_stops(self, nodes, count, &whole);
    for (int i = 0; i < count; i++, at++) {
        *values++ = at->arrival;
        *values++ = at->start - at->arrival;
        *values++ = at->departure;
        if (rules->soft)
            *values++ = isnan(self->table.lateness_cost[nodes[i]])
                            ? 0
                            : beyond(at->start, at->closes, AILS_ROUTE_ROUNDING * at->start);
        for (const extension *e = rules->columns; e->timing; e++)
            *values++ = e->timing->describe(e->state, type, nodes, i);
        for (int k = 0; k < rules->most_breaks; k++) {
            *values++ = k < at->break_count ? at->breaks[k].start : NAN;
            *values++ = k < at->break_count ? at->breaks[k].length : NAN;
        }
    }
    for (const extension *cost = rules->costs; cost->timing; cost++)
        *values++ = cost->timing->cost(cost->state, type, &whole->times);
    if (rules->soft)
        *values = whole->lateness_cost;
}

/* NULL fails the run. */
static const char *const *name_columns(const time_rules *rules, ails_run *run)
{
    size_t breaks = 2 * (size_t)rules->most_breaks;
    const char **names = ails_allocate(run, (size_t)run->use_count + breaks + 5, sizeof *names);
    ails_numeral *texts = ails_allocate(run, breaks + 1, sizeof *texts);
    if (!names || !texts)
        return NULL;
    const char **name = names;
    *name++ = "arrival";
    *name++ = "wait";
    *name++ = "departure";
    if (rules->soft)
        *name++ = "late";
    for (const extension *e = rules->columns; e->timing; e++)
        *name++ = e->timing->column;
    for (size_t i = 0; i < breaks; i++) {
        texts[i] = break_column((int)i / 2, i % 2 ? "length" : "start");
        *name++ = texts[i].text;
    }
    return names;
}

bool describe_with(ails_constraint *vtable, const time_rules *rules, ails_run *run)
{
    const char **parts = ails_allocate(run, (size_t)run->use_count + 2, sizeof *parts);
    if (!parts || !(vtable->columns = name_columns(rules, run)))
        return false;
    vtable->describe = describe;
    vtable->surcharge_parts = vtable->surcharge ? parts : NULL;
    for (const extension *cost = rules->costs; cost->timing; cost++)
        *parts++ = cost->timing->cost_name ? cost->timing->cost_name : "time";
    *parts = rules->soft ? "lateness" : NULL;
    return true;
}
