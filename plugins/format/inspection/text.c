/* The report in words, with amounts and times as the input writes them. */
#include "../../common/text/words.h"
#include "../../common/writing/depots.h"
#include "inspection.h"

#include <string.h>

enum {
    HEADING_WIDTH = 24,
    ROLE_WIDTH = 18,
    SHOWN_TYPES = 10
};

/* Empty if the member is no text. */
static const char *text_of(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

/* Pads by letters, not bytes. Control characters of the input must not reach the terminal. */
static void print_text(FILE *stream, const char *text, int width)
{
    for (; *text; text++) {
        fputc((unsigned char)*text < ' ' ? ' ' : *text, stream);
        width -= (*text & 0xc0) != 0x80;
    }
    fprintf(stream, "%*s", width > 0 ? width : 0, "");
}

static void print_column(FILE *stream, const json_t *column)
{
    const char *heading = text_of(column, "heading"), *role = text_of(column, "role");
    const char *unit = text_of(column, "unit"), *kept = text_of(column, "kept_in");
    double factor = json_number_value(json_object_get(column, "factor"));
    fputs("  ", stream);
    print_text(stream, *heading ? heading : "(no heading)", HEADING_WIDTH);
    fputc(' ', stream);
    if (*role)
        print_text(stream, role, *kept ? ROLE_WIDTH : 0);
    else
        fprintf(stream, "%s%s", *text_of(column, "data") ? "named data " : "passed over",
                text_of(column, "data"));
    if (!*role || !*kept)
        return;
    fputs(!*unit ? " kept in " : strncmp(unit, "per ", 4) == 0 ? " " : " in ", stream);
    print_text(stream, *unit ? unit : kept, 0);
    if (factor > 0 && factor != 1)
        fprintf(stream, ", converted to %s at %s to one", kept,
                ails_format_decimals(factor, 0, 9).text);
}

static void print_columns(FILE *stream, const json_t *columns)
{
    for (size_t i = 0; i < json_array_size(columns); i++) {
        const char *file = text_of(json_array_get(columns, i), "file");
        if (i == 0 || strcmp(file, text_of(json_array_get(columns, i - 1), "file")) != 0) {
            fputs("\nColumns of ", stream);
            print_text(stream, file, 0);
            fputc('\n', stream);
        }
        print_column(stream, json_array_get(columns, i));
        fputc('\n', stream);
    }
}

static bool is_of_windows(const char *key)
{
    return strstr(key, "time_window") || is_listed("opening_hours|vehicles_break_window", key);
}

/* What ails_format_amount calls the quantity of a member or of named data. */
static const char *quantity_of(const char *key)
{
    if (is_of_windows(key) || is_listed("release_time|traffic_period", key))
        return "time";
    if (strstr(key, "service_time") == key || strstr(key, "setup_time") == key ||
        is_listed("vehicles_max_duration|vehicles_reload_time|vehicles_overtime_after|"
                  "vehicles_max_driving_time|vehicles_break_length|vehicles_break_after_driving|"
                  "vehicles_break_after_work",
                  key))
        return "duration";
    if (is_listed("capacity|pickup", key))
        return "demand";
    bool load = strncmp(key, "pickup_", 7) == 0 || strncmp(key, "shipment_", 9) == 0 ||
                is_listed("vehicles_volume", key);
    return load ? strchr(key, '_') + 1 : key;
}

static void print_single(FILE *stream, const ails_instance *instance, const char *quantity,
                         const json_t *value)
{
    if (instance->clock && is_listed("speed|vehicles_speed", quantity))
        fprintf(stream, "%s an hour",
                ails_format_amount(instance, "distance", 60 * json_number_value(value)).text);
    else if (json_is_number(value))
        print_text(stream, ails_format_amount(instance, quantity, json_number_value(value)).text,
                   0);
    else
        print_text(stream, json_is_string(value) ? json_string_value(value) : "any", 0);
}

static void print_value(FILE *stream, const ails_instance *instance, const char *key,
                        const json_t *value)
{
    const char *quantity = quantity_of(key), *gap = "";
    if (!json_is_array(value))
        print_single(stream, instance, quantity, value);
    for (size_t i = 0; i < json_array_size(value); i++) {
        /* Blank windows only fill up a row. */
        if (is_of_windows(key) && json_is_null(json_array_get(value, i - i % 2)) &&
            json_is_null(json_array_get(value, i - i % 2 + 1)))
            continue;
        fputs(is_of_windows(key) && i % 2 ? " to " : gap, stream);
        gap = " | ";
        print_single(stream, instance, quantity, json_array_get(value, i));
    }
}

/* "KEY VALUE" for each member that says something. `gap` goes before the next. */
static void print_members(FILE *stream, const ails_instance *instance, json_t *object,
                          const char **gap)
{
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value)
    {
        bool empty = json_is_array(value) && json_array_size(value) == 0;
        bool telling = json_is_null(value) ? is_listed("count|end_depot", key)
                                           : !empty || is_listed("allowed_vehicles", key);
        if (!telling || json_is_object(value) || is_listed("id|name", key))
            continue;
        bool of_vehicles = strncmp(key, "vehicles_", strlen("vehicles_")) == 0;
        fprintf(stream, "%s%s ", *gap, key + (of_vehicles ? strlen("vehicles_") : 0));
        *gap = ", ";
        if (empty || (json_is_null(value) && is_listed("end_depot", key)))
            fputs("none", stream);
        else
            print_value(stream, instance, key, value);
    }
}

/* A line for each of the first stops or types. */
static void print_items(FILE *stream, const ails_instance *instance, const json_t *items)
{
    for (size_t i = 0; i < json_array_size(items) && i < SHOWN_TYPES; i++) {
        json_t *item = json_array_get(items, i);
        const char *id = text_of(item, "id"), *name = text_of(item, "name"), *gap = ": ";
        fputs("  ", stream);
        print_text(stream, *id ? id : name, 0);
        if (*id && *name && strcmp(id, name) != 0) {
            fputs(" (", stream);
            print_text(stream, name, 0);
            fputc(')', stream);
        }
        print_members(stream, instance, item, &gap);
        print_members(stream, instance, json_object_get(item, "data"), &gap);
        fputc('\n', stream);
    }
    if (json_array_size(items) > SHOWN_TYPES)
        fprintf(stream, "  and %zu more, which --json lists\n",
                json_array_size(items) - SHOWN_TYPES);
}

static void print_total(FILE *stream, const ails_instance *instance, const json_t *total)
{
    static const char *const ways[] = {"delivered", "collected", "shipped"};
    const char *measure = text_of(total, "measure");
    const json_t *room = json_object_get(total, "capacity");
    double most = 0;
    fprintf(stream, "  %s:", measure);
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        double amount = json_number_value(json_object_get(total, ways[i]));
        if (i == 0 || amount > 0)
            fprintf(stream, "%s %s %s", i ? "," : "",
                    ails_format_amount(instance, measure, amount).text, ways[i]);
        most = i < 2 ? fmax(most, amount) : most; /* shipments come and go */
    }
    if (json_is_null(room))
        fputs("; the fleet has no limit\n", stream);
    else
        fprintf(stream, "; the fleet holds %s at once%s\n",
                ails_format_amount(instance, measure, json_number_value(room)).text,
                most > json_number_value(room) ? ", which is less" : "");
}

static void print_rules(FILE *stream, const ails_instance *instance, const json_t *report)
{
    const json_t *rules = json_object_get(report, "rules");
    if (rules)
        fputs("\nRules that are awake\n", stream);
    if (*text_of(report, "cost_model"))
        fprintf(stream, "  %-*s capacities, and the cost model\n", HEADING_WIDTH,
                text_of(report, "cost_model"));
    for (size_t i = 0; i < json_array_size(rules); i++) {
        const json_t *rule = json_array_get(rules, i), *data = json_object_get(rule, "data");
        fprintf(stream, "  %-*s", json_array_size(data) ? HEADING_WIDTH : 0, text_of(rule, "name"));
        json_t *printed = json_object();
        for (size_t k = 0; k < json_array_size(data); k++) {
            const char *spelling =
                ails_find_data(instance, json_string_value(json_array_get(data, k)))->spelling;
            if (json_object_get(printed, spelling))
                continue;
            json_object_set_new_nocheck(printed, spelling, json_true());
            fputs(k ? ", " : " ", stream);
            print_text(stream, spelling, 0);
        }
        json_decref(printed);
        fputc('\n', stream);
    }
}

void print_report(FILE *stream, const json_t *report, const ails_instance *instance)
{
    const json_t *notes = json_object_get(report, "notes"),
                 *totals = json_object_get(report, "totals");
    if (!instance && json_array_size(json_object_get(report, "columns")) == 0)
        return;
    print_text(stream,
               instance ? instance->name : "The input was refused, after this much was read.", 0);
    int stations = instance ? station_count(instance) : 0;
    if (instance)
        fprintf(stream, ": %d customer%s, %d depot%s", instance->customer_count,
                instance->customer_count == 1 ? "" : "s", instance->depot_count - stations,
                instance->depot_count - stations == 1 ? "" : "s");
    if (stations > 0)
        fprintf(stream, ", %d charging station%s", stations, stations == 1 ? "" : "s");
    if (instance)
        fprintf(stream, "; distances: %s%s; times %s", text_of(report, "metric"),
                instance->truncated ? ", cut to one decimal"
                : instance->rounded ? ", rounded"
                                    : "",
                instance->clock ? "by the clock" : "as plain numbers");
    const char *gap = "; ";
    print_members(stream, instance, json_object_get(report, "data"), &gap);
    fputc('\n', stream);
    print_columns(stream, json_object_get(report, "columns"));
    for (size_t i = 0; i < json_array_size(notes); i++) {
        fputs(i ? "  " : "\nNotes\n  ", stream);
        print_text(stream, json_string_value(json_array_get(notes, i)), 0);
        fputc('\n', stream);
    }
    if (!instance)
        return;
    print_rules(stream, instance, report);
    fputs("\nTotals\n", stream);
    for (size_t i = 0; i < json_array_size(totals); i++)
        print_total(stream, instance, json_array_get(totals, i));
    fputs("\nFleet\n", stream);
    print_items(stream, instance, json_object_get(report, "fleet"));
    fputs("\nThe first stops\n", stream);
    print_items(stream, instance, json_object_get(report, "stops"));
}
