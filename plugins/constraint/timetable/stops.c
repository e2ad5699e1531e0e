/* What is known of each stop of a route before it is driven. */
#include "driver.h"

#include <string.h>

double all_service(const driver *d)
{
    double sum = 0;
    for (int stop = 0; stop < d->count; stop++)
        sum += d->service[stop];
    return sum;
}

bool needs_rest(const driver *d, double driving)
{
    const ails_rest *rests = d->day->table.rests;
    return driving > rests[AILS_DRIVING].after || driving + all_service(d) > rests[AILS_WORK].after;
}

static void look_up_stops(driver *d)
{
    const timetable *day = d->day;
    const int *nodes = d->nodes;
    int last = d->count - 1;
    double all_driving = 0;
    for (int stop = 0; stop < last; stop++) {
        int from = nodes[stop], to = nodes[stop + 1];
        d->open[stop] = day->table.windows[from];
        d->service[stop] = day->table.service[from];
        all_driving += d->driving[stop] = driving_time(
            day, from, to,
            day->table.durations ? 0 : ails_distance_for(day->instance, day->table.type, from, to));
    }
    d->open[0] = window_at(day, day->table.windows, nodes[0]);
    d->open[0].closes = sooner(d->open[0].closes, day->table.last_start);
    d->open[last] = window_at(day, day->table.windows, nodes[last]);
    d->driving[last] = 0;
    d->all_driving = all_driving;
}

/* A trip leaves when all its goods are there. */
static void await_releases(driver *d)
{
    double release = 0;
    for (int stop = d->count - 2; stop >= 0; stop--) {
        bool depot = is_at_depot(d->day->instance, d->nodes[stop]);
        d->open[stop].opens = later(d->open[stop].opens, depot ? release : 0);
        release = depot ? 0 : later(release, d->day->table.release[d->nodes[stop]]);
    }
}

static bool at_one_place(const driver *d, int stop, int other)
{
    const ails_instance *instance = d->day->instance;
    return d->nodes[other] < instance->node_count - 1 &&
           ails_node_place(instance, d->nodes[stop]) == ails_node_place(instance, d->nodes[other]);
}

/* A plan comes out without the reloads that stand beside their own depot, so no route may gain by
 * one: its delay could excuse a later departure, and its empty leg admit a pause that is barred
 * under load. */
static void pass_idle_reloads(driver *d)
{
    for (int stop = d->count - 2, end = d->count - 1; stop > 0; stop--) {
        if (!ails_is_reload(d->day->instance, d->nodes[stop]))
            continue;
        bool last = stop + 1 == end && at_one_place(d, stop, end);
        if (!last && !at_one_place(d, stop, stop - 1))
            continue;
        end -= last;
        d->service[stop] = 0;
        /* The loading is then at the stop before, which must wait for the goods. */
        if (!last)
            d->open[stop - 1].opens = later(d->open[stop - 1].opens, d->open[stop].opens);
        for (int i = 0; i < d->day->table.pause_count; i++)
            d->barred[i][last ? stop : stop - 1] = true;
    }
}

void prepare_stops(driver *d)
{
    const timetable *day = d->day;
    look_up_stops(d);
    if (day->rules->released)
        await_releases(d);
    d->interrupted = false;
    for (int stop = 0; day->rules->windows->timing && stop < d->count; stop++)
        d->interrupted |= d->has_gaps[d->nodes[stop]];
    for (const extension *e = day->rules->stays; e->timing; e++)
        e->timing->stay(e->state, day->table.type, d->nodes, d->count, d->service);
    d->service[d->count - 1] = 0;
    for (int i = 0; i < day->table.pause_count; i++) {
        const ails_pause *pause = &day->table.pauses[i];
        if (pause->bar)
            pause->bar(pause->context, d->nodes, d->count,
                       memset(d->barred[i], 0, (size_t)d->count));
    }
    if (day->instance->reload_count > 0 && (day->rules->soft || day->table.pause_count > 0))
        pass_idle_reloads(d);
    d->resting = has_rests(&day->table) && !has_traffic(d) && needs_rest(d, d->all_driving);
}
