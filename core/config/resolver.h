/* What the steps of resolving a configuration share. */
#ifndef AILS_CORE_RESOLVER_H
#define AILS_CORE_RESOLVER_H

#include "host/host.h"
#include "setup.h"
#include "values.h"

typedef struct resolver {
    const ails_config *config;
    search_setup *setup;
    arena *memory; /* the host's, which also holds the setup */
    bool problem_only;
    ails_error *error;
} resolver;

/* The component behind "name" or "name:alias". NULL, with the error set, if there is none. */
const hosted *find_labelled(resolver *work, ails_kind kind, const char *label);

/* The index of a use, or -1. */
int find_use(const search_setup *setup, ails_kind kind, const char *label);

/* Refuses a section or key that nothing declares, and a bad value for a component not in use. */
bool check_sections(resolver *work);

/* Refuses a setting that was surely meant to have an effect, and has none. */
bool check_effects(resolver *work);

/* The host's record of a use, which begins with its descriptor. */
static inline const hosted *hosted_of(const setup_use *use)
{
    return (const hosted *)use->component;
}

#endif
