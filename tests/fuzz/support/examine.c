#include "../fuzz.h"

typedef struct text {
    char *bytes;
    size_t size;
    FILE *stream;
} text;

static FILE *begin_text(text *written)
{
    written->stream = open_memstream(&written->bytes, &written->size);
    REQUIRE(written->stream != NULL);
    return written->stream;
}

static memory_file end_text(text *written)
{
    REQUIRE(fclose(written->stream) == 0);
    memory_file file = memory_file_new(written->bytes, written->size);
    free(written->bytes);
    return file;
}

static void check_values(const ails_instance *instance)
{
    REQUIRE(instance->node_count == instance->customer_count + instance->depot_count + 1);
    REQUIRE(instance->depot_count > 0 && instance->type_count > 0);
    for (int node = 0; node < instance->node_count; node++) {
        double distance = ails_distance(instance, node, instance->customer_count);
        REQUIRE(instance->demand[node] >= 0 && distance >= 0 && isfinite(distance));
        REQUIRE(*ails_node_label(instance, node));
    }
    for (int t = 0; t < instance->type_count; t++) {
        const ails_vehicle_type *type = instance->types[t];
        REQUIRE(type->capacity >= 0 && type->fixed_cost >= 0 && type->rate >= 0 &&
                type->count >= 0);
        REQUIRE(type->start >= instance->customer_count && type->start < instance->node_count - 1);
    }
}

static void check_written_instance(const ails_instance *instance)
{
    text written;
    bool complete = ails_write_instance(begin_text(&written), instance, NULL);
    memory_file file = end_text(&written);
    ails_instance *copy = complete ? ails_read_instance(file.path, NULL, NULL) : NULL;
    close(file.descriptor);
    REQUIRE(copy || ails_data_at(instance, 0));
    if (!copy)
        return;
    REQUIRE(copy->node_count == instance->node_count && copy->type_count == instance->type_count);
    for (int node = 0; node < copy->node_count; node++)
        REQUIRE(copy->demand[node] == instance->demand[node] &&
                ails_distance(copy, 0, node) == ails_distance(instance, 0, node));
    ails_instance_free(copy);
}

static void check_read_back(const ails_instance *instance, text *written)
{
    memory_file file = end_text(written);
    ails_plan *plan = ails_read_solution(file.path, instance, NULL, NULL);
    close(file.descriptor);
    REQUIRE(plan && plan->route_count == (instance->customer_count > 0));
    for (int i = 0; i < instance->customer_count; i++)
        REQUIRE(plan->customers[i] == i);
    ails_plan_free(plan);
}

/* One route through all customers, in every form. */
static void check_written_plan(const ails_instance *instance)
{
    int *customers = calloc((size_t)instance->node_count, sizeof *customers);
    int *vehicles = calloc((size_t)instance->type_count, sizeof *vehicles);
    ails_plan *plan = ails_plan_new();
    REQUIRE(customers && vehicles && plan);
    for (int i = 0; i < instance->customer_count; i++)
        customers[i] = i;
    REQUIRE(
        ails_plan_add_route(plan, instance->type_count - 1, customers, instance->customer_count));
    const double figure = 1;
    ails_result result = {.plan = plan,
                          .route_load = &figure,
                          .route_distance = &figure,
                          .route_cost = &figure,
                          .vehicles = vehicles,
                          .cost_model = "none"};
    text written;
    REQUIRE(ails_write_solution(begin_text(&written), instance, plan, 1, NULL));
    check_read_back(instance, &written);
    REQUIRE(ails_write_json(begin_text(&written), instance, &result, NULL));
    check_read_back(instance, &written);
    REQUIRE(ails_write_svg(begin_text(&written), instance, &result, NULL));
    REQUIRE(ails_write_route_sheet(written.stream, instance, &result, NULL));
    close(end_text(&written).descriptor);
    ails_plan_free(plan);
    free(customers);
    free(vehicles);
}

void examine_instance(ails_instance *instance, const ails_error *error)
{
    if (!instance) {
        REQUIRE(strncmp(error->message, "/proc/self/fd/", 14) == 0);
        return;
    }
    check_values(instance);
    check_written_instance(instance);
    check_written_plan(instance);
    ails_instance_free(instance);
}
