/* What neighborhoods and insertions share: tail-exchange.h, runs.h, lanes.h and elsewhere.h. */
#include "../support/inside.h"
#include "common/moves/elsewhere.h"
#include "common/moves/lanes.h"
#include "common/moves/runs.h"
#include "common/moves/tail-exchange.h"

/* Routes 0 1 2 3 and 4 5 6 7, where overload is free. */
static void two_routes(ails_solution *solution, const ails_route *routes[2])
{
    ails_load(solution, NULL);
    routes[0] = ails_open_route(solution, 0);
    routes[1] = ails_open_route(solution, 1);
    for (int c = 0; c < 8; c++)
        ails_insert(solution, c, routes[c / 4], c % 4);
    ails_set_price(solution, 0);
}

/* Its customers as the digits of a number, after a 9. */
static long long digits_of(const ails_route *route)
{
    long long digits = 9;
    for (int p = 1; p <= route->size; p++)
        digits = 10 * digits + route->stops[p].node;
    return digits;
}

static void test_tails(const sample *problem, ails_run *run)
{
    (void)problem;
    const ails_route *r[2];
    ails_move move;
    two_routes(run->solution, r);
    describe_tail_exchange(&move, (cut){r[0], r[1], 1, 2, false}, false);
    ails_apply(run->solution, &move);
    tap_ok(digits_of(r[0]) == 9067 && digits_of(r[1]) == 945123 && r[0]->type == 0,
           "routes exchange their tails");
    two_routes(run->solution, r);
    describe_tail_exchange(&move, (cut){r[0], r[1], 1, 2, true}, true);
    ails_apply(run->solution, &move);
    tap_ok(digits_of(r[0]) == 9054 && digits_of(r[1]) == 932167 && r[0]->type == 1,
           "or one takes both heads, and they trade vehicles");
}

static void test_runs(const sample *problem, ails_run *run)
{
    const ails_route *r[2];
    two_routes(run->solution, r);
    const double(*d)[SAMPLE_PLACES] = problem->distance;
    stretch mine = {r[0], 2, 3}, theirs = {r[1], 2, 3}, gap = {r[1], 2, 1};
    tap_near(stretch_load(mine), problem->demand[1] + problem->demand[2], 0, "a run's load");
    tap_near(replacement(run->instance, mine, theirs, true),
             d[0][6] + d[6][5] + d[5][3] - d[0][1] - d[1][2] - d[2][3], 1e-9,
             "a reversed run in place of another, on one-way roads");
    tap_near(replacement(run->instance, gap, mine, false), d[4][1] + d[1][2] + d[2][5] - d[4][5],
             1e-9, "a run in a gap");
}

static void test_lanes(const sample *problem, ails_run *run)
{
    (void)problem;
    const ails_candidate candidates[LANES] = {0};
    ails_set_price(run->solution, 2);
    incumbent best = no_incumbent(ails_scan_begin(run, AILS_IMPROVE));
    consider(&best, candidates, 0, &(lanes){-5, -9, -4, 1}, &(lanes){0, 3, -1, -3});
    tap_ok(best.candidate == candidates + 2 && best.change == -4,
           "a descent keeps the lowest value");
    best = no_incumbent(ails_scan_begin(run, AILS_REPAIR));
    consider(&best, candidates, 0, &(lanes){-9, 6, 4, 3}, &(lanes){0, -3, -4, -1});
    tap_ok(best.candidate == candidates + 2, "a repair the lowest cost for a unit of violation");
    consider(&best, candidates, 1, &(lanes){1, -1, -2, 0}, &(lanes){-9, -9, -1, -9});
    tap_ok(best.candidate == candidates + 2 && best.variant == 1,
           "unless a move also cuts the cost");
}

static void test_elsewhere(const sample *problem, ails_run *run)
{
    ails_solution *solution = run->solution;
    int right = 0;
    for (int c = 0; c < 8; c++) {
        const ails_route *r[2];
        two_routes(solution, r);
        ails_remove(solution, &c, 1);
        int previous = solution->former_previous[c], next = solution->former_next[c];
        double least = INFINITY, before = solution->cost;
        for (int i = 0; i < 2; i++)
            for (const ails_stop *s = r[i]->stops; s <= r[i]->stops + r[i]->size; s++) {
                int a = s[0].node, b = s[1].node;
                if (a != previous && a != next && b != previous && b != next)
                    least = fmin(least,
                                 r[i]->rate * (problem->distance[a][c] + problem->distance[c][b] -
                                               problem->distance[a][b]));
            }
        insert_elsewhere(run, &c, 1, 100);
        right += fabs(solution->cost - before - least) < 1e-9;
    }
    tap_equal(right, 8, "a customer takes the cheapest place that is not beside a former neighbor");
}

int main(void)
{
    run_inside("tail-exchange.h", test_tails, 8, 0, 2, 1);
    run_inside("runs.h", test_runs, 8, WITH_ONE_WAY_ROADS, 2, 1);
    run_inside("lanes.h", test_lanes, 8, 0, 2, 1);
    run_inside("elsewhere.h", test_elsewhere, 8, 0, 2, 1);
    return tap_done();
}
