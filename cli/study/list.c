#include "list.h"

#include "files.h"

#include <ails/table.h>
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define PATH_NAMES "instance|file|path|instance_file|file_name|filename"
#define VARIANT_NAMES "variant|cost_model"
#define BEST_NAMES "best_known|best_known_cost|best_known_solution|bks|best|optimum"

void list_add(pool *memory, instance_list *list, const list_entry *entry)
{
    list->entries = pool_grow(memory, list->entries, list->count, sizeof *entry);
    list->entries[list->count++] = *entry;
}

/* NULL for a blank cell. */
static char *cell_text(pool *memory, const ails_table *table, int row, const char *names)
{
    const char *text = ails_table_cell(table, row, ails_table_column(table, names));
    return *text ? pool_text(memory, "%s", text) : NULL;
}

static const char *cell_path(pool *memory, const char *list, const ails_table *table, int row,
                             const char *names)
{
    const char *text = cell_text(memory, table, row, names);
    if (!text)
        return NULL;
    const char *slash = strrchr(list, '/');
    int prefix = slash && *text != '/' ? (int)(slash + 1 - list) : 0;
    char *path = pool_text(memory, "%.*s%s", prefix, list, text);
    /* A list made on Windows. */
    if (strchr(text, '\\') && !file_exists(path))
        for (char *at = path + prefix; (at = strchr(at, '\\'));)
            *at = '/';
    return path;
}

static bool read_row(pool *memory, const char *path, const ails_table *table, int row,
                     instance_list *list, ails_error *error)
{
    char *variant = cell_text(memory, table, row, VARIANT_NAMES);
    for (char *at = variant; at && *at; at++)
        *at = (char)tolower((unsigned char)*at);
    list_entry entry = {.path = cell_path(memory, path, table, row, PATH_NAMES),
                        .fleet = cell_path(memory, path, table, row, "fleet"),
                        .matrix = cell_path(memory, path, table, row, "matrix"),
                        .durations = cell_path(memory, path, table, row, "durations"),
                        .traffic = cell_path(memory, path, table, row, "traffic"),
                        .variant = variant,
                        .round = cell_text(memory, table, row, "round|rounding"),
                        .list = path,
                        .line = ails_table_line(table, row)};
    if (!entry.path)
        return ails_error_set(error, path, entry.line, "the row names no instance");
    if (!ails_table_number(table, row, ails_table_column(table, BEST_NAMES), &entry.best_known,
                           error))
        return false;
    if (entry.best_known <= 0)
        return ails_error_set(error, path, entry.line,
                              "a best known cost must be above 0; leave it blank if there is none");
    list_add(memory, list, &entry);
    return true;
}

/* Other tools' lists choose objectives so, and gaps to their best known costs would mislead. */
static void note_objectives(const ails_table *table, const char *path)
{
    int column = ails_table_column(table, "objective|objectives|options");
    for (int row = 0; row < table->row_count; row++)
        if (*ails_table_cell(table, row, column)) {
            fprintf(stderr,
                    "ails: note: %s:%ld: \"%s\" is ignored; a study takes its objectives and other "
                    "options from the command line, for all rows\n",
                    path, ails_table_line(table, row), ails_table_cell(table, row, column));
            return;
        }
}

bool list_read(pool *memory, const char *path, instance_list *list, ails_error *error)
{
    ails_table *table =
        ails_read_table(path, PATH_NAMES "|" VARIANT_NAMES "|" BEST_NAMES "|customers", error);
    if (!table)
        return false;
    bool done = true;
    if (ails_table_column(table, PATH_NAMES) < 0)
        done = ails_error_set(error, path, ails_table_line(table, AILS_HEADER),
                              "a list needs a column headed \"instance\"");
    else if (table->row_count == 0)
        done = ails_error_set(error, path, 0, "the list has no instances");
    for (int row = 0; done && row < table->row_count; row++)
        done = read_row(memory, path, table, row, list, error);
    if (done)
        note_objectives(table, path);
    ails_table_free(table);
    return done;
}
