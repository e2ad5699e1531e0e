/* The plugin host: finds components on the search path, and loads only the files that it must.
 * A host belongs to one thread. */
#ifndef AILS_CORE_HOST_H
#define AILS_CORE_HOST_H

#include "base/memory.h"

#include <ails/format.h>

typedef struct hosted {
    ails_component component; /* its vtable is the one below; `parameters` is never NULL */
    union {
        ails_removal removal;
        ails_insertion insertion;
        ails_neighborhood neighborhood;
        ails_acceptance acceptance;
        ails_cost_model cost_model;
        ails_degree degree;
        ails_constraint constraint[2]; /* and its estimate */
        ails_stage stage;
        ails_crossover crossover;
        ails_format format;
        ails_placement placement;
        ails_objective objective;
    } vtable;
    ails_timing timing;
    ails_supplier supplier;
    ails_kind kind;
    int parameter_count;
    const char *file;
} hosted;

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
    plugin_file *files;         /* those tried so far */
    const plugin_file *adopted; /* stands for a file, and is among them; or NULL */
    /* Every file of the path's first `exhausted` entries is among `tried`, a tail of `files`. */
    int exhausted;
    const plugin_file *tried;
} plugin_host;

/* The path is `first` (or NULL), AILS_PLUGIN_PATH, and the shipped plugins. NULL on failure. */
plugin_host *host_new(const string_list *first, ails_error *error);
void host_free(plugin_host *host);

/* Puts components that are in no file ahead of the path. The list is ended by NULL. */
bool host_adopt(plugin_host *host, const ails_component *const *components, ails_error *error);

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

/* ---- descriptor.c and library.c ---- */

/* Fills in a zeroed `copy`, or says what is wrong with the descriptor. */
bool adopt_descriptor(hosted *copy, const ails_component *declared, const char *file,
                      ails_error *error);

/* The features of instances and setups with which it is refused. */
unsigned features_lacking(const ails_component *component);

/* Whether a name is in a list that is ended by NULL, or is NULL. */
bool is_among(const char *const *names, const char *name);

/* NULL if it has none of that name. */
const ails_parameter *find_parameter(const ails_component *component, const char *name);

/* Whether it is made of lower-case letters, digits and hyphens, as names and aliases are. */
bool is_plain_name(const char *name);

/* `path` must hold a slash, or dlopen would search for it. The code stays mapped for the life of
 * the process, so that nothing that points into it can dangle. NULL, with `error` set, unless the
 * file is a plugin that this host can run. */
const ails_plugin *open_plugin(const char *path, ails_error *error);

/* Copies a constraint's vtable and its estimate into two zeroed ones. Returns the name of a
 * callback that it must have and lacks, or NULL. */
const char *adopt_constraint(ails_constraint *copies, const ails_constraint *declared);

#endif
