/* What the core knows of text beyond the public header. */
#ifndef AILS_CORE_TEXT_H
#define AILS_CORE_TEXT_H

#include <ails/text.h>
#include <string.h>

/* The bytes of the UTF-8 letter that `text` begins with; 0 if it begins with none. */
size_t letter_length(const char *text, size_t room);
bool is_utf8(const char *text);

/* How messages call the file at a path. */
static inline const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

#endif
