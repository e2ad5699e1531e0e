/* What the commands share. A command declares its options; main.c parses them, prints its help
 * and calls it. */
#ifndef AILS_CLI_H
#define AILS_CLI_H

#include "embed.h"

#include <ails/config.h>

/* Exit statuses. */
enum {
    CLI_SUCCESS = 0,
    CLI_FAILURE = 1,  /* no solution, or a failed check */
    CLI_BAD_INPUT = 2 /* bad usage, configuration or input */
};

typedef enum cli_value {
    CLI_TEXT,
    CLI_INTEGER,
    CLI_REAL
} cli_value;

typedef struct cli_option {
    const char *name;     /* "output", for --output */
    char letter;          /* 'o', or 0 */
    const char *argument; /* "FILE"; NULL for a flag */
    const char *help;
    cli_value value;
    double min, max; /* for numbers, both allowed; the parser checks them */
} cli_option;

/* The options that several commands take. */
enum {
    CLI_PLUGIN_OPTIONS = 1 << 0,                      /* --plugin-dir */
    CLI_CONFIG_OPTIONS = 1 << 1 | CLI_PLUGIN_OPTIONS, /* and -c (--config), --set, --variant */
    /* --time-limit, --seconds-per-customer, --max-iterations, --iterations-per-customer and
     * --stall-iterations */
    CLI_STOP_OPTIONS = 1 << 2
};

typedef struct cli_arguments cli_arguments;

typedef struct cli_command {
    const char *name;               /* "solve", or "plugin new" */
    const char *operands;           /* "INSTANCE SOLUTION" */
    int min_operands, max_operands; /* the parser checks them; INT_MAX for any number */
    const char *summary;            /* one line, without a full stop */
    const char *details;            /* lines for --help, each ended by \n; may be NULL */
    const char *examples;           /* commands, each ended by \n */
    const cli_option *options;      /* ended by one without a name; may be NULL */
    unsigned shared;                /* CLI_..._OPTIONS */
    int (*run)(const cli_arguments *arguments);
} cli_command;

/* An option as it was given. */
typedef struct cli_given {
    const cli_option *option;
    const char *text; /* "" for a flag */
    double number;
} cli_given;

struct cli_arguments {
    const cli_command *command;
    const char **operands;
    int operand_count;
    cli_given *given; /* in the order of the command line */
    int given_count;
    char **argv;                    /* the whole command line, ended by NULL */
    const cli_setup *const *setups; /* see ails_command */
};

extern const cli_command solve_command, inspect_command, check_command, generate_command,
    compare_command, report_command, plugins_command, config_command, plugin_new_command,
    plugin_test_command, irace_command;

/* These take an option's long name. Where it was given twice, the last counts. */
bool cli_has(const cli_arguments *arguments, const char *name);
const char *cli_text(const cli_arguments *arguments, const char *name); /* NULL if not given */
double cli_number(const cli_arguments *arguments, const char *name, double fallback);

/* For an option that may be repeated: its values from index 0, until NULL. */
const char *cli_text_at(const cli_arguments *arguments, const char *name, int index);

/* The setup in memory that `-c name` stands for, or NULL. */
const cli_setup *cli_find_setup(const cli_arguments *arguments, const char *name);

/* Prints "ails: MESSAGE" on standard error, and returns CLI_BAD_INPUT. */
int cli_fail(const char *format, ...) AILS_PRINTF(1, 2);

/* The configuration that the shared options describe, not yet checked: --plugin-dir, then `source`,
 * --variant, the stop conditions, --set and --drop. A NULL source is each -c in turn, or else the
 * preset "default". NULL, with `error` set, on failure. */
ails_config *cli_config(const cli_arguments *arguments, const char *source, ails_error *error);

/* Adds the components of a setup in memory, which may be NULL. */
bool cli_add_components(ails_config *config, const cli_setup *setup, ails_error *error);

#endif
