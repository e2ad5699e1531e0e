/* A first format: a line for each depot, customer and vehicle type, as in `sample` below. It needs
 * no key in the INI file: `ails solve` asks every format on the plugin path. */
#include <ails/format.h>
#include <string.h>

static const char heading[] = "FORMAT stop-list\n";

static const char sample[] = "FORMAT stop-list\n"
                             "# kind   name   x y demand\n"
                             "depot    yard   0 0\n"
                             "customer bakery 3 4 60\n"
                             "customer school 6 8 150\n"
                             "# kind   name   capacity fixed-cost rate\n"
                             "vehicle  van    100      20         1\n"
                             "vehicle  truck  300      45         1.5\n";

static ails_match recognize(const ails_source *source)
{
    return strncmp(source->text, heading, strlen(heading)) == 0 ? AILS_SURE_MATCH : AILS_NO_MATCH;
}

/* The builder keeps the first fault, with its file and line, and ignores all calls after it. */
static void read_line(ails_builder *builder, char *line)
{
    char *rest;
    const char *kind = strtok_r(line, " \t", &rest);
    if (!kind || *kind == '#')
        return;
    const char *name = strtok_r(NULL, " \t", &rest);
    double numbers[3];
    int count = 0;
    for (const char *word; (word = strtok_r(NULL, " \t", &rest)); count++)
        if (count < 3 && !ails_parse_number(word, &numbers[count]))
            ails_builder_fail(builder, "\"%s\" is not a number", word);
    if (!ails_builder_ok(builder))
        return;
    if (strcmp(kind, "depot") == 0 && count == 2) {
        ails_set_position(builder, ails_add_depot(builder, name), numbers[0], numbers[1]);
    } else if (strcmp(kind, "customer") == 0 && count == 3) {
        int place = ails_add_customer(builder, name, numbers[2]);
        ails_set_position(builder, place, numbers[0], numbers[1]);
    } else if (strcmp(kind, "vehicle") == 0 && count == 3) {
        ails_vehicle_spec type = {.size = sizeof type,
                                  .name = name,
                                  .capacity = numbers[0],
                                  .fixed_cost = numbers[1],
                                  .rate = numbers[2],
                                  .count = AILS_UNLIMITED,
                                  .depot = -1};
        ails_add_vehicle_type(builder, &type);
    } else {
        ails_builder_fail(builder, "expected \"depot NAME X Y\", \"customer NAME X Y DEMAND\" or "
                                   "\"vehicle NAME CAPACITY FIXED-COST RATE\"");
    }
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    char *rest = source->text + strlen(heading);
    for (long line = 2; rest && ails_builder_ok(builder); line++) {
        ails_set_origin(builder, source->file, line);
        read_line(builder, strsep(&rest, "\n"));
    }
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .sample = sample,
};

static const ails_component component = {
    .size = sizeof component,
    .name = "stop-list",
    .help = "Reads a line for each depot, customer and vehicle type.",
    .format = &format,
};

AILS_PLUGIN(&component);
