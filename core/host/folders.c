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

/* The build puts a folder of links beside the library. Installing leaves it behind. */
static char *follow_uninstalled_link(const char *name)
{
    Dl_info library;
    const char *slash = dladdr(folders, &library) ? strrchr(library.dli_fname, '/') : NULL;
    char *link;
    if (!slash || asprintf(&link, "%.*s/ails-uninstalled/%s", (int)(slash - library.dli_fname),
                           library.dli_fname, name) < 0)
        return NULL;
    char *folder = realpath(link, NULL);
    free(link);
    return folder;
}

char *ails_find_folder(ails_folder folder)
{
    if ((size_t)folder >= sizeof folders / sizeof *folders)
        return NULL;
    char *uninstalled = follow_uninstalled_link(folders[folder].uninstalled);
    return uninstalled ? uninstalled : strdup(folders[folder].installed);
}
