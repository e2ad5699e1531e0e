/* Finds the command, parses its arguments and runs it. */
#include "parser.h"

#include <ails/text.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

static const cli_command *const commands[] = {
    &solve_command,      &inspect_command,     &check_command,   &generate_command,
    &compare_command,    &report_command,      &plugins_command, &config_command,
    &plugin_new_command, &plugin_test_command, &irace_command,   NULL,
};
enum {
    COMMAND_COUNT = sizeof commands / sizeof(void *) - 1
};

/* How many of the words make up the command's name; 0 if they do not. */
static int match(const cli_command *command, char *const *words)
{
    const char *name = command->name;
    for (int count = 0; words[count]; count++) {
        size_t length = strcspn(name, " ");
        if (strlen(words[count]) != length || strncmp(words[count], name, length) != 0)
            break;
        if (!name[length])
            return count + 1;
        name += length + 1;
    }
    return 0;
}

static int refuse_command(char *const *words)
{
    const char *names[COMMAND_COUNT];
    int count = 0;
    for (; commands[count]; count++)
        names[count] = commands[count]->name;
    if (strcmp(words[0], "plugin") == 0)
        return cli_fail("use `ails plugin new KIND NAME` or `ails plugin test FILE.so`; `ails "
                        "plugins` lists the components");
    if (strpbrk(words[0], "./"))
        return cli_fail("a command comes first, as in `ails solve %s`", words[0]);
    return cli_fail("unknown command \"%s\"; did you mean \"%s\"? See `ails --help`.", words[0],
                    ails_nearest_name(words[0], names, count));
}

static int run_command(cli_arguments arguments, char **words, bool only_help)
{
    const cli_command *command = arguments.command;
    ails_error error;
    int status = CLI_SUCCESS;
    if (!only_help && !cli_parse(&arguments, words, &error))
        status = cli_fail("%s\nSee `ails %s --help`.", error.message, command->name);
    else if (only_help || cli_has(&arguments, "help"))
        print_help(command);
    else
        status = command->run(&arguments);
    cli_arguments_free(&arguments);
    return status;
}

static bool is_help(const char *word)
{
    return word &&
           (strcmp(word, "help") == 0 || strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0);
}

static int dispatch(char **argv, const cli_setup *const *setups)
{
    bool help = is_help(argv[1]);
    char **words = argv + 1 + help;
    for (const cli_command *const *command = commands; *command; command++) {
        int length = match(*command, words);
        if (length > 0)
            return run_command((cli_arguments){*command, .argv = argv, .setups = setups},
                               words + length, help);
    }
    if (!words[0] || is_help(words[1])) {
        print_overview(argv[1] ? stdout : stderr, commands);
        return argv[1] ? CLI_SUCCESS : CLI_BAD_INPUT;
    }
    if (strcmp(words[0], "--version") == 0)
        printf("ails %s (plugin interface %d)\n", ails_version(), AILS_INTERFACE_VERSION);
    else if (strcmp(words[0], "--man") == 0)
        print_man_page(commands);
    else
        return refuse_command(words);
    return CLI_SUCCESS;
}

int ails_command(char **argv, const cli_setup *const *setups)
{
    int status = dispatch(argv, setups);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != CLI_BAD_INPUT)
        return cli_fail("cannot write to standard output: %s", strerror(errno));
    return status;
}

int main(int argc, char **argv)
{
    return argc > 0 ? ails_command(argv, NULL) : CLI_BAD_INPUT;
}
