#!/usr/bin/env bats
# carve: its finds, and the files that it extracts.

load common

# Argument: a number of bytes of text.
filler() {
    yes 'if M.K. MTM JN MGT, then what?' | head -c "$1"
}

@test "finds have their offset, size and verdict, and findings count from their start" {
    { filler 1001 && cat "$modules/multitracker.mtm" && filler 500; } >dump
    second=$(stat -c %s dump)
    { cat "$faults/loop-out-of-bounds.protracker.mod" && filler 77; } >>dump
    alone=$(modscope validate --format json "$faults/loop-out-of-bounds.protracker.mod" | jq -c '.files[0].findings')
    run -1 modscope carve --format json dump
    holds "[.files[] | [.offset, .format, .verdict]] == [[1001, \"mtm\", \"valid\"], [$second, \"mod\", \"invalid\"]]"
    holds ".files[0].size == $second - 1501 and .files[1].findings == $alone"
    run -1 modscope carve -o finds.xml dump
    valid_xml report finds.xml
}

@test "a pipe is carved like a file" {
    run -0 modscope carve --format json - < <(filler 6000001 && cat "$modules/soundtracker.mod")
    holds '[.files[] | [.offset, .variant]] == [[6000001, "ST15"]]'
}

@test "finding nothing passes, and a missing input does not" {
    filler 100000 >dump
    run -0 modscope carve --format json dump
    holds '.files == []'
    run -2 modscope carve missing
}

@test "a module cut by the input's end keeps its declared size" {
    { filler 99 && head -c -100 "$modules/protracker.mod"; } >dump
    run -1 modscope carve --format json dump
    holds ".files[0] | .size == $(stat -c %s "$modules/protracker.mod") and .findings[0].rule == \"truncated\""
}

@test "a module cut within its patterns does not hide the next" {
    { head -c 2200 "$modules/protracker.mod" && cat "$modules/composer.669"; } >dump
    run modscope carve --format json dump
    holds '[.files[] | [.offset, .format]] == [[0, "mod"], [2200, "669"]]'
}

@test "members are carved, and a stored one is reported once" {
    { filler 333 && cat "$modules/protracker.mod"; } >game.exe
    zip -q packed.zip game.exe && tar cf stored.tar game.exe
    run -0 modscope carve --format json packed.zip stored.tar
    holds '[.files[] | [.member, .offset]] == [["game.exe", 333], [null, 845]]'
}

@test "--extract writes the exact bytes, inside the folder, under a safe name" {
    cp "$modules/megatracker.mgt" song
    tar czPf x.tgz --transform 's|song|../../-a b|' song
    run -0 modscope carve --extract out/deep x.tgz
    found=(out/deep/*)
    [[ ${#found[@]} == 1 && ${found[0]} == out/deep/_a_b-0-*.mgt ]]
    cmp song "${found[0]}"
}

@test "--extract overwrites nothing and follows no link" {
    run -0 modscope carve --extract out "$modules/protracker.mod"
    found=(out/*)
    run -0 modscope carve --extract out "$modules/protracker.mod"
    echo mine >"${found[0]}"
    run -2 modscope carve --extract out "$modules/protracker.mod"
    [[ $(<"${found[0]}") == mine ]]
    ln -sf ../elsewhere "${found[0]}"
    run -2 modscope carve --extract out "$modules/protracker.mod"
    [[ ! -e elsewhere ]]
}

@test "each copy in an archive is one find, stored or not" {
    for name in a b c; do cp "$modules/protracker.mod" "$name.mod"; done
    zip -q x.zip a.mod && zip -q -0 x.zip b.mod && zip -q x.zip c.mod
    run -0 modscope carve --format json x.zip
    holds '[.files[].member] == [null, "a.mod", "c.mod"]'
}

@test "a find does not hide that its archive is damaged" {
    cp "$modules"/{protracker.mod,composer.669} .
    zip -q -0 x.zip protracker.mod && zip -q x.zip composer.669
    head -c -300 x.zip >cut.zip
    run -2 --separate-stderr modscope carve --format json cut.zip
    holds '.summary.valid == 1 and any(.files[].findings[]; .rule == "container-damaged")'
    { printf '\x1F\x8B\x08 no gzip' && cat protracker.mod; } >dump
    run -0 modscope carve dump
}

@test "every variant that validate calls valid is found at offset 0" {
    for module in "$modules"/*.{mod,wow,669,mtm,mgt}; do
        modscope mutate -o "variants/${module##*/}" "$module"
    done
    modscope validate --format json variants | jq -r '.files[] | select(.verdict == "valid").path' >valid
    modscope carve --format json --files-from valid | jq -r '.files[] | select(.offset == 0).path' >found
    (($(wc -l <valid) > 1000))
    diff valid found
}

@test "one odd field hides no module inside a dump" {
    for change in 'composer.669 369 \0' 'composer.669 241 \0' 'multitracker.mtm 3 \x11' 'soundtracker.mod 44 \x10'; do
        read -r name offset byte <<<"$change"
        cp "$modules/$name" odd && poke odd "$offset" "$byte"
        run -0 modscope carve --format json - < <(filler 777 && cat odd && filler 99)
        holds '[.files[].offset] == [777]'
    done
}

@test "a pipe that only starts like a container loses no module" {
    { printf '\x1f\x8b\x08 and so on' && cat "$modules/protracker.mod"; } >dump
    run -0 bash -c 'cat dump | modscope carve --format json -'
    holds '[.files[].offset] == [13]'
}
