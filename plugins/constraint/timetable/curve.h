/* The time at which a vehicle can be at some point of its route, as a function of its departure
 * from the depot. Such a curve never falls, and is linear between its points. It is level to the
 * left of the first, since the vehicle could only wait, and ends at the last. */
#ifndef AILS_TIMETABLE_CURVE_H
#define AILS_TIMETABLE_CURVE_H

#include "timetable.h"

#include <string.h>

enum {
    MOST_POINTS = 1024
};

typedef struct point {
    double start, time;
} point;

typedef struct curve {
    int count;    /* 0 if the vehicle cannot be there */
    bool crowded; /* it has lost points for want of room, and is of no use */
    double time_warp, lateness, lateness_cost;
    point at[MOST_POINTS];
} curve;

static inline double earliest_of(const curve *c)
{
    return c->at->time;
}

static inline double latest_of(const curve *c)
{
    return c->at[c->count - 1].time;
}

static inline curve *copy_curve(curve *to, const curve *from)
{
    return memcpy(to, from, offsetof(curve, at) + (size_t)from->count * sizeof(point));
}

/* An empty curve with the same delays behind it. */
static inline void begin_like(curve *fresh, const curve *model)
{
    memcpy(fresh, model, offsetof(curve, at));
    fresh->count = 0;
}

static inline void add_point(curve *c, point next)
{
    c->crowded |= c->count == MOST_POINTS;
    c->at[c->count < MOST_POINTS ? c->count++ : MOST_POINTS - 1] = next;
}

/* The departure that leads to `time`, which lies between that of `next` and the point before. */
static inline double start_for(const point *next, double time)
{
    const point *last = next - 1;
    return last->start +
           (time - last->time) / (next->time - last->time) * (next->start - last->start);
}

static inline void delay_curve(curve *c, double duration)
{
    for (point *at = c->at; at < c->at + c->count; at++)
        at->time += duration;
}

/* Of the departures that would have to wait, the latest is kept. */
static inline void open_curve(curve *c, double opens)
{
    if (earliest_of(c) >= opens)
        return;
    int early = 0;
    while (early + 1 < c->count && c->at[early + 1].time <= opens)
        early++;
    double start = early + 1 < c->count ? start_for(&c->at[early + 1], opens) : c->at[early].start;
    c->at[early] = (point){start, opens};
    c->count -= early;
    memmove(c->at, c->at + early, (size_t)c->count * sizeof *c->at);
}

/* Drops the departures that come too late, but for the earliest. Returns how late that is. */
static inline double close_curve(curve *c, double closes)
{
    if (latest_of(c) <= closes + INSTANT)
        return 0;
    double late = later(earliest_of(c) - closes, 0);
    while (c->count > 1 && c->at[c->count - 2].time > closes + late + INSTANT)
        c->count--;
    point *last = &c->at[c->count - 1];
    if (c->count > 1 && last[-1].time < closes)
        *last = (point){start_for(last, closes), closes};
    else if (c->count > 1 && last->time > closes + late + INSTANT)
        c->count--;
    return late;
}

/* The same for a hard window. */
static inline void warp_curve(curve *c, double closes)
{
    double late = close_curve(c, closes);
    c->time_warp += late;
    if (late > 0)
        delay_curve(c, -late);
}

/* Makes `best` the curve with less time warp, or if they have the same, the lower of the two at
 * each departure. */
void keep_lower(curve *best, const curve *other, curve *scratch);

/* The earliest of the departures with the shortest duration. */
point shortest_of(const curve *c);

#endif
