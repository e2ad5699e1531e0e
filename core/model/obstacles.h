/* Proofs that an instance has no solution. */
#ifndef AILS_CORE_OBSTACLES_H
#define AILS_CORE_OBSTACLES_H

#include <ails/instance.h>
#include <ails/tolerance.h>

/* True, with the reason in the user's terms, if `vehicles` of each type cannot carry the demand. */
bool find_capacity_obstacle(const ails_instance *instance, const int *vehicles, ails_error *reason);

/* A capacity with a hair added, so that fractional demands can fill a vehicle exactly. */
static inline double usable_capacity(double capacity)
{
    return capacity * (1 + AILS_CAPACITY_SLACK);
}

#endif
