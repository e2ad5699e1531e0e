/* What no move of customers between routes can do, for searches without remove-insert: it leaves
 * out those that do not pay and takes on those that do, moves whole shipments, and adds or drops
 * reloads.
 */
#include "common/placing/settle.h"

typedef struct state {
    int draws;

    errands placer;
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

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    return !has_errands(run) ||
           ((s->customers = ails_allocate_customers(run)) && start_errands(&s->placer, run));
}

static void place_anew(state *s, ails_run *run, int customer)
{
    ails_solution *solution = run->solution;
    double before = ails_value(solution);
    ails_begin_trial(solution);
    if (solution->is_left_out[customer])
        ails_recall(solution, customer);
    else
        ails_remove(solution, &customer, 1);
    ails_end_trial(solution, place_errand(&s->placer, customer, before * (1 - AILS_LEAST_GAIN)));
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
        if (customer >= 0 && !ails_is_reload(run->instance, customer))
            place_anew(s, run, customer);
    }
    int count = 0;
    for (int i = 0; i < solution->changed_count; i++)
        for (int p = 1; p <= solution->changed[i]->size; p++)
            s->customers[count++] = solution->changed[i]->stops[p].node;
    settle_errands(&s->placer, s->customers, count);
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = reconsider, .role = AILS_DESCEND};
static const ails_component component = {
    .size = sizeof component,
    .name = "reconsider",
    .help =
        "Decides anew whom to leave out, where shipments go and where to reload; else it sleeps.",
    .supports = AILS_FEATURES_2,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
