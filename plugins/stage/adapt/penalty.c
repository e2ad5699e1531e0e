/* Lets the search pass through infeasible solutions, at a price that rises while too few are
 * feasible and falls while too many are. Overload and each constraint have a price of their own. */
#include <ails/plugin.h>
#include <stdlib.h>

/* Overload, or one constraint. */
typedef struct rule {
    double price, floor;
    double raised_floor; /* set after a collapse; it fades as the phase goes on */
    double broken_at;    /* the price when it was last broken */
    int streak;          /* the calls in a row that found it kept or, below 0, broken */
} rule;

typedef struct state {
    double feasible, step, pace, least, spread, least_excess, first_excess, urgency, caution, lure,
        lure_until;

    rule *rules;
    double ceiling;
    double phase; /* at the last call */
    /* The least prize that outweighs any route, as a rank does; INFINITY if there is none, or once
     * a plan has earned them all. */
    double least_rank;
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
     .initial = "2.5",
     .min = 0.001,
     .max = 1000000.0,
     .help = "the lowest price of overload, in costs of carrying a unit of load"},
    {.name = "spread",
     .type = AILS_REAL,
     .offset = offsetof(state, spread),
     .initial = "2.5",
     .min = 1,
     .max = 1000,
     .help = "each new search divides that by a draw up to this; by less above 500 customers, "
             "where prices answer too late"},
    {.name = "least-excess",
     .type = AILS_REAL,
     .offset = offsetof(state, least_excess),
     .initial = "1",
     .min = 0.001,
     .max = 1000000.0,
     .help = "the lowest price of a constraint's excess, in costs of a unit of distance"},
    {.name = "first-excess",
     .type = AILS_REAL,
     .offset = offsetof(state, first_excess),
     .initial = "20",
     .min = 1,
     .max = 1e6,
     .help = "the first price of a constraint's excess, as a multiple of its lowest"},
    {.name = "caution",
     .type = AILS_REAL,
     .offset = offsetof(state, caution),
     .initial = "0.6",
     .max = 1,
     .help =
         "after a price had to rise fourfold, it stays above this share of the mean of that rise"},
    {.name = "urgency",
     .type = AILS_REAL,
     .offset = offsetof(state, urgency),
     .initial = "0.003",
     .min = 0,
     .max = 1,
     .help = "a price's step grows by this with each call in a row that raises it, and by a third "
             "of this with each that lowers it"},
    {.name = "lure",
     .type = AILS_REAL,
     .offset = offsetof(state, lure),
     .initial = "1",
     .max = 1000,
     .help = "at phase 0, prizes count for so many times their worth more"},
    {.name = "lure-until",
     .type = AILS_REAL,
     .offset = offsetof(state, lure_until),
     .initial = "0.55",
     .min = 0.001,
     .max = 1,
     .help = "the phase by which that has faded"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->rules = ails_allocate(run, (size_t)run->solution->constraint_count + 1, sizeof *s->rules);
    s->ceiling = run->solution->price;
    s->least_rank = INFINITY;
    for (int c = 0; run->prize && c < run->instance->customer_count; c++)
        if (run->prize[c] > 2 * run->solution->dearest_route)
            s->least_rank = fmin(s->least_rank, run->prize[c]);
    return s->rules != NULL;
}

/* Below a few times the cost of carrying a unit of load, overloading pays better than driving:
 * routes collapse, and what the search had found is lost. An excess is priced like a distance. */
static void set_floors(state *s, ails_run *run)
{
    const ails_solution *solution = run->solution;
    double least = s->least;
    if (s->spread > 1)
        least /= pow(s->spread, ails_random_unit(run) * fmin(1, 500.0 / solution->customer_count));
    double cost = ails_objective_scale(solution) - solution->route_count * solution->route_penalty;
    double load = 0;
    double distance = 0;
    for (int i = 0; i < solution->route_count; i++) {
        cost += solution->routes[i]->cost + solution->routes[i]->surcharge;
        load += solution->routes[i]->load;
        distance += solution->routes[i]->distance;
    }
    for (int k = 0; k <= solution->constraint_count; k++) {
        double floor = k == 0 && load > 0 ? least * cost / load : s->least_excess * cost / distance;
        rule *r = &s->rules[k];
        r->floor = floor > 0 && floor < s->ceiling ? floor : s->ceiling;
        r->price = fmax(r->price ? r->price : (k == 0 ? 3 : s->first_excess) * r->floor, r->floor);
    }
}

static bool is_kept(const ails_solution *solution, int k)
{
    if (solution->violating_routes == 0 || solution->constraint_count == 0)
        return solution->violating_routes == 0;
    if (k > 0)
        return ails_excess(solution, k - 1) == 0;
    for (int i = 0; i < solution->route_count; i++)
        if (solution->routes[i]->load > solution->routes[i]->capacity)
            return false;
    return true;
}

/* Far too low a price lets routes collapse, and only a far higher one restores them. What the
 * search had found is lost each time, so the price must not fall as low again. */
static void move_price(const state *s, rule *r, bool kept, double step, bool learning)
{
    if (!kept && r->streak >= 0)
        r->broken_at = r->price;
    if (learning && kept && r->streak < 0 && r->price > 4 * r->broken_at)
        r->raised_floor = fmax(r->raised_floor,
                               s->caution * sqrt(r->broken_at * fmin(r->price, 50 * r->broken_at)));
    int way = kept ? 1 : -1;
    r->streak = r->streak * way > 0 && abs(r->streak) < INT_MAX / 2 ? r->streak + way : way;
    double own_step = fmax(step, fmin(0.3, s->urgency * abs(r->streak) / (kept ? 3 : 1)));
    double price = r->price * (1 + own_step * (s->feasible - kept));
    r->price = fmin(fmax(price, fmax(r->floor, r->raised_floor)), s->ceiling);
}

static ails_step stand_down(ails_run *run)
{
    ails_solution *solution = run->solution;
    if (!solution->priced)
        return AILS_CONTINUE;
    ails_set_price(solution, INFINITY);
    if (solution->unassigned_count == 0 && solution->changed_count == 0)
        ails_adopt(run);
    return AILS_CONTINUE;
}

static ails_step adapt(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    /* While there is no room for such a customer, it would outbid any price and never leave. */
    if (ails_feasible(solution) && !solution->focused && solution->forgone < s->least_rank / 2)
        s->least_rank = INFINITY;
    if (s->least_rank < INFINITY && run->best_cost < INFINITY &&
        (!solution->priced || solution->forgone > 0))
        return stand_down(run);
    if (!solution->priced || s->rules[0].floor == 0)
        set_floors(s, run);
    /* Prices must keep up with a short search, and find a first feasible plan soon. */
    bool planned = run->best_cost < INFINITY;
    double step = planned ? fmin(0.3, fmax(s->step, s->pace * fabs(run->phase - s->phase))) : 0.3;
    double fading = 1 - fmin(0.02, fmax(0, run->phase - s->phase));
    s->phase = run->phase;
    for (int k = 0; k <= solution->constraint_count; k++) {
        s->rules[k].raised_floor *= fading;
        move_price(s, &s->rules[k], is_kept(solution, k), step, planned);
    }
    ails_set_price(solution, s->rules[0].price);
    ails_set_lure(solution,
                  run->prize ? s->lure * pow(fmax(1 - run->phase / s->lure_until, 0), 2) : 0);
    for (int k = 1; k <= solution->constraint_count; k++)
        ails_set_excess_weight(solution, k - 1, s->rules[k].price / s->rules[0].price);
    /* This values the reference at the new prices. If stages before it have changed the solution,
     * one comparison at slightly different prices does less harm than adopting their work. */
    if (solution->unassigned_count == 0 && solution->changed_count == 0)
        ails_adopt(run);
    return AILS_CONTINUE;
}

static double gauge(const void *opaque)
{
    const state *s = opaque;
    return s->rules[0].price;
}

static const ails_stage stage = {.size = sizeof stage, .run = adapt, .role = AILS_ADAPT};
static const ails_component component = {
    .size = sizeof component,
    .name = "penalty",
    .help = "Allows violations at a price that adapts. It is best put first in an iteration.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .gauge_name = "price",
    .gauge = gauge,
};
AILS_PLUGIN(&component);
