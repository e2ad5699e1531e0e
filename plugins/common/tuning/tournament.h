/* Removal by tournament: each customer is the worst of a few drawn at random. That favours bad ones
 * as a biased draw from a ranking would, without sorting every customer. */
#ifndef AILS_PLUGINS_TOURNAMENT_H
#define AILS_PLUGINS_TOURNAMENT_H

#include <ails/plugin.h>

typedef double badness_of(const void *state, const ails_solution *solution, int customer);

AILS_INLINE int choose_worst(badness_of *badness, const void *state, ails_run *run, int draws,
                             int degree, int *customers)
{
    for (int count = 0; count < degree; count++) {
        int worst = ails_random_customer(run);
        for (int draw = 1; draw < draws; draw++) {
            int rival = ails_random_customer(run);
            if (badness(state, run->solution, rival) > badness(state, run->solution, worst))
                worst = rival;
        }
        while (!ails_mark(run, worst))
            worst = ails_random_customer(run);
        customers[count] = worst;
    }
    return degree;
}

#endif
