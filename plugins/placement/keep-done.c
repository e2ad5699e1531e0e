/* Spares the search the stops that a day under way has done or begun. They are not withdrawn, and
 * where an operator has torn them from their vehicle, they go straight back. The constraint
 * `replan` is what holds them there. */
#include "common/rules/earlier.h"

typedef struct keeper {
    const past *pasts; /* by type */
    int *owner;        /* by customer: the type that has done or begun it, or -1 */
    int *list;         /* scratch */
} keeper;

static bool start(void *state, ails_run *run)
{
    keeper *self = state;
    const ails_instance *instance = run->instance;
    *self = (keeper){read_pasts(run), ails_allocate_customers(run), ails_allocate_customers(run)};
    if (!self->pasts || !self->owner || !self->list)
        return false;
    for (int c = 0; c < instance->customer_count; c++)
        self->owner[c] = -1;
    for (int type = 0; type < instance->type_count; type++)
        for (int i = 0; i < self->pasts[type].kept; i++)
            if (self->pasts[type].nodes[i] < instance->customer_count)
                self->owner[self->pasts[type].nodes[i]] = type;
    return true;
}

/* Whether a route begins with all that its vehicle has done. */
static bool is_intact(const keeper *self, const ails_instance *instance, const ails_route *route)
{
    const past *own = &self->pasts[route->type];
    bool intact = own->kept <= route->size + 2;
    for (int i = 1; intact && i < own->kept; i++)
        intact = is_same_stop(instance, route->stops[i].node, own->nodes[i]);
    return intact;
}

/* Goes by its place alone if the route breaks no rule. */
static bool is_in_place(const keeper *self, const ails_solution *solution, int customer)
{
    const ails_route *route = solution->route_of[customer];
    return route && solution->position[customer] < self->pasts[route->type].kept &&
           (route->violation == 0 || is_intact(self, solution->instance, route));
}

/* ---- Putting them back ---- */

static void add_kept_stop(ails_run *run, const ails_route *route, int node)
{
    ails_solution *solution = run->solution;
    int stop = node < run->instance->customer_count ? node : ails_spare_stop(solution, node);
    if (stop < 0)
        return;
    if (solution->route_of[stop])
        ails_remove(solution, &stop, 1);
    else if (solution->is_left_out[stop])
        ails_recall(solution, stop);
    ails_insert(solution, stop, route, route->size);
}

/* Makes a vehicle's route what it has done and no more. The route's other stops are unassigned. */
static void restore(const keeper *self, ails_run *run, int type)
{
    ails_solution *solution = run->solution;
    const ails_route *route = NULL;
    for (int i = 0; i < solution->route_count; i++)
        route = solution->routes[i]->type == type ? solution->routes[i] : route;
    if (route ? is_intact(self, run->instance, route) : !(route = ails_open_route(solution, type)))
        return;
    int count = route->size;
    for (int i = 0; i < count; i++)
        self->list[i] = route->stops[i + 1].node;
    ails_remove(solution, self->list, count);
    const past *own = &self->pasts[type];
    for (int i = 1; i < own->kept && i + 1 < own->count; i++)
        add_kept_stop(run, route, own->nodes[i]);
}

/* Restores the vehicles of those customers that are done, but not in their place. Returns whether
 * there are any. */
static bool restore_for(const keeper *self, ails_run *run, const int *customers, int count)
{
    bool any = false;
    for (int i = 0; i < count; i++)
        if (self->owner[customers[i]] >= 0 && !is_in_place(self, run->solution, customers[i])) {
            restore(self, run, self->owner[customers[i]]);
            any = true;
        }
    return any;
}

/* Places all unassigned customers, since restoring a route adds to them. */
static bool place_unassigned(const keeper *self, ails_run *run, double limit,
                             const ails_placing *how)
{
    int count = run->solution->unassigned_count;
    for (int i = 0; i < count; i++)
        self->list[i] = run->solution->unassigned[i];
    ails_shuffle(run, self->list, count);
    return ails_place_customers(run, self->list, count, limit, how);
}

static bool place(void *state, ails_run *run, const int *customers, int count, double limit,
                  const ails_placing *how)
{
    return restore_for(state, run, customers, count)
               ? place_unassigned(state, run, limit, how)
               : ails_place_customers(run, customers, count, limit, how);
}

static void settle(void *state, ails_run *run, const int *customers, int count)
{
    const keeper *self = state;
    const ails_solution *solution = run->solution;
    bool restored = false;
    for (int i = 0; solution->violating_routes > 0 && i < solution->customer_count; i++)
        restored |= restore_for(self, run, &(int){solution->customers[i]}, 1);
    if (restored)
        place_unassigned(self, run, INFINITY, NULL);
    ails_settle(run, customers, count);
}

/* ---- Leaving them where they are ---- */

/* A delivery whose pickup is done leaves alone, and the placement fetches the pickup only for as
 * long as it takes to place both. */
static int withdraw(void *state, ails_run *run, int *customers, int count)
{
    const keeper *self = state;
    ails_solution *solution = run->solution;
    int passed = 0, alone = 0;
    for (int i = 0; i < count; i++) {
        int customer = customers[i], other = ails_other_end(run, customer);
        if (is_in_place(self, solution, customer))
            continue;
        if (other >= 0 && solution->route_of[customer] && is_in_place(self, solution, other))
            self->list[alone++] = customer;
        else
            customers[passed++] = customer;
    }
    if (alone > 0)
        ails_remove(solution, self->list, alone);
    passed = passed > 0 ? ails_withdraw(run, customers, passed) : 0;
    for (int i = 0; i < alone; i++)
        customers[passed++] = self->list[i];
    return passed;
}

static const ails_placement placement = {
    .size = sizeof placement, .place = place, .withdraw = withdraw, .settle = settle};

static const ails_component component = {
    .size = sizeof component,
    .name = "keep-done",
    .help = "For --now: leaves the stops that are done or begun in place, or puts them back.",
    .supports = AILS_FEATURES_3,
    .placement = &placement,
    .state_size = sizeof(keeper),
    .claims = (const char *const[]){"now", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
