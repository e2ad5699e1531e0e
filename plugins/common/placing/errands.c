#include "errands.h"
#include "places.h"

/* With more routes than this, only those that are listed are tried for a new trip. */
enum {
    FEW_ROUTES = 32
};

/* A search for the place of one stop or two. */
typedef struct errand {
    place_search best;
    int delivery; /* of the customer, or -1 */
    pricing how;

    /* The best place has two stops if its value is `double_value`. */
    double double_value;
    int first, second, later;
} errand;

bool start_errands(errands *e, ails_run *run)
{
    const ails_instance *instance = run->instance;
    size_t room = (size_t)instance->customer_count + 2;
    *e = (errands){
        run,
        {ails_allocate(run, room, sizeof(ails_slot)), ails_allocate(run, room, sizeof(ails_slot))},
        ails_allocate(run, (size_t)instance->depot_count, sizeof(int)),
        .greed = 1};
    int first = ails_real_customers(instance);
    for (int node = first; e->reloads && node < instance->customer_count; node++)
        if (node == first || ails_node_place(instance, node) != ails_node_place(instance, node - 1))
            e->reloads[e->reload_depots++] = node;
    return e->places[0] && e->places[1] && e->reloads;
}

/* At one of the depots that have any; or -1. */
static int spare_reload(errands *e, int depot)
{
    const ails_solution *solution = e->run->solution;
    int spare = solution->is_left_out[e->reloads[depot]]
                    ? e->reloads[depot]
                    : ails_spare_reload(solution, e->reloads[depot]);
    return spare < 0 ? -1 : (e->reloads[depot] = spare);
}

/* ---- Two stops at once ---- */

/* What they add to the value, tolls aside. */
AILS_INLINE double rise(const place_search *best, const ails_route *route, vehicle_option t,
                        double detour)
{
    const ails_solution *solution = best->solution;
    if (solution->linear)
        return t.base + solution->rate[t.type] * detour;
    double load = route->load + best->demand;
    return t.base +
           ails_model_cost(solution, t.type, route->distance + detour, load, route->size + 2) -
           ails_model_cost(solution, t.type, route->distance, load, route->size + 1);
}

typedef struct double_place {
    int after, first, later, second;
} double_place;

static void try_double(errand *s, const ails_route *route, int type, double_place at, double value)
{
    const ails_solution *solution = s->best.solution;
    ails_toll toll = ails_pair_toll(solution, route, at.after, at.first, at.later, at.second, type);
    value += toll.surcharge + solution->price * toll.excess;
    if (value < s->best.value && take_place(&s->best, route, at.after, type, value)) {
        s->double_value = value;
        s->first = at.first;
        s->second = at.second;
        s->later = at.later;
    }
}

/* Lists the places of one end that could be part of a better place for both, in the route's order.
 * Their values become what it would add to the route's toll. */
static int list_ends(const errand *s, int customer, const ails_route *route, vehicle_option t,
                     ails_slot *places)
{
    const place_search *best = &s->best;
    const ails_instance *instance = best->solution->instance;
    double present = present_toll(best, route), limit = best->value - present;
    int count = 0;
    for (int p = 0; p <= route->size; p++) {
        const ails_stop *stop = route->stops + p;
        double there = instance->symmetric ? ails_distance(instance, customer, stop->node)
                                           : ails_distance(instance, stop->node, customer);
        double back = ails_distance(instance, customer, stop[1].node);
        places[count] = (ails_slot){p, -present, there, back};
        count += rise(best, route, t, there + back - stop->leg) < limit;
    }
    ails_bound_places(best->solution, route, customer, t.type, places, count, INFINITY);
    int kept = 0;
    for (ails_slot *place = places; place < places + count; place++) {
        double detour = place->there + place->back - route->stops[place->after].leg;
        place->value = place->value > 0 ? place->value : 0;
        places[kept] = *place;
        kept += rise(best, route, t, detour) + place->value < limit;
    }
    return kept;
}

/* Adds each place's detour to its value, and sorts them by that. */
static void rank_ends(const errand *s, const ails_route *route, vehicle_option t, ails_slot *places,
                      int count)
{
    double flat = rise(&s->best, route, t, 0);
    for (int i = 0; i < count; i++) {
        ails_slot place = places[i];
        place.there += place.back - route->stops[place.after].leg;
        place.value += rise(&s->best, route, t, place.there) - flat;
        int at = i;
        for (; at > 0 && places[at - 1].value > place.value; at--)
            places[at] = places[at - 1];
        places[at] = place;
    }
}

/* Each end alone bounds what both would cost, so only the most promising pairs are priced. */
static void try_shipment(const errands *e, errand *s, const ails_route *route, vehicle_option t)
{
    const place_search *best = &s->best;
    ails_slot *pickups = e->places[0], *deliveries = e->places[1];
    int p_count = list_ends(s, best->customer, route, t, pickups);
    int d_count = p_count ? list_ends(s, s->delivery, route, t, deliveries) : 0;
    double present = present_toll(best, route);
    double between = ails_distance(best->solution->instance, best->customer, s->delivery);
    for (const ails_slot *p = pickups, *d = deliveries;
         p < pickups + p_count && d < deliveries + d_count;) {
        if (p->after == d->after) {
            double value =
                rise(best, route, t, p->there + between + d->back - route->stops[p->after].leg);
            if (value + present + fmax(p->value, d->value) < best->value)
                try_double(s, route, t.type,
                           (double_place){p->after, best->customer, p->after, s->delivery}, value);
        }
        *(p->after < d->after ? &p : &d) += 1;
    }
    rank_ends(s, route, t, pickups, d_count ? p_count : 0);
    rank_ends(s, route, t, deliveries, d_count);
    double flat = rise(best, route, t, 0) + present;
    for (const ails_slot *p = pickups; d_count && p < pickups + p_count; p++)
        for (const ails_slot *d = deliveries;
             d < deliveries + d_count && flat + p->value + d->value < best->value; d++)
            if (d->after > p->after)
                try_double(s, route, t.type,
                           (double_place){p->after, best->customer, d->after, s->delivery},
                           rise(best, route, t, p->there + d->there));
}

static void try_shipment_alone(errand *s)
{
    const ails_solution *solution = s->best.solution;
    const ails_instance *instance = solution->instance;
    int pickup = s->best.customer;
    for (int t = 0; t < instance->type_count; t++) {
        double distance = ails_distance(instance, instance->types[t]->start, pickup) +
                          ails_distance(instance, pickup, s->delivery) +
                          ails_distance(instance, s->delivery, instance->types[t]->end);
        double value = ails_route_cost(solution, t, distance, s->best.demand, 2) +
                       solution->price * ails_overload(s->best.demand, solution->capacity[t]);
        if (solution->idle[t] > 0 && value < s->best.value)
            try_double(s, NULL, t, (double_place){0, pickup, 0, s->delivery}, value);
    }
}

/* The customer begins a trip or ends one, with a new reload. No trip is left empty. */
static void try_with_reload(errand *s, const ails_route *route, int reload)
{
    const place_search *best = &s->best;
    const ails_instance *instance = best->solution->instance;
    int customer = best->customer, real = ails_real_customers(instance);
    vehicle_option t = own_vehicle(best, route, s->how);
    double out = ails_distance(instance, reload, customer),
           in = ails_distance(instance, customer, reload);
    double present = present_toll(best, route);
    for (int p = 0; p <= route->size && route->size > 0; p++) {
        const ails_stop *stop = route->stops + p;
        double value = rise(best, route, t,
                            ails_distance(instance, stop->node, reload) + out +
                                ails_distance(instance, customer, stop[1].node) - stop->leg);
        if (value + present < best->value && stop->node < real)
            try_double(s, route, t.type, (double_place){p, reload, p, customer}, value);
        value = rise(best, route, t,
                     ails_distance(instance, stop->node, customer) + in +
                         ails_distance(instance, reload, stop[1].node) - stop->leg);
        if (value + present < best->value && stop[1].node < real && (p == 0 || stop->node < real))
            try_double(s, route, t.type, (double_place){p, customer, p, reload}, value);
    }
}

/* ---- The search ---- */

static void try_routes(const errands *e, errand *s, const ails_route *const *routes, int count)
{
    place_search *best = &s->best;
    for (int i = 0; i < count; i++) {
        const ails_route *route = routes[i];
        vehicle_option t = own_vehicle(best, route, s->how);
        if (e->retype && route->load + best->demand > route->capacity)
            t = with_larger_vehicle(best, route, t);
        if (hopeless(best, route, t.base, GENERAL))
            continue;
        if (s->delivery >= 0)
            try_shipment(e, s, route, t);
        else if (s->how == UNDER_RULES)
            try_under_rules(best, route, t);
        else
            try_whole_route(best, route, t, GENERAL);
    }
}

static void try_reloads(errands *e, errand *s, const ails_route *const *routes, int count)
{
    for (int depot = 0; depot < e->reload_depots && s->delivery < 0 && count > 0; depot++) {
        int reload = spare_reload(e, depot);
        /* A reload seldom beats a place that costs less than the way to the depot. */
        if (reload >= 0 && s->best.type >= 0 && !s->best.solution->surcharged &&
            s->best.value < s->best.solution->rate[s->best.type] *
                                ails_distance(e->run->instance, reload, s->best.customer) &&
            ails_random_below(e->run, 16))
            continue;
        /* A new trip costs the same on any route, so the first to be tried must vary. */
        for (int i = 0, at = ails_random_below(e->run, count); reload >= 0 && i < count; i++)
            try_with_reload(s, routes[(at + i) % count], reload);
    }
}

static void try_anywhere(errands *e, errand *s)
{
    place_search *best = &s->best;
    const ails_solution *solution = best->solution;
    const ails_route *const *routes = solution->routes;
    int count = e->list ? e->list(e->list_state, best->customer, s->delivery, &routes)
                        : solution->route_count;
    try_routes(e, s, routes, count);
    if (s->delivery >= 0)
        try_shipment_alone(s);
    else
        try_new_route(best);
    /* A far route is better than a broken rule that has no price, or a prize that only ranks. */
    bool desperate = (!solution->priced || best->type < 0) && best->value > solution->dearest_route;
    if (desperate && e->list)
        try_routes(e, s, solution->routes, solution->route_count);
    if (desperate || solution->route_count <= FEW_ROUTES)
        try_reloads(e, s, solution->routes, solution->route_count);
    else
        try_reloads(e, s, routes, count);
}

static bool is_unassigned(const ails_solution *solution, int customer)
{
    bool listed = !solution->focused;
    for (int i = 0; !listed && i < solution->unassigned_count; i++)
        listed = solution->unassigned[i] == customer;
    return listed && !solution->route_of[customer] && !solution->is_left_out[customer];
}

/* Unassigns the other end too, unless it is on a frozen route. */
static errand begin_errand(const errands *e, int customer)
{
    ails_run *run = e->run;
    ails_solution *solution = run->solution;
    const ails_instance *instance = run->instance;
    int other = ails_other_end(run, customer);
    if (other >= 0 && solution->route_of[other])
        ails_remove(solution, &other, 1);
    else if (other >= 0 && solution->is_left_out[other])
        ails_recall(solution, other);
    else if (other >= 0 && !is_unassigned(solution, other))
        other = -1;
    int first = other >= 0 && run->pickup_of[customer] >= 0 ? other : customer;
    bool rowed = instance->matrix && instance->symmetric;
    return (errand){{run, solution, e->blink, first,
                     instance->demand[customer] + (other >= 0 ? instance->demand[other] : 0),
                     rowed ? instance->matrix + (size_t)first * (size_t)instance->node_count : NULL,
                     e->places[0], .type = -1, .value = INFINITY},
                    other >= 0 ? run->delivery_of[first] : -1,
                    solution->linear && solution->constraint_count ? UNDER_RULES : GENERAL,
                    NAN};
}

static void insert_stop(ails_solution *solution, int customer, const ails_route *route, int after)
{
    if (solution->is_left_out[customer])
        ails_recall(solution, customer);
    ails_insert(solution, customer, route, after);
}

static void take_best(ails_solution *solution, const errand *s)
{
    const place_search *best = &s->best;
    const ails_route *route = best->route ? best->route : ails_open_route(solution, best->type);
    if (!route || !ails_set_type(solution, route, best->type))
        return;
    bool both = best->value == s->double_value;
    insert_stop(solution, both ? s->first : best->customer, route, best->after);
    if (both)
        insert_stop(solution, s->second, route, s->later + 1);
}

bool place_errand(errands *e, int customer, double limit)
{
    ails_solution *solution = e->run->solution;
    const double *prizes = e->run->prize;
    if (solution->route_of[customer] || solution->is_left_out[customer] ||
        (ails_is_reload(solution->instance, customer) && ails_leave_out(solution, customer)))
        return true;
    errand s = begin_errand(e, customer);
    int first = s.best.customer;
    double prize = prizes && solution->customer_count > 1 + (s.delivery >= 0)
                       ? prizes[first] + (s.delivery >= 0 ? prizes[s.delivery] : 0)
                       : INFINITY;
    prize *= 1 + solution->lure;
    double allowed = limit - ails_value(solution);
    s.best.value = fmin(allowed, e->greed * prize);
    try_anywhere(e, &s);
    if (s.best.type >= 0)
        take_best(solution, &s);
    else if (prize < allowed)
        return ails_leave_out(solution, first) &&
               (s.delivery < 0 || ails_leave_out(solution, s.delivery));
    return s.best.type >= 0;
}

void place_on_route(errands *e, int customer, const ails_route *route)
{
    errand s = begin_errand(e, customer);
    try_routes(e, &s, &route, 1);
    if (s.best.type >= 0)
        take_best(e->run->solution, &s);
}

void add_reloads(errands *e, const ails_route *route)
{
    ails_solution *solution = e->run->solution;
    for (bool added = true; added && route->violation > 0;) {
        place_search best = {
            e->run,     solution,
            e->blink,   .places = e->places[0],
            .type = -1, .value = -AILS_VIOLATION_ROUNDING * ails_route_value(solution, route)};
        int chosen = -1;
        for (int depot = 0; depot < e->reload_depots; depot++) {
            double before = best.value;
            if ((best.customer = spare_reload(e, depot)) < 0)
                continue;
            vehicle_option t = own_vehicle(&best, route, GENERAL);
            int count = list_short_detours(&best, route, t, best.value);
            for (ails_slot *place = best.places; !solution->linear && place < best.places + count;
                 place++)
                place->value = rise(&best, route, t,
                                    place->there + place->back - route->stops[place->after].leg);
            ails_price_places(solution, route, best.customer, t.type, best.places, count,
                              best.value);
            for (const ails_slot *place = best.places; place < best.places + count; place++)
                if (place->value < best.value)
                    take_place(&best, route, place->after, t.type, place->value);
            chosen = best.value < before ? best.customer : chosen;
        }
        if ((added = chosen >= 0))
            insert_stop(solution, chosen, route, best.after);
    }
}

void serve_anywhere(void *state, ails_run *run, int customer)
{
    errands *e = state;
    if (run->solution->is_left_out[customer])
        ails_recall(run->solution, customer);
    e->greed = INFINITY;
    place_errand(e, customer, INFINITY);
}
