#!/usr/bin/env bash
# The search path, and files that are not sound plugins.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# build FILE [FLAG]...
build() {
    mkdir -p "$(dirname "$1")"
    ${CC:-cc} -shared -fPIC -I"$SOURCE_DIR/include" -o "$@" "$SOURCE_DIR/tests/host/malformed.c"
}

build one/random.so
build two/removal/bundle.so -DINITIAL='"2"'
exits "--plugin-dir comes before the shipped plugins" 0 "stand-in = 1" ails config -c ails --plugin-dir one
exits "so does AILS_PLUGIN_PATH, whatever a file is called" 0 "stand-in = 2" \
    env AILS_PLUGIN_PATH=missing:two ails config -c ails
exits "--plugin-dir comes before AILS_PLUGIN_PATH" 0 "stand-in = 1" \
    env AILS_PLUGIN_PATH=two ails config -c ails --plugin-dir one
equal "a hidden component is not listed" "$(ails plugins --plugin-dir one removal | grep -c '^  random ')" 1
no_line "the working folder is not searched" stand-in env -C one AILS_PLUGIN_PATH=: ails config -c ails
printf 'extends = ails\nplugin-dir = .\n' >one/mine.ini
exits "plugin-dir is relative to its file" 0 "stand-in = 1" ails config -c one/mine.ini
printf 'extends = ails\nplugin-dir = gone\n' >gone.ini
exits "a missing plugin-dir" 2 "gone.ini:2: gone: cannot look for plugins" ails config -c gone.ini
exits "ails plugins names the file" 0 "# From $(realpath one)/random.so" ails plugins --plugin-dir one random

loaded=$(LD_DEBUG=files ails config -c ails 2>&1 | grep 'dynamically loaded')
contains "a run loads what it uses" "$loaded" "concentric.so"
lacks "and nothing else" "$loaded" "set-partitioning.so"

# refused NAME CAUSE: with bad/random.so as it is now.
refused() {
    run ails config -c ails --plugin-dir bad
    equal "$1: exit status" "$status" 2
    ok "$1: file, line and cause" grep -q "ails.ini:[0-9]*: .*/bad/random.so: .*$2" <<<"$err" || note "$err"
}
build bad/random.so -DVERSION_NEEDED=999
refused "a plugin for a newer host" "needs interface 999"
build bad/random.so -DDRAW=ails_from_the_future
refused "a plugin that needs a newer function" "ails_from_the_future; was it built for a newer ails?"
build bad/random.so -Dails_plugin_entry=something_else
refused "a shared object that is no plugin" "not an ails plugin"
build bad/random.so -DNAME='"Two Words"'
refused "a bad name" 'is named "Two Words"'
build bad/random.so -DVTABLE_SIZE=0
refused "a vtable without its size" "lacks the callback .choose."
build bad/random.so -DSTATE_SIZE=0
refused "a parameter outside the state" "is state_size set?"
build bad/random.so -DLESSER='"absent"'
refused "an ordering of no parameter" "needs two of its reals"
head -c 5000 one/random.so >bad/random.so
refused "a file cut short" "cut short"
echo text >bad/random.so
refused "a text file" "cannot be loaded"
exits "ails plugins reports it too" 2 "bad/random.so: cannot be loaded" ails plugins --plugin-dir bad
mv bad/random.so bad/unrelated.so
exits "a broken file that is not needed does no harm" 0 "[search]" ails config -c ails --plugin-dir bad
exits "but is named when a component is missing" 2 "It may be in" \
    ails config -c ails --plugin-dir bad --set search.removal=mine
build bad/random.so -DINITIAL='"10"'
exits "a default out of range" 2 "random.so: a default of [removal.random] is wrong" \
    ails config -c ails --plugin-dir bad

build old/random.so -DCOMPONENT_SIZE='offsetof(ails_component, state_size)'
run ails plugins --plugin-dir old random
contains "a shorter descriptor loads" "$out" "A stand-in."
lacks "and what lies beyond its size is not read" "$out" "stand-in ="

tap_done
