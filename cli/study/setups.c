/* The setups that a command line asks for: each -c, with every combination of swept values, and the
 * first without each of its components. */
#include "request.h"

#include "ablation.h"
#include "cli/plan_files.h"
#include "files.h"
#include "sweep.h"

#include <string.h>

/* Blames the row of the list that brought a variant, since the setup works without it. */
static bool blame_variant(const study_request *request, const char *variant, ails_error *error)
{
    for (int index = 0; *variant && index < request->sources.count; index++) {
        const list_entry *source = &request->sources.entries[index];
        if (source->variant && strcmp(source->variant, variant) == 0) {
            ails_error cause = *error;
            return ails_error_set(error, source->list, source->line, "%s", cause.message);
        }
    }
    return false;
}

static bool add_config(study_request *request, const setup_source *source, study_setup *setup,
                       const char *variant, ails_error *error)
{
    pool *memory = request->wanted.memory;
    request->configs =
        pool_grow(memory, request->configs, request->config_count, sizeof *request->configs);
    study_config *added = &request->configs[request->config_count++];
    added->in_memory = cli_find_setup(request->arguments, source->name);
    added->readers = request->readers;
    const char *model = pool_text(memory, "problem.cost-model=%s", variant);
    if (!(added->config = source_config(memory, source, setup->swept, error)) ||
        (*variant && !ails_config_set(added->config, model, error)) ||
        !config_examine(memory, added, request->known_files, error))
        return blame_variant(request, variant, error);
    json_object_set(setup->settings, variant, added->settings);
    json_object_update_missing(setup->code, added->code);
    return true;
}

/* `setup` has its names. */
static bool add_setup(study_request *request, const setup_source *source, study_setup setup,
                      ails_error *error)
{
    pool *memory = request->wanted.memory;
    if (request->wanted.setup_count == MAX_SETUPS)
        return ails_error_set(error, NULL, 0, "a study compares at most %d setups", MAX_SETUPS);
    setup.folder = folder_name(memory, setup.name);
    setup.raced = cli_has(request->arguments, "race");
    setup.version = ails_version();
    setup.settings = pool_json(memory, json_object());
    setup.code = pool_json(memory, json_object());
    setup.later_code = pool_json(memory, json_object());
    for (int index = 0; index < request->variant_count; index++)
        if (!add_config(request, source, &setup, request->variants[index], error))
            return false;
    study_add_setup(&request->wanted, &setup);
    return true;
}

/* `keys` is the number of swept keys in the study: one alone needs no section to be told apart. */
static const char *swept_name(pool *memory, const study_setup *setup, size_t keys)
{
    const char *name = setup->base, *key;
    json_t *value;
    json_object_foreach(setup->swept, key, value)
    {
        name = pool_text(memory, "%s %s=%s", name, keys == 1 ? strrchr(key, '.') + 1 : key,
                         json_string_value(value));
    }
    return name;
}

static bool add_swept(study_request *request, const setup_source *source, const char *base,
                      json_t *combination, json_t *refusals, ails_error *error)
{
    pool *memory = request->wanted.memory;
    study_setup setup = {.base = base,
                         .swept = sweep_applicable(memory, source, combination, refusals)};
    setup.name = swept_name(memory, &setup, json_object_size(combination));
    if (study_find_setup(&request->wanted, setup.name) < 0)
        return add_setup(request, source, setup, error);
    return json_object_size(setup.swept) < json_object_size(combination) ||
           ails_error_set(error, NULL, 0, "--sweep gives the setup %s twice", setup.name);
}

/* Setups that differ only in what is swept of a component are one setup without it. */
static bool add_ablations_of(study_request *request, int whole, size_t keys, ails_error *error)
{
    pool *memory = request->wanted.memory;
    setup_source source = {request->arguments, cli_text_at(request->arguments, "config", 0)};
    const ails_listing *used = request->configs[(size_t)whole * request->variant_count].used;
    const study_setup parent = request->wanted.setups[whole];
    json_t *ablations = list_ablations(memory, used);
    json_t *refusals = pool_json(memory, json_object());
    const char *lacks;
    json_object_foreach(ablations, lacks, source.ablation)
    {
        study_setup setup = {.base = parent.base,
                             .lacks = lacks,
                             .swept = sweep_applicable(memory, &source, parent.swept, refusals)};
        setup.name = pool_text(memory, "%s without %s", swept_name(memory, &setup, keys), lacks);
        if (study_find_setup(&request->wanted, setup.name) >= 0)
            continue;
        ails_config *config = source_config(memory, &source, setup.swept, error);
        bool possible = config && ails_config_check(config, error);
        ails_config_free(config);
        if (!possible)
            print_notice(NULL, pool_text(memory, "%s is left out: %s", setup.name, error->message));
        else if (!add_setup(request, &source, setup, error))
            return false;
    }
    return true;
}

/* Of the first -c, under each of its swept values. */
static bool add_ablations(study_request *request, size_t keys, ails_error *error)
{
    study *wanted = &request->wanted;
    const study_setup first = wanted->setups[0];
    int before = wanted->setup_count;
    for (int index = 0; index < before && wanted->setups[index].base == first.base; index++)
        if (!add_ablations_of(request, index, keys, error))
            return false;
    wanted->baseline = wanted->baseline ? wanted->baseline : first.name;
    return wanted->setup_count > before ||
           ails_error_set(error, NULL, 0, "--ablate: %s has no component that it can lack",
                          first.base);
}

static const char *unused_base(pool *memory, json_t *taken, const char *title)
{
    const char *base = title;
    for (int number = 2; json_object_get(taken, base); number++)
        base = numbered_name(memory, title, number);
    json_object_set_new(taken, base, json_true());
    return base;
}

/* Each once, however many setups share it. */
static void print_warnings(const study_request *request)
{
    json_t *printed = pool_json(request->wanted.memory, json_object());
    for (int index = 0; index < request->config_count; index++) {
        const ails_listing *used = request->configs[index].used;
        for (int each = 0; each < used->warning_count; each++) {
            if (!json_object_get(printed, used->warnings[each]))
                print_notice(NULL, used->warnings[each]);
            json_object_set_new_nocheck(printed, used->warnings[each], json_true());
        }
    }
}

bool request_read_setups(study_request *request, ails_error *error)
{
    pool *memory = request->wanted.memory;
    const cli_arguments *arguments = request->arguments;
    request->known_files = pool_json(memory, json_object());
    json_t *combinations = sweep_combinations(memory, arguments, error);
    json_t *taken = pool_json(memory, json_object()), *refusals = pool_json(memory, json_object());
    const char *source;
    for (int index = 0; (source = cli_text_at(arguments, "config", index)); index++) {
        const char *base =
            unused_base(memory, taken,
                        cli_find_setup(arguments, source) ? pool_readable(memory, source)
                                                          : file_title(memory, source));
        for (size_t each = 0; each < json_array_size(combinations); each++)
            if (!add_swept(request, &(setup_source){arguments, source}, base,
                           json_array_get(combinations, each), refusals, error))
                return false;
    }
    if (!combinations || !sweep_all_used(refusals, error))
        return false;
    print_warnings(request);
    return !cli_has(arguments, "ablate") ||
           add_ablations(request, json_object_size(json_array_get(combinations, 0)), error);
}
