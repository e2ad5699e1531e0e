/* The fleet of a VRPLIB file. It comes in units: kinds (CAPACITIES), single vehicles (sections with
 * a row for each), or one unit for all (CAPACITY). Single vehicles that are equal merge. */
#include "vrplib.h"

#include <stdlib.h>
#include <string.h>

/* The first columns of a fleet; named data follows. */
enum {
    CAPACITY,
    FIXED_COST,
    RATE,
    DEPOT,
    END_DEPOT,
    OPEN,
    ACCESS, /* this and the next are lists of nodes */
    RELOAD,
    FIRST_NAMED
};

static const char *const column_names[FIRST_NAMED] = {"capacity",
                                                      "vehicles_fixed_cost",
                                                      "vehicles_unit_distance_cost",
                                                      "vehicles_depot",
                                                      "vehicles_end_depot",
                                                      "vehicles_open",
                                                      "vehicles_allowed_clients",
                                                      "vehicles_reload_depot"};

/* One thing that the file says about every unit. */
typedef struct column {
    entry *source; /* NULL where it says nothing */
    row *units;    /* the values by unit, without the id */
} column;

typedef struct fleet {
    vrplib *file;
    column columns[FIRST_NAMED + MAX_ENTRIES];
    int column_count;
    int unit_count;
    int *type_unit; /* the first unit of each type */
} fleet;

static double value_of(const fleet *all, int index, int unit, double absent)
{
    const column *found = &all->columns[index];
    return found->source ? found->units[unit].values[0] : absent;
}

static long line_of(const fleet *all, int index, int unit)
{
    const column *found = &all->columns[index];
    return found->source ? found->units[unit].line : 0;
}

/* How many numbers a unit has in one of the first columns. */
static int width_of(const fleet *all, const column *which)
{
    return which == &all->columns[CAPACITY] ? all->file->measures : 1;
}

/* A list with one number for each kind, or a keyword with the value of all units. */
static bool read_list(fleet *all, column *list, bool shared)
{
    int width = width_of(all, list);
    if (width > 1 && !shared)
        return fail_at(all->file->input, list->source->line,
                       "%s cannot hold the %d measures of load; use CAPACITY_SECTION",
                       list->source->spelling, width);
    const rows *numbers = entry_rows(all->file, list->source);
    if (!numbers)
        return false;
    size_t expected = (size_t)(shared ? width : all->unit_count);
    if (numbers->value_count != expected)
        return fail_lacking(all->file, list->source, "%s has %zu numbers, but should have %zu%s",
                            list->source->spelling, numbers->value_count, expected,
                            width > 1 ? ", one for each measure of load" : "");
    list->units = scratch(all->file->input, (size_t)all->unit_count, sizeof *list->units);
    for (int unit = 0; list->units && unit < all->unit_count; unit++)
        list->units[unit] =
            (row){numbers->values + (shared ? 0 : unit), width, numbers->at[0].line};
    return list->units != NULL;
}

static int compare_numbers(const void *left, const void *right)
{
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

static bool to_depot(vrplib *file, long line, double id, int *place)
{
    if (!to_place(file, line, id, place))
        return false;
    const ails_place *found = ails_place_at(file->input->draft, *place);
    return found->depot || fail_at(file->input, line, "node %s is not a depot", found->label);
}

/* Sorts a list of nodes, so that equal lists compare equal. */
static bool sort_nodes(fleet *all, row *unit, bool depots)
{
    int place;
    for (int i = 0; i < unit->count; i++)
        if (!(depots ? to_depot : to_place)(all->file, unit->line, unit->values[i], &place))
            return false;
    qsort((double *)unit->values, (size_t)unit->count, sizeof(double), compare_numbers);
    return true;
}

static bool read_section(fleet *all, int index)
{
    reader *input = all->file->input;
    column *section = &all->columns[index];
    const rows *numbers = entry_rows(all->file, section->source);
    if (!numbers)
        return false;
    if (numbers->count < all->unit_count)
        return fail_lacking(all->file, section->source, "%s has rows for %d of the %d vehicles",
                            section->source->spelling, numbers->count, all->unit_count);
    int base = lowest_id(numbers->at, numbers->count) > 0;
    const row **by_id =
        index_rows(input, numbers->at, numbers->count, base, all->unit_count, "vehicle");
    section->units = scratch(input, (size_t)all->unit_count, sizeof *section->units);
    if (!by_id || !section->units)
        return false;
    for (int unit = 0; unit < all->unit_count; unit++) {
        const row *given = by_id[unit];
        section->units[unit] = (row){given->values + 1, given->count - 1, given->line};
        int width = index < FIRST_NAMED ? 1 + width_of(all, section) : by_id[0]->count;
        if (index == ACCESS || index == RELOAD
                ? !sort_nodes(all, &section->units[unit], index == RELOAD)
                : !check_width(input, given, width,
                               index == CAPACITY
                                   ? "the vehicle, then a capacity for each measure of the demands"
                                   : "the vehicle, then its value"))
            return false;
        if (is_listed("vehicles_time_window", section->source->name.text) && given->count == 3 &&
            given->values[2] < given->values[1])
            return fail_at(input, given->line, "the vehicle's hours end before they start");
    }
    return true;
}

/* Finds the entries about vehicles, and returns the first that has a row for each. */
static entry *find_columns(fleet *all)
{
    vrplib *file = all->file;
    for (int i = 0; i < FIRST_NAMED; i++)
        all->columns[i].source = find_entry(file, column_names[i]);
    all->column_count = FIRST_NAMED;
    for (entry *at = file->entries; at < file->entries + file->entry_count; at++)
        if (!at->used && at->section && strncmp(at->name.text, "vehicles_", 9) == 0 &&
            !is_listed("vehicles_available", at->name.text)) {
            at->used = true;
            all->columns[all->column_count++].source = at;
        }
    for (int i = 0; i < all->column_count; i++)
        if (all->columns[i].source && all->columns[i].source->section)
            return all->columns[i].source;
    return NULL;
}

static bool read_columns(fleet *all)
{
    for (int i = 0; i < all->column_count; i++) {
        column *next = &all->columns[i];
        if (!next->source || next->units)
            continue;
        if (i == ACCESS || next->source->section ? !read_section(all, i)
                                                 : !read_list(all, next, true))
            return false;
    }
    return true;
}

static bool add_unit(fleet *all, int unit, int count, int depot)
{
    reader *input = all->file->input;
    double scale = all->file->cost_scale;
    double open = value_of(all, OPEN, unit, all->file->open);
    if (open != 0 && open != 1)
        return fail_at(input, line_of(all, OPEN, unit), "VEHICLES_OPEN is 0 or 1");
    for (int i = CAPACITY; i <= RATE; i++) {
        const entry *source = all->columns[i].source;
        double value = value_of(all, i, unit, 0) / (i == CAPACITY ? 1 : scale);
        if (source && !(value >= 0 && value <= AILS_MAX_MAGNITUDE))
            return fail_at(input, line_of(all, i, unit), "the value in %s is %s", source->spelling,
                           isnan(value) ? "missing"
                           : value < 0  ? "negative"
                                        : "above the limit of 1e15");
    }
    ails_vehicle_spec spec = {.capacity = value_of(all, CAPACITY, unit, 1),
                              .fixed_cost = value_of(all, FIXED_COST, unit, 0) / scale,
                              .rate = value_of(all, RATE, unit, 1) / scale,
                              .count = count,
                              .depot = depot,
                              .open = open == 1};
    if (!add_type(input, line_of(all, CAPACITY, unit), spec))
        return false;
    all->type_unit[input->draft->type_count - 1] = unit;
    int end;
    double end_id = value_of(all, END_DEPOT, unit, NAN);
    if (!isnan(end_id) && to_depot(all->file, line_of(all, END_DEPOT, unit), end_id, &end))
        ails_set_end_depot(at_line(input, line_of(all, END_DEPOT, unit)),
                           input->draft->type_count - 1, end);
    return ails_builder_ok(input->builder);
}

/* Adds a unit's type at its depot. Unlimited vehicles without one are at every depot. Others that
 * may reload start at the first, as in PyVRP. */
static bool add_at_depot(fleet *all, int unit, int count)
{
    reader *input = all->file->input;
    const ails_instance *draft = input->draft;
    if (all->columns[DEPOT].source) {
        int place;
        return to_depot(all->file, line_of(all, DEPOT, unit), value_of(all, DEPOT, unit, 0),
                        &place) &&
               add_unit(all, unit, count, place);
    }
    if (draft->depot_count == 1 || (count != AILS_UNLIMITED && all->columns[RELOAD].source))
        return add_unit(all, unit, count, -1);
    if (count != AILS_UNLIMITED)
        return fail_lacking(all->file, NULL,
                            "there are %d depots, but no VEHICLES_DEPOT_SECTION "
                            "says where each vehicle starts",
                            draft->depot_count);
    for (int place = 0; place < all->file->dimension; place++)
        if (ails_place_at(draft, place)->depot && !add_unit(all, unit, count, place))
            return false;
    return true;
}

static bool read_kinds(fleet *all, entry *capacities)
{
    vrplib *file = all->file;
    const char *const names[] = {"CAPACITIES", "FIXED_COSTS", "VARIABLE_COSTS",
                                 "NUMBER_OF_VEHICLES"};
    column counts = {find_entry(file, "vehicles_available|number_of_vehicles")};
    entry *lists[] = {capacities, find_entry(file, "fixed_costs"),
                      find_entry(file, "cost_coefficients|variable_costs"), counts.source};
    entry *kinds = find_entry(file, "vehicle_kinds");
    const rows *sizes = entry_rows(file, capacities);
    double number = sizes ? (double)sizes->value_count : 0;
    if (!sizes || (kinds && !entry_number(file, kinds, &number)) ||
        !to_count(file->input, (kinds ? kinds : capacities)->line, number, AILS_MAX_TYPES,
                  "the number of vehicle kinds", &all->unit_count))
        return false;
    for (int i = 0; i < 4; i++) {
        column *list = i <= RATE ? &all->columns[i] : &counts;
        if (!lists[i] && !file->ended)
            return fail_lacking(file, NULL, "there is neither %s nor EOF", names[i]);
        if (!lists[i])
            continue;
        if (list->source && list->source != lists[i] && (i != CAPACITY || list->source->section))
            return fail_at(file->input, list->source->line, "%s says the same as %s; keep one",
                           list->source->spelling, lists[i]->spelling);
        list->source = lists[i];
        if (!read_list(all, list, false))
            return false;
    }
    if (!read_columns(all))
        return false;
    for (int unit = 0; unit < all->unit_count; unit++) {
        int count = AILS_UNLIMITED;
        if (counts.source && !to_vehicle_count(file->input, counts.units[unit].line,
                                               counts.units[unit].values[0], &count))
            return false;
        if (!add_at_depot(all, unit, count))
            return false;
    }
    return true;
}

static bool same_units(const fleet *all, int one, int other)
{
    for (const column *at = all->columns; at < all->columns + all->column_count; at++)
        if (at->source && (at->units[one].count != at->units[other].count ||
                           memcmp(at->units[one].values, at->units[other].values,
                                  (size_t)at->units[one].count * sizeof(double)) != 0))
            return false;
    return true;
}

static bool read_vehicles(fleet *all, entry *first_section, entry *vehicles)
{
    reader *input = all->file->input;
    const rows *listed = entry_rows(all->file, first_section);
    double number = listed ? listed->count : 0;
    if (!listed || (vehicles && !entry_number(all->file, vehicles, &number)) ||
        !to_count(input, (vehicles ? vehicles : first_section)->line, number, AILS_MAX_CUSTOMERS,
                  "the number of vehicles", &all->unit_count))
        return false;
    if (listed->count < all->unit_count)
        return fail_lacking(all->file, first_section, "%s has rows for %d of the %d vehicles",
                            first_section->spelling, listed->count, all->unit_count);
    if (!read_columns(all))
        return false;
    for (int unit = 0; unit < all->unit_count; unit++) {
        /* From the newest type back, since equal vehicles mostly follow each other. */
        int type = input->draft->type_count - 1;
        while (type >= 0 && !same_units(all, unit, all->type_unit[type]))
            type--;
        if (type < 0) {
            if (!add_at_depot(all, unit, 0))
                return false;
            type = input->draft->type_count - 1;
        }
        ails_add_vehicle(input->builder, type, NULL);
    }
    return ails_builder_ok(input->builder);
}

static bool read_one_unit(fleet *all, entry *vehicles)
{
    double number;
    int count = all->file->unloaded ? 1 : AILS_UNLIMITED;
    all->unit_count = 1;
    if (vehicles && !(entry_number(all->file, vehicles, &number) &&
                      to_vehicle_count(all->file->input, vehicles->line, number, &count)))
        return false;
    return read_columns(all) && add_at_depot(all, 0, count);
}

static bool add_node_lists(fleet *all, int index)
{
    reader *input = all->file->input;
    const column *access = &all->columns[index];
    double *table = new_access_table(input, access->source->line);
    if (!table)
        return false;
    for (int t = 0; t < input->draft->type_count; t++) {
        double *allowed = table + (size_t)t * (size_t)all->file->dimension;
        row *listed = &access->units[all->type_unit[t]];
        if (!access->source->section && !sort_nodes(all, listed, index == RELOAD))
            return false;
        for (int place = 0; place < all->file->dimension; place++)
            allowed[place] = index == ACCESS && ails_place_at(input->draft, place)->depot;
        for (int i = 0; i < listed->count; i++)
            allowed[(int)listed->values[i] - all->file->base] = 1;
    }
    return add_data(input, access->source->line, column_names[index], access->source->spelling,
                    AILS_PER_TYPE_NODE, 0, table);
}

/* Takes `columns` of each type's numbers, from `first` on. */
static bool add_type_data(fleet *all, const column *data, const char *name, int first, int columns)
{
    reader *input = all->file->input;
    size_t types = (size_t)input->draft->type_count, width = (size_t)columns;
    double *values = scratch(input, types * width, sizeof *values);
    if (!values)
        return false;
    for (size_t t = 0; t < types; t++)
        memcpy(values + t * width, data->units[all->type_unit[t]].values + first,
               width * sizeof *values);
    return add_data(input, data->source->line, name, data->source->spelling, AILS_PER_TYPE, columns,
                    values);
}

static bool read_types(fleet *all)
{
    vrplib *file = all->file;
    entry *first_section = find_columns(all);
    entry *capacities = find_entry(file, "capacities");
    file->mixed |= capacities || first_section;
    if (capacities) {
        find_entry(file, "vehicles"); /* a leftover, which the kinds override */
        return read_kinds(all, capacities);
    }
    for (const entry *at = file->entries; at < file->entries + file->entry_count; at++)
        if (is_listed("vehicle_kinds|fixed_costs|cost_coefficients|variable_costs", at->name.text))
            return fail_lacking(file, NULL, "there is %s, but no CAPACITIES", at->spelling);
    if (!all->columns[CAPACITY].source && !file->unloaded)
        return fail_lacking(file, NULL, "there is no CAPACITY, CAPACITY_SECTION or CAPACITIES");
    entry *vehicles = find_entry(file, "vehicles|vehicles_available|number_of_vehicles|salesmen");
    return first_section ? read_vehicles(all, first_section, vehicles)
                         : read_one_unit(all, vehicles);
}

bool read_vrplib_fleet(vrplib *file)
{
    fleet all = {file, .type_unit = scratch(file->input, AILS_MAX_TYPES, sizeof(int))};
    if (!all.type_unit || !read_types(&all))
        return false;
    for (int i = ACCESS; i <= RELOAD; i++)
        if (all.columns[i].source && !add_node_lists(&all, i))
            return false;
    for (int measure = 1; measure < file->measures; measure++) {
        char name[NAME_ROOM];
        snprintf(name, sizeof name, "vehicles_capacity_%d", measure + 1);
        if (!add_type_data(&all, &all.columns[CAPACITY], name, measure, 1))
            return false;
    }
    for (const column *at = all.columns + FIRST_NAMED; at < all.columns + all.column_count; at++)
        if (!add_type_data(&all, at, at->source->name.text, 0,
                           file->input->draft->type_count ? at->units[0].count : 0))
            return false;
    return true;
}
