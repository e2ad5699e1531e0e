/* The entry points: they resolve a configuration, and hand it to the engine. */
#include "effects.h"
#include "replan/replan.h"
#include "search/search.h"
#include "suppliers.h"

#include <string.h>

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
