#!/usr/bin/env bats
# validate: inputs, reports and exit status.

load common

clean=$modules/protracker.mod
loud=$faults/volume-out-of-range.protracker.mod
padded=$faults/trailing-data.protracker.mod

# Arguments: the exit status to expect, then those of validate. Leaves the report in $output.
json() {
    run "-$1" --separate-stderr modscope validate --format json "${@:2}"
}

@test "exit status 0 is valid, 1 invalid, 2 unreadable, and the worst wins" {
    json 0 "$modules"
    holds '.summary.valid == .summary.files and .summary.files > 15'
    json 1 "$clean" "$loud"
    json 2 "$loud" missing.mod "$clean"
    holds '[.files[].verdict] == ["invalid", "unreadable", "valid"]'
    [[ $stderr == *missing.mod* ]]
}

@test "a file that is no module fails the run only if it is named" {
    mkdir folder
    echo 'if only' | tee folder/notes >folder/song.mod
    json 1 folder/notes
    json 0 folder
    holds '.summary.unrecognised == 2 and [.files[].findings[]?.rule] == ["misleading-name"]'
}

@test "the default report is XML that follows the schema" {
    run -2 --separate-stderr modscope validate --hash --ignore hidden-patterns "$modules" "$faults"
    echo "$output" >report.xml
    valid_xml report report.xml
    modscope validate "$loud" >report.xml || true
    finding='/report/file[@format="mod"][@variant="M.K."][@channels=4][@verdict="invalid"]
        /finding[@rule="volume-out-of-range"][@severity="error"][@offset=75][@length=1][@sample=2]'
    [[ $(xmllint --xpath "count($finding)" report.xml) == 1 ]]
}

@test "the report on the real collection follows the schema" {
    need_shared
    run modscope validate -o report.xml "$MODSCOPE_SHARED/modules"
    ((status == 1 || status == 2))
    valid_xml report report.xml
    (($(xmllint --xpath 'string(//summary/@valid)' report.xml) > 300))
}

@test "JSON has the names that XML has" {
    json 1 "$loud"
    holds '.schema == 1 and (.files[0] | .format == "mod" and .channels == 4 and .size == 4052)'
    holds '.files[0].findings | map([.rule, .offset, .length, .sample, .found, .expected])
        == [["volume-out-of-range", 75, 1, 2, 65, 64]]'
}

@test "text gives the place, the cause and the totals" {
    run -1 modscope validate --format text "$loud" "$clean"
    [[ $output == *'volume-out-of-range at byte 75'*'Sample 2 has volume 65'* ]]
    [[ $output == *'2 files: 1 valid, 1 invalid, 0 unrecognised, 0 unreadable'* ]]
    [[ $output != *$'\e'* ]]
}

@test "-o picks the form by extension, unless --format is given" {
    for name in r.xml r.JSON r.txt r.html r.json.gz; do
        run -0 modscope validate -o "$name" "$clean"
        [[ -z $output ]]
    done
    valid_xml report r.xml
    jq -e .schema r.JSON
    gzip -dc r.json.gz | cmp - r.JSON
    grep -q '^1 file: 1 valid' r.txt
    grep -qi '^<!doctype html' r.html
    modscope validate --format json -o forced.xml "$clean"
    cmp forced.xml r.JSON
}

@test "hostile names and titles break no report and drive no terminal" {
    mkdir folder
    for name in '<&">]]>' $'line\nend' $'\e[2J' $'caf\xe9' 'back\slash' '-o'; do
        cp "$clean" "folder/$name"
        poke "folder/$name" 0 '\x1b[2J<&"\\\x9b\xe5\0'
    done
    modscope validate -o report.xml folder
    valid_xml report report.xml
    json 0 folder
    holds '.summary.valid == 6 and all(.files[]; .title == "␛[2J<&\"\\¢σ")'
    holds '[.files[]."path-bytes" // empty] == ["folder/%1B%5B2J", "folder/caf%E9", "folder/line%0Aend"]'
    run -0 modscope validate --format text folder
    [[ $output != *$'\e'* && $output == *'line\nend'* ]]
    iconv -f UTF-8 -t UTF-8 <<<"$output"
}

@test "--ignore changes the verdict, and the report records it" {
    json 0 --ignore volume-out-of-range,trailing-data "$loud"
    holds '.files[0].verdict == "valid" and (.files[0].findings | length) == 0'
    holds '([.ignored[].rule] | sort) == ["trailing-data", "volume-out-of-range"]'
}

@test "--fail-on warning changes the exit status, not the verdict" {
    json 0 "$padded"
    json 1 --fail-on warning "$padded"
    holds '.files[0].verdict == "valid"'
    json 0 --fail-on warning --ignore trailing-data "$padded" "$clean"
}

@test "--as reads a file that has no signature" {
    cp "$modules/instrument.mgs" sound
    json 1 sound
    json 0 --as mgs sound
    holds '.files[0].format == "mgs"'
    json 1 --as mtm "$clean"
    holds '.files[0].format == "mtm" and any(.files[0].findings[]; .rule == "signature-mismatch")'
}

@test "--hash gives the SHA-256 of every file, module or not" {
    seq 100000 199999 >numbers
    json 1 --hash "$clean" numbers
    [[ $(jq -r '.files[].sha256' <<<"$output") == "$(sha256sum "$clean" numbers | cut -c-64)" ]]
}

@test "standard input may be a pipe, with the same result as the file" {
    for file in "$modules/soundtracker.mod" "$modules/modsgrave.wow" "$padded"; do
        json 0 "$file"
        expected=$(jq -c '.files[0] | .path = "-"' <<<"$output")
        json 0 - < <(cat "$file")
        holds ".files == [$expected]"
    done
}

@test "--files-from takes lists as programs and people write them" {
    cp "$clean" 'a b.mod'
    cp "$clean" å.mod
    printf 'a b.mod\nå.mod' >plain
    printf 'a b.mod\0å.mod\0' >nul
    printf '\xef\xbb\xbf"a b.mod"\r\n\r\nå.mod \r\n' >windows
    iconv -f UTF-8 -t UTF-16 plain >wide
    iconv -f UTF-8 -t CP1252 plain >legacy
    for list in plain nul windows wide legacy -; do
        json 0 --files-from "$list" <plain
        holds '[.files[].path] == ["a b.mod", "å.mod"]'
    done
    json 2 --files-from missing
    [[ $stderr == *missing* ]]
}

@test "a symlink cycle, a dangling link and a FIFO are reported, and the run goes on" {
    mkdir folder
    ln -s . folder/cycle
    ln -s nowhere folder/dangling
    mkfifo folder/fifo
    cp "$clean" folder/song
    json 2 folder
    holds '[.files[].verdict] == ["unreadable", "unreadable", "unreadable", "valid"]'
    [[ $stderr == *'symlink cycle'* ]]
}

@test "a failed write is exit status 2" {
    run -2 modscope validate -o /dev/full "$clean"
    [[ $output == *'cannot write'* ]]
    run -2 bash -c 'modscope validate "$@" >/dev/full' - "$loud"
    run -2 modscope validate -o missing/report.xml "$clean"
    [[ $output == *missing/report.xml* ]]
}

@test "-o overwrites neither an input nor any other module" {
    cp "$clean" song.mod
    ln -s song.mod link
    echo song.mod >list
    run -2 modscope validate -o song.mod song.mod
    run -2 modscope validate -o link .
    run -2 modscope validate -o song.mod "$loud"
    run -2 modscope validate -o list --files-from list
    [[ $output == *'will not be overwritten'* && $(<list) == song.mod ]]
    cmp "$clean" song.mod
}

@test "a report inside the searched folder does not list itself" {
    mkdir folder
    cp "$clean" folder/song
    modscope validate -o folder/report.json folder
    cp folder/report.json first
    modscope validate -o folder/report.json folder
    cmp first folder/report.json
    modscope validate --format json folder >folder/report.json
    cmp first folder/report.json
    jq -e '[.files[].path] == ["folder/song"]' first
}

@test "the output is the same at any --jobs" {
    for format in xml json text html; do
        run -2 modscope validate --format $format --jobs 1 -o one "$faults" "$modules"
        complaints=$output
        for jobs in 2 16; do
            run -2 modscope validate --format $format --jobs $jobs -o many "$faults" "$modules"
            [[ $output == "$complaints" ]]
            cmp one many
        done
    done
}

@test "system files yield no module" {
    head -c 100000 /dev/zero >zeros
    for _ in {1..200}; do echo 'if (ready) { play(); }'; done >source
    seq 10000 >numbers
    echo 'PARAMETERS are no cruncher' >words
    printf '%s\n' zeros source numbers words >list
    for folder in /usr/include /usr/bin /usr/share/doc; do
        find $folder -type f -readable -size -1000k 2>/dev/null | sort | head -n 1500 >>list
    done
    run modscope validate --format json -o report --files-from list
    jq -e '.summary | .valid + .invalid == 0 and .unrecognised > 500' report
    jq -e '[.files[] | select(.verdict == "unreadable" and (.path | test("[.](gz|xz|bz2|zip)$") | not))] == []' report
}

@test "a terminal gets text, and a progress line that is wiped at the end" {
    # The line appears once a run has lasted a moment, so the second file comes late.
    printf '%s\n' "$clean"{,,,,,,,,,} >list
    command="modscope validate --jobs 1 -o report.xml $(printf '%q' "$clean") -"
    slow="{ sleep 2; cat $(printf '%q' "$clean"); }"
    run -0 script -qec "$slow | $command" /dev/null </dev/null
    [[ $output == *'modscope: 2 files done'*$'\r\e[K' ]]
    run -0 script -qec 'modscope validate --files-from list' /dev/null </dev/null
    [[ $output == *'10 files: '* && $output != *'<report'* ]]
}

@test "wrong usage is exit status 2, with the cause on standard error" {
    for option in --bogus '--format pdf' '--fail-on note' '--ignore nonsense' '--as xm' '--jobs many'; do
        read -ra words <<<"$option"
        run -2 --separate-stderr modscope validate "${words[@]}" "$clean"
        [[ -z $output && $stderr == *"${words[-1]}"* ]]
    done
    run -2 modscope validate
    run -2 modscope validate "$clean" -o
    run -2 modscope validate --files-from - - </dev/null
}
