#include "original.h"

#include <ails/text.h>
#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char directive[] = "\n#include \"";

static bool exists(const char *path)
{
    return access(path, F_OK) == 0;
}

/* The length of a path's folder, with its slash. */
static int folder_length(const char *path)
{
    return (int)(strrchr(path, '/') + 1 - path);
}

/* Installed, the sources are in a folder beside the examples. In the source tree they are around
 * them. */
static short_text find_root(void)
{
    short_text examples = library_folder(AILS_EXAMPLE_FOLDER), root;
    if (!realpath(format_short("%s/../sources", examples.text).text, root.text) &&
        !realpath(format_short("%s/..", examples.text).text, root.text))
        return examples;
    return root;
}

/* Does nothing for a file that is there already. */
static bool add_file(original *from, const char *path, ails_error *error)
{
    short_text absolute;
    if (!realpath(path, absolute.text))
        return ails_error_set(error, path, 0, "cannot be read: %s", strerror(errno));
    for (int file = 0; file < from->count; file++)
        if (strcmp(from->files[file].path, absolute.text) == 0)
            return true;
    if (from->count == MAX_SOURCE_FILES)
        return ails_error_set(error, from->files[0].path, 0, "needs more than %d files",
                              MAX_SOURCE_FILES);
    source_file *added = &from->files[from->count++];
    if (!(added->path = strdup(absolute.text)))
        return ails_error_set(error, NULL, 0, "out of memory");
    return (added->text = ails_read_text(added->path, NULL, error)) != NULL;
}

/* Adds the files within `folder` that match a pattern, up to `most` of them. */
static bool add_matches(original *from, const char *folder, const char *pattern, size_t most,
                        ails_error *error)
{
    char escaped[2 * PATH_MAX], *end = escaped;
    for (; *folder; folder++) {
        if (strchr("*?[\\", *folder))
            *end++ = '\\';
        *end++ = *folder;
    }
    *end = '\0';
    glob_t found;
    if (glob(format_short("%s/%s", escaped, pattern).text, 0, NULL, &found) != 0)
        return true;
    bool added = true;
    for (size_t index = 0; added && index < found.gl_pathc && index < most; index++)
        added = add_file(from, found.gl_pathv[index], error);
    globfree(&found);
    return added;
}

/* The header that an #include names, at `name` in the text of a file: beside it, or from the root.
 */
static short_text find_header(const original *from, const source_file *user, const char *name)
{
    int length = (int)strcspn(name, "\"");
    short_text beside =
        format_short("%.*s%.*s", folder_length(user->path), user->path, length, name);
    return exists(beside.text) ? beside : format_short("%s/%.*s", from->root.text, length, name);
}

/* Each header comes with the C file of its name, if there is one. */
static bool add_included(original *from, const source_file *user, ails_error *error)
{
    for (const char *at = user->text; (at = strstr(at, directive));) {
        at += strlen(directive);
        short_text path = find_header(from, user, at);
        if (!add_file(from, path.text, error))
            return false;
        path.text[strlen(path.text) - 1] = 'c';
        if (exists(path.text) && !add_file(from, path.text, error))
            return false;
    }
    return true;
}

/* A plugin of several files keeps the others in a folder of its name. */
static bool add_helpers(original *from, ails_error *error)
{
    const char *path = from->files[0].path;
    short_text folder = format_short("%.*s%s", folder_length(path), path, from->name);
    bool added = add_matches(from, folder.text, "*.c", SIZE_MAX, error);
    for (int file = 0; added && file < from->count; file++)
        added = add_included(from, &from->files[file], error);
    return added;
}

/* An example defines a vtable of its kind. A timing counts as a constraint's. */
static bool is_of_kind(const char *text, ails_kind kind)
{
    short_text vtable = format_short("static const ails_%s ", ails_kind_name(kind));
    for (char *hyphen = vtable.text; (hyphen = strchr(hyphen, '-'));)
        *hyphen = '_';
    return strstr(text, vtable.text) ||
           (kind == AILS_CONSTRAINT && strstr(text, "static const ails_timing "));
}

/* A component is named after its file. It adds none if there is no such component. */
static bool add_component(original *from, ails_error *error)
{
    if (!is_component_name(from->name))
        return true;
    short_text example =
        format_short("%s/%s.c", library_folder(AILS_EXAMPLE_FOLDER).text, from->name);
    char *text = ails_read_text(example.text, NULL, NULL);
    from->shipped = !text || !is_of_kind(text, from->kind);
    free(text);
    if (!from->shipped)
        return add_file(from, example.text, error);
    short_text pattern = format_short("%s/%s%s.c", ails_kind_name(from->kind),
                                      from->kind == AILS_STAGE ? "*/" : "", from->name);
    return from->kind == AILS_FORMAT || add_matches(from, from->root.text, pattern.text, 1, error);
}

bool original_read(original *from, ails_kind kind, const char *name, ails_error *error)
{
    static const char *const usual[] = {
        [AILS_REMOVAL] = "similar-demand",     [AILS_INSERTION] = "near-insertion",
        [AILS_NEIGHBORHOOD] = "join-neighbor", [AILS_ACCEPTANCE] = "record-to-record",
        [AILS_COST_MODEL] = "carrier-tariff",  [AILS_DEGREE] = "shrinking-degree",
        [AILS_CONSTRAINT] = "keep-apart",      [AILS_STAGE] = "trade-vehicles",
        [AILS_CROSSOVER] = "borrow-route",     [AILS_FORMAT] = "stop-list",
        [AILS_PLACEMENT] = "first-fit",        [AILS_OBJECTIVE] = "contract-fee"};
    from->kind = kind;
    from->name = name ? name : usual[kind];
    from->root = find_root();
    if (!add_component(from, error))
        return false;
    if (from->count > 0)
        return add_helpers(from, error);
    const char *word = ails_kind_name(kind);
    ails_error_set(error, library_folder(AILS_EXAMPLE_FOLDER).text, 0,
                   "holds no example \"%s\" of kind %s", from->name, word);
    return kind != AILS_FORMAT &&
           ails_error_set(error, NULL, 0,
                          "%s, and %s has no such source; `ails plugins %s` lists the shipped ones",
                          error->message, from->root.text, word);
}

void original_free(original *from)
{
    for (int file = 0; file < from->count; file++) {
        free(from->files[file].path);
        free(from->files[file].text);
    }
}

/* What lies beside the component's file stays beside it. All else keeps its path from the root. */
const char *original_copy_path(const original *from, const char *path)
{
    size_t beside = (size_t)folder_length(from->files[0].path), root = strlen(from->root.text);
    if (strncmp(path, from->files[0].path, beside) == 0)
        return path + beside;
    return path +
           (strncmp(path, from->root.text, root) == 0 ? root + 1 : (size_t)folder_length(path));
}

void original_write_renamed(FILE *stream, const original *from, const char *text, const char *name)
{
    for (const char *at; (at = strstr(text, from->name)); text = at + strlen(from->name))
        fprintf(stream, "%.*s%s", (int)(at - text), text, name);
    fputs(text, stream);
}

/* Writes up to the last #include, and returns the rest. A header that is reached through ../ gets
 * the path of its copy. */
static const char *write_includes(FILE *stream, const original *from, const source_file *user)
{
    const char *rest = user->text;
    for (const char *at; (at = strstr(rest, directive));) {
        at += strlen(directive);
        fwrite(rest, 1, (size_t)(at - rest), stream);
        rest = at;
        short_text header;
        if (strncmp(at, "../", 3) == 0 && realpath(find_header(from, user, at).text, header.text)) {
            fputs(original_copy_path(from, header.text), stream);
            rest += strcspn(rest, "\"");
        }
    }
    return rest;
}

void original_write_copy(FILE *stream, const original *from, int file, const char *name)
{
    if (!from->shipped && file == 0) {
        original_write_renamed(stream, from, from->files[0].text, name);
        return;
    }
    /* A shipped name such as "route" or "blink" is also a word of the code, so only that in the
     * descriptor changes. */
    const char *rest = write_includes(stream, from, &from->files[file]);
    const char *descriptor = file == 0 ? strstr(rest, "const ails_component ") : NULL;
    short_text member = format_short(".name = \"%s\"", from->name);
    const char *at = descriptor ? strstr(descriptor, member.text) : NULL;
    if (at)
        fprintf(stream, "%.*s.name = \"%s\"", (int)(at - rest), rest, name);
    fputs(at ? at + strlen(member.text) : rest, stream);
}
