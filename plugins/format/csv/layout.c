/* Where a matrix has its numbers: bare, in the order of the stops' rows; with labels above it or to
 * its left, in any order; or as a list of legs. */
#include "csv.h"

static const char *text_at(const matrix *self, int row, int index)
{
    return ails_table_cell(self->cells.table, row, index);
}

static bool is_figure(const char *cell)
{
    return is_digit(*cell) || *cell == '.' || is_gap(cell);
}

/* ---- Sites ---- */

/* A stop without a label of its own goes by its id. */
static const char *label_of(const csv_input *csv, const matrix *self, int place)
{
    return *cell_at(self->key, place) ? cell_at(self->key, place) : csv->ids[place];
}

int find_site(const csv_input *csv, const matrix *self, const char *label)
{
    matches found = lookup_find(&self->labels, whole_span(label));
    int place = !self->key ? find_stop(csv, label) : found.count ? found.first->value : -1;
    return place < 0 ? -1 : self->site_of[place];
}

static int site_at(const csv_input *csv, const matrix *self, int row, int index)
{
    return find_site(csv, self, text_at(self, row, index));
}

static bool is_title(const csv_input *csv, const matrix *self, int row)
{
    int filled = 0, first = -1;
    for (int i = 0; i < self->cells.table->width(self->cells.table, row); i++)
        if (*text_at(self, row, i) && filled++ == 0)
            first = i;
    return filled < self->size && !is_figure(text_at(self, row, first)) &&
           site_at(csv, self, row, first) < 0 && site_at(csv, self, row, first + 1) < 0;
}

static void use_key(const csv_input *csv, matrix *self, column *key)
{
    self->key = key;
    self->size = self->labels.count = 0;
    for (int place = 0; key && place < csv->stops.count; place++)
        lookup_add(&self->labels, whole_span(label_of(csv, self, place)), place);
    lookup_sort(&self->labels);
    for (int place = 0; place < csv->stops.count; place++) {
        span label = whole_span(label_of(csv, self, place));
        int first = key ? lookup_find(&self->labels, label).first->value : place;
        self->site_of[place] = first < place ? self->site_of[first] : self->size++;
    }
    if (self->listed)
        return;
    self->top = 0;
    while (self->cells.count - self->top > self->size && is_title(csv, self, self->top))
        self->top++;
}

/* One side of the matrix: its top row from the column `first` on, or its first column from the row
 * `first` on. For a list, both ends of its legs. */
typedef struct side {
    int first;
    bool across;
} side;

/* Finds each site along a side, passing over other labels. Returns a place whose site is not there,
 * or twice along the side of a matrix; or -1. */
static int match_side(const csv_input *csv, matrix *self, side along)
{
    int *position_of = along.across ? self->column_of : self->row_of, twice = -1;
    for (int site = 0; site < self->size; site++)
        position_of[site] = -1;
    int end = along.across ? self->cells.table->column_count : self->cells.count;
    for (int i = along.first; i < end; i++)
        for (int k = 0; k <= self->listed; k++) {
            int site = along.across ? site_at(csv, self, self->top, i)
                                    : site_at(csv, self, i, self->ends[k]);
            twice = site >= 0 && position_of[site] >= 0 && !self->listed ? site : twice;
            if (site >= 0)
                position_of[site] = i;
        }
    for (int place = 0; place < csv->stops.count; place++)
        if (twice >= 0 ? self->site_of[place] == twice : position_of[self->site_of[place]] < 0)
            return place;
    return -1;
}

static bool need_side(const csv_input *csv, matrix *self, side along)
{
    int place = match_side(csv, self, along);
    const int *position_of = along.across ? self->column_of : self->row_of;
    return place < 0 || fail_at(csv->input, enter_row(&self->cells, self->top),
                                "the matrix has %s %s for stop %s",
                                position_of[self->site_of[place]] < 0 ? "no" : "a second",
                                self->listed   ? "leg"
                                : along.across ? "column"
                                               : "row",
                                label_of(csv, self, place));
}

/* How many sides have every site, by the labels in a column of the stops. */
static int count_sides(const csv_input *csv, matrix *self, column *key)
{
    use_key(csv, self, key);
    if (self->listed)
        return match_side(csv, self, (side){self->top + 1}) < 0 ? 2 : 0;
    bool headed = self->cells.count - self->top > self->size;
    bool left = self->cells.table->column_count > self->size &&
                match_side(csv, self, (side){self->top + headed}) < 0;
    return left + (headed && match_side(csv, self, (side){left, true}) < 0);
}

static bool names_places(const column *at)
{
    return has_role(at, STOP_PLACE) ||
           (!at->chosen && !has_role(at, STOP_ID) &&
            is_listed("location|location_id|site|site_id|node|node_id", at->name.bare.text));
}

/* The labels are those of a column of places, else the ids or names, else those of any column. A
 * corner with the heading of the ids speaks for them. */
static void choose_key(const csv_input *csv, matrix *self)
{
    const sheet *stops = &csv->stops;
    const column *ids = column_of(stops, STOP_ID);
    int by_ids = count_sides(csv, self, NULL);
    const char *corner = text_at(self, self->top, 0);
    bool bare = !self->listed && self->cells.count - self->top == stops->count && is_digit(*corner);
    if (by_ids && ids && strcmp(ids->title, "id") != 0 && strcmp(corner, ids->title) == 0)
        return;
    for (column *at = stops->columns; at < stops->end; at++)
        if (names_places(at) && count_sides(csv, self, at) >= (bare || by_ids == 2 ? 2 : 1))
            return;
    for (column *at = stops->columns; at < stops->end && !by_ids && !bare; at++)
        if ((at->role ? has_role(at, STOP_NAME) : !at->chosen) && count_sides(csv, self, at) == 2)
            return;
    column *places = column_of(stops, STOP_PLACE);
    /* If nothing fits, the error should speak of the likelier labels. */
    use_key(csv, self, by_ids || bare || is_digit(*corner) ? NULL : places);
}

/* ---- Layouts ---- */

static bool refuse_size(const csv_input *csv, const matrix *self)
{
    return fail_at(
        csv->input, enter_row(&self->cells, self->top),
        "%d stops need %d rows of %d numbers, ids along the sides, or the headings from, "
        "to and distance; but the table has %d rows and %d columns",
        self->size, self->size, self->size, self->cells.count - self->top,
        self->cells.table->column_count);
}

/* Whether the top row holds the labels above a matrix that has none to its left. */
static bool heads_bare_rows(const csv_input *csv, const matrix *self)
{
    const ails_table *table = self->cells.table;
    int top = self->top;
    if (table->row_count - top - 1 != table->column_count || !*text_at(self, top, 0))
        return false;
    bool spare = site_at(csv, self, top, 0) < 0;
    for (int i = 0; i < table->column_count; i++) {
        const char *diagonal = text_at(self, top + 1 + i, i);
        double value = 0;
        if (!is_figure(text_at(self, top + 1 + i, 0)) ||
            (spare && !is_gap(diagonal) && !(ails_parse_number(diagonal, &value) && value == 0)))
            return false;
    }
    return true;
}

static bool find_headed_layout(const csv_input *csv, matrix *self)
{
    const ails_table *table = self->cells.table;
    int top = self->top;
    side left = {top + 1};
    bool both = match_side(csv, self, left) < 0;
    if (both && match_side(csv, self, (side){1, true}) < 0)
        return true;
    if (heads_bare_rows(csv, self)) {
        bool found = need_side(csv, self, (side){0, true});
        for (int site = 0; site < self->size; site++)
            self->row_of[site] = top + 1 + self->column_of[site];
        return found;
    }
    if (!both && site_at(csv, self, top, 1) < 0 && is_digit(*text_at(self, top, 0)))
        return refuse_size(csv, self);
    /* R writes no cell for the corner. */
    bool cornerless =
        table->width(table, top) == table->column_count - 1 && site_at(csv, self, top, 0) >= 0;
    bool found = need_side(csv, self, left) && need_side(csv, self, (side){!cornerless, true});
    for (int site = 0; site < self->size; site++)
        self->column_of[site] += cornerless;
    return found;
}

static bool find_square_layout(const csv_input *csv, matrix *self)
{
    int size = self->size, top = self->top, width = self->cells.table->column_count;
    /* A corner where the diagonal has numbers belongs to a matrix with ids, and one stop too few.
     */
    bool cornered = !is_figure(text_at(self, top, 0)) ||
                    (size > 1 && !*text_at(self, top, 0) && *text_at(self, top + 1, 1));
    if (self->cells.count - top != size || width < size - 1 || width > size + 1 ||
        (width <= size && cornered))
        return refuse_size(csv, self);
    if (width > size && !need_side(csv, self, (side){top}))
        return false;
    for (int place = 0; place < csv->stops.count; place++) {
        int site = self->site_of[place];
        self->column_of[site] =
            width > size ? self->row_of[site] - top + 1 : csv->file_order[place];
        self->row_of[site] = top + self->column_of[site] - (width > size);
    }
    return true;
}

/* The column of places that numbers the rows of a bare matrix, or NULL. */
static column *find_index(const csv_input *csv, const matrix *self)
{
    int height = self->cells.count - self->top;
    bool bare = height == self->cells.table->column_count && !self->key &&
                peek_number(&(column){self->body.from}, self->top) == 0 &&
                peek_number(&(column){self->body.from, 1}, self->top + 1) == 0;
    for (column *at = csv->stops.columns; bare && at < csv->stops.end; at++)
        if (names_places(at) && numeric_id(cell_at(at, 0)) >= 0 &&
            (height != csv->stops.count || at->chosen || says(at, "index")))
            return at;
    return NULL;
}

/* It counts from 0, unless it reaches the size of the matrix. */
static bool follow_index(const csv_input *csv, matrix *self, column *index)
{
    int height = self->cells.count - self->top, base = 0;
    for (int place = 0; place < csv->stops.count; place++)
        base |= numeric_id(cell_at(index, place)) == height;
    for (int place = 0; place < csv->stops.count; place++) {
        int number = numeric_id(cell_at(index, place)) - base;
        if (number < 0 || number >= height)
            return refuse_column(index, place, ": \"%s\" is no row of the matrix, from %d to %d",
                                 cell_at(index, place), base, height - 1 + base);
        self->row_of[place] = self->top + (self->column_of[place] = number);
    }
    note_column(index, AILS_HEADER, "numbers the rows of the matrix, from %d", base);
    index->role = index->role ? index->role : &stop_roles[STOP_PLACE];
    return true;
}

static bool find_legs(const csv_input *csv, matrix *self)
{
    size_t size = (size_t)self->size;
    if ((size > 1 && !need_side(csv, self, (side){self->top + 1})) ||
        !(self->legs = scratch(csv->input, size * size, sizeof *self->legs)))
        return false;
    for (int row = self->top + 1; row < self->cells.count; row++) {
        int from = site_at(csv, self, row, self->ends[0]),
            to = site_at(csv, self, row, self->ends[1]);
        if (from < 0 || to < 0)
            continue;
        int *leg = &self->legs[(size_t)from * size + (size_t)to];
        if (*leg && strcmp(cell_at(&self->body, *leg), cell_at(&self->body, row)) != 0)
            return fail_at(csv->input, enter_row(&self->cells, row),
                           "this leg has another value on line %ld", enter_row(&self->cells, *leg));
        *leg = row;
    }
    return true;
}

bool find_layout(csv_input *csv, matrix *self)
{
    size_t count = (size_t)csv->stops.count;
    self->site_of = scratch(csv->input, count, sizeof(int));
    self->row_of = scratch(csv->input, count, sizeof(int));
    self->column_of = scratch(csv->input, count, sizeof(int));
    if (!self->site_of || !self->row_of || !self->column_of ||
        !begin_lookup(&csv->stops, &self->labels, count))
        return false;
    choose_key(csv, self);
    column *index = self->listed ? NULL : find_index(csv, self);
    if (index)
        return follow_index(csv, self, index);
    if (self->key && !self->key->role)
        self->key->role = &stop_roles[STOP_PLACE];
    if (self->key && (!has_role(self->key, STOP_NAME) || self->size < csv->stops.count))
        note_column(self->key, AILS_HEADER, "has the labels of the matrix");
    if (self->listed)
        return find_legs(csv, self);
    if (self->cells.table->column_count == 3 && self->size > 2 && site_at(csv, self, 1, 1) >= 0 &&
        self->cells.count - self->top > 4)
        return refuse_size(csv, self); /* a list of legs without its header */
    bool headed =
        self->cells.count - self->top > self->size && self->cells.table->column_count >= self->size;
    return headed ? find_headed_layout(csv, self) : find_square_layout(csv, self);
}
