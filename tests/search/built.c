/* Cases of 50 to 200 stops whose optimum is known by construction. Several need far more reloads
 * than the supplier guesses, since it sees only the demand, and the volume is what fills a trip. */
#include "../support/built.h"
#include "../support/tap.h"

#include <string.h>

/* Scatters points evenly around the depot. */
static const double GOLDEN_TURN = 0.381966;

static double distance_of(int site)
{
    return 10 + site * 37 % 61 + 0.001 * site;
}

static void allow_reloads(built *b, double most)
{
    double at_home[BUILT_PLACES] = {1};
    ails_add_data(b->builder, "vehicles_reload_depot", AILS_PER_TYPE_NODE, 0, at_home);
    ails_add_data(b->builder, "vehicles_max_reloads", AILS_PER_TYPE, 1, &most);
}

/* The customers of a site fill one trip. No trip can cost less than its volume's share of the way
 * there and back. */
static built full_sites(int sites, int customers_each)
{
    built b = built_begin();
    double volume[BUILT_PLACES] = {0};
    for (int site = 0; site < sites; site++) {
        for (int i = 0; i < customers_each; i++)
            volume[built_add_customer(&b, distance_of(site), site * GOLDEN_TURN, 1)] = 1;
        b.optimum += 2 * distance_of(site);
    }
    built_add_fleet(&b, 1, 1000, 0);
    ails_add_data(b.builder, "volume", AILS_PER_NODE, 1, volume);
    ails_add_data(b.builder, "vehicles_volume", AILS_PER_TYPE, 1, (double[]){customers_each});
    return b;
}

static built one_van(int sites, int customers_each)
{
    built b = full_sites(sites, customers_each);
    allow_reloads(&b, INFINITY);
    built_end(&b);
    return b;
}

/* A second truck never pays, and nobody may use the other depots. */
static built spare_depots(int stops)
{
    built b = built_begin();
    for (int i = 0; i < stops; i++) {
        built_add_customer(&b, distance_of(i), i * GOLDEN_TURN, 10);
        b.optimum += 2 * distance_of(i);
    }
    for (int i = 1; i <= 5; i++)
        built_add_depot(&b, 4 * i, 0);
    built_add_fleet(&b, AILS_UNLIMITED, 10, 1000);
    b.optimum += 1000;
    allow_reloads(&b, INFINITY);
    built_end(&b);
    return b;
}

/* Each stop takes a trip, and two in three pay for it. */
static built prizes(int stops)
{
    built b = full_sites(stops, 1);
    double prize[BUILT_PLACES] = {0};
    b.optimum = 0;
    for (int i = 0; i < stops; i++) {
        prize[1 + i] = 2 * distance_of(i) + (i % 3 ? 15 : -15);
        b.optimum += fmin(prize[1 + i], 2 * distance_of(i));
    }
    ails_add_data(b.builder, "prize", AILS_PER_NODE, 1, prize);
    allow_reloads(&b, INFINITY);
    built_end(&b);
    return b;
}

/* There are only so many trips, and they go to the nearest stops. */
static built too_few_trips(int stops, int trips)
{
    built b = full_sites(stops, 1);
    b.optimum = 0;
    for (int i = 0; i < stops; i++) {
        int nearer = 0;
        for (int other = 0; other < stops; other++)
            nearer += distance_of(other) < distance_of(i);
        b.optimum += nearer < trips ? 2 * distance_of(i) : 0;
    }
    b.drop = true;
    allow_reloads(&b, trips - 1);
    built_end(&b);
    return b;
}

/* Along each of five roads out of the depot, shipments overlap in twos, and the windows allow a van
 * only one road. It must drive to the end and back, and is paid for that and the service. */
static built shipments_on_roads(int shipments_each)
{
    built b = built_begin();
    double end[BUILT_PLACES] = {0}, amount[BUILT_PLACES] = {0}, service[BUILT_PLACES] = {0};
    double window[BUILT_PLACES][2] = {{0, INFINITY}};
    int stops = 2 * shipments_each;
    for (int road = 0; road < 5; road++) {
        for (int stop = 0; stop < stops; stop++) {
            double distance = 200 + 3 * stop;
            int place = built_add_customer(&b, distance, road / 5.0, 0);
            bool pickup = stop % 4 < 2;
            end[place] = pickup ? place : 2 - place;
            amount[place] = pickup ? 5 : -5;
            service[place] = 1;
            window[place][1] = distance + stop + 10;
        }
        b.optimum += 50 + 2 * (200 + 3 * (stops - 1)) * 1.5 + 0.5 * stops;
    }
    built_add_fleet(&b, 8, 10, 50);
    ails_add_data(b.builder, "shipment_end", AILS_PER_NODE, 1, end);
    ails_add_data(b.builder, "shipment_demand", AILS_PER_NODE, 1, amount);
    ails_add_data(b.builder, "service_time", AILS_PER_NODE, 1, service);
    ails_add_data(b.builder, "time_window", AILS_PER_NODE, 2, (const double *)window);
    ails_add_data(b.builder, "vehicles_time_cost", AILS_PER_TYPE, 1, (double[]){0.5});
    built_end(&b);
    return b;
}

/* Each stop's goods come just as the van is back from the one before, and its soft window closes
 * just as the van can be there. So one order has no lateness. */
static built released_in_turn(int stops)
{
    built b = full_sites(stops, 1);
    double release[BUILT_PLACES] = {0}, fine[BUILT_PLACES] = {NAN}, time = 0;
    double window[BUILT_PLACES][2] = {{0, INFINITY}};
    for (int i = 0; i < stops; i++) {
        release[1 + i] = time;
        window[1 + i][1] = time + distance_of(i) + 1e-4;
        fine[1 + i] = 1;
        time += 2 * distance_of(i);
    }
    ails_add_data(b.builder, "release_time", AILS_PER_NODE, 1, release);
    ails_add_data(b.builder, "time_window", AILS_PER_NODE, 2, (const double *)window);
    ails_add_data(b.builder, "lateness_cost", AILS_PER_NODE, 1, fine);
    allow_reloads(&b, INFINITY);
    built_end(&b);
    return b;
}

static ails_result *solve(const built *b, int iterations, ails_options options)
{
    return trial_solve(b->instance, built_config(b, "default", iterations), options);
}

static void test_optimum(built b, const char *preset, const char *name, int iterations)
{
    ails_result *result =
        trial_solve(b.instance, built_config(&b, preset, iterations), (ails_options){.seed = 1});
    tap_near(built_verdict(&b, result), b.optimum, 0.01 * b.optimum,
             "%s is within 1%% of the optimum: %s", preset, name);
    ails_result_free(result);
    ails_instance_free(b.instance);
}

static void test_presets(built b, const char *name, int iterations, double gap)
{
    built_try_presets(&b, name, iterations, gap);
    ails_instance_free(b.instance);
}

static bool have_same_plan(const ails_result *a, const ails_result *b)
{
    return a->plan && b->plan && a->plan->route_count == 1 && b->plan->route_count == 1 &&
           a->plan->first[1] == b->plan->first[1] &&
           memcmp(a->plan->customers, b->plan->customers,
                  (size_t)a->plan->first[1] * sizeof(int)) == 0;
}

static void test_threads(const built *b, int threads)
{
    ails_options options = {.seed = 5, .threads = threads, .checked = threads == 1};
    ails_result *first = solve(b, 200, options), *second = solve(b, 200, options);
    tap_near(built_verdict(b, first), b->optimum, 1e-6, "%d threads get more reloads", threads);
    tap_equal(first->iterations, 200LL * threads, "  within the limit on iterations");
    tap_ok(have_same_plan(first, second), "  and the same seed gives the same plan");
    ails_result_free(first);
    ails_result_free(second);

    /* With a time limit, one thread's need stops the others. */
    ails_config *config = built_config(b, "default", 200);
    trial_set(config, "stop.time-limit=3600");
    first = trial_solve(b->instance, config, options);
    tap_near(built_verdict(b, first), b->optimum, 1e-6, "  also under a time limit");
    ails_result_free(first);
}

/* The plan has the first so many stops, with or without a reload after each. */
static void test_initial(const built *b, int stops, bool reloading)
{
    int nodes[2 * BUILT_PLACES], count = 0;
    for (int i = 0; i < stops; i++) {
        if (reloading && i > 0)
            nodes[count++] = b->instance->customer_count;
        nodes[count++] = i;
    }
    ails_plan *plan = ails_plan_new();
    if (!plan || !ails_plan_add_route(plan, 0, nodes, count))
        tap_bail("out of memory");
    ails_result *result = solve(b, 100, (ails_options){.initial = plan});
    tap_near(built_verdict(b, result), b->optimum, 1e-6, "it goes on from %d stops %s reloads",
             stops, reloading ? "with" : "without");
    ails_result_free(result);
    ails_plan_free(plan);
}

int main(void)
{
    test_optimum(one_van(200, 1), "default", "200 trips", 100);
    test_optimum(one_van(40, 3), "default", "40 sites of three stops", 5000);
    test_optimum(spare_depots(120), "default", "depots that nobody uses", 1000);
    test_optimum(prizes(150), "default", "prizes for trips", 3000);
    test_optimum(too_few_trips(80, 50), "sisr", "too few trips", 5000);
    test_optimum(shipments_on_roads(16), "default", "shipments with windows and wages", 3000);
    test_optimum(released_in_turn(50), "default", "releases with soft windows", 5000);

    test_presets(one_van(66, 1), "66 trips", 10, 0);
    test_presets(spare_depots(50), "depots that nobody uses", 30, 0);
    test_presets(prizes(60), "prizes for trips", 20, 0.1);
    test_presets(shipments_on_roads(6), "shipments", 50, 0.03);

    built b = one_van(70, 1);
    test_threads(&b, 1);
    test_threads(&b, 3);
    test_initial(&b, 70, true);
    test_initial(&b, 70, false);
    test_initial(&b, 30, true);
    ails_instance_free(b.instance);
    return tap_done();
}
