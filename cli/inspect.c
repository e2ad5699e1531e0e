/* `ails inspect` */
#include "plan_files.h"

#include <stdlib.h>

static int run(const cli_arguments *arguments)
{
    ails_error error;
    ails_read_options options = {0};
    ails_config *config = cli_config(arguments, NULL, &error);
    bool accepted =
        config && check_files(arguments, config, "-", &error) &&
        describe_input(arguments, config, &options, &error) &&
        ails_inspect(stdout, arguments->operands[0], &options, cli_has(arguments, "json"), &error);
    fflush(stdout);
    free((void *)options.columns);
    ails_config_free(config);
    return accepted ? CLI_SUCCESS : cli_fail("%s", error.message);
}

static const cli_option options[] = {
    INPUT_OPTIONS,
    {0},
};

const cli_command inspect_command = {
    .name = "inspect",
    .operands = "INSTANCE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Show how an instance is read, without solving it",
    .details =
        "It gives each column's role, unit and conversion, what was passed over, the rules\n"
        "that are awake, the totals against the fleet, and the first stops as understood.\n"
        "Stop conditions are accepted, so that a command line can be reused; nothing is searched.\n"
        "Exit status: 0 `ails solve` accepts the input, 2 it refuses it.\n",
    .examples = "ails inspect stops.csv --fleet fleet.csv\n"
                "ails inspect demo.vrp --json\n",
    .options = options,
    .shared = CLI_CONFIG_OPTIONS | CLI_STOP_OPTIONS,
    .run = run,
};
