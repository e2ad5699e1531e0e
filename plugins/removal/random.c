/* Customers drawn at random. */
#include <ails/plugin.h>

static int choose(void *state, ails_run *run, int degree, int *customers)
{
    (void)state;
    for (int count = 0; count < degree;) {
        int customer = ails_random_customer(run);
        if (ails_mark(run, customer))
            customers[count++] = customer;
    }
    return degree;
}

static const ails_removal removal = {.size = sizeof removal, .choose = choose};
static const ails_component component = {
    .size = sizeof component,
    .name = "random",
    .help = "Removes customers drawn at random.",
    .supports = AILS_FEATURES_3,
    .removal = &removal,
};
AILS_PLUGIN(&component);
