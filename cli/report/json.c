/* The report for programs. docs/study-folder.md describes it. */
#include "pages.h"

#include "cli/study/files.h"
#include "cli/study/record.h"
#include "comparisons.h"
#include "origin.h"
#include "pace.h"
#include "verdict.h"

#include <math.h>

/* Rises only for a change that a program written for the earlier form would misread. */
enum {
    REPORT_FORMAT = 1
};

/* JSON has no infinity, and nothing for a figure that no run gives. */
static json_t *figure(double number)
{
    return isfinite(number) ? json_real(number) : json_null();
}

static json_t *whole_number(double number)
{
    return isfinite(number) ? json_integer((json_int_t)number) : json_null();
}

static json_t *text(const char *string)
{
    return string ? json_string(string) : json_null();
}

static void put(json_t *object, const char *key, json_t *value)
{
    json_object_set_new(object, key, value);
}

static json_t *describe_interval(interval range)
{
    return isnan(range.low) ? json_null() : json_pack("[ff]", range.low, range.high);
}

static json_t *describe_sentences(sentences list)
{
    json_t *texts = json_array();
    for (int index = 0; index < list.count; index++)
        json_array_append_new(texts, json_string(list.items[index]));
    return texts;
}

static json_t *describe_pace(const analysis *found, int setup)
{
    setup_pace pace = pace_of(found, setup);
    return json_pack("{so so so so}", "iterations_per_second", figure(pace.iterations_per_second),
                     "primal_integral", figure(pace.primal_integral), "share_at_target",
                     figure(pace.share_at_target), "time_to_target", figure(pace.time_to_target));
}

static json_t *describe_gaps(const analysis *found, int setup)
{
    json_t *gaps = json_array();
    for (int instance = 0; instance < found->whole->instance_count; instance++)
        json_array_append_new(gaps, figure(analysis_cell(found, setup, instance)->gap));
    return gaps;
}

static json_t *describe_drop(pool *memory, const study_setup *setup)
{
    const study_drop *drop = &setup->drop;
    if (!is_dropped(setup))
        return json_null();
    return json_pack("{si ss ss? ss}", "after_runs", drop->runs, "cause",
                     drop->behind ? "behind" : "failing", "behind", drop->behind, "reason",
                     drop_reason(memory, drop));
}

static json_t *describe_objectives(const analysis *found, int setup, json_t *names)
{
    json_t *means = json_object(), *unused;
    const char *name;
    json_object_foreach(names, name, unused)
        put(means, name, figure(analysis_objective(found, setup, name)));
    return means;
}

static json_t *describe_setup(const analysis *found, int setup, json_t *objectives)
{
    const study_setup *given = &found->whole->setups[setup];
    const setup_summary *summary = &found->summaries[setup];
    json_t *item = json_object();
    put(item, "name", text(given->name));
    put(item, "base", text(given->base));
    put(item, "swept", json_incref(given->swept));
    put(item, "lacks", text(given->lacks));
    put(item, "instances", json_integer(summary->instance_count));
    put(item, "runs", json_integer(summary->runs));
    put(item, "infeasible", json_integer(summary->infeasible));
    put(item, "failed", json_integer(summary->failed));
    put(item, "gap", figure(summary->gap));
    put(item, "gap_interval", describe_interval(summary->gap_interval));
    put(item, "best_gap", figure(summary->best_gap));
    put(item, "deviation", figure(summary->deviation));
    put(item, "gaps", describe_gaps(found, setup));
    put(item, "objectives", describe_objectives(found, setup, objectives));
    put(item, "seconds", figure(summary->seconds));
    put(item, "pace", describe_pace(found, setup));
    put(item, "dropped", describe_drop(found->memory, given));
    return item;
}

static json_t *describe_setups(const analysis *found)
{
    json_t *setups = json_array(), *objectives = study_objectives(found->whole);
    for (int rank = 0; rank < found->whole->setup_count; rank++)
        json_array_append_new(setups, describe_setup(found, found->ranking[rank], objectives));
    return setups;
}

/* `pair` has the setup as its rival. */
static json_t *describe_test(const analysis *found, const comparison *pair, double baseline_p)
{
    int winner = comparison_winner(pair);
    comparison_reach reach = reach_of(found, pair);
    const signed_ranks *test = &pair->test;
    json_t *item = json_object();
    put(item, "setup", text(analysis_name(found, pair->rival)));
    put(item, "against", text(analysis_name(found, pair->leader)));
    put(item, "better", text(winner >= 0 ? analysis_name(found, winner) : NULL));
    put(item, "difference", figure(pair->difference));
    put(item, "interval", describe_interval(pair->difference_interval));
    put(item, "wins", json_integer(test->negative));
    put(item, "ties", json_integer(found->common_count - test->negative - test->positive));
    put(item, "losses", json_integer(test->positive));
    put(item, "p", figure(test->p));
    put(item, "holm_p", figure(pair->adjusted_p));
    put(item, "baseline_holm_p", figure(baseline_p));
    put(item, "planned", json_boolean(!study_is_race(found->whole)));
    put(item, "could_show", figure(reach.difference));
    put(item, "could_show_in", text(pair->count ? pair->count : "gap"));
    put(item, "instances_needed", whole_number(reach.instances));
    return item;
}

/* Each setup in turn stands as the baseline, so that a program finds the one that it has in mind.
 */
static json_t *describe_tests(const analysis *found)
{
    json_t *tests = json_array();
    int family = found->whole->setup_count - 1;
    comparison *pairs = pool_array(found->memory, (size_t)family, sizeof *pairs);
    double *p = pool_array(found->memory, (size_t)family, sizeof *p);
    for (int rank = 0; rank < found->ranked_count; rank++) {
        int against = found->ranking[rank], count = 0;
        for (int index = 0; index < found->comparison_count; index++) {
            const comparison *pair = &found->comparisons[index];
            if (pair->leader == against || pair->rival == against)
                pairs[count++] = pair->leader == against ? *pair : comparison_turned(pair);
        }
        for (int index = 0; index < family; index++)
            p[index] = index < count ? pairs[index].test.p : 1;
        holm_adjust(found->memory, p, family);
        for (int index = 0; index < count; index++)
            json_array_append_new(tests, describe_test(found, &pairs[index], p[index]));
    }
    return tests;
}

static json_t *describe_instances(const analysis *found)
{
    json_t *instances = json_array();
    for (int index = 0; index < found->whole->instance_count; index++) {
        const study_instance *instance = &found->whole->instances[index];
        json_array_append_new(instances,
                              json_pack("{ss ss si so so}", "name", instance->name, "variant",
                                        instance->variant, "customers", instance->customers,
                                        "best_known", figure(instance->best_known), "reference",
                                        figure(found->reference[index])));
    }
    return instances;
}

/* Its objectives are keys of its own, so that the runs make a flat table. */
static json_t *describe_run(const analysis *found, const study_run *run, json_t *objectives)
{
    const study_instance *instance = &found->whole->instances[run->instance];
    json_t *item = json_object(), *unused;
    put(item, "setup", text(analysis_name(found, run->setup)));
    put(item, "instance", text(instance->name));
    put(item, "variant", text(instance->variant));
    put(item, "customers", json_integer(instance->customers));
    put(item, "seed", json_integer(run->seed));
    put(item, "status", text(run_status_name(run->status)));
    put(item, "cost", figure(run->cost));
    put(item, "gap", figure(run_gap(found, run)));
    put(item, "seconds", figure(run->seconds));
    put(item, "iterations", whole_number(run->iterations));
    put(item, "message", text(run->message));
    const char *name;
    json_object_foreach(objectives, name, unused)
    {
        if (!json_object_get(item, name))
            put(item, name, figure(run_objective_value(run, name)));
    }
    return item;
}

static json_t *describe_runs(const analysis *found, bool only_failures)
{
    json_t *runs = json_array(), *objectives = study_objectives(found->whole);
    for (int index = 0; index < found->whole->run_count; index++)
        if (!only_failures || found->whole->runs[index].status != RUN_FEASIBLE)
            json_array_append_new(runs,
                                  describe_run(found, &found->whole->runs[index], objectives));
    return runs;
}

static json_t *describe_study(const analysis *found)
{
    const study *whole = found->whole;
    json_t *item = json_object(), *seeds = json_array(), *ranks = json_array();
    for (int index = 0; index < whole->seed_count; index++)
        json_array_append_new(seeds, json_integer(whole->seeds[index]));
    for (int rank = 0; found->ranks && rank < found->ranks->rank_count; rank++)
        json_array_append_new(ranks, text(found->ranks->objectives[rank].name));
    put(item, "budget", json_incref(whole->budget));
    put(item, "seeds", seeds);
    put(item, "ranks", ranks);
    put(item, "finished", json_boolean(found->missing_runs == 0));
    put(item, "race", json_boolean(study_is_race(whole)));
    put(item, "target", figure(found->target));
    put(item, "time_unit", text(pace_is_scaled(found) ? "seconds per customer" : "seconds"));
    put(item, "failure_gap", figure(found->penalty));
    put(item, "processors", json_incref(origin_counts(whole, ORIGIN_PROCESSOR)));
    put(item, "compilers", json_incref(origin_counts(whole, ORIGIN_COMPILER)));
    put(item, "releases", json_incref(origin_counts(whole, ORIGIN_RELEASE)));
    put(item, "commands", json_incref(whole->commands));
    return item;
}

void write_json_report(FILE *stream, const void *content)
{
    analysis found = ((const study_report *)content)->found;
    compare_every_pair(&found);
    verdict result = verdict_of(&found);
    int best = best_setup(&found);
    json_t *report = pool_json(found.memory, json_object());
    put(report, "format", json_integer(REPORT_FORMAT));
    put(report, "verdict", text(result.headline));
    put(report, "best", text(best >= 0 ? analysis_name(&found, best) : NULL));
    put(report, "findings", describe_sentences(result.findings));
    put(report, "cautions", describe_sentences(result.cautions));
    put(report, "study", describe_study(&found));
    put(report, "setups", describe_setups(&found));
    put(report, "tests", describe_tests(&found));
    put(report, "instances", describe_instances(&found));
    put(report, "failures", describe_runs(&found, true));
    put(report, "runs", describe_runs(&found, false));
    write_json(stream, report);
}
