#include "trial.h"
#include "tap.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

ails_instance *trial_build_with_vans(ails_builder *builder, double capacity)
{
    ails_set_position(builder, ails_add_depot(builder, NULL), 0, 0);
    ails_add_vehicle_type(builder, &(ails_vehicle_spec){.size = sizeof(ails_vehicle_spec),
                                                        .capacity = capacity,
                                                        .rate = 1,
                                                        .count = AILS_UNLIMITED,
                                                        .depot = -1});
    ails_error error;
    ails_instance *instance = ails_build(builder, &error);
    if (!instance)
        tap_bail("%s", error.message);
    return instance;
}

ails_config *trial_config(const char *preset, int iterations)
{
    ails_error error = {"out of memory"};
    ails_config *config = ails_config_new();
    if (!config || !ails_config_add_plugins(config, BUILD_DIR "/plugins/examples", &error) ||
        !ails_config_read(config, preset, &error))
        tap_bail("%s", error.message);
    ails_config_clear_stop(config);
    trial_set(config, "stop.max-iterations=%d", iterations);
    return config;
}

ails_config *trial_config_for(const sample *problem, const char *preset, int iterations)
{
    ails_config *config = trial_config(preset, iterations);
    trial_set(config, "problem.cost-model=%s", problem->model->name);
    if (problem->with & WITH_DROP)
        trial_set(config, "problem.constraints=%s, drop",
                  ails_config_get(config, "problem.constraints"));
    return config;
}

void trial_set(ails_config *config, const char *format, ...)
{
    char assignment[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(assignment, sizeof assignment, format, arguments);
    va_end(arguments);
    ails_error error;
    if (!ails_config_set(config, assignment, &error))
        tap_bail("%s", error.message);
}

void trial_attach(ails_config *config, const probe *target)
{
    ails_error error;
    if (!ails_config_add_plugins(config, BUILD_DIR "/tests/search/plugins/probe.so", &error))
        tap_bail("%s", error.message);
    trial_set(config, "stage.probe.address=%p", (const void *)target);
}

ails_result *trial_solve(const ails_instance *instance, ails_config *config, ails_options options)
{
    ails_error error;
    options.size = sizeof options;
    ails_result *result = ails_solve(instance, config, &options, &error);
    if (!result)
        tap_bail("%s", error.message);
    ails_config_free(config);
    return result;
}

int64_t trial_calls(const ails_result *result, const char *stage)
{
    for (int i = 0; i < result->statistics_count; i++)
        if (result->statistics[i]->kind == AILS_STAGE &&
            strcmp(result->statistics[i]->label, stage) == 0)
            return result->statistics[i]->calls;
    tap_bail("the stage %s is not in use", stage);
}

double trial_stop_value(const ails_result *result, int row, const char *column)
{
    for (int i = 0; i < result->column_count; i++)
        if (strcmp(result->column_names[i], column) == 0)
            return result->stop_values[row * result->column_count + i];
    tap_bail("the result has no column %s", column);
}

bool trial_took_main_path(const ails_result *result)
{
    static const char *const stages[] = {"parts:rounds", "search:fresh", "search:warm",
                                         "subproblems",  "breed",        "set-partitioning"};
    bool all = true;
    for (size_t i = 0; i < sizeof stages / sizeof *stages; i++)
        all &= trial_calls(result, stages[i]) > 0;
    return all;
}

void trial_shorten_default(ails_config *config)
{
    trial_set(config, "stage.parts:main.needs=0.001");
    trial_set(config, "stage.parts:rounds.round-length=0.001");
    trial_set(config, "stage.parts:rounds.most-rounds=2");
    trial_set(config, "stage.subproblems.customers=6");
    trial_set(config, "stage.subproblems.least-routes=2");
    trial_set(config, "stage.subproblems.length=10");
}

double trial_verdict(const sample *problem, ails_result *result)
{
    double cost = INFINITY;
    if (result->status == AILS_FEASIBLE) {
        cost = oracle_plan_cost(problem, result->plan);
        if (fabs(cost - oracle_drop_cost(problem, result->plan) - result->cost) > 1e-6) {
            tap_note("the plan is said to cost %.6f, but costs %.6f", result->cost, cost);
            cost = NAN;
        }
    }
    ails_result_free(result);
    return cost;
}
