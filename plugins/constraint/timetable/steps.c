/* What happens to one label: a service, a stretch of driving, or a break. */
#include "driver.h"

/* Waits until all the timings let the service begin. Returns when the first of their windows
 * closes. */
static double await_windows(const driver *d, label *l, int stop)
{
    for (;;) {
        double ready = l->time, closes = AILS_FOREVER;
        for (const extension *e = d->day->rules->windows; e->timing; e++) {
            ails_window open = next_window(d, e, stop, ready);
            wait_until(l, open.opens);
            closes = sooner(closes, open.closes);
        }
        if (l->time == ready || !d->day->rules->windows[1].timing) {
            if (closes < AILS_FOREVER)
                limit_slack(l, closes, ready * (1 - INSTANT / 1000) <= closes);
            return closes;
        }
    }
}

/* No break interrupts a service, so what that lasts beyond a due rest is time warp. */
static void count_work(const driver *d, label *l, double service)
{
    double most = d->day->table.rests[AILS_WORK].after;
    double over = beyond(l->since[AILS_WORK] + service, most, ROUNDING);
    l->since[AILS_WORK] += service - over;
    warp_to(l, l->time - over, d->record);
    if (d->record)
        d->record->long_service = over > 0;
}

bool serve(const driver *d, label *l, int stop)
{
    double arrival = l->time, closes = d->open[stop].closes;
    wait_until(l, d->open[stop].opens);
    if (has_gaps_at(d, stop))
        closes = sooner(closes, await_windows(d, l, stop));
    bool waits = l->time > arrival;
    keep_deadline(l, closes, fine_at(d, stop), d->record);
    if (d->record) {
        d->record->arrival = arrival;
        d->record->start = l->time;
        d->record->departure = l->time + d->service[stop];
        d->record->closes = closes;
    }
    l->time += d->service[stop];
    if (d->resting)
        count_work(d, l, d->service[stop]);
    return waits;
}

void look_up_period(const driver *d, int stop, double time)
{
    period found = {time, AILS_FOREVER, 1};
    for (const extension *e = d->day->rules->slowdowns; e->timing; e++) {
        double change = found.ends;
        found.slowdown *= later(1, e->timing->slowdown(e->state, d->day->table.type, d->nodes[stop],
                                                       d->nodes[stop + 1], time, &change));
        found.ends = change > time ? sooner(change, found.ends) : found.ends;
    }
    d->periods[stop] = found;
    *d->slowest = later(*d->slowest, found.slowdown);
}

/* Returns for how long it drives. */
static double drive_through_traffic(const driver *d, label *l, leg *way, double until)
{
    double began = l->time;
    while (way->left > 0 && l->time < until) {
        double change = AILS_FOREVER, factor = slowdown(d, way->stop, l->time, &change);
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
    return l->time - began;
}

void drive(const driver *d, label *l, leg *way, double until)
{
    double most = AILS_FOREVER, driven = 0;
    for (int kind = 0; d->resting && kind < AILS_REST_KINDS; kind++)
        most = sooner(most, d->day->table.rests[kind].after - l->since[kind]);
    if (has_traffic(d)) {
        driven = drive_through_traffic(d, l, way, sooner(until, l->time + most));
    } else {
        driven = sooner(way->left, later(sooner(until - l->time, most), 0));
        l->time += driven;
        way->left -= driven;
        way->slid += driven;
    }
    l->driving += has_traffic(d) && !d->rigid ? 0 : driven;
    for (int kind = 0; d->resting && kind < AILS_REST_KINDS; kind++)
        l->since[kind] += driven;
}

void skip_leg(const driver *d, label *l, leg *way)
{
    l->driving += way->left;
    l->time += way->left;
    warp_to(l, l->time - way->left, d->record);
    way->left = 0;
    if (d->record)
        d->record->long_leg = true;
}

void take_break(const driver *d, label *l, leg *way, planned_break *taken)
{
    drive(d, l, way, taken->until);
    way->slid = taken->counts ? 0 : way->slid;
    /* In traffic, a break in mid-leg stays at its time of day when the start moves. */
    if (!way->under_way)
        limit_slack(l, taken->window.closes + way->slid, false);
    warp_to(l, taken->window.closes, d->record);
    wait_until(l, taken->window.opens);
    taken->start = l->time;
    taken->left = way->left;
    l->time += taken->length;
    /* Any legal place for the break must dominate this one. */
    if (taken->barred)
        warp_to(l, l->time - (taken->length + 1), d->record);
    double unpaid = taken->paid ? 0 : taken->length;
    l->unpaid += unpaid;
    if (taken->pause) {
        l->pauses++;
    } else {
        way->rests++;
        l->rested += taken->length;
        l->unpaid_rests += unpaid;
    }
    for (int kind = 0; taken->counts && kind < AILS_REST_KINDS; kind++)
        if (taken->length >= d->day->table.rests[kind].length)
            l->since[kind] = 0;
}
