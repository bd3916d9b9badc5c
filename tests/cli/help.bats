#!/usr/bin/env bats
# Help, the version, and mistakes on the command line.

load common

commands() {
    modscope --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'
}

@test "every command's help has examples and fits a terminal" {
    [[ $(commands | wc -l) == 13 ]]
    for command in $(commands); do
        run -0 modscope "$command" --help
        [[ $output == *"Examples:"*"modscope $command"* ]]
        (($(wc -L <<<"$output") <= 100))
    done
}

@test "wrong usage is status 2 and points to the help" {
    for arguments in "" "frobnicate" "validate" "trace --hash x" "diff one" "validate --jobs many x"; do
        # shellcheck disable=SC2086 # the words are arguments
        run -2 modscope $arguments
        [[ $output == *--help* ]]
    done
}

@test "completion offers commands and their options" {
    # shellcheck source=/dev/null
    source "$root/cli/completion.bash"
    function=$(complete -p modscope | sed 's/.*-F \([^ ]*\).*/\1/')
    # shellcheck disable=SC2034 # the completion function reads them
    COMP_WORDS=(modscope trace --sum) COMP_CWORD=2
    "$function" modscope --sum trace
    [[ ${COMPREPLY[*]} == --summary ]]
    for example in 'repair --fix trailing-d trailing-data' 'render --model a12 a1200' 'duplicates x --ind --index'; do
        read -r command previous begun whole <<<"$example"
        # shellcheck disable=SC2034
        COMP_WORDS=(modscope "$command" "$previous" "$begun") COMP_CWORD=3
        "$function" modscope "$begun" "$previous"
        [[ ${COMPREPLY[*]} == "$whole" ]]
    done
}
