/* A whole route: its schedule, and the times of its stops. */
#include "driver.h"

#include <string.h>

enum {
    MOST_MEMORIES = 1 << 15
};

/* Most nodes have one window, and then the timings need not be asked about them again. */
static void find_gaps(const timetable *own, bool *has_gaps)
{
    for (const extension *e = own->rules->windows; e->timing; e++)
        for (int node = 0; node < own->instance->node_count - 1; node++) {
            ails_window usual = own->table.windows[node];
            ails_window first = e->timing->window(e->state, own->table.type, node, usual.opens);
            has_gaps[node] |= first.opens > usual.opens || first.closes < AILS_FOREVER;
        }
}

bool start_driver(const timetable *self, ails_run *run)
{
    time_rules *rules = self->rules;
    size_t room = (size_t)run->instance->customer_count + 4;
    driver *d = rules->driver = ails_allocate(run, 1, sizeof *d);
    if (!d || !(d->has_gaps = ails_allocate(run, (size_t)run->instance->node_count, sizeof(bool))))
        return false;
    d->run = run;
    for (int type = 0; type < run->instance->type_count; type++)
        find_gaps(&self->by_type[type], d->has_gaps);
    for (int i = 0; i < rules->most_breaks && i < AILS_MOST_PAUSES; i++)
        if (!(d->barred[i] = ails_allocate(run, room, sizeof(bool))))
            return false;
    return (d->nodes = ails_allocate(run, room, sizeof *d->nodes)) &&
           (d->open = ails_allocate(run, room, sizeof *d->open)) &&
           (d->heads = ails_allocate(run, room, sizeof *d->heads)) &&
           (d->service = ails_allocate(run, room, sizeof *d->service)) &&
           (d->driving = ails_allocate(run, room, sizeof *d->driving)) &&
           (d->periods = ails_allocate(run, room, sizeof *d->periods)) &&
           (d->slowest = ails_allocate(run, 1, sizeof *d->slowest)) &&
           (d->stops = ails_allocate(run, room, sizeof *d->stops));
}

/* ---- The quickest method that suits the route ---- */

static void drive_in_full(driver *d)
{
    bool curved = sweep_departures(d);
    if (!curved)
        try_departures(d);
    if (!has_traffic(d))
        d->result.driving = d->all_driving;
    else if (count_driving_in_traffic(d))
        return;
    /* Only labels tell where the breaks are. */
    if (curved && d->tracing)
        try_departure(d, d->result.times.start, true);
}

/* Pauses mostly make no stop later than it would be without. The route is then driven as if its
 * windows were hard, and closed no sooner than that. Returns false if they do not fit. */
static bool fit_pauses_between_soft_windows(driver *d)
{
    label l = leave_at(d->open->opens, 0);
    for (int stop = 0; stop < d->count; stop++) {
        serve(d, &l, stop);
        if (!isnan(fine_at(d, stop)))
            d->open[stop].closes = later(d->open[stop].closes, l.time - d->service[stop]);
        drive(d, &l, &(leg){stop, d->driving[stop]}, AILS_FOREVER);
    }
    d->hardened = true;
    if (!take_shortcut(d))
        drive_in_full(d);
    d->hardened = false;
    for (int stop = 0; stop < d->count; stop++)
        if (!isnan(fine_at(d, stop)))
            d->open[stop].closes = d->day->table.windows[d->nodes[stop]].closes;
    d->result.lateness = l.lateness;
    d->result.lateness_cost = l.lateness_cost;
    bool fits = d->result.time_warp <= INSTANT;
    d->resting &= fits;
    return fits;
}

/* Where a route that had no shortcut is remembered, if it is. A search comes back to the same
 * routes often, and they are told apart by 64 bits of a hash. NULL fails the run. */
static memory *memory_of(driver *d, uint64_t *hash)
{
    size_t size = 256 * (size_t)d->day->instance->node_count;
    size = size < MOST_MEMORIES ? size : MOST_MEMORIES;
    if (!d->memories && !(d->memories = ails_allocate(d->run, size, sizeof *d->memories)))
        return NULL;
    static const uint64_t MIXER = UINT64_C(0x9e3779b97f4a7c15);
    *hash = ((uint64_t)d->day->table.type + 1) * MIXER;
    for (int stop = 0; stop < d->count; stop++)
        *hash = (*hash ^ (*hash >> 32) ^ (uint64_t)d->nodes[stop]) * MIXER;
    return &d->memories[(*hash >> 32) * size >> 32];
}

static void find_schedule(driver *d)
{
    prepare_stops(d);
    if (take_shortcut(d))
        return;
    uint64_t hash;
    memory *known = d->tracing ? NULL : memory_of(d, &hash);
    if (known && known->hash == hash) {
        d->result = known->result;
        return;
    }
    *d->slowest = 1;
    memset(d->periods, 0, (size_t)d->count * sizeof *d->periods);
    bool pauses_only = d->day->table.pause_count > 0 && !d->resting;
    if (!(pauses_only && has_soft_windows(d) && fit_pauses_between_soft_windows(d)))
        drive_in_full(d);
    if (known)
        *known = (memory){hash, d->result};
}

static driver *take_route(const timetable *self, const int *nodes, int count)
{
    driver *d = self->rules->driver;
    d->day = self;
    d->count = count;
    memcpy(d->nodes, nodes, (size_t)count * sizeof *nodes);
    return d;
}

const schedule *drive_route(const timetable *self, const int *nodes, int count)
{
    driver *d = self->rules->driver;
    if (d->day != self || d->count != count ||
        memcmp(d->nodes, nodes, (size_t)count * sizeof *nodes) != 0)
        find_schedule(take_route(self, nodes, count));
    return &d->result;
}

/* ---- The times of the output ---- */

/* Drives the schedule once more from its departure. Its breaks are those from `first` to the end of
 * the trail. */
static void replay(driver *d, int first)
{
    label l = leave_at(d->result.times.start, 0);
    for (int stop = 0, next = first; stop < d->count; stop++) {
        *(d->record = &d->stops[stop]) = (stop_times){0};
        leg way = {stop - 1, stop > 0 ? d->driving[stop - 1] : 0};
        for (; next < d->trail_count && d->trail[next].stop == way.stop; next++) {
            planned_break *taken = &d->trail[next];
            d->record->breaks = d->record->break_count++ ? d->record->breaks : taken;
            /* One that counts as a rest kept its place on the leg when the departure moved. */
            if (taken->counts && !has_traffic(d))
                taken->until = l.time + (way.left - taken->left);
            take_break(d, &l, &way, taken);
        }
        drive(d, &l, &way, AILS_FOREVER);
        if (way.left > ROUNDING)
            skip_leg(d, &l, &way);
        serve(d, &l, stop);
    }
    d->record = NULL;
}

/* Copies the schedule's breaks to the end of the trail, in order. Returns where they begin. */
static int gather_breaks(driver *d)
{
    int first = d->trail_count;
    for (int at = d->result.last_break; at >= 0; at = d->trail[at].previous)
        add_to_trail(d, d->trail[at]);
    for (int low = first, high = d->trail_count - 1; low < high; low++, high--) {
        planned_break swapped = d->trail[low];
        d->trail[low] = d->trail[high];
        d->trail[high] = swapped;
    }
    return first;
}

const stop_times *time_stops(const timetable *self, const int *nodes, int count,
                             const schedule **whole)
{
    driver *d = take_route(self, nodes, count);
    d->trail_count = 0;
    d->tracing = true;
    find_schedule(d);
    d->tracing = false;
    replay(d, gather_breaks(d));
    *whole = &d->result;
    return d->stops;
}
