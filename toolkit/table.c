/* Questions to a table, whichever format has split it into cells. */
#include <ails/table.h>
#include <ails/text.h>
#include <math.h>
#include <string.h>

void ails_table_free(ails_table *table)
{
    if (table)
        table->release(table);
}

long ails_table_line(const ails_table *table, int row)
{
    return table->line(table, row);
}

const char *ails_table_cell(const ails_table *table, int row, int column)
{
    return table->cell(table, row, column);
}

/* The position among `names` of a column's heading, with or without its unit; or -1. */
static int heading_position(const ails_table *table, int column, const char *names)
{
    const char *heading = ails_table_cell(table, AILS_HEADER, column);
    int position = ails_name_position(names, heading);
    const size_t lengths[] = {strlen(heading), strcspn(heading, "([")};
    for (int i = 0; i < 2 && position < 0; i++)
        position = ails_name_position(names, ails_to_plain_name(heading, lengths[i]).text);
    return position;
}

int ails_table_column(const ails_table *table, const char *names)
{
    int best = -1, best_position = 0;
    for (int column = 0; column < table->column_count; column++) {
        int position = heading_position(table, column, names);
        if (position >= 0 && (best < 0 || position < best_position)) {
            best = column;
            best_position = position;
        }
    }
    return best;
}

bool ails_table_number(const ails_table *table, int row, int column, double *number,
                       ails_error *error)
{
    const char *cell = ails_table_cell(table, row, column);
    ails_error cause;
    *number = NAN;
    if (!*cell ||
        ails_read_number(cell, strlen(cell), table->marks, number, &cause) == AILS_NUMBER_READ)
        return true;
    const char *heading = ails_table_cell(table, AILS_HEADER, column);
    return ails_error_set(error, table->file, ails_table_line(table, row),
                          *heading ? "column \"%.60s\": %s" : "column %s: %s",
                          *heading ? heading : ails_format_number(column + 1).text, cause.message);
}
