/* Divides a budget among stages. With the stage `search`, it lets a setup go through several
 * searches, each of its own kind. */
#include <ails/plugin.h>

enum {
    EFFORT_AN_ITERATION = 300
};

typedef struct state {
    ails_group *stages, *otherwise;
    double needs, round_length, growth, power, spread;
    int most_rounds;

    const void **offers;
} state;

static const ails_parameter parameters[] = {
    {.name = "stages",
     .type = AILS_GROUP,
     .offset = offsetof(state, stages),
     .initial = "",
     .kind = AILS_STAGE,
     .help = "the stages to run. A weight is a share of the budget; what a stage leaves unused "
             "goes to those after it"},
    {.name = "round-length",
     .type = AILS_REAL,
     .offset = offsetof(state, round_length),
     .initial = "0",
     .min = 0,
     .max = 1000000000000.0,
     .help = "above 0, the stages run in several rounds. A budget of this many iterations for each "
             "customer is worth one round, at 100 customers"},
    {.name = "growth",
     .type = AILS_REAL,
     .offset = offsetof(state, growth),
     .initial = "0.5",
     .min = 0,
     .max = 10,
     .help = "with n customers, round-length is multiplied by (n / 100) to this power"},
    {.name = "power",
     .type = AILS_REAL,
     .offset = offsetof(state, power),
     .initial = "0.7",
     .min = 0,
     .max = 1,
     .help = "a budget worth W rounds gets W to this power of them. Below 1, more time also makes "
             "each round longer"},
    {.name = "spread",
     .type = AILS_REAL,
     .offset = offsetof(state, spread),
     .initial = "1",
     .min = 0.001,
     .max = 1000,
     .help = "the length of the last round, divided by that of the first"},
    {.name = "most-rounds",
     .type = AILS_INTEGER,
     .offset = offsetof(state, most_rounds),
     .initial = "10000",
     .min = 1,
     .max = 10000,
     .help = "the most rounds"},
    {.name = "needs",
     .type = AILS_REAL,
     .offset = offsetof(state, needs),
     .initial = "0",
     .min = 0,
     .max = 1e12,
     .help = "with fewer iterations for each customer than this, the list `otherwise` runs. With "
             "0, it runs if there would be no second round"},
    {.name = "otherwise",
     .type = AILS_GROUP,
     .offset = offsetof(state, otherwise),
     .initial = "",
     .kind = AILS_STAGE,
     .help = "the stages for a budget that is too small; see `needs`"},
    {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->offers = ails_allocate(run, (size_t)run->thread_count, sizeof *s->offers);
    return s->offers && ails_require(run, s->stages, "stages");
}

/* The iterations that a share of the budget is worth, going by the pace so far; 0 if that is not
 * known yet. Threads follow the first. */
static double expect_iterations(state *s, ails_run *run, double share)
{
    if ((s->round_length == 0 && s->needs == 0) || run->progress == 0)
        return 0;
    /* A short stretch may have been spent on a few long scans, which a long one would ration. */
    double scans = ails_timed(run) ? (double)run->effort / EFFORT_AN_ITERATION : 0;
    double own = share * ((double)run->iteration + scans) / run->progress;
    ails_meet(run, &own, s->offers);
    double agreed = s->offers[0] ? *(const double *)s->offers[0] : own;
    ails_meet(run, NULL, NULL);
    return agreed;
}

static int count_rounds(const state *s, double n, double iterations)
{
    if (s->round_length == 0)
        return 1;
    double worth = pow(iterations / (s->round_length * n * pow(n / 100, s->growth)), s->power);
    return (int)fmin(worth + 0.5, 10000);
}

/* `turn` counts the parts of all rounds. */
static double weight_of(const state *s, const ails_group *group, int turn, int rounds)
{
    int round = turn / group->count;
    return group->weights[turn % group->count] *
           pow(s->spread, rounds > 1 ? round / (rounds - 1.0) : 0);
}

static ails_step divide(void *opaque, ails_run *run)
{
    state *s = opaque;
    const ails_group *group = s->stages;
    double outer = run->until;
    double end = fmin(outer, 1);
    /* A run that stops on stalling can outlast its budget; the last stage then goes on. */
    if (run->progress >= 1)
        return ails_call_stages(run, group->uses + group->count - 1, 1);
    double n = ails_real_customers(run->instance);
    double iterations = expect_iterations(s, run, end - run->progress);
    int rounds = count_rounds(s, n, iterations);
    if ((s->needs > 0 ? iterations < s->needs * n : rounds < 2) && s->otherwise->count > 0)
        group = s->otherwise;
    rounds = rounds < 1 ? 1 : rounds < s->most_rounds ? rounds : s->most_rounds;
    double left = 0;
    for (int i = 0; i < rounds * group->count; i++)
        left += weight_of(s, group, i, rounds);
    for (int i = 0; i < rounds * group->count && !ails_should_stop(run); i++) {
        double weight = weight_of(s, group, i, rounds);
        run->until = run->progress + (end - run->progress) * weight / left;
        left -= weight;
        ails_call_stages(run, group->uses + i % group->count, 1);
        if (run->solution->unassigned_count > 0)
            break;
        ails_adopt(run);
    }
    run->until = outer;
    return AILS_ADOPT;
}

static const ails_stage stage = {
    .size = sizeof stage, .run = divide, .role = AILS_CONTROL, .traits = AILS_TAKES_BUDGET};
static const ails_component component = {
    .size = sizeof component,
    .name = "parts",
    .help = "Runs stages in turn, each for a share of the budget in proportion to its weight.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
};
AILS_PLUGIN(&component);
