#include "study.h"

#include "files.h"
#include "fingerprint.h"

#include <ails/text.h>
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

double study_size(const study *whole)
{
    return (double)whole->setup_count * whole->instance_count * whole->seed_count;
}

bool study_is_race(const study *whole)
{
    for (int index = 0; index < whole->setup_count; index++)
        if (whole->setups[index].raced)
            return true;
    return false;
}

bool race_is_won(const study *whole)
{
    int left = 0, beaten = 0;
    for (int index = 0; index < whole->setup_count; index++) {
        left += !is_dropped(&whole->setups[index]);
        beaten += whole->setups[index].drop.behind != NULL;
    }
    return left == 1 && beaten > 0;
}

bool is_dropped(const study_setup *setup)
{
    return setup->drop.runs > 0;
}

const char *drop_reason(pool *memory, const study_drop *drop)
{
    if (!drop->behind)
        return pool_text(memory, "%d of its %d runs failed", drop->failures, drop->runs);
    return pool_text(memory, "it was worse than %s in %d of its %d runs, and better in %d",
                     drop->behind, drop->losses, drop->runs, drop->wins);
}

json_t *study_objectives(const study *whole)
{
    json_t *names = pool_json(whole->memory, json_object());
    for (const study_run *run = whole->runs; run < whole->runs + whole->run_count; run++)
        for (int index = 0; index < run->objective_count; index++)
            json_object_set_new(names, run->objectives[index].name, json_true());
    if (json_object_size(names) > 0)
        json_object_set_new(names, TOTAL_COST, json_true());
    return names;
}

const char *study_budget_text(const study *whole)
{
    const char *text = json_object_size(whole->budget) > 1 ? "" : "each setup's own stop rule";
    const char *option;
    json_t *value;
    json_object_foreach(whole->budget, option, value) text =
        pool_text(whole->memory, "%s%s%s %s", text, *text ? ", " : "", option,
                  ails_format_decimals(json_number_value(value), 0, 9).text);
    return text;
}

const char *instance_title(pool *memory, const study_instance *instance)
{
    if (!*instance->variant)
        return instance->name;
    return pool_text(memory, "%s as %s", instance->name, instance->variant);
}

const char *folder_name(pool *memory, const char *name)
{
    char *safe = pool_text(memory, "%.60s", name);
    for (char *at = safe; *at; at++)
        if (!isalnum((unsigned char)*at) && (at == safe || !strchr(".-", *at)))
            *at = '_';
    if (*safe && strcmp(safe, name) == 0)
        return safe;
    return pool_text(memory, "%s-%s", safe, fingerprint_text(memory, name) + 8);
}

const char *numbered_name(pool *memory, const char *name, int number)
{
    return number == 1 ? name : pool_text(memory, "%s (%d)", name, number);
}

int study_find_setup(const study *whole, const char *name)
{
    for (int index = 0; index < whole->setup_count; index++)
        if (strcmp(whole->setups[index].name, name) == 0)
            return index;
    return -1;
}

int study_find_instance(const study *whole, const char *name, const char *variant)
{
    for (int index = 0; index < whole->instance_count; index++)
        if (strcmp(whole->instances[index].name, name) == 0 &&
            strcmp(whole->instances[index].variant, variant) == 0)
            return index;
    return -1;
}

void study_read_aims(study *whole, const cli_arguments *arguments)
{
    if (cli_has(arguments, "baseline"))
        whole->baseline = pool_readable(whole->memory, cli_text(arguments, "baseline"));
    if (cli_has(arguments, "target"))
        whole->target = pool_json(whole->memory, json_real(cli_number(arguments, "target", 0)));
}

bool study_settle_baseline(study *whole, ails_error *error)
{
    if (!whole->baseline || study_find_setup(whole, whole->baseline) >= 0)
        return true;
    const char *title = file_title(whole->memory, whole->baseline), *names = "";
    if (study_find_setup(whole, title) >= 0) {
        whole->baseline = title;
        return true;
    }
    for (int index = 0; index < whole->setup_count && index < 20; index++)
        names = pool_text(whole->memory, "%s%s\"%s\"", names, index ? ", " : "",
                          whole->setups[index].name);
    return ails_error_set(error, NULL, 0, "the baseline \"%s\" is none of the setups: %s",
                          whole->baseline, names);
}

int study_add_setup(study *whole, const study_setup *setup)
{
    whole->setups = pool_grow(whole->memory, whole->setups, whole->setup_count, sizeof *setup);
    whole->setups[whole->setup_count] = *setup;
    return whole->setup_count++;
}

int study_add_instance(study *whole, const study_instance *instance)
{
    whole->instances =
        pool_grow(whole->memory, whole->instances, whole->instance_count, sizeof *instance);
    whole->instances[whole->instance_count] = *instance;
    return whole->instance_count++;
}

/* The first key of `one` for which `other` has another value or, if `strict`, none. */
static const char *differing_key(json_t *one, const json_t *other, bool strict)
{
    const char *key;
    json_t *value;
    json_object_foreach(one, key, value)
    {
        const json_t *match = json_object_get(other, key);
        if (match ? !json_equal(value, match) : strict)
            return key;
    }
    return NULL;
}

static const char *setting_text(const json_t *settings, const char *key)
{
    const char *text = json_string_value(json_object_get(settings, key));
    return text ? text : "not set";
}

const char *settings_change(pool *memory, json_t *before, json_t *after)
{
    const char *key = differing_key(before, after, true);
    key = key ? key : differing_key(after, before, true);
    return key ? pool_text(memory, "%s was %s and is now %s", key, setting_text(before, key),
                           setting_text(after, key))
               : NULL;
}

/* How a setup changed, or NULL. A variant or a release that only one side has met is no change. */
static const char *setup_change(pool *memory, const study_setup *old, const study_setup *new)
{
    const char *variant = differing_key(old->settings, new->settings, false);
    const char *change = variant ? settings_change(memory, json_object_get(old->settings, variant),
                                                   json_object_get(new->settings, variant))
                                 : NULL;
    if (change)
        return change;
    const char *version, *key = differing_key(old->code, new->code, false);
    json_t *code;
    json_object_foreach(old->later_code, version, code)
    {
        key = key ? key : differing_key(code, json_object_get(new->later_code, version), false);
    }
    return key ? pool_text(memory, "the code of %s is not the same", key) : NULL;
}

static const char advice[] = "undo the change, or use another folder";

bool refuse_changed_setup(const char *folder, const char *name, const char *change,
                          ails_error *error)
{
    return ails_error_set(error, folder, 0, "setup %s has changed since the study began: %s; %s",
                          name, change, advice);
}

static void join_later_code(study_setup *known, const study_setup *setup)
{
    json_object_update_missing(known->later_code, setup->later_code);
    const char *version;
    json_t *code;
    json_object_foreach(setup->later_code, version, code)
    {
        json_object_update_missing(json_object_get(known->later_code, version), code);
    }
}

/* A command decides anew whether its setups race. In a merge, a setup stays dropped only if no
 * study has gone on with it. */
static void join_race(study_setup *known, const study_setup *setup, study_clash clash)
{
    known->raced = setup->raced || (known->raced && clash == CLASH_RENAME);
    if (!is_dropped(setup))
        known->drop = setup->drop;
}

static int join_setup(study *whole, const study_setup *setup, study_clash clash, const char *where,
                      ails_error *error)
{
    study_setup joined = *setup;
    for (int number = 1;; number++) {
        joined.name = numbered_name(whole->memory, setup->name, number);
        joined.base = numbered_name(whole->memory, setup->base, number);
        int index = study_find_setup(whole, joined.name);
        if (index < 0)
            return study_add_setup(whole, &joined);
        study_setup *known = &whole->setups[index];
        const char *change = setup_change(whole->memory, known, setup);
        if (!change) {
            json_object_update_missing(known->settings, setup->settings);
            json_object_update_missing(known->code, setup->code);
            join_later_code(known, setup);
            join_race(known, setup, clash);
            return index;
        }
        if (clash == CLASH_REFUSE) {
            refuse_changed_setup(where, setup->name, change, error);
            return -1;
        }
    }
}

/* How an instance changed, or NULL. What only one side has recorded is no change. */
static const char *instance_change(pool *memory, const study_instance *old,
                                   const study_instance *new)
{
    if (strcmp(old->fingerprint, new->fingerprint) != 0)
        return "its files or its rounding are not the same";
    if (old->format && new->format && strcmp(old->format, new->format) != 0)
        return pool_text(memory, "its format was %s and is now %s", old->format, new->format);
    const char *name = differing_key(old->named_files, new->named_files, false);
    return name ? pool_text(memory, "the file %s is not the same", name) : NULL;
}

static int join_instance(study *whole, const study_instance *instance, study_clash clash,
                         const char *where, ails_error *error)
{
    study_instance joined = *instance;
    for (int number = 1;; number++) {
        joined.name = numbered_name(whole->memory, instance->name, number);
        int index = study_find_instance(whole, joined.name, joined.variant);
        if (index < 0)
            return study_add_instance(whole, &joined);
        study_instance *known = &whole->instances[index];
        const char *change = instance_change(whole->memory, known, instance);
        if (!change) {
            known->format = known->format ? known->format : instance->format;
            known->named_files = known->named_files ? known->named_files : instance->named_files;
            if (!isnan(instance->best_known))
                known->best_known = instance->best_known;
            return index;
        }
        if (clash == CLASH_REFUSE) {
            ails_error_set(error, where, 0, "instance %s has changed since the study began: %s; %s",
                           instance->name, change, advice);
            return -1;
        }
    }
}

static void join_seeds(study *whole, const study *part)
{
    int *seeds =
        pool_array(whole->memory, (size_t)whole->seed_count + part->seed_count, sizeof(int));
    int count = 0;
    for (int mine = 0, theirs = 0; mine < whole->seed_count || theirs < part->seed_count;) {
        bool take_mine = theirs == part->seed_count ||
                         (mine < whole->seed_count && whole->seeds[mine] <= part->seeds[theirs]);
        int seed = take_mine ? whole->seeds[mine++] : part->seeds[theirs++];
        if (count == 0 || seeds[count - 1] != seed)
            seeds[count++] = seed;
    }
    whole->seeds = seeds;
    whole->seed_count = count;
}

static void join_commands(study *whole, const study *part)
{
    if (!whole->commands)
        whole->commands = pool_json(whole->memory, json_array());
    for (size_t index = 0; index < json_array_size(part->commands); index++) {
        json_t *command = json_array_get(part->commands, index);
        bool known = !json_is_string(command);
        for (size_t each = 0; each < json_array_size(whole->commands); each++)
            known |= json_equal(command, json_array_get(whole->commands, each));
        if (!known)
            json_array_append(whole->commands, command);
    }
}

static int by_place(const void *left, const void *right)
{
    const study_run *one = left, *other = right;
    if (one->setup != other->setup)
        return one->setup - other->setup;
    return one->instance != other->instance ? one->instance - other->instance
                                            : one->seed - other->seed;
}

/* A run that both hold counts once, as `whole` has it. */
static void join_runs(study *whole, const study *part, const int *setups, const int *instances)
{
    size_t known = (size_t)whole->run_count;
    study_run *runs = pool_array(whole->memory, known + part->run_count, sizeof *runs);
    if (known > 0)
        memcpy(runs, whole->runs, known * sizeof *runs);
    for (int index = 0; index < part->run_count; index++) {
        study_run run = part->runs[index];
        run.setup = setups[run.setup];
        run.instance = instances[run.instance];
        if (!bsearch(&run, runs, known, sizeof run, by_place))
            runs[whole->run_count++] = run;
    }
    qsort(runs, (size_t)whole->run_count, sizeof *runs, by_place);
    whole->runs = runs;
}

bool study_join(study *whole, const study *part, study_clash clash, const char *where,
                ails_error *error)
{
    if (!whole->budget) {
        whole->budget = part->budget;
        whole->version = part->version;
    } else if (!json_equal(whole->budget, part->budget)) {
        return ails_error_set(error, where, 0,
                              "runs with different budgets cannot be mixed: \"%s\" and \"%s\"",
                              study_budget_text(whole), study_budget_text(part));
    }
    int *setups = pool_array(whole->memory, (size_t)part->setup_count, sizeof *setups);
    for (int index = 0; index < part->setup_count; index++)
        if ((setups[index] = join_setup(whole, &part->setups[index], clash, where, error)) < 0)
            return false;
    int *instances = pool_array(whole->memory, (size_t)part->instance_count, sizeof *instances);
    for (int index = 0; index < part->instance_count; index++) {
        instances[index] = join_instance(whole, &part->instances[index], clash, where, error);
        if (instances[index] < 0)
            return false;
    }
    whole->baseline = part->baseline ? part->baseline : whole->baseline;
    whole->target = part->target ? part->target : whole->target;
    join_commands(whole, part);
    join_seeds(whole, part);
    join_runs(whole, part, setups, instances);
    return study_size(whole) <= MAX_STUDY_RUNS ||
           ails_error_set(error, where, 0, "a study holds at most %d runs", MAX_STUDY_RUNS);
}
