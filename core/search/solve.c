/* The entry points: solving an instance, and checking a plan. */
#include "result.h"
#include "search.h"

#include <string.h>

static void describe_model(const run *r, ails_result *result)
{
    size_t types = (size_t)r->view.instance->type_count;
    int *vehicles = result_allocate(result, types, sizeof *vehicles);
    if (vehicles)
        result->vehicles = memcpy(vehicles, r->problem.vehicles, types * sizeof *vehicles);
    result->cost_model = result_text(result, r->problem.model_use->label);
}

static void add_statistics(const team *t, ails_result *result)
{
    size_t uses = (size_t)t->setup->use_count;
    ails_statistics *sums = result_allocate(result, uses, sizeof *sums);
    const ails_statistics **list = result_allocate(result, uses, sizeof(ails_statistics *));
    if (!sums || !list)
        return;
    result->statistics = list;
    for (size_t i = 0; i < uses; i++) {
        const ails_use *u = &t->runs[0].uses[i].view;
        /* These are called from within the others, and not counted. */
        if (u->kind == AILS_COST_MODEL || u->kind == AILS_CONSTRAINT)
            continue;
        sums[i] = (ails_statistics){.kind = u->kind, .label = result_text(result, u->label)};
        for (const run *r = t->runs; r < t->runs + t->options.threads; r++) {
            sums[i].calls += r->uses[i].statistics.calls;
            sums[i].seconds += r->uses[i].statistics.seconds;
            sums[i].successes += r->uses[i].statistics.successes;
            sums[i].new_bests += r->uses[i].statistics.new_bests;
        }
        list[result->statistics_count++] = &sums[i];
    }
}

static void conclude(team *t)
{
    ails_result *result = t->result;
    run *winner = t->runs;
    for (run *r = t->runs; r < t->runs + t->options.threads; r++) {
        winner = r->view.best_cost < winner->view.best_cost ? r : winner;
        result->iterations += r->view.iteration;
        for (int outcome = 0; outcome <= AILS_REJECTED; outcome++)
            result->outcomes[outcome] += r->outcomes[outcome];
    }
    result->stop_reason = t->runs[0].stop_reason;
    add_statistics(t, result);
    if (!ails_save_best(&winner->view, t->plan)) {
        result->status = AILS_NOT_FOUND;
        result_add_fault(result, "no feasible plan was found %s, though one may exist",
                         result->stop_reason == AILS_CANCELLED ? "before the search was stopped"
                                                               : "within the limit");
    } else if (evaluate_plan(winner, t->plan, result) && result->status != AILS_FEASIBLE) {
        ails_fail(&winner->view, "the best plan fails its final check (%s); run it checked",
                  result->faults[0]);
    }
}

static void solve(team *t)
{
    run *first = t->runs;
    ails_error reason;
    if (prove_impossible(first, &reason)) {
        t->result->status = AILS_IMPOSSIBLE;
        result_add_fault(t->result, "%s", reason.message);
    } else if (t->instance->customer_count == 0) {
        evaluate_plan(first, t->plan, t->result);
    } else if (!find_neighbors(t->instance, t->setup->neighbors, &t->neighbors)) {
        ails_fail(&first->view, "out of memory");
    } else {
        team_search(t);
        report_end(t);
        if (!atomic_load(&t->failed))
            conclude(t);
    }
}

static ails_result *take_result(team *t, ails_error *error)
{
    for (const run *r = t->runs; r < t->runs + t->options.threads; r++) {
        if (r->failed) {
            ails_error_set(error, NULL, 0, "%s", r->error.message);
            return NULL;
        }
    }
    ails_result *result = t->result;
    describe_model(t->runs, result);
    if (result_incomplete(result)) {
        ails_error_set(error, NULL, 0, "out of memory");
        return NULL;
    }
    result->seconds = now() - t->began;
    t->result = NULL;
    return result;
}

/* Checks `plan`, or solves if there is none. */
static ails_result *execute(const ails_instance *instance, const ails_config *config,
                            const ails_options *options, const ails_plan *plan, ails_error *error)
{
    double began = now();
    search_setup *setup =
        plan ? setup_resolve_problem(config, error) : setup_resolve(config, error);
    if (!setup)
        return NULL;
    team t;
    ails_result *result = NULL;
    if (team_create(&t, instance, setup, options, error)) {
        budget_begin(&t, began);
        bool started = start_problem(t.runs);
        if (started && plan)
            evaluate_plan(t.runs, plan, t.result);
        else if (started)
            solve(&t);
        result = take_result(&t, error);
    }
    team_destroy(&t);
    setup_free(setup);
    return result;
}

ails_result *ails_solve(const ails_instance *instance, const ails_config *config,
                        const ails_options *options, ails_error *error)
{
    return execute(instance, config, options, NULL, error);
}

ails_result *ails_check(const ails_instance *instance, const ails_config *config,
                        const ails_plan *plan, ails_error *error)
{
    return execute(instance, config, NULL, plan, error);
}
