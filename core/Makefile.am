# One line for each file: `library +=` for libails, `command +=` for the command. Private headers
# are included by their path from here, such as "config/setup.h".
library =
command =

library += config/effective.c
library += config/ini.c
library += config/listing.c
library += config/resolver.h
library += config/sections.c
library += config/settings.c config/settings.h
library += config/setup.c config/setup.h
library += config/sources.c
library += config/values.c config/values.h

library += host/descriptor.c host/descriptor.h
library += host/folders.c
library += host/host.c host/host.h
library += host/kinds.c
library += host/library.c host/library.h
library += host/memory.c host/memory.h
library += host/version.c

library += model/array.h
library += model/assemble.c
library += model/builder.c
library += model/error.c
library += model/plan.c
library += solution/edit.c
library += solution/move.c
library += solution/problem.c
library += solution/problem.h
library += solution/snapshot.c
library += solution/solution.h
library += solution/storage.c
library += solution/summaries.c
library += solution/undo.c
library += solution/verify.c
library += search/arena.c
library += search/arena.h
library += search/budget.c
library += search/calls.c
library += search/components.c
library += search/evaluate.c
library += search/loop.c
library += search/neighbors.c
library += search/neighbors.h
library += search/report.c
library += search/result.c
library += search/result.h
library += search/scan.c
library += search/candidates.c
library += search/search.h
library += search/services.c
library += search/solve.c
library += search/team.c
library += model/generator.c
library += model/instance.c
library += model/model.h
library += model/obstacles.c
library += model/obstacles.h

library += io/cells.h
library += io/classic.c
library += io/csv.h
library += io/csv_columns.c
library += io/csv_fleet.c
library += io/csv_matrix.c
library += io/csv_stops.c
library += io/encoding.c
library += io/map.c
library += io/map.h
library += io/numbers.c
library += io/output.c
library += io/read_solution.c
library += io/reader.c
library += io/reader.h
library += io/rows.c
library += io/table.c
library += io/vrplib.c
library += io/vrplib.h
library += io/vrplib_entries.c
library += io/vrplib_fleet.c
library += io/vrplib_matrix.c
library += io/words.c
library += io/words.h
library += io/write_csv.c
library += io/write_instance.c
library += io/write_json.c
library += io/write_solution.c
library += io/write_svg.c
library += io/writer.h

command += cli/check.c
command += cli/cli.h
command += cli/config.c
command += cli/generate.c
command += cli/help.c
command += cli/main.c
command += cli/parser.c cli/parser.h
command += cli/plan_files.c
command += cli/plan_files.h
command += cli/plugins.c
command += cli/shared_options.c
command += cli/solve.c
command += cli/summary.c
command += cli/summary.h
command += cli/watch.c
command += cli/watch.h
command += cli/plugin/new.c
command += cli/plugin/plugin.c cli/plugin/plugin.h
command += cli/plugin/setups.c cli/plugin/setups.h
command += cli/plugin/specimen.c cli/plugin/specimen.h
command += cli/plugin/test.c
command += cli/plugin/trial.c cli/plugin/trial.h

command += cli/report/analysis.c cli/report/analysis.h
command += cli/report/axis.c cli/report/axis.h
command += cli/report/chart.c cli/report/chart.h
command += cli/report/grid.c cli/report/grid.h
command += cli/report/html.c
command += cli/report/pages.h
command += cli/report/plots.c cli/report/plots.h
command += cli/report/report.c cli/report/report.h
command += cli/report/statistics.c cli/report/statistics.h
command += cli/report/tables.c cli/report/tables.h
command += cli/report/terminal.c
command += cli/report/verdict.c cli/report/verdict.h

command += cli/study/compare.c
command += cli/study/files.c cli/study/files.h
command += cli/study/fingerprint.c cli/study/fingerprint.h
command += cli/study/instances.c
command += cli/study/irace.c
command += cli/study/list.c cli/study/list.h
command += cli/study/manifest.c cli/study/manifest.h
command += cli/study/meter.c cli/study/meter.h
command += cli/study/pool.c cli/study/pool.h
command += cli/study/record.c cli/study/record.h
command += cli/study/request.c cli/study/request.h
command += cli/study/runner.c cli/study/runner.h
command += cli/study/setups.c
command += cli/study/slurm.c cli/study/slurm.h
command += cli/study/study.c cli/study/study.h
command += cli/study/worker.c cli/study/worker.h

AM_CPPFLAGS = -I$(top_srcdir)/include $(INIH_CFLAGS) $(JANSSON_CFLAGS) \
	-DINSTALLED_PLUGINS='"$(plugindir)"' -DINSTALLED_PRESETS='"$(presetdir)"' \
	-DINSTALLED_HEADERS='"$(includedir)"' -DINSTALLED_LIBRARY='"$(libdir)"' \
	-DINSTALLED_MANUAL='"$(docdir)"' -DINSTALLED_EXAMPLES='"$(examplesourcedir)"'

lib_LTLIBRARIES = libails.la
libails_la_SOURCES = $(library)
libails_la_LIBADD = $(INIH_LIBS) $(JANSSON_LIBS) $(CSV_LIBS)
libails_la_LDFLAGS = -version-info 1:0:0 -no-undefined

noinst_LTLIBRARIES = libcommand.la
libcommand_la_SOURCES = $(command)
libcommand_la_LIBADD = libails.la $(JANSSON_LIBS) $(CSV_LIBS)

bin_PROGRAMS = ails
ails_SOURCES =
ails_LDADD = libcommand.la
# So that it runs from /usr/local before anyone has run ldconfig.
ails_LDFLAGS = -Wl,-rpath,$(libdir)

# The library looks for this folder beside itself. It is never installed, so only the build tree's
# library uses the build tree's plugins and the source tree's presets.
uninstalled = .libs/ails-uninstalled

all-local: libails.la
	@$(MKDIR_P) $(uninstalled)
	@ln -sfn "$(abs_top_builddir)/plugins" $(uninstalled)/plugins
	@ln -sfn "$(abs_top_srcdir)/conf" $(uninstalled)/presets
	@ln -sfn "$(abs_top_srcdir)/include" $(uninstalled)/include
	@ln -sfn "$(abs_top_srcdir)/plugins/examples" $(uninstalled)/examples
