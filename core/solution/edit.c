/* The changes to a route, each leaving its sums and the solution's totals right. */
#include "solution.h"

#include <string.h>

static inline void set_totals(solution *s, route *r, double cost, double surcharge,
                              double violation)
{
    ails_solution *view = &s->view;
    view->cost += (cost + surcharge) - (r->view.cost + r->view.surcharge);
    s->peak_cost = view->cost > s->peak_cost ? view->cost : s->peak_cost;
    view->violating_routes += (violation > 0) - (r->view.violation > 0);
    view->violation = view->violating_routes ? view->violation + violation - r->view.violation : 0;
    r->view.cost = cost;
    r->view.surcharge = surcharge;
    r->view.violation = violation;
    r->view.stamp = ++view->clock;
}

static inline void price_route(solution *s, route *r)
{
    ails_route *v = &r->view;
    ails_toll toll = s->view.constraint_count ? route_toll(s, r) : (ails_toll){0};
    set_totals(s, r, ails_route_cost(&s->view, v->type, v->distance, v->load, v->size),
               toll.surcharge, ails_overload(v->load, v->capacity) + toll.excess);
}

/* Keeps no more than so many of the route's summaries, for every rule. */
static inline void forget_summaries(const solution *s, route *r, int heads, int tails)
{
    for (int i = 0; i < s->problem->rule_count; i++) {
        rule_cache *cache = &r->caches[i];
        cache->head_count = cache->head_count < heads ? cache->head_count : heads;
        cache->tail_count = cache->tail_count < tails ? cache->tail_count : tails;
    }
}

static inline void sum_least_surcharge(const solution *s, route *r)
{
    const double *least = s->problem->least_per_customer;
    double sum = 0;
    for (int p = 1; least && p <= r->view.size; p++)
        sum += least[r->stops[p].node];
    r->view.least_surcharge = sum;
}

/* Follows a change of nodes and legs that spared the stops before position `from` >= 1 and the last
 * `spared` ones. Sums are always taken from the left, so they depend on the route alone. */
static inline void refresh(solution *s, route *r, int size, int from, int spared)
{
    const ails_instance *instance = s->view.instance;
    const double *demand = instance->demand;
    ails_stop *stops = r->stops;
    int *position = s->position;
    double load = stops[from - 1].load;
    double distance = stops[from - 1].distance + stops[from - 1].leg;
    for (int p = from; p <= size; p++) {
        int node = stops[p].node;
        position[node] = p;
        load += demand[node];
        stops[p].load = load;
        stops[p].distance = distance;
        distance += stops[p].leg;
    }
    r->view.load = stops[size + 1].load = load;
    r->view.distance = stops[size + 1].distance = distance;
    if (r->reverse)
        for (int p = from; p <= size + 1; p++)
            r->reverse[p] =
                r->reverse[p - 1] + ails_distance(instance, stops[p].node, stops[p - 1].node);
    forget_summaries(s, r, from, spared);
    s->empty_count += (size == 0) - (r->view.size == 0);
    r->view.size = size;
    sum_least_surcharge(s, r);
    price_route(s, r);
}

static void show_vehicle(const solution *s, route *r, int type)
{
    r->view.type = type;
    r->view.capacity = s->view.capacity[type];
    r->view.fixed_cost = s->view.fixed_cost[type];
    r->view.rate = s->view.rate[type];
}

static void take_vehicle(solution *s, route *r, int type)
{
    s->idle[type]--;
    for (int i = 0; i < s->problem->rule_count; i++)
        if (rules_for(s->problem, type)[i].visits != rules_for(s->problem, r->view.type)[i].visits)
            r->caches[i].head_count = r->caches[i].tail_count = 0;
    show_vehicle(s, r, type);
}

void route_rewrite(solution *s, route *r, int type, const int *customers, int count)
{
    const ails_instance *instance = s->view.instance;
    const ails_vehicle_type *vehicle = instance->types[type];
    ails_stop *stops = r->stops;
    int old_size = r->view.size;
    int shorter = count < old_size ? count : old_size;
    int kept = 0;
    int spared = 0;
    if (stops[0].node == vehicle->start && stops[old_size + 1].node == vehicle->end) {
        while (kept < shorter && stops[kept + 1].node == customers[kept])
            kept++;
        spared = 1;
        while (spared <= shorter - kept &&
               stops[old_size + 1 - spared].node == customers[count - spared])
            spared++;
        memmove(stops + count + 2 - spared, stops + old_size + 2 - spared,
                (size_t)spared * sizeof *stops);
    } else {
        stops[0] = (ails_stop){.node = vehicle->start};
        stops[count + 1] = (ails_stop){.node = vehicle->end};
        forget_summaries(s, r, 0, 0);
    }
    int last = spared ? count + 1 - spared : count;
    for (int p = kept + 1; p <= last; p++) {
        stops[p].node = customers[p - 1];
        s->route_of[customers[p - 1]] = r;
    }
    for (int p = kept; p <= last; p++)
        stops[p].leg = ails_distance(instance, stops[p].node, stops[p + 1].node);
    s->idle[r->view.type]++;
    take_vehicle(s, r, type);
    refresh(s, r, count, kept + 1, spared);
}

route *route_open(solution *s, int type)
{
    route *r = closed_route(s);
    if (!r || !route_touch(s, r))
        return NULL;
    route_set_open(s, r, true);
    take_vehicle(s, r, type);
    const ails_instance *instance = s->view.instance;
    int start = instance->types[type]->start, end = instance->types[type]->end;
    r->view.distance = ails_distance(instance, start, end);
    r->stops[0] = (ails_stop){.node = start, .leg = r->view.distance};
    r->stops[1] = (ails_stop){.node = end, .distance = r->view.distance};
    if (r->reverse) {
        r->reverse[0] = 0;
        r->reverse[1] = ails_distance(instance, end, start);
    }
    memset(r->caches, 0, s->cache_size);
    r->view.stamp = ++s->view.clock;
    s->empty_count++;
    return r;
}

void route_close(solution *s, route *r)
{
    if (!route_touch(s, r))
        return;
    route_set_open(s, r, false);
    s->idle[r->view.type]++;
    s->empty_count--;
    r->view.stamp = ++s->view.clock;
}

static inline bool is_open(solution *s, const route *r)
{
    return (r && r->view.open) || ails_fail(s->run, "it changed a route that is not open");
}

const ails_route *ails_open_route(ails_solution *view, int type)
{
    solution *s = solution_of(view);
    return is_type(s, type) && s->idle[type] > 0 ? (ails_route *)route_open(s, type) : NULL;
}

void ails_close_empty_routes(ails_solution *view)
{
    solution *s = solution_of(view);
    /* None is empty when an iteration begins, so the empty ones are among the changed. */
    for (int i = view->changed_count - 1; i >= 0 && s->empty_count > 0; i--) {
        route *r = s->frames[0].routes[i];
        if (r->view.size == 0 && r->view.open)
            route_close(s, r);
    }
}

void ails_insert(ails_solution *view, int customer, const ails_route *target, int after)
{
    solution *s = solution_of(view);
    route *r = route_of_view(target);
    if (!is_customer(s, customer) || !is_open(s, r))
        return;
    int size = target->size;
    if (s->unassigned_at[customer] < 0) {
        ails_fail(s->run, "customer %d is inserted twice", customer);
        return;
    }
    if (after < 0 || after > size) {
        ails_fail(s->run, "position %d is out of range on a route of %d customers", after, size);
        return;
    }
    if (!route_touch(s, r) || (size + 3 > r->room && !route_reserve(s, r, size + 1)))
        return;
    ails_stop *stops = r->stops;
    for (int p = size + 1; p > after; p--) {
        stops[p + 1].node = stops[p].node;
        stops[p + 1].leg = stops[p].leg;
    }
    stops[after].leg = ails_distance(view->instance, stops[after].node, customer);
    stops[after + 1].node = customer;
    stops[after + 1].leg = ails_distance(view->instance, customer, stops[after + 2].node);
    assign(s, customer, r);
    refresh(s, r, size + 1, after + 1, size + 1 - after);
}

/* Drops the stops whose customers have been unassigned. */
static void compact(solution *s, route *r)
{
    ails_stop *stops = r->stops;
    int size = r->view.size;
    int to = r->cut;
    int spared = 0;
    for (int p = r->cut; p <= size + 1; p++) {
        if (p <= size && !s->route_of[stops[p].node]) {
            spared = 0;
            continue;
        }
        if (spared++ == 0)
            stops[to - 1].leg = ails_distance(s->view.instance, stops[to - 1].node, stops[p].node);
        stops[to].node = stops[p].node;
        stops[to++].leg = stops[p].leg;
    }
    refresh(s, r, to - 2, r->cut, spared);
    r->cut = 0;
}

void ails_remove(ails_solution *view, const int *customers, int count)
{
    solution *s = solution_of(view);
    view->ruined_count = 0;
    for (int i = 0; i < count && is_customer(s, customers[i]); i++) {
        int customer = customers[i];
        route *r = s->route_of[customer];
        if (!r) {
            ails_fail(s->run, "customer %d is removed twice, or is on no route", customer);
            break;
        }
        int p = s->position[customer];
        if (r->cut == 0) {
            if (!route_touch(s, r))
                break;
            s->ruined[view->ruined_count++] = r;
            r->cut = p;
        }
        r->cut = p < r->cut ? p : r->cut;
        s->former_previous[customer] = r->stops[p - 1].node;
        s->former_next[customer] = r->stops[p + 1].node;
        unassign(s, customer);
    }
    for (int i = 0; i < view->ruined_count; i++)
        compact(s, s->ruined[i]);
}

void ails_set_former_neighbors(ails_solution *view, int customer, int previous, int next)
{
    solution *s = solution_of(view);
    if (!is_customer(s, customer))
        return;
    s->former_previous[customer] = previous;
    s->former_next[customer] = next;
}

static void retype(solution *s, route *r, int type)
{
    const ails_vehicle_type *vehicle = s->view.instance->types[type];
    int size = r->view.size;
    if (vehicle->start == r->stops[0].node && vehicle->end == r->stops[size + 1].node) {
        s->idle[r->view.type]++;
        take_vehicle(s, r, type);
        price_route(s, r);
        return;
    }
    for (int p = 1; p <= size; p++)
        s->nodes[p - 1] = r->stops[p].node;
    route_rewrite(s, r, type, s->nodes, size);
}

bool ails_set_type(ails_solution *view, const ails_route *target, int type)
{
    solution *s = solution_of(view);
    route *r = route_of_view(target);
    if (!is_type(s, type) || !is_open(s, r))
        return false;
    if (type == target->type)
        return true;
    if (s->idle[type] <= 0 || !route_touch(s, r))
        return false;
    retype(s, r, type);
    return true;
}

void ails_exchange_types(ails_solution *view, const ails_route *a, const ails_route *b)
{
    solution *s = solution_of(view);
    route *first = route_of_view(a);
    route *second = route_of_view(b);
    if (!is_open(s, first) || !is_open(s, second) || a->type == b->type || !route_touch(s, first) ||
        !route_touch(s, second))
        return;
    int type = a->type;
    retype(s, first, b->type);
    retype(s, second, type);
}

static const ails_route *finish_draft(solution *s, route *r, int type, int size)
{
    show_vehicle(s, r, type);
    forget_summaries(s, r, 0, 0);
    r->view.size = size;
    r->view.load = r->stops[size + 1].load;
    r->view.distance = r->stops[size + 1].distance;
    r->view.reverse = NULL;
    sum_least_surcharge(s, r);
    return &r->view;
}

const ails_route *ails_draft(const ails_solution *view, const ails_route *original, int type,
                             int after, int stop)
{
    solution *s = solution_of(view);
    const ails_instance *instance = view->instance;
    route *r = &s->draft;
    int size = original ? original->size : 0;
    if (!is_type(s, type) || !route_reserve(s, r, size + 1))
        return NULL;
    s->drafted = route_of_view(original);
    s->draft_after = after = stop < 0 ? size : after;
    ails_stop *last = r->stops;
    *last = (ails_stop){.node = instance->types[type]->start};
    size += stop >= 0;
    for (int p = 1; p <= size + 1; p++, last++) {
        int was = p - (p > after);
        bool copied = original && p <= size && p != after + 1;
        int node = copied     ? original->stops[was].node
                   : p > size ? instance->types[type]->end
                              : stop;
        last->leg = copied && p > 1 && p != after + 2 ? original->stops[was - 1].leg
                                                      : ails_distance(instance, last->node, node);
        last[1] =
            (ails_stop){node, 0, last->load + instance->demand[node], last->distance + last->leg};
    }
    return finish_draft(s, r, type, size);
}

const ails_route *ails_draft_anew(const ails_solution *view, const ails_route *original, int type,
                                  const int *stops, int count)
{
    solution *s = solution_of(view);
    const ails_instance *instance = view->instance;
    if (!is_type(s, type) || !route_reserve(s, &s->draft, count + 1))
        return NULL;
    s->drafted = route_of_view(original);
    s->draft_after = -1;
    ails_stop *last = s->draft.stops;
    *last = (ails_stop){.node = instance->types[type]->start};
    for (int i = 0; i <= count; i++, last++) {
        int node = i < count ? stops[i] : instance->types[type]->end;
        last->leg = ails_distance(instance, last->node, node);
        last[1] =
            (ails_stop){node, 0, last->load + instance->demand[node], last->distance + last->leg};
    }
    return finish_draft(s, &s->draft, type, count);
}

void ails_set_price(ails_solution *view, double price)
{
    if (isnan(price) || price < 0) {
        ails_fail(solution_of(view)->run, "the price of violation is negative or not a number");
        return;
    }
    view->priced = price < INFINITY;
    view->price = view->priced ? price : solution_of(view)->prohibitive_price;
}

void solution_reweigh(solution *s)
{
    for (int i = 0; i < s->view.route_count && s->view.violating_routes; i++)
        if (s->slots[i]->view.violation > 0)
            price_route(s, s->slots[i]);
    if (s->tallies && s->view.violating_routes)
        solution_sum(s);
}

void ails_set_excess_weight(ails_solution *view, int constraint, double weight)
{
    solution *s = solution_of(view);
    if (constraint < 0 || constraint >= view->constraint_count || !isfinite(weight) ||
        weight <= 0 || s->depth > 0) {
        ails_fail(s->run, "an excess weight must be positive, of a constraint and outside a trial");
        return;
    }
    s->problem->weights[constraint] = weight;
    s->frames[0].reweighted = true;
    solution_reweigh(s);
}
