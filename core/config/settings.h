/* A configuration as it was given: settings in order, each with its origin. */
#ifndef AILS_CORE_SETTINGS_H
#define AILS_CORE_SETTINGS_H

#include "base/memory.h"

#include <ails/config.h>
#include <string.h>

typedef struct setting {
    const char *section; /* "" above the first one */
    const char *key;     /* NULL for the heading of a section */
    const char *value;
    const char *origin; /* the file, or the assignment */
    long line;          /* 0 for an assignment */
    struct setting *next;
    const char *former; /* the section as it was given, if that has been renamed */
    int order;          /* in its list */
    bool shipped;       /* it is a preset's */
    char edit;          /* '+' or '-' if it adds to a list or takes from it, else 0 */
    const char *whole;  /* the key's value after it, as far as the settings show */
} setting;

/* Oldest first. A zeroed list is empty. */
typedef struct setting_list {
    setting *first, *last;
} setting_list;

struct ails_config {
    arena memory;
    setting_list settings;
    setting_list renamings; /* each section's former name is the value */
    string_list plugin_path, files;
    const ails_component **components; /* those from memory, ended by NULL; or NULL */
    int component_count;
    const char *last_file; /* for faults that have no line; NULL before any was read */
};

/* A host for the configuration's components. `config` may be NULL. NULL on failure. */
struct plugin_host *host_for(const ails_config *config, ails_error *error);

/* Adds a copy, which lives in `memory`. */
bool append_setting(arena *memory, setting_list *list, setting added, ails_error *error);

/* Sets the key from the text before `=`, and the edit from a + or - at its end. */
void name_key(arena *memory, setting *given, const char *text, size_t length);

/* Adds a setting to the configuration, under the present name of its section. */
bool take_setting(ails_config *config, setting added, ails_error *error);

/* `section` itself, unless it has been renamed. */
const char *present_name(const ails_config *config, const char *section);

static inline bool is_for(const setting *given, const char *section, const char *key)
{
    return given->key && strcmp(given->key, key) == 0 && strcmp(given->section, section) == 0;
}

/* A preset's own settings are nobody's slip. */
static inline bool is_users(const setting *given)
{
    return given && !given->shipped;
}

/* The last setting of a key, or NULL. */
const setting *find_setting(const ails_config *config, const char *section, const char *key);

/* Puts the place of a setting, unless that is NULL, before the error that it led to. Returns false.
 */
bool blame_setting(const setting *given, ails_error *error);

/* ---- lists.c ---- */

/* Takes blanks off both ends, in place. */
char *trim_blanks(char *text);

/* A copy in the one spelling that names have: lower case, hyphens for underscores, no blanks at the
 * ends or around punctuation. */
char *normal_name(arena *memory, const char *text, size_t length);

/* What stands between the commas, as normal names. */
string_list split_list(arena *memory, const char *text);

/* Whether a list has the use that `item` names, with whatever weight. */
bool list_names(const ails_config *config, const char *list, const char *item);

/* The list after an edit; NULL on a fault. It gains a name for a second time only if it `repeats`,
 * as a list of stages does. `idle` is set to a name that changes nothing, if there is one. */
const char *edit_list(const ails_config *config, arena *memory, const char *list,
                      const setting *edit, bool repeats, const char **idle, ails_error *error);

#endif
