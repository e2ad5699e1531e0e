#!/usr/bin/env bash
# A column that looks like a rule is honoured or refused, whatever its heading.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

# rule HEADING FIRST SECOND: such a column of the stops is refused, and --column leaves it out.
rule() {
    checked "$1: $2" 2 "--column '$1=ignore'" "$(stops "demand,$1" 0, "1,$2" "1,$3")" "$van"
}
rule Lieferzeit 08:00-09:00 10:00-12:00
rule "no deliveries" 12:00-13:00 ""
rule "quiet hours" 12-13 ""
rule notes 08:00-09:00 "9am-11am"
rule ETA "2026-03-02 08:30" "2026-03-02 09:30"
rule "delivery date" "2026-03-02 08:30" "2026-03-02 09:30"
rule special "not before 10:00" ""
rule when AM PM
rule "needed by" 2026-03-02 2026-03-03
rule "bridge limit" "3.5 t" ""
rule Fahrzeug Van ""
rule "delivery day" Mon Tue
rule status open cancelled
checked "a column of both tables" 2 "the fleet has the same column" \
    "$(stops demand,goods 0, 1,frozen 1,dry)" 'name,capacity,goods\nVan,9,dry'
rule "required equipment" crane ""
checked "--column honours it" 1 "closes at 07:00" "$(stops demand,Lieferzeit 0, 1,08:00-09:00 1,06:00-07:00)" \
    "$van" --speed 60 --column Lieferzeit=window
checked "or leaves it out" 0 "is feasible" "$(stops demand,Lieferzeit 0, 1,08:00-09:00 1,06:00-07:00)" \
    "$van" --column Lieferzeit=ignore
checked "a time stamp is no rule" 0 '"created at" is not used' \
    "$(stops "demand,created at" 0, "1,2026-03-01 17:02" "1,2026-03-01 18:40")" "$van"
checked "nor is a note, but the user hears of it" 0 "although it mentions times" \
    "$(stops demand,notes 0, "1,ring at 8:30" 1,dog)" "$van"
checked "nor are house numbers or a date" 0 "is feasible" \
    "$(stops "demand,house number,date" 0,, 1,8-12,2026-03-02 1,4,2026-03-02)" "$van"

# hours STATUS PART HEADINGS CELLS: the route takes 20 hours.
hours() {
    checked "vehicle hours as $3" "$1" "$2" "$(stops demand 0 1 1)" "name,capacity,speed,$3\nVan,9,1,$4"
}
hours 1 "16:00" shift 08:00-16:00
hours 1 "16:00" availability "8am to 4pm"
hours 1 "16:00" "shift start,shift end" 08:00,16:00
hours 1 "16:00" start,end 08:00,16:00
hours 2 'column "on duty"' "on duty" 8-16
hours 1 "16:00" earliest,latest "2026-03-02 08:00,2026-03-02 16:00"

# Customer a is next to W, and b next to E.
towns() {
    printf 'id,kind,x,y,demand,%s\\nW,depot,0,0,,\\nE,depot,10,0,,\\na,,1,0,1,%s\\nb,,9,0,1,%s' "$@"
}
both='name,capacity,count,depot\nwest,9,1,W\neast,9,1,E'
solved "the depot that serves a stop" 0 "Cost: 36.00" "$(towns depot E W)" "$both"
solved "or any" 0 "Cost: 18.00" "$(towns "assigned depot" E any)" "$both"
solved "depots under another heading" 2 'column "zone" looks like a rule: it names depots' "$(towns zone E W)" "$both"
solved "or under a harmless one" 0 "although it names depots" "$(towns region E W)" "$both"
solved "a garage is a start" 0 "Cost: 18.00" "$(towns notes "" "")" 'name,capacity,count,garage\nVan,9,2,E'
solved "an end that is the start" 0 "Cost: 18.00" "$(towns notes "" "")" \
    'name,capacity,count,start depot,end depot\nVan,9,2,E,E'
solved "an end at another depot" 0 "Cost: 10.00" "$(towns notes "" "")" \
    'name,capacity,count,depot,end depot\nVan,9,2,E,W'
for ending in "Ziel:W" "finish at:home"; do
    solved "$ending" 2 "column \"${ending%:*}\" looks like a rule" "$(towns notes "" "")" \
        "name,capacity,count,depot,${ending%:*}\nVan,9,2,E,${ending#*:}"
done
solved "an end by its number" 2 'node 3 is a depot, but has a demand' "$line" 'name,capacity,count,end depot\nVan,9,2,3'

tap_done
