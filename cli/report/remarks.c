#include "remarks.h"

#include "origin.h"

/* For each setup. */
enum {
    MOST_NOTICES = 3
};

static void tally_each(json_t *counts, const json_t *texts)
{
    for (size_t index = 0; index < json_array_size(texts); index++)
        if (json_is_string(json_array_get(texts, index)))
            tally(counts, json_string_value(json_array_get(texts, index)));
}

static void remark_on_releases(const study *whole, sentences *remarks)
{
    json_t *counts = origin_counts(whole, ORIGIN_RELEASE), *count;
    if (json_object_size(counts) < 2)
        return;
    const char *version, *list = "";
    json_object_foreach(counts, version, count)
    {
        list = pool_text(whole->memory, "%s%s%d by ails %s", list, *list ? ", " : "",
                         (int)json_integer_value(count), version);
    }
    say(whole->memory, remarks,
        pool_text(whole->memory,
                  "The runs are of several releases, which may differ in search and speed: %s.%s",
                  list,
                  origin_is_lopsided(whole, ORIGIN_RELEASE)
                      ? " The setups have unequal shares of them, so a difference between "
                        "setups may be one between releases."
                      : ""));
}

static void remark_on_idle(pool *memory, const char *setup, json_t *counts, int runs,
                           sentences *remarks)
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
        say(memory, remarks,
            pool_text(memory, "In %s, named or tuned but idle in every run: %s.", setup, list));
}

static void remark_on_notices(pool *memory, const char *setup, json_t *counts, int runs,
                              sentences *remarks)
{
    const char *notice;
    json_t *count;
    int shown = 0;
    json_object_foreach(counts, notice, count)
    {
        if (shown++ < MOST_NOTICES)
            say(memory, remarks,
                pool_text(memory, "In %s, %d of %d runs gave notice: %s", setup,
                          (int)json_integer_value(count), runs, pool_readable(memory, notice)));
    }
}

void add_remarks(const study *whole, sentences *remarks)
{
    pool *memory = whole->memory;
    remark_on_releases(whole, remarks);
    if (origin_is_lopsided(whole, ORIGIN_PROCESSOR))
        say(memory, remarks,
            "The setups have unequal shares of several processors, so their times are not "
            "comparable, nor their costs under a time limit.");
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
}
