/* INI syntax, through inih. The library splits long lines, cuts long section names, takes an
 * indented line for a continuation, keeps `#` comments in values and counts no lines for us. So it
 * is handed one line at a time, cleaned and cut to its buffer, and the value is taken from the
 * whole line. */
#include "parse-ini.h"

#include <ini.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_SETTINGS = 10000,
    MAX_LINE = 1 << 16
};

typedef struct ini_file {
    char *rest; /* of the text; NULL at its end */
    long lines_read;
    setting current; /* the one that is being read */
    arena *memory;
    setting_list *list;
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

/* A list goes on after a final comma, unless a key or a section follows. */
static void join_continuations(ini_file *file, char *line)
{
    char *end = strchr(line, '\0');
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

/* inih does not report a section until it has a key. */
static bool read_heading(ini_file *file, const char *line, ails_error *error)
{
    size_t length = strcspn(line, "]");
    if (length < 2 || strcmp(line + length, "]") != 0)
        return ails_error_set(error, NULL, 0,
                              "expected a [section] alone on its line, not \"%.60s\"", line);
    file->current.section = normal_name(file->memory, line + 1, length - 1);
    return true;
}

static int take_key(void *context, const char *section, const char *name, const char *cut_value)
{
    (void)section;
    ini_file *file = context;
    if (name && *name && cut_value)
        name_key(file->memory, &file->current, name, strlen(name));
    return 1;
}

static bool read_pair(ini_file *file, char *line, ails_error *error)
{
    join_continuations(file, line);
    if (strlen(line) > MAX_LINE)
        return ails_error_set(error, NULL, 0, "the line is longer than %d bytes", MAX_LINE);
    char cut[INI_MAX_LINE - 2], *separator = strpbrk(line, "=:");
    snprintf(cut, sizeof cut, "%s", line);
    setting *pair = &file->current;
    if (ini_parse_string(cut, take_key, file) != 0 || !pair->key || !separator)
        return ails_error_set(error, NULL, 0, "expected KEY = VALUE or a [section], not \"%.60s\"",
                              line);
    pair->value = keep_text(file->memory, "%s", unquote(trim_blanks(separator + 1)));
    bool repeatable = pair->edit || strcmp(pair->key, "plugin-dir") == 0;
    for (const setting *other = file->list->first; other && !repeatable; other = other->next)
        if (is_for(other, pair->section, pair->key))
            return ails_error_set(error, NULL, 0, "\"%s\" is already set on line %ld", pair->key,
                                  other->line);
    return true;
}

static bool read_line(ini_file *file, char *line, ails_error *error)
{
    if (file->list->last && file->list->last->order + 1 == MAX_SETTINGS)
        return ails_error_set(error, NULL, 0, "more than %d settings", MAX_SETTINGS);
    return (*line == '[' ? read_heading(file, line, error) : read_pair(file, line, error)) &&
           append_setting(file->memory, file->list, file->current, error);
}

bool parse_ini(char *text, const char *name, arena *memory, setting_list *list, ails_error *error)
{
    ini_file file = {.current = {""}, .memory = memory, .list = list};
    for (file.rest = text; file.rest;) {
        char *line = take_line(&file);
        file.current = (setting){file.current.section, .origin = name, .line = file.lines_read};
        if (*line && !read_line(&file, line, error))
            return blame_setting(&file.current, error);
    }
    return true;
}
