/* Clarke and Wright's savings, for a mixed fleet. The types take turns, the cheapest per unit of
 * capacity first: each joins the customers that are left into routes, and keeps the best of them.
 */
#include <ails/plugin.h>

#include <stdlib.h>
#include <string.h>

typedef struct state {
    int neighbors;
    double noise, shape;
    int long_route;
    ails_group *insertion;

    int64_t calls;
    int *scratch;
} state;

static const ails_parameter parameters[] = {
    {.name = "neighbors",
     .type = AILS_INTEGER,
     .offset = offsetof(state, neighbors),
     .initial = "40",
     .min = 1,
     .max = 1000000.0,
     .help = "how many near customers each may be joined to"},
    {.name = "noise",
     .type = AILS_REAL,
     .offset = offsetof(state, noise),
     .initial = "0.3",
     .min = 0,
     .max = 100,
     .help = "how much chance changes the order of the types, from the second call on"},
    {.name = "insertion",
     .type = AILS_GROUP,
     .offset = offsetof(state, insertion),
     .initial = "",
     .kind = AILS_INSERTION,
     .help = "the insertions to draw from; empty for the [search] list"},
    {.name = "shape",
     .type = AILS_REAL,
     .offset = offsetof(state, shape),
     .initial = "1.8",
     .min = 0,
     .max = 1e6,
     .help = "λ, the weight of the joining leg; later calls draw it between 1 and this"},
    {.name = "long-route",
     .type = AILS_INTEGER,
     .offset = offsetof(state, long_route),
     .initial = "25",
     .min = 1,
     .max = 1e9,
     .help = "with more routes than this, and more customers on each, routes are drawn out "
             "towards the depot"},
    {0}};

enum {
    RADIX_BITS = 11,
    RADIX = 1 << RADIX_BITS,
    IN_HASTE = 3 /* the neighbors that a customer tries once the run must stop */
};

typedef struct saving {
    float amount;
    int from, to;
} saving;

/* A route in the making. Both of its end customers hold its totals and know each other. */
typedef struct chain {
    int link[2]; /* the customers on either side, or -1; in driving order, if that matters */
    int far_end;
    double load, largest;
    double trip; /* to its farthest customer and back */
} chain;

typedef struct ranked {
    double key;
    int index;
} ranked;

typedef struct work {
    ails_run *run;
    saving *savings, *spare; /* the second is room for sorting */
    size_t saving_count;
    double shape, radial; /* Paessens's (1988) λ, and his μ over λ */
    bool listed;
    chain *chains;
    bool *taking_part;
    int *awaited; /* by customer: a later turn that was last seen to have a nearer depot */
    ranked *routes, *types;
} work;

static int by_target(const void *a, const void *b)
{
    return ((const saving *)a)->to - ((const saving *)b)->to;
}

/* The bits of a float that is not negative rise with it. */
static unsigned digit_of(const saving *s, int shift)
{
    uint32_t bits;
    memcpy(&bits, &s->amount, sizeof bits);
    return ~bits >> shift & (RADIX - 1);
}

/* The largest first, by a radix sort: there may be millions. False if the run must stop first. */
static bool sort_savings(work *w, bool may_stop)
{
    for (int shift = 0; shift < 32; shift += RADIX_BITS) {
        size_t starts[RADIX + 1] = {0};
        for (size_t i = 0; i < w->saving_count; i++)
            starts[digit_of(&w->savings[i], shift) + 1]++;
        for (int digit = 0; digit < RADIX; digit++)
            starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < w->saving_count; i++)
            w->spare[starts[digit_of(&w->savings[i], shift)]++] = w->savings[i];
        saving *sorted = w->spare;
        w->spare = w->savings;
        w->savings = sorted;
        if (may_stop && ails_should_stop(w->run))
            return false;
    }
    for (size_t first = 0, end; first < w->saving_count; first = end) {
        const saving *s = w->savings;
        for (end = first + 1; end < w->saving_count && s[end].amount == s[first].amount &&
                              s[end].from == s[first].from;)
            end++;
        if (end - first > 1)
            qsort(w->savings + first, end - first, sizeof *w->savings, by_target);
    }
    return true;
}

static int by_key(const void *a, const void *b)
{
    const ranked *x = a;
    const ranked *y = b;
    return x->key != y->key ? (x->key > y->key) - (x->key < y->key) : x->index - y->index;
}

/* With one depot the list serves every turn; with several, only the customers of this one. False if
 * the run must stop first, unless the list is short. */
static bool list_savings(work *w, int neighbors, int depot)
{
    const ails_instance *instance = w->run->instance;
    w->saving_count = 0;
    for (int from = 0; from < instance->customer_count; from++) {
        if (instance->depot_count > 1 ? !w->taking_part[from] : !!w->run->solution->route_of[from])
            continue;
        if (neighbors > IN_HASTE && ails_should_stop(w->run))
            return false;
        for (int k = 0; k < neighbors; k++) {
            int to = ails_neighbors(w->run, from)[k];
            double leg = ails_distance(instance, from, to);
            /* Where direction does not matter, a pair of mutual neighbors is listed once. */
            if (instance->symmetric && to < from &&
                leg < ails_distance(instance, to, ails_neighbors(w->run, to)[neighbors - 1]))
                continue;
            double back = ails_distance(instance, from, depot);
            double out = ails_distance(instance, depot, to);
            double amount = back + out - w->shape * (leg - w->radial * fabs(back - out));
            if (amount >= 0)
                w->savings[w->saving_count++] = (saving){(float)fmin(amount, 1e30), from, to};
        }
    }
    return sort_savings(w, neighbors > IN_HASTE);
}

static void join(work *w, const saving *s, double capacity)
{
    bool any_way = w->run->instance->symmetric;
    chain *a = &w->chains[s->from];
    chain *b = &w->chains[s->to];
    int a_side = a->link[1] < 0 ? 1 : any_way && a->link[0] < 0 ? 0 : -1;
    int b_side = b->link[0] < 0 ? 0 : any_way && b->link[1] < 0 ? 1 : -1;
    if (a_side < 0 || b_side < 0 || a->far_end == s->to || a->load + b->load > capacity ||
        !w->taking_part[s->from] || !w->taking_part[s->to])
        return;
    a->link[a_side] = s->to;
    b->link[b_side] = s->from;
    chain whole = {.load = a->load + b->load,
                   .largest = fmax(a->largest, b->largest),
                   .trip = fmax(a->trip, b->trip)};
    int ends[] = {a->far_end, b->far_end};
    for (int i = 0; i < 2; i++) {
        chain *end = &w->chains[ends[i]];
        *end = (chain){
            {end->link[0], end->link[1]}, ends[1 - i], whole.load, whole.largest, whole.trip};
    }
}

static double total_demand(const ails_instance *instance)
{
    double demand = 0;
    for (int c = 0; c < instance->customer_count; c++)
        demand += instance->demand[c];
    return demand;
}

static double round_trip(const ails_instance *instance, int type, int customer)
{
    int depot = instance->types[type]->start;
    return ails_distance(instance, depot, customer) + ails_distance(instance, customer, depot);
}

/* A customer waits for a later turn if that has a nearer depot. Savings knows nothing of supplied
 * stops, so vehicles that make any are left to the insertion. */
static bool takes_part(const work *w, int turn, int customer)
{
    const ails_solution *solution = w->run->solution;
    const ails_instance *instance = w->run->instance;
    double demand = instance->demand[customer];
    int type = w->types[turn].index;
    if (demand > solution->capacity[type] || ails_is_supplied(instance, customer) ||
        *w->run->supplied[type] >= 0)
        return false;
    if (instance->depot_count == 1)
        return true;
    double trip = round_trip(instance, type, customer);
    int *awaited = &w->awaited[customer];
    if (*awaited > turn && round_trip(instance, w->types[*awaited].index, customer) < trip)
        return false;
    for (int later = turn + 1; later < instance->type_count; later++) {
        int other = w->types[later].index;
        if (demand <= solution->capacity[other] && round_trip(instance, other, customer) < trip) {
            *awaited = later;
            return false;
        }
    }
    return true;
}

/* What a route saves against the next type, which would need a share of a vehicle for its load. So
 * the type that carries most cheaply gets the full routes far out. */
static double advantage(const work *w, int turn, const chain *route)
{
    const ails_solution *solution = w->run->solution;
    if (turn + 1 == w->run->instance->type_count)
        return route->load;
    int own = w->types[turn].index, next = w->types[turn + 1].index;
    double room = solution->capacity[next];
    return route->load / fmax(room, 1e-9) * ails_route_cost(solution, next, route->trip, room, 1) -
           ails_route_cost(solution, own, route->trip, route->load, 1);
}

/* Those that no later type could serve come first. */
static int rank_routes(work *w, int turn)
{
    const ails_solution *solution = w->run->solution;
    double later_capacity = 0;
    for (int later = turn + 1; later < w->run->instance->type_count; later++)
        later_capacity = fmax(later_capacity, solution->capacity[w->types[later].index]);
    int count = 0;
    for (int c = 0; c < w->run->instance->customer_count; c++) {
        const chain *end = &w->chains[c];
        bool first = w->run->instance->symmetric
                         ? (end->link[0] < 0 || end->link[1] < 0) && c <= end->far_end
                         : end->link[0] < 0;
        if (w->taking_part[c] && first)
            w->routes[count++] = (ranked){
                end->largest > later_capacity ? -1e30 * end->load : -advantage(w, turn, end), c};
    }
    qsort(w->routes, (size_t)count, sizeof *w->routes, by_key);
    return count;
}

/* A customer is left for the insertion if it would break a rule at the end of the route, or add
 * more to its surcharge than it would have on a route of its own. */
static bool suits_end(const ails_solution *solution, const ails_route *route, int customer)
{
    ails_toll toll = ails_insertion_toll(solution, route, route->size, customer, route->type);
    return toll.excess == 0 &&
           (toll.surcharge == 0 ||
            toll.surcharge <=
                route->surcharge +
                    ails_insertion_toll(solution, NULL, 0, customer, route->type).surcharge);
}

static void build_route(work *w, int type, int first)
{
    ails_solution *solution = w->run->solution;
    const ails_route *route = ails_open_route(solution, type);
    for (int c = first, previous = -1; route && c >= 0;) {
        if (suits_end(solution, route, c))
            ails_insert(solution, c, route, route->size);
        int next = w->chains[c].link[w->chains[c].link[0] == previous];
        previous = c;
        c = next;
    }
    ails_close_empty_routes(solution);
}

static void take_turn(work *w, int turn, int neighbors)
{
    const ails_solution *solution = w->run->solution;
    const ails_instance *instance = w->run->instance;
    int type = w->types[turn].index;
    if (solution->idle[type] == 0)
        return;
    for (int c = 0; c < instance->customer_count; c++) {
        w->taking_part[c] = false;
        w->chains[c] = (chain){
            {-1, -1}, c, instance->demand[c], instance->demand[c], round_trip(instance, type, c)};
    }
    for (int i = 0; i < solution->unassigned_count; i++)
        w->taking_part[solution->unassigned[i]] = takes_part(w, turn, solution->unassigned[i]);
    int depot = instance->types[type]->start;
    if ((!w->listed || instance->depot_count > 1) && !list_savings(w, neighbors, depot))
        list_savings(w, neighbors < IN_HASTE ? neighbors : IN_HASTE, depot);
    w->listed = true;
    for (size_t i = 0; i < w->saving_count; i++)
        join(w, &w->savings[i], solution->capacity[type]);
    int count = rank_routes(w, turn);
    for (int i = 0; i < count && solution->idle[type] > 0; i++)
        build_route(w, type, w->routes[i].index);
}

static void rank_types(work *w, double noise)
{
    const ails_solution *solution = w->run->solution;
    const ails_instance *instance = w->run->instance;
    double trip = 0;
    double demand = total_demand(instance);
    for (int c = 0; c < instance->customer_count; c++)
        trip += round_trip(instance, 0, c) / instance->customer_count;
    for (int t = 0; t < instance->type_count; t++) {
        double load = fmin(solution->capacity[t], demand);
        double stops =
            demand > 0 ? ceil(instance->customer_count * load / demand) : instance->customer_count;
        double cost = ails_route_cost(solution, t, trip + 0.6 * stops * w->run->typical_leg, load,
                                      (int)fmax(1, stops));
        w->types[t] = (ranked){cost / fmax(load, 1e-9) * (1 + noise * ails_random_unit(w->run)), t};
    }
    qsort(w->types, (size_t)instance->type_count, sizeof *w->types, by_key);
}

/* Savings gives round routes. Long ones are better narrow, along the way to the depot, and a search
 * is slow to make them so. A leg on that way is therefore discounted. */
static void draw_out(work *w, int long_route)
{
    const ails_instance *instance = w->run->instance;
    double routes = fmax(1, total_demand(instance) / w->run->solution->capacity[w->types[0].index]);
    double stretch = fmin(fmax(fmin(routes, instance->customer_count / routes) / long_route, 1), 5);
    w->shape *= stretch;
    w->radial = 1 - 1 / (stretch * stretch);
}

static ails_step construct(void *opaque, ails_run *run)
{
    state *s = opaque;
    size_t n = (size_t)run->instance->customer_count;
    int neighbors = s->neighbors < run->neighbor_count ? s->neighbors : run->neighbor_count;
    work w = {.run = run,
              .shape = s->calls ? 1 + (s->shape - 1) * ails_random_unit(run) : s->shape,
              .savings = calloc(n * (size_t)neighbors + 1, sizeof(saving)),
              .spare = calloc(n * (size_t)neighbors + 1, sizeof(saving)),
              .chains = calloc(n, sizeof(chain)),
              .taking_part = calloc(n, sizeof(bool)),
              .awaited = calloc(n, sizeof(int)),
              .routes = calloc(n, sizeof(ranked)),
              .types = calloc((size_t)run->instance->type_count, sizeof(ranked))};
    if (w.savings && w.spare && w.chains && w.taking_part && w.awaited && w.routes && w.types) {
        rank_types(&w, s->calls++ ? s->noise : 0);
        draw_out(&w, s->long_route);
        for (int turn = 0; turn < run->instance->type_count && run->solution->unassigned_count > 0;
             turn++)
            take_turn(&w, turn, neighbors);
    } else {
        ails_fail(run, "out of memory");
    }
    free(w.savings);
    free(w.spare);
    free(w.chains);
    free(w.taking_part);
    free(w.awaited);
    free(w.routes);
    free(w.types);
    ails_insert_unassigned(run, ails_pick(run, s->insertion), s->scratch);
    return AILS_CONTINUE;
}

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->scratch = ails_allocate_customers(run);
    return s->scratch && ails_require(run, s->insertion, "insertion");
}

static const ails_stage stage = {.size = sizeof stage, .run = construct, .role = AILS_CONSTRUCT};
static const ails_component component = {
    .size = sizeof component,
    .name = "savings",
    .help = "Builds routes for the unassigned customers by savings, and inserts what is left over.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
