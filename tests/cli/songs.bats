#!/usr/bin/env bats
# Side files and subsongs, and baselines from before a profile was corrected.
# shellcheck disable=SC2016 # the players expand their own variables

load common

# Sample 1 is a synth at level 40, which is volume 10.
setup() {
    cd "$BATS_TEST_TMPDIR" || return
    mkdir songs
    cp "$modules/startrekker.mod" songs/tune.mod
    head -c 4104 /dev/zero >side
    poke side 0 'ST1.2 ModuleINFO'
    poke side 144 'AM\0\0\0\0\0\x28'
}

first_volume() {
    modscope trace "$@" | awk -F '\t' '/^[0-9]/ && !seen++ { print $12 }'
}

# Of two orders the first jumps to itself, so the second is a subsong.
write_two_tunes() {
    cp "$modules/protracker.mod" two.mod
    poke two.mod 950 '\x02'
    poke two.mod $((1084 + 1022)) '\x0B\0'
}

@test "a side file is found under either ending, in any case, and packed" {
    [[ $(first_volume songs/tune.mod) != 10 ]]
    for name in tune.mod.nt tune.mod.AS TUNE.MOD.Nt; do
        cp side "songs/$name"
        [[ $(first_volume songs/tune.mod) == 10 ]]
        rm "songs/$name"
    done
    gzip <side >songs/tune.mod.nt.gz
    [[ $(first_volume songs/tune.mod) == 10 ]]
}

@test "beside an M.K. song it is found for an empty slot, or for the profile" {
    cp side songs/tune.mod.nt && poke songs/tune.mod 1080 'M.K.'
    [[ $(first_volume --profile startrekker songs/tune.mod) == 10 ]]
    poke songs/tune.mod 42 '\0\0'
    [[ $(first_volume songs/tune.mod) == 10 ]]
}

@test "in a container it may come before or after its module, but not from another folder" {
    cp side songs/tune.mod.nt && cp side tune.mod.nt
    tar czf before.tgz songs/tune.mod.nt songs/tune.mod
    zip -q after.zip songs/tune.mod songs/tune.mod.nt
    tar cf apart.tar songs/tune.mod tune.mod.nt
    [[ $(first_volume before.tgz) == 10 && $(first_volume after.zip) == 10 ]]
    [[ $(first_volume - <after.zip) == 10 && $(first_volume apart.tar) != 10 ]]
}

@test "--side-file names another or none, and a baseline remembers it" {
    [[ $(first_volume --side-file side songs/tune.mod) == 10 ]]
    modscope baseline record golden --side-file side songs/tune.mod
    modscope baseline check golden songs/tune.mod
    run -1 modscope baseline check golden --side-file none songs/tune.mod
    cp side songs/tune.mod.nt
    [[ $(first_volume --side-file none songs/tune.mod) != 10 ]]
    run -2 modscope validate --side-file absent songs/tune.mod
    [[ $output == *"absent: cannot open it"* ]]
}

@test "it has its own byte map, beside its module and alone" {
    cp side songs/tune.mod.nt
    for name in tune.mod tune.mod.nt; do
        run modscope inspect -o report.xml "songs/$name"
        valid_xml inspection report.xml
        run modscope inspect --format json "songs/$name"
        holds '.file["side-file"].regions | (map(.length) | add) == 4104 and
            any(.offset == 150 and .field == "start level" and .index == 1)'
    done
    holds '.file.findings[0].message | contains("AM synths in slot 1")'
}

@test "an outside player finds it beside the module, and leaves nothing behind" {
    write_script player 'cmp "$1.nt" side && cmp "$MODSCOPE_SIDE_FILE" side && modscope trace "$1"'
    cp side songs/tune.mod.AS
    zip -qr songs.zip songs
    mkdir temporary
    TMPDIR=$PWD/temporary modscope compare --define-player mine='./player {}' --players reference,mine songs songs.zip
    rmdir temporary
}

@test "subsongs are listed, and taken only when asked for" {
    write_two_tunes
    run -0 modscope inspect --format json two.mod
    holds '.file.header.subsongs == 1 and [.file.songs[]["first-order"]] == [0, 1]'
    [[ $(modscope trace --summary two.mod | wc -l) == 2 ]]
    [[ $(modscope trace --summary --subsongs two.mod | wc -l) == 3 ]]
    modscope baseline record golden --subsongs two.mod
    run -0 modscope baseline check golden --format json two.mod
    holds '.summary.unchanged == 2'
}

@test "check says that the reference was corrected since a baseline's version" {
    cd "$root"
    run -1 modscope baseline check tests/stored/corrected --format json corpus/modules/fasttracker.mod
    holds '.modules[0].message | contains("corrected since modscope 0.1.0") and contains("baseline record")'
    run -1 modscope baseline check tests/stored/corrected --profile protracker corpus/modules/fasttracker.mod
    [[ $output != *"corrected since"* ]]
}
