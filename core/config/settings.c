#include "settings.h"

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

static bool is_blank(char letter)
{
    return letter && strchr(" \t\n\v\f\r", letter);
}

char *trim_blanks(char *text)
{
    while (is_blank(*text))
        text++;
    for (size_t length = strlen(text); length > 0 && is_blank(text[length - 1]);)
        text[--length] = '\0';
    return text;
}

char *normal_name(arena *memory, const char *text, size_t length, ails_error *error)
{
    char *name = keep_bytes(memory, length + 1, error);
    if (!name)
        return NULL;
    char *end = name;
    bool gap = false;
    for (const char *at = text; at < text + length; at++) {
        if (is_blank(*at)) {
            gap = end > name && !strchr(".:*", end[-1]);
            continue;
        }
        if (gap && !strchr(".:*", *at))
            *end++ = ' ';
        gap = false;
        /* Not tolower, which follows the locale. */
        *end++ = (char)(*at == '_' ? '-' : *at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
    }
    return name;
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

void take_setting(ails_config *config, setting *added)
{
    const char *renamed = present_name(config, added->section, strlen(added->section));
    added->former = renamed ? added->section : NULL;
    added->section = renamed ? renamed : added->section;
    append_setting(&config->settings, added);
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
    return given ? given->value : NULL;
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
    *added = (setting){
        .section = normal_name(memory, assignment, (size_t)(dot - assignment), error),
        .key = normal_name(memory, dot + 1, (size_t)(equals - dot - 1), error),
        .value = trim_blanks(value),
        .origin = keep_text(memory, error, "%s", assignment),
    };
    if (!added->section || !added->key || !added->origin)
        return false;
    take_setting(config, added);
    return true;
}

void ails_config_clear_stop(ails_config *config)
{
    /* The settings stay, so that a misspelt key is still reported. */
    for (setting *given = config->settings.first; given; given = given->next)
        if (strcmp(given->section, "stop") == 0)
            given->value = "none";
}
