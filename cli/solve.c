/* `ails solve` */
#include "crash.h"
#include "summary.h"
#include "watch.h"

#include <string.h>
#include <unistd.h>

static const char *output_path(const cli_arguments *arguments)
{
    return cli_has(arguments, "output") ? cli_text(arguments, "output") : "-";
}

/* The format of --format, if its clients expect the answer in it as well; else NULL. Such a format
 * has a form for errors. */
static const char *answer_format(const cli_arguments *arguments, const ails_config *config)
{
    const char *format = cli_text(arguments, "format");
    FILE *nowhere = format ? fmemopen(NULL, sizeof(ails_error), "w+") : NULL;
    bool answers = nowhere && ails_write_error(nowhere, format, config, &(ails_error){""});
    if (nowhere)
        fclose(nowhere);
    return answers ? format : NULL;
}

/* Reports bad input, also to the client of such a format. */
static int refuse(const cli_arguments *arguments, const ails_config *config, const char *path,
                  const ails_error *fault)
{
    const char *format = answer_format(arguments, config);
    ails_output *output = format ? ails_output_open(path, NULL) : NULL;
    if (output) {
        ails_write_error(output->stream, format, config, fault);
        ails_output_close(output, NULL);
    }
    return cli_fail("%s", fault->message);
}

static bool has_stop_option(const cli_arguments *arguments)
{
    for (const cli_given *given = arguments->given;
         given < arguments->given + arguments->given_count; given++) {
        const char *name = given->option->name;
        if (strstr(name, "iterations") || strstr(name, "seconds") ||
            strcmp(name, "time-limit") == 0 ||
            (strcmp(name, "set") == 0 && strncmp(given->text, "stop.", 5) == 0))
            return true;
    }
    return false;
}

/* A plan that cannot go to its file goes to standard output instead, so as not to be lost. */
static bool save_solution(const char *path, const watch *state, const ails_result *result)
{
    ails_error error;
    if (save_result(path, state->format, state->config, state->instance, result, &error))
        return true;
    cli_fail("%s", error.message);
    if (strcmp(path, "-") != 0 &&
        save_result("-", state->format, state->config, state->instance, result, &error))
        cli_fail("the solution went to standard output instead");
    return false;
}

/* Attempts that were given up count as iterations, but have no outcome. */
static void note_if_unsearched(const ails_result *result)
{
    int64_t finished = 0;
    for (int outcome = 0; outcome <= AILS_REJECTED; outcome++)
        finished += result->outcomes[outcome];
    if (finished > 0 || result->stop_reason == AILS_NOT_SEARCHED ||
        result->stop_reason == AILS_CANCELLED)
        return;
    if (result->iterations > 0)
        print_notice(NULL, "the search made no iteration to its end: every attempt was given up");
    else if (result->stop_reason == AILS_TIME_LIMIT)
        print_notice(NULL,
                     "the search made no iteration: the time ran out while reading or starting");
    else
        print_notice(NULL, "the search made no iteration: its limit allows none");
}

static int deliver(const cli_arguments *arguments, const watch *state, const ails_result *result)
{
    bool saved = true;
    if (result->plan || strcmp(state->format, "solution") != 0)
        saved = save_solution(output_path(arguments), state, result);
    saved &= save_views(arguments, state->config, state->instance, result);
    ails_error error;
    const char *trace = cli_text(arguments, "trace");
    if (trace && !save_result(trace, "trace", state->config, state->instance, result, &error)) {
        cli_fail("%s", error.message);
        saved = false;
    }
    if (!cli_has(arguments, "quiet")) {
        if (result->plan)
            print_plan(stderr, state->instance, result);
        print_ending(stderr, result, !has_stop_option(arguments));
    }
    note_if_unsearched(result);
    if (cli_has(arguments, "stats"))
        print_statistics(stderr, result);
    for (int i = 0; i < result->fault_count; i++)
        cli_fail("%s%s", result->status == AILS_IMPOSSIBLE ? "proved impossible: " : "",
                 result->faults[i]);
    if (!result->plan && result->stop_reason != AILS_CANCELLED && !cli_has(arguments, "drop"))
        print_notice(NULL, "--drop gives the best plan that serves as many as it can");
    if (!saved)
        return CLI_BAD_INPUT;
    return result->status == AILS_FEASIBLE ? CLI_SUCCESS : CLI_FAILURE;
}

static int search(const cli_arguments *arguments, const ails_config *config,
                  const ails_instance *instance, double began)
{
    ails_error error;
    bool replaceable;
    if (!ails_output_check(output_path(arguments), &replaceable, &error))
        return cli_fail("%s", error.message);
    const char *format = cli_has(arguments, "json") ? "json" : answer_format(arguments, config);
    bool quiet = cli_has(arguments, "quiet");
    if (!quiet)
        print_instance(stderr, instance);
    watch state = {.instance = instance,
                   .config = config,
                   .path = replaceable ? output_path(arguments) : NULL,
                   .format = format ? format : "solution",
                   .live = !quiet && isatty(STDERR_FILENO)};
    ails_options options = {.size = sizeof options,
                            .seed = (uint64_t)cli_number(arguments, "seed", 1),
                            .threads = (int)cli_number(arguments, "threads", 1),
                            .checked = cli_has(arguments, "checked"),
                            .seconds_spent = watch_seconds() - began};
    if (options.checked)
        name_crashes(config);
    ails_result *result = watch_solve(&state, &options, &error);
    int status = result ? deliver(arguments, &state, result)
                        : refuse(arguments, config, output_path(arguments), &error);
    ails_result_free(result);
    return status;
}

static int run(const cli_arguments *arguments)
{
    double began = watch_seconds();
    ails_error error;
    ails_config *config = cli_config(arguments, NULL, &error);
    bool ready = config && ails_config_check(config, &error) &&
                 check_files(arguments, config, output_path(arguments), &error);
    ails_instance *instance = ready ? load_instance(arguments, config, &error) : NULL;
    /* An output that has not been checked may be an input. */
    int status = instance ? search(arguments, config, instance, began)
                          : refuse(arguments, config, ready ? output_path(arguments) : "-", &error);
    ails_instance_free(instance);
    ails_config_free(config);
    return status;
}

static const cli_option options[] = {
    {"output", 'o', "FILE", "keep the best solution here, not on standard output"},
    {"format", 0, "NAME", "read INSTANCE in this format; with vroom, answer in it too"},
    {"seed", 0, "N", "for the random numbers; 1 unless given", CLI_INTEGER, 0, 9007199254740991.0},
    {"threads", 0, "N", "searches that cooperate; 1 unless given", CLI_INTEGER, 1, 256},
    PLAN_FILE_OPTIONS,
    {"trace", 0, "FILE.csv", "write the costs over time"},
    {"stats", 0, NULL, "show each component's calls, time and successes"},
    {"checked", 0, NULL, "verify every component's work, and name one at fault; slow"},
    {"quiet", 'q', NULL, "show no progress and no summary"},
    {0},
};

const cli_command solve_command = {
    .name = "solve",
    .operands = "INSTANCE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Find routes for an instance",
    .details = "INSTANCE is VRPLIB, a CSV table of stops, or in another of `ails plugins format`;\n"
               "- is standard input. Ctrl-C stops the search and gives the best plan so far.\n"
               "Exit status: 0 a feasible plan, 1 none exists or none was found, 2 bad input.\n",
    .examples = "ails solve demo.vrp\n"
                "ails solve demo.vrp --time-limit 60 -o demo.sol --plot demo.svg\n"
                "ails solve stops.csv --fleet fleet.csv --sheet routes.csv\n"
                "ails solve stops.csv --fleet fleet.csv --initial plan.json --now 10:00 --json\n"
                "ails solve - --format vroom --time-limit 5 <problem.json\n"
                "ails solve demo.vrp -c ails --variant fsmf --seed 7 --stats\n",
    .options = options,
    .shared = CLI_CONFIG_OPTIONS | CLI_STOP_OPTIONS,
    .run = run,
};
