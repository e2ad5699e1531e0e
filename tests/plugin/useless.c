/* Insertions that keep their contract, and are of no use. */
#include <ails/plugin.h>

static bool may_leave_out(const ails_run *run, int customer)
{
    return run->prize && run->prize[customer] < INFINITY && !run->solution->is_left_out[customer];
}

/* It leaves out every other customer that has a prize and no shipment. */
static void halfhearted(void *state, ails_run *run, int *customers, int count, double limit)
{
    (void)state;
    for (int i = 0; i < count; i++)
        if (may_leave_out(run, customers[i]) && customers[i] % 2 &&
            ails_other_end(run, customers[i]) < 0)
            ails_leave_out(run->solution, customers[i]);
    ails_place_customers(run, customers, count, limit, NULL);
}

/* It serves only those who must be served. */
static void idle(void *state, ails_run *run, int *customers, int count, double limit)
{
    (void)state;
    for (int i = 0; i < count; i++)
        if (may_leave_out(run, customers[i]))
            ails_leave_out(run->solution, customers[i]);
    ails_place_customers(run, customers, count, limit, NULL);
}

#define USELESS(callback)                                                                          \
    static const ails_insertion callback##_vtable = {sizeof(ails_insertion), callback};            \
    static const ails_component callback##_component = {sizeof(ails_component), #callback,         \
                                                        .supports = AILS_FEATURES_3,               \
                                                        .insertion = &callback##_vtable}

USELESS(halfhearted);
USELESS(idle);

/* The same, but it does not claim to know prizes. */
static const ails_component modest_component = {
    sizeof(ails_component), "modest", .supports = AILS_ALL_FEATURES, .insertion = &idle_vtable};

AILS_PLUGIN(&halfhearted_component, &idle_component, &modest_component);
