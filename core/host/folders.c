#include <ails/config.h>

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *installed, *uninstalled;
} folders[] = {
    [AILS_PLUGIN_FOLDER] = {INSTALLED_PLUGINS, "plugins"},
    [AILS_PRESET_FOLDER] = {INSTALLED_PRESETS, "presets"},
    [AILS_HEADER_FOLDER] = {INSTALLED_HEADERS, "include"},
    [AILS_LIBRARY_FOLDER] = {INSTALLED_LIBRARY, ".."},
    [AILS_EXAMPLE_FOLDER] = {INSTALLED_EXAMPLES, "examples"},
};

static char *beside_library(const char *folder, const char *name)
{
    Dl_info library;
    const char *slash = dladdr(folders, &library) ? strrchr(library.dli_fname, '/') : NULL;
    char path[PATH_MAX];
    if (!slash)
        return NULL;
    snprintf(path, sizeof path, "%.*s/%s/%s", (int)(slash - library.dli_fname), library.dli_fname,
             folder, name);
    return realpath(path, NULL);
}

/* The build puts a folder of links beside the library, and installing leaves it behind. The folders
 * of a relocatable installation are given from the library's. */
char *ails_find_folder(ails_folder folder)
{
    if ((size_t)folder >= sizeof folders / sizeof *folders)
        return NULL;
    const char *installed = folders[folder].installed;
    char *found = beside_library("ails-uninstalled", folders[folder].uninstalled);
    if (!found && *installed != '/')
        found = beside_library(".", installed);
    return found ? found : strdup(installed);
}
