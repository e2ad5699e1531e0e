#include "locate.h"

#include "fingerprint.h"

#include <fts.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

static int by_name(const FTSENT **one, const FTSENT **other)
{
    return strcmp((*one)->fts_name, (*other)->fts_name);
}

/* An array of paths, less those in hidden folders. NULL on failure. */
static json_t *list_files(pool *memory, const char *folder, ails_error *error)
{
    FTS *walk = fts_open((char *[]){pool_text(memory, "%s", folder), NULL},
                         FTS_LOGICAL | FTS_NOCHDIR, by_name);
    FTSENT *entry = walk ? fts_read(walk) : NULL;
    json_t *files = entry && entry->fts_info == FTS_D ? pool_json(memory, json_array()) : NULL;
    if (!files)
        ails_error_set(error, folder, 0, "--instance-dir needs a folder that can be read");
    while (files && (entry = fts_read(walk))) {
        if (entry->fts_name[0] == '.')
            fts_set(walk, entry, FTS_SKIP);
        else if (entry->fts_info == FTS_F)
            json_array_append_new(files, json_string_nocheck(entry->fts_path));
    }
    if (walk)
        fts_close(walk);
    return files;
}

static const char *name_in(const char *path)
{
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

static bool resembles(const char *name, const char *wanted)
{
    const char *dot = strrchr(name, '.'), *end = strrchr(wanted, '.');
    return dot && end && dot - name == end - wanted &&
           strncasecmp(name, wanted, (size_t)(dot - name)) == 0 &&
           (strcasecmp(dot, ".vrp") == 0 || strcasecmp(dot, ".txt") == 0);
}

/* 0 for another file. The same name counts most, and then each folder above it that is the same. */
static int likeness(const char *file, const char *wanted)
{
    const char *one = name_in(file), *other = name_in(wanted);
    int score = strcmp(one, other) == 0 ? PATH_MAX : resembles(one, other);
    while (score > 0 && one > file && other > wanted && *--one == *--other)
        score += *one == '/';
    return score;
}

static bool locate(pool *memory, const json_t *files, const char *folder, const char **path,
                   ails_error *error)
{
    const char *wanted = *path, *found = NULL;
    int best = 1;
    for (size_t index = 0; index < json_array_size(files); index++) {
        int score = likeness(json_string_value(json_array_get(files, index)), wanted);
        best = score > best ? score : best;
    }
    for (size_t index = 0; index < json_array_size(files); index++) {
        const char *file = json_string_value(json_array_get(files, index));
        if (likeness(file, wanted) < best)
            continue;
        const char *first = found ? fingerprint_file(memory, found, NULL) : NULL;
        const char *second = first ? fingerprint_file(memory, file, NULL) : NULL;
        if (second && strcmp(first, second) != 0)
            return ails_error_set(error, NULL, 0,
                                  "%s and %s differ; give --instance-dir a folder with one", found,
                                  file);
        found = found ? found : file;
    }
    *path = found;
    return found || ails_error_set(error, NULL, 0, "there is no %s in %s", name_in(wanted), folder);
}

bool locate_instances(pool *memory, const char *folder, instance_list *list, ails_error *error)
{
    const json_t *files = list_files(memory, folder, error);
    for (int index = 0; files && index < list->count; index++) {
        list_entry *row = &list->entries[index];
        const char **paths[] = {&row->path, &row->fleet, &row->matrix, &row->durations,
                                &row->traffic};
        ails_error cause;
        for (size_t each = 0; row->list && each < sizeof paths / sizeof *paths; each++)
            if (*paths[each] && !locate(memory, files, folder, paths[each], &cause))
                return ails_error_set(error, row->list, row->line, "%s", cause.message);
    }
    return files != NULL;
}
