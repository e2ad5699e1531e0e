#!/usr/bin/env bash
# What settings mean, and how bad ones are refused.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
export AILS_PLUGIN_PATH=$BUILD_DIR/tests/config/probe.so

# The test's own lines begin at line 4.
write() {
    printf 'extends = ails\n[search]\nstages = probe\n%b\n' "$1" >a.ini
}
gives() {
    write "$2"
    exits "$1" 0 "$3" ails config -c a.ini
}
refuses() {
    write "$2"
    exits "$1" 2 "$3" ails config -c a.ini
}

gives "defaults are printed" "" $'[stage.probe]\nshare = 0.5\ncount = 3\nmode = slow\neager = false'
gives "the extended preset stays" "" "stall-iterations = 40000"
gives "weights" "removal = random * 2.5, sequence" "removal = random*2.5, sequence"
gives "an empty list" "removal =" $'\nremoval =\n'
gives "every type of value" "[stage.probe]\nshare=1e-1\ncount=1e3\nmode=Very_Fast\neager=On\nnote=A b" \
    $'share = 0.1\ncount = 1000\nmode = very-fast\neager = true\nnote = "A b"'
gives "an alias starts from the defaults" "[stage.probe]\ncount = 7\ninner = probe:b" \
    $'[stage.probe:b]\nshare = 0.5\ncount = 3'
gives "groups nest, and a file holds several components" \
    "[stage.probe]\ninner = probe:b\n[stage.probe:b]\ninner = other-probe" "inner = other-probe"
gives "a file may tune a component that is not in use" "[degree.fixed]\nomega = 3" "degree = adaptive"

refuses "an unknown section" "[serch]" "a.ini:4: unknown section [serch]; did you mean [search]?"
refuses "a section without its kind" "[probe]" "did you mean [stage.probe]?"
refuses "an unknown key" "\nremovel = random" 'a.ini:5: unknown key "removel" in [search]; did you mean "removal"?'
refuses "an unknown parameter" "[stage.probe]\nshar = 1" 'a.ini:5: unknown key "shar" in [stage.probe]; did you mean "share"?'
refuses "an unknown component" "removal = randum" 'a.ini:4: no plugin has the removal "randum"; did you mean "random"?'
refuses "a component of another kind" "removal = shift" 'a.ini:4: "shift" is of kind neighborhood'
refuses "a missing comma" "removal = random sequence" "commas between names"
refuses "a path for a name" "removal = ../random" "is not a name"
refuses "a bad weight" "removal = random*0" 'a.ini:4: the weight of "random"'
refuses "two criteria" "acceptance = threshold, improving" "a.ini:4: acceptance must name exactly one"
refuses "a real out of range" "[stage.probe]\nshare = 2" "a.ini:5: share must be from 0 to 1, not 2"
refuses "a fraction for an integer" "[stage.probe]\ncount = 1.5" "a.ini:5: count must be a whole number"
refuses "an integer beyond int" "[stage.probe]\ncount = 1e12" "to 2147483647"
refuses "nan" "[stage.probe]\nshare = nan" "must be a number"
refuses "a comma that may part thousands" "[stage.probe]\ncount = 1,000" "a.ini:5: count = 1,000 is ambiguous"
refuses "a bad choice" "[stage.probe]\nmode = quick" "one of slow, very-fast"
refuses "a bad boolean" "[stage.probe]\neager = maybe" "true or false"
refuses "a bad value for a component not in use" "[degree.fixed]\nomega = 0" "a.ini:5: omega must be"
refuses "a key set twice" "stages = probe" 'a.ini:4: "stages" is already set on line 3'
refuses "a cycle" "[stage.probe]\ninner = probe:b\n[stage.probe:b]\ninner = probe" 'a.ini:7: "probe" would call itself'
refuses "an alias that nothing names" "[stage.probe:typo]" "a.ini:4: this has no effect"
refuses "a line that is no setting" "hello\nneighbors = 5" 'a.ini:4: expected KEY = VALUE or a [section], not "hello"'
refuses "an unclosed section" "[stop" "a.ini:4: expected a [section]"
refuses "extends in a section" "extends = ils" "belongs above the first section"
refuses "no stop condition" "[stop]\nstall-iterations = none" "nothing would stop the search"

write ""
exits "--set wins over the file" 0 "share = 0.25" ails config -c a.ini --set stage.probe.share=0.25
exits "--set names itself" 2 "stage.probe.share=9: share must be" ails config -c a.ini --set stage.probe.share=9
exits "--set without effect" 2 "has no effect" ails config -c a.ini --set degree.fixed.omega=3
exits "--set without a section" 2 "is not SECTION.KEY=VALUE" ails config --set neighbors=3
exits "--variant sets the cost model" 0 "cost-model = fsmd" ails config -c ails --variant fsmd
run ails config -c ails --time-limit 2
contains "a stop option is taken" "$out" "time-limit = 2"
contains "and replaces the preset's" "$out" "stall-iterations = none"
alike "the preset without -c is default" "$(ails config)" "$(ails config -c default)"

alike "--presets, which other tests loop over, lists all of conf/" \
    "$(ails config --presets | sort)" "$(basename -s .ini "$SOURCE_DIR"/conf/*.ini | sort)"
for preset in $(ails config --presets); do
    ails config -c "$preset" >full.ini
    contains "preset $preset is valid, and its effective text reads back the same" \
        "$(ails config -c full.ini)" "$(<full.ini)"
done

exits "an unknown preset" 2 'did you mean the preset "ails"?' ails config -c ailz
exits "a missing file" 2 "none.ini" ails config -c none.ini
: >empty.ini
exits "an empty file" 2 "extends = default" ails config -c empty.ini
mkdir sub
printf 'extends = ails\n[search]\nneighbors = 7\n' >sub/base.ini
echo "extends = base.ini" >sub/child.ini
exits "extends is relative to its file" 0 "neighbors = 7" ails config -c sub/child.ini
echo "extends = child.ini" >sub/base.ini
exits "a cycle of files" 2 "sub/base.ini:1: sub/child.ini extends itself" ails config -c sub/child.ini

printf 'extends = ails\nplugin-dir = empty.ini\n' >plugins.ini
exits "a plugin-dir that is no plugin is blamed on its own line" 2 "ails: plugins.ini:2: " ails config -c plugins.ini
sed -i s/empty.ini/nowhere/ plugins.ini
exits "and so is one that is missing" 2 "ails: plugins.ini:2: " ails config -c plugins.ini

tap_done
