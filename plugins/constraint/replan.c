/* A day under way. A vehicle's route begins with what it has done, it delivers the goods that it
 * has on board and no others, and pinned stops stay with it. Moving any other stop may have a
 * price. The excess counts the faults. common/rules/earlier.h describes the data. */
#include "replan/replan.h"

#include "common/rules/bulk.h"

#include <string.h>

static const char *label_of(const day *self, int node)
{
    return ails_node_label(self->instance, node);
}

/* ---- One customer ---- */

/* Why a vehicle cannot serve a customer anywhere on its route; NULL if it can. */
AILS_INLINE const char *find_bar(const day *self, int node, int type)
{
    static const char *const reasons[] = {[PINNED] = "it is pinned to another vehicle",
                                          [ABOARD] = "its goods are on another vehicle",
                                          [KEPT] =
                                              "another vehicle has served it or set out for it",
                                          [SERVED] = "it has been served already"};
    const customer *c = &self->customers[node];
    if (c->bond == SERVED || (c->bond != FREE && c->owner != type))
        return reasons[c->bond];
    if (c->bond >= ABOARD || node >= ails_real_customers(self->instance))
        return NULL;
    if (self->outlooks[type] == OFF_DUTY)
        return "the vehicle's day is over";
    return self->outlooks[type] == LAST_TRIP && c->has_goods
               ? "the vehicle has left without its goods"
               : NULL;
}

AILS_INLINE double move_cost(const day *self, int node, int type)
{
    return self->customers[node].owner == type ? 0 : self->customers[node].move_cost;
}

static bool rules_out(void *state, int node, int type, char *text, size_t room)
{
    const day *self = state;
    const char *bar = find_bar(self, node, type);
    const ails_timetable *table = isnan(self->now) ? NULL : self->run->timetables[type];
    text[0] = '\0';
    if (bar)
        add_line(text, room, "%s", bar);
    else if (table && self->customers[node].bond != KEPT && isnan(table->lateness_cost[node]) &&
             table->windows[node].closes < self->now)
        add_line(text, room, "its window closed at %s",
                 ails_format_amount(self->instance, "time", table->windows[node].closes).text);
    return text[0] != '\0';
}

/* Goods on board are delivered before any cost, even if their stop has a prize. */
static double prize(void *state, int first)
{
    const day *self = state;
    bond strongest = FREE;
    for (int c = first, more = true; more;
         more = (c = ails_next_alternative(self->run, c)) != first)
        if (self->customers[c].owner >= 0 || self->customers[c].bond == SERVED)
            strongest = self->customers[c].bond > strongest ? self->customers[c].bond : strongest;
    if (strongest == KEPT)
        return AILS_MUST_SERVE;
    return strongest == SERVED ? 0 : strongest == ABOARD && self->prizes[first] > 0 ? 1 : INFINITY;
}

/* ---- A whole route. With a `text`, each fault gets a line there. ---- */

static int count_unkept(const day *self, int type, const int *nodes, int count, char *text,
                        size_t room)
{
    const past *own = &self->pasts[type];
    int same = 1;
    while (same < own->kept && same < count &&
           is_same_stop(self->instance, nodes[same], own->nodes[same]))
        same++;
    if (same >= own->kept || count == 2)
        return 0;
    if (text)
        add_line(text, room, "does not go on from %s to %s, as its vehicle has done or begun",
                 label_of(self, own->nodes[same - 1]), label_of(self, own->nodes[same]));
    return own->kept - same;
}

/* The goods of stops that are gone take room until the trip ends. */
static int count_overloads(const day *self, int type, const int *nodes, int count, char *text,
                           size_t room)
{
    const past *own = &self->pasts[type];
    double capacity = self->instance->types[type]->capacity * (1 + AILS_VIOLATION_ROUNDING);
    if (own->undelivered == 0 || self->goods.plain)
        return 0;
    describe_cargo(&self->goods, nodes, count, self->loads);
    for (int i = own->kept; i < count && !is_at_depot(self->instance, nodes[i]); i++) {
        double aboard = self->loads[3 * i + 2] + own->undelivered;
        if (aboard > capacity && text)
            add_line(text, room,
                     "carries %s after customer %s, with the goods of stops that are gone",
                     ails_format_amount(self->instance, "demand", aboard).text,
                     label_of(self, nodes[i]));
        if (aboard > capacity)
            return 1;
    }
    return 0;
}

AILS_INLINE int count_faults(const day *self, int type, const int *nodes, int count, char *text,
                             size_t room)
{
    int faults = count_unkept(self, type, nodes, count, text, room) +
                 count_overloads(self, type, nodes, count, text, room);
    bool on_trip = self->outlooks[type] == ON_TRIP;
    for (int i = 1; i + 1 < count; i++) {
        const customer *c = &self->customers[nodes[i]];
        const char *fault = find_bar(self, nodes[i], type);
        if (i >= self->pasts[type].kept && self->outlooks[type] == ON_TRIP && !fault) {
            on_trip &= !is_at_depot(self->instance, nodes[i]);
            if (c->has_goods && c->bond != KEPT && on_trip != (c->bond == ABOARD))
                fault = on_trip ? "its goods are not on board before a reload"
                                : "its goods are on board for the trip before";
        }
        faults += fault != NULL;
        if (fault && text)
            add_line(text, room, "visits customer %s, but %s", label_of(self, nodes[i]), fault);
    }
    return faults;
}

static double excess(void *state, const void *summary, int type)
{
    const day *self = state;
    const ails_itinerary *route = summary;
    return self->scale * count_faults(self, type, route->nodes, route->count, NULL, 0);
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    text[0] = '\0';
    count_faults(state, type, nodes, count, text, room);
}

static double surcharge(void *state, const void *summary, int type)
{
    const ails_itinerary *route = summary;
    double sum = 0;
    for (int i = 1; i + 1 < route->count; i++)
        sum += move_cost(state, route->nodes[i], type);
    return sum;
}

/* ---- The estimate: what does not depend on the order of the stops ---- */

static size_t summary_size(void *state)
{
    (void)state;
    return sizeof(ails_toll);
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    const day *self = state;
    *(ails_toll *)summary = (ails_toll){move_cost(self, node, self->type),
                                        find_bar(self, node, self->type) ? self->scale : 0};
}

AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    (void)state, (void)from, (void)to, (void)distance;
    const ails_toll *first = head, *second = tail;
    *(ails_toll *)joined =
        (ails_toll){first->surcharge + second->surcharge, first->excess + second->excess};
}

AILS_INLINE double summed_excess(void *state, const void *summary, int type)
{
    (void)state, (void)type;
    return ((const ails_toll *)summary)->excess;
}

AILS_INLINE double summed_surcharge(void *state, const void *summary, int type)
{
    (void)state, (void)type;
    return ((const ails_toll *)summary)->surcharge;
}

BULK_CALLBACKS(tolls, ails_toll, visit, join, summed_excess, summed_surcharge)

/* ---- Starting ---- */

static bool is_goods(const ails_data *data)
{
    return data->shape == AILS_PER_NODE && data->columns == 1 &&
           (strcmp(data->name, "volume") == 0 || strstr(data->name, "demand_") == data->name);
}

static bool read_customers(day *self, ails_run *run)
{
    const ails_instance *instance = run->instance;
    const double *served = read_amounts(run, "earlier_served", AILS_PER_NODE, 0);
    if (!served)
        return false;
    for (int node = 0; node < instance->node_count; node++)
        self->customers[node] = (customer){.owner = -1};
    for (int c = 0; c < ails_real_customers(instance); c++) {
        self->customers[c].bond = served[c] > 0 ? SERVED : FREE;
        self->customers[c].has_goods = instance->demand[c] > 0;
        self->scale = fmax(self->scale, 2 * ails_distance(instance, instance->customer_count, c));
    }
    const ails_data *data;
    for (int i = 0; (data = ails_data_at(instance, i)); i++)
        for (int c = 0; is_goods(data) && c < ails_real_customers(instance); c++)
            self->customers[c].has_goods |= data->values[c] > 0;
    return true;
}

static bool ends_trip(const day *self, int type, int node)
{
    int supplied = node < self->instance->customer_count ? -1 : supplied_at(self->run, type, node);
    return node >= self->instance->customer_count &&
           (supplied < 0 || ails_is_reload(self->instance, supplied));
}

static outlook find_outlook(const day *self, int type)
{
    const past *own = &self->pasts[type];
    if (own->kept == 0)
        return AT_DEPOT;
    int last = own->nodes[own->kept - 1];
    if (ends_trip(self, type, last))
        return supplied_at(self->run, type, last) >= 0 ? AT_DEPOT : OFF_DUTY;
    if (own->kept == own->count)
        return OFF_DUTY;
    for (const int *stop = self->run->supplied[type]; *stop >= 0; stop++)
        if (ails_is_reload(self->instance, *stop))
            return ON_TRIP;
    return LAST_TRIP;
}

/* Returns whether moving any of its stops has a price. */
static bool bind_customers(day *self, int type, const double *pinned, const double *move_costs)
{
    const past *own = &self->pasts[type];
    bool on_trip = is_on_trip(self, type);
    bool priced = false;
    for (int i = 1; i < own->count; i++) {
        int node = own->nodes[i];
        on_trip &= i < own->kept || !ends_trip(self, type, node);
        if (node >= self->instance->customer_count)
            continue;
        customer *c = &self->customers[node];
        c->owner = type;
        c->bond = i < own->kept             ? KEPT
                  : on_trip && c->has_goods ? ABOARD
                  : pinned[node] > 0        ? PINNED
                                            : FREE;
        c->move_cost = c->bond == FREE ? move_costs[node] : 0;
        priced |= c->move_cost > 0;
    }
    return priced;
}

/* A stop that is tied to its vehicle cannot give way to one of its alternatives. */
static void bar_alternatives(day *self)
{
    for (int c = 0; self->run->alternative && c < ails_real_customers(self->instance); c++)
        if (self->customers[c].bond == KEPT || self->customers[c].bond == ABOARD ||
            self->customers[c].bond == SERVED)
            for (int other = self->run->alternative[c]; other != c;
                 other = self->run->alternative[other])
                if (self->customers[other].bond < ABOARD)
                    self->customers[other].bond = SERVED;
}

static void *state_for(void *state, int type)
{
    return &((day *)state)->by_type[type];
}

static void choose_vtable(ails_run *run, bool priced)
{
    ails_constraint estimate = {sizeof estimate,
                                summary_size,
                                visit,
                                join,
                                summed_excess,
                                .surcharge = priced ? summed_surcharge : NULL,
                                .extend = extend_tolls,
                                .extends_anywhere = true,
                                .price_places = price_tolls};
    ails_choose_vtable(run, &(ails_constraint){.size = sizeof(ails_constraint),
                                               .whole_routes = true,
                                               .relents = true,
                                               .excess = excess,
                                               .explain = explain,
                                               .rules_out = rules_out,
                                               .surcharge = priced ? surcharge : NULL,
                                               .surcharge_name = "moved_stops",
                                               .estimate = &estimate,
                                               .state_for = state_for,
                                               .prize = prize,
                                               .ranks = true});
}

static bool start(void *state, ails_run *run)
{
    day *self = state;
    const ails_instance *instance = run->instance;
    size_t types = (size_t)instance->type_count, nodes = (size_t)instance->node_count;
    const double *now = read_prices(run, "now", AILS_PER_TYPE, NAN);
    const double *usual = read_prices(run, "earlier_move_cost", AILS_PER_TYPE, 0);
    const double *move_costs = usual ? read_prices(run, "move_cost", AILS_PER_NODE, *usual) : NULL;
    const double *pinned = read_amounts(run, "pinned", AILS_PER_NODE, 0);
    *self = (day){run,
                  instance,
                  now ? *now : NAN,
                  read_pasts(run),
                  ails_allocate(run, types, sizeof(outlook)),
                  ails_allocate(run, nodes, sizeof(customer)),
                  1,
                  read_amounts(run, "prize", AILS_PER_NODE, 0),
                  .loads = ails_allocate(run, 3 * (nodes + 2), sizeof(double)),
                  .by_type = ails_allocate(run, types, sizeof(day))};
    if (!now || !move_costs || !pinned || !self->pasts || !self->outlooks || !self->customers ||
        !self->prizes || !self->loads || !self->by_type || !read_customers(self, run) ||
        !start_dimension(&self->goods, run, "demand"))
        return false;
    bool priced = false;
    for (int type = 0; type < instance->type_count; type++) {
        self->outlooks[type] = find_outlook(self, type);
        priced |= bind_customers(self, type, pinned, move_costs);
        self->by_type[type] = *self;
        self->by_type[type].type = type;
    }
    bar_alternatives(self);
    if (*now > 0 || ails_find_data(instance, "earlier_stops"))
        choose_vtable(run, priced);
    return true;
}

/* Unless `start` chooses another vtable, it sleeps: pins and prices need an earlier plan. */
static const ails_constraint asleep = {.size = sizeof asleep};
static const ails_timing timing = {.size = sizeof timing, .prepare = fix_times};

static const ails_component component = {
    .size = sizeof component,
    .name = "replan",
    .help =
        "For --now: keeps what an earlier plan has done or begun, and the stops that are pinned.",
    .supports = AILS_FEATURES_3,
    .constraint = &asleep,
    .timing = &timing,
    .state_size = sizeof(day),
    .claims = (const char *const[]){"now", "pinned", "move_cost", "earlier_*", NULL},
    .start = start,
};

AILS_PLUGIN(&component);
