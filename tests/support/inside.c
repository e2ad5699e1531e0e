#include "inside.h"

#include <stdatomic.h>

typedef struct visit {
    inside_test *test;
    const sample *problem;
    atomic_int calls;
} visit;

static ails_step call_test(void *context, ails_run *run)
{
    visit *v = context;
    v->test(v->problem, run);
    v->calls++;
    return AILS_REJECT;
}

void run_inside(const char *name, inside_test *test, int customers, unsigned with, int model,
                int threads)
{
    sample *problem = sample_new(1, customers, with, &sample_models[model]);
    visit v = {test, problem};
    probe hook = {.run = call_test, .context = &v};
    ails_config *config = trial_config_for(problem, "ails", 1);
    trial_attach(config, &hook);
    trial_set(config, "search.stages=probe");
    ails_options options = {.seed = 1, .threads = threads, .checked = true};
    ails_result_free(trial_solve(problem->instance, config, options));
    tap_equal(v.calls, threads, "%s ran", name);
    sample_free(problem);
}

double inside_oracle_cost(const sample *problem, const ails_solution *solution)
{
    ails_plan *plan = ails_plan_new();
    if (!plan || !ails_save(solution, plan))
        tap_bail("out of memory");
    double cost = oracle_plan_cost(problem, plan);
    ails_plan_free(plan);
    return cost;
}
