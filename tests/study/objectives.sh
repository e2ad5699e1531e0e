#!/bin/bash
# Studies with objectives report each part, and compare by the first rank first.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

# vehicles FOLDER COUNT: gives the runs below a folder that first rank.
vehicles() {
    find "$1" -name '*.json' -exec sed -i -E "s/\"cost\": ([0-9.]+)(, \"objectives\": [^}]*})?/\"cost\": \1, \"objectives\": \
{\"vehicles\": $2}/; s/^\{\"status\"/{\"rank_count\": 1, \"cost_rank\": 1, \"total_cost\": 1000, \"status\"/" {} +
}

invent ranked 8 1 short:1 few:3
vehicles ranked/runs/s0 5
vehicles ranked/runs/s1 4
exits "fewer vehicles beat a lower gap" 0 "few is better than short." ails report ranked
contains "the finding has both" "$(flat)" "vehicles 4.000 against 5.000; mean gap 4.312% against 1.438%, 2.875 points higher"
contains "and so has the table for a paper" "$(<ranked/table.tex)" "vehicles"
vehicles ranked/runs/s1/i0 5
vehicles ranked/runs/s1/i1 6
run ails report ranked --json
holds "the cost decides only where the vehicles are equal" \
    '[test["few", "short"][key] for key in ("wins", "losses")] == [6, 2] and [*setup] == ["few", "short"]'
holds "and such an instance has the lowest rank in the test, whose p is that of R" \
    'near(test["few", "short"]["p"], 0.08297306, 1e-6) and test["few", "short"]["could_show_in"] == "vehicles"'

# Two small vehicles are cheaper than the large one.
cat >two.vrp <<'END'
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
VEHICLES : 3
NODE_COORD_SECTION
1 0 0
2 30 0
3 -40 0
DEMAND_SECTION
1 0
2 5
3 5
CAPACITY_SECTION
1 5
2 5
3 10
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 1
2 1
3 2
DEPOT_SECTION
1
END
quick=(two.vrp --seeds 1 --max-iterations 300)
run ails compare -c default "${quick[@]}" --objective vehicles --term 'longest-route*0.5' -o real --json
holds "a run's parts are reported" 'report["study"]["ranks"] == ["vehicles"]
    and setup["default"]["objectives"] == {"vehicles": 1, "longest-route": 140, "total_cost": 350}
    and report["runs"][0]["vehicles"] == 1'
equal "in runs.csv too" "$(cut -d, -f7,11- real/runs.csv | xargs)" "cost,vehicles,longest-route,total_cost 350.00,1,140,350"
contains "and in a table" "$(<real/tables/objectives.csv)" "default,1.000,140.000,350.000"
run ails compare -c default "${quick[@]}" --objective longest-route -o longest --json
holds "the gap is of the rank that is the cost" 'report["instances"][0]["reference"] == 80'

exits "setups with other ranks are compared with a caution" 0 "do not all have the same ranks" \
    ails compare -c default --sweep 'problem.objective+=,vehicles' "${quick[@]}" -o mixed
no_line "an ablation keeps the objectives" "without vehicles" \
    ails compare -c ails --ablate --objective vehicles two.vrp --seeds 1 --max-iterations 1 -o parts

tap_done
