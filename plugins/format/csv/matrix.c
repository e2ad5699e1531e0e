/* A file of distances or durations between the stops: its form, its unit and its numbers. */
#include "../../common/text/road-json.h"
#include "csv.h"

#include <stdlib.h>

enum {
    HEADER_ROWS = 3 /* how far down a list of legs may have its header */
};

/* The row of the entry between two sites. It makes the body its column. */
static int locate(matrix *self, int from, int to)
{
    if (!self->listed) {
        self->body.index = self->column_of[to];
        return self->row_of[from];
    }
    int row = self->legs[(size_t)from * (size_t)self->size + (size_t)to];
    return row ? row : self->cells.count;
}

static const char *entry_at(matrix *self, int from, int to)
{
    return cell_at(&self->body, locate(self, from, to));
}

/* ---- The unit ---- */

/* In kilometres; NAN unless the positions have a unit. It is rough, but for telling units apart. */
static double straight_line(const csv_input *csv, int from, int to)
{
    const column *x = csv->x, *y = csv->y;
    double dx = peek_number(x, from) - peek_number(x, to);
    double dy = peek_number(y, from) - peek_number(y, to);
    if (csv->globe)
        return 111.2 * hypot(remainder(dx, 360) * cos(peek_number(y, to) * M_PI / 180), dy);
    return x && x->unit.of.kind == LENGTH ? hypot(dx, dy) * x->unit.of.size / 1000 : NAN;
}

/* Numbers without a unit are in metres or seconds if, for most legs, the positions allow no other
 * reading: no road is 700 times the straight line, and no vehicle needs 30 minutes a kilometre. */
static void compare_with_positions(const csv_input *csv, matrix *self)
{
    bool times = holds(&self->body, HOLDS_LAPSE);
    int votes = 0, shorter = 0;
    for (int place = 1; place < csv->stops.count; place++) {
        int row = locate(self, self->site_of[place - 1], self->site_of[place]);
        double straight = straight_line(csv, place - 1, place);
        double ratio = peek_number(&self->body, row) / straight;
        if (!(ratio > 0 && straight > (times ? 0.5 : 0.05)))
            continue;
        votes += (times ? ratio > 30 && ratio < 600 : ratio > 700 && ratio < 3500) ? 1 : -1;
        shorter += ratio < 0.95 && !times ? 1 : -1;
    }
    enter_row(&self->cells, 0);
    if (shorter > 0)
        notify(csv->input, 0,
               "most distances are less than the straight line in kilometres; if they are miles, "
               "say so in a first line or in the corner");
    if (votes <= 0)
        return;
    self->body.unit = read_measure(times ? "s" : "m");
    notify(csv->input, 0,
           "the matrix names no unit, and the positions show it to be in %s; if not, name the unit "
           "in a first line or in the corner",
           times ? "seconds" : "metres");
}

static bool find_unit(const csv_input *csv, matrix *self)
{
    column *body = &self->body;
    const ails_table *table = self->cells.table;
    /* A list may have a row of units under its header. */
    bool units = self->listed &&
                 find_site(csv, self, ails_table_cell(table, self->top + 1, self->ends[0])) < 0 &&
                 !is_digit(*cell_at(body, self->top + 1));
    for (int row = self->top + units; row >= 0; row--) {
        int first = row >= self->top && self->listed ? body->index : 0;
        int end = row >= self->top ? first + 1 : table->width(table, row);
        for (int i = first; i < end && !is_stated(&body->unit); i++)
            if (row < self->top || find_site(csv, self, ails_table_cell(table, row, i)) < 0)
                body->unit =
                    unit_named_in(ails_table_cell(table, row, i), holds(body, HOLDS_LAPSE));
    }
    if (holds(body, HOLDS_LAPSE) && body->unit.of.kind == LENGTH)
        return fail_at(csv->input, enter_row(&self->cells, self->top),
                       "these are distances in %s, where --durations needs times",
                       body->unit.of.name);
    /* Only the stops' own cells, since a label may look like an amount. */
    for (int from = 0; from < self->size; from++)
        for (int to = 0; to < self->size; to++) {
            take_unit_of_cell(body, locate(self, from, to));
            self->has_lapses =
                self->has_lapses || body->unit_in_cells || is_lapse(entry_at(self, from, to));
        }
    if (!is_stated(&body->unit) && !self->has_lapses)
        compare_with_positions(csv, self);
    return true;
}

/* ---- The form ---- */

/* Finds the header of a list of legs, and its columns by role; -1 for one that it lacks. A third
 * column under any other heading has the role `plain`. */
static bool find_leg_columns(const csv_input *csv, matrix *self, int plain, int columns[LEG_ROLES])
{
    const ails_table *table = self->cells.table;
    for (int row = 0; row < HEADER_ROWS; row++) {
        int other = -1;
        memset(columns, -1, LEG_ROLES * sizeof *columns);
        for (int i = table->width(table, row) - 1; i >= 0; i--) {
            heading name = read_heading(ails_table_cell(table, row, i));
            const column_role *role = find_role(leg_roles, &name);
            *(role ? &columns[role - leg_roles] : &other) = i;
        }
        /* Stops may be called "start" and "end". */
        if (columns[LEG_FROM] < 0 || columns[LEG_TO] < 0 ||
            find_stop(csv, ails_table_cell(table, row, columns[LEG_TO])) >= 0)
            continue;
        if (columns[LEG_DISTANCE] < 0 && columns[LEG_DURATION] < 0 && table->column_count == 3)
            columns[plain] = other;
        self->top = row;
        memcpy(self->ends, columns, sizeof self->ends);
        return true;
    }
    return false;
}

/* Leaves the matrix without a table if the text is a list of legs without a column for the role. */
static bool take_table(csv_input *csv, matrix *self, const char *text, int role, int plain)
{
    self->cells = (sheet){csv->input, .columns = &self->body, .end = &self->body + 1};
    self->body = (column){&self->cells, .title = "", .role = &leg_roles[role]};
    if (!parse_sheet(&self->cells, text, NULL))
        return false;
    int columns[LEG_ROLES];
    self->listed = find_leg_columns(csv, self, plain, columns);
    if (self->listed && columns[role] < 0) {
        ails_table_free(self->cells.table);
        *self = (matrix){0};
        return true;
    }
    self->body.index = self->listed ? columns[role] : 0;
    self->body.title = self->listed ? cell_at(&self->body, self->top) : "";
    bool found = find_layout(csv, self);
    enter_row(&self->cells, 0); /* a note may have been about the stops */
    return found;
}

static bool take_json(csv_input *csv, const char *text, matrix *const wanted[2])
{
    road_table tables[2] = {0};
    ails_error error;
    bool good = read_road_json(csv->input->file, text, tables, &error);
    if (!good) {
        csv->input->file = NULL;
        fail_at(csv->input, 0, "%s", error.message);
    }
    for (int k = 0; k < 2 && good; k++) {
        /* A bare array is whichever is asked for. */
        const road_table *given =
            &tables[!wanted[0] && tables[0].rows && !tables[0].unit.kind ? 0 : k];
        if (!wanted[k] || !given->rows)
            continue;
        good = take_table(csv, wanted[k], given->rows, LEG_DISTANCE + k, LEG_DISTANCE);
        wanted[k]->body.unit.of = given->unit;
        if (strcmp(given->unit.name, "m") == 0)
            wanted[k]->body.target = read_measure("km");
    }
    free(tables[0].rows);
    free(tables[1].rows);
    return good;
}

bool open_matrix(csv_input *csv, const char *path, matrix *distances, matrix *durations)
{
    matrix *const wanted[] = {distances, durations};
    char *text = load_text(csv->input, path);
    bool good = text && (csv->stops.count <= AILS_MAX_MATRIX_PLACES ||
                         fail_at(csv->input, 0, "the limit for a matrix is %d stops",
                                 AILS_MAX_MATRIX_PLACES));
    bool json = good && is_json(text), any = false;
    good = good && (!json || take_json(csv, text, wanted));
    for (int k = 0; k < 2 && good; k++) {
        if (wanted[k] && !json && (!any || distances->listed))
            good = take_table(csv, wanted[k], text, LEG_DISTANCE + k,
                              distances ? LEG_DISTANCE : LEG_DURATION);
        if (good && wanted[k] && wanted[k]->cells.table) {
            any = true;
            good = find_unit(csv, wanted[k]);
        }
    }
    free(text);
    return good && (any || fail_at(csv->input, 0, "there are no %s in this file",
                                   distances ? "distances" : "durations"));
}

/* ---- The numbers ---- */

/* Whether each entry holds both ways: one half is filled and the other blank, as in the chart of a
 * road atlas; or a list has no leg in both directions. */
static bool is_one_half(matrix *self)
{
    bool upper = false, lower = false;
    for (int from = 0; from < self->size; from++)
        for (int to = 0; to < self->size; to++) {
            if (self->listed ? from >= to : self->column_of[from] >= self->column_of[to])
                continue;
            bool above = *entry_at(self, from, to), below = *entry_at(self, to, from);
            upper |= above;
            lower |= below;
            if (self->listed ? above && below : above == below || (upper && lower))
                return false;
        }
    return self->listed || self->size > 2;
}

static bool read_entry(const csv_input *csv, matrix *self, int from, int to, bool half,
                       double *value)
{
    int one = self->site_of[from], other = self->site_of[to];
    if (one == other || (!self->listed && self->column_of[one] == self->column_of[other]))
        return true;
    int row =
        half && !*entry_at(self, one, other) ? locate(self, other, one) : locate(self, one, other);
    const char *cell = cell_at(&self->body, row);
    /* A blank means no road only between delimiters: a row that stops short has lost cells. */
    if (!*cell && !self->listed &&
        self->body.index >= self->cells.table->width(self->cells.table, row))
        return fail_at(csv->input, enter_row(&self->cells, row),
                       "the row of stop %s ends before the column of stop %s", csv->ids[from],
                       csv->ids[to]);
    if ((!is_digit(*cell) || strlen(cell) > 15 || strpbrk(cell, "eE")) && is_gap(cell)) {
        *value = INFINITY;
        return true;
    }
    return read_amount(&self->body, row, value) &&
           ((*value >= 0 && *value <= AILS_MAX_MAGNITUDE) ||
            fail_at(csv->input, enter_row(&self->cells, row),
                    "the entry from %s to %s is not from 0 to 1e15, nor -1 for no road",
                    csv->ids[from], csv->ids[to]));
}

double *read_entries(const csv_input *csv, matrix *self)
{
    size_t size = (size_t)csv->stops.count, gaps = 0, gap = 0;
    bool half = is_one_half(self);
    enter_row(&self->cells, 0);
    if (half)
        notify(csv->input, 0, "no leg is given in both directions, so each is read for both ways");
    double *values = calloc(size * size, sizeof *values);
    if (!values)
        fail_at(csv->input, 0, "out of memory");
    for (size_t i = 0; values && i < size * size; i++) {
        if (!read_entry(csv, self, (int)(i / size), (int)(i % size), half, &values[i])) {
            free(values);
            return NULL;
        }
        if (values[i] == INFINITY && gaps++ == 0)
            gap = i;
    }
    if (gaps)
        notify(csv->input, 0, "%zu of the legs ha%s no road, such as that from %s to %s", gaps,
               gaps == 1 ? "s" : "ve", csv->ids[gap / size], csv->ids[gap % size]);
    return values;
}
