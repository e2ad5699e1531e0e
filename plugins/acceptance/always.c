/* For methods that steer by a memory of their own, as guided local search does. */
#include <ails/plugin.h>

static bool accept(void *state, ails_run *run, double candidate, double reference)
{
    (void)state, (void)run, (void)candidate, (void)reference;
    return true;
}

static const ails_acceptance acceptance = {.size = sizeof acceptance, .accept = accept};
static const ails_component component = {
    .size = sizeof component,
    .name = "always",
    .help = "Accepts every solution.",
    .supports = AILS_FEATURES_3,
    .acceptance = &acceptance,
};
AILS_PLUGIN(&component);
