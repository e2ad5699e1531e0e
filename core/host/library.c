/* Opening one plugin file. */
#include "host.h"

#include <dlfcn.h>
#include <link.h>
#include <pthread.h>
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

/* A file that this process has loaded. Its code stays mapped, so its inode is never reused. */
typedef struct loaded_file {
    struct stat status;
    const ails_plugin *plugin; /* NULL if it lacks the symbol */
    struct loaded_file *next;
    char path[];
} loaded_file;

/* Loaded code belongs to the process, and so does this list. */
static loaded_file *loaded_files;
static pthread_mutex_t loading = PTHREAD_MUTEX_INITIALIZER;

static void *open_library(const char *path, int earlier, ails_error *error)
{
    /* dlopen would answer to a name that it knows with the old code, so each file that has had
     * this path gets another spelling of it. */
    char spelling[PATH_MAX];
    const char *name = strrchr(path, '/');
    size_t folder = (size_t)(name - path), length = folder + (size_t)earlier + strlen(name);
    if (length >= sizeof spelling) {
        ails_error_set(error, path, 0, "has been replaced too often to be loaded again");
        return NULL;
    }
    memset(spelling, '/', length);
    memcpy(spelling, path, folder);
    memcpy(spelling + folder + earlier, name, strlen(name) + 1);
    void *library = dlopen(spelling, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (library)
        return library;
    const char *cause = dlerror();
    if (strncmp(cause, spelling, length) == 0)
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

static bool is_unchanged(const struct stat *before, const struct stat *now)
{
    return before->st_size == now->st_size && before->st_mtim.tv_sec == now->st_mtim.tv_sec &&
           before->st_mtim.tv_nsec == now->st_mtim.tv_nsec;
}

static const loaded_file *load_file(const char *path, const struct stat *status, ails_error *error)
{
    int earlier = 0;
    for (const loaded_file *file = loaded_files; file; file = file->next) {
        earlier += strcmp(file->path, path) == 0;
        if (file->status.st_dev != status->st_dev || file->status.st_ino != status->st_ino)
            continue;
        if (is_unchanged(&file->status, status))
            return file;
        ails_error_set(error, path, 0,
                       "was overwritten after this process had loaded it; delete it before writing "
                       "it again, as a linker does");
        return NULL;
    }
    if (is_cut_short(path, status->st_size)) {
        ails_error_set(error, path, 0, "the file is cut short; build or copy it again");
        return NULL;
    }
    void *library = open_library(path, earlier, error);
    if (!library)
        return NULL;
    loaded_file *file = malloc(sizeof *file + strlen(path) + 1);
    if (file) {
        *file = (loaded_file){*status, dlsym(library, "ails_plugin_entry"), loaded_files};
        memcpy(file->path, path, strlen(path) + 1);
        loaded_files = file;
    } else {
        ails_error_set(error, NULL, 0, "out of memory");
    }
    dlclose(library);
    return file;
}

const ails_plugin *open_plugin(const char *path, ails_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        ails_error_set(error, path, 0, "not a plugin file");
        return NULL;
    }
    pthread_mutex_lock(&loading);
    const loaded_file *file = load_file(path, &status, error);
    pthread_mutex_unlock(&loading);
    return file && check_entry(file->plugin, path, error) ? file->plugin : NULL;
}
