#!/usr/bin/env bash
# packaged.sh ARCHIVE [OPTION OF CONFIGURE]...: what a packager does with a release's archive. It
# builds the whole project, so `.ci/run` runs it, and `make check` does not.
archive=$(realpath "$1")
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
unset MAKEFLAGS BUILD_DIR
export CONFIG_SHELL=/bin/sh
top=$PWD
make=(make -s -j"${JOBS:-$(nproc)}")

# quietly NAME COMMAND...: it must succeed without a warning, or nothing more is tried.
quietly() {
    run "${@:2}"
    equal "$1" "$status$err" 0 || { note "$(tail -n 40 <<<"$out")" && tap_done; }
}

mkdir source && cd source && tar xzf "$archive" --strip-components=1 || exit
find . -type f | sort >"$top/unpacked"

# Debian's flags, with all hardening. Some systems also give -fPIE and -pie, meant for programs alone.
eval "$(DEB_BUILD_MAINT_OPTIONS=hardening=+all dpkg-buildflags --export=sh)"
configure=(./configure --quiet --enable-werror CFLAGS="${CFLAGS-} -fPIE" LDFLAGS="${LDFLAGS-} -pie" "${@:2}")

exits "a build without shared libraries is refused" 1 "needs shared libraries" "${configure[@]}" --disable-shared
mkdir "$top/old-cbc"
printf 'Name: Cbc\nDescription: too old\nVersion: 2.9.9\n' >"$top/old-cbc/cbc.pc"
PKG_CONFIG_PATH=$top/old-cbc exits "so is an old Cbc" 1 "Cbc 2.10 or later" "${configure[@]}" --with-cbc

quietly "configure runs in the source tree" "${configure[@]}" --prefix=/usr
quietly "make" "${make[@]}"
exits "make install-strip, into a staging folder" 0 "" "${make[@]}" install-strip DESTDIR="$top/staged"
mapfile -t binaries < <(find "$top/staged" -type f \( -name '*.so*' -o -name ails -o -name ails-cbc \) -perm -u+x)
no_line "what goes to /usr has no run path" 'RPATH|RUNPATH' readelf -d "${binaries[@]}"
equal "LDFLAGS reach every binary" "$(readelf -d "${binaries[@]}" | grep -c BIND_NOW)" "${#binaries[@]}"
quietly "make uninstall" "${make[@]}" uninstall DESTDIR="$top/staged"
equal "leaves no file" "$(find "$top/staged" ! -type d 2>&1)" ""

prefix=$top/installed
quietly "a second configure, with another prefix and a suffix" \
    "${configure[@]}" --prefix="$prefix" --program-suffix=-next
quietly "make install" "${make[@]}" install
ok "the command has the suffix" test -x "$prefix/bin/ails-next"
ok "and so has its man page" test -s "$prefix/share/man/man1/ails-next.1"
ok "and its completion" grep -q '^complete .* ails-next$' "$prefix/share/bash-completion/completions/ails-next"
no_line "no plugin or helper has" -next find "$prefix/lib" -printf '%P\n'
if [[ " $* " == *" --without-cbc "* ]]; then
    no_line "--without-cbc leaves out the helper" ails-cbc find "$prefix/lib"
else
    ok "the helper is installed" test -x "$prefix/lib/ails/plugins/stage/ails-cbc"
fi

demo=docs/examples/demo.vrp
exits "the build tree's command solves" 0 Cost ./ails solve $demo --max-iterations 200 -o "$top/demo.sol"
exits "the installed one checks its plan" 0 "is feasible" "$prefix/bin/ails-next" check $demo "$top/demo.sol"
exits "the interface is as declared" 0 "" \
    "${make[@]}" -C tests check TESTS=embedding/interface.sh check_PROGRAMS= check_LIBRARIES=
exits "make installcheck" 0 "" "${make[@]}" installcheck

quietly "make distclean" "${make[@]}" distclean
equal "leaves what was unpacked" "$(find . ! -type d | sort | diff "$top/unpacked" -)" ""

tap_done
