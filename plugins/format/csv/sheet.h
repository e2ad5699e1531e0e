/* A table whose columns have roles and units. Every fault goes to the builder; a function that
 * returns false or NULL has recorded one. */
#ifndef AILS_CSV_SHEET_H
#define AILS_CSV_SHEET_H

#include "../../common/reading/reader.h"
#include "../../common/text/cell-text.h"
#include "../../common/text/csv-split.h"
#include "../../common/text/lists.h"
#include "../../common/text/lookup.h"
#include "roles.h"

#include <ails/table.h>

typedef struct column {
    struct sheet *from;
    int index;
    const char *title; /* as the file has it */
    heading name;
    const column_role *role; /* or NULL */
    bool chosen;             /* --column or a plugin has settled its role, or that it has none */
    bool ignored;
    bool missing;       /* a load that the table lacks, or leaves blank throughout */
    measure unit;       /* of its plain numbers */
    bool unit_in_cells; /* the heading has none, so that is the unit of its first cell */
    measure target;     /* what they are converted to */
    bool noted;         /* the user has been told how it is read */

    const char *quantity; /* of a load: "demand", "volume" or "demand_NAME" */

    const struct column *twin; /* in the fleet, where a stop's vehicle must have the same */

    int part;     /* the same for the columns of one break, or of one of a stop's windows */
    span vehicle; /* the one that a stop's service or setup time is for, if any */

    /* In the first of the columns that give a window between them: so many for each entry. */
    const double *windows;
    int window_count;

    /* If it becomes named data. */
    const char *data;
    double *values; /* by entry */
} column;

/* Named data that is worked out from the columns. */
typedef struct derived {
    const char *name; /* NULL if it only tells vehicles apart */
    const char *spelling;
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
    column *columns, *end;
    int *rows; /* by entry; NULL if every row is one, in the file's order */
    int count; /* of entries */
    derived *extras;
} sheet;

/* ---- Rows and columns: sheet.c ---- */

/* The text of a file that goes with the stops, to be freed. It makes the file the input's. */
char *load_text(reader *input, const char *path);

/* Parses the text of the input's file. Without a test of headings it has no header. */
bool parse_sheet(sheet *opened, const char *text, heading_test *is_known);

/* Tells the options' `column` how each column was read, and frees the table. */
void close_sheet(sheet *from);

/* The column with one of the sheet's roles, or NULL. */
column *column_of(const sheet *from, int role);

static inline bool has_role(const column *at, int role)
{
    return at->role == &at->from->roles[role];
}

static inline bool holds(const column *at, content wanted)
{
    return at->role && at->role->holds == wanted;
}

/* Whether its heading has one of the words. */
static inline bool says(const column *at, const char *words)
{
    return has_word(words, at->name.stem.text) || has_word(words, at->name.whole.text);
}

/* Gives a column a role, and the unit of its heading if that suits. */
void give_role(column *at, const column_role *role);

/* Empty if `at` is NULL. */
const char *cell_at(const column *at, int entry);
const char *role_cell(const sheet *from, int entry, int role);

/* An empty lookup with room for `count` texts. False if memory runs out. */
bool begin_lookup(const sheet *from, lookup *begun, size_t count);

/* Finds entries by their cells in a column, which may be NULL. */
bool index_column(const column *at, lookup *index);

/* Whether all cells that are not blank are the same. */
bool is_uniform(const column *at);

/* Makes the sheet's file the input's, and returns the line of an entry or of AILS_HEADER. */
long enter_row(const sheet *from, int entry);

/* Fails with `column "X"`, then the cause, then how --column settles it. */
bool refuse_column(const column *at, int entry, const char *format, ...) AILS_PRINTF(3, 4);

/* Tells the user `column "X"` and then the text, unless the column has had a notice. */
void note_column(column *at, int entry, const char *format, ...) AILS_PRINTF(3, 4);

/* Tells the user of a role that the heading does not spell out. */
void note_role(column *at);

/* The sheet's derived data of this name. If it is new, it is all NAN and spelt as `source` is. */
derived *derive(const column *source, const char *name, int columns);

/* Text that lasts until the instance is built; "" after a fault. */
const char *keep_text(const sheet *from, const char *format, ...) AILS_PRINTF(2, 3);

/* Adds the columns that have values as named data, and the derived. The instance's row i is the
 * entry `picks[i]`, or with NULL the entry i. */
bool add_column_data(const sheet *from, ails_data_shape shape, const int *picks, int count);

/* ---- Headings: headings.c ---- */

/* The test of headings for a sheet, which is the context. */
heading_test is_known_heading;

/* Parses the text of the input's file, and gives the columns their roles. */
bool open_sheet(sheet *opened, const char *text);

/* The same for a table without loads, in which only the headings decide. */
bool open_plain_sheet(sheet *opened, const char *text);

/* Reads a heading as if some words were not in it. False if they are not. */
bool read_heading_without(const column *at, span words, heading *rest);

/* The number in a heading such as "opens 2" or "second break", or 0. */
int number_in_heading(const column *at, heading *rest);

/* What a load's heading says that it measures: "weight", "volume", a unit such as "pallets", or "".
 */
const char *measure_of(const column *at);

/* Whether a configured plugin claims the column, as named data without a role. */
bool is_claimed(const column *at);

/* Whether the column has the role if its cells confirm that. */
bool may_have(const column *at, const column_role *role);

/* The name that it would have as named data. */
const char *data_name_of(const column *at);

/* Refuses a --column that has no effect on either sheet. */
bool check_choices(const sheet *stops, const sheet *fleet);

/* ---- Values: cells.c ---- */

/* A number with the table's decimal mark. */
ails_number_status read_digits(const sheet *from, span digits, double *value, ails_error *cause);

/* A number in whatever unit, without a fault; NAN if there is none. */
double peek_number(const column *at, int entry);

/* As for HOLDS_FACTOR. `marked` is set if the cell has a sign such as % to show that it is one. */
double peek_factor(const column *at, int entry, bool *marked);

/* Yes, no, 1, 0, or an x for yes. False for any other text. */
bool read_tick(const char *cell, bool *ticked);

/* Takes the unit of a column from a cell, unless it has one. */
void take_unit_of_cell(column *at, int entry);

/* Takes a value from the unit `given` to the column's target. */
bool convert(const column *at, int entry, const measure *given, double *value);

/* In the column's target unit. NAN for a blank, or if `at` is NULL. */
bool read_amount(column *at, int entry, double *value);

/* The same for a length of time or a factor, which may not be negative. */
bool read_length(column *at, int entry, double *value);

/* For a cell without a value that is read as 0: "n/a" may mean not known as well as none. */
void note_absence(column *at, int entry);

/* As read_amount, where a blank gives `blank`. */
bool role_amount(const sheet *from, int entry, int role, double blank, double *value);

/* Whether at least half of the cells that are filled have one of these looks. */
bool looks_like(const column *at, unsigned looks);

/* The cells that are the role's word at this position, or with -1 any of its words. */
int count_words(const column *at, const column_role *role, int word);

/* Reads the values of each column whose role has named data, but for times of day. */
bool read_role_data(const sheet *from);

/* ---- Totals: totals.c ---- */

/* The columns that tell a total from an entry. Any may be NULL. */
typedef struct total_signs {
    const column *id, *name, *load, *count, *x, *y;
    bool any_name; /* an entry may well be called "Total" */
} total_signs;

/* Makes every row an entry that is no total of others. */
bool drop_totals(sheet *from, total_signs signs);

#endif
