/* What a command asks of its parsed arguments, and how it refuses them. */
#include "cli.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const cli_given *last_given(const cli_arguments *arguments, const char *name)
{
    for (int index = arguments->given_count - 1; index >= 0; index--)
        if (strcmp(arguments->given[index].option->name, name) == 0)
            return &arguments->given[index];
    return NULL;
}

bool cli_has(const cli_arguments *arguments, const char *name)
{
    return last_given(arguments, name) != NULL;
}

const char *cli_text(const cli_arguments *arguments, const char *name)
{
    const cli_given *given = last_given(arguments, name);
    return given ? given->text : NULL;
}

double cli_number(const cli_arguments *arguments, const char *name, double fallback)
{
    const cli_given *given = last_given(arguments, name);
    return given ? given->number : fallback;
}

const char *cli_text_at(const cli_arguments *arguments, const char *name, int index)
{
    for (int at = 0; at < arguments->given_count; at++)
        if (strcmp(arguments->given[at].option->name, name) == 0 && index-- == 0)
            return arguments->given[at].text;
    return NULL;
}

const cli_setup *cli_find_setup(const cli_arguments *arguments, const char *name)
{
    for (const cli_setup *const *setup = arguments->setups; setup && *setup; setup++)
        if (strcmp((*setup)->name, name) == 0)
            return *setup;
    return NULL;
}

int cli_fail(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    fputs("ails: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
    return CLI_BAD_INPUT;
}
