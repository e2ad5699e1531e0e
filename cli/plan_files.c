#include "plan_files.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard(const char *path)
{
    return strcmp(path, "-") == 0;
}

static bool find_file(const char *path, int standard, struct stat *status)
{
    return (is_standard(path) ? fstat(standard, status) : stat(path, status)) == 0;
}

static bool same_node(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Whatever links lead to it. Devices and pipes have no contents to lose. */
static bool same_file(const char *output, const char *other, int other_standard)
{
    struct stat a, b;
    return find_file(output, STDOUT_FILENO, &a) && find_file(other, other_standard, &b) &&
           S_ISREG(a.st_mode) && same_node(&a, &b);
}

/* Returns the name within the folder, or NULL. */
static const char *find_folder(const char *path, struct stat *status)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(name - path), path);
    return stat(folder, status) == 0 ? name : NULL;
}

static bool same_output(const char *one, const char *other)
{
    struct stat a, b;
    if (!is_standard(one) && stat(one, &a) == 0)
        return same_file(one, other, STDOUT_FILENO);
    const char *first = find_folder(one, &a);
    const char *second = find_folder(other, &b);
    return same_file(one, other, STDOUT_FILENO) ||
           (first && second && same_node(&a, &b) && strcmp(first, second) == 0);
}

/* The files that the command reads, from index 0 until NULL. */
static const char *input_at(const cli_arguments *arguments, const ails_config *config, int index)
{
    static const char *const options[] = {"fleet",   "matrix",  "durations",
                                          "traffic", "initial", "plugin-dir"};
    if (index < arguments->operand_count)
        return arguments->operands[index];
    index -= arguments->operand_count;
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        for (int given = 0; cli_text_at(arguments, options[i], given); given++)
            if (index-- == 0)
                return cli_text_at(arguments, options[i], given);
    return config ? ails_config_file(config, index) : NULL;
}

static bool refuse_input(const char *path, ails_error *error)
{
    return ails_error_set(error, is_standard(path) ? "standard output" : path, 0,
                          "this is an input file, which is never overwritten; choose another name");
}

static bool check_output(const cli_arguments *arguments, const ails_config *config,
                         const char *path, ails_error *error)
{
    for (int i = 0; input_at(arguments, config, i); i++)
        if (same_file(path, input_at(arguments, config, i), STDIN_FILENO))
            return refuse_input(path, error);
    return ails_output_check(path, NULL, error);
}

bool check_files(const cli_arguments *arguments, const ails_config *config, const char *main_output,
                 ails_error *error)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    int piped = 0;
    for (int i = 0; input_at(arguments, config, i); i++)
        piped += is_standard(input_at(arguments, config, i));
    if (piped > 1)
        return ails_error_set(error, NULL, 0, "only one file can come from standard input");
    const char *outputs[] = {main_output, cli_text(arguments, "sheet"), cli_text(arguments, "plot"),
                             cli_text(arguments, "geojson"), cli_text(arguments, "trace")};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        if (outputs[i] && !check_output(arguments, config, outputs[i], error))
            return false;
        for (size_t j = 0; j < i && outputs[i]; j++)
            if (outputs[j] && same_output(outputs[i], outputs[j]))
                return ails_error_set(error,
                                      is_standard(outputs[i]) ? "standard output" : outputs[i], 0,
                                      "two outputs would go here; give each a file of its own");
    }
    return true;
}

void print_notice(void *context, const char *message)
{
    (void)context;
    fprintf(stderr, "ails: note: %s\n", message);
}

static const char *const rounding_names[] = {
    [AILS_ROUND_NONE] = "none", [AILS_ROUND_NEAREST] = "nearest", [AILS_ROUND_DIMACS] = "dimacs"};

const char *rounding_name(ails_rounding rounding)
{
    return rounding_names[rounding];
}

bool parse_rounding(const char *word, const char *what, ails_rounding *rounding, ails_error *error)
{
    for (ails_rounding rule = AILS_ROUND_NONE; word && rule <= AILS_ROUND_DIMACS; rule++)
        if (strcasecmp(word, rounding_names[rule]) == 0) {
            *rounding = rule;
            return true;
        }
    return !word ||
           ails_error_set(error, NULL, 0, "%s is none, nearest or dimacs, not \"%s\"", what, word);
}

bool read_rounding(const cli_arguments *arguments, ails_rounding *rounding, ails_error *error)
{
    return parse_rounding(cli_text(arguments, "round"), "--round", rounding, error);
}

/* A fleet's table may name further files. */
static bool suits_outputs(const cli_arguments *arguments, const ails_instance *instance,
                          ails_error *error)
{
    static const char *const outputs[] = {"output", "sheet", "plot", "geojson", "trace"};
    const ails_data *data;
    for (int i = 0; (data = ails_data_at(instance, i)); i++)
        for (size_t k = 0; data->file && k < sizeof outputs / sizeof *outputs; k++) {
            const char *path = cli_text(arguments, outputs[k]);
            if (path && same_file(path, data->file, STDIN_FILENO))
                return refuse_input(path, error);
        }
    return !cli_has(arguments, "geojson") || (instance->globe && instance->x) ||
           ails_error_set(error, arguments->operands[0], 0,
                          "--geojson needs latitudes and longitudes");
}

bool describe_input(const cli_arguments *arguments, const ails_config *config,
                    ails_read_options *options, ails_error *error)
{
    const char **columns = calloc((size_t)arguments->given_count + 1, sizeof *columns);
    *options = (ails_read_options){.size = sizeof *options,
                                   .fleet = cli_text(arguments, "fleet"),
                                   .matrix = cli_text(arguments, "matrix"),
                                   .durations = cli_text(arguments, "durations"),
                                   .traffic = cli_text(arguments, "traffic"),
                                   .speed = cli_number(arguments, "speed", 0),
                                   .config = config,
                                   .columns = columns,
                                   .format = cli_text(arguments, "format"),
                                   .initial = cli_text(arguments, "initial"),
                                   .now = cli_text(arguments, "now"),
                                   .move_cost = cli_number(arguments, "move-cost", 0)};
    if (!columns)
        return ails_error_set(error, NULL, 0, "out of memory");
    for (int i = 0; i < arguments->given_count; i++)
        columns[i] = cli_text_at(arguments, "column", i);
    return read_rounding(arguments, &options->rounding, error);
}

ails_instance *load_instance(const cli_arguments *arguments, const ails_config *config,
                             ails_error *error)
{
    ails_read_options options;
    bool described = describe_input(arguments, config, &options, error);
    options.notice = print_notice;
    ails_instance *instance =
        described ? ails_read_instance(arguments->operands[0], &options, error) : NULL;
    free((void *)options.columns);
    if (!instance || suits_outputs(arguments, instance, error))
        return instance;
    ails_instance_free(instance);
    return NULL;
}

bool save_result(const char *path, const char *format, const ails_config *config,
                 const ails_instance *instance, const ails_result *result, ails_error *error)
{
    ails_output *output = ails_output_open(path, error);
    if (!output)
        return false;
    if (ails_write(output->stream, format, config, instance, result, error))
        return ails_output_close(output, error);
    ails_output_discard(output);
    return false;
}

bool save_views(const cli_arguments *arguments, const ails_config *config,
                const ails_instance *instance, const ails_result *result)
{
    static const struct {
        const char *option, *format;
    } views[] = {{"sheet", "route-sheet"}, {"plot", "svg"}, {"geojson", "geojson"}};
    bool saved = true;
    for (size_t i = 0; i < sizeof views / sizeof *views && result->plan; i++) {
        const char *path = cli_text(arguments, views[i].option);
        const char *dot = path ? strrchr(path, '.') : NULL;
        bool page = strcmp(views[i].option, "plot") == 0 && dot &&
                    (strcasecmp(dot, ".html") == 0 || strcasecmp(dot, ".htm") == 0);
        ails_error error;
        if (path &&
            !save_result(path, page ? "html" : views[i].format, config, instance, result, &error)) {
            cli_fail("%s", error.message);
            saved = false;
        }
    }
    return saved;
}
