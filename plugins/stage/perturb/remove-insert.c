/* The perturbation: a removal chooses ω customers, and an insertion puts them elsewhere. */
#include <ails/plugin.h>

typedef struct state {
    ails_group *removal, *insertion, *degree;
    int order;
    bool give_up;

    int *customers, *previous, *next;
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
    s->customers = ails_allocate_customers(run);
    if (s->order == ONE_BY_ONE) {
        s->previous = ails_allocate_customers(run);
        s->next = ails_allocate_customers(run);
        if (!s->previous || !s->next)
            return false;
    }
    return s->customers && ails_require(run, s->removal, "removal") &&
           ails_require(run, s->insertion, "insertion") && ails_require(run, s->degree, "degree");
}

/* A customer's former neighbors are those that it had before the first one moved. */
static void move_one_by_one(const state *s, ails_run *run, ails_use *insertion, int count)
{
    ails_solution *solution = run->solution;
    for (int i = 0; i < count; i++) {
        int customer = s->customers[i];
        const ails_stop *stop = solution->route_of[customer]->stops + solution->position[customer];
        s->previous[i] = stop[-1].node;
        s->next[i] = stop[1].node;
    }
    for (int i = 0; i < count; i++) {
        ails_remove(solution, s->customers + i, 1);
        ails_set_former_neighbors(solution, s->customers[i], s->previous[i], s->next[i]);
        ails_call_insertion(run, insertion, s->customers + i, 1, INFINITY);
    }
}

static ails_step perturb(void *opaque, ails_run *run)
{
    const state *s = opaque;
    ails_use *removal = ails_pick(run, s->removal);
    ails_use *insertion = ails_pick(run, s->insertion);
    int degree = ails_call_degree(run, ails_pick(run, s->degree), removal);
    if (run->solution->unassigned_count > 0)
        ails_insert_unassigned(run, insertion, s->customers);
    if (run->perturbed)
        return AILS_CONTINUE;

    int count = ails_call_removal(run, removal, degree, s->customers);
    ails_shuffle(run, s->customers, count);
    if (s->order == ONE_BY_ONE) {
        move_one_by_one(s, run, insertion, count);
    } else if (count > 0) {
        ails_remove(run->solution, s->customers, count);
        ails_call_insertion(run, insertion, s->customers, count,
                            s->give_up ? run->acceptable : INFINITY);
    }
    run->perturbed = true;
    return run->solution->unassigned_count > 0 ? AILS_REJECT : AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage,
                                 .run = perturb,
                                 .role = AILS_PERTURB,
                                 .traits = AILS_ALWAYS_PERTURBS | AILS_STANDS_DOWN};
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
