/* What formats.c lends to the rest of the toolkit. */
#ifndef AILS_TOOLKIT_FORMATS_H
#define AILS_TOOLKIT_FORMATS_H

#include <ails/format.h>

/* `options` may be NULL, or of an earlier release. */
bool complete_options(const ails_read_options *options, ails_read_options *whole,
                      ails_error *error);

/* The instance as its format reads it. `options` has every member. */
ails_instance *read_instance(const char *path, const ails_read_options *options, ails_error *error);

/* `source` needs neither its file nor its text. `stated_cost` may be NULL. */
ails_plan *read_plan(const char *path, ails_source source, const ails_instance *instance,
                     double *stated_cost, ails_error *error);

#endif
