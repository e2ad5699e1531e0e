/* The perturbation: a removal chooses ω customers, and an insertion puts them elsewhere. */
#include "unassigned.h"

typedef struct state {
    ails_group *removal, *insertion, *degree;
    int order;
    bool give_up;

    int *customers;
} state;

static const ails_parameter parameters[] = {
    {.name = "removal",
     .type = AILS_GROUP,
     .offset = offsetof(state, removal),
     .initial = "",
     .kind = AILS_REMOVAL,
     .help = "the removals to draw from; empty for the [search] list"},
    {.name = "insertion",
     .type = AILS_GROUP,
     .offset = offsetof(state, insertion),
     .initial = "",
     .kind = AILS_INSERTION,
     .help = "the insertions to draw from; empty for the [search] list"},
    {.name = "degree",
     .type = AILS_GROUP,
     .offset = offsetof(state, degree),
     .initial = "",
     .kind = AILS_DEGREE,
     .help = "what decides ω; empty for that of [search]"},
    {.name = "order",
     .type = AILS_CHOICE,
     .offset = offsetof(state, order),
     .initial = "one-by-one",
     .choices = "one-by-one, together",
     .help = "move one customer at a time, or remove all before inserting any"},
    {.name = "give-up",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, give_up),
     .initial = "false",
     .help = "with order = together, reject as soon as the value is too high to be accepted"},
    {0}};

enum {
    ONE_BY_ONE,
    TOGETHER
};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->customers = allocate_customers(run);
    return s->customers && require(run, s->removal, "removal") &&
           require(run, s->insertion, "insertion") && require(run, s->degree, "degree");
}

static ails_step perturb(void *opaque, ails_run *run)
{
    const state *s = opaque;
    ails_use *removal = ails_pick(run, s->removal);
    ails_use *insertion = ails_pick(run, s->insertion);
    int degree = ails_call_degree(run, ails_pick(run, s->degree), removal);
    if (run->solution->unassigned_count > 0)
        insert_unassigned(run, insertion, s->customers, INFINITY);
    if (run->perturbed)
        return AILS_CONTINUE;

    int count = ails_call_removal(run, removal, degree, s->customers);
    int batch = s->order == TOGETHER ? count : 1;
    double limit = s->order == TOGETHER && s->give_up ? run->acceptable : INFINITY;
    ails_shuffle(run, s->customers, count);
    for (int i = 0; i < count; i += batch) {
        ails_remove(run->solution, s->customers + i, batch);
        ails_call_insertion(run, insertion, s->customers + i, batch, limit);
    }
    run->perturbed = true;
    return run->solution->unassigned_count > 0 ? AILS_REJECT : AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = perturb};
static const ails_component component = {
    .size = sizeof component,
    .name = "remove-insert",
    .help = "Removes ω customers and inserts them again, with operators drawn by weight.",
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
