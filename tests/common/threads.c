/* regions.h: threads share one solution out, and join it again. */
#include "../support/inside.h"
#include "common/plans/regions.h"

enum {
    THREADS = 2,
    CUSTOMERS = 30,
    MEETINGS = 3
};

/* By thread. */
static int visits[THREADS][CUSTOMERS];
static double costs[THREADS], oracle_costs[THREADS];
static bool marked[THREADS];

/* Notes the customers of the region, and gives each of its routes the largest vehicle. */
static void work(void *state, ails_run *run, double end)
{
    (void)state, (void)end;
    ails_solution *solution = run->solution;
    for (int i = 0; i < solution->customer_count; i++)
        visits[run->thread][solution->customers[i]]++;
    for (int i = 0; i < solution->route_count; i++)
        ails_set_type(solution, solution->routes[i], SAMPLE_TYPES - 1);
}

static void share(const sample *problem, ails_run *run)
{
    ails_solution *solution = run->solution;
    ails_load(solution, NULL);
    for (int c = 0; c < CUSTOMERS; c++)
        ails_insert(solution, c, ails_open_route(solution, run->thread), 0);
    regions r = {.least_customers = 1, .meetings = MEETINGS};
    if (regions_start(&r, run))
        work_on_regions(&r, run, work, NULL);
    regions_finish(&r);
    costs[run->thread] = solution->cost;
    oracle_costs[run->thread] = inside_oracle_cost(problem, solution);
    marked[run->thread] = true;
    for (int i = 0; i < solution->route_count; i++)
        marked[run->thread] &= solution->routes[i]->type == SAMPLE_TYPES - 1;
}

int main(void)
{
    run_inside("regions.h", share, CUSTOMERS, 0, 2, THREADS);
    int once_each = 0, first = 0;
    for (int c = 0; c < CUSTOMERS; c++) {
        once_each += visits[0][c] + visits[1][c] == MEETINGS;
        first += visits[0][c];
    }
    tap_equal(once_each, CUSTOMERS, "each customer is in one region at each meeting");
    tap_equal(first, MEETINGS * CUSTOMERS / THREADS, "the regions are of one size");
    tap_ok(marked[0] && marked[1], "each thread ends with the work of both");
    tap_ok(fabs(costs[0] - costs[1]) < 1e-6 && fabs(costs[0] - oracle_costs[1]) < 1e-6,
           "in the same whole plan");
    return tap_done();
}
