/* Text as people save it. Nothing here depends on the locale. */
#ifndef AILS_TEXT_H
#define AILS_TEXT_H

#include <ails/base.h>

/* A whole file ("-" is standard input) as UTF-8 with \n line ends, whatever its encoding and line
 * ends were. The caller frees it. `length` may be NULL. NULL, with `error` set, on failure. */
AILS_API char *ails_read_text(const char *path, size_t *length, ails_error *error);

/* Whether all of `text` is one finite number, such as 12, -0.5 or 1e3. */
AILS_API bool ails_parse_number(const char *text, double *number);

/* The one of `names` that `word` is most likely a misspelling of; NULL if there are none. */
AILS_API const char *ails_nearest_name(const char *word, const char *const *names, int count);

#endif
