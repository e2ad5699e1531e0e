/* CSV through libcsv: finds the delimiter and the header, and keeps the cells. */
#include "base/memory.h"
#include "io/cells.h"

#include <csv.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    TITLE_LINES = 30 /* how far down the header may be */
};

typedef struct table_row {
    uint32_t first; /* its first cell */
    int width;
    long line;
} table_row;

typedef struct table_store {
    ails_table view;
    char *file;
    char *text; /* the cells, each ended by 0 */
    size_t text_used;
    uint32_t *cells; /* offsets in `text` */
    size_t cell_count;
    table_row *rows;
    int stored_rows;
    int first_row; /* the one below the header */
    decimal_marks marks;

    /* While parsing. */
    table_row open_row;
    bool strict;
    const char *fault;
} table_store;

static span trim_cell(span cell)
{
    for (size_t before = SIZE_MAX; before != span_length(cell);) {
        before = span_length(cell);
        if (before >= 1 && (unsigned char)*cell.begin <= ' ')
            cell.begin++;
        else if (before >= 1 && (unsigned char)cell.end[-1] <= ' ')
            cell.end--;
        else if (before >= 2 && memcmp(cell.begin, "\xc2\xa0", 2) == 0)
            cell.begin += 2;
        else if (before >= 2 && memcmp(cell.end - 2, "\xc2\xa0", 2) == 0)
            cell.end -= 2;
    }
    /* The apostrophe that keeps a spreadsheet from running text as a formula. */
    const char *first = cell.begin;
    while (first < cell.end && *first == '\'')
        first++;
    cell.begin += first > cell.begin && first < cell.end && strchr("=+-@", *first);
    return cell;
}

static void take_cell(void *bytes, size_t length, void *context)
{
    table_store *store = context;
    uint32_t *cells =
        store->fault ? NULL : array_extend(store->cells, store->cell_count, sizeof *cells);
    if (!cells) {
        store->fault = store->fault ? store->fault : "out of memory";
        return;
    }
    const char *begin = length ? bytes : "";
    span cell = trim_cell((span){begin, begin + length});
    /* Once quotes are read loosely, a cell over several lines may have swallowed whole rows. */
    if (!store->strict && memchr(begin, '\n', length))
        store->fault = "a quote is out of place; within quotes, write a quote twice";
    store->cells = cells;
    cells[store->cell_count++] = (uint32_t)store->text_used;
    memcpy(store->text + store->text_used, cell.begin, span_length(cell));
    store->text_used += span_length(cell);
    store->text[store->text_used++] = '\0';
    if (span_length(cell))
        store->open_row.width = (int)(store->cell_count - store->open_row.first);
    note_decimal_mark(&store->marks, cell);
}

static void take_row(int terminator, void *context)
{
    (void)terminator;
    table_store *store = context;
    if (store->fault)
        return;
    if (store->open_row.width) {
        table_row *rows = array_extend(store->rows, (size_t)store->stored_rows, sizeof *rows);
        if (!rows) {
            store->fault = "out of memory";
            return;
        }
        store->rows = rows;
        rows[store->stored_rows++] = store->open_row;
    }
    store->open_row = (table_row){.first = (uint32_t)store->cell_count};
}

static int is_padding(unsigned char c)
{
    return c == ' ';
}

static int is_padding_or_tab(unsigned char c)
{
    return c == ' ' || c == '\t';
}

/* Feeds a line at a time, to know where each row begins. */
static void feed(table_store *store, struct csv_parser *parser, span text, long line)
{
    while (text.begin < text.end && !store->fault) {
        const char *end = memchr(text.begin, '\n', span_length(text));
        size_t length = end ? (size_t)(end + 1 - text.begin) : span_length(text);
        if (!store->open_row.line)
            store->open_row.line = line;
        if (csv_parse(parser, text.begin, length, take_cell, take_row, store) != length)
            store->fault =
                csv_error(parser) == CSV_EPARSE ? "a quote is out of place" : "out of memory";
        text.begin += length;
        line++;
    }
    csv_set_opts(parser, CSV_STRICT | CSV_STRICT_FINI);
    if (!store->fault && csv_fini(parser, take_cell, take_row, store) != 0)
        store->fault = "a quote is never closed";
}

static void clear(table_store *store)
{
    free(store->text);
    free(store->cells);
    free(store->rows);
    *store = (table_store){.file = store->file};
}

static void split_once(table_store *store, span text, long line, char delimiter, bool strict)
{
    clear(store);
    store->strict = strict;
    store->text = malloc(span_length(text) + 1);
    struct csv_parser parser;
    if (!store->text || csv_init(&parser, CSV_REPALL_NL | (strict ? CSV_STRICT : 0)) != 0) {
        store->fault = "out of memory";
        return;
    }
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_set_space_func(&parser, delimiter == '\t' ? is_padding : is_padding_or_tab);
    csv_set_blk_size(&parser, 128 + span_length(text) / 64);
    feed(store, &parser, text, line);
    csv_free(&parser);
}

/* Strictly by RFC 4180 if it can be; else loosely, as for the quote in: 5" pipe. */
static void split(table_store *store, span text, long line, char delimiter)
{
    split_once(store, text, line, delimiter, true);
    if (store->fault)
        split_once(store, text, line, delimiter, false);
}

plain_name heading_name(const char *heading)
{
    return to_plain_name((span){heading, heading + strcspn(heading, "([")});
}

int heading_position(const ails_table *table, int column, const char *names)
{
    const char *heading = ails_table_cell(table, AILS_HEADER, column);
    int position = list_position(names, to_plain_name(whole_span(heading)).text);
    return position >= 0 ? position : list_position(names, heading_name(heading).text);
}

typedef struct layout {
    span text; /* from the header on */
    long line;
    char delimiter;
    int headings;
} layout;

static int score_header(span line, char delimiter, const char *names)
{
    table_store store = {0};
    split(&store, line, 1, delimiter);
    store.first_row = 1;
    int score = 0;
    for (int i = 0; store.stored_rows && i < store.rows[0].width; i++)
        score += heading_position(&store.view, i, names) >= 0;
    clear(&store);
    return score;
}

static layout find_header(span text, const char *names)
{
    layout best = {text, 1, ',', 0};
    int seen = 0;
    for (long line = 1; text.begin < text.end && seen < TITLE_LINES; line++) {
        const char *end = memchr(text.begin, '\n', span_length(text));
        span candidate = {text.begin, end ? end : text.end};
        bool worded = *to_plain_name(candidate).text;
        seen += worded;
        for (const char *delimiter = ",;\t|"; worded && *delimiter; delimiter++) {
            if (*delimiter != ',' && !memchr(candidate.begin, *delimiter, span_length(candidate)))
                continue;
            int score = score_header(candidate, *delimiter, names);
            if (score > best.headings)
                best = (layout){text, line, *delimiter, score};
        }
        text.begin = end ? end + 1 : text.end;
    }
    return best;
}

int count_headings(span text, const char *names)
{
    return find_header(text, names).headings;
}

/* Without a header, the last line shows the delimiter. */
static layout guess_layout(span text)
{
    const char *end = text.end;
    while (end > text.begin && (unsigned char)end[-1] <= ' ')
        end--;
    bool quoted = false;
    const char *delimiters = "\t;,";
    const char *best = delimiters + 2;
    for (const char *at = end; at > text.begin && at[-1] != '\n'; at--) {
        quoted ^= at[-1] == '"';
        const char *found = quoted ? NULL : strchr(delimiters, at[-1]);
        if (found && found < best)
            best = found;
    }
    return (layout){text, 1, *best, 0};
}

static bool check_rows(table_store *store, span text, char delimiter, ails_error *error)
{
    ails_table *table = &store->view;
    table->row_count = store->stored_rows - store->first_row;
    for (int i = 0; i < store->stored_rows; i++) {
        const table_row *next = &store->rows[i];
        if (i > 0 && store->first_row && next->width > table->column_count)
            return ails_error_set(
                error, table->file, next->line, "the row has %d cells, but the header has %d%s",
                next->width, table->column_count,
                delimiter == ',' ? "; a decimal comma, or a comma in a name, needs quotes around it"
                                 : "");
        if (next->width > table->column_count)
            table->column_count = next->width;
    }
    if (!store->first_row || !table->row_count || text.end[-1] == '\n')
        return true;
    const table_row *last = &store->rows[store->stored_rows - 1];
    return store->cell_count - last->first >= (size_t)table->column_count ||
           ails_error_set(error, table->file, last->line, "the file ends early, within a row");
}

ails_table *parse_table(const char *file, span text, const char *names, ails_error *error)
{
    layout found = names ? find_header(text, names) : guess_layout(text);
    if (names && found.headings == 0) {
        ails_error_set(error, file, 0,
                       "there is no header row, with headings such as \"%.*s\" between commas, "
                       "semicolons or tabs",
                       (int)strcspn(names, "|"), names);
        return NULL;
    }
    table_store *store = calloc(1, sizeof *store);
    if (!store || !(store->file = strdup(file))) {
        free(store);
        ails_error_set(error, file, 0, "out of memory");
        return NULL;
    }
    split(store, found.text, found.line, found.delimiter);
    /* Spreadsheets part cells by semicolons because the comma is their decimal mark. */
    store->marks.comma |= found.delimiter == ';';
    store->view.file = store->file;
    store->first_row = names != NULL;
    if (store->fault)
        ails_error_set(error, file, store->open_row.line, "%s", store->fault);
    else if (check_rows(store, found.text, found.delimiter, error))
        return &store->view;
    ails_table_free(&store->view);
    return NULL;
}

ails_table *ails_read_table(const char *path, const char *names, ails_error *error)
{
    size_t length;
    char *text = ails_read_text(path, &length, error);
    if (!text)
        return NULL;
    ails_table *table = parse_table(input_name(path), (span){text, text + length}, names, error);
    free(text);
    return table;
}

void ails_table_free(ails_table *table)
{
    table_store *store = (table_store *)table;
    if (!store)
        return;
    clear(store);
    free(store->file);
    free(store);
}

static const table_row *find_row(const ails_table *table, int row)
{
    static const table_row absent;
    const table_store *store = (const table_store *)table;
    row += store->first_row;
    return row >= 0 && row < store->stored_rows ? &store->rows[row] : &absent;
}

int table_row_width(const ails_table *table, int row)
{
    return find_row(table, row)->width;
}

long ails_table_line(const ails_table *table, int row)
{
    return find_row(table, row)->line;
}

const char *ails_table_cell(const ails_table *table, int row, int column)
{
    const table_store *store = (const table_store *)table;
    const table_row *found = find_row(table, row);
    if (column < 0 || column >= found->width)
        return "";
    return store->text + store->cells[found->first + (uint32_t)column];
}

int ails_table_column(const ails_table *table, const char *names)
{
    int best = -1;
    int best_position = 0;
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
    span cell = whole_span(ails_table_cell(table, row, column));
    *number = NAN;
    if (!span_length(cell))
        return true;
    number_status status = read_number(cell, ((const table_store *)table)->marks, number);
    if (status == NUMBER_READ)
        return true;
    char context[NAME_ROOM + 16];
    const char *heading = ails_table_cell(table, AILS_HEADER, column);
    if (*heading)
        snprintf(context, sizeof context, "column \"%.60s\"", heading);
    else
        snprintf(context, sizeof context, "column %d", column + 1);
    return explain_number(status, cell, context, table->file, ails_table_line(table, row), error);
}
