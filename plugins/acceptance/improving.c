/* Plain descent from one local optimum to the next. */
#include <ails/plugin.h>

static bool accept(void *state, ails_run *run, double candidate, double reference)
{
    (void)state;
    (void)run;
    return candidate < reference;
}

static double bound(void *state, ails_run *run, double reference)
{
    (void)state;
    (void)run;
    return reference;
}

static const ails_acceptance acceptance = {
    .size = sizeof acceptance, .accept = accept, .bound = bound};
static const ails_component component = {
    .size = sizeof component,
    .name = "improving",
    .help = "Accepts only a solution that is better than the reference.",
    .supports = AILS_FEATURES_3,
    .acceptance = &acceptance,
};
AILS_PLUGIN(&component);
