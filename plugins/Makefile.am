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
#
# -fPIC and -shared come after the user's flags, to override -fPIE and -pie. A plugin with CPPFLAGS or
# CFLAGS of its own would not get that, so such flags go into AM_CPPFLAGS.
AM_DEFAULT_SOURCE_EXT = .c
AM_CPPFLAGS = -I$(top_srcdir)/include $(JANSSON_CFLAGS)
COMPILE = $(CC) $(DEFS) $(DEFAULT_INCLUDES) $(AM_CPPFLAGS) $(CPPFLAGS) $(AM_CFLAGS) $(CFLAGS) -fPIC
LINK = $(CC) $(AM_CFLAGS) $(CFLAGS) $(LDFLAGS) $(MODULE_FLAGS) -o $@
# A plugin takes from these archives only what it calls.
LDADD = common/librules.a common/libreading.a
LIBS = $(top_builddir)/core/.libs/libails.so @LIBS@
$(stage_recombine_set_partitioning_so_OBJECTS): $(top_builddir)/settings.stamp

# Plugins are found by their names, which --program-suffix and its like must leave alone.
transform = s,x,x,

# "exec" in a folder's variable makes it a part of `make install-exec`.
pluginexecdir = $(plugindir)
nobase_pluginexec_PROGRAMS = $(plugin)
stageexecdir = $(plugindir)/stage
stageexec_PROGRAMS = $(stage)
exampleexecdir = $(plugindir)/examples
exampleexec_PROGRAMS = $(example)
examplesource_DATA = $(example:.so=.c)
noinst_HEADERS = $(header)

# For `ails plugin new`. Begins a loop over the sources of the search and of common/, with $$from and
# $$to set.
each_source = (cd $(srcdir) && find * \( -path format -o -path examples -o -name cbc \) -prune -o \
	    -name '*.[ch]' -print) | \
	while read -r file; do from=$(srcdir)/$$file to="$(DESTDIR)$(pluginsourcedir)/$$file";

install-data-local:
	$(each_source) $(MKDIR_P) "$${to%/*}" && $(INSTALL_DATA) "$$from" "$$to" || exit; done

uninstall-local:
	$(each_source) rm -f "$$to"; done

# So that the build tree is laid out like an installed plugin folder.
all-local: $(stage)
	@for module in $(stage); do \
	    test -h stage/$${module##*/} || ln -s $${module#stage/} stage/$${module##*/}; \
	done

clean-local:
	rm -f stage/*.so
