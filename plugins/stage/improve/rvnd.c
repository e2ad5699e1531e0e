/* Variable neighborhood descent in random order (Penna, Subramanian and Ochi 2013). It draws a
 * neighborhood and applies its best move between routes, after which every neighborhood may be
 * drawn again, or else drops it. Changed routes get the same descent within themselves.
 *
 * The reference solution is taken to be a local optimum, so the work stays near the changes. */
#include <ails/plugin.h>

typedef struct descent {
    ails_group *between, *within;
    int *between_order, *within_order; /* indices into the groups */

    /* Readings of the solution's clock. */
    uint64_t began;      /* before the iteration's first change */
    uint64_t *touched;   /* by customer: when its route, or one near it, last changed */
    uint64_t *exhausted; /* by neighborhood and customer: when a scan last found nothing */

    const ails_route **routes; /* those with a customer touched in this call */
    int route_count;
    uint64_t calls;
    uint64_t *listed; /* by route index: the last call that had it in `routes` */
} descent;

static bool start(void *state, ails_run *run)
{
    descent *self = state;
    size_t routes = (size_t)run->solution->route_limit, count = (size_t)self->between->count;
    size_t customers = (size_t)run->instance->customer_count;
    self->between_order = ails_allocate(run, count, sizeof(int));
    self->within_order = ails_allocate(run, (size_t)self->within->count, sizeof(int));
    self->touched = ails_allocate(run, customers, sizeof *self->touched);
    self->exhausted = ails_allocate(run, count * customers, sizeof *self->exhausted);
    self->routes = ails_allocate(run, routes, sizeof(const ails_route *));
    self->listed = ails_allocate(run, routes, sizeof *self->listed);
    if (!self->between_order || !self->within_order || !self->touched || !self->exhausted ||
        !self->routes || !self->listed)
        return false;
    for (int i = 0; i < self->between->count; i++)
        self->between_order[i] = i;
    for (int i = 0; i < self->within->count; i++)
        self->within_order[i] = i;
    return true;
}

/* Draws one of the first `left` of `order`, and moves it behind the others. */
static int draw(ails_run *run, int *order, int left)
{
    int at = ails_random_below(run, left), drawn = order[at];
    order[at] = order[left - 1];
    order[left - 1] = drawn;
    return drawn;
}

static void improve_route(descent *self, ails_run *run, const ails_route *route)
{
    for (int left = self->within->count; left > 0 && route->size > 1 && !ails_should_stop(run);) {
        ails_use *neighborhood = self->within->uses[draw(run, self->within_order, left--)];
        ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
        for (int at = 1; at <= route->size; at++)
            ails_scan_around(scan, route->stops[at].node, AILS_WITHIN, 0, &neighborhood, 1);
        if (scan->best) {
            ails_apply_from(run, neighborhood, scan->best);
            left = self->within->count;
        }
    }
}

static void improve_changed_routes(descent *self, ails_run *run, uint64_t since)
{
    for (int i = 0; i < run->solution->changed_count; i++)
        if (run->solution->changed[i]->stamp > since)
            improve_route(self, run, run->solution->changed[i]);
}

static void touch(descent *self, const ails_solution *solution, int customer)
{
    const ails_route *route = solution->route_of[customer];
    self->touched[customer] = solution->clock;
    if (route && self->listed[route->index] != self->calls) {
        self->listed[route->index] = self->calls;
        self->routes[self->route_count++] = route;
    }
}

/* The customers on and near routes that changed after `since` are to be scanned again. */
static void touch_changes(descent *self, const ails_run *run, uint64_t since)
{
    const ails_solution *solution = run->solution;
    for (int i = 0; i < solution->changed_count; i++) {
        const ails_route *route = solution->changed[i];
        for (int at = 1; route->stamp > since && at <= route->size; at++) {
            const int *neighbors = ails_neighbors(run, route->stops[at].node);
            touch(self, solution, route->stops[at].node);
            for (int k = 0; k < run->granularity; k++)
                touch(self, solution, neighbors[k]);
        }
    }
}

/* Applies the best move of one neighborhood, if it has any. */
static bool apply_best(descent *self, ails_run *run, int neighborhood)
{
    ails_use *use = self->between->uses[neighborhood];
    uint64_t *exhausted =
        &self->exhausted[(size_t)neighborhood * (size_t)run->instance->customer_count];
    ails_move best;
    double score = INFINITY;
    for (int i = 0; i < self->route_count && (i % 64 < 63 || !ails_should_stop(run)); i++)
        for (int at = 1; at <= self->routes[i]->size; at++) {
            int customer = self->routes[i]->stops[at].node;
            uint64_t since = exhausted[customer] > self->began ? exhausted[customer] : self->began;
            if (self->touched[customer] <= since)
                continue;
            ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
            ails_scan_around(scan, customer, AILS_BETWEEN, since, &use, 1);
            if (!scan->best) {
                exhausted[customer] = run->solution->clock;
            } else if (scan->score < score) {
                score = scan->score;
                best = *scan->best;
            }
        }
    if (score < INFINITY)
        ails_apply_from(run, use, &best);
    return score < INFINITY;
}

/* Most descents only undo the perturbation, and need not prove the reference optimal again. */
static bool back_at_reference(const ails_run *run)
{
    return fabs(ails_value(run->solution) - run->reference_value) <
               AILS_ROUTE_ROUNDING * run->reference_value &&
           ails_compare_with_reference(run->solution, NULL).new_edges == 0;
}

static ails_step descend(void *state, ails_run *run)
{
    descent *self = state;
    const ails_solution *solution = run->solution;
    self->calls++;
    self->route_count = 0;
    self->began = solution->clock;
    for (int i = 0; i < solution->changed_count; i++)
        if (solution->changed[i]->stamp <= self->began && solution->changed[i]->stamp > 0)
            self->began = solution->changed[i]->stamp - 1;

    improve_changed_routes(self, run, self->began);
    touch_changes(self, run, self->began);
    for (int left = self->between->count; left > 0 && !ails_should_stop(run);) {
        uint64_t before = solution->clock;
        if (!apply_best(self, run, draw(run, self->between_order, left--)))
            continue;
        improve_changed_routes(self, run, before);
        touch_changes(self, run, before);
        left = back_at_reference(run) ? 0 : self->between->count;
    }
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = descend, .role = AILS_DESCEND};

static const ails_parameter parameters[] = {
    {.name = "between",
     .type = AILS_GROUP,
     .offset = offsetof(descent, between),
     .initial = "",
     .kind = AILS_NEIGHBORHOOD,
     .help = "the neighborhoods for moves between routes"},
    {.name = "within",
     .type = AILS_GROUP,
     .offset = offsetof(descent, within),
     .initial = "",
     .kind = AILS_NEIGHBORHOOD,
     .help = "the neighborhoods for moves within a route"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "rvnd",
    .help = "Descends by the best move of one neighborhood after another, in random order.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(descent),
    .parameters = parameters,
    .unweighted = (const char *const[]){"between", "within", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
