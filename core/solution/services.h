/* The part of a run that the solution needs as well: its memory, and its failure. */
#ifndef AILS_CORE_SERVICES_H
#define AILS_CORE_SERVICES_H

#include "base/memory.h"

#include <ails/run.h>
#include <stdatomic.h>

typedef struct services {
    ails_run view;
    arena memory;
    const ails_use *current; /* whose callback is running */
    bool failed;
    ails_error error;
    atomic_bool *any_failed;              /* of the runs of this solve */
    const struct depot_supply *exhausted; /* the run needs more of these stops */
} services;

/* As ails_fail, for a component other than the one that is running, or for none. */
bool blame(ails_run *run, const ails_use *culprit, const char *fault);

#endif
