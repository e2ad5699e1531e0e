/* Follows lists to their components, and gives those their values. */
#include "resolver.h"

#include <ails/text.h>
#include <stdarg.h>
#include <string.h>

void warn(resolver *work, const setting *given, const char *format, ...)
{
    if (!is_users(given))
        return;
    ails_error warning;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    blame_setting(given, &warning);
    list_append(work->memory, &work->setup->warnings,
                keep_text(work->memory, "%s", warning.message));
}

bool is_mentioned(const resolver *work, const char *label, const char *origin)
{
    for (const setting *given = work->config->settings.first; given; given = given->next)
        if (given->key && (!origin || given->origin == origin) &&
            list_names(work->config, given->value, label))
            return true;
    return false;
}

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
    for (ails_kind kind = 0; ails_kind_name(kind) && section[length]; kind++)
        if (kind != AILS_FORMAT && strlen(ails_kind_name(kind)) == length &&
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

void blame_empty_list(const search_setup *setup, const setup_use *use, ails_error *error)
{
    for (int at = 0; use->component->parameters[at].name; at++) {
        const setup_value *list = setup_list(setup, use, at);
        ails_error named;
        ails_error_set(&named, NULL, 0, "list '%s'", use->component->parameters[at].name);
        if (list->list.count == 0 && strstr(error->message, named.message))
            blame_setting(list->given ? list->given : use->values[at].given, error);
    }
}

const hosted *find_labelled(resolver *work, ails_kind kind, const char *label)
{
    size_t length = strcspn(label, ":");
    const char *name = keep_text(work->memory, "%.*s", (int)length, label);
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
        present_name(work->config, keep_text(work->memory, "%s.%s", ails_kind_name(kind), label));
    if (!arena_held(work->memory, work->error))
        return NULL;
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
static setup_use *parse_item(resolver *work, ails_kind kind, char *item, double *weight)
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
    return add_use(work, kind, item);
}

/* The setting that put an item in the list that `last` left; NULL if the list began with it. */
static const setting *find_namer(const ails_config *config, const setting *last, const char *item)
{
    if (!last || !last->edit)
        return last;
    const setting *namer = NULL;
    for (const setting *given = config->settings.first; given; given = given->next)
        if (is_for(given, last->section, last->key) && given->edit != '-' &&
            list_names(config, given->value, item))
            namer = given;
    return namer;
}

/* After a fault, the value's setting is the one to blame. */
static bool parse_list(resolver *work, ails_kind kind, setup_value *value)
{
    string_list items = split_list(work->memory, value->text);
    size_t count = (size_t)items.count;
    ails_use **uses = keep_bytes(work->memory, count * sizeof(ails_use *), work->error);
    double *weights = keep_bytes(work->memory, count * sizeof *weights, work->error);
    if (!uses || !weights)
        return false;
    for (int at = 0; at < items.count; at++) {
        const setting *namer = find_namer(work->config, value->given, items.items[at]);
        setup_use *member = parse_item(work, kind, (char *)items.items[at], &weights[at]);
        if (!member) {
            value->given = namer;
            return false;
        }
        member->chosen |=
            is_users(namer) &&
            (kind != AILS_CONSTRAINT || !is_mentioned(work, member->view.label, base_of(work)));
        uses[at] = &member->view;
    }
    value->list = (ails_group){items.count, uses, weights};
    return true;
}

static bool refuse_absent(resolver *work, const setting *edit, const char *item, const char *list)
{
    ails_error_set(work->error, NULL, 0, "\"%s\" is not in %s.%s, which %s%s", item, edit->section,
                   edit->key, *list ? "has " : "is empty", list);
    for (const setting *other = work->config->settings.first; other; other = other->next)
        if (work->error && other->key && list_names(work->config, other->whole, item) &&
            !is_for(other, edit->section, edit->key) &&
            other == find_setting(work->config, other->section, other->key))
            return ails_error_set(work->error, NULL, 0, "%s; it is in %s.%s", work->error->message,
                                  other->section, other->key);
    return false;
}

/* Sets the text of a list whose last setting is an edit. Edits begin from the last value that `=`
 * gave, or else the default. After a fault, the value's setting is the one to blame. */
static bool apply_edits(resolver *work, const setup_use *use, const ails_parameter *parameter,
                        setup_value *value)
{
    const setting *first = work->config->settings.first;
    const char *list = parameter->initial ? parameter->initial : "";
    for (const setting *given = first; given; given = given->next)
        if (!given->edit && is_for(given, use->section, parameter->name)) {
            list = given->value;
            first = given->next;
        }
    const setup_value *shared = &work->setup->keys[key_of_kind(parameter->kind)];
    bool repeats = parameter->kind == AILS_STAGE;
    bool may_follow = !repeats && use >= work->setup->uses && shared->list.count > 0;
    list = may_follow && !list[strspn(list, ", ")] ? shared->text : list;
    for (const setting *edit = first; edit; edit = edit->next) {
        if (!is_for(edit, use->section, parameter->name))
            continue;
        const char *idle = NULL;
        value->given = edit;
        value->text =
            edit_list(work->config, work->memory, list, edit, repeats, &idle, work->error);
        if (!value->text)
            return false;
        if (idle && edit->edit == '-')
            return refuse_absent(work, edit, idle, list);
        if (idle)
            warn(work, edit, "adding \"%s\" has no effect, since the list has it already", idle);
        list = value->text;
    }
    return *list || !may_follow ||
           ails_error_set(work->error, NULL, 0,
                          "this leaves the list empty, and it would then be the whole of %s",
                          ails_kind_key(parameter->kind));
}

static bool resolve_value(resolver *work, const setup_use *use, ails_parameter parameter,
                          setup_value *value)
{
    const char *text = value->given ? value->given->value : parameter.initial;
    value->text = keep_text(work->memory, "%s", text ? text : "");
    bool edited = value->given && value->given->edit;
    if (parameter.type == AILS_GROUP)
        return (!edited || apply_edits(work, use, &parameter, value)) &&
               parse_list(work, parameter.kind, value);
    /* An edit of what is no list is refused with the sections. */
    if (parameter.type == AILS_TEXT || edited)
        return true;
    if (use->component == &core_sections[STOP_SECTION]) {
        value->number = INFINITY;
        if (strcmp(normal_name(work->memory, value->text, strlen(value->text)), "none") == 0)
            return true;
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
        if (use->component == &core_sections[SEARCH_SECTION] && is_left_out(work, key->kind))
            continue;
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
