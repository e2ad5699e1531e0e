/* Charging no more than is needed, against an oracle that tries every whole amount at every
 * station. All places lie on a line, and a unit of energy lasts for a unit of distance and takes a
 * unit of time to charge. So whole amounts are as good as any. */
#include "../support/tap.h"
#include "../support/trial.h"

#include <stdlib.h>
#include <string.h>

enum {
    CUSTOMERS = 3,
    DEPOT = CUSTOMERS,
    STATIONS = 2, /* the places after the depot */
    PLACES = DEPOT + 1 + STATIONS,
    BATTERY = 14,
    MOST_STOPS = 32,
    ROUTES_CHECKED = 6, /* of each kind, in a sample */
    SAMPLES = 40
};

typedef struct line {
    double x[PLACES], window[PLACES][2];
    ails_instance *instance;
} line;

typedef struct route {
    int stops[MOST_STOPS], count;
} route;

static line draw_line(uint64_t seed)
{
    uint64_t state = seed * UINT64_C(0x9e3779b97f4a7c15);
    line l = {0};
    double station[PLACES], day = sample_between(&state, 45, 80);
    ails_builder *builder = ails_builder_new();
    for (int place = 0; place < PLACES; place++) {
        bool customer = place < CUSTOMERS;
        station[place] = place > DEPOT;
        l.x[place] = place == DEPOT ? 0 : sample_between(&state, 2, 14);
        l.window[place][0] = customer ? sample_between(&state, 0, 40) : 0;
        l.window[place][1] = customer ? l.window[place][0] + sample_between(&state, 8, 25) : day;
        if (customer)
            ails_add_customer(builder, NULL, 1);
        else
            ails_add_depot(builder, NULL);
        ails_set_position(builder, place, l.x[place], 0);
    }
    ails_add_vehicle_type(builder,
                          &(ails_vehicle_spec){sizeof(ails_vehicle_spec), .rate = 1,
                                               .capacity = CUSTOMERS, .count = 1, .depot = DEPOT});
    ails_add_data(builder, "time_window", AILS_PER_NODE, 2, (const double *)l.window);
    ails_add_data(builder, "charging_station", AILS_PER_NODE, 1, station);
    ails_add_data(builder, "vehicles_battery_energy", AILS_WHOLE, 1, &(double){BATTERY});
    ails_add_data(builder, "vehicles_charging_power", AILS_WHOLE, 1, &(double){1});
    if (!(l.instance = ails_build(builder, NULL)))
        tap_bail("cannot build sample %d", (int)seed);
    return l;
}

/* ---- The oracle ---- */

/* Whether some charges get the vehicle home in time; if `to_full`, whether full ones do. */
static bool can_drive(const line *l, const route *r, bool to_full)
{
    double ready[BATTERY + 1]; /* by energy: the earliest time to leave the last stop with it */
    for (int energy = 0; energy <= BATTERY; energy++)
        ready[energy] = energy == BATTERY ? 0 : INFINITY;
    for (int i = 0, from = DEPOT; i <= r->count; i++) {
        int to = i < r->count ? r->stops[i] : DEPOT, leg = (int)fabs(l->x[to] - l->x[from]);
        for (int energy = 0; energy <= BATTERY; energy++) {
            double arrival = energy + leg <= BATTERY ? ready[energy + leg] + leg : INFINITY;
            ready[energy] =
                arrival <= l->window[to][1] ? fmax(arrival, l->window[to][0]) : INFINITY;
        }
        for (int energy = 1; to > DEPOT && energy <= BATTERY; energy++) {
            ready[energy] = fmin(ready[energy], ready[energy - 1] + 1);
            ready[energy - 1] = to_full ? INFINITY : ready[energy - 1];
        }
        from = to;
    }
    bool home = false;
    for (int energy = 0; energy <= BATTERY; energy++)
        home |= ready[energy] < INFINITY;
    return home;
}

static double length_of(const line *l, const route *r)
{
    double sum = l->x[r->stops[0]] + l->x[r->stops[r->count - 1]];
    for (int i = 1; i < r->count; i++)
        sum += fabs(l->x[r->stops[i]] - l->x[r->stops[i - 1]]);
    return sum;
}

/* Each order of the customers, with one station or none on each leg, has a number. False after the
 * last. */
static bool route_numbered(int number, route *r)
{
    int first = number % CUSTOMERS, turn = 1 + number / CUSTOMERS % 2;
    number /= 2 * CUSTOMERS;
    r->count = 0;
    for (int leg = 0; leg <= CUSTOMERS; leg++, number /= STATIONS + 1) {
        if (number % (STATIONS + 1) > 0)
            r->stops[r->count++] = DEPOT + number % (STATIONS + 1);
        if (leg < CUSTOMERS)
            r->stops[r->count++] = (first + leg * turn) % CUSTOMERS;
    }
    return number == 0;
}

/* ---- The library ---- */

typedef struct score {
    int checked, agreed, frugal, feasible;
    int only_partly; /* routes that full charges would make late */
    int solvable, solved;
} score;

static ails_config *needed_only(void)
{
    ails_config *config = trial_config("default", 300);
    trial_set(config, "constraint.electric.charge=needed");
    return config;
}

/* Whether the reported charges keep the battery within its bounds, and bring it home empty. */
static bool charges_just_enough(const line *l, const route *r, const ails_result *result)
{
    double level = BATTERY, all = 0;
    bool right = true;
    for (int i = 0, from = DEPOT; i <= r->count; i++) {
        int to = i < r->count ? r->stops[i] : DEPOT;
        double charged = trial_stop_value(result, i + 1, "charged");
        level -= fabs(l->x[to] - l->x[from]);
        right &= level > -1e-6 && fabs(level - trial_stop_value(result, i + 1, "battery")) < 1e-5;
        level += charged;
        right &= level < BATTERY + 1e-6 && (to > DEPOT ? charged >= 0 : charged == 0);
        all += charged;
        from = to;
    }
    return right && (all == 0 || level < 1e-5);
}

static void check_route(const line *l, const route *r, const ails_config *config, score *sum)
{
    ails_plan plan = {1, (const int[]){0}, (const int[]){0, r->count}, r->stops};
    ails_error error;
    ails_result *result = ails_check(l->instance, config, &plan, &error);
    if (!result)
        tap_bail("%s", error.message);
    bool feasible = can_drive(l, r, false);
    sum->checked++;
    sum->agreed += feasible == (result->status == AILS_FEASIBLE);
    sum->feasible += feasible;
    sum->frugal += feasible && charges_just_enough(l, r, result);
    sum->only_partly += feasible && !can_drive(l, r, true);
    ails_result_free(result);
}

/* Its route may be shorter than the oracle's, with two stations in a row. */
static bool solves(const line *l, double shortest)
{
    ails_result *result = trial_solve(l->instance, needed_only(), (ails_options){.checked = true});
    route r = {.count = result->plan ? result->plan->first[1] : 0};
    bool good = r.count > 0 && r.count <= MOST_STOPS;
    if (good)
        memcpy(r.stops, result->plan->customers, (size_t)r.count * sizeof(int));
    good = good && can_drive(l, &r, false) && length_of(l, &r) <= shortest;
    ails_result_free(result);
    return good;
}

static void try_sample(uint64_t seed, const ails_config *config, score *sum)
{
    line l = draw_line(seed);
    double shortest = INFINITY;
    int seen[2] = {0}; /* routes that cannot be driven, and that can */
    route r;
    for (int number = 0; route_numbered(number, &r); number++) {
        bool feasible = can_drive(&l, &r, false);
        shortest = feasible ? fmin(shortest, length_of(&l, &r)) : shortest;
        if ((feasible || number % 79 == 0) && seen[feasible]++ < ROUTES_CHECKED)
            check_route(&l, &r, config, sum);
    }
    sum->solvable += shortest < INFINITY;
    sum->solved += shortest < INFINITY && solves(&l, shortest);
    ails_instance_free(l.instance);
}

int main(void)
{
    ails_config *config = needed_only();
    score sum = {0};
    for (uint64_t seed = 1; seed <= SAMPLES; seed++)
        try_sample(seed, config, &sum);
    ails_config_free(config);
    tap_equal(sum.agreed, sum.checked, "a route is feasible if any amounts make it so");
    tap_ok(sum.only_partly > 20, "  %d of the %d that are would be late with full charges",
           sum.only_partly, sum.feasible);
    tap_equal(sum.frugal, sum.feasible, "its charges are enough, and no more");
    tap_equal(sum.solved, sum.solvable, "default finds the shortest route");
    return tap_done();
}
