/* Edge assembly (Nagata and Bräysy 2009), with one cycle: the solution takes some of the mate's
 * edges in place of its own, and loops that miss the depot are spliced into routes. It carries over
 * parts of long routes, which no exchange of whole ones can.
 *
 * Only the customers that both plans serve are vertices. The others, and reloads, lie on an edge
 * and go where it goes. */
#include "alternation.h"
#include "common/fleet/vehicle-choice.h"
#include "common/plans/offspring.h"

/* Violation counts for this share of its price, since what follows a crossover may mend it. */
static const double LENIENCE = 0.25;

typedef struct state {
    ails_group *insertion;

    alternation edges;
    int *type_of;      /* by customer, in the parent whose vehicles the new routes follow */
    int *votes;        /* by type */
    int *freed, *list; /* the customers of the routes that change, and of one new route */
    const ails_route **built;
    int *centers;
    int center_count;

    /* By customer, if any may be left out: its place in each of the two plans. */
    ails_plan *own;
    const ails_plan *plans[2];
    int *index[2];
    int *whole; /* a new route with all that lies on its edges */
} state;

static const ails_parameter parameters[] = {INSERTION_PARAMETER, {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    size_t n = (size_t)run->instance->customer_count;
    s->edges = (alternation){
        (int)n, !run->instance->symmetric || run->solution->constraint_count > 0,
        ails_allocate(run, n, sizeof(vertex)), ails_allocate(run, 4 * n + 1, sizeof(step))};
    s->type_of = ails_allocate_customers(run);
    s->freed = ails_allocate_customers(run);
    s->list = ails_allocate_customers(run);
    s->votes = ails_allocate(run, (size_t)run->instance->type_count, sizeof *s->votes);
    s->built = ails_allocate(run, n, sizeof(const ails_route *));
    s->centers = ails_allocate(run, 5 * n + 1, sizeof *s->centers);
    if (run->prize &&
        !((s->own = ails_plan_new()) && (s->index[OWN] = ails_allocate_customers(run)) &&
          (s->index[MATE] = ails_allocate_customers(run)) &&
          (s->whole = ails_allocate_customers(run))))
        return ails_fail(run, "out of memory");
    return s->edges.vertices && s->edges.steps && s->type_of && s->freed && s->list && s->votes &&
           s->built && s->centers && ails_require(run, s->insertion, "insertion");
}

static void finish(void *opaque)
{
    ails_plan_free(((state *)opaque)->own);
}

/* ---- Customers that are no vertices ---- */

static bool index_plans(state *s, const ails_run *run, const ails_member *mate)
{
    if (!ails_save(run->solution, s->own))
        return false;
    s->plans[OWN] = s->own;
    s->plans[MATE] = mate->plan;
    for (int side = OWN; side <= MATE; side++) {
        const ails_plan *plan = s->plans[side];
        memset(s->index[side], -1, (size_t)run->instance->customer_count * sizeof(int));
        for (int i = 0; i < plan->first[plan->route_count]; i++)
            if (!ails_is_supplied(run->instance, plan->customers[i]))
                s->index[side][plan->customers[i]] = i;
    }
    return true;
}

static bool is_vertex(const state *s, int customer)
{
    return !s->own || (s->index[OWN][customer] >= 0 && s->index[MATE][customer] >= 0);
}

/* The place in a plan of the next vertex from `vertex` on, by steps of `way`; or the place just
 * beyond its route. Sets `found` to that vertex, or to the depot. */
static int next_vertex(const state *s, int side, int from, int way, int *found)
{
    const ails_plan *plan = s->plans[side];
    int at = s->index[side][from], route = 0;
    for (int end = plan->route_count; route + 1 < end;)
        *(plan->first[(route + end) / 2] <= at ? &route : &end) = (route + end) / 2;
    for (at += way; at >= plan->first[route] && at < plan->first[route + 1]; at += way)
        if (is_vertex(s, *found = plan->customers[at]))
            return at;
    *found = s->edges.depot;
    return at;
}

/* Appends what lies on the edge between a vertex and `to`, in the first plan that has that edge;
 * for the edge into a route, `way` is -1. Returns the new count. */
static int append_edge(state *s, ails_solution *solution, int from, int to, int way, int count)
{
    for (int choice = 0; choice < (s->edges.directed ? 2 : 4); choice++) {
        int side = s->edges.directed ? choice : choice / 2, found;
        int heading = s->edges.directed || choice % 2 == 0 ? way : -way;
        int begin = s->index[side][from], end = next_vertex(s, side, from, heading, &found);
        for (int k = 1; found == to && k < (end - begin) * heading; k++) {
            int stop = s->plans[side]->customers[way > 0 ? begin + k * heading : end - k * heading];
            if (ails_is_supplied(solution->instance, stop))
                stop = ails_spare_stop(solution, stop);
            if (stop >= 0 && solution->is_left_out[stop])
                ails_recall(solution, s->whole[count++] = stop);
        }
        if (found == to)
            break;
    }
    return count;
}

/* Opens a route with the listed vertices. */
static const ails_route *build_route(state *s, ails_solution *solution, int type, int count)
{
    if (!s->own)
        return add_route(solution, type, s->list, count);
    int size = append_edge(s, solution, s->list[0], s->edges.depot, -1, 0);
    for (int i = 0; i < count; i++) {
        s->whole[size++] = s->list[i];
        size = append_edge(s, solution, s->list[i], i + 1 < count ? s->list[i + 1] : s->edges.depot,
                           1, size);
    }
    return add_route(solution, type, s->whole, size);
}

/* ---- The cycle ---- */

static bool draw_cycle(state *s, ails_run *run, const ails_member *mate)
{
    const ails_solution *solution = run->solution;
    int count = 0;
    for (int c = 0; c < run->instance->customer_count; c++) {
        if (!is_vertex(s, c))
            continue;
        const ails_stop *stop = solution->route_of[c]->stops + solution->position[c];
        int links[] = {stop[-1].node, stop[1].node, mate->previous[c], mate->next[c]};
        for (int i = 0; s->own && i < 4; i++)
            next_vertex(s, i / 2, c, i % 2 ? 1 : -1, &links[i]);
        set_vertex(&s->edges, c, links);
        s->list[count] = c;
        count += is_free(&s->edges, c, OWN, 0) || is_free(&s->edges, c, OWN, 1);
    }
    if (count == 0)
        return false;
    int customer = s->list[ails_random_below(run, count)];
    int side = ails_random_below(run, 2);
    return find_cycle(&s->edges, run, customer,
                      is_free(&s->edges, customer, OWN, side) ? side : !side);
}

/* Unassigns the routes that the cycle touches. Returns how many vertices they had. */
static int free_routes(state *s, ails_run *run, const ails_member *mate)
{
    ails_solution *solution = run->solution;
    bool as_mate = ails_random_below(run, 3) == 0;
    int count = 0;
    s->center_count = 0;
    for (int i = s->edges.first; i < s->edges.count; i++) {
        int customer = s->edges.steps[i].from;
        if (customer == s->edges.depot)
            continue;
        s->centers[s->center_count++] = customer;
        const ails_route *route = solution->route_of[customer];
        if (!route)
            continue;
        int type = route->type, size = route->size;
        dissolve(solution, route, s->list);
        for (const int *freed = s->list; freed < s->list + size; freed++)
            if (is_vertex(s, *freed))
                s->type_of[s->freed[count++] = *freed] =
                    as_mate ? mate->plan->type[mate->route[*freed]] : type;
            else
                ails_leave_out(solution, *freed);
    }
    return count;
}

/* The idle type that most of the listed customers had; -1 if none is idle. */
static int elect_type(state *s, const ails_solution *solution, int count)
{
    int types = solution->instance->type_count, elected = -1;
    memset(s->votes, 0, (size_t)types * sizeof *s->votes);
    for (int i = 0; i < count; i++)
        s->votes[s->type_of[s->list[i]]]++;
    for (int t = 0; t < types; t++)
        if (solution->idle[t] > 0 && (elected < 0 || s->votes[t] > s->votes[elected]))
            elected = t;
    return elected;
}

/* A loop goes onto a route after a position, from its customer `first` on, forwards or backwards.
 */
typedef struct splice {
    const ails_route *route;
    int after, first, turn;
    double value;
} splice;

static void try_splice(const state *s, const ails_solution *solution, int count, double load,
                       splice place, splice *best)
{
    const ails_instance *instance = solution->instance;
    const ails_route *route = place.route;
    const ails_stop *stop = route->stops + place.after;
    int first = s->list[place.first], last = s->list[(place.first - place.turn + count) % count];
    place.value = route->rate * (ails_distance(instance, stop->node, first) +
                                 ails_distance(instance, last, stop[1].node) - stop->leg -
                                 ails_distance(instance, last, first)) +
                  LENIENCE * solution->price *
                      (ails_overload(route->load + load, route->capacity) -
                       ails_overload(route->load, route->capacity));
    if (place.value < best->value)
        *best = place;
}

/* Opens the listed loop beside a partner of one of its customers, if any is on a route. */
static void splice_loop(state *s, ails_run *run, int count)
{
    ails_solution *solution = run->solution;
    splice best = {.value = INFINITY};
    double load = 0;
    for (int i = 0; i < count; i++)
        load += run->instance->demand[s->list[i]];
    for (int i = 0; i < count; i++)
        for (int k = 0; k < run->granularity; k++) {
            int partner = ails_partners(run, s->list[i])[k];
            const ails_route *route = solution->route_of[partner];
            int at = solution->position[partner];
            for (int turn = s->edges.directed ? 1 : -1; route && turn <= 1; turn += 2) {
                try_splice(s, solution, count, load, (splice){route, at, i, turn}, &best);
                try_splice(s, solution, count, load,
                           (splice){route, at - 1, (i + turn + count) % count, turn}, &best);
            }
        }
    for (int i = 0; best.route && i < count; i++) {
        int customer = s->list[(best.first + best.turn * i + count) % count];
        ails_insert(solution, customer, best.route, best.after + i);
        if (i == 0 || i == count - 1)
            s->centers[s->center_count++] = customer;
    }
}

/* The new routes trade vehicles with each other, and with idle ones. */
static void refit(const state *s, ails_run *run, int count)
{
    ails_solution *solution = run->solution;
    double price = solution->price * (0.1 + 2 * LENIENCE * ails_random_unit(run));
    for (int i = 0; i < count; i++)
        for (int k = 0; k < i; k++) {
            if (s->built[i]->type == s->built[k]->type)
                continue;
            ails_move move;
            move.route_count = 0;
            add_whole(&move, s->built[i], s->built[k]->type);
            add_whole(&move, s->built[k], s->built[i]->type);
            ails_change change = ails_price_move(solution, &move);
            if (change.cost + price * change.violation < 0)
                ails_apply(solution, &move);
        }
    for (int i = 0; i < count; i++)
        take_best_vehicle(solution, s->built[i]);
}

static bool cross(void *opaque, ails_run *run, const ails_member *mate)
{
    state *s = opaque;
    alternation *edges = &s->edges;
    if ((s->own && !index_plans(s, run, mate)) || !draw_cycle(s, run, mate))
        return false;
    exchange_edges(edges);
    int freed = free_routes(s, run, mate), built = 0;
    for (int i = 0; i < freed; i++) {
        const int *link = edges->vertices[s->freed[i]].link[OWN];
        bool first = link[0] == edges->depot || (!edges->directed && link[1] == edges->depot);
        int count = first ? follow_links(edges, run, edges->depot, s->freed[i], s->list) : 0;
        int type = count > 0 ? elect_type(s, run->solution, count) : -1;
        if (type >= 0 && (s->built[built] = build_route(s, run->solution, type, count)))
            built++;
    }
    for (int i = 0; i < freed; i++)
        splice_loop(s, run,
                    follow_links(edges, run, edges->vertices[s->freed[i]].link[OWN][0], s->freed[i],
                                 s->list));
    refit(s, run, built);
    ails_insert_unassigned(run, ails_pick(run, s->insertion), s->list);
    run->centers = s->centers;
    run->center_count = s->center_count;
    return true;
}

static const ails_crossover crossover = {.size = sizeof crossover, .cross = cross};
static const ails_component component = {
    .size = sizeof component,
    .name = "edge-assembly",
    .help = "Takes over one cycle of the mate's edges (EAX).",
    .supports = AILS_FEATURES_3,
    .crossover = &crossover,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
