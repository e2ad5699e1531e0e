/* Writing a stage: one step on the working solution, which may call other components. */
#ifndef AILS_STAGE_H
#define AILS_STAGE_H

#include <ails/run.h>

typedef enum ails_step {
    AILS_CONTINUE,
    /* Undo the iteration and draw it again; it does not count. Among the start stages: begin
     * again from nothing. */
    AILS_ABANDON,
    AILS_REJECT, /* undo the iteration, which counts as rejected */
    AILS_ADOPT   /* end the iteration, and make the solution the reference whatever its value */
} ails_step;

/* What a stage is for. */
typedef enum ails_role {
    AILS_NO_ROLE,
    AILS_CONSTRUCT, /* puts unassigned customers on routes */
    AILS_PERTURB,   /* changes the solution, for better or worse */
    AILS_DESCEND,   /* lowers its value or its violation; spelt "improve" */
    AILS_ADAPT,     /* changes weights or prices, not the solution */
    AILS_RECOMBINE, /* makes a solution from parts of earlier ones */
    AILS_CONTROL    /* decides when other stages run, and on what */
} ails_role;

/* What a stage does to those around it. From these the core tells which settings have no effect. */
enum {
    AILS_TAKES_BUDGET = 1 << 0,    /* it iterates up to run->until, and then ends the iteration */
    AILS_ALWAYS_PERTURBS = 1 << 1, /* it leaves run->perturbed set */
    AILS_STANDS_DOWN = 1 << 2,     /* it does not perturb once run->perturbed is set */
    AILS_REPAIRS = 1 << 3          /* it has failed if it leaves the solution infeasible */
};

/* Grows. */
typedef struct ails_stage {
    size_t size;
    /* May change the solution and call other components. It may find customers unassigned and
     * routes overloaded. A start stage builds on what is there: nothing, or the user's own plan. An
     * iteration that ends with a customer unassigned is rejected. */
    ails_step (*run)(void *state, ails_run *run);
    /* Optional. A stage with a role has an AILS_GROUP parameter for each list that it calls. */
    ails_role role;
    unsigned traits;
} ails_stage;

/* ---- Calling the other kinds ---- */

/* The [search] list of a kind; may be empty. */
AILS_API ails_group *ails_search_group(ails_run *run, ails_kind kind);

/* For `start`: false, with the run failed, if the list of the parameter `key` is empty. */
AILS_INLINE bool ails_require(ails_run *run, const ails_group *group, const char *key)
{
    return group->count > 0 || ails_fail(run, "it needs at least one entry in the list '%s'", key);
}

/* Draws by weight. The group must not be empty. */
AILS_API ails_use *ails_pick(ails_run *run, const ails_group *group);

/* Whether it was called in this iteration. */
AILS_API bool ails_was_used(const ails_run *run, const ails_use *use);

/* Each calls one component, as its kind's vtable describes, and keeps statistics. */
AILS_API int ails_call_degree(ails_run *run, ails_use *degree, const ails_use *removal);
AILS_API int ails_call_removal(ails_run *run, ails_use *removal, int degree, int *customers);
AILS_API void ails_call_insertion(ails_run *run, ails_use *insertion, int *customers, int count,
                                  double limit);
/* Runs stages in order, until one returns something other than AILS_CONTINUE. Once the run must
 * stop and has a plan, it returns AILS_REJECT in place of calling any. */
AILS_API ails_step ails_call_stages(ails_run *run, ails_use *const *stages, int count);

/* Gives an insertion all unassigned customers, in random order. `scratch` has room for n. */
AILS_INLINE void ails_insert_unassigned(ails_run *run, ails_use *insertion, int *scratch)
{
    int count = run->solution->unassigned_count;
    for (int i = 0; i < count; i++)
        scratch[i] = run->solution->unassigned[i];
    ails_shuffle(run, scratch, count);
    ails_call_insertion(run, insertion, scratch, count, INFINITY);
}

typedef enum ails_scope {
    AILS_BETWEEN,  /* moves between the customer's route and another */
    AILS_ANYWHERE, /* the same, and with the depots of far routes too */
    /* The same, but only with routes that changed earlier, so that a pass over all changed routes
     * sees each pair once. */
    AILS_EARLIER,
    AILS_WITHIN /* moves within the customer's route */
} ails_scope;

/* Starts the run's one scan anew, without a best move. */
AILS_API ails_scan *ails_scan_begin(ails_run *run, ails_goal goal);

/* Lets neighborhoods offer their moves around a customer. Pairs of routes of which neither changed
 * after the clock read `since` are skipped; 0 skips nothing. The best move carries over from call
 * to call, as long as the solution does not change. */
AILS_API void ails_scan_around(ails_scan *scan, int customer, ails_scope scope, uint64_t since,
                               ails_use *const *neighborhoods, int count);

/* For a scan that has just begun with AILS_IMPROVE: it takes the best move that scores below
 * `score`, so with INFINITY the best of any sign. A move that changes nothing is never taken. */
AILS_API void ails_scan_below(ails_scan *scan, double score);

/* Sees each offer that might be the best, with its true price, and returns what to add to its
 * change in cost; INFINITY vetoes it. It must not change the solution. */
typedef double ails_judge(void *state, const ails_move *move, ails_change change);

/* Puts a judge over the scan, until that begins anew. The judge takes no more than `discount` off
 * any move, and the screen is wider by as much. Call it again to change that. */
AILS_API void ails_scan_judge(ails_scan *scan, ails_judge *judge, void *state, double discount);

/* The neighborhood that offered the best move. */
AILS_API ails_use *ails_scan_winner(const ails_scan *scan);

/* Applies a neighborhood's move, and counts it as that neighborhood's success. */
AILS_API void ails_apply_from(ails_run *run, ails_use *neighborhood, const ails_move *move);

/* ---- Steering the whole search ---- */

AILS_API void ails_set_phase(ails_run *run, double phase);

/* Adopts the solution and runs one iteration of a search within the search, with these stages and
 * this acceptance criterion. It counts as `weight` iterations. False once the run must stop. */
AILS_API bool ails_iterate(ails_run *run, const ails_group *stages, ails_use *acceptance,
                           int weight);

/* Makes the solution the reference at once, and the best if it is, and brings `progress` up to
 * date. Not in a trial. */
AILS_API void ails_adopt(ails_run *run);

/* Copies this run's best feasible solution. False if there is none. */
AILS_API bool ails_save_best(const ails_run *run, ails_plan *plan);

/* Adopts the solution, and narrows the search to some of its routes, which may use idle[type] more
 * vehicles. The others are frozen: they count in the cost, but no operator sees them. */
AILS_API void ails_focus(ails_run *run, const ails_route *const *routes, int count,
                         const int *idle);

/* Adopts the solution and thaws the routes that the last ails_focus froze. Focuses nest three deep.
 */
AILS_API void ails_unfocus(ails_run *run);

/* Waits until every thread that still runs has called it, then sets all[thread] to what that thread
 * passed, or NULL if it has ended or called from another component. Call it a second time before
 * changing what you passed. Threads that meet at fixed values of `progress` stay repeatable. */
AILS_API void ails_meet(ails_run *run, const void *mine, const void **all);

#endif
