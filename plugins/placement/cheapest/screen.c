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
/* The last of `a`, and then all but the last of `b`. */
#ifdef __clang__
#define SHIFT_IN(a, b) __builtin_shufflevector(a, b, 7, 8, 9, 10, 11, 12, 13, 14)
#else
#define SHIFT_IN(a, b) __builtin_shuffle(a, b, (steps){7, 8, 9, 10, 11, 12, 13, 14})
#endif

/* Stops in a row, and what they cost on one route. */
typedef struct visit {
    int first, last;
    float base, rate;  /* of its value, by the detour */
    float lead, trail; /* the time before its first customer's service starts, and from then on */
    float opens, closes, release;
    float late_price, push_price; /* for its own lateness, and for that of the stops behind */
    float set_back;               /* 1 if its window is hard, else 0 */
    const float *ready;
} visit;

/* Writes a bound on each place's value, and returns whether any is below the limit. Callers pass a
 * constant for `simple`: a single stop, and windows alone. */
AILS_INLINE bool bound_places(const screen *self, const ails_route *route, visit v, float limit,
                              bool simple)
{
    const ails_timetable *table = self->run->timetables[route->type];
    const coarse_matrix *ways = &self->distances, *times = &self->durations[route->type];
    const slack s = self->slacks[route->index];
    size_t nodes = (size_t)self->run->instance->node_count;
    size_t first = (size_t)v.first * nodes, last = (size_t)v.last * nodes;
    const uint16_t *to = ways->columns + first, *from = ways->rows + last;
    bool mirrored = simple || to == from, paced = simple || times->rows == ways->rows;
    float step = ways->step, pace = (float)table->pace * times->step, *bounds = self->bounds;
    float wage = (float)table->least_wage;
    steps onward = {0, 0, 0, 0, 0, 0, 0, to[*s.nodes]};
    float_mask passing = {0};
    for (int at = 0, size = route->size; at <= size; at += AT_ONCE) {
        const int *n = s.nodes + at;
        steps before = onward;
        onward = GATHER(from, n + 1);
        floats there = AS_FLOATS(mirrored ? SHIFT_IN(before, onward) : GATHER(to, n));
        floats back = AS_FLOATS(onward);
        floats drive_there = pace * (paced ? there : AS_FLOATS(GATHER(times->columns + first, n)));
        floats drive_back = pace * (paced ? back : AS_FLOATS(GATHER(times->rows + last, n + 1)));
        floats arrival = FLOATS_AT(v.ready + at) + drive_there;
        if (!simple)
            arrival += v.lead;
        floats late = POSITIVE(arrival - v.closes);
        floats start = arrival + POSITIVE(v.opens - arrival) - v.set_back * late;
        floats push = POSITIVE(start + (v.trail + drive_back - FLOATS_AT(s.due + at)));
        floats value = v.late_price * late + v.push_price * push;
        if (!simple) {
            floats held = v.push_price * (v.release - FLOATS_AT(s.latest_leave + at));
            floats added = drive_there + drive_back - FLOATS_AT(s.drive + at);
            value += FLOATS_AT(s.more_fines + at) * push;
            value += POSITIVE(held - value) + wage * POSITIVE(added + (v.lead + v.trail - s.idle));
        }
        value += v.base + v.rate * (step * (there + back) - FLOATS_AT(s.leg + at));
        *(floats *)(void *)(bounds + at) = value;
        passing |= value < limit;
    }
    lane_mask pairs = (lane_mask)passing;
    return ANY(pairs | pairs << 32);
}

AILS_INLINE visit describe_visit(const screen *self, const ails_route *route, const int *stops,
                                 int stop_count)
{
    const ails_solution *solution = self->run->solution;
    const ails_instance *instance = solution->instance;
    const ails_timetable *table = self->run->timetables[route->type];
    const slack *s = &self->slacks[route->index];
    int first = stops[0], last = stops[stop_count - 1];
    int customer = stop_count > 1 && ails_is_supplied(instance, first) ? stops[1] : first;
    double load = route->load + instance->demand[last], lead = 0, trail = table->service[last];
    double distance = -self->distances.step / 8; /* for rounding */
    for (const int *stop = stops; stop < stops + stop_count - 1; stop++) {
        double leg = ails_distance(instance, stop[0], stop[1]);
        *(stop[1] == customer ? &lead : &trail) +=
            table->service[*stop] + usual_driving(instance, table, stop[0], stop[1], leg);
        distance += leg;
        load += instance->demand[*stop];
    }
    /* Only a supplied stop can relieve a route. */
    double before = stop_count > 1 ? route->violation : ails_overload(route->load, route->capacity);
    double overload = ails_overload(load, route->capacity) - before;
    double warp_price = solution->price * solution->excess_weights[0];
    bool soft = self->least_fine < INFINITY && !isnan(table->lateness_cost[customer]);
    return (visit){
        .first = first,
        .last = last,
        .base = (float)(route->rate * distance + solution->price * overload),
        .rate = (float)route->rate,
        .lead = (float)lead,
        .trail = (float)trail,
        .opens = (float)table->windows[customer].opens * (1 - 4 * FLT_EPSILON),
        .closes = (float)table->windows[customer].closes * (1 + 4 * FLT_EPSILON) + s->margin,
        .release = self->released && stop_count == 1 ? (float)table->release[customer] : 0,
        .late_price = (float)(soft ? table->lateness_cost[customer] : warp_price),
        .push_price = (float)sooner(warp_price, self->least_fine),
        .set_back = !soft,
        .ready = self->released && stop_count > 1 ? s->unreleased : s->ready};
}

AILS_INLINE int list_places(screen *self, const ails_route *route, const int *stops, int stop_count,
                            ails_slot *places, double limit)
{
    if (self->slacks[route->index].stamp != route->stamp && !measure_slack(self, route))
        return 0;
    float most = (float)sooner(limit, FLT_MAX);
    bool any = self->windows_alone && stop_count == 1
                   ? bound_places(self, route, describe_visit(self, route, stops, 1), most, true)
                   : bound_places(self, route, describe_visit(self, route, stops, stop_count), most,
                                  false);
    int count = 0;
    for (int after = 0; any && after <= route->size; after++) {
        places[count].after = after;
        places[count].value = self->bounds[after];
        count += self->bounds[after] < most;
    }
    return count;
}

WITH_AVX2 static int list_with_avx2(screen *self, const ails_route *route, const int *stops,
                                    int stop_count, ails_slot *places, double limit)
{
    return list_places(self, route, stops, stop_count, places, limit);
}

static int list_portably(screen *self, const ails_route *route, const int *stops, int stop_count,
                         ails_slot *places, double limit)
{
    return list_places(self, route, stops, stop_count, places, limit);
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
        .list = avx2 && HAS_AVX2 ? list_with_avx2 : list_portably,
        .run = run,
        .durations = ails_allocate(run, (size_t)instance->type_count, sizeof(coarse_matrix)),
        .least_fine = INFINITY,
        .windows_alone = instance->symmetric,
        .slacks = ails_allocate(run, (size_t)run->solution->route_limit, sizeof(slack)),
        .bounds = ails_allocate(run, (size_t)instance->customer_count + AT_ONCE, sizeof(float))};
    if (!self->durations || !self->slacks || !self->bounds ||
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
