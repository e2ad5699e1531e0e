#include "sweep.h"

#include <string.h>

static char *trimmed(char *text)
{
    text += strspn(text, " \t");
    for (char *end = text + strlen(text); end > text && strchr(" \t", end[-1]);)
        *--end = '\0';
    return text;
}

static bool apply_settings(pool *memory, ails_config *config, json_t *settings, ails_error *error)
{
    const char *key;
    json_t *value;
    json_object_foreach(settings, key, value)
    {
        /* Among the values of KEY+= or KEY-=, an empty one is the list as it is. */
        const char *text = json_string_value(value);
        if ((*text || !strchr("+-", key[strlen(key) - 1])) &&
            !ails_config_set(config, pool_text(memory, "%s=%s", key, text), error))
            return false;
    }
    return true;
}

/* Replaces each combination so far by one for each value of "SECTION.KEY=V1,V2,...". */
static json_t *cross(pool *memory, const json_t *combinations, const char *sweep, ails_error *error)
{
    char *values = pool_readable(memory, sweep);
    const char *key = trimmed(strsep(&values, "="));
    if (!values || !*values || !strchr(key, '.') ||
        json_object_get(json_array_get(combinations, 0), key)) {
        ails_error_set(error, NULL, 0, "--sweep %s: expected SECTION.KEY=V1,V2,..., each key once",
                       sweep);
        return NULL;
    }
    const char *separator = strchr(values, ';') ? ";" : ",";
    json_t *crossed = pool_json(memory, json_array());
    for (size_t index = 0; index < json_array_size(combinations); index++) {
        char *rest = pool_text(memory, "%s", values);
        for (char *value;
             json_array_size(crossed) <= MAX_SETUPS && (value = strsep(&rest, separator));) {
            json_t *swept = json_copy(json_array_get(combinations, index));
            json_object_set_new(swept, key, json_string(trimmed(value)));
            json_array_append_new(crossed, swept);
        }
    }
    return crossed;
}

json_t *sweep_combinations(pool *memory, const cli_arguments *arguments, ails_error *error)
{
    json_t *combinations = pool_json(memory, json_pack("[{}]"));
    const char *text;
    for (int index = 0; combinations && (text = cli_text_at(arguments, "sweep", index)); index++)
        combinations = cross(memory, combinations, text, error);
    if (json_array_size(combinations) <= MAX_SETUPS)
        return combinations;
    ails_error_set(error, NULL, 0, "a study compares at most %d setups", MAX_SETUPS);
    return NULL;
}

ails_config *source_config(pool *memory, const setup_source *source, json_t *swept,
                           ails_error *error)
{
    ails_config *config = cli_config(source->arguments, source->name, error);
    if (config && apply_settings(memory, config, swept, error) &&
        apply_settings(memory, config, source->ablation, error))
        return config;
    ails_config_free(config);
    return NULL;
}

static ails_listing *list_with(pool *memory, const setup_source *source, json_t *swept,
                               ails_error *error)
{
    ails_config *config = source_config(memory, source, swept, error);
    ails_listing *used = config ? ails_list_used(config, error) : NULL;
    ails_config_free(config);
    return used;
}

/* [search] and its like, whose keys have one dot, belong to every setup. */
static bool has_section(pool *memory, const ails_listing *used, const char *key)
{
    bool found = strchr(key, '.') == strrchr(key, '.');
    for (int index = 0; used && !found && index < used->count; index++) {
        const ails_listed *item = used->items[index];
        const char *section = pool_text(memory, "%s.%s.", ails_kind_name(item->kind), item->label);
        found = strncmp(key, section, strlen(section)) == 0;
    }
    return found;
}

/* A section may also reach a component under another name, so the library has the last word. */
static bool takes(pool *memory, const setup_source *source, json_t *kept, const char *key,
                  json_t *value, json_t *refusals)
{
    ails_error cause;
    ails_listing *used = list_with(memory, source, kept, NULL);
    bool taken = has_section(memory, used, key);
    ails_listing_free(used);
    if (!taken) {
        json_t *tried = pool_json(memory, json_copy(kept));
        json_object_set(tried, key, value);
        taken = (used = list_with(memory, source, tried, &cause)) != NULL;
        ails_listing_free(used);
    }
    if (taken || !json_object_get(refusals, key))
        json_object_set_new(
            refusals, key, taken ? json_null() : json_string(pool_readable(memory, cause.message)));
    return taken;
}

json_t *sweep_applicable(pool *memory, const setup_source *source, json_t *combination,
                         json_t *refusals)
{
    json_t *kept = pool_json(memory, json_object()), *value;
    const char *key;
    /* One swept value may bring in the component that another is for. */
    for (size_t before = SIZE_MAX; json_object_size(kept) != before;) {
        before = json_object_size(kept);
        json_object_foreach(combination, key, value)
        {
            if (!json_object_get(kept, key) && takes(memory, source, kept, key, value, refusals))
                json_object_set(kept, key, value);
        }
    }
    json_t *in_order = pool_json(memory, json_object());
    json_object_foreach(combination, key, value)
    {
        if (json_object_get(kept, key))
            json_object_set(in_order, key, value);
    }
    return in_order;
}

bool sweep_all_used(json_t *refusals, ails_error *error)
{
    const char *key;
    json_t *cause;
    json_object_foreach(refusals, key, cause)
    {
        if (json_is_string(cause))
            return ails_error_set(error, NULL, 0, "no setup has a use for --sweep %s",
                                  json_string_value(cause));
    }
    return true;
}
