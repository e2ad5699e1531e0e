/* Divides the budget into cycles, each a whole cooling of its own. Small instances get many, since
 * one cooling tends to settle on a mix of vehicles that it cannot leave. */
#include <ails/plugin.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct state {
    double length, growth, power, explore, reheat;
    int finals, period;
    ails_group *start, *between;

    int count, cycle;
    double begin, end, first_phase;
    bool pending;
    ails_plan *plan;
} state;

static const ails_parameter parameters[] = {{.name = "length",
                                             .type = AILS_REAL,
                                             .offset = offsetof(state, length),
                                             .initial = "2000",
                                             .min = 1,
                                             .max = 1000000000.0,
                                             .help = "x"},
                                            {.name = "growth",
                                             .type = AILS_REAL,
                                             .offset = offsetof(state, growth),
                                             .initial = "1",
                                             .min = 0,
                                             .max = 10,
                                             .help = "x"},
                                            {.name = "power",
                                             .type = AILS_REAL,
                                             .offset = offsetof(state, power),
                                             .initial = "0.7",
                                             .min = 0,
                                             .max = 10,
                                             .help = "x"},
                                            {.name = "explore",
                                             .type = AILS_REAL,
                                             .offset = offsetof(state, explore),
                                             .initial = "0.7",
                                             .min = 0,
                                             .max = 1,
                                             .help = "x"},
                                            {.name = "reheat",
                                             .type = AILS_REAL,
                                             .offset = offsetof(state, reheat),
                                             .initial = "0.4",
                                             .min = 0,
                                             .max = 1,
                                             .help = "x"},
                                            {.name = "finals",
                                             .type = AILS_INTEGER,
                                             .offset = offsetof(state, finals),
                                             .initial = "2",
                                             .min = 0,
                                             .max = 100,
                                             .help = "x"},
                                            {.name = "period",
                                             .type = AILS_INTEGER,
                                             .offset = offsetof(state, period),
                                             .initial = "100",
                                             .min = 1,
                                             .max = 100,
                                             .help = "x"},
                                            {.name = "start",
                                             .type = AILS_GROUP,
                                             .offset = offsetof(state, start),
                                             .initial = "",
                                             .kind = AILS_STAGE,
                                             .help = "x"},
                                            {.name = "between",
                                             .type = AILS_GROUP,
                                             .offset = offsetof(state, between),
                                             .initial = "",
                                             .kind = AILS_STAGE,
                                             .help = "x"},
                                            {0}};

static bool start(void *opaque, ails_run *run)
{
    state *s = opaque;
    s->plan = ails_plan_new();
    s->end = 1;
    return s->plan || ails_fail(run, "out of memory");
}

static void finish(void *opaque)
{
    ails_plan_free(((state *)opaque)->plan);
}

static ails_step steer(void *opaque, ails_run *run)
{
    state *s = opaque;
    double n = run->instance->customer_count;
    if (s->count == 0 && run->progress >= 0.004) {
        double budget = (double)run->iteration / run->progress;
        s->count = (int)fmax(
            1, fmin(50, pow(budget / (s->length * n * pow(n / 100, s->growth)), s->power) + 0.5));
        s->end = s->explore / s->count;
    }
    if (s->pending) {
        s->begin = run->progress;
        s->pending = false;
        if (s->cycle < s->count)
            s->end = s->begin + (s->explore - s->begin) / (s->count - s->cycle);
    }
    if (run->progress < s->end) {
        ails_set_phase(run, s->first_phase + (1 - s->first_phase) * (run->progress - s->begin) /
                                                 (s->end - s->begin));
        return AILS_CONTINUE;
    }
    if (s->end >= 1)
        return AILS_CONTINUE;
    if (getenv("DBG"))
        fprintf(stderr, "cycle %d/%d p %.2f cost %.2f m %d viol %.0f best %.2f\n", s->cycle,
                s->count, run->progress, run->solution->cost, run->solution->route_count,
                run->solution->violation, run->best_cost);
    s->cycle++;
    bool exploring = s->cycle < s->count;
    if (!exploring || s->cycle % s->period == 0) {
        ails_call_stages(run, s->between->uses, s->between->count);
        ails_adopt(run);
    }
    s->pending = true;
    s->begin = run->progress;
    s->end = exploring ? s->begin + (s->explore - s->begin) / (s->count - s->cycle)
             : s->cycle >= s->count + s->finals
                 ? 1
                 : s->begin + (0.985 - s->begin) / (s->count + s->finals - s->cycle);
    s->first_phase = exploring ? 0 : s->end == 1 ? 0.95 : s->reheat;
    if (exploring) {
        ails_load(run->solution, NULL);
        ails_call_stages(run, s->start->uses, s->start->count);
    } else if (ails_save_best(run, s->plan)) {
        ails_load(run->solution, s->plan);
    }
    ails_set_phase(run, s->first_phase);
    return AILS_ADOPT;
}

static const ails_stage stage = {.size = sizeof stage, .run = steer};
static const ails_component component = {
    .size = sizeof component,
    .name = "cycles",
    .help = "x",
    .supports = AILS_ALL_FEATURES,
    .stage = &stage,
    .state_size = sizeof(state),
    .parameters = parameters,
    .start = start,
    .finish = finish,
};
AILS_PLUGIN(&component);
