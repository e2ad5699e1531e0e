/* Every preset against enumeration under each objective, on tiny instances: first plain ones, then
 * ones that mix in the other features. SAMPLES and FIRST_SAMPLE in the environment choose others:
 *
 *     make -C build/tests check TESTS=objectives/differential SAMPLES=2000 */
#include "../support/tap.h"
#include "../support/trial.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_CUSTOMERS = 5,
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

static verdict judge(const problem *p, const ails_plan *plan)
{
    const sample *base = p->base;
    double cost = oracle_plan_cost(base, plan), values[MEASURES] = {[VEHICLES] = plan->route_count};
    double load[SAMPLE_PLACES] = {0};
    bool open[SAMPLE_PLACES] = {false};
    for (int route = 0; route < plan->route_count && cost < INFINITY; route++) {
        const int *stops = plan->customers + plan->first[route];
        int type = plan->type[route], count = plan->first[route + 1] - plan->first[route];
        int depot = base->types[type].depot;
        double distance = oracle_cost(&p->by_distance, type, stops, count);
        double duration = oracle_cost(&p->by_time, type, stops, count) - distance;
        values[LONGEST_ROUTE] = fmax(values[LONGEST_ROUTE], distance);
        values[LONGEST_DURATION] = fmax(values[LONGEST_DURATION], duration);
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
    int types[MOST_CUSTOMERS + 1], first[MOST_CUSTOMERS + 2], stops[MOST_CUSTOMERS];
    verdict best;
} enumeration;

/* Tries every plan without reloads that begins with `routes` whole routes, and one more of the
 * stops up to `count`. Routes are in the order of their first customers. */
// NOLINTNEXTLINE(misc-no-recursion): no deeper than twice the number of customers
static void try_plans(enumeration *e, int routes, int count, unsigned served)
{
    const sample *base = e->problem->base;
    int begin = e->first[routes];
    if (count == begin) {
        verdict own = judge(e->problem, &(ails_plan){routes, e->types, e->first, e->stops});
        e->best = is_better(own, e->best, 0) ? own : e->best;
    }
    for (int type = 0; count > begin && type < SAMPLE_TYPES; type++)
        if (oracle_allows(base, type, e->stops + begin, count - begin)) {
            e->types[routes] = type;
            e->first[routes + 1] = count;
            try_plans(e, routes + 1, count, served);
        }
    for (int c = count == begin && routes ? e->stops[e->first[routes - 1]] : 0; c < base->customers;
         c++)
        if (!(served >> c & 1)) {
            e->stops[count] = c;
            try_plans(e, routes, count + 1, served | 1U << c);
        }
}

/* ---- Samples ---- */

static void add_locations(problem *p, uint64_t *state)
{
    sample *base = p->base;
    double demand = 0;
    for (int c = 0; c < base->customers; c++)
        demand += base->demand[c];
    for (int depot = base->customers; depot < base->places; depot++) {
        /* Those that others end or reload at are refused. */
        if (base->with & (WITH_END_DEPOT | WITH_TRIPS) && base->places > base->customers + 1)
            break;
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

static void draw_problem(problem *p, uint64_t seed)
{
    uint64_t state = seed;
    sample_draw(&state, 2);
    p->goal = &goals[seed % GOALS];
    bool mixed = seed / GOALS % 4 > 0;
    unsigned with = p->goal->locations ? WITH_TWO_DEPOTS : 0;
    /* Only so does the instance have the times that the oracle goes by. */
    with |= p->goal->ranks[0] == LONGEST_DURATION || p->goal->term ? WITH_SPEEDS : 0;
    for (unsigned feature = 1; mixed && feature <= WITH_SHIPMENTS; feature <<= 1)
        with |= sample_draw(&state, 10) < 2 ? feature : 0;
    const sample_model *model = &sample_models[mixed ? sample_draw(&state, SAMPLE_MODELS) : 0];
    with &= model->carrier ? ~(unsigned)WITH_TRIPS : ~0U;
    with |= with & WITH_SOFT_WINDOWS ? WITH_TIME_WINDOWS : 0;
    p->base = sample_new(seed, 2 + sample_draw(&state, MOST_CUSTOMERS - 1), with, model);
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
        (is_better(found, optimum, 0) && !(p->base->with & WITH_TRIPS))) {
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
        enumeration e = {&p, .best = no_plan};
        try_plans(&e, 0, 0, 0);
        for (size_t i = 0; i < presets.gl_pathc; i++)
            try_preset(&p, e.best, presets.gl_pathv[i], &sums[i]);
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
    return tap_done();
}
