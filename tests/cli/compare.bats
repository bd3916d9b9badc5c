#!/usr/bin/env bats
# compare with the reference and the libraries.

load common

# Arguments: the expected status, a shell script that is the player, and more for compare.
compare_with() {
    printf '#!/bin/sh\n%s\n' "$2" >"my player"
    chmod +x "my player"
    run "-$1" modscope compare --format json --define-player "mine='./my player' {}" --players reference,mine "${@:3}"
}

@test "a player that agrees is equal, and no shell sees the file's name" {
    cp "$modules/effects.mod" "\$(touch run); x.mod"
    # shellcheck disable=SC2016 # the player expands it
    compare_with 0 'exec modscope trace "$1"' ./*.mod
    holds '.summary.equal == 1'
    [[ ! -e run ]]
}

@test "a crash, a refusal, a hang and rubbish are each a result" {
    for case in 'kill -SEGV $$:crash' 'echo not mine >&2; exit 3:not mine' 'sleep 60:1 s' 'echo hello:line 1'; do
        compare_with 1 "${case%:*}" --timeout 1 "$modules/effects.mod"
        holds '.summary.failed == 1'
        [[ $output == *"${case##*:}"* ]]
    done
}

@test "a player that never stops meets the tick limit" {
    compare_with 1 "awk 'BEGIN { print \"order row tick channel\"; for (;;) print 0, 0, i++, 1 }'" --max-ticks 500 "$modules/effects.mod"
    holds '.modules[0].traces[1].ticks == 500'
}

@test "a missing player is status 2" {
    run -2 modscope compare --define-player 'mine=./absent {}' --players reference,mine "$modules/effects.mod"
    [[ $output == *absent* ]]
    run -2 modscope compare --players reference,winamp "$modules/effects.mod"
    [[ $output == *--define-player* ]]
}

@test "effects are ranked by the modules that they break, alike on any number of threads" {
    run -1 modscope compare --jobs 1 -o one.xml --players reference,reference:documented "$modules"
    run -1 modscope compare --jobs 4 -o four.xml --players reference,reference:documented "$modules"
    cmp one.xml four.xml
    valid_xml diff one.xml
    run -1 modscope compare --format json --players reference,reference:documented "$modules"
    holds '[.summary.effects[].modules] | length > 3 and . == (sort | reverse)'
}

@test "each library follows the reference through jumps, loops and delays" {
    places() { modscope trace --player "$1" "$modules/effects.mod" | awk -F '\t' '!/^#/ && $4 == 0 { print $1, $3 }' | uniq; }
    for player in libxmp libmikmod libopenmpt; do
        modscope trace --player "$player" "$modules/protracker.mod" | grep -q "^# player: $player [0-9]"
        diff <(places reference) <(places "$player")
    done
}

@test "each library's units are ours" {
    # Notes in three octaves, volumes from 64 down to 2, and a change of speed, on every channel.
    head -c 1084 "$modules/protracker.mod" >plain.mod
    poke plain.mod 950 '\x01\x7f\x00\x00\x00\x00'
    periods=(856 640 428 339 214 113) && local row channel
    for ((row = 0; row < 64; row++)); do
        for ((channel = 0; channel < 4; channel++)); do
            cell=$((periods[(row + channel) % 6] << 16 | 0x1C00 | 64 - (row + 5 * channel) % 63))
            ((row != 32 || channel != 1)) || cell=$((cell & ~0xFFF | 0xF03))
            printf '%b' "$(printf '%08x' "$cell" | sed 's/../\\x&/g')"
        done
    done >>plain.mod
    tail -c 920 "$modules/protracker.mod" >>plain.mod
    for player in libxmp libmikmod libopenmpt; do
        run -0 modscope compare --format json --players "reference,$player" plain.mod
        holds '.summary.equal == 1'
        [[ $(modscope trace --player "$player" plain.mod | grep -c '^[0-9]') == $((4 * (32 * 6 + 32 * 3))) ]]
    done
}

@test "the adapter in the docs works" {
    cc "$root/docs/examples/adapter.c" -lxmp -o my-xmp
    run -0 modscope compare --define-player 'mine=./my-xmp {}' --players libxmp,mine "$modules/protracker.mod"
}

@test "the page lists modules and effects" {
    run -1 modscope compare -o page.html --players reference,reference:documented "$modules"/effects.*
    run -0 render page.html
    [[ $output == *effects.mgt* && $output == *"<table"* ]]
}
