/* The solution's memory, and its list of open routes. */
#include "solution.h"

#include <stdlib.h>
#include <string.h>

bool grow_array(const solution *s, void *pointer_to_array, size_t count, size_t size)
{
    void *array = NULL;
    memcpy(&array, pointer_to_array, sizeof array);
    array = realloc(array, count * size);
    if (!array)
        return ails_fail(s->run, "out of memory");
    memcpy(pointer_to_array, &array, sizeof array);
    return true;
}

static void publish(solution *s, double *fixed_cost)
{
    ails_solution *view = &s->view;
    const problem *p = s->problem;
    view->route_of = (const ails_route *const *)s->route_of;
    view->routes = (const ails_route *const *)s->slots;
    view->changed = (const ails_route *const *)s->frames[0].routes;
    view->ruined = (const ails_route *const *)s->ruined;
    view->position = s->position;
    view->former_previous = s->former_previous;
    view->former_next = s->former_next;
    view->unassigned = s->unassigned;
    view->customers = s->customers;
    view->left_out = s->left_out;
    view->is_left_out = s->is_left_out;
    view->idle = s->idle;
    view->instance = p->instance;
    view->customer_count = p->instance->customer_count;
    view->excess_weights = p->weights;
    view->capacity = p->capacity;
    view->fixed_cost = fixed_cost;
    view->rate = p->rate;
    view->vehicles = p->vehicles;
    view->linear = !p->model->route_cost;
    view->constraint_count = p->rule_count + p->tallied;
    view->tallied = p->tallied;
    view->surcharged = p->surcharged;
    set_scales(s);
    for (int t = 0; t < p->instance->type_count; t++)
        fixed_cost[t] = p->fixed_cost[t] + s->folded_cost;
    view->clock = 1;
}

/* Each frame has a copy behind the solution's own. */
static bool create_tallies(solution *s)
{
    const problem *p = s->problem;
    size_t count = (size_t)p->tally_count;
    if (!(s->tallies = ails_allocate(s->run, (FRAME_LIMIT + 1) * count, sizeof *s->tallies)))
        return false;
    memcpy(s->tallies, p->tallies, count * sizeof *s->tallies);
    for (size_t level = 0; level < FRAME_LIMIT; level++)
        s->frames[level].tallies = s->tallies + (level + 1) * count;
    s->cache_size += (size_t)p->objective_count * sizeof(route_share);
    return true;
}

bool solution_create(solution *s, ails_run *run, problem *p)
{
    int n = p->instance->customer_count;
    s->run = run;
    s->problem = p;
    /* Every customer alone, and as many routes again that are empty for the moment. */
    s->view.route_limit = 2 * n + p->instance->type_count + AILS_MOVE_ROUTES;
    int **by_customer[] = {&s->position,      &s->former_previous, &s->former_next, &s->unassigned,
                           &s->unassigned_at, &s->customers,       &s->left_out,    &s->listed_at,
                           &s->nodes,         &s->itinerary};
    for (size_t i = 0; i < sizeof by_customer / sizeof *by_customer; i++)
        if (!(*by_customer[i] =
                  ails_allocate(run, (size_t)n + AILS_MOVE_SEGMENTS + 1, sizeof(int))))
            return false;
    route ***by_route[] = {&s->route_of,
                           &s->all,
                           &s->slots,
                           &s->frozen,
                           &s->ruined,
                           &s->since_best,
                           &s->frames[0].routes,
                           &s->frames[1].routes,
                           &s->frames[2].routes,
                           &s->frames[3].routes,
                           &s->frames[4].routes};
    for (size_t i = 0; i < sizeof by_route / sizeof *by_route; i++)
        if (!(*by_route[i] = ails_allocate(run, (size_t)s->view.route_limit, sizeof(route *))))
            return false;
    s->idle = ails_allocate(run, (size_t)p->instance->type_count, sizeof *s->idle);
    s->withheld = ails_allocate(run, (size_t)p->instance->type_count, FOCUS_LIMIT * sizeof(int));
    s->is_left_out = ails_allocate(run, (size_t)n, sizeof *s->is_left_out);
    s->guesses = ails_allocate(run, (size_t)n + 2, sizeof *s->guesses);
    s->draft.caches = ails_allocate(run, (size_t)p->rule_count, sizeof(rule_cache));
    s->cache_size = (size_t)p->rule_count * sizeof(rule_cache);
    double *fixed_cost = ails_allocate(run, (size_t)p->instance->type_count, sizeof *fixed_cost);
    if (!s->idle || !s->withheld || !s->is_left_out || !s->guesses || !s->draft.caches ||
        !fixed_cost || (p->tallied && !create_tallies(s)))
        return false;
    memcpy(s->idle, p->vehicles, (size_t)p->instance->type_count * sizeof *s->idle);
    publish(s, fixed_cost);
    solution_sum(s);
    for (int c = 0; c < n; c++) {
        s->customers[c] = s->listed_at[c] = c;
        s->former_previous[c] = s->former_next[c] = -1;
        unassign(s, c);
    }
    for (int c = 0; c < n; c++)
        if (ails_is_supplied(p->instance, c) || ails_first_alternative(run, c) < c)
            ails_leave_out(&s->view, c);
    frame_begin(s, &s->frames[0]);
    return true;
}

static void free_arrays(route *r)
{
    free(r->stops);
    free(r->reverse);
    free(r->summaries);
    free(r->best_customers);
}

void solution_destroy(solution *s)
{
    free_arrays(&s->draft);
    for (int i = 0; i < s->allocated; i++) {
        free_arrays(s->all[i]);
        free(s->all[i]);
    }
    for (int level = 0; level < FRAME_LIMIT; level++) {
        free(s->frames[level].saved);
        free(s->frames[level].bytes);
    }
    free(s->turns);
}

bool route_reserve(solution *s, route *r, int customers)
{
    if (customers + 2 <= r->room)
        return true;
    size_t room = (size_t)customers + (size_t)customers / 4 + 6;
    size_t summary = s->problem->summary_size;
    bool ok = grow_array(s, &r->stops, room, sizeof *r->stops) &&
              (s->view.instance->symmetric || grow_array(s, &r->reverse, room, sizeof(double))) &&
              (!summary || grow_array(s, &r->summaries, 2 * room, summary));
    /* Where the summaries lie depends on the room. */
    for (int i = 0; i < s->problem->rule_count; i++)
        r->caches[i].head_count = r->caches[i].tail_count = 0;
    r->view.stops = r->stops;
    r->view.reverse = r->reverse;
    if (ok)
        r->room = (int)room;
    return ok;
}

route *closed_route(solution *s)
{
    if (s->view.route_count < s->slot_count)
        return s->slots[s->view.route_count];
    size_t bytes = sizeof(route) + s->cache_size;
    route *r = s->allocated < s->view.route_limit ? calloc(1, bytes) : NULL;
    if (!r) {
        ails_fail(s->run, s->allocated < s->view.route_limit ? "out of memory"
                                                             : "too many empty routes are open");
        return NULL;
    }
    r->caches = (rule_cache *)(void *)(r + 1);
    r->view.index = s->allocated;
    s->all[s->allocated++] = r;
    if (!route_reserve(s, r, 0))
        return NULL;
    r->slot = s->slot_count;
    s->slots[s->slot_count++] = r;
    return r;
}

void route_set_open(solution *s, route *r, bool open)
{
    int slot = open ? s->view.route_count++ : --s->view.route_count;
    route *other = s->slots[slot];
    s->slots[r->slot] = other;
    other->slot = r->slot;
    s->slots[slot] = r;
    r->slot = slot;
    r->view.open = open;
}

void solution_sum(solution *s)
{
    s->view.forgone = s->view.violation = s->ranked = 0;
    for (const int *c = s->left_out; c < s->left_out + s->view.left_out_count; c++) {
        s->view.forgone += forgone_by(s, *c);
        s->ranked += is_ranked(s->problem, *c) ? forgone_by(s, *c) : 0;
    }
    s->view.cost = s->view.forgone;
    s->view.violating_routes = s->frozen_violating = 0;
    for (int i = 0; i < s->allocated; i++) {
        const route *r = s->all[i];
        s->view.cost += r->view.cost + r->view.surcharge;
        s->view.violation += r->view.open ? r->view.violation : 0;
        *(r->view.open ? &s->view.violating_routes : &s->frozen_violating) += r->view.violation > 0;
    }
    if (s->tallies)
        sum_tallies(s);
    s->commits_since_sum = 0;
    s->peak_cost = s->view.cost;
}

double ails_model_cost(const ails_solution *view, int type, double distance, double load, int stops)
{
    const solution *s = solution_of(view);
    return problem_route_cost(s->problem, type, distance, load, stops) + s->folded_cost;
}
