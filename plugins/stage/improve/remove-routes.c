/* Fleet minimisation (Christiaens and Vanden Berghe 2020). It takes a route out of the plan, and
 * ruins and recreates the others until its customers fit. Those that fit nowhere are absent. A step
 * is kept if fewer are absent, or if they have been absent less often, so the customers that are
 * hard to place get their places first. */
#include "common/fleet/least-load.h"
#include "common/tuning/own-steps.h"
#include "common/tuning/price.h"
#include "insertion/ordering.h"

enum {
    LONGEST_STRING = 10
};

typedef struct state {
    double share, later_share, patience;
    int strings;

    ails_run *run;
    bool called;
    int fewest_possible;
    double *absences; /* by customer: the steps after which it was absent */
    int *customers;
    keyed *keys;
    ails_plan *plan;

    /* Of the present attempt, at a plan of one route less. */
    bool attempting;
    ails_plan *partial;
    int *absent, absent_count, least_absent;
    double stalled; /* the steps since `least_absent` fell */
} state;

static const ails_parameter parameters[] = {
    {.name = "share",
     .type = AILS_REAL,
     .offset = offsetof(state, share),
     .initial = "0.25",
     .max = 1,
     .help = "the most of the budget that it takes among the start stages"},
    {.name = "later-share",
     .type = AILS_REAL,
     .offset = offsetof(state, later_share),
     .initial = "0.2",
     .max = 1,
     .help = "the most of a later search's budget that it takes; if it cannot match the best "
             "plan's routes, that search begins with the best plan"},
    {.name = "patience",
     .type = AILS_REAL,
     .offset = offsetof(state, patience),
     .initial = "8000",
     .max = 1e12,
     .help = "it gives up after so many steps a customer without progress, divided by the square "
             "of the number that are absent"},
    {.name = "strings",
     .type = AILS_INTEGER,
     .offset = offsetof(state, strings),
     .initial = "3",
     .min = 1,
     .max = 1000,
     .help = "the most routes that a step ruins"},
    {0}};

/* How many of the largest vehicles the load needs. */
static int fewest_by_load(const ails_run *run)
{
    const ails_solution *solution = run->solution;
    double load = 0, smaller_than = INFINITY;
    for (int c = 0; c < run->instance->customer_count; c++)
        load += is_least_load(run, c) ? run->instance->demand[c] : 0;
    double routes = 0;
    while (load > 0) {
        double capacity = 0, count = 0;
        for (int t = 0; t < run->instance->type_count; t++)
            if (solution->capacity[t] < smaller_than && solution->capacity[t] >= capacity) {
                count = solution->vehicles[t] + (solution->capacity[t] == capacity ? count : 0);
                capacity = solution->capacity[t];
            }
        if (capacity == 0)
            break;
        routes += fmin(count, ceil(load / capacity));
        load -= count * capacity;
        smaller_than = capacity;
    }
    return (int)fmax(routes, 1);
}

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    size_t n = (size_t)run->instance->customer_count;
    if (run->solution->route_penalty == 0)
        return true;
    s->run = run;
    s->fewest_possible = fewest_by_load(run);
    s->absences = ails_allocate(run, n, sizeof *s->absences);
    s->keys = ails_allocate(run, n, sizeof *s->keys);
    s->customers = ails_allocate_customers(run);
    s->absent = ails_allocate_customers(run);
    s->plan = ails_plan_new();
    s->partial = ails_plan_new();
    return (s->absences && s->keys && s->customers && s->absent && s->plan && s->partial) ||
           ails_fail(run, "out of memory");
}

static void finish(void *opaque)
{
    state *s = opaque;
    ails_plan_free(s->plan);
    ails_plan_free(s->partial);
}

/* ---- One step ---- */

static double sum_absences(const state *s)
{
    const ails_solution *solution = s->run->solution;
    double sum = 0;
    for (int i = 0; i < solution->unassigned_count; i++)
        sum += s->absences[solution->unassigned[i]];
    return sum;
}

/* The removals of a setup cannot serve here, since they may count on a plan that is whole. */
static void ruin(state *s)
{
    ails_run *run = s->run;
    const ails_solution *solution = run->solution;
    int center = ails_random_below(run, 2)
                     ? solution->unassigned[ails_random_below(run, solution->unassigned_count)]
                     : ails_random_customer(run);
    const int *near = (ails_random_below(run, 2) ? ails_partners : ails_neighbors)(run, center);
    int strings = 1 + ails_random_below(run, s->strings), count = 0;
    for (int k = -1; k < run->neighbor_count && strings > 0; k++) {
        int customer = k < 0 ? center : near[k];
        const ails_route *route = solution->route_of[customer];
        bool ruined = false;
        for (int i = 0; i < count; i++)
            ruined |= solution->route_of[s->customers[i]] == route;
        if (!route || ruined)
            continue;
        int length = 1 + ails_random_below(run, (int)fmin(route->size, LONGEST_STRING));
        int first = solution->position[customer] - ails_random_below(run, length);
        first = (int)fmax(1, fmin(first, route->size - length + 1));
        for (int i = 0; i < length; i++)
            s->customers[count++] = route->stops[first + i].node;
        strings--;
    }
    ails_withdraw(run, s->customers, count);
}

/* Places those that fit without a new route. False as soon as the others are no fewer than
 * `absent`, and have been absent no less than `absences`. */
static bool recreate(state *s, int absent, double absences)
{
    static const ails_placing how = {
        .size = sizeof how, .blink = 0.01, .retype = true, .neighbors = 8, .whole = 30};
    ails_run *run = s->run;
    const ails_solution *solution = run->solution;
    int count = solution->unassigned_count;
    for (int i = 0; i < count; i++)
        s->customers[i] = solution->unassigned[i];
    order_customers(run, s->keys, s->customers, count);
    for (int i = 0; i < count && (absent > 0 || absences > 0); i++) {
        int customer = s->customers[i], other = ails_other_end(run, customer);
        double limit = ails_value(solution) + solution->route_penalty / 2;
        if ((other >= 0 && other < customer) ||
            ails_place_customers(run, &customer, 1, limit, &how))
            continue;
        absent -= other >= 0 ? 2 : 1;
        absences -= s->absences[customer] + (other >= 0 ? s->absences[other] : 0);
    }
    return absent > 0 || absences > 0;
}

static void step(state *s)
{
    ails_solution *solution = s->run->solution;
    int absent = solution->unassigned_count;
    double absences = sum_absences(s);
    ails_begin_trial(solution);
    ruin(s);
    bool kept = recreate(s, absent, absences);
    if (kept)
        ails_settle(s->run, NULL, 0);
    ails_end_trial(solution, kept && solution->violating_routes == 0);
    for (int i = 0; i < solution->unassigned_count; i++)
        s->absences[solution->unassigned[i]]++;
    s->stalled = solution->unassigned_count < s->least_absent ? 0 : s->stalled + 1;
    s->least_absent = (int)fmin(s->least_absent, solution->unassigned_count);
}

/* ---- Attempts ---- */

/* Takes out the route whose customers have been absent least; of equals, the shortest. */
static void begin_attempt(state *s)
{
    ails_solution *solution = s->run->solution;
    const ails_route *easiest = solution->routes[0];
    double least = INFINITY;
    for (int i = 0; i < solution->route_count; i++) {
        const ails_route *route = solution->routes[i];
        double sum = route->size;
        for (int p = 1; p <= route->size; p++)
            sum += s->absences[route->stops[p].node];
        easiest = sum < least ? route : easiest;
        least = fmin(least, sum);
    }
    for (int p = 1; p <= easiest->size; p++)
        s->customers[p - 1] = easiest->stops[p].node;
    ails_withdraw(s->run, s->customers, easiest->size);
    ails_close_empty_routes(solution);
    s->least_absent = solution->unassigned_count;
    s->stalled = 0;
}

/* Loading a plan leaves out all that may be, but the absent customers are still to be placed. */
static void resume_attempt(const state *s)
{
    ails_solution *solution = s->run->solution;
    ails_load(solution, s->partial);
    for (int i = 0; i < s->absent_count; i++)
        if (solution->is_left_out[s->absent[i]])
            ails_recall(solution, s->absent[i]);
}

/* Goes on with the attempt, or begins one. The solution changes only if that succeeds. Returns the
 * number of steps, at least 1. */
static int take_turn(state *s)
{
    ails_solution *solution = s->run->solution;
    double price = suspend_price(solution);
    int steps = 1;
    ails_begin_trial(solution);
    if (s->attempting)
        resume_attempt(s);
    else
        begin_attempt(s);
    for (; solution->unassigned_count > 0 && steps < steps_a_turn(s->run) &&
           !ails_should_stop(s->run);
         steps++)
        step(s);
    ails_close_empty_routes(solution);
    s->attempting = !ails_feasible(solution) && ails_save(solution, s->partial);
    for (s->absent_count = 0; s->absent_count < solution->unassigned_count; s->absent_count++)
        s->absent[s->absent_count] = solution->unassigned[s->absent_count];
    ails_end_trial(solution, ails_feasible(solution));
    ails_set_price(solution, price);
    return steps;
}

static bool is_worth_going_on(const state *s, int enough_routes)
{
    ails_run *run = s->run;
    double absent = fmax(1, s->least_absent / (run->pickup_of ? 2.0 : 1));
    return run->solution->route_count > enough_routes && ails_feasible(run->solution) &&
           !ails_should_stop(run) &&
           (!s->attempting ||
            s->stalled * absent * absent < s->patience * run->instance->customer_count);
}

static void remove_at_first(state *s, ails_run *run)
{
    while (is_worth_going_on(s, s->fewest_possible) && run->progress < s->share)
        if (!count_steps(run, take_turn(s)))
            return;
}

/* Later, a plan with more routes than the best is of no use, and each new start is another chance
 * at one with fewer. */
static void remove_later(state *s, ails_run *run)
{
    bool known = ails_save_best(run, s->plan);
    int enough = known ? s->plan->route_count : s->fewest_possible;
    double pace = (double)run->iteration / run->progress;
    double steps = s->later_share * pace * (fmin(run->until, 1) - run->progress);
    while (is_worth_going_on(s, s->fewest_possible) && steps > 0)
        steps -= take_turn(s);
    if (known && run->solution->route_count > enough)
        ails_load(run->solution, s->plan);
}

static ails_step remove_routes(void *opaque, ails_run *run)
{
    state *s = opaque;
    if (run->solution->route_penalty == 0 || run->solution->focused ||
        run->solution->unassigned_count > 0)
        return AILS_CONTINUE;
    ails_close_empty_routes(run->solution);
    s->attempting = false;
    if (run->progress > 0)
        remove_later(s, run);
    else if (!s->called)
        remove_at_first(s, run);
    s->called = true;
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = remove_routes, .role = AILS_DESCEND};
static const ails_component component = {
    .size = sizeof component,
    .name = "remove-routes",
    .help =
        "A start stage that makes do with ever fewer routes; it sleeps unless those come first.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
