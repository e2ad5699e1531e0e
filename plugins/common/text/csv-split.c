/* CSV through libcsv: finds the delimiter and the header, and keeps the cells. */
#include "csv-split.h"

#include "words.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

enum {
    TITLE_LINES = 30 /* how far down the header may be */
};

typedef struct table_row {
    uint32_t first;    /* its first cell */
    int width, filled; /* its cells; and those up to the last that is not blank */
    long line;
} table_row;

typedef struct table_store {
    ails_table view;
    char *text; /* the cells, each ended by 0 */
    size_t text_used;
    uint32_t *cells; /* offsets in `text` */
    size_t cell_count;
    table_row *rows;
    int stored_rows;
    int first_row; /* the one below the header */

    /* While parsing. */
    table_row open_row;
    bool strict;
    const char *fault;
} table_store;

/* The part of a text that holds the table. */
typedef struct layout {
    const char *begin, *end;
    long line;
    char delimiter;
    int headings; /* the known ones in its first line */
} layout;

static bool is_no_break(const char *at, const char *end)
{
    return end - at > 1 && memcmp(at, "\xc2\xa0", 2) == 0;
}

/* Copies a cell without surrounding spaces, no-break ones included, and returns its length. */
static size_t copy_cell(char *copy, const char *begin, const char *end)
{
    while (begin < end && ((unsigned char)*begin <= ' ' || is_no_break(begin, end)))
        begin += *begin == '\xc2' ? 2 : 1;
    while (begin < end &&
           ((unsigned char)end[-1] <= ' ' || (end - begin > 1 && is_no_break(end - 2, end))))
        end -= end[-1] == '\xa0' ? 2 : 1;
    /* The apostrophe that keeps a spreadsheet from running text as a formula. */
    const char *first = begin;
    while (first < end && *first == '\'')
        first++;
    begin += first > begin && first < end && strchr("=+-@", *first);
    *(char *)mempcpy(copy, begin, (size_t)(end - begin)) = '\0';
    return (size_t)(end - begin);
}

/* `items`, with room for one more than `count`; it doubles at each power of two. NULL after any
 * fault. */
static void *extend(table_store *store, void *items, size_t count, size_t size)
{
    if (!store->fault && !(count & (count - 1)) &&
        !(items = reallocarray(items, count ? 2 * count : 1, size)))
        store->fault = "out of memory";
    return store->fault ? NULL : items;
}

static void take_cell(void *bytes, size_t length, void *context)
{
    table_store *store = context;
    uint32_t *cells = extend(store, store->cells, store->cell_count, sizeof *cells);
    if (!cells)
        return;
    const char *begin = length ? bytes : "";
    /* Once quotes are read loosely, a cell over several lines may have swallowed whole rows. */
    if (!store->strict && memchr(begin, '\n', length))
        store->fault = "a quote is out of place; within quotes, write a quote twice";
    store->cells = cells;
    cells[store->cell_count++] = (uint32_t)store->text_used;
    char *cell = store->text + store->text_used;
    length = copy_cell(cell, begin, begin + length);
    store->text_used += length + 1;
    store->open_row.width++;
    if (length)
        store->open_row.filled = store->open_row.width;
    store->view.marks |= ails_decimal_mark(cell, length);
}

static void take_row(int terminator, void *context)
{
    (void)terminator;
    table_store *store = context;
    table_row *rows = extend(store, store->rows, (size_t)store->stored_rows, sizeof *rows);
    if (!rows)
        return;
    store->rows = rows;
    if (store->open_row.filled)
        rows[store->stored_rows++] = store->open_row;
    store->open_row = (table_row){.first = (uint32_t)store->cell_count};
}

static int is_padding(unsigned char c)
{
    return c == ' ';
}

static void free_parts(table_store *store)
{
    free(store->text);
    free(store->cells);
    free(store->rows);
}

static void release(ails_table *table)
{
    free_parts((table_store *)table);
    free(table);
}

static const table_row *find_row(const ails_table *table, int row)
{
    static const table_row absent;
    const table_store *store = (const table_store *)table;
    row += store->first_row;
    return row >= 0 && row < store->stored_rows ? &store->rows[row] : &absent;
}

static int width_of(const ails_table *table, int row)
{
    return find_row(table, row)->width;
}

static long line_of(const ails_table *table, int row)
{
    return find_row(table, row)->line;
}

static const char *cell_of(const ails_table *table, int row, int at)
{
    const table_store *store = (const table_store *)table;
    const table_row *found = find_row(table, row);
    if (at < 0 || at >= found->width)
        return "";
    return store->text + store->cells[found->first + (uint32_t)at];
}

/* Strictly by RFC 4180 if it can be; else loosely, as for the quote in: 5" pipe. */
static void split(table_store *store, layout text, bool strict)
{
    free_parts(store);
    *store = (table_store){
        .view = {.cell = cell_of, .width = width_of, .line = line_of, .release = release},
        .strict = strict,
        .text = malloc((size_t)(text.end - text.begin) + 1),
    };
    struct csv_parser parser;
    if (!store->text || csv_init(&parser, CSV_REPALL_NL | (strict ? CSV_STRICT : 0)) != 0) {
        store->fault = "out of memory";
        return;
    }
    csv_set_delim(&parser, (unsigned char)text.delimiter);
    csv_set_space_func(&parser, text.delimiter == '\t' ? is_padding : NULL);
    csv_set_blk_size(&parser, 128 + (size_t)(text.end - text.begin) / 64);
    /* A line at a time, to know where each row begins. */
    for (const char *at = text.begin; at < text.end && !store->fault;) {
        size_t length = strcspn(at, "\n");
        length += at + length < text.end;
        if (!store->open_row.line)
            store->open_row.line = text.line;
        if (csv_parse(&parser, at, length, take_cell, take_row, store) != length)
            store->fault =
                csv_error(&parser) == CSV_EPARSE ? "a quote is out of place" : "out of memory";
        at += length;
        text.line++;
    }
    csv_set_opts(&parser, CSV_STRICT | CSV_STRICT_FINI);
    if (!store->fault && csv_fini(&parser, take_cell, take_row, store) != 0)
        store->fault = "a quote is never closed";
    csv_free(&parser);
}

static int score_header(layout line, heading_test *is_known, const void *context)
{
    table_store store = {0};
    split(&store, line, false);
    /* A heading in quotes may run over a few lines. */
    for (int more = 0; !store.stored_rows && more < 9 && *line.end; more++) {
        line.end += 1 + strcspn(line.end + 1, "\n");
        split(&store, line, true);
    }
    int score = 0;
    for (int i = 0; i < width_of(&store.view, 0); i++)
        score += is_known(context, cell_of(&store.view, 0, i));
    free_parts(&store);
    return score;
}

static layout find_header(layout text, heading_test *is_known, const void *context)
{
    layout best = text;
    for (int seen = 0; text.begin < text.end && seen < TITLE_LINES; text.line++) {
        size_t length = strcspn(text.begin, "\n");
        bool worded = strspn(text.begin, ",;\t| \"") < length;
        seen += worded;
        for (const char *delimiter = ",;\t|"; worded && *delimiter; delimiter++) {
            if (*delimiter != ',' && !memchr(text.begin, *delimiter, length))
                continue;
            layout line = {text.begin, text.begin + length, 1, *delimiter};
            int score = score_header(line, is_known, context);
            if (score > best.headings)
                best = (layout){text.begin, text.end, text.line, *delimiter, score};
        }
        text.begin += length + (text.begin + length < text.end);
    }
    return best;
}

/* Without a header, the last line shows the delimiter. */
static layout guess_layout(layout text)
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
    text.delimiter = *best;
    return text;
}

static bool check_rows(table_store *store, layout text, const char *file, ails_error *error)
{
    ails_table *table = &store->view;
    table->row_count = store->stored_rows - store->first_row;
    for (int i = 0; i < store->stored_rows; i++) {
        const table_row *next = &store->rows[i];
        if (i > 0 && store->first_row && next->filled > table->column_count)
            return ails_error_set(
                error, file, next->line, "the row has %d cells, but the header has %d%s",
                next->filled, table->column_count,
                text.delimiter == ','
                    ? "; a decimal comma, or a comma in a name, needs quotes around it"
                    : "");
        if (next->filled > table->column_count)
            table->column_count = next->filled;
    }
    int last = table->row_count - 1;
    return !store->first_row || last < 0 || text.end[-1] == '\n' ||
           width_of(table, last) >= table->column_count ||
           ails_error_set(error, file, ails_table_line(table, last),
                          "the file ends early, within a row");
}

int count_headings(const char *text, heading_test *is_known, const void *context)
{
    layout found = find_header((layout){text, text + strlen(text), 1}, is_known, context);
    /* A comment in another format may list its columns. */
    return *found.begin == '#' || strncmp(found.begin, "//", 2) == 0 ? 0 : found.headings;
}

ails_table *split_text(const char *file, const char *text, heading_test *is_known,
                       const void *context, const char *advice, ails_error *error)
{
    layout whole = {text, text + strlen(text), 1};
    layout found = is_known ? find_header(whole, is_known, context) : guess_layout(whole);
    if (is_known && !found.headings) {
        ails_error_set(error, file, 0, "there is no header row%s", advice);
        return NULL;
    }
    table_store *store = calloc(1, sizeof *store + strlen(file) + 1);
    if (!store) {
        ails_error_set(error, file, 0, "out of memory");
        return NULL;
    }
    split(store, found, true);
    if (store->fault)
        split(store, found, false);
    /* Spreadsheets part cells by semicolons because the comma is their decimal mark. */
    store->view.marks |= found.delimiter == ';' ? AILS_DECIMAL_COMMA : 0;
    store->view.file = memcpy(store + 1, file, strlen(file) + 1);
    store->first_row = is_known != NULL;
    if (store->fault)
        ails_error_set(error, file, store->open_row.line, "%s", store->fault);
    else if (check_rows(store, found, file, error))
        return &store->view;
    ails_table_free(&store->view);
    return NULL;
}

static bool is_among(const void *names, const char *title)
{
    return is_listed(names, title) || reads_as(names, title) ||
           is_listed(names, ails_to_plain_name(title, strcspn(title, "([")).text);
}

ails_table *split_table(const char *file, const char *text, const char *names, ails_error *error)
{
    ails_error advice = {""};
    if (names)
        ails_error_set(&advice, NULL, 0,
                       ", with headings such as \"%.*s\" between commas, semicolons or tabs",
                       (int)strcspn(names, "|"), names);
    return split_text(file, text, names ? is_among : NULL, names, advice.message, error);
}
