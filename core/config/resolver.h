/* The steps of resolving a configuration. Each returns false, with the error set, on a fault. */
#ifndef AILS_CORE_RESOLVER_H
#define AILS_CORE_RESOLVER_H

#include "host/host.h"
#include "setup.h"

enum {
    MAX_USES = 256
};

typedef struct resolver {
    const ails_config *config;
    search_setup *setup;
    arena *memory; /* the host's, which also holds the setup */
    bool problem_only;
    ails_error *error;
} resolver;

/* ---- uses.c ---- */

/* Says nothing of a preset's setting, or of NULL. */
void warn(resolver *work, const setting *given, const char *format, ...) AILS_PRINTF(3, 4);

/* Whether a list names the label, even one that a later setting replaced. Only lists from `origin`
 * count, unless that is NULL. */
bool is_mentioned(const resolver *work, const char *label, const char *origin);

/* The file that all others extend. It lists constraints in case they are needed, not by choice. */
static inline const char *base_of(const resolver *work)
{
    return work->config->settings.first->origin;
}

/* The use or core section that a heading names, or NULL. */
setup_use *find_section(const search_setup *setup, const char *section);

/* The kind that a section such as "removal.NAME" begins with, or -1. */
int section_kind(const char *section, const char **label);

/* The component behind "name" or "name:alias". NULL, with the error set, if there is none. */
const hosted *find_labelled(resolver *work, ails_kind kind, const char *label);

/* Gives each parameter its value. The members of its lists become uses, to be resolved later. */
bool resolve_parameters(resolver *work, const setup_use *use);

/* Whether this resolution passes over the kind. */
static inline bool is_left_out(const resolver *work, int kind)
{
    return work->problem_only && kind != AILS_COST_MODEL && kind != AILS_CONSTRAINT &&
           kind != AILS_OBJECTIVE && kind != AILS_PLACEMENT;
}

/* The host's record of a use, which begins with its descriptor. */
static inline const hosted *hosted_of(const setup_use *use)
{
    return (const hosted *)use->component;
}

/* ---- values.c ---- */

/* Reads a real, an integer, a boolean or a choice. The error does not say where the text is from.
 */
bool parse_value(arena *memory, const ails_parameter *parameter, const char *text, double *number,
                 ails_error *error);

/* ---- sections.c ---- */

/* Refuses a section or key that nothing declares, and a bad value for a component not in use. */
bool check_sections(resolver *work);

#endif
