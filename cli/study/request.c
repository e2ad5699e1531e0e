#include "request.h"

#include "cli/parser.h"
#include "fingerprint.h"
#include "machine.h"

#include <ails/text.h>
#include <string.h>

enum {
    DEFAULT_SEEDS = 5
};

static void read_budget(study_request *request)
{
    json_t *budget = pool_json(request->wanted.memory, json_object());
    for (const cli_option *option = cli_stop_options; option->name; option++) {
        /* With the digits that study.json keeps, so that it equals itself when read back. */
        double limit = cli_number(request->arguments, option->name, NAN);
        if (ails_parse_number(pool_text(request->wanted.memory, "%.15g", limit), &limit))
            json_object_set_new(budget, option->name, json_real(limit));
    }
    request->threads = (int)cli_number(request->arguments, "threads", 1);
    json_object_set_new(budget, "threads", json_real(request->threads));
    request->wanted.budget = budget;
}

/* Without what makes it a shard, so that a study's shards have one command between them. */
static void read_command(study *wanted, char *const *argv)
{
    char **words = NULL;
    int count = 0;
    for (; *argv; argv++) {
        const char *name = pool_text(wanted->memory, "%.*s", (int)strcspn(*argv, "="), *argv);
        if (strcmp(name, "--shard") == 0 || strcmp(name, "--remaining") == 0) {
            argv += !strchr(*argv, '=') && argv[1];
            continue;
        }
        words = pool_grow(wanted->memory, words, count, sizeof *words);
        words[count++] = *argv;
    }
    wanted->commands =
        pool_json(wanted->memory, json_pack("[s]", command_line(wanted->memory, words, count)));
}

static void read_seeds(study *wanted, const cli_arguments *arguments)
{
    wanted->seed_count = (int)cli_number(arguments, "seeds", DEFAULT_SEEDS);
    wanted->seeds = pool_array(wanted->memory, (size_t)wanted->seed_count, sizeof(int));
    int first = (int)cli_number(arguments, "first-seed", 1);
    for (int index = 0; index < wanted->seed_count; index++)
        wanted->seeds[index] = first + index;
}

bool request_read(study_request *request, const cli_arguments *arguments, ails_error *error)
{
    *request = (study_request){.arguments = arguments,
                               .folder = cli_text(arguments, "output"),
                               .wanted = {.memory = pool_new(), .version = ails_version()}};
    if (!cli_has(arguments, "config"))
        return ails_error_set(error, NULL, 0,
                              "name each setup with -c, as in -c PRESET -c FILE.ini");
    if (!request->folder || !*request->folder)
        return ails_error_set(error, NULL, 0, "name a folder for the results with -o");
    read_budget(request);
    read_command(&request->wanted, arguments->argv);
    study_read_aims(&request->wanted, arguments);
    read_seeds(&request->wanted, arguments);
    return request_read_instances(request, error) && request_read_setups(request, error);
}

void request_free(study_request *request)
{
    for (int index = 0; index < request->config_count; index++)
        config_close(&request->configs[index]);
    ails_config_free(request->formats);
    pool_free(request->wanted.memory);
}

const study_config *request_config_for(const study_request *request, int setup, const char *variant)
{
    int index = 0;
    while (strcmp(request->variants[index], variant) != 0)
        index++;
    return &request->configs[setup * request->variant_count + index];
}

static bool still_matches(const char *now, const char *before, const char *path, ails_error *error)
{
    return now && (strcmp(now, before) == 0 ||
                   ails_error_set(error, path, 0, "it changed while the study was running"));
}

/* `paths` and `fingerprints` are by name. */
static bool files_unchanged(pool *memory, json_t *paths, const json_t *fingerprints,
                            ails_error *error)
{
    const char *name;
    json_t *value;
    json_object_foreach(paths, name, value)
    {
        const char *path = json_string_value(value);
        if (!still_matches(fingerprint_file(memory, path, error),
                           json_string_value(json_object_get(fingerprints, name)), path, error))
            return false;
    }
    return true;
}

bool request_unchanged(const study_request *request, const study_run *run, ails_error *error)
{
    pool *memory = request->wanted.memory;
    const study_instance *instance = &request->wanted.instances[run->instance];
    const list_entry *source = &request->sources.entries[run->instance];
    const study_config *setup = request_config_for(request, run->setup, instance->variant);
    return files_unchanged(memory, setup->paths, setup->code, error) &&
           files_unchanged(memory, source->named_paths, instance->named_files, error) &&
           still_matches(request_fingerprint(request, run->instance, error), instance->fingerprint,
                         source->path, error);
}
