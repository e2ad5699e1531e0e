#!/usr/bin/env bash
# Editing lists with += and -=, and lists that are empty.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
instance=$SOURCE_DIR/tests/compatibility/v1/instance.vrp

# The test's own lines begin at line 3.
write() {
    printf 'extends = %s\n[search]\n%b\n' "${preset:-ails}" "$1" >a.ini
}
gives() {
    write "$2"
    exits "$1" 0 "$3"$'\n' ails config -c a.ini "${@:4}"
}
refuses() {
    write "$2"
    exits "$1" 2 "$3" ails solve "$instance" --max-iterations 20 -c a.ini "${@:4}"
}

all="removal = concentric, random, sequence"
gives "adding" "removal += worst*2, strings" "$all, worst*2, strings"
equal "without a warning" "$err" ""
gives "taking" "stages-=Fleet_Change" "stages = remove-insert, feasibility, best-improvement"
gives "over two lines" "removal += worst,\n  strings\nremoval -= random," "removal = concentric, sequence, worst, strings"
gives "after = in the same file" "removal = random*3\nremoval += worst\nremoval -= random" "removal = worst"
gives "what was taken need not exist" "removal += missing\nremoval -= missing" "$all"
gives "a new weight" "removal += random*3" "removal = concentric, random*3, sequence"
gives "a name that is there" "removal += random" "$all"
contains "gets a warning" "$err" 'a.ini:3: adding "random" has no effect'
gives "but a stage runs again" "stages += feasibility" "best-improvement, feasibility"
gives "and goes everywhere" "stages += feasibility\nstages -= feasibility" "remove-insert, best-improvement"
gives "an alias is a name of its own" "removal += random:b\nremoval -= random" "removal = concentric, sequence, random:b"
gives "a list that nothing has set" "after += best-improvement" "after = best-improvement"
gives "a declared default" "[problem]\nproofs += route-length" "proofs = fleet-size, route-length"
gives "one criterion for another" "acceptance -= threshold\nacceptance += improving" "acceptance = improving"
gives "--set edits what the file left" "removal += worst" "removal = concentric, sequence, worst" \
    --set "search.removal -= random"
gives "and = discards the edits" "removal -= missing" "removal = strings" --set search.removal=strings
gives "a stage's empty list begins from that of [search]" "removal -= random\n[stage.remove-insert]\nremoval += worst" \
    $'[stage.remove-insert]\nremoval = concentric, sequence, worst'
contains "which stays" "$out" $'removal = concentric, sequence\n'
preset=default gives "a stage's own list" "[stage.sometimes:tails]\nstages -= trade-trips" \
    "stages = cross-tails"
preset=default gives "former names" "[stage.search:warm]\nstages -= sometimes:iteration\nstages += remove-insert" \
    $'\nstages = remove-insert'
lacks "reach the present ones" "$(sed -n '/^.stage.search:warm/,/^$/p' <<<"$out")" ":iteration"
preset=default gives "also of the section" "[stage.sometimes:iteration]\nstages -= sometimes:fleet" \
    "stages = sometimes:price, sometimes:tails, remove-insert"

write "removal += worst"
printf 'extends = a.ini\n[search]\nremoval -= random\n' >b.ini
printf '[search]\nremoval += strings\n' >c.ini
exits "through extends, and a second -c" 0 "removal = concentric, sequence, worst, strings" ails config -c b.ini -c c.ini
echo "$out" >full.ini
equal "the effective configuration reads back the same" "$(ails config -c full.ini)" "$out"
run ails solve "$instance" -c b.ini --max-iterations 200 --stats
ok "what was added is called" grep -qE '^ *removal +worst +[1-9]' <<<"$err"
lacks "and what was taken is not" "$err" " random "
run ails solve "$instance" --max-iterations 20 --set stage.subproblems.stages+=tabu
contains "only what an edit adds counts as named, not the rest of its list" "$err" \
    $'no call in this run: stage "subproblems", stage "tabu"\n'

refuses "taking what is not there" "removal -= worst" \
    'a.ini:3: "worst" is not in search.removal, which has concentric, random, sequence'
preset=default refuses "or is in another list" "stages -= fleet-mix" "which has parts; it is in stage.sometimes:fleet.stages"
refuses "a misspelt name, by its own line" "removal += wurst\nremoval += strings" 'a.ini:3: no plugin has the removal "wurst"'
refuses "a bad weight" "removal += random*0\nremoval += strings" 'a.ini:3: the weight of "random"'
refuses "no name" "removal +=" "a.ini:3: += needs a name"
refuses "a number" "neighbors += 5" "a.ini:3: neighbors is no list, so it takes = and not +="
refuses "even if it is set again" "[stop]\ntime-limit -= 5" "a.ini:4: time-limit is no list"
refuses "a component's number" "" "acceptance.threshold.eta+=1: eta is no list" --set acceptance.threshold.eta+=1
refuses "a misspelt key" "removel += worst" 'a.ini:3: unknown key "removel"'
refuses "= after an edit in the same file" "removal += worst\nremoval = random" 'a.ini:4: "removal" is already set on line 3'
refuses "a second criterion" "acceptance += improving" "a.ini:3: acceptance must name exactly one"
refuses "emptying a stage's operators" "[stage.remove-insert]\ndegree -= adaptive" "a.ini:4: this leaves the list empty"
echo "extends += ails" >a.ini
exits "extends is no list" 2 "a.ini:1: extends takes =, not +=" ails config -c a.ini

needs="it needs at least one entry"
refuses "an empty list of operators" "removal =" "ails: a.ini:3: stage 'remove-insert': $needs"
refuses "one that an edit emptied" "\ndegree -= adaptive" "ails: a.ini:4: stage 'remove-insert': $needs"
preset=default refuses "an empty list of stages" "[stage.parts]\nstages = ," "ails: a.ini:4: stage 'parts': $needs"
refuses "no start" "start =" "ails: a.ini:3: the start stages leave"
write "neighborhoods ="
exits "one that is not refused gets a warning" 0 "a.ini:3: search.neighborhoods is empty" ails config -c a.ini
write "stages = feasibility\nstages -= feasibility"
exits "and so do iterations with no stage" 0 "a.ini:4: search.stages is empty" ails config -c a.ini
run ails config -c a.ini --set search.after=remove-insert
lacks "unless another list has one" "$status $err" "search.stages is empty"

study=(ails compare -c ails "$instance" --seeds 1 --max-iterations 20)
run "${study[@]}" --set search.removal-=random --sweep search.removal+=,worst -o study
equal "a sweep of edits" "$status $(grep -h '^removal = .' study/setups/*.ini | sort | paste -sd'|')" \
    "0 removal = concentric, sequence|removal = concentric, sequence, worst"
run "${study[@]}" --set search.removal+=worst --ablate -o ablation
contains "an ablation knows what was added" "$status $out" "ails without worst"

tap_done
