/* The times of a day under way. The past is fixed by windows that open and close at once, so the
 * timetable stays as quick as it was, and turns down most changes to the past by itself. */
#include "../../common/rules/windows.h"
#include "replan.h"

#include <string.h>

/* Saved times have 15 digits. */
static const double ROUNDING = 1e-7;

static bool is_customer(const day *self, int node)
{
    return node < ails_real_customers(self->instance);
}

/* A service that has begun is right, whatever its window says now. One that is late by a soft
 * window keeps that, for its cost. */
static void fix_start(const day *self, ails_timetable *table, int node, double start)
{
    ails_window *window = &table->windows[node];
    bool late = start > window->closes + ROUNDING, soft = !isnan(table->lateness_cost[node]);
    if ((late && soft) || (start >= self->now && (late || start < window->opens - ROUNDING)))
        return;
    *window = (ails_window){start, start};
    table->lateness_cost[node] = NAN;
}

static double driving_between(const day *self, const ails_timetable *table, int from, int to)
{
    double distance = ails_distance_for(self->instance, table->type, from, to);
    double time = ails_usual_driving(self->instance, table, from, to, distance);
    return self->instance->truncated ? floor(10 * time * (1 + 1e-12)) / 10 : time;
}

/* On the way to a stop. */
static double rested_before(const past *own, int stop)
{
    double sum = 0;
    for (const double *at = own->breaks; at < own->breaks + 2 * (size_t)own->break_count; at += 2)
        sum += at[0] >= own->starts[stop - 1] && at[0] < own->starts[stop] ? at[1] - at[0] : 0;
    return sum;
}

/* Whether a stop's time may depend on the stops before it, as a setup does. */
static bool has_stays(const day *self)
{
    void *state;
    const ails_timing *timing;
    for (int i = 0; (timing = ails_timing_at(self->run, i, &state)); i++)
        if (timing->stay)
            return true;
    return false;
}

/* Without the stops that are gone, a vehicle has time to spare on its way to the one at `stop`. */
static void use_spare_time(const day *self, ails_timetable *table, const past *own, int stop,
                           double spare)
{
    int to = own->nodes[stop];
    /* It must not leave later than it did. */
    if (stop == 1)
        table->last_start = own->starts[0];
    /* A stop that is done may need the time for a setup, which one that is gone had made. */
    if (stop + 1 < own->kept && is_customer(self, to) && rested_before(own, stop) == 0 &&
        has_stays(self))
        table->windows[to].opens = sooner(table->windows[to].opens, own->starts[stop] - spare);
}

/* Travel and service times may have grown since the vehicle drove. Its services then shrink to fit,
 * and only if that is not enough do they begin later. */
static void fit_past(const day *self, ails_timetable *table, const past *own)
{
    double time = own->starts[0];
    table->hours.opens = sooner(table->hours.opens, time);
    for (int i = 1; i < own->kept; i++) {
        int from = own->nodes[i - 1], to = own->nodes[i];
        double leg = driving_between(self, table, from, to) + rested_before(own, i);
        double room = later(own->starts[i] - leg - time, 0);
        if (is_customer(self, from) && table->service[from] > room + ROUNDING)
            table->service[from] = room;
        int reload =
            i > 1 && !is_customer(self, from) ? supplied_at(self->run, table->type, from) : -1;
        double arrival = time + table->service[reload < 0 ? from : reload] + leg;
        time = later(arrival, own->starts[i]);
        if (arrival < own->starts[i] - ROUNDING)
            use_spare_time(self, table, own, i, own->starts[i] - arrival);
        else if (is_customer(self, to) && arrival > own->starts[i] + ROUNDING &&
                 table->windows[to].opens == table->windows[to].closes)
            table->windows[to] = (ails_window){time, time};
    }
}

/* These edits are the same for every type, so that types still share their tables. */
static void fix_past(const day *self, ails_timetable *table, const past *own)
{
    for (int i = 1; i < own->kept; i++) {
        int node = own->nodes[i];
        ails_window *window = &table->windows[node];
        bool resumes = i + 1 == own->kept && own->resume > 0;
        if (is_customer(self, node) && (!resumes || own->starts[i] < self->now))
            fix_start(self, table, node, own->starts[i]);
        if (is_customer(self, node) && resumes)
            *window = (ails_window){later(window->opens, own->resume),
                                    later(window->closes, own->resume)};
    }
}

/* The timetable may bring a vehicle to its depot in the past, but it takes on new goods only once
 * it is really there. */
static void hold_at_depot(const day *self, ails_timetable *table, const past *own)
{
    if (self->outlooks[table->type] != AT_DEPOT)
        return;
    for (int c = 0; c < ails_real_customers(self->instance); c++)
        if (self->customers[c].bond != KEPT)
            table->release[c] = later(table->release[c], later(self->now, own->resume));
}

/* The same for a charger behind a stop that is gone. All visits there share a window, so after an
 * earlier one it is the customers that are held. */
static void hold_at_charger(const day *self, ails_timetable *table, const past *own)
{
    int charger = own->nodes[own->kept - 1];
    if (own->resume == 0 || is_customer(self, charger) || !is_on_trip(self, table->type))
        return;
    bool again = false;
    for (int i = 1; i + 1 < own->kept; i++)
        again |= own->nodes[i] == charger;
    for (int c = 0; c < self->instance->customer_count; c++) {
        ails_window *window = &table->windows[c];
        if (again ? is_customer(self, c) && self->customers[c].bond != KEPT
                  : is_same_stop(self->instance, c, charger))
            window->opens = later(window->opens, sooner(own->resume, window->closes));
    }
}

static void begin_at(const day *self, ails_timetable *table, double time)
{
    const ails_vehicle_type *vehicle = self->instance->types[table->type];
    double closes =
        sooner(table->windows[vehicle->start].closes, table->windows[vehicle->end].closes);
    if (time > sooner(closes, table->hours.closes))
        self->outlooks[table->type] = OFF_DUTY;
    else
        table->hours.opens = later(table->hours.opens, time);
}

/* ---- Breaks, which the timetable would otherwise choose anew, also in the past ---- */

/* The first of the pauses that a break could have been, which it removes; else a rest. */
static ails_pause take_pause(const ails_timetable *table, ails_pause *pauses, int *count,
                             double start, double length)
{
    ails_pause taken = {length, {start, start + ROUNDING}, .required = true};
    for (int i = 0; i < *count; i++) {
        ails_window span = span_of_pause(&pauses[i]);
        if (fabs(pauses[i].length - length) > 100 * ROUNDING || start < span.opens - ROUNDING ||
            start > span.closes + ROUNDING)
            continue;
        taken.length = pauses[i].length;
        taken.paid = pauses[i].paid;
        memmove(pauses + i, pauses + i + 1, (size_t)(--*count - i) * sizeof *pauses);
        return taken;
    }
    for (const ails_rest *rest = table->rests; rest < table->rests + AILS_REST_KINDS; rest++)
        if (rest->after < INFINITY && fabs(rest->length - length) <= 100 * ROUNDING) {
            taken.length = rest->length;
            taken.paid = rest->paid;
        }
    return taken;
}

/* Leaves a pause the part of its windows from now on, of which there is some. */
static void postpone(const day *self, ails_pause *pause)
{
    while (pause->window_count > 0 && pause->windows->closes < self->now) {
        pause->windows++;
        pause->window_count--;
    }
    size_t count = (size_t)pause->window_count;
    ails_window *first = count ? ails_allocate(self->run, count, sizeof *first) : &pause->start;
    if (first && count)
        pause->windows = memcpy(first, pause->windows, count * sizeof *first);
    if (first)
        first->opens = later(first->opens, self->now);
}

/* The breaks that a vehicle has taken become pauses at just those times, and its other pauses stay
 * out of the past. */
static void fix_breaks(const day *self, ails_timetable *table, const past *own)
{
    ails_pause pauses[AILS_MOST_PAUSES];
    int count = table->pause_count;
    bool rests = false;
    for (int kind = 0; kind < AILS_REST_KINDS; kind++) {
        rests |= table->rests[kind].after < INFINITY;
        table->rests[kind].from = self->now;
    }
    if (count > AILS_MOST_PAUSES || (count == 0 && !rests))
        return;
    order_pauses(memcpy(pauses, table->pauses, sizeof pauses), count);
    table->pause_count = 0;
    for (const double *at = own->breaks;
         own->kept > 0 && at < own->breaks + 2 * (size_t)own->break_count && *at < self->now;
         at += 2)
        if (table->pause_count + count < AILS_MOST_PAUSES)
            ails_add_pause(table, take_pause(table, pauses, &count, at[0], at[1] - at[0]));
    /* No break can go before its departure. */
    if (own->kept > 0)
        table->hours.opens = own->starts[0];
    for (ails_pause *pause = pauses; pause < pauses + count; pause++) {
        bool passed = own->kept > 0 && !pause->required &&
                      own->starts[0] >= span_of_pause(pause).opens + pause->length - ROUNDING;
        if (passed || span_of_pause(pause).closes < self->now)
            continue;
        if (own->kept > 0)
            postpone(self, pause);
        ails_add_pause(table, *pause);
    }
}

/* ---- All of it ---- */

bool fix_times(void *state, ails_timetable *table)
{
    const day *self = state;
    const past *own = &self->pasts[table->type];
    if (isnan(self->now))
        return false;
    for (int type = 0; type < self->instance->type_count; type++)
        fix_past(self, table, &self->pasts[type]);
    if (own->kept == 0) {
        begin_at(self, table, later(self->now, own->resume));
    } else {
        fit_past(self, table, own);
        hold_at_depot(self, table, own);
        hold_at_charger(self, table, own);
    }
    fix_breaks(self, table, own);
    return true;
}
