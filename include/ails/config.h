/* A configuration: which components run, with what parameters, and when the search stops.
 *
 * Settings pile up, and the last one for a key wins, unless it edits a list. Reading checks only
 * their form; names and values are checked when the configuration is used, or by ails_config_check.
 * Once it is no longer being changed, any number of threads may share it. Every `error` may be
 * NULL. */
#ifndef AILS_CONFIG_H
#define AILS_CONFIG_H

#include <ails/plugin.h>

typedef struct ails_config ails_config;

/* Empty, so read a preset first. NULL when memory runs out. */
AILS_API ails_config *ails_config_new(void);
AILS_API void ails_config_free(ails_config *config);

/* Adds a folder of plugins, or one plugin file, to the search path. The path runs through these
 * and the `plugin-dir` keys in the order of adding, then AILS_PLUGIN_PATH, then the shipped ones.
 *
 * Code stays loaded until the process ends. If a new file takes the place of a loaded one, as when
 * it is built again, it is loaded too. A file that was overwritten in place is refused.
 */
AILS_API bool ails_config_add_plugins(ails_config *config, const char *path, ails_error *error);

/* Adds a component that is in no file, ahead of all that are. It must outlive the configuration and
 * every result made with it. */
AILS_API bool ails_config_add_component(ails_config *config, const ails_component *component,
                                        ails_error *error);

/* Reads a preset, such as "default", or else an INI file. */
AILS_API bool ails_config_read(ails_config *config, const char *source, ails_error *error);

/* The files read so far, those that others extend included, from index 0 until NULL. */
AILS_API const char *ails_config_file(const ails_config *config, int index);

/* Takes "SECTION.KEY=VALUE", such as "stop.time-limit=5" or "search.neighbors=30". In place of `=`,
 * `+=` adds to a list and `-=` takes from it, as in "search.removal+=worst". */
AILS_API bool ails_config_set(ails_config *config, const char *assignment, ails_error *error);

/* Forgets the stop conditions so far, so that those set next replace them. */
AILS_API void ails_config_clear_stop(ails_config *config);

/* The last value given for "SECTION.KEY", or NULL. It lasts until the configuration changes. A list
 * has had its edits, but knows no default: ails_list_used gives the lists that run. */
AILS_API const char *ails_config_get(const ails_config *config, const char *key);

/* Loads the plugins, and checks every name and value. */
AILS_API bool ails_config_check(const ails_config *config, ails_error *error);

/* The effective configuration, as an INI file that extends nothing and gives every parameter of
 * every component in use. The caller frees it. NULL if ails_config_check would fail. */
AILS_API char *ails_config_text(const ails_config *config, ails_error *error);

/* ---- Listing components, without starting them ---- */

/* Grows. */
typedef struct ails_listed {
    ails_kind kind;
    const char *label;               /* its section is [KIND.LABEL] */
    const ails_component *component; /* `parameters` is never NULL here */
    const char *file;                /* the plugin that holds it, or "(memory)" */
    const char *const *values;       /* by parameter: its effective value, or its default */
    /* In a listing of uses, by parameter: the list that a group stands for, else NULL. The `index`
     * of each member is its place among the listing's items. */
    const ails_group *const *groups;
    unsigned lacks; /* the features with which it is refused */
} ails_listed;

/* It owns all that it points to. Grows. */
typedef struct ails_listing {
    const ails_listed *const *items;
    int count;
    const char *const *problems; /* for each file on the path that could not be loaded, the cause */
    int problem_count;

    /* Only in a listing of uses. */
    const ails_listed *search;   /* the section [search], as if it were a component */
    const char *const *warnings; /* of settings that have no effect: "FILE:LINE: cause" */
    int warning_count;
} ails_listing;

/* Every component on the search path, by kind and name. NULL on failure. */
AILS_API ails_listing *ails_list_available(const ails_config *config, ails_error *error);

/* Every use of a component in the configuration. NULL if ails_config_check would fail. */
AILS_API ails_listing *ails_list_used(const ails_config *config, ails_error *error);

/* The components of one plugin file. NULL if it cannot be loaded. */
AILS_API ails_listing *ails_list_file(const char *path, ails_error *error);

AILS_API void ails_listing_free(ails_listing *listing);

/* A kind as INI sections spell it, such as "cost-model". NULL past the last kind. */
AILS_API const char *ails_kind_name(ails_kind kind);

/* A role as `ails plugins` spells it, such as "perturb". NULL past the last role. */
AILS_API const char *ails_role_name(ails_role role);

/* The first of these features in words, such as "open routes". NULL if there is none. */
AILS_API const char *ails_feature_name(unsigned features);

/* The key that lists components of a kind, such as "search.neighborhoods". Empty for formats,
 * which no key lists. */
AILS_API const char *ails_kind_key(ails_kind kind);

/* ---- Where the library's own files are ---- */

typedef enum ails_folder {
    AILS_PLUGIN_FOLDER,
    AILS_PRESET_FOLDER,
    AILS_HEADER_FOLDER, /* the one that holds ails/ */
    AILS_LIBRARY_FOLDER,
    AILS_EXAMPLE_FOLDER /* the sources of the example plugins */
} ails_folder;

/* The installed folder, or that of the build tree if the library runs from there. The caller frees
 * it. NULL when memory runs out. */
AILS_API char *ails_find_folder(ails_folder folder);

#endif
