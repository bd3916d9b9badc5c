#!/usr/bin/env bats
# trace and its summary.

load common

@test "the header is enough to make the trace again" {
    modscope trace --profile noisetracker --clock ntsc "$modules/effects.mod" >first
    header() { sed -n "s/^# $1: //p" first; }
    [[ $(head -n 1 first) == "# modscope-trace 1" ]]
    [[ $(header sha256) == "$(sha256sum <"$modules/effects.mod" | cut -d ' ' -f 1)" ]]
    modscope trace --profile "$(header profile)" --clock "$(header clock)" --song "$(header song)" "$(header module)" | cmp - first
}

@test "a name that ends in .gz is compressed, and standard input is read" {
    modscope trace -o out.trace.gz - <"$modules/effects.mtm"
    diff <(zcat out.trace.gz | grep -v '^#') <(grep -v '^#' "$root/corpus/traces/effects.mtm.trace")
}

@test "the tick limit ends a song with status 0" {
    run -0 modscope trace --max-ticks 5 "$modules/protracker.mod"
    [[ ${lines[-1]} == "# end: limit"* && $(grep -c '^[0-9]' <<<"$output") == 20 ]]
}

@test "what is not replayed is said" {
    run -0 modscope trace --max-ticks 1 "$faults/sound-not-replayed.startrekker.mod"
    grep -qi '^#.*synth' <<<"$output"
}

@test "a song, profile or file that does not exist is named" {
    run -2 modscope trace --song 3 "$modules/megatracker.mgt"
    [[ $output == *"2 songs"* ]]
    run -2 modscope trace --profile dmp "$modules/composer.669"
    [[ $output == *composer669* ]]
    run -2 modscope trace missing.mod
    [[ $output == *missing.mod*"No such file"* ]]
}

@test "a failed write is status 2" {
    run -2 bash -c "modscope trace '$modules/protracker.mod' >/dev/full"
    [[ $output == *"No space"* ]]
}

@test "a file name cannot add a line or a field" {
    cp "$modules/effects.669" $'a\tb\n0\e[31m.669'
    run -0 modscope trace --summary ./a*
    [[ ${#lines[@]} == 2 && $(awk -F '\t' '{ print NF }' <<<"${lines[1]}") == 8 && $output != *$'\e'* ]]
    modscope trace ./a* >named.trace
    modscope diff named.trace "$root/corpus/traces/effects.669.trace"
}

@test "the summary is the same on any number of threads, with a line for each song" {
    modscope trace --summary --jobs 1 "$modules" "$faults" >one || (($? < 3))
    modscope trace --summary --jobs 5 "$modules" "$faults" >five || (($? < 3))
    cmp one five
    [[ $(grep -c modules/megatracker.mgt one) == 2 ]]
}

@test "the digest follows the state, not the bytes" {
    digest() { modscope trace --summary "$1" | tail -n 1 | cut -f 8; }
    cp "$modules/protracker.mod" retitled.mod
    cp "$modules/protracker.mod" quieter.mod
    poke retitled.mod 0 X
    poke quieter.mod 45 '\x2f'
    [[ $(digest retitled.mod) == "$(digest "$modules/protracker.mod")" ]]
    [[ $(digest quieter.mod) != "$(digest "$modules/protracker.mod")" ]]
}

@test "NoiseTracker 2.0 and Startrekker take pattern numbers mod 64, and ProTracker does not" {
    tune=$modules/protracker.mod
    { head -c 3132 "$tune" && head -c $((64 * 1024)) /dev/zero && tail -c +3133 "$tune"; } >long.mod
    poke long.mod 952 '\101' # the empty pattern 65, where pattern 1 starts with period 170
    first_period() { modscope trace --profile "$1" long.mod | awk '/^[0-9]/ && !seen++ { print $10 }'; }
    [[ $(first_period noisetracker) == 170 && $(first_period startrekker) == 170 ]]
    [[ $(first_period protracker) == 0 ]]
}
