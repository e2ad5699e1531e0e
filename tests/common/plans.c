/* What population methods build on: pools, sequences, Split and the table of edges. */
#include "../support/inside.h"
#include "common/moves/edge-table.h"
#include "common/plans/split.h"
#include "stage/recombine/population.h"

enum {
    CUSTOMERS = 8
};

/* One route of the largest type, through the customers in the order of these digits. */
static void load_tour(ails_run *run, const char *digits)
{
    int customers[CUSTOMERS];
    for (int i = 0; i < CUSTOMERS; i++)
        customers[i] = digits[i] - '0';
    ails_load(run->solution, NULL);
    add_route(run->solution, SAMPLE_TYPES - 1, customers, CUSTOMERS);
}

static const ails_member *add_tour(ails_run *run, ails_pool *pool, const char *digits)
{
    load_tour(run, digits);
    return ails_pool_add(pool);
}

static void test_pool(const sample *problem, ails_run *run)
{
    ails_pool *pool = ails_pool_new(run, 3);
    ails_set_price(run->solution, 1);
    const ails_member *plain = add_tour(run, pool, "01234567");
    const ails_member *turned = add_tour(run, pool, "76543210");
    const ails_member *crossed = add_tour(run, pool, "01543267");
    tap_near(crossed->cost,
             oracle_cost(problem, SAMPLE_TYPES - 1, crossed->plan->customers, CUSTOMERS), 1e-9,
             "a member has its plan's cost");
    tap_ok(crossed->previous[5] == 1 && crossed->next[5] == 4 && crossed->next[7] == CUSTOMERS &&
               crossed->route[5] == 0,
           "and its links");
    tap_ok(pool->count == 3 && pool->members[0]->cost <= pool->members[1]->cost &&
               pool->members[1]->cost <= pool->members[2]->cost,
           "the cheapest is first");
    tap_near(ails_pool_distance(pool, plain, turned), 0, 0, "direction is no distance");
    tap_near(ails_pool_distance(pool, plain, crossed), 4.0 / 16, 0,
             "2-opt breaks four links of sixteen");
    ails_pool_remove(pool, crossed);
    const ails_member *shifted = add_tour(run, pool, "02341567");
    tap_near(ails_pool_distance(pool, shifted, plain), 6.0 / 16, 0,
             "a new member does not inherit the distances of an old one");
}

static void test_survival(const sample *problem, ails_run *run)
{
    (void)problem;
    static const char *const tours[] = {"01234567", "76543210", "01543267", "02461357", "01234567"};
    population plans;
    ails_set_price(run->solution, 1);
    if (!start_population(&plans, run, 5, 1, 2))
        return;
    for (int i = 0; i < 5; i++) {
        load_tour(run, tours[i]);
        join_population(&plans, 3);
    }
    const ails_member *const *left = plans.pool->members;
    tap_ok(plans.pool->count == 3 && ails_pool_distance(plans.pool, left[0], left[1]) > 0 &&
               ails_pool_distance(plans.pool, left[0], left[2]) > 0 &&
               ails_pool_distance(plans.pool, left[1], left[2]) > 0,
           "a full population drops its clones");
}

static void test_sequences(const sample *problem, ails_run *run)
{
    ails_sequence *sequence = ails_sequence_new(run);
    int tour[CUSTOMERS] = {0, 1, 2, 3, 4, 5, 6, 7}, wrong = 0, feasible = 0;
    for (int round = 0; round < 90; round++) {
        int type = round % SAMPLE_TYPES;
        ails_shuffle(run, tour, CUSTOMERS);
        ails_sequence_begin(sequence, type);
        for (int size = 1; size <= CUSTOMERS; size++) {
            ails_sequence_append(sequence, tour[size - 1]);
            ails_change price = ails_sequence_price(sequence);
            wrong += !(fabs(price.cost - oracle_cost(problem, type, tour, size)) < 1e-6) ||
                     (price.violation == 0) != oracle_allows(problem, type, tour, size);
            feasible += size > 1 && price.violation == 0;
        }
    }
    tap_ok(wrong == 0 && feasible > 0,
           "sequences have the oracle's cost and verdict: %d wrong, %d feasible", wrong, feasible);
}

/* Tries every set of cuts, with every type for each piece. */
static double best_cutting(const sample *problem, const int *tour)
{
    double least = INFINITY;
    for (unsigned cuts = 1U << (CUSTOMERS - 1); cuts < 1U << CUSTOMERS; cuts++) {
        double sum = 0;
        for (int from = 0, to = 1; to <= CUSTOMERS; to++) {
            double piece = INFINITY;
            for (int type = 0; cuts >> (to - 1) & 1 && type < SAMPLE_TYPES; type++)
                if (oracle_allows(problem, type, tour + from, to - from))
                    piece = fmin(piece, oracle_cost(problem, type, tour + from, to - from));
            sum += cuts >> (to - 1) & 1 ? piece : 0;
            from = cuts >> (to - 1) & 1 ? to : from;
        }
        least = fmin(least, sum);
    }
    return least;
}

static void test_split(const sample *problem, ails_run *run)
{
    splitter s;
    int right = 0, joined = 0;
    for (int round = 0; round < 10 && start_splitter(&s, run); round++) {
        for (int c = 0; c < CUSTOMERS; c++)
            s.tour[c] = c;
        ails_shuffle(run, s.tour, CUSTOMERS);
        double expected = best_cutting(problem, s.tour);
        ails_load(run->solution, NULL);
        split_tour(&s, run, CUSTOMERS, ails_search_group(run, AILS_INSERTION)->uses[0]);
        right += fabs(inside_oracle_cost(problem, run->solution) - expected) < 1e-6;
        joined += run->solution->route_count < CUSTOMERS;
    }
    tap_ok(right == 10 && joined > 0, "Split finds the best cuts and vehicles of %d tours in 10",
           right);
}

static void test_edge_table(const sample *problem, ails_run *run)
{
    (void)problem;
    edge_table table = {0};
    int wrong = read_edge(&table, ails_edge_between(0, 0)).count != 0;
    for (int a = 0; a < 60; a++)
        for (int b = 0; b < 60; b++) {
            edge_record *record = enter_edge(&table, run, ails_edge_between(a, b));
            if (record)
                record->count += a + 1;
        }
    for (int a = 0; a < 61; a++)
        for (int b = 0; b < a; b++)
            wrong += read_edge(&table, ails_edge_between(a, b)).count != (a < 60 ? a + b + 2 : 0);
    tap_ok(wrong == 0 && table.used == 60 * 61 / 2,
           "a table of edges keeps all as it grows, either way round");
    free(table.records);
}

int main(void)
{
    enum {
        FSMFD = 2
    };
    run_inside("pools", test_pool, CUSTOMERS, 0, FSMFD, 1);
    run_inside("survival", test_survival, CUSTOMERS, 0, FSMFD, 1);
    run_inside("plain sequences", test_sequences, CUSTOMERS, 0, SAMPLE_VARIANTS, 1);
    run_inside("sequences with everything", test_sequences, CUSTOMERS,
               WITH_SURCHARGES | WITH_SHIPPED_RULES | WITH_ODD_GEOGRAPHY, FSMFD, 1);
    run_inside("plain Split", test_split, CUSTOMERS, 0, FSMFD, 1);
    run_inside("Split with everything", test_split, CUSTOMERS,
               WITH_SURCHARGES | WITH_SHIPPED_RULES | WITH_ODD_GEOGRAPHY, FSMFD, 1);
    run_inside("edges", test_edge_table, CUSTOMERS, 0, FSMFD, 1);
    return tap_done();
}
