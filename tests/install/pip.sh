#!/usr/bin/env bash
# pip.sh [sdist]: pip installs all of ails into a fresh virtual environment, from a git URL or else
# by way of an sdist and a wheel. It builds the whole project, so `.ci/run` runs it, and `make check`
# does not.
# shellcheck source=tests/python/common.sh
. "$(dirname "$0")/../python/common.sh"
unset AILS_LIBRARY LD_LIBRARY_PATH MAKEFLAGS PYTHONPATH
environment="$PWD/an environment"
export PATH=$environment/bin:/usr/bin:/bin
pip=(pip -q --disable-pip-version-check --no-cache-dir)
offline=(--no-index --no-build-isolation)

must() {
    exits "$1" 0 "" "${@:2}" || tap_done
}

must "a virtual environment is made" "$python" -m venv "$environment"
if [[ ${1-} == sdist ]]; then
    must "an sdist is built" env PYTHONPATH="$SOURCE_DIR/python/backend" python -B -c \
        'import ails_backend; ails_backend.build_sdist(".")'
    mkdir nothing
    PKG_CONFIG_LIBDIR=$PWD/nothing exits "missing libraries are named by their packages" 1 \
        "install libinih-dev libjansson-dev" "${pip[@]}" install "${offline[@]}" ails-*.tar.gz
    must "a wheel is built from it, in isolation" "${pip[@]}" wheel --no-index ails-*.tar.gz
    must "pip installs the wheel" "${pip[@]}" install --no-index ails-*.whl
else
    git init -q --bare sources.git
    git=(git --git-dir="$PWD/sources.git" --work-tree="$SOURCE_DIR" -C "$SOURCE_DIR")
    "${git[@]}" add . && "${git[@]}" -c user.name=test -c user.email=test@example.invalid commit -qm sources
    must "pip installs from a git URL" "${pip[@]}" install "${offline[@]}" "git+file://$PWD/sources.git"
fi
unset CFLAGS

exits "the command is the environment's" 0 "# From $environment/" ails plugins random
ok "it generates" ails generate --customers 30 -o town.vrp
exits "and solves" 0 "Cost" ails solve town.vrp --max-iterations 200
exits "with set partitioning" 0 "Cost" ails solve town.vrp -c ils-rvnd-sp --max-iterations 400
lacks "whose helper it finds" "$err" "cannot start"
exits "plugin new" 0 "Wrote" ails plugin new removal my-removal
ok "make" make -s -C my-removal
exits "the plugin runs" 0 "Cost" ails solve town.vrp -c my-removal/my-removal.ini --max-iterations 50
exits "plugin new finds the shipped sources" 0 "Wrote" ails plugin new removal mine --from strings

page_code "$SOURCE_DIR/docs/python.md" >page.py
echo 'print(open("/proc/self/maps").read())' >>page.py
exits "the Python page runs" 0 "/prefix/lib/ails/plugins/removal/" python page.py
equal "on no other installation" "$(grep 'libails\|/plugins/' <<<"$out" | grep -vF "$environment/")" ""

mkdir broken && touch broken/libcsv.so.3
LD_LIBRARY_PATH=$PWD/broken exits "a library that a wheel's user lacks is named by its package" 1 \
    "install libcsv3" python -c 'import ails'

must "pip uninstalls it" "${pip[@]}" uninstall -y ails
equal "and leaves nothing" "$(find "$environment" -name '*ails*')" ""

tap_done
