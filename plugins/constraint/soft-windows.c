/* A customer with a price for lateness may be served after its window, at that price for each unit
 * of time. The delay carries on to the stops behind it. */
#include "common/rules/rules.h"

typedef struct fines {
    const double *price; /* by node; NAN where the window is hard */
    int customers;
} fines;

static bool start(void *state, ails_run *run)
{
    fines *self = state;
    if (!ails_find_data(run->instance, "time_window") &&
        !ails_find_data(run->instance, "opening_hours"))
        return refuse(run, ails_find_data(run->instance, "lateness_cost"),
                      "needs time windows to be late for");
    self->customers = ails_real_customers(run->instance);
    self->price = read_prices(run, "lateness_cost", AILS_PER_NODE, NAN);
    return self->price != NULL;
}

static bool prepare(void *state, ails_timetable *table)
{
    const fines *self = state;
    for (int c = 0; c < self->customers; c++)
        if (!isnan(self->price[c]))
            table->lateness_cost[c] = self->price[c];
    return true;
}

static const ails_timing timing = {.size = sizeof timing, .prepare = prepare};

static const ails_component component = {
    .size = sizeof component,
    .name = "soft-windows",
    .help = "Customers with a price for lateness may be served after their windows close.",
    .supports = AILS_FEATURES_3,
    .timing = &timing,
    .state_size = sizeof(fines),
    .claims = (const char *const[]){"lateness_cost", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
