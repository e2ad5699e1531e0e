/* Names and lists as text, and the settings that edit a list. */
#include "settings.h"

#include <string.h>

enum {
    MAX_ENTRIES = 1000
};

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

char *normal_name(arena *memory, const char *text, size_t length)
{
    char *name = keep_text(memory, "%.*s", (int)length, text), *end = name;
    bool gap = false;
    for (const char *at = name; *at; at++) {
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
    *end = '\0';
    return name;
}

string_list split_list(arena *memory, const char *text)
{
    string_list items = {0};
    for (char *rest = normal_name(memory, text, strlen(text)); rest;) {
        const char *item = trim_blanks(strsep(&rest, ","));
        if (*item)
            list_append(memory, &items, item);
    }
    return items;
}

static bool is_same_label(const char *item, const char *other)
{
    size_t length = strcspn(item, "*");
    return length == strcspn(other, "*") && strncmp(item, other, length) == 0;
}

static const char *present_label(const ails_config *config, const char *item)
{
    for (const setting *given = config->renamings.first; given; given = given->next)
        if (is_same_label(item, strchr(given->value, '.') + 1))
            return strchr(given->section, '.') + 1;
    return item;
}

static bool is_same_use(const ails_config *config, const char *item, const char *other)
{
    return is_same_label(present_label(config, item), present_label(config, other));
}

bool list_names(const ails_config *config, const char *list, const char *item)
{
    arena memory = {0};
    string_list items = split_list(&memory, list);
    bool named = false;
    for (int at = 0; at < items.count && !named; at++)
        named = is_same_use(config, items.items[at], item);
    arena_free(&memory);
    return named;
}

/* Leaves out the items that are empty. */
static const char *join_list(arena *memory, const string_list *items, ails_error *error)
{
    size_t size = 1;
    for (int at = 0; at < items->count; at++)
        size += strlen(items->items[at]) + strlen(", ");
    char *list = keep_bytes(memory, size, error), *end = list;
    for (int at = 0; list && at < items->count; at++)
        if (*items->items[at])
            end = stpcpy(stpcpy(end, end > list ? ", " : ""), items->items[at]);
    return list;
}

const char *edit_list(const ails_config *config, arena *memory, const char *list,
                      const setting *edit, bool repeats, const char **idle, ails_error *error)
{
    string_list items = split_list(memory, list), named = split_list(memory, edit->value);
    if (!arena_held(memory, error))
        return NULL;
    bool adds = edit->edit == '+';
    if (named.count == 0 || items.count + named.count > MAX_ENTRIES) {
        ails_error_set(error, NULL, 0, "%c= needs a name, and a list of at most %d", edit->edit,
                       MAX_ENTRIES);
        return NULL;
    }
    for (const char **name = named.items; name < named.items + named.count; name++) {
        bool listed = false, weighs = strchr(*name, '*');
        for (int at = 0; at < items.count && !(adds && repeats); at++)
            if (is_same_use(config, items.items[at], *name)) {
                listed = true;
                items.items[at] = !adds ? "" : weighs ? *name : items.items[at];
            }
        if (adds ? listed && !weighs : !listed)
            *idle = *name;
        if (adds && !listed)
            list_append(memory, &items, *name);
    }
    return join_list(memory, &items, error);
}
