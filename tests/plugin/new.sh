#!/usr/bin/env bash
# `ails plugin new` gives a plugin of each kind that builds and runs. shipped.sh tests its source.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
unset MAKEFLAGS

for kind in $(ails plugins | grep '^[a-z]'); do
    exits "new $kind" 0 "make -C my-$kind" ails plugin new "$kind" "my-$kind"
    run make -s -C "my-$kind"
    equal "it builds without a warning" "$status$err" 0
    if [[ $kind == format ]]; then
        exits "its INI file reads its sample" 0 "Cost: 75.00" \
            ails solve my-format/sample.txt -c my-format/my-format.ini --max-iterations 20
        continue
    fi
    exits "its INI file uses it" 0 " my-$kind" ails config -c "my-$kind/my-$kind.ini"
    exits "and solves" 0 "Cost" ails solve "$SOURCE_DIR/docs/examples/demo.vrp" --checked \
        -c "my-$kind/my-$kind.ini" --max-iterations 20
    sed 's/^extends.*/extends = default/' "my-$kind/my-$kind.ini" >"my-$kind/default.ini"
    short=()
    [[ $kind != crossover ]] || short=(--set stage.parts:main.needs=0.01 --set stage.parts:rounds.round-length=0.01)
    run ails solve "$SOURCE_DIR/docs/examples/demo.vrp" -c "my-$kind/default.ini" \
        --max-iterations 300 --stats "${short[@]}"
    equal "on top of default too" "$status" 0
    [[ $kind == @(cost-model|constraint|objective|format) ]] ||
        ok "where it is called" grep -qE "^ *$kind +my-$kind +[1-9]" <<<"$err"
done

for example in constraint:ride-cost stage:uphill-step stage:cut-route stage:elite-restart; do
    name=my-${example#*:}
    exits "new --from ${example#*:}" 0 Wrote ails plugin new "${example%:*}" "$name" --from "${example#*:}"
    run make -s -C "$name"
    equal "it builds without a warning" "$status$err" 0
    run ails solve "$SOURCE_DIR/docs/examples/demo.vrp" -c "$name/$name.ini" --max-iterations 30 --stats
    ok "and takes part" grep -qE "^ *(stage +$name +[1-9]|of which spoilage)" <<<"$err"
done
exits "a constraint with only a timing" 0 Wrote ails plugin new constraint my-break --from lunch-break
ok "builds" make -s -C my-break
exits "and passes its tests" 0 "my-break: was exercised" ails plugin test --iterations 20 my-break/my-break.so
contains "a placement joins the preset's" "$(<my-placement/my-placement.ini)" "placement += my-placement"
printf '[problem]\ncost-model = hvrpfd\n[search]\nstart = savings\nstages = remove-insert\nremoval = random
insertion = blink\ndegree = fixed\nacceptance = improving\n' >bare.ini
exits "and in a test it joins the default one" 0 "my-placement: was exercised" ails plugin test --iterations 20 \
    my-placement/my-placement.so -c bare.ini --instance "$SOURCE_DIR/docs/examples/demo.vrp"

printf '#include "common/fleet/fleet.h"\n#include "common/rules/rules.h"
void note(char *text);\nvoid note(char *text) { add_line(text, 9, "a line"); }\n' >my-degree/more.c
run make -s -C my-degree HELPERS=common/rules/rules.c
equal "any plugin may use the shipped helpers" "$status$err" 0
exits "and then loads" 0 my-degree ails plugins --plugin-dir my-degree my-degree

exits "an example of another kind" 2 'no example "ride-cost" of kind stage' ails plugin new stage mine --from ride-cost

contains "a constraint joins the preset's" "$(<my-constraint/my-constraint.ini)" "constraints += my-constraint"
exits "and so does a removal" 0 "removal = strings, route*0.03, my-removal" ails config -c my-removal/default.ini

echo "/* my work */" >>my-removal/my-removal.c
exits "an existing folder is refused" 2 "File exists" ails plugin new removal my-removal
contains "and left alone" "$(<my-removal/my-removal.c)" "my work"
exits "a misspelt kind" 2 'did you mean "neighborhood"?' ails plugin new neighbourhood mine
exits "a bad name" 2 "cannot name a component" ails plugin new removal My_Removal
exits "a name that is taken" 2 "choose another name" ails plugin new removal random

tap_done
