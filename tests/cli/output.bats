#!/usr/bin/env bats
# What a run may write over, and what it leaves behind.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp "$modules/protracker.mod" song.mod
}

@test "-o replaces no binary file, whatever it is and whichever command writes" {
    modscope trace -o song.trace song.mod
    zip -q -P secret locked.zip song.mod
    tar czf texts.tgz song.trace
    cp "$faults/other-format.it" "$faults/container-damaged.gz" .
    { seq 100000 && printf '\0\1'; } >text-then-binary
    gzip <"$(command -v sh)" >program.gz
    for victim in locked.zip texts.tgz other-format.it container-damaged.gz text-then-binary program.gz; do
        cp "$victim" before
        for command in validate inspect carve trace 'trace --summary' 'compare --players reference,reference'; do
            # shellcheck disable=SC2086 # a command may have options
            run -2 modscope $command -o "$victim" song.mod
            [[ $output == *"will not be overwritten"* ]]
        done
        run -2 modscope diff -o "$victim" song.trace song.trace
        run -2 modscope rules -o "$victim"
        cmp before "$victim"
    done
}

@test "-o replaces text, an empty file, its own gzip and a device" {
    printf 'caf\xE9\r\n\e[1m' >latin1
    iconv -t UTF-16 <<<notes >wide
    : >empty
    modscope validate -o report.xml.gz song.mod
    for old in latin1 wide empty report.xml.gz /dev/null; do
        modscope validate -o "$old" song.mod
    done
    valid_xml report wide
}

@test "-o replaces no part of the baseline that is checked" {
    modscope baseline record golden song.mod
    for own in golden/baseline.tsv golden/traces/*; do
        run -2 modscope baseline check golden -o "$own" song.mod
    done
    modscope baseline check golden -o golden/report.xml song.mod
}

@test "a replaced report keeps its mode" {
    umask 077
    echo old >report.xml && chmod 664 report.xml
    modscope validate -o report.xml song.mod
    [[ $(stat -c %a report.xml) == 664 ]]
}

@test "an interrupted run leaves the old report and nothing else" {
    mkdir out && echo old >out/report.xml
    for signal in INT TERM KILL; do
        run timeout -s "$signal" 0.5 modscope validate -o out/report.xml - < <(sleep 1)
        [[ $(ls -A out) == report.xml && $(<out/report.xml) == old ]]
    done
}

@test "complaints stay out of the report when standard error is closed" {
    run -2 bash -c 'modscope validate -o report.xml missing 2>&-'
    valid_xml report report.xml
    run -2 bash -c 'modscope validate song.mod >&-'
}

@test "a name in TSV opens no quote and no formula" {
    mkdir odd && cd odd
    for name in '"open.mod' '=cmd|calc.mod' '@x.mod' '+x.mod'; do
        cp ../song.mod "$name"
    done
    run -0 modscope trace --summary -- *
    [[ $(cut -f1 <<<"$output" | LC_ALL=C sort | xargs -d '\n') == '\x22open.mod \x2Bx.mod \x3Dcmd|calc.mod \x40x.mod path' ]]
    modscope baseline record ../golden -- *
    run -1 grep -P '(^|\t)["=@+]' ../golden/baseline.tsv
    modscope baseline check ../golden -- *
}

# shellcheck disable=SC1112 # the quote is part of a name
@test "a list in Windows-1252 is understood, and an empty one does not pass" {
    cp song.mod 'it’s – €.mod'
    iconv -f UTF-8 -t CP1252 <<<'it’s – €.mod' >list
    run -0 modscope validate --format json --files-from list
    holds '.summary.valid == 1'
    printf '\r\n \n' >list
    run -2 modscope validate --files-from list
    [[ $output == *"names no file"* ]]
}

@test "rules come as XML, JSON and a page, and as text in a pipe" {
    modscope rules -o rules.xml
    valid_xml rules rules.xml
    run -0 modscope rules --format json loop-length-zero
    holds '.rules | length == 1 and .[0].severity == "note" and (.[0].remedy | length > 0)'
    [[ $(modscope rules truncated | head -n 1) == 'truncated  error  (all)' ]]
    modscope rules -o rules.html
    run -0 render rules.html
    [[ $output == *"<td>tag-damaged</td>"* ]]
}

@test "-o takes unsigned sound for what it is, though it has no low bytes" {
    for ((i = 0; i < 100; i++)); do printf '\x80\xa0\xc0\xd0\xc0\xa0\x80\x60\x40\x30\x40\x60'; done >sound.raw
    run -2 modscope validate -o sound.raw "$modules/protracker.mod"
    [[ $output == *binary* ]]
}
