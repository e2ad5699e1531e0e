#!/usr/bin/env bash
# `ails inspect`
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

# shows NAME PATTERN: a line of the last report matches.
shows() {
    ok "  $1" grep -qE "$2" <<<"$out"
}

# member NAME EXPRESSION VALUE: of the last report, which is `r`.
member() {
    equal "  $1" "$(python3 -c "import json, sys; r = json.load(sys.stdin); print($2)" <<<"$out")" "$3"
}

tables 'id,name,x,y,Weight (t),window,mood,skills,driver,phone\nD,Yard,0,0,,,,,,\na,Mill,3,4,0.7,8-9,ok,lift,Ann,123\nb,,6,8,0.6,,,,,' \
    'plate,capacity (kg),speed (km/h),skills,driver\nV1,600,30,lift,Ann\nV2,600,30,,Bob'
sed -i 's/8-9/08:00-09:00/' stops.csv
exits "a report" 0 "2 customers, 1 depot" ails inspect stops.csv --fleet fleet.csv
shows "a role, its unit and its conversion" 'Weight \(t\) +demand +in t, converted to kg at 1000 to one'
shows "what is passed over, even without a note" 'phone +passed over'
shows "the notes" 'stops.csv:1: column "mood" is not used'
shows "the rules" 'time-windows +.*column "window"'
equal "  but none that sleeps" "$(grep -c shipments <<<"$out")" 0
shows "totals against the fleet" '1300 kg delivered; the fleet holds 1200 kg at once, which is less'
shows "a stop" 'a \(Mill\): .*demand 700 kg, allowed_vehicles V1, skills lift, time_window 08:00 to 09:00'
shows "the speed" 'speed 30 km an hour'

exits "as JSON" 0 '"ails-inspection"' ails inspect stops.csv --fleet fleet.csv --json
member "a column" '[r["columns"][4][k] for k in ("heading", "role", "unit", "kept_in", "factor")]' \
    "['Weight (t)', 'demand', 't', 'kg', 1000.0]"
member "what is passed over" '[c["heading"] for c in r["columns"] if not c["used"]]' "['mood', 'phone']"
member "totals" 'r["totals"][0]["delivered"], r["totals"][0]["capacity"], r["error"]' "1300.0 1200.0 None"
member "a stop" 'r["stops"][1]["data"]["time_window"], r["stops"][1]["allowed_vehicles"]' "[480.0, 540.0] ['V1']"

exits "the options of solve" 0 "drop" ails inspect stops.csv --fleet fleet.csv --column window=ignore --drop --variant fsmf
shows "a column that is left out" 'window +passed over'
shows "a cost model without limits" 'the fleet has no limit'

tables "$(stops demand,floor 0, 1,2 1,3)" "$van"
exits "data that nothing claims" 2 'no configured component honours column "floor"' ails inspect stops.csv --fleet fleet.csv
shows "are shown all the same" 'floor +named data floor'
tables "$(stops demand 0 1 many)" "$van"
exits "a table that is refused" 2 "stops.csv:4:" ails inspect stops.csv --fleet fleet.csv --json
member "has its columns, and the cause" 'len(r["columns"]), r["error"][:12]' "7 stops.csv:4:"
exits "another format" 0 "The first stops" ails inspect "$SOURCE_DIR/docs/examples/demo.vrp"
days=$SOURCE_DIR/tests/tables/days/replan-cancel
exits "a plan to continue from" 0 "replan-cancel-plan.json" ails inspect "$days.csv" --fleet "$days-fleet.csv" \
    --initial "$days-plan.json" --max-iterations 9
exits "no file" 2 "gone.csv" ails inspect gone.csv

# Every column that names another stop does so by its name, and in another case.
python3 - <<'END'
with open("stops.csv", "w") as file:
    print("id,name,kind,x,y,demand,deliver to,pickup from,shipment,served from\nD,Yard,depot,0,0,,,,,", file=file)
    for k in range(10000):
        print(f"p{k},Mill {k},pickup,{k},1,1,INN {k},,S{k},yard\nd{k},Inn {k},delivery,{k},2,1,,MILL {k},S{k},yard", file=file)
END
exits "many stops that name each other" 0 "deliver_to d0" ails inspect stops.csv --fleet fleet.csv
shows "all are shipments" '10000 shipped'

tap_done
