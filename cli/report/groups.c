#include "groups.h"

#include <limits.h>
#include <string.h>

/* The tables show three decimals. */
static const double VISIBLE_LEAD = 0.0005;

static instance_group *find_group(const analysis *found, grouping *groups, const char *name)
{
    for (int index = 0; index < groups->count; index++)
        if (strcmp(groups->items[index].name, name) == 0)
            return &groups->items[index];
    groups->items = pool_grow(found->memory, groups->items, groups->count, sizeof *groups->items);
    groups->items[groups->count] = (instance_group){
        name, 0, pool_array(found->memory, (size_t)found->whole->setup_count, sizeof(double))};
    return &groups->items[groups->count++];
}

static void add_member(const analysis *found, grouping *groups, const char *name, int common)
{
    instance_group *group = find_group(found, groups, name);
    group->count++;
    for (int rank = 0; rank < found->ranked_count; rank++) {
        int setup = found->ranking[rank];
        group->gaps[setup] +=
            (found->summaries[setup].gaps[common] - group->gaps[setup]) / group->count;
    }
}

static grouping with_leaders(const analysis *found, grouping groups)
{
    for (int index = 0; index < groups.count; index++) {
        instance_group *group = &groups.items[index];
        group->leader = found->ranking[0];
        for (int rank = 1; rank < found->ranked_count; rank++)
            if (group->gaps[found->ranking[rank]] < group->gaps[group->leader] - VISIBLE_LEAD)
                group->leader = found->ranking[rank];
    }
    return groups.count > 1 ? groups : (grouping){0};
}

grouping group_by_variant(const analysis *found)
{
    grouping groups = {0};
    for (int index = 0; index < found->common_count; index++) {
        const char *variant = found->whole->instances[found->common[index]].variant;
        add_member(found, &groups, *variant ? variant : "none given", index);
    }
    return with_leaders(found, groups);
}

grouping group_by_size(const analysis *found)
{
    static const int ends[] = {-1, 50, 100, 200, 500, 1000, 10000, INT_MAX};
    grouping groups = {0};
    for (const int *end = ends + 1; end < ends + sizeof ends / sizeof *ends; end++) {
        const char *name = end[-1] < 0       ? pool_text(found->memory, "up to %d", *end)
                           : *end == INT_MAX ? pool_text(found->memory, "over %d", end[-1])
                                             : pool_text(found->memory, "%d-%d", end[-1] + 1, *end);
        for (int index = 0; index < found->common_count; index++) {
            int customers = found->whole->instances[found->common[index]].customers;
            if (customers > end[-1] && customers <= *end)
                add_member(found, &groups, name, index);
        }
    }
    return with_leaders(found, groups);
}
