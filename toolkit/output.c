/* Writes a file beside its target, then renames it, so that the target is always whole. */
#include <ails/io.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum {
    MAX_LINKS = 40,
    MAX_ATTEMPTS = 100
};

typedef struct output_file {
    ails_output view;
    char path[PATH_MAX];      /* as given, for messages */
    char target[PATH_MAX];    /* with links followed */
    char temporary[PATH_MAX]; /* empty if there is none */
    bool direct;
    int mode; /* of the file being replaced, or -1 */
} output_file;

static bool refuse(const output_file *file, int cause, ails_error *error)
{
    const char *name = strcmp(file->path, "-") == 0 ? "standard output" : file->path;
    return ails_error_set(error, name, 0, "cannot write it: %s", strerror(cause));
}

/* The length of a path's folder, with its last slash. */
static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* These return 0 or an errno value. */

static int follow_links(output_file *file)
{
    for (int hops = 0; hops < MAX_LINKS; hops++) {
        /* Such a link is an open descriptor, as /dev/stdout is; the file behind it is not ours. */
        file->direct =
            strncmp(file->target, "/proc/", 6) == 0 || strncmp(file->target, "/dev/fd/", 8) == 0;
        char link[PATH_MAX];
        ssize_t length = file->direct ? -1 : readlink(file->target, link, sizeof link);
        if (length <= 0)
            return 0;
        ssize_t kept = link[0] == '/' ? 0 : folder_length(file->target);
        if (kept + length >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(file->target + kept, link, (size_t)length);
        file->target[kept + length] = '\0';
    }
    return ELOOP;
}

static int find_target(output_file *file, const char *path)
{
    file->mode = -1;
    if (snprintf(file->path, sizeof file->path, "%s", path) >= PATH_MAX)
        return ENAMETOOLONG;
    memcpy(file->target, file->path, sizeof file->target);
    file->direct = strcmp(path, "-") == 0;
    if (file->direct)
        return 0;
    int failure = *path ? follow_links(file) : ENOENT;
    if (failure)
        return failure;
    struct stat status;
    if (stat(file->target, &status) != 0)
        return errno == ENOENT && !file->direct ? 0 : errno;
    if (S_ISDIR(status.st_mode))
        return EISDIR;
    file->direct |= !S_ISREG(status.st_mode);
    file->mode = (int)(status.st_mode & 0777);
    return access(file->target, W_OK) == 0 ? 0 : errno;
}

static int open_temporary(output_file *file)
{
    /* Not mkstemp, which ignores the umask; reading that is not safe among threads. */
    char name[PATH_MAX];
    for (int attempt = 0; attempt < MAX_ATTEMPTS && !file->view.stream; attempt++) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        if (snprintf(name, sizeof name, "%.*s.ails-%ld-%ld.tmp", folder_length(file->target),
                     file->target, (long)getpid(), now.tv_nsec + attempt) >= PATH_MAX)
            return ENAMETOOLONG;
        file->view.stream = fopen(name, "wxe");
        if (!file->view.stream && errno != EEXIST)
            return errno;
    }
    if (!file->view.stream)
        return EEXIST;
    memcpy(file->temporary, name, sizeof name);
    /* Some file systems have no modes, and the contents matter more. */
    if (file->mode >= 0)
        (void)fchmod(fileno(file->view.stream), (mode_t)file->mode);
    return 0;
}

static int open_directly(output_file *file)
{
    file->view.stream = strcmp(file->path, "-") == 0 ? stdout : fopen(file->target, "ae");
    return file->view.stream ? 0 : errno;
}

static int finish(output_file *file)
{
    FILE *stream = file->view.stream;
    if (fflush(stream) != 0 || ferror(stream))
        return errno ? errno : EIO;
    if (stream == stdout)
        return 0;
    if (!file->direct && fsync(fileno(stream)) != 0 && errno != EINVAL)
        return errno;
    file->view.stream = NULL;
    if (fclose(stream) != 0 || (!file->direct && rename(file->temporary, file->target) != 0))
        return errno;
    file->temporary[0] = '\0';
    return 0;
}

/* A pipe is opened only for real, since its reader would take the closing for the end. */
static output_file *begin(const char *path, bool trial, ails_error *error)
{
    output_file *file = calloc(1, sizeof *file);
    if (!file) {
        ails_error_set(error, path, 0, "out of memory");
        return NULL;
    }
    int failure = find_target(file, path);
    if (!failure && !file->direct)
        failure = open_temporary(file);
    else if (!failure && !trial)
        failure = open_directly(file);
    if (!failure)
        return file;
    refuse(file, failure, error);
    free(file);
    return NULL;
}

bool ails_output_check(const char *path, bool *replaceable, ails_error *error)
{
    output_file *file = begin(path, true, error);
    if (!file)
        return false;
    if (replaceable)
        *replaceable = !file->direct;
    ails_output_discard(&file->view);
    return true;
}

ails_output *ails_output_open(const char *path, ails_error *error)
{
    return (ails_output *)begin(path, false, error);
}

bool ails_output_close(ails_output *output, ails_error *error)
{
    output_file *file = (output_file *)output;
    int failure = finish(file);
    if (failure)
        refuse(file, failure, error);
    ails_output_discard(output);
    return !failure;
}

void ails_output_discard(ails_output *output)
{
    output_file *file = (output_file *)output;
    if (!file)
        return;
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (file->temporary[0])
        unlink(file->temporary);
    free(file);
}
