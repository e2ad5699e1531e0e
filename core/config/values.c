/* Reads single values. */
#include "resolver.h"

#include <ails/text.h>
#include <string.h>

/* Reads "0,25" as a quarter, but not "1,000", which may be one or a thousand. */
static bool read_number(const char *name, const char *text, double *number, ails_error *error)
{
    const char *comma = strchr(text, ',');
    if (comma && text + strspn(text, "+-0") != comma && strspn(comma + 1, "0123456789") == 3)
        return ails_error_set(error, NULL, 0,
                              "%s = %s is ambiguous: use a point for decimals, and nothing "
                              "between thousands",
                              name, text);
    return ails_read_number(text, strlen(text), 0, number, NULL) != AILS_NOT_A_NUMBER ||
           ails_error_set(error, NULL, 0, "%s must be a number, not \"%s\"", name, text);
}

static bool parse_number(const ails_parameter *parameter, const char *text, double *number,
                         ails_error *error)
{
    if (!read_number(parameter->name, text, number, error))
        return false;
    if (parameter->type == AILS_INTEGER && *number != floor(*number))
        return ails_error_set(error, NULL, 0, "%s must be a whole number, not %s", parameter->name,
                              text);
    if (*number >= parameter->min && *number <= parameter->max)
        return true;
    if (isinf(parameter->max))
        return ails_error_set(error, NULL, 0, "%s must be at least %s, not %s", parameter->name,
                              ails_format_number(parameter->min).text, text);
    return ails_error_set(error, NULL, 0, "%s must be from %s to %s, not %s", parameter->name,
                          ails_format_number(parameter->min).text,
                          ails_format_number(parameter->max).text, text);
}

/* The index of `text` among names between commas, or -1. */
static int find_choice(arena *memory, const char *choices, const char *text)
{
    const char *word = normal_name(memory, text, strlen(text));
    char *rest = normal_name(memory, choices, strlen(choices));
    for (int index = 0; rest; index++)
        if (strcmp(trim_blanks(strsep(&rest, ",")), word) == 0)
            return index;
    return -1;
}

bool parse_value(arena *memory, const ails_parameter *parameter, const char *text, double *number,
                 ails_error *error)
{
    if (parameter->type == AILS_BOOLEAN) {
        int index = find_choice(memory, "false, true, no, yes, off, on, 0, 1", text);
        *number = index % 2;
        return index >= 0 || ails_error_set(error, NULL, 0, "%s must be true or false, not \"%s\"",
                                            parameter->name, text);
    }
    if (parameter->type == AILS_CHOICE) {
        *number = find_choice(memory, parameter->choices, text);
        return *number >= 0 || ails_error_set(error, NULL, 0, "%s must be one of %s; not \"%s\"",
                                              parameter->name, parameter->choices, text);
    }
    return parse_number(parameter, text, number, error);
}
