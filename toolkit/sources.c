/* Where settings come from: presets, files, and the files that those extend. */
#include "host/host.h"
#include "parse-ini.h"

#include <ails/text.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MAX_CHAIN = 64, /* files that extend one another */
    TRAIL = 400     /* of an error's bytes, for the files that led to it */
};

/* A file that is being read, and the one that extends it. */
typedef struct reading {
    const char *path;
    struct stat status;
    const struct reading *child;
    int depth;
} reading;

static bool read_source(ails_config *config, const char *source, const reading *child,
                        ails_error *error);

/* `path` as seen from the folder of `file`, which may be NULL. */
static const char *beside(arena *memory, const char *file, const char *path)
{
    const char *slash = file && path[0] != '/' ? strrchr(file, '/') : NULL;
    return keep_text(memory, "%.*s%s", slash ? (int)(slash + 1 - file) : 0, slash ? file : "",
                     path);
}

static bool is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static void refuse_source(arena *memory, const char *source, const char *presets, ails_error *error)
{
    string_list names = {0};
    DIR *folder = opendir(presets);
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        const char *dot = strrchr(entry->d_name, '.');
        if (dot && strcmp(dot, ".ini") == 0)
            list_append(memory, &names,
                        keep_text(memory, "%.*s", (int)(dot - entry->d_name), entry->d_name));
    }
    if (folder)
        closedir(folder);
    if (names.count == 0)
        ails_error_set(error, NULL, 0, "\"%s\" is no file, and %s holds no presets", source,
                       presets);
    else
        ails_error_set(error, NULL, 0,
                       "\"%s\" is no preset or file; did you mean the preset \"%s\"?", source,
                       ails_nearest_name(source, names.items, names.count));
}

/* A preset comes before a file of its name, so that no file changes what a preset means. */
static const char *locate(arena *memory, const char *source, const char *from, bool *shipped,
                          ails_error *error)
{
    const char *file = beside(memory, from, source);
    if (strpbrk(source, "/.") || (!from && strcmp(source, "-") == 0))
        return file;
    char *presets = ails_find_folder(AILS_PRESET_FOLDER);
    const char *name = normal_name(memory, source, strlen(source));
    const char *path = presets ? keep_text(memory, "%s/%s.ini", presets, name) : NULL;
    memory->exhausted |= !presets;
    if (path && !is_file(path) && !(path = is_file(file) ? file : NULL))
        refuse_source(memory, source, presets, error);
    free(presets);
    *shipped = path != file;
    return path;
}

bool ails_config_add_plugins(ails_config *config, const char *path, ails_error *error)
{
    /* Absolute, so that the effective configuration works from any folder. */
    char *absolute = realpath(path, NULL);
    if (!absolute)
        return ails_error_set(error, path, 0, "cannot look for plugins there: %s", strerror(errno));
    const char *kept = keep_text(&config->memory, "%s", absolute);
    free(absolute);
    for (int index = 0; index < config->plugin_path.count; index++)
        if (strcmp(config->plugin_path.items[index], kept) == 0)
            return true;
    list_append(&config->memory, &config->plugin_path, kept);
    return arena_held(&config->memory, error);
}

bool ails_config_add_component(ails_config *config, const ails_component *component,
                               ails_error *error)
{
    if (!component)
        return ails_error_set(error, NULL, 0, "the component is NULL");
    ails_config grown = *config;
    grown.components =
        keep_bytes(&config->memory, ((size_t)config->component_count + 2) * sizeof(void *), error);
    if (!grown.components)
        return false;
    for (int index = 0; index <= config->component_count; index++)
        grown.components[index] =
            index < config->component_count ? config->components[index] : component;
    plugin_host *host = host_for(&grown, error);
    if (!host)
        return false;
    host_free(host);
    config->components = grown.components;
    config->component_count++;
    return true;
}

static bool add_plugin_dir(ails_config *config, const setting *given, ails_error *error)
{
    if (!*given->value)
        return ails_error_set(error, given->origin, given->line, "plugin-dir needs a folder");
    const char *folder = beside(&config->memory, given->origin, given->value);
    if (!ails_config_add_plugins(config, folder, error))
        return blame_setting(given, error);
    if (!is_file(folder))
        return true;
    /* Left until a list names a component, a fault would be blamed on that list. */
    ails_listing *listing = ails_list_file(folder, error);
    bool loads = listing != NULL;
    ails_listing_free(listing);
    return loads || blame_setting(given, error);
}

/* The keys above the first section. The file's plugins come before those of what it extends. */
static bool read_preamble(ails_config *config, const setting_list *own, const reading *file,
                          ails_error *error)
{
    static const char *const keys[] = {"extends", "plugin-dir"};
    const setting *extends = NULL;
    for (const setting *given = own->first; given && given->key; given = given->next) {
        if (strcmp(given->key, keys[0]) == 0)
            extends = given;
        else if (strcmp(given->key, keys[1]) != 0)
            return ails_error_set(error, given->origin, given->line,
                                  "\"%s\" needs a [section] above it; or did you mean \"%s\"?",
                                  given->key, ails_nearest_name(given->key, keys, 2));
        if (given->edit && (given == extends || given->edit == '-'))
            return ails_error_set(error, given->origin, given->line,
                                  "%s takes =, not %c=", given->key, given->edit);
        if (given != extends && !add_plugin_dir(config, given, error))
            return false;
    }
    if (!extends)
        return true;
    if (file->depth == MAX_CHAIN)
        return ails_error_set(error, extends->origin, extends->line,
                              "more than %d files extend one another", MAX_CHAIN);
    return read_source(config, extends->value, file, error) ||
           (error && strlen(error->message) < TRAIL && blame_setting(extends, error));
}

/* `formerly = LABEL` lets a label of the same kind reach the section that it stands in. */
static bool add_renaming(ails_config *config, setting given, ails_error *error)
{
    const char *label = normal_name(&config->memory, given.value, strlen(given.value));
    int kind_length = (int)strcspn(given.section, ".");
    given.value = keep_text(&config->memory, "%.*s.%s", kind_length, given.section, label);
    return append_setting(&config->memory, &config->renamings, given, error);
}

static bool parse_file(ails_config *config, const char *path, setting_list *settings,
                       ails_error *error)
{
    char *text = ails_read_text(path, NULL, error);
    bool parsed = text && parse_ini(text, path, &config->memory, settings, error);
    free(text);
    return parsed;
}

static bool take_settings(ails_config *config, const setting_list *settings, bool shipped,
                          ails_error *error)
{
    for (setting *given = settings->first; given; given = given->next) {
        given->shipped = shipped;
        bool renames = is_for(given, given->section, "formerly") && !given->edit &&
                       strchr(given->section, '.');
        bool in_section = *given->section || !given->key;
        if (in_section && !(renames ? add_renaming : take_setting)(config, *given, error))
            return false;
    }
    return true;
}

/* The file with the labels that a preset had in earlier releases, even if it was named by its path.
 * NULL if there is none, or the file is no preset. */
static const char *find_retired(arena *memory, const reading *file)
{
    const char *slash = strrchr(file->path, '/'), *name = slash ? slash + 1 : file->path;
    char *presets = ails_find_folder(AILS_PRESET_FOLDER);
    struct stat preset;
    bool is_preset = presets && stat(keep_text(memory, "%s/%s", presets, name), &preset) == 0 &&
                     is_same_file(&preset, &file->status);
    const char *path = is_preset ? keep_text(memory, "%s/retired/%s", presets, name) : NULL;
    free(presets);
    return path && is_file(path) ? path : NULL;
}

static bool read_source(ails_config *config, const char *source, const reading *child,
                        ails_error *error)
{
    bool shipped = false;
    const char *path = locate(&config->memory, source, child ? child->path : NULL, &shipped, error);
    config->last_file = child ? config->last_file : path;
    if (!path)
        return false;
    reading file = {.path = path, .child = child, .depth = child ? child->depth + 1 : 1};
    if (stat(path, &file.status) == 0)
        for (const reading *other = child; other; other = other->child)
            if (is_same_file(&other->status, &file.status))
                return ails_error_set(error, NULL, 0, "%s extends itself", path);
    setting_list own = {0}, retired = {0};
    if (!parse_file(config, path, &own, error))
        return false;
    list_append(&config->memory, &config->files, path);
    if (!read_preamble(config, &own, &file, error))
        return false;
    const char *earlier = find_retired(&config->memory, &file);
    if (earlier && !parse_file(config, earlier, &retired, error))
        return false;
    return take_settings(config, &retired, true, error) &&
           take_settings(config, &own, shipped, error);
}

bool ails_config_read(ails_config *config, const char *source, ails_error *error)
{
    bool read = read_source(config, source, NULL, error);
    return arena_held(&config->memory, error) && read;
}

const char *ails_config_file(const ails_config *config, int index)
{
    return index >= 0 && index < config->files.count ? config->files.items[index] : NULL;
}
