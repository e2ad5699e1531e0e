# shellcheck shell=bash
# Bash completion for ails. It asks the command itself, so it knows every option and component.

_ails_commands() {
    "$1" --help | awk '/^Commands:/ { on = 1; next } !NF { on = 0 } on { print $1 }'
}

_ails_components() {
    "$@" 2>/dev/null | awk '/^  / { print $1 }'
}

_ails_kinds() {
    "$1" plugins 2>/dev/null | grep '^[a-z]'
}

_ails_presets() {
    "$1" config --presets
}

_ails_keys() {
    "$1" config 2>/dev/null |
        awk '/^\[/ { section = substr($1, 2, length($1) - 2) } $2 == "=" { print section "." $1 }'
}

_ails() {
    local ails=$1 word=$2 previous=$3 words='' command=("${COMP_WORDS[1]}")
    [[ ${command[0]} != plugin ]] || command+=("${COMP_WORDS[2]-}")
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        words="$(_ails_commands "$ails") --help --version"
    elif [[ $COMP_CWORD == 2 && $previous == plugin ]]; then
        words="new test"
    elif [[ $word == -* ]]; then
        words=$("$ails" "${command[@]}" --help 2>/dev/null |
            sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')
    else
        case $previous in
        -c | --config)
            words=$(_ails_presets "$ails")
            compopt -o filenames 2>/dev/null
            mapfile -t COMPREPLY < <(compgen -d -- "$word"; compgen -f -X '!*.ini' -- "$word")
            ;;
        --set | --sweep) words=$(_ails_keys "$ails") && compopt -o nospace 2>/dev/null ;;
        --objective | --term) words=$(_ails_components "$ails" plugins objective) ;;
        --variant) words=$(_ails_components "$ails" plugins cost-model) ;;
        --round) words="none nearest dimacs" ;;
        new) words=$(_ails_kinds "$ails") ;;
        plugins) words="$(_ails_kinds "$ails") $(_ails_components "$ails" plugins)" ;;
        esac
    fi
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$words" -- "$word")
}

# Where nothing above applies, file names are offered.
complete -o default -F _ails ails
