/* Seeded instances that look like a region's deliveries. It recognises no file: ails_generate
 * gives it the numbers of customers and types, and the seed, as text. */
#include <ails/format.h>
#include <errno.h>
#include <stdlib.h>

enum {
    SMALLEST_CAPACITY = 60,
    LARGEST_DEMAND = 40,
    MAX_TOWNS = 400
};

typedef struct town {
    double x, y, radius;
} town;

typedef struct generation {
    ails_run random; /* only its random numbers are used */
    ails_builder *builder;
    int customers, types;
    double side; /* of the square region */
    int *demand;
} generation;

static double between(generation *state, double low, double high)
{
    return low + (high - low) * ails_random_unit(&state->random);
}

/* Nearly normal, without the library functions whose last digit differs between machines. */
static double bell(generation *state)
{
    double sum = 0;
    for (int i = 0; i < 3; i++)
        sum += between(state, -1, 1);
    return sum;
}

static void add_customer(generation *state, int customer, const town *towns, int town_count)
{
    double x = between(state, 0, state->side);
    double y = between(state, 0, state->side);
    if (between(state, 0, 1) < 0.65) {
        /* The square favours the first towns, which are the widest. */
        double draw = between(state, 0, 1);
        const town *home = &towns[(int)(draw * draw * town_count)];
        x = home->x + home->radius * bell(state);
        y = home->y + home->radius * bell(state);
    }
    /* Many small orders and a few large ones. */
    double size = between(state, 0, 1);
    state->demand[customer] = 1 + (int)(LARGEST_DEMAND * size * (0.25 + 0.75 * size * size));
    int place = ails_add_customer(state->builder, NULL, state->demand[customer]);
    ails_set_position(state->builder, place, round(x * 10) / 10, round(y * 10) / 10);
}

static void add_places(generation *state)
{
    town towns[MAX_TOWNS];
    int town_count = (int)fmin(MAX_TOWNS, 2 + sqrt(state->customers) / 3);
    for (int i = 0; i < town_count; i++) {
        towns[i].x = state->side * between(state, 0.12, 0.88);
        towns[i].y = state->side * between(state, 0.12, 0.88);
        towns[i].radius = state->side * 0.1 / sqrt(2 + i + town_count / 4.0);
    }
    double x = round(state->side * between(state, 0.3, 0.7));
    double y = round(state->side * between(state, 0.3, 0.7));
    ails_set_position(state->builder, ails_add_depot(state->builder, NULL), x, y);
    for (int customer = 0; customer < state->customers; customer++)
        add_customer(state, customer, towns, town_count);
}

/* Deals the customers out to the types, and loads each type's share into one vehicle after another.
 * That loading is a solution, so a fleet of these counts is always enough. */
static int vehicles_needed(const generation *state, int type, double capacity)
{
    int count = 0;
    double room = 0;
    for (int customer = type; customer < state->customers; customer += state->types) {
        if (state->demand[customer] > room) {
            count++;
            room = capacity;
        }
        room -= state->demand[customer];
    }
    return count;
}

static void add_fleet(generation *state)
{
    /* Routes grow with the instance, from a handful of stops to a few dozen. */
    double growth = fmax(1, sqrt(sqrt(state->customers / 200.0)));
    for (int t = 0; t < state->types; t++) {
        double step = state->types > 1 ? (double)t / (state->types - 1) : 0.5;
        double size = 1 + step + 1.5 * step * step;
        double capacity = round(SMALLEST_CAPACITY * growth * size);
        double fixed_cost = round(state->side * 0.25 * (0.4 + 0.6 * size));
        int needed = vehicles_needed(state, t, capacity);
        ails_vehicle_spec spec = {.size = sizeof spec,
                                  .capacity = capacity,
                                  .fixed_cost = fixed_cost,
                                  .rate = round(100 * sqrt(size) * between(state, 1, 1.1)) / 100,
                                  .count = (int)fmax(1, ceil(needed * 1.1))};
        ails_add_vehicle_type(state->builder, &spec);
    }
}

static bool read_recipe(char *text, unsigned long long numbers[3])
{
    errno = 0;
    for (int i = 0; i < 3; i++) {
        const char *begin = text;
        numbers[i] = strtoull(begin, &text, 10);
        if (text == begin)
            return false;
    }
    return errno == 0 && numbers[0] <= AILS_MAX_CUSTOMERS && numbers[1] <= AILS_MAX_TYPES;
}

static void generate(const ails_source *source, ails_builder *builder)
{
    unsigned long long numbers[3];
    if (!read_recipe(source->text, numbers)) {
        ails_builder_fail(builder, "an instance has up to %d customers and 1 to %d types",
                          AILS_MAX_CUSTOMERS, AILS_MAX_TYPES);
        return;
    }
    generation state = {.random.random_state = numbers[2],
                        .builder = builder,
                        .customers = (int)numbers[0],
                        .types = numbers[1] ? (int)numbers[1] : 3};
    state.side = fmax(100, round(10 * sqrt(state.customers)));
    state.demand = ails_builder_allocate(builder, (size_t)state.customers, sizeof *state.demand);
    if (!state.demand)
        return;
    char name[80];
    snprintf(name, sizeof name, "generated-n%d-h%d-s%llu", state.customers, state.types,
             numbers[2]);
    ails_set_name(builder, name);
    add_places(&state);
    add_fleet(&state);
}

static const ails_format format = {
    .size = sizeof format,
    .read = generate,
    .sample = "12 2 1\n",
};

static const ails_component component = {
    .size = sizeof component,
    .name = "generator",
    .help = "Makes the instances of `ails generate`.",
    .format = &format,
};

AILS_PLUGIN(&component);
