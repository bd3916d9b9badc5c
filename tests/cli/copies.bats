#!/usr/bin/env bats
# modscope index and duplicates.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    mkdir archive
    cp "$modules"/{protracker.mod,composer.669,effects.mod} archive
}

# Arguments: a name for a copy of the tune, and an offset and bytes to change in it.
variant() {
    cp archive/protracker.mod "$1" && poke "$@"
}

kinds() {
    run --separate-stderr modscope duplicates --format json "$@"
    jq -r '[.groups[].kind] | join(" ")' <<<"$output"
}

@test "names, tags, numbering, hidden data and a cut do not hide a song" {
    variant titled 0 'another'
    variant tagged 1080 'N.T.'
    head -c 3500 archive/protracker.mod >"cut"
    { cat archive/protracker.mod && echo more; } >longer
    { head -c 1084 tagged && tail -c +2109 tagged | head -c 1024 && tail -c +1085 tagged | head -c 1024 && tail -c +3133 tagged; } >swapped
    poke swapped 952 '\1\0\1\0'
    run -1 modscope duplicates --format json archive titled tagged cut longer swapped
    holds '.groups | length == 1 and .[0].kind == "same-song" and (.[0].files | length == 6 and (map(select(.best)) | length == 1))'
    holds '.groups[0].files[-1] | .path == "cut" and (.difference | contains("cut by 552 bytes"))'
}

@test "another sound or cell makes a version, also in a cut copy" {
    variant sound 3400 'xyz'
    variant cell 1200 '\1\254\20\0'
    head -c 3440 sound >"cut"
    for file in sound cell cut; do
        [[ $(kinds archive "$file") == version ]]
    done
}

@test "a song with so many versions that its keys are common makes one group" {
    mkdir takes
    for take in {10..49}; do
        variant "takes/$take" 1200 "\\1\\254\\32\\x$take"
    done
    run -1 modscope duplicates --format json takes
    holds '[.groups[].kind] == ["version"] and (.groups[0].files | length == 40)'
}

@test "the sieve of one store loses no group that the plain search of two finds" {
    touch empty.db
    run -2 --separate-stderr modscope duplicates --format json "$modules" "$faults"
    holds '[.groups[] | select(.kind == "version")] | length > 2'
    [[ $(modscope duplicates --format json --index empty.db "$modules" "$faults") == "$output" ]]
}

@test "shared samples, silence and empty patterns link no songs" {
    for name in a b; do
        { head -c 1084 archive/protracker.mod && head -c 2968 /dev/zero; } >"$name" && poke "$name" 0 "$name"
    done
    [[ $(kinds --samples a b) == '' ]]
    modscope duplicates archive
    [[ $(kinds --samples archive) == sample* ]]
}

@test "an upload is looked up in an index, and is no copy of itself" {
    zip -qj archive/more.zip archive/composer.669
    modscope index archive.db archive
    cp archive/protracker.mod upload
    run -1 modscope duplicates --format json --index archive.db upload
    holds '.groups | length == 1 and .[0].kind == "identical" and .[0].files[1].path == "upload"'
    modscope duplicates --index archive.db archive/protracker.mod
    run -1 modscope duplicates --index archive.db -o groups.xml
    valid_xml duplicates groups.xml
    run -1 modscope duplicates --index archive.db -o groups.html
    render groups.html | grep -q 'more.zip'
}

@test "a second run reads what has changed, and drops what has gone from the folders given" {
    cp archive/protracker.mod apart.mod
    modscope index archive/index.db archive apart.mod
    rm archive/effects.mod && poke archive/composer.669 2 'new'
    run -0 modscope index archive/index.db archive
    [[ $output == 'Read 1 file with 1 module; 1 unchanged, 1 gone' ]]
    [[ $(sqlite3 archive/index.db 'SELECT count(*), (SELECT count(DISTINCT file) FROM samples), (SELECT count(*) FROM songs) FROM files') == '3|3|2' ]]
}

@test "an unchanged file that is unreadable is named by every run" {
    gzip <archive/protracker.mod | head -c 200 >archive/cut.gz
    run -2 modscope index index.db archive
    run -2 modscope index index.db archive
    [[ $output == *'cut.gz'*'still unreadable'*'Read 0 files'* ]]
}

@test "a newer or foreign database is refused, untouched" {
    modscope index newer.db archive
    sqlite3 newer.db 'PRAGMA user_version = 2'
    sqlite3 foreign.db 'CREATE TABLE files (x)'
    for file in newer.db foreign.db archive/protracker.mod; do
        cp "$file" before
        run -2 modscope index "$file" archive
        run -2 modscope duplicates --index "$file"
        cmp before "$file"
    done
}

@test "a kill leaves an index that the next run completes" {
    for i in $(seq 300); do ln archive/protracker.mod "archive/$i"; done
    for delay in 0.002 0.01 0.03; do
        rm -f killed.db* && touch killed.db
        timeout -s KILL "$delay" modscope index killed.db archive || true
        modscope duplicates --index killed.db >/dev/null || (($? == 1))
        modscope index killed.db archive
        [[ $(sqlite3 killed.db 'SELECT count(*) FROM files; PRAGMA integrity_check') == $'303\nok' ]]
    done
}

@test "what a run has committed before a kill has its keys" {
    variant upload 1200 '\1\254\20\0'
    # Its first input is late enough for a commit, and its list never ends.
    { sleep 3 && cat archive/protracker.mod; } |
        modscope index --jobs 1 --files-from <(yes killed.db) killed.db - 3>&- &
    local indexer=$! count=0
    until [[ $(sqlite3 -readonly killed.db 'SELECT count(*) FROM songs' 2>&1) == 1 ]]; do
        ((++count < 600)) || break
        sleep 0.1
    done
    kill -KILL "$indexer"
    [[ $(kinds --index killed.db upload) == version ]]
}

@test "an index that a kill has left without tables is an empty one" {
    modscope index bare.db archive
    sqlite3 bare.db "SELECT 'DROP TABLE ' || name || ';' FROM sqlite_master WHERE type = 'table'" >drop.sql
    sqlite3 bare.db <drop.sql
    modscope duplicates --index bare.db archive
}

@test "the groups do not depend on --jobs" {
    cmp <(modscope duplicates --samples --jobs 1 "$modules") <(modscope duplicates --samples --jobs 4 "$modules")
}

@test "a list that cannot be read leaves the old report" {
    echo old >report.xml
    run -2 modscope duplicates --files-from missing -o report.xml
    [[ $(<report.xml) == old ]]
}
