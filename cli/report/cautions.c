#include "cautions.h"

#include "comparisons.h"
#include "ranks.h"
#include "remarks.h"

static void caution_about_runs(const analysis *found, sentences *cautions)
{
    pool *memory = found->memory;
    const study *whole = found->whole;
    if (found->missing_runs > 0)
        say(memory, cautions,
            pool_text(memory,
                      "Unfinished: %d of %d runs are made. Summaries and tests use the %s that "
                      "every setup has run.",
                      whole->run_count, whole->run_count + found->missing_runs,
                      counted(memory, found->common_count, "instance")));
    int failed = 0, infeasible = 0, records = 0;
    for (int index = 0; index < whole->run_count; index++) {
        const study_run *run = &whole->runs[index];
        failed += run->status == RUN_FAILED;
        infeasible += run->status == RUN_INFEASIBLE;
        /* Published costs are rounded to two decimals, and hold only for their own count of
         * vehicles. */
        records += run->status == RUN_FEASIBLE && run->cost_rank == 0 &&
                   run->cost < whole->instances[run->instance].best_known - 0.01;
    }
    if (failed + infeasible > 0)
        say(memory, cautions,
            pool_text(memory,
                      "%s ended without a solution (%d failed, %d infeasible). Each counts against "
                      "its setup, as a gap of %.0f%%.",
                      counted(memory, failed + infeasible, "run"), failed, infeasible,
                      found->penalty));
    if (records > 0)
        say(memory, cautions,
            pool_text(memory,
                      "%s beat a best known cost. Check the list's variant and rounding before "
                      "claiming a record.",
                      counted(memory, records, "run")));
}

static void caution_about_design(const analysis *found, sentences *cautions)
{
    pool *memory = found->memory;
    const study *whole = found->whole;
    if (found->ranked_count > 1 && found->common_count < instances_needed(found))
        say(memory, cautions,
            pool_text(memory,
                      "Too few instances: comparing %d setups takes at least %d, and there %s %d. "
                      "More seeds do not make up for that.",
                      whole->setup_count, instances_needed(found),
                      found->common_count == 1 ? "is" : "are", found->common_count));
    if (found->unknown_count == whole->instance_count)
        say(memory, cautions,
            "No best known costs were given, so gaps are to the best found in this study.");
    else if (found->unknown_count > 0)
        say(memory, cautions,
            pool_text(memory,
                      "For %d of %s no best known cost was given, so gaps there are to the best "
                      "found in this study.",
                      found->unknown_count, counted(memory, whole->instance_count, "instance")));
}

sentences cautions_about(const analysis *found)
{
    sentences cautions = {0};
    if (study_is_race(found->whole))
        say(found->memory, &cautions,
            "This was a race. The runs that judge the remaining setups also chose them, so their "
            "gaps flatter them, and the intervals and p-values are not those of a planned study. "
            "Confirm the result without --race, on instances that the race did not see.");
    if (race_is_won(found->whole) && found->common_count < found->whole->instance_count)
        say(found->memory, &cautions,
            pool_text(
                found->memory,
                "The race ended early, so the winner's figures are of %d of the %d instances.",
                found->common_count, found->whole->instance_count));
    if (found->count_ranks > 0)
        say(found->memory, &cautions,
            pool_text(found->memory,
                      "Setups are ranked and tested by %s first. Gaps, pace and plots are of the "
                      "cost alone, and may favour a plan that is worse in %s.",
                      found->ranks->objectives[0].name, found->ranks->objectives[0].name));
    if (ranks_differ(found->whole))
        say(found->memory, &cautions,
            "The runs do not all have the same ranks of objectives, so they are compared by their "
            "costs alone, which may not measure the same thing.");
    caution_about_runs(found, &cautions);
    add_remarks(found->whole, &cautions);
    caution_about_design(found, &cautions);
    return cautions;
}
