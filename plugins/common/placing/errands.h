/* Placing what is more than a plain customer: one that may be left out, the two ends of a shipment,
 * and a customer that needs a reload beside it. */
#ifndef AILS_COMMON_ERRANDS_H
#define AILS_COMMON_ERRANDS_H

#include <ails/plugin.h>

/* Whether the instance has any of those. */
static inline bool has_errands(const ails_run *run)
{
    return run->prize || run->pickup_of;
}

/* Lists the routes worth trying for a customer and `other`, its delivery or -1. Returns how many.
 */
typedef int route_lister(void *state, int customer, int other, const ails_route *const **routes);

typedef struct errands {
    ails_run *run;
    ails_slot *places[2];
    int *reloads; /* one for each depot that has any; spare, unless all are in use */
    int reload_depots;

    /* How it chooses; the caller may change these. */
    route_lister *list; /* NULL for all routes */
    void *list_state;
    uint64_t blink; /* as in places.h */
    double greed;   /* prizes count so many times; 1 at first */
    bool retype;    /* a route may take a larger vehicle */
} errands;

/* It needs no solution yet. False fails the run. */
bool start_errands(errands *e, ails_run *run);

/* Puts an unassigned customer at its cheapest place, with the other end of its shipment from
 * wherever that is, or with a reload; or leaves it out, if that is cheaper. A reload is left out.
 * It does nothing for a customer that is not unassigned. False if ails_value would pass `limit`. */
bool place_errand(errands *e, int customer, double limit);

/* The same on this route, whatever it costs. */
void place_on_route(errands *e, int customer, const ails_route *route);

/* Adds reloads to a route as long as that lowers its value. */
void add_reloads(errands *e, const ails_route *route);

/* A constraint's `serve`, for a state that begins with errands. */
void serve_anywhere(void *state, ails_run *run, int customer);

#endif
