/* VRPLIB as PyVRP reads it, through the Python package vrplib. The format vrplib reads it back. */
#include "../common/text/words.h"
#include "../common/writing/plan-view.h"
#include "vrplib/write.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_MEASURES = 33
};

/* PyVRP has no infinity, and may multiply by 1,000 before it makes 64-bit integers. */
static const double NO_LIMIT = 1e12;

/* The named data that PyVRP reads as it is: amounts, for which a blank is 0, and limits. */
static const char amounts[] = "service_time|release_time|prize";
static const char limits[] =
    "time_window|vehicles_max_distance|vehicles_max_duration|vehicles_max_reloads";
static const char node_lists[] = "vehicles_allowed_clients|vehicles_reload_depot|" GROUP_DATA;

/* A measure of load. Any of these may be NULL. */
typedef struct measure {
    const ails_data *deliveries, *pickups, *capacities;
} measure;

typedef struct pyvrp_file {
    writer out;
    ails_metric metric;
    double cost_scale;
    measure measures[MAX_MEASURES];
    int measure_count;
    double *values; /* room for any one section */
} pyvrp_file;

/* PyVRP cuts rates down to whole numbers. This is the least power of ten that makes them whole, or
 * else leaves each six digits. */
static double find_cost_scale(const ails_instance *instance)
{
    double scale = 1;
    for (int t = 0; t < instance->type_count; t++) {
        double rate = instance->types[t]->rate;
        while (rate * scale < 1e5 && scale < 1e12 &&
               fabs(round(rate * scale) - rate * scale) > 1e-9 * rate * scale)
            scale *= 10;
    }
    return scale;
}

static const ails_data *find_prefixed(const ails_instance *instance, const char *prefix,
                                      const char *name)
{
    ails_error whole;
    ails_error_set(&whole, NULL, 0, "%s%s", prefix, name);
    return ails_find_data(instance, whole.message);
}

/* A measure in which shipments move has no place among PyVRP's columns. */
static void find_measures(pyvrp_file *file)
{
    const ails_instance *instance = file->out.instance;
    const ails_data *data;
    for (int i = 0; (data = ails_data_at(instance, i)) && file->measure_count < MAX_MEASURES; i++) {
        char name[2 * NAME_ROOM] = "volume";
        if (strncmp(data->name, "vehicles_capacity_", 18) == 0)
            snprintf(name, sizeof name, "demand_%s", data->name + 18);
        else if (strcmp(data->name, "vehicles_volume") != 0)
            continue;
        if (!find_prefixed(instance, "shipment_", name))
            file->measures[file->measure_count++] = (measure){
                ails_find_data(instance, name), find_prefixed(instance, "pickup_", name), data};
    }
}

static bool is_in_measures(const pyvrp_file *file, const ails_data *data)
{
    for (const measure *at = file->measures; at < file->measures + file->measure_count; at++)
        if (data == at->deliveries || data == at->pickups || data == at->capacities)
            return true;
    return false;
}

static int count_rows(const ails_instance *instance, ails_data_shape shape)
{
    return shape == AILS_WHOLE      ? 1
           : shape == AILS_PER_TYPE ? instance->type_count
                                    : place_count(instance);
}

/* Puts data side by side, with `blank` for what is not given. One value for all is none of a
 * depot's. */
static void write_columns(const pyvrp_file *file, const char *name, ails_data_shape shape,
                          const ails_data *const *columns, double blank)
{
    const ails_instance *instance = file->out.instance;
    double *next = file->values;
    for (int row = 0; row < count_rows(instance, shape); row++)
        for (int k = 0; k < file->measure_count; k++) {
            const ails_data *data = columns[k];
            bool depot = shape == AILS_PER_NODE && row >= instance->customer_count;
            double value = !data || depot ? NAN : data->values[data->shape == shape ? row : 0];
            *next++ = isfinite(value) ? value : blank;
        }
    write_data(&file->out, &(ails_data){name, shape, file->measure_count, file->values});
}

static void write_loads(const pyvrp_file *file)
{
    const ails_data *deliveries[MAX_MEASURES] = {0}, *pickups[MAX_MEASURES] = {0};
    const ails_data *capacities[MAX_MEASURES] = {0};
    bool collects = false;
    for (int k = 0; k < file->measure_count; k++) {
        deliveries[k] = file->measures[k].deliveries;
        capacities[k] = file->measures[k].capacities;
        pickups[k] = file->measures[k].pickups;
        collects = collects || pickups[k];
    }
    write_columns(file, "demand", AILS_PER_NODE, deliveries, 0);
    if (collects)
        write_columns(file, "backhaul", AILS_PER_NODE, pickups, 0);
    write_columns(file, "capacity", AILS_PER_TYPE, capacities, NO_LIMIT);
}

/* To 15 digits, since 0.07 times 100 is not quite 7. */
static double scale_cost(const pyvrp_file *file, double cost)
{
    double digits = pow(10, 14 - floor(log10(cost * file->cost_scale)));
    return file->cost_scale > 1 && cost > 0 ? round(cost * file->cost_scale * digits) / digits
                                            : cost;
}

static void write_costs(const pyvrp_file *file)
{
    const ails_instance *instance = file->out.instance;
    for (int t = 0; t < instance->type_count; t++)
        file->values[t] = scale_cost(file, instance->types[t]->fixed_cost);
    write_data(&file->out, &(ails_data){"vehicles_fixed_cost", AILS_PER_TYPE, 1, file->values});
    for (int t = 0; t < instance->type_count; t++)
        file->values[t] = round(instance->types[t]->rate * file->cost_scale);
    write_data(&file->out,
               &(ails_data){"vehicles_unit_distance_cost", AILS_PER_TYPE, 1, file->values});
}

static bool is_read_as_numbers(const ails_data *data)
{
    return data->shape <= AILS_PER_TYPE && data->columns <= 2 &&
           (is_listed(amounts, data->name) || is_listed(limits, data->name));
}

static void write_named(const pyvrp_file *file, const ails_data *data)
{
    ails_data filled = *data;
    if (is_read_as_numbers(data)) {
        bool prizes = strcmp(data->name, "prize") == 0 && data->shape == AILS_PER_NODE;
        for (int i = 0; i < count_rows(file->out.instance, data->shape) * data->columns; i++) {
            /* A window's limit is its closing. */
            bool limit = is_listed(limits, data->name) && (i + 1) % data->columns == 0;
            double value = isfinite(data->values[i]) ? data->values[i] : limit ? NO_LIMIT : 0;
            file->values[i] = prizes ? scale_cost(file, value) : value;
        }
        filled.values = file->values;
    }
    write_data(&file->out, &filled);
}

/* PyVRP passes over what it does not know without a word, so the file says what that is. */
static void list_ignored(const pyvrp_file *file)
{
    const ails_instance *instance = file->out.instance;
    const char *lead = "COMMENT : PyVRP ignores", *before = lead;
    const ails_data *data;
    for (int i = 0; (data = ails_data_at(instance, i)); i++)
        if (!is_read_as_numbers(data) && !is_listed(node_lists, data->name) &&
            !is_in_measures(file, data) && data != backhaul_rule(instance)) {
            fprintf(file->out.stream, "%s %s", before, data->name);
            before = ",";
        }
    bool elsewhere = false;
    for (int t = 0; t < instance->type_count; t++)
        elsewhere |= instance->types[t]->end != instance->types[t]->start;
    if (elsewhere)
        fprintf(file->out.stream, "%s where routes end", before);
    fputs(elsewhere || before != lead ? "\n" : "", file->out.stream);
}

static void write_all_named(const pyvrp_file *file, bool keywords)
{
    const ails_data *data;
    for (int i = 0; (data = ails_data_at(file->out.instance, i)); i++)
        if ((data->shape == AILS_WHOLE) == keywords && !is_in_measures(file, data))
            write_named(file, data);
}

/* The package refuses a keyword after a section. */
static void write_file(const pyvrp_file *file, long long vehicles)
{
    const writer *out = &file->out;
    write_name(out, out->instance->name);
    list_ignored(file);
    fprintf(out->stream, "TYPE : %s\nDIMENSION : %d\nVEHICLES : %lld\n",
            type_of_problem(out->instance), place_count(out->instance), vehicles);
    write_metric(out, file->metric);
    if (file->cost_scale > 1)
        write_data(out, &(ails_data){"cost_scale", AILS_WHOLE, 1, &file->cost_scale});
    write_all_named(file, true);
    write_geometry(out, file->metric);
    write_loads(file);
    write_costs(file);
    write_route_ends(out);
    write_all_named(file, false);
    write_depots(out);
    fputs("EOF\n", out->stream);
}

/* The package knows no other metrics, so their distances are written out. */
static ails_metric find_metric(const ails_instance *instance)
{
    ails_metric metric = instance->metric;
    bool known = metric == AILS_EUCLIDEAN || metric == AILS_EUCLIDEAN_CEILING ||
                 metric == AILS_EUCLIDEAN_FLOOR;
    return known ? metric : AILS_MATRIX;
}

static bool write_instance(FILE *stream, const ails_instance *instance, const ails_result *result,
                           ails_error *error)
{
    (void)result;
    pyvrp_file file = {{stream, instance, true}, find_metric(instance), find_cost_scale(instance)};
    long long vehicles = 0;
    double capacities[AILS_MAX_TYPES];
    for (int t = 0; t < instance->type_count; t++) {
        vehicles += rows_of_type(&file.out, t);
        capacities[t] = instance->types[t]->capacity;
    }
    if (vehicles > AILS_MAX_CUSTOMERS)
        return ails_error_set(error, NULL, 0, "the limit is %d single vehicles",
                              AILS_MAX_CUSTOMERS);
    if (file.metric == AILS_MATRIX && place_count(instance) > AILS_MAX_MATRIX_PLACES)
        return ails_error_set(error, NULL, 0,
                              "PyVRP needs these distances as a matrix, whose limit is %d nodes",
                              AILS_MAX_MATRIX_PLACES);
    if (!can_write(instance, error))
        return false;
    const ails_data demand = {"demand", AILS_PER_NODE, 1, instance->demand};
    const ails_data capacity = {"capacity", AILS_PER_TYPE, 1, capacities};
    file.measures[file.measure_count++] =
        (measure){&demand, ails_find_data(instance, "pickup"), &capacity};
    find_measures(&file);
    file.values = calloc((size_t)instance->node_count + (size_t)instance->type_count,
                         (size_t)(file.measure_count + 1) * sizeof *file.values);
    if (!file.values)
        return ails_error_set(error, NULL, 0, "out of memory");
    write_file(&file, vehicles);
    free(file.values);
    return true;
}

static const ails_format format = {
    .size = sizeof format,
    .write = write_instance,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "pyvrp",
    .help = "Writes an instance as PyVRP and the Python package vrplib read it.",
    .format = &format,
};

AILS_PLUGIN(&component);
