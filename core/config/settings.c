#include "settings.h"

#include "host/host.h"
#include "keys.h"

#include <stdlib.h>
#include <string.h>

ails_config *ails_config_new(void)
{
    return calloc(1, sizeof(ails_config));
}

void ails_config_free(ails_config *config)
{
    if (config)
        arena_free(&config->memory);
    free(config);
}

plugin_host *host_for(const ails_config *config, ails_error *error)
{
    plugin_host *host = host_new(config ? &config->plugin_path : NULL, error);
    if (!host || !config || !config->components || host_adopt(host, config->components, error))
        return host;
    host_free(host);
    return NULL;
}

bool blame_setting(const setting *given, ails_error *error)
{
    if (given && error)
        ails_error_set(error, given->origin, given->line, "%s", error->message);
    return false;
}

bool append_setting(arena *memory, setting_list *list, setting added, ails_error *error)
{
    setting *kept = keep_bytes(memory, sizeof *kept, error);
    if (!kept)
        return false;
    *kept = added;
    kept->next = NULL;
    kept->order = list->last ? list->last->order + 1 : 0;
    *(list->last ? &list->last->next : &list->first) = kept;
    list->last = kept;
    return true;
}

void name_key(arena *memory, setting *given, const char *text, size_t length)
{
    if (length > 0 && strchr("+-", text[length - 1]))
        given->edit = text[--length];
    given->key = normal_name(memory, text, length);
}

const char *present_name(const ails_config *config, const char *section)
{
    for (const setting *given = config->renamings.first; given; given = given->next)
        if (strcmp(given->value, section) == 0)
            return given->section;
    return section;
}

bool take_setting(ails_config *config, setting added, ails_error *error)
{
    const char *present = present_name(config, added.section);
    added.former = present != added.section ? added.section : NULL;
    added.section = present;
    added.whole = added.value;
    if (added.edit) {
        /* No plugin is loaded yet, so the key is taken for what it is in [search]. */
        const ails_parameter *like = find_parameter(&core_sections[SEARCH_SECTION], added.key);
        const setting *before = find_setting(config, added.section, added.key);
        const char *idle;
        added.whole = edit_list(config, &config->memory, before ? before->whole : "", &added,
                                like && like->kind == AILS_STAGE, &idle, error);
        if (!added.whole)
            return blame_setting(&added, error);
    }
    return append_setting(&config->memory, &config->settings, added, error);
}

const setting *find_setting(const ails_config *config, const char *section, const char *key)
{
    const setting *last = NULL;
    for (const setting *given = config->settings.first; given; given = given->next)
        last = is_for(given, section, key) ? given : last;
    return last;
}

const char *ails_config_get(const ails_config *config, const char *key)
{
    const char *dot = strrchr(key, '.');
    char *section = dot ? strndup(key, (size_t)(dot - key)) : NULL;
    const setting *given =
        section ? find_setting(config, present_name(config, section), dot + 1) : NULL;
    free(section);
    return given ? given->whole : NULL;
}

bool ails_config_set(ails_config *config, const char *assignment, ails_error *error)
{
    const char *equals = strchr(assignment, '=');
    const char *dot = equals ? memrchr(assignment, '.', (size_t)(equals - assignment)) : NULL;
    if (!dot || dot == assignment)
        return ails_error_set(error, NULL, 0,
                              "\"%s\" is not SECTION.KEY=VALUE, such as search.neighbors=30",
                              assignment);
    arena *memory = &config->memory;
    setting added = {
        .section = normal_name(memory, assignment, (size_t)(dot - assignment)),
        .value = trim_blanks(keep_text(memory, "%s", equals + 1)),
        .origin = keep_text(memory, "%s", assignment),
    };
    name_key(memory, &added, dot + 1, (size_t)(equals - dot - 1));
    return take_setting(config, added, error);
}

void ails_config_clear_stop(ails_config *config)
{
    /* The settings stay, so that a misspelt key is still reported. */
    for (setting *given = config->settings.first; given; given = given->next)
        if (strcmp(given->section, "stop") == 0)
            given->value = given->whole = "none";
}
