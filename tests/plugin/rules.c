/* Constraints that no plan can meet, sound ones that some instances cannot, and one whose columns
 * have names that are taken. */
#include <ails/plugin.h>
#include <stdio.h>

typedef struct tally {
    double stops;
    bool has_third;
} tally;

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(tally);
}

static void visit(void *state, int node, void *summary)
{
    (void)state;
    *(tally *)summary = (tally){1, node == 2};
}

static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    (void)state, (void)from, (void)to, (void)distance;
    const tally *a = head, *b = tail;
    *(tally *)joined = (tally){a->stops + b->stops, a->has_third || b->has_third};
}

/* Defines the constraint `id`, whose excess is an expression of `route` and its `customers`. */
#define RULE(id, amount, ...)                                                                      \
    static double id(void *state, const void *summary, int type)                                   \
    {                                                                                              \
        const tally *route = summary;                                                              \
        double customers = route->stops - 2;                                                       \
        (void)state, (void)type, (void)customers;                                                  \
        return (amount);                                                                           \
    }                                                                                              \
    static const ails_constraint id##_vtable = {sizeof id##_vtable, summary_size, visit, join,     \
                                                .excess = (id),     __VA_ARGS__};                  \
    static const ails_component id##_component = {sizeof id##_component, #id, "For tests.",        \
                                                  AILS_FEATURES_2, .constraint = &id##_vtable}

static bool refuse_all(void *state, int customer, int type, char *text, size_t room)
{
    (void)state, (void)customer, (void)type;
    return snprintf(text, room, "nobody is welcome") > 0;
}

RULE(never, 1, .relents = false);
RULE(growing, customers *customers, .relents = false);
RULE(fading, 1 / (1 + customers), .relents = true);
RULE(unlucky, route->has_third, .relents = false);
RULE(refusing, customers, .rules_out = refuse_all);
/* These are sound: the first has no plan for few customers, and the second none for many. */
RULE(crowded, customers > 0 && customers < 3, .relents = true);
RULE(lonely, fmax(0, customers - 1), .relents = false);

static void describe(void *state, int type, const int *nodes, int count, double *values)
{
    (void)state, (void)type, (void)nodes;
    for (int i = 0; i < 3 * count; i++)
        values[i] = 777;
}

static const char *const columns[] = {"arrival", "id", "mood", NULL};
RULE(usurping, 0, .columns = columns, .describe = describe);

AILS_PLUGIN(&never_component, &growing_component, &fading_component, &unlucky_component,
            &refusing_component, &crowded_component, &lonely_component, &usurping_component);
