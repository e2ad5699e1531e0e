#include "origin.h"

#include "words.h"

#include <limits.h>
#include <string.h>

static const char *fact_of(const study_run *run, origin_fact fact)
{
    return fact == ORIGIN_PROCESSOR  ? run->processor
           : fact == ORIGIN_COMPILER ? run->compiler
                                     : run->version;
}

json_t *origin_counts(const study *whole, origin_fact fact)
{
    json_t *counts = pool_json(whole->memory, json_object());
    for (int index = 0; index < whole->run_count; index++)
        if (*fact_of(&whole->runs[index], fact))
            tally(counts, fact_of(&whole->runs[index], fact));
    return counts;
}

/* A study that stops between the runs of a block leaves the setups a run or two apart. */
static bool is_shared_unequally(const study *whole, origin_fact fact, const char *value)
{
    int *made = pool_array(whole->memory, (size_t)whole->setup_count, sizeof *made);
    for (const study_run *run = whole->runs; run < whole->runs + whole->run_count; run++)
        made[run->setup] += strcmp(fact_of(run, fact), value) == 0;
    int least = INT_MAX, most = 0;
    for (int setup = 0; setup < whole->setup_count; setup++) {
        if (is_dropped(&whole->setups[setup]))
            continue;
        least = made[setup] < least ? made[setup] : least;
        most = made[setup] > most ? made[setup] : most;
    }
    return most - least > 1 + most / 10;
}

bool origin_is_lopsided(const study *whole, origin_fact fact)
{
    json_t *counts = origin_counts(whole, fact), *count;
    const char *value;
    json_object_foreach(counts, value, count)
    {
        if (json_object_size(counts) > 1 && is_shared_unequally(whole, fact, value))
            return true;
    }
    return false;
}

/* Such as "gcc 12.2.0", or "gcc 12.2.0 (40 runs), not recorded (20 runs)". */
static const char *list_values(const study *whole, origin_fact fact)
{
    json_t *counts = origin_counts(whole, fact), *count;
    const char *value, *list = "";
    int rest = whole->run_count;
    json_object_foreach(counts, value, count)
    {
        int runs = (int)json_integer_value(count);
        if (runs == whole->run_count)
            return value;
        list = pool_text(whole->memory, "%s%s%s (%s)", list, *list ? ", " : "", value,
                         counted(whole->memory, runs, "run"));
        rest -= runs;
    }
    if (!*list)
        return "not recorded";
    return rest > 0 ? pool_text(whole->memory, "%s, not recorded (%s)", list,
                                counted(whole->memory, rest, "run"))
                    : list;
}

const char *origin_text(const study *whole)
{
    return pool_text(whole->memory, "Processor: %s. Compiler: %s. Release: %s.",
                     list_values(whole, ORIGIN_PROCESSOR), list_values(whole, ORIGIN_COMPILER),
                     list_values(whole, ORIGIN_RELEASE));
}
