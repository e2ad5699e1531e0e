/* Calling the placement. Its time counts as that of its callers, which call it too often to read
 * the clock. */
#include "search.h"

#include <string.h>

/* Enters the last placement that has the callback at this offset of its vtable. A placement's own
 * call goes to those before it. NULL fails the run. */
static use *enter_placement(run *r, size_t offset, const ails_use **caller)
{
    const ails_group *list = r->lists[KEY_PLACEMENT];
    int next = 0;
    while (next < list->count && list->uses[next] != r->own.current)
        next++;
    while (next-- > 0) {
        use *u = (use *)list->uses[next];
        void (*callback)(void);
        memcpy(&callback, (const char *)u->component->placement + offset, sizeof callback);
        if (callback && u->started) {
            u->statistics.calls++;
            u->last_attempt = u->last_part = r->attempt;
            *caller = enter(r, u);
            return u;
        }
    }
    *caller = r->own.current;
    ails_fail(&r->view, "no placement answers its call; begin search.placement with \"cheapest\"");
    return NULL;
}

bool ails_place_customers(ails_run *view, const int *customers, int count, double limit,
                          const ails_placing *how)
{
    const ails_use *caller;
    use *u = enter_placement(run_of(view), offsetof(ails_placement, place), &caller);
    bool placed = u && u->component->placement->place(u->state, view, customers, count, limit, how);
    run_of(view)->own.current = caller;
    return placed;
}

bool ails_place_on(ails_run *view, int customer, const ails_route *target, int after)
{
    const ails_use *caller;
    if (!is_customer(&run_of(view)->solution, customer))
        return false;
    use *u = enter_placement(run_of(view), offsetof(ails_placement, place_on), &caller);
    bool placed = u && u->component->placement->place_on(u->state, view, customer, target, after);
    run_of(view)->own.current = caller;
    return placed;
}

double ails_quote(ails_run *view, int customer, const ails_route *target)
{
    const ails_use *caller;
    if (!is_customer(&run_of(view)->solution, customer))
        return INFINITY;
    use *u = enter_placement(run_of(view), offsetof(ails_placement, quote), &caller);
    double value = u ? u->component->placement->quote(u->state, view, customer, target) : INFINITY;
    run_of(view)->own.current = caller;
    return value;
}

int ails_withdraw(ails_run *view, int *customers, int count)
{
    const ails_use *caller;
    use *u = enter_placement(run_of(view), offsetof(ails_placement, withdraw), &caller);
    count = u ? u->component->placement->withdraw(u->state, view, customers, count) : 0;
    run_of(view)->own.current = caller;
    return count;
}

void ails_settle(ails_run *view, const int *customers, int count)
{
    const ails_use *caller;
    use *u = enter_placement(run_of(view), offsetof(ails_placement, settle), &caller);
    if (u)
        u->component->placement->settle(u->state, view, customers, count);
    run_of(view)->own.current = caller;
}
