/* Fuel that grows with the load on each leg (Xiao, Zhao, Kaku and Xu 2012). A type's own rate is
 * that of an empty vehicle, and rises evenly to another when it is full. The surcharge is that
 * rise. */
#include "common/rules/bulk.h"
#include "common/rules/cargo.h"

typedef struct engines {
    load_dimension goods;
    double *price; /* by type: of carrying a unit of load over a unit of distance */
} engines;

/* Of a vehicle that serves only these stops. */
typedef struct haul {
    double distance, shipped;
    double lead, delivered;  /* the distance and the deliveries up to the first reload */
    double trail, collected; /* the distance and the pickups from the last reload on */
    double work;             /* each leg times the load on it */
    bool reloads;
} haul;

static bool start(void *state, ails_run *run)
{
    engines *self = state;
    const ails_instance *instance = run->instance;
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
    return self->price && start_dimension(&self->goods, run, "demand");
}

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(haul);
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    const load_dimension *goods = &((const engines *)state)->goods;
    *(haul *)summary = (haul){.shipped = goods->shipped[node],
                              .delivered = goods->delivered[node],
                              .collected = goods->collected[node],
                              .reloads = ails_is_reload(goods->instance, node)};
}

/* The tail's deliveries ride along from the head's last reload, and the head's pickups up to the
 * tail's first. */
AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    (void)state, (void)from, (void)to;
    const haul *a = head, *b = tail;
    *(haul *)joined =
        (haul){.distance = a->distance + distance + b->distance,
               .shipped = a->shipped + b->shipped,
               .lead = a->reloads ? a->lead : a->lead + distance + b->lead,
               .delivered = a->reloads ? a->delivered : a->delivered + b->delivered,
               .trail = b->reloads ? b->trail : a->trail + distance + b->trail,
               .collected = b->reloads ? b->collected : a->collected + b->collected,
               .work = a->work + b->work + (a->trail + distance) * b->delivered +
                       a->collected * (distance + b->lead) + a->shipped * (distance + b->distance),
               .reloads = a->reloads || b->reloads};
}

/* A delivery without its pickup would count as less than nothing. */
AILS_INLINE double surcharge(void *state, const void *summary, int type)
{
    return ((const engines *)state)->price[type] * larger(((const haul *)summary)->work, 0);
}

BULK_CALLBACKS(hauls, haul, visit, join, no_toll, surcharge)

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .surcharge = surcharge,
    .surcharge_name = "fuel",
    .extend = extend_hauls,
    .extends_anywhere = true,
    .price_places = price_hauls,
    .relents = true,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "fuel",
    .help = "Each leg costs more, the fuller the vehicle is on it.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(engines),
    .claims = (const char *const[]){"vehicles_full_rate", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
