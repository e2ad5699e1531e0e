/* A whole route: its best departure, and the times of its stops. */
#include "driver.h"

#include <string.h>

enum {
    MOST_DEPARTURES = 256 /* that are tried for one route */
};

bool start_driver(time_rules *rules, ails_run *run)
{
    size_t room = (size_t)run->instance->customer_count + 4;
    driver *d = rules->driver = ails_allocate(run, 1, sizeof *d);
    if (!d)
        return false;
    d->run = run;
    for (int i = 0; i < rules->most_breaks && i < AILS_MOST_PAUSES; i++)
        if (!(d->barred[i] = ails_allocate(run, room, sizeof(bool))))
            return false;
    return (d->nodes = ails_allocate(run, room, sizeof *d->nodes)) &&
           (d->opens = ails_allocate(run, room, sizeof *d->opens)) &&
           (d->service = ails_allocate(run, room, sizeof *d->service)) &&
           (d->driving = ails_allocate(run, room, sizeof *d->driving)) &&
           (d->stops = ails_allocate(run, room, sizeof *d->stops));
}

static inline double driving_after(const driver *d, int stop)
{
    int from = d->nodes[stop], to = d->nodes[stop + 1];
    return driving_time(d->day, from, to,
                        ails_distance_for(d->day->instance, d->day->table.type, from, to));
}

static bool may_need_rest(const driver *d)
{
    const ails_rest *rests = d->day->table.rests;
    double driving = 0, service = 0;
    for (int stop = 0; stop + 1 < d->count; stop++) {
        driving += d->driving[stop];
        service += d->service[stop];
    }
    return has_traffic(d) || driving > rests[AILS_DRIVING].after ||
           driving + service > rests[AILS_WORK].after;
}

/* Fills in what is known of each stop before the route is driven. */
static void prepare_stops(driver *d)
{
    const timetable *day = d->day;
    double release = 0;
    for (int stop = d->count - 1; stop >= 0; stop--) {
        int node = d->nodes[stop];
        bool depot = is_at_depot(day->instance, node);
        d->opens[stop] = later(window_at(day, day->table.windows, node).opens, depot ? release : 0);
        d->service[stop] = day->table.service[node];
        d->driving[stop] = stop + 1 < d->count ? driving_after(d, stop) : 0;
        release = depot ? 0 : later(release, day->table.release[node]);
    }
    for (const extension *e = day->rules->stays; e->timing; e++)
        e->timing->stay(e->state, day->table.type, d->nodes, d->count, d->service);
    d->service[d->count - 1] = 0;
    for (int i = 0; i < day->table.pause_count; i++) {
        const ails_pause *pause = &day->table.pauses[i];
        if (pause->bar)
            pause->bar(pause->context, d->nodes, d->count,
                       memset(d->barred[i], 0, (size_t)d->count));
    }
    d->resting = has_rests(&day->table) && may_need_rest(d);
}

/* ---- The departure ---- */

/* A vehicle may also leave so late that it needs none of the first few pauses. */
static void set_out(const driver *d, double start, label_list *labels)
{
    const ails_timetable *table = &d->day->table;
    double latest = window_at(d->day, table->windows, d->nodes[0]).closes;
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

/* Rests count as paid here, or a driver would be sent to rest wherever there is a wait. */
static double cost_of(const timetable *day, const schedule *whole)
{
    ails_times times = whole->times;
    times.unpaid -= whole->unpaid_rests;
    return time_cost(day, day->table.type, &times) + whole->lateness_cost;
}

/* Whether a has less excess than b, or else costs less, is shorter, rests less, or leaves earlier.
 */
static bool is_better(const timetable *day, const schedule *a, const schedule *b)
{
    double differences[] = {schedule_excess(day, a) - schedule_excess(day, b),
                            cost_of(day, a) - cost_of(day, b),
                            a->times.duration - b->times.duration, a->rested - b->rested};
    for (size_t i = 0; i < sizeof differences / sizeof *differences; i++)
        if (fabs(differences[i]) > ROUNDING)
            return differences[i] < 0;
    return a->times.start < b->times.start;
}

/* Finds the best way to leave at `start` or a little later, and keeps it if it is the best so far.
 * Returns the next departure that is worth trying, or INFINITY. */
static double try_departure(driver *d, double start, bool first)
{
    int trail_count = d->trail_count;
    label_list *labels = &d->labels[0];
    set_out(d, start, labels);
    for (int stop = 0; stop + 1 < d->count; stop++) {
        label_list *next = &d->labels[labels == &d->labels[0]];
        next->count = 0;
        for (const label *l = labels->at; l < labels->at + labels->count; l++)
            extend_label(d, l, stop, next);
        labels = next;
    }
    double again = INFINITY;
    for (label *l = labels->at; l < labels->at + labels->count; l++) {
        if (!first && l->lateness > d->result.lateness + ROUNDING)
            continue;
        /* Where a later start gains speed, the route is shortest at the end of the slack. */
        if (l->ratio < 1 - INSTANT && l->slack < AILS_FOREVER / 1e9)
            wait_until(l, l->time + l->slack * l->ratio);
        schedule whole = schedule_of(l);
        if ((first && l == labels->at) || is_better(d->day, &whole, &d->result)) {
            d->result = whole;
            trail_count = d->trail_count;
        }
        if (l->bends && l->time_warp <= d->result.time_warp + INSTANT)
            again = sooner(again, l->start + l->slack);
    }
    d->trail_count = trail_count;
    return again + INSTANT * (1 + again);
}

static void try_departures(driver *d, bool shortest)
{
    double start = try_departure(d, d->opens[0], true);
    for (int tries = 1; shortest && start < INFINITY && tries < MOST_DEPARTURES; tries++)
        start = try_departure(d, start, false);
    if (!has_traffic(d) || !(d->resting || d->day->table.most_driving < INFINITY))
        return;
    /* In traffic, moving a departure changes for how long a vehicle drives, which labels do not
     * follow. So the route is driven again, from the earliest departure and from the best. */
    double best = d->result.times.start;
    d->rigid = true;
    try_departure(d, d->opens[0], true);
    try_departure(d, best, false);
    d->rigid = false;
}

/* Soft windows alone need one label, which stays in registers. */
static void drive_plainly(driver *d)
{
    const timetable *day = d->day;
    const ails_timetable *table = &day->table;
    label l = leave_at(0, AILS_FOREVER);
    for (int stop = 0, last = d->count - 1;; stop++) {
        int node = d->nodes[stop];
        ails_window open = window_at(day, table->windows, node);
        wait_until(&l, day->rules->released ? d->opens[stop] : open.opens);
        keep_deadline(&l, open.closes, table->lateness_cost[node], NULL);
        if (stop == last)
            break;
        double driving = driving_after(d, stop);
        l.driving += driving;
        l.time += table->service[node] + driving;
    }
    d->result = schedule_of(&l);
}

static void find_schedule(driver *d, bool shortest)
{
    const time_rules *rules = d->day->rules;
    bool plain = d->day->table.pause_count == 0 && !has_rests(&d->day->table) && !has_traffic(d) &&
                 !rules->windows->timing && !rules->stays->timing;
    if (!plain || rules->released)
        prepare_stops(d);
    if (plain)
        drive_plainly(d);
    else
        try_departures(d, shortest);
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
        find_schedule(take_route(self, nodes, count), self->rules->timed);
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
            if (d->record->break_count++ == 0)
                d->record->breaks = &d->trail[next];
            take_break(d, &l, &way, &d->trail[next]);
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
    prepare_stops(d);
    try_departures(d, true);
    d->tracing = false;
    replay(d, gather_breaks(d));
    *whole = &d->result;
    return d->stops;
}
