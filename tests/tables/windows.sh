#!/usr/bin/env bash
# Time windows: their spellings, dates, and nights.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

# Each customer is five minutes from the stop before it.
fleet='name,capacity,speed (km/h)\nVan,9,60'

# served NAME FIRST SECOND HEADINGS DEPOT ONE TWO [OPTION]...: the tour leaves them at these times.
served() {
    checked "$1" 0 "is feasible" "$(stops "demand,$4" "0,$5" "1,$6" "1,$7")" "$fleet" --sheet sheet.csv "${@:8}"
    equal "  at $2 and $3" "$(sed -n '3,4p' sheet.csv | cut -d, -f12 | xargs)" "$2 $3"
    rm -f sheet.csv
}

# refused NAME PART HEADINGS DEPOT ONE TWO
refused() {
    checked "$1" 2 "$2" "$(stops "demand,$3" "0,$4" "1,$5" "1,$6")" "$fleet"
}

served "words and dashes" 09:00 13:00 "Delivery slot" "any" "8 to 9am" "1–3 pm"
served "bare hours" 10:30 14:00 "opening hours" "" "8.30-10.30" "14-16"
served "open ends" 09:00 14:00 "time window" "24/7" "before 09:00" "after 14:00"
served "French times" 09:30 14:00 "earliest,latest" "n/a,n/a" "8h,9h30" "14h,15h"
served "four digits" 09:30 14:00 "tw_start,tw_end" "," "0800,0930" "1400,1500"
refused "which may be minutes" "(hhmm)" "opens,closes" "," "800,930" "1400,1500"
served "unless --column says" 09:30 14:00 "opens,closes" "," "800,930" "1400,1500" --column 'opens=opens (hhmm)'
served "seconds" 09:30 14:00 "tw_start_s,tw_end_s" "," "28800,34200" "50400,54000"
served "minutes" 09:30 14:00 "opens,closes" "," "480,570" "840,900"
said "480 is read as minutes after midnight, or 08:00"
refused "a word among several windows" 'stops.csv:3: column "window"' window "" '"8:00-9:00, noon"' ""
refused "a date as its serial number" "format the cells as dates" opens "" 46083.25 ""
refused "a weekday" '"Mon 08:00" is not a time' opens "" "Mon 08:00" ""

served "dates" 09:00 14:00 from,to "07:00,18:00" "2026-03-02 08:00,2026-03-02 09:00" \
    "2026-03-02T14:00:00,2026-03-02T15:00:00"
served "two days" 09:00 32:00 from,to , "31/03/2026 08:00,31/03/2026 09:00" "01/04/2026 08:00,01/04/2026 09:00"
served "the month first" 09:00 32:00 from,to , "3/2/26 8:00 AM,3/2/26 9:00 AM" "3/3/26 8:00 AM,3/3/26 9:00 AM"
said "with the month before the day"
served "a date and a range" 09:00 32:00 window "" "2 Mar 2026 08:00-09:00" "3 Mar 2026 08:00-09:00"
served "a column of dates" 09:00 32:00 date,window , 2026-03-02,08:00-09:00 2026-03-03,08:00-09:00
served "zones" 09:00 14:00 from,to , "2026-03-02T08:00+01:00,2026-03-02T09:00+01:00" \
    "2026-03-02T13:00Z,2026-03-02T14:00Z"
served "a night with dates" 23:00 25:00 from,to "21:00,06:00" "2026-03-02 22:00,2026-03-02 23:00" \
    "2026-03-03 01:00,2026-03-03 02:00"
refused "no date among several" "stops.csv:2: this time window has no date" from,to 07:00,18:00 \
    "2026-03-02 08:00,2026-03-02 09:00" "2026-03-03 08:00,2026-03-03 09:00"
refused "dates the wrong way round" "stops.csv:3: the time window closes before" from,to , \
    "2026-03-02 23:00,2026-03-02 01:00" ,

served "a night shift" 23:00 25:00 window 21:00-06:00 22:00-23:00 01:00-02:00
served "without the depot's hours" 24:30 26:00 window "" 23:30-00:30 02:00-03:00
served "or any window across midnight" 23:00 25:00 window "" 22:00-23:00 01:00-02:00
served "with its opening alone" 23:00 25:00 opens,closes 21:00, 22:00,23:00 01:00,02:00
served "open ends in the night" 23:00 25:00 opens,closes "9 pm,6 am" ,23:00 01:00,
served "until midnight" 12:00 18:00 window 08:00-00:00 08:00-12:00 18:00-00:00
served "a night's window, by day" 07:00 09:00 window 06:00-18:00 22:00-07:00 09:00-10:00
served "days counted by hand" 07:00 32:00 window 06:00-54:00 05:00-07:00 32:00-33:00
refused "an afternoon without its pm" "write 5 pm" window "" 9:00-5:00 ""
refused "ends that are swapped" "stops.csv:3: the time window closes before" opens,closes 07:00,18:00 17:00,08:00 ,
checked "a late visit, by the clock" 1 "reaches customer 2 at 01:05 on day 2, but its window closes at 23:00" \
    "$(stops demand,window 0,21:00-06:00 1,01:00-02:00 1,22:00-23:00)" "$fleet"
solved "a proof, by the clock" 1 "closes at 07:00, and the earliest arrival is at 08:05" \
    "$(stops demand,window 0,08:00-18:00 1,06:00-07:00 1,)" "$fleet"

tap_done
