/* All ways over one leg that could be the best: with which breaks, and where on the leg. */
#include "driver.h"

/* ---- The pauses that a label has yet to take ---- */

static const ails_pause *pauses_end(const driver *d)
{
    return d->day->table.pauses + d->day->table.pause_count;
}

/* By when a label must have gone through a stop without them. */
static double deadline_without(const driver *d, const ails_pause *pause, int stop)
{
    double closes = AILS_FOREVER;
    for (; pause < pauses_end(d); pause++)
        closes = sooner(closes, pause->required && stop + 1 == d->count ? -1 : pause->start.closes);
    return closes;
}

/* Whether a later leg is as good for them, for a label that has gone on without. In traffic it may
 * not be for a later start, which is then left to another departure. */
static bool postpone(const driver *d, label *l, const ails_pause *next)
{
    double latest = AILS_FOREVER;
    for (const ails_pause *pause = pauses_end(d); pause-- > next;)
        latest = sooner(latest - pause->length, pause->bar ? -1 : pause->windows->closes);
    if (l->time > sooner(latest, next->start.opens))
        return false;
    if (has_traffic(d))
        limit_slack(l, next->start.opens, true);
    return l->time + l->slack * l->ratio <= latest + INSTANT;
}

/* ---- Crossing a leg. Each call takes one more break, so the recursion is bounded. ---- */

// NOLINTBEGIN(misc-no-recursion)

/* A label somewhere on its leg, and where the labels that come of it go. */
typedef struct crossing {
    driver *d;
    const label *label;
    leg way;
    label_list *next;
} crossing;

static void cross(const crossing *c);

/* Returns whether some of the leg is left behind the break. */
static bool try_break(const crossing *c, planned_break taken)
{
    label l = *c->label;
    crossing onward = {c->d, &l, c->way, c->next};
    take_break(c->d, &l, &onward.way, &taken);
    /* No output could tell a driver to stand at the roadside until a pause may begin, so a rest
     * comes first where one can. */
    bool stands = onward.way.left > ROUNDING && l.waited > c->label->waited + ROUNDING;
    if (stands && taken.pause && c->way.rests < MOST_RESTS &&
        taken.start >= c->d->day->table.rests->from)
        return true;
    taken.stop = c->way.stop;
    taken.previous = l.last_break;
    if (c->d->tracing)
        l.last_break = add_to_trail(c->d, taken);
    cross(&onward);
    return onward.way.left > 0;
}

/* A break loses least where it begins or ends at a change in speed. It begins before `last`. */
static void try_break_at_changes(const crossing *c, planned_break taken, double last)
{
    double first = later(c->label->time, taken.window.opens);
    for (int ends = 1; ends >= 0; ends--) {
        double before = ends * taken.length, change = first + before;
        do {
            change = next_change(c->d, c->way.stop, change);
            taken.until = change - before;
        } while (taken.until < last && change < AILS_FOREVER && try_break(c, taken));
    }
}

/* Rests in each way that resets this kind of count: as late on the leg as may be, which is at
 * `last`, and in traffic also where that could sit out a jam. */
static void try_rests(const crossing *c, int kind, double last)
{
    const ails_rest *rests = c->d->day->table.rests;
    for (const ails_rest *rest = rests; rest < rests + AILS_REST_KINDS; rest++) {
        if (rest != &rests[kind] && !(rest->after < INFINITY && rest->length > rests[kind].length))
            continue;
        planned_break taken = {.length = rest->length,
                               .paid = rest->paid,
                               .counts = true,
                               .window = {rest->from, AILS_FOREVER},
                               .until = AILS_FOREVER};
        try_break(c, taken);
        if (!has_traffic(c->d) || c->way.rests > 0 ||
            next_change(c->d, c->way.stop, c->label->time) >= last + rest->length)
            continue;
        taken.until = later(c->label->time, rest->from);
        try_break(c, taken);
        try_break_at_changes(c, taken, last);
    }
}

/* The kind of rest that so much more would make due, or the longer if both; else -1. */
static int due_rest(const driver *d, const label *l, double more_driving, double more_work)
{
    const ails_rest *rests = d->day->table.rests;
    bool driving = l->since[AILS_DRIVING] + more_driving > rests[AILS_DRIVING].after + ROUNDING;
    bool work = l->since[AILS_WORK] + more_work > rests[AILS_WORK].after + ROUNDING;
    if (driving && work)
        return rests[AILS_DRIVING].length > rests[AILS_WORK].length ? AILS_DRIVING : AILS_WORK;
    return driving ? AILS_DRIVING : work ? AILS_WORK : -1;
}

/* A rest that is not yet due, at the end of the leg. */
static void try_early_rests(const crossing *c, const label *arrived)
{
    const ails_rest *rests = c->d->day->table.rests;
    int shortest = -1;
    for (int kind = 0; kind < AILS_REST_KINDS; kind++)
        if (rests[kind].after < INFINITY && arrived->since[kind] > 0 &&
            (shortest < 0 || rests[kind].length < rests[shortest].length))
            shortest = kind;
    if (shortest >= 0)
        try_rests(c, shortest, arrived->time);
}

static bool needs_further_rest(const label_list *list, const label *l)
{
    return l->since[AILS_DRIVING] > list->harmless[AILS_DRIVING] ||
           l->since[AILS_WORK] > list->harmless[AILS_WORK];
}

/* Goes on without the next pause. Returns whether that can wait for a later leg. */
static bool drive_on(const crossing *c)
{
    const driver *d = c->d;
    label l = *c->label;
    leg way = c->way;
    int stop = way.stop + 1;
    drive(d, &l, &way, AILS_FOREVER);
    bool may_rest = d->resting && way.rests < MOST_RESTS, arrives = way.left <= ROUNDING;
    double ahead = arrives ? 0 : 2 * ROUNDING;
    int due = may_rest ? due_rest(d, &l, ahead, arrives ? d->service[stop] : ahead) : -1;
    if (due >= 0 && l.since[due] > 0) {
        try_rests(c, due, l.time);
        return false;
    }
    if (!arrives)
        skip_leg(d, &l, &way);
    label arrived = l;
    const ails_pause *next = &d->day->table.pauses[l.pauses];
    bool waits = serve(d, &l, stop), postponed = false;
    double deadline = deadline_without(d, next, stop);
    if (l.time <= deadline + INSTANT) {
        postponed = next < pauses_end(d) && postpone(d, &l, next);
        limit_slack(&l, deadline, false);
        add_label(c->next, &l);
    }
    /* Without a wait to fill or traffic to sit out, a rest is best taken when it is due. */
    if (may_rest && needs_further_rest(c->next, &l) &&
        (waits || has_traffic(d) || (next < pauses_end(d) && !postponed)))
        try_early_rests(c, &arrived);
    return postponed;
}

static bool counts_as_rest(const driver *d, const ails_pause *pause)
{
    const ails_rest *rests = d->day->table.rests;
    for (const ails_rest *rest = rests; d->resting && rest < rests + AILS_REST_KINDS; rest++)
        if (rest->after < INFINITY && pause->length >= rest->length)
            return true;
    return false;
}

/* Whether the speed changes before a label is through the rest of its leg and a pause. */
static bool meets_change(const crossing *c, const planned_break *taken)
{
    label l = *c->label;
    leg way = c->way;
    double change = next_change(c->d, way.stop, l.time);
    drive(c->d, &l, &way, AILS_FOREVER);
    return later(l.time, taken->window.opens) + taken->length >= change;
}

/* As early as it may, which leaves the most slack. Later is better only for a pause that counts as
 * a rest, or in traffic. */
static void try_pause_within(const crossing *c, const ails_pause *pause, ails_window window)
{
    const driver *d = c->d;
    planned_break taken = {.pause = pause,
                           .length = pause->length,
                           .paid = pause->paid,
                           .barred = pause->bar && d->barred[c->label->pauses][c->way.stop],
                           .window = window,
                           .until = window.opens};
    bool counts = counts_as_rest(d, pause);
    /* If it does not count, it can slide along its leg when the departure moves. */
    if (!counts || c->label->slack > ROUNDING)
        try_break(c, taken);
    taken.counts = counts;
    if (taken.counts)
        try_break(c, taken);
    bool changes = has_traffic(d) && meets_change(c, &taken);
    if (changes)
        try_break_at_changes(c, taken, window.closes);
    taken.until = window.closes;
    if (taken.counts || changes)
        try_break(c, taken);
}

static void cross(const crossing *c)
{
    const ails_pause *pause = &c->d->day->table.pauses[c->label->pauses];
    if (drive_on(c) || pause == pauses_end(c->d))
        return;
    for (int i = 0; i < pause->window_count; i++)
        if (c->label->time <= pause->windows[i].closes + INSTANT || i + 1 == pause->window_count)
            try_pause_within(c, pause, pause->windows[i]);
}

// NOLINTEND(misc-no-recursion)

void extend_label(driver *d, const label *from, int stop, label_list *next)
{
    cross(&(crossing){d, from, {stop, d->driving[stop]}, next});
}
