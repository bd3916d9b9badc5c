#!/usr/bin/env bats
# Archives and packed files, whole and damaged.
# shellcheck disable=SC2154,SC2016 # common.bash and bats set these; jq has its own variables

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp "$faults/loop-out-of-bounds.protracker.mod" a.mod
    cp "$modules/multitracker.mtm" b.mtm
}

# Arguments: the exit status, and paths.
validate() {
    run "-$1" --separate-stderr modscope validate --format json "${@:2}"
}

# Argument: each entry as member:verdict, where the container's own is named "-".
entries_are() {
    holds "[.files[] | (.member // \"-\") + \":\" + .verdict] | join(\" \") == \"$1\""
}

first_is_as_alone() {
    local alone
    alone=$(modscope validate --format json a.mod | jq -c '.files[0] | del(.path)')
    holds ".files[0] | del(.path, .member) == $alone"
}

# Arguments: a number, and the shift of each byte to write.
number() {
    local shift
    for shift in "${@:2}"; do
        printf '%b' "\\x$(printf %02x $(($1 >> shift & 255)))"
    done
}

# Arguments: a file, and an expression that folds `byte` into `sum`. A shell of its own is spared
# bats's tracing.
fold_bytes() {
    bash -c 'sum=0 i=0; for byte in $(od -An -v -tu1 "$1"); do ((sum = $2, i++)); done; echo $sum' - "$@"
}

crc32_bytes() {
    gzip -c "$1" | tail -c 8 | head -c 4
}

store_in_lha() {
    local size step='(t = t >> 1 ^ (t & 1) * 0xA001)'
    size=$(stat -c %s "$1")
    {
        printf -- -lh0-
        number "$size" 0 8 16 24 0 8 16 24
        printf '\0\0\41\0\40\0'
        number "${#1}" 0
        printf %s "$1"
        number "$(fold_bytes "$1" "(t = sum ^ byte, $step, $step, $step, $step, $step, $step, $step, $step)")" 0 8
    } >header
    number "$(stat -c %s header)" 0
    number "$(fold_bytes header 'sum + byte')" 0
    cat header "$1"
    printf '\0'
}

store_in_rar() {
    {
        printf '\x74\0\x80'
        number $((32 + ${#1})) 0 8
        number "$(stat -c %s "$1")" 0 8 16 24 0 8 16 24
        printf '\0'
        crc32_bytes "$1"
        printf '\0\0\41\0\24\60'
        number "${#1}" 0 8
        printf '\40\0\0\0%s' "$1"
    } >header
    printf 'Rar!\x1A\7\0\xCF\x90\x73\0\0\x0D\0\0\0\0\0\0\0'
    crc32_bytes header | head -c 2
    cat header "$1"
    printf '\xC4\x3D\x7B\0\x40\7\0'
}

# The file's size must be a multiple of four.
store_in_xpk() {
    local size
    size=$(stat -c %s "$1")
    { printf XPKF && number $((size + 44)) 24 16 8 0 && printf NONE; } >header
    { number "$size" 24 16 8 0 && head -c 16 "$1"; } >>header
    { number "$(fold_bytes "$1" 'sum ^ byte << (i % 2 ? 0 : 8)')" 8 0 && number "$size" 8 0 8 0; } >chunk
    cat header
    number "$(fold_bytes header 'sum ^ byte')" 8 0 8 8
    number "$(fold_bytes chunk 'sum ^ byte')" 8 0
    cat chunk "$1"
    printf '\17\17\0\0\0\0\0\0'
}

@test "each archive gives its members, with the findings that they get alone" {
    zip -q x.zip a.mod b.mtm
    7z a x.7z a.mod b.mtm >/dev/null
    genisoimage -quiet -R -o x.iso a.mod b.mtm
    tar cf x.tar a.mod b.mtm
    gzip -k x.tar && xz -k x.tar && bzip2 -k x.tar && zstd -q x.tar
    for archive in x.*; do
        validate 1 "$archive"
        entries_are "a.mod:invalid b.mtm:valid"
        first_is_as_alone
        validate 1 - < <(cat "$archive")
        entries_are "a.mod:invalid b.mtm:valid"
    done
}

@test "compressors, LhA and RAR give the one module" {
    gzip -k a.mod && xz -k a.mod && bzip2 -k a.mod && zstd -q a.mod
    store_in_lha a.mod >a.mod.lha
    store_in_rar a.mod >a.mod.rar
    for packed in a.mod.*; do
        validate 1 "$packed"
        entries_are "a.mod:invalid"
        first_is_as_alone
    done
}

@test "XPK is unpacked and verified" {
    store_in_xpk a.mod >a.mod.xpk
    validate 1 a.mod.xpk
    first_is_as_alone
    poke a.mod.xpk 2000 XX
    validate 2 a.mod.xpk
    holds '.files[0].findings[0].rule == "container-damaged"'
}

@test "nested names are joined, and the findings stay the same" {
    gzip -k a.mod && tar cJf t.txz a.mod.gz && 7z a s.7z t.txz >/dev/null && zip -q z.zip s.7z
    validate 1 z.zip
    entries_are "s.7z/t.txz/a.mod.gz/a.mod:invalid"
    first_is_as_alone
}

@test "an empty container is unrecognised" {
    mkdir folder
    zip -q x.zip folder
    tar cf x.tar -T /dev/null
    xz </dev/null >x.xz
    zstd </dev/null >x.zst
    for archive in x.*; do
        validate 1 "$archive"
        entries_are "-:unrecognised"
    done
}

@test "a cut container never passes" {
    zip -q x.zip b.mtm && 7z a x.7z b.mtm >/dev/null && store_in_lha b.mtm >x.lha
    gzip <b.mtm >x.gz && xz <b.mtm >x.xz && bzip2 <b.mtm >x.bz2 && zstd <b.mtm >x.zst
    tar czf x.tgz b.mtm
    for archive in x.*; do
        for missing in 3 200; do
            head -c "-$missing" "$archive" >short
            validate 2 short
            holds 'any(.files[].findings[]; .rule == "container-damaged")'
        done
    done
}

@test "the rest goes on after a damaged, encrypted or unsupported member" {
    zip -q damaged.zip a.mod && poke damaged.zip 63 '\xFF\xFF\xFF\xFF'
    zip -q -P secret encrypted.zip a.mod
    7z a -tzip -mm=Deflate64 deflation-64.zip a.mod >/dev/null
    for cause in damaged encrypted deflation-64; do
        zip -q "$cause.zip" b.mtm
        validate 2 "$cause.zip"
        entries_are "a.mod:unreadable b.mtm:valid"
        holds ".files[0].findings[0].message | contains(\"$cause\")"
    done
}

@test "a container says so when damage hides later members" {
    7z a x.7z a.mod b.mtm >/dev/null
    poke x.7z 40 XXXXXXXX
    validate 2 x.7z
    entries_are "a.mod:unreadable -:unreadable"
}

@test "a link is a member with no content" {
    ln -s b.mtm soft.mod && ln b.mtm hard.mod
    tar cf x.tar b.mtm soft.mod hard.mod
    validate 0 --fail-on warning x.tar
    entries_are "b.mtm:valid soft.mod:unrecognised hard.mod:unrecognised"
    holds '[.files[1:][].findings[].rule] == ["other-format", "other-format"]'
}

@test "odd member names lead back to the member, and nothing is written" {
    tar cPf x.tar --transform 's|a.mod|../up <\&>|' a.mod
    cp b.mtm $'caf\xE9\x01'
    tar rPf x.tar $'caf\xE9\x01'
    validate 1 x.tar
    holds '.files[0].member == "../up <&>" and .files[1]["member-bytes"] == "caf%E9%01"'
    run -1 modscope validate -o report.xml x.tar
    valid_xml report report.xml
    [[ ! -e '../up <&>' ]]
}

@test "a title that looks like a signature is still a module's" {
    for title in 'PK\3\4' '\x1F\x8B\x08' 'PP20' 'XPKF' 'ICE!' 'Rar!\x1A\x07' 'xx-lh5-' 'BZh91AY&SY'; do
        for module in protracker soundtracker; do
            cp "$modules/$module.mod" titled
            poke titled 0 "$title"
            validate 0 titled
            entries_are "-:valid"
        done
    done
}

@test "raw sound that starts like a two-byte signature is no damaged container" {
    { printf '\xFF\x1F' && seq 1000; } >sound
    validate 1 sound
    entries_are "-:unrecognised"
}

@test "a single-file command lists several modules and takes --member" {
    zip -q x.zip a.mod b.mtm
    run -2 modscope inspect x.zip
    [[ $output == *--member*a.mod*b.mtm* ]]
    run -0 modscope inspect --format json --member b.mtm x.zip
    holds '.file.member == "b.mtm" and .file.format == "mtm"'
    run -2 modscope inspect --member c.mod x.zip
    [[ $output == *'no member "c.mod"'* ]]
}

@test "each real packed file yields a module or a reason" {
    need_shared
    validate 2 "$MODSCOPE_SHARED/modules/packed"
    holds '.files | group_by(.path) | length > 10 and all(any(.format == "mod" or
        any(.findings[]; .rule == "container-unsupported" or .rule == "other-format")))'
    holds '[.files[] | select(.path | endswith(".pp")) | .verdict] | unique == ["valid"]'
}

# Arguments: a file, an offset and a length.
zero() {
    dd if=/dev/zero of="$1" bs=1 seek="$2" count="$3" conv=notrunc status=none
}

@test "a zeroed or garbled header costs one member, and the container says so" {
    cp b.mtm c.mtm
    tar cf x.tar a.mod b.mtm c.mtm
    zip -q -0 x.zip a.mod b.mtm c.mtm
    { store_in_lha a.mod | head -c -1 && store_in_lha b.mtm | head -c -1 && store_in_lha c.mtm; } >x.lha
    for archive in x.tar:0 x.zip:30 x.lha:22; do
        name=${archive%:*}
        header=$(($(grep -abo b.mtm "$name" | head -n 1 | cut -d: -f1) - ${archive#*:}))
        cp "$name" zeroed && zero zeroed "$header" 512
        cp "$name" garbled && poke garbled "$header" garbled
        gzip -kf zeroed
        for damaged in zeroed garbled; do
            validate 2 "$damaged"
            entries_are "a.mod:invalid c.mtm:valid -:unreadable"
            holds '.files[2].findings[0].rule == "container-damaged"'
        done
        validate 2 zeroed.gz
    done
}

@test "data behind the end mark is damage, and padding is not" {
    tar cf x.tar b.mtm
    store_in_lha b.mtm >x.lha
    gzip <b.mtm >x.gz && bzip2 <b.mtm >x.bz2
    for archive in x.*; do
        { cat "$archive" && printf '\x1A\x1A\0\0'; } >padded
        validate 0 padded
        { cat "$archive" && printf '\0\0lost bytes, which are no padding'; } >longer
        validate 2 longer
        holds '.files[-1].findings[0].rule == "container-damaged"'
    done
}

@test "a tar that is cut between members does not pass" {
    tar cf x.tar b.mtm a.mod
    head -c $((512 + 6 * 512)) x.tar >short
    validate 2 short
    entries_are "b.mtm:valid -:unreadable"
}

@test "intact data that needs more than the library has is unsupported, not damaged" {
    7z a -m0=Deflate64 x.7z a.mod b.mtm >/dev/null
    zstd --long=31 < <(cat a.mod) >x.zst
    for archive in x.*; do
        validate 2 "$archive"
        holds '[.files[].findings[].rule] | unique == ["container-unsupported"]'
    done
}

@test "a zip's name keeps its bytes under a false UTF-8 flag" {
    zip -q x.zip b.mtm
    LC_ALL=C sed -i 's/b\.mtm/\xE9.mtm/g' x.zip
    poke x.zip 7 '\x08'
    validate 0 x.zip
    holds '.files[0]["member-bytes"] == "%E9.mtm"'
}

@test "a gzip of stored blocks is no module, wherever its bytes fall" {
    for skipped in 0 15; do
        tail -c +$((skipped + 1)) "$modules/soundtracker.mod" >inner
        size=$(stat -c %s inner)
        { printf '\x1F\x8B\x08\0\0\0\0\0\0\3\1' && number "$size" 0 8 && number $((~size)) 0 8; } >x.gz
        { cat inner && gzip <inner | tail -c 8; } >>x.gz
        run --separate-stderr modscope validate --format json x.gz
        holds "[.files[] | [.member, .size]] == [[\"x\", $size]]"
    done
}

@test "a sound compressed module is checked and played, whatever follows it" {
    for compressor in gzip bzip2; do
        { "$compressor" <"$modules/protracker.mod" && echo text; } >packed
        run -2 --separate-stderr modscope validate --format json packed
        holds '[.files[].verdict] == ["valid", "unreadable"]'
        run -0 --separate-stderr modscope trace packed
        [[ $stderr == *"other bytes follow"* ]]
    done
}

@test "members that a zip's directory does not list are found" {
    zip -qj one.zip "$modules/protracker.mod" && zip -qj two.zip "$modules/composer.669"
    cat one.zip two.zip >joined.zip
    poke two.zip $(($(stat -c %s two.zip) - 14)) '\0\0\0\0\0\0\0\0\0\0\0\0\0\0'
    run -2 --separate-stderr modscope validate --format json joined.zip two.zip
    holds '[.files[].member] == ["protracker.mod", "composer.669", null, "composer.669", null]'
}

@test "a single-file command says when the rest of its container is damaged" {
    tar -cf - -C "$modules" protracker.mod composer.669 | head -c 4608 >cut.tar
    run -0 --separate-stderr modscope inspect cut.tar
    [[ $stderr == *"cut short"* ]]
}

@test "a module is not blamed for a later stream whose signature is damaged" {
    for packer in gzip bzip2; do
        { head -c 2500 "$modules/protracker.mod" | $packer && printf X && tail -c +2501 "$modules/protracker.mod" | $packer | tail -c +2; } >joined
        run -2 --separate-stderr modscope validate --format json joined
        holds '[.files[].findings[].rule] == ["container-damaged"]'
    done
}
