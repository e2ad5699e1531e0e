# One line for each file. Headers of another folder are included by their path from here, such as
# "config/setup.h".
library =

library += base/error.c
library += base/kinds.c
library += base/memory.c base/memory.h
library += base/names.c base/text.h
library += base/numbers.c

library += model/amounts.c
library += model/assemble.c
library += model/builder.c
library += model/distances.c
library += model/instance.c
library += model/model.h
library += model/plan.c
library += model/supplied.c

library += solution/edges.c
library += solution/edit.c
library += solution/move.c
library += solution/objective.h
library += solution/omit.c
library += solution/own-distances.c
library += solution/places.c
library += solution/problem.c solution/problem.h
library += solution/ranks.c
library += solution/rule.h
library += solution/services.c solution/services.h
library += solution/snapshot.c
library += solution/solution.h
library += solution/storage.c
library += solution/summaries.c
library += solution/tallies.c
library += solution/undo.c
library += solution/verify.c

library += host/descriptor.c
library += host/folders.c
library += host/host.c host/host.h
library += host/library.c

library += config/keys.c config/keys.h
library += config/lists.c
library += config/resolver.h
library += config/sections.c
library += config/settings.c config/settings.h
library += config/setup.c config/setup.h
library += config/uses.c
library += config/values.c

library += search/budget.c
library += search/calls.c
library += search/candidates.c
library += search/choices.c
library += search/components.c
library += search/loop.c
library += search/neighbors.c
library += search/objectives.c
library += search/placing.c
library += search/report.c
library += search/result.c search/result.h
library += search/scan.c
library += search/search.h
library += search/solve.c
library += search/supply.c
library += search/team.c
library += search/timing.c
library += search/unserved.c
