include local.mk

AM_CPPFLAGS = -I$(top_srcdir)/include -I$(top_srcdir) $(JANSSON_CFLAGS) \
	-DINSTALLED_PLUGINS='"$(plugindir)"' -DINSTALLED_PRESETS='"$(presetdir)"' \
	-DINSTALLED_MANUAL='"$(docdir)"'

noinst_LTLIBRARIES = libcommand.la
libcommand_la_SOURCES = $(command)
libcommand_la_LIBADD = $(top_builddir)/core/libails.la $(JANSSON_LIBS)
$(libcommand_la_OBJECTS): $(top_builddir)/settings.stamp

bin_PROGRAMS = ails
ails_SOURCES =
ails_LDADD = libcommand.la
ails_LDFLAGS = $(COMMAND_RPATH)

# The same as a module, for the Python package; see embed.h. Libtool would link it again to install it.
moduleexecdir = $(libdir)/ails
moduleexec_DATA = command.so
CLEANFILES = command.so $(top_builddir)/command.so

command.so: libcommand.la
	$(AM_V_CCLD)$(CC) $(AM_CFLAGS) $(CFLAGS) $(LDFLAGS) $(MODULE_FLAGS) -o $@ \
	    -Wl,--whole-archive .libs/libcommand.a -Wl,--no-whole-archive \
	    $(top_builddir)/core/.libs/libails.so $(JANSSON_LIBS) $(LIBS)
	@ln -sf cli/$@ $(top_builddir)/$@
