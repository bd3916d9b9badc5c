#!/usr/bin/env bats
# Hostile input stays within the limits.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    use_plain_build
    cp "$modules/protracker.mod" a.mod
}

capped() (
    ulimit -v 1048576
    modscope "$1" --format json --jobs 1 "${@:2}"
)

# Arguments: the option that the refusal must name, and what to validate.
is_refused() {
    run -2 --separate-stderr capped validate "${@:2}"
    holds "any(.files[]; .verdict == \"unreadable\" and .findings[0].rule == \"limit-exceeded\"
        and (.findings[0].message | contains(\"$1\")))"
}

@test "a module above 256 MiB is refused, alone or packed" {
    truncate -s 257M a.mod
    is_refused --max-size a.mod
    zstd -q a.mod
    is_refused --max-size a.mod.zst
}

@test "a module just within the limit is read" {
    truncate -s 256M a.mod
    run -0 capped validate a.mod
    holds '.files[0].findings[0].rule == "trailing-data"'
}

@test "a large file that is no module is simply unrecognised" {
    truncate -s 2G large
    run -1 capped validate large
    holds '.files[0] | .verdict == "unrecognised" and .size == 2147483648'
}

@test "the member after an oversized one is still read" {
    head -c 257M /dev/zero | zip -q -1 x.zip -
    zip -q x.zip a.mod
    is_refused --max-size x.zip
    holds '.files[1].verdict == "valid"'
}

@test "an archive above 256 MiB on disk is read" {
    truncate -s 130M one two
    zip -q -0 x.zip one two a.mod
    run -0 capped validate x.zip
    holds '[.files[].verdict] == ["unrecognised", "unrecognised", "valid"]'
}

@test "a compressed tar may unpack to 1 GiB per MiB and no more" {
    truncate -s 200M part{1..6}
    tar cf - part{1..4} a.mod | zstd -q >within
    run -0 capped validate within
    holds '.summary.valid == 1'
    tar cf - part{1..6} a.mod | zstd -q >bomb
    is_refused --max-ratio bomb
}

@test "containers nest four deep, and a compressed tar is one" {
    tar czf 1 a.mod
    for depth in 2 3 4 5; do
        zip -q - $((depth - 1)) >"$depth"
    done
    run -0 capped validate 4
    holds '.files[0].member == "3/2/1/a.mod"'
    is_refused --max-depth 5
    run -0 capped validate --max-depth 5 5
}

@test "what is held for one input adds up over nested containers" {
    truncate -s 3M a.mod
    zip -q -0 inner.zip a.mod && zip -q outer.zip inner.zip
    is_refused --max-held --max-held $((5 << 20)) outer.zip
    run -0 capped validate --max-held $((8 << 20)) outer.zip
}

@test "carve works through an input larger than its address space" {
    run -0 capped carve - < <(head -c 1100M /dev/zero && cat a.mod)
    holds '[.files[].offset] == [1100 * 1048576]'
}

# Arguments: what to validate. It must give verdicts, and need less than 64 MiB.
stays_small() {
    use() (
        ulimit -v 1048576
        command time -o peak -f %M modscope validate --format json --jobs 1 "$@"
    )
    run -1 use "$@"
    (($(tail -n 1 peak) < 65536))
}

@test "counts and sizes that a header merely claims cost no memory" {
    mkdir variants
    for name in protracker.mod composer.669 multitracker.mtm megatracker.mgt; do
        modscope mutate -o "variants/$name" "$modules/$name"
    done
    stays_small variants
    holds '.summary.files > 1000 and .summary.unreadable == 0'
}

@test "many MGT pointers to one long track unpack it once" {
    # The track table is put at 4096 and has 65535 pointers to 0x41000, a track of 65535 empty rows.
    cp "$modules/megatracker.mgt" many.mgt
    poke many.mgt 16 '\xFF\xFF'
    poke many.mgt 42 '\x00\x00\x10\x00'
    truncate -s 4096 many.mgt
    printf '\x00\x04\x10\x00%.0s' {1..65535} >>many.mgt
    poke many.mgt $((0x41000)) '\xFF\xFF'
    truncate -s +65535 many.mgt
    stays_small many.mgt
    holds 'any(.summary.rules[]; .id == "mgt-shared-data" and .findings == 65534)'
}

@test "--max-held bounds a replay, and the refusal names it" {
    cp "$faults/flow-stopped-early.protracker.mod" loops.mod
    run -2 modscope trace --summary --max-held 1M loops.mod
    [[ $output == *"limit of 1048576 bytes"*--max-held* ]]
    run -0 modscope trace --summary loops.mod
}
