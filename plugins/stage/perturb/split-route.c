/* Split, a perturbation of Penna, Subramanian and Ochi (2013): the customers of a random route go,
 * in their order, to idle vehicles that are smaller, each drawn at random and filled up. */
#include <ails/plugin.h>

typedef struct split {
    int *customers;
} split;

static bool start(void *state, ails_run *run)
{
    split *self = state;
    self->customers = ails_allocate_customers(run);
    return self->customers != NULL;
}

/* Whether `customer` can end `route`, or a new one if that is NULL, without breaking a rule. */
static bool fits_at_end(const ails_solution *solution, const ails_route *route, int type,
                        int customer)
{
    double load = solution->instance->demand[customer] + (route ? route->load : 0);
    return load <= solution->capacity[type] &&
           ails_insertion_excess(solution, route, route ? route->size : 0, customer, type) == 0;
}

/* An idle type with less than `capacity` that can serve the customer, or -1. */
static int draw_smaller_type(ails_run *run, double capacity, int customer)
{
    const ails_solution *solution = run->solution;
    int drawn = -1, seen = 0;
    for (int type = 0; type < run->instance->type_count; type++)
        if (solution->idle[type] > 0 && solution->capacity[type] < capacity &&
            fits_at_end(solution, NULL, type, customer) && ails_random_below(run, ++seen) == 0)
            drawn = type;
    return drawn;
}

static ails_step perturb(void *state, ails_run *run)
{
    split *self = state;
    ails_solution *solution = run->solution;
    if (run->perturbed || solution->route_count == 0)
        return AILS_CONTINUE;
    const ails_route *whole = solution->routes[ails_random_below(run, solution->route_count)];
    int count = whole->size;
    for (int i = 0; i < count; i++)
        self->customers[i] = whole->stops[i + 1].node;

    /* A customer for whom there is no smaller vehicle stays. */
    const ails_route *part = NULL;
    for (const int *customer = self->customers; customer < self->customers + count; customer++) {
        if (!part || !fits_at_end(solution, part, part->type, *customer)) {
            int type = draw_smaller_type(run, solution->capacity[whole->type], *customer);
            const ails_route *opened = type < 0 ? NULL : ails_open_route(solution, type);
            if (!opened)
                continue;
            part = opened;
        }
        ails_remove(solution, customer, 1);
        ails_insert(solution, *customer, part, part->size);
        run->perturbed = true;
    }
    return AILS_CONTINUE;
}

static const ails_stage stage = {
    .size = sizeof stage, .run = perturb, .role = AILS_PERTURB, .traits = AILS_STANDS_DOWN};

static const ails_component component = {
    .size = sizeof component,
    .name = "split-route",
    .help = "Perturbs by spreading a random route over smaller idle vehicles.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(split),
    .start = start,
};

AILS_PLUGIN(&component);
