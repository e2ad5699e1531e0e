#!/usr/bin/env bash
# Parsing the command line, and what is made from the commands' declarations.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

exits "--version names the release" 0 "ails 1." ails --version
exits "no command" 2 "Usage: ails COMMAND" ails
exits "a misspelt command" 2 'did you mean "solve"?' ails slove
exits "a file for a command" 2 "ails solve a.vrp" ails a.vrp
exits "a misspelt option" 2 "did you mean --time-limit?" ails config --time-limt=3
exits "a missing value" 2 "--time-limit needs a value" ails config --time-limit
exits "text for a number" 2 'needs a number, not "5s"' ails config --time-limit 5s
exits "a number out of range" 2 "must be at least 0" ails config --time-limit -1
exits "a fraction for an integer" 2 "needs a whole number" ails config --max-iterations 1.5
exits "a value for a flag" 2 "takes no value" ails config --presets=yes
exits "a missing operand" 2 "needs KIND NAME" ails plugin new removal
exits "an operand too many" 2 'unexpected argument "b"' ails plugins a b
exits "attached values" 0 "max-iterations = 9" ails config -cils --max-iterations=9
exits "a failed write" 2 "cannot write" sh -c 'ails config >/dev/full'

manual=$(ails --man)
for command in solve check generate compare report plugins config "plugin new" "plugin test"; do
    # shellcheck disable=SC2086 # one or two words
    exits "$command --help has examples" 0 $'Examples:\n  ails' ails $command --help
    contains "the man page has $command" "$manual" ".SS \"ails $command "
done

exits "plugins lists by kind" 0 $'removal\n  concentric' ails plugins
exits "plugins NAME shows parameters" 0 "omega = 15" ails plugins fixed
exits "a misspelt component" 2 'did you mean "threshold"?' ails plugins treshold

# shellcheck source=completion/ails.bash
. "$SOURCE_DIR/completion/ails.bash"
# completes EXPECTED WORD...
completes() {
    COMP_WORDS=(ails "${@:2}")
    COMP_CWORD=$(($# - 1))
    _ails ails "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    equal "completion of ${COMP_WORDS[*]}" "${COMPREPLY[*]}" "$1"
}
completes solve so
completes --time-limit solve --time
completes --timeout plugin test --time
completes default solve -c def
completes hvrpfd solve --variant hvrpf
completes neighborhood plugin new ne
completes search.neighbors config --set search.neighbors

tap_done
