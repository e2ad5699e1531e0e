/* Turns settings into a setup: follows the lists to their components, and those to their groups. */
#include "resolver.h"

#include <ails/text.h>
#include <string.h>

enum {
    MAX_USES = 256
};

int find_use(const search_setup *setup, ails_kind kind, const char *label)
{
    for (int index = 0; index < setup->use_count; index++)
        if (setup->uses[index].kind == kind && strcmp(setup->uses[index].label, label) == 0)
            return index;
    return -1;
}

const hosted *find_labelled(resolver *work, ails_kind kind, const char *label)
{
    size_t length = strcspn(label, ":");
    const char *name = keep_text(work->memory, work->error, "%.*s", (int)length, label);
    if (!name)
        return NULL;
    if (is_plain_name(name) && (!label[length] || is_plain_name(label + length + 1)))
        return host_find(work->setup->host, kind, name, work->error);
    ails_error_set(
        work->error, NULL, 0,
        "\"%s\" is not a name: use letters, digits and hyphens, and commas between names", label);
    return NULL;
}

/* Returns the use's index, or -1. Its parameters are filled in later. */
static int add_use(resolver *work, ails_kind kind, char *label)
{
    search_setup *setup = work->setup;
    int index = find_use(setup, kind, label);
    if (index >= 0)
        return index;
    if (setup->use_count == MAX_USES) {
        ails_error_set(work->error, NULL, 0, "more than %d components are in use", MAX_USES);
        return -1;
    }
    const hosted *found = find_labelled(work, kind, label);
    if (!found)
        return -1;
    setup_value *values =
        keep_bytes(work->memory, (size_t)found->parameter_count * sizeof *values, work->error);
    if (!values)
        return -1;
    setup->uses[setup->use_count] = (setup_use){&found->component, kind, label, values};
    return setup->use_count++;
}

/* Takes "name[:alias][*weight]". */
static bool add_item(resolver *work, ails_kind kind, char *item, setup_list *list)
{
    double weight = 1;
    char *star = strchr(item, '*');
    if (star) {
        *star = '\0';
        if (!ails_parse_number(star + 1, &weight) || weight <= 0 || weight > 1e9)
            return ails_error_set(
                work->error, NULL, 0,
                "the weight of \"%s\" must be above 0 and at most 1e9, not \"%s\"", item, star + 1);
    }
    list->weights[list->count] = weight;
    return (list->uses[list->count++] = add_use(work, kind, item)) >= 0;
}

static bool parse_list(resolver *work, ails_kind kind, const char *text, setup_list *list)
{
    size_t room = strlen(text) / 2 + 1;
    list->uses = keep_bytes(work->memory, room * sizeof *list->uses, work->error);
    list->weights = keep_bytes(work->memory, room * sizeof *list->weights, work->error);
    if (!list->uses || !list->weights)
        return false;
    for (size_t length; *text; text += length + (text[length] == ',')) {
        length = strcspn(text, ",");
        char *item = normal_name(work->memory, text, length, work->error);
        if (!item || (*item && !add_item(work, kind, item, list)))
            return false;
    }
    return true;
}

static bool resolve_list(resolver *work, ails_kind kind, const char *key, setup_list *list)
{
    const setting *given = find_dotted(work->config, key);
    if (given && !parse_list(work, kind, given->value, list))
        return blame_setting(given, work->error);
    if ((kind != AILS_COST_MODEL && kind != AILS_ACCEPTANCE) || list->count == 1)
        return true;
    if (given)
        return ails_error_set(work->error, given->origin, given->line,
                              "%s must name exactly one component", given->key);
    /* A misspelt key is the likelier cause, and has a line to point to. */
    return check_sections(work) &&
           ails_error_set(work->error, work->config->last_file, 0,
                          "%s is not set; set it, or begin with `extends = default`", key);
}

static bool resolve_lists(resolver *work)
{
    static const ails_kind order[KIND_COUNT] = {AILS_COST_MODEL, AILS_CONSTRAINT, AILS_STAGE,
                                                AILS_REMOVAL,    AILS_INSERTION,  AILS_NEIGHBORHOOD,
                                                AILS_DEGREE,     AILS_ACCEPTANCE};
    search_setup *setup = work->setup;
    for (const ails_kind *kind = order; kind < order + KIND_COUNT; kind++) {
        if (*kind == AILS_STAGE && work->problem_only)
            break;
        if (*kind == AILS_STAGE && !resolve_list(work, *kind, "search.start", &setup->start))
            return false;
        if (!resolve_list(work, *kind, ails_kind_key(*kind), &setup->lists[*kind]))
            return false;
    }
    return true;
}

static bool resolve_value(resolver *work, const ails_parameter *parameter, const char *text,
                          setup_value *value)
{
    if (!(value->text = keep_text(work->memory, work->error, "%s", text ? text : "")))
        return false;
    if (parameter->type == AILS_TEXT)
        return true;
    if (parameter->type == AILS_GROUP)
        return parse_list(work, parameter->kind, value->text, &value->list);
    ails_parameter bounded = *parameter;
    if (parameter->type == AILS_INTEGER) {
        bounded.min = fmax(parameter->min, INT_MIN);
        bounded.max = fmin(parameter->max, INT_MAX);
    }
    return parse_value(work->memory, &bounded, value->text, &value->number, work->error);
}

static const char *section_of(resolver *work, const setup_use *use)
{
    return keep_text(work->memory, work->error, "%s.%s", ails_kind_name(use->kind), use->label);
}

static bool resolve_parameters(resolver *work, const setup_use *use)
{
    const char *section = section_of(work, use);
    for (int index = 0; section && index < hosted_of(use)->parameter_count; index++) {
        const ails_parameter *parameter = &use->component->parameters[index];
        const setting *given = find_setting(work->config, section, parameter->name);
        if (resolve_value(work, parameter, given ? given->value : parameter->initial,
                          &use->values[index]))
            continue;
        if (given || !work->error)
            return blame_setting(given, work->error);
        return ails_error_set(work->error, hosted_of(use)->file, 0,
                              "a default of [%s] is wrong: %s", section, work->error->message);
    }
    return section != NULL;
}

typedef enum visit_mark {
    UNSEEN,
    ENTERED,
    CLEARED
} visit_mark;

static bool refuse_cycles(resolver *work, int index, visit_mark *marks)
{
    const setup_use *use = &work->setup->uses[index];
    marks[index] = ENTERED;
    for (int at = 0; at < hosted_of(use)->parameter_count; at++) {
        const ails_parameter *parameter = &use->component->parameters[at];
        const setup_list *group = &use->values[at].list;
        if (parameter->type == AILS_GROUP && group->count == 0 && parameter->kind != AILS_STAGE)
            group = &work->setup->lists[parameter->kind];
        for (int item = 0; item < group->count; item++) {
            int member = group->uses[item];
            if (marks[member] == UNSEEN && !refuse_cycles(work, member, marks))
                return false;
            if (marks[member] == CLEARED)
                continue;
            const char *section = section_of(work, use);
            ails_error_set(work->error, NULL, 0, "\"%s\" would call itself, through %s of \"%s\"",
                           work->setup->uses[member].label, parameter->name, use->label);
            return section &&
                   blame_setting(find_setting(work->config, section, parameter->name), work->error);
        }
    }
    marks[index] = CLEARED;
    return true;
}

static bool resolve_uses(resolver *work)
{
    search_setup *setup = work->setup;
    /* Groups add uses while this runs. */
    for (int index = 0; index < setup->use_count; index++)
        if (!resolve_parameters(work, &setup->uses[index]))
            return false;
    visit_mark marks[MAX_USES] = {UNSEEN};
    for (int index = 0; index < setup->use_count; index++)
        if (marks[index] == UNSEEN && !refuse_cycles(work, index, marks))
            return false;
    return true;
}

static bool resolve_number(resolver *work, const char *section, const ails_parameter *key,
                           double *number)
{
    const setting *given = find_setting(work->config, section, key->name);
    const char *text = given ? given->value : key->initial;
    const char *word = normal_name(work->memory, text, strlen(text), work->error);
    *number = INFINITY;
    if (word && strcmp(word, "none") == 0 && strcmp(key->initial, "none") == 0)
        return true;
    return (word && parse_value(work->memory, key, text, number, work->error)) ||
           blame_setting(given, work->error);
}

static bool resolve_numbers(resolver *work)
{
    double number;
    if (!resolve_number(work, "search", &neighbors_key, &number))
        return false;
    work->setup->neighbors = (int)number;
    bool stops = work->problem_only;
    for (const ails_parameter *key = stop_keys; key->name; key++) {
        if (!resolve_number(work, "stop", key, &number))
            return false;
        memcpy((char *)work->setup + key->offset, &number, sizeof number);
        stops = stops || isfinite(number);
    }
    return stops || ails_error_set(work->error, work->config->last_file, 0,
                                   "nothing would stop the search; set a key of [stop], such as "
                                   "time-limit");
}

static search_setup *resolve(const ails_config *config, bool problem_only, ails_error *error)
{
    plugin_host *host = host_new(&config->plugin_path, error);
    if (!host)
        return NULL;
    search_setup *setup = keep_bytes(&host->memory, sizeof *setup, error);
    setup_use *uses = keep_bytes(&host->memory, MAX_USES * sizeof *uses, error);
    if (setup && uses) {
        *setup = (search_setup){.uses = uses, .host = host};
        resolver work = {config, setup, &host->memory, problem_only, error};
        if (resolve_lists(&work) && check_sections(&work) && resolve_uses(&work) &&
            check_effects(&work) && resolve_numbers(&work))
            return setup;
    }
    host_free(host);
    return NULL;
}

search_setup *setup_resolve(const ails_config *config, ails_error *error)
{
    return resolve(config, false, error);
}

search_setup *setup_resolve_problem(const ails_config *config, ails_error *error)
{
    return resolve(config, true, error);
}

void setup_free(search_setup *setup)
{
    if (setup)
        host_free(setup->host);
}

bool ails_config_check(const ails_config *config, ails_error *error)
{
    search_setup *setup = setup_resolve(config, error);
    bool valid = setup != NULL;
    setup_free(setup);
    return valid;
}
