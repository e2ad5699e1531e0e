/* Collects the parts of an instance, and checks each as it arrives. */
#include "base/text.h"
#include "model/model.h"

#include <ails/format.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

bool ails_builder_ok(const ails_builder *builder)
{
    return builder && !builder->failed;
}

bool ails_builder_fail(ails_builder *builder, const char *format, ...)
{
    if (!ails_builder_ok(builder))
        return false;
    char cause[sizeof builder->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    builder->failed = true;
    return ails_error_set(&builder->error, builder->file, builder->line, "%s", cause);
}

static void *check_memory(ails_builder *builder, void *memory)
{
    if (!memory)
        ails_builder_fail(builder, "out of memory");
    return memory;
}

void *ails_builder_allocate(ails_builder *builder, size_t count, size_t size)
{
    return builder ? check_memory(builder, arena_allocate(&builder->scratch, count, size)) : NULL;
}

void *builder_keep(ails_builder *builder, size_t count, size_t size)
{
    return check_memory(builder, arena_allocate(&builder->memory, count, size));
}

static const char *keep_copy(ails_builder *builder, const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = builder_keep(builder, size, 1);
    return copy ? memcpy(copy, text, size) : "";
}

const char *builder_keep_name(ails_builder *builder, const char *text)
{
    if (!is_utf8(text))
        ails_builder_fail(builder, "a name is not valid UTF-8");
    return keep_copy(builder, text);
}

static bool check_amount(ails_builder *builder, double amount, const char *what, const char *owner)
{
    if (isnan(amount))
        return ails_builder_fail(builder, "the %s %s is missing", what, owner);
    if (amount < 0)
        return ails_builder_fail(builder, "the %s %s is negative (%s)", what, owner,
                                 ails_format_number(amount).text);
    if (amount > AILS_MAX_MAGNITUDE)
        return ails_builder_fail(builder, "the %s %s is above the limit of 1e15", what, owner);
    return true;
}

ails_builder *ails_builder_new(void)
{
    ails_builder *builder = calloc(1, sizeof *builder);
    if (builder)
        builder->view = (ails_instance){.name = "", .types = (const void *)builder->types};
    return builder;
}

void ails_builder_free(ails_builder *builder)
{
    if (!builder)
        return;
    arena_free(&builder->scratch);
    arena_free(&builder->memory);
    if (!builder->borrowed) {
        free(builder->places);
        free(builder->vehicles);
        ails_plan_free((ails_plan *)builder->view.initial);
    }
    free(builder);
}

void ails_instance_free(ails_instance *instance)
{
    ails_builder_free((ails_builder *)instance);
}

const ails_instance *ails_builder_draft(const ails_builder *builder)
{
    return builder ? &builder->view : NULL;
}

void ails_set_origin(ails_builder *builder, const char *file, long line)
{
    if (!ails_builder_ok(builder))
        return;
    if (!file || !builder->file || strcmp(file, builder->file) != 0)
        builder->file = file ? keep_copy(builder, file) : NULL;
    builder->line = line;
}

void ails_set_name(ails_builder *builder, const char *name)
{
    if (ails_builder_ok(builder))
        builder->view.name = builder_keep_name(builder, name ? name : "");
}

void ails_set_annex(ails_builder *builder, const char *text)
{
    if (ails_builder_ok(builder))
        builder->view.annex = keep_copy(builder, text);
}

void ails_set_initial_plan(ails_builder *builder, const ails_plan *plan)
{
    if (ails_builder_ok(builder) && !builder->view.initial)
        builder->view.initial = check_memory(builder, ails_plan_new());
    if (ails_builder_ok(builder) && !ails_plan_copy((ails_plan *)builder->view.initial, plan))
        ails_builder_fail(builder, "out of memory");
}

static const char *keep_or_number(ails_builder *builder, const char *text, int index)
{
    return builder_keep_name(builder, text ? text : ails_format_number(index + 1).text);
}

static int add_place(ails_builder *builder, const char *label, double demand, bool depot)
{
    if (!ails_builder_ok(builder))
        return -1;
    int index = builder->place_count;
    int *count = depot ? &builder->view.depot_count : &builder->view.customer_count;
    int limit = depot ? AILS_MAX_DEPOTS : AILS_MAX_CUSTOMERS;
    if (builder->node_place)
        ails_builder_fail(builder, "add every place before the matrix and the named data");
    if (*count == limit)
        ails_builder_fail(builder, "the limit is %d %s", limit, depot ? "depots" : "customers");
    label = keep_or_number(builder, label, index);
    check_amount(builder, demand, "demand of customer", label);
    place_info *places = array_extend(builder->places, (size_t)index, sizeof *places);
    if (!check_memory(builder, places))
        return -1;
    builder->places = places;
    places[index] =
        (place_info){{.label = label, .demand = demand, .visit = index, .depot = depot}};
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

static place_info *find_place(ails_builder *builder, int place, const char *what)
{
    if (ails_builder_ok(builder) && place >= 0 && place < builder->place_count)
        return &builder->places[place];
    ails_builder_fail(builder, "%s is given for place %d, which does not exist", what, place);
    return NULL;
}

void ails_set_position(ails_builder *builder, int place, double x, double y)
{
    place_info *info = find_place(builder, place, "a position");
    if (!info)
        return;
    check_amount(builder, fabs(x), "first coordinate of", info->view.label);
    check_amount(builder, fabs(y), "second coordinate of", info->view.label);
    info->view.x = x;
    info->view.y = y;
    info->positioned = true;
}

void ails_describe_place(ails_builder *builder, int place, const char *name, int visit)
{
    place_info *info = find_place(builder, place, "a description");
    if (info && name)
        info->view.name = builder_keep_name(builder, name);
    if (info && visit >= 0)
        info->view.visit = visit;
}

void ails_set_metric(ails_builder *builder, ails_metric metric)
{
    if (!ails_builder_ok(builder))
        return;
    if ((unsigned)metric > AILS_EUCLIDEAN_FLOOR)
        ails_builder_fail(builder, "there is no metric %d", (int)metric);
    builder->view.metric = metric;
    if (metric != AILS_MATRIX)
        builder->view.globe = metric == AILS_GREAT_CIRCLE;
}

void ails_set_rounded(ails_builder *builder, bool rounded)
{
    if (ails_builder_ok(builder))
        builder->view.rounded = rounded;
}

void ails_set_truncated(ails_builder *builder, bool truncated)
{
    if (ails_builder_ok(builder))
        builder->view.truncated = truncated;
}

void ails_set_clock(ails_builder *builder)
{
    if (ails_builder_ok(builder))
        builder->view.clock = true;
}

bool builder_close_places(ails_builder *builder)
{
    if (!ails_builder_ok(builder) || builder->node_place)
        return ails_builder_ok(builder);
    if (builder->view.depot_count == 0)
        return ails_builder_fail(builder, "there is no depot");
    builder->node_place = builder_keep(builder, (size_t)builder->place_count, sizeof(int));
    if (!builder->node_place)
        return false;
    int next_customer = 0;
    int next_depot = builder->view.customer_count;
    for (int i = 0; i < builder->place_count; i++) {
        place_info *place = &builder->places[i];
        place->node = place->view.depot ? next_depot++ : next_customer++;
        builder->node_place[place->node] = i;
    }
    builder->view.node_count = builder->place_count + 1;
    return true;
}

static bool check_matrix_size(ails_builder *builder)
{
    return builder->place_count <= AILS_MAX_MATRIX_PLACES ||
           ails_builder_fail(builder, "the limit for a matrix is %d places",
                             AILS_MAX_MATRIX_PLACES);
}

static bool has_data_by_type(const ails_builder *builder)
{
    for (int i = 0; i < builder->data_count; i++)
        if (builder->data[i]->shape == AILS_PER_TYPE ||
            builder->data[i]->shape == AILS_PER_TYPE_NODE)
            return true;
    return false;
}

int ails_add_vehicle_type(ails_builder *builder, const ails_vehicle_spec *spec)
{
    if (!ails_builder_ok(builder))
        return -1;
    int index = builder->view.type_count;
    if (index == AILS_MAX_TYPES)
        ails_builder_fail(builder, "the limit is %d vehicle types", AILS_MAX_TYPES);
    if (spec->size != sizeof *spec)
        ails_builder_fail(builder, "a vehicle type's `size` is not one that this library knows");
    if (has_data_by_type(builder))
        ails_builder_fail(builder, "add every vehicle type before the named data");
    ails_vehicle_type *type = builder->failed ? NULL : builder_keep(builder, 1, sizeof *type);
    if (!type)
        return -1;
    *type = (ails_vehicle_type){keep_or_number(builder, spec->name, index),
                                spec->capacity,
                                spec->fixed_cost,
                                spec->rate,
                                spec->count,
                                spec->depot,
                                spec->open ? ENDS_NOWHERE : ENDS_AT_START};
    check_amount(builder, type->capacity, "capacity of vehicle type", type->name);
    check_amount(builder, type->fixed_cost, "fixed cost of vehicle type", type->name);
    check_amount(builder, type->rate, "cost per distance of vehicle type", type->name);
    check_amount(builder, type->count, "count of vehicle type", type->name);
    builder->types[builder->view.type_count++] = type;
    return builder->failed ? -1 : index;
}

void ails_set_end_depot(ails_builder *builder, int type, int place)
{
    if (!find_place(builder, place, "the end of a route"))
        return;
    if (type < 0 || type >= builder->view.type_count || builder->types[type]->end == ENDS_NOWHERE)
        ails_builder_fail(builder, "an end depot needs a vehicle type whose routes are not open");
    else
        builder->types[type]->end = place;
}

void ails_add_vehicle(ails_builder *builder, int type, const char *name)
{
    if (!ails_builder_ok(builder))
        return;
    int index = builder->view.vehicle_count;
    if (type < 0 || type >= builder->view.type_count || builder->types[type]->count > index)
        ails_builder_fail(builder,
                          "a single vehicle needs a type that was added with a count of 0");
    if (index == AILS_MAX_CUSTOMERS)
        ails_builder_fail(builder, "the limit is %d single vehicles", AILS_MAX_CUSTOMERS);
    ails_vehicle *vehicles =
        builder->failed ? NULL : array_extend(builder->vehicles, (size_t)index, sizeof *vehicles);
    if (!check_memory(builder, vehicles))
        return;
    builder->vehicles = vehicles;
    vehicles[builder->view.vehicle_count++] =
        (ails_vehicle){name ? builder_keep_name(builder, name) : NULL, type};
    builder->types[type]->count++;
}

/* Copies data that is laid out by place into the layout by node, and sets its `columns`. */
static double *place_data(ails_builder *builder, ails_data *data, const double *values)
{
    bool node_rows = data->shape == AILS_PER_NODE || data->shape == AILS_PER_NODE_PAIR;
    bool node_columns = data->shape == AILS_PER_TYPE_NODE || data->shape == AILS_PER_NODE_PAIR;
    int rows = data->shape == AILS_WHOLE ? 1 : builder->view.type_count;
    if (node_rows)
        rows = builder->place_count;
    size_t given = (size_t)(node_columns ? builder->place_count : data->columns);
    size_t width = given + node_columns;
    double *placed = builder_keep(builder, (size_t)(rows + node_rows) * width, sizeof *placed);
    for (int row = 0; placed && row < rows; row++) {
        double *target = placed + (size_t)(node_rows ? builder->places[row].node : row) * width;
        for (size_t column = 0; column < given; column++)
            target[node_columns ? (size_t)builder->places[column].node : column] = *values++;
    }
    data->columns = (int)width;
    return placed;
}

void ails_set_matrix(ails_builder *builder, const double *distances)
{
    ails_set_metric(builder, AILS_MATRIX);
    if (builder_close_places(builder) && check_matrix_size(builder) && distances)
        builder->matrix = place_data(builder, &(ails_data){.shape = AILS_PER_NODE_PAIR}, distances);
}

static bool check_data(ails_builder *builder, const char *name, const char *spelling,
                       ails_data_shape shape, int columns)
{
    if (!*name || name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")])
        return ails_builder_fail(builder, "\"%s\" is no name for data: use letters, digits and _",
                                 spelling);
    if (ails_find_data(&builder->view, name))
        return ails_builder_fail(builder, "%s is given twice", spelling);
    if (builder->data_count == MAX_NAMED_DATA)
        return ails_builder_fail(builder, "the limit is %d kinds of named data", MAX_NAMED_DATA);
    if ((unsigned)shape > AILS_PER_NODE_PAIR)
        return ails_builder_fail(builder, "%s has an unknown shape", spelling);
    if (shape <= AILS_PER_TYPE && columns < 1)
        return ails_builder_fail(builder, "%s has no values", spelling);
    return shape != AILS_PER_NODE_PAIR || check_matrix_size(builder);
}

void ails_add_spelled_data(ails_builder *builder, const char *name, const char *spelling,
                           ails_data_shape shape, int columns, const double *values)
{
    if (!builder_close_places(builder) || !check_data(builder, name, spelling, shape, columns))
        return;
    ails_data *data = builder_keep(builder, 1, sizeof *data);
    if (!data)
        return;
    *data = (ails_data){.name = builder_keep_name(builder, name),
                        .shape = shape,
                        .columns = columns,
                        .spelling = builder_keep_name(builder, spelling),
                        .file = builder->file,
                        .line = builder->line};
    data->values = place_data(builder, data, values);
    builder->data[builder->data_count++] = data;
}

void ails_add_data(ails_builder *builder, const char *name, ails_data_shape shape, int columns,
                   const double *values)
{
    ails_add_spelled_data(builder, name, name, shape, columns, values);
}
