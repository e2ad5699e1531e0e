/* The rows and columns of a sheet, and what the user is told about them. */
#include "sheet.h"

#include <stdarg.h>
#include <string.h>

char *load_text(reader *input, const char *path)
{
    ails_error guess, error;
    char *text = ails_read_noted_text(path, NULL, &guess, &error);
    input->file = NULL; /* both messages name it */
    if (!text)
        fail_at(input, 0, "%s", error.message);
    else if (*guess.message)
        notify(input, 0, "%s", guess.message);
    input->file = strcmp(path, "-") == 0 ? "standard input" : path;
    return text;
}

bool parse_sheet(sheet *opened, const char *text, const char *names)
{
    ails_error error;
    opened->table = split_table(opened->input->file, text, names, &error);
    if (!opened->table) {
        opened->input->file = NULL;
        return fail_at(opened->input, 0, "%s", error.message);
    }
    opened->count = opened->table->row_count;
    return true;
}

column *column_of(const sheet *from, int role)
{
    for (column *at = from->columns; at < from->columns + from->table->column_count; at++)
        if (at->role == &from->roles[role])
            return at;
    return NULL;
}

static int row_of(const sheet *from, int entry)
{
    return from->rows && entry >= 0 ? from->rows[entry] : entry;
}

const char *cell_at(const sheet *from, int entry, const column *at)
{
    return at ? ails_table_cell(from->table, row_of(from, entry), at->index) : "";
}

const char *role_cell(const sheet *from, int entry, int role)
{
    return cell_at(from, entry, column_of(from, role));
}

bool is_uniform(const sheet *from, const column *at)
{
    const char *first = "";
    for (int entry = 0; entry < from->count; entry++) {
        const char *cell = cell_at(from, entry, at);
        if (*first && *cell && strcmp(cell, first) != 0)
            return false;
        first = *first ? first : cell;
    }
    return true;
}

long enter_row(const sheet *from, int entry)
{
    from->input->file = from->table->file;
    return ails_table_line(from->table, row_of(from, entry));
}

AILS_PRINTF(2, 0)
static void describe(const column *at, const char *format, va_list arguments, ails_error *text)
{
    vsnprintf(text->message, sizeof text->message, format, arguments);
    const char *gap = *text->message == ':' ? "" : " ";
    if (*at->title)
        ails_error_set(text, NULL, 0, "column \"%s\"%s%s", at->title, gap, text->message);
    else
        ails_error_set(text, NULL, 0, "column %d%s%s", at->index + 1, gap, text->message);
}

bool refuse_column(const sheet *from, int entry, const column *at, const char *format, ...)
{
    ails_error cause;
    va_list arguments;
    va_start(arguments, format);
    describe(at, format, arguments, &cause);
    va_end(arguments);
    if (!from->roles || strstr(cause.message, "--column"))
        return fail_at(from->input, enter_row(from, entry), "%s", cause.message);
    return fail_at(from->input, enter_row(from, entry),
                   "%s; to read the column otherwise, add --column '%s=ROLE' or --column "
                   "'%s=ignore'",
                   cause.message, at->title, at->title);
}

void note_column(const sheet *from, int entry, column *at, const char *format, ...)
{
    if (at->noted)
        return;
    at->noted = true;
    ails_error text;
    va_list arguments;
    va_start(arguments, format);
    describe(at, format, arguments, &text);
    va_end(arguments);
    notify(from->input, enter_row(from, entry), "%s", text.message);
}

bool add_column_data(const sheet *from, ails_data_shape shape, const int *picks, int count)
{
    double *picked = scratch(from->input, (size_t)count, sizeof *picked);
    for (int i = 0; picked && i < from->table->column_count; i++) {
        const column *at = &from->columns[i];
        bool any = false;
        for (int index = 0; at->values && index < count; index++) {
            picked[index] = at->values[picks ? picks[index] : index];
            any |= !isnan(picked[index]);
        }
        char spelling[2 * NAME_ROOM];
        snprintf(spelling, sizeof spelling, "column \"%s\"",
                 at->data && strlen(at->title) >= NAME_ROOM ? at->data : at->title);
        if (any && !add_data(from->input, enter_row(from, AILS_HEADER), at->data, spelling, shape,
                             1, picked))
            return false;
    }
    return picked != NULL;
}
