/* All departures of a route at once, as curves. This is exact for traffic, several windows and one
 * pause, and much quicker than labels, which must be driven again after each bend. */
#include "curve.h"
#include "driver.h"

typedef struct curves {
    curve before, after; /* the pause */
    curve leaving;       /* `before`, as it was at the start of the present leg */
    curve trial, scratch;
} curves;

/* ---- Steps that bend a curve ---- */

/* From `time` to `until`, a step leads to `reached` plus `slope` for each unit of time more. */
typedef struct piece {
    double time, until;
    double reached, slope;
} piece;

/* Driving on the leg after a stop, for what would usually take `usual`. */
AILS_INLINE piece driving_from(const driver *d, int stop, double usual, double time)
{
    double change = AILS_FOREVER, first = slowdown(d, stop, time, &change), factor = first;
    double first_change = change, now = time;
    while (now + usual * factor > change) {
        usual -= (change - now) / factor;
        now = change;
        change = AILS_FOREVER;
        factor = slowdown(d, stop, now, &change);
    }
    double arrival = now + usual * factor, slope = now == time ? 1 : factor / first;
    return (piece){time, sooner(first_change, time + (change - arrival) / slope), arrival, slope};
}

/* Waiting for the next of a stop's windows. */
AILS_INLINE piece waiting_from(const driver *d, int stop, double unused, double time)
{
    (void)unused;
    ails_window open = next_window(d, d->day->rules->windows, stop, time);
    if (time < open.opens)
        return (piece){time, open.opens, open.opens, 0};
    return (piece){time, time > open.closes + INSTANT ? AILS_FOREVER : open.closes, time, 1};
}

static inline double along(piece p, double time)
{
    return p.reached + p.slope * (time - p.time);
}

AILS_INLINE void take_step(driver *d, curve *c, piece (*step)(const driver *, int, double, double),
                           int stop, double usual)
{
    piece now = step(d, stop, usual, earliest_of(c));
    if (latest_of(c) <= now.until) {
        for (point *at = c->at; at < c->at + c->count; at++)
            at->time = along(now, at->time);
        return;
    }
    curve *bent = &d->curves->scratch;
    begin_like(bent, c);
    for (const point *at = c->at; at < c->at + c->count; at++) {
        while (at->time > just_after(later(now.until, now.time))) {
            double time = later(now.until, at[-1].time), start = start_for(at, time);
            double reached = along(now, time);
            add_point(bent, (point){start, reached});
            now = step(d, stop, usual, just_after(later(now.until, now.time)));
            if (now.reached > reached + ROUNDING)
                add_point(bent, (point){start, now.reached});
        }
        add_point(bent, (point){at->start, along(now, at->time)});
    }
    copy_curve(c, bent);
}

static void drive_curve(driver *d, curve *c, int stop, double usual)
{
    if (usual > 0)
        take_step(d, c, driving_from, stop, usual);
}

AILS_INLINE void serve_curve(driver *d, curve *c, int stop)
{
    double closes = d->open[stop].closes, price = fine_at(d, stop);
    open_curve(c, d->open[stop].opens);
    if (has_gaps_at(d, stop)) {
        take_step(d, c, waiting_from, stop, 0);
        closes = sooner(closes, next_window(d, d->day->rules->windows, stop, latest_of(c)).closes);
    }
    if (isnan(price)) {
        warp_curve(c, closes);
    } else {
        double late = close_curve(c, closes);
        c->lateness += late;
        c->lateness_cost += price * late;
    }
    delay_curve(c, d->service[stop]);
}

/* ---- The pause, on the leg after a stop. Each way to take it may lower the curve `after`. ---- */

/* How much of the leg could be driven from one time to another, at its usual speed. */
static double driving_lost(const driver *d, int stop, double from, double to)
{
    double usual = 0;
    while (from < to) {
        double until = to, factor = slowdown(d, stop, from, &until);
        usual += (until - from) / factor;
        from = until;
    }
    return usual;
}

static void pause_at(driver *d, int stop, double time, double length)
{
    curves *all = d->curves;
    curve *trial = copy_curve(&all->trial, &all->leaving);
    close_curve(trial, time);
    drive_curve(d, trial, stop, d->driving[stop] + driving_lost(d, stop, time, time + length));
    open_curve(trial, time + length);
    keep_lower(&all->after, trial, &all->scratch);
}

/* On the curve `trial`, the pause begins as soon as it may, and `usual` is left of the leg. */
static void pause_before(driver *d, int stop, double usual, ails_window window, double length)
{
    curves *all = d->curves;
    open_curve(&all->trial, window.opens);
    warp_curve(&all->trial, window.closes);
    delay_curve(&all->trial, length);
    drive_curve(d, &all->trial, stop, usual);
    keep_lower(&all->after, &all->trial, &all->scratch);
}

/* A pause loses least at an end of its leg or of its window, or where it begins or ends at a change
 * in speed. */
static void pause_among_changes(driver *d, int stop, ails_window window, double length)
{
    curves *all = d->curves;
    double first = later(earliest_of(&all->leaving), window.opens);
    double last = sooner(latest_of(&all->before), window.closes);
    copy_curve(&all->trial, &all->leaving);
    pause_before(d, stop, d->driving[stop], window, length);
    copy_curve(&all->trial, &all->before);
    pause_before(d, stop, 0, window, length);
    if (first == window.opens && first < last)
        pause_at(d, stop, first, length);
    if (last == window.closes && first <= last)
        pause_at(d, stop, last, length);
    for (double change = first; (change = next_change(d, stop, change)) < last + length;) {
        if (change < last)
            pause_at(d, stop, change, length);
        if (change - length > first)
            pause_at(d, stop, change - length, length);
    }
}

static void pause_within(driver *d, int stop, ails_window window, double length)
{
    curves *all = d->curves;
    double change = AILS_FOREVER;
    double driving = d->driving[stop] * slowdown(d, stop, earliest_of(&all->leaving), &change);
    if (change < later(latest_of(&all->before), window.opens) + length) {
        pause_among_changes(d, stop, window, length);
        return;
    }
    /* At a steady speed, driving fills the wait for the pause. */
    warp_curve(copy_curve(&all->trial, &all->leaving), window.closes);
    delay_curve(&all->trial, driving);
    pause_before(d, stop, 0, (ails_window){window.opens, AILS_FOREVER}, length);
}

/* Whether the vehicle is sure to be through the stop that it has reached before the pause opens. */
static bool can_postpone(const driver *d, int stop)
{
    double begins = later(latest_of(&d->curves->before), d->open[stop].opens);
    return stop + 1 < d->count && !has_gaps_at(d, stop) &&
           begins + d->service[stop] <= d->day->table.pauses->start.opens;
}

/* Takes both curves over the leg after a stop, and through the next. */
static void cross_leg(driver *d, int stop)
{
    curves *all = d->curves;
    const ails_pause *pause = d->day->table.pauses;
    if (all->after.count > 0)
        drive_curve(d, &all->after, stop, d->driving[stop]);
    if (all->before.count > 0) {
        copy_curve(&all->leaving, &all->before);
        drive_curve(d, &all->before, stop, d->driving[stop]);
        for (int i = 0; i < pause->window_count && !can_postpone(d, stop + 1); i++)
            pause_within(d, stop, pause->windows[i], pause->length);
        serve_curve(d, &all->before, stop + 1);
        if (close_curve(&all->before, pause->start.closes) > INSTANT)
            all->before.count = 0;
    }
    if (all->after.count > 0)
        serve_curve(d, &all->after, stop + 1);
}

/* ---- The whole route ---- */

/* The last that could be on time at the usual speed. Curves need an end, so without deadlines it is
 * far beyond all windows, but leaves enough digits. */
static double last_departure(const driver *d)
{
    const ails_timetable *table = &d->day->table;
    double opens = table->pause_count > 0 ? table->pauses->start.opens : 0;
    double last = AILS_FOREVER, busy = 0;
    for (int stop = 0; stop < d->count; stop++) {
        if (isnan(fine_at(d, stop)))
            last = sooner(last, d->open[stop].closes - busy);
        opens = later(opens, d->open[stop].opens);
        busy += d->service[stop] + d->driving[stop];
    }
    return sooner(last, 2 * opens + 1e6);
}

static void set_out(driver *d, curve *c, double first)
{
    double last = wants_shortest(d) ? last_departure(d) : first;
    c->crowded = false;
    c->time_warp = c->lateness = c->lateness_cost = 0;
    c->at[0] = (point){first, first};
    c->at[1] = (point){last, last};
    c->count = last > first ? 2 : 1;
    serve_curve(d, c, 0);
}

static schedule schedule_on(const curve *c, double unpaid)
{
    point best = shortest_of(c);
    return (schedule){.times = {best.start, best.time + c->time_warp - best.start, unpaid},
                      .time_warp = c->time_warp,
                      .lateness = c->lateness,
                      .lateness_cost = c->lateness_cost,
                      .last_break = -1};
}

/* Returns false if it gives up, once the time warp is above `most`. */
static bool drive_without_pause(driver *d, curve *c, double first, double most)
{
    set_out(d, c, first);
    for (int stop = 0; stop + 1 < d->count && c->time_warp <= most; stop++) {
        drive_curve(d, c, stop, d->driving[stop]);
        serve_curve(d, c, stop + 1);
    }
    return c->time_warp <= most;
}

static void drive_with_pause(driver *d)
{
    curves *all = d->curves;
    const ails_pause *pause = d->day->table.pauses;
    set_out(d, &all->before, d->open->opens);
    all->after.count = 0;
    for (int stop = 0; stop + 1 < d->count; stop++)
        cross_leg(d, stop);
    d->result = schedule_on(&all->after, pause->paid ? 0 : pause->length);
    if (pause->required)
        return;
    /* The route may also be back before the pause is due, or leave when it could be over. */
    if (all->before.count > 0)
        keep_if_better(d, schedule_on(&all->before, 0));
    double over = later(pause->start.opens + pause->length, d->open->opens);
    if (over <= d->open->closes &&
        drive_without_pause(d, &all->leaving, over, d->result.time_warp + ROUNDING))
        keep_if_better(d, schedule_on(&all->leaving, 0));
}

bool sweep_departures(driver *d)
{
    if (!d->curves && !(d->curves = ails_allocate(d->run, 1, sizeof *d->curves)))
        return false;
    curves *all = d->curves;
    if (d->day->table.pause_count > 0) {
        drive_with_pause(d);
        return !all->before.crowded && !all->after.crowded && !all->leaving.crowded;
    }
    drive_without_pause(d, &all->before, d->open->opens, INFINITY);
    d->result = schedule_on(&all->before, 0);
    return !all->before.crowded;
}
