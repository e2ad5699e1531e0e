/* A configuration resolved for the search: every name found, every value checked. */
#ifndef AILS_CORE_SETUP_H
#define AILS_CORE_SETUP_H

#include "keys.h"
#include "settings.h"

typedef struct setup_value {
    double number;        /* reals, integers, booleans, and the index of a choice */
    const char *text;     /* as configured */
    ails_group list;      /* groups; empty where the text is */
    const setting *given; /* NULL for a default */
} setup_value;

/* One label of one kind. All lists that name it share it, and so share its state. */
typedef struct setup_use {
    ails_use view;
    /* The host's copy of the descriptor and vtable, zero-filled to this version's sizes. */
    const ails_component *component;
    const char *section;
    setup_value *values;           /* one for each of the component's parameters */
    bool chosen;                   /* the user, not a preset, named or tuned it */
    const ails_supplier *supplier; /* or NULL; whoever runs the setup sets it */
} setup_use;

typedef struct search_setup {
    /* The core's own sections come first, as if they were components, and the uses follow. */
    setup_use *sections;
    setup_use *uses; /* only those that some list reaches; groups hold no cycle */
    int use_count;
    /* Exactly one cost model and one acceptance. A stop condition that is not set is INFINITY, and
     * at least one is set. */
    setup_value keys[KEY_COUNT];
    string_list warnings; /* of settings that have no effect */

    struct plugin_host *host; /* keeps the components loaded */
} search_setup;

/* Safe in several threads at once. The setup must not outlive the configuration. With
 * `problem_only` it has only what checking a plan needs; the other lists are empty. */
search_setup *setup_resolve(const ails_config *config, bool problem_only, ails_error *error);
void setup_free(search_setup *setup);

/* The list that a group parameter stands for: its own, or else the [search] list of its kind. */
const setup_value *setup_list(const search_setup *setup, const setup_use *use, int parameter);

/* If a component failed to start for a list that is empty, and named it as ails_require does, puts
 * the place of the setting that emptied it before the error. */
void blame_empty_list(const search_setup *setup, const setup_use *use, ails_error *error);

static inline const setup_use *member_of(const ails_group *list, int item)
{
    return (const setup_use *)list->uses[item];
}

#endif
