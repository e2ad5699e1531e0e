#include "verdict.h"

#include "cautions.h"
#include "comparisons.h"
#include "grid.h"
#include "groups.h"
#include "origin.h"

#include <math.h>

enum {
    MOST_FINDINGS = 4
};

/* Times are unequal when both their ratio and their difference pass these. */
static const double UNEQUAL_RATIO = 1.25, UNEQUAL_SECONDS = 0.02;

/* ---- The headline ---- */

/* The setups that beat `baseline`, or else lose to it; with `parts`, what they lack. */
static const char *list_decided(const analysis *found, int baseline, bool better, bool parts)
{
    const char *list = "";
    for (int index = found->comparison_count - 1; index >= 0; index--) {
        comparison pair = from_baseline(found, &found->comparisons[index]);
        if (pair.leader != baseline ||
            comparison_winner(&pair) != (better ? pair.rival : pair.leader))
            continue;
        const study_setup *setup = &found->whole->setups[pair.rival];
        list = pool_text(found->memory, "%s%s%s", list, *list ? ", " : "",
                         parts ? setup->lacks : setup->name);
    }
    return list;
}

static const char *decided_against(const analysis *found, int baseline, bool parts)
{
    pool *memory = found->memory;
    const char *name = analysis_name(found, baseline);
    const char *better = list_decided(found, baseline, true, parts);
    const char *worse = list_decided(found, baseline, false, parts);
    return pool_text(
        memory, "%s%s",
        *better ? pool_text(memory, parts ? "%s is better without %s. " : "Better than %s: %s. ",
                            name, better)
                : "",
        *worse ? pool_text(memory, parts ? "%s is worse without %s. " : "Worse than %s: %s. ", name,
                           worse)
               : "");
}

static const char *baseline_headline(const analysis *found)
{
    pool *memory = found->memory;
    bool parts = true, one_baseline = true;
    int open = 0;
    for (int index = 0; index < found->comparison_count; index++) {
        comparison pair = from_baseline(found, &found->comparisons[index]);
        parts &= is_ablation(found, pair.rival, pair.leader);
        one_baseline &= pair.leader == found->baseline;
        open += comparison_winner(&pair) < 0;
    }
    if (open == found->comparison_count)
        return pool_text(memory,
                         parts ? "No component of %s is shown to matter."
                               : "No setup is shown to differ from %s.",
                         one_baseline ? analysis_name(found, found->baseline) : "its baseline");
    const char *decided = "";
    for (int setup = 0; setup < found->whole->setup_count; setup++)
        if (setup == found->baseline || (!one_baseline && !found->whole->setups[setup].lacks))
            decided = pool_text(memory, "%s%s", decided, decided_against(found, setup, parts));
    return pool_text(memory, "%s%s", decided,
                     open ? pool_text(memory, "For %s the test cannot tell.",
                                      counted(memory, open, parts ? "component" : "setup"))
                          : "None is undecided.");
}

/* Without a baseline: the comparison with the nearest rival that the leader has not beaten. */
static const comparison *first_unbeaten(const analysis *found)
{
    for (int index = 0; index < found->comparison_count && index < found->ranked_count - 1; index++)
        if (comparison_winner(&found->comparisons[index]) != found->ranking[0])
            return &found->comparisons[index];
    return NULL;
}

static const char *leader_headline(const analysis *found)
{
    pool *memory = found->memory;
    const char *leader = analysis_name(found, found->ranking[0]);
    int rivals = found->ranked_count - 1, beaten = 0;
    for (int index = 0; index < rivals; index++)
        beaten += comparison_winner(&found->comparisons[index]) == found->ranking[0];
    const comparison *open = first_unbeaten(found);
    if (!open)
        return pool_text(memory, "%s is better than %s.", leader,
                         rivals == 1 ? analysis_name(found, found->ranking[1])
                                     : "every other setup");
    const char *rival = analysis_name(found, open->rival);
    const char *rest = beaten == 0 ? ""
                                   : pool_text(memory, " %s is better than %d of the %d others.",
                                               leader, beaten, rivals);
    const char *leads = found->ranks ? "ranks first" : "has the lowest mean gap";
    if (never_differ(open))
        return pool_text(memory, "No difference between %s and %s.%s", leader, rival, rest);
    if (comparison_winner(open) == open->rival)
        return pool_text(memory, "%s %s, but %s is better on most instances.%s", leader, leads,
                         rival, rest);
    return pool_text(memory, "%s %s, but %s its lead over %s from chance.%s", leader, leads,
                     found->common_count < instances_needed(found)
                         ? "there are too few instances to tell"
                         : "the test cannot tell",
                     rival, rest);
}

/* The mean seconds of a setup's runs, on the instances that it and `other` have run without
 * failing. */
static double seconds_beside(const analysis *found, int setup, int other)
{
    double seconds = 0;
    int count = 0;
    for (int instance = 0; instance < found->whole->instance_count; instance++) {
        const result_cell *cell = analysis_cell(found, setup, instance),
                          *beside = analysis_cell(found, other, instance);
        if (cell->run_count > 0 && beside->run_count > 0 && !cell->has_failed &&
            !beside->has_failed) {
            seconds += cell->seconds;
            count++;
        }
    }
    return count > 0 ? seconds / count : 0;
}

/* Names the setup whose time is furthest from that of the baseline or the leader. */
static const char *unequal_time(const analysis *found)
{
    int first = found->baseline >= 0 ? found->baseline : found->ranking[0];
    const char *remark = "";
    double widest = UNEQUAL_RATIO;
    for (int other = 0; other < found->whole->setup_count; other++) {
        double mine = seconds_beside(found, first, other),
               theirs = seconds_beside(found, other, first);
        double ratio = fmax(mine, theirs) / fmax(fmin(mine, theirs), 1e-6);
        if (ratio <= widest || fabs(mine - theirs) < UNEQUAL_SECONDS)
            continue;
        widest = ratio;
        remark = pool_text(found->memory,
                           " The setups did not take equal time: %s %.3f s a run, and %s %.3f s.",
                           analysis_name(found, first), mine, analysis_name(found, other), theirs);
    }
    return remark;
}

static const char *headline_of(const analysis *found)
{
    pool *memory = found->memory;
    const char *leader = analysis_name(found, found->ranking[0]);
    int count = found->whole->setup_count, solved = 0;
    for (int setup = 0; setup < count; setup++) {
        const setup_summary *summary = &found->summaries[setup];
        solved += summary->runs - summary->failed - summary->infeasible;
    }
    if (found->ranked_count == 0)
        return "No verdict: the race dropped every setup.";
    if (found->common_count == 0)
        return "No verdict yet: no instance has a finished run of every setup.";
    if (solved == 0)
        return "No verdict: no run found a solution.";
    if (count == 1)
        return pool_text(memory, "%s has a mean gap of %s%%.", leader,
                         figure_text(memory, found->summaries[0].gap, 3));
    const char *race = study_is_race(found->whole)
                           ? pool_text(memory, "The race dropped %d of %d setups. ",
                                       count - found->ranked_count, count)
                           : "";
    if (found->ranked_count == 1)
        return pool_text(memory, "%s%s is the only one left.%s", race, leader, unequal_time(found));
    return pool_text(memory, "%s%s%s%s", race,
                     found->ranked_count < count ? "Among the rest: " : "",
                     found->baseline >= 0 ? baseline_headline(found) : leader_headline(found),
                     unequal_time(found));
}

/* ---- The findings ---- */

/* The undecided comparison that the headline is about, or with a baseline the nearest to a
 * decision. */
static const comparison *open_question(const analysis *found)
{
    if (found->baseline < 0)
        return first_unbeaten(found);
    const comparison *open = NULL;
    for (int index = 0; index < found->comparison_count; index++) {
        const comparison *pair = &found->comparisons[index];
        if (comparison_winner(pair) < 0 && !never_differ(pair) &&
            (!open || pair->test.p < open->test.p))
            open = pair;
    }
    return open;
}

static void find_reach(const analysis *found, sentences *findings)
{
    pool *memory = found->memory;
    const comparison *pair = open_question(found);
    if (!pair)
        return;
    comparison_reach reach = reach_of(found, pair);
    if (isnan(reach.instances))
        return;
    const char *unit = pair->count ? pair->count : "points";
    const char *least = "this study is too small to show any difference";
    if (!isnan(reach.difference))
        least = pool_text(memory,
                          "the smallest difference that this study could have shown (four times in "
                          "five) is about %s %s",
                          figure_text(memory, reach.difference, 3), unit);
    const char *needed = isinf(reach.instances) ? pool_text(memory, "over %d", MOST_INSTANCES)
                                                : pool_text(memory, "about %.0f", reach.instances);
    say(memory, findings,
        pool_text(memory,
                  "Between %s and %s, %s. If the %s %s found are real, %s instances would decide.",
                  analysis_name(found, pair->leader), analysis_name(found, pair->rival), least,
                  figure_text(memory, fabs(pair->effect), 3), unit, needed));
}

/* The means of the ranks before the cost, and then the gaps. */
static const char *means_text(const analysis *found, const comparison *pair)
{
    pool *memory = found->memory;
    const char *counts = "";
    for (int rank = 0; rank < found->count_ranks; rank++) {
        const char *name = found->ranks->objectives[rank].name;
        counts = pool_text(memory, "%s%s %s against %s; ", counts, name,
                           figure_text(memory, analysis_objective(found, pair->leader, name), 3),
                           figure_text(memory, analysis_objective(found, pair->rival, name), 3));
    }
    bool higher = found->ranks && pair->difference < 0;
    comparison shown = higher ? comparison_turned(pair) : *pair;
    const char *range = interval_text(memory, shown.difference_interval);
    return pool_text(memory, "%smean gap %s%% against %s%%, %s points %s%s", counts,
                     figure_text(memory, found->summaries[pair->leader].gap, 3),
                     figure_text(memory, found->summaries[pair->rival].gap, 3),
                     figure_text(memory, shown.difference, 3), higher ? "higher" : "lower",
                     *range ? pool_text(memory, " (95%% interval %s)", range) : "");
}

static const char *finding_of(const analysis *found, const comparison *pair)
{
    pool *memory = found->memory;
    const char *leader = analysis_name(found, pair->leader);
    const char *rival = analysis_name(found, pair->rival);
    if (never_differ(pair))
        return pool_text(memory, "%s and %s have the same mean cost on every instance.", leader,
                         rival);
    return pool_text(
        memory, "%s against %s: %s. Better on %d of %s and worse on %d; %sp %s%s%s, %s.", leader,
        rival, means_text(found, pair), pair->test.positive,
        counted(memory, found->common_count, "instance"), pair->test.negative,
        found->test_count > 1 ? "Holm-corrected " : "", pair->adjusted_p < 1e-4 ? "" : "= ",
        p_value_text(memory, pair->adjusted_p), study_is_race(found->whole) ? " after a race" : "",
        comparison_winner(pair) >= 0 ? "significant at 5%" : "not significant");
}

static void find_flips(const analysis *found, grouping groups, const char *noun, const char *unit,
                       sentences *findings)
{
    const char *list = "";
    for (int index = 0; index < groups.count; index++)
        if (groups.items[index].leader != found->ranking[0])
            list = pool_text(found->memory, "%s%s%s on %s%s", list, *list ? ", " : "",
                             analysis_name(found, groups.items[index].leader),
                             groups.items[index].name, unit);
    if (*list)
        say(found->memory, findings,
            pool_text(found->memory,
                      "The lead changes with the %s: the lowest mean gap is that of %s.", noun,
                      list));
}

verdict verdict_of(const analysis *found)
{
    pool *memory = found->memory;
    const study *whole = found->whole;
    verdict result = {.headline = headline_of(found),
                      .scope = pool_text(memory, "%s, %s, %s; %s; ails %s.",
                                         counted(memory, whole->setup_count, "setup"),
                                         counted(memory, whole->instance_count, "instance"),
                                         counted(memory, whole->seed_count, "seed"),
                                         study_budget_text(whole), whole->version),
                      .origin = origin_text(whole),
                      .cautions = cautions_about(found)};
    if (study_is_race(whole))
        say(memory, &result.findings,
            pool_text(memory, "The race made %d of the %.0f runs of a full study (%.0f%%).",
                      whole->run_count, study_size(whole),
                      100 * whole->run_count / study_size(whole)));
    find_reach(found, &result.findings);
    for (int index = 0; index < found->comparison_count && index < MOST_FINDINGS; index++)
        if (found->baseline >= 0 ? found->comparison_count <= MOST_FINDINGS
                                 : found->comparisons[index].leader == found->ranking[0])
            say(memory, &result.findings, finding_of(found, &found->comparisons[index]));
    /* Where a count comes first, the lowest gap is no lead. */
    if (found->count_ranks == 0) {
        find_flips(found, group_by_variant(found), "variant", "", &result.findings);
        find_flips(found, group_by_size(found), "size", " customers", &result.findings);
    }
    return result;
}
