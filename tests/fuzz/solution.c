/* The readers of solutions, on an instance that lists single vehicles. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static ails_instance *instance;
    if (!instance)
        instance =
            ails_read_instance(SOURCE_DIR "/tests/fuzz/seeds/instance/vehicles.vrp", NULL, NULL);
    REQUIRE(instance != NULL);
    memory_file file = memory_file_new(bytes, size);
    ails_error error = {0};
    double cost;
    ails_plan *plan = ails_read_solution(file.path, instance, &cost, &error);
    close(file.descriptor);
    REQUIRE(plan || strncmp(error.message, file.path, strlen(file.path)) == 0);
    for (int route = 0; plan && route < plan->route_count; route++) {
        REQUIRE(plan->type[route] >= 0 && plan->type[route] < instance->type_count);
        for (int i = plan->first[route]; i < plan->first[route + 1]; i++)
            REQUIRE(plan->customers[i] >= 0 && plan->customers[i] < instance->customer_count);
    }
    ails_plan_free(plan);
    return 0;
}
