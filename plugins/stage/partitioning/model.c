#include "model.h"

#ifdef HAVE_CBC
#include <Cbc_C_Interface.h>
#include <Clp_C_Interface.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct candidate {
    column column;
    double cost; /* scaled, so that the solvers' tolerances do not depend on the unit */
    double reduced;
    bool in_relaxation;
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
    int customers, rows;
    double *lower, *upper; /* by row */
    double cutoff;
    candidate *candidates;
    int count;
    matrix matrix;
} model;

/* The process ends with the solve, and takes all memory with it. */
static void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (!memory)
        _Exit(EXIT_FAILURE);
    return memory;
}

static double cost_of(const model *m, const pooled_route *route, int type)
{
    return ails_route_cost(m->solution, type, route->distance, route->load, route->size);
}

/* A type is of no use to a route if one that never runs out costs less. */
static void list_candidates(model *m, double scale)
{
    const ails_solution *solution = m->solution;
    int types = solution->instance->type_count;
    size_t entries = (size_t)m->customers * 2;
    m->candidates = allocate((size_t)m->pool->count * (size_t)types, sizeof *m->candidates);
    for (int i = 0; i < m->pool->count; i++) {
        const pooled_route *route = &m->pool->routes[i];
        double ceiling = INFINITY;
        for (int t = 0; t < types; t++)
            if (solution->vehicles[t] >= m->customers && pool_suits(solution, route, t))
                ceiling = fmin(ceiling, cost_of(m, route, t));
        for (int t = 0; t < types; t++) {
            double cost = cost_of(m, route, t);
            if (!pool_suits(solution, route, t) || cost > ceiling || cost * scale > m->cutoff * 2)
                continue;
            m->candidates[m->count++] = (candidate){{i, t}, cost * scale, route->quality, false};
            entries += (size_t)route->size + 1;
        }
    }
    size_t columns = (size_t)m->count + (size_t)m->customers + 1;
    m->matrix = (matrix){0,
                         allocate(columns, sizeof(CoinBigIndex)),
                         allocate(entries, sizeof(int)),
                         allocate(entries, sizeof(double)),
                         allocate(columns, sizeof(double)),
                         allocate(columns, sizeof(double))};
    for (size_t i = 0; i < entries; i++)
        m->matrix.ones[i] = 1;
}

static void append(model *m, const candidate *c)
{
    matrix *x = &m->matrix;
    const pooled_route *route = &m->pool->routes[c->column.route];
    CoinBigIndex at = x->starts[x->count];
    for (int i = 0; i < route->size; i++)
        x->rows[at++] = m->pool->customers[route->first + (size_t)i];
    if (m->solution->vehicles[c->column.type] < m->customers)
        x->rows[at++] = m->customers + c->column.type;
    x->costs[x->count++] = c->cost;
    x->starts[x->count] = at;
}

static int by_reduced_cost(const void *a, const void *b)
{
    const candidate *x = a;
    const candidate *y = b;
    if (x->reduced != y->reduced)
        return x->reduced < y->reduced ? -1 : 1;
    return x->column.route != y->column.route ? x->column.route - y->column.route
                                              : x->column.type - y->column.type;
}

static void price(model *m, const double *duals)
{
    for (candidate *c = m->candidates; c < m->candidates + m->count; c++) {
        const pooled_route *route = &m->pool->routes[c->column.route];
        c->reduced = c->cost - duals[m->customers + c->column.type];
        for (int i = 0; i < route->size; i++)
            c->reduced -= duals[m->pool->customers[route->first + (size_t)i]];
    }
}

/* Solves the linear relaxation by sifting, and returns its bound. */
static double relax(model *m)
{
    matrix *x = &m->matrix;
    Clp_Simplex *lp = Clp_newModel();
    Clp_setLogLevel(lp, 0);
    x->count = 0;
    for (int i = 0; i < m->count; i++)
        append(m, &m->candidates[i]);
    Clp_loadProblem(lp, x->count, m->rows, x->starts, x->rows, x->ones, NULL, NULL, x->costs,
                    m->lower, m->upper);
    Clp_setPerturbation(lp, 50);
    Clp_dual(lp, 0);
    if (!Clp_isProvenOptimal(lp))
        return INFINITY;
    price(m, Clp_dualRowSolution(lp));
    qsort(m->candidates, (size_t)m->count, sizeof *m->candidates, by_reduced_cost);
    return Clp_objectiveValue(lp);
}

static double seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static const double *branch(model *m, int nodes, double time_limit)
{
    matrix *x = &m->matrix;
    Cbc_Model *mip = Cbc_newModel();
    Cbc_loadProblem(mip, x->count, m->rows, x->starts, x->rows, x->ones, x->zeros, x->ones,
                    x->costs, m->lower, m->upper);
    for (int i = 0; i < x->count; i++)
        Cbc_setInteger(mip, i);
    Cbc_setLogLevel(mip, 0);
    Cbc_setCutoff(mip, m->cutoff);
    Cbc_setMaximumNodes(mip, nodes);
    if (time_limit < INFINITY) {
        Cbc_setParameter(mip, "timeMode", "elapsed");
        Cbc_setMaximumSeconds(mip, time_limit);
    }
    Cbc_setParameter(mip, "cuts", "off");
    Cbc_setParameter(mip, "preprocess", "off");
    Cbc_setParameter(mip, "heuristics", "off");
    Cbc_setParameter(mip, "strong", "0");
    Cbc_setParameter(mip, "trust", "0");
    char *opts = getenv("CBCOPT");
    char k[50], v[50];
    int used;
    while (opts && sscanf(opts, "%s %s%n", k, v, &used) == 2) {
        Cbc_setParameter(mip, k, v);
        opts += used;
    }
    Cbc_solve(mip);
    if (getenv("DBG"))
        fprintf(stderr, " nodes %d opt %d\n", Cbc_getNodeCount(mip),
                Cbc_isProvenOptimal(mip) || Cbc_isProvenInfeasible(mip));
    return Cbc_bestSolution(mip);
}

int solve_model(const pool *p, const ails_solution *solution, const model_limits *limits,
                column *chosen)
{
    double began = seconds();
    int n = solution->instance->customer_count;
    model m = {p, solution, n, n + solution->instance->type_count, .cutoff = 100.0 * n};
    double scale = m.cutoff / limits->cutoff;
    m.cutoff *= 1 - 1e-7;
    m.lower = allocate((size_t)m.rows, sizeof *m.lower);
    m.upper = allocate((size_t)m.rows, sizeof *m.upper);
    for (int row = 0; row < m.rows; row++) {
        m.lower[row] = row < n;
        m.upper[row] = row < n ? 1 : fmin(solution->vehicles[row - n], n);
    }
    list_candidates(&m, scale);
    double gap = m.cutoff - relax(&m);
    m.matrix.count = 0;
    for (int i = 0; i < m.count && i < limits->columns && m.candidates[i].reduced < gap; i++)
        append(&m, &m.candidates[i]);
    if (getenv("DBG"))
        fprintf(stderr, "SP pool %d cand %d gap %.3f%% cols %d lp %.2fs limit %.2f", p->count,
                m.count, 100 * gap / m.cutoff, m.matrix.count, seconds() - began, limits->seconds);
    double left = limits->seconds - (seconds() - began);
    const double *values =
        gap > 0 && left > 0 && m.matrix.count > 0 ? branch(&m, limits->nodes, left) : NULL;
    int count = 0;
    for (int i = 0; values && i < m.matrix.count && count < n; i++)
        if (values[i] > 0.5)
            chosen[count++] = m.candidates[i].column;
    if (getenv("DBG"))
        fprintf(stderr, "   total %.2fs found %d\n", seconds() - began, count);
    return count;
}
#endif
