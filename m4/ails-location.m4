# AILS_LOCATION
# Offers --enable-relocatable, and sets the conditional RELOCATABLE. COMMAND_RPATH is how the command
# finds the library, and PC_PREFIX how ails.pc finds the prefix.
AC_DEFUN([AILS_LOCATION], [
AC_ARG_ENABLE([relocatable],
              [AS_HELP_STRING([--enable-relocatable], [let the installed prefix be moved as a whole])])
AM_CONDITIONAL([RELOCATABLE], [test "$enable_relocatable" = yes])
AS_IF([test "$enable_relocatable" = yes], [
    AS_CASE(["$exec_prefix $bindir $libdir $includedir $datarootdir"],
            ['NONE ${exec_prefix}/bin ${exec_prefix}/lib ${prefix}/include ${prefix}/share'], [],
            [AC_MSG_ERROR([--enable-relocatable needs the usual folders under the prefix])])
    COMMAND_RPATH="-Wl,-rpath,'\$\$ORIGIN/../lib'"
    PC_PREFIX='${pcfiledir}/../..'
], [
    # So that the command runs from /usr/local before anyone has run ldconfig. Packages need no such path.
    AS_CASE([$prefix], [/usr | /usr/ | /], [], [COMMAND_RPATH='-Wl,-rpath,${libdir}'])
    AS_IF([test "$prefix" = NONE], [PC_PREFIX=$ac_default_prefix], [PC_PREFIX=$prefix])
])
AC_SUBST([COMMAND_RPATH])
AC_SUBST([PC_PREFIX])
])
