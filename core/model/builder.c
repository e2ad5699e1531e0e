/* Collects the parts of an instance, and checks each as it arrives. */
#include "base/memory.h"
#include "base/text.h"
#include "model/model.h"

#include <ails/text.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static bool usable(const ails_builder *builder)
{
    return builder && !builder->failed;
}

bool builder_fail(ails_builder *builder, const char *format, ...)
{
    if (builder->failed)
        return false;
    char cause[sizeof builder->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    builder->failed = true;
    return ails_error_set(&builder->error, builder->file, builder->line, "%s", cause);
}

void *builder_allocate(ails_builder *builder, arena *memory, size_t count, size_t size)
{
    void *block = arena_allocate(memory, count, size);
    if (!block)
        builder_fail(builder, "out of memory");
    return block;
}

static const char *keep_copy(ails_builder *builder, const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = builder_allocate(builder, &builder->built->memory, size, 1);
    return copy ? memcpy(copy, text, size) : "";
}

const char *builder_keep(ails_builder *builder, const char *text)
{
    if (!is_utf8(text, strlen(text)))
        builder_fail(builder, "a name is not valid UTF-8");
    return keep_copy(builder, text);
}

bool builder_check_amount(ails_builder *builder, double amount, const char *what, const char *owner)
{
    if (isnan(amount))
        return builder_fail(builder, "the %s %s is missing", what, owner);
    if (amount < 0)
        return builder_fail(builder, "the %s %s is negative (%s)", what, owner,
                            ails_format_number(amount).text);
    if (amount > AILS_MAX_MAGNITUDE)
        return builder_fail(builder, "the %s %s is above the limit of 1e15", what, owner);
    return true;
}

ails_builder *ails_builder_new(void)
{
    ails_builder *builder = calloc(1, sizeof *builder);
    model *built = calloc(1, sizeof *built);
    if (!builder || !built) {
        free(builder);
        free(built);
        return NULL;
    }
    built->view.name = "";
    builder->built = built;
    return builder;
}

void ails_builder_free(ails_builder *builder)
{
    if (!builder)
        return;
    ails_instance_free((ails_instance *)builder->built);
    arena_free(&builder->scratch);
    free(builder);
}

void ails_set_name(ails_builder *builder, const char *name)
{
    if (usable(builder))
        builder->built->view.name = builder_keep(builder, name ? name : "");
}

static const char *keep_or_number(ails_builder *builder, const char *text, int index)
{
    return builder_keep(builder, text ? text : ails_format_number(index + 1).text);
}

static int add_place(ails_builder *builder, const char *label, double demand, bool depot)
{
    if (!usable(builder))
        return -1;
    model *built = builder->built;
    int index = builder->place_count;
    int *count = depot ? &built->view.depot_count : &built->view.customer_count;
    int limit = depot ? AILS_MAX_DEPOTS : AILS_MAX_CUSTOMERS;
    if (built->node_place)
        builder_fail(builder, "add every place before the matrix and the named data");
    if (*count == limit)
        builder_fail(builder, "the limit is %d %s", limit, depot ? "depots" : "customers");
    label = keep_or_number(builder, label, index);
    builder_check_amount(builder, demand, "demand of customer", label);
    place_info *places = array_extend(built->places, (size_t)index, sizeof *places);
    if (!places) {
        builder_fail(builder, "out of memory");
        return -1;
    }
    built->places = places;
    places[index] = (place_info){.label = label, .demand = demand, .visit = index, .depot = depot};
    ++*count;
    builder->place_count++;
    return builder->failed ? -1 : index;
}

int ails_add_customer(ails_builder *builder, const char *label, double demand)
{
    return add_place(builder, label, demand, false);
}

int ails_add_depot(ails_builder *builder, const char *label)
{
    return add_place(builder, label, 0, true);
}

void ails_set_position(ails_builder *builder, int place, double x, double y)
{
    if (!usable(builder))
        return;
    if (place < 0 || place >= builder->place_count) {
        builder_fail(builder, "a position is given for place %d, which does not exist", place);
        return;
    }
    place_info *info = &builder->built->places[place];
    builder_check_amount(builder, fabs(x), "first coordinate of", info->label);
    builder_check_amount(builder, fabs(y), "second coordinate of", info->label);
    info->x = x;
    info->y = y;
    info->positioned = true;
}

void ails_set_metric(ails_builder *builder, ails_metric metric)
{
    if (!usable(builder))
        return;
    if ((unsigned)metric > AILS_EUCLIDEAN_FLOOR)
        builder_fail(builder, "there is no metric %d", (int)metric);
    builder->built->view.metric = metric;
    if (metric != AILS_MATRIX)
        builder->built->globe = metric == AILS_GREAT_CIRCLE;
}

void ails_set_rounded(ails_builder *builder, bool rounded)
{
    if (usable(builder))
        builder->built->view.rounded = rounded;
}

void ails_set_truncated(ails_builder *builder, bool truncated)
{
    if (usable(builder))
        builder->built->view.truncated = truncated;
}

bool builder_close_places(ails_builder *builder)
{
    model *built = builder->built;
    if (builder->failed || built->node_place)
        return !builder->failed;
    if (built->view.depot_count == 0)
        return builder_fail(builder, "there is no depot");
    built->node_place =
        builder_allocate(builder, &built->memory, (size_t)builder->place_count, sizeof(int));
    if (!built->node_place)
        return false;
    int next_customer = 0;
    int next_depot = built->view.customer_count;
    for (int i = 0; i < builder->place_count; i++) {
        place_info *place = &built->places[i];
        place->node = place->depot ? next_depot++ : next_customer++;
        built->node_place[place->node] = i;
    }
    built->view.node_count = builder->place_count + 1;
    return true;
}

static bool check_matrix_size(ails_builder *builder)
{
    return builder->place_count <= AILS_MAX_MATRIX_PLACES ||
           builder_fail(builder, "the limit for a matrix is %d places", AILS_MAX_MATRIX_PLACES);
}

void ails_set_matrix(ails_builder *builder, const double *distances)
{
    if (!usable(builder) || !builder_close_places(builder) || !check_matrix_size(builder))
        return;
    size_t count = (size_t)builder->place_count * (size_t)builder->place_count;
    double *copy = builder_allocate(builder, &builder->scratch, count, sizeof *copy);
    if (copy && distances)
        builder->distances = memcpy(copy, distances, count * sizeof *copy);
    ails_set_metric(builder, AILS_MATRIX);
}

static bool has_data_by_type(const model *built)
{
    for (int i = 0; i < built->data_count; i++)
        if (built->data[i]->shape == AILS_PER_TYPE || built->data[i]->shape == AILS_PER_TYPE_NODE)
            return true;
    return false;
}

int ails_add_vehicle_type(ails_builder *builder, const ails_vehicle_spec *spec)
{
    if (!usable(builder))
        return -1;
    int index = builder->built->view.type_count;
    if (index == AILS_MAX_TYPES)
        builder_fail(builder, "the limit is %d vehicle types", AILS_MAX_TYPES);
    if (spec->size != sizeof *spec)
        builder_fail(builder, "a vehicle type's `size` is not one that this library knows");
    if (has_data_by_type(builder->built))
        builder_fail(builder, "add every vehicle type before the named data");
    if (builder->failed)
        return -1;
    ails_vehicle_spec *type = &builder->types[index];
    *type = *spec;
    type->name = keep_or_number(builder, spec->name, index);
    builder_check_amount(builder, type->capacity, "capacity of vehicle type", type->name);
    builder_check_amount(builder, type->fixed_cost, "fixed cost of vehicle type", type->name);
    builder_check_amount(builder, type->rate, "cost per distance of vehicle type", type->name);
    builder_check_amount(builder, type->count, "count of vehicle type", type->name);
    builder->built->view.type_count++;
    return builder->failed ? -1 : index;
}

/* Copies data that is laid out by place into the layout by node. */
static void place_data(ails_builder *builder, ails_data *data, const double *values)
{
    const model *built = builder->built;
    bool node_rows = data->shape == AILS_PER_NODE || data->shape == AILS_PER_NODE_PAIR;
    bool node_columns = data->shape == AILS_PER_TYPE_NODE || data->shape == AILS_PER_NODE_PAIR;
    int rows = data->shape == AILS_WHOLE ? 1 : built->view.type_count;
    if (node_rows)
        rows = builder->place_count;
    size_t given = (size_t)(node_columns ? builder->place_count : data->columns);
    size_t width = given + node_columns;
    double *placed = builder_allocate(builder, &builder->built->memory,
                                      (size_t)(rows + node_rows) * width, sizeof *placed);
    if (!placed)
        return;
    for (int row = 0; row < rows; row++) {
        double *target = placed + (size_t)(node_rows ? built->places[row].node : row) * width;
        for (size_t column = 0; column < given; column++)
            target[node_columns ? (size_t)built->places[column].node : column] = *values++;
    }
    data->columns = (int)width;
    data->values = placed;
}

static bool check_data(ails_builder *builder, const char *name, const char *spelling,
                       ails_data_shape shape, int columns)
{
    if (!*name || name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")])
        return builder_fail(builder, "\"%s\" is no name for data: use letters, digits and _",
                            spelling);
    if (ails_find_data(&builder->built->view, name))
        return builder_fail(builder, "%s is given twice", spelling);
    if (builder->built->data_count == MAX_NAMED_DATA)
        return builder_fail(builder, "the limit is %d kinds of named data", MAX_NAMED_DATA);
    if ((unsigned)shape > AILS_PER_NODE_PAIR)
        return builder_fail(builder, "%s has an unknown shape", spelling);
    if (shape <= AILS_PER_TYPE && columns < 1)
        return builder_fail(builder, "%s has no values", spelling);
    return shape != AILS_PER_NODE_PAIR || check_matrix_size(builder);
}

void builder_add_data(ails_builder *builder, const char *name, const char *spelling,
                      ails_data_shape shape, int columns, const double *values)
{
    if (!usable(builder) || !builder_close_places(builder) ||
        !check_data(builder, name, spelling, shape, columns))
        return;
    model *built = builder->built;
    ails_data *data = builder_allocate(builder, &built->memory, 1, sizeof *data);
    if (!data)
        return;
    *data = (ails_data){.name = builder_keep(builder, name),
                        .shape = shape,
                        .columns = columns,
                        .spelling = builder_keep(builder, spelling),
                        .line = builder->line};
    if (builder->file)
        data->file = keep_copy(builder, builder->file);
    place_data(builder, data, values);
    built->data[built->data_count++] = data;
}

void ails_add_data(ails_builder *builder, const char *name, ails_data_shape shape, int columns,
                   const double *values)
{
    builder_add_data(builder, name, name, shape, columns, values);
}
