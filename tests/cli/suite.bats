#!/usr/bin/env bats
# compare --suite and --reduce.

load common

# Arguments: an awk program that spoils the reference's trace. Defines the player in $mine.
spoiled_player() {
    write_script player "modscope trace \${MODSCOPE_PROFILE:+--profile \$MODSCOPE_PROFILE} --max-ticks \$MODSCOPE_MAX_TICKS \"\$1\" |
        awk -F '\t' -v OFS='\t' '$1'"
    mine=(--define-player 'mine=./player {}' --players 'reference,mine')
}

@test "the reference passes every case, and each has a file of its own" {
    modscope compare --suite --players reference,reference -o card.xml
    valid_xml diff card.xml
    run -0 modscope compare --suite --players reference,reference --format json
    holds '.summary | .passed >= 800 and .failed + .refused + .unchecked + ."passed-in-part" == 0'
    holds '(.cases | length) == (.cases | map(.path) | unique | length)'
    holds '.summary.profiles | map(.effects | length == (map(.name) | unique | length)) | all'
}

@test "a wrong volume fails only cases on volume, with the sentence and the tick" {
    # shellcheck disable=SC2016 # awk expands its own fields
    spoiled_player '/^[0-9]/ && $12 == 48 { $12 = 47 } 1'
    run -1 modscope compare --suite --profile noisetracker "${mine[@]}" --format json
    holds '.cases | map(.profile) | unique == ["noisetracker"]'
    holds '.cases | map(select(.result != "passed")) | length > 0 and all(.column == "volume")'
    run -1 modscope compare --suite --profile noisetracker "${mine[@]}" --format text
    [[ $output == *'A sample number without a note sets the volume at once'*'At order 0 row 0 tick 5, volume on channel 1: reference has 48, but mine has 47.'* ]]
    run -1 modscope compare --suite --profile noisetracker "${mine[@]}" -o card.html
    render card.html | grep -q 'reference has 48, but mine has 47'
}

@test "what a player does not print is unchecked, and a refusal is no pass" {
    # shellcheck disable=SC2016 # awk expands its own fields
    spoiled_player '!/^#/ { print $1, $3, $4, $8, $12 }'
    run -0 modscope compare --suite --profile his-masters-noise "${mine[@]}" --format json
    holds '.cases | map(select(.effect == "finetune")) | length > 0 and all(.result == "unchecked")'
    run -1 modscope compare --suite --profile dmp --define-player 'no=false {}' --players reference,no --format json
    holds '.summary | .refused > 0 and .passed == 0'
    run -2 modscope compare --suite --players reference,reference "$modules"
}

@test "each bug of a small player fails a case that it otherwise passes" {
    need_shared
    use_plain_build
    cc -o tiny "$MODSCOPE_SHARED/cases/tools/tiny.c"
    passes() {
        modscope compare --suite --profile protracker --define-player 'tiny=./tiny {}' \
            --players reference,tiny --format json | jq -r '.cases[] | select(.result == "passed") | .path' | sort
    }
    passes >sound
    mapfile -t bugs < <(grep -o 'bug("[^"]*' "$MODSCOPE_SHARED/cases/tools/tiny.c" | cut -d '"' -f 2 | sort -u)
    ((${#bugs[@]} == 18))
    for bug in "${bugs[@]}"; do
        BUG=$bug passes | comm -23 sound - | grep -q . || { echo "$bug passes" && false; }
    done
}

@test "each format reduces to a few cells with the same first cause, and no text" {
    for module in "$modules"/effects.*; do
        run -1 modscope compare --players reference,reference:documented --reduce small --format json "$module"
        holds '.modules[0].reduced | .minimal and .size <= 8192 and (.cells | length) <= 8'
        cause=$(jq '.modules[0].first.cause.name' <<<"$output")
        small=small/${module##*/}
        run -1 modscope compare --players reference,reference:documented --format json "$small"
        holds ".modules[0].first.cause.name == $cause"
        run -0 modscope validate --format json "$small"
        holds '(.files[0].title // "") == ""'
    done
}

@test "a wavetable that is the last pattern is stored, and goes from a reduction with its sample" {
    cp "$root"/corpus/conformance/his-masters-noise/a-sample-named-mupp*.mod waves.mod
    poke waves.mod 953 '\1'
    poke waves.mod 2108 "$(printf '\\x7b\\x7c\\x7d\\x7e\\x7f%.0s' {1..170})"
    run -0 modscope validate --format json waves.mod
    holds '[.files[0].findings[]?.rule] | index("order-tail-junk") == null'
    poke waves.mod 1088 '\0\0\17\100'
    poke waves.mod 1084 '\0\0\0\0'
    run -1 modscope compare --players reference,reference:protracker --reduce small waves.mod
    (($(stat -c %s small/waves.mod) < 2200))
}

@test "a crash reduces too, the runs are bounded, and an equal song leaves nothing" {
    # shellcheck disable=SC2016 # awk expands its own fields
    spoiled_player '/^[0-9]/ && $12 > 0 { exit 3 } 1'
    run -1 modscope compare "${mine[@]}" --reduce small --max-runs 5 -o report.xml "$modules/protracker.mod"
    valid_xml diff report.xml
    grep -q '<reduced runs="5" .*minimal="false"' report.xml
    modscope compare --players reference,reference --reduce same "$modules/protracker.mod"
    [[ -z $(ls same) ]]
}

@test "an unplayed pattern stays if a player chooses its dialect by it" {
    cp "$faults/hidden-patterns.protracker.mod" hidden.mod && poke hidden.mod 2108 '\0\65\20\0'
    # shellcheck disable=SC2016 # the script expands its own argument
    write_script picky 'od -An -tx1 -v -w4 "$1" | grep -q "^ 00 35" && echo "# profile: wide"
        modscope trace --profile protracker-vblank "$1" | grep -v "^#"'
    run -1 modscope compare --define-player 'picky=./picky {}' --players reference,picky --reduce small --format json hidden.mod
    holds '.modules[0].reduced | .minimal and (.cells | map(.pattern)) == [0, 1]'
}
