/* One setup under one variant: its configuration, and what a study records of that. */
#ifndef AILS_STUDY_CONFIGS_H
#define AILS_STUDY_CONFIGS_H

#include "cli/cli.h"
#include "pool.h"

typedef struct study_config {
    ails_config *config;
    const cli_setup *in_memory; /* what it was read from, if that is no file or preset */
    json_t *readers;            /* as in study_request */

    ails_listing *used; /* keeps its plugins loaded, so that no run pays for loading them */
    const char *text;   /* the effective configuration */
    json_t *settings;   /* the same as {"SECTION.KEY": value}, without where its plugins lie */
    json_t *code;  /* {"KIND.NAME": fingerprint} for its components and readers, and "libails" */
    json_t *paths; /* {name: path}, for those of them that are in files */
} study_config;

/* Fills in the rest from the first three members. `known` is a {path: fingerprint} that saves
 * reading files again. */
bool config_examine(pool *memory, study_config *examined, json_t *known, ails_error *error);

void config_close(study_config *closed);

/* The configuration that has these settings, and finds its components where `like` does; not yet
 * examined. On failure its `config` is NULL, and `error` is set. */
study_config config_restore(pool *memory, json_t *settings, const study_config *like,
                            ails_error *error);

#endif
