/* Driving a route stop by stop, for what no summary can hold: lateness that carries on, pauses,
 * traffic and several windows. It also gives the times of the output.
 *
 * The vehicle sets out as early as it may. Whenever it would wait, its departure moves later
 * instead, as far as its forward time slack allows (Savelsbergh 1992). A pause can be taken on any
 * leg, so there is a label for each way of having come so far that no other way dominates. */
#include "timetable.h"

#include <string.h>

enum {
    MOST_LABELS = 32,
    MOST_DEPARTURES = 256 /* that are tried for one route */
};

/* Differences in time below this are rounding. */
static const double INSTANT = 1e-9;

typedef struct label {
    double start; /* the departure from the depot */
    double time;  /* now, after any time warp */
    double slack; /* by how much `start` could move later at no harm */
    double ratio; /* by how much `time` would then move, for each unit */
    double time_warp, lateness, lateness_cost, unpaid;
    double skipped; /* the unpaid pauses that it left too late to need */
    bool bends; /* the slack ends at a change in speed or window, so that a later start may pay */
    int pauses; /* those behind it, whether taken or not needed */
    int pause_legs[AILS_MOST_PAUSES];
} label;

typedef struct driver {
    /* The last route, and its schedule. The core asks twice: for the cost and for the excess. */
    const timetable *day;
    int *nodes;
    int count;
    schedule result;

    double *service, *opens; /* by stop */
    stop_times *stops;
    stop_times *record; /* where `time_stops` wants the present stop's times, or NULL */
    label labels[2][MOST_LABELS];
} driver;

bool start_driver(time_rules *rules, ails_run *run)
{
    size_t room = (size_t)run->instance->customer_count + 4;
    driver *d = rules->driver = ails_allocate(run, 1, sizeof *d);
    return d && (d->nodes = ails_allocate(run, room, sizeof *d->nodes)) &&
           (d->service = ails_allocate(run, room, sizeof *d->service)) &&
           (d->opens = ails_allocate(run, room, sizeof *d->opens)) &&
           (d->stops = ails_allocate(run, room, sizeof *d->stops));
}

/* ---- One label, one step ---- */

/* No later start may take the present moment past `until`. */
AILS_INLINE void limit_slack(label *l, double until, bool bends)
{
    double room = later(until - l->time, 0) / l->ratio;
    l->bends = room < l->slack ? bends : l->bends;
    l->slack = sooner(room, l->slack);
}

AILS_INLINE void wait_until(label *l, double opens)
{
    double shift = sooner(l->slack, later(opens - l->time, 0) / l->ratio);
    l->start += shift;
    l->slack -= shift;
    l->time = later(l->time, opens);
}

/* The output shows true times, so a record is never set back. */
AILS_INLINE void warp_to(label *l, double closes, const stop_times *record)
{
    l->time_warp += later(l->time - closes, 0);
    l->time = record ? l->time : sooner(l->time, closes);
}

AILS_INLINE void keep_deadline(label *l, double closes, const stop_times *record)
{
    limit_slack(l, closes, false);
    warp_to(l, closes, record);
}

AILS_INLINE void pay_for_lateness(label *l, double closes, double price)
{
    limit_slack(l, closes, false);
    l->lateness += later(l->time - closes, 0);
    l->lateness_cost += price * later(l->time - closes, 0);
}

/* Waits until all the timings let the service begin. Returns when the first of their windows
 * closes.
 */
static double await_windows(const driver *d, label *l, int node)
{
    for (;;) {
        /* Rounding must not make it miss a window that it meets as that closes. */
        double ready = l->time, time = ready * (1 - INSTANT / 1000), closes = AILS_FOREVER;
        for (const extension *e = d->day->rules->windows; e->timing; e++) {
            ails_window open = e->timing->window(e->state, d->day->table.type, node, time);
            wait_until(l, open.opens);
            closes = sooner(closes, open.closes);
        }
        if (l->time == ready || !d->day->rules->windows[1].timing) {
            if (closes < AILS_FOREVER)
                limit_slack(l, closes, time <= closes);
            return closes;
        }
    }
}

/* From the arrival at a stop to the departure. */
static void serve(const driver *d, label *l, int stop)
{
    const timetable *day = d->day;
    int node = d->nodes[stop];
    double arrival = l->time, closes = window_at(day, day->table.windows, node).closes;
    wait_until(l, d->opens[stop]);
    if (day->rules->windows->timing && node < day->instance->node_count - 1)
        closes = sooner(closes, await_windows(d, l, node));
    if (isnan(day->table.lateness_cost[node]))
        keep_deadline(l, closes, d->record);
    else
        pay_for_lateness(l, closes, day->table.lateness_cost[node]);
    if (d->record) {
        d->record->arrival = arrival;
        d->record->start = l->time;
        d->record->departure = l->time + d->service[stop];
        d->record->closes = closes;
    }
    l->time += d->service[stop];
}

/* On the leg after a stop, at the label's time. It lowers `*until` to the next change. */
static double slowdown(const driver *d, const label *l, int stop, double *until)
{
    double factor = 1;
    for (const extension *e = d->day->rules->slowdowns; e->timing; e++) {
        double change = *until;
        factor *= later(1, e->timing->slowdown(e->state, d->day->table.type, d->nodes[stop],
                                               d->nodes[stop + 1], l->time, &change));
        *until = change > l->time ? sooner(change, *until) : *until;
    }
    return factor;
}

/* What is left of a leg. While the vehicle is under way, a label's ratio is that of `left`. */
typedef struct leg {
    int stop;    /* that it follows */
    double left; /* at the usual speed */
    bool under_way;
} leg;

static void drive_through_traffic(const driver *d, label *l, leg *way, double until)
{
    while (way->left > 0 && l->time < until) {
        double change = AILS_FOREVER, factor = slowdown(d, l, way->stop, &change);
        if (!way->under_way) {
            limit_slack(l, sooner(change, until), true);
            l->ratio /= factor;
        }
        double end = sooner(change, until), arrival = l->time + way->left * factor;
        way->under_way = arrival > end;
        way->left = way->under_way ? (arrival - end) / factor : 0;
        l->time = sooner(arrival, end);
        if (!way->under_way) {
            l->ratio *= factor;
            limit_slack(l, end, true);
        }
    }
    l->bends &= l->slack < AILS_FOREVER / 1e9;
}

/* Drives until the leg is done, or it is `until`. */
static inline void drive(const driver *d, label *l, leg *way, double until)
{
    if (d->day->rules->slowdowns->timing) {
        drive_through_traffic(d, l, way, until);
        return;
    }
    double driven = sooner(way->left, later(until - l->time, 0));
    l->time += driven;
    way->left -= driven;
}

static double first_closing(const ails_pause *pauses, int count)
{
    double closes = AILS_FOREVER;
    for (int i = 0; i < count; i++)
        closes = sooner(closes, pauses[i].start.closes);
    return closes;
}

/* Of so many pauses, taken one right after the other. */
static double latest_start(const ails_pause *pauses, int count)
{
    double latest = AILS_FOREVER;
    for (int i = count - 1; i >= 0; i--)
        latest = sooner(latest - pauses[i].length, pauses[i].start.closes);
    return latest;
}

/* The leg after a stop, with so many pauses. Each begins as early as it may. */
static void travel(const driver *d, label *l, leg way, int pauses)
{
    /* A later start delays a pause only once no driving is left before it. */
    const ails_pause *pause = &d->day->table.pauses[l->pauses];
    if (pauses > 0)
        limit_slack(l, latest_start(pause, pauses), false);
    for (; pauses > 0; pauses--, pause++) {
        l->pause_legs[l->pauses++] = way.stop;
        warp_to(l, pause->start.closes, d->record);
        drive(d, l, &way, pause->start.opens);
        wait_until(l, pause->start.opens);
        if (d->record) {
            d->record->pause += pause->length;
            d->record->pause_start = fmin(d->record->pause_start, l->time);
            d->record->overdue =
                l->time > pause->start.closes + INSTANT ? pause : d->record->overdue;
        }
        l->time += pause->length;
        l->unpaid += pause->paid ? 0 : pause->length;
    }
    drive(d, l, &way, AILS_FOREVER);
}

static inline leg leg_after(const timetable *day, const int *nodes, int stop)
{
    int from = nodes[stop], to = nodes[stop + 1];
    double distance = ails_distance_for(day->instance, day->table.type, from, to);
    return (leg){stop, driving_time(day, from, to, distance)};
}

static inline double duration_of(const label *l)
{
    return l->time + l->time_warp - l->start;
}

static inline schedule schedule_of(const label *l)
{
    schedule whole = {
        {l->start, duration_of(l), l->unpaid}, l->time_warp, l->lateness, l->lateness_cost};
    memcpy(whole.pause_legs, l->pause_legs, sizeof whole.pause_legs);
    return whole;
}

/* ---- All ways through a route ---- */

static bool dominates(const label *a, const label *b)
{
    if (a->pauses < b->pauses)
        return false;
    if (a->time_warp + later(a->time - b->time, 0) < b->time_warp - INSTANT)
        return true;
    /* It must be no later for any start that b could have, and not hide where b bends. */
    double time = a->time + later(b->start - a->start, 0) * a->ratio;
    double more_slack = a->start + a->slack - (b->start + b->slack);
    return time <= b->time + INSTANT && a->ratio <= b->ratio + INSTANT && more_slack >= -INSTANT &&
           (!b->bends || (a->bends && more_slack <= INSTANT)) &&
           a->time_warp <= b->time_warp + INSTANT && a->lateness <= b->lateness + INSTANT &&
           a->lateness_cost <= b->lateness_cost + INSTANT && a->skipped <= b->skipped;
}

/* Returns the new count. When there is no room, the last label gives way to an earlier one. */
static int add_label(label *labels, int count, const label *fresh)
{
    for (int i = 0; i < count; i++)
        if (dominates(&labels[i], fresh))
            return count;
    for (int i = count - 1; i >= 0; i--)
        if (dominates(fresh, &labels[i]))
            labels[i] = labels[--count];
    if (count < MOST_LABELS)
        count++;
    else if (fresh->time >= labels[count - 1].time)
        return count;
    labels[count - 1] = *fresh;
    return count;
}

static label leave_at(double start, double slack)
{
    label l = {start, start, slack, .ratio = 1};
    memset(l.pause_legs, -1, sizeof l.pause_legs);
    return l;
}

/* A vehicle may also leave so late that it needs none of the first few pauses. */
static int set_out(const driver *d, double start, label *labels)
{
    const ails_timetable *table = &d->day->table;
    double latest = window_at(d->day, table->windows, d->nodes[0]).closes;
    double skipped = 0;
    for (int pauses = 0, count = 0;; pauses++) {
        label l = leave_at(start, AILS_FOREVER);
        l.pauses = pauses;
        l.skipped = skipped;
        serve(d, &l, 0);
        count = add_label(labels, count, &l);
        if (pauses == table->pause_count)
            return count;
        const ails_pause *pause = &table->pauses[pauses];
        skipped += pause->paid || !d->day->rules->costs->timing ? 0 : pause->length;
        start = later(start, pause->start.opens + pause->length);
        if (start > latest)
            return count;
    }
}

/* Takes a label over one leg and through the next stop, with as many pauses as could pay. */
static int extend_label(const driver *d, const label *from, leg way, label *labels, int count)
{
    const ails_timetable *table = &d->day->table;
    for (int pauses = 0;; pauses++) {
        label l = *from;
        travel(d, &l, way, pauses);
        serve(d, &l, way.stop + 1);
        if (l.pauses == table->pause_count)
            return add_label(labels, count, &l);
        const ails_pause *next = &table->pauses[l.pauses];
        int left = table->pause_count - l.pauses;
        double closes = first_closing(next, left), opens = next->start.opens;
        if (l.time > closes + INSTANT)
            continue;
        /* A later leg is as good, unless a later start could put the pause into slower traffic. */
        double latest = d->day->rules->slowdowns->timing ? opens : latest_start(next, left);
        bool can_wait = l.time <= opens && l.time + l.slack * l.ratio <= latest;
        limit_slack(&l, closes, false);
        count = add_label(labels, count, &l);
        if (can_wait)
            return count;
    }
}

/* Whether a has less excess than b, or else costs less, is shorter, or leaves earlier. */
static bool is_better(const timetable *day, const schedule *a, const schedule *b)
{
    int type = day->table.type;
    double differences[] = {time_excess(day, type, a->time_warp, a->times.duration) -
                                time_excess(day, type, b->time_warp, b->times.duration),
                            time_cost(day, type, &a->times) + a->lateness_cost -
                                (time_cost(day, type, &b->times) + b->lateness_cost),
                            a->times.duration - b->times.duration};
    for (size_t i = 0; i < sizeof differences / sizeof *differences; i++)
        if (fabs(differences[i]) > 1000 * INSTANT)
            return differences[i] < 0;
    return a->times.start < b->times.start;
}

/* Finds the best way to leave at `start` or a little later, and keeps it if it is the best so far.
 * Returns the next departure that is worth trying, or INFINITY. */
static double try_departure(driver *d, double start, bool first)
{
    label *labels = d->labels[0];
    int count = set_out(d, start, labels);
    for (int stop = 0; stop + 1 < d->count; stop++) {
        label *next = d->labels[labels == d->labels[0]];
        leg way = leg_after(d->day, d->nodes, stop);
        int next_count = 0;
        for (const label *l = labels; l < labels + count; l++)
            next_count = extend_label(d, l, way, next, next_count);
        labels = next;
        count = next_count;
    }
    double again = INFINITY;
    for (label *l = labels; l < labels + count; l++) {
        if (!first && l->lateness > d->result.lateness + 1000 * INSTANT)
            continue;
        /* Where a later start gains speed, the route is shortest at the end of the slack. */
        if (l->ratio < 1 - INSTANT && l->slack < AILS_FOREVER / 1e9)
            wait_until(l, l->time + l->slack * l->ratio);
        schedule whole = schedule_of(l);
        if ((first && l == labels) || is_better(d->day, &whole, &d->result))
            d->result = whole;
        if (l->bends && l->time_warp <= d->result.time_warp + INSTANT)
            again = sooner(again, l->start + l->slack);
    }
    return again + INSTANT * (1 + again);
}

/* Soft windows alone need one label, which stays in registers. */
static void drive_plainly(driver *d)
{
    const timetable *day = d->day;
    const ails_timetable *table = &day->table;
    const int *nodes = d->nodes;
    label l = leave_at(0, AILS_FOREVER);
    for (int stop = 0, last = d->count - 1;; stop++) {
        int node = nodes[stop];
        ails_window open = window_at(day, table->windows, node);
        double price = table->lateness_cost[node];
        wait_until(&l, day->rules->released ? d->opens[stop] : open.opens);
        if (isnan(price))
            keep_deadline(&l, open.closes, NULL);
        else
            pay_for_lateness(&l, open.closes, price);
        if (stop == last)
            break;
        l.time += table->service[node] + leg_after(day, nodes, stop).left;
    }
    d->result = schedule_of(&l);
}

/* Fills in each stop's opening and its time for service. */
static void prepare_stops(driver *d)
{
    const timetable *day = d->day;
    double release = 0;
    for (int stop = d->count - 1; stop >= 0; stop--) {
        int node = d->nodes[stop];
        bool depot = is_at_depot(day->instance, node);
        d->opens[stop] = later(window_at(day, day->table.windows, node).opens, depot ? release : 0);
        d->service[stop] = day->table.service[node];
        release = depot ? 0 : later(release, day->table.release[node]);
    }
    for (const extension *e = day->rules->stays; e->timing; e++)
        e->timing->stay(e->state, day->table.type, d->nodes, d->count, d->service);
    d->service[d->count - 1] = 0;
}

static void find_schedule(driver *d, bool shortest)
{
    const time_rules *rules = d->day->rules;
    bool plain = d->day->table.pause_count == 0 && !rules->slowdowns->timing &&
                 !rules->windows->timing && !rules->stays->timing;
    if (!plain || rules->released)
        prepare_stops(d);
    if (plain) {
        drive_plainly(d);
        return;
    }
    double start = try_departure(d, d->opens[0], true);
    for (int tries = 1; shortest && start < INFINITY && tries < MOST_DEPARTURES; tries++)
        start = try_departure(d, start, false);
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

const stop_times *time_stops(const timetable *self, const int *nodes, int count,
                             const schedule **whole)
{
    driver *d = take_route(self, nodes, count);
    find_schedule(d, true);
    prepare_stops(d);
    const int *legs = d->result.pause_legs;
    label l = leave_at(d->result.times.start, 0);
    while (l.pauses < self->table.pause_count && legs[l.pauses] < 0)
        l.pauses++;
    for (int stop = 0; stop < count; stop++) {
        *(d->record = &d->stops[stop]) = (stop_times){.pause_start = NAN};
        int pauses = 0;
        while (l.pauses + pauses < self->table.pause_count && legs[l.pauses + pauses] == stop - 1)
            pauses++;
        if (stop > 0)
            travel(d, &l, leg_after(self, nodes, stop - 1), pauses);
        serve(d, &l, stop);
    }
    d->record = NULL;
    *whole = &d->result;
    return d->stops;
}
