#include "earlier.h"

#include <ails/builder.h>

static bool is_like(const ails_data *data, const ails_data *stops)
{
    return data && data->shape == AILS_PER_TYPE && data->columns == stops->columns;
}

static bool read_nodes(past *own, ails_run *run, const double *places, int room)
{
    const ails_instance *instance = run->instance;
    own->nodes = ails_allocate(run, (size_t)room, sizeof *own->nodes);
    for (; own->nodes && own->count < room && !isnan(places[own->count]); own->count++) {
        double place = places[own->count];
        if (!(place == -1 ||
              (place >= 0 && place < INT_MAX && ails_place_at(instance, (int)place))))
            return false;
        own->nodes[own->count] =
            place < 0 ? instance->node_count - 1 : ails_place_node(instance, (int)place);
    }
    return own->nodes != NULL;
}

past *read_pasts(ails_run *run)
{
    const ails_instance *instance = run->instance;
    const ails_data *stops = ails_find_data(instance, "earlier_stops");
    const ails_data *starts = ails_find_data(instance, "earlier_starts");
    const ails_data *breaks = ails_find_data(instance, "earlier_breaks");
    const double *kept = read_prices(run, "earlier_kept", AILS_PER_TYPE, 0);
    const double *resume = read_prices(run, "earlier_resume", AILS_PER_TYPE, 0);
    const double *undelivered = read_prices(run, "earlier_undelivered", AILS_PER_TYPE, 0);
    past *pasts = ails_allocate(run, (size_t)instance->type_count, sizeof *pasts);
    if (!kept || !resume || !undelivered || !pasts)
        return NULL;
    bool sound = !stops || (is_like(stops, stops) && is_like(starts, stops) && breaks &&
                            breaks->shape == AILS_PER_TYPE);
    for (int type = 0; stops && sound && type < instance->type_count; type++) {
        size_t row = (size_t)type * (size_t)stops->columns;
        past *own = &pasts[type];
        *own = (past){NULL, starts->values + row,
                      breaks->values + (size_t)type * (size_t)breaks->columns,
                      .resume = resume[type], .undelivered = undelivered[type]};
        sound =
            read_nodes(own, run, stops->values + row, stops->columns) && kept[type] <= own->count;
        while (2 * own->break_count + 1 < breaks->columns &&
               own->breaks[2 * (size_t)own->break_count] >= 0)
            own->break_count++;
        own->kept = sound ? (int)kept[type] : 0;
    }
    return sound || refuse(run, stops, "is not as ails_replan gives it") ? pasts : NULL;
}
