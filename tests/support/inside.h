/* Running a test inside a run, on the solution of a sample. */
#ifndef AILS_TESTS_INSIDE_H
#define AILS_TESTS_INSIDE_H

#include "tap.h"
#include "trial.h"

typedef void inside_test(const sample *problem, ails_run *run);

/* Calls `test` once on each thread, with the preset `ails` and a first feasible plan. The run is
 * checked. Reports one more test: that it was called. */
void run_inside(const char *name, inside_test *test, int customers, unsigned with, int model,
                int threads);

/* The plan's cost by the oracle; INFINITY if it breaks a rule. */
double inside_oracle_cost(const sample *problem, const ails_solution *solution);

#endif
