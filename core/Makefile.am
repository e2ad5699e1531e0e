include local.mk
include ../toolkit/local.mk

AM_CPPFLAGS = -I$(top_srcdir)/include $(INIH_CFLAGS)
if RELOCATABLE
AM_CPPFLAGS += -DINSTALLED_PLUGINS='"ails/plugins"' -DINSTALLED_PRESETS='"../share/ails/presets"' \
	-DINSTALLED_HEADERS='"../include"' -DINSTALLED_LIBRARY='"."' \
	-DINSTALLED_EXAMPLES='"../share/ails/examples"'
else
AM_CPPFLAGS += -DINSTALLED_PLUGINS='"$(plugindir)"' -DINSTALLED_PRESETS='"$(presetdir)"' \
	-DINSTALLED_HEADERS='"$(includedir)"' -DINSTALLED_LIBRARY='"$(libdir)"' \
	-DINSTALLED_EXAMPLES='"$(examplesourcedir)"'
endif

lib_LTLIBRARIES = libails.la
libails_la_SOURCES = $(library)
libails_la_LIBADD = $(INIH_LIBS)
libails_la_LDFLAGS = -version-info 3:0:2 -no-undefined
$(libails_la_OBJECTS): $(top_builddir)/settings.stamp

# The library looks for this folder beside itself. It is never installed, so only the build tree's
# library uses the build tree's plugins and the source tree's presets.
uninstalled = .libs/ails-uninstalled

all-local: libails.la
	@$(MKDIR_P) $(uninstalled)
	@ln -sfn "$(abs_top_builddir)/plugins" $(uninstalled)/plugins
	@ln -sfn "$(abs_top_srcdir)/conf" $(uninstalled)/presets
	@ln -sfn "$(abs_top_srcdir)/include" $(uninstalled)/include
	@ln -sfn "$(abs_top_srcdir)/plugins/examples" $(uninstalled)/examples
