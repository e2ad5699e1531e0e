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
