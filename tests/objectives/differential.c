/* Every preset against enumeration under each objective, on tiny instances: first plain ones, then
 * ones that mix in the other features and variants. SAMPLES and FIRST_SAMPLE in the environment
 * choose others:
 *
 *     make -C build/tests check TESTS=objectives/differential SAMPLES=2000 */
#include "../support/tap.h"
#include "../support/trial.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_CUSTOMERS = 5,
    MOST_ROUTES = 1024,
    MOST_PRESETS = 32,
    SECOND_TRY = 2000, /* iterations, after a few have missed the optimum */
    LEVELS = 4         /* of a verdict */
};

typedef enum measure {
    NOTHING,
    VEHICLES,
    LONGEST_ROUTE,
    LONGEST_DURATION,
    MEASURES
} measure;

static const char *const names[] = {"", "vehicles", "longest-route", "longest-duration"};
static const double TERM_WEIGHT = 3;

typedef struct goal {
    const char *title;
    measure ranks[2], term;
    bool locations;
} goal;

static const goal goals[] = {
    {"fewest vehicles", {VEHICLES}},
    {"the longest route", {LONGEST_ROUTE}},
    {"the longest duration", {LONGEST_DURATION}},
    {"locations", .locations = true},
    {"a fair day", .term = LONGEST_DURATION},
    {"two ranks, a term and locations", {VEHICLES, LONGEST_ROUTE}, LONGEST_DURATION, true}};

enum {
    GOALS = sizeof goals / sizeof *goals
};

typedef struct problem {
    sample *base;
    const goal *goal;
    double opening_cost[SAMPLE_PLACES], capacity[SAMPLE_PLACES];
    /* Copies of the sample in which a route costs its distance, and that plus its duration. */
    sample by_distance, by_time;
} problem;

/* ---- The oracle ---- */

/* What is dropped, the two ranks, and the total cost; all INFINITY if a rule is broken. */
typedef struct verdict {
    double level[LEVELS];
} verdict;

static const verdict no_plan = {{INFINITY, INFINITY, INFINITY, INFINITY}};

typedef struct route {
    int type, count, stops[2 * MOST_CUSTOMERS + 2];
    unsigned set; /* of its customers */
    double cost, distance, duration;
} route;

static route measure_route(const problem *p, int type, const int *stops, int count)
{
    double distance = oracle_cost(&p->by_distance, type, stops, count);
    return (route){type, count, .distance = distance,
                   .duration = oracle_cost(&p->by_time, type, stops, count) - distance};
}

static verdict judge(const problem *p, const ails_plan *plan)
{
    const sample *base = p->base;
    double cost = oracle_plan_cost(base, plan), values[MEASURES] = {[VEHICLES] = plan->route_count};
    double load[SAMPLE_PLACES] = {0};
    bool open[SAMPLE_PLACES] = {false};
    for (int r = 0; r < plan->route_count && cost < INFINITY; r++) {
        const int *stops = plan->customers + plan->first[r];
        int count = plan->first[r + 1] - plan->first[r], depot = base->types[plan->type[r]].depot;
        route own = measure_route(p, plan->type[r], stops, count);
        values[LONGEST_ROUTE] = fmax(values[LONGEST_ROUTE], own.distance);
        values[LONGEST_DURATION] = fmax(values[LONGEST_DURATION], own.duration);
        for (int i = 0; i < count; i++)
            load[depot] += base->demand[stops[i]];
        cost += load[depot] > p->capacity[depot] ? INFINITY
                : open[depot]                    ? 0
                                                 : p->opening_cost[depot];
        open[depot] = true;
    }
    if (cost == INFINITY)
        return no_plan;
    double dropped = oracle_drop_cost(base, plan);
    return (verdict){{dropped, values[p->goal->ranks[0]], values[p->goal->ranks[1]],
                      cost - dropped + TERM_WEIGHT * values[p->goal->term]}};
}

/* Whether `a` is better, at the first level where the two differ by more than `margin` of it. */
static bool is_better(verdict a, verdict b, double margin)
{
    for (int k = 0; k < LEVELS; k++)
        if (fabs(a.level[k] - b.level[k]) > 1e-6)
            return a.level[k] * (1 + margin) < b.level[k];
    return false;
}

typedef struct enumeration {
    const problem *problem;
    route routes[MOST_ROUTES]; /* those that no other of their type and customers dominates */
    int route_count;
    /* The plan in the making. */
    int types[MOST_CUSTOMERS], first[MOST_CUSTOMERS + 1], stops[4 * MOST_CUSTOMERS];
    verdict best;
} enumeration;

static bool dominates(const route *a, const route *b)
{
    return a->type == b->type && a->set == b->set && a->cost <= b->cost &&
           a->distance <= b->distance && a->duration <= b->duration;
}

static void keep_route(void *context, int type, const int *stops, int count, unsigned set)
{
    enumeration *e = context;
    route fresh = measure_route(e->problem, type, stops, count);
    memcpy(fresh.stops, stops, (size_t)count * sizeof *stops);
    fresh.set = set;
    fresh.cost = oracle_cost(e->problem->base, type, stops, count);
    int kept = 0;
    for (int i = 0; i < e->route_count; i++)
        if (dominates(&e->routes[i], &fresh))
            return;
    for (int i = 0; i < e->route_count; i++)
        if (!dominates(&fresh, &e->routes[i]))
            e->routes[kept++] = e->routes[i];
    if (kept == MOST_ROUTES)
        tap_bail("too many routes");
    e->routes[kept] = fresh;
    e->route_count = kept + 1;
}

/* Judges the plan of `count` routes, and each that adds listed routes from `next` on. */
// NOLINTNEXTLINE(misc-no-recursion): no deeper than the number of customers
static void try_plans(enumeration *e, int count, int next, unsigned served)
{
    verdict own = judge(e->problem, &(ails_plan){count, e->types, e->first, e->stops});
    e->best = is_better(own, e->best, 0) ? own : e->best;
    for (; next < e->route_count; next++) {
        const route *added = &e->routes[next];
        if (added->set & served)
            continue;
        e->types[count] = added->type;
        e->first[count + 1] = e->first[count] + added->count;
        memcpy(e->stops + e->first[count], added->stops, (size_t)added->count * sizeof(int));
        try_plans(e, count + 1, next + 1, served | added->set);
    }
}

static verdict find_optimum(const problem *p)
{
    static enumeration e;
    e = (enumeration){p, .best = no_plan};
    for (int type = 0; type < SAMPLE_TYPES; type++)
        oracle_routes(p->base, type, keep_route, &e);
    try_plans(&e, 0, 0, 0);
    return e.best;
}

/* ---- Samples ---- */

static void add_locations(problem *p, uint64_t *state)
{
    sample *base = p->base;
    double demand = 0;
    for (int c = 0; c < base->customers; c++)
        demand += base->demand[c];
    /* A depot at which others end or reload is refused. */
    bool shared = base->with & (WITH_END_DEPOT | WITH_TRIPS) && base->with & WITH_TWO_DEPOTS;
    for (int depot = base->customers; !shared && depot < base->places - base->stations; depot++) {
        p->opening_cost[depot] = sample_between(state, 0, 150);
        p->capacity[depot] = sample_between(state, (int)demand / 3, (int)demand + 5);
    }
    double limits[SAMPLE_PLACES];
    for (int place = 0; place < base->places; place++)
        limits[place] = p->capacity[place] < INFINITY ? p->capacity[place] : NAN;
    ails_builder *builder = sample_builder(base);
    ails_add_data(builder, "depot_opening_cost", AILS_PER_NODE, 1, p->opening_cost);
    ails_add_data(builder, "depot_capacity", AILS_PER_NODE, 1, limits);
    ails_instance_free(base->instance);
    if (!(base->instance = ails_build(builder, NULL)))
        tap_bail("cannot add the depots' data");
}

static void copy_for_measures(problem *p)
{
    static const sample_model distance_alone = {"fsmd"};
    p->by_distance = *p->base;
    p->by_distance.model = &distance_alone;
    p->by_distance.with &= ~(unsigned)(WITH_WAGES | WITH_FUEL);
    for (int place = 0; place < SAMPLE_PLACES; place++)
        p->by_distance.fine[place] *= 0;
    p->by_time = p->by_distance;
    p->by_time.with |= WITH_WAGES;
    for (int type = 0; type < SAMPLE_TYPES; type++)
        p->by_time.wage[type] = p->by_time.overtime_wage[type] = 1;
}

static bool is_timed(const goal *g)
{
    return g->ranks[0] == LONGEST_DURATION || g->term == LONGEST_DURATION;
}

/* The oracle knows no duration of a route with breaks or traffic; see test_working_days. */
static unsigned draw_features(uint64_t *state, const goal *g, const sample_model *model)
{
    unsigned with = 0;
    for (unsigned feature = 1; feature <= WITH_TRAFFIC; feature <<= 1)
        with |= sample_draw(state, 10) < (feature < WITH_BACKHAULS ? 2 : 3) ? feature : 0;
    if (is_timed(g) || with & (WITH_WAGES | WITH_SOFT_WINDOWS))
        with &= ~(unsigned)WITH_WORKING_DAY;
    if (model->carrier) /* it refuses supplied stops */
        with &= ~(unsigned)(WITH_TRIPS | WITH_BATTERIES);
    return with | (with & WITH_SOFT_WINDOWS ? WITH_TIME_WINDOWS : 0);
}

static void draw_problem(problem *p, uint64_t seed)
{
    uint64_t state = seed;
    sample_draw(&state, 2);
    p->goal = &goals[seed % GOALS];
    bool mixed = seed / GOALS % 4 > 0;
    const sample_model *model = &sample_models[mixed ? sample_draw(&state, SAMPLE_MODELS) : 0];
    unsigned with = mixed ? draw_features(&state, p->goal, model) : 0;
    with |= p->goal->locations ? WITH_TWO_DEPOTS : 0;
    /* Only so does the instance have the times that the oracle goes by. */
    with |= is_timed(p->goal) ? WITH_SPEEDS : 0;
    int most = MOST_CUSTOMERS - !!(with & WITH_TRIPS) - !!(with & WITH_BATTERIES);
    p->base = sample_new(seed, 2 + sample_draw(&state, most - 1), with, model);
    for (int place = 0; place < SAMPLE_PLACES; place++) {
        p->opening_cost[place] = 0;
        p->capacity[place] = INFINITY;
    }
    if (p->goal->locations)
        add_locations(p, &state);
    copy_for_measures(p);
}

/* ---- Solving ---- */

typedef struct score {
    int wrong, solvable, missed, poor;
} score;

static bool states_truth(const ails_result *result, verdict truth)
{
    bool right = fabs(result->total_cost - truth.level[LEVELS - 1]) < 1e-6;
    for (int rank = 0; rank < result->rank_count; rank++)
        right &= fabs(result->objective_values[rank] - truth.level[1 + rank]) < 1e-6;
    int stated = result->cost_rank < result->rank_count ? 1 + result->cost_rank : LEVELS - 1;
    return right && fabs(result->cost - truth.level[stated]) < 1e-6;
}

static verdict solve(const problem *p, verdict optimum, const char *preset, int iterations,
                     score *sum)
{
    const goal *g = p->goal;
    ails_config *config = trial_config_for(p->base, preset, iterations);
    trial_set(config, "problem.objective=%s, %s", names[g->ranks[0]], names[g->ranks[1]]);
    if (g->term)
        trial_set(config, "problem.terms+=%s*%g", names[g->term], TERM_WEIGHT);
    ails_options options = {.seed = p->base->seed, .checked = iterations < SECOND_TRY};
    ails_result *result = trial_solve(p->base->instance, config, options);
    verdict found = result->plan ? judge(p, result->plan) : no_plan;
    int awake = !!g->ranks[0] + !!g->ranks[1] + !!g->term + g->locations;
    if (result->objective_count != awake || (result->plan && !states_truth(result, found)) ||
        (result->status == AILS_IMPOSSIBLE && optimum.level[0] < INFINITY) ||
        (is_better(found, optimum, 0) && oracle_enumerates(p->base, result->plan))) {
        tap_note("%s is wrong on sample %d", preset, (int)p->base->seed);
        sum->wrong++;
    }
    ails_result_free(result);
    return found;
}

static void try_preset(const problem *p, verdict optimum, const char *preset, score *sum)
{
    const double margin = 0.05;
    bool quick = strstr(preset, "default") || strstr(preset, "sisr");
    verdict found = solve(p, optimum, preset, quick ? 400 : 15, sum);
    if (is_better(optimum, found, margin))
        found = solve(p, optimum, preset, SECOND_TRY, sum);
    sum->solvable += optimum.level[0] < INFINITY;
    if (!is_better(optimum, found, margin))
        return;
    tap_note("%s on sample %d (%s, features %#x): %g %g %g %g, but the optimum is %g %g %g %g",
             strrchr(preset, '/') + 1, (int)p->base->seed, p->goal->title, p->base->with,
             found.level[0], found.level[1], found.level[2], found.level[3], optimum.level[0],
             optimum.level[1], optimum.level[2], optimum.level[3]);
    ++*(found.level[0] == INFINITY ? &sum->missed : &sum->poor);
}

/* ---- Durations with breaks and traffic ---- */

/* By the times that the result gives for its stops. */
static double longest_duration(const ails_result *result)
{
    const ails_plan *plan = result->plan;
    double longest = 0;
    for (int r = 0; r < plan->route_count; r++)
        longest =
            fmax(longest, trial_stop_value(result, plan->first[r + 1] + 2 * r + 1, "departure") -
                              trial_stop_value(result, plan->first[r] + 2 * r, "arrival"));
    return longest;
}

/* The tests of the timetable answer for those times. A checked run verifies each move's price. */
static void test_working_days(long count)
{
    int right = 0, shorter = 0;
    for (long seed = 0; seed < count; seed++) {
        unsigned with = (unsigned)(1 + seed % 7) * WITH_BREAKS | WITH_TIME_WINDOWS;
        sample *base = sample_new((uint64_t)seed, 8, with, &sample_models[2]);
        ails_config *config = trial_config_for(base, "default", 150);
        ails_result *cheap = trial_solve(base->instance, config, (ails_options){0});
        config = trial_config_for(base, "default", 150);
        trial_set(config, "problem.objective=longest-duration");
        ails_result *fair = trial_solve(base->instance, config, (ails_options){.checked = true});
        bool solved = fair->plan && cheap->plan;
        right += solved ? fabs(fair->cost - longest_duration(fair)) < 1e-6 &&
                              fabs(fair->total_cost - oracle_plan_cost(base, fair->plan)) < 1e-6
                        : fair->status == cheap->status;
        shorter += solved && fair->cost < longest_duration(cheap) - 1e-6;
        ails_result_free(cheap);
        ails_result_free(fair);
        sample_free(base);
    }
    tap_equal(right, count, "with breaks and traffic, the longest duration is that of the stops");
    tap_ok(2 * shorter > count, "  and shorter than in the cheapest plan on %d", shorter);
}

static long setting(const char *name, long usual)
{
    const char *value = getenv(name);
    return value && *value ? strtol(value, NULL, 10) : usual;
}

int main(void)
{
    long count = setting("SAMPLES", 72), first = setting("FIRST_SAMPLE", 0);
    glob_t presets;
    if (glob(SOURCE_DIR "/conf/*.ini", 0, NULL, &presets) != 0 || presets.gl_pathc > MOST_PRESETS)
        tap_bail("no presets, or too many");
    static problem p;
    score sums[MOST_PRESETS] = {0};
    for (long seed = first; seed < first + count; seed++) {
        draw_problem(&p, (uint64_t)seed);
        verdict optimum = find_optimum(&p);
        for (size_t i = 0; i < presets.gl_pathc; i++)
            try_preset(&p, optimum, presets.gl_pathv[i], &sums[i]);
        sample_free(p.base);
    }
    for (size_t i = 0; i < presets.gl_pathc; i++) {
        const char *name = strrchr(presets.gl_pathv[i], '/') + 1;
        const score *sum = &sums[i];
        double allowed = (strcmp(name, "default.ini") == 0 ? 0.02 : 0.06) * sum->solvable;
        tap_equal(sum->wrong, 0, "%s gives no wrong plan, value or proof", name);
        tap_ok(sum->solvable > count / 3 && sum->missed + sum->poor <= allowed,
               "of %d that can be solved, %s misses %d and ends more than 5%% off on %d",
               sum->solvable, name, sum->missed, sum->poor);
    }
    globfree(&presets);
    test_working_days(count / 10);
    return tap_done();
}
