#include "sample.h"

static const double SLACK = 1e-6;

enum {
    SUBSETS = 1 << SAMPLE_ENUMERABLE,
    MOST_STOPS = 2 * SAMPLE_PLACES + 2
};

/* A route from its depot on, with its end unless it is open. */
typedef struct tour {
    const sample *problem;
    int type;
    int at[MOST_STOPS];
    int count, stops, charges; /* places, and customers and stations among them */
} tour;

static bool is_depot(const tour *t, int stop)
{
    return t->at[stop] >= t->problem->customers && !is_station(t->problem, t->at[stop]);
}

static tour tour_of(const sample *problem, int type, const int *stops, int count)
{
    tour t;
    t.problem = problem;
    t.type = type;
    t.at[0] = problem->types[type].depot;
    t.stops = t.charges = 0;
    for (int i = 0; i < count; i++) {
        t.stops += (t.at[i + 1] = stops[i]) < problem->customers;
        t.charges += is_station(problem, stops[i]);
    }
    t.at[count + 1] = problem->end[type];
    t.count = count + 1 + !problem->types[type].open;
    return t;
}

static double leg_to(const tour *t, int stop)
{
    return t->problem->own_distance[t->type][t->at[stop - 1]][t->at[stop]];
}

static double tour_distance(const tour *t)
{
    double sum = 0;
    for (int stop = 1; stop < t->count; stop++)
        sum += leg_to(t, stop);
    return sum;
}

/* ---- Time ---- */

typedef struct journey {
    double duration, waiting, fines;
    double late;      /* for soft windows, in all */
    double time_warp; /* the time that must be turned back to meet the hard ones */
} journey;

static double opening(const tour *t, int stop)
{
    const sample *problem = t->problem;
    double opens = problem->with & WITH_TIME_WINDOWS ? problem->window[t->at[stop]][0] : 0;
    for (int i = stop + 1; is_depot(t, stop) && i < t->count && !is_depot(t, i); i++)
        opens = fmax(opens, problem->release[t->at[i]]);
    return fmax(opens, problem->hours[t->type][0]);
}

static double closing(const tour *t, int stop)
{
    return t->problem->with & WITH_TIME_WINDOWS ? t->problem->window[t->at[stop]][1] : INFINITY;
}

static double service_at(const tour *t, int stop)
{
    const sample *problem = t->problem;
    bool reload = is_depot(t, stop) && stop + 1 < t->count;
    bool charges = stop + 1 < t->count || problem->types[t->type].open;
    return (reload ? problem->reload_time[t->type] : problem->service[t->at[stop]]) +
           (charges ? charging_time(problem, t->type, t->at, stop) : 0);
}

static journey drive(const tour *t, double now)
{
    const sample *problem = t->problem;
    journey day = {.time_warp = fmax(now - closing(t, 0), 0)};
    for (int stop = 1; stop < t->count; stop++) {
        int next = t->at[stop];
        double driving = problem->own_duration[t->type][t->at[stop - 1]][next];
        double wait = fmax(opening(t, stop) - (now + driving), 0);
        double late = fmax(now + driving + wait - closing(t, stop), 0);
        double service = service_at(t, stop);
        bool hard = isnan(problem->fine[next]);
        *(hard ? &day.time_warp : &day.late) += late;
        day.fines += hard ? 0 : problem->fine[next] * late;
        day.waiting += wait;
        day.duration += driving + wait + service;
        now += driving + wait + service - (hard ? late : 0);
    }
    day.time_warp += fmax(now - problem->hours[t->type][1], 0);
    return day;
}

/* Finds by halving how much of its waiting the vehicle can spend at the depot, and be no later. */
static journey best_journey(const tour *t)
{
    double start = opening(t, 0);
    journey best = drive(t, start);
    double lateness = best.late + best.time_warp + 1e-10, step = best.waiting;
    for (int round = 0; round < 40 && best.waiting > 1e-9; round++) {
        journey later = drive(t, start + step);
        if (later.late + later.time_warp <= lateness) {
            best = later;
            start += step;
        }
        step /= 2;
    }
    return best;
}

static bool keeps_working_day(const tour *t)
{
    timed_stop stops[MOST_STOPS] = {{t->at[0], 0, opening(t, 0), closing(t, 0)}};
    for (int stop = 1; stop < t->count; stop++)
        stops[stop] = (timed_stop){t->at[stop],
                                   t->problem->own_duration[t->type][t->at[stop - 1]][t->at[stop]],
                                   opening(t, stop), closing(t, stop), service_at(t, stop)};
    return fits_working_day(t->problem, t->type, stops, t->count);
}

static bool on_time(const tour *t)
{
    const sample *problem = t->problem;
    if (problem->with & WITH_WORKING_DAY)
        return keeps_working_day(t);
    journey earliest = drive(t, opening(t, 0));
    double longest = problem->with & WITH_TIME_WINDOWS ? problem->max_duration[t->type] : INFINITY;
    return earliest.time_warp <= SLACK &&
           (earliest.duration <= longest || best_journey(t).duration <= longest + SLACK);
}

/* ---- Load ---- */

/* What is on board on the way to a stop. */
static double aboard(const tour *t, int measure, int stop)
{
    const sample *problem = t->problem;
    const double *delivered[] = {problem->demand, problem->volume, problem->pallets};
    const double *collected[] = {problem->with & WITH_PICKUPS ? problem->pickup : NULL, NULL,
                                 problem->pallet_pickup};
    double sum = 0;
    for (int i = stop; i < t->count && !is_depot(t, i); i++)
        sum += delivered[measure][t->at[i]];
    for (int i = stop - 1; collected[measure] && !is_depot(t, i); i--)
        sum += collected[measure][t->at[i]];
    for (int i = 1; i < stop; i++)
        sum += problem->shipped[measure][t->at[i]];
    return sum;
}

static bool holds_all(const tour *t)
{
    const sample *problem = t->problem;
    const double rooms[] = {
        problem->types[t->type].capacity,
        problem->with & WITH_EXTRA_LOAD ? problem->max_volume[t->type] : INFINITY,
        problem->with & WITH_PALLETS ? problem->max_pallets[t->type] : INFINITY};
    for (int measure = 0; measure < SAMPLE_MEASURES; measure++)
        for (int stop = 1; stop <= t->count && isfinite(rooms[measure]); stop++)
            if (aboard(t, measure, stop) > rooms[measure])
                return false;
    return true;
}

/* ---- Routes ---- */

static double surcharge(const tour *t)
{
    const sample *problem = t->problem;
    const ails_vehicle_spec *vehicle = &problem->types[t->type];
    double sum = 0;
    if (problem->with & (WITH_WAGES | WITH_SOFT_WINDOWS)) {
        journey day = best_journey(t);
        double overtime = fmax(day.duration - problem->regular_time[t->type], 0);
        sum += day.fines;
        if (problem->with & WITH_WAGES)
            sum += problem->wage[t->type] * (day.duration - overtime) +
                   problem->overtime_wage[t->type] * overtime;
    }
    for (int stop = 1; problem->with & WITH_FUEL && vehicle->capacity > 0 && stop < t->count;
         stop++)
        sum += (problem->full_rate[t->type] - vehicle->rate) * aboard(t, DEMAND, stop) /
               vehicle->capacity * leg_to(t, stop);
    return sum;
}

double oracle_cost(const sample *problem, int type, const int *customers, int count)
{
    if (count == 0)
        return 0;
    const sample_model *model = problem->model;
    const ails_vehicle_spec *vehicle = &problem->types[type];
    tour t = tour_of(problem, type, customers, count);
    if (model->carrier)
        return surcharge(&t) + vehicle->fixed_cost + vehicle->rate * fmax(tour_distance(&t), 100) +
               15 * fmax(count - 2, 0);
    return surcharge(&t) + (model->fixed_costs ? vehicle->fixed_cost : 0) +
           (model->rates ? vehicle->rate : 1) * tour_distance(&t);
}

static bool short_enough(const tour *t)
{
    const sample *problem = t->problem;
    double distance = tour_distance(t), length = distance;
    for (int stop = 1; stop < t->count; stop++)
        length += problem->service[t->at[stop]];
    return t->stops <= problem->max_stops[t->type] &&
           distance <= problem->max_distance[t->type] + SLACK &&
           length <= problem->max_length + SLACK;
}

static bool may_visit(const sample *problem, int type, int place)
{
    if (place >= problem->customers)
        return problem->reloads_at[type][place] > 0 || is_station(problem, place);
    return (!(problem->with & WITH_SITE_ACCESS) || problem->allowed[type][place]) &&
           problem->needs[0][place] <= problem->has[0][type] &&
           problem->needs[1][place] <= problem->has[1][type];
}

/* A delivery is the customer after its pickup. */
static bool completes_shipments(const sample *problem, const int *stops, int count)
{
    unsigned waiting = 0;
    for (int i = 0; i < count; i++) {
        if (problem->shipment[stops[i]] < 0 && !(waiting >> stops[i] & 1))
            return false;
        if (problem->shipment[stops[i]] != 0)
            waiting ^= 1U << (stops[i] + (problem->shipment[stops[i]] > 0));
    }
    return waiting == 0;
}

bool oracle_allows(const sample *problem, int type, const int *customers, int count)
{
    tour t = tour_of(problem, type, customers, count);
    for (int i = 0; i < count; i++)
        if (!may_visit(problem, type, customers[i]))
            return false;
    return count - t.stops - t.charges <= problem->max_reloads[type] &&
           keeps_order(problem, type, t.at, t.count) &&
           keeps_charged(problem, type, t.at, t.count) &&
           completes_shipments(problem, customers, count) && isfinite(tour_distance(&t)) &&
           holds_all(&t) && (!(problem->with & WITH_ROUTE_LENGTH) || short_enough(&t)) &&
           (!(problem->with & WITH_TRAVEL_TIMES) || on_time(&t));
}

/* ---- Plans ---- */

static int vehicles(const sample *problem, int type)
{
    return problem->model->limited ? problem->types[type].count : problem->customers;
}

static bool has_prize(const sample *problem, int customer)
{
    int other = customer + (problem->shipment[customer] > 0) - (problem->shipment[customer] < 0);
    return problem->prize[customer] + problem->prize[other] > 0;
}

/* Ten customers of one priority would weigh as one of the next. */
static double drop_cost(const sample *problem, unsigned served)
{
    double sum = 0;
    for (int customer = 0; customer < problem->customers; customer++)
        if (!(served >> customer & 1) && leads_group(problem, customer) &&
            !has_prize(problem, customer))
            sum +=
                problem->with & WITH_DROP ? 1e4 * pow(10, problem->priority[customer]) : INFINITY;
    return sum;
}

static double absence_cost(const sample *problem, unsigned served)
{
    double sum = cover_groups(problem, &served) ? drop_cost(problem, served) : INFINITY;
    for (int customer = 0; customer < problem->customers; customer++)
        sum += served >> customer & 1 || !leads_group(problem, customer) ? 0
                                                                         : problem->prize[customer];
    return sum;
}

/* Returns how many visits to customers the plan has. */
static int find_served(const sample *problem, const ails_plan *plan, unsigned *served)
{
    int visits = 0;
    *served = 0;
    for (int i = 0; i < plan->first[plan->route_count]; i++)
        if (plan->customers[i] < problem->customers) {
            *served |= 1U << plan->customers[i];
            visits++;
        }
    return visits;
}

double oracle_drop_cost(const sample *problem, const ails_plan *plan)
{
    unsigned served;
    find_served(problem, plan, &served);
    cover_groups(problem, &served);
    return drop_cost(problem, served);
}

double oracle_plan_cost(const sample *problem, const ails_plan *plan)
{
    int used[SAMPLE_TYPES] = {0};
    unsigned served;
    int visits = find_served(problem, plan, &served);
    double cost = visits == __builtin_popcount(served) ? absence_cost(problem, served) : INFINITY;
    for (int route = 0; route < plan->route_count; route++) {
        const int *customers = &plan->customers[plan->first[route]];
        int type = plan->type[route], count = plan->first[route + 1] - plan->first[route];
        if (++used[type] > vehicles(problem, type) ||
            !oracle_allows(problem, type, customers, count))
            return INFINITY;
        cost += oracle_cost(problem, type, customers, count);
    }
    return cost;
}

/* The routes of one type, in the making. */
typedef struct enumeration {
    const sample *problem;
    int type;
    int route[2 * SAMPLE_ENUMERABLE + 2];
    route_visitor *visit;
    void *context;
} enumeration;

/* Visits every route that begins with the first `count` stops. `load` is that of
 * their last trip. No trip is empty, but the last, and no two stops in a row are at depots. */
// NOLINTNEXTLINE(misc-no-recursion): no deeper than a route is long
static void try_routes(enumeration *e, int count, unsigned set, double load)
{
    const sample *problem = e->problem;
    tour t = tour_of(problem, e->type, e->route, count);
    if (load > problem->types[e->type].capacity ||
        !keeps_charged(problem, e->type, t.at, count + 1) ||
        count - t.stops - t.charges > fmin(problem->max_reloads[e->type], problem->customers))
        return;
    if (set && oracle_allows(problem, e->type, e->route, count))
        e->visit(e->context, e->type, e->route, count, set);
    bool loaded = count == 0 || e->route[count - 1] >= problem->customers;
    for (int next = 0; next < problem->places; next++) {
        bool depot = next >= problem->customers, reload = depot && !is_station(problem, next);
        bool barred = is_station(problem, next)
                          ? (loaded && count > 0) || !(problem->battery[e->type] > 0)
                      : depot ? loaded
                              : set >> next & 1;
        if (!may_visit(problem, e->type, next) || barred ||
            (problem->shipment[next] < 0 && !(set << 1 >> next & 1)))
            continue;
        e->route[count] = next;
        try_routes(e, count + 1, depot ? set : set | 1U << next,
                   reload ? 0 : load + problem->demand[next]);
    }
}

void oracle_routes(const sample *problem, int type, route_visitor *visit, void *context)
{
    if (vehicles(problem, type) > 0)
        try_routes(&(enumeration){problem, type, .visit = visit, .context = context}, 0, 0, 0);
}

bool oracle_enumerates(const sample *problem, const ails_plan *plan)
{
    for (int route = 0; plan && route < plan->route_count; route++)
        for (int i = plan->first[route]; i < plan->first[route + 1]; i++) {
            bool first = i == plan->first[route], station = is_station(problem, plan->customers[i]);
            if ((station && !(problem->battery[plan->type[route]] > 0)) ||
                (plan->customers[i] >= problem->customers &&
                 (first ? !station : plan->customers[i - 1] >= problem->customers)))
                return false;
        }
    return true;
}

/* The cheapest route of one type for each set of customers. */
typedef struct price_list {
    const sample *problem;
    double cheapest[SUBSETS];
} price_list;

static void list_price(void *context, int type, const int *stops, int count, unsigned set)
{
    price_list *list = context;
    list->cheapest[set] = fmin(list->cheapest[set], oracle_cost(list->problem, type, stops, count));
}

double oracle_optimum(const sample *problem)
{
    unsigned all = (1U << problem->customers) - 1;
    double served[SUBSETS] = {0}; /* the least cost of each set, with the vehicles so far */
    for (unsigned set = 1; set <= all; set++)
        served[set] = INFINITY;
    for (int type = 0; type < SAMPLE_TYPES; type++) {
        price_list list = {problem};
        for (unsigned set = 0; set < SUBSETS; set++)
            list.cheapest[set] = INFINITY;
        oracle_routes(problem, type, list_price, &list);
        for (int vehicle = 0; vehicle < vehicles(problem, type); vehicle++)
            for (unsigned set = all; set > 0; set--)
                for (unsigned part = set; part > 0; part = (part - 1) & set)
                    served[set] = fmin(served[set], served[set ^ part] + list.cheapest[part]);
    }
    double least = INFINITY;
    for (unsigned set = 0; set <= all; set++)
        least = fmin(least, served[set] + absence_cost(problem, set));
    return least;
}
