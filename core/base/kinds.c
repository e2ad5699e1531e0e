/* The names of the kinds of component, of the roles of stages, and of features. */
#include <ails/config.h>

static const struct {
    const char *name, *key;
} kinds[] = {
    [AILS_REMOVAL] = {"removal", "search.removal"},
    [AILS_INSERTION] = {"insertion", "search.insertion"},
    [AILS_NEIGHBORHOOD] = {"neighborhood", "search.neighborhoods"},
    [AILS_ACCEPTANCE] = {"acceptance", "search.acceptance"},
    [AILS_COST_MODEL] = {"cost-model", "problem.cost-model"},
    [AILS_DEGREE] = {"degree", "search.degree"},
    [AILS_CONSTRAINT] = {"constraint", "problem.constraints"},
    [AILS_STAGE] = {"stage", "search.stages"},
    [AILS_CROSSOVER] = {"crossover", "search.crossover"},
    [AILS_FORMAT] = {"format", ""},
    [AILS_PLACEMENT] = {"placement", "search.placement"},
    [AILS_OBJECTIVE] = {"objective", "problem.objective"},
};

static bool is_kind(ails_kind kind)
{
    return (size_t)kind < sizeof kinds / sizeof *kinds;
}

const char *ails_kind_name(ails_kind kind)
{
    return is_kind(kind) ? kinds[kind].name : NULL;
}

const char *ails_kind_key(ails_kind kind)
{
    return is_kind(kind) ? kinds[kind].key : NULL;
}

const char *ails_role_name(ails_role role)
{
    static const char *const names[] = {"other", "construct", "perturb", "improve",
                                        "adapt", "recombine", "control"};
    return (size_t)role < sizeof names / sizeof *names ? names[role] : NULL;
}

const char *ails_feature_name(unsigned features)
{
    static const char *const names[] = {"asymmetric distances",
                                        "several depots",
                                        "open routes",
                                        "instances without coordinates",
                                        "a cost model that is not linear",
                                        "constraints",
                                        "routes that end at another depot",
                                        "distances by vehicle type",
                                        "customers that are left out",
                                        "several trips",
                                        "stops that a plugin supplies"};
    return features & AILS_FEATURES_3 ? names[__builtin_ctz(features)] : NULL;
}
