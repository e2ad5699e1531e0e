/* Shaw's (1998) related removal, with the terms of Ropke and Pisinger (2006). It takes a customer
 * that is already chosen, ranks the others by how related they are to it, and draws from the top.
 * Only its partners are ranked, so the time does not grow with n. */
#include <ails/plugin.h>

typedef struct ranked {
    double key; /* the lower, the more related */
    int customer;
} ranked;

typedef struct state {
    double distance, rules, demand, route, greed;

    double largest_demand;
    ranked *ranking;
    bool *chosen;
} state;

static const ails_parameter parameters[] = {
    {.name = "distance",
     .type = AILS_REAL,
     .offset = offsetof(state, distance),
     .initial = "9",
     .max = 1e6,
     .help = "φ: the weight of the distance between two customers"},
    {.name = "rules",
     .type = AILS_REAL,
     .offset = offsetof(state, rules),
     .initial = "3",
     .max = 1e6,
     .help = "χ: that of how ill they suit each other under constraints, such as time windows"},
    {.name = "demand",
     .type = AILS_REAL,
     .offset = offsetof(state, demand),
     .initial = "2",
     .max = 1e6,
     .help = "ψ: that of the difference in demand"},
    {.name = "route",
     .type = AILS_REAL,
     .offset = offsetof(state, route),
     .initial = "0",
     .max = 1e6,
     .help = "that of being on different routes, as Shaw has it"},
    {.name = "greed",
     .type = AILS_REAL,
     .offset = offsetof(state, greed),
     .initial = "6",
     .min = 1,
     .max = 1000,
     .help = "p: the rank is a uniform draw to this power"},
    {0},
};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    for (int c = 0; c < run->instance->customer_count; c++)
        s->largest_demand = fmax(s->largest_demand, run->instance->demand[c]);
    s->ranking = ails_allocate(run, (size_t)run->neighbor_count, sizeof *s->ranking);
    s->chosen = ails_allocate(run, (size_t)run->instance->customer_count, sizeof *s->chosen);
    return s->ranking && s->chosen;
}

static double share(double part, double whole)
{
    return whole > 0 ? part / whole : 0;
}

/* Ranks the partners that are not chosen yet, and returns how many. */
static int rank_partners(state *s, const ails_run *run, int customer)
{
    const ails_instance *instance = run->instance;
    const ails_solution *solution = run->solution;
    int count = 0;
    for (int k = 0; k < run->neighbor_count; k++) {
        int other = ails_partners(run, customer)[k];
        if (s->chosen[other] || !solution->route_of[other])
            continue;
        double reach = ails_distance(instance, customer,
                                     ails_neighbors(run, customer)[run->neighbor_count - 1]);
        double key = s->distance * share(ails_distance(instance, customer, other), reach) +
                     s->rules * (solution->constraint_count ? share(k, run->neighbor_count) : 0) +
                     s->demand * share(fabs(instance->demand[customer] - instance->demand[other]),
                                       s->largest_demand) +
                     s->route * (solution->route_of[customer] != solution->route_of[other]);
        int at = count++;
        for (; at > 0 && s->ranking[at - 1].key > key; at--)
            s->ranking[at] = s->ranking[at - 1];
        s->ranking[at] = (ranked){key, other};
    }
    return count;
}

static int choose(void *opaque, ails_run *run, int degree, int *customers)
{
    state *s = opaque;
    int count = 0;
    for (int next = ails_random_center(run); next >= 0;) {
        s->chosen[customers[count++] = next] = true;
        int size =
            count < degree ? rank_partners(s, run, customers[ails_random_below(run, count)]) : 0;
        next =
            size > 0 ? s->ranking[(int)(size * pow(ails_random_unit(run), s->greed))].customer : -1;
    }
    for (int i = 0; i < count; i++)
        s->chosen[customers[i]] = false;
    return count;
}

static const ails_removal removal = {.size = sizeof removal, .choose = choose};
static const ails_component component = {
    .size = sizeof component,
    .name = "related",
    .help = "Removes customers that are near each other and alike (Shaw).",
    .supports = AILS_FEATURES_3,
    .removal = &removal,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
