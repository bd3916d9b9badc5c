#!/usr/bin/env bats
# inspect: its sections and formats.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp "$modules/protracker.mod" a.mod
}

inspect() {
    run -0 modscope inspect --format json "$@"
}

cause_is() {
    run modscope inspect --format json --show forensics "$2"
    holds ".file[\"size-mismatch\"].cause == \"$1\""
}

@test "the XML of every module and fault fits the schema" {
    for file in "$modules"/* "$faults"/{truncated,mgt-,order-,trailing}*; do
        modscope inspect -o "${file##*/}.xml" "$file"
    done
    xmllint --noout --schema "$root/report/schemas/inspection.xsd" ./*.xml
}

@test "the text shows each section, and a finding in place" {
    run -0 modscope inspect --format text "$faults/volume-out-of-range.protracker.mod"
    [[ $output == *Header*Effects*Findings*'^^ sample record '?', volume'*Samples*Provenance*'Byte map'*'Pattern 0'* ]]
}

@test "the hashes are those of the file and of a sample's bytes" {
    inspect a.mod
    holds ".file.sha256 == \"$(sha256sum <a.mod | cut -c -64)\""
    size=$(od -An -tu2 --endian=big -j 102 -N 2 a.mod)
    holds ".file.samples[2].sha256 == \"$(tail -c $((2 * size)) a.mod | sha256sum | cut -c -64)\""
}

@test "--offset names a byte's owner" {
    run -0 modscope inspect --format text --offset 75 a.mod
    [[ $output == *'sample record 2, volume'* ]]
    run -0 modscope inspect --format text --offset 1104 a.mod
    [[ $output == *'pattern 0'*'row 1'*'channel 2'* ]]
    run -2 modscope inspect --offset "$(stat -c %s a.mod)" a.mod
}

@test "hidden material is listed with its place" {
    size=$(stat -c %s a.mod)
    poke a.mod 13 secret
    poke a.mod 950 '\1'
    echo 'Greetings to everyone who reads this' >>a.mod
    inspect a.mod
    holds '.file.hidden | any(.kind == "text-after-terminator" and .offset == 13 and .length == 6)'
    holds '.file.hidden | any(.kind == "unplayed-pattern" and .offset == 2108 and .length == 1024)'
    holds '.file.hidden | any(.kind == "orders-past-end" and .offset == 953)'
    holds ".file.hidden | any(.kind == \"trailing-data\" and .offset == $size and (tostring | contains(\"Greetings\")))"
}

@test "a wrong size gets its likeliest cause" {
    head -c -100 a.mod >short
    cause_is cut short
    head -c 3132 a.mod >song
    cause_is saved-without-samples song
    { head -c 2108 a.mod && tail -c +3133 a.mod; } >fewer
    cause_is wrong-pattern-count fewer
    { head -c 3132 a.mod && tail -c +2109 a.mod; } >longer
    cause_is wrong-pattern-count longer
    { cat a.mod && echo more; } >appended
    cause_is appended appended
}

@test "a transfer in text mode is known in both directions" {
    poke a.mod 3500 "$(printf '\\r\\n\\1\\n\\r\\1%.0s' {1..20})"
    LC_ALL=C sed -z 's/\n/\r\n/g' a.mod >dos
    cause_is text-mode-transfer dos
    LC_ALL=C sed -z 's/\r\n/\n/g' a.mod >unix
    cause_is text-mode-transfer unix
}

@test "provenance is a guess with evidence, alternatives and PRONOM's id" {
    inspect a.mod
    holds '.file.provenance | .guess == "ProTracker" and .pronom == "fmt/716" and .evidence != [] and .alternatives != []'
    inspect "$modules/multitracker.mtm"
    holds '.file.provenance | .guess == "MultiTracker" and .pronom == "fmt/719"'
    inspect "$modules/startrekker.mod"
    holds '.file.provenance | .guess == "Startrekker" and .pronom == null'
}

@test "a file that is no module gives status 1" {
    run -1 modscope inspect --format json "$faults/other-format.it"
    holds '.file.verdict == "unrecognised"'
}
