#include "remarks.h"

#include <string.h>

/* For each setup. */
enum {
    MOST_NOTICES = 3
};

/* Counts in {text: count}, which keeps the order of first appearance. */
static void tally(json_t *counts, const char *text)
{
    json_object_set_new(counts, text,
                        json_integer(json_integer_value(json_object_get(counts, text)) + 1));
}

static void tally_each(json_t *counts, const json_t *texts)
{
    for (size_t index = 0; index < json_array_size(texts); index++)
        if (json_is_string(json_array_get(texts, index)))
            tally(counts, json_string_value(json_array_get(texts, index)));
}

/* A study that stops between the runs of a block leaves the setups a run or two apart. */
static bool is_lopsided(const study *whole, const char *version)
{
    int *made = pool_array(whole->memory, (size_t)whole->setup_count, sizeof *made);
    for (const study_run *run = whole->runs; run < whole->runs + whole->run_count; run++)
        made[run->setup] += strcmp(run->version, version) == 0;
    int least = made[0], most = made[0];
    for (int setup = 1; setup < whole->setup_count; setup++) {
        least = made[setup] < least ? made[setup] : least;
        most = made[setup] > most ? made[setup] : most;
    }
    return most - least > 1 + most / 10;
}

static void remark_on_releases(const study *whole, json_t *remarks)
{
    json_t *counts = pool_json(whole->memory, json_object()), *count;
    for (int index = 0; index < whole->run_count; index++)
        tally(counts, whole->runs[index].version);
    if (json_object_size(counts) < 2)
        return;
    const char *version, *list = "";
    bool lopsided = false;
    json_object_foreach(counts, version, count)
    {
        list = pool_text(whole->memory, "%s%s%d by ails %s", list, *list ? ", " : "",
                         (int)json_integer_value(count), version);
        lopsided |= is_lopsided(whole, version);
    }
    json_array_append_new(
        remarks,
        json_sprintf(
            "The runs are of several releases, which may differ in search and speed: %s.%s", list,
            lopsided ? " The setups have unequal shares of them, so a difference between "
                       "setups may be one between releases."
                     : ""));
}

static void remark_on_idle(pool *memory, const char *setup, json_t *counts, int runs,
                           json_t *remarks)
{
    const char *name, *list = "";
    json_t *count;
    json_object_foreach(counts, name, count)
    {
        if (json_integer_value(count) == runs)
            list =
                pool_text(memory, "%s%s%s", list, *list ? ", " : "", pool_readable(memory, name));
    }
    if (*list)
        json_array_append_new(
            remarks, json_sprintf("In %s, named or tuned but idle in every run: %s.", setup, list));
}

static void remark_on_notices(pool *memory, const char *setup, json_t *counts, int runs,
                              json_t *remarks)
{
    const char *notice;
    json_t *count;
    int shown = 0;
    json_object_foreach(counts, notice, count)
    {
        if (shown++ < MOST_NOTICES)
            json_array_append_new(remarks, json_sprintf("In %s, %d of %d runs gave notice: %s",
                                                        setup, (int)json_integer_value(count), runs,
                                                        pool_readable(memory, notice)));
    }
}

json_t *remarks_on(const study *whole)
{
    pool *memory = whole->memory;
    json_t *remarks = pool_json(memory, json_array());
    remark_on_releases(whole, remarks);
    for (int setup = 0, next = 0; setup < whole->setup_count; setup++) {
        json_t *idle = pool_json(memory, json_object()),
               *notices = pool_json(memory, json_object());
        int runs = 0, searches = 0;
        for (; next < whole->run_count && whole->runs[next].setup == setup; next++, runs++) {
            const study_run *run = &whole->runs[next];
            /* A run that failed, or was proved impossible, has no word on what is idle. */
            searches += run->operator_count > 0;
            tally_each(idle, run->idle);
            tally_each(notices, run->notices);
        }
        remark_on_idle(memory, whole->setups[setup].name, idle, searches, remarks);
        remark_on_notices(memory, whole->setups[setup].name, notices, runs, remarks);
    }
    return remarks;
}
