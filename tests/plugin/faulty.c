/* One component for each fault that `ails plugin test` must catch, a hang aside. */
#include <ails/plugin.h>
#include <signal.h>
#include <stdlib.h>

/* Defines the component `id`, whose vtable has one callback of the same name. */
#define FAULTY(id, kind, callback)                                                                 \
    static const ails_##kind id##_vtable = {.size = sizeof id##_vtable, .callback = (id)};         \
    static const ails_component id##_component = {sizeof id##_component, #id, "Faulty.",           \
                                                  AILS_ALL_FEATURES, .kind = &id##_vtable}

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

AILS_PLUGIN(&boastful_component, &dropping_component, &forgetful_component, &stuttering_component,
            &overreaching_component, &trespassing_component, &wayward_component,
            &crashing_component, &quitting_component);
