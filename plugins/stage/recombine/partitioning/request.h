/* Asking the helper for the cheapest plan that a pool's routes make. */
#ifndef AILS_PLUGINS_REQUEST_H
#define AILS_PLUGINS_REQUEST_H

#include "helper.h"
#include "pool.h"
#include "protocol.h"

/* Writes the columns of the cheapest plan found, at most n, and returns how many. 0 if none was
 * found below the cutoff, the run must stop first or the helper failed. */
int request_plan(helper *h, ails_run *run, const pool *p, model_limits limits, column *chosen);

#endif
