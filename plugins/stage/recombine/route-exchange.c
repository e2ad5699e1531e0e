/* A memory of good plans, recombined by selective route exchange (Nagata and Kobayashi 2010). Each
 * call remembers the solution that it finds. Then, for its share of the budget, one plan takes a
 * few near routes of another in place of its own, and a search mends the routes that this touched.
 * The offspring replaces the plan that it came from if it is better, so the plans stay apart. */
#include <ails/plugin.h>

enum {
    MOST_PLANS = 64,
    MOST_BARREN = 200 /* draws in a row that find no routes to exchange */
};

typedef struct member {
    ails_plan *plan;
    double cost;
} member;

typedef struct state {
    ails_group *stages, *insertion;
    int plans, customers;
    double length, favor;

    member members[MOST_PLANS];
    int count;
    int *donor_route; /* by customer */
    int *chosen;      /* of the donor's routes */
    int *scratch;
    const ails_route **touched;
    int *lost; /* by route index: how many of its customers the donor's routes take */
} state;

static const ails_parameter parameters[] = {
    {.name = "stages",
     .type = AILS_GROUP,
     .offset = offsetof(state, stages),
     .initial = "",
     .kind = AILS_STAGE,
     .help = "what mends an offspring: a search that keeps its best"},
    {.name = "insertion",
     .type = AILS_GROUP,
     .offset = offsetof(state, insertion),
     .initial = "",
     .kind = AILS_INSERTION,
     .help = "for the customers that lose their route; empty for the [search] list"},
    {.name = "plans",
     .type = AILS_INTEGER,
     .offset = offsetof(state, plans),
     .initial = "8",
     .min = 2,
     .max = MOST_PLANS,
     .help = "how many plans it remembers"},
    {.name = "customers",
     .type = AILS_INTEGER,
     .offset = offsetof(state, customers),
     .initial = "100",
     .min = 1,
     .max = 1e9,
     .help = "the most customers on the routes that change plans"},
    {.name = "length",
     .type = AILS_REAL,
     .offset = offsetof(state, length),
     .initial = "30",
     .min = 1,
     .max = 1e12,
     .help = "the iterations of mending, for each customer on the touched routes"},
    {.name = "favor",
     .type = AILS_REAL,
     .offset = offsetof(state, favor),
     .initial = "0.7",
     .max = 1,
     .help = "the share of offspring that come from the best plan"},
    {0},
};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    size_t routes = (size_t)run->solution->route_limit;
    s->donor_route = ails_allocate_customers(run);
    s->chosen = ails_allocate_customers(run);
    s->scratch = ails_allocate_customers(run);
    s->touched = ails_allocate(run, routes, sizeof(const ails_route *));
    s->lost = ails_allocate(run, routes, sizeof *s->lost);
    for (int i = 0; i < s->plans; i++)
        if (!(s->members[i].plan = ails_plan_new()))
            return ails_fail(run, "out of memory");
    return s->donor_route && s->chosen && s->scratch && s->touched && s->lost &&
           ails_require(run, s->stages, "stages") && ails_require(run, s->insertion, "insertion");
}

static void finish(void *opaque)
{
    state *s = opaque;
    for (int i = 0; i < s->plans; i++)
        ails_plan_free(s->members[i].plan);
}

/* ---- The memory ---- */

static member *extreme(state *s, double sign)
{
    member *found = s->members;
    for (member *m = s->members; m < s->members + s->count; m++)
        found = sign * m->cost < sign * found->cost ? m : found;
    return found;
}

/* Plans of one cost are taken to be one plan. */
static bool is_new(const state *s, double cost)
{
    for (int i = 0; i < s->count; i++)
        if (fabs(cost - s->members[i].cost) <= AILS_LEAST_GAIN * cost)
            return false;
    return true;
}

/* The working solution replaces `rival`; if that is NULL, it takes a free place or the worst. */
static void remember(state *s, const ails_solution *solution, member *rival)
{
    if (!ails_feasible(solution) || !is_new(s, solution->cost))
        return;
    if (!rival && s->count < s->plans)
        s->members[s->count++].cost = INFINITY;
    rival = rival ? rival : extreme(s, -1);
    if (solution->cost < rival->cost && ails_save(solution, rival->plan))
        rival->cost = solution->cost;
}

/* ---- The exchange ---- */

static int size_of(const ails_plan *plan, int route)
{
    return plan->first[route + 1] - plan->first[route];
}

/* Whether the solution has a route with just these customers, and this type. */
static bool has_route(const ails_solution *solution, const ails_plan *plan, int route)
{
    const int *customers = plan->customers + plan->first[route];
    const ails_route *own = solution->route_of[customers[0]];
    bool same = own->size == size_of(plan, route) && own->type == plan->type[route];
    for (int i = 1; same && i < own->size; i++)
        same = solution->route_of[customers[i]] == own;
    return same;
}

/* Donor routes that differ from the solution's: one at random, then always the one that takes most
 * of what the touched routes have left, so that few customers are stranded. Returns how many. */
static int choose_routes(state *s, ails_run *run, const ails_plan *donor, int *touched_count)
{
    const ails_solution *solution = run->solution;
    int wanted =
        1 + ails_random_below(run, (int)fmin(s->customers, 0.5 * solution->customer_count + 1));
    int *votes = s->scratch; /* by donor route; -1 once it is chosen */
    for (int r = 0; r < donor->route_count; r++) {
        votes[r] = 0;
        for (int i = donor->first[r]; i < donor->first[r + 1]; i++)
            s->donor_route[donor->customers[i]] = r;
    }
    int count = 0;
    int next = s->donor_route[ails_random_customer(run)];
    for (next = has_route(solution, donor, next) ? -1 : next; next >= 0 && wanted > 0;) {
        s->chosen[count++] = next;
        wanted -= size_of(donor, next);
        votes[next] = -1;
        for (int i = donor->first[next]; i < donor->first[next + 1]; i++) {
            const ails_route *route = solution->route_of[donor->customers[i]];
            if (s->lost[route->index]++ == 0)
                s->touched[(*touched_count)++] = route;
            for (int p = 1; p <= route->size; p++)
                votes[s->donor_route[route->stops[p].node]] +=
                    votes[s->donor_route[route->stops[p].node]] >= 0;
        }
        next = -1;
        for (int r = 0; r < donor->route_count; r++)
            next = votes[r] > (next < 0 ? 0 : votes[next]) ? r : next;
    }
    return count;
}

static void dissolve(state *s, ails_solution *solution, const ails_route *route)
{
    for (int p = 1; p <= route->size; p++)
        s->scratch[p - 1] = route->stops[p].node;
    ails_remove(solution, s->scratch, route->size);
    ails_close_empty_routes(solution);
}

/* The open route with the least load for its vehicle, of `type` unless that is -1; or NULL. */
static const ails_route *emptiest(const ails_route *const *routes, int count, int type)
{
    const ails_route *found = NULL;
    for (int i = 0; i < count; i++)
        if (routes[i]->open && (type < 0 || routes[i]->type == type) &&
            (!found || routes[i]->load * found->capacity < found->load * routes[i]->capacity))
            found = routes[i];
    return found;
}

/* As many routes go as come, the emptiest first, and any whose vehicle is needed. */
static void implant(state *s, ails_run *run, const ails_plan *donor, int count, int touched)
{
    ails_solution *solution = run->solution;
    int goal = solution->route_count - count;
    if (donor->route_count != solution->route_count && ails_random_below(run, 2))
        goal += donor->route_count > solution->route_count ? 1 : -1;
    for (const int *r = s->chosen; r < s->chosen + count; r++)
        ails_remove(solution, donor->customers + donor->first[*r], size_of(donor, *r));
    ails_close_empty_routes(solution);
    for (const ails_route *route;
         solution->route_count > goal && (route = emptiest(s->touched, touched, -1));)
        dissolve(s, solution, route);
    for (const int *r = s->chosen; r < s->chosen + count; r++) {
        int type = donor->type[*r];
        if (solution->idle[type] == 0) {
            const ails_route *holder = emptiest(solution->routes, solution->route_count, type);
            dissolve(s, solution, holder);
        }
        const ails_route *route = ails_open_route(solution, type);
        for (int i = 0; route && i < size_of(donor, *r); i++)
            ails_insert(solution, donor->customers[donor->first[*r] + i], route, i);
    }
    ails_insert_unassigned(run, ails_pick(run, s->insertion), s->scratch);
}

static void mend(state *s, ails_run *run, double end)
{
    const ails_solution *solution = run->solution;
    int count = 0;
    for (int i = 0; i < solution->changed_count; i++)
        if (solution->changed[i]->size > 0)
            s->touched[count++] = solution->changed[i];
    ails_focus(run, s->touched, count, solution->idle);
    double pace = run->iteration > 0 ? run->progress / (double)run->iteration : 0;
    run->until = fmin(run->progress + pace * s->length * solution->customer_count, end);
    ails_call_stages(run, s->stages->uses, s->stages->count);
    ails_unfocus(run);
}

/* False if the draw gives no offspring. */
static bool breed(state *s, ails_run *run, double end)
{
    ails_solution *solution = run->solution;
    member *parent = ails_random_unit(run) < s->favor
                         ? extreme(s, 1)
                         : &s->members[ails_random_below(run, s->count)];
    int other = (int)(parent - s->members) + 1 + ails_random_below(run, s->count - 1);
    const ails_plan *donor = s->members[other % s->count].plan;
    ails_load(solution, parent->plan);
    ails_adopt(run);
    int touched = 0;
    int count = choose_routes(s, run, donor, &touched);
    for (int i = 0; i < touched; i++)
        s->lost[s->touched[i]->index] = 0;
    if (count == 0)
        return false;
    implant(s, run, donor, count, touched);
    if (solution->unassigned_count > 0)
        return false;
    int64_t before = run->iteration;
    mend(s, run, end);
    remember(s, solution, parent);
    return run->iteration > before;
}

static ails_step recombine(void *opaque, ails_run *run)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    if (solution->customer_count < run->instance->customer_count || solution->unassigned_count > 0)
        return AILS_CONTINUE;
    remember(s, solution, NULL);
    member *best = extreme(s, 1);
    if (s->count > 0 && run->best_cost < best->cost && ails_save_best(run, best->plan))
        best->cost = run->best_cost;
    if (s->count < 2)
        return AILS_CONTINUE;
    double outer = run->until;
    double end = fmin(outer, 1);
    for (int barren = 0; barren < MOST_BARREN && run->progress < end && !ails_should_stop(run);)
        barren = breed(s, run, end) ? 0 : barren + 1;
    run->until = outer;
    ails_load(solution, extreme(s, 1)->plan);
    return AILS_ADOPT;
}

static const ails_stage stage = {
    .size = sizeof stage, .run = recombine, .role = AILS_RECOMBINE, .traits = AILS_TAKES_BUDGET};
static const ails_component component = {
    .size = sizeof component,
    .name = "route-exchange",
    .help =
        "Remembers good plans, and breeds them by exchanging routes, for a share of the budget.",
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .unweighted = (const char *const[]){"stages", NULL},
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
