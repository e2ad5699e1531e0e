/* Parts the text of a CSV file into rows and cells. */
#ifndef AILS_COMMON_CSV_SPLIT_H
#define AILS_COMMON_CSV_SPLIT_H

#include <ails/table.h>

typedef bool heading_test(const void *context, const char *title);

/* The most known headings in any line near the top. */
int count_headings(const char *text, heading_test *is_known, const void *context);

/* That line is the header; without a test there is none. `advice` ends the error for a header that
 * is missing, and `file` begins each. */
ails_table *split_text(const char *file, const char *text, heading_test *is_known,
                       const void *context, const char *advice, ails_error *error);

/* As ails_read_table, from what ails_read_text returned. */
ails_table *split_table(const char *file, const char *text, const char *names, ails_error *error);

#endif
