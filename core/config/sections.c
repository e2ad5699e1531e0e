/* Checks that every section and key means something. */
#include "resolver.h"

#include <ails/text.h>
#include <string.h>

static bool refuse_section(resolver *work, const char *section)
{
    const search_setup *setup = work->setup;
    string_list names = {0};
    const char *dot = strpbrk(section, ". ");
    for (const setup_use *use = setup->sections; use < setup->uses + setup->use_count; use++)
        list_append(work->memory, &names, use->section);
    for (ails_kind kind = 0; ails_kind_name(kind); kind++)
        if (kind != AILS_FORMAT)
            list_append(
                work->memory, &names,
                keep_text(work->memory, "%s.%s", ails_kind_name(kind), dot ? dot + 1 : "NAME"));
    return ails_error_set(work->error, NULL, 0, "unknown section [%s]; did you mean [%s]?", section,
                          ails_nearest_name(section, names.items, names.count));
}

static bool refuse_key(resolver *work, const setting *given, const ails_parameter *parameters)
{
    if (strcmp(given->key, "extends") == 0 || strcmp(given->key, "plugin-dir") == 0)
        return ails_error_set(work->error, NULL, 0, "\"%s\" belongs above the first section",
                              given->key);
    string_list keys = {0};
    for (; parameters->name; parameters++)
        list_append(work->memory, &keys, parameters->name);
    if (keys.count == 0)
        return ails_error_set(work->error, NULL, 0, "unknown key \"%s\": [%s] has no parameters",
                              given->key, given->section);
    return ails_error_set(work->error, NULL, 0, "unknown key \"%s\" in [%s]; did you mean \"%s\"?",
                          given->key, given->section,
                          ails_nearest_name(given->key, keys.items, keys.count));
}

/* A section may have been renamed after another component, whose keys must not become errors. */
static bool is_key_of_former(resolver *work, const setting *given)
{
    const char *label = NULL;
    int kind = given->former ? section_kind(given->former, &label) : -1;
    const hosted *former = kind < 0 ? NULL : find_labelled(work, (ails_kind)kind, label);
    return former && find_parameter(&former->component, given->key);
}

static bool check_setting(resolver *work, const setting *given)
{
    const char *label = NULL;
    int kind = section_kind(given->section, &label);
    const setup_use *use = find_section(work->setup, given->section);
    if (kind < 0 && !use)
        return refuse_section(work, given->section);
    if (kind >= 0 && is_left_out(work, kind))
        return true;
    const ails_component *component =
        use ? use->component : (const ails_component *)find_labelled(work, (ails_kind)kind, label);
    if (!component || !given->key)
        return component != NULL;
    const ails_parameter *parameter = find_parameter(component, given->key);
    double number;
    if (!parameter)
        return is_key_of_former(work, given) || refuse_key(work, given, component->parameters);
    if (given->edit && parameter->type != AILS_GROUP)
        return ails_error_set(work->error, NULL, 0,
                              "%s is no list, so it takes = and not %c=", given->key, given->edit);
    return kind < 0 || parameter->type == AILS_TEXT || parameter->type == AILS_GROUP ||
           parse_value(work->memory, parameter, given->value, &number, work->error);
}

bool check_sections(resolver *work)
{
    for (const setting *given = work->config->settings.first; given; given = given->next)
        if (!check_setting(work, given))
            return blame_setting(given, work->error);
    return true;
}
