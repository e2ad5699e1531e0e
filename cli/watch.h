/* What goes on beside a search: the progress line, saving the best plan so far, and signals. */
#ifndef AILS_CLI_WATCH_H
#define AILS_CLI_WATCH_H

#include "plan_files.h"

typedef struct watch {
    const ails_instance *instance;
    const ails_config *config;
    const char *path; /* where to keep the best plan; NULL for nowhere */
    const char *format;
    bool live; /* draw the progress line */

    /* The rest starts as zero. */
    ails_plan *best;
    bool unsaved, warned, line_drawn;
    double next_save;
} watch;

/* A steady clock. */
double watch_seconds(void);

/* ails_solve under this watch, which SIGINT, SIGTERM and SIGHUP stop early. */
ails_result *watch_solve(watch *state, ails_options *options, ails_error *error);

#endif
