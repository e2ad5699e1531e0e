# AILS_MISSING(LIBRARY, DEBIAN PACKAGE)
# Adds the package to $missing_packages, so that one error can name them all.
AC_DEFUN([AILS_MISSING], [
AC_MSG_WARN([$1 is needed, and was not found])
missing_packages="$missing_packages $2"
])
