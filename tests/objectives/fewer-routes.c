/* Where fewer routes come first, a search that prices violation cannot buy a route with it. */
#include "../support/tap.h"
#include "../support/trial.h"

/* Two customers at one place, with a demand of 1 each. */
static ails_instance *two_customers(double capacity)
{
    ails_builder *builder = ails_builder_new();
    for (int i = 0; i < 2; i++)
        ails_set_position(builder, ails_add_customer(builder, NULL, 1), 10, 0);
    return trial_build_with_vans(builder, capacity);
}

/* Notes how many routes the iteration begins with, and joins them at a low price. */
static ails_step join_routes(void *context, ails_run *run)
{
    ails_solution *solution = run->solution;
    *(int *)context = solution->route_count;
    ails_set_price(solution, 1);
    ails_remove(solution, &(int){1}, 1);
    ails_insert(solution, 1, solution->route_of[0], 1);
    return AILS_CONTINUE;
}

static int routes_after_joining(double capacity, bool ranked)
{
    ails_instance *instance = two_customers(capacity);
    ails_plan *apart = ails_plan_new();
    for (int customer = 0; customer < 2; customer++)
        ails_plan_add_route(apart, 0, &customer, 1);
    int routes = 0;
    probe hook = {.run = join_routes, .context = &routes};
    ails_config *config = trial_config("ils", 2);
    trial_attach(config, &hook);
    trial_set(config, "search.start=feasibility");
    trial_set(config, "search.stages=probe");
    if (ranked)
        trial_set(config, "problem.objective=vehicles");
    ails_result_free(trial_solve(instance, config, (ails_options){.initial = apart}));
    ails_plan_free(apart);
    ails_instance_free(instance);
    return routes;
}

int main(void)
{
    tap_ok(routes_after_joining(1, false) == 1, "by cost alone, an overload may save a route");
    tap_ok(routes_after_joining(1, true) == 2, "with vehicles ranked first, it may not");
    tap_ok(routes_after_joining(2, true) == 1, "a route that keeps the rules still may");
    return tap_done();
}
