/* The inside of a run, and of the team of runs that make up one solve. */
#ifndef AILS_CORE_SEARCH_H
#define AILS_CORE_SEARCH_H

#include "base/memory.h"
#include "config/setup.h"
#include "model/model.h"
#include "result.h"
#include "solution/solution.h"

#include <ails/solve.h>
#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

enum {
    NOTICE_LIMIT = 16,
    THREAD_LIMIT = 1024
};

struct ails_canceller {
    atomic_bool cancelled;
};

/* Each customer's nearest customers. */
typedef struct neighbor_lists {
    int *lists;
    int length;
    double typical_leg;
    int *partners; /* NULL if they are the neighbors */
} neighbor_lists;

typedef struct use {
    ails_use view;
    const ails_component *component;
    const ails_constraint *constraint; /* the component's, or the one that it chose for this run */
    void *state;
    bool started;
    int64_t last_attempt; /* in which it was called */
    int64_t last_part;    /* in which it took part, as ails_statistics has it */
    int64_t failures;     /* of a stage, before the first feasible solution */
    ails_statistics statistics;
} use;

typedef struct scan {
    ails_scan view;
    struct run *run;
    ails_candidate *candidates, *depots;
    int empty_depots, all_depots;
    /* What the depots were listed for. They are kept while it and the goal stay the same. */
    struct depots_key {
        const ails_route *own;
        uint64_t clock, routes, first_stamp, stamps;
    } depots_key;
    int *chosen; /* scratch for the candidates' customers */
    ails_move best;
    use *winner;
    ails_judge *judge;
    void *judge_state;
    const ails_use *judge_owner;
    double discount;
    /* The view's limit on violation is wider than this, by what the objectives' rules might lose.
     */
    double violation_limit, relief;
    bool any_sign;
    int64_t calls;
} scan;

typedef struct run {
    union {
        ails_run view;
        services own; /* which begins with the view */
    };
    struct team *team;
    pthread_t thread;
    bool launched;
    problem problem;
    solution solution;
    scan scan;

    use *uses;
    use *acceptance; /* of the present iteration */
    use **observers;
    int observer_count;
    bool timings_read;                /* the timetable has asked for them */
    ails_group *lists[KEY_NEIGHBORS]; /* by core_key */

    /* Seconds, by caller and callee; see timing.c. The last caller is the core. */
    double *spent, *spending; /* the table, and the present caller's row */

    uint64_t *marks;
    uint64_t mark;

    int64_t attempt; /* counts abandoned iterations too */
    bool in_frame;   /* among the stages of [search] before or after */
    bool bound_held; /* from the stages, since `after` may yet save what they would give up */
    double bound;    /* the acceptance criterion's, for this iteration */
    bool blamed;     /* a stage has been, for the step that is being passed up */
    int late_calls;  /* of stages, after the run was told to stop */
    int abandoned;   /* attempts in a row */
    int64_t last_improvement;
    double best_stated, *best_values; /* of the best solution, as a result would have them */
    double *values, *earlier_values;  /* scratch by objective */
    int64_t outcomes[AILS_REJECTED + 1];
    double search_began; /* when its first iteration did */
    double next_report, next_callback;
    int64_t posted_iterations;
    bool phase_taken;
    bool clock_leads; /* under both kinds of limit: time will run out first */
    ails_stop_reason stop_reason;
} run;

typedef struct team {
    const ails_instance *given, *instance; /* the caller's, and that of the runs */
    ails_plan *initial;                    /* as a plan of the latter */
    bool has_initial;
    depot_supply *supplies; /* by depot */
    bool *may_stop_at;      /* by type and depot: it may use the stops supplied there */
    arena instance_memory;
    const search_setup *setup;
    ails_options options;
    neighbor_lists neighbors;
    run *runs;
    arena memory;

    double began, deadline; /* on the clock of now() */
    double iteration_limit, stall_limit;
    atomic_bool failed, exhausted; /* as some run is */

    pthread_mutex_t lock; /* guards the next two groups */
    pthread_cond_t all_arrived;
    int present, waiting;
    uint64_t meeting;
    struct offer {
        const void *data;
        const use *from;
    } * offers, *last_offers;

    int64_t iterations;
    double best_cost, best_stated, *best_values;
    ails_plan *plan; /* the best that has been posted */
    double plan_cost;
    ails_error notices[NOTICE_LIMIT];
    int notice_count;

    /* The first thread's own. */
    int notices_told;
    ails_plan *shown; /* the last plan given to the progress callback */
    double shown_cost;
    const char **gauge_names;
    double *gauges;
    double next_trace_time, next_trace_share;
    ails_result *result;
} team;

static inline run *run_of(const ails_run *view)
{
    return (run *)view;
}

static inline bool is_cancelled(const ails_canceller *canceller)
{
    return canceller && atomic_load(&canceller->cancelled);
}

static inline double read_clock(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Seconds on a clock that ticks every few milliseconds, and takes a few nanoseconds to read. Over
 * many short intervals its differences still add up to the true time. */
static inline double now(void)
{
#ifdef CLOCK_MONOTONIC_COARSE
    return read_clock(CLOCK_MONOTONIC_COARSE);
#else
    return read_clock(CLOCK_MONOTONIC);
#endif
}

static inline bool calls_others(const use *u)
{
    return u->view.kind == AILS_STAGE || u->view.kind == AILS_CROSSOVER;
}

static inline double *time_spent_by(const run *r, int caller)
{
    return r->spent + (size_t)caller * (size_t)r->view.use_count;
}

/* Fills in the seconds of the statistics, once the run has ended. */
void settle_times(run *r);

/* Makes `u` the running component, and returns the one to go back to. */
static inline const ails_use *enter(run *r, use *u)
{
    const ails_use *caller = r->own.current;
    r->own.current = &u->view;
    r->mark++;
    return caller;
}

/* solve.c. Returns the run whose plan is now `shown`; NULL if there is no plan. */
run *team_solve(team *t);

/* neighbors.c. Lists of at least `wanted`, where there are that many; unfinished if the solve is
 * cancelled. False if memory runs out. The caller frees `lists`. */
bool find_neighbors(const ails_instance *instance, int wanted, const ails_canceller *canceller,
                    neighbor_lists *result);

/* Lists the partners beside them. The caller frees those too. */
bool find_partners(const problem *p, neighbor_lists *result);

/* components.c. What returns false has failed the run. */
bool sleeps(const ails_component *component, const ails_instance *instance);
bool start_if_supported(run *r, use *u);
bool start_problem(run *r);
bool start_solution(run *r);
bool start_search(run *r);
void finish_run(run *r);

/* calls.c */
void call_bound(run *r);
bool call_acceptance(run *r);
void call_observers(run *r, ails_outcome outcome);
bool left_unchanged(run *r, uint64_t clock);

/* scan.c */
bool scan_create(run *r);

/* candidates.c. The scan's view must be at the customer. */
bool candidates_create(scan *s);
void gather_between(scan *s, int customer, ails_scope scope, uint64_t since);
void gather_within(scan *s, int customer, uint64_t since);

/* loop.c */
void search(run *r);

/* budget.c */
void budget_begin(team *t, double time);
/* As ails_should_stop, with the clock already read. */
bool interrupted(run *r, double time);
/* Brings `progress` up to date, and returns whether the search goes on. */
bool budget_remains(run *r);

/* report.c */
void post_progress(run *r, bool with_plan); /* for the first thread to report */
void report_progress(run *r, double time);
void report_end(team *t);
void tell(const team *t, const char *notice); /* on the first thread */

/* team.c */
bool team_create(team *t, const ails_instance *instance, const search_setup *setup,
                 const ails_options *options, const ails_plan *checked, ails_error *error);
/* Ends any runs, and makes new ones for the present supplies. False if memory runs out. */
bool team_begin_runs(team *t, const ails_plan *initial);
void team_search(team *t);
run *team_winner(const team *t);
void team_destroy(team *t);

/* supply.c. There are always more stops than `plan` has, which may be NULL. The first two return
 * false if memory runs out. The last returns whether it began new runs, with more stops. */
bool plan_supplies(team *t, const ails_plan *plan);
bool list_supplied_stops(run *r);
bool raise_supplies(team *t);

/* objectives.c */
void start_objectives(run *r);

/* unserved.c. The latter takes a plan of the run's instance, and how often it visits each. */
bool prove_impossible(run *r, ails_error *reason);
void list_left_out(run *r, const ails_plan *plan, const int *visits, ails_result *result);

#endif
