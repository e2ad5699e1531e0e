/* The perturbation: a removal chooses ω customers, and an insertion puts them elsewhere. */
#include "common/placing/settle.h"

typedef struct state {
    ails_group *removal, *insertion, *degree;
    int order;
    bool give_up;
    double recall, explore;

    int *customers, *previous, *next;
    errands placer;
    bool *chosen; /* by customer; NULL without errands */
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
        if (!s->previous || !s->next)
            return false;
    }
    if (has_errands(run) &&
        !(start_errands(&s->placer, run) &&
          (s->chosen = ails_allocate(run, (size_t)run->instance->customer_count, sizeof(bool)))))
        return false;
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

/* ---- With customers left out, reloads or shipments ---- */

/* A customer that is left out, or -1. The removal is steered to a served one near it. */
static int draw_left_out(state *s, ails_run *run)
{
    const ails_solution *solution = run->solution;
    if (solution->left_out_count == 0 || run->center_count > 0 ||
        ails_random_unit(run) >= s->explore)
        return -1;
    int drawn = -1;
    for (int draw = 0; draw < 8 && (drawn < 0 || ails_is_reload(run->instance, drawn)); draw++)
        drawn = solution->left_out[ails_random_below(run, solution->left_out_count)];
    if (ails_is_reload(run->instance, drawn))
        return -1;
    for (int k = 0; k < run->neighbor_count && run->center_count == 0; k++) {
        s->center = ails_neighbors(run, drawn)[k];
        run->centers = &s->center;
        run->center_count = solution->route_of[s->center] != NULL;
    }
    return drawn;
}

/* Adds a customer to the list, with the other end of its shipment. */
static int enlist(state *s, const ails_run *run, int customer, int count)
{
    int ends[] = {customer, ails_other_end(run, customer)};
    for (int i = 0; i < 2; i++)
        if (ends[i] >= 0 && !s->chosen[ends[i]] &&
            (run->solution->route_of[ends[i]] || run->solution->is_left_out[ends[i]]))
            s->chosen[s->customers[count++] = ends[i]] = true;
    return count;
}

/* Adds customers that are left out near `center`. Returns the new count. */
static int enlist_left_out(state *s, ails_run *run, int center, int count, int wanted)
{
    const int *near = (ails_random_below(run, 2) ? ails_partners : ails_neighbors)(run, center);
    double chance = 0.3 + ails_random_unit(run);
    for (int k = -1, end = count + wanted; k < run->neighbor_count && count < end; k++)
        if (run->solution->is_left_out[k < 0 ? center : near[k]] &&
            (k < 0 || ails_random_unit(run) < chance))
            count = enlist(s, run, k < 0 ? center : near[k], count);
    return count;
}

static bool is_plain_customer(const ails_run *run, int customer)
{
    return ails_other_end(run, customer) < 0 && !ails_is_reload(run->instance, customer);
}

/* Puts the plain customers first, and returns how many they are. */
static int put_plain_first(state *s, const ails_run *run, int count)
{
    int plain = 0;
    for (int i = 0; i < count; i++) {
        int customer = s->customers[i];
        if (!is_plain_customer(run, customer))
            continue;
        s->customers[i] = s->customers[plain];
        s->customers[plain++] = customer;
    }
    return plain;
}

/* Adds the other ends of the list's shipments, and the customers that get another chance. Returns
 * its new length. */
static int complete_list(state *s, ails_run *run, int outsider, int removed)
{
    int count = removed;
    for (int i = 0; i < removed; i++)
        s->chosen[s->customers[i]] = true;
    for (int i = 0; run->pickup_of && i < removed; i++)
        count = enlist(s, run, s->customers[i], count);
    if (run->solution->left_out_count > 0 && (outsider >= 0 || removed > 0))
        count = enlist_left_out(s, run, outsider >= 0 ? outsider : s->customers[0], count,
                                1 + (int)(2 * s->recall * removed * ails_random_unit(run)));
    for (int i = 0; i < count; i++)
        s->chosen[s->customers[i]] = false;
    return count;
}

/* The insertion sees no reloads: they are put back first, where they pay. */
static void move_errands(state *s, ails_run *run, ails_use *insertion, int count, int outsider)
{
    ails_solution *solution = run->solution;
    int single = s->order == ONE_BY_ONE ? put_plain_first(s, run, count) : 0;
    int all = complete_list(s, run, outsider, count);
    if (single > 0)
        move_one_by_one(s, run, insertion, single);
    int *together = s->customers + single, waiting = 0;
    for (int i = single; i < all; i++)
        if (solution->is_left_out[s->customers[i]] &&
            !ails_is_reload(run->instance, s->customers[i]))
            ails_recall(solution, s->customers[i]);
        else if (solution->route_of[s->customers[i]])
            together[waiting++] = s->customers[i];
    ails_remove(solution, together, waiting);
    waiting = 0;
    for (int i = solution->unassigned_count - 1; i >= 0; i--) {
        int customer = solution->unassigned[i];
        if (!ails_is_reload(run->instance, customer) || !ails_leave_out(solution, customer))
            together[waiting++] = customer;
    }
    for (int i = 0; run->instance->reload_count > 0 && i < solution->ruined_count; i++)
        add_reloads(&s->placer, solution->ruined[i]);
    ails_shuffle(run, together, waiting);
    ails_call_insertion(run, insertion, together, waiting,
                        s->give_up && s->order == TOGETHER ? run->acceptable : INFINITY);
    if (solution->unassigned_count == 0)
        settle_errands(&s->placer, s->customers, single + waiting);
}

static ails_step perturb(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_use *removal = ails_pick(run, s->removal);
    ails_use *insertion = ails_pick(run, s->insertion);
    int degree = ails_call_degree(run, ails_pick(run, s->degree), removal);
    int stranded = run->solution->unassigned_count;
    if (stranded > 0)
        ails_insert_unassigned(run, insertion, s->customers);
    if (stranded > 0 && s->chosen && run->solution->unassigned_count == 0)
        settle_errands(&s->placer, s->customers, stranded);
    if (run->perturbed)
        return AILS_CONTINUE;

    int outsider = s->chosen ? draw_left_out(s, run) : -1;
    int count = ails_call_removal(run, removal, degree, s->customers);
    ails_shuffle(run, s->customers, count);
    if (s->chosen) {
        run->center_count *= outsider < 0;
        move_errands(s, run, insertion, count, outsider);
    } else if (s->order == ONE_BY_ONE) {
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
    .supports = AILS_FEATURES_2,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
