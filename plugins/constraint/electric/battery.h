/* The inside of the constraint `electric`, shared by the files of this folder. */
#ifndef AILS_ELECTRIC_BATTERY_H
#define AILS_ELECTRIC_BATTERY_H

#include "../../common/rules/rules.h"

/* One vehicle type's battery. Energy is counted as the distance that it lasts for. */
typedef struct battery {
    const ails_run *run;
    int type;
    double range;       /* when full; INFINITY for a type without a battery */
    double consumption; /* the input's energy for a unit of distance */
    /* By node: the time that it takes to charge for a unit of distance; NAN where it cannot. */
    double *pace;
    bool partial; /* it charges no more than is needed */
} battery;

static inline bool charges_at(const battery *b, int node)
{
    return !isnan(b->pace[node]);
}

static inline double distance_for(const battery *b, int from, int to)
{
    return ails_distance_for(b->run->instance, b->type, from, to);
}

/* On a route: every stop, and its two ends. A draft may have two stops more. */
static inline size_t most_nodes(const ails_instance *instance)
{
    return (size_t)instance->customer_count + 4;
}

/* ---- Driving a route ---- */

/* A vehicle on its way, by the timetable's table alone, and as early as it can be.
 *
 * How much a partial charge should be shows only later (Desaulniers and others 2016). So the
 * vehicle takes nothing at first, and adds to its last charge when it would run empty, or would
 * wait. */
typedef struct journey {
    double time, energy;
    double spare; /* what it could still add to its last charge, and be late nowhere */
    double pace;  /* of that charge */
} journey;

/* For the start of a node's service; a soft window never closes. */
static inline ails_window hard_window(const battery *b, int node)
{
    const ails_timetable *table = b->run->timetables ? b->run->timetables[b->type] : NULL;
    if (!table)
        return (ails_window){0, AILS_FOREVER};
    ails_window own = table->windows[node];
    return (ails_window){
        later(own.opens, table->hours.opens),
        sooner(isnan(table->lateness_cost[node]) ? own.closes : AILS_FOREVER, table->hours.closes)};
}

/* A leg, and the stop that it leads to. */
typedef struct step {
    double distance;
    double time; /* from the start of the service before it */
    ails_window window;
} step;

static inline step step_to(const battery *b, int from, int to)
{
    const ails_timetable *table = b->run->timetables ? b->run->timetables[b->type] : NULL;
    step s = {distance_for(b, from, to), 0, hard_window(b, to)};
    if (table)
        s.time = table->service[from] +
                 ails_usual_driving(b->run->instance, table, from, to, s.distance);
    return s;
}

/* Drives until the next service can start. Returns what it has added to its last charge, which
 * exceeds the spare that it had if it cannot get there. */
AILS_INLINE double take_step(journey *j, const step *s)
{
    double added = larger(s->distance - j->energy, 0);
    j->time += s->time + added * j->pace;
    j->spare = larger(j->spare - added, 0);
    if (j->spare > 0) {
        double wait = later(s->window.opens - j->time, 0);
        double meanwhile = j->pace > 0 ? sooner(j->spare, wait / j->pace) : j->spare;
        added += meanwhile;
        j->spare -= meanwhile;
    }
    j->energy += added - s->distance;
    j->time = later(j->time, s->window.opens);
    if (j->spare * j->pace > s->window.closes - j->time && j->spare > 0)
        j->spare = later(s->window.closes - j->time, 0) / j->pace;
    return added;
}

AILS_INLINE void plug_in(journey *j, const battery *b, int station)
{
    double room = b->range - j->energy, pace = b->pace[station];
    *j = b->partial ? (journey){j->time, j->energy, room, pace}
                    : (journey){j->time + room * pace, b->range, 0, pace};
}

/* ---- data.c ---- */

/* Whether a type has a battery, and a depot a charger. */
bool may_charge(const ails_instance *instance, int type, int depot);

/* By type. NULL fails the run. */
const battery *read_batteries(ails_run *run, bool partial);

/* ---- stations.c ---- */

/* Chooses the stations of a route, for batteries by type. NULL fails the run. */
const ails_stop_planner *make_station_planner(ails_run *run, const battery *batteries);

/* ---- reach.c ---- */

/* By customer, the least energy that a vehicle can use between the charges on either side of it. */
typedef struct least_use {
    const double *there; /* since the last charge, on any way from its depot */
    const double *back;  /* until the next, on any way to its end */
} least_use;

/* False fails the run. */
bool find_least_use(ails_run *run, const battery *b, least_use *found);

#endif
