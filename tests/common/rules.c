/* What the constraints share: amounts from named data, lines of text, and shortest ways. */
#include "../../plugins/common/rules/rules.h"
#include "../../plugins/common/rules/shortest-way.h"
#include "../support/tap.h"
#include "../support/trial.h"

#include <string.h>

enum {
    PLACES = 4,
    DEPOT = 3
};

/* A one-way ring from the depot through the customers, and one long direct road. */
static ails_instance *build_ring(void)
{
    const double none = INFINITY;
    const double roads[PLACES][PLACES] = {
        {0, 2, none, none}, {none, 0, 3, none}, {none, none, 0, 4}, {1, none, 50, 0}};
    ails_builder *builder = ails_builder_new();
    for (int customer = 0; customer < DEPOT; customer++)
        ails_add_customer(builder, NULL, 1);
    ails_add_depot(builder, NULL);
    ails_add_vehicle_type(builder, &(ails_vehicle_spec){.size = sizeof(ails_vehicle_spec),
                                                        .capacity = 9,
                                                        .rate = 1,
                                                        .count = 1,
                                                        .depot = DEPOT});
    ails_set_matrix(builder, roads[0]);
    ails_add_data(builder, "service_time", AILS_WHOLE, 1, (double[]){5});
    ails_add_data(builder, "vehicles_max_stops", AILS_PER_TYPE, 1, (double[]){NAN});
    ails_set_unit(builder, "demand", "t", 1000);
    ails_error error;
    ails_instance *instance = ails_build(builder, &error);
    if (!instance)
        tap_bail("%s", error.message);
    return instance;
}

static double leg(const void *state, int from, int to, double distance)
{
    (void)state, (void)from, (void)to;
    return distance;
}

static ails_step examine(void *context, ails_run *run)
{
    *(bool *)context = true;
    const double *service = read_amounts(run, "service_time", AILS_PER_NODE, 0);
    tap_ok(service[2] == 5 && service[DEPOT] == 0, "one amount holds for each customer, no depot");
    const double *stops = read_amounts(run, "vehicles_max_stops", AILS_PER_TYPE, INFINITY);
    tap_ok(!any_finite(stops, 1), "a blank amount is absent");

    ways roads;
    ways_start(&roads, run, leg);
    tap_near(shortest_way(&roads, NULL, 0, DEPOT, 2), 6, 0, "the way out passes other customers");
    tap_near(shortest_way(&roads, NULL, 0, 0, DEPOT), 9, 0, "and so does the way back");
    return AILS_CONTINUE;
}

int main(void)
{
    char text[12] = "";
    add_line(text, sizeof text, "first");
    add_line(text, sizeof text, "%s", "second line");
    add_line(text, sizeof text, "third");
    tap_ok(strcmp(text, "first\nsecon") == 0, "lines are added as far as there is room");
    tap_ok(beyond(10.5, 10, 1) == 0 && beyond(12, 10, 1) == 2,
           "a tolerance forgives, or not at all");

    ails_instance *ring = build_ring();
    tap_contains(ails_format_amount(ring, "demand", 1250).text, "1.25 t", "a load has its unit");
    bool examined = false;
    probe hook = {.run = examine, .context = &examined};
    ails_config *config = trial_config("ails", 1);
    trial_attach(config, &hook);
    trial_set(config, "search.stages=probe");
    ails_result *result = trial_solve(ring, config, (ails_options){0});
    tap_ok(examined, "the probe ran");
    tap_near(result->cost, 10, 0, "INFINITY in the builder's matrix is no road");
    ails_result_free(result);
    ails_instance_free(ring);
    return tap_done();
}
