/* Tables, beyond what table.h makes public. */
#ifndef AILS_CORE_CELLS_H
#define AILS_CORE_CELLS_H

#include "io/words.h"

#include <ails/table.h>

/* As ails_read_table, from text that is already decoded. */
ails_table *parse_table(const char *file, span text, const char *names, ails_error *error);

/* How many of `names` the best candidate for a header has. */
int count_headings(span text, const char *names);

/* The position among `names` of a column's heading, or -1. */
int heading_position(const ails_table *table, int column, const char *names);

/* A heading without its unit in brackets. */
plain_name heading_name(const char *heading);

/* The number of cells in a row, up to the last that is not blank. */
int table_row_width(const ails_table *table, int row);

#endif
