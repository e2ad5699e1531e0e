/* Breaks, several windows, setups and traffic, for samples and their oracle. These samples put no
 * price or limit on a route's duration, so the earliest way is the best; shift.h has the others. */
#include "sample.h"

static const double SLACK = 1e-6;

/* The types that have each rule of WITH_BREAKS. */
enum {
    PAUSES,
    RESTS,
    LIMITED
};

/* ---- Drawing ---- */

static void draw_breaks(sample *problem, uint64_t *state)
{
    working_day *day = &problem->day;
    double opens =
        fmax(problem->hours[PAUSES][0], problem->window[problem->types[PAUSES].depot][0]);
    day->break_length[PAUSES] = sample_between(state, 10, 30);
    day->break_window[PAUSES][0] = opens + sample_between(state, 20, 100);
    day->break_window[PAUSES][1] = day->break_window[PAUSES][0] + sample_between(state, 0, 40);
    day->break_length[RESTS] = sample_between(state, 10, 30);
    day->rest_after[RESTS] = sample_between(state, 50, 100);
    day->most_driving[LIMITED] = sample_between(state, 80, 200);
}

static void draw_openings(sample *problem, uint64_t *state, int customer)
{
    working_day *day = &problem->day;
    day->openings[customer][1] = problem->window[customer][0] + sample_between(state, 0, 30);
    day->openings[customer][2] = day->openings[customer][1] + sample_between(state, 0, 50);
    day->setup[customer] = sample_between(state, 0, 15);
    day->site[customer] = sample_between(state, 1, 3);
}

void sample_draw_working_day(sample *problem, uint64_t *state)
{
    working_day *day = &problem->day;
    for (int period = 1; problem->with & WITH_TRAFFIC && period < SAMPLE_PERIODS; period++)
        day->begins[period] = day->begins[period - 1] + sample_between(state, 20, 80);
    for (int type = 0; type < SAMPLE_TYPES; type++) {
        day->break_length[type] = day->rest_after[type] = day->most_driving[type] = NAN;
        day->break_window[type][0] = day->break_window[type][1] = day->own_service[type] = NAN;
        /* Traffic may hide the best times for a rest, or the least driving. */
        bool jams =
            problem->with & WITH_TRAFFIC && (type == PAUSES || !(problem->with & WITH_BREAKS));
        for (int period = 0; period < SAMPLE_PERIODS; period++)
            day->speeds[type][period] = jams ? sample_between(state, 2, 6) / 4 : 1;
        if (problem->with & WITH_WORKING_DAY)
            problem->max_duration[type] = INFINITY;
    }
    if (problem->with & WITH_BREAKS)
        draw_breaks(problem, state);
    for (int place = 0; place < problem->places; place++) {
        day->openings[place][3] = INFINITY;
        if (problem->with & WITH_OPENINGS && place < problem->customers)
            draw_openings(problem, state, place);
    }
    if (problem->with & WITH_OPENINGS)
        day->own_service[sample_draw(state, SAMPLE_TYPES)] = sample_between(state, 0, 10);
}

void sample_add_working_day(const sample *problem, ails_builder *builder)
{
    const working_day *day = &problem->day;
    const struct {
        unsigned needs;
        const char *name;
        ails_data_shape shape;
        int columns;
        const void *values;
    } data[] = {
        {WITH_BREAKS, "vehicles_break_length", AILS_PER_TYPE, 1, day->break_length},
        {WITH_BREAKS, "vehicles_break_window", AILS_PER_TYPE, 2, day->break_window},
        {WITH_BREAKS, "vehicles_break_after_driving", AILS_PER_TYPE, 1, day->rest_after},
        {WITH_BREAKS, "vehicles_max_driving_time", AILS_PER_TYPE, 1, day->most_driving},
        {WITH_OPENINGS, "opening_hours", AILS_PER_NODE, 4, day->openings},
        {WITH_OPENINGS, "setup_time", AILS_PER_NODE, 1, day->setup},
        {WITH_OPENINGS, "setup_place", AILS_PER_NODE, 1, day->site},
        {WITH_OPENINGS, "vehicles_service_time", AILS_PER_TYPE, 1, day->own_service},
        {WITH_TRAFFIC, "traffic_period", AILS_WHOLE, SAMPLE_PERIODS, day->begins},
        {WITH_TRAFFIC, "traffic_speed", AILS_PER_TYPE, SAMPLE_PERIODS, day->speeds},
    };
    for (size_t i = 0; i < sizeof data / sizeof *data; i++)
        if (problem->with & data[i].needs)
            ails_add_data(builder, data[i].name, data[i].shape, data[i].columns, data[i].values);
}

/* ---- The oracle ---- */

typedef struct way {
    const sample *problem;
    int type;
    const timed_stop *stop, *end; /* the stop that it is driving to */
    double time, left, driven;    /* the last since its rest */
    bool paused;
} way;

/* Until it is there, or it is `until`. */
static way drive_until(way now, double until)
{
    const working_day *day = &now.problem->day;
    for (int period = 0; period < SAMPLE_PERIODS; period++) {
        bool last = period + 1 == SAMPLE_PERIODS;
        double speed = day->speeds[now.type][period];
        double span = fmin(last ? INFINITY : day->begins[period + 1], until) - now.time;
        span = fmax(fmin(span, now.left / speed), 0);
        now.time += span;
        now.driven += span;
        now.left -= span * speed;
    }
    return now;
}

/* False if it is too late. */
static bool serve(way *now)
{
    const working_day *day = &now->problem->day;
    const timed_stop *at = now->stop++;
    const double *openings = day->openings[at->place];
    now->time = fmax(now->time, at->opens);
    now->time = now->time > openings[1] + 1e-10 ? fmax(now->time, openings[2]) : now->time;
    bool on_time = now->time <= at->closes + SLACK;
    if (at->place < now->problem->customers && !isnan(day->own_service[now->type]))
        now->time += day->own_service[now->type] - now->problem->service[at->place];
    now->time +=
        at->service + (day->site[at->place] != day->site[at[-1].place]) * day->setup[at->place];
    now->left = now->stop < now->end ? now->stop->driving : 0;
    return on_time;
}

// NOLINTBEGIN(misc-no-recursion): no deeper than a route has stops and breaks

static bool can_finish(way now);

/* At either end of its window, and wherever it begins or ends with a change in speed. */
static bool can_pause(way now)
{
    const working_day *day = &now.problem->day;
    const double *window = day->break_window[PAUSES], length = day->break_length[PAUSES];
    for (int i = 0; i < 2 * SAMPLE_PERIODS; i++) {
        double until = i < 2 ? window[i] : day->begins[i / 2] - (i % 2) * length;
        way later = drive_until(now, fmax(until, window[0]));
        bool in_time = later.time <= window[1] + SLACK;
        later.time = fmax(later.time, window[0]) + length;
        later.paused = true;
        if (in_time && can_finish(later))
            return true;
    }
    return false;
}

static bool can_finish(way now)
{
    const working_day *day = &now.problem->day;
    if (now.stop == now.end)
        return now.time <= now.problem->hours[now.type][1] + SLACK &&
               !(now.driven > day->most_driving[now.type] + SLACK) &&
               (now.paused || now.time <= day->break_window[PAUSES][1] + SLACK);
    way on = drive_until(now, now.time + fmin(day->rest_after[now.type] - now.driven, INFINITY));
    way rested = on;
    rested.time += day->break_length[now.type];
    rested.driven = 0;
    return (on.left <= SLACK && serve(&on) && can_finish(on)) ||
           (day->rest_after[now.type] > 0 && on.driven > 0 && can_finish(rested)) ||
           (!now.paused && can_pause(now));
}

// NOLINTEND(misc-no-recursion)

bool fits_working_day(const sample *problem, int type, const timed_stop *stops, int count)
{
    const working_day *day = &problem->day;
    way first = {problem,
                 type,
                 stops + 1,
                 stops + count,
                 stops->opens,
                 stops[1].driving,
                 .paused = isnan(day->break_window[type][0])};
    way late = first;
    late.time = fmax(late.time, day->break_window[type][0] + day->break_length[type]);
    late.paused = true;
    return (first.time <= stops->closes + SLACK && can_finish(first)) ||
           (!first.paused && late.time <= stops->closes + SLACK && can_finish(late));
}
