AC_PREREQ([2.69])
AC_INIT([ails], [1.2.0])
AILS_SPARE_CORE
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
AS_IF([test "$enable_shared" != yes],
      [AC_MSG_ERROR([ails needs shared libraries: its plugins are loaded at run time, and call libails])])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [AC_MSG_ERROR([pkg-config is needed; on Debian, install pkg-config])])
PKG_INSTALLDIR

missing_packages=
PKG_CHECK_MODULES([INIH], [inih], [], [AILS_MISSING([inih], [libinih-dev])])
PKG_CHECK_MODULES([JANSSON], [jansson >= 2.11], [], [AILS_MISSING([Jansson 2.11], [libjansson-dev])])
AC_CHECK_LIB([csv], [csv_parse], [AC_SUBST([CSV_LIBS], [-lcsv])], [AILS_MISSING([libcsv], [libcsv-dev])])
AS_IF([test -n "$missing_packages"],
      [AC_MSG_ERROR([libraries are missing; on Debian, install$missing_packages])])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([iconv_open], [iconv])
AC_SEARCH_LIBS([sqrt], [m])

AC_ARG_WITH([cbc],
            [AS_HELP_STRING([--without-cbc], [do not use COIN-OR Cbc and Clp, even if installed])],
            [], [with_cbc=check])
have_cbc=no
# Cbc_bestSolution and Cbc_setCutoff came with Cbc 2.10.
AS_IF([test "$with_cbc" != no],
      [PKG_CHECK_MODULES([CBC], [cbc >= 2.10 clp >= 1.17], [have_cbc=yes], [:])])
cbc_missing="Cbc 2.10 or later, with Clp 1.17 or later, was not found"
AS_CASE([$with_cbc,$have_cbc],
        [yes,no], [AC_MSG_ERROR([$cbc_missing])],
        [check,no], [AC_MSG_WARN([$cbc_missing; building without set partitioning])])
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
# The command looks for this one beside the examples.
AC_SUBST([pluginsourcedir], ['${datarootdir}/ails/sources'])

AILS_LOCATION
AM_CONDITIONAL([CROSS_COMPILING], [test "$cross_compiling" = yes])

# What is compiled into the objects depends on this file, which changes only when those values do.
AC_CONFIG_COMMANDS([settings.stamp],
    [test "$(cat settings.stamp 2>/dev/null)" = "$settings" || echo "$settings" >settings.stamp],
    [settings='$VERSION $have_cbc $enable_relocatable $prefix $exec_prefix $libdir $includedir $datarootdir $docdir'])
AC_CONFIG_FILES([Makefile core/Makefile cli/Makefile plugins/Makefile python/Makefile tests/Makefile
                 plugins/stage/recombine/partitioning/cbc/Makefile
                 ails.pc ails-uninstalled.pc])
AC_OUTPUT
