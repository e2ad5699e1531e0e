/* ails config */
#include "cli.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int print_presets(void)
{
    char *folder = ails_find_folder(AILS_PRESET_FOLDER);
    struct dirent **entries = NULL;
    int count = folder ? scandir(folder, &entries, NULL, alphasort) : -1;
    for (int index = 0; index < count; index++) {
        const char *name = entries[index]->d_name, *dot = strrchr(name, '.');
        if (dot && strcmp(dot, ".ini") == 0)
            printf("%.*s\n", (int)(dot - name), name);
        free(entries[index]);
    }
    free(entries);
    free(folder);
    return count < 0 ? cli_fail("the folder of presets cannot be read") : CLI_SUCCESS;
}

static int run(const cli_arguments *arguments)
{
    if (cli_has(arguments, "presets"))
        return print_presets();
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

static const cli_option options[] = {{"presets", 0, NULL, "only list the names of the presets"},
                                     {0}};

const cli_command config_command = {
    .name = "config",
    .summary = "Check a configuration and print it in full",
    .details = "The output is an INI file with every parameter of every component in use.\n",
    .examples = "ails config -c ails > mine.ini\n"
                "ails config -c mine.ini --set search.neighbors=30\n",
    .options = options,
    .shared = CLI_CONFIG_OPTIONS | CLI_STOP_OPTIONS,
    .run = run,
};
