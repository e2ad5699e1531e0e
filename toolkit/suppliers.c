/* Interface 2 had no suppliers, and promised reloads to the constraint that claims their data. */
#include "suppliers.h"

#include "host/host.h"

static const char RELOAD_DEPOTS[] = "vehicles_reload_depot";

static double promised_reloads(const ails_instance *instance, int type, int depot)
{
    const ails_data *data = ails_find_data(instance, RELOAD_DEPOTS);
    return data && data->shape == AILS_PER_TYPE_NODE &&
                   data->values[(size_t)type * (size_t)data->columns + (size_t)depot] > 0
               ? 16
               : 0;
}

void find_suppliers(search_setup *setup)
{
    static const ails_supplier promised = {sizeof promised, promised_reloads, .reloads = true};
    for (setup_use *u = setup->uses; u < setup->uses + setup->use_count; u++) {
        const ails_component *component = u->component;
        bool owed = component->constraint && component->claims &&
                    is_among(component->claims, RELOAD_DEPOTS);
        u->supplier = !component->supplier && owed ? &promised : component->supplier;
    }
}
