/* Limits on a route's distance and on its number of stops. */
#include "common/rules/bulk.h"
#include "common/rules/rules.h"
#include "common/rules/shortest-way.h"

typedef struct limits {
    double tolerance;
    const ails_instance *instance;
    const double *service; /* by node */
    /* By type. A route's length is its distance plus its service times, as CVRPLIB has it. */
    const double *length, *distance, *stops;
    ways roads;
} limits;

typedef struct extent {
    double distance, service, stops;
} extent;

static double leg_distance(const void *state, int from, int to, double distance)
{
    (void)state, (void)from, (void)to;
    return distance;
}

static bool start(void *state, ails_run *run)
{
    limits *self = state;
    self->instance = run->instance;
    self->service = read_amounts(run, "service_time", AILS_PER_NODE, 0);
    self->length = read_amounts(run, "distance", AILS_PER_TYPE, INFINITY);
    self->distance = read_amounts(run, "vehicles_max_distance", AILS_PER_TYPE, INFINITY);
    self->stops = read_amounts(run, "vehicles_max_stops", AILS_PER_TYPE, INFINITY);
    if (!self->service || !self->length || !self->distance || !self->stops)
        return false;
    for (int type = 0; type < run->instance->type_count; type++)
        if (self->stops[type] != floor(self->stops[type]))
            return refuse(run, ails_find_data(run->instance, "vehicles_max_stops"),
                          "is %g; it must be a whole number", self->stops[type]);
    ways_start(&self->roads, run, leg_distance);
    return true;
}

static size_t summary_size(void *state)
{
    const limits *self = state;
    int types = self->instance->type_count;
    bool needed = any_finite(self->length, types) || any_finite(self->distance, types) ||
                  any_finite(self->stops, types);
    return needed ? sizeof(extent) : 0;
}

AILS_INLINE void visit(void *state, int node, void *summary)
{
    const limits *self = state;
    bool customer = node < ails_real_customers(self->instance);
    *(extent *)summary = (extent){0, customer ? self->service[node] : 0, customer};
}

AILS_INLINE void join(void *state, const void *head, const void *tail, int from, int to,
                      double distance, void *joined)
{
    (void)state, (void)from, (void)to;
    const extent *first = head, *second = tail;
    *(extent *)joined = (extent){first->distance + distance + second->distance,
                                 first->service + second->service, first->stops + second->stops};
}

AILS_INLINE double excess(void *state, const void *summary, int type)
{
    const limits *self = state;
    const extent *route = summary;
    return beyond(route->distance + route->service, self->length[type], self->tolerance) +
           beyond(route->distance, self->distance[type], self->tolerance) +
           beyond(route->stops, self->stops[type], 0);
}

BULK_CALLBACKS(extents, extent, visit, join, excess, no_toll)

static ails_numeral shown(const limits *self, double distance)
{
    return ails_format_amount(self->instance, "vehicles_max_distance", distance);
}

static void tell(const limits *self, const extent *route, int type, const char *verb, char *text,
                 size_t room)
{
    text[0] = '\0';
    if (beyond(route->distance + route->service, self->length[type], self->tolerance) > 0)
        add_line(text, room, "%s a length of %.10g with service times, but the limit is %.10g",
                 verb, route->distance + route->service, self->length[type]);
    if (beyond(route->distance, self->distance[type], self->tolerance) > 0)
        add_line(text, room, "%s a distance of %s, but the limit is %s", verb,
                 shown(self, route->distance).text, shown(self, self->distance[type]).text);
    if (route->stops > self->stops[type])
        add_line(text, room, "%s %.0f stop%s, but the limit is %.0f", verb, route->stops,
                 route->stops == 1 ? "" : "s", self->stops[type]);
}

static extent extent_of(const limits *self, int type, const int *nodes, int count)
{
    extent route = {0};
    for (int i = 1; i < count; i++) {
        route.distance += ails_distance_for(self->instance, type, nodes[i - 1], nodes[i]);
        bool customer = nodes[i] < ails_real_customers(self->instance);
        route.stops += customer;
        route.service += customer ? self->service[nodes[i]] : 0;
    }
    return route;
}

static void explain(void *state, int type, const int *nodes, int count, char *text, size_t room)
{
    extent route = extent_of(state, type, nodes, count);
    tell(state, &route, type, "has", text, room);
}

static bool rules_out(void *state, int customer, int type, char *text, size_t room)
{
    limits *self = state;
    const ails_vehicle_type *vehicle = self->instance->types[type];
    extent alone = extent_of(self, type, (int[]){vehicle->start, customer, vehicle->end}, 3);
    if (excess(state, &alone, type) == 0)
        return false;
    alone.distance = shortest_way(&self->roads, self, type, vehicle->start, customer) +
                     shortest_way(&self->roads, self, type, customer, vehicle->end);
    tell(self, &alone, type, "serving it takes", text, room);
    return text[0] != '\0';
}

static const ails_constraint constraint = {
    .size = sizeof constraint,
    .summary_size = summary_size,
    .visit = visit,
    .join = join,
    .excess = excess,
    .extend = extend_extents,
    .extends_anywhere = true,
    .price_places = price_extents,
    .explain = explain,
    .rules_out = rules_out,
};

static const ails_parameter parameters[] = {TOLERANCE_PARAMETER(limits), {0}};

static const char *const claims[] = {"distance", "service_time", "vehicles_max_distance",
                                     "vehicles_max_stops", NULL};

static const ails_component component = {
    .size = sizeof component,
    .name = "route-length",
    .help = "No route exceeds its vehicle's limit on distance or on stops.",
    .supports = AILS_FEATURES_3,
    .constraint = &constraint,
    .state_size = sizeof(limits),
    .parameters = parameters,
    .claims = claims,
    .start = start,
};

AILS_PLUGIN(&component);
