/* TSPLIB's layouts of a matrix, and the numbered rows of the Python package vrplib. */
#include "vrplib.h"

#include <string.h>

/* A triangle by columns is the opposite one by rows, so the names pair up: position / 2 is an
 * index to `triangles`. */
static const char triangle_names[] = "lower_row|upper_col|upper_row|lower_col|"
                                     "lower_diag_row|upper_diag_col|upper_diag_row|lower_diag_col";

typedef struct triangle {
    bool upper, diagonal;
} triangle;

static const triangle triangles[] = {{false, false}, {true, false}, {false, true}, {true, true}};

static const double *unfold(reader *input, const double *values, size_t size, triangle shape)
{
    double *matrix = scratch(input, size * size, sizeof *matrix);
    for (size_t from = 0; matrix && from < size; from++) {
        size_t first = shape.upper ? from + !shape.diagonal : 0;
        size_t end = shape.upper ? size : from + shape.diagonal;
        for (size_t to = first; to < end; to++)
            matrix[from * size + to] = matrix[to * size + from] = *values++;
    }
    return matrix;
}

static bool has_numbered_rows(const rows *numbers, int size)
{
    bool numbered = numbers->count == size;
    for (int i = 0; numbered && i < size; i++)
        numbered = numbers->at[i].count == size + 1;
    return numbered;
}

/* The package counts rows from 1, whatever the ids of the nodes are. */
static const double *sort_rows(vrplib *file, const rows *numbers)
{
    reader *input = file->input;
    size_t size = (size_t)file->dimension;
    int base = lowest_id(numbers->at, numbers->count) == 1 ? 1 : file->base;
    const row **by_id =
        index_rows(input, numbers->at, numbers->count, base, file->dimension, "node");
    double *matrix = by_id ? scratch(input, size * size, sizeof *matrix) : NULL;
    for (size_t from = 0; matrix && from < size; from++) {
        double *values =
            memcpy(matrix + from * size, by_id[from]->values + 1, size * sizeof *values);
        values[from] = 0;
        if (!check_distances(input, &(row){values, file->dimension, by_id[from]->line}, 1, 0))
            return NULL;
    }
    return matrix;
}

const double *read_vrplib_matrix(vrplib *file, entry *found, const entry *format)
{
    reader *input = file->input;
    if (file->dimension > AILS_MAX_MATRIX_PLACES) {
        fail_at(input, found->line, "the limit for a matrix is %d nodes", AILS_MAX_MATRIX_PLACES);
        return NULL;
    }
    span layout = format ? format->value : whole_span("FULL_MATRIX");
    int position = ails_name_position(triangle_names, to_plain_name(layout).text);
    if (format && position < 0 && !is_listed("full_matrix", to_plain_name(layout).text)) {
        fail_at(input, format->line,
                "%s %.*s is not a layout of a matrix, as FULL_MATRIX and "
                "LOWER_ROW are",
                format->spelling, SHOWN(layout));
        return NULL;
    }
    const rows *numbers = entry_rows(file, found);
    if (!numbers)
        return NULL;
    if (position < 0 && has_numbered_rows(numbers, file->dimension))
        return sort_rows(file, numbers);
    size_t size = (size_t)file->dimension;
    size_t expected = size * size;
    if (position >= 0)
        expected = (triangles[position / 2].diagonal ? expected + size : expected - size) / 2;
    if (numbers->value_count != expected) {
        fail_lacking(file, found, "%s has %zu numbers, but a %.*s of %zu nodes has %zu",
                     found->spelling, numbers->value_count, SHOWN(layout), size, expected);
        return NULL;
    }
    if (!check_distances(input, numbers->at, numbers->count, position < 0 ? size + 1 : 0))
        return NULL;
    return position < 0 ? numbers->values
                        : unfold(input, numbers->values, size, triangles[position / 2]);
}
