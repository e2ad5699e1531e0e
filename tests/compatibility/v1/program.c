/* An embedding program of the first interface: solves the instance that it is given, and prints
 * the plan with a cost that it adds up from the result's routes. */
#include <ails/ails.h>

static void count_reports(void *context, const ails_progress *progress)
{
    *(int *)context += progress->best != NULL && progress->best_cost > 0;
}

int main(int argc, char **argv)
{
    ails_error error = {"usage: program INSTANCE"};
    ails_read_options reading = {.size = sizeof reading};
    ails_instance *instance = argc == 2 ? ails_read_instance(argv[1], &reading, &error) : NULL;
    ails_config *config = ails_config_new();
    int reports = 0;
    ails_options options = {sizeof options, 1, .progress = count_reports, .context = &reports};
    ails_result *result = NULL;
    if (instance && config && ails_config_read(config, "default", &error) &&
        ails_config_set(config, "stop.max-iterations=200", &error))
        result = ails_solve(instance, config, &options, &error);
    bool done = result && result->status == AILS_FEASIBLE && reports > 0;
    double cost = 0;
    for (int route = 0; done && route < result->plan->route_count; route++)
        cost += result->route_cost[route];
    done = done && ails_write_solution(stdout, instance, result->plan, cost, &error);
    if (!done)
        fprintf(stderr, "%s\n", error.message);
    ails_result_free(result);
    ails_config_free(config);
    ails_instance_free(instance);
    return !done;
}
