/* The set-partitioning model over a pool: a row for each customer and each type, a column
 * for each route with each type that suits it. */
#ifndef AILS_PLUGINS_MODEL_H
#define AILS_PLUGINS_MODEL_H

#include "pool.h"

typedef struct column {
    int route; /* in the pool */
    int type;
} column;

typedef struct model_limits {
    double cutoff; /* only a cheaper plan is of interest */
    int columns;   /* that go on from the linear relaxation to the integer program */
    int nodes;
    double seconds; /* may be INFINITY */
} model_limits;

/* Writes the columns of the cheapest plan found, at most n, and returns how many; 0 if it found
 * none below the cutoff. It uses Cbc, so it must run in a process of its own. */
int solve_model(const pool *p, const ails_solution *solution, const model_limits *limits,
                column *chosen);

#endif
