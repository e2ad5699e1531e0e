/* Opens and closes depots, for location routing. The set of open depots decides most of the cost,
 * and no small change leads from one set to another. So the most promising sets run a race: each
 * gets a plan and a short annealing, and the better half goes on to one that is twice as long. */
#include "common/plans/depot-sets.h"
#include "common/tuning/leg-cost.h"
#include "common/tuning/own-steps.h"
#include "common/tuning/price.h"
#include "eviction.h"

enum {
    LEAST_STEPS = 2, /* for each customer, in the first annealing of a set */
    REMOVED = 10     /* customers in a step */
};

/* Over an annealing: the temperature in typical legs, and the price of violation in costs of
 * carrying a unit of load. */
static const double HOT = 1, COLD = 0.05, FIRST_PRICE = 2, LAST_PRICE = 30;

typedef struct runner {
    ails_plan *plan;
    double value;
} runner;

typedef struct state {
    double share, margin;
    int set_count;
    ails_group *removal;

    ails_run *run; /* NULL while it sleeps */
    bool called;
    runner *runners; /* the best first, after each round */
    int runner_count, next;
    double load_cost;
    int *customers;
    keyed *keys;
    eviction eviction;
} state;

static const ails_parameter parameters[] = {
    {.name = "share",
     .type = AILS_REAL,
     .offset = offsetof(state, share),
     .initial = "0.3",
     .max = 1,
     .help = "the share of the budget that the race takes, among the start stages"},
    {.name = "sets",
     .type = AILS_INTEGER,
     .offset = offsetof(state, set_count),
     .initial = "24",
     .min = 1,
     .max = 256,
     .help = "the most sets of depots that enter it"},
    {.name = "margin",
     .type = AILS_REAL,
     .offset = offsetof(state, margin),
     .initial = "0.005",
     .max = 1,
     .help = "later searches begin in turn with the plans that came within this share of the best"},
    {.name = "removal",
     .type = AILS_GROUP,
     .offset = offsetof(state, removal),
     .initial = "",
     .kind = AILS_REMOVAL,
     .help = "the removals to draw from; empty for the [search] list"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    if (!ails_find_data(run->instance, "depot_opening_cost") || run->instance->depot_count < 2)
        return true;
    s->run = run;
    s->runners = ails_allocate(run, (size_t)s->set_count, sizeof *s->runners);
    s->keys = ails_allocate(run, (size_t)run->instance->customer_count, sizeof *s->keys);
    s->customers = ails_allocate_customers(run);
    s->eviction.evicted = ails_allocate_customers(run);
    s->eviction.batch = ails_allocate_customers(run);
    for (int i = 0; s->runners && i < s->set_count; i++)
        if (!(s->runners[i].plan = ails_plan_new()))
            return ails_fail(run, "out of memory");
    return s->runners && s->keys && s->customers && s->eviction.evicted && s->eviction.batch &&
           ails_require(run, s->removal, "removal");
}

static void finish(void *opaque)
{
    state *s = opaque;
    for (int i = 0; s->runners && i < s->set_count; i++)
        ails_plan_free(s->runners[i].plan);
}

/* ---- A plan for a set ---- */

/* Gives a depot a route with its cheapest customer, so that it counts as paid for. */
static void open_depot(ails_run *run, int depot)
{
    ails_solution *solution = run->solution;
    const ails_instance *instance = run->instance;
    int customer = -1, type = -1;
    double least = INFINITY;
    for (int t = 0; t < instance->type_count; t++) {
        if (instance->types[t]->start != instance->customer_count + depot || solution->idle[t] == 0)
            continue;
        for (int i = 0; i < solution->unassigned_count; i++) {
            double cost = round_trip_cost(solution, solution->unassigned[i], t);
            if (cost < least && !ails_is_supplied(instance, solution->unassigned[i])) {
                least = cost;
                customer = solution->unassigned[i];
                type = t;
            }
        }
    }
    if (customer >= 0)
        ails_place_on(run, customer, ails_open_route(solution, type), AILS_BEST_PLACE);
}

static bool place(state *s, int count, double limit)
{
    ails_shuffle(s->run, s->customers, count);
    order_customers(s->run, s->keys, s->customers, count);
    if (!ails_place_customers(s->run, s->customers, count, limit, NULL))
        return false;
    ails_settle(s->run, s->customers, count);
    return true;
}

/* Makes the working solution a runner's plan. */
static void record(const state *s, runner *own)
{
    ails_solution *solution = s->run->solution;
    ails_set_price(solution, s->load_cost * LAST_PRICE);
    own->value = ails_save(solution, own->plan) ? ails_value(solution) : INFINITY;
}

static void enter_set(state *s, const bool *open)
{
    ails_solution *solution = s->run->solution;
    ails_begin_trial(solution);
    ails_set_price(solution, FIRST_PRICE * s->load_cost);
    ails_load(solution, NULL);
    for (int d = 0; d < s->run->instance->depot_count; d++)
        if (open[d])
            open_depot(s->run, d);
    memcpy(s->customers, solution->unassigned, (size_t)solution->unassigned_count * sizeof(int));
    if (place(s, solution->unassigned_count, INFINITY))
        record(s, &s->runners[s->runner_count++]);
    ails_end_trial(solution, false);
}

static void enter_sets(state *s)
{
    ails_run *run = s->run;
    size_t depots = (size_t)run->instance->depot_count;
    bool *open = ails_allocate(run, (size_t)s->set_count + 1, depots * sizeof *open);
    depot_set *sets = ails_allocate(run, (size_t)s->set_count, sizeof *sets);
    estimator e;
    if (!open || !sets || !start_estimator(&e, run))
        return;
    for (int i = 0; i < s->set_count; i++)
        sets[i] = (depot_set){open + (size_t)(i + 1) * depots, INFINITY};
    find_depot_sets(&e, open, sets, s->set_count);
    for (int i = 0; i < s->set_count && sets[i].value < INFINITY && !ails_should_stop(run); i++)
        enter_set(s, sets[i].open);
}

/* ---- The race ---- */

static void step(state *s, double temperature)
{
    ails_run *run = s->run;
    ails_solution *solution = run->solution;
    double limit = ails_value(solution) - temperature * log(ails_random_unit(run));
    ails_begin_trial(solution);
    int count = ails_call_removal(run, ails_pick(run, s->removal), REMOVED, s->customers);
    bool placed = place(s, ails_withdraw(run, s->customers, count), limit);
    ails_close_empty_routes(solution);
    ails_end_trial(solution, placed && ails_value(solution) <= limit);
}

/* Anneals a runner's plan until the run's progress is `end`. */
static void anneal(state *s, runner *own, double end)
{
    ails_run *run = s->run;
    ails_solution *solution = run->solution;
    double begin = run->progress;
    int steps;
    ails_load(solution, own->plan);
    do {
        double phase = end > begin ? (run->progress - begin) / (end - begin) : 1;
        double temperature = leg_cost(run) * HOT * pow(COLD / HOT, phase);
        ails_set_price(solution, s->load_cost * FIRST_PRICE * pow(LAST_PRICE / FIRST_PRICE, phase));
        steps = steps_a_turn(run);
        for (int i = 0; i < steps && !ails_should_stop(run); i++)
            step(s, temperature);
    } while (count_steps(run, steps) && run->progress < end);
    record(s, own);
}

static void sort_runners(runner *runners, int count)
{
    for (int i = 1; i < count; i++)
        for (int at = i; at > 0 && runners[at].value < runners[at - 1].value; at--) {
            runner held = runners[at];
            runners[at] = runners[at - 1];
            runners[at - 1] = held;
        }
}

static double cost_of_carrying(const ails_solution *solution)
{
    double cost = ails_objective_scale(solution) - solution->route_count * solution->route_penalty;
    double load = 0;
    for (int i = 0; i < solution->route_count; i++) {
        cost += solution->routes[i]->cost + solution->routes[i]->surcharge;
        load += solution->routes[i]->load;
    }
    return (cost > 0 ? cost : solution->dearest_route) /
           (load > 0 ? load : solution->customer_count);
}

static int rounds_for(int runners)
{
    return (int)ceil(log2(fmax(runners, 2)));
}

/* An annealing that is too short tells less than the estimate, so a small budget has fewer runners.
 * A brief one measures the pace. */
static void fit_to_budget(state *s)
{
    ails_run *run = s->run;
    anneal(s, s->runners, s->share / 100);
    double steps = run->progress > 0 ? s->share * (double)run->iteration / run->progress : 0;
    double least = LEAST_STEPS * run->instance->customer_count;
    while (s->runner_count > 1 && least * s->runner_count * rounds_for(s->runner_count) > steps)
        s->runner_count--;
}

static void run_rounds(state *s)
{
    ails_run *run = s->run;
    int left = s->runner_count;
    for (int rounds = rounds_for(left); rounds > 0; rounds--, left = (left + 1) / 2) {
        double length = (s->share - run->progress) / rounds / left;
        for (int i = 0; i < left && run->progress < s->share && !ails_should_stop(run); i++)
            anneal(s, &s->runners[i], run->progress + length);
        sort_runners(s->runners, left);
    }
}

/* Repairs the winner's plan if need be. The run's best plan, if it has one, takes its place. */
static void crown_winner(state *s)
{
    ails_run *run = s->run;
    ails_load(run->solution, s->runners->plan);
    ails_begin_trial(run->solution);
    evict(&s->eviction, run, false);
    ails_end_trial(run->solution, run->solution->unassigned_count == 0);
    ails_adopt(run);
    if (ails_save_best(run, s->runners->plan))
        ails_load(run->solution, s->runners->plan);
}

static void race(state *s)
{
    ails_solution *solution = s->run->solution;
    double price = suspend_price(solution);
    s->load_cost = cost_of_carrying(solution);
    enter_sets(s);
    if (s->runner_count > 0) {
        fit_to_budget(s);
        run_rounds(s);
        crown_winner(s);
    }
    ails_set_price(solution, price);
}

static void load_finalist(state *s)
{
    int finalists = 1;
    while (finalists < s->runner_count &&
           s->runners[finalists].value <= s->runners->value * (1 + s->margin))
        finalists++;
    ails_load(s->run->solution, s->runners[++s->next % finalists].plan);
}

static ails_step choose_depots(void *opaque, ails_run *run)
{
    state *s = opaque;
    if (!s->run || run->solution->focused || run->solution->unassigned_count > 0)
        return AILS_CONTINUE;
    if (s->runner_count > 0)
        load_finalist(s);
    else if (!s->called && run->progress == 0)
        race(s);
    s->called = true;
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = choose_depots, .role = AILS_DESCEND};
static const ails_component component = {
    .size = sizeof component,
    .name = "choose-depots",
    .help =
        "A start stage that races sets of open depots; it sleeps unless they have opening costs.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
