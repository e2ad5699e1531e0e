/* The report for programs. docs/study-folder.md describes it. */
#include "pages.h"

#include "cli/study/files.h"
#include "cli/study/record.h"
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

static json_t *describe_setups(const analysis *found)
{
    json_t *setups = json_array();
    for (int rank = 0; rank < found->whole->setup_count; rank++) {
        int setup = found->ranking[rank];
        const study_setup *given = &found->whole->setups[setup];
        const setup_summary *summary = &found->summaries[setup];
        json_array_append_new(
            setups,
            json_pack("{ss ss sO ss? si si si si so so so so so so so so}", "name", given->name,
                      "base", given->base, "swept", given->swept, "lacks", given->lacks,
                      "instances", summary->instance_count, "runs", summary->runs, "infeasible",
                      summary->infeasible, "failed", summary->failed, "gap", figure(summary->gap),
                      "gap_interval", describe_interval(summary->gap_interval), "best_gap",
                      figure(summary->best_gap), "deviation", figure(summary->deviation), "gaps",
                      describe_gaps(found, setup), "seconds", figure(summary->seconds), "pace",
                      describe_pace(found, setup), "dropped", describe_drop(found->memory, given)));
    }
    return setups;
}

/* `pair` has the setup as its rival. */
static json_t *describe_test(const analysis *found, const comparison *pair, double baseline_p)
{
    int winner = comparison_winner(pair);
    comparison_reach reach = reach_of(found, pair);
    const signed_ranks *test = &pair->test;
    return json_pack(
        "{ss ss ss? sf so si si si sf sf sf sb so so}", "setup", analysis_name(found, pair->rival),
        "against", analysis_name(found, pair->leader), "better",
        winner >= 0 ? analysis_name(found, winner) : NULL, "difference", pair->difference,
        "interval", describe_interval(pair->difference_interval), "wins", test->negative, "ties",
        found->common_count - test->negative - test->positive, "losses", test->positive, "p",
        test->p, "holm_p", pair->adjusted_p, "baseline_holm_p", baseline_p, "planned",
        !study_is_race(found->whole), "could_show", figure(reach.difference), "instances_needed",
        isfinite(reach.instances) ? json_integer((json_int_t)reach.instances) : json_null());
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

static json_t *describe_run(const analysis *found, const study_run *run)
{
    const study_instance *instance = &found->whole->instances[run->instance];
    return json_pack("{ss ss ss si si ss so so sf sI ss}", "setup",
                     analysis_name(found, run->setup), "instance", instance->name, "variant",
                     instance->variant, "customers", instance->customers, "seed", run->seed,
                     "status", run_status_name(run->status), "cost", figure(run->cost), "gap",
                     figure(run_gap(found, run)), "seconds", run->seconds, "iterations",
                     (json_int_t)run->iterations, "message", run->message);
}

static json_t *describe_runs(const analysis *found, bool only_failures)
{
    json_t *runs = json_array();
    for (int index = 0; index < found->whole->run_count; index++)
        if (!only_failures || found->whole->runs[index].status != RUN_FEASIBLE)
            json_array_append_new(runs, describe_run(found, &found->whole->runs[index]));
    return runs;
}

static json_t *describe_scope(const analysis *found)
{
    const study *whole = found->whole;
    json_t *seeds = json_array();
    for (int index = 0; index < whole->seed_count; index++)
        json_array_append_new(seeds, json_integer(whole->seeds[index]));
    return json_pack("{sO so sb sb sf ss sf sO sO sO sO}", "budget", whole->budget, "seeds", seeds,
                     "finished", found->missing_runs == 0, "race", study_is_race(whole), "target",
                     found->target, "time_unit",
                     pace_is_scaled(found) ? "seconds per customer" : "seconds", "failure_gap",
                     found->penalty, "processors", origin_counts(whole, ORIGIN_PROCESSOR),
                     "compilers", origin_counts(whole, ORIGIN_COMPILER), "releases",
                     origin_counts(whole, ORIGIN_RELEASE), "commands", whole->commands);
}

void write_json_report(FILE *stream, const void *content)
{
    analysis found = ((const study_report *)content)->found;
    compare_every_pair(&found);
    verdict result = verdict_of(&found);
    int best = best_setup(&found);
    write_json(
        stream,
        pool_json(found.memory,
                  json_pack("{si ss ss? so so so so so so so so}", "format", REPORT_FORMAT,
                            "verdict", result.headline, "best",
                            best >= 0 ? analysis_name(&found, best) : NULL, "findings",
                            describe_sentences(result.findings), "cautions",
                            describe_sentences(result.cautions), "study", describe_scope(&found),
                            "setups", describe_setups(&found), "tests", describe_tests(&found),
                            "instances", describe_instances(&found), "failures",
                            describe_runs(&found, true), "runs", describe_runs(&found, false))));
}
