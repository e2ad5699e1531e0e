/* A placement: each customer joins the route of its best partner that can take it, without
 * comparing routes. All else is left to the usual placement. Use it with `placement += first-fit`.
 */
#include <ails/plugin.h>

/* NULL if none of them can, at less than the customer would cost without them. */
static const ails_route *first_fit(ails_run *run, int customer)
{
    double alone = ails_quote(run, customer, NULL);
    for (int k = 0; k < run->granularity; k++) {
        const ails_route *route = run->solution->route_of[ails_partners(run, customer)[k]];
        if (route && ails_quote(run, customer, route) < fmin(alone, run->solution->dearest_route))
            return route;
    }
    return NULL;
}

static bool place(void *state, ails_run *run, const int *customers, int count, double limit,
                  const ails_placing *how)
{
    (void)state;
    const ails_solution *solution = run->solution;
    for (int i = 0; i < count; i++) {
        if (ails_should_stop(run))
            return ails_place_customers(run, customers + i, count - i, limit, how);
        if (solution->route_of[customers[i]] || solution->is_left_out[customers[i]])
            continue;
        const ails_route *route = first_fit(run, customers[i]);
        if (route ? !ails_place_on(run, customers[i], route, AILS_BEST_PLACE)
                  : !ails_place_customers(run, customers + i, 1, limit, how))
            return false;
    }
    return true;
}

static const ails_placement placement = {.size = sizeof placement, .place = place};

static const ails_component component = {
    .size = sizeof component,
    .name = "first-fit",
    .help = "Puts a customer on the first route of a partner that can take it.",
    .supports = AILS_FEATURES_3,
    .placement = &placement,
};

AILS_PLUGIN(&component);
