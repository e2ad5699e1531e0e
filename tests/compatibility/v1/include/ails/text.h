/* Text as people save it. Nothing here depends on the locale. */
#ifndef AILS_TEXT_H
#define AILS_TEXT_H

#include <ails/base.h>
#include <stdio.h>

#define AILS_MAX_FILE_BYTES (1 << 30)

/* A whole file ("-" is standard input) as UTF-8 with \n line ends, whatever its encoding and line
 * ends were. The caller frees it. `length` may be NULL. NULL, with `error` set, on failure. */
AILS_API char *ails_read_text(const char *path, size_t *length, ails_error *error);

/* Whether all of `text` is one finite number, such as 12, -0.5 or 1e3. */
AILS_API bool ails_parse_number(const char *text, double *number);

/* The one of `names` that `word` is most likely a misspelling of; NULL if there are none. */
AILS_API const char *ails_nearest_name(const char *word, const char *const *names, int count);

/* A number as text, as in printf("%s", ails_format_number(x).text). Fixed. */
typedef struct ails_numeral {
    char text[48];
} ails_numeral;

/* With as few digits as read back to the same number. */
AILS_API ails_numeral ails_format_number(double number);

/* Rounded to `most` decimals, at most 12, less the final zeros beyond `least` decimals. */
AILS_API ails_numeral ails_format_decimals(double number, int least, int most);

/* Writes text for an XML or HTML element, or an attribute in quotes. */
AILS_API void ails_write_xml_text(FILE *stream, const char *text);

/* Writes one CSV field, quoted if need be. Text that a spreadsheet would run as a formula gets an
 * apostrophe in front, which ails_read_table takes off again. */
AILS_API void ails_write_csv_text(FILE *stream, const char *text);

#endif
