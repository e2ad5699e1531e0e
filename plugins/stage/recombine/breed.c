/* A memory of good plans. Each call remembers the solution that it finds. Then, for its share of
 * the budget, a plan takes over a part of another, and a short search mends the offspring where it
 * has changed. A better offspring replaces the plan that it came from, so the plans stay apart. As
 * the share runs out, only the better plans are bred.
 *
 * Most gains come from small changes that are cheap from the start, so those get the time first.
 * The longer none has paid, the larger and dearer the offspring that are mended, and the longer. */
#include "common/moves/violating.h"
#include "common/tuning/leg-cost.h"

enum {
    MOST_BARREN = 300, /* draws in a row that give nothing worth mending */
    GRACE = 3,         /* iterations of mending before it may be given up */
    SMALL = 12,        /* an offspring with more changes seldom pays, and is mended less often */
    NEAR = 8           /* so many neighbors of a center are as good as itself */
};

/* An offspring's violation counts for this share of its price before mending. */
static const double LENIENCE = 0.25;

/* The highest boldness grows by so much with each failure a customer, up to a limit. */
static const double BOLDNESS_GROWTH = 3, MOST_BOLDNESS = 16;

typedef struct state {
    ails_group *crossover, *stages, *acceptance;
    int plans;
    double length, first_phase, last_phase, slack, race, narrowing, patience;

    ails_pool *pool;
    ails_plan *best; /* of the present offspring */
    int *centers;
    int center_count, center;
    double boldness; /* from 1 up: it widens the limits on the present offspring */
} state;

static const ails_parameter parameters[] = {
    {.name = "crossover",
     .type = AILS_GROUP,
     .offset = offsetof(state, crossover),
     .initial = "",
     .kind = AILS_CROSSOVER,
     .help = "the crossovers to draw from; empty for the [search] list"},
    {.name = "stages",
     .type = AILS_GROUP,
     .offset = offsetof(state, stages),
     .initial = "",
     .kind = AILS_STAGE,
     .help = "the stages of an iteration of mending"},
    {.name = "acceptance",
     .type = AILS_GROUP,
     .offset = offsetof(state, acceptance),
     .initial = "",
     .kind = AILS_ACCEPTANCE,
     .help = "its acceptance criterion; empty for that of [search]"},
    {.name = "plans",
     .type = AILS_INTEGER,
     .offset = offsetof(state, plans),
     .initial = "60",
     .min = 2,
     .max = 1000,
     .help = "how many plans it remembers"},
    {.name = "length",
     .type = AILS_REAL,
     .offset = offsetof(state, length),
     .initial = "8",
     .min = 0.1,
     .max = 1e6,
     .help = "the iterations of mending, for each customer at which the offspring has changed"},
    {.name = "first-phase",
     .type = AILS_REAL,
     .offset = offsetof(state, first_phase),
     .initial = "0.6",
     .max = 1,
     .help = "where in its schedules, such as cooling, mending begins"},
    {.name = "last-phase",
     .type = AILS_REAL,
     .offset = offsetof(state, last_phase),
     .initial = "0.85",
     .max = 1,
     .help = "where it ends"},
    {.name = "slack",
     .type = AILS_REAL,
     .offset = offsetof(state, slack),
     .initial = "3",
     .max = 1e9,
     .help = "no offspring is mended that is dearer than its parent by so many typical legs, times "
             "the root of its changes"},
    {.name = "race",
     .type = AILS_REAL,
     .offset = offsetof(state, race),
     .initial = "0.35",
     .max = 1e9,
     .help = "the same for giving up halfway; it is more before that, and less after"},
    {.name = "narrowing",
     .type = AILS_REAL,
     .offset = offsetof(state, narrowing),
     .initial = "1",
     .max = 100,
     .help = "the share of the plans that are bred is that of the budget left, to this power"},
    {.name = "patience",
     .type = AILS_REAL,
     .offset = offsetof(state, patience),
     .initial = "10",
     .min = 0.001,
     .max = 1e9,
     .help = "it ends early after so many offspring a customer without a better one"},
    {0},
};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->pool = ails_pool_new(run, s->plans + 1);
    s->centers = ails_allocate_customers(run);
    s->best = ails_plan_new();
    return s->pool && s->centers && (s->best || ails_fail(run, "out of memory")) &&
           ails_require(run, s->stages, "stages") && ails_require(run, s->crossover, "crossover");
}

static void finish(void *opaque)
{
    ails_plan_free(((state *)opaque)->best);
}

static bool is_alike(double value, double other)
{
    return fabs(value - other) <= AILS_LEAST_GAIN * value;
}

/* The solution replaces `rival`, or else the worst plan if there is no room. Plans of one cost are
 * taken to be one plan. Returns whether it was new. */
static bool remember(state *s, const ails_solution *solution, const ails_member *rival)
{
    bool fresh = ails_feasible(solution);
    for (int i = 0; i < s->pool->count; i++)
        fresh &= !is_alike(solution->cost, s->pool->members[i]->cost);
    if (fresh && ails_pool_add(s->pool) && (rival || s->pool->count > s->plans))
        ails_pool_remove(s->pool, rival ? rival : s->pool->members[s->plans]);
    return fresh;
}

static void add_center(state *s, const ails_run *run, int customer)
{
    if (s->center_count < run->instance->customer_count)
        s->centers[s->center_count++] = customer;
}

static int random_stop(ails_run *run, const ails_route *route)
{
    return route->stops[1 + ails_random_below(run, route->size)].node;
}

/* A customer at or near the changes, or on a route that breaks a rule. */
static int draw_center(const state *s, ails_run *run)
{
    const ails_solution *solution = run->solution;
    int customer = s->centers[ails_random_below(run, s->center_count)];
    int draw = ails_random_below(run, 10);
    if (draw < 4 && solution->violating_routes > 0)
        return random_stop(run, draw_violating_route(run));
    if (draw % 5 == 0 && solution->route_of[customer])
        return random_stop(run, solution->route_of[customer]);
    int near = run->neighbor_count < NEAR ? run->neighbor_count : NEAR;
    return draw % 2 && near > 0 ? ails_neighbors(run, customer)[ails_random_below(run, near)]
                                : customer;
}

/* Keeps the best feasible solution that it sees below `parent`, and returns whether there was one.
 * `scale` is how much changes of this extent tend to cost. */
static bool mend(state *s, ails_run *run, double parent, double scale)
{
    const ails_solution *solution = run->solution;
    double best = parent * (1 - AILS_LEAST_GAIN);
    double length = s->boldness * s->length * (s->center_count + 4);
    double allowance = s->race * scale * pow(s->boldness, 0.25);
    bool found = false;
    for (int64_t done = 0, going = true;; done++) {
        double value = ails_value(solution), share = (double)done / length;
        if (ails_feasible(solution) && value < best && ails_save(solution, s->best)) {
            best = value;
            found = true;
        }
        bool behind = done >= GRACE && value - parent > allowance * sqrt((1 - share) / share);
        if (!going || share >= 1 || behind || is_alike(value, parent))
            return found;
        ails_set_phase(run, s->first_phase + (s->last_phase - s->first_phase) * share);
        s->center = draw_center(s, run);
        run->centers = &s->center;
        run->center_count = 1;
        going =
            ails_iterate(run, s->stages, s->acceptance->uses[0], 1) && run->progress < run->until;
        if (!is_alike(value, ails_value(solution)))
            add_center(s, run, s->center);
    }
}

static bool is_worth_mending(const state *s, ails_run *run, double parent, double scale)
{
    const ails_solution *solution = run->solution;
    double behind = solution->cost + LENIENCE * solution->price * solution->violation - parent;
    return s->center_count * ails_random_unit(run) < SMALL * s->boldness &&
           behind < s->slack * sqrt(s->boldness) * scale && !is_alike(parent, ails_value(solution));
}

/* Leaves an offspring that is worth mending, and returns its scale; or else 0. */
static double draw_offspring(state *s, ails_run *run, const ails_member *parent)
{
    ails_solution *solution = run->solution;
    ails_load(solution, parent->plan);
    ails_adopt(run);
    double leg = leg_cost(run);
    for (int draw = 0; draw < 4; draw++) {
        const ails_member *mate = s->pool->members[1 + ails_random_below(run, s->pool->count - 1)];
        ails_begin_trial(solution);
        bool made = ails_call_crossover(run, ails_pick(run, s->crossover),
                                        mate == parent ? s->pool->members[0] : mate);
        s->center_count = 0;
        for (int i = 0;
             made && i < (run->center_count ? run->center_count : solution->customer_count); i++)
            add_center(s, run, run->center_count ? run->centers[i] : solution->customers[i]);
        double scale = leg * sqrt(s->center_count);
        made = made && is_worth_mending(s, run, parent->cost, scale);
        ails_end_trial(solution, made);
        if (made) {
            ails_adopt(run);
            return scale;
        }
    }
    return 0;
}

static void breed(state *s, ails_run *run)
{
    double begin = run->progress, end = fmin(run->until, 1);
    double n = ails_real_customers(run->instance);
    for (int barren = 0, failures = 0; barren < MOST_BARREN && failures < s->patience * n &&
                                       run->progress < end && !ails_should_stop(run);) {
        double bred = s->pool->count * pow((end - run->progress) / (end - begin), s->narrowing);
        const ails_member *parent = s->pool->members[(int)(bred * ails_random_unit(run))];
        double boldest = fmin(1 + BOLDNESS_GROWTH * failures / n, MOST_BOLDNESS);
        s->boldness = pow(boldest, ails_random_unit(run));
        double scale = draw_offspring(s, run, parent);
        barren = scale > 0 ? 0 : barren + 1;
        failures += scale > 0;
        if (scale > 0 && mend(s, run, parent->cost, scale)) {
            ails_load(run->solution, s->best);
            failures *= !remember(s, run->solution, parent);
        }
    }
}

static ails_step recombine(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    if (solution->focused || solution->unassigned_count > 0)
        return AILS_CONTINUE;
    remember(s, solution, NULL);
    if (s->pool->count == 0)
        return AILS_CONTINUE;
    /* What other stages have made of the best plan since. */
    if (run->best_cost < s->pool->members[0]->cost && ails_save_best(run, s->best)) {
        ails_load(solution, s->best);
        remember(s, solution, s->pool->members[0]);
    }
    ails_set_lure(solution, 0);
    if (s->pool->count > 1)
        breed(s, run);
    run->center_count = 0;
    ails_load(solution, s->pool->members[0]->plan);
    return AILS_ADOPT;
}

static const ails_stage stage = {
    .size = sizeof stage, .run = recombine, .role = AILS_RECOMBINE, .traits = AILS_TAKES_BUDGET};
static const ails_component component = {
    .size = sizeof component,
    .name = "breed",
    .help = "Remembers good plans, and crosses and mends them for a share of the budget.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"stages", "acceptance", NULL},
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
