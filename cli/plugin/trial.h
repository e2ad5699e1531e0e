/* One test of one component, run in a child process so that a crash or a hang is only a result. */
#ifndef AILS_CLI_TRIAL_H
#define AILS_CLI_TRIAL_H

#include "plugin.h"
#include "specimen.h"

#include <ails/plan.h>

typedef struct trial {
    const char *plugin; /* the file */
    const ails_listed *subject;
    const ails_listing *available;
    const ails_config *config;
    const ails_config *reference; /* for try_competing */
    const specimen *specimen;     /* NULL to read the instance from its file */
    const char *instance_file;    /* where a specimen is written, before it is solved */
    uint64_t seed;
    unsigned seconds; /* after which the child counts as hung */
} trial;

typedef enum trial_end {
    TRIAL_FAILED,
    TRIAL_UNREPEATABLE,
    TRIAL_REFUSED, /* the fault is in the input, and not in the component */
    TRIAL_SKIPPED,
    TRIAL_UNMET, /* no feasible plan was found, which may be the fault of the instance */
    TRIAL_IDLE,  /* passed, but the component had nothing to do */
    TRIAL_PASSED
} trial_end;

typedef struct verdict {
    trial_end end;
    ails_error reason;
} verdict;

typedef trial_end trial_body(const trial *test, ails_error *reason);

verdict in_child(trial_body *body, const trial *test);

/* Either may be NULL. */
bool same_plan(const ails_plan *a, const ails_plan *b);

/* Loads the plugin and reads its descriptors. It needs only `plugin` and `seconds`. */
trial_body try_loading;

/* Solves once, checked, to see whether there is a feasible plan that serves somebody. */
trial_body try_meeting;

/* Solves once, checked, and fails unless the plan comes near that of the reference. */
trial_body try_competing;

/* Solves twice, checked, with the same seed. */
trial_body try_solving;

#endif
