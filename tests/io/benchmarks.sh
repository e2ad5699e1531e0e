#!/usr/bin/env bash
# The public benchmark files, where they are present.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
instances=$SHARED_DIR/instances
if [[ ! -d $instances ]]; then
    skip "the benchmark files" "$instances is absent"
    tap_done
fi

# Published costs are either divided by 100, or times 1000 with each leg rounded.
agrees() {
    awk '/^Cost/ { cost[n++] = $2 } END { exit !((cost[0] / 100 - cost[1]) ^ 2 < 0.0051 ^ 2 ||
        (cost[0] * 1000 / cost[1] - 1) ^ 2 < 1e-6 ^ 2) }' - "$1" <<<"$out"
}
wrong=
for solution in "$instances"/xh/*.sol; do
    run ails check "${solution%.sol}.vrp" "$solution"
    if [[ $status != 0 || $out != *"it is scaled by"* ]] || ! agrees "$solution"; then
        wrong+=" ${solution##*/}"
    fi
done
equal "every solution in xh is feasible, at its published cost" "$wrong" ""
sed -E '1s/: [0-9]+/:/' "$instances/xh/X101-FSMFD.sol" >damaged.sol
exits "a damaged one is rejected" 1 "not feasible" ails check "$instances/xh/X101-FSMFD.vrp" damaged.sol

for name in large/{Leuven1,Flanders2} dialects/{A-n32-k5,E-n13-k4,ORTEC-n242-k12}; do
    cost=$(sed -n 's/^Cost:\? *\([0-9]*\).*/\1/p' "$instances/$name.sol")
    exits "$name has its published cost" 0 "Cost $cost.00 " ails check "$instances/$name".{vrp,sol}
done
exits "E-n13-k4 reaches 247" 0 "Cost: 247.00" ails solve "$instances/dialects/E-n13-k4.vrp" --max-iterations 2000
exits "A-n32-k5 reaches 784" 0 "Cost: 784.00" ails solve "$instances/dialects/A-n32-k5.vrp" --max-iterations 20000

# An empty plan is read against each instance, and fails only for the customers that it lacks.
echo "Cost: 0" >empty.sol
for folder in paper dlp dialects; do
    wrong=
    for file in "$instances/$folder"/*; do
        [[ $file == *.sol || $file == */lc1_2_4.txt ]] && continue # no format has shipments
        run ails check "$file" empty.sol
        err=$(grep -v 'note: .* is not UTF-8' <<<"$err")
        [[ $status == 1 && -z $err ]] || wrong+=" ${file##*/}: $status $err"
    done
    equal "every file in $folder is read" "$wrong" ""
done

for name in paper/{Li_H1,Taillard_13}.txt xh/X101-FSMFD.vrp dlp/HVRP_DLP_92.txt \
    dialects/{X110-HD.vrp,c50_13hvrp.txt,HVRP13.txt}; do
    rm -f plan.sol
    ails solve "$instances/$name" --max-iterations 500 --quiet -o plan.sol
    ok "$name: an independent checker agrees" python3 "$SHARED_DIR/tools/check_solution.py" "$instances/$name" plan.sol
done

tap_done
