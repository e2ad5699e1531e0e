/* All departures of a route at once, as curves. This is exact for traffic, several windows and
 * pauses, and much quicker than labels, which must be driven again after each bend. */
#include "curve.h"
#include "driver.h"

typedef struct curves {
    curve with[AILS_MOST_PAUSES + 1]; /* by the pauses behind the vehicle, taken or not needed */
    curve leaving;                    /* one of those, as it was at the start of the present leg */
    curve trial, scratch;
    bool failed; /* the route needs labels */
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

/* ---- Pauses ---- */

/* A pause on the leg after a stop, for the curve `leaving`. */
typedef struct occasion {
    driver *d;
    int stop, index;
    ails_window window;
    double length;
} occasion;

/* Whether a vehicle that has reached a stop is sure to be through it before a pause opens. */
static bool can_postpone(const driver *d, const curve *reached, int stop, const ails_pause *pause)
{
    double begins = later(latest_of(reached), d->open[stop].opens);
    return stop + 1 < d->count && !has_gaps_at(d, stop) &&
           begins + d->service[stop] <= pause->start.opens;
}

/* Whether the speed stays the same until a pause is over. `reached` is at the end of the leg. */
static bool is_steady(const occasion *at, const curve *reached, double opens, double length)
{
    return next_change(at->d, at->stop, earliest_of(&at->d->curves->leaving)) >=
           later(latest_of(reached), opens) + length;
}

/* The curve `trial` has crossed the leg with the pause. Further ones may follow on the same leg,
 * and are in time, since they close later. */
static void keep_trial(const occasion *at)
{
    const ails_timetable *table = &at->d->day->table;
    curves *all = at->d->curves;
    for (int taken = at->index + 1;; taken++) {
        keep_lower(&all->with[taken], &all->trial, &all->scratch);
        const ails_pause *next = &table->pauses[taken];
        if (taken == table->pause_count || can_postpone(at->d, &all->trial, at->stop + 1, next))
            return;
        all->failed |= !is_steady(at, &all->trial, next->start.opens, next->length);
        open_curve(&all->trial, next->start.opens);
        delay_curve(&all->trial, next->length);
    }
}

/* How much of the leg could be driven from one time to another, at its usual speed. */
static double driving_lost(const occasion *at, double from, double to)
{
    double usual = 0;
    while (from < to) {
        double until = to, factor = slowdown(at->d, at->stop, from, &until);
        usual += (until - from) / factor;
        from = until;
    }
    return usual;
}

static void pause_at(const occasion *at, double time)
{
    curves *all = at->d->curves;
    double usual = at->d->driving[at->stop] + driving_lost(at, time, time + at->length);
    close_curve(copy_curve(&all->trial, &all->leaving), time);
    drive_curve(at->d, &all->trial, at->stop, usual);
    open_curve(&all->trial, time + at->length);
    keep_trial(at);
}

/* As soon as may be, for a vehicle that has `usual` left of its leg. */
static void pause_from(const occasion *at, const curve *from, double usual)
{
    curve *trial = copy_curve(&at->d->curves->trial, from);
    open_curve(trial, at->window.opens);
    warp_curve(trial, at->window.closes);
    delay_curve(trial, at->length);
    drive_curve(at->d, trial, at->stop, usual);
    keep_trial(at);
}

/* A pause loses least at an end of its leg or of its window, or where it begins or ends at a change
 * in speed. */
static void pause_among_changes(const occasion *at, const curve *reached)
{
    const curve *leaving = &at->d->curves->leaving;
    double first = later(earliest_of(leaving), at->window.opens);
    double last = sooner(latest_of(reached), at->window.closes);
    pause_from(at, leaving, at->d->driving[at->stop]);
    pause_from(at, reached, 0);
    if (first == at->window.opens && first < last)
        pause_at(at, first);
    if (last == at->window.closes && first <= last)
        pause_at(at, last);
    for (double change = first;
         (change = next_change(at->d, at->stop, change)) < last + at->length;) {
        if (change < last)
            pause_at(at, change);
        if (change - at->length > first)
            pause_at(at, change - at->length);
    }
}

/* At a steady speed, driving fills the wait for the pause. */
static void pause_steadily(const occasion *at)
{
    curves *all = at->d->curves;
    double factor = slowdown(at->d, at->stop, earliest_of(&all->leaving), &(double){0});
    warp_curve(copy_curve(&all->trial, &all->leaving), at->window.closes);
    delay_curve(&all->trial, factor * at->d->driving[at->stop]);
    open_curve(&all->trial, at->window.opens);
    delay_curve(&all->trial, at->length);
    keep_trial(at);
}

/* Takes a curve over the leg after a stop, without its next pause and with it. */
static void cross_leg(driver *d, int stop, int index)
{
    const ails_pause *pause = &d->day->table.pauses[index];
    curve *own = &d->curves->with[index];
    copy_curve(&d->curves->leaving, own);
    drive_curve(d, own, stop, d->driving[stop]);
    for (int i = 0; i < pause->window_count && !can_postpone(d, own, stop + 1, pause); i++) {
        occasion at = {d, stop, index, pause->windows[i], pause->length};
        if (is_steady(&at, own, at.window.opens, at.length))
            pause_steadily(&at);
        else
            pause_among_changes(&at, own);
    }
}

/* Takes all curves from a stop through the next. Returns the least time warp. */
static double advance(driver *d, int stop)
{
    const ails_timetable *table = &d->day->table;
    curve *with = d->curves->with, *done = &with[table->pause_count];
    if (done->count > 0)
        drive_curve(d, done, stop, d->driving[stop]);
    for (int index = table->pause_count - 1; index >= 0; index--)
        if (with[index].count > 0)
            cross_leg(d, stop, index);
    double least = INFINITY;
    for (curve *c = with; c <= done; c++) {
        if (c->count == 0)
            continue;
        serve_curve(d, c, stop + 1);
        d->curves->failed |= c->crowded;
        if (c < done && close_curve(c, table->pauses[c - with].start.closes) > INSTANT)
            c->count = 0;
        else
            least = sooner(least, c->time_warp);
    }
    return least;
}

/* ---- The whole route ---- */

/* The last that could be on time at the usual speed. Curves need an end, so without deadlines it is
 * far beyond all windows, but leaves enough digits. */
static double last_departure(const driver *d)
{
    const ails_timetable *table = &d->day->table;
    double opens = table->pause_count > 0 ? table->pauses[table->pause_count - 1].start.opens : 0;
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

/* Tries the departures from `first` on, which need none of the first `skipped` pauses. */
static void sweep_from(driver *d, double first, int skipped)
{
    const ails_timetable *table = &d->day->table;
    curve *with = d->curves->with;
    for (int index = 0; index <= table->pause_count; index++)
        with[index].count = 0;
    set_out(d, &with[skipped], first);
    for (int stop = 0; stop + 1 < d->count; stop++)
        if (advance(d, stop) > d->result.time_warp + ROUNDING)
            return;
    double unpaid = 0;
    for (const ails_pause *pause = table->pauses + skipped;
         pause < table->pauses + table->pause_count; pause++)
        unpaid += pause->paid ? 0 : pause->length;
    /* The route may be back before its last pauses are due. */
    for (int index = table->pause_count;; index--) {
        if (d->result.time_warp == INFINITY && with[index].count > 0)
            d->result = schedule_on(&with[index], unpaid);
        else if (with[index].count > 0)
            keep_if_better(d, schedule_on(&with[index], unpaid));
        if (index == skipped || table->pauses[index - 1].required)
            return;
        unpaid -= table->pauses[index - 1].paid ? 0 : table->pauses[index - 1].length;
    }
}

/* Each pause must close so late that it could follow the one before. */
static bool suits_curves(const driver *d)
{
    const ails_timetable *table = &d->day->table;
    for (const ails_pause *pause = table->pauses; pause < table->pauses + table->pause_count;
         pause++)
        if (pause->bar || has_soft_windows(d) ||
            (pause > table->pauses &&
             (pause->window_count > 1 ||
              pause[-1].start.closes + pause[-1].length > pause->start.closes)))
            return false;
    return !d->resting && (!d->interrupted || !d->day->rules->windows[1].timing);
}

bool sweep_departures(driver *d)
{
    const ails_timetable *table = &d->day->table;
    if (!suits_curves(d) ||
        (!d->curves && !(d->curves = ails_allocate(d->run, 1, sizeof *d->curves))))
        return false;
    d->curves->failed = false;
    d->result.time_warp = INFINITY;
    double first = d->open->opens;
    for (int skipped = 0; skipped == 0 || first <= d->open->closes; skipped++) {
        sweep_from(d, first, skipped);
        const ails_pause *pause = &table->pauses[skipped];
        if (skipped == table->pause_count || pause->required)
            break;
        first = later(first, pause->start.opens + pause->length);
    }
    return !d->curves->failed && d->result.time_warp < INFINITY;
}
