/* Greedy insertion with blinks (Christiaens and Vanden Berghe 2020), for a mixed fleet: a customer
 * may overload a route at the going price, give it a larger vehicle, or open a new one. */
#include "../vehicle-choice.h"

#include <stdlib.h>

enum {
    FEW = 64,
    ROOMY = 12
};

typedef struct note {
    uint64_t seen;  /* the turn in which the route was dealt with */
    uint64_t stamp; /* of the route, when `upgrade` was found */
    double upgrade;
} note;

typedef struct keyed {
    double key;
    int customer;
} keyed;

typedef struct state {
    double blink, shrink;
    bool retype;
    int whole, few_routes;

    ails_run *run;
    uint64_t blink_bits;
    note *notes; /* by route */
    keyed *keys;
    uint64_t turn; /* counts customers */
    const ails_route *roomy[ROOMY];
    int roomy_count;
    bool upgrading, long_routes;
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
     .initial = "0.3",
     .min = 0,
     .max = 1,
     .help =
         "the probability that routes give up spare capacity before the insertion, not after it"},
    {.name = "whole",
     .type = AILS_INTEGER,
     .offset = offsetof(state, whole),
     .initial = "40",
     .min = 0,
     .max = 1000000.0,
     .help = "x"},
    {.name = "few-routes",
     .type = AILS_INTEGER,
     .offset = offsetof(state, few_routes),
     .initial = "20",
     .min = 0,
     .max = 1000000.0,
     .help = "x"},
    {0}};

/* The best place so far for one customer. A NULL route is a new one. */
typedef struct choice {
    int customer;
    double demand;
    const ails_route *route;
    int after, type;
    double value;
} choice;

/* What taking the customer costs a route before any detour. */
typedef struct terms {
    int type;
    double base;
} terms;

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->notes = ails_allocate(run, (size_t)run->solution->route_limit, sizeof *s->notes);
    s->keys = ails_allocate(run, (size_t)run->instance->customer_count, sizeof *s->keys);
    s->run = run;
    s->blink_bits = (uint64_t)(s->blink * 4294967296.0);
    return s->notes && s->keys;
}

AILS_INLINE bool blinks(const state *s)
{
    return (ails_random_bits(s->run) >> 32) < s->blink_bits;
}

AILS_INLINE double base_cost(const ails_solution *solution, const ails_route *route, int type,
                             double demand)
{
    double load = route->load + demand;
    return ails_route_cost(solution, type, route->distance, load, route->size + 1) - route->cost +
           solution->price * (ails_overload(load, solution->capacity[type]) - route->violation);
}

/* The least that any larger vehicle adds to the route's cost. */
static double cheapest_upgrade(const ails_solution *solution, const ails_route *route)
{
    double least = INFINITY;
    for (int t = 0; t < solution->instance->type_count; t++) {
        double cost = ails_route_cost(solution, t, route->distance, route->load, route->size);
        least = solution->capacity[t] > route->capacity && cost < least ? cost : least;
    }
    return least - route->cost;
}

static terms with_upgrade(const ails_solution *solution, const ails_route *route, double demand,
                          terms best)
{
    for (int t = 0; t < solution->instance->type_count; t++) {
        if (solution->capacity[t] <= route->capacity || solution->idle[t] == 0)
            continue;
        double base = base_cost(solution, route, t, demand);
        if (base < best.base && shares_depots(route, solution->instance->types[t]))
            best = (terms){t, base};
    }
    return best;
}

AILS_INLINE terms terms_of(const state *s, const ails_solution *solution, const ails_route *route,
                           const choice *c)
{
    double overload = ails_overload(route->load + c->demand, route->capacity);
    terms own = {route->type, solution->price * (overload - route->violation)};
    if (!solution->linear)
        own.base = base_cost(solution, route, route->type, c->demand) -
                   (route->size ? 0 : route->fixed_cost);
    if (!s->upgrading || overload == 0)
        return own;
    note *n = &s->notes[route->index];
    if (n->stamp != route->stamp)
        *n = (note){n->seen, route->stamp, cheapest_upgrade(solution, route)};
    double least = n->upgrade - solution->price * route->violation;
    return least < own.base && least < c->value ? with_upgrade(solution, route, c->demand, own)
                                                : own;
}

/* Serves any cost model and constraints. */
AILS_INLINE void try_place(const state *s, const ails_route *route, int after, terms t, choice *c)
{
    const ails_solution *solution = s->run->solution;
    double detour = ails_detour(solution->instance, route->stops + after, c->customer);
    double value = t.base + solution->rate[t.type] * detour;
    if (!solution->linear) {
        double load = route->load + c->demand;
        value = t.base +
                ails_model_cost(solution, t.type, route->distance + detour, load, route->size + 1) -
                ails_model_cost(solution, t.type, route->distance, load, route->size + 1);
    }
    if (solution->constraint_count) {
        /* One more visit seldom lessens an excess, so the present one serves as a bound. */
        if (value - solution->price * ails_reorder_violation(route) >= c->value)
            return;
        value +=
            solution->price * ails_insertion_excess(solution, route, after, c->customer, t.type);
    }
    if (value < c->value && !(c->value < INFINITY && blinks(s)))
        *c = (choice){c->customer, c->demand, route, after, t.type, value};
}

/* The plain case: one distance for each place, and no branch. */
AILS_INLINE int shortest_detour(const ails_instance *instance, const ails_route *route,
                                int customer, double *detour)
{
    const ails_stop *stops = route->stops;
    double before = ails_distance(instance, customer, stops[0].node);
    double least = INFINITY;
    int place = 0;
    for (int p = 0; p <= route->size; p++) {
        double after = ails_distance(instance, customer, stops[p + 1].node);
        double length = before + after - stops[p].leg;
        place = length < least ? p : place;
        least = length < least ? length : least;
        before = after;
    }
    *detour = least;
    return place;
}

static void scan_route(const state *s, const ails_route *route, terms t, choice *c)
{
    const ails_solution *solution = s->run->solution;
    if (solution->linear && solution->instance->symmetric) {
        double detour = 0;
        int after = shortest_detour(solution->instance, route, c->customer, &detour);
        double value = t.base + solution->rate[t.type] * detour;
        if (value >= c->value)
            return;
        if (solution->constraint_count) {
            try_place(s, route, after, t, c);
        } else if (!blinks(s)) {
            *c = (choice){c->customer, c->demand, route, after, t.type, value};
            return;
        }
        for (int p = 0; p <= route->size; p++)
            if (p != after)
                try_place(s, route, p, t, c);
        return;
    }
    for (int p = 0; p <= route->size; p++)
        try_place(s, route, p, t, c);
}

/* A short route is tried whole and once. A long one is tried beside `position` alone, or at its
 * ends if that is 0. */
AILS_INLINE void try_route(const state *s, const ails_route *route, int position, choice *c)
{
    note *n = &s->notes[route->index];
    if (n->seen == s->turn)
        return;
    terms t = terms_of(s, s->run->solution, route, c);
    if (t.base >= c->value || route->size <= s->whole)
        n->seen = s->turn;
    if (t.base >= c->value)
        return;
    if (route->size <= s->whole) {
        scan_route(s, route, t, c);
    } else {
        try_place(s, route, position, t, c);
        try_place(s, route, position ? position - 1 : route->size, t, c);
    }
}

static void try_new_route(const state *s, choice *c)
{
    const ails_solution *solution = s->run->solution;
    const ails_instance *instance = solution->instance;
    for (int t = 0; t < instance->type_count; t++) {
        if (solution->idle[t] == 0 || (solution->linear && solution->fixed_cost[t] >= c->value))
            continue;
        double distance = ails_distance(instance, instance->types[t]->start, c->customer) +
                          ails_distance(instance, c->customer, instance->types[t]->end);
        double value = ails_route_cost(solution, t, distance, c->demand, 1) +
                       solution->price * ails_overload(c->demand, solution->capacity[t]);
        if (value < c->value && solution->constraint_count)
            value += solution->price * ails_insertion_excess(solution, NULL, 0, c->customer, t);
        if (value < c->value)
            *c = (choice){c->customer, c->demand, NULL, 0, t, value};
    }
}

static choice choose_place(state *s, int customer)
{
    const ails_run *run = s->run;
    const ails_solution *solution = run->solution;
    choice c = {customer, run->instance->demand[customer], .value = INFINITY};
    s->turn++;
    /* The routes that just lost customers have room, and so give a good bound for the others. */
    for (int i = 0; i < s->roomy_count; i++)
        try_route(s, s->roomy[i], 0, &c);
    bool all = solution->route_count <= s->few_routes;
    for (int i = 0; all && i < solution->route_count; i++)
        try_route(s, solution->routes[i], 0, &c);
    const int *neighbors = ails_neighbors(run, customer);
    for (int k = 0, last = all && !s->long_routes ? 0 : run->granularity; k < last; k++) {
        const ails_route *route = solution->route_of[neighbors[k]];
        if (route)
            try_route(s, route, solution->position[neighbors[k]], &c);
    }
    try_new_route(s, &c);
    /* Until violation has a price, a far route is better than one that cannot take the customer. */
    bool stuck = c.value == INFINITY || (!solution->priced && c.value > 1e-3 * solution->price);
    for (int i = 0; stuck && i < solution->route_count; i++)
        try_route(s, solution->routes[i], 0, &c);
    return c;
}

static int by_key(const void *a, const void *b)
{
    const keyed *x = a;
    const keyed *y = b;
    return x->key != y->key ? (x->key > y->key) - (x->key < y->key) : x->customer - y->customer;
}

/* At random, by demand, far from the depot first or near first, weighted 4:4:2:1. */
static void order(const state *s, int *customers, int count)
{
    const ails_instance *instance = s->run->instance;
    int draw = s->run->solution->route_count == 0 ? 4 : ails_random_below(s->run, 11);
    if (draw < 4)
        return;
    for (int i = 0; i < count; i++) {
        int customer = customers[i];
        double home = ails_distance(instance, customer, instance->customer_count);
        keyed item = {draw < 8 ? -instance->demand[customer] : draw < 10 ? -home : home, customer};
        int j = i;
        for (; count <= FEW && j > 0 && s->keys[j - 1].key > item.key; j--)
            s->keys[j] = s->keys[j - 1];
        s->keys[j] = item;
    }
    if (count > FEW)
        qsort(s->keys, (size_t)count, sizeof *s->keys, by_key);
    for (int i = 0; i < count; i++)
        customers[i] = s->keys[i].customer;
}

static void fit_vehicles(const state *s)
{
    for (int i = 0; i < s->roomy_count; i++)
        if (s->roomy[i]->size > 0)
            take_best_vehicle(s->run->solution, s->roomy[i]);
}

static void note_roomy_routes(state *s, const int *customers, int count)
{
    const ails_solution *solution = s->run->solution;
    (void)customers;
    (void)count;
    s->roomy_count = 0;
    s->long_routes = solution->customer_count > s->whole / 2 * solution->route_count;
    for (int i = solution->changed_count - 1; i >= 0 && s->roomy_count < ROOMY; i--) {
        const ails_route *route = solution->changed[i];
        if (route->open)
            s->roomy[s->roomy_count++] = route;
        s->long_routes |= route->size > s->whole;
    }
}

static void insert(void *opaque, ails_run *run, int *customers, int count, double limit)
{
    state *s = opaque;
    ails_solution *solution = run->solution;
    bool mixed = s->retype && run->instance->type_count > 1;
    bool shrinking = s->retype && ails_random_unit(run) < s->shrink;
    s->upgrading = mixed;
    if (shrinking)
        ails_close_empty_routes(solution);
    note_roomy_routes(s, customers, count);
    if (shrinking && mixed)
        fit_vehicles(s);
    order(s, customers, count);
    for (int i = 0; i < count; i++) {
        choice c = choose_place(s, customers[i]);
        if (c.value == INFINITY || ails_value(solution) + c.value > limit)
            return;
        if (!c.route)
            c.route = ails_open_route(solution, c.type);
        else if (c.type != c.route->type)
            ails_set_type(solution, c.route, c.type);
        ails_insert(solution, c.customer, c.route, c.after);
    }
    if (mixed)
        fit_vehicles(s);
}

static const ails_insertion insertion = {.size = sizeof insertion, .insert = insert};
static const ails_component component = {
    .size = sizeof component,
    .name = "blink",
    .help = "Inserts each customer at its cheapest place, overlooking a few; may change or add "
            "vehicles.",
    .supports = AILS_ALL_FEATURES,
    .insertion = &insertion,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
