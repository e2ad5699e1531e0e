AC_PREREQ([2.69])
AC_INIT([ails], [1.2.0])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AC_CONFIG_SRCDIR([include/ails/plugin.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_AWK
: "${AR_FLAGS=cr}"
AC_SUBST([ARFLAGS], [cr])
AM_PROG_AR
LT_INIT([disable-static])
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR

PKG_CHECK_MODULES([INIH], [inih])
PKG_CHECK_MODULES([JANSSON], [jansson])
AC_CHECK_LIB([csv], [csv_parse], [AC_SUBST([CSV_LIBS], [-lcsv])],
             [AC_MSG_ERROR([libcsv is needed; on Debian, install libcsv-dev])])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([iconv_open], [iconv])
AC_SEARCH_LIBS([sqrt], [m])

AC_ARG_WITH([cbc],
            [AS_HELP_STRING([--without-cbc], [do not use COIN-OR Cbc and Clp, even if installed])],
            [], [with_cbc=check])
have_cbc=no
AS_IF([test "$with_cbc" != no], [PKG_CHECK_MODULES([CBC], [cbc clp], [have_cbc=yes], [:])])
AS_IF([test "$with_cbc$have_cbc" = yesno], [AC_MSG_ERROR([Cbc and Clp were not found])])
AS_IF([test "$have_cbc" = yes], [AC_DEFINE([HAVE_CBC], [1], [Cbc and Clp are available.])])
AM_CONDITIONAL([HAVE_CBC], [test "$have_cbc" = yes])
# As system headers, so that their warnings are not taken for ours.
CBC_CFLAGS=$(echo " $CBC_CFLAGS" | sed 's/ -I/ -isystem /g')

AILS_COMPILER_FLAGS
AILS_PYTHON_DIR
AC_DEFINE([_GNU_SOURCE], [1], [POSIX 2008, dladdr and asprintf.])

AC_SUBST([plugindir], ['${libdir}/ails/plugins'])
AC_SUBST([presetdir], ['${datarootdir}/ails/presets'])
AC_SUBST([examplesourcedir], ['${datarootdir}/ails/examples'])
AC_CONFIG_FILES([Makefile core/Makefile cli/Makefile plugins/Makefile python/Makefile tests/Makefile
                 plugins/stage/recombine/partitioning/cbc/Makefile
                 ails.pc ails-uninstalled.pc])
AC_OUTPUT

# On its way out, configure tries to remove a core dump, and would complain about our core/ folder.
exec 2>/dev/null
