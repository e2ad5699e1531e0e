/* What the readers of instances share. Every fault goes to the builder, which keeps the first; a
 * function that returns false or NULL has recorded one. */
#ifndef AILS_CORE_READER_H
#define AILS_CORE_READER_H

#include "io/words.h"
#include "model/model.h"

#include <ails/io.h>

typedef struct reader {
    const char *file;
    span text;
    ails_read_options options;
    ails_builder *builder;
    decimal_marks marks;
    double speed; /* as the input gives it, or 0 */
} reader;

/* One for each format. */
bool read_vrplib(reader *input);
bool read_solomon(reader *input);
bool read_taillard(reader *input);
bool read_prins(reader *input);
bool read_csv(reader *input);

/* Whether the text is in that format. */
bool is_vrplib(span text);
bool is_solomon(span text);
bool is_csv(span text);

/* Both speak of a line in the builder's present file. */
bool fail_at(reader *input, long line, const char *format, ...) AILS_PRINTF(3, 4);
void notify(reader *input, long line, const char *format, ...) AILS_PRINTF(3, 4);

/* Zeroed memory that lasts until the instance is built. */
void *scratch(reader *input, size_t count, size_t size);

/* Adds a customer, or a depot after checking that it has no demand. A NULL label is the id. */
bool add_node(reader *input, long line, int id, const char *label, double demand, bool depot);

bool add_type(reader *input, long line, ails_vehicle_spec spec);

/* A number of vehicles, where a huge one means no limit. */
bool to_vehicle_count(reader *input, long line, double number, int *count);

/* A count in a header: whole, and from 0 to `limit`. */
bool to_count(reader *input, long line, double number, int limit, const char *what, int *count);

bool add_data(reader *input, long line, const char *name, const char *spelling,
              ails_data_shape shape, int columns, const double *values);

bool check_window(reader *input, long line, double opens, double closes);

/* Zeros for each type and place, unless that would pass the limit on a matrix. */
double *new_access_table(reader *input, long line);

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

/* Fails on the first value that is not a distance, leaving out a full matrix's diagonal. */
bool check_distances(reader *input, const row *first, int count, size_t diagonal_step);

/* The lowest first value of the rows, if that can be an id; else 1. */
int lowest_id(const row *first, int count);

/* Sorts rows by their first value into `slots` ids from `base`. Missing ids are NULL. */
const row **index_rows(reader *input, const row *first, int count, int base, int slots,
                       const char *noun);

#endif
