/* An instance from CSV tables: stops, a fleet, and perhaps matrices. */
#ifndef AILS_CORE_CSV_H
#define AILS_CORE_CSV_H

#include "../../plugins/common/rows.h"

#include <ails/table.h>

plain_name heading_name(const char *heading);
int heading_position(const ails_table *table, int column, const char *names);

/* A column that a table may have. */
typedef struct column_role {
    const char *names;
    bool descriptive; /* a second such column is passed over, not refused as ambiguous */
} column_role;

enum {
    MAX_ROLES = 16,
    MAX_COLUMNS = 1000,
    HEADINGS_ROOM = 2048
};

/* A table, and which of its columns has each role. */
typedef struct sheet {
    reader *input;
    ails_table *table;
    const column_role *roles; /* ended by one without names */
    int columns[MAX_ROLES];   /* -1 where absent */
    const int *order;         /* the row of each place or type; NULL for the order of the file */
} sheet;

/* A stop's id, for looking it up. */
typedef struct stop_key {
    const char *id;
    int row;
} stop_key;

typedef struct csv_input {
    reader *input;
    sheet stops, fleet;
    stop_key *keys; /* sorted */
    int *row_place;
} csv_input;

bool is_csv(span text);
bool read_csv(reader *input);

/* For a fault that names its own file and line. */
static inline bool fail_with(reader *input, const ails_error *fault)
{
    ails_set_origin(input->builder, NULL, 0);
    return ails_builder_fail(input->builder, "%s", fault->message);
}

/* The roles' names as one list. */
const char *join_roles(const column_role *roles, char *list);

/* Parses `text`, or else reads `path`. */
bool open_sheet(sheet *opened, const char *path, const span *text);

/* Makes the builder speak of this row, and returns its line. */
long enter_row(const sheet *from, int row_index);

const char *role_cell(const sheet *from, int row_index, int role);
const char *role_heading(const sheet *from, int role);

/* A blank cell, or an absent column, gives `blank`. */
bool role_number(const sheet *from, int row_index, int role, double blank, double *number);

/* A number, or where `time` is set also a clock time. A blank gives NAN. */
bool cell_value(const sheet *from, int row_index, int column, bool time, double *number);

/* Adds the columns of `count` roles from `role` on as named data, if the table has any of them. */
bool add_role_data(const sheet *from, int role, int count, const char *name, bool time);

/* Adds a column of ranges such as 08:00-09:30 as the time windows, if the table has it. */
bool add_time_ranges(const sheet *from, int role);

/* Adds the columns without a role as named data, unless they only describe. */
bool add_other_columns(const sheet *from);

/* The row of the stop with this id or else name, or -1. */
int find_stop(const csv_input *csv, const char *id);

/* The fleet, in the order of calling. */
bool open_fleet(csv_input *csv);
bool mark_fleet_depots(csv_input *csv, bool *depot_rows);
bool add_fleet(csv_input *csv);

/* A matrix by place, from a table with or without the stops' ids around it. */
const double *read_csv_matrix(csv_input *csv, const char *path, bool time);

#endif
