/* A cost that depends on the order of a route: each customer's goods lose value with the distance
 * that they ride. Add `ride-cost` to the constraints under [problem]. */
#include <ails/plugin.h>

typedef struct spoilage {
    double price;
    int customer_count;
} spoilage;

/* All that matters about a sequence of stops. */
typedef struct rides {
    double distance, customers;
    double ridden; /* from the first stop to each customer, summed */
} rides;

static bool start(void *state, ails_run *run)
{
    ((spoilage *)state)->customer_count = run->instance->customer_count;
    return true;
}

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(rides);
}

static void visit(void *state, int node, void *summary)
{
    *(rides *)summary = (rides){.customers = node < ((const spoilage *)state)->customer_count};
}

/* Each customer of the tail now also rides through the head. */
static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    (void)state, (void)from, (void)to;
    const rides *first = head, *second = tail;
    *(rides *)joined = (rides){
        .distance = first->distance + distance + second->distance,
        .customers = first->customers + second->customers,
        .ridden = first->ridden + second->ridden + (first->distance + distance) * second->customers,
    };
}

static double surcharge(void *state, const void *summary, int type)
{
    (void)type;
    return ((const spoilage *)state)->price * ((const rides *)summary)->ridden;
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .surcharge = surcharge,
    .surcharge_name = "spoilage",
};

static const ails_parameter parameters[] = {
    {.name = "price",
     .type = AILS_REAL,
     .offset = offsetof(spoilage, price),
     .initial = "0.1",
     .max = 1e9,
     .help = "for each customer and unit of distance"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "ride-cost",
    .help = "Goods cost by how far they ride.",
    .supports = AILS_FEATURES_3 & ~AILS_RELOADS, /* goods would seem to ride from the start */
    .constraint = &constraint,
    .state_size = sizeof(spoilage),
    .parameters = parameters,
    .start = start,
};

AILS_PLUGIN(&component);
