/* A stage whose parameters are hard to put to irace, and which always has something to say. */
#include <ails/plugin.h>

typedef struct values {
    int low, middle, high, huge, style, twin;
    double tiny, third;
} values;

static ails_step remark(void *state, ails_run *run)
{
    (void)state;
    ails_notice(run, "it has 1 remark");
    return AILS_CONTINUE;
}

/* The uses awkward:a and awkward:a-b make namesakes of "b-low" and "low". */
static const ails_parameter parameters[] = {
    {"low", AILS_INTEGER, offsetof(values, low), "3", 2, 20},
    {"middle", AILS_INTEGER, offsetof(values, middle), "4", 0, 12},
    {"high", AILS_INTEGER, offsetof(values, high), "5", 1, 9},
    {"b-low", AILS_INTEGER, offsetof(values, twin), "1", 0, 2},
    {"huge", AILS_INTEGER, offsetof(values, huge), "1000000000", 0, INFINITY},
    {"tiny", AILS_REAL, offsetof(values, tiny), "1e-6", 0, 1},
    {"third", AILS_REAL, offsetof(values, third), "0.5", 1.0 / 3, 2.0 / 3},
    {"style", AILS_CHOICE, offsetof(values, style), "plain", .choices = "plain, two words"},
    {0}};
static const ails_ordering orderings[] = {{"low", "middle"}, {"middle", "high"}, {0}};

static const ails_stage stage = {.size = sizeof stage, .run = remark};
static const ails_component component = {.size = sizeof component,
                                         .name = "awkward",
                                         .help = "Has awkward parameters.",
                                         .supports = AILS_ALL_FEATURES,
                                         .stage = &stage,
                                         .state_size = sizeof(values),
                                         .parameters = parameters,
                                         .orderings = orderings};
AILS_PLUGIN(&component);
