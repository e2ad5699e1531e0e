/* Solving the model in a child process. Cbc is not safe in two threads at once, takes over SIGINT,
 * prints, and overruns its time limit; a process can be given all that, and be ended on time. */
#ifndef AILS_PLUGINS_CHILD_H
#define AILS_PLUGINS_CHILD_H

#include "model.h"

/* As solve_model; 0 too if the run must stop first. */
int solve_in_child(ails_run *run, const pool *p, const model_limits *limits, column *chosen);

#endif
