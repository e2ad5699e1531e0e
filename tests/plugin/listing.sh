#!/usr/bin/env bash
# `ails plugins --json` says enough for another tuner to set every parameter.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# query EXPRESSION [KIND|NAME]: of the list `components`, and `by_key` of their parameters.
query() {
    ails plugins --json "${@:2}" | python3 -c "
import json, sys
components = json.load(sys.stdin)['components']
by_key = {parameter['key']: parameter for each in components for parameter in each['parameters']}
print($1)"
}

alike "it lists what the text does" "$(query 'len(components)')" "$(ails plugins | grep -c '^  ')"
equal "or one kind" "$(query '*(each["name"] for each in components)' crossover)" "edge-assembly order route-exchange"
equal "a number has its default and range" \
    "$(query '[by_key["stage.tabu.shortest"][k] for k in ("type", "default", "min", "max")]' tabu)" "['integer', 5, 1, 1000000]"
equal "an open end is null" "$(query 'by_key["constraint.time-windows.tolerance"]["max"]')" None
equal "a choice has its values" "$(query 'by_key["stage.search.from"]["choices"]')" "['current', 'best', 'nothing']"
equal "a switch is a boolean" "$(query 'by_key["insertion.blink.retype"]["default"], by_key["stage.search.keep-best"]["default"]')" "True False"
equal "a list has its kind" "$(query 'by_key["stage.genetic.crossover"]["of"]')" crossover
equal "orderings are there" "$(query 'components[0]["orderings"]' tabu)" "[['shortest', 'longest']]"
mapfile -t settings < <(query '*("--set=%s=%s" % (key, p["max"]) for key, p in by_key.items() if p.get("max")), sep="\n"' genetic)
exits "its keys and limits are those that --set takes" 0 "mu = 1000" ails config -c uhgs "${settings[@]}"
exits "a name that is none" 2 "did you mean" ails plugins --json tabo

tap_done
