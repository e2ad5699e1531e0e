#include "configs.h"

#include "fingerprint.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* Takes "KEY = VALUE" apart, as an effective configuration writes it. NULL for any other line. */
static char *value_of(char *line)
{
    char *equals = *line == ';' || *line == '#' ? NULL : strchr(line, '=');
    if (!equals)
        return NULL;
    line[strcspn(line, " =")] = '\0';
    return equals + 1 + strspn(equals + 1, " ");
}

static const char *unquoted(pool *memory, const char *value)
{
    int length = (int)strlen(value);
    bool quoted = length >= 2 && value[0] == '"' && value[length - 1] == '"';
    return quoted ? pool_text(memory, "%.*s", length - 2, value + 1) : value;
}

static json_t *parse_settings(pool *memory, const char *text)
{
    json_t *settings = pool_json(memory, json_object());
    const char *section = "", *value;
    for (char *rest = pool_text(memory, "%s", text), *line; (line = strsep(&rest, "\n"));) {
        if (*line == '[')
            section = pool_text(memory, "%.*s", (int)strcspn(line + 1, "]"), line + 1);
        else if ((value = value_of(line)) && strcmp(line, "plugin-dir") != 0)
            json_object_set_new(settings, pool_text(memory, "%s.%s", section, line),
                                json_string(pool_readable(memory, value)));
    }
    return settings;
}

static bool add_code(pool *memory, study_config *examined, json_t *known, const char *name,
                     const char *path, ails_error *error)
{
    if (!json_object_get(known, path)) {
        const char *fingerprint = fingerprint_file(memory, path, error);
        if (!fingerprint)
            return false;
        json_object_set_new_nocheck(known, path, json_string(fingerprint));
    }
    json_object_set_new(examined->paths, name, json_string_nocheck(path));
    json_object_set(examined->code, name, json_object_get(known, path));
    return true;
}

/* Components of different kinds may share a name, so all of them count. */
static const char *code_in_memory(pool *memory, const cli_setup *setup, const char *name)
{
    const char *code = "";
    for (int index = 0; setup->components[index]; index++)
        if (strcmp(setup->components[index]->name, name) == 0)
            code = pool_text(memory, "%s%s", code, setup->code[index]);
    return fingerprint_text(memory, code);
}

bool config_examine(pool *memory, study_config *examined, json_t *known, ails_error *error)
{
    examined->used = ails_list_used(examined->config, error);
    char *text = examined->used ? ails_config_text(examined->config, error) : NULL;
    if (!text)
        return false;
    examined->text = pool_text(memory, "%s", text);
    free(text);
    examined->settings = parse_settings(memory, examined->text);
    examined->code = pool_json(memory, json_object());
    examined->paths = pool_json(memory, json_object());
    for (int index = 0; index < examined->used->count; index++) {
        const ails_listed *item = examined->used->items[index];
        const char *name =
            pool_text(memory, "%s.%s", ails_kind_name(item->kind), item->component->name);
        if (examined->in_memory && strcmp(item->file, "(memory)") == 0)
            json_object_set_new(
                examined->code, name,
                json_string(code_in_memory(memory, examined->in_memory, item->component->name)));
        else if (!add_code(memory, examined, known, name, item->file, error))
            return false;
    }
    const char *reader;
    json_t *path;
    json_object_foreach(examined->readers, reader, path)
    {
        if (!add_code(memory, examined, known, reader, json_string_value(path), error))
            return false;
    }
    Dl_info library; /* the version string lies within it */
    if (!dladdr(ails_version(), &library))
        return ails_error_set(error, NULL, 0, "cannot find the file of libails");
    return add_code(memory, examined, known, "libails", library.dli_fname, error);
}

void config_close(study_config *closed)
{
    ails_listing_free(closed->used);
    ails_config_free(closed->config);
    *closed = (study_config){0};
}

static bool fill_config(pool *memory, ails_config *config, json_t *settings, const char *like,
                        ails_error *error)
{
    const char *key, *folder;
    for (char *rest = pool_text(memory, "%s", like), *line; (line = strsep(&rest, "\n"));)
        if ((folder = value_of(line)) && strcmp(line, "plugin-dir") == 0 &&
            !ails_config_add_plugins(config, unquoted(memory, folder), error))
            return false;
    json_t *value;
    json_object_foreach(settings, key, value)
    {
        const char *text = json_is_string(value) ? json_string_value(value) : "";
        if (!ails_config_set(config, pool_text(memory, "%s=%s", key, unquoted(memory, text)),
                             error))
            return false;
    }
    return true;
}

study_config config_restore(pool *memory, json_t *settings, const study_config *like,
                            ails_error *error)
{
    ails_config *config = ails_config_new();
    if (!config)
        ails_error_set(error, NULL, 0, "out of memory");
    else if (cli_add_components(config, like->in_memory, error) &&
             fill_config(memory, config, settings, like->text, error))
        return (study_config){config, like->in_memory, like->readers};
    ails_config_free(config);
    return (study_config){0};
}
