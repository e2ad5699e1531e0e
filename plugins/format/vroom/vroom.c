/* The format `vroom`: problems and answers in the JSON of VROOM. docs/vroom.md says how each key is
 * taken. */
#include "vroom.h"

#include <stdlib.h>

static ails_match recognize(const ails_source *source)
{
    if (source->text[strspn(source->text, " \t\n")] != '{')
        return AILS_NO_MATCH;
    return strstr(source->text, "\"vehicles\"") ? AILS_SURE_MATCH : AILS_NO_MATCH;
}

/* Whether the id of `object` is new among those of its kind, which `seen` has as keys. */
static bool check_id(conversion *self, json_t *seen, const char *kind, const json_t *object)
{
    char name[64];
    snprintf(name, sizeof name, "%s %lld", kind, (long long)whole(object, "id", 0));
    if (json_object_get(seen, name))
        return fail_at(&self->input, 0, "%s is there twice: its id is a duplicate", name);
    return json_object_set_new(seen, name, json_true()) == 0 ||
           fail_at(&self->input, 0, "out of memory");
}

static bool check_ids(conversion *self)
{
    const problem *given = &self->problem;
    json_t *seen = json_object();
    bool good = true;
    for (const task *at = given->tasks; good && at < given->tasks + given->task_count; at++)
        good = check_id(self, seen, task_kinds[at->kind], at->own);
    for (size_t v = 0; good && v < json_array_size(given->vehicles); v++) {
        const json_t *breaks = json_object_get(json_array_get(given->vehicles, v), "breaks");
        json_object_clear(seen);
        for (size_t i = 0; good && i < json_array_size(breaks); i++)
            good = check_id(self, seen, "break", json_array_get(breaks, i));
    }
    json_decref(seen);
    return good;
}

/* VROOM takes a vehicle's breaks in the order of their first windows. */
static bool comes_before(const json_t *one, const json_t *other)
{
    double windows[2][2] = {{0, INFINITY}, {0, INFINITY}};
    for (int k = 0; k < 2; k++) {
        const json_t *all = json_object_get(k ? other : one, "time_windows");
        for (size_t i = 0; i < json_array_size(all); i++)
            if (i == 0 || entry(json_array_get(all, i), 0) < windows[k][0]) {
                windows[k][0] = entry(json_array_get(all, i), 0);
                windows[k][1] = entry(json_array_get(all, i), 1);
            }
    }
    return windows[0][0] != windows[1][0] ? windows[0][0] < windows[1][0]
                                          : windows[0][1] < windows[1][1];
}

static bool sort_breaks(conversion *self, const json_t *vehicle)
{
    json_t *breaks = json_object_get(vehicle, "breaks");
    if (json_array_size(breaks) > AILS_MOST_PAUSES)
        return fail_at(&self->input, 0, "vehicle %lld has %zu breaks, but the limit is %d",
                       (long long)whole(vehicle, "id", 0), json_array_size(breaks),
                       AILS_MOST_PAUSES);
    for (size_t sorted = 1; sorted < json_array_size(breaks); sorted++)
        for (size_t i = sorted;
             i > 0 && comes_before(json_array_get(breaks, i), json_array_get(breaks, i - 1)); i--) {
            json_t *earlier = json_incref(json_array_get(breaks, i));
            json_array_set(breaks, i, json_array_get(breaks, i - 1));
            json_array_set_new(breaks, i - 1, earlier);
        }
    return true;
}

static bool check_problem(conversion *self)
{
    const problem *given = &self->problem;
    if (json_array_size(given->vehicles) == 0)
        return fail_at(&self->input, 0, "vehicles is empty: there is no vehicle");
    if (given->task_count == 0)
        return fail_at(&self->input, 0, "there is no task: give jobs or shipments");
    if (json_object_size(json_object_get(given->root, "matrices")) == 0 &&
        !json_object_get(given->root, "matrix"))
        return refuse_without_matrix(self, profile_of(json_array_get(given->vehicles, 0)),
                                     "durations");
    bool good = check_ids(self);
    for (size_t v = 0; good && v < json_array_size(given->vehicles); v++)
        good = sort_breaks(self, json_array_get(given->vehicles, v));
    return good;
}

/* A job goes by its id, and an end of a shipment by its kind and id. */
static bool add_tasks(conversion *self)
{
    const problem *given = &self->problem;
    self->place_count = self->depot_count;
    for (const task *at = given->tasks; at < given->tasks + given->task_count; at++) {
        char label[64];
        long long id = whole(at->own, "id", 0);
        snprintf(label, sizeof label, "%s%s%lld", at->kind == JOB ? "" : task_kinds[at->kind],
                 at->kind == JOB ? "" : " ", id);
        if (!json_object_get(at->own, "location_index"))
            return fail_at(&self->input, 0,
                           "%s %lld needs a location_index, its row in the matrices",
                           task_kinds[at->kind], id);
        self->locations[self->place_count] = whole(at->own, "location_index", 0);
        ails_add_customer(self->input.builder, label, at->kind == JOB ? unloaded_at(at, 0) : 0);
        ails_describe_place(self->input.builder, self->place_count++,
                            json_string_value(json_object_get(at->own, "description")), -1);
    }
    return ails_builder_ok(self->input.builder);
}

/* The answer repeats ids, descriptions and coordinates. The instance has the matrices already. */
static void keep_problem(conversion *self)
{
    json_object_del(self->problem.root, "matrices");
    json_object_del(self->problem.root, "matrix");
    char *text = json_dumps(self->problem.root, JSON_COMPACT);
    if (text)
        ails_set_annex(self->input.builder, text);
    else
        fail_at(&self->input, 0, "out of memory");
    free(text);
}

static void read_problem(const ails_source *source, ails_builder *builder)
{
    conversion self = {open_reader(source, builder)};
    json_error_t fault;
    json_t *root = json_loads(source->text, 0, &fault);
    if (!root)
        fail_at(&self.input, fault.line, "broken JSON: %s", fault.text);
    else if (!open_problem(&self.problem, root))
        fail_at(&self.input, 0, "out of memory");
    else if (check_keys(&self.input, root) && check_problem(&self) && group_vehicles(&self) &&
             add_tasks(&self) && add_travel(&self) && add_rules(&self) && add_initial_routes(&self))
        keep_problem(&self);
    close_problem(&self.problem);
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_problem,
    .sample =
        "{\"vehicles\": [{\"id\": 7, \"start_index\": 0, \"end_index\": 0, \"capacity\": [9]}],\n"
        " \"jobs\": [{\"id\": 1, \"location_index\": 1, \"delivery\": [4]},\n"
        "          {\"id\": 2, \"location_index\": 2, \"delivery\": [3]}],\n"
        " \"matrices\": {\"car\": {\"durations\": [[0, 60, 90], [60, 0, 40], [90, 50, 0]]}}}\n",
    .read_plan = read_answered_plan,
    .write = write_answer,
    .write_error = write_refusal,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "vroom",
    .help = "Reads a problem in VROOM's JSON, with matrices, and answers in VROOM's form.",
    .format = &format,
};

AILS_PLUGIN(&component);
