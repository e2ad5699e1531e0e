#!/usr/bin/env bash
# installed.sh COMMAND PKGCONFIGDIR PYTHONDIR DOCDIR: what a user does with an installation, from an
# empty folder. `make installcheck` runs it.
# shellcheck source=tests/python/common.sh
. "$(dirname "$0")/../python/common.sh"
mkdir bin && ln -s "$1" bin/ails
export PATH=$PWD/bin:$PATH PKG_CONFIG_PATH=$2
# A user's plugin is not built with the packager's flags.
unset MAKEFLAGS CPPFLAGS CFLAGS LDFLAGS

plugins=$(pkg-config --variable=plugindir ails)
ok "ails.pc names the plugin folder" test -f "$plugins/removal/random.so"
exits "the command takes its plugins from there" 0 "# From $plugins/" ails plugins random
ok "it generates" ails generate --customers 30 -o town.vrp
exits "and solves" 0 "Cost" ails solve town.vrp --max-iterations 200
exits "with set partitioning" 0 "Cost" ails solve town.vrp -c ils-rvnd-sp --max-iterations 400
lacks "whose helper it finds" "$err" "cannot start"
exits "plugin new" 0 "Wrote" ails plugin new removal my-removal
ok "make" make -s -C my-removal
exits "plugin test" 0 "was exercised" ails plugin test my-removal/my-removal.so
exits "plugin new from a shipped one" 0 "Wrote" ails plugin new placement mine --from cheapest
lacks "whose source is installed" "$(<mine/Makefile)" "$SOURCE_DIR/plugins"
ok "it builds" make -s -C mine CFLAGS="-O0 -fPIE" LDFLAGS=-pie
exits "and runs" 0 "Cost" ails solve town.vrp -c mine/mine.ini --max-iterations 200
exits "compare" 0 "my-removal" ails compare -c ails -c my-removal/my-removal.ini town.vrp \
    --max-iterations 50 --seeds 2 -o comparison

page_code "$4/docs/python.md" >page.py
echo 'print(open("/proc/self/maps").read())' >>page.py
PYTHONPATH=$3 exits "the Python page runs, on the installed library and plugins" 0 "$plugins/removal/" \
    in_python "$python" page.py
lacks "and on no library from the build" "$out" "$BUILD_DIR/core/"
lacks "nor on its plugins" "$out" "$BUILD_DIR/plugins/"

tap_done
