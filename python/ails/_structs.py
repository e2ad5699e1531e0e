"""The structs and enums of include/ails/, under their C names. A test holds them to the headers."""

from ctypes import CFUNCTYPE, POINTER, Structure, c_bool, c_char, c_char_p, c_double, c_int
from ctypes import c_int64, c_long, c_size_t, c_uint, c_uint64, c_void_p
from typing import Any

# The constant for "not-found" is AILS_NOT_FOUND, and its value is its index.
STATUSES = ("feasible", "impossible", "not-found", "violated")
STOP_REASONS = ("not-searched", "time-limit", "iteration-limit", "stalled", "cancelled")
OUTCOMES = ("new-best", "better", "accepted", "rejected")
PARAMETER_TYPES = ("real", "integer", "boolean", "choice", "text", "group")
ROUNDINGS = ("round-by-format", "round-none", "round-nearest", "round-dimacs")
METRICS = ("euclidean", "matrix", "euclidean-ceiling", "manhattan", "tsplib-geo", "tsplib-att",
           "great-circle", "euclidean-floor")
FOLDERS = ("plugin-folder", "preset-folder", "header-folder", "library-folder", "example-folder")
SHAPES = ("whole", "per-node", "per-type", "per-type-node", "per-node-pair")
FEATURES_3 = 2047
UNLIMITED = 2**31 - 1

ints, doubles, texts = POINTER(c_int), POINTER(c_double), POINTER(c_char_p)


def _struct(name: str, *runs: tuple[Any, str]) -> Any:
    """Each run is a type and the names of the members that have it."""
    fields = [(member, kind) for kind, members in runs for member in members.split()]
    return type(name, (Structure,), {"_fields_": fields})


def _list_of(struct: Any) -> Any:
    return POINTER(POINTER(struct))


ails_error = _struct("ails_error", (c_char * 1024, "message"))
ails_output = _struct("ails_output", (c_void_p, "stream"))
ails_plan = _struct("ails_plan", (c_int, "route_count"), (ints, "type first customers"))

# ---- Instances ----

ails_vehicle_type = _struct(
    "ails_vehicle_type", (c_char_p, "name"), (c_double, "capacity fixed_cost rate"),
    (c_int, "count start end"), (doubles, "distances"))
ails_instance = _struct(
    "ails_instance", (c_int, "customer_count depot_count node_count type_count"),
    (_list_of(ails_vehicle_type), "types"), (doubles, "demand x y matrix"), (c_int, "metric"),
    (c_bool, "rounded symmetric planar"), (c_char_p, "name"), (c_bool, "truncated clock globe"),
    (c_int, "vehicle_count reload_count supplied_count"), (c_char_p, "annex"),
    (POINTER(ails_plan), "initial"))
ails_place = _struct(
    "ails_place", (c_char_p, "label name"), (c_double, "demand x y"), (c_int, "visit"),
    (c_bool, "depot"))
ails_vehicle = _struct("ails_vehicle", (c_char_p, "name"), (c_int, "type"))
ails_data = _struct(
    "ails_data", (c_char_p, "name"), (c_int, "shape columns"), (doubles, "values"),
    (c_char_p, "spelling file"), (c_long, "line"))
ails_vehicle_spec = _struct(
    "ails_vehicle_spec", (c_size_t, "size"), (c_char_p, "name"),
    (c_double, "capacity fixed_cost rate"), (c_int, "count depot"), (c_bool, "open"))
ails_generator = _struct(
    "ails_generator", (c_size_t, "size"), (c_int, "customers types"), (c_uint64, "seed"))
notice_callback = CFUNCTYPE(None, c_void_p, c_char_p)
ails_read_options = _struct(
    "ails_read_options", (c_size_t, "size"), (c_int, "rounding"),
    (c_char_p, "fleet matrix durations"), (c_double, "speed"), (notice_callback, "notice"),
    (c_void_p, "context config"), (texts, "columns"), (c_void_p, "column"),
    (c_char_p, "format initial now"), (c_double, "move_cost"), (c_void_p, "reader"),
    (c_char_p, "traffic"))

# ---- Runs and components ----

ails_stop = _struct("ails_stop", (c_int, "node"), (c_double, "leg load distance"))
ails_route = _struct(
    "ails_route", (POINTER(ails_stop), "stops"), (c_int, "size type"),
    (c_double, "load capacity violation distance cost fixed_cost rate"), (doubles, "reverse"),
    (c_uint64, "stamp"), (c_int, "index"), (c_bool, "open"),
    (c_double, "surcharge least_surcharge"))
_routes = _list_of(ails_route)
ails_solution = _struct(
    "ails_solution", (c_void_p, "instance"), (_routes, "route_of"),
    (ints, "position former_previous former_next"), (_routes, "routes"),
    (c_int, "route_count route_limit"), (_routes, "changed"), (c_int, "changed_count"),
    (ints, "unassigned"), (c_int, "unassigned_count"), (ints, "customers"),
    (c_int, "customer_count"), (doubles, "capacity fixed_cost rate"), (ints, "vehicles idle"),
    (c_bool, "linear"), (c_double, "cost violation"), (c_int, "violating_routes"),
    (c_double, "price"), (c_bool, "priced"), (c_int, "constraint_count"), (c_uint64, "clock"),
    (_routes, "ruined"), (c_int, "ruined_count"), (c_double, "dearest_route"),
    (c_bool, "surcharged focused"), (ints, "left_out"), (c_int, "left_out_count"),
    (POINTER(c_bool), "is_left_out"), (c_double, "forgone lure"), (doubles, "excess_weights"),
    (c_double, "route_penalty"), (c_bool, "tallied"))
ails_run = _struct(
    "ails_run", (POINTER(ails_instance), "instance"), (POINTER(ails_solution), "solution"),
    (c_uint64, "random_state"), (ints, "neighbors"), (c_int, "neighbor_count granularity"),
    (c_double, "typical_leg"), (c_int, "use_count thread thread_count"), (c_int64, "iteration"),
    (c_double, "progress phase best_cost reference_value acceptable"), (c_bool, "perturbed"),
    (ints, "centers"), (c_int, "center_count"), (c_double, "until"), (c_int64, "effort"),
    (ints, "partners"), (doubles, "prize"), (ints, "pickup_of delivery_of"),
    (POINTER(ints), "supplied"), (c_void_p, "timetables"), (ints, "alternative"),
    (c_void_p, "stop_planner"))
ails_use = _struct("ails_use", (c_char_p, "label"), (c_int, "kind index"))

choose_callback = CFUNCTYPE(c_int, c_void_p, c_void_p, c_int, c_void_p)
insert_callback = CFUNCTYPE(None, c_void_p, c_void_p, ints, c_int, c_double)
degree_callback = CFUNCTYPE(c_int, c_void_p, c_void_p, POINTER(ails_use))
accept_callback = CFUNCTYPE(c_bool, c_void_p, c_void_p, c_double, c_double)
observe_callback = CFUNCTYPE(None, c_void_p, c_void_p, c_int)
ails_removal = _struct("ails_removal", (c_size_t, "size"), (choose_callback, "choose"))
ails_insertion = _struct("ails_insertion", (c_size_t, "size"), (insert_callback, "insert"))
ails_degree = _struct("ails_degree", (c_size_t, "size"), (degree_callback, "degree"))
ails_acceptance = _struct(
    "ails_acceptance", (c_size_t, "size"), (accept_callback, "accept"), (c_void_p, "bound"))
ails_parameter = _struct(
    "ails_parameter", (c_char_p, "name"), (c_int, "type"), (c_size_t, "offset"),
    (c_char_p, "initial"), (c_double, "min max"), (c_char_p, "help choices"), (c_int, "kind"))
ails_component = _struct(
    "ails_component", (c_size_t, "size"), (c_char_p, "name help"), (c_uint, "supports"),
    (POINTER(ails_removal), "removal"), (POINTER(ails_insertion), "insertion"),
    (c_void_p, "neighborhood"), (POINTER(ails_acceptance), "acceptance"), (c_void_p, "cost_model"),
    (POINTER(ails_degree), "degree"), (c_void_p, "constraint stage"), (c_size_t, "state_size"),
    (POINTER(ails_parameter), "parameters"), (texts, "claims"), (c_void_p, "start finish"),
    (observe_callback, "observe"), (c_char_p, "gauge_name"), (c_void_p, "gauge"),
    (c_bool, "observes_complete"), (c_void_p, "unweighted orderings format crossover"),
    (c_void_p, "placement timing supplier objective"))
ails_listed = _struct(
    "ails_listed", (c_int, "kind"), (c_char_p, "label"), (POINTER(ails_component), "component"),
    (c_char_p, "file"), (texts, "values"), (c_void_p, "groups"), (c_uint, "lacks"))
ails_listing = _struct(
    "ails_listing", (_list_of(ails_listed), "items"), (c_int, "count"), (texts, "problems"),
    (c_int, "problem_count"), (POINTER(ails_listed), "search"), (texts, "warnings"),
    (c_int, "warning_count"))
# Of cli/embed.h.
cli_setup = _struct(
    "cli_setup", (c_char_p, "name source"), (texts, "settings"),
    (_list_of(ails_component), "components"), (texts, "code"))

# ---- Solving ----

ails_progress = _struct(
    "ails_progress", (c_double, "seconds"), (c_int64, "iterations"),
    (c_double, "share cost best_cost"), (c_int, "gauge_count"), (texts, "gauge_names"),
    (doubles, "gauges"), (POINTER(ails_plan), "best"), (c_int, "objective_count"),
    (texts, "objective_names"), (doubles, "best_objectives"))
progress_callback = CFUNCTYPE(None, c_void_p, POINTER(ails_progress))
ails_options = _struct(
    "ails_options", (c_size_t, "size"), (c_uint64, "seed"), (c_int, "threads"),
    (c_bool, "checked"), (c_double, "seconds_spent"), (c_void_p, "initial canceller"),
    (progress_callback, "progress"), (notice_callback, "notice"), (c_void_p, "context"))
ails_statistics = _struct(
    "ails_statistics", (c_int, "kind"), (c_char_p, "label"), (c_int64, "calls"),
    (c_double, "seconds"), (c_int64, "successes new_bests"), (c_bool, "idle"),
    (c_double, "own_seconds"))
ails_result = _struct(
    "ails_result", (c_int, "status"), (texts, "faults"), (c_int, "fault_count"),
    (POINTER(ails_plan), "plan"), (c_double, "cost"),
    (doubles, "route_load route_distance route_cost"), (ints, "vehicles"),
    (c_char_p, "cost_model"), (c_int, "column_count"), (texts, "column_names"),
    (doubles, "stop_values"), (c_int, "stop_reason"), (c_int64, "iterations"),
    (c_double, "seconds"), (c_int64 * 4, "outcomes"), (_list_of(ails_statistics), "statistics"),
    (c_int, "statistics_count"), (_list_of(ails_progress), "trace"),
    (c_int, "trace_count surcharge_count"), (texts, "surcharge_names"), (doubles, "surcharges"),
    (c_int, "left_out_count"), (ints, "left_out"), (texts, "left_out_reasons"),
    (doubles, "left_out_costs"), (c_int, "objective_count rank_count cost_rank"),
    (texts, "objective_names"), (doubles, "objective_values objective_weights"),
    (c_double, "total_cost now"), (texts, "changes"), (c_int, "change_count"),
    (ints, "route_vehicle"))
