# One line for each: `plugin += KIND/NAME.so` builds KIND/NAME.c; `stage +=` builds a stage from the
# folder of its role, to be installed as stage/NAME.so; `example +=` builds one off the search path;
# and `header +=` names a header.
plugin =
stage =
example =
header =
noinst_LIBRARIES =

include local.mk
include format/local.mk
include format/csv/local.mk

if HAVE_CBC
SUBDIRS = stage/recombine/partitioning/cbc
endif

# Plugins are built as programs that are shared objects. Libtool, which builds the library, would take
# longer over each of them than the compiler does.
AM_DEFAULT_SOURCE_EXT = .c
AM_CPPFLAGS = -I$(top_srcdir)/include -fPIC
CCLD = $(CC) -shared
LIBS = -L$(top_builddir)/core/.libs -lails -lm
LINK = $(CCLD) $(AM_CFLAGS) $(CFLAGS) $(LDFLAGS) -o $@

nobase_plugin_PROGRAMS = $(plugin)
stageplugindir = $(plugindir)/stage
stageplugin_PROGRAMS = $(stage)
examplesource_DATA = $(example:.so=.c)
exampledir = $(plugindir)/examples
example_PROGRAMS = $(example)
noinst_HEADERS = $(header)

# So that the build tree is laid out like an installed plugin folder.
all-local: $(stage)
	@for module in $(stage); do \
	    test -h stage/$${module##*/} || ln -s $${module#stage/} stage/$${module##*/}; \
	done

clean-local:
	rm -f stage/*.so
