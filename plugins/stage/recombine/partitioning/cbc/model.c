/* The linear relaxation picks the columns, those of least reduced cost, and Cbc branches on them.
 */
#include "model.h"

#include "../protocol.h"

#include <Cbc_C_Interface.h>
#include <Clp_C_Interface.h>
#include <math.h>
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
    int customers, types;
    int *stops, *first;    /* route r has the stops from first[r] to before first[r + 1] */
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
        _Exit(HELPER_OUT_OF_MEMORY);
    return memory;
}

static double seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void take(FILE *input, void *items, int count, size_t size)
{
    if (fread(items, size, (size_t)count, input) != (size_t)count)
        _Exit(HELPER_FAILED);
}

static void read_rows(model *m, FILE *input)
{
    int n = m->customers;
    m->lower = allocate((size_t)n + (size_t)m->types, sizeof(double));
    m->upper = allocate((size_t)n + (size_t)m->types, sizeof(double));
    for (int row = 0; row < n + m->types; row++) {
        int most = 1;
        if (row >= n)
            take(input, &most, 1, sizeof most);
        m->lower[row] = row < n;
        m->upper[row] = fmin(most, n);
    }
}

/* Returns how many entries the matrix needs. */
static size_t read_routes(model *m, FILE *input, const model_header *header)
{
    double scale = 100.0 * m->customers / header->limits.cutoff;
    size_t entries = 0;
    m->stops = allocate((size_t)header->stops, sizeof(int));
    m->first = allocate((size_t)header->routes, sizeof(int));
    m->candidates = allocate((size_t)header->routes * (size_t)m->types, sizeof *m->candidates);
    for (int i = 0; i < header->routes; i++) {
        route_header route;
        take(input, &route, 1, sizeof route);
        take(input, m->stops + m->first[i], route.size, sizeof(int));
        m->first[i + 1] = m->first[i] + route.size;
        for (int k = 0; k < route.offers; k++) {
            column_offer offer;
            take(input, &offer, 1, sizeof offer);
            if (offer.cost > m->cutoff / scale)
                continue;
            m->candidates[m->count] = (candidate){offer.column, offer.cost * scale, 0, m->count};
            m->count++;
            entries += (size_t)route.size + 1;
        }
    }
    return entries;
}

static void allocate_matrix(model *m, size_t entries)
{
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
        int first = m->first[c->column.route];
        int size = m->first[c->column.route + 1] - first;
        int *rows = x->rows + x->starts[k];
        memcpy(rows, m->stops + first, (size_t)size * sizeof *rows);
        rows[size] = m->customers + c->column.type;
        x->costs[k] = c->cost;
        x->starts[k + 1] = x->starts[k] + size + 1;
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

void answer_model(FILE *input, FILE *output)
{
    model_header header;
    take(input, &header, 1, sizeof header);
    const model_limits *limits = &header.limits;
    double deadline = seconds() + limits->seconds;
    static model m; /* its memory stays until the process ends */
    m = (model){.customers = header.customers,
                .types = header.types,
                .cutoff = 100.0 * header.customers * (1 - 1e-7)};
    read_rows(&m, input);
    allocate_matrix(&m, read_routes(&m, input, &header));
    fill_matrix(&m, m.count);
    int count = m.count > 0 ? relax(&m) : 0;
    fill_matrix(&m, count < limits->columns ? count : limits->columns);
    double left = deadline - seconds();
    column *chosen = allocate((size_t)m.customers, sizeof *chosen);
    count = count > 0 && left > 0 ? branch(&m, limits->nodes, left, chosen) : 0;
    fwrite(&count, sizeof count, 1, output);
    fwrite(chosen, sizeof *chosen, (size_t)count, output);
    free(chosen);
}
