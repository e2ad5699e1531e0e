/* Writes an instance as VRPLIB with vehicle kinds. Node ids are places plus 1. */
#include "io/vrplib.h"

#include <string.h>

static void write_number(FILE *stream, const char *before, double number)
{
    fputs(before, stream);
    fputs(isnan(number) ? "-" : ails_format_number(number).text, stream);
}

static void write_header(FILE *stream, const ails_instance *instance)
{
    static const char *const metrics[] = {METRIC_NAMES};
    const char *name = instance->name;
    if (*name)
        fprintf(stream, "NAME : %.*s\n", (int)strcspn(name, "\r\n"), name);
    fprintf(stream, "TYPE : HFVRP\nDIMENSION : %d\nVEHICLE_KINDS : %d\nEDGE_WEIGHT_TYPE : %s\n",
            place_count(instance), instance->type_count, metrics[instance->metric]);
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

static void write_nodes(FILE *stream, const ails_instance *instance)
{
    const place_info *places = model_of(instance)->places;
    if (instance->x) {
        fputs("NODE_COORD_SECTION\n", stream);
        for (int place = 0; place < place_count(instance); place++) {
            fprintf(stream, "%d", place + 1);
            write_row(stream, (double[]){places[place].x, places[place].y}, 0, 2);
        }
    }
    if (instance->metric == AILS_MATRIX) {
        fputs("EDGE_WEIGHT_SECTION\n", stream);
        write_matrix(stream, instance, instance->matrix);
    }
    fputs("DEMAND_SECTION\n", stream);
    write_by_node(stream, instance, instance->demand, 1);
    fputs("DEPOT_SECTION\n", stream);
    for (int place = 0; place < place_count(instance); place++)
        if (places[place].depot)
            fprintf(stream, "%d\n", place + 1);
    fputs("-1\n", stream);
}

static void write_fleet(FILE *stream, const ails_instance *instance)
{
    const char *const lists[] = {"CAPACITIES", "FIXED_COSTS", "VARIABLE_COSTS",
                                 "NUMBER_OF_VEHICLES"};
    bool open = false;
    for (int list = 0; list < 4; list++) {
        fputs(lists[list], stream);
        for (int t = 0; t < instance->type_count; t++) {
            const ails_vehicle_type *type = instance->types[t];
            const double values[] = {type->capacity, type->fixed_cost, type->rate, type->count};
            write_number(stream, t ? " " : "\n", values[list]);
            open |= is_open(instance, type);
        }
        fputc('\n', stream);
    }
    if (instance->depot_count > 1) {
        fputs("VEHICLES_DEPOT_SECTION\n", stream);
        for (int t = 0; t < instance->type_count; t++)
            fprintf(stream, "%d %d\n", t + 1,
                    model_of(instance)->node_place[instance->types[t]->start] + 1);
    }
    if (open) {
        fputs("VEHICLES_OPEN_SECTION\n", stream);
        for (int t = 0; t < instance->type_count; t++)
            fprintf(stream, "%d %d\n", t + 1, is_open(instance, instance->types[t]));
    }
}

static void write_by_type(FILE *stream, const ails_instance *instance, const ails_data *data)
{
    for (int t = 0; t < instance->type_count; t++) {
        fprintf(stream, "%d", t + 1);
        if (data->shape == AILS_PER_TYPE) {
            write_row(stream, data->values, t, data->columns);
            continue;
        }
        for (int node = 0; node < instance->customer_count; node++)
            if (data->values[(size_t)t * (size_t)data->columns + (size_t)node] != 0)
                fprintf(stream, " %d", model_of(instance)->node_place[node] + 1);
        fputc('\n', stream);
    }
}

static void write_data(FILE *stream, const ails_instance *instance, const ails_data *data)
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
        write_by_type(stream, instance, data);
}

/* The reader tells data by type from data by node by its name. */
static bool can_write(const ails_data *data)
{
    if (data->shape == AILS_PER_TYPE_NODE)
        return strcmp(data->name, "vehicles_allowed_clients") == 0;
    return is_letter(*data->name) &&
           (data->shape == AILS_WHOLE ||
            (data->shape == AILS_PER_TYPE) == (strncmp(data->name, "vehicles_", 9) == 0));
}

bool ails_write_instance(FILE *stream, const ails_instance *instance, ails_error *error)
{
    for (int i = 0; ails_data_at(instance, i); i++)
        if (!can_write(ails_data_at(instance, i)))
            return ails_error_set(error, NULL, 0, "VRPLIB has no way to hold the data \"%s\"",
                                  ails_data_at(instance, i)->name);
    write_header(stream, instance);
    write_nodes(stream, instance);
    write_fleet(stream, instance);
    for (int i = 0; ails_data_at(instance, i); i++)
        write_data(stream, instance, ails_data_at(instance, i));
    fputs("EOF\n", stream);
    return true;
}
