/* Lets the search pass through infeasible solutions, at a price that rises while too few are
 * feasible and falls while too many are. Overload and each constraint have a price of their own. */
#include <ails/plugin.h>
#include <stdlib.h>

typedef struct state {
    double feasible, step, pace, least, least_excess, urgency;

    double *prices, *floors; /* of overload, then of each constraint */
    double ceiling;
    double phase; /* at the last call */
    int *streaks; /* by rule: the calls in a row that found it kept or, below 0, broken */
} state;

static const ails_parameter parameters[] = {
    {.name = "feasible",
     .type = AILS_REAL,
     .offset = offsetof(state, feasible),
     .initial = "0.5",
     .min = 0.001,
     .max = 1,
     .help = "the share of the time for which each rule should be kept"},
    {.name = "step",
     .type = AILS_REAL,
     .offset = offsetof(state, step),
     .initial = "0.02",
     .min = 0,
     .max = 0.3,
     .help = "the least by which prices move in a call, as a share"},
    {.name = "pace",
     .type = AILS_REAL,
     .offset = offsetof(state, pace),
     .initial = "100",
     .min = 0,
     .max = 1000000.0,
     .help = "how far prices can move over the whole phase, as a sum of steps"},
    {.name = "least",
     .type = AILS_REAL,
     .offset = offsetof(state, least),
     .initial = "4",
     .min = 0.001,
     .max = 1000000.0,
     .help = "the lowest price of overload, in costs of carrying a unit of load"},
    {.name = "least-excess",
     .type = AILS_REAL,
     .offset = offsetof(state, least_excess),
     .initial = "0.3",
     .min = 0.001,
     .max = 1000000.0,
     .help = "the lowest price of a constraint's excess, in costs of a unit of distance"},
    {.name = "urgency",
     .type = AILS_REAL,
     .offset = offsetof(state, urgency),
     .initial = "0",
     .min = 0,
     .max = 1,
     .help = "a price's step grows by this with each call in a row that moves it the same way"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    size_t count = (size_t)run->solution->constraint_count + 1;
    s->prices = ails_allocate(run, count, sizeof *s->prices);
    s->floors = ails_allocate(run, count, sizeof *s->floors);
    s->streaks = ails_allocate(run, count, sizeof *s->streaks);
    s->ceiling = run->solution->price;
    return s->prices && s->floors && s->streaks;
}

/* Below a few times the cost of carrying a unit of load, overloading pays better than driving:
 * routes collapse, and what the search had found is lost. An excess is priced like a distance. */
static void set_floors(state *s, const ails_solution *solution)
{
    double cost = 0;
    double load = 0;
    double distance = 0;
    for (int i = 0; i < solution->route_count; i++) {
        cost += solution->routes[i]->cost;
        load += solution->routes[i]->load;
        distance += solution->routes[i]->distance;
    }
    for (int k = 0; k <= solution->constraint_count; k++) {
        double floor = k == 0 ? s->least * cost / load : s->least_excess * cost / distance;
        s->floors[k] = floor > 0 && floor < s->ceiling ? floor : s->ceiling;
        s->prices[k] = fmax(s->prices[k] ? s->prices[k] : 3 * s->floors[k], s->floors[k]);
    }
}

static bool is_kept(const ails_solution *solution, int rule)
{
    if (solution->violating_routes == 0 || solution->constraint_count == 0)
        return solution->violating_routes == 0;
    if (rule > 0)
        return ails_excess(solution, rule - 1) == 0;
    for (int i = 0; i < solution->route_count; i++)
        if (solution->routes[i]->load > solution->routes[i]->capacity)
            return false;
    return true;
}

static ails_step adapt(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    if (!solution->priced)
        set_floors(s, solution);
    /* Prices must keep up with a short search, and find a first feasible plan soon. */
    double step = fmin(0.3, fmax(s->step, s->pace * fabs(run->phase - s->phase)));
    step = run->best_cost < INFINITY ? step : 0.3;
    s->phase = run->phase;
    for (int k = 0; k <= solution->constraint_count; k++) {
        bool kept = is_kept(solution, k);
        int *streak = &s->streaks[k];
        *streak = kept == (*streak > 0) && abs(*streak) < INT_MAX / 2 ? *streak + 2 * kept - 1
                                                                      : 2 * kept - 1;
        double own_step = fmax(step, fmin(0.3, s->urgency * abs(*streak)));
        double price = s->prices[k] * (1 + own_step * (s->feasible - kept));
        s->prices[k] = fmin(fmax(price, s->floors[k]), s->ceiling);
    }
    ails_set_price(solution, s->prices[0]);
    for (int k = 1; k <= solution->constraint_count; k++)
        ails_set_excess_weight(solution, k - 1, s->prices[k] / s->prices[0]);
    /* This values the reference at the new prices. If stages before it have changed the solution,
     * one comparison at slightly different prices does less harm than adopting their work. */
    if (solution->unassigned_count == 0 && solution->changed_count == 0)
        ails_adopt(run);
    return AILS_CONTINUE;
}

static double gauge(const void *opaque)
{
    const state *s = opaque;
    return s->prices[0];
}

static const ails_stage stage = {.size = sizeof stage, .run = adapt, .role = AILS_ADAPT};
static const ails_component component = {
    .size = sizeof component,
    .name = "penalty",
    .help = "Allows violations at a price that adapts. It is best put first in an iteration.",
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .gauge_name = "price",
    .gauge = gauge,
};
AILS_PLUGIN(&component);
