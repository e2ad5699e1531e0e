#include "files.h"

#include <ails/io.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void write_string(FILE *stream, const void *content)
{
    fputs(content, stream);
}

void write_json(FILE *stream, const void *content)
{
    json_dumpf(content, stream, JSON_INDENT(1) | JSON_REAL_PRECISION(15));
    fputc('\n', stream);
}

bool save_file(const char *path, file_writer *writer, const void *content, ails_error *error)
{
    ails_output *output = ails_output_open(path, error);
    if (!output)
        return false;
    writer(output->stream, content);
    return ails_output_close(output, error);
}

json_t *load_json(pool *memory, const char *path, ails_error *error)
{
    json_error_t fault;
    json_t *root = json_load_file(path, 0, &fault);
    if (root)
        return pool_json(memory, root);
    ails_error_set(error, path, fault.line > 0 ? fault.line : 0, "%s", fault.text);
    return NULL;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

const char *file_title(pool *memory, const char *path)
{
    const char *slash = strrchr(path, '/');
    char *name = pool_readable(memory, slash ? slash + 1 : path);
    char *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return name;
}

bool make_parents(pool *memory, const char *path, ails_error *error)
{
    char *part = pool_text(memory, "%s", path);
    for (char *slash = strchr(part + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(part, 0777) != 0 && errno != EEXIST)
            return ails_error_set(error, part, 0, "cannot make the folder: %s", strerror(errno));
        *slash = '/';
    }
    return true;
}

int lock_folder(pool *memory, const char *folder, ails_error *error)
{
    const char *path = pool_text(memory, "%s/.lock", folder);
    int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock < 0) {
        ails_error_set(error, folder, 0, "cannot write there: %s", strerror(errno));
        return -1;
    }
    /* Some cluster file systems have no locks. Atomic renames still keep every file whole there. */
    struct flock whole_file = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    while (fcntl(lock, F_SETLKW, &whole_file) != 0 && errno == EINTR)
        continue;
    return lock;
}

void write_shell_word(FILE *stream, const char *word)
{
    fputs(" '", stream);
    for (; *word; word++) {
        if (*word == '\'')
            fputs("'\\''", stream);
        else
            fputc(*word, stream);
    }
    fputc('\'', stream);
}

const char *own_program(pool *memory, ails_error *error)
{
    return absolute_path(memory, "/proc/self/exe", error);
}

const char *absolute_path(pool *memory, const char *path, ails_error *error)
{
    char *resolved = realpath(path, NULL);
    if (!resolved) {
        ails_error_set(error, path, 0, "%s", strerror(errno));
        return NULL;
    }
    const char *copy = pool_text(memory, "%s", resolved);
    free(resolved);
    return copy;
}
