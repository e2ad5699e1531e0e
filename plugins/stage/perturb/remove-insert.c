/* The perturbation: a removal chooses ω customers, and an insertion puts them elsewhere. */
#include <ails/plugin.h>

typedef struct state {
    ails_group *removal, *insertion, *degree;
    int order;
    bool give_up;
    double recall, explore;

    int *customers, *previous, *next;
    int *waiting; /* those that move with one of the customers */
    int center;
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
    {.name = "recall",
     .type = AILS_REAL,
     .offset = offsetof(state, recall),
     .initial = "1",
     .max = 1000,
     .help = "how many near customers that are left out get another chance, on average, for each "
             "that is removed"},
    {.name = "explore",
     .type = AILS_REAL,
     .offset = offsetof(state, explore),
     .initial = "0.2",
     .max = 1,
     .help = "the share of calls that work around a random customer that is left out"},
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
        s->waiting = ails_allocate_customers(run);
        if (!s->previous || !s->next || !s->waiting)
            return false;
    }
    return s->customers && ails_require(run, s->removal, "removal") &&
           ails_require(run, s->insertion, "insertion") && ails_require(run, s->degree, "degree");
}

/* ---- Giving customers that are left out another chance ---- */

/* One of them, or -1. The removal is steered to a served customer near it. */
static int draw_left_out(state *s, ails_run *run)
{
    const ails_solution *solution = run->solution;
    if (solution->left_out_count == 0 || run->center_count > 0 ||
        ails_random_unit(run) >= s->explore)
        return -1;
    int drawn = -1;
    for (int draw = 0; draw < 8 && (drawn < 0 || ails_is_supplied(run->instance, drawn)); draw++)
        drawn = solution->left_out[ails_random_below(run, solution->left_out_count)];
    if (ails_is_supplied(run->instance, drawn))
        return -1;
    for (int k = 0; k < run->neighbor_count && run->center_count == 0; k++) {
        s->center = ails_neighbors(run, drawn)[k];
        run->centers = &s->center;
        run->center_count = solution->route_of[s->center] != NULL;
    }
    return drawn;
}

/* Adds some of those near `center` to the `removed` customers. Returns the new count. */
static int add_left_out(const state *s, ails_run *run, int center, int removed)
{
    const int *near = (ails_random_below(run, 2) ? ails_partners : ails_neighbors)(run, center);
    double chance = 0.3 + ails_random_unit(run);
    int count = removed,
        most = removed + 1 + (int)(2 * s->recall * removed * ails_random_unit(run));
    for (int k = -1; k < run->neighbor_count && count < most; k++) {
        int customer = k < 0 ? center : near[k];
        if (run->solution->is_left_out[customer] && !ails_is_supplied(run->instance, customer) &&
            (k < 0 || ails_random_unit(run) < chance))
            s->customers[count++] = customer;
    }
    return count;
}

/* ---- Moving them ---- */

/* A customer's former neighbors are those that it had before the first one moved. */
static void move_one_by_one(const state *s, ails_run *run, ails_use *insertion, int count)
{
    ails_solution *solution = run->solution;
    for (int i = 0; i < count; i++) {
        const ails_route *route = solution->route_of[s->customers[i]];
        const ails_stop *stop = route ? route->stops + solution->position[s->customers[i]] : NULL;
        s->previous[i] = stop ? stop[-1].node : -1;
        s->next[i] = stop ? stop[1].node : -1;
    }
    for (int i = 0; i < count && solution->unassigned_count == 0; i++) {
        s->waiting[0] = s->customers[i];
        int waiting = ails_withdraw(run, s->waiting, 1);
        ails_set_former_neighbors(solution, s->customers[i], s->previous[i], s->next[i]);
        ails_call_insertion(run, insertion, s->waiting, waiting, INFINITY);
    }
}

static ails_step perturb(void *opaque, ails_run *run)
{
    state *s = opaque;
    const ails_solution *solution = run->solution;
    ails_use *removal = ails_pick(run, s->removal);
    ails_use *insertion = ails_pick(run, s->insertion);
    int degree = ails_call_degree(run, ails_pick(run, s->degree), removal);
    int stranded = solution->unassigned_count;
    if (stranded > 0)
        ails_insert_unassigned(run, insertion, s->customers);
    if (stranded > 0 && solution->unassigned_count == 0)
        ails_settle(run, s->customers, stranded);
    if (run->perturbed)
        return AILS_CONTINUE;

    int outsider = draw_left_out(s, run);
    int count = ails_call_removal(run, removal, degree, s->customers);
    run->center_count *= outsider < 0;
    if (solution->left_out_count > 0 && (outsider >= 0 || count > 0)) {
        int center = outsider >= 0 ? outsider : s->customers[ails_random_below(run, count)];
        count = add_left_out(s, run, center, count);
    }
    if (s->order == TOGETHER)
        count = ails_withdraw(run, s->customers, count);
    ails_shuffle(run, s->customers, count);
    if (s->order == TOGETHER)
        ails_call_insertion(run, insertion, s->customers, count,
                            s->give_up ? run->acceptable : INFINITY);
    else
        move_one_by_one(s, run, insertion, count);
    run->perturbed = true;
    if (solution->unassigned_count > 0)
        return AILS_REJECT;
    ails_settle(run, s->customers, count);
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage,
                                 .run = perturb,
                                 .role = AILS_PERTURB,
                                 .traits = AILS_ALWAYS_PERTURBS | AILS_STANDS_DOWN};
static const ails_component component = {
    .size = sizeof component,
    .name = "remove-insert",
    .help = "Removes ω customers and inserts them again, with operators drawn by weight.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
