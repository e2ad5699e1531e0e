/* The stage `probe` calls back into the test program, which so gets inside a run. */
#ifndef AILS_TESTS_PROBE_H
#define AILS_TESTS_PROBE_H

#include <ails/plugin.h>

/* Either callback may be NULL. */
typedef struct probe {
    ails_step (*run)(void *context, ails_run *run);
    void (*observe)(void *context, ails_run *run, ails_outcome outcome);
    void *context;
} probe;

#endif
