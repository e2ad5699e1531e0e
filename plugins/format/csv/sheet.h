/* A table whose columns have roles and units. Every fault goes to the builder; a function that
 * returns false or NULL has recorded one. */
#ifndef AILS_CSV_SHEET_H
#define AILS_CSV_SHEET_H

#include "../../common/reading/reader.h"
#include "roles.h"

#include <ails/table.h>

typedef struct column {
    int index;
    const char *title; /* as the file has it */
    heading name;
    const column_role *role; /* or NULL */
    bool chosen;             /* --column or a plugin has settled its role, or that it has none */
    bool ignored;
    measure unit;       /* of its plain numbers */
    bool unit_in_cells; /* the heading has none, so that is the unit of its first cell */
    measure target;     /* what they are converted to */
    bool noted;         /* the user has been told how it is read */

    const char *quantity; /* of a load: "demand", "volume" or "demand_NAME" */

    /* If it becomes named data. */
    const char *data;
    double *values; /* by entry */
} column;

/* Named data that is worked out from the columns. */
typedef struct derived {
    const char *name; /* NULL if it only tells vehicles apart */
    char spelling[2 * NAME_ROOM];
    ails_data_shape shape;
    int columns;
    double *values; /* [entry * columns + column] */
    struct derived *next;
} derived;

/* An "entry" is a row that counts: a stop or a vehicle, and no total. */
typedef struct sheet {
    reader *input;
    const char *kind; /* "stops" or "fleet", as in --column */
    const column_role *roles;
    ails_table *table;
    column *columns;
    int *rows; /* by entry; NULL if every row is one, in the file's order */
    int count; /* of entries */
    derived *extras;
} sheet;

/* ---- Rows and columns: sheet.c ---- */

/* The text of a file that goes with the stops, to be freed. It makes the file the input's. */
char *load_text(reader *input, const char *path);

/* Parses the text of the input's file, with a header of `names` or, for NULL, without one. */
bool parse_sheet(sheet *opened, const char *text, const char *names);

/* The column with one of the sheet's roles, or NULL. */
column *column_of(const sheet *from, int role);

/* Empty if `at` is NULL. */
const char *cell_at(const sheet *from, int entry, const column *at);
const char *role_cell(const sheet *from, int entry, int role);

/* Whether all cells that are not blank are the same. */
bool is_uniform(const sheet *from, const column *at);

/* Makes the sheet's file the input's, and returns the line of an entry or of AILS_HEADER. */
long enter_row(const sheet *from, int entry);

/* Fails with `column "X"`, then the cause, then how --column settles it. */
bool refuse_column(const sheet *from, int entry, const column *at, const char *format, ...)
    AILS_PRINTF(4, 5);

/* Tells the user `column "X"` and then the text, unless the column has had a notice. */
void note_column(const sheet *from, int entry, column *at, const char *format, ...)
    AILS_PRINTF(4, 5);

/* The sheet's derived data of this name. If it is new, it is all NAN and spelt as `source` is. */
derived *derive(sheet *from, const column *source, const char *name, int columns);

/* Text that lasts until the instance is built; "" after a fault. */
const char *keep_text(const sheet *from, const char *format, ...) AILS_PRINTF(2, 3);

/* Takes the next item of a list such as "Van | Truck" from `*text`. False at the end. */
bool next_listed(const char **text, span *item);

/* Adds the columns that have values as named data, and the derived. The instance's row i is the
 * entry `picks[i]`, or with NULL the entry i. */
bool add_column_data(const sheet *from, ails_data_shape shape, const int *picks, int count);

/* ---- Headings: headings.c ---- */

/* The most known headings in any line near the top. */
int count_headings(const sheet *from, const char *text);

/* Parses the text of the input's file, and gives the columns their roles. */
bool open_sheet(sheet *opened, const char *text);

/* What a load's heading says that it measures: "weight", "volume", a unit such as "pallets", or "".
 */
const char *measure_of(const column *at);

/* Whether a configured plugin claims the column, as named data without a role. */
bool is_claimed(const sheet *from, const column *at);

/* The name that it would have as such. */
const char *data_name_of(const sheet *from, const column *at);

/* Refuses a --column that has no effect on either sheet. */
bool check_choices(const sheet *stops, const sheet *fleet);

/* ---- Values: cells.c ---- */

/* Whether the cell stands for no value, as a blank or "n/a" does, or for no limit. */
bool read_absence(const char *cell, double *value);

/* A number in whatever unit, without a fault; NAN if there is none. */
double peek_number(const sheet *from, int entry, const column *at);

/* Takes the unit of a column from its cells, if its heading has none. */
void find_unit_in_cells(const sheet *from, column *at);

/* Takes a value from the unit `given` to the column's target. */
bool convert(const sheet *from, int entry, const column *at, const measure *given, double *value);

/* In the column's target unit. NAN for a blank, or if `at` is NULL. */
bool read_amount(const sheet *from, int entry, column *at, double *value);

/* For a cell without a value that is read as 0: "n/a" may mean not known as well as none. */
void note_absence(const sheet *from, int entry, column *at);

/* As read_amount, where a blank gives `blank`. */
bool role_amount(const sheet *from, int entry, int role, double blank, double *value);

/* Whether the cell is yes, no, 1 or 0. */
bool read_flag(const char *cell, bool *flag);

/* Reads the values of each column whose role has named data. */
bool read_role_data(const sheet *from);

/* ---- Totals: totals.c ---- */

/* The columns that tell a total from an entry. Any may be NULL. */
typedef struct total_signs {
    const column *id, *name, *load, *count, *x, *y;
    bool any_name; /* an entry may well be called "Total" */
} total_signs;

/* Makes every row an entry that is no total of others. */
bool drop_totals(sheet *from, total_signs signs);

/* As ails_read_table, from what ails_read_text returned. `file` is for messages. */
ails_table *split_table(const char *file, const char *text, const char *names, ails_error *error);

#endif
