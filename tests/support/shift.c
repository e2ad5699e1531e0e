/* Drawing a shift. Its windows lie around the times of one route, which so is often just feasible.
 */
#include "shift.h"

#include "sample.h"
#include "tap.h"

#include <string.h>

static void draw_route(shift *day, uint64_t *state)
{
    int depot = day->customers;
    day->route[day->count++] = depot;
    for (int customer = 0; customer < day->customers; customer++) {
        if (day->with & SHIFT_TRIPS && customer > 0 && sample_draw(state, 3) == 0)
            day->route[day->count++] = depot;
        day->route[day->count++] = customer;
    }
    day->route[day->count++] = depot;
    for (int to = 0; to <= depot; to++) {
        for (int from = 0; from <= depot; from++) {
            day->travel[from][to] = from == to ? 0 : sample_between(state, 0, 8);
            day->setup[from][to] = day->with & SHIFT_STAY ? sample_between(state, 0, 3) : 0;
        }
        day->service[to] = sample_between(state, 0, to < depot ? 6 : 2);
    }
    day->reload_time = sample_between(state, 0, 4);
}

static void draw_openings(shift *day, uint64_t *state, int customer, double time)
{
    time -= sample_between(state, 5, 20);
    for (ails_window *open = day->openings[customer];
         open < day->openings[customer] + SHIFT_OPENINGS; open++) {
        open->opens = fmax(time, 0);
        open->closes = open->opens + sample_between(state, 0, 8);
        time = open->closes + sample_between(state, 1, 12);
        if (!(day->with & SHIFT_WINDOW))
            *open = (ails_window){0, AILS_FOREVER};
    }
    /* Windows that have nothing in common are refused. */
    ails_window *own = &day->window[customer];
    own->opens = fmin(own->opens, day->openings[customer][SHIFT_OPENINGS - 1].closes);
}

/* Returns about when the route ends. */
static double draw_windows(shift *day, uint64_t *state)
{
    double time = sample_between(state, 0, 15);
    for (int stop = 1; stop < day->count; stop++) {
        int from = day->route[stop - 1], to = day->route[stop];
        time += day->service[from] + day->travel[from][to] + sample_between(state, 0, 8);
        if (to == day->customers)
            continue;
        bool soft = day->with & SHIFT_SOFT && sample_draw(state, 3);
        double opens = sample_draw(state, 3) ? time : 0;
        double width = sample_between(state, 0, soft ? 6 : sample_draw(state, 2) ? 15 : 50);
        day->window[to] = (ails_window){opens, time + width};
        day->fine[to] = soft ? sample_between(state, 0, 3) : NAN;
        if (day->with & SHIFT_RELEASES && sample_draw(state, 2))
            day->release[to] = sample_between(state, 0, (int)time / 2);
        draw_openings(day, state, to, time);
    }
    day->window[day->customers] =
        (ails_window){sample_between(state, 0, 5), time + sample_between(state, 10, 50)};
    day->fine[day->customers] = NAN;
    day->openings[day->customers][0] = (ails_window){0, AILS_FOREVER};
    return time;
}

/* The windows of pauses may overlap, or lie within each other. */
static void draw_pauses(shift *day, uint64_t *state, int end)
{
    day->pause_count = day->with & SHIFT_PAUSE ? 1 + sample_draw(state, SHIFT_PAUSES) : 0;
    bool required = sample_draw(state, 5) == 0;
    double opens = day->window[day->customers].opens - 1;
    for (shift_pause *pause = day->pauses; pause < day->pauses + day->pause_count; pause++) {
        opens += sample_between(state, 1, 1 + end / day->pause_count);
        ails_window first = {opens, opens + sample_between(state, 0, 16)}, second = first;
        if (sample_draw(state, 5) == 0) {
            second.opens = first.closes + sample_between(state, 1, 10);
            second.closes = second.opens + sample_between(state, 0, 8);
        }
        *pause = (shift_pause){sample_between(state, 1, 7),
                               {first, second},
                               sample_draw(state, 2),
                               required,
                               sample_draw(state, 8) ? INFINITY : sample_between(state, 0, 3)};
        double *closes = &day->window[day->customers].closes;
        *closes = fmax(*closes, opens + pause->length);
    }
}

static void draw_rests(shift *day, uint64_t *state)
{
    int kinds = day->with & SHIFT_REST ? 1 + sample_draw(state, 3) : 0;
    for (int kind = 0; kind < AILS_REST_KINDS; kind++)
        day->rests[kind] = (ails_rest){
            kinds >> kind & 1 ? sample_between(state, 5, 4 * day->count) + 4 * kind : INFINITY,
            sample_between(state, 1, 6), sample_draw(state, 2)};
}

static void draw_traffic(shift *day, uint64_t *state, int end)
{
    double time = 0;
    for (int period = 0; period < SHIFT_PERIODS; period++) {
        time += sample_between(state, 1, 2 + end / 2);
        day->period_end[period] = period + 1 < SHIFT_PERIODS ? time : AILS_FOREVER;
        double factor = day->with & SHIFT_SLOWDOWN ? sample_between(state, 2, 5) / 2 : 1;
        for (int to = 0; to <= day->customers; to++)
            day->slowdown[period][to] = sample_draw(state, 4) ? factor : 1;
    }
}

void shift_draw(shift *day, uint64_t seed, unsigned with)
{
    uint64_t state = seed * UINT64_C(0x9e3779b97f4a7c15);
    *day = (shift){with, 1 + sample_draw(&state, with & SHIFT_REST ? 3 : SHIFT_PLACES - 1)};
    draw_route(day, &state);
    int end = (int)draw_windows(day, &state);
    draw_pauses(day, &state, end);
    draw_rests(day, &state);
    draw_traffic(day, &state, end);
    day->most_driving =
        day->with & SHIFT_DRIVING ? sample_between(&state, 3, 8) * day->count : INFINITY;
    day->longest = with & SHIFT_LONGEST ? sample_between(&state, 2 * end / 3, end + 15) : INFINITY;
    day->wage = with & SHIFT_WAGES ? sample_between(&state, 1, 3) : 0;
    day->overtime_wage = with & SHIFT_WAGES ? sample_between(&state, 1, 6) : 0;
    day->regular_time = sample_between(&state, 0, end);
    day->rent = with & SHIFT_COST ? sample_between(&state, 1, 8) / 64 : 0;
}

static void add_breaks(const shift *day, ails_builder *builder)
{
    enum {
        MOST = SHIFT_PAUSES + AILS_REST_KINDS,
        FIGURES = 6
    };
    static const char *const names[FIGURES] = {
        "vehicles_break_length",     "vehicles_break_paid",          "vehicles_break_required",
        "vehicles_break_max_demand", "vehicles_break_after_driving", "vehicles_break_after_work"};
    double figures[MOST][FIGURES];
    ails_window windows[MOST][2];
    int count = 0;
    for (const shift_pause *pause = day->pauses; count < day->pause_count; pause++, count++) {
        memcpy(figures[count],
               (double[]){pause->length, pause->paid, pause->required, pause->most_load, NAN, NAN},
               sizeof *figures);
        memcpy(windows[count], pause->windows, sizeof *windows);
    }
    for (int kind = 0; kind < AILS_REST_KINDS; kind++, count++) {
        const ails_rest *rest = &day->rests[kind];
        memcpy(
            figures[count],
            (double[]){rest->after < INFINITY ? rest->length : NAN, rest->paid, 0, NAN, NAN, NAN},
            sizeof *figures);
        figures[count][4 + kind] = rest->after;
        windows[count][0] = windows[count][1] = (ails_window){NAN, NAN};
    }
    for (int figure = 0; figure < FIGURES; figure++) {
        double row[MOST];
        for (int i = 0; i < count; i++)
            row[i] = figures[i][figure];
        ails_add_data(builder, names[figure], AILS_PER_TYPE, count, row);
    }
    ails_add_data(builder, "vehicles_break_window", AILS_PER_TYPE, 4 * count,
                  (const void *)windows);
}

/* The roads to each place are a class of their own. */
static void add_traffic(const shift *day, ails_builder *builder)
{
    int places = day->customers + 1;
    double begins[SHIFT_PERIODS], speeds[SHIFT_PLACES][SHIFT_PERIODS],
        classes[SHIFT_PLACES * SHIFT_PLACES];
    for (int period = 0; period < SHIFT_PERIODS; period++) {
        begins[period] = period > 0 ? day->period_end[period - 1] : 0;
        for (int to = 0; to < places; to++)
            speeds[to][period] = 1 / day->slowdown[period][to];
    }
    for (int pair = 0; pair < places * places; pair++)
        classes[pair] = pair % places;
    ails_add_data(builder, "traffic_period", AILS_WHOLE, SHIFT_PERIODS, begins);
    ails_add_data(builder, "traffic_speed", AILS_WHOLE, places * SHIFT_PERIODS,
                  (const void *)speeds);
    ails_add_data(builder, "road_class", AILS_PER_NODE_PAIR, 0, classes);
}

ails_instance *shift_instance(const shift *day)
{
    int places = day->customers + 1;
    double matrix[SHIFT_PLACES * SHIFT_PLACES], reloads_at[SHIFT_PLACES] = {0};
    ails_builder *builder = ails_builder_new();
    for (int customer = 0; customer < day->customers; customer++)
        ails_add_customer(builder, NULL, 1);
    ails_vehicle_spec van = {.size = sizeof van, .capacity = places, .rate = 1, .count = 1};
    van.depot = ails_add_depot(builder, NULL);
    ails_add_vehicle_type(builder, &van);
    for (int pair = 0; pair < places * places; pair++)
        matrix[pair] = day->travel[pair / places][pair % places];
    ails_set_matrix(builder, matrix);
    reloads_at[van.depot] = 1;
    const struct {
        unsigned needs;
        const char *name;
        ails_data_shape shape;
        int columns;
        const void *values;
    } data[] = {
        {0, "time_window", AILS_PER_NODE, 2, day->window},
        {0, "service_time", AILS_PER_NODE, 1, day->service},
        {SHIFT_SOFT, "lateness_cost", AILS_PER_NODE, 1, day->fine},
        {SHIFT_RELEASES, "release_time", AILS_PER_NODE, 1, day->release},
        {SHIFT_TRIPS, "vehicles_reload_depot", AILS_PER_TYPE_NODE, 0, reloads_at},
        {SHIFT_TRIPS, "vehicles_reload_time", AILS_PER_TYPE, 1, &day->reload_time},
        {SHIFT_WAGES, "vehicles_time_cost", AILS_PER_TYPE, 1, &day->wage},
        {SHIFT_WAGES, "vehicles_overtime_after", AILS_PER_TYPE, 1, &day->regular_time},
        {SHIFT_WAGES, "vehicles_overtime_cost", AILS_PER_TYPE, 1, &day->overtime_wage},
        {SHIFT_WINDOW, "opening_hours", AILS_PER_NODE, 2 * SHIFT_OPENINGS, day->openings},
        {SHIFT_DRIVING, "vehicles_max_driving_time", AILS_PER_TYPE, 1, &day->most_driving},
        {SHIFT_LONGEST, "vehicles_max_duration", AILS_PER_TYPE, 1, &day->longest},
    };
    for (size_t i = 0; i < sizeof data / sizeof *data; i++)
        if ((day->with & data[i].needs) == data[i].needs)
            ails_add_data(builder, data[i].name, data[i].shape, data[i].columns, data[i].values);
    if (day->with & (SHIFT_PAUSE | SHIFT_REST))
        add_breaks(day, builder);
    if (day->with & SHIFT_SLOWDOWN)
        add_traffic(day, builder);
    ails_error error;
    ails_instance *instance = ails_build(builder, &error);
    if (!instance)
        tap_bail("%s", error.message);
    return instance;
}
