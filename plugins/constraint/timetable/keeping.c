/* What is kept of the ways through a route: labels that nothing dominates, their breaks, and the
 * best schedule. */
#include "driver.h"

#include <string.h>

static bool is_fresher(const label_list *list, const label *a, const label *b)
{
    for (int kind = 0; kind < AILS_REST_KINDS; kind++)
        if (a->since[kind] > later(b->since[kind], list->harmless[kind]) + INSTANT)
            return false;
    return a->rested <= b->rested &&
           a->driving <= later(b->driving, list->harmless_driving) + ROUNDING;
}

static bool dominates(const label_list *list, const label *a, const label *b)
{
    if (a->pauses < b->pauses)
        return false;
    if (a->time_warp + later(a->time - b->time, 0) < b->time_warp - INSTANT)
        return true;
    /* It must be no later for any start that b could have, and not hide where b bends. */
    double time = a->time + later(b->start - a->start, 0) * a->ratio;
    double more_slack = a->start + a->slack - (b->start + b->slack);
    return time <= b->time + INSTANT && (a->ratio <= b->ratio + INSTANT || b->slack == 0) &&
           more_slack >= -INSTANT && (!b->bends || (a->bends && more_slack <= INSTANT)) &&
           a->time_warp <= b->time_warp + INSTANT && a->lateness <= b->lateness + INSTANT &&
           a->lateness_cost <= b->lateness_cost + INSTANT && a->skipped <= b->skipped &&
           is_fresher(list, a, b);
}

/* When there is no room, the last label gives way to an earlier one. */
void add_label(label_list *list, const label *fresh)
{
    label *labels = list->at, *last = &labels[MOST_LABELS - 1];
    for (int i = 0; i < list->count; i++)
        if (dominates(list, &labels[i], fresh))
            return;
    for (int i = list->count - 1; i >= 0; i--)
        if (dominates(list, fresh, &labels[i]))
            labels[i] = labels[--list->count];
    if (list->count < MOST_LABELS)
        labels[list->count++] = *fresh;
    else if (fresh->time + fresh->time_warp < last->time + last->time_warp)
        *last = *fresh;
}

int add_to_trail(driver *d, planned_break taken)
{
    if (d->trail_count == d->trail_room) {
        int room = 2 * d->trail_room + 256;
        planned_break *wider = ails_allocate(d->run, (size_t)room, sizeof *wider);
        if (!wider)
            return -1;
        if (d->trail)
            memcpy(wider, d->trail, (size_t)d->trail_count * sizeof *wider);
        d->trail = wider;
        d->trail_room = room;
    }
    d->trail[d->trail_count] = taken;
    return d->trail_count++;
}

/* Rests count as paid here, or a driver would be sent to rest wherever there is a wait. */
static double cost_of(const timetable *day, const schedule *whole)
{
    ails_times times = whole->times;
    times.unpaid -= whole->unpaid_rests;
    return time_cost(day, day->table.type, &times) + whole->lateness_cost;
}

/* Whether a has less excess than b; else costs less, is shorter, rests less, or leaves earlier. */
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

bool keep_if_better(driver *d, schedule whole)
{
    bool better = is_better(d->day, &whole, &d->result);
    d->result = better ? whole : d->result;
    return better;
}
