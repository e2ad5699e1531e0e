/* --help and the man page, both made from the commands' declarations. */
#include "parser.h"

#include <string.h>

static const char purpose[] = "route a mixed fleet with a search made of plugins";
static const char exit_statuses[] =
    "0 a feasible solution, or success; 1 no solution, or a failed check;\n"
    "2 bad usage, configuration or input.\n";

static void print_lines(const char *indent, const char *text)
{
    for (size_t length; *text; text += length + (text[length] == '\n')) {
        length = strcspn(text, "\n");
        printf("%s%.*s\n", indent, (int)length, text);
    }
}

void print_overview(FILE *stream, const cli_command *const *commands)
{
    fprintf(stream, "ails: %s\n\nUsage: ails COMMAND [ARGUMENT]...\n\nCommands:\n", purpose);
    for (; *commands; commands++)
        fprintf(stream, "  %-13s %s\n", (*commands)->name, (*commands)->summary);
    fprintf(stream,
            "\nExamples:\n"
            "  ails generate --customers 100 -o town.vrp\n"
            "  ails solve town.vrp --time-limit 10 -o town.sol --plot town.svg\n"
            "\n`ails COMMAND --help` describes a command; `ails --version` names the release.\n"
            "Exit status: %s",
            exit_statuses);
}

typedef struct option_heading {
    char text[96];
} option_heading;

static option_heading heading_of(const cli_option *option)
{
    option_heading heading;
    char letter[] = {'-', option->letter, ',', ' ', '\0'};
    snprintf(heading.text, sizeof heading.text, "%s--%s%s%s", option->letter ? letter : "",
             option->name, option->argument ? " " : "", option->argument ? option->argument : "");
    return heading;
}

static const char *operands_of(const cli_command *command)
{
    return command->operands ? command->operands : "";
}

void print_help(const cli_command *command)
{
    printf("Usage: ails %s [OPTION]... %s\n%s.\n", command->name, operands_of(command),
           command->summary);
    if (command->details)
        printf("\n%s", command->details);
    puts("\nOptions:");
    const cli_option *option;
    for (int index = 0; (option = cli_option_at(command, index)); index++)
        printf("  %-28s %s\n", heading_of(option).text, option->help);
    if (command->examples) {
        puts("\nExamples:");
        print_lines("  ", command->examples);
    }
}

/* Prints text so that roff takes none of it for a request or a typographic dash. */
static void print_roff(const char *before, const char *text, const char *after)
{
    fputs(before, stdout);
    for (const char *at = text; *at; at++) {
        if ((at == text || at[-1] == '\n') && (*at == '.' || *at == '\''))
            fputs("\\&", stdout);
        if (*at == '-' || *at == '\\')
            fputs(*at == '-' ? "\\-" : "\\e", stdout);
        else
            putchar(*at);
    }
    fputs(after, stdout);
}

static void print_man_section(const cli_command *command)
{
    printf(".SS \"ails %s [OPTION]... %s\"\n", command->name, operands_of(command));
    print_roff("", command->summary, ".\n");
    if (command->details)
        print_roff(".PP\n", command->details, "");
    const cli_option *option;
    for (int index = 0; (option = cli_option_at(command, index)); index++) {
        print_roff(".TP\n\\fB", heading_of(option).text, "\\fR\n");
        print_roff("", option->help, "\n");
    }
    if (command->examples)
        print_roff(".PP\nExamples:\n.RS\n.EX\n", command->examples, ".EE\n.RE\n");
}

void print_man_page(const cli_command *const *commands)
{
    printf(".TH AILS 1 \"\" \"ails %s\"\n.SH NAME\nails \\- %s\n", ails_version(), purpose);
    puts(".SH SYNOPSIS\n.B ails\n.I COMMAND\n.RI [ ARGUMENT ]...\n.SH COMMANDS");
    for (; *commands; commands++)
        print_man_section(*commands);
    puts(".SH ENVIRONMENT\n.TP\n.B AILS_PLUGIN_PATH\n"
         "Folders of plugins, between colons, searched before the installed ones.");
    print_roff(".SH FILES\n.TP\n.I \"", INSTALLED_PRESETS, "\"\nThe presets.\n");
    print_roff(".TP\n.I \"", INSTALLED_PLUGINS, "\"\nThe installed plugins.\n");
    print_roff(".TP\n.I \"", INSTALLED_MANUAL, "\"\nThe manual, with examples.\n");
    print_roff(".SH \"EXIT STATUS\"\n", exit_statuses, "");
}
