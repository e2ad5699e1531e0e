/* A customer with a price for lateness may be served after its window, at that price for each unit
 * of time. The delay carries on to the stops behind it, so these summaries join forwards only. */
#include "common/rules/rules.h"
#include "common/rules/timetable.h"

typedef struct tally {
    schedule times;
    double fines;
} tally;

static bool start(void *state, ails_run *run)
{
    if (!ails_find_data(run->instance, "time_window"))
        return refuse(run, ails_find_data(run->instance, "lateness_cost"),
                      "needs time windows to be late for");
    return start_timetable(state, sizeof(timetable), run);
}

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(tally);
}

static void visit(void *state, int node, void *summary)
{
    tally *one = summary;
    visit_schedule(state, node, &one->times);
    one->fines = 0;
}

static double delay(const timetable *day, int node, const schedule *up_to_it)
{
    return later(last_start(up_to_it) - day->due[node], 0);
}

static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    const timetable *day = state;
    const tally *first = head, *second = tail;
    tally *both = joined;
    join_schedules(state, &first->times, &second->times, from, to, distance, &both->times);
    both->fines =
        first->fines + (day->due[to] < FOREVER ? day->fine[to] * delay(day, to, &both->times) : 0);
}

static double surcharge(void *state, const void *summary, int type)
{
    (void)state, (void)type;
    return ((const tally *)summary)->fines;
}

static void describe(void *state, int type, const int *nodes, int count, double *values)
{
    const timetable *day = state;
    schedule route, stop;
    visit_schedule(state, nodes[0], &route);
    values[0] = 0;
    for (int i = 1; i < count; i++) {
        schedule head = route;
        visit_schedule(state, nodes[i], &stop);
        join_schedules(state, &head, &stop, nodes[i - 1], nodes[i],
                       ails_distance_for(day->instance, type, nodes[i - 1], nodes[i]), &route);
        values[i] = delay(state, nodes[i], &route);
    }
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .columns = (const char *const[]){"late", NULL},
    .describe = describe,
    .surcharge = surcharge,
    .surcharge_name = "lateness",
    .forward_only = true,
    .state_for = timetable_for,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "soft-windows",
    .help = "Customers with a price for lateness may be served after their windows close.",
    .supports = AILS_FEATURES_2,
    .constraint = &constraint,
    .state_size = sizeof(timetable),
    .claims = (const char *const[]){"lateness_cost", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
