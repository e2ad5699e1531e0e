/* The report of `ails inspect`. It is put together as JSON, and its text is printed from that. */
#ifndef AILS_FORMAT_INSPECTION_H
#define AILS_FORMAT_INSPECTION_H

#include "../json/describe.h"

/* contents.c. Adds the size, totals, fleet and first stops. `available` has each type's number of
 * vehicles by the cost model, or is NULL for those of the instance. */
json_t *with_contents(json_t *report, const ails_instance *instance, const int *available);

/* text.c. `instance` is NULL if there is none. */
void print_report(FILE *stream, const json_t *report, const ails_instance *instance);

#endif
