/* What plugins share about vehicles: fleet.h and vehicle-choice.h, and repair by eviction. */
#include "../support/inside.h"
#include "common/fleet/fleet.h"
#include "common/fleet/vehicle-choice.h"
#include "stage/improve/eviction.h"

enum {
    LIMITED = 0,
    UNLIMITED = 2
};

/* By trying every number of each type. */
static int fewest_that_cover(const sample *problem, double demand)
{
    const ails_vehicle_spec *t = problem->types;
    int fewest = INT_MAX;
    for (int a = 0; a <= t[0].count; a++)
        for (int b = 0; b <= t[1].count; b++)
            for (int c = 0; c <= t[2].count; c++)
                if (a * t[0].capacity + b * t[1].capacity + c * t[2].capacity >= demand &&
                    a + b + c < fewest)
                    fewest = a + b + c;
    return fewest;
}

static void test_fleet(const sample *problem, ails_run *run)
{
    const ails_solution *solution = run->solution;
    double demand = 0;
    for (int c = 0; c < problem->customers; c++)
        demand += problem->demand[c];
    tap_equal(fewest_routes(solution, true), fewest_that_cover(problem, demand),
              "the fewest routes cover the demand");
    tap_equal(fewest_routes(solution, false), (int)(demand / problem->types[2].capacity),
              "or are its floor over the largest capacity");
    tap_ok(next_largest_type(solution, -1) == 2 && next_largest_type(solution, 2) == 1 &&
               next_largest_type(solution, 0) == -1,
           "types come largest first");

    enum {
        DRAWS = 4000
    };
    int drawn[SAMPLE_TYPES] = {0};
    for (int i = 0; i < DRAWS; i++)
        drawn[draw_idle_type(run)]++;
    for (int t = 0; t < SAMPLE_TYPES; t++)
        tap_near((double)drawn[t] / DRAWS, (double)solution->idle[t] / all_idle_vehicles(solution),
                 0.03, "type %d is drawn by its idle vehicles", t);

    ails_focus(run, solution->routes, 1, solution->idle);
    tap_equal(fewest_routes(solution, true), 1, "under a focus, only its routes count");
    ails_unfocus(run);
}

static void test_vehicle_choice(const sample *problem, ails_run *run)
{
    ails_solution *solution = run->solution;
    int right = 0;
    for (int i = 0; i < solution->route_count; i++) {
        const ails_route *route = solution->routes[i];
        int customers[SAMPLE_PLACES];
        for (int p = 1; p <= route->size; p++)
            customers[p - 1] = route->stops[p].node;
        double least = INFINITY;
        for (int t = 0; t < SAMPLE_TYPES; t++)
            if (oracle_allows(problem, t, customers, route->size))
                least = fmin(least, oracle_cost(problem, t, customers, route->size));
        ails_set_type(solution, route, i % SAMPLE_TYPES);
        take_best_vehicle(solution, route);
        right += route->violation == 0 && fabs(route->cost - least) < 1e-9;
    }
    tap_equal(right, solution->route_count, "each route takes the cheapest vehicle that suits it");
}

static void test_eviction(const sample *problem, ails_run *run)
{
    ails_solution *solution = run->solution;
    ails_load(solution, NULL);
    const ails_route *route = ails_open_route(solution, 0);
    for (int c = 0; c < problem->customers; c++)
        ails_insert(solution, c, route, c);
    tap_ok(isinf(inside_oracle_cost(problem, solution)), "one route for all breaks the rules");
    eviction room = {.evicted = ails_allocate_customers(run),
                     .batch = ails_allocate_customers(run)};
    evict(&room, run, false);
    tap_near(inside_oracle_cost(problem, solution), solution->cost, 1e-6, "its pieces keep them");
    tap_ok(solution->route_count < problem->customers, "and some serve several customers");
}

int main(void)
{
    run_inside("fleet.h", test_fleet, 24, 0, LIMITED, 1);
    run_inside("vehicle-choice.h", test_vehicle_choice, 24, WITH_TWO_DEPOTS | WITH_SITE_ACCESS,
               UNLIMITED, 1);
    run_inside("eviction.h", test_eviction, 24, WITH_TIME_WINDOWS | WITH_SITE_ACCESS, UNLIMITED, 1);
    return tap_done();
}
