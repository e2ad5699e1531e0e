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

typedef struct journey {
    double duration, waiting, fines;
    double late;    /* for soft windows, in all */
    double setback; /* the time that must be turned back to meet the hard ones */
} journey;

static journey drive(const sample *problem, int type, const int *customers, int count, double now)
{
    const ails_vehicle_spec *vehicle = &problem->types[type];
    journey day = {0};
    for (int i = 0, at = vehicle->depot; i < count + !vehicle->open; i++) {
        int next = i < count ? customers[i] : vehicle->depot;
        double driving = problem->distance[at][next] / problem->speed, wait = 0, late = 0;
        if (problem->with & WITH_TIME_WINDOWS) {
            wait = fmax(problem->window[next][0] - (now + driving), 0);
            late = fmax(now + driving - problem->window[next][1], 0);
        }
        bool hard = isnan(problem->fine[next]);
        *(hard ? &day.setback : &day.late) += late;
        day.fines += hard ? 0 : problem->fine[next] * late;
        day.waiting += wait;
        day.duration += driving + wait + problem->service[next];
        now += driving + wait + problem->service[next] - (hard ? late : 0);
        at = next;
    }
    return day;
}

/* Finds by halving how much of its waiting the vehicle can spend at the depot, and be no later. */
static journey best_journey(const sample *problem, int type, const int *customers, int count)
{
    const double *hours = problem->window[problem->types[type].depot];
    journey best = drive(problem, type, customers, count, hours[0]);
    double lateness = best.late + best.setback + 1e-10, start = hours[0];
    double step = fmin(best.waiting, hours[1] - hours[0]);
    for (int round = 0; round < 40 && best.waiting > 1e-9; round++) {
        journey later = drive(problem, type, customers, count, fmin(start + step, hours[1]));
        if (later.late + later.setback <= lateness) {
            best = later;
            start += step;
        }
        step /= 2;
    }
    return best;
}

static double surcharge(const sample *problem, int type, const int *customers, int count)
{
    const ails_vehicle_spec *vehicle = &problem->types[type];
    double sum = 0;
    if (problem->with & (WITH_WAGES | WITH_SOFT_WINDOWS)) {
        journey day = best_journey(problem, type, customers, count);
        double overtime = fmax(day.duration - problem->regular_time[type], 0);
        sum += day.fines;
        if (problem->with & WITH_WAGES)
            sum += problem->wage[type] * (day.duration - overtime) +
                   problem->overtime_wage[type] * overtime;
    }
    for (int i = 0; problem->with & WITH_FUEL && vehicle->capacity > 0 && i < count; i++)
        sum += (problem->full_rate[type] - vehicle->rate) *
               total(problem->demand, customers + i, count - i) / vehicle->capacity *
               problem->distance[i ? customers[i - 1] : vehicle->depot][customers[i]];
    return sum;
}

double oracle_cost(const sample *problem, int type, const int *customers, int count)
{
    if (count == 0)
        return 0;
    const sample_model *model = problem->model;
    const ails_vehicle_spec *vehicle = &problem->types[type];
    double distance = route_distance(problem, type, customers, count);
    double extra = surcharge(problem, type, customers, count);
    if (model->carrier)
        return extra + vehicle->fixed_cost + vehicle->rate * fmax(distance, 100) +
               15 * fmax(count - 2, 0);
    return extra + (model->fixed_costs ? vehicle->fixed_cost : 0) +
           (model->rates ? vehicle->rate : 1) * distance;
}

static bool on_time(const sample *problem, int type, const int *customers, int count)
{
    journey best = best_journey(problem, type, customers, count);
    return best.setback <= SLACK && best.duration <= problem->max_duration[type] + SLACK;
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
