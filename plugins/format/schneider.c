/* The electric instances of Schneider, Stenger and Goeke: a row for each depot, station and
 * customer, and then a line for each figure of the vehicle, such as "Q capacity /79.69/". */
#include "../common/reading/rows.h"

#include <string.h>

/* The numbers of a row, after its name and its kind. */
enum {
    X,
    Y,
    DEMAND,
    OPENS,
    CLOSES,
    SERVICE,
    COLUMNS
};

/* The figures of the vehicle, in the order of their letters. */
static const char LETTERS[] = "QCrgv";
enum {
    BATTERY,
    CAPACITY,
    CONSUMPTION,
    CHARGING_TIME,
    SPEED,
    FIGURES
};
static const char *const figure_names[] = {"Q, the battery,", "C, the load capacity,",
                                           "r, the consumption,", "g, the charging time,",
                                           "v, the speed,"};

typedef struct contents {
    reader *input;
    double *windows, *service, *station; /* by place */
    int count, depot;
    long first_line;
    double figures[FIGURES];
    long lines[FIGURES]; /* 0 for one that is missing */
} contents;

static ails_match recognize(const ails_source *source)
{
    cursor at = {source_text(source)};
    span line, word;
    return next_line(&at, &line) && next_word(&line, &word) &&
                   is_listed("stringid", to_plain_name(word).text)
               ? AILS_SURE_MATCH
               : AILS_NO_MATCH;
}

static bool read_place(contents *file, span line, long number)
{
    reader *input = file->input;
    span name, kind;
    rows numbers;
    if (!next_word(&line, &name) || !next_word(&line, &kind) || span_length(kind) != 1 ||
        !strchr("dfc", *kind.begin))
        return fail_at(input, number,
                       "a row has a name, and then d for the depot, f for a station or c for a "
                       "customer");
    if (!read_rows(input, (cursor){line, number - 1}, "the row", &numbers) ||
        !check_width(input, numbers.count ? numbers.at : &(row){.line = number}, COLUMNS,
                     "x, y, demand, ready, due, service"))
        return false;
    const double *values = numbers.values;
    if (*kind.begin == 'd' && file->depot >= 0)
        return fail_at(input, number, "this is a second depot; the format has one");
    char label[NAME_ROOM];
    snprintf(label, sizeof label, "%.*s", SHOWN(name));
    size_t place = (size_t)file->count++;
    file->depot = *kind.begin == 'd' ? (int)place : file->depot;
    file->first_line = place ? file->first_line : number;
    file->windows[2 * place] = values[OPENS];
    file->windows[2 * place + 1] = values[CLOSES];
    file->service[place] = values[SERVICE];
    file->station[place] = *kind.begin == 'f';
    if (!check_window(input, number, values[OPENS], values[CLOSES]) ||
        !add_node(input, number, 0, label, values[DEMAND], *kind.begin != 'c'))
        return false;
    ails_set_position(input->builder, (int)place, values[X], values[Y]);
    return true;
}

static bool read_figure(contents *file, span line, long number)
{
    reader *input = file->input;
    const char *letter = strchr(LETTERS, *line.begin), *slash = line.end - 1;
    while (slash > line.begin && slash[-1] != '/')
        slash--;
    if (!letter || slash == line.begin || is_letter(line.begin[1]))
        return fail_at(input, number, "expected Q, C, r, g or v, and a number between slashes");
    int which = (int)(letter - LETTERS);
    double *value = &file->figures[which];
    if (file->lines[which])
        return fail_at(input, number, "%s is given twice", figure_names[which]);
    file->lines[which] = number;
    bool read =
        read_number(trim((span){slash, line.end - 1}), input->marks, value) == AILS_NUMBER_READ;
    return (read && (*value > 0 || (*value == 0 && which == CHARGING_TIME))) ||
           fail_at(input, number, "%s must be a number above 0", figure_names[which]);
}

static bool add_figure(const contents *file, int which, const char *name, double value)
{
    return add_data(file->input, file->lines[which], name, figure_names[which], AILS_WHOLE, 1,
                    &value);
}

static bool add_rules(const contents *file, long last_line)
{
    reader *input = file->input;
    const double *figures = file->figures;
    for (int which = 0; which < FIGURES; which++)
        if (!file->lines[which])
            return fail_at(input, last_line, "the file ends early: %s is missing",
                           figure_names[which]);
    if (file->depot < 0)
        return fail_at(input, 0, "no row is of kind d, the depot");
    input->speed = figures[SPEED] == 1 ? 0 : figures[SPEED];
    long line = file->first_line;
    return add_type(input, file->lines[CAPACITY],
                    (ails_vehicle_spec){sizeof(ails_vehicle_spec), .capacity = figures[CAPACITY],
                                        .rate = 1, .count = AILS_UNLIMITED,
                                        .depot = file->depot}) &&
           add_data(input, line, "time_window", "ReadyTime", AILS_PER_NODE, 2, file->windows) &&
           add_data(input, line, "service_time", "ServiceTime", AILS_PER_NODE, 1, file->service) &&
           add_data(input, line, "charging_station", "Type f", AILS_PER_NODE, 1, file->station) &&
           add_figure(file, BATTERY, "vehicles_battery_energy", figures[BATTERY]) &&
           add_figure(file, CONSUMPTION, "vehicles_energy_per_distance", figures[CONSUMPTION]) &&
           (figures[CHARGING_TIME] == 0 ||
            add_figure(file, CHARGING_TIME, "vehicles_charging_power", 1 / figures[CHARGING_TIME]));
}

static bool read_schneider(reader *input)
{
    size_t lines = 0;
    span line;
    for (cursor at = {input->text}; next_line(&at, &line);)
        lines++;
    contents file = {input, scratch(input, 2 * lines, sizeof(double)),
                     scratch(input, lines, sizeof(double)), scratch(input, lines, sizeof(double)),
                     .depot = -1};
    cursor at = {input->text};
    if (!file.windows || !file.service || !file.station || !next_line(&at, &line))
        return false;
    while (next_line(&at, &line))
        if (!(line.end[-1] == '/' ? read_figure : read_place)(&file, line, at.line))
            return false;
    return add_rules(&file, at.line);
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_rows(source, builder);
    if (read_schneider(&input))
        add_speed(&input);
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .sample = "StringID Type x y demand ReadyTime DueDate ServiceTime\n"
              "D0 d 0 0 0 0 500 0\n"
              "S1 f 30 0 0 0 500 0\n"
              "C1 c 50 0 60 10 90 5\n"
              "C2 c 6 8 150 0 200 5\n"
              "Q battery /70/\n"
              "C load capacity /200/\n"
              "r consumption /1/\n"
              "g charging time /0.5/\n"
              "v speed /1/\n",
};

static const ails_component component = {
    .size = sizeof component,
    .name = "schneider",
    .help = "Reads the instances with electric vehicles of Schneider, Stenger and Goeke.",
    .format = &format,
};

AILS_PLUGIN(&component);
