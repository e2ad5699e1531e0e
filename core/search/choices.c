/* Choosing customers and components: marks, shuffles, and draws from groups. */
#include "search.h"

bool ails_mark(ails_run *view, int customer)
{
    run *r = run_of(view);
    bool fresh = r->marks[customer] != r->mark;
    r->marks[customer] = r->mark;
    return fresh;
}

void ails_shuffle(ails_run *view, int *items, int count)
{
    for (int i = count - 1; i > 0; i--) {
        int j = ails_random_below(view, i + 1);
        int held = items[i];
        items[i] = items[j];
        items[j] = held;
    }
}

ails_use *ails_pick(ails_run *view, const ails_group *group)
{
    if (group->count == 1)
        return group->uses[0];
    double total = 0;
    for (int i = 0; i < group->count; i++)
        total += group->weights[i];
    double left = total * ails_random_unit(view);
    int i = 0;
    for (; i < group->count - 1 && left >= group->weights[i]; i++)
        left -= group->weights[i];
    return group->uses[i];
}

ails_group *ails_search_group(ails_run *view, ails_kind kind)
{
    return run_of(view)->lists[key_of_kind(kind)];
}

bool ails_was_used(const ails_run *view, const ails_use *u)
{
    return ((const use *)u)->last_attempt == run_of(view)->attempt;
}
