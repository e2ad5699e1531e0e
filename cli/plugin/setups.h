/* The configurations in which a component is tested. */
#ifndef AILS_CLI_SETUPS_H
#define AILS_CLI_SETUPS_H

#include "plugin.h"

enum {
    TIMEOUT = 20 /* seconds, unless --timeout is given */
};

typedef struct test_setup {
    const char *preset;            /* NULL for the user's -c */
    const ails_listed *cost_model; /* NULL for the configuration's own */
    bool at_front;                 /* of the list that the component joins */
    bool frozen;                   /* most routes are, under the preset "default" */
    bool brief;                    /* only long enough to see whether there is a feasible plan */
    bool joins;                    /* the component must be added to a list */
} test_setup;

/* The components on the search path, and the examples, which bring a cost model that is not linear.
 * NULL on failure. */
ails_listing *list_with_examples(const cli_arguments *arguments, ails_error *error);

/* A configuration that runs `subject` for a few iterations; not yet checked. NULL on failure. */
ails_config *config_for_test(const cli_arguments *arguments, const ails_listed *subject,
                             const test_setup *setup, ails_error *error);

bool is_in_use(const cli_arguments *arguments, const ails_listed *subject, const test_setup *setup);

/* Ruin and recreate alone, with this insertion, or for NULL with the preset's. */
ails_config *config_for_insertion(const cli_arguments *arguments, const char *insertion,
                                  ails_error *error);

#endif
