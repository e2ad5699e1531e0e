/* A configuration resolved for the search: every name found, every value checked. */
#ifndef AILS_CORE_SETUP_H
#define AILS_CORE_SETUP_H

#include <ails/plugin.h>
#include <ails/solve.h>

enum {
    KIND_COUNT = AILS_STAGE + 1
};

typedef struct setup_list {
    int count;
    int *uses; /* indices into the setup's uses */
    double *weights;
} setup_list;

typedef struct setup_value {
    double number;   /* reals, integers, booleans, and the index of a choice */
    char *text;      /* as configured */
    setup_list list; /* groups; empty where the text is */
} setup_value;

/* One label of one kind. All lists that name it share it, and so share its state. */
typedef struct setup_use {
    /* The host's copy of the descriptor and vtable, zero-filled to this version's sizes. */
    const ails_component *component;
    ails_kind kind;
    char *label;
    setup_value *values; /* one for each of the component's parameters */
} setup_use;

typedef struct search_setup {
    setup_use *uses; /* only those that some list reaches; groups hold no cycle */
    int use_count;
    /* By kind: [problem] cost-model and constraints; [search] stages, removal, insertion,
     * neighborhoods, degree and acceptance. Exactly one cost model and one acceptance. */
    setup_list lists[KIND_COUNT];
    setup_list start;
    int neighbors; /* [search] neighbors, φ */

    /* [stop]: INFINITY where not set; at least one is set. The first to be reached stops. */
    double time_limit, seconds_per_customer;
    double max_iterations, iterations_per_customer, stall_iterations;

    struct plugin_host *host; /* keeps the components loaded */
} search_setup;

/* Safe in several threads at once. The setup must not outlive the configuration. */
search_setup *setup_resolve(const ails_config *config, ails_error *error);
/* The same for the cost model and the constraints alone; the other lists are empty. */
search_setup *setup_resolve_problem(const ails_config *config, ails_error *error);
void setup_free(search_setup *setup);

#endif
