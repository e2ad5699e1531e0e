/* Neighbor lists: from the matrix where there is one, otherwise from a k-d tree. */
#include "search.h"

#include <float.h>
#include <stdlib.h>

enum {
    AXES = 3,
    LEAF_SIZE = 16,
    FEW = 5,
    ALL_PAIRS = 1500 /* with more customers, partners are found among the neighbors */
};

typedef struct point {
    double at[AXES];
    int customer;
    int axis; /* of the split that it is the median of */
} point;

/* The nearest customers found so far, in order. */
typedef struct shortlist {
    int *customers;
    double *keys;
    int count, room;
    double bound; /* a customer must be nearer than this to get in */
    const ails_canceller *canceller;
} shortlist;

static inline void consider(shortlist *list, int customer, double key)
{
    if (key >= list->bound)
        return;
    int i = list->count < list->room ? list->count++ : list->room - 1;
    for (; i > 0 && list->keys[i - 1] > key; i--) {
        list->keys[i] = list->keys[i - 1];
        list->customers[i] = list->customers[i - 1];
    }
    list->keys[i] = key;
    list->customers[i] = customer;
    if (list->count == list->room)
        list->bound = list->keys[list->room - 1];
}

static void begin(shortlist *list, const neighbor_lists *result, int customer)
{
    list->customers = result->lists + (size_t)customer * (size_t)result->length;
    list->count = 0;
    list->bound = INFINITY;
}

/* For the customers from `first` on. A supplied stop is no one's neighbor. */
static void search_all(const ails_instance *instance, int first, neighbor_lists *result,
                       shortlist *list)
{
    for (int c = first; c < instance->customer_count && !is_cancelled(list->canceller); c++) {
        begin(list, result, c);
        for (int other = 0; other < ails_real_customers(instance); other++) {
            double there = ails_distance(instance, c, other);
            double back = instance->symmetric ? there : ails_distance(instance, other, c);
            if (other != c)
                consider(list, other, there < back ? there : back);
        }
    }
}

/* Places on the globe go on a sphere, where the nearest by chord is the nearest by arc. */
static point locate(const ails_instance *instance, int customer)
{
    double x = instance->x[customer];
    double y = instance->y[customer];
    if (instance->metric != AILS_GREAT_CIRCLE && instance->metric != AILS_TSPLIB_GEO)
        return (point){{x, y, 0}, customer, 0};
    double radian = atan(1) / 45;
    double longitude = (instance->metric == AILS_GREAT_CIRCLE ? x : y) * radian;
    double latitude = (instance->metric == AILS_GREAT_CIRCLE ? y : x) * radian;
    return (point){{cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)},
                   customer,
                   0};
}

static int widest_axis(const point *points, int count)
{
    int widest = 0;
    double width = 0;
    for (int axis = 0; axis < AXES; axis++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (int i = 0; i < count; i++) {
            low = points[i].at[axis] < low ? points[i].at[axis] : low;
            high = points[i].at[axis] > high ? points[i].at[axis] : high;
        }
        if (high - low > width) {
            width = high - low;
            widest = axis;
        }
    }
    return widest;
}

/* Hoare's selection: puts the median along `axis` in the middle. */
static void split(point *points, int count, int axis)
{
    int middle = count / 2;
    for (int low = 0, high = count - 1; low < high;) {
        double pivot = points[middle].at[axis];
        int i = low;
        int j = high;
        while (i <= j) {
            while (points[i].at[axis] < pivot)
                i++;
            while (points[j].at[axis] > pivot)
                j--;
            if (i <= j) {
                point held = points[i];
                points[i++] = points[j];
                points[j--] = held;
            }
        }
        low = j < middle ? i : low;
        high = i > middle ? j : high;
    }
    points[middle].axis = axis;
}

static void build_tree(point *points, int count)
{
    if (count <= LEAF_SIZE)
        return;
    split(points, count, widest_axis(points, count));
    build_tree(points, count / 2);
    build_tree(points + count / 2 + 1, count - count / 2 - 1);
}

static inline void consider_point(shortlist *list, const point *p, const point *center)
{
    double square = 0;
    for (int axis = 0; axis < AXES; axis++)
        square += (p->at[axis] - center->at[axis]) * (p->at[axis] - center->at[axis]);
    if (p != center)
        consider(list, p->customer, square);
}

static void query(const point *points, int count, const point *center, shortlist *list)
{
    if (count <= LEAF_SIZE) {
        for (int i = 0; i < count; i++)
            consider_point(list, points + i, center);
        return;
    }
    const point *median = points + count / 2;
    const point *sides[] = {points, median + 1};
    int counts[] = {count / 2, count - count / 2 - 1};
    double gap = center->at[median->axis] - median->at[median->axis];
    int near = gap > 0 || (gap == 0 && center > median);
    query(sides[near], counts[near], center, list);
    consider_point(list, median, center);
    if (gap * gap < list->bound)
        query(sides[!near], counts[!near], center, list);
}

static bool search_tree(const ails_instance *instance, neighbor_lists *result, shortlist *list)
{
    int n = ails_real_customers(instance);
    point *points = calloc((size_t)n, sizeof *points);
    if (!points)
        return false;
    for (int c = 0; c < n; c++)
        points[c] = locate(instance, c);
    build_tree(points, n);
    for (int i = 0; i < n && !is_cancelled(list->canceller); i++) {
        begin(list, result, points[i].customer);
        query(points, n, points + i, list);
    }
    free(points);
    return true;
}

/* Legs far longer than the way to the nearest neighbor or the depot are closed roads: left out. */
static double typical_leg(const ails_instance *instance, const neighbor_lists *result, int few)
{
    int n = instance->customer_count;
    double sum = 0;
    double legs = 0;
    for (int c = 0; c < ails_real_customers(instance); c++) {
        const int *list = result->lists + (size_t)c * (size_t)result->length;
        double home = fmin(ails_distance(instance, c, n), ails_distance(instance, n, c));
        for (int k = 0; k < result->length && k < few; k++) {
            double leg =
                fmin(ails_distance(instance, c, list[k]), ails_distance(instance, list[k], c));
            if (k == 0 || leg < 1000 * home) {
                sum += leg;
                legs++;
            }
        }
    }
    return sum > 0 ? sum / legs : 1;
}

bool find_neighbors(const ails_instance *instance, int wanted, const ails_canceller *canceller,
                    neighbor_lists *result)
{
    int n = instance->customer_count, real = ails_real_customers(instance);
    /* Removals read further down a list than moves do. */
    int length = instance->matrix ? 100 : 48;
    length = length > wanted ? length : wanted;
    result->length = length < real ? length : real - 1;
    result->lists = calloc((size_t)n * (size_t)result->length + 1, sizeof *result->lists);
    shortlist list = {.keys = calloc((size_t)result->length + 1, sizeof(double)),
                      .room = result->length,
                      .canceller = canceller};
    bool ok = result->lists && list.keys;
    if (ok && result->length > 0 && !instance->matrix)
        ok = search_tree(instance, result, &list);
    if (ok && result->length > 0)
        search_all(instance, instance->matrix ? 0 : real, result, &list);
    free(list.keys);
    if (ok && !is_cancelled(canceller))
        result->typical_leg = typical_leg(instance, result, FEW);
    return ok;
}

static double remoteness(const problem *p, int from, int to)
{
    double distance = ails_distance(p->instance, from, to);
    double sum = distance;
    for (const rule *k = p->rules; k < p->rules + p->rule_count; k++)
        sum += k->methods->remoteness ? k->methods->remoteness(k->state, from, to, distance) : 0;
    return sum;
}

bool find_partners(const problem *p, neighbor_lists *result)
{
    bool opinion = false;
    for (const rule *k = p->rules; k < p->rules + p->rule_count; k++)
        opinion |= k->methods->remoteness != NULL;
    if (!opinion || result->length == 0)
        return true;
    int n = p->instance->customer_count, real = ails_real_customers(p->instance);
    neighbor_lists partners = {calloc((size_t)n * (size_t)result->length, sizeof(int)),
                               result->length};
    shortlist list = {.keys = calloc((size_t)result->length, sizeof(double)),
                      .room = result->length};
    bool ok = (result->partners = partners.lists) && list.keys;
    for (int c = 0; ok && c < n; c++) {
        const int *near = result->lists + (size_t)c * (size_t)result->length;
        begin(&list, &partners, c);
        for (int k = 0; k < (real <= ALL_PAIRS ? real : result->length); k++) {
            int other = real <= ALL_PAIRS ? k : near[k];
            /* Remoteness only adds to the distance. */
            if (other != c &&
                !(p->instance->symmetric && ails_distance(p->instance, c, other) >= list.bound))
                consider(&list, other,
                         fmin(fmin(remoteness(p, c, other), remoteness(p, other, c)), DBL_MAX));
        }
    }
    free(list.keys);
    /* Under such rules a route can seldom take the very best. */
    if (ok)
        result->typical_leg = typical_leg(p->instance, &partners, 4 * FEW);
    return ok;
}
