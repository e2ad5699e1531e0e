/* The keys that the core owns, and the reading of single values. */
#ifndef AILS_CORE_VALUES_H
#define AILS_CORE_VALUES_H

#include "settings.h"

/* A number of [search] or [stop]. Its offset is into a search_setup. */
extern const ails_parameter neighbors_key, stop_keys[];

/* Reads a real, an integer, a boolean or a choice. The error does not say where the text is from.
 */
bool parse_value(arena *memory, const ails_parameter *parameter, const char *text, double *number,
                 ails_error *error);

#endif
