/* The keyword TYPE: which problems a file may pose. */
#include "vrplib.h"

#include <string.h>

/* Values that say no more than the file's sections do. */
static const char plain_types[] =
    "cvrp|vrp|acvrp|dcvrp|dvrp|adcvrp|hvrp|hfvrp|hcvrp|hfcvrp|hvrpfd|hvrpd|fsm|fsmvrp|fsmf|fsmd|"
    "fsmfd|mdvrp|mdcvrp|mdhvrp|mdhfvrp|vrptw|cvrptw|hvrptw|hfvrptw|mdvrptw|sdvrptw";
static const char open_types[] = "ovrp|covrp|ocvrp|ovrptw|hfovrp|mdovrp";
static const char shipment_types[] = "pdp|pdptw|pdvrp|pdvrptw";

/* The same for problems with pickups, prizes or trips, which need the sections for those. */
static const char richer_types[] =
    "vrpspd|vrpspdtw|vrpsdp|vrpmpd|vrpmpdtw|vrpmb|vrpmbtw|mvrpb|mvrpbtw|pcvrp|pcvrptw|mtvrp|"
    "mtvrptw|mtvrptwr";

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

/* Its pickups become data that no shipped constraint claims, so that the run is refused by the name
 * of the TYPE unless a plugin keeps their order. Some files list the backhauls' ids instead. */
static bool rename_backhauls(vrplib *file, const entry *type)
{
    entry *section = find_entry(file, "backhaul|pickup");
    const rows *numbers = section ? entry_rows(file, section) : NULL;
    bool amounts = numbers && numbers->count > 0;
    for (int i = 0; amounts && i < numbers->count; i++)
        amounts = numbers->at[i].count == 2 && numbers->at[i].values[1] != -1;
    if (!amounts)
        return refuse_type(file, type, ": its deliveries must come before its pickups");
    section->used = false;
    section->line = type->line;
    section->name = to_plain_name(whole_span("backhaul"));
    snprintf(section->spelling, sizeof section->spelling,
             "TYPE %.*s, in which deliveries come before pickups",
             (int)fmin(14, (double)span_length(type->value)), type->value.begin);
    return true;
}

bool begin_type(vrplib *file, const entry *type)
{
    plain_name name = type ? to_plain_name(type->value) : (plain_name){""};
    file->open = is_listed(open_types, name.text);
    file->backhauls = has_backhauls(name.text);
    if (type && file->backhauls && !rename_backhauls(file, type))
        return false;
    /* In files of other types, the last two columns of that section are amounts. */
    bool shipped =
        has_entry(file, "pickup_and_delivery") && (!type || is_listed(shipment_types, name.text));
    bool demands = shipped || has_entry(file, "demand|linehaul") ||
                   (!file->backhauls && has_entry(file, "backhaul"));
    bool capacities = has_entry(file, "capacity|capacities");
    if (demands && capacities)
        return true;
    if (!type)
        return demands || capacities || !file->ended ||
               fail_at(file->input, 0,
                       "this looks like a TSP file: there is no DEMAND_SECTION and no CAPACITY");
    return file->open || is_listed(plain_types, name.text) || is_listed("sdvrp", name.text) ||
           refuse_type(file, type,
                       demands ? ": there is no CAPACITY" : ": there is no DEMAND_SECTION");
}

bool check_type(vrplib *file, const entry *type)
{
    const ails_instance *view = file->input->draft;
    plain_name name = to_plain_name(type->value);
    if (strstr(name.text, "vrptw") && !ails_find_data(view, "time_window"))
        return fail_lacking(file, NULL, "TYPE is %.*s, but there is no TIME_WINDOW_SECTION",
                            SHOWN(type->value));
    if (file->open || file->backhauls || is_listed(plain_types, name.text) ||
        (is_listed("sdvrp", name.text) && ails_find_data(view, "vehicles_allowed_clients")))
        return true;
    bool further = false;
    for (int i = 0; ails_data_at(view, i); i++)
        further = further || !is_known_entry(ails_data_at(view, i)->name);
    if (further && !is_listed(richer_types, name.text) && !is_listed(shipment_types, name.text))
        notify(file->input, type->line,
               "TYPE %.*s is not known, so only the file's sections say what the rules are",
               SHOWN(type->value));
    return further || refuse_type(file, type, "");
}
