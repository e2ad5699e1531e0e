/* Stops that a plugin supplies, and that are no reloads: a van with a range of 100 charges at
 * depots.
 */
#include "../support/built.h"
#include "../support/tap.h"

/* No two customers can be served on one charge, so a van comes home after each. A charge is no new
 * load, so it takes a van for each `capacity` of them. */
static built star(int customers, int capacity)
{
    built b = built_begin();
    for (int i = 0; i < customers; i++)
        built_add_customer(&b, 49.9, (double)i / customers, 1);
    built_add_fleet(&b, AILS_UNLIMITED, capacity, 500);
    b.optimum = customers * 2 * 49.9 + 500.0 * customers / capacity;
    return b;
}

/* The customers lie behind a row of chargers, each of which a van needs on both its ways. */
static built road(int chargers, int customers, int capacity)
{
    built b = built_begin();
    for (int i = 1; i <= chargers; i++)
        built_add_depot(&b, 90 * i, 0);
    for (int i = 0; i < customers; i++)
        built_add_customer(&b, 90 * chargers + 40, 0, 1);
    built_add_fleet(&b, customers / capacity, capacity, 0);
    b.optimum = 2.0 * (90 * chargers + 40) * customers / capacity;
    return b;
}

static void test(built b, const char *name)
{
    b.battery = true;
    built_end(&b);
    built_try_presets(&b, name, 40, 0);
    ails_result *result = trial_solve(b.instance, built_config(&b, "default", 200),
                                      (ails_options){.threads = 2, .checked = true});
    tap_near(built_verdict(&b, result), b.optimum, 1e-6, "%s: checked, on two threads", name);
    ails_result_free(result);
    ails_instance_free(b.instance);
}

int main(void)
{
    test(star(12, 12), "one van comes home to charge");
    test(star(12, 4), "a charge is no reload");
    test(road(1, 6, 1), "twice as many charges as customers");
    test(road(3, 6, 3), "three charges in a row");
    return tap_done();
}
