/* A plan: routes and their vehicle types as plain data, to store, pass on or print. */
#ifndef AILS_PLAN_H
#define AILS_PLAN_H

#include <ails/base.h>

/* Route r visits customers[first[r]] to customers[first[r + 1] - 1]. Grows. */
typedef struct ails_plan {
    int route_count;
    const int *type; /* by route */
    const int *first;
    const int *customers; /* as nodes of the instance; a depot among them is a supplied stop */
} ails_plan;

/* An empty plan, or NULL when memory runs out. */
AILS_API ails_plan *ails_plan_new(void);
AILS_API void ails_plan_free(ails_plan *plan);
AILS_API void ails_plan_clear(ails_plan *plan);

/* These return false when memory runs out. A route without customers is left out. */
AILS_API bool ails_plan_add_route(ails_plan *plan, int type, const int *customers, int count);
AILS_API bool ails_plan_copy(ails_plan *to, const ails_plan *from);

#endif
