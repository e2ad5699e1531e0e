/* A shift's times by brute force. */
#include "shift.h"

static const double SLACK = 1e-6;

/* Drives towards a place until it is there, or it is `until`. Returns the time. */
static double drive(const shift *day, int to, double time, double *left, double until)
{
    for (int period = 0; period<SHIFT_PERIODS && * left> 0; period++) {
        double span = fmin(day->period_end[period], until) - time;
        double factor = day->slowdown[period][to];
        if (span >= *left * factor) {
            time += *left * factor;
            *left = 0;
        } else if (span > 0) {
            time += span;
            *left -= span / factor;
        }
    }
    return time;
}

/* From the departure at the stop before until the vehicle is ready at this one. */
static double travel(const shift *day, const shift_plan *plan, int stop, shift_times *times)
{
    int to = day->route[stop];
    double time = times->departure[stop - 1], left = day->travel[day->route[stop - 1]][to];
    for (int i = 0; i < day->pause_count; i++) {
        if (plan->leg[i] != stop - 1)
            continue;
        time = fmax(drive(day, to, time, &left, plan->not_before[i]), plan->not_before[i]);
        times->on_time &= time >= day->pauses[i].start.opens - SLACK &&
                          time <= day->pauses[i].start.closes + SLACK;
        time += day->pauses[i].length;
    }
    return drive(day, to, time, &left, INFINITY);
}

/* When the service starts. */
static double await_service(const shift *day, int stop, double time, shift_times *times)
{
    int place = day->route[stop];
    double closes = day->window[place].closes;
    time = fmax(time, day->window[place].opens);
    if (place == day->customers) {
        for (int next = stop + 1; next < day->count && day->route[next] != place; next++)
            time = fmax(time, day->release[day->route[next]]);
    } else {
        const ails_window *open = day->openings[place], *last = open + SHIFT_OPENINGS - 1;
        while (open < last && open->closes < time - 1e-10)
            open++;
        time = fmax(time, open->opens);
        closes = fmin(closes, last->closes);
    }
    double late = fmax(time - closes, 0);
    if (isnan(day->fine[place])) {
        times->on_time &= late <= SLACK;
    } else {
        times->late += late;
        times->cost += day->fine[place] * late;
    }
    return time;
}

static double time_at(const shift *day, int stop)
{
    int place = day->route[stop];
    if (stop == 0 || stop + 1 == day->count)
        return stop == 0 ? day->service[place] : 0;
    return fmax(day->service[place], place == day->customers ? day->reload_time : 0) +
           day->setup[day->route[stop - 1]][place];
}

shift_times shift_drive(const shift *day, const shift_plan *plan)
{
    shift_times times = {.on_time = true, .start = plan->start};
    for (int stop = 0; stop < day->count && times.on_time; stop++) {
        double ready = stop == 0 ? plan->start : travel(day, plan, stop, &times);
        double begins = await_service(day, stop, ready, &times);
        times.on_time &= stop > 0 || begins <= ready + SLACK;
        times.departure[stop] = begins + time_at(day, stop);
    }
    double end = times.departure[day->count - 1], paid = times.duration = end - plan->start;
    const ails_pause *pause = day->pauses, *last = pause + day->pause_count;
    const int *leg = plan->leg;
    for (; pause < last && *leg < 0 && plan->start >= pause->start.opens + pause->length - SLACK;
         pause++)
        leg++;
    for (; pause < last && *leg >= 0; pause++, leg++)
        paid -= pause->paid ? 0 : pause->length;
    for (; pause < last; pause++, leg++)
        times.on_time &= *leg < 0 && end <= pause->start.closes + SLACK;
    double overtime = fmax(paid - day->regular_time, 0);
    times.cost += day->wage * (paid - overtime) + day->overtime_wage * overtime +
                  day->rent * times.duration * times.duration;
    return times;
}

bool shift_is_better(const shift_times *a, const shift_times *b)
{
    static const double MARGIN = 1e-4;
    if (fabs(a->cost - b->cost) > MARGIN)
        return a->cost < b->cost;
    if (fabs(a->duration - b->duration) > MARGIN)
        return a->duration < b->duration;
    return a->start < b->start - MARGIN;
}

typedef struct enumeration {
    const shift *day;
    shift_plan plan;
    shift_times best;
} enumeration;

static void try_departures(enumeration *e)
{
    const shift *day = e->day;
    for (int start = 0; start <= day->window[day->customers].closes; start++) {
        e->plan.start = start;
        shift_times times = shift_drive(day, &e->plan);
        if (!times.on_time || times.late > e->best.late + SLACK)
            continue;
        times.cost = times.duration <= day->longest + SLACK ? times.cost : INFINITY;
        if (times.late < e->best.late - SLACK || shift_is_better(&times, &e->best))
            e->best = times;
    }
}

/* Takes no more pauses, or pause `next` on some leg from `leg` on and then perhaps others. It may
 * begin at either end of its window; in traffic, only as early as it can. */
// NOLINTNEXTLINE(misc-no-recursion): no deeper than there are pauses
static void try_pauses(enumeration *e, int next, int leg)
{
    const shift *day = e->day;
    try_departures(e);
    if (next == day->pause_count)
        return;
    ails_window window = day->pauses[next].start;
    for (; leg + 1 < day->count; leg++)
        for (int late = 0; late <= (day->pause_count < 3 && !(day->with & SHIFT_SLOWDOWN));
             late++) {
            e->plan.leg[next] = leg;
            e->plan.not_before[next] = late ? window.closes : window.opens;
            try_pauses(e, next + 1, leg);
        }
    e->plan.leg[next] = -1;
}

shift_times shift_best(const shift *day)
{
    enumeration e = {day, .best = {.late = INFINITY, .cost = INFINITY}};
    for (int i = 0; i < SHIFT_PAUSES; i++)
        e.plan.leg[i] = -1;
    for (int first = 0; first == 0 || first < day->pause_count; first++)
        try_pauses(&e, first, 0);
    return e.best;
}
