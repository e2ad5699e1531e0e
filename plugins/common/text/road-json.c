#include "road-json.h"

#include <jansson.h>
#include <string.h>

bool is_json(const char *text)
{
    text += strspn(text, " \t\n");
    return *text == '{' || (*text == '[' && text[1 + strspn(text + 1, " \t\n")] == '[');
}

/* The first of two members that an object has. */
static json_t *either(const json_t *object, const char *key, const char *other)
{
    json_t *value = json_object_get(object, key);
    return value ? value : json_object_get(object, other);
}

/* An entry is a number, or an object with both figures, each perhaps as {"value": NUMBER}. */
static const json_t *figure_of(const json_t *entry, bool times)
{
    if (!json_is_object(entry))
        return entry;
    entry = times ? either(entry, "duration", "time") : json_object_get(entry, "distance");
    return json_is_object(entry) ? json_object_get(entry, "value") : entry ? entry : json_null();
}

static const json_t *row_at(const json_t *rows, size_t from)
{
    const json_t *row = json_array_get(rows, from);
    return json_is_object(row) ? json_object_get(row, "elements") : row;
}

static bool write_rows(FILE *stream, const json_t *rows, bool times, ails_error *error)
{
    size_t size = json_array_size(rows);
    for (size_t from = 0; from < size; from++) {
        const json_t *row = row_at(rows, from);
        if (json_array_size(row) != size)
            return ails_error_set(error, NULL, 0,
                                  "there are %zu rows, but row %zu has %zu entries; ask for the "
                                  "table from all stops to all stops",
                                  size, from + 1, json_array_size(row));
        for (size_t to = 0; to < size; to++) {
            const json_t *figure = figure_of(json_array_get(row, to), times);
            double value = json_number_value(figure);
            if (!json_is_null(figure) && (!json_is_number(figure) || (value < 0 && value != -1)))
                return ails_error_set(error, NULL, 0,
                                      "entry %zu of row %zu is neither null nor a number from 0 up",
                                      to + 1, from + 1);
            fputs(json_is_null(figure) ? "null" : ails_format_number(value).text, stream);
            fputc(to + 1 < size ? ',' : '\n', stream);
        }
    }
    return true;
}

static const json_t *find_rows(const json_t *root, bool times)
{
    if (json_is_array(root))
        return times ? NULL : root;
    const json_t *inner = either(root, "sources_to_targets", "rows");
    if (json_is_array(inner))
        return inner;
    root = inner ? inner : root;
    return times ? either(root, "durations", "times") : json_object_get(root, "distances");
}

/* Metres, unless the answer says otherwise. */
static unit find_length(const json_t *root)
{
    const json_t *query = json_object_get(json_object_get(root, "metadata"), "query");
    const char *name = json_string_value(either(query ? query : root, "distance_units", "units"));
    unit named = read_measure(name ? name : "").of;
    return named.kind == LENGTH ? named : read_measure("m").of;
}

/* Entries that are objects may all lack one of the two figures. */
static bool has_figures(const json_t *rows, bool times)
{
    for (size_t from = 0; from < json_array_size(rows); from++) {
        const json_t *row = row_at(rows, from);
        for (size_t to = 0; to < json_array_size(row); to++)
            if (!json_is_null(figure_of(json_array_get(row, to), times)))
                return true;
    }
    return false;
}

static bool take_table(const json_t *root, bool times, road_table *table, ails_error *error)
{
    const json_t *rows = find_rows(root, times);
    if (!has_figures(rows, times))
        return true;
    if (!json_is_array(root))
        table->unit = times ? read_measure("s").of : find_length(root);
    FILE *stream = open_memstream(&table->rows, &(size_t){0});
    ails_error_set(error, NULL, 0, "out of memory");
    bool written = stream && write_rows(stream, rows, times, error);
    return stream && fclose(stream) == 0 && written;
}

bool read_road_json(const char *file, const char *text, road_table tables[2], ails_error *error)
{
    json_error_t fault;
    json_t *root = json_loads(text, JSON_DECODE_INT_AS_REAL, &fault);
    if (!root)
        return ails_error_set(error, file, fault.line, "this is not valid JSON: %s", fault.text);
    ails_error cause;
    bool taken =
        take_table(root, false, &tables[0], &cause) && take_table(root, true, &tables[1], &cause);
    const char *said = json_string_value(either(root, "message", "error"));
    if (taken && !tables[0].rows && !tables[1].rows)
        taken =
            ails_error_set(&cause, NULL, 0, "there is no table \"distances\" or \"durations\"%s%s",
                           said ? "; the road engine says: " : "", said ? said : "");
    json_decref(root);
    return taken || ails_error_set(error, file, 0, "%s", cause.message);
}
