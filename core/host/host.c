#include "host.h"

#include <ails/config.h>
#include <ails/text.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A search for one component. Without a name or judge it finds nothing, and loads everything. */
typedef struct lookup {
    plugin_host *host;
    ails_kind kind;
    const char *name;
    const char *const *likely;
    host_judge *judge;
    void *context;
    const hosted *found;
    const char *problem; /* with a file that was meant; this ends the search too */
} lookup;

static void fill_path(plugin_host *host, const string_list *first)
{
    arena *memory = &host->memory;
    for (int index = 0; first && index < first->count; index++)
        list_append(memory, &host->path, first->items[index]);
    /* An empty entry is skipped, where PATH would take it for the working folder. */
    const char *entry = getenv("AILS_PLUGIN_PATH");
    for (char *rest = entry ? keep_text(memory, "%s", entry) : NULL; (entry = strsep(&rest, ":"));)
        if (*entry)
            list_append(memory, &host->path, entry);
    char *shipped = ails_find_folder(AILS_PLUGIN_FOLDER);
    memory->exhausted |= !shipped;
    list_append(memory, &host->path, shipped ? keep_text(memory, "%s", shipped) : "");
    free(shipped);
}

plugin_host *host_new(const string_list *first, ails_error *error)
{
    arena memory = {0};
    plugin_host *host = keep_bytes(&memory, sizeof *host, error);
    if (!host)
        return NULL;
    host->memory = memory;
    fill_path(host, first);
    return host;
}

void host_free(plugin_host *host)
{
    if (!host)
        return;
    arena memory = host->memory; /* the host itself is in it */
    arena_free(&memory);
}

static const hosted *find_in_file(const plugin_file *file, ails_kind kind, const char *name)
{
    for (int index = 0; name && index < file->count; index++)
        if (file->components[index].kind == kind &&
            strcmp(file->components[index].component.name, name) == 0)
            return &file->components[index];
    return NULL;
}

static bool read_components(plugin_host *host, plugin_file *file,
                            const ails_component *const *components, ails_error *error)
{
    size_t count = 0;
    while (components[count])
        count++;
    file->components = keep_bytes(&host->memory, count * sizeof(hosted), error);
    if (!file->components)
        return false;
    for (; components[file->count]; file->count++) {
        hosted *copy = &file->components[file->count];
        if (!adopt_descriptor(copy, components[file->count], file->path, error))
            return false;
        if (find_in_file(file, copy->kind, copy->component.name))
            return ails_error_set(error, file->path, 0, "declares %s \"%s\" twice",
                                  ails_kind_name(copy->kind), copy->component.name);
    }
    return true;
}

const plugin_file *host_load(plugin_host *host, const char *path, ails_error *error)
{
    for (const plugin_file *file = host->files; file; file = file->next)
        if (strcmp(file->path, path) == 0)
            return file;
    path = keep_text(&host->memory, "%s%s", strchr(path, '/') ? "" : "./", path);
    plugin_file *file = keep_bytes(&host->memory, sizeof *file, error);
    if (!file)
        return NULL;
    file->path = path;
    ails_error problem;
    const ails_plugin *plugin = open_plugin(path, &problem);
    if (!plugin || !read_components(host, file, plugin->components, &problem))
        *file = (plugin_file){path, .problem = keep_text(&host->memory, "%s", problem.message)};
    file->next = host->files;
    host->files = file;
    return file;
}

bool host_adopt(plugin_host *host, const ails_component *const *components, ails_error *error)
{
    plugin_file *file = keep_bytes(&host->memory, sizeof *file, error);
    if (!file)
        return false;
    *file = (plugin_file){.path = "(memory)", .next = host->files};
    host->adopted = host->files = file;
    return read_components(host, file, components, error);
}

static void look_into(lookup *search, const plugin_file *file, bool offered)
{
    search->found = find_in_file(file, search->kind, search->name);
    for (int index = 0; offered && search->judge && index < file->count && !search->found;
         index++) {
        const hosted *next = &file->components[index];
        if (next->kind == search->kind && search->judge(search->context, next))
            search->found = next;
    }
}

static bool is_over(const lookup *search)
{
    return search->found || search->problem;
}

/* A file that cannot be loaded is an error only if it was `meant`: named by the user, or named
 * after the component. */
static void try_file(lookup *search, const char *path, bool meant)
{
    const plugin_file *newest = search->host->files;
    const plugin_file *file = is_over(search) ? NULL : host_load(search->host, path, NULL);
    if (file && file->problem && meant && search->name)
        search->problem = file->problem;
    else if (file)
        look_into(search, file, search->host->files != newest);
}

static int is_plugin_name(const struct dirent *entry)
{
    const char *dot = strrchr(entry->d_name, '.');
    return entry->d_name[0] != '.' && dot && strcmp(dot, ".so") == 0;
}

/* Unlike alphasort, this ignores the locale. */
static int by_bytes(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static char *within(lookup *search, const char *folder, const char *name, const char *suffix)
{
    return keep_text(&search->host->memory, "%s/%s%s", folder, name, suffix);
}

static void scan_folder(lookup *search, const char *folder)
{
    struct dirent **entries = NULL;
    int count = is_over(search) ? 0 : scandir(folder, &entries, is_plugin_name, by_bytes);
    for (int index = 0; index < count; index++) {
        try_file(search, within(search, folder, entries[index]->d_name, ""), false);
        free(entries[index]);
    }
    free(entries);
}

static void try_own_file(lookup *search, const char *folder, const char *name)
{
    const char *path = name && !is_over(search) ? within(search, folder, name, ".so") : NULL;
    if (path && access(path, F_OK) == 0)
        try_file(search, path, true);
}

/* The likely places come first, so that a run loads little more than it uses. */
static void search_folder(lookup *search, const char *folder)
{
    const char *own = within(search, folder, ails_kind_name(search->kind), "");
    for (const char *const *name = search->likely; name && *name; name++)
        try_own_file(search, own, *name);
    try_own_file(search, own, search->name);
    try_own_file(search, folder, search->name);
    scan_folder(search, own);
    scan_folder(search, folder);
    for (ails_kind kind = 0; ails_kind_name(kind) && !is_over(search) && !search->judge; kind++)
        scan_folder(search, within(search, folder, ails_kind_name(kind), ""));
}

/* The entries at the start of the path that are known to lack a component are not read again. */
static int first_entry(const lookup *search)
{
    for (const plugin_file *file = search->host->tried; file; file = file->next)
        if (file->problem || find_in_file(file, search->kind, search->name))
            return 0;
    return search->host->exhausted;
}

/* False on an error, not for finding nothing. */
static bool search_path(lookup *search, ails_error *error)
{
    plugin_host *host = search->host;
    if (host->adopted)
        look_into(search, host->adopted, true);
    for (int index = first_entry(search); index < host->path.count && !is_over(search); index++) {
        const char *entry = host->path.items[index];
        struct stat status;
        bool exists = stat(entry, &status) == 0;
        if (exists && S_ISDIR(status.st_mode))
            search_folder(search, entry);
        else if (exists)
            try_file(search, entry, true);
        if (!is_over(search) && !search->judge && index == host->exhausted) {
            host->exhausted++;
            host->tried = host->files;
        }
    }
    return arena_held(&host->memory, error) &&
           (!search->problem || ails_error_set(error, NULL, 0, "%s", search->problem));
}

bool host_load_all(plugin_host *host, ails_error *error)
{
    return search_path(&(lookup){.host = host}, error);
}

bool host_offer(plugin_host *host, ails_kind kind, const char *const *likely, host_judge *judge,
                void *context, ails_error *error)
{
    return search_path(&(lookup){host, kind, NULL, likely, judge, context}, error);
}

/* A search that found nothing has tried every file. */
static bool explain_absence(plugin_host *host, ails_kind kind, const char *name, ails_error *error)
{
    string_list names = {0};
    const char *problem = NULL;
    for (const plugin_file *file = host->files; file; file = file->next) {
        problem = file->problem ? file->problem : problem;
        for (const hosted *other = file->components;
             other && other < file->components + file->count; other++) {
            if (strcmp(other->component.name, name) == 0)
                return ails_error_set(error, NULL, 0, "\"%s\" is of kind %s, not %s", name,
                                      ails_kind_name(other->kind), ails_kind_name(kind));
            if (other->kind == kind)
                list_append(&host->memory, &names, other->component.name);
        }
    }
    const char *nearest = ails_nearest_name(name, names.items, names.count);
    return ails_error_set(error, NULL, 0, "no plugin has the %s \"%s\"%s%s%s%s%s%s",
                          ails_kind_name(kind), name, nearest ? "; did you mean \"" : "",
                          nearest ? nearest : "", nearest ? "\"?" : ".",
                          kind == AILS_OBJECTIVE ? " The total cost is the last rank anyway." : "",
                          problem ? " It may be in " : "", problem ? problem : "");
}

const hosted *host_find(plugin_host *host, ails_kind kind, const char *name, ails_error *error)
{
    lookup search = {host, kind, name};
    if (search_path(&search, error) && !search.found)
        explain_absence(host, kind, name, error);
    return search.found;
}
