# The components that take part in a search.
plugin += acceptance/always.so
plugin += acceptance/annealing.so
plugin += acceptance/improving.so
plugin += acceptance/late-acceptance.so
plugin += acceptance/threshold.so
plugin += constraint/backhauls.so
plugin += constraint/breaks.so
plugin += constraint/driving-time.so
plugin += constraint/drop.so
plugin += constraint/electric.so
plugin += constraint/extra-load.so
plugin += constraint/fleet-size.so
plugin += constraint/fuel.so
plugin += constraint/groups.so
plugin += constraint/opening-hours.so
plugin += constraint/merits.so
plugin += constraint/odometer.so
plugin += constraint/pickup-delivery.so
plugin += constraint/prizes.so
plugin += constraint/replan.so
plugin += constraint/roads.so
plugin += constraint/route-length.so
plugin += constraint/setup-times.so
plugin += constraint/shipments.so
plugin += constraint/site-access.so
plugin += constraint/soft-windows.so
plugin += constraint/stop-order.so
plugin += constraint/time-windows.so
plugin += constraint/timetable.so
plugin += constraint/traffic.so
plugin += constraint/trips.so
plugin += constraint/working-time.so
plugin += cost-model/fsmd.so
plugin += cost-model/fsmf.so
plugin += cost-model/fsmfd.so
plugin += cost-model/hvrpd.so
plugin += cost-model/hvrpfd.so
plugin += crossover/edge-assembly.so
plugin += crossover/order.so
plugin += crossover/route-exchange.so
plugin += degree/adaptive.so
plugin += degree/fixed.so
plugin += degree/uniform.so
plugin += insertion/blink.so
plugin += insertion/by-cost.so
plugin += insertion/by-distance.so
plugin += insertion/regret.so
plugin += neighborhood/exchange.so
plugin += neighborhood/or-opt.so
plugin += neighborhood/refit.so
plugin += neighborhood/run-transfer.so
plugin += neighborhood/shift.so
plugin += neighborhood/swap-star.so
plugin += neighborhood/swap.so
plugin += neighborhood/two-opt-star.so
plugin += neighborhood/two-opt.so
plugin += objective/depots.so
plugin += objective/longest-duration.so
plugin += objective/longest-route.so
plugin += objective/vehicles.so
plugin += placement/cheapest.so
plugin += placement/keep-done.so
plugin += removal/concentric.so
plugin += removal/history.so
plugin += removal/random.so
plugin += removal/related.so
plugin += removal/route.so
plugin += removal/sequence.so
plugin += removal/strings.so
plugin += removal/worst.so

stage += stage/construct/random-fleet.so
stage += stage/construct/random-insertion.so
stage += stage/construct/savings.so
stage += stage/construct/split.so
stage += stage/perturb/cross-tails.so
stage += stage/perturb/fleet-change.so
stage += stage/perturb/fleet-mix.so
stage += stage/perturb/random-exchanges.so
stage += stage/perturb/remove-insert.so
stage += stage/perturb/split-route.so
stage += stage/perturb/trade-trips.so
stage += stage/improve/best-improvement.so
stage += stage/improve/choose-depots.so
stage += stage/improve/feasibility.so
stage += stage/improve/first-improvement.so
stage += stage/improve/guided.so
stage += stage/improve/mend.so
stage += stage/improve/reconsider.so
stage += stage/improve/remove-routes.so
stage += stage/improve/rvnd.so
stage += stage/improve/tabu.so
stage += stage/adapt/adaptive-weights.so
stage += stage/adapt/penalty.so
stage += stage/recombine/breed.so
stage += stage/recombine/genetic.so
stage += stage/recombine/set-partitioning.so
stage += stage/control/also.so
stage += stage/control/multi-start.so
stage += stage/control/one-of.so
stage += stage/control/parts.so
stage += stage/control/search.so
stage += stage/control/sequence.so
stage += stage/control/sometimes.so
stage += stage/control/subproblems.so

example += examples/borrow-route.so
example += examples/carrier-tariff.so
example += examples/contract-fee.so
example += examples/cut-route.so
example += examples/elite-restart.so
example += examples/first-fit.so
example += examples/join-neighbor.so
example += examples/keep-apart.so
example += examples/lunch-break.so
example += examples/near-insertion.so
example += examples/record-to-record.so
example += examples/ride-cost.so
example += examples/shrinking-degree.so
example += examples/similar-demand.so
example += examples/stop-list.so
example += examples/trade-vehicles.so
example += examples/uphill-step.so

header += common/rules/bulk.h
header += common/writing/breaks.h
header += common/moves/edge-table.h
header += common/moves/elsewhere.h
header += common/fleet/fleet.h
header += common/fleet/least-load.h
header += common/moves/lanes.h
header += common/tuning/deadline.h
header += common/tuning/leg-cost.h
header += common/moves/move-queue.h
header += common/tuning/moving-mean.h
header += common/plans/offspring.h
header += common/moves/leaving.h
header += common/moves/polish.h
header += common/plans/regions.h
header += common/moves/runs.h
header += common/tuning/price.h
header += common/plans/split.h
header += common/moves/tail-exchange.h
header += common/tuning/tournament.h
header += common/plans/trip.h
header += common/fleet/vehicle-choice.h
header += common/moves/violating.h
header += common/plans/depot-sets.h
header += common/tuning/own-steps.h
header += crossover/alternation.h
header += insertion/ordering.h
header += stage/improve/eviction.h
header += stage/recombine/population.h

# What the constraints share.
noinst_LIBRARIES += common/librules.a
common_librules_a_SOURCES = common/rules/rules.c common/rules/rules.h common/rules/shortest-way.c common/rules/shortest-way.h
common_librules_a_SOURCES += common/rules/cargo.c common/rules/cargo.h
common_librules_a_SOURCES += common/rules/earlier.c common/rules/earlier.h
common_librules_a_SOURCES += common/rules/windows.c common/rules/windows.h

constraint_electric_so_SOURCES = constraint/electric.c constraint/electric/battery.h \
	constraint/electric/data.c constraint/electric/reach.c constraint/electric/stations.c

constraint_replan_so_SOURCES = constraint/replan.c constraint/replan/replan.h constraint/replan/times.c
constraint_timetable_so_SOURCES = constraint/timetable.c constraint/timetable/timetable.h \
	constraint/timetable/drive.c constraint/timetable/driver.h constraint/timetable/keeping.c \
	constraint/timetable/curve.c constraint/timetable/curve.h constraint/timetable/departures.c \
	constraint/timetable/legs.c constraint/timetable/stops.c constraint/timetable/sweep.c \
	constraint/timetable/pauses.c constraint/timetable/report.c constraint/timetable/segments.c \
	constraint/timetable/shortcuts.c constraint/timetable/steps.c constraint/timetable/tables.c

placement_cheapest_so_SOURCES = placement/cheapest.c placement/cheapest/placer.h \
	placement/cheapest/plain.c placement/cheapest/request.c placement/cheapest/route.c \
	placement/cheapest/planned.c placement/cheapest/screen.c placement/cheapest/screen.h \
	placement/cheapest/slack.c placement/cheapest/search.c placement/cheapest/settle.c

# Only this plugin's helper program links Cbc.
stage_recombine_set_partitioning_so_SOURCES = stage/recombine/set-partitioning.c \
	stage/recombine/partitioning/helper.c stage/recombine/partitioning/helper.h \
	stage/recombine/partitioning/pool.c stage/recombine/partitioning/pool.h \
	stage/recombine/partitioning/protocol.h \
	stage/recombine/partitioning/request.c stage/recombine/partitioning/request.h
