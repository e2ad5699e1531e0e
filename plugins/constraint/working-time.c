/* What a driver's time costs, from the start at the depot to the return: a price for each unit of
 * time, and another in its place for overtime. */
#include "common/rules/rules.h"
#include "common/rules/timetable.h"

typedef struct wages {
    timetable day; /* first, so that the state serves its callbacks */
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
           (self->regular =
                read_amounts(run, "vehicles_overtime_after", AILS_PER_TYPE, INFINITY)) &&
           start_timetable(&self->day, sizeof *self, run);
}

static double surcharge(void *state, const void *summary, int type)
{
    const wages *self = state;
    double duration = whole_schedule(&self->day, summary).duration;
    if (duration <= self->regular[type] || isnan(self->overtime_price[type]))
        return self->price[type] * duration;
    return self->price[type] * self->regular[type] +
           self->overtime_price[type] * (duration - self->regular[type]);
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = timetable_summary_size,
    .visit = visit_timetable,
    .join = join_timetables,
    .surcharge = surcharge,
    .surcharge_name = "working_time",
    .state_for = timetable_for,
};

static const char *const claims[] = {"vehicles_time_cost", "vehicles_overtime_after",
                                     "vehicles_overtime_cost", NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "working-time",
    .help = "A route costs by how long it lasts, and more in overtime.",
    .supports = AILS_FEATURES_2,
    .constraint = &constraint,
    .state_size = sizeof(wages),
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
