/* ails config */
#include "cli.h"

#include <stdio.h>
#include <stdlib.h>

static int run(const cli_arguments *arguments)
{
    ails_error error;
    ails_config *config = cli_config(arguments, NULL, &error);
    char *text = config ? ails_config_text(config, &error) : NULL;
    ails_config_free(config);
    if (!text)
        return cli_fail("%s", error.message);
    fputs(text, stdout);
    free(text);
    return CLI_SUCCESS;
}

const cli_command config_command = {
    .name = "config",
    .summary = "Check a configuration and print it in full",
    .details = "The output is an INI file with every parameter of every component in use.\n",
    .examples = "ails config -c ails > mine.ini\n"
                "ails config -c mine.ini --set search.neighbors=30\n",
    .shared = CLI_CONFIG_OPTIONS | CLI_STOP_OPTIONS,
    .run = run,
};
