#!/usr/bin/env bats
# Other people's players: how they are run, how they end, and what is said of a comparison with them.
# shellcheck disable=SC2016 # the players expand their own variables

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp "$modules/effects.mod" song.mod
    mine=(--define-player mine=./player)
}

# Argument: what the player does to the reference's trace.
filtering_player() {
    write_script player "modscope trace \"\$1\" | $1"
}

# Arguments: the exit status, and more for compare.
compare() {
    run "-$1" --separate-stderr modscope compare --format json "${mine[@]}" --players reference,mine "${@:2}"
}

# Argument: an awk statement for each line of data.
changing_player() {
    filtering_player "awk -F '\t' -v OFS='\t' '/^[0-9]/ { $1 } 1'"
}

@test "a player that cannot start is trouble, and costs no baseline" {
    modscope baseline record golden song.mod
    cp -r golden before
    for script in '#!/bin/sh\r\n' '#!/bin/sh\n./absent\n' '#!/usr/bin/env no-such-language\n' 'no first line\n'; do
        printf '%b' "$script" >player && chmod +x player
        run -2 modscope baseline record golden "${mine[@]}" --player mine song.mod
        [[ $output == *"cannot start"* ]]
        run -2 modscope trace "${mine[@]}" --player mine song.mod
        compare 2 song.mod
    done
    diff -r before golden
}

@test "a recording without one trace keeps the old baseline" {
    modscope baseline record golden song.mod
    for script in 'exit 1' 'echo order row tick channel'; do
        write_script player "$script"
        run -2 modscope baseline record golden "${mine[@]}" --player mine song.mod
    done
    modscope baseline check golden song.mod
}

@test "check counts the unchanged songs that are failures, also those in the words of 0.1.0" {
    write_script player 'case $1 in *.mtm) echo "at $$" >&2; exit 139;; esac; exec modscope trace "$1"'
    run -1 modscope baseline record golden "${mine[@]}" --player mine song.mod "$modules/effects.mtm"
    for _ in now released; do
        run -0 modscope baseline check golden --format json "${mine[@]}" song.mod "$modules/effects.mtm"
        holds '.summary | .unchanged == 2 and ."unchanged-failures" == 1'
        sed -i 's/it crashed.*/it refused the file with exit status 139: at 7/' golden/baseline.tsv
    done
    run -0 modscope baseline check golden --format text "${mine[@]}" song.mod "$modules/effects.mtm"
    [[ $output == *"1 is a failure"* ]]
    run -2 modscope baseline check golden song.mod
    [[ $output == *'recorded with the player "mine"'* ]]
}

@test "an equal result says what was compared, and what was misnamed or blank" {
    filtering_player "sed '/^order/s/period/pitch/; /^order/s/volume/vol/'"
    compare 0 song.mod
    holds '.modules[0] | ."unknown-columns" == "pitch vol" and (.columns | test("rate") and (test("period|volume") | not))'
    changing_player '$10 = $11 = $12 = ""'
    compare 0 song.mod
    holds '.modules[0] | ."blank-columns" == "period rate volume" and (.columns | test("period|rate|volume") | not)'
    compare 2 --columns volume song.mod
    run -0 modscope compare --format text "${mine[@]}" --players reference,mine song.mod
    [[ $output == *"blank in mine: period rate volume"*"No pitch was compared"*"No volume was compared"* ]]
    modscope compare -o equal.xml "${mine[@]}" --players reference,mine song.mod
    valid_xml diff equal.xml
    run -0 modscope diff --format json <(modscope trace song.mod) <(./player song.mod)
    holds '.columns | test("volume") | not'
}

@test "a recorded column that has gone, or is blank on one line, is a change" {
    filtering_player cat
    modscope baseline record golden "${mine[@]}" --player mine song.mod
    filtering_player "cut -f1-11,13-"
    run -1 modscope baseline check golden --format json "${mine[@]}" song.mod
    holds '.modules[0] | .result == "changed" and (.message | endswith(": volume"))'
    modscope baseline check golden --ignore-columns volume "${mine[@]}" song.mod
    changing_player 'if (NR == 200) $10 = ""'
    run -1 modscope baseline check golden --format json "${mine[@]}" song.mod
    holds '.modules[0].message | endswith(": period")'
}

@test "counting orders, rows or ticks from 1 is named as such" {
    for column in 1:order 3:row 4:tick; do
        changing_player "\$${column%:*}++"
        compare 1 song.mod
        holds ".modules[0] | .result == \"failed\" and (.message | test(\"counts ${column#*:} from 1\"))"
        run -2 modscope diff <(./player song.mod) <(modscope trace song.mod)
        [[ $output == *"counts ${column#*:} from 1"* ]]
    done
    changing_player 'if ($1 == 0 && $3 == 0) next'
    compare 1 song.mod
    holds '.modules[0].result == "different"'
}

@test "a crash keeps its last words, also behind a wrapper" {
    write_script inner 'echo Assertion failed >&2; kill -ABRT $$'
    for script in 'exec ./inner' './inner; exit $?'; do
        write_script player "$script"
        compare 1 song.mod
        holds '.modules[0].message == "mine: it crashed with signal 6 (Aborted): Assertion failed"'
    done
}

@test "no words of a player change its verdict" {
    write_script player 'echo "out of memory; free some, or lower --jobs" >&2; exit 1'
    compare 1 song.mod
    holds '.summary.failed == 1'
}

@test "column names without a tick are a failure, and no trace" {
    write_script player 'echo order row tick channel'
    compare 1 song.mod
    holds '.modules[0] | .result == "failed" and (.message | test("no tick"))'
    run -2 modscope diff <(./player) <(./player)
    run -2 modscope diff song.mod <(modscope trace song.mod)
    [[ $output == *"a module, not a trace"* ]]
}

@test "a member reaches a player that has closed what it inherited, and its path is not reported" {
    gzip song.mod
    write_script player 'exec 3<&- 4<&- 5<&- 6<&- 7<&- 8<&- 9<&-; exec modscope trace "$1"'
    compare 0 song.mod.gz
    write_script player 'echo "cannot play $1" >&2; exit 1'
    compare 1 song.mod.gz
    holds '.modules[0].message | endswith("cannot play {}")'
}

@test "the caller's signals and variables do not reach the result" {
    write_script player '[ "$MODSCOPE_SONG" = 1 ] && exec modscope trace "$1"'
    env --ignore-signal=CHLD MODSCOPE_SONG=9 modscope compare "${mine[@]}" --players reference,mine song.mod
}

@test "a child that is left holding the output is no hang, and does not outlive the run" {
    write_script player 'modscope trace "$1"; sleep 300 & echo $! >pid'
    compare 0 --timeout 100 song.mod
    timeout 5 tail --pid "$(<pid)" -f /dev/null -s 0.1
}

@test "a wrapped player ends with modscope, however that ends" {
    write_script player "sh -c 'echo \$\$ >pid; kill -\$0 \$1; exec sleep 300' \$SIGNAL \$PPID | cat"
    for signal in INT TERM KILL; do
        SIGNAL=$signal run env --default-signal=INT modscope compare "${mine[@]}" --players reference,mine song.mod
        ((status > 128))
        timeout 5 tail --pid "$(<pid)" -f /dev/null -s 0.1
    done
}

@test "text names the players, and lists as many differences as it is asked to" {
    changing_player 'if (NR % 80 == 0) $12 = 99'
    run -1 modscope compare --format text "${mine[@]}" --players reference,mine song.mod
    [[ $(grep -c 'in reference and 99 in mine' <<<"$output") == 1 && $output == *--max-items* ]]
    run -1 modscope compare --format text --max-items 3 "${mine[@]}" --players reference,mine song.mod
    [[ $(grep -c 'in reference and 99 in mine' <<<"$output") == 3 ]]
}

@test "libopenmpt's rows keep their ticks at a tempo with a fraction" {
    cp "$modules/soundtracker.mod" slow.mod
    for byte in '\x6E' '\x90' '\xA5'; do
        poke slow.mod 471 "$byte"
        modscope compare --players reference,libopenmpt slow.mod
    done
}

@test "a filter that outlives the player and pauses loses no line" {
    write_script player 'modscope trace "$1" >whole; mkfifo pipe; { head -n 300 whole; sleep 1.5; tail -n +301 whole; } <pipe & : >pipe'
    compare 0 song.mod
}
