/* Turns settings into a setup, step by step. */
#include "resolver.h"

typedef enum visit_mark {
    UNSEEN,
    ENTERED,
    CLEARED
} visit_mark;

static bool refuse_cycles(resolver *work, const setup_use *use, visit_mark *marks)
{
    marks[use->view.index] = ENTERED;
    for (int at = 0; use->component->parameters[at].name; at++) {
        const ails_group *list = &setup_list(work->setup, use, at)->list;
        for (int item = 0; item < list->count; item++) {
            const setup_use *member = member_of(list, item);
            if (marks[member->view.index] == UNSEEN && !refuse_cycles(work, member, marks))
                return false;
            if (marks[member->view.index] == CLEARED)
                continue;
            ails_error_set(work->error, NULL, 0, "\"%s\" would call itself, through %s of \"%s\"",
                           member->view.label, use->component->parameters[at].name,
                           use->view.label);
            return blame_setting(use->values[at].given, work->error);
        }
    }
    marks[use->view.index] = CLEARED;
    return true;
}

static bool resolve_uses(resolver *work)
{
    search_setup *setup = work->setup;
    /* Lists add uses while this runs. */
    for (int index = 0; index < setup->use_count; index++)
        if (!resolve_parameters(work, &setup->uses[index]))
            return false;
    visit_mark marks[MAX_USES] = {UNSEEN};
    for (int index = 0; index < setup->use_count; index++)
        if (marks[index] == UNSEEN && !refuse_cycles(work, &setup->uses[index], marks))
            return false;
    return true;
}

static bool has_exactly_one(resolver *work, core_key key, ails_kind kind)
{
    const setup_value *value = &work->setup->keys[key];
    if (value->list.count == 1 || is_left_out(work, (int)kind))
        return true;
    if (value->given)
        return ails_error_set(work->error, value->given->origin, value->given->line,
                              "%s must name exactly one component", value->given->key);
    return ails_error_set(work->error, work->config->last_file, 0,
                          "%s is not set; set it, or begin with `extends = default`",
                          ails_kind_key(kind));
}

static bool would_stop(resolver *work)
{
    bool stops = work->problem_only;
    for (core_key key = KEY_TIME_LIMIT; key < KEY_COUNT; key++)
        stops = stops || isfinite(work->setup->keys[key].number);
    return stops || ails_error_set(work->error, work->config->last_file, 0,
                                   "nothing would stop the search; set a key of [stop], such as "
                                   "time-limit");
}

static bool resolve_all(resolver *work)
{
    search_setup *setup = work->setup;
    setup_value *values = setup->keys;
    for (int index = 0; index < SECTION_COUNT; index++) {
        const ails_component *section = &core_sections[index];
        setup->sections[index] = (setup_use){{section->name}, section, section->name, values};
        for (const ails_parameter *key = section->parameters; key->name; key++)
            values++;
    }
    for (int index = 0; index < SECTION_COUNT; index++)
        if (!resolve_parameters(work, &setup->sections[index]))
            return false;
    /* A misspelt key comes first: it is the likely cause of one that is missing, and has a line. */
    return check_sections(work) && has_exactly_one(work, KEY_COST_MODEL, AILS_COST_MODEL) &&
           has_exactly_one(work, KEY_TIMETABLE, AILS_CONSTRAINT) &&
           has_exactly_one(work, KEY_ACCEPTANCE, AILS_ACCEPTANCE) && resolve_uses(work) &&
           would_stop(work);
}

search_setup *setup_resolve(const ails_config *config, bool problem_only, ails_error *error)
{
    plugin_host *host = host_for(config, error);
    if (!host)
        return NULL;
    search_setup *setup = keep_bytes(&host->memory, sizeof *setup, error);
    setup_use *all = keep_bytes(&host->memory, (SECTION_COUNT + MAX_USES) * sizeof *all, error);
    if (setup && all) {
        *setup = (search_setup){.sections = all, .uses = all + SECTION_COUNT, .host = host};
        bool valid = resolve_all(&(resolver){config, setup, &host->memory, problem_only, error});
        if (arena_held(&host->memory, error) && valid)
            return setup;
    }
    host_free(host);
    return NULL;
}

void setup_free(search_setup *setup)
{
    if (setup)
        host_free(setup->host);
}
