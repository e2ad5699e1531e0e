/* Lets the search pass through infeasible solutions, at a price that rises while too few are
 * feasible and falls while too many are. Overload and each constraint have a price of their own. */
#include "../schedule.h"

typedef struct state {
    double feasible, feasible_end;
    double least, step, tolerated, until;

    double *prices; /* of overload, then of each constraint */
    double floor2, floor, ceiling;
} state;

static const ails_parameter parameters[] = {
    {.name = "feasible",
     .type = AILS_REAL,
     .offset = offsetof(state, feasible),
     .initial = "0.3",
     .min = 0.001,
     .max = 1,
     .help = "the share of the time for which each rule should be kept"},
    {.name = "feasible-end",
     .type = AILS_REAL,
     .offset = offsetof(state, feasible_end),
     .initial = "0",
     .min = 0,
     .max = 1,
     .help = "that share at the end; 0 keeps it constant"},
    {.name = "step",
     .type = AILS_REAL,
     .offset = offsetof(state, step),
     .initial = "0.02",
     .min = 0,
     .max = 0.9,
     .help = "how fast prices move, per call"},
    {.name = "tolerated",
     .type = AILS_REAL,
     .offset = offsetof(state, tolerated),
     .initial = "0",
     .min = 0,
     .max = 1,
     .help = "x"},
    {.name = "until",
     .type = AILS_REAL,
     .offset = offsetof(state, until),
     .initial = "0.8",
     .min = 0,
     .max = 1,
     .help = "x"},
    {.name = "least", .type = AILS_REAL, .offset = offsetof(state, least), .initial = "3", .min=0.001,.max=1e6, .help = "the lowest price of overload, in costs of carrying a unit of load"},
{0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    size_t count = (size_t)run->solution->constraint_count + 1;
    s->prices = ails_allocate(run, count, sizeof *s->prices);
    s->ceiling = run->solution->price;
    return s->prices != NULL;
}

/* A unit of load starts at a few times its share of the cost, and one of excess like a distance. */
static void set_first_prices(state *s, const ails_run *run)
{
    const ails_solution *solution = run->solution;
    double cost = 0;
    double load = 0;
    double distance = 0;
    for (int i = 0; i < solution->route_count; i++) {
        cost += solution->routes[i]->cost;
        load += solution->routes[i]->load;
        distance += solution->routes[i]->distance;
    }
    s->prices[0] = cost > 0 && load > 0 ? fmin(s->least * cost / load, s->ceiling) : s->ceiling;
    for (int k = 1; k <= solution->constraint_count; k++)
        s->prices[k] =
            cost > 0 && distance > 0 ? fmin(10 * cost / distance, s->ceiling) : s->ceiling;
    s->floor = s->prices[0]; s->floor2 = 0.01 * s->prices[solution->constraint_count];
}

static int overloaded_routes(const ails_solution *solution)
{
    if (solution->constraint_count == 0)
        return solution->violating_routes;
    int count = 0;
    for (int i = 0; i < solution->route_count; i++)
        count += solution->routes[i]->load > solution->routes[i]->capacity;
    return count;
}

static ails_step adapt(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    if (s->prices[0] == 0)
        set_first_prices(s, run);
    /* In balance, a rule is kept for the target share of the time. */
    double target = scheduled(run, s->feasible, s->feasible_end);
    double tolerated = s->tolerated * solution->route_count * fmax(0, 1 - run->phase / s->until);
    for (int k = 0; k <= solution->constraint_count; k++) {
        bool kept =
            k == 0 ? overloaded_routes(solution) <= tolerated : ails_excess(solution, k - 1) == 0;
        double price = s->prices[k] * (1 + (run->best_cost < INFINITY ? s->step : 0.1) * (target - kept));
        s->prices[k] = fmax(k ? s->floor2 : s->floor, fmin(price, s->ceiling));
    }
    ails_set_price(solution, s->prices[0]);
    for (int k = 1; k <= solution->constraint_count; k++)
        ails_set_excess_weight(solution, k - 1, s->prices[k] / s->prices[0]);
    if (solution->unassigned_count == 0)
        ails_adopt(run);
    return AILS_CONTINUE;
}

static double gauge(const void *opaque)
{
    const state *s = opaque;
    return s->prices ? s->prices[0] : 0;
}

static const ails_stage stage = {.size = sizeof stage, .run = adapt};
static const ails_component component = {
    .size = sizeof component,
    .name = "penalty",
    .help = "Allows violations at a price that adapts; put it first, since it adopts the solution.",
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .gauge_name = "price",
    .gauge = gauge,
};
AILS_PLUGIN(&component);
