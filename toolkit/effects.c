/* Finds the settings that have no effect, as far as the configuration shows. */
#include "effects.h"

#include <string.h>

/* Whether a preset ran the component in an earlier release. See conf/retired/. */
static bool is_retired(const resolver *work, const char *label)
{
    for (const setting *given = work->config->settings.first; given; given = given->next)
        if (given->shipped && strcmp(given->section, "stage.sequence:retired") == 0)
            return is_mentioned(work, label, given->origin);
    return false;
}

/* A file may tune a component that it lists and a later source drops. An assignment to one that is
 * not in use, or an alias that nothing names, is a slip that would spoil an experiment. */
static bool check_unused(resolver *work, const setting *given, ails_kind kind, const char *label)
{
    if (given->shipped ||
        (given->line > 0 && (given->key || is_mentioned(work, label, given->origin))))
        return true;
    ails_error cause;
    ails_error_set(&cause, NULL, 0,
                   "this has no effect, since no list names the %s \"%s\"; `ails config --tree` "
                   "shows those in use",
                   ails_kind_name(kind), label);
    bool stray = strchr(label, ':') && !given->former && !is_mentioned(work, label, NULL);
    if ((given->line == 0 || stray) && !is_retired(work, label))
        return ails_error_set(work->error, given->origin, given->line, "%s", cause.message);
    warn(work, given, "%s", cause.message);
    return true;
}

static bool check_tuning(resolver *work)
{
    for (const setting *given = work->config->settings.first; given; given = given->next) {
        const char *label = NULL;
        int kind = section_kind(given->section, &label);
        setup_use *use = find_section(work->setup, given->section);
        if (kind < 0 || is_left_out(work, kind))
            continue;
        if (!use && !check_unused(work, given, (ails_kind)kind, label))
            return false;
        if (!use || !given->key)
            continue;
        use->chosen |=
            is_users(given) && (kind != AILS_CONSTRAINT || given->origin != base_of(work));
        if (!find_parameter(use->component, given->key))
            warn(work, given, "this has no effect, since [%s] is now [%s], which has no \"%s\"",
                 given->former, given->section, given->key);
    }
    return true;
}

static void check_weights(resolver *work, const setup_value *value)
{
    for (int item = 0; item < value->list.count; item++)
        if (value->list.weights[item] != 1)
            warn(work, value->given,
                 "the weight of \"%s\" has no effect, since all of \"%s\" run%s",
                 value->list.uses[item]->label, value->given ? value->given->key : "",
                 value->list.uses[item]->kind == AILS_STAGE
                     ? " in order; the stages `sometimes` and `one-of` run others now and then"
                     : "");
}

/* For stages that run in order. */
static void check_order(resolver *work, const setup_value *value)
{
    const char *perturber = NULL;
    for (int item = 0; item < value->list.count; item++) {
        const ails_stage *stage = member_of(&value->list, item)->component->stage;
        const char *label = value->list.uses[item]->label;
        if (stage->traits & AILS_TAKES_BUDGET && item > 0 &&
            value == &work->setup->keys[KEY_STAGES])
            warn(work, value->given,
                 "\"%s\" runs only once, since \"%s\" takes the whole budget; list it in "
                 "search.before to run it in every iteration",
                 value->list.uses[item - 1]->label, label);
        if (stage->traits & AILS_TAKES_BUDGET && item + 1 < value->list.count)
            warn(work, value->given,
                 "\"%s\" never runs, since \"%s\" takes the whole budget; list it in search.after "
                 "to run it in every iteration",
                 value->list.uses[item + 1]->label, label);
        if (stage->traits & AILS_STANDS_DOWN && perturber)
            warn(work, value->given,
                 "\"%s\" has no effect, since it stands down once \"%s\" has perturbed the "
                 "solution; put it in the stage `also` to run both, or both in `one-of`",
                 label, perturber);
        else if (stage->role == AILS_PERTURB || stage->role == AILS_NO_ROLE)
            perturber = stage->traits & AILS_ALWAYS_PERTURBS ? label : NULL;
    }
}

static void check_lists(resolver *work, const setup_use *use)
{
    for (int at = 0; use->component->parameters[at].name; at++) {
        const ails_parameter *parameter = &use->component->parameters[at];
        const setup_value *value = &use->values[at];
        if (!is_among(use->component->unweighted, parameter->name))
            continue;
        check_weights(work, value);
        if (parameter->kind == AILS_STAGE)
            check_order(work, value);
    }
}

/* Counts the parameters that draw on a list, and of those the ones that heed its weights. Only
 * uses of `component` count, unless that is NULL. */
static int count_draws(const search_setup *setup, const setup_value *list,
                       const ails_component *component, int *weighted)
{
    int count = 0;
    for (const setup_use *use = setup->uses; use < setup->uses + setup->use_count; use++)
        for (int at = 0; use->component->parameters[at].name; at++)
            if (setup_list(setup, use, at) == list && (!component || use->component == component)) {
                count++;
                *weighted +=
                    !is_among(use->component->unweighted, use->component->parameters[at].name);
            }
    return count;
}

/* A stage with an older list of its own is worth a word, unless another use of it follows the new
 * one, or it only builds the first solution. */
static void check_own_lists(resolver *work, const setup_use *use, ails_kind kind)
{
    const setup_value *shared = &work->setup->keys[key_of_kind(kind)];
    if (!use->component->stage || use->component->stage->role == AILS_CONSTRUCT ||
        count_draws(work->setup, shared, use->component, &(int){0}) > 0)
        return;
    for (int at = 0; use->component->parameters[at].name; at++) {
        const ails_parameter *parameter = &use->component->parameters[at];
        const setting *own = use->values[at].given;
        if (parameter->type == AILS_GROUP && parameter->kind == kind &&
            (!own || (own->order < shared->given->order && own->origin != shared->given->origin)))
            warn(work, shared->given,
                 "this has no effect on \"%s\", which keeps its own list; set %s.%s, to nothing if "
                 "it is to follow this one",
                 use->view.label, use->section, parameter->name);
    }
}

static void check_operators(resolver *work, ails_kind kind)
{
    const search_setup *setup = work->setup;
    const setup_value *shared = &setup->keys[key_of_kind(kind)];
    if (shared->list.count == 0 && count_draws(setup, shared, NULL, &(int){0}) > 0)
        warn(work, shared->given, "%s is empty, though a stage draws on it", ails_kind_key(kind));
    if (!shared->given || shared->list.count == 0)
        return;
    for (const setup_use *use = setup->uses; use < setup->uses + setup->use_count; use++)
        check_own_lists(work, use, kind);
    /* A stage that declares no role may draw on the list without declaring that either. */
    for (const setup_use *use = setup->uses; use < setup->uses + setup->use_count; use++)
        if (use->component->stage && use->component->stage->role == AILS_NO_ROLE)
            return;
    int weighted = 0;
    if (count_draws(setup, shared, NULL, &weighted) == 0)
        warn(work, shared->given,
             "this has no effect, since no stage draws on %s; `ails config --tree` shows what each "
             "draws on",
             ails_kind_key(kind));
    else if (weighted == 0)
        check_weights(work, shared);
}

/* A call goes to the last placement that has its callback. "cheapest" has them all, and passes none
 * on. */
static void check_placements(resolver *work)
{
    const setup_value *value = &work->setup->keys[KEY_PLACEMENT];
    bool place = false, place_on = false, quote = false, withdraw = false, settle = false;
    for (int item = 0; item < value->list.count; item++) {
        const ails_component *component = member_of(&value->list, item)->component;
        if (item > 0 && strcmp(component->name, "cheapest") == 0)
            warn(work, value->given,
                 "\"%s\" has no effect, since \"%s\" comes after it and answers every call; list "
                 "it last, or add it with +=",
                 value->list.uses[item - 1]->label, value->list.uses[item]->label);
        place |= component->placement->place != NULL;
        place_on |= component->placement->place_on != NULL;
        quote |= component->placement->quote != NULL;
        withdraw |= component->placement->withdraw != NULL;
        settle |= component->placement->settle != NULL;
    }
    if (!(place && place_on && quote && withdraw && settle))
        warn(work, value->given,
             "these placements do not answer every call, so the run may fail; begin the list with "
             "\"cheapest\", or add to it with +=");
}

static void check_timetable(resolver *work)
{
    const setup_value *keys = work->setup->keys, *constraints = &keys[KEY_CONSTRAINTS];
    const setup_use *timetable = member_of(&keys[KEY_TIMETABLE].list, 0);
    if (timetable->component->timing) {
        warn(work, keys[KEY_TIMETABLE].given,
             "\"%s\" extends a timetable, and is none; add it to problem.constraints instead",
             timetable->view.label);
        return;
    }
    for (int item = 0; item < constraints->list.count; item++)
        if (member_of(&constraints->list, item) == timetable)
            warn(work, constraints->given,
                 "listing \"%s\" has no effect, since it runs as problem.timetable",
                 timetable->view.label);
}

static bool check_effects(resolver *work)
{
    static const ails_kind operators[] = {AILS_REMOVAL, AILS_INSERTION, AILS_NEIGHBORHOOD,
                                          AILS_DEGREE, AILS_CROSSOVER};
    const search_setup *setup = work->setup;
    for (const setup_use *use = setup->sections; use < setup->uses + setup->use_count; use++)
        check_lists(work, use);
    for (size_t index = 0; index < sizeof operators / sizeof *operators; index++)
        check_operators(work, operators[index]);
    check_placements(work);
    check_timetable(work);
    const setup_value *keys = setup->keys;
    if (keys[KEY_BEFORE].list.count + keys[KEY_STAGES].list.count + keys[KEY_AFTER].list.count == 0)
        warn(work, keys[KEY_STAGES].given, "search.stages is empty, so an iteration does nothing");
    return check_tuning(work);
}

search_setup *resolve_with_warnings(const ails_config *config, bool problem_only, ails_error *error)
{
    search_setup *setup = setup_resolve(config, problem_only, error);
    if (!setup)
        return NULL;
    arena *memory = &setup->host->memory;
    bool valid = check_effects(&(resolver){config, setup, memory, problem_only, error});
    if (arena_held(memory, error) && valid)
        return setup;
    setup_free(setup);
    return NULL;
}
