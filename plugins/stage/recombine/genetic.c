/* The hybrid genetic search of Vidal, Crainic, Gendreau and Prins (2014). A call makes one plan: at
 * random while the population is being founded, and otherwise from two parents. */
#include "population.h"

enum {
    FEASIBLE,
    INFEASIBLE
};

enum {
    PRICE_PERIOD = 100, /* offspring */
    REPAIR_FACTOR = 10
};

typedef struct state {
    ails_group *found, *crossover, *educate;
    int mu, lambda, elite, closest, patience;
    double repair, feasible;

    population populations[2];
    int founders;            /* yet to be made */
    int born, born_feasible; /* since the price last moved */
    int stalled;
    double price, least_price, most_price;
} state;

static const ails_parameter parameters[] = {
    {.name = "found",
     .type = AILS_GROUP,
     .offset = offsetof(state, found),
     .initial = "split",
     .kind = AILS_STAGE,
     .help = "the stages that build a random plan from nothing"},
    {.name = "crossover",
     .type = AILS_GROUP,
     .offset = offsetof(state, crossover),
     .initial = "",
     .kind = AILS_CROSSOVER,
     .help = "the crossovers to draw from; empty for the [search] list"},
    {.name = "educate",
     .type = AILS_GROUP,
     .offset = offsetof(state, educate),
     .initial = "first-improvement, reconsider",
     .kind = AILS_STAGE,
     .help = "the stages that improve each new plan"},
    {.name = "mu",
     .type = AILS_INTEGER,
     .offset = offsetof(state, mu),
     .initial = "25",
     .min = 1,
     .max = 1000,
     .help = "μ: how many feasible plans survive a selection, and how many infeasible ones"},
    {.name = "lambda",
     .type = AILS_INTEGER,
     .offset = offsetof(state, lambda),
     .initial = "40",
     .min = 1,
     .max = 1000,
     .help = "λ: how many more join before the next"},
    {.name = "elite",
     .type = AILS_INTEGER,
     .offset = offsetof(state, elite),
     .initial = "4",
     .max = 1000,
     .help = "so many of the cheapest survive however alike they are"},
    {.name = "closest",
     .type = AILS_INTEGER,
     .offset = offsetof(state, closest),
     .initial = "5",
     .min = 1,
     .max = MOST_CLOSEST,
     .help = "a plan's diversity is its mean distance to so many others"},
    {.name = "repair",
     .type = AILS_REAL,
     .offset = offsetof(state, repair),
     .initial = "0.5",
     .max = 1,
     .help = "the share of infeasible plans that are improved again at ten times the price"},
    {.name = "feasible",
     .type = AILS_REAL,
     .offset = offsetof(state, feasible),
     .initial = "0.2",
     .max = 1,
     .help = "the price of violation keeps about this share of the new plans feasible"},
    {.name = "patience",
     .type = AILS_INTEGER,
     .offset = offsetof(state, patience),
     .initial = "2000",
     .min = 1,
     .max = 1e9,
     .help = "after so many plans without a new best, it keeps the best third and founds the rest "
             "anew"},
    {0},
};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->founders = 4 * s->mu;
    s->most_price = run->solution->price;
    return start_population(&s->populations[FEASIBLE], run, s->mu + s->lambda, s->elite,
                            s->closest) &&
           start_population(&s->populations[INFEASIBLE], run, s->mu + s->lambda, s->elite,
                            s->closest) &&
           ails_require(run, s->found, "found") && ails_require(run, s->crossover, "crossover");
}

/* Overload costs a few times what carrying does, and a constraint's excess as much more than
 * driving. */
static void set_first_price(state *s, ails_solution *solution)
{
    double load = 0, distance = 0;
    for (int i = 0; i < solution->route_count; i++) {
        load += solution->routes[i]->load;
        distance += solution->routes[i]->distance;
    }
    double cost = fmax(solution->cost, AILS_LEAST_SCALE * solution->dearest_route);
    s->price = fmin(3 * cost / (load > 0 ? load : 1), s->most_price);
    s->least_price = s->price / 100;
    for (int k = 0; k < solution->constraint_count && load > 0 && distance > 0; k++)
        ails_set_excess_weight(solution, k, load / distance);
}

static void adapt_price(state *s, bool feasible)
{
    s->born_feasible += feasible;
    if (++s->born < PRICE_PERIOD)
        return;
    double surplus = (double)s->born_feasible / s->born - s->feasible;
    s->price *= surplus < -0.05 ? 1.2 : surplus > 0.05 ? 0.85 : 1;
    s->price = fmin(fmax(s->price, s->least_price), s->most_price);
    s->born = s->born_feasible = 0;
}

static void diversify(state *s)
{
    keep_cheapest(&s->populations[FEASIBLE], (s->mu + 2) / 3);
    keep_cheapest(&s->populations[INFEASIBLE], (s->mu + 2) / 3);
    s->founders = 4 * s->mu;
    s->stalled = 0;
}

/* Whether they leave a whole plan. */
static bool call(ails_run *run, const ails_group *stages)
{
    ails_step step = ails_call_stages(run, stages->uses, stages->count);
    return (step == AILS_CONTINUE || step == AILS_ADOPT) && run->solution->unassigned_count == 0;
}

/* Parents that give no offspring make room for a founder. */
static bool conceive(state *s, ails_run *run)
{
    if (s->founders == 0) {
        ails_load(run->solution, win_tournament(s->populations, run)->plan);
        if (ails_call_crossover(run, ails_pick(run, s->crossover),
                                win_tournament(s->populations, run)))
            return true;
    }
    s->founders -= s->founders > 0;
    ails_load(run->solution, NULL);
    return call(run, s->found);
}

static void insert(state *s, const ails_solution *solution)
{
    join_population(&s->populations[ails_feasible(solution) ? FEASIBLE : INFEASIBLE], s->mu);
}

static ails_step make_one_plan(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    if (solution->focused || solution->unassigned_count > 0)
        return AILS_CONTINUE;
    if (s->price == 0) {
        set_first_price(s, solution);
        insert(s, solution);
    }
    if (s->stalled++ >= s->patience)
        diversify(s);

    ails_set_price(solution, s->price);
    if (!conceive(s, run) || !call(run, s->educate))
        return AILS_REJECT;
    insert(s, solution);
    adapt_price(s, ails_feasible(solution));
    if (!ails_feasible(solution) && ails_random_unit(run) < s->repair) {
        ails_set_price(solution, REPAIR_FACTOR * s->price);
        bool repaired = call(run, s->educate) && ails_feasible(solution);
        ails_set_price(solution, s->price);
        if (repaired)
            insert(s, solution);
    }
    return AILS_ADOPT;
}

static void observe(void *opaque, ails_run *run, ails_outcome outcome)
{
    (void)run;
    ((state *)opaque)->stalled *= outcome != AILS_NEW_BEST;
}

static double gauge(const void *opaque)
{
    return ((const state *)opaque)->price;
}

static const ails_stage stage = {
    .size = sizeof stage, .run = make_one_plan, .role = AILS_RECOMBINE};
static const ails_component component = {
    .size = sizeof component,
    .name = "genetic",
    .help =
        "Makes one plan of a hybrid genetic search, which keeps both cheap plans and diverse ones.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"found", "educate", NULL},
    .start = start,
    .observe = observe,
    .gauge_name = "price",
    .gauge = gauge,
};
AILS_PLUGIN(&component);
