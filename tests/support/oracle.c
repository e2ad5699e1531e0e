#include "sample.h"

static const double SLACK = 1e-6;

enum {
    SUBSETS = 1 << SAMPLE_ENUMERABLE
};

static double route_distance(const sample *problem, int type, const int *customers, int count)
{
    const ails_vehicle_spec *vehicle = &problem->types[type];
    double sum = 0;
    int at = vehicle->depot;
    for (int i = 0; i < count; at = customers[i++])
        sum += problem->distance[at][customers[i]];
    return vehicle->open ? sum : sum + problem->distance[at][vehicle->depot];
}

static double total(const double *amounts, const int *customers, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += amounts[customers[i]];
    return sum;
}

double oracle_cost(const sample *problem, int type, const int *customers, int count)
{
    if (count == 0)
        return 0;
    const sample_model *model = problem->model;
    const ails_vehicle_spec *vehicle = &problem->types[type];
    double distance = route_distance(problem, type, customers, count);
    if (model->carrier)
        return vehicle->fixed_cost + vehicle->rate * fmax(distance, 100) + 15 * fmax(count - 2, 0);
    return (model->fixed_costs ? vehicle->fixed_cost : 0) +
           (model->rates ? vehicle->rate : 1) * distance;
}

/* Drives the route from the depot's opening, then sees how much waiting a later start saves. */
static bool on_time(const sample *problem, int type, const int *customers, int count)
{
    const ails_vehicle_spec *vehicle = &problem->types[type];
    int at = vehicle->depot;
    double left = problem->window[at][0], now = left, waited = 0;
    double delay = problem->window[at][1] - left;
    for (int i = 0; i < count + !vehicle->open; i++) {
        int next = i < count ? customers[i] : vehicle->depot;
        now += problem->distance[at][next] / problem->speed;
        if (now > problem->window[next][1] + SLACK)
            return false;
        delay = fmin(delay, waited + problem->window[next][1] - now);
        waited += fmax(problem->window[next][0] - now, 0);
        now = fmax(now, problem->window[next][0]) + problem->service[next];
        at = next;
    }
    return now - left - fmin(delay, waited) <= problem->max_duration[type] + SLACK;
}

static bool short_enough(const sample *problem, int type, const int *customers, int count)
{
    double distance = route_distance(problem, type, customers, count);
    return count <= problem->max_stops[type] && distance <= problem->max_distance[type] + SLACK &&
           distance + total(problem->service, customers, count) <= problem->max_length + SLACK;
}

bool oracle_allows(const sample *problem, int type, const int *customers, int count)
{
    unsigned with = problem->with;
    double capacity = problem->types[type].capacity;
    double aboard = total(problem->demand, customers, count);
    if (aboard > capacity || isinf(route_distance(problem, type, customers, count)))
        return false;
    for (int i = 0; i < count; i++) {
        aboard += problem->pickup[customers[i]] - problem->demand[customers[i]];
        if ((with & WITH_PICKUPS && aboard > capacity) ||
            (with & WITH_SITE_ACCESS && !problem->allowed[type][customers[i]]))
            return false;
    }
    return (!(with & WITH_TIME_WINDOWS) || on_time(problem, type, customers, count)) &&
           (!(with & WITH_ROUTE_LENGTH) || short_enough(problem, type, customers, count)) &&
           (!(with & WITH_EXTRA_LOAD) ||
            total(problem->volume, customers, count) <= problem->max_volume[type]);
}

static int vehicles(const sample *problem, int type)
{
    return problem->model->limited ? problem->types[type].count : problem->customers;
}

double oracle_plan_cost(const sample *problem, const ails_plan *plan)
{
    int visits[SAMPLE_PLACES] = {0}, used[SAMPLE_TYPES] = {0};
    double cost = 0;
    for (int route = 0; route < plan->route_count; route++) {
        const int *customers = &plan->customers[plan->first[route]];
        int type = plan->type[route], count = plan->first[route + 1] - plan->first[route];
        if (++used[type] > vehicles(problem, type) ||
            !oracle_allows(problem, type, customers, count))
            return INFINITY;
        cost += oracle_cost(problem, type, customers, count);
        for (int i = 0; i < count; i++)
            visits[customers[i]]++;
    }
    for (int customer = 0; customer < problem->customers; customer++)
        if (visits[customer] != 1)
            return INFINITY;
    return cost;
}

/* Lowers cheapest[set of customers] by every route that begins with the `count` in `route`. */
// NOLINTNEXTLINE(misc-no-recursion): at most SAMPLE_ENUMERABLE deep
static void try_routes(const sample *problem, int type, int *route, int count, unsigned set,
                       double *cheapest)
{
    if (total(problem->demand, route, count) > problem->types[type].capacity)
        return;
    if (count > 0 && oracle_allows(problem, type, route, count))
        cheapest[set] = fmin(cheapest[set], oracle_cost(problem, type, route, count));
    for (int next = 0; next < problem->customers; next++)
        if (!(set >> next & 1)) {
            route[count] = next;
            try_routes(problem, type, route, count + 1, set | 1U << next, cheapest);
        }
}

double oracle_optimum(const sample *problem)
{
    unsigned all = (1U << problem->customers) - 1;
    double served[SUBSETS] = {0}; /* the least cost of each set, with the vehicles so far */
    for (unsigned set = 1; set <= all; set++)
        served[set] = INFINITY;
    for (int type = 0; type < SAMPLE_TYPES; type++) {
        double cheapest[SUBSETS];
        for (unsigned set = 0; set < SUBSETS; set++)
            cheapest[set] = INFINITY;
        try_routes(problem, type, (int[SAMPLE_ENUMERABLE]){0}, 0, 0, cheapest);
        for (int vehicle = 0; vehicle < vehicles(problem, type); vehicle++)
            for (unsigned set = all; set > 0; set--)
                for (unsigned part = set; part > 0; part = (part - 1) & set)
                    served[set] = fmin(served[set], served[set ^ part] + cheapest[part]);
    }
    return served[all];
}
