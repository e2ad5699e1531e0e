/* Judging a plan from scratch, for a result. */
#ifndef AILS_TOOLKIT_EVALUATE_H
#define AILS_TOOLKIT_EVALUATE_H

#include "search/search.h"

void name_objectives(const problem *p, ails_result *result);

/* It takes a plan of the caller's instance. */
bool evaluate_plan(run *r, const ails_plan *plan, ails_result *result);

#endif
