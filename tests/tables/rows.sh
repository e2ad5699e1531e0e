#!/usr/bin/env bash
# Totals, fleet numbers, absent values and single vehicles.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

pair='id,x,y,demand\n0,0,0,0\n1,3,4,6\n2,6,8,6'
for total in Total,2,14 "Grand total:,2,14" "Total (2 vehicles),2," ,2,14 All,2,14 "Fleet capacity,,14" Summe,9,99; do
    solved "the fleet's row $total" 0 "Cost: 30.00" "$pair" "name,count,capacity\nVan,1,6\nBus,1,8\n$total"
    said "fleet.csv:4: this row is a total"
done
solved "a total above, weighed by the counts" 0 "Cost: 30.00" "$pair" 'name,count,capacity\nFleet,3,20\nVan,2,6\nBus,1,8'
solved "names that say fleet" 0 "Cost: 20.00" "$pair" 'plate,capacity\nFleet 1,6\nFleet 2,8\nFleet 3,14'
solved "a truck that happens to be the sum" 0 "Cost: 20.00" "$pair" 'name,count,capacity\nVan,1,6\nBus,1,8\nTruck,2,14'
said "if it is a total, remove it"
for total in Total,,,12 ,,,12 TOTAL,9,12,12 Total,0,0,12 "2 stops in total,,,"; do
    solved "the stops' row $total" 0 "2 customers" "$pair\n$total" "$van"
done
solved "subtotals" 0 "2 customers" 'name,x,y,demand\nYard,0,0,0\nInn,3,4,6\nNorth total,,,6\nMill,6,8,6\nSouth total,,,6\nTotal,,,12' "$van"
solved "a filling station called Total" 0 "3 customers" 'id,name,x,y,demand\n0,Yard,0,0,0\n1,Esso,3,4,1\n2,Shell,6,8,1\n3,Total,5,5,2' "$van"
printf '0,5,10\n5,0,5\n10,5,0\n' >matrix.csv
solved "a total beside a matrix" 0 "Cost: 30.00" 'id,demand\nD,0\nA,6\nB,6\nTotal,12' "$van" --matrix matrix.csv

# Two vehicles of 5 and 6 cannot carry the 12; as counts, they could.
few='the total capacity is 11'
solved "fleet numbers" 1 "$few" "$pair" 'type,number,capacity\nVan,214,5\nBus,377,6'
solved "running numbers" 1 "$few" "$pair" 'type,no.,capacity\nVan,11,5\nBus,12,6'
solved "coded numbers" 1 "$few" "$pair" 'type,number,capacity\nVan,07,5\nBus,09,6'
solved "numbers that part equal rows" 1 "$few" "$(stops demand 0 5.5 5.5)\n3,1,1,1" 'type,number,capacity\nVan,3,5.5\nVan,7,5.5'
solved "a heading that says so" 1 "$few" "$pair" 'type,fleet number,capacity\nVan,3,5\nBus,7,6'
solved "numbers beside counts" 1 "$few" "$pair" 'number,count,capacity\n3,1,5\n7,1,6'
solved "counts" 0 "is read as the count of each type" "$pair" 'type,number,capacity\nVan,3,5\nBus,2,6'
for counts in 10:11 100:101 120:135 20:21; do
    solved "counts that run, as $counts" 0 "Cost: 30.00" "$pair" "name,number,capacity\nVan,${counts%:*},5\nBus,${counts#*:},6"
done
solved "counts in the first column" 0 "Cost: 30.00" "$pair" 'number,name,capacity\n2,Van,5\n3,Bus,6\n4,Bike,1'
solved "running numbers of one type" 1 "$few" "$pair" 'type,number,capacity\nVan,11,5\nVan,12,6'
solved "numbers beside registrations" 1 "$few" "$pair" 'registration,number,capacity\nKL51,4,5\nMN62,4,6'
solved "large counts" 0 "Cost: 30.00" "$pair" 'type,number,capacity\nVan,100,5\nBus,999,6'
solved "either" 2 "--column 'vehicle no=count'" "$pair" 'type,vehicle no,capacity\nVan,3,5\nBus,7,6'
solved "as --column says" 1 "$few" "$pair" 'type,number,capacity\nVan,3,5\nBus,2,6' --column number=plate

solved "n/a as a cost" 0 'fleet.csv:2: column "fixed cost": "n/a" is read as 0' "$pair" 'name,capacity,fixed cost\nVan,9,n/a'
solved "n/a as a service time" 0 'stops.csv:4: column "service": "#N/A" is read as 0' "$(stops demand,service 0,n/a 1,5 '1,#N/A')" "$van"
solved "n/a as a demand" 2 "stops.csv:4: the demand of customer 2 is missing" "$(stops demand 0 1 n/a)" "$van"
solved "n/a as a rate" 2 "fleet.csv:2: the cost per distance" "$pair" 'name,capacity,rate\nVan,9,n/a'
solved "n/a as a count" 2 "no vehicle or no limit" "$pair" 'name,capacity,count\nVan,9,n/a'
solved "n/a as a limit" 0 "Cost: 30.00" "$pair" 'name,capacity,range\nVan,9,n/a'

plates=$(seq -f 'AB-%g,6' 1001)
solved "1,001 plates" 0 "1 vehicle type" "$pair" "plate,capacity\n$plates" --sheet sheet.csv
equal "keep their names" "$(cut -d, -f2,11 sheet.csv | uniq | xargs)" \
    "vehicle_type,vehicle AB-1,AB-1 AB-2,AB-2"
solved "a stop that admits one of them" 0 "2 vehicle types" "$(stops demand,allowed 0, 6,AB-700 6,)" \
    "plate,capacity\n$plates" --sheet sheet.csv
contains "gets that one" "$(<sheet.csv)" ",AB-700,1,1,"
garage='plate,type,capacity,fixed cost,range\nV1,Van,6,9,\nV2,Van,6,9,\nV3,Van,6,9,99\nT1,Truck,12,1,'
solved "vehicles that differ in a limit stay apart" 0 "3 vehicle types" "$pair" "$garage" -o plan.sol
exits "their plan is read back" 0 "Cost 21.00 " ails check stops.csv plan.sol --fleet fleet.csv
printf 'Route #1: 1\nRoute #2: 2\nTypes: 2 4\n' >plan.sol
exits "and Types counts the rows" 0 "Cost 40.00 " ails check stops.csv plan.sol --fleet fleet.csv
solved "a vehicle that is not available" 0 "Cost: 30.00" "$pair" 'plate,capacity,available\nV1,6,yes\nV2,6,yes\nT1,12,no'

tap_done
