/* The reader of VROOM's JSON, and its answer for a route through all tasks. */
#include "fuzz.h"

static void answer(const ails_instance *instance)
{
    int *customers = calloc((size_t)instance->node_count, sizeof *customers);
    ails_plan *plan = ails_plan_new();
    FILE *nowhere = fopen("/dev/null", "we");
    REQUIRE(customers && plan && nowhere);
    for (int i = 0; i < instance->customer_count; i++)
        customers[i] = i;
    REQUIRE(ails_plan_add_route(plan, 0, customers, instance->customer_count));
    ails_result result = {.plan = plan, .route_cost = &(double){1}};
    REQUIRE(ails_write(nowhere, "vroom", NULL, instance, &result, NULL));
    fclose(nowhere);
    ails_plan_free(plan);
    free(customers);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    memory_file file = memory_file_new(bytes, size);
    ails_error error = {0};
    ails_read_options options = {.size = sizeof options, .format = "vroom"};
    ails_instance *instance = ails_read_instance(file.path, &options, &error);
    if (instance)
        answer(instance);
    examine_instance(instance, &error);
    close(file.descriptor);
    return 0;
}
