/* The commonest routes need no list of labels, and are driven many times faster without. */
#include "driver.h"

/* What `a` has in common with `b`, once that is `shift` earlier. */
AILS_INLINE ails_window narrow(ails_window a, ails_window b, double shift)
{
    return (ails_window){later(a.opens, b.opens - shift), sooner(a.closes, b.closes - shift)};
}

/* ---- No breaks, and one window at each stop ---- */

static void drive_plainly(driver *d)
{
    const double *prices = d->day->table.lateness_cost;
    label l = leave_at(0, AILS_FOREVER);
    for (int stop = 0; stop < d->count; stop++) {
        wait_until(&l, d->open[stop].opens);
        keep_deadline(&l, d->open[stop].closes, prices[d->nodes[stop]], NULL);
        l.time += d->service[stop] + d->driving[stop];
    }
    d->result = schedule_of(&l);
}

/* ---- At most one pause, where only being on time matters, so the earliest way is best ---- */

typedef struct progress {
    double time, time_warp;
} progress;

static const progress NO_WAY = {0, INFINITY};

AILS_INLINE progress begin_within(progress now, ails_window open)
{
    double ready = later(now.time, open.opens);
    return (progress){sooner(ready, open.closes), now.time_warp + later(ready - open.closes, 0)};
}

/* To the departure from a stop, which is so much driving away. */
AILS_INLINE progress go_through(const driver *d, progress now, double driving, int stop)
{
    ails_window open = d->open[stop];
    now.time += driving;
    if (has_gaps_at(d, stop))
        open = narrow(open,
                      next_window(d, d->day->rules->windows, stop, later(now.time, open.opens)), 0);
    now = begin_within(now, open);
    now.time += d->service[stop];
    return now;
}

/* To the end of a leg with the pause on it. Driving fills the wait for the pause. */
AILS_INLINE progress pause_on_leg(const ails_pause *pause, progress now, double driving)
{
    const ails_window *open = pause->windows;
    while (open->closes + INSTANT < now.time && open < pause->windows + pause->window_count - 1)
        open++;
    progress begun = begin_within(now, (ails_window){0, open->closes});
    begun.time = later(begun.time + driving, open->opens) + pause->length;
    return begun;
}

AILS_INLINE progress better_of(progress a, progress b)
{
    return b.time_warp < a.time_warp - INSTANT ||
                   (b.time_warp <= a.time_warp + INSTANT && b.time < a.time)
               ? b
               : a;
}

static void drive_earliest(driver *d)
{
    const ails_pause *pause = d->day->table.pauses;
    progress before = go_through(d, (progress){0}, 0, 0), after = before; /* the pause */
    int stop = 1;
    if (d->day->table.pause_count > 0) {
        double over = pause->start.opens + pause->length;
        after = pause->required || over > d->open->closes ? NO_WAY
                                                          : go_through(d, (progress){over}, 0, 0);
        bool pending = true;
        for (; pending && stop < d->count; stop++) {
            double driving = d->driving[stop - 1];
            progress without = go_through(d, before, driving, stop);
            after.time += driving;
            if (without.time <= pause->start.opens && stop + 1 < d->count)
                after = NO_WAY;
            else
                after =
                    go_through(d, better_of(after, pause_on_leg(pause, before, driving)), 0, stop);
            before = without;
            pending = before.time <= pause->start.closes + INSTANT;
        }
        after = pending && !pause->required ? better_of(after, before) : after;
    }
    for (; stop < d->count; stop++)
        after = go_through(d, after, d->driving[stop - 1], stop);
    d->result = (schedule){.time_warp = after.time_warp, .last_break = -1};
}

/* ---- One pause and hard windows, where the duration matters ----
 *
 * Less the time that a route is busy before it, a stop's window is one for the route's departure.
 * The vehicle waits for as long as the last of these opens after the first has closed. A pause on
 * some leg adds its own window, and moves those behind it. */

/* `busy` is the route's time without waiting, and `departure` what all its windows allow. */
AILS_INLINE schedule leave_within(ails_window departure, double earliest, double busy,
                                  double time_warp)
{
    return (schedule){.times = {later(earliest, sooner(departure.opens, departure.closes)),
                                busy + later(departure.opens - departure.closes, 0)},
                      .time_warp = time_warp,
                      .last_break = -1};
}

/* Returns the time warp of the route without its pause. */
static double measure_heads(const driver *d, head *heads)
{
    head sum = {{0, AILS_FOREVER}};
    double earliest = 0, time_warp = 0;
    for (int stop = 0; stop < d->count; stop++) {
        ails_window own = {d->open[stop].opens - sum.busy, d->open[stop].closes - sum.busy};
        earliest = later(earliest, own.opens);
        time_warp += later(earliest - own.closes, 0);
        earliest = sooner(earliest, own.closes);
        heads[stop] = sum = (head){narrow(sum.departure, own, 0), sum.busy + d->service[stop]};
        sum.busy += d->driving[stop];
    }
    return time_warp;
}

/* Returns the stop after which the pause is best taken. */
static int place_pause(const driver *d, const head *heads, double time_warp, schedule *best)
{
    const ails_pause *pause = d->day->table.pauses;
    ails_window tail = {-AILS_FOREVER, AILS_FOREVER}, best_departure = tail;
    double least_warp = INFINITY, least_wait = INFINITY;
    int best_stop = 0;
    for (int stop = d->count - 2; stop >= 0; stop--) {
        double arrival = heads[stop].busy + d->driving[stop];
        tail = narrow(tail, d->open[stop + 1], arrival + pause->length);
        ails_window own = {pause->start.opens - arrival, pause->start.closes - heads[stop].busy};
        ails_window so_far = narrow(heads[stop].departure, own, 0), all = narrow(so_far, tail, 0);
        double warp = later(
            time_warp, later(heads[stop].departure.opens - own.closes, so_far.opens - tail.closes));
        double wait = later(all.opens - all.closes, 0);
        if (warp > least_warp + INSTANT && own.opens - tail.closes > least_warp + INSTANT)
            break;
        if (warp < least_warp - INSTANT ||
            (warp <= least_warp + INSTANT &&
             (wait < least_wait - ROUNDING ||
              (wait <= least_wait + ROUNDING && all.opens < best_departure.opens)))) {
            least_warp = warp;
            least_wait = wait;
            best_departure = all;
            best_stop = stop;
        }
    }
    *best = leave_within(best_departure, d->open->opens, heads[d->count - 1].busy + pause->length,
                         least_warp);
    best->times.unpaid = pause->paid ? 0 : pause->length;
    return best_stop;
}

static void drive_with_pause(driver *d)
{
    const ails_pause *pause = d->day->table.pauses;
    double time_warp = measure_heads(d, d->heads);
    int stop = place_pause(d, d->heads, time_warp, &d->result);
    if (d->tracing)
        d->result.last_break = add_to_trail(
            d, (planned_break){pause, pause->length, pause->paid, .window = pause->start,
                               .until = pause->start.opens, .stop = stop, .previous = -1});
    if (pause->required)
        return;
    /* The route may also be back before the pause is due, or leave when it could be over. */
    head whole = d->heads[d->count - 1];
    double back = pause->start.closes - whole.busy, over = pause->start.opens + pause->length;
    if (whole.departure.opens <= back + INSTANT) {
        ails_window early = {whole.departure.opens, sooner(whole.departure.closes, back)};
        keep_if_better(d, leave_within(early, d->open->opens, whole.busy, time_warp));
    }
    if (over <= whole.departure.closes + INSTANT) {
        ails_window late = {later(whole.departure.opens, over), whole.departure.closes};
        keep_if_better(d, leave_within(late, over, whole.busy, time_warp));
    }
}

bool take_shortcut(driver *d)
{
    const time_rules *rules = d->day->rules;
    const ails_pause *pause = d->day->table.pauses;
    int pauses = d->day->table.pause_count;
    bool soft = has_soft_windows(d);
    if (has_traffic(d) || d->resting || pauses > 1 || (pauses == 1 && (pause->bar || soft)))
        return false;
    if (pauses == 0 && !d->interrupted)
        drive_plainly(d);
    else if (!rules->timed && !soft && !d->tracing &&
             (!d->interrupted || !rules->windows[1].timing))
        drive_earliest(d);
    else if (!d->interrupted && pause->window_count == 1)
        drive_with_pause(d);
    else
        return false;
    d->result.driving = d->all_driving;
    return true;
}
