/* moving-mean.h */
#include "common/tuning/moving-mean.h"
#include "../support/tap.h"

int main(void)
{
    moving_mean mean = {0};
    for (int value = 1; value <= 4; value++)
        add_to_mean(&mean, value, 4);
    tap_near(mean.value, 2.5, 1e-12, "within the window it is the plain mean");
    add_to_mean(&mean, 10.5, 4);
    tap_near(mean.value, 0.75 * 2.5 + 0.25 * 10.5, 1e-12,
             "beyond it a new value weighs one over the window");
    return tap_done();
}
