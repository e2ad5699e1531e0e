/* `ails irace`: the files that irace needs to tune a setup's parameters. */
#include "files.h"
#include "request.h"

#include <ails/text.h>
#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

typedef struct scenario {
    const study_request *request;
    pool *memory;
    const char *program;
} scenario;

/* A declared range is what is legal, and often reaches far beyond what is sensible. */
static void write_range(FILE *stream, const ails_parameter *parameter, const char *value)
{
    double present = 0;
    ails_parse_number(value, &present);
    double low = parameter->min, high = parameter->max;
    double reach = present == 0 ? 1 : 3 * fabs(present);
    if (high - low > 10 * reach) {
        low = fmax(low, present > 0 ? present / 4 : present - reach);
        high = fmin(high, present + reach);
    }
    if (parameter->type == AILS_INTEGER)
        fprintf(stream, "i (%.0f, %.0f)", floor(low), high);
    else
        fprintf(stream, "r (%s, %s)", ails_format_decimals(low, 0, 12).text,
                ails_format_decimals(high, 0, 12).text);
}

static void write_choices(FILE *stream, const char *choices)
{
    const char *opening = "c (";
    for (; *(choices += strspn(choices, ", ")); opening = ", ") {
        int length = (int)strcspn(choices, ", ");
        fprintf(stream, "%s\"%.*s\"", opening, length, choices);
        choices += length;
    }
    fputc(')', stream);
}

static void write_parameter(FILE *stream, pool *memory, const ails_listed *item, int index)
{
    const ails_parameter *parameter = &item->component->parameters[index];
    bool numeric = parameter->type == AILS_REAL || parameter->type == AILS_INTEGER;
    if (numeric ? parameter->min >= parameter->max
                : parameter->type != AILS_BOOLEAN && parameter->type != AILS_CHOICE)
        return;
    const char *key =
        pool_text(memory, "%s.%s.%s", ails_kind_name(item->kind), item->label, parameter->name);
    fprintf(stream, "\n# %s (now %s)\n",
            pool_readable(memory, parameter->help ? parameter->help : parameter->name),
            item->values[index]);
    for (const char *at = key; *at; at++)
        fputc(isalnum((unsigned char)*at) ? *at : '_', stream);
    fprintf(stream, " \"--set %s=\" ", key);
    if (numeric)
        write_range(stream, parameter, item->values[index]);
    else
        write_choices(stream, parameter->type == AILS_CHOICE ? parameter->choices : "true, false");
    fputc('\n', stream);
}

static void write_parameters(FILE *stream, const void *content)
{
    const scenario *tuning = content;
    const ails_listing *used = tuning->request->configs[0].used;
    fputs("# From the components' declarations. Narrow the ranges, and delete what should stay.\n",
          stream);
    for (int each = 0; each < used->count; each++) {
        const ails_listed *item = used->items[each];
        /* These define the problem, so tuning them would only make it cheaper. */
        if (item->kind == AILS_COST_MODEL || item->kind == AILS_CONSTRAINT)
            continue;
        for (int index = 0; item->component->parameters[index].name; index++)
            write_parameter(stream, tuning->memory, item, index);
    }
}

static void write_path(FILE *stream, pool *memory, const char *option, const char *path)
{
    if (!path)
        return;
    const char *absolute = absolute_path(memory, path, NULL);
    fputs(option, stream);
    write_shell_word(stream, absolute ? absolute : path);
}

/* irace splits an instance's line at spaces, so it gets plain names, and the runner the paths. */
static void write_instances(FILE *stream, const void *content)
{
    const study *wanted = &((const scenario *)content)->request->wanted;
    for (int index = 0; index < wanted->instance_count; index++)
        fprintf(stream, "%s\n", wanted->instances[index].folder);
}

static void write_instance_case(FILE *stream, const scenario *tuning, int index)
{
    const study_instance *instance = &tuning->request->wanted.instances[index];
    const list_entry *source = &tuning->request->sources.entries[index];
    fprintf(stream, "%s) set -- \"$@\"", instance->folder);
    write_path(stream, tuning->memory, "", source->path);
    write_path(stream, tuning->memory, " --fleet", source->fleet);
    write_path(stream, tuning->memory, " --matrix", source->matrix);
    write_path(stream, tuning->memory, " --durations", source->durations);
    if (instance->round)
        fprintf(stream, " --round %s", instance->round);
    if (*instance->variant) {
        fputs(" --variant", stream);
        write_shell_word(stream, instance->variant);
    }
    fputs(" ;;\n", stream);
}

static void write_runner(FILE *stream, const void *content)
{
    const scenario *tuning = content;
    const cli_arguments *arguments = tuning->request->arguments;
    fputs(
        "#!/bin/sh\n"
        "# irace calls this with CONFIGURATION INSTANCE-NUMBER SEED INSTANCE and the parameters.\n"
        "# It prints the cost, or Inf to reject a configuration that finds no solution.\n"
        "seed=$3\ninstance=${4##*/}\nshift 4\ncase $instance in\n",
        stream);
    for (int index = 0; index < tuning->request->wanted.instance_count; index++)
        write_instance_case(stream, tuning, index);
    fputs("esac\nsolution=$(", stream);
    write_shell_word(stream, tuning->program);
    fprintf(stream, " solve -c \"$(dirname \"$0\")/setup.ini\" --threads %d",
            tuning->request->threads);
    const char *text;
    for (int index = 0; (text = cli_text_at(arguments, "plugin-dir", index)); index++)
        write_path(stream, tuning->memory, " --plugin-dir", text);
    fputs(" --quiet --seed \"$seed\" \"$@\")\n"
          "case $? in\n"
          "0) printf '%s\\n' \"$solution\" | sed -n 's/^Cost:* *//p' ;;\n"
          "1) echo Inf ;;\n"
          "*) exit 1 ;;\n"
          "esac\n",
          stream);
}

static const char scenario_text[] = "parameterFile = \"parameters.txt\"\n"
                                    "targetRunner = \"./target-runner\"\n"
                                    "trainInstancesDir = \"\"\n"
                                    "trainInstancesFile = \"instances.txt\"\n"
                                    "maxExperiments = 2000\n"
                                    "digits = 6\n";

static bool export_scenario(const study_request *request, ails_error *error)
{
    if (request->wanted.setup_count > 1)
        return ails_error_set(error, NULL, 0, "irace tunes one setup; give -c once");
    pool *memory = request->wanted.memory;
    scenario tuning = {.request = request, .memory = memory, .program = own_program(memory, error)};
    const struct {
        const char *name;
        file_writer *writer;
        const void *content;
    } files[] = {{"scenario.txt", write_string, scenario_text},
                 {"parameters.txt", write_parameters, &tuning},
                 {"instances.txt", write_instances, &tuning},
                 {"setup.ini", write_string, request->configs[0].text},
                 {"target-runner", write_runner, &tuning}};
    enum {
        FILE_COUNT = sizeof files / sizeof *files
    };
    const char *paths[FILE_COUNT];
    for (int index = 0; index < FILE_COUNT; index++)
        if (file_exists(paths[index] =
                            pool_text(memory, "%s/%s", request->folder, files[index].name)))
            return ails_error_set(error, paths[index], 0, "it exists; use another folder");
    if (!tuning.program || !make_parents(memory, paths[0], error))
        return false;
    for (int index = 0; index < FILE_COUNT; index++)
        if (!save_file(paths[index], files[index].writer, files[index].content, error))
            return false;
    return chmod(paths[FILE_COUNT - 1], 0755) == 0 ||
           ails_error_set(error, paths[FILE_COUNT - 1], 0, "%s", strerror(errno));
}

static int irace(const cli_arguments *arguments)
{
    study_request request;
    ails_error error;
    bool done = request_read(&request, arguments, &error) && export_scenario(&request, &error);
    if (done)
        printf("Review %s/parameters.txt, then run irace in that folder.\n", request.folder);
    request_free(&request);
    return done ? CLI_SUCCESS : cli_fail("%s", error.message);
}

static const cli_option options[] = {
    {"output", 'o', "FOLDER", "where the files go"},
    REQUEST_OPTIONS,
    {0},
};

const cli_command irace_command = {
    .name = "irace",
    .operands = "[INSTANCE...]",
    .max_operands = INT_MAX,
    .summary = "Write the scenario, parameter file and target runner that irace needs",
    .details = "The parameters and their ranges come from the components of the setup.\n",
    .examples =
        "ails irace -c default --instances list.csv --seconds-per-customer 0.05 -o tuning\n",
    .options = options,
    .shared = CLI_CONFIG_OPTIONS | CLI_STOP_OPTIONS,
    .run = irace};
