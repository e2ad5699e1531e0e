/* A shift's times by brute force. It follows the driver minute by minute, and at each tries every
 * break that the rules allow. */
#include "shift.h"

#include <string.h>

static const double SLACK = 1e-6;

enum {
    MEMORY = 1 << 14,
    MOST_RESTS = 3 /* that are tried */
};

/* Somewhere on the way to a stop. All members are doubles, so that equal moments have equal bytes.
 */
typedef struct moment {
    double stop, left, time;
    double pauses; /* that are behind it */
    double told;   /* the breaks of the plan that it has taken */
    double driving, since[AILS_REST_KINDS];
    double rests, rested, unpaid, unpaid_rests, late, fines;
} moment;

typedef struct search {
    const shift *day;
    const shift_plan *plan; /* the only one to try, or NULL */
    double start;
    shift_times best;
    uint64_t seen[MEMORY]; /* hashes of moments */
} search;

/* ---- The rules ---- */

static double until_rest(const shift *day, const moment *now)
{
    return fmin(day->rests[AILS_DRIVING].after - now->since[AILS_DRIVING],
                day->rests[AILS_WORK].after - now->since[AILS_WORK]);
}

static bool can_drive(const shift *day, const moment *now)
{
    return now->left > SLACK && until_rest(day, now) > SLACK;
}

/* Until it is there, must rest, or it is `until`. */
static void drive(const shift *day, moment *now, double until)
{
    double began = now->time;
    until = fmin(until, began + until_rest(day, now));
    for (int period = 0; period < SHIFT_PERIODS && now->left > 0; period++) {
        double span = fmin(day->period_end[period], until) - now->time;
        double factor = day->slowdown[period][day->route[(int)now->stop]];
        span = fmax(fmin(span, now->left * factor), 0);
        now->time += span;
        now->left -= span / factor;
    }
    now->driving += day->with & SHIFT_DRIVING ? now->time - began : 0;
    for (int kind = 0; kind < AILS_REST_KINDS; kind++)
        now->since[kind] += day->rests[kind].after < INFINITY ? now->time - began : 0;
}

static moment after_break(const shift *day, moment now, double start, double length, bool paid)
{
    now.time = start + length;
    now.unpaid += paid ? 0 : length;
    now.told += 1;
    for (int kind = 0; kind < AILS_REST_KINDS; kind++)
        now.since[kind] = length >= day->rests[kind].length ? 0 : now.since[kind];
    return now;
}

/* Each customer has a demand of 1. */
static int load_before(const shift *day, int stop)
{
    int load = 0;
    while (day->route[stop + load] != day->customers)
        load++;
    return load;
}

static double time_at(const shift *day, int stop)
{
    int place = day->route[stop];
    if (stop == 0 || stop + 1 == day->count)
        return stop == 0 ? day->service[place] : 0;
    return fmax(day->service[place], place == day->customers ? day->reload_time : 0) +
           day->setup[day->route[stop - 1]][place];
}

/* Waits for a stop's window, serves it and turns to the next leg. False if that breaks a rule. */
static bool serve(const shift *day, moment *now)
{
    int stop = (int)now->stop, place = day->route[stop];
    double closes = day->window[place].closes, time = fmax(now->time, day->window[place].opens);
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
    bool hard = isnan(day->fine[place]), allowed = stop > 0 || time <= now->time + SLACK;
    now->late += hard ? 0 : late;
    now->fines += hard ? 0 : day->fine[place] * late;
    now->time = time + time_at(day, stop);
    now->since[AILS_WORK] += day->rests[AILS_WORK].after < INFINITY ? time_at(day, stop) : 0;
    now->stop += 1;
    now->left = stop + 1 < day->count ? day->travel[place][day->route[stop + 1]] : 0;
    return allowed && (!hard || late <= SLACK) && until_rest(day, now) >= -SLACK;
}

static double wages(const shift *day, double paid)
{
    double overtime = fmax(paid - day->regular_time, 0);
    return day->wage * (paid - overtime) + day->overtime_wage * overtime;
}

/* ---- The search ---- */

bool shift_is_better(const shift_times *a, const shift_times *b)
{
    static const double MARGIN = 1e-4;
    const double differences[] = {a->paying_rests - b->paying_rests, a->duration - b->duration,
                                  a->rested - b->rested, a->start - b->start};
    for (size_t i = 0; i < sizeof differences / sizeof *differences; i++)
        if (fabs(differences[i]) > MARGIN)
            return differences[i] < 0;
    return false;
}

static void finish(search *s, const moment *end)
{
    const shift *day = s->day;
    for (int i = (int)end->pauses; i < day->pause_count; i++)
        if (day->pauses[i].required || end->time > day->pauses[i].windows[1].closes + SLACK)
            return;
    double duration = end->time - s->start, paid = duration - end->unpaid;
    double others = end->fines + day->rent * duration * duration;
    shift_times times = {s->start,
                         duration,
                         end->late,
                         end->rested,
                         others + wages(day, paid),
                         others + wages(day, paid + end->unpaid_rests)};
    if (duration > day->longest + SLACK || end->driving > day->most_driving + SLACK)
        times.cost = times.paying_rests = INFINITY;
    if (s->plan && !(end->told == s->plan->break_count && fabs(times.cost - s->plan->cost) < 1e-3))
        return;
    if (times.late < s->best.late - SLACK ||
        (times.late <= s->best.late + SLACK && shift_is_better(&times, &s->best)))
        s->best = times;
}

static bool is_new(search *s, moment now)
{
    now.told = s->start;
    uint64_t hash = 0, words[sizeof now / sizeof hash];
    memcpy(words, &now, sizeof now);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        hash = (hash ^ words[i]) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 29;
    }
    bool known = s->seen[hash % MEMORY] == hash;
    s->seen[hash % MEMORY] = hash;
    return !known;
}

// NOLINTBEGIN(misc-no-recursion): no deeper than a shift has minutes

static void go_on(search *s, moment now);

/* Tries each break of this length, or with NAN of any, that may begin at `start`. */
static void try_breaks(search *s, moment now, double start, double length)
{
    const shift *day = s->day;
    const shift_pause *pause = &day->pauses[(int)now.pauses];
    if (now.pauses < day->pause_count && !(fabs(pause->length - length) > SLACK) &&
        load_before(day, (int)now.stop) <= pause->most_load)
        for (const ails_window *open = pause->windows; open < pause->windows + 2; open++)
            if (start >= open->opens - SLACK && start <= open->closes + SLACK) {
                moment later = after_break(day, now, start, pause->length, pause->paid);
                later.pauses += 1;
                go_on(s, later);
            }
    for (int kind = 0; kind < AILS_REST_KINDS; kind++) {
        const ails_rest *rest = &day->rests[kind];
        if (rest->after == INFINITY || fabs(rest->length - length) > SLACK ||
            start > now.time + SLACK || (!s->plan && now.rests == MOST_RESTS))
            continue;
        moment later = after_break(day, now, start, rest->length, rest->paid);
        later.rests += 1;
        later.rested += rest->length;
        later.unpaid_rests += rest->paid ? 0 : rest->length;
        go_on(s, later);
    }
}

static void follow_plan(search *s, moment now)
{
    const shift_break *next = &s->plan->breaks[(int)now.told];
    bool breaks = now.told < s->plan->break_count && next->stop == now.stop;
    drive(s->day, &now, breaks ? next->start : INFINITY);
    if (breaks && now.time <= next->start + SLACK &&
        (now.left <= SLACK || now.time >= next->start - SLACK))
        try_breaks(s, now, next->start, next->length);
    else if (!breaks && now.left <= SLACK && serve(s->day, &now) &&
             fabs(now.time - s->plan->departure[(int)now.stop - 1]) < 10 * SLACK)
        go_on(s, now);
}

static void try_everything(search *s, moment now)
{
    const shift *day = s->day;
    const ails_window *windows = day->pauses[(int)now.pauses].windows;
    bool pending = now.pauses < day->pause_count;
    if (now.time > day->window[day->customers].closes + SLACK ||
        (pending && now.time > windows[1].closes + SLACK) || !is_new(s, now))
        return;
    try_breaks(s, now, now.time, NAN);
    if (can_drive(day, &now)) {
        double next = floor(now.time + SLACK) + 1;
        drive(day, &now,
              day->with & SHIFT_REST && now.rests < MOST_RESTS ? next
              : pending                                        ? fmax(next, windows->opens)
                                                               : INFINITY);
        go_on(s, now);
        return;
    }
    for (int i = 0; pending && now.left <= SLACK && i < 2; i++)
        if (windows[i].opens > now.time)
            try_breaks(s, now, windows[i].opens, NAN);
    if (now.left <= SLACK && serve(day, &now))
        go_on(s, now);
}

static void go_on(search *s, moment now)
{
    if (now.stop == s->day->count)
        finish(s, &now);
    else if (s->plan)
        follow_plan(s, now);
    else
        try_everything(s, now);
}

// NOLINTEND(misc-no-recursion)

/* With each number of first pauses that it may leave out. */
static void leave_at(search *s, double start)
{
    const shift *day = s->day;
    s->start = start;
    for (int skipped = 0;; skipped++) {
        moment now = {.time = start, .pauses = skipped};
        if (serve(day, &now))
            go_on(s, now);
        const shift_pause *pause = &day->pauses[skipped];
        if (skipped == day->pause_count || pause->required ||
            start < pause->windows->opens + pause->length - SLACK)
            return;
    }
}

static const shift_times NO_TIMES = {.late = INFINITY, .cost = INFINITY, .paying_rests = INFINITY};

shift_times shift_drive(const shift *day, const shift_plan *plan)
{
    search s = {day, plan, .best = NO_TIMES};
    leave_at(&s, plan->start);
    return s.best;
}

shift_times shift_best(const shift *day)
{
    search s = {day, .best = NO_TIMES};
    double last = INFINITY;
    for (int place = 0; place <= day->customers; place++)
        last = isnan(day->fine[place]) ? fmin(last, day->window[place].closes) : last;
    for (int start = 0; start <= last; start++)
        leave_at(&s, start);
    return s.best;
}
