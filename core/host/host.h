/* The plugin host: finds components on the search path, and loads only the files that it must.
 * A host belongs to one thread. */
#ifndef AILS_CORE_HOST_H
#define AILS_CORE_HOST_H

#include "base/memory.h"
#include "descriptor.h"

typedef struct plugin_file {
    const char *path;
    hosted *components;
    int count;
    const char *problem; /* why it has none */
    struct plugin_file *next;
} plugin_file;

typedef struct plugin_host {
    arena memory; /* its user may keep things here too */
    string_list path;
    plugin_file *files; /* those tried so far */
} plugin_host;

/* The path is `first` (or NULL), AILS_PLUGIN_PATH, and the shipped plugins. NULL on failure. */
plugin_host *host_new(const string_list *first, ails_error *error);
void host_free(plugin_host *host);

/* The first on the path. NULL, with an `error` that offers the nearest name, if there is none. */
const hosted *host_find(plugin_host *host, ails_kind kind, const char *name, ails_error *error);

/* Whether a component is the one that is looked for. */
typedef bool host_judge(void *context, const hosted *offered);

/* Shows `judge` the components of a kind in files not yet tried, in the order of the path, until it
 * takes one. In each folder the `likely` names, ended by NULL, come first, and the folders of other
 * kinds are left out. False only on an error. */
bool host_offer(plugin_host *host, ails_kind kind, const char *const *likely, host_judge *judge,
                void *context, ails_error *error);

/* Tries a file, once. NULL only when memory runs out. */
const plugin_file *host_load(plugin_host *host, const char *path, ails_error *error);

/* Tries every file on the path. */
bool host_load_all(plugin_host *host, ails_error *error);

#endif
