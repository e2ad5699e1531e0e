/* Which vehicles may visit a stop: those that it names, and those of the depot that it names. */
#include "csv.h"

#include <string.h>

static bool spells(const char *name, span text, bool exactly)
{
    if (exactly)
        return strlen(name) == span_length(text) && memcmp(name, text.begin, strlen(name)) == 0;
    return is_listed(to_plain_name(whole_span(name)).text, to_plain_name(text).text);
}

/* A row without a name goes by its number. */
static bool is_called(const csv_input *csv, int vehicle, span text, bool exactly)
{
    const char *name = csv->vehicles[vehicle].name;
    return spells(name ? name : ails_format_number(vehicle + 1).text, text, exactly) ||
           (csv->single && spells(role_cell(&csv->fleet, vehicle, FLEET_PLATE), text, exactly));
}

bool names_vehicle(const csv_input *csv, const char *text)
{
    span first = {text, text + strcspn(text, "|,;+/")};
    for (int vehicle = 0; vehicle < csv->fleet.count; vehicle++)
        if (is_called(csv, vehicle, first, false))
            return true;
    return false;
}

static bool *barred_at(const csv_input *csv, int vehicle, int place)
{
    return &csv->barred[(size_t)vehicle * (size_t)csv->stops.count + (size_t)place];
}

/* Opens a stop to every vehicle of this name; failing that, ignoring case and spacing. */
static bool admit(const csv_input *csv, int place, span name)
{
    bool found = false;
    for (int exactly = 1; exactly >= 0 && !found && span_length(name); exactly--)
        for (int vehicle = 0; vehicle < csv->fleet.count; vehicle++)
            if (is_called(csv, vehicle, name, exactly)) {
                *barred_at(csv, vehicle, place) = false;
                found = true;
            }
    return found;
}

static bool begin_barring(csv_input *csv, int place)
{
    size_t count = (size_t)csv->fleet.count * (size_t)csv->stops.count;
    if (count > (size_t)AILS_MAX_MATRIX_PLACES * AILS_MAX_MATRIX_PLACES)
        return fail_at(csv->input, enter_row(&csv->stops, place),
                       "with site access, vehicles times stops may be %d squared at most",
                       AILS_MAX_MATRIX_PLACES);
    csv->barred = csv->barred ? csv->barred : scratch(csv->input, count, sizeof(bool));
    return csv->barred != NULL;
}

static bool read_allowed(csv_input *csv, int place, const column *at)
{
    const char *cell = cell_at(&csv->stops, place, at);
    bool all = read_absence(cell, &(double){0}) ||
               is_listed("all|any", to_plain_name(whole_span(cell)).text);
    /* "None" is no blank here. */
    all = all && !is_listed("none", to_plain_name(whole_span(cell)).text);
    if (!*cell || (all && !names_vehicle(csv, cell)))
        return true;
    if (!begin_barring(csv, place))
        return false;
    for (int vehicle = 0; vehicle < csv->fleet.count; vehicle++)
        *barred_at(csv, vehicle, place) = true;
    if (admit(csv, place, whole_span(cell)))
        return true;
    for (; *cell; cell += strspn(cell, "|,;+/ ")) {
        span name = {cell, cell + strcspn(cell, "|,;+/")};
        cell = name.end;
        while (span_length(name) && name.end[-1] == ' ')
            name.end--;
        if (!admit(csv, place, name))
            return refuse_column(&csv->stops, place, at, ": the fleet has no vehicle type \"%.*s\"",
                                 SHOWN(name));
    }
    return true;
}

static bool read_served_from(csv_input *csv, int place, const column *at)
{
    const char *cell = cell_at(&csv->stops, place, at);
    int depot = find_stop(csv, cell);
    if (depot < 0 && (read_absence(cell, &(double){0}) ||
                      is_listed("any|all|either", to_plain_name(whole_span(cell)).text)))
        return true;
    if (depot < 0 || !ails_place_at(csv->input->draft, depot)->depot)
        return refuse_column(&csv->stops, place, at, ": \"%s\" is not the id or name of a depot",
                             cell);
    if (csv->input->draft->depot_count == 1)
        return true;
    if (!begin_barring(csv, place))
        return false;
    for (int vehicle = 0; vehicle < csv->fleet.count; vehicle++)
        *barred_at(csv, vehicle, place) |= csv->vehicles[vehicle].depot != depot;
    return true;
}

bool read_access(csv_input *csv)
{
    const column *allowed = column_of(&csv->stops, STOP_ACCESS);
    const column *served = column_of(&csv->stops, STOP_SERVED_FROM);
    for (int place = 0; place < csv->stops.count; place++)
        if ((allowed && !read_allowed(csv, place, allowed)) ||
            (served && !read_served_from(csv, place, served)))
            return false;
    return true;
}
