#include "roles.h"

/* clang-format off */
static const char *const kind_words[] = {
    [KIND_PLAIN] = "|customer|customers|client|stop|order|shop|store|retail|wholesale|business|"
                   "residential|standard|normal|regular|express|urgent|kunde",
    [KIND_DEPOT] = "depot|warehouse|hub",
    [KIND_PICKUP] = "pickup|pickups|pick|pu|p|pkp|collection|collections|collect|backhaul|return|returns|"
                    "abholung|abholen|retoure|collecte|ramassage|enl_vement|enlevement|recogida|"
                    "ritiro|coleta|recolha|ophalen",
    [KIND_DELIVERY] = "delivery|deliveries|deliver|del|dl|d|do|drop|dropoff|linehaul|lieferung|"
                      "zustellung|livraison|entrega|consegna|levering|dostawa",
    [KIND_VISIT] = "visit|job|service|task|call|appointment|repair|inspection|maintenance",
    [KIND_UNCLEAR] = "in|out|inbound|outbound|load|loading|unload|unloading|both|exchange|swap|pd",
    NULL,
};

static const char *const rank_words[] = {
    "low|lowest", "|normal|medium|standard|regular", "high", "urgent|highest|critical", NULL};

static const char *const position_words[] = {
    "first|first_stop|start|beginning", "|anywhere|any|middle|normal|free", "last|last_stop|end", NULL};

static const char pickup_names[] =
    "pickup|pickups|collect|collection|collected|returns|backhaul|return_load|pickup_quantity|"
    "pickup_qty|pickup_amount|pickup_load|pickup_demand|pickup_weight|pickup_volume|"
    "collection_weight|collection_volume|return_weight|return_volume";

static const char setup_names[] =
    "setup_time|setup|set_up|set_up_time|setup_duration|parking_time|time_to_park|access_time";

const column_role stop_roles[] = {
    [STOP_ID] = {
        "id|stop_id|customer_id|node_id|location_id|client_id|site_id|cust_no|customer_no|"
        "customer_number|node|no|nr|number|code|stop_no|stop_number|job_id|client_no",
        .repeats = true},
    [STOP_NAME] = {
        "name|stop_name|customer_name|location_name|client_name|site_name|customer|client|stop|"
        "location|site|label|company",
        .repeats = true},
    [STOP_PLACE] = {
        "place|place_id|address_id|location_code|location_index|matrix_index",
        .repeats = true, .recent = true},
    [STOP_X] = {
        "x|x_coord|x_coordinate|coord_x|x_pos|pos_x|easting|location_x|loc_x|position_x|"
        "x_position|x_location|coordinate_x|stop_x|customer_x",
        HOLDS_POSITION},
    [STOP_Y] = {
        "y|y_coord|y_coordinate|coord_y|y_pos|pos_y|northing|location_y|loc_y|position_y|"
        "y_position|y_location|coordinate_y|stop_y|customer_y",
        HOLDS_POSITION},
    [STOP_LONGITUDE] = {
        "longitude|lon|lng|long|location_lon|location_lng|location_longitude|stop_lon|gps_lon|"
        "gps_lng|gps_longitude|customer_longitude|lon_deg|longitude_deg",
        HOLDS_NUMBER},
    [STOP_LATITUDE] = {
        "latitude|lat|location_lat|location_latitude|stop_lat|gps_lat|gps_latitude|"
        "customer_latitude|lat_deg|latitude_deg",
        HOLDS_NUMBER},
    [STOP_DEMAND] = {
        "demand|demands|quantity|qty|load|weight|amount|units|pallets|kg|order_size|order_weight|"
        "order_quantity|order_qty|total_weight|gross_weight|customer_demand|delivery_quantity|"
        "delivery_weight|delivery_amount|mass|tonnes|tonnage|lbs",
        HOLDS_LOAD, .with_unit = "total|order|delivery|num|no_of|number_of|size"},
    [STOP_VOLUME] = {
        "volume|vol|m3|cbm|cube|order_volume|total_volume|delivery_volume|demand_volume|litres|"
        "liters",
        HOLDS_LOAD, "volume"},
    [STOP_MEASURE] = {"other_demand", HOLDS_LOAD, .several = true, .recent = true},
    [STOP_PICKUP] = {
        pickup_names, HOLDS_LOAD, .with_unit = "return|empty|empties", .if_fits = pickup_names,
        .several = true, .recent = true},
    [STOP_KIND] = {
        "kind|type|role|stop_type|node_type|location_type", HOLDS_KIND, .words = kind_words,
        .repeats = true, .several = true,
        .if_fits = "job_type|task_type|order_type|service_type|task|action|activity|operation|"
                   "direction"},
    [STOP_IS_DEPOT] = {"is_depot|depot"},
    [STOP_SERVED_FROM] = {
        "served_from", HOLDS_DEPOT,
        .if_fits = "depot|depot_id|depot_name|assigned_depot|home_depot|from_depot|served_by|"
                   "ship_from|warehouse|hub"},
    [STOP_DATE] = {"date|delivery_date|service_date|visit_date", .repeats = true},
    [STOP_WINDOW] = {
        "time_window|window|delivery_window|opening_hours|hours|time_windows",
        HOLDS_WINDOW, "time_window", .limit = true, .lists = true,
        .if_word = "slot|slots|timeslot|window|windows|tw|hours|time|times|open|opening|delivery|"
                   "receiving|appointment|availability|available"},
    [STOP_SERVICE] = {
        "service_time|service|service_duration|stop_time|stop_duration|unloading_time|unload_time|"
        "dwell_time|handling_time|time_on_site|time_at_stop|visit_duration|duration",
        HOLDS_LAPSE, "service_time", .with_unit = "dwell|unload|unloading|stop|on_site|at_stop",
        .by_vehicle = true},
    [STOP_SETUP] = {
        setup_names, HOLDS_LAPSE, "setup_time", .with_unit = "parking", .if_fits = "setup|set_up",
        .by_vehicle = true, .recent = true},
    [STOP_MATCH] = {"match", .if_fits = "match", .if_word = MATCH_WORDS, .several = true},
    [STOP_SKILLS] = {
        "skills|skill|requires|requirement|requirements|required_skills|skills_required|"
        "required_skill|required_equipment|equipment_required",
        .recent = true},
    [STOP_SHIPMENT] = {
        "shipment|shipment_id|shipment_no|shipment_number|pair|pair_id|request|request_id",
         .recent = true},
    [STOP_DELIVER_TO] = {
        "deliver_to|delivery_stop|drop_off_at|pickup_for", HOLDS_STOP, .recent = true,
        .if_fits = "unload_at|unloaded_at"},
    [STOP_PICKUP_FROM] = {
        "pickup_from|pickup_id|pickup_stop|picked_up_at|collect_from", HOLDS_STOP, .recent = true,
        .if_fits = "pickup_id|load_at|loaded_at|load_from|pickup_at"},
    [STOP_ONE_OF] = {
        "one_of|alternatives|alternative_group|alternatives_group|group_of_alternatives|"
        "exclusive_group|mutually_exclusive_group|choice_group",
        HOLDS_LABEL, "mutually_exclusive_group", .recent = true},
    [STOP_ALTERNATIVE_TO] = {
        "alternative_to|alternative_for|alternative_of|instead_of", HOLDS_STOP, .recent = true},
    [STOP_CHARGER] = {
        "charger|is_charger|has_charger|ev_charger|charging_station|is_charging_station|can_charge",
        .recent = true},
    [STOP_POWER] = {
        "charging_power|charger_power|charge_power|charging_rate|charge_rate|charging_speed",
        HOLDS_POWER, "charging_power", .with_unit = "power|charger|charge|charging", .limit = true,
        .recent = true},
    [STOP_POSITION] = {
        "route_position|position_in_route|position_on_route|first_or_last|first_last",
        HOLDS_WORD, "route_position", .words = position_words, .only_words = true, .limit = true,
        .if_fits = "position|sequence|order|stop_order|visit_order|route_order|visit|serve|deliver|"
                   "stop_position|delivery_position|delivery_order|drop_order|stop_sequence|"
                   "delivery_sequence|route_sequence",
        .recent = true},
    [STOP_FIRST] = {
        "first_stop|first|is_first|must_be_first|first_on_route|first_drop|visit_first|serve_first",
        .repeats = true, .recent = true},
    [STOP_LAST] = {
        "last_stop|last|is_last|must_be_last|last_on_route|last_drop|visit_last|serve_last",
        .repeats = true, .recent = true},
    [STOP_OPENING_COST] = {
        "opening_cost|opening_costs|cost_of_opening|cost_to_open|depot_cost|depot_opening_cost|"
        "depot_fixed_cost|facility_cost|site_cost",
        HOLDS_PRICE, "depot_opening_cost", .if_fits = "fixed_cost|rent", .recent = true},
    [STOP_DEPOT_CAPACITY] = {
        "depot_capacity|site_capacity|facility_capacity|warehouse_capacity|max_throughput",
        HOLDS_LOAD, "depot_capacity", .if_fits = "capacity|max_capacity|throughput", .limit = true,
        .recent = true},
    {"allowed_vehicles|allowed_types|allowed_vehicle_types|allowed|vehicles|vehicle_types|"
     "vehicle_type|access|pinned_to|pin_to|pin_to_vehicle|pinned_vehicle|locked_to|fixed_vehicle",
     HOLDS_VEHICLES, .several = true,
     .if_fits = "vehicle|vehicle_id|assigned_vehicle|truck|van|plate|registration|driver|"
                "assigned_driver|assigned_to|technician|engineer|crew|team|pinned|pin|locked"},
    {"opens|open|opening|open_time|opening_time|earliest|earliest_time|ready|ready_time|from|"
     "time_from|start|start_time|tw_start|tw_open|tw_early|tw_from|window_start|window_open|"
     "window_from|time_window_start|time_window_from|earliest_arrival|earliest_arrival_time|"
     "earliest_start|earliest_delivery|opens_at|open_from|available_from|not_before|"
     "deliver_after|deliver_from|delivery_from|delivery_start|delivery_window_start|slot_start",
     HOLDS_OPENING, "time_window", .if_fits = "deliver_from|delivery_from", .limit = true,
     .lists = true},
    {"closes|close|closing|close_time|closing_time|latest|latest_time|due|due_time|due_date|to|"
     "until|time_to|end|end_time|tw_end|tw_close|tw_late|tw_to|window_end|window_close|"
     "window_to|time_window_end|time_window_to|latest_arrival|latest_arrival_time|latest_start|"
     "latest_delivery|closes_at|open_until|available_until|available_to|not_after|deadline|"
     "deliver_before|deliver_by|delivery_to|delivery_end|delivery_window_end|slot_end",
     HOLDS_CLOSING, "time_window", .if_fits = "deadline|deliver_by|delivery_to", .limit = true,
     .lists = true},
    {"closed_from", HOLDS_OPENING, "closed", .limit = true, .lists = true, .recent = true},
    {"closed_until|closed_to", HOLDS_CLOSING, "closed", .limit = true, .lists = true, .recent = true},
    {"closed", HOLDS_WINDOW, "closed", .limit = true, .lists = true, .recent = true,
     .if_fits = "closed|closed_between|closed_hours|closed_for_lunch|lunch|lunch_break|lunch_closure"},
    {"release_time|release|released|released_at|goods_ready|goods_ready_at|ready_at_depot|"
     "available_at_depot",
     HOLDS_MOMENT, "release_time", .if_fits = "release|released", .limit = true, .recent = true},
    {"priority|prio|importance",
     HOLDS_WORD, "priority", .words = rank_words, .if_fits = "prio|importance", .limit = true,
     .recent = true},
    {"pinned|keep_vehicle|same_vehicle|keep_on_vehicle",
     HOLDS_WORD, "pinned", .if_fits = "pin|locked|lock", .limit = true, .recent = true},
    {"move_cost|moving_cost|move_penalty|cost_if_moved|reassignment_cost|reassign_cost",
     HOLDS_PRICE, "move_cost", .limit = true, .recent = true},
    {"prize|reward|skip_cost|cost_if_skipped|cost_if_left_out|cost_if_not_served|outsourcing_cost",
     HOLDS_PRICE, "prize", .if_fits = "prize|reward", .limit = true, .recent = true},
    {"lateness_cost|late_cost|lateness_penalty|late_penalty|late_fee|tardiness_cost|delay_cost|"
     "cost_per_minute_late|cost_per_hour_late",
     HOLDS_WAGE, "lateness_cost", .with_unit = "late|lateness|tardiness", .limit = true},
    {0},
};

const column_role fleet_roles[] = {
    [FLEET_NAME] = {
        "name|type|vehicle_type|type_name|vehicle_name|kind|type_id|truck_type|vehicle_class",
        .repeats = true},
    [FLEET_PLATE] = {
        "vehicle|vehicle_id|plate|registration|id|number_plate|licence_plate|license_plate|reg|"
        "reg_no|registration_number|fleet_number|fleet_no|fleet_id|truck_id|van_id|unit_id",
        .repeats = true},
    [FLEET_NUMBER] = {
        "number|no|nr|vehicle_number|vehicle_no|truck_number|truck_no|van_number|van_no|"
        "unit_number|unit_no"},
    [FLEET_COUNT] = {
        "count|available|quantity|qty|vehicles|vehicles_available|number_of_vehicles|num_vehicles|"
        "no_of_vehicles|number_available|num_available|max_count|max_vehicles|vehicle_count|"
        "fleet_size|amount|units",
        HOLDS_NUMBER, .limit = true},
    [FLEET_CAPACITY] = {
        "capacity|cap|payload|max_load|load|max_weight|weight|pallets|max_capacity|"
        "maximum_capacity|vehicle_capacity|load_capacity|weight_capacity|capacity_weight|"
        "max_payload|weight_limit|load_limit|tonnage",
        HOLDS_LOAD, .with_unit = "max", .limit = true},
    [FLEET_VOLUME] = {
        "volume|max_volume|volume_capacity|capacity_volume|vol|m3|cbm|cube|load_volume|"
        "cargo_volume|volume_limit",
        HOLDS_LOAD, "vehicles_volume", .limit = true},
    [FLEET_MEASURE] = {"other_capacity", HOLDS_LOAD, .limit = true, .several = true, .recent = true},
    [FLEET_FIXED_COST] = {
        "fixed_cost|fixed|fixed_costs|cost_per_day|daily_cost|day_rate|daily_rate|rate_per_day|"
        "cost_per_route|cost_per_vehicle|cost_per_trip|startup_cost|setup_cost|base_cost|"
        "dispatch_cost|activation_cost|vehicle_cost|fixed_charge",
        HOLDS_PRICE},
    [FLEET_RATE] = {
        "cost_per_distance|rate|variable_cost|variable_costs|variable|per_km|per_mile|km_cost|"
        "distance_cost|unit_distance_cost|unit_cost|cost_per_unit|cost_per_unit_distance|"
        "cost_per_distance_unit|cost_coefficient|running_cost|mileage_rate",
        HOLDS_RATE, .with_unit = "cost|costs|price|charge"},
    [FLEET_DEPOT] = {
        "depot|depot_id|start|start_depot|home|base", HOLDS_DEPOT,
        .if_fits = "depot_name|home_depot|home_base|based_at|garage|yard|warehouse|hub|origin|"
                   "from|starts_at|start_id|start_location|start_point|location"},
    [FLEET_END] = {
        "end_depot|finish_depot|end_depot_id|return_depot", HOLDS_DEPOT, .recent = true,
        .if_fits = "end|ends|ends_at|end_at|end_id|end_location|end_point|finish|finishes_at|"
                   "destination|to|return_to|returns_to|final_depot"},
    [FLEET_OPEN] = {"open|open_route|open_routes|one_way"},
    [FLEET_RETURNS] = {"returns|return|return_to_depot|returns_to_depot|round_trip"},
    [FLEET_SPEED] = {
        "speed|average_speed|avg_speed|driving_speed|kmh|kph|mph",
        HOLDS_SPEED, .with_unit = "avg|average", .limit = true},
    [FLEET_RELOAD] = {
        "reload_at|reloads_at|reload_depot|reload_depots|reload|can_reload|may_reload|multi_trip",
        .recent = true},
    [FLEET_TRIPS] = {
        "max_trips|trips|trips_per_day|max_trips_per_day|trip_limit|max_tours",
        HOLDS_NUMBER, .if_fits = "trips", .limit = true, .recent = true},
    [FLEET_RELOADS] = {"max_reloads|reload_limit", HOLDS_NUMBER, .limit = true, .recent = true},
    [FLEET_RELOAD_TIME] = {
        "reload_time|reloading_time|loading_time|turnaround|turnaround_time",
        HOLDS_LAPSE, "vehicles_reload_time", .with_unit = "reload|reloading|loading",
        .if_fits = "turnaround", .recent = true},
    [FLEET_MATCH] = {"match", .if_fits = "match", .if_word = MATCH_WORDS, .several = true},
    [FLEET_SKILLS] = {"skills|skill|equipment|features|capabilities", .recent = true},
    [FLEET_DISTANCES] = {
        "distance_matrix|matrix|distances|distance_file|distances_file|matrix_file",
        .recent = true},
    [FLEET_DURATIONS] = {
        "duration_matrix|durations|time_matrix|travel_times|duration_file|durations_file",
        .recent = true},
    [FLEET_SERVICE] = {
        "service_time|service_duration|stop_time|time_per_stop|time_at_stop",
        HOLDS_LAPSE, .with_unit = "service", .recent = true},
    [FLEET_SERVICE_FACTOR] = {
        "service_factor|service_time_factor|service_multiplier|service_time_multiplier",
        HOLDS_FACTOR, .limit = true, .recent = true},
    [FLEET_SETUP] = {
        setup_names, HOLDS_LAPSE, .with_unit = "parking", .if_fits = "setup|set_up", .recent = true},
    /* break-headings.c knows many more headings for these. */
    [FLEET_BREAK] = {"break|break_length", HOLDS_LAPSE, .several = true, .recent = true},
    [FLEET_BREAK_OPENS] = {
        "break_from", HOLDS_OPENING, "vehicles_break_window", .limit = true, .several = true,
        .lists = true, .recent = true},
    [FLEET_BREAK_CLOSES] = {
        "break_until", HOLDS_CLOSING, "vehicles_break_window", .limit = true, .several = true,
        .lists = true, .recent = true},
    [FLEET_BREAK_WINDOW] = {
        "break_window", HOLDS_WINDOW, "vehicles_break_window", .limit = true, .several = true,
        .lists = true, .recent = true},
    [FLEET_BREAK_AFTER_DRIVING] = {
        "break_after_driving", HOLDS_LAPSE, .limit = true, .several = true, .recent = true},
    [FLEET_BREAK_AFTER_WORK] = {
        "break_after_work", HOLDS_LAPSE, .limit = true, .several = true, .recent = true},
    [FLEET_BREAK_PAID] = {"break_paid", .several = true, .recent = true},
    [FLEET_WAGE] = {
        "time_cost|hourly_cost|hourly_rate|hourly_wage|wage|driver_cost|labour_cost|labor_cost|"
        "duration_cost|unit_duration_cost",
        HOLDS_WAGE, "vehicles_time_cost", .with_unit = "cost|costs|price|charge|rate|pay|driver",
        .if_fits = "wage", .recent = true},
    [FLEET_OVERTIME_AFTER] = {
        "overtime_after|regular_hours|regular_time|normal_hours|contract_hours|overtime_from",
        HOLDS_LAPSE, "vehicles_overtime_after", .with_unit = "regular|normal",
        .if_fits = "regular_hours|normal_hours|contract_hours", .limit = true},
    [FLEET_OVERTIME_FACTOR] = {
        "overtime_factor|overtime_multiplier",
        HOLDS_FACTOR, "vehicles_overtime_cost", .limit = true, .recent = true,
        .if_fits = "overtime|overtime_cost|overtime_rate|overtime_pay|overtime_wage"},
    [FLEET_MAX_DISTANCE] = {
        "max_distance|range|distance_limit|max_range|max_route_distance|max_route_length",
        HOLDS_DISTANCE, "vehicles_max_distance", .with_unit = "max|limit", .limit = true},
    [FLEET_BATTERY] = {
        "battery|battery_capacity|battery_size|battery_energy|usable_battery|usable_energy",
        HOLDS_ENERGY, .limit = true, .recent = true},
    [FLEET_ELECTRIC_RANGE] = {
        "electric_range|battery_range|ev_range|range_per_charge",
        HOLDS_DISTANCE, .limit = true, .recent = true},
    [FLEET_CONSUMPTION] = {
        "consumption|energy_consumption|energy_use|consumption_rate|energy_per_distance",
        HOLDS_CONSUMPTION, .with_unit = "energy|use|usage|efficiency", .limit = true, .recent = true},
    [FLEET_EFFICIENCY] = {
        "distance_per_energy", HOLDS_EFFICIENCY,
        .with_unit = "efficiency|energy_efficiency|economy|consumption", .limit = true, .recent = true},
    [FLEET_POWER] = {
        "charging_power|charge_power|max_charging_power|max_charge_power|charging_rate|charge_rate|"
        "recharge_rate|charging_speed",
        HOLDS_POWER, .with_unit = "charge|charging|charger|max_charge", .limit = true, .recent = true},
    [FLEET_CHARGING_TIME] = {
        "charging_time|charge_time|full_charge_time|recharge_time|recharging_time|time_to_charge",
        HOLDS_LAPSE, .with_unit = "charge|charging|full_charge", .limit = true, .recent = true},
    [FLEET_DELIVERIES_FIRST] = {
        "deliveries_first|deliver_first|deliveries_before_pickups|linehauls_first|backhauls_last",
        HOLDS_WORD, "vehicles_deliveries_first", .recent = true},
    {"overtime_cost|overtime_rate|overtime_pay|overtime_wage",
     HOLDS_WAGE, "vehicles_overtime_cost", .with_unit = "overtime", .limit = true, .recent = true},
    {"shift_start|start_time|earliest_start|earliest_departure|available_from|work_start|"
     "hours_from|tw_start|tw_early",
     HOLDS_OPENING, "vehicles_time_window", .limit = true, .recent = true,
     .if_fits = "start|starts|starts_at|from|opens|open|earliest|begin|departure|depart|leaves|"
                "shift_from"},
    {"shift_end|end_time|latest_end|latest_return|return_by|back_by|available_until|available_to|"
     "work_end|hours_to|tw_end|tw_late",
     HOLDS_CLOSING, "vehicles_time_window", .limit = true, .recent = true,
     .if_fits = "end|ends|ends_at|to|until|closes|close|latest|finish|return|returns|back|shift_to"},
    {"time_window|shift_times",
     HOLDS_WINDOW, "vehicles_time_window", .limit = true, .recent = true,
     .if_fits = "shift|shift_hours|working_hours|available|open",
     .if_word = "shift|schedule|slot|window|tw|hours|time|times|open|opening|delivery|availability|"
                "available"},
    {"max_duration|shift|max_shift|shift_length|shift_duration|max_time|max_route_duration|"
     "max_route_time|max_working_time|working_hours",
     HOLDS_LAPSE, "vehicles_max_duration", .with_unit = "max|limit", .if_fits = "working_hours",
     .limit = true},
    {"max_driving_time|max_driving|max_drive_time|max_travel_time|driving_limit|driving_time_limit|"
     "max_daily_driving|max_driving_per_day|max_driving_time_per_day|max_drive_time_per_day|"
     "daily_driving_limit|maximum_driving|maximum_driving_time|max_hours_driving",
     HOLDS_LAPSE, "vehicles_max_driving_time", .with_unit = "max_drive|max_travel|driving|driving_time",
     .limit = true, .recent = true},
    {"max_stops|max_customers|stop_limit|max_drops|max_visits|max_tasks",
     HOLDS_NUMBER, "vehicles_max_stops", .limit = true},
    {"full_rate|loaded_rate|full_cost|loaded_cost|rate_full|rate_loaded|cost_per_km_full|"
     "cost_per_km_loaded|cost_per_mile_full|cost_per_mile_loaded",
     HOLDS_RATE, "vehicles_full_rate", .limit = true, .recent = true},
    {0},
};

const column_role leg_roles[] = {
    [LEG_FROM] = {
        "from|from_id|from_stop|from_node|from_location|from_location_id|origin|origin_id|source|"
        "source_id|src|start|start_id|i|input_id|von|de|origen|origine"},
    [LEG_TO] = {
        "to|to_id|to_stop|to_node|to_location|to_location_id|destination|destination_id|dest|dst|"
        "target|target_id|end|end_id|j|nach|vers|destino"},
    [LEG_DISTANCE] = {
        "distance|dist|length|road_distance|travel_distance|driving_distance|total_distance|km|"
        "kilometres|kilometers|metres|meters|miles",
        HOLDS_DISTANCE},
    [LEG_DURATION] = {
        "duration|time|travel_time|driving_time|drive_time|total_time|min|minutes|seconds|hours",
        HOLDS_LAPSE, .with_unit = "travel|driving|drive"},
    {0},
};

const column_role traffic_roles[] = {
    [TRAFFIC_FROM] = {
        "from|start|begin|begins|start_time|from_time|time_from|time|hour|hours|period|time_of_day|"
        "window|time_window|start_hour|from_hour|von"},
    [TRAFFIC_TO] = {"to|until|end|ends|end_time|to_time|time_to|end_hour|to_hour|bis"},
    [TRAFFIC_FACTOR] = {
        "speed_factor|factor|speed|speed_multiplier|multiplier|relative_speed|traffic_factor",
        HOLDS_FACTOR},
    [TRAFFIC_SLOWDOWN] = {
        "travel_time_factor|time_factor|duration_factor|travel_time_multiplier|time_multiplier|"
        "duration_multiplier|slowdown",
        HOLDS_FACTOR},
    [TRAFFIC_VEHICLES] = {"vehicles|vehicle|vehicle_type|vehicle_types|type|types", HOLDS_VEHICLES},
    {0},
};
/* clang-format on */

int find_word(const column_role *role, const char *cell)
{
    plain_name word = to_plain_name(whole_span(cell));
    for (int i = 0; role->words && role->words[i]; i++)
        if (*cell ? is_listed(role->words[i], word.text) : *role->words[i] == '|')
            return i;
    return -1;
}

static bool is_open_or(dimension given, dimension wanted)
{
    return given == wanted || given == NO_UNIT || given == UNKNOWN_UNIT;
}

bool suits(content holds, const measure *given)
{
    dimension of = given->of.kind, per = given->per.kind;
    bool whole = per == NO_UNIT || per == EACH_ROUTE || per == EACH_STOP;
    /* Beside a time, "m" is minutes. */
    if (holds >= HOLDS_LAPSE)
        return whole &&
               (is_open_or(of, TIME) || of == CLOCK_DIGITS || is_listed("m", given->of.name));
    switch (holds) {
    case HOLDS_LOAD:
        return whole && of != TIME && of != MONEY;
    case HOLDS_POSITION:
    case HOLDS_DISTANCE:
        return whole && is_open_or(of, LENGTH);
    case HOLDS_PRICE:
        return whole && per != EACH_STOP && is_open_or(of, MONEY);
    case HOLDS_RATE:
        return is_open_or(of, MONEY) && (per == NO_UNIT || per == LENGTH);
    case HOLDS_WAGE:
        return is_open_or(of, MONEY) && (per == NO_UNIT || per == TIME);
    case HOLDS_SPEED:
        return is_open_or(of, LENGTH) && (per == NO_UNIT || per == TIME);
    case HOLDS_ENERGY:
        return per == NO_UNIT && (of == ENERGY || of == NO_UNIT);
    case HOLDS_CONSUMPTION:
        return (of == ENERGY || of == NO_UNIT) && (per == NO_UNIT || per == LENGTH);
    case HOLDS_EFFICIENCY:
        return !is_stated(given) || (of == LENGTH && per == ENERGY);
    case HOLDS_POWER:
        return per == NO_UNIT && (of == POWER || of == NO_UNIT);
    default:
        return true;
    }
}

/* Whether a unit is so much this role's that it tells what "max" or "cost" means. */
static bool is_telling(content holds, const measure *given)
{
    dimension of = given->of.kind;
    if (holds < HOLDS_POSITION || !suits(holds, given))
        return false;
    if (holds == HOLDS_RATE || holds == HOLDS_WAGE || holds == HOLDS_SPEED ||
        holds == HOLDS_EFFICIENCY)
        return given->per.kind != NO_UNIT;
    if (holds == HOLDS_ENERGY || holds == HOLDS_CONSUMPTION || holds == HOLDS_POWER)
        return of != NO_UNIT && (holds != HOLDS_CONSUMPTION || given->per.kind != NO_UNIT);
    if (holds == HOLDS_LOAD)
        return of == MASS || of == VOLUME || of == COUNTED;
    return of == (holds >= HOLDS_LAPSE ? TIME : holds == HOLDS_PRICE ? MONEY : LENGTH);
}

const column_role *find_role(const column_role *roles, const heading *name)
{
    for (const column_role *role = roles; role->names; role++)
        if ((is_listed(role->names, name->whole.text) || is_listed(role->names, name->bare.text)) &&
            (!name->bracketed || suits(role->holds, &name->unit)))
            return role;
    for (const column_role *role = roles; role->names; role++)
        if (is_telling(role->holds, &name->unit) &&
            (is_listed(role->names, name->stem.text) ||
             (!*name->stem.text && name->unit.of.kind == MONEY && role->holds == HOLDS_RATE) ||
             (!*name->stem.text &&
              (role->holds == HOLDS_CONSUMPTION || role->holds == HOLDS_EFFICIENCY)) ||
             (role->with_unit && is_listed(role->with_unit, name->stem.text))))
            return role;
    return NULL;
}

bool is_remark(const heading *name)
{
    return has_word("last|previous|prev|former|since|usual|preferred|nearest|created|updated|"
                    "modified|ordered|booked|placed|exported|timestamp|contract|valid|payment|"
                    "invoice|lease|warranty|insurance",
                    name->stem.text) ||
           is_listed("order_date|order_time", name->bare.text);
}

bool is_order_number(const heading *name)
{
#define ORDER_WORDS                                                                                \
    "order|job|booking|consignment|transport|ticket|waybill|po|auftrag|ref|reference"
    const char *last = strrchr(name->stem.text, '_');
    return has_word(ORDER_WORDS "|load|tracking|parcel|package", name->stem.text) &&
           !is_remark(name) &&
           is_listed(ORDER_WORDS "|id|no|nr|num|number|code", last ? last + 1 : name->stem.text);
}

bool is_tentative(const column_role *role, const heading *name)
{
    static const char contrary[] =
        "closed|closure|lunch|break|pause|not|except|excluded|blocked|avoid|unavailable|ban|banned|"
        "forbidden|quiet|peak|pickup|collection|2|second|alternative";
    const char *words = name->whole.text;
    if (role->if_fits && is_listed(role->if_fits, name->bare.text))
        return true;
    return role->if_word && !is_listed(role->names, name->bare.text) &&
           !is_listed(role->names, name->stem.text) &&
           (has_word(role->if_word, words) || has_word(role->if_word, name->stem.text)) &&
           !has_word(contrary, words) && strncmp(words, "no_", 3) != 0 && !is_remark(name);
}
