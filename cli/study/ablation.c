#include "ablation.h"

#include <string.h>

static const char *stand_in(ails_kind kind)
{
    return kind == AILS_DEGREE ? "fixed" : kind == AILS_ACCEPTANCE ? "improving" : NULL;
}

/* NULL if the list does not name it. */
static const char *list_without(pool *memory, const char *list, const char *label)
{
    const char *rest = "";
    bool named = false;
    for (; *(list += strspn(list, ", \t")); list += strcspn(list, ",")) {
        if (strcspn(list, ",* \t") == strlen(label) && strncmp(list, label, strlen(label)) == 0)
            named = true;
        else
            rest = pool_text(memory, "%s%s%.*s", rest, *rest ? ", " : "", (int)strcspn(list, ","),
                             list);
    }
    return named ? rest : NULL;
}

/* False if a list of the owner's cannot do without it. */
static bool take_out(pool *memory, json_t *changes, const char *section, const ails_listed *owner,
                     const ails_listed *gone)
{
    for (int index = 0; owner->component->parameters[index].name; index++) {
        const ails_parameter *parameter = &owner->component->parameters[index];
        const char *rest = parameter->type == AILS_GROUP && parameter->kind == gone->kind
                               ? list_without(memory, owner->values[index], gone->label)
                               : NULL;
        if (!rest)
            continue;
        /* A component's empty list of operators is that of [search]. */
        bool inherits = strcmp(section, "search") != 0 && gone->kind != AILS_STAGE;
        if (!*rest && !inherits && !(rest = stand_in(gone->kind)))
            return false;
        if (strcmp(rest, gone->component->name) == 0 && stand_in(gone->kind))
            return false;
        json_object_set_new(changes, pool_text(memory, "%s.%s", section, parameter->name),
                            json_string(rest));
    }
    return true;
}

static const char *section_of(pool *memory, const ails_listed *item)
{
    return pool_text(memory, "%s.%s", ails_kind_name(item->kind), item->label);
}

static bool has_namesake(const ails_listing *used, const ails_listed *item)
{
    for (int index = 0; index < used->count; index++)
        if (used->items[index] != item && strcmp(used->items[index]->label, item->label) == 0)
            return true;
    return false;
}

/* Without its rules or objectives a search solves another problem, and without a construction none.
 * Nor can it do without the usual placements. */
static bool is_dispensable(const ails_listed *item)
{
    if (item->kind == AILS_PLACEMENT)
        return strcmp(item->label, "cheapest") != 0 && strcmp(item->label, "keep-done") != 0;
    return item->kind != AILS_COST_MODEL && item->kind != AILS_CONSTRAINT &&
           item->kind != AILS_OBJECTIVE &&
           !(item->component->stage && item->component->stage->role == AILS_CONSTRUCT);
}

json_t *list_ablations(pool *memory, const ails_listing *used)
{
    json_t *ablations = pool_json(memory, json_object());
    for (int index = 0; index < used->count; index++) {
        const ails_listed *gone = used->items[index];
        json_t *changes = pool_json(memory, json_object());
        bool possible =
            is_dispensable(gone) && take_out(memory, changes, "search", used->search, gone);
        for (int each = 0; possible && each < used->count; each++)
            possible = take_out(memory, changes, section_of(memory, used->items[each]),
                                used->items[each], gone);
        if (possible && json_object_size(changes) > 0)
            json_object_set(ablations,
                            has_namesake(used, gone) ? section_of(memory, gone) : gone->label,
                            changes);
    }
    return ablations;
}
