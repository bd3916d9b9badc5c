#!/usr/bin/env bats
# Generated files are current, and what users stored with a release still opens.

load common

@test "the corpus, its golden traces and the rule catalogue are what the code makes" {
    "$root/scripts/generate" "$MODSCOPE_BUILD" fresh
    for name in corpus/{modules,faults,disks,conformance,faults.tsv,traces} docs/rules.md; do
        diff -r "$root/$name" "fresh/$name"
    done
}

@test "a trace of version 1 opens whole" {
    run -0 modscope diff --format json "$root/tests/stored/effects.669.trace.gz" "$root/corpus/traces/effects.669.trace"
    holds '.traces[0].ticks == 45 and (.columns | split(" ") | length) == 17'
}

@test "a baseline of version 1 opens whole" {
    cd "$root"
    run -0 modscope baseline check tests/stored/baseline --format json corpus/modules/effects.{669,mod}
    holds '.summary.unchanged == 2'
}

@test "an index of version 1 opens whole, and its hashes still hold" {
    cp "$root/tests/stored/index.db" .
    cp "$modules/composer.669" upload && poke upload 2 'other title'
    run -1 modscope duplicates --index index.db --samples --format json upload
    holds '.summary["same-song"] == 1 and .summary.sample == 3'
    cp "$modules/protracker.mod" upload && poke upload 1200 '\1\254\20\0'
    run -1 modscope duplicates --index index.db --format json upload
    holds '.summary.version == 1'
}

@test "reports of schema 1 fit today's schemas" {
    for name in report inspection diff; do
        valid_xml "$name" "$root/tests/stored/$name.xml"
    done
}

@test "no rule id has gone" {
    while read -r id; do
        modscope rules "$id" >/dev/null
    done <"$root/tests/stored/rule-ids.txt"
}
