#!/usr/bin/env bats
# baseline record and check.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    mkdir songs
    cp "$modules"/{effects.mod,effects.mtm,megatracker.mgt} songs
}

# Argument: a line of shell, which the player runs on its trace.
write_player() {
    # shellcheck disable=SC2016 # the player expands it
    printf '#!/bin/sh\nmodscope trace "$1" | %s\n' "$1" >player
    chmod +x player
}

@test "what changed, is new and is missing is reported" {
    modscope baseline record golden songs
    run -0 modscope baseline check golden --format json songs
    holds '.summary.unchanged == 4'
    poke songs/effects.mod 45 '\x01'
    rm songs/effects.mtm
    cp "$modules/unis.669" songs
    run -1 modscope baseline check golden --format json songs
    holds '.summary | [.unchanged, .changed, .new, .missing] == [2, 1, 1, 1]'
    run -1 modscope baseline check golden -o check.xml songs
    valid_xml diff check.xml
}

@test "a player's regression is found at its tick" {
    write_player cat
    modscope baseline record golden --define-player 'mine=./player {}' --player mine songs/effects.mod
    write_player "sed '20s/\t0\t-$/\t1\t-/'"
    run -1 modscope baseline check golden --format json --define-player 'mine=./player {}' songs/effects.mod
    holds '.modules[0].first | .index == 2 and .column == "filter"'
    run -2 modscope baseline check golden songs/effects.mod
    [[ $output == *--define-player* ]]
}

@test "check plays with the recorded settings" {
    modscope baseline record golden --profile documented songs
    run -0 modscope baseline check golden songs
    run -1 modscope baseline check golden --profile protracker songs/effects.mod
}

@test "an interrupted recording leaves the old baseline whole" {
    modscope baseline record golden songs
    # shellcheck disable=SC2016 # the player expands it; its parent is the modscope started here
    write_player 'if [ -e once ]; then kill -KILL $PPID; else touch once; cat; fi'
    run -137 modscope baseline record golden --jobs 1 --define-player 'mine=./player {}' --player mine songs
    run -0 modscope baseline check golden --format json songs
    holds '.summary.unchanged == 4'
    modscope baseline record golden songs/effects.mod
    [[ $(find golden -type f -name '*.gz' | wc -l) == 1 ]]
}

@test "other files in the folder are left alone" {
    mkdir -p golden/traces
    echo mine | tee golden/notes.txt golden/traces/1-mine.trace.gz
    modscope baseline record golden songs
    modscope baseline record golden songs
    [[ $(cat golden/notes.txt golden/traces/1-mine.trace.gz) == $'mine\nmine' ]]
}

@test "a damaged or later baseline is status 2" {
    modscope baseline record golden songs
    truncate -s 200 golden/traces/*effects.mod*
    run -2 modscope baseline check golden songs
    sed -i '1s/1$/2/' golden/baseline.tsv
    run -2 modscope baseline check golden songs
    [[ $output == *upgrade* ]]
}

@test "files that were named one by one are found from another folder" {
    modscope baseline record golden songs/effects.mod songs/effects.mtm
    cp songs/effects.mod .
    run -1 modscope baseline check golden --format json songs/effects.mod songs/effects.mtm effects.mod
    holds '.summary | [.unchanged, .new] == [2, 1]'
    cd songs
    run -0 modscope baseline check ../golden effects.mod "$PWD/effects.mtm"
}

@test "members of one name are told apart, also when one goes" {
    tar cf twice.tar -C songs effects.mod
    poke songs/effects.mod 45 '\x01'
    tar rf twice.tar -C songs effects.mod
    modscope baseline record golden twice.tar
    run -0 modscope baseline check golden --format json twice.tar
    holds '.summary.unchanged == 2'
    run -0 modscope inspect --format json --member 'effects.mod#2' twice.tar
    holds '.file.samples[0].volume == 1'
    tar cf twice.tar -C songs effects.mod
    run -1 modscope baseline check golden --format json twice.tar
    holds '.summary | [.unchanged, .missing] == [1, 1]'
}

@test "blanks in the list do no harm, and a fault in it is named" {
    modscope baseline record golden songs
    touch golden/.modscope-1.tmp
    modscope baseline record golden songs
    [[ ! -e golden/.modscope-1.tmp ]]
    sed -i 's/$/  /; 2a\ \t' golden/baseline.tsv
    modscope baseline check golden songs
    sed -i '$s/\t/ /g' golden/baseline.tsv
    run -2 modscope baseline check golden songs
    [[ $output == *"line 9 has 1 of the 7 fields"* ]]
}

@test "a path is not taken for the column names, and an unknown clock is refused" {
    mkdir -p failure/sha256 && cp "$modules/protracker.mod" failure/sha256
    modscope baseline record kept --clock pal failure
    modscope baseline check kept failure
    sed -i 's/^# clock: pal/# clock: secam/' kept/baseline.tsv
    run -2 modscope baseline check kept failure
    [[ $output == *'neither pal nor ntsc'* ]]
}
