/* Follows lists to their components, and gives those their values. */
#include "resolver.h"

#include <ails/text.h>
#include <string.h>

setup_use *find_section(const search_setup *setup, const char *section)
{
    for (setup_use *use = setup->sections; use < setup->uses + setup->use_count; use++)
        if (strcmp(use->section, section) == 0)
            return use;
    return NULL;
}

int section_kind(const char *section, const char **label)
{
    size_t length = strcspn(section, ".");
    for (ails_kind kind = 0; kind < AILS_FORMAT && section[length]; kind++)
        if (strlen(ails_kind_name(kind)) == length &&
            strncmp(ails_kind_name(kind), section, length) == 0) {
            *label = section + length + 1;
            return (int)kind;
        }
    return -1;
}

const setup_value *setup_list(const search_setup *setup, const setup_use *use, int parameter)
{
    const ails_parameter *declared = &use->component->parameters[parameter];
    bool shared = declared->type == AILS_GROUP && declared->kind != AILS_STAGE &&
                  use->values[parameter].list.count == 0;
    return shared ? &setup->keys[key_of_kind(declared->kind)] : &use->values[parameter];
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

static setup_use *add_use(resolver *work, ails_kind kind, const char *label)
{
    search_setup *setup = work->setup;
    const char *section =
        keep_text(work->memory, work->error, "%s.%s", ails_kind_name(kind), label);
    if (!section)
        return NULL;
    const char *renamed = present_name(work->config, section, strlen(section));
    section = renamed ? renamed : section;
    setup_use *use = find_section(setup, section);
    if (use)
        return use;
    if (setup->use_count == MAX_USES) {
        ails_error_set(work->error, NULL, 0, "more than %d components are in use", MAX_USES);
        return NULL;
    }
    label = strchr(section, '.') + 1;
    const hosted *found = find_labelled(work, kind, label);
    if (!found)
        return NULL;
    setup_value *values =
        keep_bytes(work->memory, (size_t)found->parameter_count * sizeof *values, work->error);
    if (!values)
        return NULL;
    use = &setup->uses[setup->use_count];
    *use = (setup_use){{label, kind, setup->use_count++}, &found->component, section, values};
    return use;
}

/* Takes "name[:alias][*weight]". NULL on a fault. */
static ails_use *parse_item(resolver *work, ails_kind kind, char *item, double *weight)
{
    char *star = strchr(item, '*');
    *weight = 1;
    if (star) {
        *star = '\0';
        if (!ails_parse_number(star + 1, weight) || *weight <= 0 || *weight > 1e9) {
            ails_error_set(work->error, NULL, 0,
                           "the weight of \"%s\" must be above 0 and at most 1e9, not \"%s\"", item,
                           star + 1);
            return NULL;
        }
    }
    return (ails_use *)add_use(work, kind, item);
}

static bool parse_list(resolver *work, ails_kind kind, const char *text, ails_group *list)
{
    size_t room = strlen(text) / 2 + 1;
    ails_use **uses = keep_bytes(work->memory, room * sizeof(ails_use *), work->error);
    list->uses = uses;
    list->weights = keep_bytes(work->memory, room * sizeof *list->weights, work->error);
    if (!uses || !list->weights)
        return false;
    for (size_t length; *text; text += length + (text[length] == ',')) {
        length = strcspn(text, ",");
        char *item = normal_name(work->memory, text, length, work->error);
        if (item && !*item)
            continue;
        if (!item ||
            !(uses[list->count] = parse_item(work, kind, item, &list->weights[list->count])))
            return false;
        list->count++;
    }
    return true;
}

static bool resolve_value(resolver *work, const setup_use *use, ails_parameter parameter,
                          setup_value *value)
{
    const char *text = value->given ? value->given->value : parameter.initial;
    if (!(value->text = keep_text(work->memory, work->error, "%s", text ? text : "")))
        return false;
    if (parameter.type == AILS_TEXT)
        return true;
    if (parameter.type == AILS_GROUP)
        return parse_list(work, parameter.kind, value->text, &value->list);
    if (use->component == &core_sections[STOP_SECTION]) {
        const char *word = normal_name(work->memory, value->text, strlen(value->text), work->error);
        value->number = INFINITY;
        if (!word || strcmp(word, "none") == 0)
            return word != NULL;
    } else if (parameter.type == AILS_INTEGER) {
        parameter.min = fmax(parameter.min, INT_MIN);
        parameter.max = fmin(parameter.max, INT_MAX);
    }
    return parse_value(work->memory, &parameter, value->text, &value->number, work->error);
}

bool resolve_parameters(resolver *work, const setup_use *use)
{
    setup_value *value = use->values;
    for (const ails_parameter *key = use->component->parameters; key->name; key++, value++) {
        value->given = find_setting(work->config, use->section, key->name);
        if (resolve_value(work, use, *key, value))
            continue;
        if (value->given || !work->error || use < work->setup->uses)
            return blame_setting(value->given, work->error);
        return ails_error_set(work->error, hosted_of(use)->file, 0,
                              "a default of [%s] is wrong: %s", use->section, work->error->message);
    }
    return true;
}
