/* The keyword TYPE: which problems a file may pose. */
#include "vrplib.h"

#include <string.h>

/* Values that say no more than the file's sections do. */
static const char plain_types[] =
    "cvrp|vrp|acvrp|dcvrp|dvrp|adcvrp|hvrp|hfvrp|hcvrp|hfcvrp|hvrpfd|hvrpd|fsm|fsmvrp|fsmf|fsmd|"
    "fsmfd|mdvrp|mdcvrp|mdhvrp|mdhfvrp|vrptw|cvrptw|hvrptw|hfvrptw|mdvrptw|sdvrptw";
static const char salesman_types[] = "tsp|atsp|mtsp|amtsp|m_tsp|tsptw|atsptw|mtsptw";
static const char open_types[] = "ovrp|covrp|ocvrp|ovrptw|hfovrp|mdovrp";
static const char location_types[] = "lrp|clrp";
static const char shipment_types[] = "pdp|pdptw|pdvrp|pdvrptw";

/* The same for problems with pickups, prizes, trips and so on, which need the sections for those.
 */
static const char richer_types[] =
    "vrpspd|vrpspdtw|vrpsdp|vrpmpd|vrpmpdtw|vrpmb|vrpmbtw|mvrpb|mvrpbtw|pcvrp|pcvrptw|mtvrp|"
    "mtvrptw|mtvrptwr|gvrp|gvrptw|evrp|evrptw";

static bool has_entry(const vrplib *file, const char *names)
{
    for (const entry *at = file->entries; at < file->entries + file->entry_count; at++)
        if (is_listed(names, at->name.text))
            return true;
    return false;
}

static bool refuse_type(vrplib *file, const entry *type, const char *cause)
{
    return fail_at(file->input, type->line, "TYPE %.*s is not a problem that can be solved here%s",
                   SHOWN(type->value), cause);
}

/* With mixed backhauls, pickups may come at any time. */
static bool has_backhauls(const char *type)
{
    return (strstr(type, "vrpb") || strstr(type, "vrp_b") || strstr(type, "backhaul")) &&
           !is_listed(richer_types, type) && !strstr(type, "mixed");
}

/* Some files of TSPLIB have a remark behind the TYPE. */
static bool is_for_salesmen(const entry *type)
{
    span word = {type->value.begin, type->value.begin};
    while (word.end < type->value.end && *word.end != '(')
        word.end++;
    return is_listed(salesman_types, to_plain_name(word).text);
}

bool begin_type(vrplib *file, const entry *type)
{
    plain_name name = type ? to_plain_name(type->value) : (plain_name){""};
    file->open = is_listed(open_types, name.text);
    file->backhauls = has_backhauls(name.text);
    /* In files of other types, the last two columns of that section are amounts. */
    bool shipped =
        has_entry(file, "pickup_and_delivery") && (!type || is_listed(shipment_types, name.text));
    bool demands = shipped || has_entry(file, "demand|linehaul|backhaul");
    bool capacities = has_entry(file, "capacity|capacities");
    if (demands && capacities)
        return true;
    file->unloaded = !demands && !capacities && (type ? is_for_salesmen(type) : file->ended);
    if (!type || file->unloaded)
        return true;
    return file->open || is_listed(plain_types, name.text) || is_listed("sdvrp", name.text) ||
           refuse_type(file, type,
                       demands ? ": there is no CAPACITY" : ": there is no DEMAND_SECTION");
}

/* Fails unless the file has given the data that its TYPE promises. */
static bool has_data(vrplib *file, const entry *type, const char *name, const char *section)
{
    return ails_find_data(file->input->draft, name) ||
           fail_lacking(file, NULL, "TYPE is %.*s, but there is no %s", SHOWN(type->value),
                        section);
}

static bool put_deliveries_first(vrplib *file, const entry *type)
{
    static const char name[] = "vehicles_deliveries_first";
    if (!has_data(file, type, "pickup", "BACKHAUL_SECTION"))
        return false;
    ails_error spelling;
    ails_error_set(&spelling, NULL, 0, "TYPE %.*s", SHOWN(type->value));
    return ails_find_data(file->input->draft, name) ||
           add_data(file->input, type->line, name, spelling.message, AILS_WHOLE, 1, &(double){1});
}

bool check_type(vrplib *file, const entry *type)
{
    const ails_instance *view = file->input->draft;
    plain_name name = to_plain_name(type->value);
    if ((strstr(name.text, "vrptw") || strstr(name.text, "tsptw")) &&
        !has_data(file, type, "time_window", "TIME_WINDOW_SECTION"))
        return false;
    if (file->unloaded && is_listed("mtsp|amtsp|m_tsp|mtsptw", name.text) &&
        !has_entry(file, "vehicles|vehicles_available|number_of_vehicles|salesmen"))
        return fail_lacking(file, NULL, "TYPE is %.*s, but there is no VEHICLES",
                            SHOWN(type->value));
    if (is_listed(location_types, name.text) &&
        has_entry(file, "depot_opening_cost|depot_capacity"))
        return true;
    if (file->backhauls)
        return put_deliveries_first(file, type);
    if (file->open || file->unloaded || is_listed(plain_types, name.text) ||
        (is_listed("sdvrp", name.text) && ails_find_data(view, "vehicles_allowed_clients")))
        return true;
    bool further = false;
    for (int i = 0; ails_data_at(view, i); i++)
        further = further || !is_known_entry(ails_data_at(view, i)->name);
    if (further && !is_listed(richer_types, name.text) && !is_listed(shipment_types, name.text))
        notify(file->input, type->line,
               "TYPE %.*s is not known, so only the file's sections say what the rules are",
               SHOWN(type->value));
    return further || refuse_type(file, type,
                                  is_listed(location_types, name.text)
                                      ? ": there is no DEPOT_OPENING_COST_SECTION"
                                  : is_listed("gvrp|gvrptw", name.text)
                                      ? ": there is no MUTUALLY_EXCLUSIVE_GROUP_SECTION"
                                      : "");
}
