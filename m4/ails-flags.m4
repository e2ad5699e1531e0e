# AILS_COMPILER_FLAGS
# Sets AM_CFLAGS and MODULE_FLAGS, and offers --enable-werror. Without -ffp-contract=off, a seed's
# solution would depend on whether the processor fuses multiplication and addition.
AC_DEFUN([AILS_COMPILER_FLAGS], [
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AM_CFLAGS="-std=c11 -pthread -fvisibility=hidden -fno-math-errno -ffp-contract=off"
AM_CFLAGS="$AM_CFLAGS -Wall -Wextra -Wpedantic -Wshadow -Wformat=2 -Wundef -Wvla -Wwrite-strings"
AM_CFLAGS="$AM_CFLAGS -Wstrict-prototypes -Wmissing-prototypes -Wpointer-arith"
AILS_FLAG_IF_KNOWN([-fno-semantic-interposition])
dnl Messages are cut to their buffers on purpose, and tables leave their last members zero.
AILS_FLAG_IF_KNOWN([-Wformat-truncation], [-Wno-format-truncation])
AM_CFLAGS="$AM_CFLAGS -Wno-missing-field-initializers"
AS_IF([test "$enable_werror" = yes], [AM_CFLAGS="$AM_CFLAGS -Werror"])
AC_SUBST([AM_CFLAGS])
dnl What links a plugin. Clang would warn that -shared leaves a user's -pie unused.
AILS_FLAG_IF_KNOWN([-Qunused-arguments], [], [MODULE_FLAGS])
AC_SUBST([MODULE_FLAGS], ["$MODULE_FLAGS -fPIC -shared"])
])

# AILS_FLAG_IF_KNOWN(FLAG, [ADDED = FLAG], [VARIABLE = AM_CFLAGS])
AC_DEFUN([AILS_FLAG_IF_KNOWN], [
AC_MSG_CHECKING([whether $CC knows $1])
ails_saved_cflags=$CFLAGS
CFLAGS="$CFLAGS -Werror -Wformat $1"
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([])],
                  [AC_MSG_RESULT([yes])
                   AS_VAR_APPEND(m4_default([$3], [AM_CFLAGS]), [" m4_default([$2], [$1])"])],
                  [AC_MSG_RESULT([no])])
CFLAGS=$ails_saved_cflags
])
