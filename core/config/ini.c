/* INI syntax, through inih. The library splits long lines, cuts long section names, takes an
 * indented line for a continuation, keeps `#` comments in values and counts no lines for us. So it
 * is handed each line cleaned and cut to its buffer, and long text is taken from the whole line. */
#include "settings.h"

#include <ini.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_SETTINGS = 10000,
    MAX_LINE = 1 << 16
};

typedef struct ini_file {
    const char *name;
    char *rest; /* of the text; NULL at its end */
    char *line; /* the one that inih is working on, until it has become a setting */
    long line_number, lines_read;
    const char *section;
    int count;
    arena *memory;
    setting_list *list;
    ails_error *error;
    bool failed;
} ini_file;

/* A comment begins a line or follows a blank, and is not within quotes. */
static void cut_comment(char *line)
{
    bool quoted = false;
    for (char *at = line; *at; at++) {
        quoted ^= *at == '"';
        if (!quoted && (*at == '#' || *at == ';') && (at == line || strchr(" \t=]", at[-1]))) {
            *at = '\0';
            return;
        }
    }
}

/* Text copied from a web page or a word processor has no-break spaces. */
static void plain_spaces(char *line)
{
    for (char *at = line; (at = strstr(at, "\xc2\xa0"));)
        at[0] = at[1] = ' ';
}

static char *take_line(ini_file *file)
{
    char *line = strsep(&file->rest, "\n");
    file->lines_read++;
    plain_spaces(line);
    cut_comment(line);
    return trim_blanks(line);
}

/* The next line with anything on it, or NULL. */
static char *next_line(ini_file *file)
{
    while (file->rest) {
        char *line = take_line(file);
        if (*line)
            return line;
    }
    return NULL;
}

/* A list goes on after a final comma, unless a key or a section follows. */
static void join_continuations(ini_file *file)
{
    char *end = strchr(file->line, '\0');
    while (end[-1] == ',' && file->rest) {
        char *next = file->rest;
        char mark = next[strcspn(next, "=[#;\n")];
        if (mark == '=' || mark == '[')
            return;
        next = take_line(file);
        size_t length = strlen(next);
        end = (char *)memmove(end, next, length + 1) + length;
    }
}

static const char *unquote(char *value)
{
    size_t length = strlen(value);
    if (length < 2 || !strchr("\"'", value[0]) || value[length - 1] != value[0])
        return value;
    value[length - 1] = '\0';
    return value + 1;
}

static bool add_setting(ini_file *file, const char *key, char edit, const char *value)
{
    if (++file->count > MAX_SETTINGS)
        return ails_error_set(file->error, file->name, file->line_number, "more than %d settings",
                              MAX_SETTINGS);
    for (const setting *other = file->list->first; key && !edit && other; other = other->next)
        if (is_for(other, file->section, key) && strcmp(key, "plugin-dir") != 0)
            return ails_error_set(file->error, file->name, file->line_number,
                                  "\"%s\" is already set on line %ld", key, other->line);
    setting *added = keep_bytes(file->memory, sizeof *added, file->error);
    if (!added)
        return false;
    *added = (setting){file->section, key, value, file->name, file->line_number, .edit = edit};
    append_setting(file->list, added);
    file->line = NULL;
    return true;
}

/* inih does not report a section until it has a key. */
static bool begin_section(ini_file *file)
{
    size_t length = strcspn(file->line, "]");
    if (length < 2 || strcmp(file->line + length, "]") != 0)
        return ails_error_set(file->error, file->name, file->line_number,
                              "expected a [section] alone on its line, not \"%.60s\"", file->line);
    file->section = normal_name(file->memory, file->line + 1, length - 1);
    return add_setting(file, NULL, 0, NULL);
}

static bool advance(ini_file *file)
{
    if (file->line)
        return ails_error_set(file->error, file->name, file->line_number,
                              "expected KEY = VALUE or a [section], not \"%.60s\"", file->line);
    while ((file->line = next_line(file))) {
        file->line_number = file->lines_read;
        if (file->line[0] != '[')
            break;
        if (!begin_section(file))
            return false;
    }
    if (!file->line)
        return true;
    join_continuations(file);
    return strlen(file->line) <= MAX_LINE ||
           ails_error_set(file->error, file->name, file->line_number,
                          "the line is longer than %d bytes", MAX_LINE);
}

static char *supply_line(char *buffer, int size, void *context)
{
    ini_file *file = context;
    file->failed = file->failed || !advance(file);
    if (file->failed || !file->line)
        return NULL;
    snprintf(buffer, (size_t)size - 2, "%s", file->line);
    return buffer;
}

static int take_pair(void *context, const char *section, const char *name, const char *cut_value)
{
    (void)section;
    ini_file *file = context;
    char *separator = strpbrk(file->line, "=:");
    if (!name || !*name || !cut_value || !separator)
        return 0;
    char edit = (char)(*separator == '=' && strchr("+-", separator[-1]) ? separator[-1] : 0);
    const char *key = normal_name(file->memory, name, strlen(name) - !!edit);
    const char *value = keep_text(file->memory, "%s", unquote(trim_blanks(separator + 1)));
    file->failed = !add_setting(file, key, edit, value);
    return !file->failed;
}

bool parse_ini(char *text, const char *file, arena *memory, setting_list *list, ails_error *error)
{
    ini_file reading = {
        .name = file, .section = "", .memory = memory, .list = list, .error = error};
    reading.rest = text;
    if (ini_parse_stream(supply_line, &reading, take_pair, &reading) < 0)
        return ails_error_set(error, file, 0, "out of memory");
    /* inih may be built to stop at its first error, without asking for another line. */
    return !reading.failed && advance(&reading);
}
