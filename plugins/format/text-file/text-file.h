/* The callbacks of the format "text-file", as <ails/format.h> describes them. */
#ifndef AILS_TEXT_FILE_H
#define AILS_TEXT_FILE_H

#include <ails/format.h>
#include <ails/text.h>

char *read_text(const char *path, size_t *length, ails_error *notice, ails_error *error);
ails_output *open_output(const char *path, bool trial, ails_error *error);

#endif
