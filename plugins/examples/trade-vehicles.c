/* A stage: two routes trade their vehicles, if that pays. Use it with
 * `after = trade-vehicles`. */
#include <ails/plugin.h>

static ails_step trade(void *state, ails_run *run)
{
    (void)state;
    ails_solution *solution = run->solution;
    if (solution->route_count < 2)
        return AILS_CONTINUE;
    const ails_route *a = solution->routes[ails_random_below(run, solution->route_count)];
    const ails_route *b = solution->routes[ails_random_below(run, solution->route_count)];
    if (a->type == b->type)
        return AILS_CONTINUE;

    /* A trial lets a stage change the solution, look at the result, and take the change back. */
    double before = ails_value(solution);
    ails_begin_trial(solution);
    ails_exchange_types(solution, a, b);
    ails_end_trial(solution, ails_value(solution) < before);
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = trade, .role = AILS_DESCEND};

static const ails_component component = {
    .size = sizeof component,
    .name = "trade-vehicles",
    .help = "Lets two random routes trade their vehicles, if that lowers the value.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
};

AILS_PLUGIN(&component);
