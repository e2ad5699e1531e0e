/* Greedy insertion with blinks (Christiaens and Vanden Berghe 2020), for a mixed fleet. Trying
 * every place would take time that grows with n. So a customer tries the routes that just changed,
 * the places beside its nearest customers, and a sample of the other routes that have room. */
#include "common/placing/errands.h"
#include "common/placing/places.h"
#include "ordering.h"

enum {
    LISTED = 16,
    LOOKED_AT = 100
};

typedef struct state {
    double blink, shrink, boldness, greed;
    bool retype;
    int neighbors, whole, far_places;

    ails_run *run;
    pricing how;
    double *least_alone; /* by customer: the cost of the cheapest route of its own */
    keyed *keys;
    int *near;
    ails_slot *places;
    uint64_t *seen; /* by route: the last turn in which it was tried */
    uint64_t turn;
    const ails_route *changed[LISTED], *sample[LISTED];
    int changed_count, sample_count, neighbor_count;
    errands placer;
    const ails_route **listed; /* for one errand */
} state;

static const ails_parameter parameters[] = {
    {.name = "blink",
     .type = AILS_REAL,
     .offset = offsetof(state, blink),
     .initial = "0.01",
     .min = 0,
     .max = 0.9,
     .help = "the probability of overlooking a place"},
    {.name = "retype",
     .type = AILS_BOOLEAN,
     .offset = offsetof(state, retype),
     .initial = "true",
     .help = "let routes take other vehicles"},
    {.name = "shrink",
     .type = AILS_REAL,
     .offset = offsetof(state, shrink),
     .initial = "0.1",
     .min = 0,
     .max = 1,
     .help =
         "the probability that routes give up spare capacity before the insertion, not after it"},
    {.name = "neighbors",
     .type = AILS_INTEGER,
     .offset = offsetof(state, neighbors),
     .initial = "12",
     .min = 0,
     .max = 1000000.0,
     .help = "how many of the nearest customers to try beside; twice as many under constraints, "
             "and at least a mean route's size"},
    {.name = "whole",
     .type = AILS_INTEGER,
     .offset = offsetof(state, whole),
     .initial = "30",
     .min = 0,
     .max = 1000000.0,
     .help = "a route of up to so many customers is tried at every place"},
    {.name = "far-places",
     .type = AILS_INTEGER,
     .offset = offsetof(state, far_places),
     .initial = "60",
     .min = 0,
     .max = 1000000.0,
     .help = "about how many places to try on other routes that have room"},
    {.name = "boldness",
     .type = AILS_REAL,
     .offset = offsetof(state, boldness),
     .initial = "0.5",
     .max = 1,
     .help =
         "the share of calls in which prizes count for more than they are, since a remote group "
         "of customers pays only as a whole"},
    {.name = "greed",
     .type = AILS_REAL,
     .offset = offsetof(state, greed),
     .initial = "10",
     .min = 1,
     .max = 1e6,
     .help = "they then count up to so many times"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    const ails_solution *solution = run->solution;
    const ails_instance *instance = run->instance;
    size_t n = (size_t)instance->customer_count;
    s->run = run;
    s->seen = ails_allocate(run, (size_t)solution->route_limit, sizeof *s->seen);
    s->keys = ails_allocate(run, n, sizeof *s->keys);
    s->least_alone = ails_allocate(run, n, sizeof *s->least_alone);
    s->near = ails_allocate(run, (size_t)run->neighbor_count + 1, sizeof *s->near);
    if (!s->near || !s->seen || !s->keys || !s->least_alone)
        return false;
    for (int c = 0; c < instance->customer_count; c++) {
        s->least_alone[c] = INFINITY;
        for (int t = 0; t < instance->type_count; t++)
            s->least_alone[c] = fmin(s->least_alone[c], cost_alone(solution, c, t));
    }
    bool plain = solution->linear && instance->symmetric && solution->constraint_count == 0;
    s->places = ails_allocate(run, solution->constraint_count ? n + 2 : 0, sizeof *s->places);
    s->how = solution->linear && solution->constraint_count ? UNDER_RULES
             : !plain                                       ? GENERAL
             : instance->matrix                             ? BY_MATRIX
                                                            : BY_COORDINATES;
    s->retype &= instance->type_count > 1;
    if (!has_errands(run))
        return s->places != NULL;
    s->listed = ails_allocate(run, (size_t)solution->route_limit, sizeof(const ails_route *));
    return s->listed && start_errands(&s->placer, run);
}

/* A long route is tried only at its ends here; the neighbors stand for the rest. */
AILS_INLINE void try_route(const state *s, place_search *best, const ails_route *route,
                           vehicle_option t, pricing how)
{
    if (hopeless(best, route, t.base, how))
        return;
    if (route->size <= s->whole || how == UNDER_RULES) {
        try_whole_route(best, route, t, how);
        return;
    }
    try_place(best, route, 0, t, how);
    try_place(best, route, route->size, t, how);
    int former = best->solution->former_previous[best->customer];
    if (former >= 0 && former < best->solution->instance->customer_count &&
        best->solution->route_of[former] == route)
        try_place(best, route, best->solution->position[former], t, how);
}

AILS_INLINE void try_changed_routes(const state *s, place_search *best, pricing how)
{
    for (int i = 0; i < s->changed_count; i++) {
        const ails_route *route = s->changed[i];
        vehicle_option t = own_vehicle(best, route, how);
        if (s->retype && route->load + best->demand > route->capacity)
            t = with_larger_vehicle(best, route, t);
        try_route(s, best, route, t, how);
        s->seen[route->index] = is_plain(how) && route->size > s->whole ? 0 : s->turn;
    }
}

/* Lists the partners whose routes have not been tried whole, and are not so full that the overload
 * alone would lose; under constraints, one for each route. No branch could predict which. */
AILS_INLINE int list_partners(const state *s, const place_search *best, pricing how)
{
    const ails_solution *solution = best->solution;
    const ails_route *const *route_of = solution->route_of;
    const int *partners = ails_partners(s->run, best->customer);
    double bearable = best->value / solution->price;
    double fullest = best->demand < bearable ? INFINITY : bearable - best->demand;
    uint64_t *seen = s->seen, turn = s->turn;
    const ails_route *any = solution->routes[0];
    int *near = s->near;
    for (int k = 0, count = any ? s->neighbor_count : 0; k < count; k++) {
        const ails_route *own = route_of[partners[k]];
        const ails_route *route = own ? own : any;
        bool open = (own != NULL) & (seen[route->index] != turn) &
                    (route->load - route->capacity < fullest);
        if (how == UNDER_RULES)
            seen[route->index] = open ? turn : seen[route->index];
        *near = partners[k];
        near += open;
    }
    return (int)(near - s->near);
}

/* Under constraints, the best place on a partner's route is often not beside it. */
AILS_INLINE void try_neighbors(const state *s, place_search *best, pricing how)
{
    for (int k = 0, count = list_partners(s, best, how); k < count; k++) {
        const ails_route *route = best->solution->route_of[s->near[k]];
        if (is_plain(how) || (how == GENERAL && route->size > s->whole)) {
            try_beside(best, route, s->near[k], how);
        } else if (how == UNDER_RULES || s->seen[route->index] != s->turn) {
            s->seen[route->index] = s->turn;
            try_route(s, best, route, own_vehicle(best, route, how), how);
        }
    }
}

AILS_INLINE void try_all_routes(place_search *best, pricing how)
{
    for (int i = 0; i < best->solution->route_count; i++) {
        const ails_route *route = best->solution->routes[i];
        vehicle_option t = own_vehicle(best, route, how);
        if (!hopeless(best, route, t.base, how))
            try_whole_route(best, route, t, how);
    }
}

AILS_INLINE void find_place(state *s, place_search *best, pricing how)
{
    const ails_solution *solution = best->solution;
    s->turn++;
    try_changed_routes(s, best, how);
    try_neighbors(s, best, how);
    for (int i = 0; i < s->sample_count; i++) {
        const ails_route *route = s->sample[i];
        if (route->load + best->demand <= route->capacity &&
            (is_plain(how) || s->seen[route->index] != s->turn))
            try_route(s, best, route, own_vehicle(best, route, how), how);
    }
    if (s->least_alone[best->customer] < best->value)
        try_new_route(best);
    /* Until violation has a price, a far route is better than one that cannot take the customer. */
    if (best->value == INFINITY || (!solution->priced && best->value > solution->dearest_route))
        try_all_routes(best, how == UNDER_RULES ? how : GENERAL);
}

static void fit_vehicles(const state *s)
{
    for (int i = 0; s->retype && i < s->changed_count; i++)
        if (s->changed[i]->size > 0)
            take_best_vehicle(s->run->solution, s->changed[i]);
}

/* Where routes are long, the nearest customers are on the same one. */
static int count_neighbors(const state *s)
{
    const ails_solution *solution = s->run->solution;
    int mean_size = solution->customer_count / (solution->route_count + 1);
    int least = s->how == UNDER_RULES ? 2 * s->neighbors : s->neighbors;
    int count = least > mean_size ? least : mean_size;
    return count < s->run->neighbor_count ? count : s->run->neighbor_count;
}

static void list_routes(state *s, const int *customers, int count)
{
    const ails_solution *solution = s->run->solution;
    s->turn++;
    s->changed_count = s->sample_count = 0;
    /* Customers that come from no removal try the routes that were built last. */
    bool removed = solution->ruined_count > 0;
    const ails_route *const *routes = removed ? solution->ruined : solution->changed;
    int last = (removed ? solution->ruined_count : solution->changed_count) - 1;
    for (int i = last; i >= 0 && i > last - LOOKED_AT && s->changed_count < LISTED; i--) {
        const ails_route *route = routes[i];
        if (route->open) {
            s->changed[s->changed_count++] = route;
            s->seen[route->index] = s->turn;
        }
    }
    double smallest = INFINITY;
    for (int i = 0; i < count; i++)
        smallest = solution->instance->demand[customers[i]] < smallest
                       ? solution->instance->demand[customers[i]]
                       : smallest;
    int places = s->far_places;
    int at = ails_random_below(s->run, solution->route_count);
    for (int i = 0;
         i < solution->route_count && i < LOOKED_AT && places > 0 && s->sample_count < LISTED;
         i++) {
        const ails_route *route = solution->routes[at];
        at = at + 1 < solution->route_count ? at + 1 : 0;
        bool roomy =
            (route->load + smallest <= route->capacity) & (s->seen[route->index] != s->turn);
        s->sample[s->sample_count] = route;
        s->sample_count += roomy;
        places -= roomy * (route->size <= s->whole ? route->size + 4 : 8);
    }
}

AILS_INLINE void insert_all(state *s, const int *customers, int count, double limit, pricing how)
{
    ails_solution *solution = s->run->solution;
    const ails_instance *instance = solution->instance;
    place_search best = {s->run, solution, (uint64_t)(int64_t)(s->blink * 4294967296.0),
                         .places = s->places};
    for (int i = 0; i < count && !ails_should_leave_out(s->run, i); i++) {
        best.customer = customers[i];
        best.demand = instance->demand[best.customer];
        best.row =
            how == BY_MATRIX || (how == UNDER_RULES && instance->matrix && instance->symmetric)
                ? instance->matrix + (size_t)best.customer * (size_t)instance->node_count
                : NULL;
        best.type = -1;
        best.value = limit - ails_value(solution);
        find_place(s, &best, how);
        if (best.type < 0)
            return;
        if (!best.route) {
            best.route = ails_open_route(solution, best.type);
            if (best.route && s->changed_count < LISTED)
                s->changed[s->changed_count++] = best.route;
        } else if (best.type != best.route->type) {
            ails_set_type(solution, best.route, best.type);
        }
        ails_insert(solution, best.customer, best.route, best.after);
    }
    fit_vehicles(s);
}

static int list_once(state *s, const ails_route *route, int count)
{
    if (!route || !route->open || s->seen[route->index] == s->turn)
        return count;
    s->seen[route->index] = s->turn;
    s->listed[count] = route;
    return count + 1;
}

/* Partners that are left out do not count. */
static int list_for_errand(void *opaque, int customer, int other, const ails_route *const **routes)
{
    state *s = opaque;
    const ails_solution *solution = s->run->solution;
    int count = 0;
    s->turn++;
    for (int i = solution->changed_count - 1; i >= 0 && i >= solution->changed_count - LISTED; i--)
        count = list_once(s, solution->changed[i], count);
    for (int end = customer; end >= 0; end = end == customer ? other : -1)
        for (int k = 0, left = 2 * s->neighbors; k < s->run->neighbor_count && left > 0; k++) {
            int partner = ails_partners(s->run, end)[k];
            count = list_once(s, solution->route_of[partner], count);
            left -= !solution->is_left_out[partner];
        }
    /* A far route would cost more than a small prize. */
    bool dear = !s->run->prize || s->run->prize[customer] > solution->dearest_route / 4;
    for (int i = 0; i < s->sample_count && dear; i++)
        count = list_once(s, s->sample[i], count);
    *routes = s->listed;
    return count;
}

static void insert_errands(state *s, const int *customers, int count, double limit)
{
    errands *e = &s->placer;
    e->list = list_for_errand;
    e->list_state = s;
    e->blink = (uint64_t)(int64_t)(s->blink * 4294967296.0);
    e->retype = s->retype;
    e->greed = ails_random_unit(s->run) < s->boldness ? pow(s->greed, ails_random_unit(s->run)) : 1;
    for (int i = 0; i < count; i++)
        if (ails_should_leave_out(s->run, i) || !place_errand(e, customers[i], limit))
            return;
    fit_vehicles(s);
}

static void insert(void *opaque, ails_run *run, int *customers, int count, double limit)
{
    state *s = opaque;
    bool shrinking = ails_random_unit(run) < s->shrink;
    if (shrinking)
        ails_close_empty_routes(run->solution);
    list_routes(s, customers, count);
    s->neighbor_count = count_neighbors(s);
    if (shrinking)
        fit_vehicles(s);
    order_customers(run, s->keys, customers, count);
    if (s->listed)
        insert_errands(s, customers, count, limit);
    else if (s->how == BY_MATRIX)
        insert_all(s, customers, count, limit, BY_MATRIX);
    else if (s->how == BY_COORDINATES)
        insert_all(s, customers, count, limit, BY_COORDINATES);
    else if (s->how == UNDER_RULES)
        insert_all(s, customers, count, limit, UNDER_RULES);
    else
        insert_all(s, customers, count, limit, GENERAL);
}

static const ails_insertion insertion = {.size = sizeof insertion, .insert = insert};
static const ails_component component = {
    .size = sizeof component,
    .name = "blink",
    .help = "Inserts each customer at its cheapest place, overlooking a few; may change or add "
            "vehicles.",
    .supports = AILS_FEATURES_2,
    .insertion = &insertion,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
