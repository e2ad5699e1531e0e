/* The vehicles. Equal ones form a type, and each location where one starts or ends is a depot. */
#include "vroom.h"

/* What makes two vehicles interchangeable. One with steps must stay apart, to get its own route. */
static json_t *signature_of(const json_t *vehicle)
{
    json_t *copy = json_deep_copy(vehicle);
    json_t *breaks = json_object_get(copy, "breaks");
    for (size_t i = 0; i < json_array_size(breaks); i++) {
        json_object_del(json_array_get(breaks, i), "id");
        json_object_del(json_array_get(breaks, i), "description");
    }
    if (json_array_size(json_object_get(copy, "steps")) == 0)
        json_object_del(copy, "id");
    json_object_del(copy, "description");
    return copy;
}

static bool find_types(conversion *self, json_t *signatures)
{
    for (size_t v = 0; v < json_array_size(self->problem.vehicles); v++) {
        const json_t *vehicle = json_array_get(self->problem.vehicles, v);
        json_t *signature = signature_of(vehicle);
        int type = 0;
        while (type < self->type_count &&
               !json_equal(signature, json_array_get(signatures, (size_t)type)))
            type++;
        self->type_of[v] = type;
        if (type < self->type_count) {
            json_decref(signature);
            continue;
        }
        if (json_array_append_new(signatures, signature) != 0)
            return fail_at(&self->input, 0, "out of memory");
        if (type == AILS_MAX_TYPES)
            return fail_at(&self->input, 0, "the limit is %d vehicles that differ", AILS_MAX_TYPES);
        self->models[self->type_count++] = vehicle;
    }
    return true;
}

/* Adds it, if it is new. A vehicle without a start leaves from one that is near every task. */
static int depot_at(conversion *self, json_int_t location)
{
    int depot = 0;
    while (depot < self->depot_count && self->locations[depot] != location)
        depot++;
    if (depot < self->depot_count)
        return depot;
    char label[48] = "anywhere";
    if (location != NO_LOCATION)
        snprintf(label, sizeof label, "location %lld", (long long)location);
    self->locations[self->depot_count++] = location;
    return ails_add_depot(self->input.builder, label);
}

static bool check_vehicle(conversion *self, const json_t *vehicle)
{
    long long id = whole(vehicle, "id", 0);
    const json_t *start = json_object_get(vehicle, "start_index");
    const json_t *end = json_object_get(vehicle, "end_index");
    if ((!start && json_object_get(vehicle, "start")) || (!end && json_object_get(vehicle, "end")))
        return fail_at(&self->input, 0,
                       "vehicle %lld needs start_index and end_index beside its start and end", id);
    if (!start && !end)
        return fail_at(&self->input, 0, "vehicle %lld has neither start_index nor end_index", id);
    return json_array_size(json_object_get(vehicle, "capacity")) == self->problem.measures ||
           fail_at(&self->input, 0, "vehicle %lld lacks a capacity, which the first vehicle has",
                   id);
}

/* The scale of all costs is measured from the first depot, so that must be a real one. */
static bool add_depots(conversion *self)
{
    bool anywhere = false;
    for (int type = 0; type < self->type_count; type++) {
        json_int_t start = whole(self->models[type], "start_index", NO_LOCATION);
        json_int_t end = whole(self->models[type], "end_index", start);
        anywhere |= start == NO_LOCATION;
        if ((start != NO_LOCATION && depot_at(self, start) < 0) || depot_at(self, end) < 0)
            return false;
    }
    return !anywhere || depot_at(self, NO_LOCATION) >= 0;
}

bool group_vehicles(conversion *self)
{
    size_t count = json_array_size(self->problem.vehicles);
    self->type_of = scratch(&self->input, count, sizeof *self->type_of);
    self->locations =
        scratch(&self->input, 2 * count + (size_t)self->problem.task_count, sizeof(json_int_t));
    json_t *signatures = json_array();
    bool good = self->type_of && self->locations && find_types(self, signatures);
    json_decref(signatures);
    for (int type = 0; good && type < self->type_count; type++)
        good = check_vehicle(self, self->models[type]);
    return good && add_depots(self);
}

typedef struct id_text {
    char text[24];
} id_text;

static id_text name_of(const json_t *vehicle)
{
    id_text name;
    snprintf(name.text, sizeof name.text, "%lld", (long long)whole(vehicle, "id", 0));
    return name;
}

bool add_vehicles(conversion *self, const double *rates)
{
    ails_builder *builder = self->input.builder;
    for (int type = 0; type < self->type_count; type++) {
        const json_t *vehicle = self->models[type];
        json_int_t end = whole(vehicle, "end_index", NO_LOCATION);
        id_text name = name_of(vehicle);
        ails_vehicle_spec spec = {
            .size = sizeof spec,
            .name = name.text,
            .capacity = self->problem.measures ? entry(json_object_get(vehicle, "capacity"), 0) : 1,
            .fixed_cost = (double)whole(json_object_get(vehicle, "costs"), "fixed", 0),
            .rate = rates[type],
            .depot = depot_at(self, whole(vehicle, "start_index", NO_LOCATION)),
            .open = end == NO_LOCATION};
        ails_add_vehicle_type(builder, &spec);
        if (!spec.open)
            ails_set_end_depot(builder, type, depot_at(self, end));
    }
    for (size_t v = 0; v < json_array_size(self->problem.vehicles); v++)
        ails_add_vehicle(builder, self->type_of[v],
                         name_of(json_array_get(self->problem.vehicles, v)).text);
    return ails_builder_ok(builder);
}
