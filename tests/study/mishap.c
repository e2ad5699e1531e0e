/* A stage that goes wrong on instances of 9 customers, in the way that MISHAP names. The
 * environment is no part of a setup, so a test can mend the fault and resume. */
#include <ails/plugin.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static ails_step misbehave(void *state, ails_run *run)
{
    (void)state;
    const char *mishap = getenv("MISHAP");
    if (!mishap || run->instance->customer_count != 9)
        return AILS_CONTINUE;
    if (strcmp(mishap, "crash") == 0)
        raise(SIGUSR1); /* as fatal as a bad pointer, without a core file or a sanitizer's report */
    if (strcmp(mishap, "exit") == 0)
        _exit(0);
    while (strcmp(mishap, "hang") == 0)
        pause();
    ails_fail(run, "it gave up");
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = misbehave};
static const ails_component component = {.size = sizeof component,
                                         .name = "mishap",
                                         .help = "Goes wrong on request.",
                                         .supports = AILS_ALL_FEATURES,
                                         .stage = &stage};
AILS_PLUGIN(&component);
