#include "plugin.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool is_component_name(const char *name)
{
    size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-");
    return length > 0 && length <= 64 && !name[length] && name[0] != '-';
}

const char *key_to_join(ails_kind kind, bool at_front)
{
    if (kind == AILS_OBJECTIVE && !at_front)
        return "problem.terms";
    if (kind != AILS_STAGE)
        return ails_kind_key(kind);
    return at_front ? "search.before" : "search.after";
}

char *list_with(const ails_config *config, const char *key, ails_kind kind, const char *name,
                bool at_front)
{
    bool joins = kind == AILS_NEIGHBORHOOD || kind == AILS_CONSTRAINT || kind == AILS_STAGE;
    const char *others = joins ? ails_config_get(config, key) : NULL;
    char *list;
    int length = !others || !*others ? asprintf(&list, "%s", name)
                                     : asprintf(&list, "%s, %s", at_front ? name : others,
                                                at_front ? others : name);
    return length < 0 ? NULL : list;
}

short_text format_short(const char *format, ...)
{
    short_text result;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}

short_text library_folder(ails_folder folder)
{
    char *path = ails_find_folder(folder);
    short_text result = format_short("%s", path ? path : "");
    free(path);
    return result;
}
