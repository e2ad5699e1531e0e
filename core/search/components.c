/* Starting and finishing the components of a run. */
#include "host/host.h"
#include "search.h"

#include <string.h>

static ails_group *make_group(run *r, const ails_group *list)
{
    ails_group *group = ails_allocate(&r->view, 1, sizeof *group);
    ails_use **uses = ails_allocate(&r->view, (size_t)list->count, sizeof(ails_use *));
    double *weights = ails_allocate(&r->view, (size_t)list->count, sizeof *weights);
    if (r->own.failed)
        return NULL;
    for (int i = 0; i < list->count; i++) {
        uses[i] = &r->uses[list->uses[i]->index].view;
        weights[i] = list->weights[i];
    }
    *group = (ails_group){list->count, uses, weights};
    return group;
}

static void store_parameter(run *r, const ails_parameter *parameter, const setup_value *value,
                            void *field)
{
    switch (parameter->type) {
    case AILS_REAL:
        *(double *)field = value->number;
        break;
    case AILS_INTEGER:
    case AILS_CHOICE:
        *(int *)field = (int)value->number;
        break;
    case AILS_BOOLEAN:
        *(bool *)field = value->number != 0;
        break;
    case AILS_TEXT:
        *(const char **)field = value->text;
        break;
    case AILS_GROUP:
        *(ails_group **)field = value->list.count == 0 && parameter->kind != AILS_STAGE
                                    ? ails_search_group(&r->view, parameter->kind)
                                    : make_group(r, &value->list);
        break;
    }
}

static bool start_use(run *r, use *u)
{
    const ails_component *component = u->component;
    const setup_value *values = r->team->setup->uses[u->view.index].values;
    const ails_use *caller = enter(r, u);
    u->state = ails_allocate(&r->view, 1, component->state_size);
    for (int i = 0; u->state && component->parameters && component->parameters[i].name; i++)
        store_parameter(r, &component->parameters[i], &values[i],
                        (char *)u->state + component->parameters[i].offset);
    for (const ails_ordering *pair = component->orderings; pair && pair->lesser; pair++) {
        const setup_value *lesser =
            &values[find_parameter(component, pair->lesser) - component->parameters];
        const setup_value *greater =
            &values[find_parameter(component, pair->greater) - component->parameters];
        if (lesser->number > greater->number)
            ails_fail(&r->view, "%s (%s) exceeds %s (%s)", pair->lesser, lesser->text,
                      pair->greater, greater->text);
    }
    u->started = !r->own.failed;
    if (u->started && component->start && !component->start(u->state, &r->view)) {
        ails_fail(&r->view, "it did not start");
        blame_empty_list(r->team->setup, &r->team->setup->uses[u->view.index], &r->own.error);
    }
    if (component->observe)
        r->observers[r->observer_count++] = u;
    r->own.current = caller;
    return !r->own.failed;
}

static bool claims(const ails_component *component, const ails_data *data)
{
    for (const char *const *claim = component->claims; claim && *claim; claim++) {
        size_t stem = strcspn(*claim, "*");
        if (strncmp(*claim, data->name, stem) == 0 && ((*claim)[stem] || !data->name[stem]))
            return true;
    }
    return false;
}

bool sleeps(const ails_component *component, const ails_instance *instance)
{
    bool idle = component->claims && *component->claims;
    for (int i = 0; ails_data_at(instance, i); i++)
        idle &= !claims(component, ails_data_at(instance, i));
    return idle;
}

static bool refuse_unclaimed_data(run *r)
{
    const ails_data *data = NULL;
    for (int i = 0; (data = ails_data_at(r->view.instance, i)); i++) {
        bool claimed = false;
        for (int k = 0; k < r->view.use_count; k++)
            claimed |= claims(r->uses[k].component, data);
        if (claimed)
            continue;
        bool column = strncmp(data->spelling, "column ", 7) == 0;
        ails_error fault;
        ails_error_set(&fault, data->file, data->line,
                       "no configured component honours %s; remove it, or add one that claims "
                       "\"%s\" to [problem] constraints or terms%s",
                       data->spelling, data->name,
                       column ? ", or add --column 'HEADING=ROLE' or --column 'HEADING=ignore'"
                              : "");
        return blame(&r->view, NULL, fault.message);
    }
    return true;
}

static unsigned features_needed(const run *r)
{
    const ails_instance *instance = r->view.instance;
    unsigned needed = (instance->symmetric ? 0 : AILS_ASYMMETRIC) |
                      (instance->depot_count > 1 ? AILS_SEVERAL_DEPOTS : 0) |
                      (instance->x ? 0 : AILS_NO_COORDINATES);
    for (int t = 0; t < instance->type_count; t++) {
        const ails_vehicle_type *type = instance->types[t];
        if (type->end != type->start)
            needed |= type->end == instance->node_count - 1 ? AILS_OPEN_ROUTES : AILS_END_DEPOTS;
        needed |= type->distances ? AILS_OWN_DISTANCES : 0;
    }
    needed |= (r->problem.prize ? AILS_LEFT_OUT : 0) |
              (instance->reload_count ? AILS_LEFT_OUT | AILS_RELOADS : 0) |
              (instance->supplied_count > instance->reload_count ? AILS_SUPPLIED_STOPS : 0);
    const use *model = (const use *)r->lists[KEY_COST_MODEL]->uses[0];
    return needed | (model->component->cost_model->route_cost ? AILS_NONLINEAR_COST : 0) |
           (r->problem.rule_count > 0 || r->problem.tallied ? AILS_CONSTRAINTS : 0);
}

static bool supports(run *r, const use *u)
{
    unsigned lacking = features_needed(r) & features_lacking(u->component);
    if (!lacking)
        return true;
    /* Supplied stops are left out too, but the user does not think of them so. */
    unsigned supplied = lacking & (AILS_RELOADS | AILS_SUPPLIED_STOPS);
    ails_error refusal;
    ails_error_set(&refusal, NULL, 0, "it does not support %s",
                   ails_feature_name(supplied ? supplied : lacking));
    return blame(&r->view, &u->view, refusal.message);
}

bool start_if_supported(run *r, use *u)
{
    return supports(r, u) && start_use(r, u);
}

static bool create_uses(run *r)
{
    const search_setup *setup = r->team->setup;
    size_t count = (size_t)setup->use_count;
    r->view.use_count = setup->use_count;
    r->uses = ails_allocate(&r->view, count, sizeof *r->uses);
    r->observers = ails_allocate(&r->view, count, sizeof(use *));
    r->problem.rules = ails_allocate(&r->view, count, sizeof *r->problem.rules);
    r->spent = ails_allocate(&r->view, (count + 1) * count, sizeof *r->spent);
    r->marks = ails_allocate(&r->view, (size_t)r->view.instance->node_count, sizeof *r->marks);
    if (r->own.failed)
        return false;
    r->spending = time_spent_by(r, setup->use_count);
    for (int i = 0; i < setup->use_count; i++) {
        const setup_use *from = &setup->uses[i];
        r->uses[i] = (use){.view = from->view,
                           .component = from->component,
                           .constraint = from->component->constraint,
                           .last_attempt = -1,
                           .last_part = -1,
                           .statistics = {.kind = from->view.kind, .label = from->view.label}};
    }
    for (core_key key = 0; key < KEY_NEIGHBORS; key++)
        r->lists[key] = make_group(r, &setup->keys[key].list);
    return !r->own.failed;
}

static bool may_shape_rules(run *r)
{
    return (r->own.current && r->own.current->kind == AILS_CONSTRAINT && !r->problem.by_type) ||
           ails_fail(&r->view, "it made a call that is only for the `start` of a constraint");
}

void ails_choose_vtable(ails_run *view, const ails_constraint *vtable)
{
    run *r = run_of(view);
    ails_constraint *copies = may_shape_rules(r) ? ails_allocate(view, 2, sizeof *copies) : NULL;
    const char *missing = copies ? adopt_constraint(copies, vtable) : NULL;
    if (missing)
        ails_fail(view, "the vtable that it chose lacks `%s`", missing);
    else if (copies)
        ((use *)r->own.current)->constraint = copies;
}

void ails_bound_surcharge(ails_run *view, const double *per_distance, const double *per_customer)
{
    problem *p = &run_of(view)->problem;
    int types = view->instance->type_count, n = view->instance->customer_count;
    if (!may_shape_rules(run_of(view)) ||
        (!p->least_per_distance &&
         !(p->least_per_distance = ails_allocate(view, (size_t)types + (size_t)n, sizeof(double)))))
        return;
    p->least_per_customer = p->least_per_distance + types;
    for (int t = 0; per_distance && t < types; t++)
        p->least_per_distance[t] += per_distance[t];
    for (int c = 0; per_customer && c < n; c++)
        p->least_per_customer[c] += per_customer[c];
}

static bool ask_for_durations(void *state, ails_timetable *table)
{
    (void)state;
    return table->timed = true;
}

/* The last stands for the objectives that are timed. */
const ails_timing *ails_timing_at(const ails_run *view, int index, void **state)
{
    run *r = run_of(view);
    r->timings_read = true;
    for (const use *u = r->uses; u < r->uses + view->use_count; u++)
        if (u->started && u->component->timing && index-- == 0) {
            *state = u->state;
            return u->component->timing;
        }
    static const ails_timing timed = {.size = sizeof timed, .prepare = ask_for_durations};
    return r->problem.timed && index == 0 ? &timed : NULL;
}

/* The timetable starts last, but its rule comes first in the output. */
static void start_constraint(run *r, use *u, bool first)
{
    problem *p = &r->problem;
    if (sleeps(u->component, p->instance) || !start_if_supported(r, u))
        return;
    rule added = {u->constraint, u->state, &u->view, &r->view};
    const ails_constraint *methods = u->constraint;
    if (methods->summary_size ? methods->summary_size(u->state) == 0 : !methods->whole_routes)
        return;
    if (first)
        memmove(p->rules + 1, p->rules, (size_t)p->rule_count * sizeof *p->rules);
    p->rules[first ? 0 : p->rule_count] = added;
    p->rule_count++;
    if (methods->delivery)
        problem_add_shipments(p, &added);
}

/* One that never asks for the timings would silently drop every rule of time. */
static void start_timetable(run *r, use *timetable)
{
    r->timings_read = false;
    start_constraint(r, timetable, true);
    if (!r->timings_read && ails_timing_at(&r->view, 0, &(void *){NULL}))
        blame(
            &r->view, &timetable->view,
            "problem.timetable names it, but it is no timetable: it does not call ails_timing_at, "
            "so no rule of time would hold");
    if (r->problem.timed && !(r->view.timetables && r->view.timetables[0]->duration))
        blame(&r->view, &timetable->view, "it gives no durations, which an objective needs");
}

static void add_prizes(problem *p, const use *u)
{
    rule *kept = ails_allocate(p->run, 1, sizeof *kept);
    if (!kept)
        return;
    *kept = (rule){u->constraint, u->state, &u->view};
    problem_add_prizes(p, kept);
}

bool start_problem(run *r)
{
    if (!create_uses(r) || !refuse_unclaimed_data(r) || !list_supplied_stops(r))
        return false;
    use *model = (use *)r->lists[KEY_COST_MODEL]->uses[0];
    use *timetable = (use *)r->lists[KEY_TIMETABLE]->uses[0], *end = r->uses + r->view.use_count;
    if (!start_if_supported(r, model))
        return false;
    enter(r, model);
    problem *p = &r->problem;
    problem_set_model(p, &r->view, &model->view, model->component->cost_model, model->state);
    r->own.current = NULL;
    for (use *u = r->uses; u < end && !r->own.failed; u++)
        if (u->constraint && u != timetable)
            start_constraint(r, u, false);
    start_objectives(r);
    if (!r->own.failed)
        start_timetable(r, timetable);
    for (use *u = r->uses; u < end && !r->own.failed; u++)
        if (u->started && u->constraint && u->constraint->prize)
            add_prizes(p, u);
    for (use *u = r->uses; u < end && !r->own.failed; u++)
        if (u->started)
            supports(r, u);
    if (p->instance->types[0]->distances)
        p->rules[p->rule_count++] = (rule){&own_distances, p, &model->view, &r->view};
    return !r->own.failed && problem_add_prizes(p, NULL) && problem_prepare_rules(p);
}

/* The placement comes with it, since even a check asks that why a customer is left out. */
bool start_solution(run *r)
{
    r->view.solution = &r->solution.view;
    r->solution.checked = r->team->options.checked;
    bool ok = solution_create(&r->solution, &r->view, &r->problem);
    for (use *u = r->uses; ok && u < r->uses + r->view.use_count; u++)
        ok = u->view.kind != AILS_PLACEMENT || sleeps(u->component, r->view.instance) ||
             start_if_supported(r, u);
    return ok;
}

bool start_search(run *r)
{
    const neighbor_lists *neighbors = &r->team->neighbors;
    int granularity = (int)r->team->setup->keys[KEY_NEIGHBORS].number;
    r->view.neighbors = neighbors->lists;
    r->view.partners = neighbors->partners ? neighbors->partners : neighbors->lists;
    r->view.neighbor_count = neighbors->length;
    r->view.granularity = granularity < neighbors->length ? granularity : neighbors->length;
    r->view.typical_leg = neighbors->typical_leg;
    if (!start_solution(r) || !scan_create(r))
        return false;
    for (use *u = r->uses; u < r->uses + r->view.use_count; u++)
        if (!u->started && !u->constraint && !u->component->objective && !u->component->placement &&
            !start_if_supported(r, u))
            return false;
    return true;
}

void finish_run(run *r)
{
    for (int i = r->uses ? r->view.use_count - 1 : -1; i >= 0; i--)
        if (r->uses[i].started && r->uses[i].component->finish)
            r->uses[i].component->finish(r->uses[i].state);
    solution_destroy(&r->solution);
    arena_free(&r->own.memory);
}
