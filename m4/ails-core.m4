# AILS_SPARE_CORE
# After each test, configure removes any core dump, and rm would complain of our folder core/.
AC_DEFUN([AILS_SPARE_CORE], [[
rm() {
    for ails_argument; do
        shift
        test "$ails_argument" = core || set -- "$][@" "$ails_argument"
    done
    command rm "$][@"
}
]])
