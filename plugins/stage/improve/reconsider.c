/* What no move of customers between routes can do, for searches without remove-insert: it leaves
 * out those that do not pay and takes on those that do, moves whole shipments, and adds or drops
 * supplied stops. */
#include <ails/plugin.h>

typedef struct state {
    int draws;

    int *customers;
} state;

static const ails_parameter parameters[] = {
    {.name = "draws",
     .type = AILS_INTEGER,
     .offset = offsetof(state, draws),
     .initial = "5",
     .max = 1e6,
     .help = "how many random shipments, and customers that are left out, it places anew"},
    {0},
};

static const ails_placing thorough = {
    .size = sizeof thorough, .retype = true, .neighbors = 20, .whole = 100, .far_places = 300};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    return (!run->prize && !run->pickup_of) || (s->customers = ails_allocate_customers(run));
}

static void place_anew(state *s, ails_run *run, int customer)
{
    ails_solution *solution = run->solution;
    double before = ails_value(solution);
    ails_begin_trial(solution);
    s->customers[0] = customer;
    int count = ails_withdraw(run, s->customers, 1);
    ails_end_trial(solution, ails_place_customers(run, s->customers, count,
                                                  before * (1 - AILS_LEAST_GAIN), &thorough));
}

static ails_step reconsider(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    if (!s->customers || solution->unassigned_count > 0)
        return AILS_CONTINUE;
    for (int draw = 0; draw < s->draws; draw++) {
        int customer = ails_random_customer(run);
        if (ails_other_end(run, customer) >= 0)
            place_anew(s, run, customer);
        customer = solution->left_out_count > 0
                       ? solution->left_out[ails_random_below(run, solution->left_out_count)]
                       : -1;
        if (customer >= 0 && !ails_is_supplied(run->instance, customer))
            place_anew(s, run, customer);
    }
    int count = 0;
    for (int i = 0; i < solution->changed_count; i++)
        for (int p = 1; p <= solution->changed[i]->size; p++)
            s->customers[count++] = solution->changed[i]->stops[p].node;
    ails_settle(run, s->customers, count);
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = reconsider, .role = AILS_DESCEND};
static const ails_component component = {
    .size = sizeof component,
    .name = "reconsider",
    .help =
        "Decides anew whom to leave out, where shipments go and where to reload; else it sleeps.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
