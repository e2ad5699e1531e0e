/* Parsing the command line and describing it, for main.c. */
#ifndef AILS_CLI_PARSER_H
#define AILS_CLI_PARSER_H

#include "cli.h"

#include <stdio.h>

extern const cli_option cli_plugin_options[], cli_config_options[], cli_stop_options[];

/* A command's options, its own and the shared ones, from index 0 until NULL. */
const cli_option *cli_option_at(const cli_command *command, int index);

/* Parses `words`, which follow the command's name. Free the arguments even if it fails. */
bool cli_parse(cli_arguments *arguments, char **words, ails_error *error);
void cli_arguments_free(cli_arguments *arguments);

/* `commands` is ended by NULL. */
void print_overview(FILE *stream, const cli_command *const *commands);
void print_help(const cli_command *command);
void print_man_page(const cli_command *const *commands);

#endif
