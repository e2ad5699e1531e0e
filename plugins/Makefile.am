# One line for each: `plugin += KIND/NAME.la` builds KIND/NAME.c, `example +=` does the same off
# the search path, and `header +=` names a header that plugins share.
plugin =
example =
header =
plugin += removal/concentric.la
plugin += removal/random.la
plugin += removal/sequence.la
plugin += insertion/by-distance.la
plugin += insertion/by-cost.la
plugin += cost-model/hvrpfd.la
plugin += cost-model/hvrpd.la
plugin += cost-model/fsmfd.la
plugin += cost-model/fsmf.la
plugin += cost-model/fsmd.la
plugin += acceptance/improving.la
plugin += acceptance/threshold.la
plugin += degree/fixed.la
plugin += degree/adaptive.la
plugin += neighborhood/shift.la
plugin += neighborhood/swap.la
plugin += neighborhood/two-opt.la
plugin += neighborhood/two-opt-star.la
plugin += stage/random-insertion.la
plugin += stage/fleet-change.la
plugin += stage/remove-insert.la
plugin += stage/feasibility.la
plugin += stage/best-improvement.la
header += moving-mean.h
header += schedule.h
header += stage/regions.h
header += insertion/places.h
header += neighborhood/lanes.h
header += tail-exchange.h
header += vehicle-choice.h
header += insertion/elsewhere.h
header += stage/move-queue.h
header += stage/polish.h
header += stage/fleet.h
header += stage/unassigned.h

plugin += acceptance/late-acceptance.la
header += constraint/data.h
plugin += constraint/extra-load.la
plugin += constraint/route-length.la
header += constraint/shortest-way.h
plugin += constraint/site-access.la
plugin += constraint/time-windows.la
plugin += degree/uniform.la
plugin += insertion/regret.la
plugin += neighborhood/exchange.la
plugin += neighborhood/or-opt.la
plugin += neighborhood/run-transfer.la
header += neighborhood/runs.h
plugin += neighborhood/swap-star.la
plugin += removal/route.la
plugin += removal/worst.la
plugin += stage/adaptive-weights.la
plugin += stage/multi-start.la
plugin += stage/one-of.la
plugin += stage/random-exchanges.la
plugin += stage/random-fleet.la
plugin += stage/rvnd.la
plugin += stage/split-route.la
example += examples/carrier-tariff.la
example += examples/join-neighbor.la
example += examples/pickup-delivery.la
example += examples/record-to-record.la
example += examples/similar-demand.la
example += examples/near-insertion.la
example += examples/shrinking-degree.la
example += examples/trade-vehicles.la
plugin += removal/strings.la
plugin += acceptance/annealing.la
plugin += stage/sometimes.la
plugin += stage/penalty.la
plugin += insertion/blink.la
plugin += stage/savings.la
plugin += stage/set-partitioning.la
plugin += stage/fleet-mix.la
plugin += stage/parts.la
plugin += stage/search.la
plugin += stage/subproblems.la

# The plugin that uses Cbc. The flags are empty, and HAVE_CBC is undefined, without it.
stage_set_partitioning_la_CPPFLAGS = $(AM_CPPFLAGS) $(CBC_CFLAGS)
stage_set_partitioning_la_LIBADD = $(CBC_LIBS)
stage_set_partitioning_la_SOURCES = stage/set-partitioning.c \
	stage/partitioning/child.c stage/partitioning/child.h \
	stage/partitioning/model.c stage/partitioning/model.h \
	stage/partitioning/pool.c stage/partitioning/pool.h

AM_DEFAULT_SOURCE_EXT = .c
AM_CPPFLAGS = -I$(top_srcdir)/include
AM_LDFLAGS = -module -avoid-version -shared
LIBS = $(top_builddir)/core/libails.la -lm

nobase_plugin_LTLIBRARIES = $(plugin)
examplesource_DATA = $(example:.la=.c)
exampledir = $(plugindir)/examples
example_LTLIBRARIES = $(example)
noinst_HEADERS = $(header)

# Links FOLDER/NAME.so to libtool's FOLDER/.libs/NAME.so, so that the build tree is laid out like an
# installed plugin folder.
all-local: $(plugin) $(example)
	@for module in $(plugin:.la=.so) $(example:.la=.so); do \
	    test -h $$module || ln -s .libs/$${module##*/} $$module; \
	done

CLEANFILES = $(plugin:.la=.so) $(example:.la=.so)
