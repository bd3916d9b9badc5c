#!/usr/bin/env bats
# Every fuzzing harness on the corpus, on its queue, and on each input that once broke one.

load common

@test "each harness passes the seeds, its queue and the kept inputs" {
    [[ -x $MODSCOPE_BUILD/fuzz/fuzz-detect ]] || skip "the build has no harnesses"
    for harness in "$MODSCOPE_BUILD"/fuzz/fuzz-*; do
        target=${harness##*/fuzz-}
        [[ $target != canary ]] || continue # it is meant to fail
        mkdir "$target" && tar xf "$root/fuzz/queue/$target.tar.xz" -C "$target"
        find "$target" "$modules" "$faults" "$root/corpus/disks" "$root/fuzz/kept" "$root/tests/stored" -type f -exec "$harness" {} +
    done
}
