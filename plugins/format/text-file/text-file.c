/* The files that hold all other formats. As an instance, it takes only those that hold none. */
#include "text-file.h"

#include <string.h>

static const char *fault_of(const char *text)
{
    if (!text[strspn(text, " \t\n")])
        return "the file is empty";
    return strncmp(text, "Route #", 7) == 0 ? "this is a solution, not an instance" : NULL;
}

static ails_match recognize(const ails_source *source)
{
    return fault_of(source->text) ? AILS_POSSIBLE_MATCH : AILS_NO_MATCH;
}

static void refuse(const ails_source *source, ails_builder *builder)
{
    ails_builder_fail(builder, "%s", fault_of(source->text));
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = refuse,
    .takes_tables = true,
    .read_text = read_text,
    .open_output = open_output,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "text-file",
    .help = "Reads the text of every file in any encoding, and writes files whole or not at all.",
    .format = &format,
};

AILS_PLUGIN(&component);
