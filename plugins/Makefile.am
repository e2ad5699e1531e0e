# One line for each: `plugin += KIND/NAME.la` builds KIND/NAME.c; `stage +=` builds a stage from the
# folder of its role, to be installed as stage/NAME.so; `example +=` builds one off the search path;
# and `header +=` names a header.
plugin =
stage =
example =
header =

plugin += acceptance/always.la
plugin += acceptance/annealing.la
plugin += acceptance/improving.la
plugin += acceptance/late-acceptance.la
plugin += acceptance/threshold.la
plugin += constraint/extra-load.la
plugin += constraint/fleet-size.la
plugin += constraint/fuel.la
plugin += constraint/roads.la
plugin += constraint/route-length.la
plugin += constraint/site-access.la
plugin += constraint/soft-windows.la
plugin += constraint/time-windows.la
plugin += constraint/working-time.la
plugin += cost-model/fsmd.la
plugin += cost-model/fsmf.la
plugin += cost-model/fsmfd.la
plugin += cost-model/hvrpd.la
plugin += cost-model/hvrpfd.la
plugin += crossover/edge-assembly.la
plugin += crossover/order.la
plugin += crossover/route-exchange.la
plugin += degree/adaptive.la
plugin += degree/fixed.la
plugin += degree/uniform.la
plugin += format/cordeau.la
plugin += format/csv.la
plugin += format/generator.la
plugin += format/json.la
plugin += format/prins.la
plugin += format/pyvrp.la
plugin += format/route-sheet.la
plugin += format/solomon.la
plugin += format/solution.la
plugin += format/svg.la
plugin += format/taillard.la
plugin += format/trace.la
plugin += format/vrplib.la
plugin += insertion/blink.la
plugin += insertion/by-cost.la
plugin += insertion/by-distance.la
plugin += insertion/regret.la
plugin += neighborhood/exchange.la
plugin += neighborhood/or-opt.la
plugin += neighborhood/refit.la
plugin += neighborhood/run-transfer.la
plugin += neighborhood/shift.la
plugin += neighborhood/swap-star.la
plugin += neighborhood/swap.la
plugin += neighborhood/two-opt-star.la
plugin += neighborhood/two-opt.la
plugin += removal/concentric.la
plugin += removal/history.la
plugin += removal/random.la
plugin += removal/related.la
plugin += removal/route.la
plugin += removal/sequence.la
plugin += removal/strings.la
plugin += removal/worst.la

stage += stage/construct/random-fleet.la
stage += stage/construct/random-insertion.la
stage += stage/construct/savings.la
stage += stage/construct/split.la
stage += stage/perturb/cross-tails.la
stage += stage/perturb/fleet-change.la
stage += stage/perturb/fleet-mix.la
stage += stage/perturb/random-exchanges.la
stage += stage/perturb/remove-insert.la
stage += stage/perturb/split-route.la
stage += stage/improve/best-improvement.la
stage += stage/improve/feasibility.la
stage += stage/improve/first-improvement.la
stage += stage/improve/guided.la
stage += stage/improve/rvnd.la
stage += stage/improve/tabu.la
stage += stage/adapt/adaptive-weights.la
stage += stage/adapt/penalty.la
stage += stage/recombine/breed.la
stage += stage/recombine/genetic.la
stage += stage/recombine/set-partitioning.la
stage += stage/control/also.la
stage += stage/control/multi-start.la
stage += stage/control/one-of.la
stage += stage/control/parts.la
stage += stage/control/search.la
stage += stage/control/sequence.la
stage += stage/control/sometimes.la
stage += stage/control/subproblems.la

example += examples/borrow-route.la
example += examples/carrier-tariff.la
example += examples/cut-route.la
example += examples/elite-restart.la
example += examples/join-neighbor.la
example += examples/near-insertion.la
example += examples/pickup-delivery.la
example += examples/record-to-record.la
example += examples/ride-cost.la
example += examples/shrinking-degree.la
example += examples/similar-demand.la
example += examples/stop-list.la
example += examples/trade-vehicles.la
example += examples/uphill-step.la

header += common/csv-cells.h
header += common/bulk.h
header += common/edge-table.h
header += common/elsewhere.h
header += common/fleet.h
header += common/lanes.h
header += common/leg-cost.h
header += common/move-queue.h
header += common/moving-mean.h
header += common/offspring.h
header += common/polish.h
header += common/regions.h
header += common/runs.h
header += common/shed.h
header += common/split.h
header += common/tail-exchange.h
header += common/vehicle-choice.h
header += crossover/alternation.h
header += insertion/ordering.h
header += insertion/places.h
header += stage/recombine/population.h

# What the formats share.
noinst_LTLIBRARIES = common/libreading.la
common_libreading_la_LDFLAGS =
common_libreading_la_SOURCES = common/words.c common/words.h
common_libreading_la_SOURCES += common/clock.c common/clock.h common/units.c common/units.h
common_libreading_la_SOURCES += common/plan-view.c common/plan-view.h common/reader.c common/reader.h
common_libreading_la_SOURCES += common/row-queue.c common/row-queue.h common/rows.c common/rows.h

# What the constraints share.
noinst_LTLIBRARIES += common/librules.la
common_librules_la_LDFLAGS =
common_librules_la_SOURCES = common/rules.c common/rules.h common/shortest-way.c common/shortest-way.h
common_librules_la_SOURCES += common/timetable.c common/timetable.h
constraint_extra_load_la_LIBADD = common/librules.la
constraint_fuel_la_LIBADD = common/librules.la
constraint_roads_la_LIBADD = common/librules.la
constraint_route_length_la_LIBADD = common/librules.la
constraint_site_access_la_LIBADD = common/librules.la
constraint_soft_windows_la_LIBADD = common/librules.la
constraint_time_windows_la_LIBADD = common/librules.la
constraint_working_time_la_LIBADD = common/librules.la

format_cordeau_la_LIBADD = common/libreading.la
format_csv_la_LIBADD = common/libreading.la $(CSV_LIBS)
format_csv_la_SOURCES = format/csv/csv.c format/csv/csv.h format/csv/access.c \
	format/csv/calendar.c format/csv/cells.c format/csv/fleet.c format/csv/headings.c \
	format/csv/matrix.c format/csv/others.c format/csv/roles.c format/csv/roles.h \
	format/csv/scales.c format/csv/sheet.c format/csv/sheet.h format/csv/split.c \
	format/csv/stops.c \
	format/csv/totals.c format/csv/types.c format/csv/windows.c format/csv/windows.h
format_json_la_CPPFLAGS = $(AM_CPPFLAGS) $(JANSSON_CFLAGS)
format_json_la_LIBADD = common/libreading.la $(JANSSON_LIBS)
format_json_la_SOURCES = format/json/json.c format/json/json.h format/json/read.c \
	format/json/stops.c
format_prins_la_LIBADD = common/libreading.la
format_pyvrp_la_SOURCES = format/pyvrp.c format/vrplib/write.c
format_route_sheet_la_LIBADD = common/libreading.la
format_solomon_la_LIBADD = common/libreading.la
format_solution_la_LIBADD = common/libreading.la
format_svg_la_SOURCES = format/svg/svg.c format/svg/map.c format/svg/map.h
format_taillard_la_LIBADD = common/libreading.la
format_vrplib_la_LIBADD = common/libreading.la
format_vrplib_la_SOURCES = format/vrplib/vrplib.c format/vrplib/vrplib.h format/vrplib/entries.c \
	format/vrplib/fleet.c format/vrplib/matrix.c format/vrplib/rounding.c \
	format/vrplib/write.c format/vrplib/write.h

# Only this plugin's helper program links Cbc.
stage_recombine_set_partitioning_la_SOURCES = stage/recombine/set-partitioning.c \
	stage/recombine/partitioning/helper.c stage/recombine/partitioning/helper.h \
	stage/recombine/partitioning/pool.c stage/recombine/partitioning/pool.h \
	stage/recombine/partitioning/protocol.h \
	stage/recombine/partitioning/request.c stage/recombine/partitioning/request.h
if HAVE_CBC
SUBDIRS = stage/recombine/partitioning/cbc
endif

AM_DEFAULT_SOURCE_EXT = .c
AM_CPPFLAGS = -I$(top_srcdir)/include
AM_LDFLAGS = -module -avoid-version -shared
LIBS = $(top_builddir)/core/libails.la -lm

nobase_plugin_LTLIBRARIES = $(plugin)
stageplugindir = $(plugindir)/stage
stageplugin_LTLIBRARIES = $(stage)
examplesource_DATA = $(example:.la=.c)
exampledir = $(plugindir)/examples
example_LTLIBRARIES = $(example)
noinst_HEADERS = $(header)

# Links KIND/NAME.so to the file that libtool hides, so that the build tree is laid out like an
# installed plugin folder.
all-local: $(plugin) $(stage) $(example)
	@for module in $(plugin:.la=.so) $(stage:.la=.so) $(example:.la=.so); do \
	    folder=$${module%/*} name=$${module##*/}; \
	    test -h $${module%%/*}/$$name || ln -s ../$$folder/.libs/$$name $${module%%/*}/$$name; \
	done

clean-local:
	rm -f */*.so
