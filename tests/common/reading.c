/* What the formats share: lines, rows of numbers, and the vehicles of a plan. */
#include "../../plugins/common/reading/row-queue.h"
#include "../../plugins/common/writing/plan-view.h"
#include "../support/tap.h"

#include <stdlib.h>
#include <string.h>

static const ails_read_options no_options = {.size = sizeof no_options};

static reader open_text(char *text)
{
    return open_rows(&(ails_source){"in", text, strlen(text), &no_options}, ails_builder_new());
}

static bool fails_with(reader *input, const char *message)
{
    ails_error error = {""};
    ails_instance_free(ails_build(input->builder, &error));
    return strncmp(error.message, message, strlen(message)) == 0;
}

static void test_rows(void)
{
    char text[] = "A title\n\n1\xc2\xa0"
                  "2,5 # a comment\n// another\n-; inf; 1,250\n7";
    int widths[2];
    measure_first_rows(whole_span(text), widths);
    tap_ok(widths[0] == 2 && widths[1] == 3,
           "the first rows are measured below titles and comments");
    reader input = open_text(text);
    row_queue queue;
    const row *first = queue_rows(&input, (cursor){input.text}, "rows", &queue)
                           ? take(&input, &queue, 2, 0, "any")
                           : NULL;
    tap_ok(first && first[0].line == 3 && first[1].line == 5, "rows know their lines");
    tap_ok(first && first[0].values[1] == 2.5 && first[1].values[2] == 1.25,
           "one decimal comma settles the others");
    tap_ok(first && isnan(first[1].values[0]) && first[1].values[1] == INFINITY,
           "- is blank, and inf no limit");
    tap_ok(!check_end(&input, &queue) && !take(&input, &queue, 2, 0, "more") &&
               fails_with(&input, "in:6: there are more rows"),
           "the first fault is kept, with its file and line");
}

static void test_short_numbers(void)
{
    char text[] = "0 007 0.3 4.35 1.200 12. 999999999999999 1234567.8901234 9007199254740993 1e3";
    const double expected[] = {
        0, 7, 0.3, 4.35, 1.2, 12, 999999999999999.0, 1234567.8901234, 9007199254740993.0, 1e3};
    reader input = open_text(text);
    rows all;
    bool same = read_rows(&input, (cursor){input.text}, "rows", &all) && all.value_count == 10;
    for (size_t i = 0; same && i < all.value_count; i++)
        same = all.values[i] == expected[i];
    tap_ok(same, "numbers are read to the last bit");
    ails_builder_free(input.builder);

    char commas[] = "2,5 1.200";
    input = open_text(commas);
    read_rows(&input, (cursor){input.text}, "rows", &all);
    tap_ok(fails_with(&input, "in:1: rows: \"1.200\" is ambiguous"),
           "but a point among decimal commas is refused");
}

static void test_ids(void)
{
    char text[] = "8 1 1 5\n7 0 0 0\n8 2 2 5\n";
    reader input = open_text(text);
    rows all;
    read_rows(&input, (cursor){input.text}, "rows", &all);
    const row **nodes = add_numbered_nodes(&input, all.at, 2);
    tap_ok(nodes && nodes[0]->line == 2 && ails_place_at(input.draft, 0)->depot &&
               strcmp(ails_place_at(input.draft, 1)->label, "8") == 0,
           "rows are sorted by id, and the lowest is the depot");
    tap_ok(!index_rows(&input, all.at, 3, 7, 3, "node") &&
               fails_with(&input, "in:3: node 8 is given twice, first on line 1"),
           "a repeated id names both lines");
}

/* Visits 0, 5 and 9; the vehicles are a van, a truck and a van. */
static ails_builder *named_fleet(void)
{
    ails_builder *builder = ails_builder_new();
    ails_set_position(builder, ails_add_depot(builder, NULL), 0, 0);
    for (int visit = 5; visit <= 9; visit += 4) {
        int place = ails_add_customer(builder, NULL, 1);
        ails_set_position(builder, place, visit, 0);
        ails_describe_place(builder, place, NULL, visit);
        ails_add_vehicle_type(builder,
                              &(ails_vehicle_spec){sizeof(ails_vehicle_spec), .capacity = visit});
    }
    ails_add_vehicle(builder, 0, "AB 1");
    ails_add_vehicle(builder, 1, "CD 2");
    ails_add_vehicle(builder, 0, "EF 3");
    return builder;
}

static bool writes(const ails_instance *instance, const ails_plan *plan, const char *format,
                   const char *part)
{
    const double figures[4] = {0};
    ails_result result = {.plan = plan,
                          .route_load = figures,
                          .route_distance = figures,
                          .route_cost = figures,
                          .vehicles = (int[]){2, 1},
                          .cost_model = "none"};
    char text[8192] = "";
    FILE *stream = fmemopen(text, sizeof text - 1, "w");
    bool written = stream && ails_write(stream, format, NULL, instance, &result, NULL);
    return stream && fclose(stream) == 0 && written && strstr(text, part);
}

static void test_vehicles(void)
{
    ails_instance *instance = ails_build(named_fleet(), NULL);
    tap_ok(instance->types[0]->count == 2 && instance->types[1]->count == 1,
           "single vehicles count for their types");
    tap_ok(node_of_visit(instance, 9) == 1 && node_of_visit(instance, 0) == 2 &&
               node_of_visit(instance, 1) == -1 && node_of_visit(instance, NAN) == -1,
           "visits with gaps lead to their nodes");
    ails_plan *plan = ails_plan_new();
    for (int route = 0; route < 4; route++)
        ails_plan_add_route(plan, route == 3, &(int){route % 2}, 1);
    int *vehicles = assign_vehicles(instance, &(ails_result){.plan = plan});
    tap_ok(memcmp(vehicles, (int[]){0, 2, 3, 1}, 4 * sizeof(int)) == 0 &&
               !vehicle_name(instance, 3),
           "routes take the vehicles of their types in order, and a surplus one follows the list");
    tap_ok(writes(instance, plan, "route-sheet", ",EF 3\n2,1,1,") &&
               writes(instance, plan, "json", "\"vehicle\": \"CD 2\""),
           "their names reach the route sheet and JSON");
    free(vehicles);
    ails_plan_free(plan);
    ails_instance_free(instance);

    reader input = {.builder = named_fleet()};
    ails_describe_place(input.builder, 2, NULL, 5);
    tap_ok(fails_with(&input, "the visit number of 3 is not above that of 2"), "visits must rise");
    input.builder = named_fleet();
    ails_add_vehicle(input.builder, 2, NULL);
    tap_ok(fails_with(&input, "a single vehicle needs a type"), "a vehicle needs a type");
}

int main(void)
{
    test_rows();
    test_short_numbers();
    test_ids();
    test_vehicles();
    return tap_done();
}
