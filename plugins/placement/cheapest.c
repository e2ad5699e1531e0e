/* Puts a customer where it raises the plan's value least: on a route or a new one, with the other
 * end of its shipment, a supplied stop or a larger vehicle; or it leaves the customer out. */
#include "cheapest/placer.h"

enum {
    HASTE = 3,        /* about how many times faster customers are placed in haste */
    CLOCK_PERIOD = 16 /* the customers that are placed between two looks at the clock */
};

static const ails_placing usual = {.size = sizeof usual,
                                   .blink = 0.01,
                                   .retype = true,
                                   .shrink = 0.2,
                                   .neighbors = 8,
                                   .whole = 30,
                                   .far_places = 60,
                                   .boldness = 0.5,
                                   .greed = 10};

static bool start(void *state, ails_run *run)
{
    placer *p = state;
    const ails_solution *solution = run->solution;
    const ails_instance *instance = run->instance;
    size_t n = (size_t)instance->customer_count, routes = (size_t)solution->route_limit;
    *p = (placer){.avx2 = p->avx2,
                  .run = run,
                  .plain = solution->linear && instance->symmetric &&
                           solution->constraint_count == 0 && !run->prize,
                  .least_alone = ails_allocate(run, n, sizeof(double)),
                  .seen = ails_allocate(run, routes + 1, sizeof(uint64_t)),
                  .tried = ails_allocate(run, 2 * (routes + 1), sizeof(const ails_route *)),
                  .least = ails_allocate(run, routes, sizeof(float)),
                  .partners = ails_allocate(run, (size_t)run->neighbor_count + 1, sizeof(int)),
                  .chosen = ails_allocate(run, n, sizeof(bool)),
                  .places = ails_allocate(run, 3 * (n + 3), sizeof(ails_slot))};
    if (!p->least_alone || !p->seen || !p->tried || !p->least || !p->partners || !p->chosen ||
        !p->places)
        return false;
    p->seen++; /* which leaves room for the index -1 */
    p->screened = p->tried + routes + 1;
    if (run->stop_planner &&
        !((p->planned_at = ails_allocate(run, routes, sizeof(uint64_t))) &&
          (p->itinerary = ails_allocate(run, n + 3, sizeof(int))) &&
          (p->bare = ails_allocate_customers(run)) && (p->planned = ails_allocate_customers(run))))
        return false;
    p->pickups = p->places + n + 3;
    p->deliveries = p->pickups + n + 3;
    for (int c = 0; c < instance->customer_count; c++) {
        p->least_alone[c] = INFINITY;
        for (int t = 0; t < instance->type_count; t++)
            p->least_alone[c] = fmin(p->least_alone[c], cost_alone(solution, c, t));
    }
    return start_screen(&p->screen, run, p->avx2);
}

static void finish(void *state)
{
    finish_screen(&((placer *)state)->screen);
}

/* Whether the customers that still wait need the time that is left, even in haste. `began` is the
 * time that was left before the first. */
static bool is_overdue(const ails_run *run, double began, int done, int count)
{
    double left = ails_seconds_left(run);
    return left <= 0 || (left < INFINITY && (began - left) * (count - done) > HASTE * left * done);
}

static bool place_each(placer *p, const int *customers, int count, double limit)
{
    ails_run *run = p->run;
    bool first_plan = run->best_cost == INFINITY;
    double began = first_plan ? ails_seconds_left(run) : INFINITY;
    p->overdue = began <= 0;
    if (run->prize && ails_random_unit(run) < p->how.boldness)
        p->greed = pow(p->how.greed, ails_random_unit(run));
    for (int i = 0; i < count; i++) {
        if (i > 0 && i % CLOCK_PERIOD == 0) {
            /* The time limit does not cut a first plan short, but the user may. */
            if (ails_should_stop(run) && !(first_plan && ails_seconds_left(run) <= 0))
                return false;
            p->overdue |= first_plan && is_overdue(run, began, i, count);
        }
        if (i + 1 < count)
            prefetch_distances(&p->screen, customers[i + 1]);
        if (!place_one(p, customers[i], limit))
            return false;
    }
    return true;
}

static void fit_vehicles(const placer *p)
{
    for (int i = 0; p->how.retype && i < p->changed_count; i++)
        if (p->changed[i]->size > 0)
            take_best_vehicle(p->run->solution, p->changed[i]);
}

static bool place(void *state, ails_run *run, const int *customers, int count, double limit,
                  const ails_placing *how)
{
    placer *p = state;
    begin_call(p, how ? how : &usual);
    bool shrinking = ails_random_unit(run) < p->how.shrink;
    if (shrinking)
        ails_close_empty_routes(run->solution);
    list_routes(p, customers, count);
    for (int i = 0; run->stop_planner && i < p->changed_count; i++)
        improve_stops(p, p->changed[i]);
    if (shrinking)
        fit_vehicles(p);
    if (!(p->plain ? place_plainly : place_each)(p, customers, count, limit))
        return false;
    fit_vehicles(p);
    return true;
}

static const ails_placement placement = {.size = sizeof placement,
                                         .place = place,
                                         .place_on = place_on,
                                         .quote = quote,
                                         .withdraw = withdraw,
                                         .settle = settle};

static const ails_parameter parameters[] = {
    {.name = "avx2",
     .type = AILS_BOOLEAN,
     .offset = offsetof(placer, avx2),
     .initial = "true",
     .help = "use AVX2 where the processor has it; the places are the same without"},
    {0}};

static const ails_component component = {
    .size = sizeof component,
    .name = "cheapest",
    .help = "Puts a customer where it costs least, with its other end, a reload or a larger "
            "vehicle; or leaves it out.",
    .supports = AILS_FEATURES_3,
    .placement = &placement,
    .state_size = sizeof(placer),
    .parameters = parameters,
    .start = start,
    .finish = finish,
};

AILS_PLUGIN(&component);
