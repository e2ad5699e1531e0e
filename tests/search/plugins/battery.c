/* A vehicle drives no farther than its range between two depots, and may charge at any. It supplies
 * stops that are no reloads, and guesses far too few. */
#include <ails/plugin.h>

typedef struct battery {
    double range;
    const ails_instance *instance;
} battery;

/* The distances before the first depot and after the last; without a depot, both are the whole. */
typedef struct stretches {
    double first, last;
    double excess; /* of those in between */
    bool charged;
} stretches;

static bool start(void *state, ails_run *run)
{
    ((battery *)state)->instance = run->instance;
    return true;
}

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(stretches);
}

static void visit(void *state, int node, void *summary)
{
    const battery *self = state;
    *(stretches *)summary = (stretches){.charged = node >= ails_real_customers(self->instance)};
}

static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    (void)from, (void)to;
    const stretches *a = head, *b = tail;
    double between = a->last + distance + b->first;
    double beyond = a->charged && b->charged ? between - ((const battery *)state)->range : 0;
    *(stretches *)joined =
        (stretches){a->charged ? a->first : between, b->charged ? b->last : between,
                    a->excess + b->excess + (beyond > 1e-6 ? beyond : 0), a->charged || b->charged};
}

static double excess(void *state, const void *summary, int type)
{
    (void)state, (void)type;
    return ((const stretches *)summary)->excess;
}

static double visits(const ails_instance *instance, int type, int depot)
{
    (void)instance, (void)type, (void)depot;
    return 2;
}

static const ails_constraint constraint = {.size = sizeof constraint,
                                           .summary_size = summary_size,
                                           .visit = visit,
                                           .join = join,
                                           .excess = excess,
                                           .relents = true};

static const ails_supplier supplier = {.size = sizeof supplier, .visits = visits};

static const ails_parameter parameters[] = {
    {.name = "range",
     .type = AILS_REAL,
     .offset = offsetof(battery, range),
     .initial = "100",
     .max = 1e9,
     .help = "of a full battery"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "battery",
    .help = "Vehicles charge at depots, and drive no farther than their range in between.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .supplier = &supplier,
    .state_size = sizeof(battery),
    .parameters = parameters,
    .start = start,
};

AILS_PLUGIN(&component);
