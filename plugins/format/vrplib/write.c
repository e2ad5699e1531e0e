#include "write.h"

#include "../../common/writing/plan-view.h"
#include "../../common/text/words.h"

#include <string.h>

static void write_number(FILE *stream, const char *before, double number)
{
    fputs(before, stream);
    fputs(isnan(number) ? "-" : ails_format_number(number).text, stream);
}

/* How many rows a type has in a section about vehicles. */
static int rows_of_type(const ails_instance *instance, fleet_form form, int type)
{
    int count = instance->types[type]->count;
    if (form == BY_KIND)
        return 1;
    return count == AILS_UNLIMITED ? (int)fmax(1, instance->customer_count) : count;
}

static long long fleet_rows(const ails_instance *instance, fleet_form form)
{
    long long count = 0;
    for (int t = 0; t < instance->type_count; t++)
        count += rows_of_type(instance, form, t);
    return count;
}

static void write_header(FILE *stream, const ails_instance *instance, fleet_form form)
{
    static const char *const metrics[] = {METRIC_NAMES};
    const char *name = instance->name;
    if (*name)
        fprintf(stream, "NAME : %.*s\n", (int)strcspn(name, "\r\n"), name);
    fprintf(stream, "TYPE : HFVRP\nDIMENSION : %d\n%s : %lld\nEDGE_WEIGHT_TYPE : %s\n",
            place_count(instance), form == BY_KIND ? "VEHICLE_KINDS" : "VEHICLES",
            fleet_rows(instance, form), metrics[instance->metric]);
    if (instance->metric == AILS_MATRIX)
        fputs("EDGE_WEIGHT_FORMAT : FULL_MATRIX\n", stream);
    if (instance->rounded)
        fputs("ROUNDING : NEAREST\n", stream);
    if (instance->truncated)
        fputs("ROUNDING : DIMACS\n", stream);
}

static void write_matrix(FILE *stream, const ails_instance *instance, const double *matrix)
{
    for (int from = 0; from < place_count(instance); from++) {
        const double *values =
            matrix + (size_t)ails_place_node(instance, from) * (size_t)instance->node_count;
        for (int to = 0; to < place_count(instance); to++)
            write_number(stream, to ? " " : "", values[ails_place_node(instance, to)]);
        fputc('\n', stream);
    }
}

static void write_row(FILE *stream, const double *values, int row_index, int columns)
{
    for (int column = 0; column < columns; column++)
        write_number(stream, " ", values[(size_t)row_index * (size_t)columns + (size_t)column]);
    fputc('\n', stream);
}

static void write_by_node(FILE *stream, const ails_instance *instance, const double *values,
                          int columns)
{
    for (int place = 0; place < place_count(instance); place++) {
        fprintf(stream, "%d", place + 1);
        write_row(stream, values, ails_place_node(instance, place), columns);
    }
}

/* Where types have their own, the instance's matrix is not the one that was given. That is then the
 * matrix of any type whose own is no named data. */
static const double *given_matrix(const ails_instance *instance)
{
    for (int t = 0; t < instance->type_count; t++) {
        const double *own = instance->types[t]->distances;
        for (int i = 0; ails_data_at(instance, i); i++)
            own = ails_data_at(instance, i)->values == own ? NULL : own;
        if (own)
            return own;
    }
    return instance->matrix;
}

static void write_nodes(FILE *stream, const ails_instance *instance)
{
    if (instance->x) {
        fputs("NODE_COORD_SECTION\n", stream);
        for (int place = 0; place < place_count(instance); place++) {
            fprintf(stream, "%d", place + 1);
            const ails_place *at = ails_place_at(instance, place);
            write_row(stream, (double[]){at->x, at->y}, 0, 2);
        }
    }
    if (instance->metric == AILS_MATRIX) {
        fputs("EDGE_WEIGHT_SECTION\n", stream);
        write_matrix(stream, instance, given_matrix(instance));
    }
    fputs("DEMAND_SECTION\n", stream);
    write_by_node(stream, instance, instance->demand, 1);
    fputs("DEPOT_SECTION\n", stream);
    for (int place = 0; place < place_count(instance); place++)
        if (ails_place_at(instance, place)->depot)
            fprintf(stream, "%d\n", place + 1);
    fputs("-1\n", stream);
}

/* What the file says of each type. A list of kinds has the first four. */
enum {
    CAPACITY,
    FIXED_COST,
    RATE,
    COUNT,
    DEPOT,
    END_DEPOT,
    OPEN
};

static double type_value(const ails_instance *instance, int t, int column)
{
    const ails_vehicle_type *type = instance->types[t];
    const double values[] = {type->capacity,
                             type->fixed_cost,
                             type->rate,
                             type->count,
                             ails_node_place(instance, type->start) + 1,
                             is_open(instance, type) ? NAN
                                                     : ails_node_place(instance, type->end) + 1.0,
                             is_open(instance, type)};
    return values[column];
}

static void write_fleet_section(FILE *stream, const ails_instance *instance, fleet_form form,
                                int column)
{
    static const char *const names[] = {[CAPACITY] = "CAPACITY",
                                        [FIXED_COST] = "VEHICLES_FIXED_COST",
                                        [RATE] = "VEHICLES_UNIT_DISTANCE_COST",
                                        [DEPOT] = "VEHICLES_DEPOT",
                                        [END_DEPOT] = "VEHICLES_END_DEPOT",
                                        [OPEN] = "VEHICLES_OPEN"};
    fprintf(stream, "%s_SECTION\n", names[column]);
    for (int t = 0, id = 1; t < instance->type_count; t++)
        for (int left = rows_of_type(instance, form, t); left > 0; left--) {
            fprintf(stream, "%d", id++);
            write_row(stream, (double[]){type_value(instance, t, column)}, 0, 1);
        }
}

static void write_fleet(FILE *stream, const ails_instance *instance, fleet_form form)
{
    const char *const lists[] = {"CAPACITIES", "FIXED_COSTS", "VARIABLE_COSTS",
                                 "NUMBER_OF_VEHICLES"};
    for (int column = CAPACITY; form == BY_KIND && column <= COUNT; column++) {
        fputs(lists[column], stream);
        for (int t = 0; t < instance->type_count; t++)
            write_number(stream, t ? " " : "\n", type_value(instance, t, column));
        fputc('\n', stream);
    }
    for (int column = CAPACITY; form == BY_VEHICLE && column <= RATE; column++)
        write_fleet_section(stream, instance, form, column);
    if (instance->depot_count > 1)
        write_fleet_section(stream, instance, form, DEPOT);
    bool open = false, elsewhere = false;
    for (int t = 0; t < instance->type_count; t++) {
        const ails_vehicle_type *type = instance->types[t];
        open |= is_open(instance, type);
        elsewhere |= !is_open(instance, type) && type->end != type->start;
    }
    if (elsewhere)
        write_fleet_section(stream, instance, form, END_DEPOT);
    if (open)
        write_fleet_section(stream, instance, form, OPEN);
}

static void write_type_row(FILE *stream, const ails_instance *instance, const ails_data *data,
                           int t)
{
    if (data->shape == AILS_PER_TYPE) {
        write_row(stream, data->values, t, data->columns);
        return;
    }
    bool reloads = strcmp(data->name, "vehicles_reload_depot") == 0;
    const double *row = data->values + (size_t)t * (size_t)data->columns;
    for (int node = 0; node < place_count(instance); node++)
        if (reloads ? row[node] > 0 : node < instance->customer_count && row[node] != 0)
            fprintf(stream, " %d", ails_node_place(instance, node) + 1);
    fputc('\n', stream);
}

static void write_by_type(FILE *stream, const ails_instance *instance, fleet_form form,
                          const ails_data *data)
{
    for (int t = 0, id = 1; t < instance->type_count; t++)
        for (int left = rows_of_type(instance, form, t); left > 0; left--) {
            fprintf(stream, "%d", id++);
            write_type_row(stream, instance, data, t);
        }
}

static void write_data(FILE *stream, const ails_instance *instance, fleet_form form,
                       const ails_data *data)
{
    for (const char *at = data->name; *at; at++)
        fputc(is_letter(*at) ? *at - 'a' + 'A' : *at, stream);
    fputs(data->shape == AILS_WHOLE ? " :" : "_SECTION\n", stream);
    if (data->shape == AILS_WHOLE)
        write_row(stream, data->values, 0, data->columns);
    else if (data->shape == AILS_PER_NODE)
        write_by_node(stream, instance, data->values, data->columns);
    else if (data->shape == AILS_PER_NODE_PAIR)
        write_matrix(stream, instance, data->values);
    else
        write_by_type(stream, instance, form, data);
}

/* The reader tells data by type from data by node by its name. */
static bool can_write(const ails_data *data)
{
    if (data->shape == AILS_PER_TYPE_NODE)
        return strcmp(data->name, "vehicles_allowed_clients") == 0 ||
               strcmp(data->name, "vehicles_reload_depot") == 0;
    return is_letter(*data->name) &&
           (data->shape == AILS_WHOLE ||
            (data->shape == AILS_PER_TYPE) == (strncmp(data->name, "vehicles_", 9) == 0));
}

bool write_vrplib(FILE *stream, const ails_instance *instance, fleet_form form, ails_error *error)
{
    for (int i = 0; ails_data_at(instance, i); i++)
        if (!can_write(ails_data_at(instance, i)))
            return ails_error_set(error, NULL, 0, "VRPLIB has no way to hold the data \"%s\"",
                                  ails_data_at(instance, i)->name);
    if (fleet_rows(instance, form) > AILS_MAX_CUSTOMERS)
        return ails_error_set(error, NULL, 0, "the limit is %d single vehicles",
                              AILS_MAX_CUSTOMERS);
    write_header(stream, instance, form);
    /* PyVRP refuses a keyword after a section. */
    const ails_data *data;
    for (int i = 0; form == BY_VEHICLE && (data = ails_data_at(instance, i)); i++)
        if (data->shape == AILS_WHOLE)
            write_data(stream, instance, form, data);
    write_nodes(stream, instance);
    write_fleet(stream, instance, form);
    for (int i = 0; (data = ails_data_at(instance, i)); i++)
        if (form == BY_KIND || data->shape != AILS_WHOLE)
            write_data(stream, instance, form, data);
    fputs("EOF\n", stream);
    return true;
}
