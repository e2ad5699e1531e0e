/* The adaptive layer of ALNS (Ropke and Pisinger 2006). Removals and insertions score by the
 * outcomes of the iterations that use them; after each segment, a weight moves towards the mean
 * score. */
#include <ails/plugin.h>

typedef struct record {
    double score;
    int calls;
} record;

typedef struct adaptation {
    ails_group *removal, *insertion; /* those of [search] */
    int segment;
    double reaction, floor;
    double scores[AILS_REJECTED + 1]; /* by outcome */
    record *records;                  /* by use */
    int observed;                     /* in this segment */
} adaptation;

static bool start(void *state, ails_run *run)
{
    adaptation *self = state;
    self->removal = ails_search_group(run, AILS_REMOVAL);
    self->insertion = ails_search_group(run, AILS_INSERTION);
    self->records = ails_allocate(run, (size_t)run->use_count, sizeof *self->records);
    return self->records != NULL;
}

static void reward(adaptation *self, const ails_run *run, const ails_group *group, double score)
{
    for (int i = 0; i < group->count; i++)
        if (ails_was_used(run, group->uses[i])) {
            self->records[group->uses[i]->index].score += score;
            self->records[group->uses[i]->index].calls++;
        }
}

static void observe(void *state, ails_run *run, ails_outcome outcome)
{
    adaptation *self = state;
    /* Putting everything back earns nothing. */
    double change = fabs(ails_value(run->solution) - run->reference_value);
    double score = change > AILS_LEAST_GAIN * run->reference_value ? self->scores[outcome] : 0;
    reward(self, run, self->removal, score);
    reward(self, run, self->insertion, score);
    self->observed++;
}

static void reweigh(adaptation *self, ails_group *group)
{
    for (int i = 0; i < group->count; i++) {
        record *past = &self->records[group->uses[i]->index];
        double *weight = &group->weights[i];
        if (past->calls > 0)
            *weight =
                fmax(self->floor, *weight + self->reaction * (past->score / past->calls - *weight));
        *past = (record){0};
    }
}

static ails_step end_segment(void *state, ails_run *run)
{
    (void)run;
    adaptation *self = state;
    if (self->observed >= self->segment) {
        self->observed = 0;
        reweigh(self, self->removal);
        reweigh(self, self->insertion);
    }
    return AILS_CONTINUE;
}

static const ails_stage stage = {.size = sizeof stage, .run = end_segment, .role = AILS_ADAPT};

static const ails_parameter parameters[] = {
    {.name = "segment",
     .type = AILS_INTEGER,
     .offset = offsetof(adaptation, segment),
     .initial = "100",
     .min = 1,
     .max = 1e9,
     .help = "iterations between changes of the weights"},
    {.name = "reaction",
     .type = AILS_REAL,
     .offset = offsetof(adaptation, reaction),
     .initial = "0.1",
     .max = 1,
     .help = "r: how far a weight moves towards the mean score"},
    {.name = "floor",
     .type = AILS_REAL,
     .offset = offsetof(adaptation, floor),
     .initial = "0.01",
     .min = 1e-9,
     .max = 1e9,
     .help = "the lowest weight, so that no operator dies out"},
    {.name = "new-best",
     .type = AILS_REAL,
     .offset = offsetof(adaptation, scores[AILS_NEW_BEST]),
     .initial = "33",
     .max = 1e9,
     .help = "σ1: the score for a new best solution"},
    {.name = "better",
     .type = AILS_REAL,
     .offset = offsetof(adaptation, scores[AILS_BETTER]),
     .initial = "9",
     .max = 1e9,
     .help = "σ2: the score for improving the reference"},
    {.name = "accepted",
     .type = AILS_REAL,
     .offset = offsetof(adaptation, scores[AILS_ACCEPTED]),
     .initial = "13",
     .max = 1e9,
     .help = "σ3: the score for a worse solution that is accepted"},
    {0},
};

static const ails_component component = {
    .size = sizeof component,
    .name = "adaptive-weights",
    .help = "Shifts the weights of the [search] removals and insertions to those that succeed.",
    .supports = AILS_FEATURES_3,
    .stage = &stage,
    .state_size = sizeof(adaptation),
    .parameters = parameters,
    .start = start,
    .observe = observe,
};

AILS_PLUGIN(&component);
