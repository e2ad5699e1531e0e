/* The units that a reader gave an instance, for a program that copies it. */
#include "model/model.h"

const char *ails_unit_at(const ails_instance *instance, int index, const char **quantity,
                         double *size)
{
    const shown_unit *unit = index >= 0 ? model_of(instance)->units : NULL;
    for (; unit && index > 0; index--)
        unit = unit->next;
    if (!unit)
        return NULL;
    *quantity = unit->quantity;
    *size = unit->size;
    return unit->name;
}
