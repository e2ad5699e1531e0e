/* Further measures of load beside the demand, such as volume or pallets. A summary has a part for
 * each: their sum, or where goods also come on board on the way, all of a trip_cargo. */
#include "common/rules/bulk.h"
#include "common/rules/cargo.h"

#include <string.h>

enum {
    MOST_MEASURES = 32
};

typedef struct measure {
    load_dimension goods;
    const double *rooms; /* by type */
    double room;         /* of the types that share the state; only trips need it */
    double scale;        /* what a unit of its excess counts for */
    double tolerance;
    char noun[80];
} measure;

typedef struct measures {
    measure at[MOST_MEASURES]; /* first, so that the state can stand for a single measure */
    double tolerance;
    int count;
    bool plain; /* sums will do */
    void **by_type;
} measures;

/* The measure that some data belongs to, as "volume" or "demand_NAME"; false for other data. */
static bool find_quantity(const ails_data *data, ails_error *quantity)
{
    static const char *const prefixes[][2] = {{"vehicles_capacity_", "demand_"},
                                              {"vehicles_", ""},
                                              {"pickup_", ""},
                                              {"shipment_", ""},
                                              {"", ""}};
    size_t i = 0;
    while (strstr(data->name, prefixes[i][0]) != data->name)
        i++;
    ails_error_set(quantity, NULL, 0, "%s%s", prefixes[i][1], data->name + strlen(prefixes[i][0]));
    return strcmp(quantity->message, "volume") == 0 ||
           (i != 1 && strstr(quantity->message, "demand_") == quantity->message);
}

static double total_of(const load_dimension *goods)
{
    double sum = 0;
    for (int c = 0; c < goods->instance->customer_count; c++)
        sum += goods->delivered[c] + goods->collected[c] + fmax(goods->shipped[c], 0);
    return sum;
}

static bool add_measure(measures *self, ails_run *run, const ails_data *data, const char *quantity)
{
    const char *name = strchr(quantity, '_') ? strchr(quantity, '_') + 1 : NULL;
    ails_error rooms;
    ails_error_set(&rooms, NULL, 0, name ? "vehicles_capacity_%s" : "vehicles_volume", name);
    const ails_data *holds = ails_find_data(run->instance, rooms.message);
    char *kept = ails_allocate(run, strlen(quantity) + 1, 1);
    if (!holds)
        return refuse(run, data, "is given for the customers, but not for the vehicles");
    if (self->count == MOST_MEASURES)
        return refuse(run, data, "is one too many: the limit is %d further measures",
                      MOST_MEASURES);
    measure *added = &self->at[self->count++];
    if (!kept ||
        !start_dimension(&added->goods, run, memcpy(kept, quantity, strlen(quantity) + 1)) ||
        !(added->rooms = read_amounts(run, rooms.message, AILS_PER_TYPE, INFINITY)))
        return false;
    if (added->goods.plain && !ails_find_data(run->instance, quantity))
        return refuse(run, holds, "is given for the vehicles, but not for the customers");
    /* A unit that the input names says enough. */
    bool united = strchr(ails_format_amount(run->instance, quantity, 1).text, ' ') && name;
    if (!united)
        (void)snprintf(added->noun, sizeof added->noun, "a %s%.40s of ",
                       name ? "load in " : "volume", name ? name : "");
    double total = total_of(&added->goods), first = total_of(&self->at->goods);
    added->scale = total > 0 && first > 0 ? first / total : 1;
    added->tolerance = self->tolerance;
    self->plain &= added->goods.plain;
    return true;
}

static bool alike(const void *state, int one, int other)
{
    const measures *self = state;
    bool same = true;
    for (const measure *m = self->at; m < self->at + self->count; m++)
        same &= m->goods.instance->reload_count == 0 || m->rooms[one] == m->rooms[other];
    return same;
}

static bool adapt(void *state, ails_run *run, int type)
{
    (void)run;
    measures *self = state;
    for (measure *m = self->at; m < self->at + self->count; m++)
        m->room = m->rooms[type];
    return true;
}

static void *state_for(void *state, int type)
{
    return ((const measures *)state)->by_type[type];
}

static size_t summary_size(void *state)
{
    const measures *self = state;
    return (size_t)self->count * (self->plain ? sizeof(double) : sizeof(trip_cargo));
}

/* ---- One measure, where goods come on board on the way ---- */

AILS_INLINE void visit_one(void *state, int node, void *summary)
{
    *(trip_cargo *)summary = trip_cargo_at(&((const measure *)state)->goods, node);
}

AILS_INLINE void join_one(void *state, const void *head, const void *tail, int from, int to,
                          double distance, void *joined)
{
    (void)from, (void)to, (void)distance;
    join_trip_cargo(head, tail, ((const measure *)state)->room, joined);
}

AILS_INLINE double excess_of_one(void *state, const void *summary, int type)
{
    const measure *m = state;
    double over = m->rooms[type] < INFINITY ? trip_overload(summary, m->rooms[type]) : 0;
    return m->scale * beyond(over, 0, m->tolerance);
}

BULK_CALLBACKS(one, trip_cargo, visit_one, join_one, excess_of_one, no_toll)

/* ---- All measures ---- */

static void visit(void *state, int node, void *summary)
{
    measures *self = state;
    for (int k = 0; k < self->count; k++)
        if (self->plain)
            ((double *)summary)[k] = self->at[k].goods.delivered[node];
        else
            visit_one(self->at + k, node, (trip_cargo *)summary + k);
}

static void join(void *state, const void *head, const void *tail, int from, int to, double distance,
                 void *joined)
{
    measures *self = state;
    for (int k = 0; k < self->count; k++)
        if (self->plain)
            ((double *)joined)[k] = ((const double *)head)[k] + ((const double *)tail)[k];
        else
            join_one(self->at + k, (const trip_cargo *)head + k, (const trip_cargo *)tail + k, from,
                     to, distance, (trip_cargo *)joined + k);
}

static double excess_of_sum(const measure *m, double sum, int type)
{
    return m->scale * beyond(sum, m->rooms[type], m->tolerance);
}

static double excess(void *state, const void *summary, int type)
{
    measures *self = state;
    double sum = 0;
    for (int k = 0; k < self->count; k++) {
        measure *m = self->at + k;
        sum += self->plain ? excess_of_sum(m, ((const double *)summary)[k], type)
                           : excess_of_one(m, (const trip_cargo *)summary + k, type);
    }
    return sum;
}

static void extend_sums(void *state, const ails_stop *stop, int count, bool backwards,
                        char *summaries, size_t stride)
{
    const measures *self = state;
    for (int k = 0; k < self->count; k++) {
        double *sum = (double *)(void *)summaries + k, total = *sum;
        for (int i = 1; i <= count; i++)
            *(sum += stride / sizeof *sum) = total +=
                self->at[k].goods.delivered[stop[backwards ? -i : i].node];
    }
}

static void price_sums(void *state, const ails_batch *batch)
{
    const measures *self = state;
    size_t at = (size_t)batch->places->after * batch->stride;
    const double *head = (const void *)(batch->heads + at),
                 *tail = (const void *)(batch->tails - at);
    double sum = 0;
    for (int k = 0; k < self->count; k++)
        sum += excess_of_sum(self->at + k,
                             head[k] + self->at[k].goods.delivered[batch->customer] + tail[k],
                             batch->type);
    price_all_places(batch, sum);
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    const measures *self = state;
    text[0] = '\0';
    for (const measure *m = self->at; m < self->at + self->count; m++)
        explain_overloads(&m->goods, m->noun, m->rooms[type], nodes, count, text, room);
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    const measures *self = state;
    for (const measure *m = self->at; m < self->at + self->count; m++)
        if (is_too_large(&m->goods, m->noun, m->rooms[type], self->tolerance, customer, text, room))
            return true;
    return false;
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .explain = explain,
    .rules_out = rules_out,
    .extends_anywhere = true,
    .state_for = state_for,
};

static bool start(void *state, ails_run *run)
{
    measures *self = state;
    const ails_data *data;
    self->plain = run->instance->reload_count == 0;
    for (int i = 0; (data = ails_data_at(run->instance, i)); i++) {
        ails_error quantity;
        bool fresh = find_quantity(data, &quantity);
        for (int k = 0; k < self->count; k++)
            fresh &= strcmp(self->at[k].goods.quantity, quantity.message) != 0;
        if (fresh && !add_measure(self, run, data, quantity.message))
            return false;
    }
    ails_constraint chosen = constraint;
    chosen.relents = !self->plain;
    chosen.extend = self->plain ? extend_sums : self->count == 1 ? extend_one : NULL;
    chosen.price_places = self->plain ? price_sums : self->count == 1 ? price_one : NULL;
    ails_choose_vtable(run, &chosen);
    return (self->by_type = vary_by_type(run, self, sizeof *self, alike, adapt));
}

static const ails_parameter parameters[] = {TOLERANCE_PARAMETER(measures), {0}};

static const char *const claims[] = {"volume",          "vehicles_volume",   "pickup_volume",
                                     "shipment_volume", "demand_*",          "vehicles_capacity_*",
                                     "pickup_demand_*", "shipment_demand_*", NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "extra-load",
    .help = "No vehicle carries more volume, or more in any other measure, than it holds.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(measures),
    .parameters = parameters,
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
