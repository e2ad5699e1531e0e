/* For the formats that are rows of numbers in a fixed order. */
#ifndef AILS_COMMON_ROW_QUEUE_H
#define AILS_COMMON_ROW_QUEUE_H

#include "rows.h"

/* The rows that are still to be read. */
typedef struct row_queue {
    const row *next;
    int left;
    long last_line;
} row_queue;

/* All rows below any titles. `format` begins the message for a word that is no number. */
bool queue_rows(reader *input, cursor at, const char *format, row_queue *queue);

/* The next `count` rows, of `width` numbers each unless that is 0. */
const row *take(reader *input, row_queue *queue, int count, int width, const char *what);

/* The next row, which is one count. */
bool take_count(reader *input, row_queue *queue, int limit, const char *what, int *count);

/* Fails if rows are left. */
bool check_end(reader *input, const row_queue *queue);

/* Rows that begin with id, x, y and demand. The lowest id is the depot. Returns them by place. */
const row **add_numbered_nodes(reader *input, const row *first, int count);

/* `values` are capacity, fixed cost and rate. */
bool add_priced_type(reader *input, long line, const double *values, double count);

#endif
