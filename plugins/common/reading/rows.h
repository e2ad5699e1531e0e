/* Splits text into lines, words and rows of numbers. */
#ifndef AILS_COMMON_ROWS_H
#define AILS_COMMON_ROWS_H

#include "reader.h"

/* ---- Lines of words ---- */

typedef struct cursor {
    span rest;
    long line; /* of the last line taken */
} cursor;

/* The next line that is not blank, without its comment and surrounding space. */
bool next_line(cursor *at, span *line);
bool next_word(span *line, span *word);
span trim(span text);

/* Moves past lines that hold words, to the first of numbers alone. */
void skip_titles(cursor *at);

/* Whether a word stands for a blank ("-") or for no limit ("inf"). */
bool read_special(span word, double *number);

/* ---- Rows of numbers ---- */

/* A reader for them. It blanks what only looks like a space, and finds the decimal mark. */
reader open_rows(const ails_source *source, ails_builder *builder);

/* How many numbers each of the first two rows has, below any titles; 0 for a row that is absent. */
void measure_first_rows(span text, int widths[2]);

typedef struct row {
    const double *values;
    int count;
    long line;
} row;

typedef struct rows {
    const row *at;
    int count;
    const double *values; /* of all rows, one after another */
    size_t value_count;
} rows;

/* Takes all that is left. Its memory follows the text, never what a header claims. */
bool read_rows(reader *input, cursor at, const char *context, rows *result);

/* Fails unless the row has `count` values, which are `what`. */
bool check_width(reader *input, const row *values, int count, const char *what);

/* Fails on the first value that is not a distance or "inf", leaving out a full matrix's diagonal.
 */
bool check_distances(reader *input, const row *first, int count, size_t diagonal_step);

/* The lowest first value of the rows, if that can be an id; else 1. */
int lowest_id(const row *first, int count);

/* Sorts rows by their first value into `slots` ids from `base`. Missing ids are NULL. */
const row **index_rows(reader *input, const row *first, int count, int base, int slots,
                       const char *noun);

#endif
