#!/usr/bin/env bats
# Floppy images, wrapped files and odd names, through the commands.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp "$root"/corpus/disks/* .
    tune=$modules/protracker.mod
    hash=$(sha256sum <"$tune" | cut -c1-64)
}

@test "each kind of image gives its files under their paths, packed or not" {
    gzip <ofs.adf >ofs.adz
    for image in ofs.adf ofs.adz ffs.adf atari.st atari.msa; do
        run -0 modscope validate --hash --format json "$image"
        holds "[.files[] | [.member, .sha256]] == [[\"TUNE.MOD\", \"$hash\"], [\"MODS/scattered.mod\", \"$hash\"]]"
        modscope trace --member MODS/scattered.mod "$image" >/dev/null
    done
}

@test "deleted files come with --deleted and in carve, with a word on each" {
    run -0 modscope validate --deleted --format json ofs.adf ffs.adf atari.st
    holds '[.files[] | select(.deleted) | [.findings[].rule]] == [[], ["recovery-doubtful"], ["recovery-doubtful"]]'
    modscope carve --extract found -o finds.xml ofs.adf
    valid_xml report finds.xml
    cmp "$tune" found/erased.mod-0-*
    cmp "$tune" found/scattered.mod-0-*
}

@test "an image that an archive stores is not carved as raw bytes too" {
    tar cf disks.tar ffs.adf
    run -0 modscope carve --format json disks.tar
    holds '[.files[].member] == ["ffs.adf/TUNE.MOD", "ffs.adf/MODS/scattered.mod", "ffs.adf/MODS/erased.mod"]'
}

@test "a module where no file lies is found, and is never plain valid" {
    mformat -C -f 720 -i pc.img ::
    mcopy -i pc.img "$modules/multitracker.mtm" '::Une chanson très longue.mtm'
    dd if="$tune" of=pc.img bs=512 seek=100 conv=notrunc status=none
    run -0 modscope carve --format json pc.img
    holds '[.files[] | [.member, .offset, .findings[0].rule]] ==
        [[null, 51200, "recovery-doubtful"], ["Une chanson très longue.mtm", 0, null]]'
}

@test "without a file system the bytes are carved as ever" {
    { printf 'DOS\0' && head -c 2044 /dev/zero && cat "$tune"; } >game.adf
    truncate -s 901120 game.adf
    run -0 modscope carve --format json game.adf
    holds '[.files[] | [.offset, .findings]] == [[2048, []]]'
}

@test "a damaged disk is said to be, and its other files are checked" {
    poke ofs.adf $((29 * 512 + 100)) 'x'
    run -2 --separate-stderr modscope validate --format json ofs.adf
    holds '[.files[] | .verdict] == ["invalid", "valid", "unreadable"]'
    head -c 3000 atari.msa >cut.msa
    run -2 modscope validate cut.msa
}

@test "inspect shows the volume, its blocks and its modules" {
    run -0 modscope inspect --format json ofs.adf
    holds '.disk.volume == "Tunes" and (.disk.blocks | map(.count) | add) == 48 and .files[2].deleted'
    modscope inspect -o disk.xml atari.msa
    valid_xml inspection disk.xml
    modscope inspect --member MODS/erased.mod --show samples ofs.adf
    zip -q both.zip ofs.adf ffs.adf
    run -2 modscope inspect both.zip
    [[ $output == *"ofs.adf/MODS/erased.mod"$'\t'"(deleted)"* ]]
    run -0 modscope inspect --format json --member ofs.adf both.zip
    holds '.files | length == 3'
    modscope inspect -o disk.html ofs.adf
    render disk.html | grep -q 'MODS/erased.mod (deleted)'
}

@test "self-extracting zips, MacBinary and uuencoded files open" {
    zip -qj plain.zip "$tune"
    { printf MZ && head -c 999 /dev/zero && cat plain.zip; } >setup.exe
    { echo 'Subject: a tune' && uuencode "$tune" one.mod && uuencode -m "$tune" two.mod; } >post.txt
    head -c 128 /dev/zero | cat - "$tune" >mac.bin
    poke mac.bin 1 '\x03mod' && poke mac.bin 85 '\x0F\xD4'
    run -0 modscope validate --hash --format json setup.exe post.txt mac.bin
    holds "[.files[].sha256] == [range(4) | \"$hash\"]"
    head -n 20 post.txt >cut.txt
    run -2 modscope validate cut.txt
}

@test "ARC is named as unsupported, and packed MODs as what they are" {
    printf '\x1A\x02TUNE.MOD\0\0\0\0\0\1\0\0\0\0\0\0\0\0\0\1\0\0\0x\x1A\0' >old.arc
    run -2 --separate-stderr modscope validate --format json old.arc
    holds '.files[0].findings[0] | .rule == "container-unsupported" and (.message | contains("ARC"))'
    cp "$tune" hornet && poke hornet 1080 'HRT!'
    run -1 modscope validate --format json hornet
    holds '.files[0].findings[0].message | contains("Hornet")'
    run -0 modscope carve --format json hornet
    holds '.files == []'
}

@test "zip names are code page 437, and --member takes any form of a name" {
    cp "$tune" $'Stra\xE1e.mod' && cp "$tune" $'cafe\xCC\x81.mod'
    printf '\0\5\26\7\0\2\0\0' >._x.mod
    LC_ALL=C zip -q names.zip ./*.mod ._x.mod
    run -0 modscope validate --format json names.zip
    holds '.files[0] | .member == "Straße.mod" and .["member-bytes"] == "Stra%E1e.mod"'
    holds '[.files[2].findings[].rule] == ["other-format"]'
    for name in Straße.mod Stra%E1e.mod 'Stra\xE1e.mod' café.mod; do
        modscope trace --member "$name" names.zip >/dev/null
    done
}

@test "every whole file of the outside images comes out, and no overwritten one passes as sound" {
    need_shared
    while IFS=$'\t' read -r image name _ sha256 _ state _; do
        run --separate-stderr modscope inspect --format json "$MODSCOPE_SHARED/media/$image"
        if [[ $state == whole ]]; then
            holds "any(.disk.entries[]; .sha256 == \"$sha256\" and .recovery != \"incomplete\")"
        else
            holds "all(.disk.entries[]; .recovery != \"vouched\" or (.name | endswith(\"${name: -7}\") | not))"
        fi
    done < <(tail -n +2 "$MODSCOPE_SHARED/media/disks.tsv")
}

@test "no outside packed file or lookalike is a module, a find or damaged" {
    need_shared
    run -0 modscope validate --format json "$MODSCOPE_SHARED"/media/{packed,lookalikes}
    holds '.summary.files == .summary.unrecognised'
    run -0 modscope carve --format json "$MODSCOPE_SHARED"/media/{packed,lookalikes}
    holds '.files == []'
}
