/* --sweep: the combinations of values, and the setups that each applies to. */
#ifndef AILS_STUDY_SWEEP_H
#define AILS_STUDY_SWEEP_H

#include "cli/cli.h"
#include "pool.h"

enum {
    MAX_SETUPS = 1000
};

/* [{"SECTION.KEY": value}], with one empty object if nothing is swept. NULL on failure. */
json_t *sweep_combinations(pool *memory, const cli_arguments *arguments, ails_error *error);

/* A setup, but for its swept values. */
typedef struct setup_source {
    const cli_arguments *arguments;
    const char *name; /* as -c gives it */
    json_t *ablation; /* {"SECTION.KEY": value}, which is applied last; may be NULL */
} setup_source;

/* Not yet checked. NULL, with `error` set, on failure. */
ails_config *source_config(pool *memory, const setup_source *source, json_t *swept,
                           ails_error *error);

/* The part of a combination that a setup has a use for. It notes in `refusals`, by
 * key, why no setup so far has had one; or null, once one has. */
json_t *sweep_applicable(pool *memory, const setup_source *source, json_t *combination,
                         json_t *refusals);

/* Whether every key has found a setup. */
bool sweep_all_used(json_t *refusals, ails_error *error);

#endif
