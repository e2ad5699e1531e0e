/* What the keys of a problem mean, for reading it and for answering. */
#include "vroom.h"

#include <stdlib.h>

const char *const task_kinds[] = {"job", "pickup", "delivery"};

bool open_problem(problem *self, json_t *root)
{
    const json_t *jobs = json_object_get(root, "jobs");
    const json_t *shipments = json_object_get(root, "shipments");
    const json_t *vehicles = json_object_get(root, "vehicles");
    size_t count = json_array_size(jobs) + 2 * json_array_size(shipments);
    *self = (problem){root, vehicles, calloc(count + 1, sizeof(task)), (int)count,
                      json_array_size(json_object_get(json_array_get(vehicles, 0), "capacity"))};
    task *next = self->tasks;
    if (!root || !next)
        return false;
    for (size_t i = 0; i < json_array_size(jobs); i++)
        *next++ = (task){JOB, json_array_get(jobs, i), json_array_get(jobs, i)};
    for (size_t i = 0; i < json_array_size(shipments); i++) {
        const json_t *shipment = json_array_get(shipments, i);
        *next++ = (task){PICKUP, json_object_get(shipment, "pickup"), shipment};
        *next++ = (task){DELIVERY, json_object_get(shipment, "delivery"), shipment};
    }
    return true;
}

void close_problem(problem *self)
{
    json_decref(self->root);
    free(self->tasks);
}

bool reopen_problem(problem *self, const ails_instance *instance, ails_error *error)
{
    json_t *root = instance->annex ? json_loads(instance->annex, 0, NULL) : NULL;
    return (open_problem(self, root) && self->task_count == instance->customer_count &&
            json_array_size(self->vehicles) == (size_t)instance->vehicle_count) ||
           ails_error_set(error, NULL, 0,
                          "VROOM's form of an answer goes only with a problem in VROOM's JSON");
}

/* A job's "amount" is the former name of its "delivery". */
double unloaded_at(const task *at, size_t measure)
{
    const json_t *amount = json_object_get(at->order, "amount");
    if (at->kind != JOB)
        return at->kind == DELIVERY ? entry(amount, measure) : 0;
    const json_t *delivery = json_object_get(at->own, "delivery");
    return entry(delivery || json_object_get(at->own, "pickup") ? delivery : amount, measure);
}

double loaded_at(const task *at, size_t measure)
{
    if (at->kind == DELIVERY)
        return 0;
    return entry(json_object_get(at->order, at->kind == JOB ? "pickup" : "amount"), measure);
}

double time_for(const task *at, const char *key, const json_t *vehicle)
{
    const char *type = json_string_value(json_object_get(vehicle, "type"));
    const json_t *by_type =
        json_object_get(at->own, strcmp(key, "setup") == 0 ? "setup_per_type" : "service_per_type");
    json_int_t usual = whole(at->own, key, 0);
    return (double)(type ? whole(by_type, type, usual) : usual);
}

/* VROOM keeps two decimals of it. */
double pace_of(const json_t *vehicle)
{
    const json_t *factor = json_object_get(vehicle, "speed_factor");
    return factor ? round(100 / json_number_value(factor)) / 100 : 1;
}

const char *profile_of(const json_t *vehicle)
{
    const char *name = json_string_value(json_object_get(vehicle, "profile"));
    return name && *name ? name : "car";
}
