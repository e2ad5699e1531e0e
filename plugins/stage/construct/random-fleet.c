/* Seeds a construction as Penna, Subramanian and Ochi (2013) do: vehicles of random types, each
 * with one random customer. Small moves seldom leave a mix of types, so each call favours other
 * types, and restarts cover many mixes. */
#include <ails/plugin.h>

typedef struct fleet {
    double spare;
    double *weights; /* by type */
} fleet;

static bool start(void *state, ails_run *run)
{
    fleet *self = state;
    self->weights = ails_allocate(run, (size_t)run->instance->type_count, sizeof *self->weights);
    return self->weights != NULL;
}

/* By weight, among the idle types that can carry `demand`; -1 if there is none. */
static int draw_type(const fleet *self, ails_run *run, double demand)
{
    int drawn = -1;
    double sum = 0;
    for (int type = 0; type < run->instance->type_count; type++) {
        if (run->solution->idle[type] <= 0 || run->solution->capacity[type] < demand)
            continue;
        sum += self->weights[type];
        if (ails_random_unit(run) * sum <= self->weights[type])
            drawn = type;
    }
    return drawn;
}

static ails_step seed_routes(void *state, ails_run *run)
{
    fleet *self = state;
    ails_solution *solution = run->solution;
    const double *demand = run->instance->demand;
    for (int type = 0; type < run->instance->type_count; type++)
        self->weights[type] = pow(ails_random_unit(run), 4) / (1 + solution->capacity[type]);

    double missing = 0; /* capacity */
    for (int i = 0; i < solution->unassigned_count; i++)
        missing += demand[solution->unassigned[i]] * (1 + self->spare);
    for (int i = 0; i < solution->route_count; i++)
        missing -= solution->routes[i]->capacity - solution->routes[i]->load;

    while (missing > 0 && solution->unassigned_count > 0) {
        int customer = solution->unassigned[ails_random_below(run, solution->unassigned_count)];
        int type = draw_type(self, run, demand[customer]);
        const ails_route *route = type < 0 ? NULL : ails_open_route(solution, type);
        if (!route)
            break;
        ails_insert(solution, customer, route, 0);
        missing -= route->capacity;
    }
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = seed_routes, .role = AILS_CONSTRUCT};

static const ails_parameter parameters[] = {
    {.name = "spare",
     .type = AILS_REAL,
     .offset = offsetof(fleet, spare),
     .initial = "0",
     .max = 100,
     .help = "capacity beyond the demand, as a share of it"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "random-fleet",
    .help = "Opens routes of random types, a customer on each, until they could carry all demand.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(fleet),
    .parameters = parameters,
    .start = start,
};

AILS_PLUGIN(&component);
