#!/bin/bash
# The report for programs, on invented runs whose figures can be worked out on paper.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

# Over the seeds and ten instances, the mean gap is GAP * 1.25 * 1.45.
invent clear 10 2 weak:2 strong:0.4 twin:2
run ails report clear --json
plain=$out
holds "it has a version and a verdict" 'report["format"] == 1 and report["best"] == "strong"
    and report["verdict"] == "strong is better than every other setup."'
holds "the best setup comes first" '[*setup] == ["strong", "weak", "twin"]'
holds "with its gaps" 'near(setup["strong"]["gap"], 0.725) and near(setup["weak"]["gaps"][0], 2.5)
    and 0.6 < setup["strong"]["gap_interval"][0] < 0.725 < setup["strong"]["gap_interval"][1] < 0.85'
holds "and its pace" 'setup["weak"]["pace"]["iterations_per_second"] == 200
    and setup["weak"]["pace"]["time_to_target"] is None and setup["strong"]["pace"]["share_at_target"] == 0.85'
holds "a test is corrected for all pairs, and for those with a baseline" \
    '[1024 * test["weak", "strong"][key] for key in ("p", "holm_p", "baseline_holm_p")] == [2, 6, 4]'
holds "it is there from both sides" 'len(test) == 6 and test["strong", "weak"]["wins"] == 10
    and test["weak", "strong"]["losses"] == 10 and near(test["strong", "weak"]["difference"], -2.9)
    and test["weak", "strong"]["better"] == test["strong", "weak"]["better"] == "strong"'
holds "equal setups are undecided" 'test["weak", "twin"]["better"] is None and test["weak", "twin"]["ties"] == 10'
alike "a baseline changes nothing" "$(ails report clear --json --baseline weak)" "$plain"

echo '{"status": "failed", "message": "crashed", "seconds": 1, "iterations": 0}' >clear/runs/s1/i3/2.json
run ails report clear --json
holds "failures are listed" '[(run["setup"], run["instance"], run["seed"], run["cost"], run["message"])
    for run in report["failures"]] == [("strong", "i3", 2, None, "crashed")]
    and setup["strong"]["failed"] == 1 and len(report["runs"]) == 60'

invent many 6 1 s{1..12}:1
run ails report many --json
holds "many setups have every pair too" 'len(test) == 12 * 11 and report["best"] is None'
rm -r many/runs
run ails report many --json
holds "a study without runs has no figures" 'setup["s1"]["gap"] is None and not test and not report["study"]["finished"]'

instances 9
exits "compare takes the option too" 0 "" ails compare -c ails -c ils n9.vrp --seeds 1 --max-iterations 5 -o made --json
alike "and prints the same" "$out" "$(ails report made --json)"
ok "beside the usual files" test -s made/report.html

tap_done
