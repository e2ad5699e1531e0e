/* A whole route: its best departure, and the times of its stops. */
#include "driver.h"

#include <string.h>

enum {
    MOST_DEPARTURES = 256, /* that are tried for one route */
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
           (d->stops = ails_allocate(run, room, sizeof *d->stops));
}

static double all_service(const driver *d)
{
    double sum = 0;
    for (int stop = 0; stop < d->count; stop++)
        sum += d->service[stop];
    return sum;
}

static bool needs_rest(const driver *d, double driving)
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
 * one: its delay could excuse a later departure, and its empty leg admit a pause. */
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

/* Fills in what is known of each stop before the route is driven. */
static void prepare_stops(driver *d)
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

/* ---- The departure ---- */

/* A vehicle may also leave so late that it needs none of the first few pauses. */
static void set_out(const driver *d, double start, label_list *labels)
{
    const ails_timetable *table = &d->day->table;
    double latest = d->open->closes;
    double skipped = 0;
    labels->count = 0;
    for (int pauses = 0;; pauses++) {
        label l = leave_at(start, d->rigid ? 0 : AILS_FOREVER);
        l.pauses = pauses;
        l.skipped = skipped;
        serve(d, &l, 0);
        add_label(labels, &l);
        const ails_pause *pause = &table->pauses[pauses];
        if (pauses == table->pause_count || pause->required)
            return;
        skipped += pause->paid || !d->day->rules->costs->timing ? 0 : pause->length;
        start = later(start, pause->start.opens + pause->length);
        if (start > latest)
            return;
    }
}

/* All ways through the route for a vehicle that leaves at `start` or a little later. */
static label_list *reach_end(driver *d, double start)
{
    label_list *labels = &d->labels[0];
    set_out(d, start, labels);
    bool one_way = d->day->table.pause_count == 0 && !d->resting;
    for (int stop = 0; one_way && stop + 1 < d->count; stop++) {
        drive(d, labels->at, &(leg){stop, d->driving[stop]}, AILS_FOREVER);
        serve(d, labels->at, stop + 1);
    }
    for (int stop = 0; !one_way && stop + 1 < d->count; stop++) {
        label_list *next = &d->labels[labels == &d->labels[0]];
        next->count = 0;
        for (const label *l = labels->at; l < labels->at + labels->count; l++)
            extend_label(d, l, stop, next);
        labels = next;
    }
    return labels;
}

/* Finds the best way to leave at `start` or a little later, and keeps it if it is the best so far.
 * Returns the next departure that is worth trying, or INFINITY. */
static double try_departure(driver *d, double start, bool first)
{
    int trail_count = d->trail_count;
    label_list *labels = reach_end(d, start);
    double again = INFINITY;
    for (label *l = labels->at; l < labels->at + labels->count; l++) {
        if (!first && l->lateness > d->result.lateness + ROUNDING)
            continue;
        /* Where a later start gains speed, the route is shortest at the end of the slack. */
        if (l->ratio < 1 - INSTANT && l->slack < AILS_FOREVER / 1e9)
            wait_until(l, l->time + l->slack * l->ratio);
        if (first && l == labels->at)
            d->result = schedule_of(l);
        if (keep_if_better(d, schedule_of(l)) || first)
            trail_count = d->trail_count;
        if (l->bends && l->time_warp <= d->day->table.tolerance)
            again = sooner(again, l->start + l->slack);
    }
    d->trail_count = trail_count;
    return again + INSTANT * (1 + again);
}

static void try_departures(driver *d)
{
    bool shortest = d->tracing || d->day->rules->timed;
    double start = try_departure(d, d->open->opens, true);
    for (int tries = 1; shortest && start < INFINITY && tries < MOST_DEPARTURES; tries++)
        start = try_departure(d, start, false);
}

/* In traffic, moving a departure changes for how long a vehicle drives, which labels do not follow.
 * So a route that may drive too long is driven again from a few departures that stay put. */
static void count_driving_in_traffic(driver *d)
{
    const ails_timetable *table = &d->day->table;
    double most = d->result.times.duration - all_service(d), unrested = d->result.times.start;
    d->resting = needs_rest(d, most);
    if (d->result.time_warp > table->tolerance || (!d->resting && most <= table->most_driving)) {
        d->resting = false;
        return;
    }
    if (d->resting)
        try_departures(d);
    double rested = d->result.times.start;
    d->rigid = true;
    try_departure(d, d->open->opens, true);
    try_departure(d, unrested, false);
    if (rested != unrested)
        try_departure(d, rested, false);
    d->rigid = false;
}

/* Where a route that needed labels is remembered, if it is. A search comes back to the same routes
 * often, and they are told apart by 64 bits of a hash. NULL fails the run. */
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
    try_departures(d);
    if (has_traffic(d))
        count_driving_in_traffic(d);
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
