/* Writing a plugin: the one header to include.
 *
 * A plugin is a shared object with one or more components. A component is a descriptor that points
 * to the vtable of its kind:
 *
 *     static const ails_removal removal = {.size = sizeof removal, .choose = choose};
 *     static const ails_component component = {
 *         .size = sizeof component, .name = "my-removal", .help = "What it does.",
 *         .supports = AILS_FEATURES_3, .removal = &removal};
 *     AILS_PLUGIN(&component);
 *
 * Every callback is given the state of its use. States belong to one run and so to one thread; keep
 * nothing mutable elsewhere. In a vtable the first callback is required, unless it says otherwise.
 *
 * For a removal, a degree or an acceptance criterion, this file and run.h are all there is to read;
 * instance.h and solution.h say what they can see. For the other kinds, read one file more:
 *
 *     an insertion or a placement       placement.h
 *     a neighborhood                    move.h
 *     a stage                           stage.h
 *     a crossover                       pool.h
 *     a constraint or a cost model      constraint.h
 *     an objective                      objective.h
 *     a pause, traffic, a cost of time  timetable.h
 *     a format                          format.h, which is not included here
 */
#ifndef AILS_PLUGIN_H
#define AILS_PLUGIN_H

#include <ails/constraint.h>
#include <ails/objective.h>
#include <ails/placement.h>
#include <ails/pool.h>
#include <ails/timetable.h>

/* ---- The simplest kinds. Every vtable grows. ---- */

/* Decides which customers move. */
typedef struct ails_removal {
    size_t size;
    /* Writes about `degree` customers, each once and each on a route, and returns how many. There
     * is room for n. No customer is unassigned, and 1 <= degree <= solution->customer_count. It
     * must not change the solution. */
    int (*choose)(void *state, ails_run *run, int degree, int *customers);
} ails_removal;

/* Decides whether a solution becomes the reference. */
typedef struct ails_acceptance {
    size_t size;
    /* Runs after the stages, on a solution with every customer assigned. Both numbers are
     * ails_value; the solution is infeasible only if violation has been given a price. Without
     * one, if the candidate or the reference is infeasible, the criterion is not asked: the
     * candidate is accepted if its violation is no greater. A new best is always accepted. */
    bool (*accept)(void *state, ails_run *run, double candidate, double reference);
    /* Optional. Runs before the stages, and returns a value above which `accept` will say no, so
     * that stages can give up early. */
    double (*bound)(void *state, ails_run *run, double reference);
} ails_acceptance;

/* Decides how many customers move. */
typedef struct ails_degree {
    size_t size;
    /* ω for this removal. The core keeps it between 1 and the number of customers. */
    int (*degree)(void *state, ails_run *run, const ails_use *removal);
} ails_degree;

/* ---- Components ---- */

typedef enum ails_parameter_type {
    AILS_REAL,    /* a double */
    AILS_INTEGER, /* an int */
    AILS_BOOLEAN, /* a bool */
    AILS_CHOICE,  /* an int: the index of one of `choices` */
    AILS_TEXT,    /* a const char *, valid for the run */
    /* An ails_group * of components of kind `kind`. If the text is empty, it is the [search] list
     * of that kind; for stages, an empty group. */
    AILS_GROUP
} ails_parameter_type;

/* A key of the component's INI section. The core checks the value and stores it in the state,
 * `offset` bytes in. Fixed. */
typedef struct ails_parameter {
    const char *name;
    ails_parameter_type type;
    size_t offset;
    const char *initial; /* the default, as an INI file would give it */
    double min, max;     /* for numbers, both allowed */
    const char *help;
    const char *choices; /* such as "one-by-one, together" */
    ails_kind kind;
} ails_parameter;

/* Two parameters, both reals or both integers, of which the first must not exceed the second. The
 * core refuses a run in which it does, and `ails irace` draws none such. Fixed. */
typedef struct ails_ordering {
    const char *lesser, *greater;
} ails_ordering;

/* What an instance or a setup may demand of a component. */
enum {
    AILS_ASYMMETRIC = 1 << 0,
    AILS_SEVERAL_DEPOTS = 1 << 1,
    AILS_OPEN_ROUTES = 1 << 2,
    AILS_NO_COORDINATES = 1 << 3,
    AILS_NONLINEAR_COST = 1 << 4,
    AILS_CONSTRAINTS = 1 << 5,
    /* All of interface 1. It never grows, so that a plugin claims no more when it is built again.
     */
    AILS_ALL_FEATURES = (1 << 6) - 1,

    AILS_END_DEPOTS = 1 << 6,    /* a route may end at another depot than its first */
    AILS_OWN_DISTANCES = 1 << 7, /* vehicle types have `distances` */
    AILS_LEFT_OUT = 1 << 8,      /* a customer of a whole plan may be on no route */
    AILS_RELOADS = 1 << 9,       /* see instance.h; a route's load is then that of all its trips */
    AILS_FEATURES_2 = (1 << 10) - 1, /* all of interface 2 */

    AILS_SUPPLIED_STOPS = 1 << 10,  /* see instance.h; some of them are no reloads */
    AILS_FEATURES_3 = (1 << 11) - 1 /* all of interface 3 */
};

typedef enum ails_outcome {
    AILS_NEW_BEST,
    AILS_BETTER, /* accepted, and better than the reference */
    AILS_ACCEPTED,
    AILS_REJECTED
} ails_outcome;

/* Grows. */
typedef struct ails_component {
    size_t size;
    const char *name; /* lower case, digits and hyphens */
    const char *help;
    unsigned supports; /* a run that needs any other feature is refused */

    /* Exactly one of these. */
    const ails_removal *removal;
    const ails_insertion *insertion;
    const ails_neighborhood *neighborhood;
    const ails_acceptance *acceptance;
    const ails_cost_model *cost_model;
    const ails_degree *degree;
    const ails_constraint *constraint;
    const ails_stage *stage;

    /* All that follows is optional. */

    size_t state_size;                /* the core allocates it, zeroed but for the parameters */
    const ails_parameter *parameters; /* ended by one without a name */
    /* The named data that it honours, ended by NULL; "skill_*" is all that begins so. A constraint,
     * objective or placement with claims sleeps, at no cost, on an instance that has none of them.
     */
    const char *const *claims;

    /* Runs before the search; false, after ails_fail, refuses the run. The solution is still empty.
     * Cost models, constraints and objectives start first, without a solution or neighbor lists. */
    bool (*start)(void *state, ails_run *run);
    /* Runs at the end if `start` was reached, even if that failed. */
    void (*finish)(void *state);
    /* Runs after every iteration that was not abandoned, whether or not the component took part,
     * while the solution is still the candidate. It must not change the solution.
     *
     * That solution is often not a whole plan: an insertion that gave up leaves customers
     * unassigned, and under ails_focus most routes are frozen. In the preset `default` one or the
     * other holds in most iterations. To keep a history of plans, set `observes_complete`. */
    void (*observe)(void *state, ails_run *run, ails_outcome outcome);
    /* A figure to follow in traces, such as "omega", and its present value. */
    const char *gauge_name;
    double (*gauge)(const void *state);

    /* `observe` runs only if no customer is unassigned or frozen. */
    bool observes_complete;
    /* The names of its AILS_GROUP parameters whose weights mean nothing, as for stages that run in
     * order; ended by NULL. */
    const char *const *unweighted;
    const ails_ordering *orderings; /* ended by one without names */

    /* In place of the vtables above. For the first, see format.h. */
    const struct ails_format *format;
    const ails_crossover *crossover;
    const ails_placement *placement;

    /* A constraint may have these beside its vtable, and the first also in place of it. */
    const ails_timing *timing;
    const ails_supplier *supplier;

    /* In place of the vtables above. */
    const ails_objective *objective;
} ails_component;

/* The one symbol that a plugin exports, as `ails_plugin_entry`. Grows. */
typedef struct ails_plugin {
    uint32_t interface_version;
    uint32_t size;
    const ails_component *const *components; /* ended by NULL */
} ails_plugin;

/* Defines that symbol from the addresses of the file's components. */
#define AILS_PLUGIN(...)                                                                           \
    static const ails_component *const ails_plugin_components[] = {__VA_ARGS__, NULL};             \
    AILS_API const ails_plugin ails_plugin_entry;                                                  \
    const ails_plugin ails_plugin_entry = {AILS_INTERFACE_VERSION, sizeof(ails_plugin),            \
                                           ails_plugin_components}

#endif
