/* A table of distances or durations between the stops: bare, in the order of their rows, or with
 * their ids above it and perhaps to its left, in any order. */
#include "csv.h"

typedef struct matrix_table {
    csv_input *csv;
    sheet cells;
    int size;       /* the number of stops */
    int first_row;  /* of the numbers */
    int *row_of;    /* by place */
    int *column_of; /* by place */
} matrix_table;

static int filled_width(const ails_table *table, int row_index)
{
    int width = ails_table_width(table, row_index);
    while (width > 0 && !*ails_table_cell(table, row_index, width - 1))
        width--;
    return width;
}

/* Finds each stop along the heading row or the first column. Other ids are passed over. */
static bool match_ids(matrix_table *matrix, bool across, int first, int end, int *position_of)
{
    const ails_table *table = matrix->cells.table;
    reader *input = matrix->csv->input;
    const char *kind = across ? "column" : "row";
    for (int place = 0; place < matrix->size; place++)
        position_of[place] = -1;
    for (int i = first; i < end; i++) {
        int row_index = across ? matrix->first_row - 1 : i;
        int stop = find_stop(matrix->csv, ails_table_cell(table, row_index, across ? i : 0));
        if (stop < 0)
            continue;
        int place = matrix->csv->row_place[stop];
        if (position_of[place] >= 0)
            return fail_at(input, enter_row(&matrix->cells, row_index), "stop %s has a second %s",
                           ails_place_at(input->draft, (int)place)->label, kind);
        position_of[place] = i;
    }
    for (int place = 0; place < matrix->size; place++)
        if (position_of[place] < 0)
            return fail_at(input, enter_row(&matrix->cells, matrix->first_row - 1),
                           "the matrix has no %s for stop %s", kind,
                           ails_place_at(input->draft, (int)place)->label);
    return true;
}

static bool find_layout(matrix_table *matrix)
{
    const ails_table *table = matrix->cells.table;
    int size = matrix->size;
    int first = 0;
    while (table->row_count - first > size && filled_width(table, first) < size)
        first++; /* a title */
    int height = table->row_count - first;
    int width = table->column_count;
    if (height < size || width < size || (height == size && width > size + 1))
        return fail_at(matrix->csv->input, 0,
                       "%d stops need %d rows of %d numbers, but the table "
                       "has %d rows and %d columns",
                       size, size, size, height, width);
    matrix->first_row = first + (height > size);
    bool row_ids = height > size ? width >= height : width > size;
    if (row_ids && !match_ids(matrix, false, matrix->first_row, table->row_count, matrix->row_of))
        return false;
    if (height > size && !match_ids(matrix, true, row_ids, width, matrix->column_of))
        return false;
    /* A side without ids is in the order of the other side, or else of the stops' rows. */
    for (int place = 0; place < size; place++) {
        if (height == size)
            matrix->column_of[place] =
                row_ids ? matrix->row_of[place] - first + 1 : matrix->csv->stops.order[place];
        if (!row_ids)
            matrix->row_of[place] = matrix->first_row + matrix->column_of[place];
    }
    return true;
}

static const double *read_cells(matrix_table *matrix, bool time)
{
    reader *input = matrix->csv->input;
    size_t size = (size_t)matrix->size;
    /* Before allocating: a table of short rows holds far less than its width suggests. */
    for (size_t from = 0; from < size; from++)
        if (filled_width(matrix->cells.table, matrix->row_of[from]) < matrix->size - 1) {
            fail_at(input, enter_row(&matrix->cells, matrix->row_of[from]),
                    "the row of stop %s is too short for %zu stops",
                    ails_place_at(input->draft, (int)from)->label, size);
            return NULL;
        }
    double *values = scratch(input, size * size, sizeof *values);
    for (size_t from = 0; values && from < size; from++)
        for (size_t to = 0; to < size; to++) {
            double *value = &values[from * size + to];
            if (from != to && !cell_value(&matrix->cells, matrix->row_of[from],
                                          matrix->column_of[to], time, value))
                return NULL;
            if (!(*value >= 0 && *value <= AILS_MAX_MAGNITUDE)) {
                fail_at(input, enter_row(&matrix->cells, matrix->row_of[from]),
                        "the entry from %s to %s is %s",
                        ails_place_at(input->draft, (int)from)->label,
                        ails_place_at(input->draft, (int)to)->label,
                        isnan(*value) ? "missing" : "not from 0 to 1e15");
                return NULL;
            }
        }
    return values;
}

const double *read_csv_matrix(csv_input *csv, const char *path, bool time)
{
    reader *input = csv->input;
    ails_error fault;
    matrix_table matrix = {csv, {input}, csv->stops.table->row_count};
    input->file = path;
    if (matrix.size > AILS_MAX_MATRIX_PLACES) {
        fail_at(input, 0, "the limit for a matrix is %d stops", AILS_MAX_MATRIX_PLACES);
        return NULL;
    }
    matrix.row_of = scratch(input, (size_t)matrix.size, sizeof(int));
    matrix.column_of = scratch(input, (size_t)matrix.size, sizeof(int));
    if (!matrix.row_of || !matrix.column_of)
        return NULL;
    matrix.cells.table = ails_read_table(path, NULL, &fault);
    if (!matrix.cells.table)
        fail_with(input, &fault);
    const double *values =
        matrix.cells.table && find_layout(&matrix) ? read_cells(&matrix, time) : NULL;
    input->file = path;
    ails_table_free(matrix.cells.table);
    return values;
}
