/* The entry points: they resolve a configuration, and hand it to the engine. */
#include "effects.h"
#include "evaluate.h"
#include "replan/replan.h"
#include "search/search.h"
#include "suppliers.h"

#include <string.h>

static void solve(team *t)
{
    run *winner = team_solve(t);
    if (winner && evaluate_plan(winner, t->shown, t->result) && t->result->status != AILS_FEASIBLE)
        ails_fail(&winner->view, "the best plan fails its final check (%s); run it checked",
                  t->result->faults[0]);
}

static ails_result *take_result(team *t, ails_error *error)
{
    for (const run *r = t->runs; r < t->runs + t->options.threads; r++) {
        if (r->own.failed) {
            ails_error_set(error, NULL, 0, "%s", r->own.error.message);
            return NULL;
        }
    }
    ails_result *result = t->result;
    const problem *p = &t->runs->problem;
    result->vehicles = result_keep(result, p->vehicles, (size_t)t->given->type_count, sizeof(int));
    result->cost_model = result_text(result, p->model_use->label);
    if (result_incomplete(result)) {
        ails_error_set(error, NULL, 0, "out of memory");
        return NULL;
    }
    result->seconds = now() - t->began;
    t->result = NULL;
    return result;
}

/* The time limit counts from `began`. */
static ails_result *solve_or_check(const ails_instance *instance, const search_setup *setup,
                                   const ails_options *options, const ails_plan *plan, double began,
                                   ails_error *error)
{
    team t;
    ails_result *result = NULL;
    if (team_create(&t, instance, setup, options, plan, error)) {
        budget_begin(&t, began);
        bool started = start_problem(t.runs);
        if (started)
            name_objectives(&t.runs->problem, t.result);
        if (started && plan)
            evaluate_plan(t.runs, plan, t.result);
        else if (started)
            solve(&t);
        result = take_result(&t, error);
    }
    team_destroy(&t);
    return result;
}

/* Checks `plan`, or solves if there is none. */
static ails_result *execute(const ails_instance *instance, const ails_config *config,
                            const ails_options *options, const ails_plan *plan, ails_error *error)
{
    double began = now();
    search_setup *setup = resolve_with_warnings(config, plan != NULL, error);
    if (setup)
        find_suppliers(setup);
    ails_result *result =
        setup ? solve_or_check(instance, setup, options, plan, began, error) : NULL;
    setup_free(setup);
    const ails_data *day = ails_find_data(instance, "now");
    if (result && day)
        result->now = day->values[0];
    return result;
}

static bool is_under_way(const ails_instance *instance)
{
    return model_of(instance)->replanning && !model_of(instance)->replanning->plain;
}

static bool check_own_routes(const ails_instance *instance, const ails_config *config,
                             ails_error *error)
{
    ails_result *result = execute(instance, config, NULL, instance->initial, error);
    bool kept =
        result && (result->fault_count == 0 ||
                   ails_error_set(error, NULL, 0, "the routes in the input break a rule: %s",
                                  result->faults[0]));
    ails_result_free(result);
    return kept;
}

ails_result *ails_solve(const ails_instance *instance, const ails_config *config,
                        const ails_options *options, ails_error *error)
{
    ails_options own = {.size = options ? options->size : sizeof own};
    if (options)
        memcpy(&own, options, options->size < sizeof own ? options->size : sizeof own);
    if (is_under_way(instance))
        return execute_again(execute, instance, config, &own, NULL, error);
    if (model_of(instance)->replanning && !own.initial)
        own.initial = model_of(instance)->replanning->plain;
    if (instance->initial && !own.initial && !check_own_routes(instance, config, error))
        return NULL;
    own.initial = own.initial ? own.initial : instance->initial;
    return execute(instance, config, &own, NULL, error);
}

ails_result *ails_check(const ails_instance *instance, const ails_config *config,
                        const ails_plan *plan, ails_error *error)
{
    ails_options none = {.size = sizeof none};
    return is_under_way(instance) ? execute_again(execute, instance, config, &none, plan, error)
                                  : execute(instance, config, NULL, plan, error);
}

bool ails_config_check(const ails_config *config, ails_error *error)
{
    search_setup *setup = resolve_with_warnings(config, false, error);
    bool valid = setup != NULL;
    setup_free(setup);
    return valid;
}
