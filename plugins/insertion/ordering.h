/* The order in which SISR inserts customers. */
#ifndef AILS_PLUGINS_ORDERING_H
#define AILS_PLUGINS_ORDERING_H

#include <ails/plugin.h>
#include <stdlib.h>

enum {
    FEW = 64,
    AT_ONCE = 8 /* comparisons, which a compiler can vectorise */
};

typedef struct keyed {
    double key;
    int customer;
} keyed;

static inline int by_key(const void *a, const void *b)
{
    const keyed *x = a;
    const keyed *y = b;
    return x->key != y->key ? (x->key > y->key) - (x->key < y->key) : x->customer - y->customer;
}

/* Ranks a few by counting, which needs no branch. Each key is cut to an integer of the same order,
 * whose last bits are its index, so that no two are equal. */
static inline void sort_few(const keyed *keys, int *customers, int count)
{
    int32_t rough[FEW + AT_ONCE];
    for (int i = 0; i < count; i++) {
        union {
            float real;
            int32_t bits;
        } key = {(float)keys[i].key};
        rough[i] = ((key.bits < 0 ? key.bits ^ INT32_MAX : key.bits) & -FEW) | i;
    }
    for (int k = 0; k < AT_ONCE; k++)
        rough[count + k] = INT32_MAX;
    for (int i = 0; i < count; i++) {
        int rank = 0;
        for (int first = 0; first < count; first += AT_ONCE)
            for (int k = 0; k < AT_ONCE; k++)
                rank += rough[first + k] < rough[i];
        customers[rank] = keys[i].customer;
    }
}

/* As they are, by demand, far from the depot first or near first, weighted 4:4:2:1. */
static inline void order_customers(ails_run *run, keyed *keys, int *customers, int count)
{
    const ails_instance *instance = run->instance;
    int draw = run->solution->route_count == 0 ? 4 : ails_random_below(run, 11);
    if (draw < 4)
        return;
    for (int i = 0; i < count; i++) {
        double key = draw < 8 ? instance->demand[customers[i]]
                              : ails_distance(instance, customers[i], instance->customer_count);
        keys[i] = (keyed){draw < 10 ? -key : key, customers[i]};
    }
    if (count <= FEW) {
        sort_few(keys, customers, count);
        return;
    }
    qsort(keys, (size_t)count, sizeof *keys, by_key);
    for (int i = 0; i < count; i++)
        customers[i] = keys[i].customer;
}

#endif
