/* What makes each published method itself: tabu search, guided local search, the crossovers, and
 * the removals by relatedness and by history. */
#include "../support/tap.h"
#include "../support/trial.h"

#include <string.h>

enum {
    CUSTOMERS = 20,
    FSMFD = 2,
    TENURE = 6,
    STEPS = 200
};

typedef bool edge_set[SAMPLE_PLACES][SAMPLE_PLACES];

static void add_edges(edge_set edges, const ails_solution *solution)
{
    for (int i = 0; i < solution->route_count; i++)
        for (const ails_stop *stop = solution->routes[i]->stops;
             stop <= solution->routes[i]->stops + solution->routes[i]->size; stop++)
            edges[stop->node][stop[1].node] = edges[stop[1].node][stop->node] = true;
}

/* Runs a preset with a probe in the list `key`. */
static void solve_with(const char *preset, const char *key, const char *stages, probe hook,
                       const char *const *settings)
{
    sample *problem = sample_new(3, CUSTOMERS, 0, &sample_models[FSMFD]);
    ails_config *config = trial_config_for(problem, preset, STEPS);
    trial_attach(config, &hook);
    trial_set(config, "search.%s=%s", key, stages);
    for (; *settings; settings++)
        trial_set(config, "%s", *settings);
    ails_result_free(
        trial_solve(problem->instance, config, (ails_options){.seed = 1, .checked = true}));
    sample_free(problem);
}

typedef struct trajectory {
    edge_set edges;
    int dropped[SAMPLE_PLACES][SAMPLE_PLACES]; /* the last step that did */
    int steps, uphill, returns, early_returns, new_bests;
    double value, best;
} trajectory;

/* Sees the reference before each step. */
static ails_step follow(void *context, ails_run *run)
{
    trajectory *self = context;
    edge_set edges = {{false}};
    add_edges(edges, run->solution);
    bool aspired = run->best_cost < self->best;
    self->steps++;
    for (int a = 0; a < CUSTOMERS; a++)
        for (int b = 0; b < a; b++) {
            bool back = edges[a][b] && !self->edges[a][b] && self->dropped[a][b] > 0;
            self->returns += back;
            self->early_returns += back && !aspired && self->steps - self->dropped[a][b] <= TENURE;
            self->dropped[a][b] =
                self->edges[a][b] && !edges[a][b] ? self->steps : self->dropped[a][b];
        }
    memcpy(self->edges, edges, sizeof edges);
    self->uphill += self->steps > 1 && ails_value(run->solution) > self->value + 1e-6;
    self->new_bests += aspired;
    self->value = ails_value(run->solution);
    self->best = run->best_cost;
    return AILS_CONTINUE;
}

static void test_trajectories(void)
{
    static trajectory tabu, guided;
    solve_with("tabu", "stages", "probe, tabu", (probe){.run = follow, .context = &tabu},
               (const char *[]){"stage.tabu.shortest=6", "stage.tabu.longest=6", NULL});
    tap_ok(tabu.uphill > STEPS / 5 && tabu.new_bests > 0,
           "tabu search climbs out of a local optimum to a better plan");
    tap_ok(tabu.returns > 0, "it brings dropped edges back");
    tap_equal(tabu.early_returns, 0, "but within their tenure only for a new best");
    solve_with("gls", "stages", "probe, guided", (probe){.run = follow, .context = &guided},
               (const char *[]){NULL});
    tap_ok(guided.uphill > 0 && guided.new_bests > 0,
           "penalties lead a descent uphill, and to a better plan");
}

typedef struct family {
    ails_pool *parents;
    int offspring, mixed; /* those that have edges of each parent alone */
    int edges, foreign;
} family;

static ails_step cross(void *context, ails_run *run)
{
    family *self = context;
    ails_solution *solution = run->solution;
    if (!self->parents)
        self->parents = ails_pool_new(run, 1);
    if (self->parents->count == 0 && ails_pool_add(self->parents))
        return AILS_CONTINUE;
    edge_set own = {{false}}, mate = {{false}}, child = {{false}};
    const ails_member *other = self->parents->members[0];
    add_edges(own, solution);
    for (int c = 0; c < CUSTOMERS; c++)
        mate[c][other->next[c]] = mate[c][other->previous[c]] = true;
    ails_begin_trial(solution);
    if (ails_call_crossover(run, ails_search_group(run, AILS_CROSSOVER)->uses[0], other)) {
        int only_own = 0, only_mate = 0;
        add_edges(child, solution);
        for (int a = 0; a < CUSTOMERS; a++)
            for (int b = a + 1; b <= CUSTOMERS; b++) {
                only_own += child[a][b] && own[a][b] && !mate[a][b];
                only_mate += child[a][b] && !own[a][b] && mate[a][b];
                self->foreign += child[a][b] && !own[a][b] && !mate[a][b] && b < CUSTOMERS;
                self->edges += child[a][b];
            }
        self->offspring++;
        self->mixed += only_own > 0 && only_mate > 0;
    }
    ails_end_trial(solution, false);
    return AILS_CONTINUE;
}

/* The mate is the first local optimum, and the other parent wanders off at random. */
static void test_crossover(const char *setting, double most_foreign)
{
    family f = {0};
    solve_with("ails", "stages", "probe, remove-insert, feasibility",
               (probe){.run = cross, .context = &f},
               (const char *[]){setting, "search.acceptance=always", NULL});
    tap_ok(f.offspring > STEPS * 3 / 4 && f.mixed > f.offspring / 2,
           "%s: %d offspring, %d with edges of each parent", setting, f.offspring, f.mixed);
    tap_ok(f.foreign <= most_foreign * f.edges, "and %d of their %d edges from neither", f.foreign,
           f.edges);
}

typedef struct choices {
    double sum;
    int count;
} choices;

/* How far the second customer is from the first, as a rank among its neighbors. */
static ails_step remove_pair(void *context, ails_run *run)
{
    choices *self = context;
    int customers[CUSTOMERS];
    self->count +=
        ails_call_removal(run, ails_search_group(run, AILS_REMOVAL)->uses[0], 2, customers) == 2;
    for (int k = 0; ails_neighbors(run, customers[0])[k] != customers[1]; k++)
        self->sum++;
    return AILS_CONTINUE;
}

/* Once the history knows a good plan, this moves a customer to a bad place, and asks whom to
 * remove. */
static ails_step misplace(void *context, ails_run *run)
{
    choices *self = context;
    ails_solution *solution = run->solution;
    int stray = ails_random_customer(run), chosen[CUSTOMERS];
    int host = ails_neighbors(run, stray)[CUSTOMERS - 2];
    ails_begin_trial(solution);
    int before = solution->route_of[stray]->stops[solution->position[stray] - 1].node;
    ails_remove(solution, &stray, 1);
    ails_insert(solution, stray, solution->route_of[host], solution->position[host]);
    if (run->iteration > STEPS / 2 && host != before) {
        ails_call_removal(run, ails_search_group(run, AILS_REMOVAL)->uses[0], 1, chosen);
        self->sum += chosen[0] == stray;
        self->count++;
    }
    ails_end_trial(solution, false);
    return AILS_CONTINUE;
}

static void test_removals(void)
{
    choices near = {0}, strays = {0};
    solve_with("ails", "stages", "probe", (probe){.run = remove_pair, .context = &near},
               (const char *[]){"search.removal=related", NULL});
    tap_ok(near.count == STEPS && near.sum > 0 && near.sum / STEPS < 4.5,
           "related takes near customers, of rank %.1f where chance gives 9", near.sum / STEPS);
    solve_with("ails", "before", "probe", (probe){.run = misplace, .context = &strays},
               (const char *[]){"search.removal=history", "removal.history.draws=100", NULL});
    tap_ok(strays.count > STEPS / 4 && strays.sum > 0.6 * strays.count,
           "history finds a misplaced customer %.0f times in %d", strays.sum, strays.count);
}

int main(void)
{
    test_trajectories();
    test_crossover("search.crossover=edge-assembly", 0.03);
    test_crossover("search.crossover=route-exchange", 0.3);
    test_crossover("search.crossover=order", 0.3);
    test_removals();
    return tap_done();
}
