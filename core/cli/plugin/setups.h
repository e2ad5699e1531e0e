/* The configurations in which a component is tested. */
#ifndef AILS_CLI_SETUPS_H
#define AILS_CLI_SETUPS_H

#include "plugin.h"

typedef struct test_setup {
    const char *preset;     /* NULL for the user's -c */
    const char *cost_model; /* NULL for the configuration's own */
    bool at_front;          /* of the list that the component joins */
} test_setup;

/* The user's options, with the plugin file and the built examples first on the search path. */
ails_config *config_with_plugin(const cli_arguments *arguments, const char *preset,
                                ails_error *error);

/* A checked configuration that runs `subject` for a few iterations. NULL on failure. */
ails_config *config_for_test(const cli_arguments *arguments, const ails_listed *subject,
                             const test_setup *setup, ails_error *error);

#endif
