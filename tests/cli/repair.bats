#!/usr/bin/env bats
# modscope repair: its log, its files, and its donors.

load common

# A tune whose last sample is noise, so that a part of it tells the whole.
setup() {
    cd "$BATS_TEST_TMPDIR" || return
    mkdir archive
    { head -c 3452 "$modules/protracker.mod" && seq 5000 | gzip | tail -c 600; } >archive/whole.mod
    head -c 3800 archive/whole.mod >cut.mod
}

@test "each fault of the corpus is mended or has a reason, and the players load the results" {
    run -2 --separate-stderr modscope repair -o out --format json "$faults"
    holds 'all(.files[] | select(.verdict == "invalid"); (.output != null and .["verdict-after"] == "valid") or .reason != null)'
    holds '.summary.unmended <= 4'
    modscope validate out >/dev/null
    for file in out/*.{mod,669,mtm}; do
        modscope trace --player libxmp --max-ticks 1 "$file" >/dev/null
        modscope trace --player libopenmpt --max-ticks 1 "$file" >/dev/null
    done
    run -0 modscope repair -o again --format json out
    holds '.summary.repaired == 0'
}

@test "each invalid outside module is mended" {
    need_shared
    run --separate-stderr modscope repair -o out --format json "$MODSCOPE_SHARED/modules"
    holds '.summary.unmended == 0 and .summary.repaired > 0'
    for file in out/*/*; do
        modscope trace --player libxmp --max-ticks 1 "$file" >/dev/null
        modscope trace --player libopenmpt --max-ticks 1 "$file" >/dev/null
    done
}

@test "the log has every byte, both hashes, and each form" {
    run -0 modscope repair -o out --format json cut.mod
    holds '.files[0].changes | map([.rule, .offset, .length, .invented]) == [["truncated", 3800, 0, 252]]'
    holds ".files[0][\"output-sha256\"] == \"$(sha256sum <out/cut.mod | cut -c1-64)\" and .files[0].replay == \"same\""
    modscope repair --dry-run cut.mod "$faults"/vol* >log.xml
    valid_xml repair log.xml
    modscope repair --dry-run --format html cut.mod >log.html
    render log.html | grep -q '1 of 1 files repaired'
}

@test "nothing is overwritten, a dry run writes nothing, and no name leads out of the folder" {
    cp cut.mod before
    run -2 modscope repair -o . cut.mod
    cmp before cut.mod
    modscope repair --dry-run -o none cut.mod
    [[ ! -e none ]]
    tar cPf evil.tar --transform 's|^|../../|' cut.mod
    modscope repair -o out evil.tar
    [[ -f out/evil.tar/__/__/cut.mod ]]
}

@test "warnings are mended only as --fix names them" {
    cat "$modules/protracker.mod" cut.mod >long.mod
    modscope repair -o plain long.mod
    [[ ! -e plain/long.mod ]]
    modscope repair -o out --fix trailing-data,order-tail-junk,sample-start-not-silent long.mod "$faults"/{order-tail,sample-start}*
    cmp out/long.mod "$modules/protracker.mod"
    run -0 modscope validate --format json out
    holds '.summary.files >= 3 and all(.files[]; .findings == [])'
    run -2 modscope repair --dry-run --fix effect-undefined long.mod
}

@test "a donor completes a cut sample, and is named" {
    gzip archive/whole.mod
    modscope index archive.db archive cut.mod
    run -0 modscope repair -o out --donors archive.db --format json cut.mod
    holds '.files[0].changes[0] | .invented == 0 and (.donor | endswith("whole.mod.gz"))'
    zcat archive/whole.mod.gz | cmp - out/cut.mod
}

@test "none is used if donors disagree, or if little survives" {
    head -c 3460 archive/whole.mod >short.mod
    modscope index archive.db archive
    run -0 modscope repair --dry-run --donors archive.db --format json short.mod
    holds '.files[0].changes[0].invented == 592'
    cp archive/whole.mod archive/other.mod && poke archive/other.mod 4000 'other'
    modscope index archive.db archive
    run -0 modscope repair --dry-run --donors archive.db --format json cut.mod
    holds '.files[0] | .changes[0].invented == 252 and (.reason | contains("disagree"))'
}

@test "samples of which nothing survives come only from the same song" {
    { head -c 3132 archive/whole.mod && seq 9000 | gzip | tail -c 920; } >noisy.mod
    head -c 3190 noisy.mod >cut.mod
    cp noisy.mod archive/whole.mod
    modscope index archive.db archive
    run -0 modscope repair --dry-run --donors archive.db --format json cut.mod
    holds '.summary.invented == 0'
    poke archive/whole.mod 1200 '\1\254\20\0'
    modscope index archive.db archive
    run -0 modscope repair --dry-run --donors archive.db --format json cut.mod
    holds '.summary.invented == 856'
}

@test "the silence of an earlier repair is no donor, hinders none, and is not the best copy" {
    poke archive/whole.mod 102 '\5\50'
    seq 9000 | gzip | tail -c 2040 >>archive/whole.mod
    head -c 3800 archive/whole.mod >cut.mod
    head -c -10 archive/whole.mod >nearly.mod
    modscope repair -o mended cut.mod
    modscope index archive.db mended
    run -0 modscope repair --dry-run --donors archive.db --format json cut.mod
    holds '.summary.invented == 2292'
    modscope index archive.db archive
    modscope repair -o out --donors archive.db cut.mod
    cmp out/cut.mod archive/whole.mod
    run -1 modscope duplicates --format json mended nearly.mod
    holds '.groups[0].files[0].path == "nearly.mod"'
}

@test "a transfer in text mode is undone in a padded file, and refused in a cut one" {
    poke archive/whole.mod 3500 'a\nb\nc\nd\ne\n'
    poke archive/whole.mod 2 '\n'
    sed -z 's/\n/\r\n/g' archive/whole.mod >sent.mod
    { cat sent.mod && printf '\32\32'; } >padded.mod
    modscope repair -o out --fix trailing-data padded.mod
    cmp out/padded.mod archive/whole.mod
    head -c -20 sent.mod >cut.mod
    run -1 modscope repair -o out --format json cut.mod
    holds '.files[0].reason | contains("text mode")'
}

@test "a loop's remedy keeps the default profile, and a file that is not written is not counted" {
    cp "$modules/soundtracker.mod" far.mod && poke far.mod 48 '\60\0'
    modscope repair -o out far.mod
    [[ $(modscope trace --summary far.mod out/far.mod | cut -f4 | uniq | wc -l) == 2 ]]
    cp cut.mod archive/far.mod
    run -2 --separate-stderr modscope repair -o out --format json archive/far.mod
    holds '.summary.repaired == 0 and (.files[0] | .["verdict-after"] == "invalid" and (.reason | contains("cannot write")))'
}
