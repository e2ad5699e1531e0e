/* Routes given as steps: those of a problem's vehicles, and those of an answer. */
#include "vroom.h"

#include "../../common/reading/saved-plan.h"

#include <stdlib.h>

/* -1 if the problem has no such task. */
static int find_task(const problem *given, const char *kind, json_int_t id)
{
    for (int c = 0; c < given->task_count; c++)
        if (whole(given->tasks[c].own, "id", -1) == id &&
            strcmp(task_kinds[given->tasks[c].kind], kind) == 0)
            return c;
    return -1;
}

/* A step that is no task says nothing about the order of the tasks. */
static bool add_steps(plan_reader *input, const problem *given, const json_t *steps, int type,
                      long long vehicle, ails_plan *plan)
{
    int *nodes = calloc(json_array_size(steps) + 1, sizeof *nodes), count = 0;
    bool good = nodes || ails_error_set(input->error, NULL, 0, "out of memory");
    for (size_t i = 0; nodes && good && i < json_array_size(steps); i++) {
        const json_t *step = json_array_get(steps, i);
        const char *kind = json_string_value(json_object_get(step, "type"));
        if (!kind || is_listed("start|break|end", kind))
            continue;
        nodes[count] = find_task(given, kind, whole(step, "id", -1));
        if (nodes[count] >= 0)
            count++;
        else
            good = report_missing(input, 0, STOP_IS_SKIPPED,
                                  "the steps of vehicle %lld have %s %lld, which is no task",
                                  vehicle, kind, (long long)whole(step, "id", -1));
    }
    good = good && (ails_plan_add_route(plan, type, nodes, count) ||
                    ails_error_set(input->error, NULL, 0, "out of memory"));
    free(nodes);
    return good;
}

bool add_initial_routes(conversion *self)
{
    ails_error fault = {"out of memory"};
    plan_reader input = {&(ails_source){.options = self->input.options}, .error = &fault};
    ails_plan *plan = ails_plan_new();
    bool good = plan != NULL;
    for (int type = 0; good && type < self->type_count; type++)
        good = add_steps(&input, &self->problem, json_object_get(self->models[type], "steps"), type,
                         whole(self->models[type], "id", 0), plan);
    if (good && plan->route_count > 0)
        ails_set_initial_plan(self->input.builder, plan);
    ails_plan_free(plan);
    return good || fail_at(&self->input, 0, "%s", fault.message);
}

static bool add_routes(plan_reader *input, const problem *given, const json_t *routes,
                       ails_plan *plan)
{
    bool good = json_is_array(routes) || ails_error_set(input->error, input->source->file, 0,
                                                        "this answer has no \"routes\"");
    for (size_t i = 0; good && i < json_array_size(routes); i++) {
        const json_t *route = json_array_get(routes, i);
        long long id = whole(route, "vehicle", -1);
        int v = 0;
        while (v < input->instance->vehicle_count &&
               whole(json_array_get(given->vehicles, (size_t)v), "id", 0) != id)
            v++;
        const ails_vehicle *vehicle = ails_vehicle_at(input->instance, v);
        good =
            vehicle
                ? add_steps(input, given, json_object_get(route, "steps"), vehicle->type, id, plan)
                : report_missing(input, 0, ROUTE_IS_DISSOLVED, "there is no vehicle %lld", id);
    }
    return good;
}

ails_plan *read_answered_plan(const ails_source *source, const ails_instance *instance,
                              double *stated_cost, ails_error *error)
{
    json_error_t fault;
    json_t *root = json_loads(source->text, 0, &fault);
    problem given;
    plan_reader input = {source, instance, error};
    ails_plan *plan = ails_plan_new();
    bool good =
        reopen_problem(&given, instance, error) &&
        (plan || ails_error_set(error, NULL, 0, "out of memory")) &&
        (root || ails_error_set(error, source->file, fault.line, "broken JSON: %s", fault.text)) &&
        add_routes(&input, &given, json_object_get(root, "routes"), plan);
    const json_t *cost = json_object_get(json_object_get(root, "summary"), "cost");
    if (json_is_number(cost))
        *stated_cost = json_number_value(cost);
    close_problem(&given);
    json_decref(root);
    if (good) {
        sum_up_missing(&input, plan);
        return plan;
    }
    ails_plan_free(plan);
    return NULL;
}
