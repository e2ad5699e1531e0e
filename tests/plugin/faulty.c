/* One component for each fault that `ails plugin test` must catch, a hang aside. */
#include <ails/plugin.h>
#include <signal.h>
#include <stdlib.h>

/* Defines the component `id`, whose vtable has one callback of the same name. */
#define FAULTY(id, kind, callback)                                                                 \
    static const ails_##kind id##_vtable = {.size = sizeof id##_vtable, .callback = (id)};         \
    static const ails_component id##_component = {sizeof id##_component, #id, "Faulty.",           \
                                                  AILS_FEATURES_2, .kind = &id##_vtable}

static void boastful(void *state, ails_scan *scan)
{
    (void)state;
    if (scan->candidate_count == 0)
        return;
    const ails_candidate *near = scan->candidates;
    ails_move move = {0};
    ails_splice(&move, scan->route, scan->position, 1, near->route, near->position, 1, false);
    ails_splice(&move, near->route, near->position, 1, scan->route, scan->position, 1, false);
    ails_offer(scan, &move, ails_price_move(scan->solution, &move).cost - 1);
}
FAULTY(boastful, neighborhood, between);

static void dropping(void *state, ails_scan *scan)
{
    (void)state;
    ails_move move = {0};
    ails_splice(&move, scan->route, scan->position, 1, scan->route, 1, 0, false);
    ails_offer(scan, &move, 0);
}
FAULTY(dropping, neighborhood, within);

static void forgetful(void *state, ails_run *run, int *customers, int count, double limit)
{
    (void)state, (void)run, (void)customers, (void)count, (void)limit;
}
FAULTY(forgetful, insertion, insert);

static int stuttering(void *state, ails_run *run, int degree, int *customers)
{
    (void)state;
    customers[0] = customers[degree > 1] = ails_random_customer(run);
    return 1 + (degree > 1);
}
FAULTY(stuttering, removal, choose);

static int overreaching(void *state, ails_run *run, int degree, int *customers)
{
    (void)state, (void)degree;
    customers[0] = run->instance->customer_count;
    return 1;
}
FAULTY(overreaching, removal, choose);

/* It draws from all n customers, frozen ones among them. */
static int trespassing(void *state, ails_run *run, int degree, int *customers)
{
    (void)state, (void)degree;
    customers[0] = ails_random_below(run, run->instance->customer_count);
    return 1;
}
FAULTY(trespassing, removal, choose);

static int wayward(void *state, ails_run *run, int degree, int *customers)
{
    (void)state, (void)degree;
    /* NOLINTNEXTLINE(cert-msc30-c) */
    customers[0] = run->solution->customers[rand() % run->solution->customer_count];
    return 1;
}
FAULTY(wayward, removal, choose);

static ails_step crashing(void *state, ails_run *run)
{
    (void)state, (void)run;
    raise(SIGSEGV);
    return AILS_CONTINUE;
}
FAULTY(crashing, stage, run);

static ails_step quitting(void *state, ails_run *run)
{
    (void)state, (void)run;
    _Exit(0);
}
FAULTY(quitting, stage, run);

static bool orphaning(void *state, ails_run *run, const ails_member *mate)
{
    (void)state, (void)mate;
    ails_remove(run->solution, (int[]){ails_random_customer(run)}, 1);
    return true;
}
FAULTY(orphaning, crossover, cross);

static ails_step scan_with(ails_run *run, ails_judge *judge)
{
    const ails_group *moves = ails_search_group(run, AILS_NEIGHBORHOOD);
    ails_scan *scan = ails_scan_begin(run, AILS_IMPROVE);
    ails_scan_below(scan, INFINITY);
    ails_scan_judge(scan, judge, NULL, 1);
    ails_scan_around(scan, ails_random_customer(run), AILS_BETWEEN, 0, moves->uses, moves->count);
    return AILS_CONTINUE;
}

static double faint(void *state, const ails_move *move, ails_change change)
{
    (void)state, (void)move;
    return change.cost + raise(SIGSEGV);
}

static ails_step fainting(void *state, ails_run *run)
{
    (void)state;
    return scan_with(run, faint);
}
FAULTY(fainting, stage, run);

static double take_too_much(void *state, const ails_move *move, ails_change change)
{
    (void)state, (void)move, (void)change;
    return -2;
}

static ails_step bribed(void *state, ails_run *run)
{
    (void)state;
    return scan_with(run, take_too_much);
}
FAULTY(bribed, stage, run);

static size_t one_number(void *state)
{
    (void)state;
    return sizeof(double);
}

static void count_one(void *state, int node, void *summary)
{
    (void)state, (void)node;
    *(double *)summary = 1;
}

static void add_up(void *state, const void *head, const void *tail, int from, int to,
                   double distance, void *joined)
{
    (void)state, (void)from, (void)to, (void)distance;
    *(double *)joined = *(const double *)head + *(const double *)tail;
}

/* Defines a constraint whose surcharge is this, on routes of more than two customers. */
#define CHARGING(id, amount)                                                                       \
    static double id(void *state, const void *summary, int type)                                   \
    {                                                                                              \
        (void)state, (void)type;                                                                   \
        return *(const double *)summary > 4 ? (amount) : 0;                                        \
    }                                                                                              \
    static const ails_constraint id##_vtable = {sizeof id##_vtable, one_number, count_one, add_up, \
                                                .surcharge = (id)};                                \
    static const ails_component id##_component = {sizeof id##_component, #id, "Faulty.",           \
                                                  AILS_FEATURES_2, .constraint = &id##_vtable}
CHARGING(generous, -1);
CHARGING(priceless, INFINITY);

/* An objective whose tally has this cost once there is a route. */
#define COSTING(id, value)                                                                         \
    static double id(void *state, const ails_tally *tally)                                         \
    {                                                                                              \
        (void)state;                                                                               \
        return tally->routes ? (value) : 0;                                                        \
    }                                                                                              \
    static const ails_objective id##_vtable = {sizeof id##_vtable, .cost = (id)};                  \
    static const ails_component id##_component = {sizeof id##_component, #id, "Faulty.",           \
                                                  AILS_FEATURES_3, .objective = &id##_vtable}
COSTING(rewarding, -1);
COSTING(undefined, NAN);

AILS_PLUGIN(&rewarding_component, &undefined_component, &orphaning_component, &fainting_component,
            &bribed_component, &generous_component, &priceless_component, &boastful_component,
            &dropping_component, &forgetful_component, &stuttering_component,
            &overreaching_component, &trespassing_component, &wayward_component,
            &crashing_component, &quitting_component);
