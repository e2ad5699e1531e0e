/* Set partitioning (Subramanian, Penna, Uchoa and Ochi 2012): pools the routes of good solutions,
 * and when it is run looks for the cheapest plan that can be made of them. */
#include "partitioning/request.h"

/* What a node of Cbc's takes, in quick iterations; and the fewest that make the relaxation pay. */
enum {
    ITERATIONS_A_NODE = 300,
    FEWEST_NODES = 10
};

/* In less time than this, Cbc has hardly begun to branch. */
static const double FEWEST_SECONDS = 0.25;

typedef struct state {
    double gap, from_phase;
    int routes, columns, nodes, most_customers, most_stops;
    bool rejected, shared;

    bool active;
    pool pool;
    int credit;    /* routes added since the last whole solution */
    helper helper; /* started for the first model, and kept for the run */
    column *chosen;
    ails_plan *plan;
    const void **offers;
} state;

static const ails_parameter parameters[] = {
    {.name = "gap",
     .type = AILS_REAL,
     .offset = offsetof(state, gap),
     .initial = "0.02",
     .min = 0,
     .max = 1000000.0,
     .help = "pool the routes of solutions within this share of the best cost"},
    {.name = "from-phase",
     .type = AILS_REAL,
     .offset = offsetof(state, from_phase),
     .initial = "0",
     .min = 0,
     .max = 1,
     .help = "pool nothing before this phase of the search"},
    {.name = "rejected",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, rejected),
     .initial = "true",
     .help = "pool the routes of rejected solutions too"},
    {.name = "routes",
     .type = AILS_INTEGER,
     .offset = offsetof(state, routes),
     .initial = "5000",
     .min = 1,
     .max = 10000000.0,
     .help = "how many routes the pool keeps, those of the best solutions"},
    {.name = "columns",
     .type = AILS_INTEGER,
     .offset = offsetof(state, columns),
     .initial = "1500",
     .min = 1,
     .max = 10000000.0,
     .help = "how many columns, those of least reduced cost, go to Cbc"},
    {.name = "nodes",
     .type = AILS_INTEGER,
     .offset = offsetof(state, nodes),
     .initial = "100",
     .min = 0,
     .max = 1000000000.0,
     .help = "Cbc's limit on nodes"},
    {.name = "most-customers",
     .type = AILS_INTEGER,
     .offset = offsetof(state, most_customers),
     .initial = "2000",
     .min = 0,
     .max = 1000000000.0,
     .help = "it does nothing on a larger instance"},
    {.name = "shared",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, shared),
     .initial = "false",
     .help = "threads wait for each other here, and join their pools"},
    {.name = "most-stops",
     .type = AILS_INTEGER,
     .offset = offsetof(state, most_stops),
     .initial = "1000",
     .min = 0,
     .max = 1e9,
     .help = "it does nothing while the typical customer is on a longer route"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
#ifdef HAVE_CBC
    s->active = ails_real_customers(run->instance) <= s->most_customers;
#else
    ails_notice(run, "built without Cbc, so the search goes without set partitioning");
#endif
    if (!s->active)
        return true;
    size_t n = (size_t)run->instance->customer_count;
    s->chosen = ails_allocate(run, n, sizeof *s->chosen);
    s->offers = ails_allocate(run, (size_t)run->thread_count, sizeof *s->offers);
    s->plan = ails_plan_new();
    return (s->chosen && s->offers && s->plan) || ails_fail(run, "out of memory");
}

static void finish(void *opaque)
{
    state *s = opaque;
    helper_free(&s->helper);
    pool_free(&s->pool);
    ails_plan_free(s->plan);
}

static void add_routes(state *s, ails_run *run, const ails_route *const *routes, int count)
{
    bool ok = s->pool.count < 2 * s->routes || pool_trim(&s->pool, s->routes);
    for (int i = 0; i < count && ok; i++)
        if (routes[i]->size > 0 && routes[i]->violation == 0)
            ok = pool_add(&s->pool, run->solution, routes[i],
                          ails_value(run->solution) - run->solution->lure * run->solution->forgone);
    if (!ok)
        ails_fail(run, "out of memory");
}

/* The routes that did not change are added only now and then, which keeps the time per iteration
 * from growing with n. */
static void observe(void *opaque, ails_run *run, ails_outcome outcome)
{
    state *s = opaque;
    const ails_solution *solution = run->solution;
    if (!s->active || run->phase < s->from_phase || solution->unassigned_count > 0)
        return;
    double value = ails_value(solution);
    double unlured = value - solution->lure * solution->forgone;
    if (unlured > run->best_cost * (1 + s->gap) || (outcome == AILS_REJECTED && !s->rejected) ||
        value == run->reference_value)
        return;
    s->credit += solution->changed_count;
    bool whole = s->credit >= solution->route_count;
    s->credit = whole ? 0 : s->credit;
    add_routes(s, run, whole ? solution->routes : solution->changed,
               whole ? solution->route_count : solution->changed_count);
}

/* Each thread takes in the routes of the others. */
static bool share_routes(state *s, ails_run *run)
{
    pool all = {0};
    bool ok = true;
    ails_meet(run, &s->pool, s->offers);
    for (int i = 0; i < run->thread_count && ok; i++)
        ok = !s->offers[i] || pool_merge(&all, s->offers[i]);
    ails_meet(run, NULL, NULL);
    pool_free(&s->pool);
    s->pool = all;
    return ok;
}

static bool load_columns(state *s, ails_run *run, int count)
{
    ails_plan_clear(s->plan);
    for (int i = 0; i < count; i++) {
        const pooled_route *route = &s->pool.routes[s->chosen[i].route];
        if (!ails_plan_add_route(s->plan, s->chosen[i].type, s->pool.customers + route->first,
                                 route->size))
            return ails_fail(run, "out of memory");
    }
    ails_begin_trial(run->solution);
    ails_load(run->solution, s->plan);
    bool better = ails_feasible(run->solution) && run->solution->cost < run->best_cost;
    ails_end_trial(run->solution, better);
    return better;
}

static void add_best(state *s, ails_run *run)
{
    if (!ails_save_best(run, s->plan))
        return;
    ails_begin_trial(run->solution);
    ails_load(run->solution, s->plan);
    add_routes(s, run, run->solution->routes, run->solution->route_count);
    ails_end_trial(run->solution, false);
}

/* The size of the route that a customer is on, on average. Long routes seldom fit together. */
static double typical_size(const ails_solution *solution)
{
    double sum = 0;
    for (int i = 0; i < solution->route_count; i++)
        sum += (double)solution->routes[i]->size * solution->routes[i]->size;
    return sum / solution->customer_count;
}

/* Its share of the budget: in seconds or, where the run must repeat, in nodes. Threads that share a
 * pool take different numbers of columns, so as not to solve the same model. */
static model_limits limits_of(const state *s, const ails_run *run)
{
    model_limits limits = {run->best_cost, s->columns / (1 + run->thread % 3), s->nodes, INFINITY};
    double share = fmin(run->until, 1) - run->progress;
    if (ails_timed(run)) {
        limits.seconds = 0.75 * ails_seconds_left(run) * share / (1 - run->progress);
    } else if (run->until < INFINITY) {
        double nodes = share * (double)run->iteration / run->progress / ITERATIONS_A_NODE;
        limits.nodes = nodes >= FEWEST_NODES ? (int)fmin(nodes, s->nodes) : 0;
    }
    return limits;
}

static ails_step recombine(void *opaque, ails_run *run)
{
    state *s = opaque;
    if (!s->active || run->solution->focused)
        return AILS_CONTINUE;
    add_best(s, run);
    if ((s->shared && run->thread_count > 1 && !share_routes(s, run)) ||
        !pool_trim(&s->pool, s->routes))
        ails_fail(run, "out of memory");
    if (!(run->best_cost > 0 && run->best_cost < INFINITY) || ails_should_stop(run) ||
        typical_size(run->solution) > s->most_stops)
        return AILS_CONTINUE;
    model_limits limits = limits_of(s, run);
    int count = limits.seconds >= FEWEST_SECONDS && limits.nodes > 0
                    ? request_plan(&s->helper, run, &s->pool, limits, s->chosen)
                    : 0;
    return count > 0 && load_columns(s, run, count) ? AILS_ADOPT : AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = recombine, .role = AILS_RECOMBINE};
static const ails_component component = {
    .size = sizeof component,
    .name = "set-partitioning",
    .help = "Pools good routes, and recombines them with Cbc each time it is run: run it seldom.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .finish = finish,
    .observe = observe,
};
AILS_PLUGIN(&component);
