/* Building a result. It copies what it is given, or makes zeros of NULL. It is incomplete once
 * memory has run out. */
#ifndef AILS_CORE_RESULT_H
#define AILS_CORE_RESULT_H

#include <ails/solve.h>

ails_result *result_new(void);
void *result_keep(ails_result *result, const void *items, size_t count, size_t size);
const char *result_text(ails_result *result, const char *text);
bool result_set_plan(ails_result *result, const ails_plan *plan);
void result_add_fault(ails_result *result, const char *format, ...) AILS_PRINTF(2, 3);
bool result_add_moment(ails_result *result, ails_progress moment);
bool result_incomplete(const ails_result *result);

#endif
