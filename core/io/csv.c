#include "csv.h"

static ails_match recognize(const ails_source *source)
{
    if (is_csv(source_text(source)))
        return AILS_SURE_MATCH;
    return source->options->fleet ? AILS_POSSIBLE_MATCH : AILS_NO_MATCH;
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_reader(source, builder);
    if (read_csv(&input))
        add_speed(&input);
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .takes_tables = true,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "csv",
    .help = "Reads a table of stops, with a table of vehicles and perhaps matrices.",
    .format = &format,
};

AILS_PLUGIN(&component);
