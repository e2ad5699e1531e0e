/* The inside of the format `vroom`, shared by the files of this folder.
 *
 * A problem stays as Jansson parsed it. keys.c checks the form of every value first, so the other
 * files take them as they come. */
#ifndef AILS_FORMAT_VROOM_H
#define AILS_FORMAT_VROOM_H

#include "../../common/reading/reader.h"

#include <jansson.h>
#include <string.h>

enum {
    NO_LOCATION = -1
};

typedef enum task_kind {
    JOB,
    PICKUP,
    DELIVERY
} task_kind;

/* As the "type" of a step. */
extern const char *const task_kinds[3];

typedef struct task {
    task_kind kind;
    const json_t *own;
    const json_t *order; /* has its amounts, skills and priority: the job itself, or the shipment */
} task;

typedef struct problem {
    json_t *root;
    const json_t *vehicles;
    task *tasks; /* by customer: the jobs, then each shipment's pickup and delivery */
    int task_count;
    size_t measures; /* the length of every amount */
} problem;

/* A problem on its way into the builder. The places are the depots, and then the tasks. */
typedef struct conversion {
    reader input;
    problem problem;
    int depot_count, place_count, type_count;
    json_int_t *locations;                /* by place: its row in the matrices, or NO_LOCATION */
    int *type_of;                         /* by vehicle */
    const json_t *models[AILS_MAX_TYPES]; /* by type: its first vehicle */
} conversion;

/* A member that is a whole number. */
static inline json_int_t whole(const json_t *object, const char *key, json_int_t absent)
{
    const json_t *value = json_object_get(object, key);
    return value ? json_integer_value(value) : absent;
}

/* An entry of an amount or a window; 0 if there is none. */
static inline double entry(const json_t *array, size_t index)
{
    return (double)json_integer_value(json_array_get(array, index));
}

/* ---- keys.c ---- */

/* Checks that every key has a value of its form. Unknown keys get a notice. */
bool check_keys(reader *input, const json_t *root);

/* ---- problem.c: what the keys mean ---- */

/* Takes over `root`, which may be NULL. False if it is, or memory runs out. */
bool open_problem(problem *self, json_t *root);
void close_problem(problem *self);

/* The problem that an instance was read from, less its matrices. Close it also after a failure. */
bool reopen_problem(problem *self, const ails_instance *instance, ails_error *error);

/* In one measure: what a job gets from the vehicle's start or a shipment's delivery from its
 * pickup, and what comes on board at a task. */
double unloaded_at(const task *at, size_t measure);
double loaded_at(const task *at, size_t measure);

/* The "setup" or "service" of a task, with this vehicle. */
double time_for(const task *at, const char *key, const json_t *vehicle);

/* What the vehicle's travel times are multiplied by. */
double pace_of(const json_t *vehicle);

const char *profile_of(const json_t *vehicle);

/* ---- Filling the builder, in this order ---- */

/* fleet.c: the depots and the types. */
bool group_vehicles(conversion *self);
bool add_vehicles(conversion *self, const double *rates);

/* travel.c: also calls add_vehicles, whose rates depend on the matrices. */
bool add_travel(conversion *self);

/* Says how to get the "durations" or "distances". Returns false. */
bool refuse_without_matrix(conversion *self, const char *profile, const char *key);

/* rules.c: loads, skills, priorities, limits, times and breaks. */
bool add_rules(conversion *self);

/* Whether anything depends on the time: a window, a break, a limit, or planning again. */
bool is_timed(const conversion *self);

/* steps.c */
bool add_initial_routes(conversion *self);

/* ---- Callbacks of the format ---- */

ails_plan *read_answered_plan(const ails_source *source, const ails_instance *instance,
                              double *stated_cost, ails_error *error);
bool write_answer(FILE *stream, const ails_instance *instance, const ails_result *result,
                  ails_error *error);
bool write_refusal(FILE *stream, const ails_error *fault);

#endif
