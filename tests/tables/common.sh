# shellcheck shell=bash disable=SC2034 # the tests that source it use the variables
# What the tests of tables share.
# shellcheck source=tests/support/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/../support/tap.sh"

# tables STOPS FLEET
tables() {
    printf '%b\n' "$1" >stops.csv
    printf '%b\n' "$2" >fleet.csv
}

# solved NAME STATUS PART STOPS FLEET [OPTION]...
solved() {
    tables "$4" "$5"
    exits "$1" "$2" "$3" ails solve stops.csv --fleet fleet.csv --max-iterations 100 "${@:6}"
}

# checked NAME STATUS PART STOPS FLEET [OPTION]...: the one route through both customers.
checked() {
    tables "$4" "$5"
    printf 'Route #1: 1 2\nTypes: 1\n' >tour.sol
    exits "$1" "$2" "$3" ails check stops.csv tour.sol --fleet fleet.csv "${@:6}"
}

# said PART: the last command also printed this.
said() {
    contains "  and says: $1" "$out$err" "$1"
}

# stops HEADINGS DEPOT FIRST SECOND: a depot and two customers in a line, 5 apart, with these further
# cells. One route costs 20, and two cost 30.
stops() {
    printf 'id,x,y,%s\\n0,0,0,%s\\n1,3,4,%s\\n2,6,8,%s' "$@"
}

van='name,capacity,count\nVan,10,2'
line='id,x,y,demand\n1,0,0,0\n2,3,4,6\n3,6,8,3'
