# One line for each: `plugin += KIND/NAME.la` builds KIND/NAME.c, `example +=` does the same off
# the search path, and `header +=` names a header that plugins share.
plugin =
example =
header =

# The plugin that uses Cbc adds $(CBC_CFLAGS) to its _CPPFLAGS and $(CBC_LIBS) to its _LIBADD. Both
# are empty, and HAVE_CBC is undefined, where Cbc is not used.

AM_DEFAULT_SOURCE_EXT = .c
AM_CPPFLAGS = -I$(top_srcdir)/include
AM_LDFLAGS = -module -avoid-version -shared
LIBS = $(top_builddir)/core/libails.la -lm

nobase_plugin_LTLIBRARIES = $(plugin)
# Libtool makes a shared object only of what is to be installed.
exampledir = $(pkglibdir)/examples
example_LTLIBRARIES = $(example)
noinst_HEADERS = $(header)

# Links FOLDER/NAME.so to libtool's FOLDER/.libs/NAME.so, so that the build tree is laid out like an
# installed plugin folder.
all-local: $(plugin) $(example)
	@for module in $(plugin:.la=.so) $(example:.la=.so); do \
	    test -h $$module || ln -s .libs/$${module##*/} $$module; \
	done

CLEANFILES = $(plugin:.la=.so) $(example:.la=.so)
