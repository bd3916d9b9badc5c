#!/usr/bin/env bats
# mutate: its variants and their manifest.

load common

@test "the manifest agrees with validate on every variant of every layout" {
    for name in protracker.mod soundtracker.mod startrekker8.mod composer.669 multitracker.mtm \
        megatracker.mgt instrument.mgs; do
        modscope mutate -o "$name" "$modules/$name"
        tail -n +2 "$name/manifest.tsv" | jq -R 'split("\t") | [.[0], .[5], (.[6] | split(",") | sort)]' >listed
        modscope validate --format json "$name"/0* |
            jq '.files[] | [(.path | split("/")[1]), .verdict, ([.findings[].rule] | unique)]' >found
        grep -q invalid listed
        diff listed found
    done
}

@test "two runs write the same files" {
    modscope mutate -o one "$modules/megatracker.mgt"
    modscope mutate -o two "$modules/megatracker.mgt"
    diff -r one two
}

@test "a variant differs only in the field that the manifest names" {
    modscope mutate -o out "$modules/protracker.mod"
    IFS=$'\t' read -r file _ _ _ _ verdict rules _ < <(grep -P '\t45\t1\tsample record 1, volume\t65\t' out/manifest.tsv)
    [[ $verdict == invalid && $rules == volume-out-of-range ]]
    [[ $(cmp -l "$modules/protracker.mod" "out/$file" | awk '{print $1, $3}') == '46 101' ]]
}

@test "nothing is written where a name is taken" {
    mkdir out
    ln -s ../elsewhere out/00007.mod
    run -2 modscope mutate -o out "$modules/protracker.mod"
    [[ $(ls out) == 00007.mod && ! -e elsewhere ]]
}

@test "it needs a folder and a module" {
    run -2 modscope mutate "$modules/protracker.mod"
    run -2 modscope mutate -o out "$faults/other-format.it"
    [[ ! -e out ]]
}

@test "the manifest gives the original and the old value, text as text, and other tags" {
    modscope mutate -o out "$modules/protracker.mod"
    for tag in 99CH 00CH FLT8 '\\xFF\\xFF\\xFF\\xFF'; do
        grep -qP "\t1080\t4\theader, tag\t$tag\t.*\tM\.K\.\t$modules/protracker.mod\t$" out/manifest.tsv
    done
    [[ $(grep -P '\tsample record 1, volume\t65\t' out/manifest.tsv | cut -f8) == 48 ]]
}
