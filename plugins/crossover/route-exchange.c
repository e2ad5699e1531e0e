/* Selective route exchange (Nagata and Kobayashi 2010): a few near routes of the mate take the
 * place of the solution's own. They keep their vehicles, so it suits limited fleets. */
#include "common/plans/offspring.h"

/* Tries to find a route of the mate that the solution lacks. */
enum {
    DRAWS = 20
};

typedef struct state {
    ails_group *insertion;
    int customers;

    int *chosen; /* of the mate's routes */
    int chosen_count;
    int *stops, *first;         /* of those, as the solution will have them */
    const ails_route **touched; /* the routes that lose customers to those */
    int touched_count;
    int *centers, *scratch;
} state;

static const ails_parameter parameters[] = {
    INSERTION_PARAMETER,
    {.name = "customers",
     .type = AILS_INTEGER,
     .offset = offsetof(state, customers),
     .initial = "70",
     .min = 1,
     .max = 1e9,
     .help =
         "about the most customers on the routes that it takes over; never more than half of all"},
    {0},
};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->chosen = ails_allocate_customers(run);
    s->scratch = ails_allocate_customers(run);
    s->centers = ails_allocate_customers(run);
    s->stops = ails_allocate_customers(run);
    s->first = ails_allocate(run, (size_t)run->instance->customer_count + 1, sizeof *s->first);
    s->touched =
        ails_allocate(run, (size_t)run->instance->customer_count, sizeof(const ails_route *));
    return s->chosen && s->stops && s->first && s->scratch && s->centers && s->touched &&
           ails_require(run, s->insertion, "insertion");
}

static int size_of(const ails_plan *plan, int route)
{
    return plan->first[route + 1] - plan->first[route];
}

/* Whether the solution has a route with just these customers, and this type. */
static bool has_route(const ails_solution *solution, const ails_plan *plan, int route)
{
    const int *customers = plan->customers + plan->first[route];
    const ails_route *own = solution->route_of[customers[0]];
    bool same = own && own->size == size_of(plan, route) && own->type == plan->type[route];
    for (int i = 1; same && i < own->size; i++)
        same = solution->route_of[customers[i]] == own ||
               ails_is_supplied(solution->instance, customers[i]);
    return same;
}

/* One route at random, then always the one that takes most of what the touched routes have left, so
 * that few customers are stranded. */
static void choose_routes(state *s, ails_run *run, const ails_member *mate)
{
    const ails_solution *solution = run->solution;
    const ails_plan *plan = mate->plan;
    int wanted =
        1 + ails_random_below(run, (int)fmin(s->customers, 0.5 * solution->customer_count + 1));
    int *votes = s->scratch; /* by route of the mate; -1 once it is chosen */
    for (int r = 0; r < plan->route_count; r++)
        votes[r] = 0;
    int next = -1;
    for (int draw = 0; draw < DRAWS && next < 0; draw++) {
        next = mate->route[ails_random_customer(run)];
        next = next < 0 || has_route(solution, plan, next) ? -1 : next;
    }
    s->chosen_count = s->touched_count = 0;
    while (next >= 0 && wanted > 0) {
        s->chosen[s->chosen_count++] = next;
        wanted -= size_of(plan, next);
        votes[next] = -1;
        for (int i = plan->first[next]; i < plan->first[next + 1]; i++) {
            const ails_route *route = solution->route_of[plan->customers[i]];
            if (!route || mate->route[plan->customers[i]] < 0)
                continue;
            if (ails_mark(run, route->stops[1].node))
                s->touched[s->touched_count++] = route;
            for (int p = 1; p <= route->size; p++) {
                int theirs = mate->route[route->stops[p].node];
                if (theirs >= 0)
                    votes[theirs] += votes[theirs] >= 0;
            }
        }
        next = -1;
        for (int r = 0; r < plan->route_count; r++)
            next = votes[r] > (next < 0 ? 0 : votes[next]) ? r : next;
    }
}

/* Dissolves the open route with the least load for its vehicle, of `type` unless that is -1. False
 * if there is none. */
static bool dissolve_emptiest(state *s, ails_solution *solution, const ails_route *const *routes,
                              int count, int type)
{
    const ails_route *found = NULL;
    for (int i = 0; i < count; i++)
        if (routes[i]->open && (type < 0 || routes[i]->type == type) &&
            (!found || routes[i]->load * found->capacity < found->load * routes[i]->capacity))
            found = routes[i];
    if (found)
        dissolve(solution, found, s->scratch);
    return found != NULL;
}

/* As many routes go as come, the emptiest first, and any whose vehicle is needed. */
static void implant(state *s, ails_run *run, const ails_plan *plan)
{
    ails_solution *solution = run->solution;
    int goal = solution->route_count - s->chosen_count;
    if (plan->route_count != solution->route_count && ails_random_below(run, 2))
        goal += plan->route_count > solution->route_count ? 1 : -1;
    s->first[0] = 0;
    for (int i = 0; i < s->chosen_count; i++)
        s->first[i + 1] =
            s->first[i] + free_stops(solution, plan, s->chosen[i], s->stops + s->first[i]);
    ails_close_empty_routes(solution);
    while (solution->route_count > goal &&
           dissolve_emptiest(s, solution, s->touched, s->touched_count, -1))
        continue;
    for (int i = 0; i < s->chosen_count; i++) {
        int type = plan->type[s->chosen[i]];
        if (solution->idle[type] == 0)
            dissolve_emptiest(s, solution, solution->routes, solution->route_count, type);
        add_route(solution, type, s->stops + s->first[i], s->first[i + 1] - s->first[i]);
    }
}

static bool cross(void *opaque, ails_run *run, const ails_member *mate)
{
    state *s = opaque;
    const ails_solution *solution = run->solution;
    choose_routes(s, run, mate);
    if (s->chosen_count == 0)
        return false;
    implant(s, run, mate->plan);
    int count = 0;
    for (int i = 0; i < solution->unassigned_count; i++)
        s->centers[count++] = solution->unassigned[i];
    for (int i = 0; i < s->touched_count; i++)
        if (s->touched[i]->size > 0)
            s->centers[count++] =
                s->touched[i]->stops[1 + ails_random_below(run, s->touched[i]->size)].node;
    if (count == 0)
        s->centers[count++] = mate->plan->customers[mate->plan->first[s->chosen[0]]];
    ails_insert_unassigned(run, ails_pick(run, s->insertion), s->scratch);
    run->centers = s->centers;
    run->center_count = count;
    return true;
}

static const ails_crossover crossover = {.size = sizeof crossover, .cross = cross};
static const ails_component component = {
    .size = sizeof component,
    .name = "route-exchange",
    .help = "Takes over a few near routes of the mate, with their vehicles (SREX).",
    .supports = AILS_FEATURES_3,
    .crossover = &crossover,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
