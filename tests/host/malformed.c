/* A removal named "random" that is sound, unless loading.sh defines one of these to spoil it. */
#include <ails/plugin.h>

#ifndef VERSION_NEEDED
#define VERSION_NEEDED AILS_INTERFACE_VERSION
#endif
#ifndef NAME
#define NAME "random"
#endif
#ifndef VTABLE_SIZE
#define VTABLE_SIZE sizeof(ails_removal)
#endif
#ifndef STATE_SIZE
#define STATE_SIZE sizeof(int)
#endif
#ifndef INITIAL
#define INITIAL "1"
#endif
#ifndef COMPONENT_SIZE
#define COMPONENT_SIZE sizeof(ails_component)
#endif
#ifndef LESSER
#define LESSER NULL
#endif
#ifndef DRAW
#define DRAW ails_random_customer
#else
int DRAW(ails_run *run);
#endif

static int choose(void *state, ails_run *run, int degree, int *customers)
{
    (void)state, (void)degree;
    customers[0] = DRAW(run);
    return 1;
}

static const ails_removal removal = {VTABLE_SIZE, choose};
static const ails_parameter parameters[] = {{"stand-in", AILS_INTEGER, 0, INITIAL, 0, 9}, {0}};
static const ails_ordering orderings[] = {{LESSER, "stand-in"}, {0}};
static const ails_component component = {COMPONENT_SIZE,
                                         NAME,
                                         "A stand-in.",
                                         .removal = &removal,
                                         .state_size = STATE_SIZE,
                                         .parameters = parameters,
                                         .orderings = orderings};
static const ails_component *const components[] = {&component, NULL};

AILS_API const ails_plugin ails_plugin_entry;
const ails_plugin ails_plugin_entry = {VERSION_NEEDED, sizeof(ails_plugin), components};
