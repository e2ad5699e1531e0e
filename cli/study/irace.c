/* `ails irace`: the files that irace needs to tune a setup's parameters. */
#include "request.h"
#include "space.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

typedef struct scenario {
    const study_request *request;
    pool *memory;
    const char *program;
    parameter_space space;
} scenario;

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
    fprintf(stream, "    %s) set -- \"$@\"", instance->folder);
    write_path(stream, tuning->memory, "", source->path);
    write_path(stream, tuning->memory, " --fleet", source->fleet);
    write_path(stream, tuning->memory, " --matrix", source->matrix);
    write_path(stream, tuning->memory, " --durations", source->durations);
    write_path(stream, tuning->memory, " --traffic", source->traffic);
    if (instance->round)
        fprintf(stream, " --round %s", instance->round);
    if (*instance->variant) {
        fputs(" --variant", stream);
        write_shell_word(stream, instance->variant);
    }
    fputs(" ;;\n", stream);
}

/* irace reads both streams, so no notice may reach it. A run that is refused although its setup is
 * valid, and its instance runs without the parameters, has met values that a component refuses. */
static const char runner_ending[] =
    "output=$(solve \"$@\" 2>&1)\n"
    "status=$?\n"
    "if [ $status = 2 ] && call config \"$@\" >/dev/null 2>&1; then\n"
    "    solve --max-iterations 1 >/dev/null 2>&1\n"
    "    [ $? -gt 1 ] || status=1\n"
    "fi\n"
    "case $status in\n"
    "0) printf '%s\\n' \"$output\" | sed -n 's/^Cost:* *//p' ;;\n"
    "1) echo Inf ;;\n"
    "*) printf '%s\\n' \"$output\" >&2; exit 1 ;;\n"
    "esac\n";

static void write_runner(FILE *stream, const void *content)
{
    const scenario *tuning = content;
    fputs(
        "#!/bin/sh\n"
        "# irace calls this with CONFIGURATION INSTANCE-NUMBER SEED INSTANCE and the parameters.\n"
        "# It prints the cost, or Inf to reject a configuration that finds no solution or whose\n"
        "# values a component refuses.\n"
        "seed=$3\ninstance=${4##*/}\nshift 4\n"
        "call() {\n    command=$1\n    shift\n   ",
        stream);
    write_shell_word(stream, tuning->program);
    fputs(" \"$command\" -c \"$(dirname \"$0\")/setup.ini\"", stream);
    const char *text;
    for (int index = 0; (text = cli_text_at(tuning->request->arguments, "plugin-dir", index));
         index++)
        write_path(stream, tuning->memory, " --plugin-dir", text);
    fputs(" \"$@\"\n}\nsolve() {\n    case $instance in\n", stream);
    for (int index = 0; index < tuning->request->wanted.instance_count; index++)
        write_instance_case(stream, tuning, index);
    fprintf(stream, "    esac\n    call solve --threads %d --quiet --seed \"$seed\" \"$@\"\n}\n%s",
            tuning->request->threads, runner_ending);
}

static void write_scenario(FILE *stream, const void *content)
{
    fputs("parameterFile = \"parameters.txt\"\n"
          "targetRunner = \"./target-runner\"\n"
          "trainInstancesDir = \"\"\n"
          "trainInstancesFile = \"instances.txt\"\n"
          "maxExperiments = 2000\n",
          stream);
    space_write_repair(stream, &((const scenario *)content)->space);
}

static bool export_scenario(const study_request *request, ails_error *error)
{
    if (request->wanted.setup_count > 1)
        return ails_error_set(error, NULL, 0, "irace tunes one setup; give -c once");
    pool *memory = request->wanted.memory;
    scenario tuning = {.request = request,
                       .memory = memory,
                       .program = own_program(memory, error),
                       .space = space_of(memory, request->configs[0].used)};
    if (tuning.space.free_count == 0)
        return ails_error_set(error, NULL, 0, "the setup's components have no parameter to tune");
    const struct {
        const char *name;
        file_writer *writer;
        const void *content;
    } files[] = {{"scenario.txt", write_scenario, &tuning},
                 {"parameters.txt", space_write_parameters, &tuning.space},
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
