/* The time-dependent instances of Dabia, Ropke, van Woensel and de Kok (2013), in the JSON of
 * Lera-Romero, Miranda Bront and Soulignac (2020). Each leg belongs to a cluster, which has a speed
 * for each zone of the day. A route costs its duration. */
#include "../common/reading/reader.h"

#include <ails/plugin.h>
#include <jansson.h>
#include <string.h>

/* The file's last node is where routes end. It is the first node again, and becomes no place. */
typedef struct document {
    reader *input;
    const json_t *root;
    size_t nodes, places;
} document;

static ails_match recognize(const ails_source *source)
{
    bool object = source->text[strspn(source->text, " \t\r\n")] == '{';
    return object && strstr(source->text, "\"speed_zones\"") ? AILS_SURE_MATCH : AILS_NO_MATCH;
}

/* The line of a member, for messages. */
static long line_of(const document *file, const char *key)
{
    ails_error quoted;
    ails_error_set(&quoted, NULL, 0, "\"%s\"", key);
    const char *begin = file->input->text.begin, *at = strstr(begin, quoted.message);
    long line = at != NULL;
    for (; at && at > begin; at--)
        line += at[-1] == '\n';
    return line;
}

static bool copy_numbers(const json_t *list, size_t count, double *numbers)
{
    bool sound = json_array_size(list) == count;
    for (size_t i = 0; sound && i < count; i++) {
        numbers[i] = json_number_value(json_array_get(list, i));
        sound = json_is_number(json_array_get(list, i));
    }
    return sound;
}

/* A member that is a table of numbers, or with 0 rows one list of them. NULL after a fault. */
static double *read_table(const document *file, const char *key, size_t rows, size_t columns)
{
    const json_t *table = json_object_get(file->root, key);
    bool sound = columns > 0 && json_array_size(table) == (rows ? rows : columns);
    for (size_t row = 0; sound && row < rows; row++)
        sound = json_array_size(json_array_get(table, row)) == columns;
    double *numbers =
        sound ? scratch(file->input, (rows ? rows : 1) * columns, sizeof *numbers) : NULL;
    sound = numbers && (rows > 0 || copy_numbers(table, columns, numbers));
    for (size_t row = 0; sound && row < rows; row++)
        sound = copy_numbers(json_array_get(table, row), columns, numbers + row * columns);
    if (sound)
        return numbers;
    fail_at(file->input, line_of(file, key), "\"%s\" needs %s of %zu numbers", key,
            rows ? "rows" : "a list", columns);
    return NULL;
}

/* NAN if the member is no number. */
static double number_of(const document *file, const char *key)
{
    const json_t *value = json_object_get(file->root, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

static bool add_member(const document *file, const char *key, const char *name,
                       ails_data_shape shape, size_t columns, const double *values)
{
    return values &&
           add_data(file->input, line_of(file, key), name, key, shape, (int)columns, values);
}

/* A matrix by place, in which the way to the depot is that to the last node. */
static double *read_matrix(const document *file, const char *key)
{
    double *matrix = read_table(file, key, file->nodes, file->nodes);
    for (size_t from = 0; matrix && from < file->places; from++) {
        double *row = matrix + from * file->nodes;
        row[0] = from > 0 ? row[file->places] : 0;
        row[from] = 0;
        memmove(matrix + from * file->places, row, file->places * sizeof *row);
    }
    return matrix;
}

static bool add_places(const document *file)
{
    if (file->nodes < 2 || number_of(file, "start_depot") != 0 ||
        number_of(file, "end_depot") != (double)file->places)
        return fail_at(
            file->input, line_of(file, "start_depot"),
            "\"start_depot\" must be the first of the \"demands\", and \"end_depot\" the last");
    const double *demands = read_table(file, "demands", 0, file->nodes);
    long line = line_of(file, "demands");
    for (size_t place = 0; demands && place < file->places; place++)
        if (!add_node(file->input, line, (int)place, NULL, demands[place], place == 0))
            return false;
    return demands != NULL;
}

static bool add_fleet(const document *file)
{
    ails_vehicle_spec spec = {.capacity = number_of(file, "capacity"), .depot = -1};
    long line = line_of(file, "vehicle_count");
    return to_vehicle_count(file->input, line, number_of(file, "vehicle_count"), &spec.count) &&
           add_type(file->input, line_of(file, "capacity"), spec);
}

static bool add_times(const document *file)
{
    const double *windows = read_table(file, "time_windows", file->nodes, 2);
    if (windows &&
        (windows[0] != windows[2 * file->places] || windows[1] != windows[2 * file->places + 1]))
        return fail_at(file->input, line_of(file, "time_windows"),
                       "the start and the end must have the same window");
    return add_member(file, "time_windows", "time_window", AILS_PER_NODE, 2, windows) &&
           add_member(file, "service_times", "service_time", AILS_PER_NODE, 1,
                      read_table(file, "service_times", 0, file->nodes)) &&
           add_data(file->input, 0, "vehicles_time_cost", "the cost of a route's duration",
                    AILS_WHOLE, 1, &(double){1});
}

static bool add_traffic(const document *file)
{
    size_t zones = json_array_size(json_object_get(file->root, "speed_zones"));
    size_t clusters = json_array_size(json_object_get(file->root, "cluster_speeds"));
    double *begins = read_table(file, "speed_zones", zones, 2);
    for (size_t zone = 0; begins && zone < zones; zone++)
        begins[zone] = begins[2 * zone];
    return add_member(file, "speed_zones", "traffic_period", AILS_WHOLE, zones, begins) &&
           add_member(file, "cluster_speeds", "traffic_speed", AILS_WHOLE, clusters * zones,
                      read_table(file, "cluster_speeds", clusters, zones)) &&
           add_member(file, "clusters", "road_class", AILS_PER_NODE_PAIR, 0,
                      read_matrix(file, "clusters"));
}

static void read_document(const document *file)
{
    const char *name = json_string_value(json_object_get(file->root, "instance_name"));
    if (name)
        ails_set_name(file->input->builder, name);
    const double *distances =
        add_places(file) && add_fleet(file) ? read_matrix(file, "distances") : NULL;
    if (!distances)
        return;
    ails_set_matrix(at_line(file->input, line_of(file, "distances")), distances);
    if (add_times(file) && add_traffic(file))
        add_speed(file->input);
}

static void read_instance(const ails_source *source, ails_builder *builder)
{
    reader input = open_reader(source, builder);
    json_error_t fault;
    json_t *root = json_loadb(source->text, source->length, JSON_DECODE_INT_AS_REAL, &fault);
    size_t nodes = json_array_size(json_object_get(root, "demands"));
    if (root)
        read_document(&(document){&input, root, nodes, nodes - 1});
    else
        fail_at(&input, fault.line, "this is not valid JSON: %s", fault.text);
    json_decref(root);
}

static const ails_format format = {
    .size = sizeof format,
    .recognize = recognize,
    .read = read_instance,
    .sample = "{\"start_depot\": 0, \"end_depot\": 3, \"vehicle_count\": 2, \"capacity\": 200,\n"
              " \"demands\": [0, 60, 150, 0], \"service_times\": [0, 5, 5, 0],\n"
              " \"time_windows\": [[0, 500], [10, 90], [0, 200], [0, 500]],\n"
              " \"distances\": [[0, 5, 10, 0], [5, 0, 5, 5], [10, 5, 0, 10], [0, 5, 10, 0]],\n"
              " \"clusters\": [[0, 0, 1, 0], [0, 0, 0, 0], [1, 0, 0, 1], [0, 0, 1, 0]],\n"
              " \"speed_zones\": [[0, 100], [100, 500]], \"cluster_speeds\": [[1, 0.5], [2, 1]]}\n",
};

static const ails_component component = {
    .size = sizeof component,
    .name = "dabia",
    .help = "Reads the time-dependent instances of Dabia and others, in JSON.",
    .format = &format,
};

AILS_PLUGIN(&component);
