#!/usr/bin/env bash
# Breaks, several windows, setup times and traffic, from the columns that a dispatcher would write.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

# Two customers in a line, an hour apart, with half an hour of service. The van costs 1 a minute, so
# the route without a break costs 300.
far() {
    printf 'id,x,y,demand,service (min),%s\\n0,0,0,0,,%s\\n1,60,0,1,30,%s\\n2,120,0,1,30,%s' "$@"
}
day=$(far window 10:00-20:00 11:00-11:00 '')
van() {
    printf 'name,count,capacity,cost per km,cost per hour,speed (km/h),%s\\nVan,1,9,0,60,60,%s' "$@"
}

# times NAME TIMES STOPS FLEET [OPTION]...: each row of the route sheet, as ID ARRIVAL-DEPARTURE.
times() {
    checked "$1" 0 feasible "${@:3}" --sheet sheet.csv
    equal "  at $2" "$(awk -F, 'NR > 1 { printf "%s%s %s-%s", gap, $4 $5, $10, $12; gap = ", " }' sheet.csv)" "$2"
}

note "Breaks within a window"
lunch='0 10:00-10:00, 1 11:00-11:30, break 12:00-12:30, 2 13:00-13:30, 0 15:30-15:30'
times "a break interrupts a leg" "$lunch" "$day" "$(van 'break (min),break window' 30,12:00-12:10)"
said "Cost 300.00"
checked "a paid one costs its time" 0 "Cost 330.00" "$day" "$(van 'lunch,lunch time,lunch paid' '30 min,12:00-12:10,yes')"
times "two columns give its window" "$lunch" "$day" "$(van 'Break Duration,Break Earliest,Break Latest' 0:30,12:00,12:10)"
times "a range alone is the break itself" "$lunch" "$day" "$(van lunch 12:00-12:30)"
said "so the break lasts all that time"
times "a start alone is exact" "$lunch" "$day" "$(van 'break (min),break start' 30,12:00)"
times "also where only its cells show that it is one" "$lunch" "$day" "$(van 'break time,break length' 12:00,30)"
times "or that a heading with \"after\" gives one" "$lunch" "$day" "$(van 'lunch (min),lunch after,lunch before' 30,12:00,12:10)"
late=$(far window 10:00-20:00 11:00-11:00 12:00-12:40)
checked "a break is over by its end" 1 "cannot begin its break of 0:30 h by 12:45" "$late" "$(van 'break (min),break start,break end' 30,12:00,13:15)"
said "is read as the time by which the break is over"
checked "but may begin until its window ends" 0 feasible "$late" "$(van 'break (min),break window start,break window end' 30,12:00,13:15)"
checked "a bare 0.5 may be hours" 2 "may be hours or minutes" "$day" "$(van 'break,break window' 0.5,12:00-13:00)"
checked "a rule in words is not passed over" 2 "says several things in one cell" "$day" "$(van break '45 min after 4.5 h')"
checked "and with a latest start alone it is still taken" 0 "Cost 330.00" "$day" \
    "$(van 'paid break (min),break latest start' 30,12:10)"
times "--column names a heading in another language" "$lunch" "$day" "$(van Ruhezeit,Wann 30,12:00-12:10)" \
    --column 'Ruhezeit=break (min)' --column 'Wann=break window'
times "a break may have several windows" "$lunch" "$day" "$(van 'break (min),break window' '30,11:05-11:10; 12:00-12:10')"
times "a break uses a wait" '0 10:00-10:00, 1 11:00-11:30, break 12:45-13:15, 2 13:15-14:30, 0 16:30-16:30' \
    "$(far window 10:00-20:00 11:00-11:00 14:00-15:00)" "$(van 'break (min),break window' 30,12:45-13:15)"
two='0 10:00-10:00, 1 11:00-11:30, break 12:00-12:30, 2 13:00-13:30, break 14:00-14:15, 0 15:45-15:45'
times "several breaks go by their numbers" "$two" "$day" \
    "$(van 'break 1 (min),break 1 window,break 2 (min),break 2 window' 30,12:00-12:10,15,14:00-14:30)"
times "also without a space" "$two" "$day" "$(van break1,break1_window,break2,break2_window 30,12:00-12:10,15,14:00-14:30)"
times "and a second break is not in seconds" "$two" "$day" \
    "$(van 'break,break window,second break,second break window' 30,12:00-12:10,15,14:00-14:30)"
times "or by their names" "$two" "$day" \
    "$(van 'paid coffee break (min),coffee break window,lunch (min),lunch window' 15,14:00-14:30,30,12:00-12:10)"
said "Cost 315.00"
checked "a route that is back in time needs none" 0 "Cost 300.00" "$day" \
    "$(van 'break (min),break window,break paid' 30,14:00-15:00,yes)"
checked "a break that makes a stop late breaks the plan" 1 "customer 2 at 13:00, but its window closes at 12:45" \
    "$(far window 10:00-20:00 11:00-11:00 12:00-12:45)" "$(van 'break (min),break window' 30,11:45-12:00)"
checked "a break outside the hours is explained" 0 'fleet.csv:2: column "break window" lies outside the hours' \
    "$day" "$(van 'shift,break (min),break window' 09:00-17:00,30,18:00-19:00)"
solved "and so is one that cannot end within them" 0 "does not fit the shift of vehicle type Van, from 10:00 to 17:00" \
    "$day" "$(van 'shift,break (min),break window' 09:00-17:00,30,16:45-16:50)"
checked "a break without a time gets a note" 0 "may fall anywhere in the route" "$day" "$(van 'break (min)' 30)"
checked "a window needs a length" 2 'fleet.csv:2: column "break window" needs the length' \
    "$day" "$(van 'break (min),break window' ,12:00-13:00)"
checked "a negative length is refused" 2 "is negative" "$day" "$(van 'break (min),break window' -5,12:00-13:00)"
checked "other text about breaks is passed over" 0 'column "break room" is not used' "$day" "$(van 'break room' upstairs)"

note "Breaks after driving or work, and a limit on driving"
times "a break comes after so much driving" '0 10:00-10:00, 1 11:00-11:30, 2 12:30-13:00, break 13:30-14:15, 0 15:45-15:45' \
    "$day" "$(van 'break (min),break after driving (h)' 45,2.5)"
times "which may be called continuous" '0 10:00-10:00, 1 11:00-11:30, 2 12:30-13:00, break 13:30-14:15, 0 15:45-15:45' \
    "$day" "$(van 'break (min),max continuous driving' 45,2:30)"
times "a driver does not stand at the roadside until lunch" \
    '0 10:00-10:00, 1 11:00-11:30, break 11:50-12:00, break 12:00-12:30, 2 13:10-13:40, break 14:20-14:30, 0 15:50-15:50' \
    "$day" "$(van 'lunch (min),lunch window,break (min),break after driving' 30,12:00-12:00,10,1:20)"
checked "two rules for work are refused" 2 'fleet.csv:2: column "break 2 after work" is a second rule' "$day" \
    "$(van 'break (min),break after work,break 2 (min),break 2 after work' 30,6:00,15,9:00)"
times "or work, before a service that would run over" '0 10:00-10:00, 1 11:00-11:30, break 12:30-12:50, 2 12:50-13:20, 0 15:20-15:20' \
    "$day" "$(van 'break (min),break after work' 20,2:45)"
times "a lunch break that is long enough counts as one" '0 10:00-10:00, 1 11:00-11:30, break 12:10-12:55, 2 13:15-13:45, 0 15:45-15:45' \
    "$day" "$(van 'lunch (min),lunch window,break (min),break after driving' 45,12:00-12:10,45,2:25)"
times "one length may serve both rules" "${lunch%%, 0 15*}, break 15:00-15:30, 0 16:00-16:00" \
    "$day" "$(van 'break (min),break window,max driving without break' 30,12:00-12:00,2:00)"
checked "a bare 6 may be hours or minutes" 2 "may be hours or minutes" "$day" "$(van 'break (min),break after work' 30,6)"
solved "a service that is longer than the work allowed is explained" 1 "its service takes 0:30 h, and a break is due after 0:25 h" \
    "$(far window '' '' '')" "$(van 'break (min),break after work' 5,0:25)"
checked "a limit on driving holds" 1 "drives for 4:00 h, but the limit is 3:30 h" "$day" "$(van 'max driving (h)' 3.5)"
solved "and rules a customer out" 1 "at least 4:00 h of driving" "$day" "$(van 'max driving time' 3:30)"
checked "service does not count as driving" 0 feasible "$day" "$(van 'max travel time' 4:00)"

note "Several windows"
shut='0 10:00-10:00, 1 11:00-11:30, 2 12:30-14:30, 0 16:30-16:30'
for cell in '08:00-12:00; 14:00-17:00' '14:00-17:00 | 08:00-12:00' '"8-12, 2-5"' '8:00-12:00 and 14:00-17:00' \
    '"[[480, 720], [840, 1020]]"' 'before 12:00; after 14:00'; do
    times "a shop is closed for lunch: $cell" "$shut" "$(far 'opening hours' 10:00-20:00 11:00-11:00 "$cell")" "$(van note -)"
done
times "in numbered columns" "$shut" \
    "$(far 'opens,closes,opens 2,closes 2' 10:00,20:00,, 11:00,11:00,, 08:00,12:00,14:00,17:00)" "$(van note -)"
for headings in 'window,second window' 'morning,afternoon' 'slot 1,slot 2' 'time windows,time window.1'; do
    times "or in these: $headings" "$shut" "$(far "$headings" 10:00-20:00, 11:00-11:00, 14:00-17:00,08:00-12:00)" "$(van note -)"
done
times "as a data frame repeats them" "$shut" \
    "$(far opens,closes,opens.1,closes.1 10:00,20:00,, 11:00,11:00,, 14:00,17:00,08:00,12:00)" "$(van note -)"
times "a column says when it is closed" "$shut" "$(far window,closed 10:00-20:00, 11:00-11:00, 08:00-17:00,12:00-14:00)" "$(van note -)"
checked "which may not be always" 2 'stops.csv:4: column "closed" leaves no time' \
    "$(far window,closed , , 09:00-10:00,08:00-12:00)" "$(van note -)"
times "overlapping windows are merged" '0 10:00-10:00, 1 11:00-11:30, 2 12:30-13:00, 0 15:00-15:00' \
    "$(far window 10:00-20:00 11:00-11:00 '08:00-12:00; 11:00-13:00')" "$(van note -)"
said 'stops.csv:4: column "window" has windows that overlap'
checked "a stop is late after its last window" 1 "but its window closes at 12:00" \
    "$(far window 10:00-20:00 11:00-11:00 '08:00-09:00; 11:00-12:00')" "$(van note -)"
checked "a bad one is refused" 2 "stops.csv:4" "$(far window 10:00-20:00 11:00-11:00 '08:00-12:00; later')" "$(van note -)"

note "Setup, and times by vehicle"
together='id,x,y,demand,service (min),setup (min),window\n0,0,0,0,,,10:00-20:00\n1,60,0,1,30,10,\n2,60,0,1,30,10,'
times "orders at one place share a setup" '0 10:00-10:00, 1 11:00-11:40, 2 11:40-12:10, 0 13:10-13:10' "$together" "$(van note -)"
equal "  and the sheet has it" "$(cut -d, -f13 sheet.csv | xargs)" "setup 0 10 0 0"
checked "each place has its own" 0 "Cost 320.00" "$(far 'parking time' '' 5 15)" "$(van note -)"
checked "the fleet gives one for all stops" 0 "Cost 314.00" "$day" "$(van 'setup time' 7)"
checked "or a factor on the service" 0 "Cost 330.00" "$day" "$(van 'service factor' 1.5)"
for heading in 'service time (Van)' 'Van service (min)' service_time_van 'service time for Van (min)'; do
    checked "a heading names the vehicle: $heading" 0 "Cost 280.00" "$(far "$heading" '' 10 '')" "$(van note -)"
done
checked "but not one that the fleet lacks" 2 "both mean service_time" "$(far 'service time (Bus)' '' 10 '')" "$(van note -)"
checked "a setup for one vehicle is not for the others" 0 "Cost 300.00" "$(far 'setup (Bus)' '' 10 '')" \
    "$(van note -)\\nBus,1,9,0,60,60,-"
solved "the quicker vehicle gets the stop" 0 "Cost: 280.00" "$(far 'service (Bus)' '' 10 '')" \
    'plate,capacity,cost per km,cost per hour,speed (km/h)\nVan,9,0,60,60\nBus,9,0,60,60'

note "Traffic"
jam() {
    printf '%b\n' "$1" >traffic.csv
}
jammed=("$day" "$(van note -)" --traffic traffic.csv)
slow='0 10:00-10:00, 1 11:00-11:30, 2 13:00-13:30, 0 15:30-15:30'
jam 'from,to,speed factor\n12:00,13:00,0.5'
times "the speed changes in mid-leg" "$slow" "${jammed[@]}"
times "a break is taken in the jam" '0 10:00-10:00, 1 11:00-11:30, break 12:00-13:00, 2 13:30-14:00, 0 16:00-16:00' \
    "$day" "$(van 'break (min),break window' 60,11:30-12:20)" --traffic traffic.csv
times "a vehicle leaves after it" '0 13:00-13:00, 1 14:00-14:30, 2 15:30-16:00, 0 18:00-18:00' \
    "$(far window 11:30-20:00 '' '')" "$(van note -)" --traffic traffic.csv
checked "it counts as driving" 1 "drives for 4:30 h" "$day" "$(van 'max driving' 4:15)" --traffic traffic.csv
jam 'hour,factor\n11,1\n12,50%\n13,1'
times "a period lasts until the next" "$slow" "${jammed[@]}"
jam 'time,speed (%),vehicles\n12:00-13:00,50,Van'
times "a row may name its vehicles" "$slow" "${jammed[@]}"
jam 'from,to,factor,vehicle\n12:00,13:00,0.1,\n11:00,12:00,1,Van\n12:00,13:00,0.5,Van'
times "and then goes before the others" "$slow" "${jammed[@]}"
for table in 'from,to,factor\n0100,0200,1\n1200,1300,0.5' 'from (s),to (s),factor\n43200,46800,0.5' \
    'period,from,to,travel time factor\nnoon rush,12.00,12.30,2\nmore,12.30,13.00,2'; do
    jam "$table"
    times "the same in other words: ${table%%\\n*}" "$slow" "${jammed[@]}"
done
jam 'from,to,factor\n00:00,24:00,0.5'
checked "no route escapes the table by leaving days later" 0 "Cost 540.00" "$(far window '' '' '')" "$(van note -)" --traffic traffic.csv
jam 'day,from,to,factor\nMon,07:00,09:00,0.6\nSat,10:00,12:00,0.8'
checked "rows for different days are refused" 2 'column "day" would limit its rows' "${jammed[@]}"
jam 'from,to,factor\n22:00,06:00,2'
checked "a night is faster, also the next" 0 "Cost 180.00" "$(far window 23:00-33:00 '' '')" "$(van note -)" --traffic traffic.csv
jam 'from,to,factor\n07:00,09:00,0.6\n12:00,13:00,0'
checked "a speed of 0 is explained" 2 "traffic.csv:3: column \"factor\" is 0, a speed at which" "${jammed[@]}"
jam 'from,to,factor\n07:00,09:00,0.6\n08:00,10:00,0.8'
checked "periods may not overlap" 2 "traffic.csv:3: this period overlaps that of line 2" "${jammed[@]}"
jam 'from,to,speed (km/h)\n07:00,09:00,20'
checked "speeds are no factors" 2 "must hold factors" "${jammed[@]}"

# Leaving at 10 meets the window. The way back begins at half speed, which doubles at 30.
cat >zones.json <<'END'
{"start_depot": 0, "end_depot": 2, "vehicle_count": 1, "capacity": 9, "demands": [0, 1, 0],
 "service_times": [0, 6, 0], "time_windows": [[0, 99], [20, 20], [0, 99]],
 "distances": [[0, 10, 0], [10, 0, 10], [0, 10, 0]], "clusters": [[0, 0, 0], [0, 0, 1], [0, 0, 0]],
 "speed_zones": [[0, 30], [30, 99]],
 "cluster_speeds": [[1, 1], [0.5, 1]]}
END
exits "the benchmark's JSON costs its duration" 0 "Cost: 28.00" ails solve zones.json --max-iterations 10
sed -i 's/0\.5/0/' zones.json
exits "and a speed of 0 is explained there too" 2 "zones.json:5: cluster_speeds has a speed of 0" ails solve zones.json

note "ails inspect"
jam 'from,to,factor\n12:00,13:00,0.5'
tables "$(far 'window,setup (min)' , ,5 '08:00-12:00; 14:00-17:00,')" "$(van 'break (min),break window,max driving' 30,12:00-13:00,8:00)"
exits "it shows the windows" 0 "opening_hours 08:00 to 12:00 | 14:00 to 17:00" \
    ails inspect stops.csv --fleet fleet.csv --traffic traffic.csv
for part in "break_length 0:30 h, break_window 12:00 to 13:00" "max_driving_time 8:00 h" "setup_time 0:05 h" "traffic_speed 1 | 0.5 | 1"; do
    said "$part"
done
tables "$(far 'service (Van)' '' 10 '')" "$(van note -)"
exits "and a vehicle's own times" 0 "service_time (Van) 0:10 h" ails inspect stops.csv --fleet fleet.csv

tap_done
