/* ails config */
#include "plan_files.h"
#include "tree.h"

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

static bool print_config(const ails_config *config, const ails_listing *used, bool as_tree,
                         ails_error *error)
{
    if (as_tree)
        return print_tree(stdout, config, used) || ails_error_set(error, NULL, 0, "out of memory");
    char *text = ails_config_text(config, error);
    bool printed = text && fputs(text, stdout) != EOF;
    free(text);
    return printed;
}

static int run(const cli_arguments *arguments)
{
    if (cli_has(arguments, "presets"))
        return print_presets();
    ails_error error = {"cannot write to standard output"};
    ails_config *config = cli_config(arguments, NULL, &error);
    ails_listing *used = config ? ails_list_used(config, &error) : NULL;
    for (int index = 0; used && index < used->warning_count; index++)
        print_notice(NULL, used->warnings[index]);
    bool printed = used && print_config(config, used, cli_has(arguments, "tree"), &error);
    ails_listing_free(used);
    ails_config_free(config);
    return printed ? CLI_SUCCESS : cli_fail("%s", error.message);
}

static const cli_option options[] = {
    {"tree", 0, NULL, "show what runs inside what, and the operators that each stage draws on"},
    {"presets", 0, NULL, "only list the names of the presets"},
    {0}};

const cli_command config_command = {
    .name = "config",
    .summary = "Check a configuration and print it in full",
    .details = "The output is an INI file with every parameter of every component in use.\n"
               "A setting that has no effect gets a warning.\n",
    .examples = "ails config -c ails > mine.ini\n"
                "ails config -c mine.ini --set search.neighbors=30 --tree\n",
    .options = options,
    .shared = CLI_CONFIG_OPTIONS | CLI_STOP_OPTIONS,
    .run = run,
};
