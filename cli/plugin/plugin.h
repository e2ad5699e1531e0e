/* What `ails plugin new` and `ails plugin test` share. */
#ifndef AILS_CLI_PLUGIN_H
#define AILS_CLI_PLUGIN_H

#include "cli/cli.h"

#define PLAIN_PRESET "ails"

/* The preset that a new component is tried in, since its kind has a list of its own there. */
static inline const char *home_preset(ails_kind kind)
{
    return kind == AILS_CROSSOVER ? "uhgs" : PLAIN_PRESET;
}

/* Whether it is of up to 64 lower-case letters, digits and hyphens, and begins with no hyphen. */
bool is_component_name(const char *name);

/* The list that lets a component run in any preset: for a stage, [search] before or after, and for
 * an objective the ranks or the terms. */
const char *key_to_join(ails_kind kind, bool at_front);

/* What the list `key` should become for `name` to run, given the present one in `config`. Where
 * components work together it joins them, at the front or the back; otherwise it replaces them. The
 * caller frees the text. NULL when memory runs out. */
char *list_with(const ails_config *config, const char *key, ails_kind kind, const char *name,
                bool at_front);

/* A path or a setting; the room is that of the longest path. */
typedef struct short_text {
    char text[PATH_MAX];
} short_text;

short_text format_short(const char *format, ...) AILS_PRINTF(1, 2);

/* One of the library's folders; empty when memory runs out. */
short_text library_folder(ails_folder folder);

static inline bool defines_problem(ails_kind kind)
{
    return kind == AILS_COST_MODEL || kind == AILS_CONSTRAINT || kind == AILS_OBJECTIVE;
}

#endif
