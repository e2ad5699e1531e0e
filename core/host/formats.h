/* Reading and writing through the format plugins. `first` are the folders to search first. */
#ifndef AILS_CORE_FORMATS_H
#define AILS_CORE_FORMATS_H

#include "base/memory.h"

#include <ails/io.h>

/* `options` has every member. */
ails_instance *format_read(const string_list *first, const char *path,
                           const ails_read_options *options, ails_error *error);

bool format_write(const string_list *first, const char *name, FILE *stream,
                  const ails_instance *instance, const ails_result *result, ails_error *error);

#endif
