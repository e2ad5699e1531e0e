/* What the core knows of text beyond the public header. */
#ifndef AILS_CORE_TEXT_H
#define AILS_CORE_TEXT_H

#include <ails/text.h>

bool is_utf8(const char *text, size_t length);

/* How messages call the file at a path. */
const char *input_name(const char *path);

#endif
