/* What a driver's time costs, from the start at the depot to the return: a price for each unit of
 * paid time, and another in its place for overtime. */
#include "common/rules/rules.h"

typedef struct wages {
    const double *price, *regular, *overtime_price; /* by type */
} wages;

static bool start(void *state, ails_run *run)
{
    wages *self = state;
    const ails_data *after = ails_find_data(run->instance, "vehicles_overtime_after");
    const ails_data *overtime = ails_find_data(run->instance, "vehicles_overtime_cost");
    if (!after != !overtime)
        return refuse(run, after ? after : overtime,
                      after ? "needs a cost of overtime beside it"
                            : "needs a time after which overtime begins");
    return (self->price = read_prices(run, "vehicles_time_cost", AILS_PER_TYPE, 0)) &&
           (self->overtime_price =
                read_prices(run, "vehicles_overtime_cost", AILS_PER_TYPE, NAN)) &&
           (self->regular = read_amounts(run, "vehicles_overtime_after", AILS_PER_TYPE, INFINITY));
}

static bool prepare(void *state, ails_timetable *table)
{
    const wages *self = state;
    table->least_wage += fmin(self->price[table->type], self->overtime_price[table->type]);
    return true;
}

static double cost(void *state, int type, const ails_times *times)
{
    const wages *self = state;
    double paid = larger(times->duration - times->unpaid, 0);
    if (paid <= self->regular[type] || isnan(self->overtime_price[type]))
        return self->price[type] * paid;
    return self->price[type] * self->regular[type] +
           self->overtime_price[type] * (paid - self->regular[type]);
}

static const ails_timing timing = {
    .size = sizeof timing, .prepare = prepare, .cost = cost, .cost_name = "working_time"};

static const char *const claims[] = {"vehicles_time_cost", "vehicles_overtime_after",
                                     "vehicles_overtime_cost", NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "working-time",
    .help = "A route costs by how long it lasts, and more in overtime.",
    .supports = AILS_FEATURES_3,
    .timing = &timing,
    .state_size = sizeof(wages),
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
