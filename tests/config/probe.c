/* Components that only declare: one parameter of each type, and a group that can form a cycle. */
#include <ails/plugin.h>

typedef struct knobs {
    double share;
    int count, mode;
    bool eager;
    const char *note;
    ails_group *inner;
} knobs;

static const ails_parameter parameters[] = {
    {"share", AILS_REAL, offsetof(knobs, share), "0.5", 0, 1, "A real."},
    {"count", AILS_INTEGER, offsetof(knobs, count), "3", 1, INFINITY, "An integer."},
    {"mode", AILS_CHOICE, offsetof(knobs, mode), "slow", 0, 0, "A choice.", "slow, very-fast"},
    {"eager", AILS_BOOLEAN, offsetof(knobs, eager), "no", 0, 0, "A boolean."},
    {"note", AILS_TEXT, offsetof(knobs, note), "", 0, 0, "A text."},
    {"inner", AILS_GROUP, offsetof(knobs, inner), "", 0, 0, "A group.", NULL, AILS_STAGE},
    {0},
};

static ails_step do_nothing(void *state, ails_run *run)
{
    (void)state, (void)run;
    return AILS_CONTINUE;
}

static const ails_stage stage = {sizeof stage, do_nothing};
static const ails_component probe = {sizeof probe,
                                     "probe",
                                     "Does nothing.",
                                     .stage = &stage,
                                     .state_size = sizeof(knobs),
                                     .parameters = parameters};
static const ails_component other = {sizeof other, "other-probe", "Does less.", .stage = &stage};
AILS_PLUGIN(&probe, &other);
