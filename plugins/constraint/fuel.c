/* Fuel that grows with the load on each leg (Xiao, Zhao, Kaku and Xu 2012). A type's own rate is
 * that of an empty vehicle, and rises evenly to another when it is full. The surcharge is that
 * rise. */
#include "common/rules.h"

typedef struct engines {
    const double *demand;
    double *price; /* by type: of carrying a unit of load over a unit of distance */
} engines;

/* Of a vehicle that delivers only to these stops. */
typedef struct haul {
    double distance, load;
    double work; /* each leg times the load on it */
} haul;

static bool start(void *state, ails_run *run)
{
    engines *self = state;
    const ails_instance *instance = run->instance;
    self->demand = instance->demand;
    self->price = read_prices(run, "vehicles_full_rate", AILS_PER_TYPE, NAN);
    for (int t = 0; self->price && t < instance->type_count; t++) {
        const ails_vehicle_type *type = instance->types[t];
        double rise = self->price[t] - type->rate;
        if (rise < 0)
            return refuse(run, ails_find_data(instance, "vehicles_full_rate"),
                          "is %g for vehicle type %s, below its rate of %g when empty",
                          self->price[t], type->name, type->rate);
        self->price[t] = rise > 0 && type->capacity > 0 ? rise / type->capacity : 0;
    }
    return self->price != NULL;
}

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(haul);
}

static void visit(void *state, int node, void *summary)
{
    *(haul *)summary = (haul){.load = ((const engines *)state)->demand[node]};
}

/* The tail's goods ride along from the head's first stop. */
static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    (void)state, (void)from, (void)to;
    const haul *first = head, *second = tail;
    *(haul *)joined =
        (haul){first->distance + distance + second->distance, first->load + second->load,
               first->work + second->work + (first->distance + distance) * second->load};
}

static double surcharge(void *state, const void *summary, int type)
{
    return ((const engines *)state)->price[type] * ((const haul *)summary)->work;
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .surcharge = surcharge,
    .surcharge_name = "fuel",
};

static const ails_component component = {
    .size = sizeof component,
    .name = "fuel",
    .help = "Each leg costs more, the fuller the vehicle is on it.",
    .supports = AILS_ALL_FEATURES,
    .constraint = &constraint,
    .state_size = sizeof(engines),
    .claims = (const char *const[]){"vehicles_full_rate", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
