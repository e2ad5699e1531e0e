#include "specimen.h"

#include <ails/solve.h>
#include <string.h>

const specimen specimens[] = {
    {"one customer", 1},
    {"two customers", 2},
    {"four customers", 4},
    {"all in one place", 6, .one_place = true},
    {"a mixed fleet", 12, .every_cost_model = true},
    {"asymmetric", 12, .asymmetric = true},
    {"a tight fleet", 14, .tight = true},
    {"two depots and open routes", 14, .depots = true},
    {"a limit on stops", 14, .short_routes = true},
    {"time windows", 14, .windows = true},
    {"a cost for the load on each leg", 14, .surcharged = true},
    {"own roads and end depots", 10, .depots = true, .own_ways = true},
    {"customers with prizes", 14, .prizes = true},
    {"several trips", 14, .trips = true},
    {"shipments", 10, .shipments = true},
    {"chargers and groups", 12, .chargers = true, .groups = true},
    {"forty customers", 40},
    {0},
};

const specimen mixed_specimen = {"prizes, shipments and trips", 30, .all_prizes = true,
                                 .trips = true, .shipments = true};

enum {
    MAX_PLACES = 42,
    TYPES = 3,
    MAX_CLAIMS = 32
};

typedef struct layout {
    ails_data_shape shape;
    int columns;
    bool flags; /* its values are 0 and 1 */
} layout;

typedef struct draft {
    const specimen *kind;
    ails_builder *builder;
    ails_run random; /* only its generator is used */
    int depots, places;
} draft;

static double draw(draft *work, int low, int high)
{
    return low + ails_random_below(&work->random, high - low + 1);
}

/* Of the first six customers, each odd one has goods for the next. */
static int shipment_at(const draft *work, int place)
{
    int customer = place - work->depots;
    if (!work->kind->shipments || customer < 0 || customer >= 6)
        return 0;
    return customer % 2 ? -customer : customer + 1;
}

/* Returns the total demand. */
static double add_places(draft *work)
{
    double total = 0;
    for (int place = 0; place < work->places; place++) {
        double demand = place < work->depots || shipment_at(work, place) ? 0 : draw(work, 1, 10);
        total += demand;
        if (place < work->depots)
            ails_add_depot(work->builder, NULL);
        else
            ails_add_customer(work->builder, NULL, demand);
        int side = work->kind->one_place ? 0 : 60;
        double x = draw(work, 0, side), y = draw(work, 0, side);
        if (!work->kind->asymmetric)
            ails_set_position(work->builder, place, x, y);
    }
    if (work->kind->globe)
        ails_set_metric(work->builder, AILS_GREAT_CIRCLE);
    if (work->kind->asymmetric) {
        double distances[MAX_PLACES * MAX_PLACES];
        for (int entry = 0; entry < work->places * work->places; entry++)
            distances[entry] = draw(work, 5, 60);
        ails_set_matrix(work->builder, distances);
    }
    return total;
}

static void add_fleet(draft *work, double demand)
{
    /* The types hold 2, 3 and 4 shares, so one vehicle of each holds 9. */
    int count = work->kind->tight || work->kind->trips ? 1 : 2 + work->kind->customers / 20;
    double room = work->kind->trips ? 0.5 : 1.6;
    double share = work->kind->tight ? demand * 1.04 / 9 : fmax(3, demand * room / (9 * count));
    for (int type = 0; type < TYPES; type++)
        ails_add_vehicle_type(work->builder,
                              &(ails_vehicle_spec){.size = sizeof(ails_vehicle_spec),
                                                   .capacity = ceil(share * (2 + type)),
                                                   .fixed_cost = 20 + 15 * type,
                                                   .rate = 1 + 0.25 * type,
                                                   .count = count,
                                                   .depot = type % work->depots,
                                                   .open = work->kind->depots && type == 1});
    if (work->kind->short_routes)
        ails_add_data(work->builder, "vehicles_max_stops", AILS_PER_TYPE, 1,
                      (const double[TYPES]){3, 3, 4});
    if (work->kind->surcharged)
        ails_add_data(work->builder, "vehicles_full_rate", AILS_PER_TYPE, 1,
                      (const double[TYPES]){2, 2, 3});
}

/* Plausible values: amounts at customers or depots, windows, limits on vehicles, permissions and
 * times. */
static double invent(draft *work, const char *name, layout form, int row, int column)
{
    bool depot = row < work->depots;
    if (form.shape == AILS_PER_NODE && strncmp(name, "depot_", strlen("depot_")) == 0)
        return depot ? 11.0 * work->places / work->depots : NAN;
    if (form.shape == AILS_PER_NODE && form.columns == 1)
        return depot ? 0 : draw(work, 0, form.flags ? 1 : 9);
    if (form.shape == AILS_PER_NODE)
        return depot ? 1000 * column : draw(work, 0, 100) + 150 * column;
    if (form.shape == AILS_PER_TYPE_NODE)
        return row == TYPES - 1 || draw(work, 0, 4) > 0;
    if (form.shape == AILS_PER_NODE_PAIR)
        return row == column ? 0 : draw(work, 5, 40);
    return 250 + 50 * row;
}

static void add_claim(draft *work, const char *name, layout form)
{
    bool by_type = form.shape == AILS_PER_TYPE || form.shape == AILS_PER_TYPE_NODE;
    int rows = form.shape == AILS_WHOLE ? 1 : by_type ? TYPES : work->places;
    int columns = form.columns ? form.columns : work->places;
    double values[MAX_PLACES * MAX_PLACES];
    for (int entry = 0; entry < rows * columns; entry++)
        values[entry] = invent(work, name, form, entry / columns, entry % columns);
    ails_add_data(work->builder, name, form.shape, columns, values);
}

/* The rules under which operators meet other plans than one trip a vehicle through everybody. */
static void add_day(draft *work)
{
    double values[TYPES * MAX_PLACES];
    if (work->kind->own_ways) {
        ails_set_end_depot(work->builder, 0, 1);
        ails_add_data(work->builder, "vehicles_profile", AILS_PER_TYPE, 1,
                      (const double[TYPES]){1, NAN, NAN});
        add_claim(work, "profile_distance_1", (layout){AILS_PER_NODE_PAIR, 0});
    }
    if (work->kind->prizes) {
        for (int place = 0; place < work->places; place++)
            values[place] = place % 4 ? draw(work, 1, 40) : 0;
        ails_add_data(work->builder, "prize", AILS_PER_NODE, 1, values);
    }
    if (work->kind->all_prizes) {
        for (int place = 0; place < work->places; place++)
            values[place] = place < work->depots ? 0 : draw(work, 50, 150);
        ails_add_data(work->builder, "prize", AILS_PER_NODE, 1, values);
    }
    if (work->kind->trips) {
        for (int entry = 0; entry < TYPES * work->places; entry++)
            values[entry] = entry % work->places < work->depots;
        ails_add_data(work->builder, "vehicles_reload_depot", AILS_PER_TYPE_NODE, 0, values);
    }
    if (work->kind->shipments) {
        for (int place = 0; place < work->places; place++)
            values[place] = shipment_at(work, place);
        ails_add_data(work->builder, "shipment_end", AILS_PER_NODE, 1, values);
        ails_add_data(work->builder, "shipment_demand", AILS_PER_NODE, 1, values);
    }
}

static void add_variants(draft *work)
{
    double values[MAX_PLACES];
    if (work->kind->chargers) {
        for (int place = 0; place < work->places; place++)
            values[place] = place < work->depots;
        ails_add_data(work->builder, "charging_station", AILS_PER_NODE, 1, values);
        ails_add_data(work->builder, "vehicles_battery_energy", AILS_PER_TYPE, 1,
                      (const double[TYPES]){90, NAN, 120});
    }
    if (work->kind->groups) {
        for (int place = 0; place < work->places; place++) {
            int customer = place - work->depots;
            values[place] = customer >= 0 && customer < 6 ? 1 + customer % 3 : 0;
        }
        ails_add_data(work->builder, "mutually_exclusive_group", AILS_PER_NODE, 1, values);
    }
}

/* `forms` has one for each claim, or NULL to leave that claim out. */
static ails_instance *build(const specimen *kind, uint64_t seed, const char *const *claims,
                            const layout *const *forms, ails_error *error)
{
    draft work = {kind, ails_builder_new(), {.random_state = seed}, kind->depots ? 2 : 1};
    work.places = work.depots + kind->customers;
    ails_set_name(work.builder, "specimen");
    add_fleet(&work, add_places(&work));
    add_day(&work);
    add_variants(&work);
    for (int claim = 0; claim < MAX_CLAIMS && ails_builder_ok(work.builder); claim++)
        if (forms[claim] && !ails_find_data(ails_builder_draft(work.builder), claims[claim]))
            add_claim(&work, claims[claim], *forms[claim]);
    if (kind->windows && ails_builder_ok(work.builder) &&
        !ails_find_data(ails_builder_draft(work.builder), "time_window"))
        add_claim(&work, "time_window", (layout){AILS_PER_NODE, 2});
    return ails_build(work.builder, error);
}

/* Frees the instance. Checking any plan starts the cost model and the constraints. */
static bool is_accepted(ails_instance *instance, const ails_config *config)
{
    ails_plan *empty = ails_plan_new();
    ails_result *result = instance && empty ? ails_check(instance, config, empty, NULL) : NULL;
    bool accepted = result != NULL;
    ails_result_free(result);
    ails_plan_free(empty);
    ails_instance_free(instance);
    return accepted;
}

static const layout layouts[] = {
    {AILS_PER_NODE, 1},      {AILS_PER_NODE, 2}, {AILS_PER_NODE, 3},      {AILS_WHOLE, 1},
    {AILS_PER_NODE_PAIR, 0}, {AILS_PER_TYPE, 1}, {AILS_PER_TYPE_NODE, 0}, {AILS_PER_NODE, 1, true}};

/* The readers begin the names of vehicles' data with "vehicles_". NULL for a family of names. */
static const layout *likeliest_layout(const char *claim)
{
    const layout *form = strchr(claim, '*') ? NULL : layouts;
    while (form && strncmp(claim, "vehicles_", strlen("vehicles_")) == 0 &&
           form->shape != AILS_PER_TYPE)
        form++;
    return form;
}

ails_instance *build_specimen(const specimen *kind, uint64_t seed, const char *const *claims,
                              const ails_config *config, ails_error *error)
{
    const layout *forms[MAX_CLAIMS] = {0};
    int count = 0;
    for (; claims && count < MAX_CLAIMS && claims[count]; count++)
        forms[count] = likeliest_layout(claims[count]);
    /* All at once first, since some data is accepted only together with other data. */
    if (count == 0 || is_accepted(build(kind, seed, claims, forms, NULL), config))
        return build(kind, seed, claims, forms, error);
    /* Then the first two, as amounts and their limits, and the others one by one. */
    for (int claim = 2; claim < count; claim++)
        forms[claim] = NULL;
    int settled = count > 2 && is_accepted(build(kind, seed, claims, forms, NULL), config) ? 2 : 0;
    if (settled == 0)
        forms[0] = forms[1] = NULL;
    const layout *end = layouts + sizeof layouts / sizeof *layouts;
    for (int claim = settled; claim < count; claim++) {
        const layout *next = likeliest_layout(claims[claim]);
        do
            forms[claim] = next && next < end ? next++ : NULL;
        while (forms[claim] && !is_accepted(build(kind, seed, claims, forms, NULL), config));
    }
    return build(kind, seed, claims, forms, error);
}
