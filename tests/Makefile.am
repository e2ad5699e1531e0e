# One line for each: `program += FOLDER/NAME` builds FOLDER/NAME.c, `script += FOLDER/NAME.sh` runs
# a shell test, `module += FOLDER/NAME.so` builds FOLDER/NAME.c as a plugin, `support +=`
# adds a source that all programs share, and `data +=` names a file or folder that tests read.
#
# Run one with `make -C build/tests FOLDER/NAME && build/tests/FOLDER/NAME`, or `tests/FOLDER/NAME.sh`.
program =
script =
module =
support =
data =

support += support/tap.c support/tap.h
data += support/tap.sh

script += cli/usage.sh
script += cli/swap.sh
script += config/settings.sh
script += config/dialects.sh
script += config/effects.sh
script += config/lists.sh
module += config/probe.so
script += layout/layers.sh
script += host/loading.sh
program += host/sources
data += host/malformed.c
script += plugin/faults.sh
script += plugin/formats.sh
script += plugin/from-shipped.sh
script += plugin/insertions.sh
script += plugin/listing.sh
script += plugin/new.sh
script += plugin/rules.sh
script += plugin/shipped.sh
module += plugin/faulty.so plugin/hanging.so plugin/rules.so plugin/useless.so
program += embedding/threads
script += embedding/interface.sh
script += compatibility/releases.sh
script += compatibility/days.sh
data += compatibility/v1 compatibility/v2 compatibility/own-trips.c compatibility/begun-by-1.1.0
include python/local.mk
script += docs/commands.sh
script += docs/pages.sh
data += install/installed.sh install/packaged.sh install/pip.sh

include search/local.mk
include objectives/local.mk

program += study/statistics
study_statistics_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)
study_statistics_LDADD = $(top_builddir)/cli/libcommand.la $(LDADD)
program += study/standings
study_standings_CPPFLAGS = $(study_statistics_CPPFLAGS)
study_standings_LDADD = $(study_statistics_LDADD)
script += study/browser.sh
script += study/designs.sh
script += study/irace.sh
script += study/json.sh
script += study/lists.sh
script += study/manual.sh
script += study/objectives.sh
script += study/paper.sh
script += study/race.sh
script += study/referee.sh
script += study/releases.sh
script += study/remarks.sh
script += study/report.sh
script += study/runner.sh
script += study/shards.sh
script += study/slurm.sh
script += study/stored.sh
script += study/upgrade.sh
data += study/begun-by-1.0.0
module += study/awkward.so study/mishap.so
data += study/common.sh study/format-1 study/invent.py study/irace-check.R study/with-slurm.sh

include io/local.mk

include tables/local.mk

# A fuzz target has no main; it takes the seeded driver's from the support library.
support += fuzz/fuzz.h fuzz/support/examine.c fuzz/support/mutate.c
data += fuzz/run.sh fuzz/seeds
program += fuzz/ini
program += fuzz/instance
program += fuzz/list
fuzz_list_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)
fuzz_list_LDADD = $(LDADD) $(top_builddir)/cli/libcommand.la
program += fuzz/solution
program += fuzz/tables
program += fuzz/vroom

AM_DEFAULT_SOURCE_EXT = .c
AM_CPPFLAGS = -I$(top_srcdir)/include -I$(top_srcdir)/plugins $(JANSSON_CFLAGS) \
	-DSOURCE_DIR='"$(abs_top_srcdir)"' -DBUILD_DIR='"$(abs_top_builddir)"'
LDADD = libsupport.a $(JANSSON_LIBS)
LIBS = $(top_builddir)/core/libails.la @LIBS@

# No libtool wrapper scripts.
AM_LDFLAGS = -no-install

check_LIBRARIES = libsupport.a
libsupport_a_SOURCES = $(support)
check_PROGRAMS = $(program)

TESTS = $(program) $(script)
TEST_EXTENSIONS = .sh
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
SH_LOG_DRIVER = $(LOG_DRIVER)
SH_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export BUILD_DIR='$(abs_top_builddir)' CC='$(CC)' CFLAGS='$(CFLAGS)';

EXTRA_DIST = $(script) $(data) $(module:.so=.c)
CLEANFILES = $(module)
check_DATA = $(module)

# Otherwise make would build a folder NAME from a script NAME.sh.
$(data): ;

# The library is rebuilt whenever a public header changes, and then so must these be.
$(module): $(top_builddir)/core/libails.la

SUFFIXES = .so
.c.so:
	@$(MKDIR_P) $(@D)
	$(AM_V_CCLD)$(COMPILE) $(LDFLAGS) $(MODULE_FLAGS) -o $@ $< $(top_builddir)/core/.libs/libails.so -lm

installcheck-local:
	bash $(srcdir)/install/installed.sh "$(bindir)/$$(echo ails | sed '$(transform)')" \
	    "$(pkgconfigdir)" "$(pythondir)" "$(docdir)"
