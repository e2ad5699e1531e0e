/* Checks that every section and key means something. */
#include "resolver.h"

#include <ails/text.h>
#include <string.h>

/* The kind that a section such as "removal.NAME" begins with, or -1. */
static int section_kind(const char *section, const char **label)
{
    size_t length = strcspn(section, ".");
    for (ails_kind kind = 0; ails_kind_name(kind) && section[length]; kind++)
        if (strlen(ails_kind_name(kind)) == length &&
            strncmp(ails_kind_name(kind), section, length) == 0) {
            *label = section + length + 1;
            return (int)kind;
        }
    return -1;
}

static bool add_name(resolver *work, string_list *names, const char *name)
{
    return list_append(work->memory, names, name, work->error);
}

static bool refuse_section(resolver *work, const char *section)
{
    string_list names = {0};
    const char *dot = strpbrk(section, ". ");
    bool listed = add_name(work, &names, "problem") && add_name(work, &names, "search") &&
                  add_name(work, &names, "stop");
    for (ails_kind kind = 0; listed && ails_kind_name(kind); kind++)
        listed = add_name(work, &names,
                          keep_text(work->memory, work->error, "%s.%s", ails_kind_name(kind),
                                    dot ? dot + 1 : "NAME"));
    for (int index = 0; listed && index < work->setup->use_count; index++) {
        const setup_use *use = &work->setup->uses[index];
        listed = add_name(
            work, &names,
            keep_text(work->memory, work->error, "%s.%s", ails_kind_name(use->kind), use->label));
    }
    return listed &&
           ails_error_set(work->error, NULL, 0, "unknown section [%s]; did you mean [%s]?", section,
                          ails_nearest_name(section, names.items, names.count));
}

/* Lists no keys for a section that is not the core's. */
static bool list_core_keys(resolver *work, const char *section, string_list *keys)
{
    size_t length = strlen(section);
    bool listed = true;
    for (ails_kind kind = 0; ails_kind_key(kind); kind++)
        if (strncmp(ails_kind_key(kind), section, length) == 0 &&
            ails_kind_key(kind)[length] == '.')
            listed = listed && add_name(work, keys, ails_kind_key(kind) + length + 1);
    if (strcmp(section, "search") == 0)
        listed =
            listed && add_name(work, keys, "start") && add_name(work, keys, neighbors_key.name);
    if (strcmp(section, "stop") == 0)
        for (const ails_parameter *key = stop_keys; key->name; key++)
            listed = listed && add_name(work, keys, key->name);
    return listed;
}

static bool check_key(resolver *work, const setting *given, const string_list *keys)
{
    for (int index = 0; index < keys->count; index++)
        if (strcmp(keys->items[index], given->key) == 0)
            return true;
    if (strcmp(given->key, "extends") == 0 || strcmp(given->key, "plugin-dir") == 0)
        return ails_error_set(work->error, NULL, 0, "\"%s\" belongs above the first section",
                              given->key);
    if (keys->count == 0)
        return ails_error_set(work->error, NULL, 0, "unknown key \"%s\": [%s] has no parameters",
                              given->key, given->section);
    return ails_error_set(work->error, NULL, 0, "unknown key \"%s\" in [%s]; did you mean \"%s\"?",
                          given->key, given->section,
                          ails_nearest_name(given->key, keys->items, keys->count));
}

static bool check_parameter(resolver *work, const setting *given, const ails_component *component)
{
    string_list keys = {0};
    double number;
    for (const ails_parameter *parameter = component->parameters; parameter->name; parameter++) {
        if (strcmp(parameter->name, given->key) == 0)
            return parameter->type == AILS_TEXT || parameter->type == AILS_GROUP ||
                   parse_value(work->memory, parameter, given->value, &number, work->error);
        if (!add_name(work, &keys, parameter->name))
            return false;
    }
    return check_key(work, given, &keys);
}

static bool is_left_out(const resolver *work, int kind)
{
    return work->problem_only && kind != AILS_COST_MODEL && kind != AILS_CONSTRAINT;
}

static bool check_setting(resolver *work, const setting *given)
{
    const char *label = NULL;
    int kind = section_kind(given->section, &label);
    if (kind < 0) {
        string_list keys = {0};
        if (!list_core_keys(work, given->section, &keys))
            return false;
        if (keys.count == 0)
            return refuse_section(work, given->section);
        return !given->key || check_key(work, given, &keys);
    }
    if (is_left_out(work, kind))
        return true;
    int use = find_use(work->setup, (ails_kind)kind, label);
    const hosted *found =
        use >= 0 ? hosted_of(&work->setup->uses[use]) : find_labelled(work, (ails_kind)kind, label);
    return found && (!given->key || check_parameter(work, given, &found->component));
}

bool check_sections(resolver *work)
{
    for (const setting *given = work->config->settings.first; given; given = given->next)
        if (!check_setting(work, given))
            return blame_setting(given, work->error);
    return true;
}

/* Whether any list names it, even one that a later setting replaced. */
static bool is_mentioned(resolver *work, const char *label)
{
    for (const setting *given = work->config->settings.first; given; given = given->next) {
        if (!given->key || !strchr(given->value, ':'))
            continue;
        const char *value = normal_name(work->memory, given->value, strlen(given->value), NULL);
        if (value && strstr(value, label))
            return true;
    }
    return false;
}

/* A file may tune a component that is not in use, as when it is extended with other lists. An
 * assignment to one, or an alias that nothing names, is a slip that would spoil an experiment. */
bool check_effects(resolver *work)
{
    for (const setting *given = work->config->settings.first; given; given = given->next) {
        const char *label = NULL;
        int kind = section_kind(given->section, &label);
        if (kind < 0 || is_left_out(work, kind) ||
            find_use(work->setup, (ails_kind)kind, label) >= 0)
            continue;
        if (given->line == 0 || (strchr(label, ':') && !is_mentioned(work, label)))
            return ails_error_set(work->error, given->origin, given->line,
                                  "this has no effect, since no list names the %s \"%s\"; `ails "
                                  "config` shows those in use",
                                  ails_kind_name((ails_kind)kind), label);
    }
    return true;
}
