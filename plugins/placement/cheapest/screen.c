/* Bounding eight places at once, without a branch. The loop is compiled twice, for AVX2 and for any
 * processor; both do the same arithmetic, and so pick the same places. */
#include "screen.h"
#include "../../common/moves/lanes.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_NODES = 3000,  /* with more, the coarse matrices would take too much memory */
    MOST_MATRICES = 4,  /* of durations, likewise */
    WIDEST_RANGE = 4096 /* typical legs; a longer way, such as a closed road, counts as that */
};

typedef float floats __attribute__((vector_size(32), aligned(4)));
typedef int32_t float_mask __attribute__((vector_size(32)));
typedef uint16_t steps __attribute__((vector_size(16)));

/* As in lanes.h, these are macros because of how vectors cross a function call. */
#define FLOATS_AT(address) (*(const floats *)(const void *)(address))
#define POSITIVE(x) ((floats)((float_mask)((x) > 0) & (float_mask)(x)))
#define AS_FLOATS(x) __builtin_convertvector(__builtin_convertvector(x, float_mask), floats)
#define GATHER(row, n)                                                                             \
    ((steps){(row)[(n)[0]], (row)[(n)[1]], (row)[(n)[2]], (row)[(n)[3]], (row)[(n)[4]],            \
             (row)[(n)[5]], (row)[(n)[6]], (row)[(n)[7]]})
#define EITHER(mask, a, b) ((floats)(((mask) & (float_mask)(a)) | (~(mask) & (float_mask)(b))))
#define LESSER(a, b) EITHER((a) < (b), a, b)
#ifdef __clang__
#define SHUFFLE(type, a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(type, a, b, ...) __builtin_shuffle(a, b, (type){__VA_ARGS__})
#endif
/* The last of `a`, and then all but the last of `b`. */
#define SHIFT_IN(a, b) SHUFFLE(steps, a, b, 7, 8, 9, 10, 11, 12, 13, 14)

/* Stops in a row, as the vehicles of one timetable would serve them. */
typedef struct visit {
    const ails_timetable *table;
    const uint16_t *to, *from, *time_to, *time_from; /* by node, in the coarse matrices */
    double load, distance;
    float pace;        /* the time for a step of the durations */
    float lead, trail; /* the time before its first customer's service starts, and from then on */
    float opens, closes, release;
    float late_price, push_price; /* for its own lateness, and for that of the stops behind */
    float set_back;               /* 1 if its window is hard, else 0 */
} visit;

AILS_INLINE visit describe_visit(const screen *self, int type, const int *stops, int stop_count)
{
    const ails_solution *solution = self->run->solution;
    const ails_instance *instance = solution->instance;
    const ails_timetable *table = self->run->timetables[type];
    const coarse_matrix *ways = &self->distances, *times = &self->durations[type];
    int first = stops[0], last = stops[stop_count - 1];
    int customer = stop_count > 1 && ails_is_supplied(instance, first) ? stops[1] : first;
    double load = instance->demand[last], lead = 0, trail = table->service[last];
    double distance = -ways->step / 8; /* for rounding */
    for (const int *stop = stops; stop < stops + stop_count - 1; stop++) {
        double leg = ails_distance(instance, stop[0], stop[1]);
        *(stop[1] == customer ? &lead : &trail) +=
            table->service[*stop] + ails_usual_driving(instance, table, stop[0], stop[1], leg);
        distance += leg;
        load += instance->demand[*stop];
    }
    double warp_price = solution->price * solution->excess_weights[0];
    bool soft = self->least_fine < INFINITY && !isnan(table->lateness_cost[customer]);
    size_t nodes = (size_t)instance->node_count;
    return (visit){.table = table,
                   .to = ways->columns + (size_t)first * nodes,
                   .from = ways->rows + (size_t)last * nodes,
                   .time_to = times->columns + (size_t)first * nodes,
                   .time_from = times->rows + (size_t)last * nodes,
                   .load = load,
                   .distance = distance,
                   .pace = (float)table->pace * times->step,
                   .lead = (float)lead,
                   .trail = (float)trail,
                   .opens = (float)table->windows[customer].opens * (1 - 4 * FLT_EPSILON),
                   .closes = (float)table->windows[customer].closes * (1 + 4 * FLT_EPSILON),
                   .release =
                       self->released && stop_count == 1 ? (float)table->release[customer] : 0,
                   .late_price = (float)(soft ? table->lateness_cost[customer] : warp_price),
                   .push_price = (float)sooner(warp_price, self->least_fine),
                   .set_back = !soft};
}

/* What the stops add to a route's value wherever they go. Only a supplied stop can relieve it. */
AILS_INLINE float base_value(const screen *self, const ails_route *route, const visit *v,
                             bool several)
{
    double before = several ? route->violation : ails_overload(route->load, route->capacity);
    double overload = ails_overload(route->load + v->load, route->capacity) - before;
    return (float)(route->rate * v->distance + self->run->solution->price * overload);
}

/* Writes a bound on each place's value, and returns the least. Callers pass a constant for
 * `simple`: a single stop, and windows alone. */
AILS_INLINE float bound_places(const screen *self, const ails_route *route, const visit *v,
                               bool several, bool simple)
{
    const slack s = self->slacks[route->index];
    const float *ready = self->released && several ? s.unreleased : s.ready;
    bool mirrored = simple || v->to == v->from, paced = simple || v->time_from == v->from;
    float step = self->distances.step, wage = (float)v->table->least_wage;
    float base = base_value(self, route, v, several), rate = (float)route->rate;
    float closes = v->closes + s.margin;
    steps onward = {0, 0, 0, 0, 0, 0, 0, v->to[*s.nodes]};
    floats least = (floats){0} + INFINITY;
    for (int at = 0, size = route->size; at <= size; at += AT_ONCE) {
        const int *n = s.nodes + at;
        steps before = onward;
        onward = GATHER(v->from, n + 1);
        floats there = AS_FLOATS(mirrored ? SHIFT_IN(before, onward) : GATHER(v->to, n));
        floats back = AS_FLOATS(onward);
        floats drive_there = v->pace * (paced ? there : AS_FLOATS(GATHER(v->time_to, n)));
        floats drive_back = v->pace * (paced ? back : AS_FLOATS(GATHER(v->time_from, n + 1)));
        floats arrival = FLOATS_AT(ready + at) + drive_there;
        if (!simple)
            arrival += v->lead;
        floats late = POSITIVE(arrival - closes);
        floats start = arrival + POSITIVE(v->opens - arrival) - v->set_back * late;
        floats push = POSITIVE(start + (v->trail + drive_back - FLOATS_AT(s.due + at)));
        floats value = v->late_price * late + v->push_price * push;
        if (!simple) {
            floats held = v->push_price * (v->release - FLOATS_AT(s.latest_leave + at));
            floats added = drive_there + drive_back - FLOATS_AT(s.drive + at);
            value += FLOATS_AT(s.more_fines + at) * push;
            value +=
                POSITIVE(held - value) + wage * POSITIVE(added + (v->lead + v->trail - s.idle));
        }
        value += base + rate * (step * (there + back) - FLOATS_AT(s.leg + at));
        /* Behind the last place are only those that pad the arrays. */
        float_mask real = (float_mask){0, 1, 2, 3, 4, 5, 6, 7} <= size - at;
        *(floats *)(void *)(s.bounds + at) = value;
        least = EITHER((value < least) & real, value, least);
    }
    least = LESSER(least, SHUFFLE(float_mask, least, least, 4, 5, 6, 7, 0, 1, 2, 3));
    least = LESSER(least, SHUFFLE(float_mask, least, least, 2, 3, 0, 1, 6, 7, 4, 5));
    return least[0] < least[1] ? least[0] : least[1];
}

AILS_INLINE void bound_each(screen *self, const ails_route *const *routes, int count,
                            const int *stops, int stop_count, float *least, bool simple)
{
    visit v = describe_visit(self, routes[0]->type, stops, stop_count);
    for (int i = 0; i < count; i++) {
        const ails_route *route = routes[i];
        if (self->run->timetables[route->type] != v.table)
            v = describe_visit(self, route->type, stops, stop_count);
        bool measured =
            self->slacks[route->index].stamp == route->stamp || measure_slack(self, route);
        least[i] = measured ? bound_places(self, route, &v, stop_count > 1, simple) : INFINITY;
    }
}

AILS_INLINE void bound_routes(screen *self, const ails_route *const *routes, int count,
                              const int *stops, int stop_count, float *least)
{
    if (self->windows_alone && stop_count == 1)
        bound_each(self, routes, count, stops, 1, least, true);
    else
        bound_each(self, routes, count, stops, stop_count, least, false);
}

WITH_AVX2 static void bound_with_avx2(screen *self, const ails_route *const *routes, int count,
                                      const int *stops, int stop_count, float *least)
{
    bound_routes(self, routes, count, stops, stop_count, least);
}

static void bound_portably(screen *self, const ails_route *const *routes, int count,
                           const int *stops, int stop_count, float *least)
{
    bound_routes(self, routes, count, stops, stop_count, least);
}

/* ---- Starting ---- */

AILS_INLINE double entry(const ails_instance *instance, const double *matrix, size_t from,
                         size_t to)
{
    return matrix ? matrix[from * (size_t)instance->node_count + to]
                  : ails_distance(instance, (int)from, (int)to);
}

/* What one unit of a coarse matrix stands for. No way is much longer than by the first depot. */
static float choose_step(const ails_run *run, const double *matrix)
{
    const ails_instance *instance = run->instance;
    size_t n = (size_t)ails_real_customers(instance), depot = (size_t)instance->customer_count;
    double longest = 0, typical = 0;
    for (size_t c = 0; c < n; c++) {
        longest =
            later(entry(instance, matrix, depot, c) + entry(instance, matrix, c, depot), longest);
        typical +=
            entry(instance, matrix, c, (size_t)ails_neighbors(run, (int)c)[run->granularity - 1]);
    }
    double range = typical > 0 ? sooner(longest, WIDEST_RANGE * typical / (double)n) : longest;
    return range > 0 ? (float)(range / UINT16_MAX) : 1;
}

/* A NULL matrix stands for the distances. False fails the run. */
static bool coarsen(coarse_matrix *coarse, ails_run *run, const double *matrix, bool symmetric)
{
    size_t size = (size_t)run->instance->node_count;
    uint16_t *rows = ails_allocate(run, size * size, (symmetric ? 1 : 2) * sizeof *rows);
    if (!rows)
        return false;
    uint16_t *columns = symmetric ? rows : rows + size * size;
    float step = choose_step(run, matrix);
    double per_step = 1 / (double)step;
    for (size_t from = 0; from < size; from++) {
        for (size_t to = 0; to < size; to++)
            rows[from * size + to] =
                (uint16_t)sooner(entry(run->instance, matrix, from, to) * per_step, UINT16_MAX);
        rows[from * size + from] = 0;
    }
    for (size_t to = 0; !symmetric && to < size; to++)
        for (size_t from = 0; from < size; from++)
            columns[to * size + from] = rows[from * size + to];
    *coarse = (coarse_matrix){rows, columns, step};
    return true;
}

static bool can_screen(const ails_run *run)
{
    const ails_instance *instance = run->instance;
    if (!run->timetables || !run->solution->linear || run->granularity == 0 ||
        instance->types[0]->distances || instance->node_count > MOST_NODES ||
        !(instance->matrix || instance->planar))
        return false;
    int matrices = 0;
    for (int t = 0; t < instance->type_count; t++) {
        const ails_timetable *table = run->timetables[t];
        int twin = 0;
        while (run->timetables[twin]->durations != table->durations)
            twin++;
        matrices += twin == t;
        /* Driving times are then shorter than the table says. */
        if (instance->truncated && (table->durations || table->pace != 1))
            return false;
    }
    return matrices <= MOST_MATRICES;
}

static bool coarsen_durations(screen *self, int type)
{
    ails_run *run = self->run;
    const double *durations = run->timetables[type]->durations, *matrix = run->instance->matrix;
    size_t nodes = (size_t)run->instance->node_count;
    int twin = 0;
    while (run->timetables[twin]->durations != durations)
        twin++;
    self->durations[type] = twin < type ? self->durations[twin] : self->distances;
    return twin < type || !durations ||
           (matrix && memcmp(durations, matrix, nodes * nodes * sizeof *durations) == 0) ||
           coarsen(&self->durations[type], run, durations, false);
}

bool start_screen(screen *self, ails_run *run, bool avx2)
{
    const ails_instance *instance = run->instance;
    if (!can_screen(run))
        return true;
    *self = (screen){
        .bound = avx2 && HAS_AVX2 ? bound_with_avx2 : bound_portably,
        .run = run,
        .durations = ails_allocate(run, (size_t)instance->type_count, sizeof(coarse_matrix)),
        .least_fine = INFINITY,
        .windows_alone = instance->symmetric,
        .slacks = ails_allocate(run, (size_t)run->solution->route_limit, sizeof(slack))};
    if (!self->durations || !self->slacks ||
        !coarsen(&self->distances, run, instance->matrix, instance->symmetric))
        return false;
    self->slack_count = run->solution->route_limit;
    for (int t = 0; t < instance->type_count; t++) {
        const ails_timetable *table = run->timetables[t];
        for (int c = 0; c < instance->customer_count; c++) {
            self->released |= table->release[c] > 0;
            self->least_fine = fmin(self->least_fine, table->lateness_cost[c]);
        }
        if (!coarsen_durations(self, t))
            return false;
        self->windows_alone &= !table->durations && table->least_wage == 0 && !self->released &&
                               self->least_fine == INFINITY;
    }
    return true;
}

void finish_screen(screen *self)
{
    for (int i = 0; i < self->slack_count; i++)
        free(self->slacks[i].leg);
}
