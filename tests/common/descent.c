/* What descents share: move-queue.h and polish.h. */
#include "../support/inside.h"
#include "common/moves/move-queue.h"
#include "common/moves/polish.h"

/* Deals the customers out to two routes, in the order of their numbers. */
static void spoil(ails_solution *solution)
{
    ails_load(solution, NULL);
    const ails_route *routes[] = {ails_open_route(solution, 0), ails_open_route(solution, 0)};
    for (int c = 0; c < solution->customer_count; c++)
        ails_insert(solution, c, routes[c % 2], routes[c % 2]->size);
    ails_set_price(solution, 0);
}

static void test_queue(const sample *problem, ails_run *run)
{
    ails_solution *solution = run->solution;
    const ails_group *group = ails_search_group(run, AILS_NEIGHBORHOOD);
    spoil(solution);
    move_queue queue = {0};
    int pushed = 0;
    for (int i = 0; i < 5 * problem->customers; i++) {
        ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
        ails_scan_around(scan, i / 5, AILS_BETWEEN, 0, group->uses, group->count);
        push_best(&queue, run, scan, i / 5);
        pushed += scan->best != NULL;
    }
    tap_ok(pushed > 64 && queue.count == pushed, "the queue grows to hold every move");
    if (!queue.heap)
        exit(EXIT_FAILURE);
    double last = -INFINITY;
    bool ordered = true;
    while (queue.count > 2) {
        const waiting_move *waiting = pop_best(&queue);
        double change = ails_price_move(solution, &waiting->move).cost;
        ordered &= is_current(solution, waiting) && change >= last;
        last = change;
    }
    tap_ok(ordered, "the best comes out first");
    const ails_route *routes[AILS_MOVE_ROUTES];
    double before = solution->cost;
    tap_ok(apply_waiting(run, pop_best(&queue), routes) > 0 && solution->cost < before &&
               routes[0]->size > 0,
           "a waiting move applies, and names its routes");
    tap_ok(!is_current(solution, pop_best(&queue)), "which outdates the others");
    free_queue(&queue);
}

static void test_polish(const sample *problem, ails_run *run)
{
    (void)problem;
    ails_solution *solution = run->solution;
    const ails_group *group = ails_search_group(run, AILS_NEIGHBORHOOD);
    surroundings *noted = allocate_surroundings(run);
    spoil(solution);
    const ails_route *route = solution->routes[0];
    double before = route->distance;
    polish(run, route, group, noted);
    tap_ok(route->distance < 0.8 * before, "polishing shortens a route");
    int64_t effort = run->effort;
    polish(run, route, group, noted);
    tap_equal(run->effort, effort, "and scans nothing the second time");
}

int main(void)
{
    run_inside("move-queue.h", test_queue, 24, 0, 2, 1);
    run_inside("polish.h", test_polish, 24, 0, 2, 1);
    return tap_done();
}
