/* A bound on how far any route must go to serve a customer. Going there and back is no bound where
 * a way through other customers is shorter, as rounded distances and road matrices allow. */
#ifndef AILS_COMMON_SHORTEST_WAY_H
#define AILS_COMMON_SHORTEST_WAY_H

#include <ails/plugin.h>

/* Finding the ways of a depot takes n² steps. With more customers than this the bound is 0. */
enum {
    MOST_CUSTOMERS_FOR_WAYS = 5000
};

/* What a leg takes: a distance or a time, with any service at `from`. */
typedef double leg_measure(const void *state, int from, int to);

typedef struct ways {
    const ails_instance *instance;
    leg_measure *leg;
    const void *state;
    bool shortcuts;  /* there may be some */
    bool *known;     /* by row: two for each depot, outbound first */
    double *lengths; /* [row * n + customer] */
    bool *settled;   /* by customer */
} ways;

bool ways_start(ways *self, ails_run *run, leg_measure *leg, const void *state);

/* The least that it takes, by way of any customers, from a depot to a customer, or from a customer
 * to a route's end. Ask only after the direct legs have proved too long. */
double shortest_way(ways *self, int from, int to);

#endif
