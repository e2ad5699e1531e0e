/* The rows and columns of a sheet, and what the user is told about them. */
#include "sheet.h"

#include <stdarg.h>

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

bool parse_sheet(sheet *opened, const char *text, heading_test *is_known)
{
    ails_error error;
    const char *advice = opened->roles == traffic_roles
                             ? ", such as \"from,to,speed factor\""
                             : " with a known heading, such as \"name\"; say what the columns mean "
                               "with --column 'HEADING=ROLE'";
    opened->table = split_text(opened->input->file, text, is_known, opened, advice, &error);
    if (!opened->table) {
        opened->input->file = NULL;
        return fail_at(opened->input, 0, "%s", error.message);
    }
    opened->count = opened->table->row_count;
    return true;
}

void close_sheet(sheet *from)
{
    for (const column *at = from->columns; from->table && at < from->end; at++) {
        const ails_read_options *options = from->input->options;
        char units[2][3 * NAME_ROOM];
        measure kept = {at->target.of.kind ? at->target.of : at->unit.of,
                        at->target.per.kind ? at->target.per : at->unit.per};
        plain_name role = {""};
        if (at->role)
            snprintf(role.text, sizeof role.text, "%.*s", ROLE_NAME(at->role));
        ails_column told = {from->table->file,
                            at->title,
                            at->role ? role.text : NULL,
                            at->data,
                            spell_measure(&at->unit, units[0]),
                            spell_measure(&kept, units[1]),
                            unit_factor(&at->unit.of, &kept.of) /
                                unit_factor(&at->unit.per, &kept.per)};
        if (options->column && at->title && at->index < from->table->column_count)
            options->column(options->context, &told);
    }
    ails_table_free(from->table);
}

void give_role(column *at, const column_role *role)
{
    at->role = role;
    at->unit = suits(role->holds, &at->name.unit) ? at->name.unit : (measure){0};
}

column *column_of(const sheet *from, int role)
{
    for (column *at = from->columns; at < from->end; at++)
        if (has_role(at, role))
            return at;
    return NULL;
}

static int row_of(const sheet *from, int entry)
{
    return from->rows && entry >= 0 ? from->rows[entry] : entry;
}

const char *cell_at(const column *at, int entry)
{
    return at ? ails_table_cell(at->from->table, row_of(at->from, entry), at->index) : "";
}

const char *role_cell(const sheet *from, int entry, int role)
{
    return cell_at(column_of(from, role), entry);
}

bool begin_lookup(const sheet *from, lookup *begun, size_t count)
{
    *begun = (lookup){scratch(from->input, count, sizeof(lookup_item))};
    return begun->items != NULL;
}

bool index_column(const column *at, lookup *index)
{
    if (!at)
        return true;
    if (!begin_lookup(at->from, index, (size_t)at->from->count))
        return false;
    for (int entry = 0; entry < at->from->count; entry++)
        lookup_add(index, whole_span(cell_at(at, entry)), entry);
    lookup_sort(index);
    return true;
}

bool is_uniform(const column *at)
{
    const char *first = "";
    for (int entry = 0; entry < at->from->count; entry++) {
        const char *cell = cell_at(at, entry);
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

bool refuse_column(const column *at, int entry, const char *format, ...)
{
    const sheet *from = at->from;
    ails_error cause;
    va_list arguments;
    va_start(arguments, format);
    describe(at, format, arguments, &cause);
    va_end(arguments);
    if (!from->roles || from->roles == traffic_roles || strstr(cause.message, "--column"))
        return fail_at(from->input, enter_row(from, entry), "%s", cause.message);
    return fail_at(from->input, enter_row(from, entry),
                   "%s; to read the column otherwise, add --column '%s=ROLE' or --column "
                   "'%s=ignore'",
                   cause.message, at->title, at->title);
}

void note_column(column *at, int entry, const char *format, ...)
{
    if (at->noted)
        return;
    at->noted = true;
    ails_error text;
    va_list arguments;
    va_start(arguments, format);
    describe(at, format, arguments, &text);
    va_end(arguments);
    notify(at->from->input, enter_row(at->from, entry), "%s", text.message);
}

void note_role(column *at)
{
    note_column(at, AILS_HEADER, "is read as %.*s; if not, add --column '%s=ignore'",
                ROLE_NAME(at->role), at->title);
    at->noted = false;
}

const char *keep_text(const sheet *from, const char *format, ...)
{
    ails_error text;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text.message, sizeof text.message, format, arguments);
    va_end(arguments);
    char *kept = scratch(from->input, strlen(text.message) + 1, 1);
    return kept ? memcpy(kept, text.message, strlen(text.message)) : "";
}

static const char *spell(const column *at, const char *name)
{
    return keep_text(at->from, "column \"%s\"",
                     name && strlen(at->title) >= NAME_ROOM ? name : at->title);
}

derived *derive(const column *source, const char *name, int columns)
{
    sheet *from = source->from;
    derived **link = &from->extras;
    while (*link && !(name && (*link)->name && strcmp((*link)->name, name) == 0))
        link = &(*link)->next;
    if (*link)
        return *link;
    size_t count = (size_t)from->count * (size_t)columns;
    derived *added = scratch(from->input, 1, sizeof *added);
    double *values = scratch(from->input, count, sizeof *values);
    if (!added || !values)
        return NULL;
    for (size_t i = 0; i < count; i++)
        values[i] = NAN;
    *added = (derived){name ? keep_text(from, "%s", name) : NULL, spell(source, name),
                       from->roles == stop_roles ? AILS_PER_NODE : AILS_PER_TYPE, columns, values};

    return *link = added;
}

static bool add_if_any(const sheet *from, const derived *data, const int *picks, int count)
{
    size_t width = (size_t)data->columns;
    double *picked = scratch(from->input, (size_t)count * width, sizeof *picked);
    bool any = false;
    for (size_t i = 0; picked && i < (size_t)count * width; i++) {
        picked[i] = data->values[picks ? (size_t)picks[i / width] * width + i % width : i];
        any |= !isnan(picked[i]);
    }
    return picked && (!any || add_data(from->input, enter_row(from, AILS_HEADER), data->name,
                                       data->spelling, data->shape, data->columns, picked));
}

bool add_column_data(const sheet *from, ails_data_shape shape, const int *picks, int count)
{
    for (const column *at = from->columns; at < from->end; at++) {
        derived data = {at->data, spell(at, at->data), shape, 1, at->values};
        if (at->values && !add_if_any(from, &data, picks, count))
            return false;
    }
    for (const derived *data = from->extras; data; data = data->next)
        if (data->name && !add_if_any(from, data, picks, count))
            return false;
    return true;
}
