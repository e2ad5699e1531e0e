/* Driving a route's labels from one departure after another. */
#include "driver.h"

enum {
    MOST_DEPARTURES = 256, /* for one route */
    EFFORT = 1024,         /* over the square of its stops: how many fixed ones it can spare */
    HALVINGS = 9           /* of the step between those, which is first about its duration */
};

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
    const ails_rest *rests = d->day->table.rests;
    double driving = d->all_driving, service = all_service(d) - d->service[0]; /* still ahead */
    double slowest = *d->slowest;
    for (int stop = 0; !one_way && stop + 1 < d->count; stop++) {
        label_list *next = &d->labels[labels == &d->labels[0]];
        driving -= d->driving[stop];
        service -= d->service[stop + 1];
        next->count = 0;
        next->harmless_driving = d->day->table.most_driving - slowest * driving;
        next->harmless[AILS_DRIVING] = rests[AILS_DRIVING].after - slowest * driving;
        next->harmless[AILS_WORK] = rests[AILS_WORK].after - slowest * driving - service;
        for (const label *l = labels->at; l < labels->at + labels->count; l++)
            extend_label(d, l, stop, next);
        labels = next;
    }
    return labels;
}

double try_departure(driver *d, double start, bool first)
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

void try_departures(driver *d)
{
    double start = try_departure(d, d->open->opens, true);
    for (int tries = 1; wants_shortest(d) && start < INFINITY && tries < MOST_DEPARTURES; tries++)
        start = try_departure(d, start, false);
}

/* ---- Rests and a limit on driving, in traffic ----
 *
 * Moving a departure then changes for how long a vehicle drives, which neither labels nor curves
 * follow. So the route is driven from some departures that stay put. */

static void try_fixed_departure(driver *d, double start)
{
    if (start > d->open->opens && start <= d->open->closes && start != d->result.times.start)
        try_departure(d, start, false);
}

static int spare_tries(const driver *d)
{
    return EFFORT / (d->count * d->count);
}

static bool is_as_good(const driver *d, const schedule *unrested)
{
    const ails_timetable *table = &d->day->table;
    return d->result.time_warp <= table->tolerance && d->result.driving <= table->most_driving &&
           d->result.times.duration <= unrested->times.duration + ROUNDING;
}

/* Moves the departure by ever smaller steps. They are powers of 2, to meet round times. Long routes
 * are dear to drive, so they mostly try only what would save a wait. */
static void refine_departure(driver *d, const schedule *unrested)
{
    try_fixed_departure(d, unrested->times.start - d->result.rested);
    int spare = spare_tries(d);
    double step = 2 * exp2(logb(d->result.times.duration));
    for (int i = 0; i < HALVINGS && step > 0; i++) {
        step /= 2;
        double best = d->result.times.start, near = step * round(best / step);
        if (spare >= 3) {
            spare -= 3;
            try_fixed_departure(d, near - step);
            try_fixed_departure(d, near);
            try_fixed_departure(d, near + step);
        } else if (d->result.waited > step && best + step < unrested->times.start) {
            try_fixed_departure(d, best + step);
        }
    }
}

bool count_driving_in_traffic(driver *d)
{
    const ails_timetable *table = &d->day->table;
    schedule unrested = d->result;
    double most = sooner(*d->slowest * d->all_driving, unrested.times.duration - all_service(d));
    if (unrested.time_warp > table->tolerance ||
        (!needs_rest(d, most) && most <= table->most_driving))
        return false;
    d->resting = needs_rest(d, most);
    d->rigid = true;
    try_departure(d, d->open->opens, true);
    /* A later departure seldom mends a route that is late, so only short ones try. */
    if (d->result.time_warp <= table->tolerance || spare_tries(d) >= 8) {
        try_fixed_departure(d, unrested.times.start);
        if (!is_as_good(d, &unrested))
            refine_departure(d, &unrested);
    }
    d->rigid = false;
    return true;
}
