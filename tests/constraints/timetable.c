/* Worked examples of time windows: the timetable, and a customer in reach only by way of another.
 */
#include "../support/tap.h"
#include "../support/trial.h"

enum {
    PLACES = 3,
    DEPOT = 2
};

/* The only feasible route is depot, 0, 1: the direct road to customer 1 is too slow. */
static ails_result *solve(bool open)
{
    static const double distances[] = {0, 1, 1, 1, 0, 1, 1, 1, 0};
    static const double durations[] = {0, 20, 10, 20, 0, 25, 10, 500, 0};
    static const double windows[] = {50, 60, 100, NAN, NAN, 400};
    static const double service[] = {5, 7, 3};
    ails_builder *builder = ails_builder_new();
    ails_add_customer(builder, NULL, 1);
    ails_add_customer(builder, NULL, 1);
    ails_add_depot(builder, NULL);
    ails_set_matrix(builder, distances);
    ails_vehicle_spec van = {
        .size = sizeof van, .capacity = 2, .rate = 1, .count = 2, .depot = DEPOT, .open = open};
    ails_add_vehicle_type(builder, &van);
    ails_add_data(builder, "duration", AILS_PER_NODE_PAIR, PLACES, durations);
    ails_add_data(builder, "time_window", AILS_PER_NODE, 2, windows);
    ails_add_data(builder, "service_time", AILS_PER_NODE, 1, service);
    ails_add_data(builder, "vehicles_max_duration", AILS_WHOLE, 1, (double[]){open ? 60 : 85});
    ails_error error;
    ails_instance *instance = ails_build(builder, &error);
    if (!instance)
        tap_bail("%s", error.message);
    ails_result *result = trial_solve(instance, trial_config("default", 50), (ails_options){0});
    ails_instance_free(instance);
    return result;
}

static void test(bool open)
{
    const char *name = open ? "open route" : "round trip";
    ails_result *result = solve(open);
    if (tap_equal(result->status, AILS_FEASIBLE, "%s: a shortcut serves the customer", name) &&
        tap_equal(result->column_count, 3, "%s: three columns", name)) {
        /* Starting at 47 meets the first window as it closes, and leaves the least waiting. */
        double end = open ? 107 : 132;
        const double expected[] = {47, 0, 50, 60, 0, 65, 85, 15, 107, end, 0, end};
        for (int i = 0; i < 12; i++)
            tap_near(result->stop_values[i], expected[i], 1e-9, "%s: %s of stop %d", name,
                     result->column_names[i % 3], i / 3);
    }
    ails_result_free(result);
}

int main(void)
{
    test(false);
    test(true);
    return tap_done();
}
