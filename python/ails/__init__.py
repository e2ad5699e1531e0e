"""Route a mixed fleet, and try out heuristics for it: a thin layer over libails.

    instance = ails.read("X101-FSMFD.vrp")
    result = ails.solve(instance, time_limit=5)

docs/python.md is the manual.
"""

from ._build import Vehicle, build
from ._config import Parameter, configuration, parameters
from ._instance import Instance, from_rows, generate, inspect, read
from ._library import Error, Notice, version as __version__
from ._operators import Operator, acceptance, degree, insertion, removal
from ._result import Progress, Result, Route, Statistics
from ._run import Run
from ._solve import check, solve
from ._study import Study, compare, report

__all__ = [
    "Error", "Instance", "Notice", "Operator", "Parameter", "Progress", "Result", "Route", "Run",
    "Statistics", "Study", "Vehicle", "__version__", "acceptance", "build", "check", "compare",
    "configuration", "degree", "from_rows", "generate", "insertion", "inspect", "parameters",
    "read", "removal", "report", "solve",
]
