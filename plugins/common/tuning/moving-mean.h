/* The paper's f̄: a plain mean of the first `window` values, and then a moving one in which each new
 * value weighs 1 / window. */
#ifndef AILS_PLUGINS_MOVING_MEAN_H
#define AILS_PLUGINS_MOVING_MEAN_H

typedef struct moving_mean {
    double value;
    int count;
} moving_mean;

static inline void add_to_mean(moving_mean *mean, double value, int window)
{
    mean->count += mean->count < window;
    mean->value += (value - mean->value) / mean->count;
}

#endif
