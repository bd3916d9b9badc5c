# Bash completion for modscope. It asks the program, so it knows every command, option and rule.
# shellcheck shell=bash

_modscope_choices() {
    local program=$1 command=$2 previous=$3 current=$4
    if ((COMP_CWORD == 1)); then
        "$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'
    elif [[ $current == -* ]]; then
        "$program" "$command" --help 2>/dev/null | sed -n 's/^  \(-[-a-z]*\) .*/\1/p'
    elif [[ $previous == --ignore || $previous == --fix || ($command == rules && $previous != --format) ]]; then
        "$program" rules | sed -n 's/^\([a-z0-9-]\+\) .*/\1/p'
    elif [[ $previous == baseline ]]; then
        echo record check
    elif [[ $previous == --as ]]; then
        echo mod 669 mtm mgt mgs mod15 mod31 flt8
    elif [[ $previous == --player ]]; then
        echo reference libxmp libmikmod libopenmpt
    elif [[ $previous == --profile ]]; then
        "$program" trace --help | tr -d '\n' | sed 's/.*One of://; s/--clock.*//; s/,/ /g'
    elif [[ $previous =~ ^--[a-z-]+$ ]]; then
        "$program" "$command" --help 2>/dev/null | sed -n "s/^  $previous \([a-z0-9|]\+\) .*/\1/p" | tr '|' ' '
    fi
}

_modscope() {
    mapfile -t COMPREPLY < <(compgen -W "$(_modscope_choices "$1" "${COMP_WORDS[1]}" "$3" "$2")" -- "$2")
}

complete -o default -F _modscope modscope
