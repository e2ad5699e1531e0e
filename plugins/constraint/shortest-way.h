/* A bound on how far any route must go to serve a customer. Going there and back is no bound where
 * a way through other customers is shorter, as rounded distances and road matrices allow. */
#ifndef AILS_CONSTRAINT_SHORTEST_WAY_H
#define AILS_CONSTRAINT_SHORTEST_WAY_H

#include <ails/plugin.h>
#include <stdlib.h>

/* What a leg takes: a distance or a time, with any service at `from`. */
typedef double leg_measure(const void *state, int from, int to);

/* The least that it takes from `from` to `to` by way of any customers (Dijkstra's algorithm). Its
 * time grows with n², so ask only after the direct leg has proved too long. */
static inline double shortest_way(const ails_instance *instance, leg_measure *leg,
                                  const void *state, int from, int to)
{
    double best = leg(state, from, to);
    bool shortcuts = instance->rounded || instance->metric == AILS_MATRIX ||
                     ails_find_data(instance, "duration");
    if (!shortcuts)
        return best;
    int count = instance->customer_count;
    double *reach = malloc((size_t)count * sizeof *reach); /* NAN once settled */
    if (!reach)
        return 0;
    for (int customer = 0; customer < count; customer++)
        reach[customer] = leg(state, from, customer);
    for (;;) {
        int next = -1;
        for (int customer = 0; customer < count; customer++)
            if (reach[customer] < (next < 0 ? best : reach[next]))
                next = customer;
        if (next < 0)
            break;
        double so_far = reach[next];
        reach[next] = NAN;
        best = fmin(best, so_far + leg(state, next, to));
        for (int customer = 0; customer < count; customer++)
            if (so_far + leg(state, next, customer) < reach[customer])
                reach[customer] = so_far + leg(state, next, customer);
    }
    free(reach);
    return best;
}

#endif
