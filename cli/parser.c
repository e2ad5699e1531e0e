#include "parser.h"

#include <ails/text.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_OPTIONS = 64
};

static const cli_option help_options[] = {{"help", 'h', NULL, "show this help"}, {0}};

static bool shares(const cli_command *command, unsigned options)
{
    return (command->shared & options) == options;
}

const cli_option *cli_option_at(const cli_command *command, int index)
{
    const cli_option *tables[] = {
        command->options,
        shares(command, CLI_CONFIG_OPTIONS) ? cli_config_options : NULL,
        shares(command, CLI_PLUGIN_OPTIONS) ? cli_plugin_options : NULL,
        shares(command, CLI_STOP_OPTIONS) ? cli_stop_options : NULL,
        help_options,
    };
    for (size_t table = 0; table < sizeof tables / sizeof *tables; table++)
        for (const cli_option *option = tables[table]; option && option->name; option++)
            if (index-- == 0)
                return option;
    return NULL;
}

/* The option that `word` names. `value` is what is attached to it, as in -oFILE or --seed=1. */
static const cli_option *find_option(const cli_command *command, const char *word,
                                     const char **value)
{
    size_t length = strcspn(word + 2, "=");
    const cli_option *option;
    for (int index = 0; (option = cli_option_at(command, index)); index++) {
        if (word[1] == '-' && strlen(option->name) == length &&
            strncmp(option->name, word + 2, length) == 0) {
            *value = word[2 + length] ? word + 3 + length : NULL;
            return option;
        }
        if (word[1] == option->letter) {
            *value = word[2] ? word + 2 : NULL;
            return option;
        }
    }
    return NULL;
}

static bool refuse_option(const cli_command *command, const char *word, ails_error *error)
{
    const char *names[MAX_OPTIONS];
    int count = 0;
    for (const cli_option *option; count < MAX_OPTIONS && (option = cli_option_at(command, count));)
        names[count++] = option->name;
    char typed[64];
    int length = (int)strcspn(word, "=");
    snprintf(typed, sizeof typed, "%.*s", length, word);
    return ails_error_set(error, NULL, 0, "unknown option %.*s; did you mean --%s?", length, word,
                          ails_nearest_name(typed + strspn(typed, "-"), names, count));
}

static bool parse_number(cli_given *given, ails_error *error)
{
    const cli_option *option = given->option;
    bool whole = option->value == CLI_INTEGER;
    if (!ails_parse_number(given->text, &given->number) ||
        (whole && given->number != floor(given->number)))
        return ails_error_set(error, NULL, 0, "--%s needs a %snumber, not \"%s\"", option->name,
                              whole ? "whole " : "", given->text);
    if (given->number >= option->min && given->number <= option->max)
        return true;
    bool low = given->number < option->min;
    return ails_error_set(error, NULL, 0, "--%s must be at %s %.16g, not %s", option->name,
                          low ? "least" : "most", low ? option->min : option->max, given->text);
}

/* Takes the option at **cursor, and moves on to its value if that is a word of its own. */
static bool parse_option(cli_arguments *arguments, char ***cursor, ails_error *error)
{
    const char *value = NULL;
    const cli_option *option = find_option(arguments->command, **cursor, &value);
    if (!option)
        return refuse_option(arguments->command, **cursor, error);
    if (!option->argument && value)
        return ails_error_set(error, NULL, 0, "--%s takes no value", option->name);
    if (option->argument && !value && !(value = *++*cursor))
        return ails_error_set(error, NULL, 0, "--%s needs a value: %s", option->name,
                              option->argument);
    cli_given *given = &arguments->given[arguments->given_count++];
    *given = (cli_given){option, value ? value : "", 0};
    return option->value == CLI_TEXT || parse_number(given, error);
}

static bool check_operands(const cli_arguments *arguments, ails_error *error)
{
    const cli_command *command = arguments->command;
    if (arguments->operand_count < command->min_operands)
        return ails_error_set(error, NULL, 0, "%s needs %s", command->name, command->operands);
    if (arguments->operand_count > command->max_operands)
        return ails_error_set(error, NULL, 0, "unexpected argument \"%s\"",
                              arguments->operands[command->max_operands]);
    return true;
}

bool cli_parse(cli_arguments *arguments, char **words, ails_error *error)
{
    size_t room = 1;
    while (words[room - 1])
        room++;
    arguments->operands = calloc(room, sizeof *arguments->operands);
    arguments->given = calloc(room, sizeof *arguments->given);
    if (!arguments->operands || !arguments->given)
        return ails_error_set(error, NULL, 0, "out of memory");
    bool options_ended = false;
    for (char **word = words; *word; word++) {
        if (options_ended || (*word)[0] != '-' || !(*word)[1])
            arguments->operands[arguments->operand_count++] = *word;
        else if (strcmp(*word, "--") == 0)
            options_ended = true;
        else if (!parse_option(arguments, &word, error))
            return false;
    }
    return cli_has(arguments, "help") || check_operands(arguments, error);
}

void cli_arguments_free(cli_arguments *arguments)
{
    free(arguments->operands);
    free(arguments->given);
}
