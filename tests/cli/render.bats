#!/usr/bin/env bats
# render: files, pipes and options.

load common

# Arguments: a WAV file. Prints its frames.
frames() {
    echo $((($(stat -c %s "$1") - 44) / 4))
}

@test "the sound is as long as the trace says, and a pipe gets the file's bytes" {
    for module in "$modules"/effects.*; do
        modscope render -o song.wav "$module"
        modscope render "$module" | cmp - song.wav
        milliseconds=$(modscope trace --summary "$module" | awk -F '\t' 'NR == 2 { printf "%.0f", $6 * 1000 }')
        difference=$(($(frames song.wav) - milliseconds * 48))
        ((difference * difference <= 25 * 25))
    done
}

@test "FLAC is the same on every run, and replaces only sound" {
    modscope render -o a.flac "$modules/protracker.mod"
    cp a.flac b.flac
    modscope render -o a.flac "$modules/protracker.mod"
    cmp a.flac b.flac
    [[ $(head -c 4 a.flac) == fLaC ]]
    cp "$modules/protracker.mod" module.wav
    run -2 modscope render -o module.wav "$modules/protracker.mod"
    cmp module.wav "$modules/protracker.mod"
    run -2 modscope validate -o a.flac "$modules/protracker.mod"
    run -2 modscope render -o a.mp3 "$modules/protracker.mod"
    [[ $output == *'.wav and .flac'* && ! -e a.mp3 ]]
}

@test "orders and channels are parts of the whole" {
    modscope render --rate 8000 -o all.wav "$modules/protracker.mod"
    modscope render --rate 8000 --orders 0 -o first.wav "$modules/protracker.mod"
    modscope render --rate 8000 --orders 1-99 -o rest.wav "$modules/protracker.mod"
    difference=$(($(frames first.wav) + $(frames rest.wav) - $(frames all.wav)))
    ((difference * difference <= 1))
    cmp -i 44 -n 4000 first.wav all.wav
    modscope render --rate 8000 --channels 1 "$modules/protracker.mod" | od -An -v -j44 -w4 -td2 >levels
    awk '$1 != 0 { left = 1 } $2 != 0 { right = 1 } END { exit !(left && !right) }' levels
    run -2 modscope render --orders 90 -o none.wav "$modules/protracker.mod"
    [[ $output == *'none of those orders'* && ! -e none.wav ]]
    run -2 modscope render --channels 5 -o none.wav "$modules/protracker.mod"
}

@test "a write that fails leaves no file" {
    for name in big.wav big.flac; do
        run -2 bash -c "ulimit -f 8 && modscope render -o $name '$modules/protracker.mod'"
        [[ $output == *'cannot write'* && ! -e $name ]]
    done
}

@test "a rate that FLAC cannot hold is refused with the reason" {
    run -2 modscope render --rate 96001 -o odd.flac "$modules/protracker.mod"
    [[ $output == *'multiples of 10'* && ! -e odd.flac ]]
}
