/* Building instances, their distances, and their way through a file. locale.sh runs it too. */
#include "../fuzz/fuzz.h"
#include "../support/tap.h"

#include <locale.h>

static ails_instance *read_string(const char *text)
{
    memory_file file = memory_file_new(text, strlen(text));
    ails_error error;
    ails_instance *instance = ails_read_instance(file.path, NULL, &error);
    close(file.descriptor);
    if (!instance)
        tap_bail("%s", error.message);
    return instance;
}

static void add_van(ails_builder *builder, int depot, bool open)
{
    ails_vehicle_spec van = {.size = sizeof van,
                             .capacity = 9.5,
                             .rate = 1.25,
                             .count = AILS_UNLIMITED,
                             .depot = depot,
                             .open = open};
    ails_add_vehicle_type(builder, &van);
}

/* Places are a depot, a customer, a depot and a customer; the distance from a to b is 10 a + b. */
static ails_instance *build_interleaved(void)
{
    ails_builder *builder = ails_builder_new();
    double matrix[16];
    for (int place = 0; place < 4; place++) {
        if (place % 2)
            ails_add_customer(builder, NULL, place + 0.5);
        else
            ails_add_depot(builder, NULL);
        for (int to = 0; to < 4; to++)
            matrix[4 * place + to] = 10 * place + to;
    }
    add_van(builder, 2, true);
    add_van(builder, -1, false);
    ails_set_matrix(builder, matrix);
    ails_add_data(builder, "speed", AILS_WHOLE, 1, (double[]){0.75});
    ails_add_data(builder, "time_window", AILS_PER_NODE, 2,
                  (double[]){0, 9, 1, NAN, 2, 9, 3, INFINITY});
    ails_add_data(builder, "vehicles_volume", AILS_PER_TYPE, 1, (double[]){4, 5});
    ails_add_data(builder, "vehicles_allowed_clients", AILS_PER_TYPE_NODE, 0,
                  (double[]){1, 0, 1, 1, 1, 1, 1, 0});
    ails_add_data(builder, "duration", AILS_PER_NODE_PAIR, 0, matrix);
    return ails_build(builder, NULL);
}

static void check_interleaved(const ails_instance *instance, const char *how)
{
    tap_ok(instance->node_count == 5 && ails_place_node(instance, 3) == 1 &&
               instance->demand[1] == 3.5 && strcmp(ails_node_label(instance, 3), "3") == 0,
           "%s: customers come first", how);
    tap_ok(ails_distance(instance, 0, 1) == 13 && ails_distance(instance, 3, 0) == 21 &&
               ails_distance(instance, 1, 1) == 0 && ails_distance(instance, 1, 4) == 0 &&
               !instance->symmetric,
           "%s: the matrix follows the nodes", how);
    const ails_vehicle_type *const *types = instance->types;
    tap_ok(types[0]->start == 3 && types[0]->end == 4 && types[1]->start == 2 &&
               types[1]->end == 2 && types[1]->count == AILS_UNLIMITED && types[1]->rate == 1.25,
           "%s: types keep their depots and ends", how);
    const double *window = ails_find_data(instance, "time_window")->values;
    const double *allowed = ails_find_data(instance, "vehicles_allowed_clients")->values;
    tap_ok(window[0] == 1 && isnan(window[1]) && isinf(window[3]) && window[6] == 2 &&
               allowed[0] == 0 && allowed[1] == 1 && allowed[5] == 1 && allowed[6] == 0 &&
               ails_find_data(instance, "duration")->values[5] == 31 &&
               ails_find_data(instance, "vehicles_volume")->values[1] == 5 &&
               ails_find_data(instance, "speed")->values[0] == 0.75,
           "%s: data of every shape follows", how);
}

static void test_round_trip(void)
{
    ails_instance *built = build_interleaved();
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    if (!built || !stream || !ails_write_instance(stream, built, NULL) || fclose(stream) != 0)
        tap_bail("cannot build and write the instance");
    ails_instance *read = read_string(text);
    check_interleaved(built, "built");
    check_interleaved(read, "read back");
    ails_instance_free(built);
    ails_instance_free(read);
    free(text);
}

/* Between nodes a < b, counted from 1, the distance is the number "ab". */
static void test_layouts(void)
{
    const char *const layouts[][2] = {
        {"FULL_MATRIX", "9999 12 13 14 12 9999 23 24 13 23 9999 34 14 24 34 9999"},
        {"UPPER_ROW", "12 13 14 23 24 34"},
        {"LOWER_ROW", "12 13 23 14 24 34"},
        {"UPPER_COL", "12 13 23 14 24 34"},
        {"LOWER_COL", "12 13 14 23 24 34"},
        {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
        {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
        {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"},
        {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"}};
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        char text[256];
        snprintf(text, sizeof text,
                 "DIMENSION: 4\nCAPACITY: 1\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s\n"
                 "DEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\nEOF",
                 layouts[i][0], layouts[i][1]);
        ails_instance *instance = read_string(text);
        bool right = instance->symmetric;
        for (int a = 0; a < 4; a++)
            for (int b = a; b < 4; b++)
                right &=
                    ails_distance(instance, ails_place_node(instance, a),
                                  ails_place_node(instance, b)) == (a == b ? 0 : 10 * a + b + 11);
        tap_ok(right, "%s", layouts[i][0]);
        ails_instance_free(instance);
    }
}

static void expect_distance(const char *metric, const char *one, const char *other, double expected)
{
    char text[256];
    snprintf(text, sizeof text,
             "CAPACITY: 1\nEDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n1 %s\n2 %s\n"
             "DEMAND_SECTION\n1 0\n2 1\nEOF",
             metric, one, other);
    ails_instance *instance = read_string(text);
    tap_near(ails_distance(instance, 0, 1), expected, 0.01, "%s", metric);
    ails_instance_free(instance);
}

static void test_metrics(void)
{
    expect_distance("EUC_2D", "0 0", "1.5 2", 3);
    expect_distance("CEIL_2D", "0 0", "1 1", 2);
    expect_distance("MAN_2D", "0 0", "-1.2 2.4", 4);
    expect_distance("ATT", "0 0", "30 40", 16);                /* the root of 250 is 15.8 */
    expect_distance("GEO", "-0.30 10", "1.00 10", 167);        /* 1.5 degrees of 111.32 km */
    expect_distance("GREAT_CIRCLE", "0 0", "77 90", 10007.56); /* a quarter of the way round */
}

static void test_without_matrix(void)
{
    ails_instance *instance = ails_generate(&(ails_generator){sizeof(ails_generator), 20000}, NULL);
    tap_ok(!instance->matrix && instance->planar, "a large instance has no matrix");
    tap_near(ails_distance(instance, 5, 9),
             hypot(instance->x[5] - instance->x[9], instance->y[5] - instance->y[9]), 1e-9,
             "and its distances come from positions");
    ails_instance_free(instance);
}

static ails_builder *begin_sound(void)
{
    ails_builder *builder = ails_builder_new();
    ails_set_position(builder, ails_add_depot(builder, "yard"), 0, 0);
    ails_set_position(builder, ails_add_customer(builder, "inn", 1), 3, 4);
    add_van(builder, 0, false);
    return builder;
}

static void expect_fault(ails_builder *builder, const char *part)
{
    ails_error error = {0};
    ails_instance_free(ails_build(builder, &error));
    tap_contains(error.message, part, "the builder says: %s", part);
}

static void test_faults(void)
{
    expect_fault(NULL, "out of memory");
    expect_fault(ails_builder_new(), "there is no depot");
    ails_builder *builder = begin_sound();
    ails_add_customer(builder, "mill", -0.5);
    ails_add_customer(builder, "a later fault", NAN);
    expect_fault(builder, "the demand of customer mill is negative (-0.5)");
    builder = begin_sound();
    ails_add_customer(builder, "mill", 1);
    expect_fault(builder, "node mill has no position");
    builder = begin_sound();
    add_van(builder, 1, false);
    expect_fault(builder, "place 1, which is no depot");
    builder = begin_sound();
    ails_set_matrix(builder, (double[]){0, NAN, 1, 0});
    expect_fault(builder, "the distance from yard to inn");
    builder = begin_sound();
    ails_add_data(builder, "volume", AILS_PER_NODE, 1, (double[]){0, 1});
    ails_add_depot(builder, NULL);
    expect_fault(builder, "add every place before");
    builder = begin_sound();
    ails_set_name(builder, "Caf\xe9");
    expect_fault(builder, "not valid UTF-8");
}

static void count_column(void *context, const ails_column *column)
{
    *(int *)context += column->role != NULL;
}

static void test_inspection(void)
{
    static const char stops[] = "id,x,y,demand,mood\n0,0,0,0,\n1,3,4,6,ok\n",
                      fleet[] = "capacity\n9\n";
    memory_file files[] = {memory_file_new(stops, strlen(stops)),
                           memory_file_new(fleet, strlen(fleet))};
    int roles = 0;
    ails_read_options options = {
        .size = sizeof options, .fleet = files[1].path, .context = &roles, .column = count_column};
    char report[4096] = "";
    FILE *stream = fmemopen(report, sizeof report - 1, "w");
    bool accepted = stream && ails_inspect(stream, files[0].path, &options, false, NULL);
    if (stream)
        fclose(stream);
    tap_ok(accepted && strstr(report, "passed over") && strstr(report, "6 delivered"),
           "ails_inspect reports without a configuration");
    tap_ok(roles == 5, "and the caller hears of each column");
    close(files[0].descriptor);
    close(files[1].descriptor);
}

int main(void)
{
    setlocale(LC_ALL, "");
    tap_note("one half is %.1f", 0.5);
    test_round_trip();
    test_layouts();
    test_metrics();
    test_without_matrix();
    test_faults();
    test_inspection();
    return tap_done();
}
