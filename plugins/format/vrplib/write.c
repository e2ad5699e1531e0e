#include "write.h"

#include "../../common/text/words.h"
#include "../../common/writing/plan-view.h"

#include <string.h>

/* The node whose id is `index` plus 1. */
static int node_at(const writer *out, int index)
{
    const ails_instance *instance = out->instance;
    return out->pyvrp ? (index + instance->customer_count) % place_count(instance)
                      : ails_place_node(instance, index);
}

static int id_of(const writer *out, int node)
{
    const ails_instance *instance = out->instance;
    return 1 + (out->pyvrp ? (node + instance->depot_count) % place_count(instance)
                           : ails_node_place(instance, node));
}

int rows_of_type(const writer *out, int type)
{
    int count = out->instance->types[type]->count;
    if (!out->pyvrp)
        return 1;
    return count == AILS_UNLIMITED ? (int)fmax(1, out->instance->customer_count) : count;
}

static void write_number(const writer *out, const char *before, double number)
{
    fputs(before, out->stream);
    fputs(!isnan(number) ? ails_format_number(number).text : out->pyvrp ? "nan" : "-", out->stream);
}

/* The package vrplib ends the file at any line with "EOF" in it, as in GEOFENCE, and begins a
 * section at any with "_SECTION". */
static bool misleads(const writer *out, const char *text)
{
    return out->pyvrp && (strcasestr(text, "EOF") || strcasestr(text, "_SECTION"));
}

void write_name(const writer *out, const char *name)
{
    bool lower = misleads(out, name);
    fputs(*name ? "NAME : " : "", out->stream);
    for (const char *at = name; *at && !strchr("\r\n", *at); at++)
        fputc(lower && is_letter(*at) ? *at | ' ' : *at, out->stream);
    fputs(*name ? "\n" : "", out->stream);
}

static void write_row(const writer *out, const double *values, int row, int columns)
{
    for (int column = 0; column < columns; column++)
        write_number(out, " ", values[(size_t)row * (size_t)columns + (size_t)column]);
    fputc('\n', out->stream);
}

static void write_by_node(const writer *out, const double *values, int columns)
{
    for (int index = 0; index < place_count(out->instance); index++) {
        fprintf(out->stream, "%d", index + 1);
        write_row(out, values, node_at(out, index), columns);
    }
}

/* Without a `matrix`, the instance's distances. */
static void write_matrix(const writer *out, const double *matrix, bool numbered)
{
    const ails_instance *instance = out->instance;
    for (int row = 0; row < place_count(instance); row++) {
        if (numbered)
            fprintf(out->stream, "%d ", row + 1);
        for (int column = 0; column < place_count(instance); column++) {
            int from = node_at(out, row), to = node_at(out, column);
            write_number(out, column ? " " : "",
                         matrix ? matrix[(size_t)from * (size_t)instance->node_count + (size_t)to]
                                : ails_measure(instance, from, to));
        }
        fputc('\n', out->stream);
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

void write_metric(const writer *out, ails_metric metric)
{
    static const char *const names[] = {METRIC_NAMES};
    fprintf(out->stream, "EDGE_WEIGHT_TYPE : %s\n", names[metric]);
    if (metric == AILS_MATRIX)
        fputs("EDGE_WEIGHT_FORMAT : FULL_MATRIX\n", out->stream);
    if (out->instance->rounded)
        fputs("ROUNDING : NEAREST\n", out->stream);
    if (out->instance->truncated)
        fputs("ROUNDING : DIMACS\n", out->stream);
}

void write_geometry(const writer *out, ails_metric metric)
{
    const ails_instance *instance = out->instance;
    fputs(instance->x ? "NODE_COORD_SECTION\n" : "", out->stream);
    for (int index = 0; instance->x && index < place_count(instance); index++) {
        const ails_place *at = node_info(instance, node_at(out, index));
        fprintf(out->stream, "%d", index + 1);
        write_row(out, (double[]){at->x, at->y}, 0, 2);
    }
    if (metric == AILS_MATRIX) {
        fputs("EDGE_WEIGHT_SECTION\n", out->stream);
        write_matrix(out, given_matrix(instance), false);
    }
}

void write_depots(const writer *out)
{
    fputs("DEPOT_SECTION\n", out->stream);
    for (int node = out->instance->customer_count; node < place_count(out->instance); node++)
        fprintf(out->stream, "%d\n", id_of(out, node));
    fputs("-1\n", out->stream);
}

static void write_type_row(const writer *out, const ails_data *data, int t)
{
    const ails_instance *instance = out->instance;
    if (data->shape == AILS_PER_TYPE) {
        write_row(out, data->values, t, data->columns);
        return;
    }
    bool reloads = strcmp(data->name, "vehicles_reload_depot") == 0;
    const double *row = data->values + (size_t)t * (size_t)data->columns;
    for (int node = 0; node < place_count(instance); node++)
        if (reloads ? row[node] > 0 : node < instance->customer_count && row[node] != 0)
            fprintf(out->stream, " %d", id_of(out, node));
    fputc('\n', out->stream);
}

static void write_by_type(const writer *out, const ails_data *data)
{
    for (int t = 0, id = 1; t < out->instance->type_count; t++)
        for (int left = rows_of_type(out, t); left > 0; left--) {
            fprintf(out->stream, "%d", id++);
            write_type_row(out, data, t);
        }
}

static void write_groups(const writer *out, const ails_data *data)
{
    int n = out->instance->customer_count;
    for (int first = 0, number = 0; first < n; first++) {
        double group = data->values[first];
        int earlier = 0;
        while (earlier < first && data->values[earlier] != group)
            earlier++;
        if (earlier < first || !(fabs(group) > 0))
            continue;
        fprintf(out->stream, "%d", ++number);
        for (int c = first; c < n; c++)
            if (data->values[c] == group)
                fprintf(out->stream, " %d", id_of(out, c));
        fputc('\n', out->stream);
    }
}

void write_data(const writer *out, const ails_data *data)
{
    bool upper = !misleads(out, data->name);
    for (const char *at = data->name; *at; at++)
        fputc(upper && is_letter(*at) ? *at - 'a' + 'A' : *at, out->stream);
    fputs(data->shape == AILS_WHOLE ? " :" : "_SECTION\n", out->stream);
    if (data->shape == AILS_WHOLE)
        write_row(out, data->values, 0, data->columns);
    else if (data->shape == AILS_PER_NODE && strcmp(data->name, GROUP_DATA) == 0)
        write_groups(out, data);
    else if (data->shape == AILS_PER_NODE)
        write_by_node(out, data->values, data->columns);
    else if (data->shape == AILS_PER_NODE_PAIR)
        write_matrix(out, data->values, out->pyvrp);
    else
        write_by_type(out, data);
}

void write_route_ends(const writer *out)
{
    const ails_instance *instance = out->instance;
    double starts[AILS_MAX_TYPES], ends[AILS_MAX_TYPES], open[AILS_MAX_TYPES];
    bool any_open = false, elsewhere = false;
    for (int t = 0; t < instance->type_count; t++) {
        const ails_vehicle_type *type = instance->types[t];
        open[t] = is_open(instance, type);
        starts[t] = id_of(out, type->start);
        ends[t] = is_open(instance, type) ? NAN : (double)id_of(out, type->end);
        any_open |= is_open(instance, type);
        elsewhere |= !is_open(instance, type) && type->end != type->start;
    }
    if (instance->depot_count > 1)
        write_data(out, &(ails_data){"vehicles_depot", AILS_PER_TYPE, 1, starts});
    if (elsewhere)
        write_data(out, &(ails_data){"vehicles_end_depot", AILS_PER_TYPE, 1, ends});
    if (any_open)
        write_data(out, &(ails_data){"vehicles_open", AILS_PER_TYPE, 1, open});
}

static void write_kinds(const writer *out)
{
    const char *const lists[] = {"CAPACITIES", "FIXED_COSTS", "VARIABLE_COSTS",
                                 "NUMBER_OF_VEHICLES"};
    for (size_t list = 0; list < sizeof lists / sizeof *lists; list++) {
        fputs(lists[list], out->stream);
        for (int t = 0; t < out->instance->type_count; t++) {
            const ails_vehicle_type *type = out->instance->types[t];
            const double values[] = {type->capacity, type->fixed_cost, type->rate, type->count};
            write_number(out, t ? " " : "\n", values[list]);
        }
        fputc('\n', out->stream);
    }
}

/* The reader tells data by type from data by node by its name. */
static bool has_spelling(const ails_data *data)
{
    if (data->shape == AILS_PER_TYPE_NODE)
        return strcmp(data->name, "vehicles_allowed_clients") == 0 ||
               strcmp(data->name, "vehicles_reload_depot") == 0;
    return is_letter(*data->name) &&
           (data->shape == AILS_WHOLE ||
            (data->shape == AILS_PER_TYPE) == (strncmp(data->name, "vehicles_", 9) == 0));
}

bool can_write(const ails_instance *instance, ails_error *error)
{
    for (int i = 0; ails_data_at(instance, i); i++)
        if (!has_spelling(ails_data_at(instance, i)))
            return ails_error_set(error, NULL, 0, "VRPLIB has no way to hold the data \"%s\"",
                                  ails_data_at(instance, i)->name);
    return true;
}

bool write_vrplib(FILE *stream, const ails_instance *instance, const ails_result *result,
                  ails_error *error)
{
    (void)result;
    if (!can_write(instance, error))
        return false;
    const writer out = {stream, instance};
    write_name(&out, instance->name);
    fprintf(stream, "TYPE : %s\nDIMENSION : %d\nVEHICLE_KINDS : %d\n", type_of_problem(instance),
            place_count(instance), instance->type_count);
    write_metric(&out, instance->metric);
    write_geometry(&out, instance->metric);
    write_data(&out, &(ails_data){"demand", AILS_PER_NODE, 1, instance->demand});
    write_depots(&out);
    write_kinds(&out);
    write_route_ends(&out);
    for (int i = 0; ails_data_at(instance, i); i++)
        write_data(&out, ails_data_at(instance, i));
    fputs("EOF\n", stream);
    return true;
}
