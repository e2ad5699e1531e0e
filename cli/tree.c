#include "tree.h"

#include <ails/text.h>
#include <stdlib.h>
#include <string.h>

typedef struct tree {
    FILE *stream;
    const ails_listing *used;
    bool *shown; /* by use: its parts have been printed */
} tree;

/* Whether the weights count, and differ. */
static bool is_weighted(const ails_listed *owner, int parameter)
{
    const char *const *name = owner->component->unweighted;
    while (name && *name && strcmp(*name, owner->component->parameters[parameter].name) != 0)
        name++;
    const ails_group *group = owner->groups[parameter];
    bool differ = false;
    for (int i = 1; i < group->count; i++)
        differ |= group->weights[i] != group->weights[0];
    return differ && !(name && *name);
}

static ails_numeral percent(const ails_group *group, int member)
{
    double total = 0;
    for (int i = 0; i < group->count; i++)
        total += group->weights[i];
    return ails_format_decimals(100 * group->weights[member] / total, 0, 1);
}

static bool is_default(const char *value, const ails_parameter *parameter)
{
    double given, initial;
    const char *text = parameter->initial ? parameter->initial : "";
    return ails_parse_number(value, &given) && ails_parse_number(text, &initial)
               ? given == initial
               : strcmp(value, text) == 0;
}

/* The values that are not the defaults, and always a period. */
static void print_tuning(const tree *t, const ails_listed *item)
{
    const char *mark = " (";
    for (int i = 0; item->component->parameters[i].name; i++) {
        const ails_parameter *parameter = &item->component->parameters[i];
        if (item->groups[i] ||
            (is_default(item->values[i], parameter) && strcmp(parameter->name, "period") != 0))
            continue;
        fprintf(t->stream, "%s%s %s", mark, parameter->name, item->values[i]);
        mark = ", ";
    }
    fputs(*mark == ',' ? ")" : "", t->stream);
}

static bool is_from_search(const tree *t, const ails_group *group)
{
    const ails_listed *search = t->used->search;
    for (int i = 0; search->component->parameters[i].name; i++)
        if (search->groups[i] == group)
            return true;
    return false;
}

/* The lists of operators, on one line. Those of [search] are marked with a star. */
static void print_operators(const tree *t, const ails_listed *item, int depth)
{
    bool any = false;
    for (int i = 0; item->component->parameters[i].name; i++) {
        const ails_parameter *parameter = &item->component->parameters[i];
        const ails_group *group = item->groups[i];
        /* That of [search] stands once, at the end. */
        if (!group || parameter->kind == AILS_STAGE ||
            (parameter->kind == AILS_ACCEPTANCE && is_from_search(t, group)))
            continue;
        fprintf(t->stream, "%*s%s%s:", any ? 0 : 2 * depth, any ? "; " : "", parameter->name,
                is_from_search(t, group) ? "*" : "");
        for (int k = 0; k < group->count; k++) {
            fprintf(t->stream, "%s %s", k ? "," : "", group->uses[k]->label);
            if (is_weighted(item, i))
                fprintf(t->stream, " %s%%", percent(group, k).text);
        }
        any = true;
    }
    fputs(any ? "\n" : "", t->stream);
}

static void print_lists(const tree *t, const ails_listed *item, int depth);

static void print_stage(const tree *t, int index, int depth)
{
    const ails_listed *item = t->used->items[index];
    fputs(item->label, t->stream);
    if (t->shown[index]) {
        fputs(", as above\n", t->stream);
        return;
    }
    t->shown[index] = true;
    print_tuning(t, item);
    fputc('\n', t->stream);
    print_operators(t, item, depth + 1);
    print_lists(t, item, depth + 1);
}

/* A member of a stage's list other than `stages` has the list's name in front. */
static void print_lists(const tree *t, const ails_listed *item, int depth)
{
    for (int i = 0; item->component->parameters[i].name; i++) {
        const ails_parameter *parameter = &item->component->parameters[i];
        const ails_group *group = item->groups[i];
        if (!group || parameter->kind != AILS_STAGE || group->count == 0)
            continue;
        if (depth == 0)
            fprintf(t->stream, "%s:\n", parameter->name);
        for (int k = 0; k < group->count; k++) {
            int inner = depth + (depth == 0);
            fprintf(t->stream, "%*s", 2 * inner, "");
            if (depth > 0 && strcmp(parameter->name, "stages") != 0)
                fprintf(t->stream, "%s: ", parameter->name);
            if (is_weighted(item, i))
                fprintf(t->stream, "%s%% ", percent(group, k).text);
            print_stage(t, group->uses[k]->index, inner);
        }
    }
}

/* A list of [search] that serves all stages. */
static void print_shared(const tree *t, ails_kind kind)
{
    const ails_listed *search = t->used->search;
    fprintf(t->stream, "%s*:", ails_kind_name(kind));
    for (int i = 0; search->component->parameters[i].name; i++) {
        const ails_group *group = search->groups[i];
        for (int k = 0; group && search->component->parameters[i].kind == kind && k < group->count;
             k++) {
            const ails_listed *item = t->used->items[group->uses[k]->index];
            fprintf(t->stream, "%s %s", k ? "," : "", item->label);
            print_tuning(t, item);
        }
    }
    fputc('\n', t->stream);
}

static void print_timetable(const tree *t, const ails_config *config)
{
    const char *name = ails_config_get(config, "problem.timetable"), *mark = ", extended by";
    fprintf(t->stream, "timetable: %s", name ? name : "timetable");
    for (int i = 0; i < t->used->count; i++)
        if (t->used->items[i]->component->timing) {
            fprintf(t->stream, "%s %s", mark, t->used->items[i]->label);
            mark = ",";
        }
    fputc('\n', t->stream);
}

bool print_tree(FILE *stream, const ails_config *config, const ails_listing *used)
{
    tree t = {stream, used, calloc((size_t)used->count + 1, sizeof(bool))};
    if (!t.shown)
        return false;
    print_lists(&t, used->search, 0);
    print_shared(&t, AILS_ACCEPTANCE);
    print_shared(&t, AILS_PLACEMENT);
    print_timetable(&t, config);
    fputs("* as listed in [search]\n", stream);
    free(t.shown);
    return true;
}
