#!/bin/bash
# What a referee asks of a report: where it comes from, what it could have shown, and whether it was fair.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

instances 9
mv n9.vrp "it's.vrp"
command="ails compare -c ails 'it'\\''s.vrp' --seeds 2 --max-iterations 5 -o made"
exits "the report has the command line" 0 "Command: $command" eval "$command"
model=$(sed -n '/^model name/{s/[^:]*: //p;q}' /proc/cpuinfo)
contains "the processor" "$(<made/report.html)" "Processor: ${model:-$(uname -m)}."
contains "the compiler" "$(grep -o 'Compiler: .* Release' made/report.html)" "$(${CC:-cc} -dumpversion)"
contains "and the release" "$(<made/report.html)" "Release: $(ails --version | cut -d' ' -f2)."
eval "$command --shard 1/2 && $command --shard=2/2 && $command -c ils" &>/dev/null
sed -i 's/"processor": "[^"]*"/"processor": "Z80"/' made/runs/ils/*/*.json
run ails report made --json
holds "each command counts once, whatever its shards" \
    '[line.split(" -o ")[1] for line in report["study"]["commands"]] == ["made", "made -c ils"]'
holds "the processors are those of the runs" 'report["study"]["processors"]["Z80"] == 2
    and "unequal shares of several processors" in "".join(report["cautions"])'

# b's gap less a's is 1, -1.1, 1.2, -0.9, 0.8, -0.7, 1.3, -0.5, 0.6 and 1.4 points.
invent open 10 1 a:0 b:0
costs=(1010 989 1012 991 1008 993 1013 995 1006 1014)
for index in {0..9}; do
    sed -i "s/\"cost\": [0-9.]*/\"cost\": ${costs[index]}/" "open/runs/s1/i$index/1.json"
done
exits "a test that cannot tell" 0 "the test cannot tell" ails report open
contains "comes with what it could have shown" "$(flat)" "could have shown (four times in five) is about 1.0"
contains "and the instances that would decide" "$(flat)" "If the 0.310 points found are real, about 87 instances"
run ails report open --baseline a
contains "also against a baseline" "$(flat)" "about 87 instances"
run ails report open --json
holds "both are near those of R's power.t.test" \
    'near(test["b", "a"]["could_show"], 1.019, 0.02) and test["b", "a"]["instances_needed"] == 87'
invent few 4 1 a:1 b:2
run ails report few
contains "four instances could show nothing" "$(flat)" "too small to show any difference. If the 1.375 points found are real, about 6 instances"

invent timed 8 1 a:1 b:2
run ails report timed --json
holds "equal times need no word" 'report["verdict"] == "a is better than b."'
sed -i 's/"seconds": 5/"seconds": 8/' timed/runs/s0/*/1.json
run ails report timed --json
holds "unequal ones are in the verdict" \
    'report["verdict"] == "a is better than b. The setups did not take equal time: a 8.000 s a run, and b 5.000 s."'

# A study must not mix runs of different problems.
mkdir -p day/roads
printf '%s\n' id,x,y,demand yard,0,0,0 mill,3,4,1 >day/stops.csv
printf '%s\n' name,capacity,matrix van,5,roads/van.csv >day/fleet.csv
printf '%s\n' ,yard,mill yard,0,7 mill,8,0 >day/roads/van.csv
printf '%s\n' instance,fleet stops.csv,fleet.csv >day/list.csv
study=(ails compare -c ails --seeds 1 --max-iterations 5)
exits "a fleet names a matrix" 0 "15.00" "${study[@]}" --instances day/list.csv -o named
mv day moved
exits "the inputs may move" 0 "0 runs to make" "${study[@]}" --instances moved/list.csv -o named
sed -i s/7/9/ moved/roads/van.csv
exits "but a change in it is noticed" 2 "the file roads/van.csv is not the same" "${study[@]}" --instances moved/list.csv -o named
"${study[@]}" --instances moved/list.csv -o renamed &>/dev/null
exits "also in a merge" 0 "is shown as stops (2)" ails report named renamed -o both

mkdir plugins
cp "$BUILD_DIR/plugins/format/vrplib.so" plugins
study+=("it's.vrp" --plugin-dir plugins -o read)
exits "a format plugin reads an instance" 0 "1 run to make" "${study[@]}"
cp "$BUILD_DIR/plugins/format/prins.so" plugins && echo >>plugins/prins.so
exits "a change in another is none" 0 "0 runs to make" "${study[@]}"
echo >>plugins/vrplib.so
exits "a change in it is noticed" 2 "the code of format.vrplib is not the same" "${study[@]}"

tap_done
