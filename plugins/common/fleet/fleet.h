/* The paper's rules about the fleet, shared by its construction, perturbation and repair. */
#ifndef AILS_PLUGINS_FLEET_H
#define AILS_PLUGINS_FLEET_H

#include <ails/plugin.h>

static inline bool is_unlimited(const ails_solution *solution, int type)
{
    return solution->vehicles[type] == AILS_UNLIMITED;
}

static inline bool fleet_is_limited(const ails_solution *solution)
{
    for (int t = 0; t < solution->instance->type_count; t++)
        if (is_unlimited(solution, t))
            return false;
    return true;
}

/* The type of largest capacity that comes after `previous`, which is -1 at first; -1 at the end. */
static inline int next_largest_type(const ails_solution *solution, int previous)
{
    const double *capacity = solution->capacity;
    int next = -1;
    for (int t = 0; t < solution->instance->type_count; t++) {
        bool later = previous < 0 || capacity[t] < capacity[previous] ||
                     (capacity[t] == capacity[previous] && t > previous);
        if (later && (next < 0 || capacity[t] > capacity[next]))
            next = t;
    }
    return next;
}

/* For a state with a member `fewest_routes`, which is the next function's `covering`. */
#define FEWEST_ROUTES_PARAMETER                                                                    \
    {                                                                                              \
        .name = "fewest-routes", .type = AILS_CHOICE, .offset = offsetof(state, fewest_routes),    \
        .initial = "cover", .choices = "floor, cover",                                             \
        .help =                                                                                    \
            "the floor of demand over the largest capacity, or the fewest vehicles that cover "    \
            "the demand"                                                                           \
    }

/* The vehicles of a type that are idle or on a route that is not frozen. */
static inline double vehicles_at_hand(const ails_solution *solution, int type)
{
    double count = solution->idle[type];
    for (int i = 0; i < solution->route_count; i++)
        count += solution->routes[i]->type == type;
    return count;
}

/* The fewest routes for the customers that are not frozen. If `covering`, the fewest vehicles that
 * cover their demand, largest first; otherwise the paper's floor of the demand over the largest
 * capacity. */
static inline int fewest_routes(const ails_solution *solution, bool covering)
{
    double demand = 0;
    for (int i = 0; i < solution->route_count; i++)
        demand += solution->routes[i]->load;
    for (int i = 0; i < solution->unassigned_count; i++)
        demand += solution->instance->demand[solution->unassigned[i]];
    int type = next_largest_type(solution, -1);
    double routes =
        covering ? 0 : floor(demand / solution->capacity[type] + AILS_VIOLATION_ROUNDING);
    for (; covering && type >= 0 && demand > 0; type = next_largest_type(solution, type)) {
        double taken =
            fmin(ceil(demand / solution->capacity[type]), vehicles_at_hand(solution, type));
        routes += taken;
        demand -= taken * solution->capacity[type];
    }
    return (int)fmax(1, fmin(routes, solution->customer_count));
}

/* A limited fleet's idle vehicles, counting no more of a type than there are customers. */
static inline int idle_vehicles(const ails_solution *solution, int type)
{
    int n = solution->instance->customer_count;
    return solution->idle[type] < n ? solution->idle[type] : n;
}

static inline int all_idle_vehicles(const ails_solution *solution)
{
    int64_t count = 0;
    for (int t = 0; t < solution->instance->type_count; t++)
        count += idle_vehicles(solution, t);
    return count < INT_MAX / 2 ? (int)count : INT_MAX / 2;
}

/* The type of an idle vehicle, or -1 if there is none. In a limited fleet each vehicle is as likely
 * as any other. Otherwise it is the paper's P(t,s) = (routes of type t + 1) / (m + h). */
static inline int draw_idle_type(ails_run *run)
{
    const ails_solution *solution = run->solution;
    int types = run->instance->type_count;
    for (int tries = fleet_is_limited(solution) ? 0 : 100; tries > 0; tries--) {
        int draw = ails_random_below(run, solution->route_count + types);
        int type = draw < types ? draw : solution->routes[draw - types]->type;
        if (solution->idle[type] > 0)
            return type;
    }
    int draw = ails_random_below(run, all_idle_vehicles(solution));
    for (int t = 0; t < types; t++) {
        draw -= idle_vehicles(solution, t);
        if (draw < 0)
            return t;
    }
    return -1;
}

/* NULL if no vehicle is idle. */
static inline const ails_route *open_drawn_route(ails_run *run)
{
    int type = draw_idle_type(run);
    return type < 0 ? NULL : ails_open_route(run->solution, type);
}

#endif
