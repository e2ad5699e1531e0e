/* Opening one plugin file. */
#include "host.h"

#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* dlopen kills the process on a file that was copied only in part. */
static bool is_cut_short(const char *path, off_t size)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    ElfW(Ehdr) header;
    bool elf =
        fread(&header, sizeof header, 1, file) == 1 && memcmp(header.e_ident, ELFMAG, SELFMAG) == 0;
    fclose(file);
    return elf && header.e_ehsize == sizeof header && header.e_shoff > (uint64_t)size;
}

static void *open_library(const char *path, ails_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        ails_error_set(error, path, 0, "not a plugin file");
        return NULL;
    }
    if (is_cut_short(path, status.st_size)) {
        ails_error_set(error, path, 0, "the file is cut short; build or copy it again");
        return NULL;
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (library)
        return library;
    const char *cause = dlerror();
    size_t length = strlen(path);
    if (strncmp(cause, path, length) == 0)
        cause += length + strspn(cause + length, ": ");
    ails_error_set(error, path, 0, "cannot be loaded: %s%s", cause,
                   strstr(cause, "symbol: ails_") ? "; was it built for a newer ails?" : "");
    return NULL;
}

static bool check_entry(const ails_plugin *plugin, const char *path, ails_error *error)
{
    if (!plugin)
        return ails_error_set(error, path, 0,
                              "not an ails plugin: it lacks the symbol that AILS_PLUGIN defines");
    if (plugin->interface_version > AILS_INTERFACE_VERSION)
        return ails_error_set(
            error, path, 0, "built for a newer ails: it needs interface %u, and ails %s has %d",
            (unsigned)plugin->interface_version, ails_version(), AILS_INTERFACE_VERSION);
    if (plugin->interface_version == 0 ||
        plugin->size < offsetof(ails_plugin, components) + sizeof plugin->components ||
        !plugin->components || !plugin->components[0])
        return ails_error_set(error, path, 0, "its entry is malformed; define it with AILS_PLUGIN");
    return true;
}

const ails_plugin *open_plugin(const char *path, ails_error *error)
{
    void *library = open_library(path, error);
    if (!library)
        return NULL;
    const ails_plugin *plugin = dlsym(library, "ails_plugin_entry");
    dlclose(library);
    return check_entry(plugin, path, error) ? plugin : NULL;
}
