/* The setups that a command line asks for: each -c, with every combination of swept values. */
#include "request.h"

#include "cli/plan_files.h"
#include "files.h"

#include <string.h>

enum {
    MAX_SETUPS = 1000
};

static char *trimmed(char *text)
{
    text += strspn(text, " \t");
    for (char *end = text + strlen(text); end > text && strchr(" \t", end[-1]);)
        *--end = '\0';
    return text;
}

static bool apply_changes(pool *memory, ails_config *config, json_t *swept, const char *variant,
                          ails_error *error)
{
    const char *key;
    json_t *value;
    json_object_foreach(swept, key, value) if (!ails_config_set(config,
                                                                pool_text(memory, "%s=%s", key,
                                                                          json_string_value(value)),
                                                                error)) return false;
    return !*variant ||
           ails_config_set(config, pool_text(memory, "problem.cost-model=%s", variant), error);
}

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

static bool add_config(study_request *request, const char *source, study_setup *setup,
                       const char *variant, ails_error *error)
{
    pool *memory = request->wanted.memory;
    request->configs =
        pool_grow(memory, request->configs, request->config_count, sizeof *request->configs);
    study_config *added = &request->configs[request->config_count++];
    if (!(added->config = cli_config(request->arguments, source, error)) ||
        !apply_changes(memory, added->config, setup->swept, variant, error) ||
        !config_examine(memory, added, request->known_files, error))
        return blame_variant(request, variant, error);
    json_object_set(setup->settings, variant, added->settings);
    json_object_update_missing(setup->code, added->code);
    return true;
}

static bool add_setup(study_request *request, const char *source, const char *base, json_t *swept,
                      ails_error *error)
{
    pool *memory = request->wanted.memory;
    study_setup setup = {.name = base,
                         .base = base,
                         .swept = swept,
                         .settings = pool_json(memory, json_object()),
                         .version = ails_version(),
                         .code = pool_json(memory, json_object()),
                         .later_code = pool_json(memory, json_object())};
    const char *key;
    json_t *value;
    json_object_foreach(swept, key, value)
    {
        /* One swept key needs no section to be told apart. */
        const char *shown = json_object_size(swept) == 1 ? strrchr(key, '.') + 1 : key;
        setup.name = pool_text(memory, "%s %s=%s", setup.name, shown, json_string_value(value));
    }
    if (study_find_setup(&request->wanted, setup.name) >= 0)
        return ails_error_set(error, NULL, 0, "--sweep gives the setup %s twice", setup.name);
    if (request->wanted.setup_count == MAX_SETUPS)
        return ails_error_set(error, NULL, 0, "a study compares at most %d setups", MAX_SETUPS);
    setup.folder = folder_name(memory, setup.name);

    for (int index = 0; index < request->variant_count; index++)
        if (!add_config(request, source, &setup, request->variants[index], error))
            return false;
    study_add_setup(&request->wanted, &setup);
    return true;
}

/* Replaces each combination so far by one for each value of "SECTION.KEY=V1,V2,...". */
static json_t *cross(pool *memory, const json_t *combinations, const char *sweep, ails_error *error)
{
    char *values = pool_readable(memory, sweep);
    const char *key = trimmed(strsep(&values, "="));
    if (!values || !*values || !strchr(key, '.') ||
        json_object_get(json_array_get(combinations, 0), key)) {
        ails_error_set(error, NULL, 0, "--sweep %s: expected SECTION.KEY=V1,V2,..., each key once",
                       sweep);
        return NULL;
    }
    const char *separator = strchr(values, ';') ? ";" : ",";
    json_t *crossed = pool_json(memory, json_array());
    for (size_t index = 0; index < json_array_size(combinations); index++) {
        char *rest = pool_text(memory, "%s", values);
        for (char *value;
             json_array_size(crossed) <= MAX_SETUPS && (value = strsep(&rest, separator));) {
            json_t *swept = json_copy(json_array_get(combinations, index));
            json_object_set_new(swept, key, json_string(trimmed(value)));
            json_array_append_new(crossed, swept);
        }
    }
    return crossed;
}

static const char *unused_base(pool *memory, json_t *taken, const char *source)
{
    const char *title = file_title(memory, source), *base = title;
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
    request->known_files = pool_json(memory, json_object());
    json_t *combinations = pool_json(memory, json_pack("[{}]"));
    const char *text;
    for (int index = 0; (text = cli_text_at(request->arguments, "sweep", index)); index++)
        if (!(combinations = cross(memory, combinations, text, error)))
            return false;

    json_t *taken = pool_json(memory, json_object());
    for (int index = 0; (text = cli_text_at(request->arguments, "config", index)); index++) {
        const char *base = unused_base(memory, taken, text);
        for (size_t each = 0; each < json_array_size(combinations); each++)
            if (!add_setup(request, text, base, json_array_get(combinations, each), error))
                return false;
    }
    print_warnings(request);
    return true;
}
