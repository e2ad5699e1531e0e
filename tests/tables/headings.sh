#!/usr/bin/env bash
# Headings, --column, and encodings.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

solved "a program's headings" 0 "Cost: 47.00" 'stop_no,location_x,location_y,order_qty\n1,0,0,\n2,3,4,6\n3,6,8,3' \
    'vehicle_name,max_capacity,num_available,startup_cost,unit_distance_cost\nVan,10,2,7,2'
solved "a heading of two lines" 1 "largest capacity is 5 kg" "$line" 'name,"capacity\n(kg)"\nVan,5'

german='Kunde;Ost;Nord;Menge;Priorität\nHof;0;0;0;\nMühle;3;4;6;1\nKrug;6;8;6;2'
fleet='Wagen;Nutzlast;Menge\nSprinter;10;2'
columns=(--column Kunde=id --column ost=x --column Nord=y --column stops:Menge=demand --column Priorität=ignore
    --column Nutzlast=capacity --column fleet:Menge=count --column Wagen=name)
solved "unknown headings" 2 "--column 'HEADING=ROLE'" "$german" "$fleet"
solved "settled by --column" 0 "Cost: 30.00" "$german" "$fleet" "${columns[@]}"
checked "for check as well" 1 "carries 12" "$german" "$fleet" "${columns[@]}"
solved "another alphabet" 0 "Cost: 20.00" "$line" 'Вес,Имя\n10,Газель' --column Вес=capacity --column Имя=name
solved "a missing column" 2 "--column 'HEADING=capacity'" "$line" 'name,Nutzlast\nVan,10'
solved "numbers that nothing claims" 2 "--column 'HEADING=ignore'" "$(stops demand,value 0, 1,5 1,7)" "$van"
solved "two demands" 2 "--column 'pallets=ignore'" "$(stops weight,pallets 0,0 6,1 6,1)" "$van"
solved "one of them ignored" 0 "Cost: 20.00" "$(stops weight,pallets 0,0 6,1 6,1)" "$van" --column weight=ignore
solved "or as a second load" 0 "Cost: 30.00" "$(stops weight,pallets 0,0 1,2 1,2)" \
    'name,payload,pallets\nVan,10,3' --column pallets=volume
solved "a heading that is not there" 2 "--column 'wieght=ignore' names no heading" "$line" "$van" --column wieght=ignore
solved "a role that is not there" 2 "the roles are id, name, x" "$line" "$van" --column demand=cargo
solved "no role" 2 "should be HEADING=ROLE" "$line" "$van" --column demand
exits "no table" 2 "--column goes only with" ails solve "$SOURCE_DIR/docs/examples/demo.vrp" --column a=b

names='id,name,x,y,demand\n0,Yard,0,0,0\n1,%b,3,4,1\n2,%b,6,8,1'
# shellcheck disable=SC2059
named() { solved "$1" 0 "$2" "$(printf "$names" "$3" "$4")" "$van" -o plan.sol --sheet -; }
named "one stray byte" ",Łódź," "Łódź" 'Caf\xe9'
said ",Café,"
said "stops.csv:4: this is not UTF-8, and is read as Windows-1252"
named "a code page that passes for UTF-8 in places" ",CAFÉ’S," 'CAF\xc9\x92S' 'M\xfchle S\xfcd'
for byte in 81 8d 8f 90 9d; do
    named "the undefined byte $byte leaves the code page as it is" ",Šárka’s €," '\x8a\xe1rka\x92s \x80' "a\\x${byte}b"
    said "$(printf ',a%bb,' "\\xc2\\x$byte")"
done
named "also beside UTF-8" ",Łódź €," 'Łódź \x80' 'a\x81'
solved "a code page in the fleet" 0 "fleet.csv:2: this is not UTF-8" "$line" 'name,capacity\nK\xfchler,10'

tap_done
