/* A bound on how far any route must go to serve a customer. Going there and back is no bound where
 * a way through other customers is shorter, as rounded distances and road matrices allow. */
#ifndef AILS_COMMON_SHORTEST_WAY_H
#define AILS_COMMON_SHORTEST_WAY_H

#include <ails/plugin.h>

/* Finding the ways of a depot takes n² steps. With more customers than this the bound is 0. */
enum {
    MOST_CUSTOMERS_FOR_WAYS = 5000
};

/* What a leg of this distance takes: a distance or a time, with any service at `from`. */
typedef double leg_measure(const void *state, int from, int to, double distance);

typedef struct ways {
    ails_run *run;
    leg_measure *leg;
    bool shortcuts; /* there may be some */
    struct depot_ways *known;
} ways;

void ways_start(ways *self, ails_run *run, leg_measure *leg);

/* The least that a type takes, by way of any customers, from a depot to a customer, or from a
 * customer to a route's end. Ask only after the direct legs have proved too long. */
double shortest_way(ways *self, const void *state, int type, int from, int to);

#endif
