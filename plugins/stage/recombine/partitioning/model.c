/* The linear relaxation picks the columns, those of least reduced cost, and Cbc branches on them.
 */
#include "model.h"

#ifdef HAVE_CBC
#include <Cbc_C_Interface.h>
#include <Clp_C_Interface.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct candidate {
    column column;
    double cost; /* scaled, so that the solvers' tolerances do not depend on the unit */
    double reduced;
    int index; /* in the relaxation */
} candidate;

/* Columns in the solvers' form. */
typedef struct matrix {
    int count;
    CoinBigIndex *starts;
    int *rows;
    double *ones, *zeros, *costs;
} matrix;

typedef struct model {
    const pool *pool;
    const ails_solution *solution;
    int customers, types;
    double *lower, *upper; /* by row: the customers, then the types */
    double cutoff;
    candidate *candidates;
    int count;
    matrix matrix;
} model;

/* In a process of its own, the solve can simply end when memory runs out. */
static void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (!memory)
        _Exit(EXIT_FAILURE);
    return memory;
}

static double seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double cost_of(const model *m, const pooled_route *route, int type)
{
    return ails_route_cost(m->solution, type, route->distance, route->load, route->size);
}

/* A type is of no use to a route if one that never runs out costs less. */
static void list_candidates(model *m, double scale)
{
    const ails_solution *solution = m->solution;
    size_t entries = 0;
    m->candidates = allocate((size_t)m->pool->count * (size_t)m->types, sizeof *m->candidates);
    for (int i = 0; i < m->pool->count; i++) {
        const pooled_route *route = &m->pool->routes[i];
        double ceiling = m->cutoff / scale;
        for (int t = 0; t < m->types; t++)
            if (solution->vehicles[t] >= m->customers && pool_suits(solution, route, t))
                ceiling = fmin(ceiling, cost_of(m, route, t));
        for (int t = 0; t < m->types; t++) {
            double cost = cost_of(m, route, t);
            if (!pool_suits(solution, route, t) || cost > ceiling)
                continue;
            m->candidates[m->count] = (candidate){{i, t}, cost * scale, 0, m->count};
            m->count++;
            entries += (size_t)route->size + 1;
        }
    }
    size_t columns = (size_t)m->count;
    m->matrix = (matrix){0,
                         allocate(columns, sizeof(CoinBigIndex)),
                         allocate(entries, sizeof(int)),
                         allocate(entries, sizeof(double)),
                         allocate(columns, sizeof(double)),
                         allocate(columns, sizeof(double))};
    for (size_t i = 0; i < entries; i++)
        m->matrix.ones[i] = 1;
}

/* Puts the first `count` candidates into the matrix. */
static void fill_matrix(model *m, int count)
{
    matrix *x = &m->matrix;
    x->count = count;
    for (int k = 0; k < count; k++) {
        const candidate *c = &m->candidates[k];
        const pooled_route *route = &m->pool->routes[c->column.route];
        int *rows = x->rows + x->starts[k];
        memcpy(rows, m->pool->customers + route->first, (size_t)route->size * sizeof *rows);
        rows[route->size] = m->customers + c->column.type;
        x->costs[k] = c->cost;
        x->starts[k + 1] = x->starts[k] + route->size + 1;
    }
}

static int by_reduced_cost(const void *a, const void *b)
{
    const candidate *x = a;
    const candidate *y = b;
    return x->reduced != y->reduced ? (x->reduced > y->reduced) - (x->reduced < y->reduced)
                                    : x->index - y->index;
}

static int branch(const model *m, int nodes, double time_limit, column *chosen)
{
    static const char *const switches[][2] = {{"cuts", "off"},       {"preprocess", "off"},
                                              {"heuristics", "off"}, {"strong", "0"},
                                              {"trust", "0"},        {"timeMode", "elapsed"}};
    const matrix *x = &m->matrix;
    Cbc_Model *mip = Cbc_newModel();
    Cbc_loadProblem(mip, x->count, m->customers + m->types, x->starts, x->rows, x->ones, x->zeros,
                    x->ones, x->costs, m->lower, m->upper);
    for (int i = 0; i < x->count; i++)
        Cbc_setInteger(mip, i);
    for (size_t i = 0; i < sizeof switches / sizeof *switches; i++)
        Cbc_setParameter(mip, switches[i][0], switches[i][1]);
    Cbc_setLogLevel(mip, 0);
    Cbc_setCutoff(mip, m->cutoff);
    Cbc_setMaximumNodes(mip, nodes);
    if (time_limit < INFINITY)
        Cbc_setMaximumSeconds(mip, time_limit);
    Cbc_solve(mip);
    const double *values = Cbc_bestSolution(mip);
    int count = 0;
    for (int i = 0; values && i < x->count && count < m->customers; i++)
        if (values[i] > 0.5)
            chosen[count++] = m->candidates[i].column;
    return count;
}

/* Orders the candidates, and returns how many might be part of a plan below the cutoff. */
static int relax(model *m)
{
    const matrix *x = &m->matrix;
    Clp_Simplex *relaxation = Clp_newModel();
    Clp_setLogLevel(relaxation, 0);
    Clp_setPerturbation(relaxation, 50);
    Clp_loadProblem(relaxation, x->count, m->customers + m->types, x->starts, x->rows, x->ones,
                    NULL, NULL, x->costs, m->lower, m->upper);
    Clp_dual(relaxation, 0);
    if (!Clp_isProvenOptimal(relaxation))
        return 0;
    double gap = m->cutoff - Clp_objectiveValue(relaxation);
    const double *reduced = Clp_getReducedCost(relaxation);
    const double *values = Clp_getColSolution(relaxation);
    for (candidate *c = m->candidates; c < m->candidates + m->count; c++)
        c->reduced = reduced[c->index] - values[c->index]; /* those in use come first */
    qsort(m->candidates, (size_t)m->count, sizeof *m->candidates, by_reduced_cost);
    int count = 0;
    while (count < m->count && gap > 0 && m->candidates[count].reduced < gap)
        count++;
    return count;
}

static void release(model *m)
{
    free(m->lower);
    free(m->upper);
    free(m->candidates);
    free(m->matrix.starts);
    free(m->matrix.rows);
    free(m->matrix.ones);
    free(m->matrix.zeros);
    free(m->matrix.costs);
}

int solve_model(const pool *p, const ails_solution *solution, const model_limits *limits,
                column *chosen)
{
    int n = solution->instance->customer_count;
    int types = solution->instance->type_count;
    double deadline = seconds() + limits->seconds;
    size_t rows = (size_t)n + (size_t)types;
    model m = {p,
               solution,
               n,
               types,
               allocate(rows, sizeof(double)),
               allocate(rows, sizeof(double)),
               100.0 * n * (1 - 1e-7)};
    for (int row = 0; row < n + types; row++) {
        m.lower[row] = row < n;
        m.upper[row] = row < n ? 1 : fmin(solution->vehicles[row - n], n);
    }
    list_candidates(&m, 100.0 * n / limits->cutoff);
    fill_matrix(&m, m.count);
    int count = m.count > 0 ? relax(&m) : 0;
    fill_matrix(&m, count < limits->columns ? count : limits->columns);
    double left = deadline - seconds();
    count = count > 0 && left > 0 ? branch(&m, limits->nodes, left, chosen) : 0;
    release(&m);
    return count;
}
#endif
