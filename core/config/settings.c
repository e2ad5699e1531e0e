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

bool blame_setting(const setting *given, ails_error *error)
{
    if (given && error)
        ails_error_set(error, given->origin, given->line, "%s", error->message);
    return false;
}

void append_setting(setting_list *list, setting *added)
{
    added->next = NULL;
    added->order = list->last ? list->last->order + 1 : 0;
    *(list->last ? &list->last->next : &list->first) = added;
    list->last = added;
}

const char *present_name(const ails_config *config, const char *section, size_t length)
{
    for (const setting *given = config->renamings.first; given; given = given->next)
        if (strlen(given->value) == length && strncmp(given->value, section, length) == 0)
            return given->section;
    return NULL;
}

bool take_setting(ails_config *config, setting *added, ails_error *error)
{
    const char *renamed = present_name(config, added->section, strlen(added->section));
    added->former = renamed ? added->section : NULL;
    added->section = renamed ? renamed : added->section;
    added->whole = added->value;
    if (added->edit) {
        /* No plugin is loaded yet, so the key is taken for what it is in [search]. */
        const ails_parameter *like = find_parameter(&core_sections[SEARCH_SECTION], added->key);
        const setting *before = find_setting(config, added->section, added->key);
        const char *idle;
        added->whole = edit_list(config, &config->memory, before ? before->whole : "", added,
                                 like && like->kind == AILS_STAGE, &idle, error);
        if (!added->whole)
            return blame_setting(added, error);
    }
    append_setting(&config->settings, added);
    return true;
}

static const setting *find_last(const ails_config *config, const char *section, size_t length,
                                const char *key)
{
    const setting *last = NULL;
    for (const setting *given = config->settings.first; given; given = given->next)
        if (given->key && strcmp(given->key, key) == 0 && strlen(given->section) == length &&
            strncmp(given->section, section, length) == 0)
            last = given;
    return last;
}

const setting *find_setting(const ails_config *config, const char *section, const char *key)
{
    return find_last(config, section, strlen(section), key);
}

const char *ails_config_get(const ails_config *config, const char *key)
{
    const char *dot = strrchr(key, '.');
    if (!dot)
        return NULL;
    const char *renamed = present_name(config, key, (size_t)(dot - key));
    const setting *given = renamed ? find_setting(config, renamed, dot + 1)
                                   : find_last(config, key, (size_t)(dot - key), dot + 1);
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
    setting *added = keep_bytes(memory, sizeof *added, error);
    char *value = keep_text(memory, error, "%s", equals + 1);
    if (!added || !value)
        return false;
    char edit = (char)(strchr("+-", equals[-1]) ? equals[-1] : 0);
    *added = (setting){
        .section = normal_name(memory, assignment, (size_t)(dot - assignment), error),
        .key = normal_name(memory, dot + 1, (size_t)(equals - dot - 1 - !!edit), error),
        .value = trim_blanks(value),
        .origin = keep_text(memory, error, "%s", assignment),
        .edit = edit,
    };
    return added->section && added->key && added->origin && take_setting(config, added, error);
}

void ails_config_clear_stop(ails_config *config)
{
    /* The settings stay, so that a misspelt key is still reported. */
    for (setting *given = config->settings.first; given; given = given->next)
        if (strcmp(given->section, "stop") == 0)
            given->value = given->whole = "none";
}
