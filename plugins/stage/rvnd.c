/* Variable neighborhood descent in random order (Penna, Subramanian and Ochi 2013). It draws a
 * neighborhood and applies its best move between routes, after which every neighborhood may be
 * drawn again, or else drops it. Changed routes get the same descent within themselves.
 *
 * The reference solution is taken to be a local optimum, so the work stays near the changes. */
#include <ails/plugin.h>

typedef struct descent {
    ails_group *between, *within;
    int *between_order, *within_order; /* indices into the groups */
    /* The clock when a neighborhood last found nothing from a route:
     * [neighborhood * route_limit + route's index]. */
    uint64_t *exhausted;
    uint64_t began;          /* the clock before the iteration's first change */
    const ails_route **near; /* the routes to scan */
    bool *listed;            /* by route index; false between calls of list_routes */
} descent;

static bool start(void *state, ails_run *run)
{
    descent *self = state;
    size_t routes = (size_t)run->solution->route_limit, count = (size_t)self->between->count;
    self->between_order = ails_allocate(run, count, sizeof(int));
    self->within_order = ails_allocate(run, (size_t)self->within->count, sizeof(int));
    self->exhausted = ails_allocate(run, count * routes, sizeof *self->exhausted);
    self->near = ails_allocate(run, routes, sizeof(const ails_route *));
    self->listed = ails_allocate(run, routes, sizeof *self->listed);
    if (!self->between_order || !self->within_order || !self->exhausted || !self->near ||
        !self->listed)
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

static const ails_scan *scan_route(ails_run *run, const ails_route *route, ails_scope scope,
                                   uint64_t since, ails_use *neighborhood)
{
    ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
    for (int position = 1; position <= route->size; position++)
        ails_scan_around(scan, route->stops[position].node, scope, since, &neighborhood, 1);
    return scan;
}

static void improve_route(descent *self, ails_run *run, const ails_route *route)
{
    for (int left = self->within->count; left > 0 && route->size > 1 && !ails_should_stop(run);) {
        ails_use *neighborhood = self->within->uses[draw(run, self->within_order, left--)];
        const ails_move *best = scan_route(run, route, AILS_WITHIN, 0, neighborhood)->best;
        if (best) {
            ails_apply_from(run, neighborhood, best);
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

static int list_route(descent *self, const ails_route *route, int count)
{
    if (route && !self->listed[route->index]) {
        self->listed[route->index] = true;
        self->near[count++] = route;
    }
    return count;
}

/* Lists the changed routes and those that pass near them, and returns how many. */
static int list_routes(descent *self, const ails_run *run)
{
    const ails_solution *solution = run->solution;
    int count = 0;
    for (int i = 0; i < solution->changed_count; i++)
        if (solution->changed[i]->size > 0)
            count = list_route(self, solution->changed[i], count);
    for (int i = 0, changed = count; i < changed; i++)
        for (int at = 1; at <= self->near[i]->size && count < solution->route_count; at++) {
            const int *neighbors = ails_neighbors(run, self->near[i]->stops[at].node);
            for (int k = 0; k < run->granularity; k++)
                count = list_route(self, solution->route_of[neighbors[k]], count);
        }
    for (int i = 0; i < count; i++)
        self->listed[self->near[i]->index] = false;
    return count;
}

/* Applies the best move of one neighborhood from the first `count` listed routes, if it has any. */
static bool apply_best(descent *self, ails_run *run, int neighborhood, int count)
{
    ails_use *use = self->between->uses[neighborhood];
    uint64_t *exhausted =
        &self->exhausted[(size_t)neighborhood * (size_t)run->solution->route_limit];
    ails_move best;
    double score = INFINITY;
    for (int i = 0; i < count; i++) {
        uint64_t *since = &exhausted[self->near[i]->index];
        const ails_scan *scan = scan_route(run, self->near[i], AILS_BETWEEN,
                                           *since > self->began ? *since : self->began, use);
        if (!scan->best) {
            *since = run->solution->clock;
        } else if (scan->score < score) {
            score = scan->score;
            best = *scan->best;
        }
    }
    if (score < INFINITY)
        ails_apply_from(run, use, &best);
    return score < INFINITY;
}

static ails_step descend(void *state, ails_run *run)
{
    descent *self = state;
    const ails_solution *solution = run->solution;
    self->began = solution->clock;
    for (int i = 0; i < solution->changed_count; i++)
        if (solution->changed[i]->stamp <= self->began && solution->changed[i]->stamp > 0)
            self->began = solution->changed[i]->stamp - 1;

    uint64_t tidied = self->began;
    int count = list_routes(self, run);
    for (int left = self->between->count; left > 0 && !ails_should_stop(run);) {
        if (!apply_best(self, run, draw(run, self->between_order, left--), count))
            continue;
        improve_changed_routes(self, run, tidied);
        tidied = solution->clock;
        count = list_routes(self, run);
        left = self->between->count;
    }
    improve_changed_routes(self, run, tidied);
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = descend};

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
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(descent),
    .parameters = parameters,
    .start = start,
};

AILS_PLUGIN(&component);
