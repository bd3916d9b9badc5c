#!/usr/bin/env bats
# diff: the traces that it reads, and what it says of them.
# shellcheck disable=SC2016 # awk has variables of its own

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    modscope trace "$modules/effects.mod" >a.trace
}

# Arguments: awk statements for a line of a.trace, where c[NAME] is a column's number.
edit() {
    awk -F '\t' -v OFS='\t' '/^#/ { print; next }
        !named++ { for (i = 1; i <= NF; i++) c[$i] = i; print; next }
        { '"$1"'; print }' a.trace >b.trace
}

run_diff() {
    run "-$1" modscope diff --format json "${@:2}" a.trace b.trace
}

@test "a wrong slide is one item that names its cell" {
    edit 'if ($c["order"] == 0 && $c["row"] >= 1 && $c["row"] <= 2 && $c["channel"] == 1 && n++) $c["period"] += n'
    run_diff 1
    holds '.differences == 1 and (.first | .row == 1 and .tick == 1 and .channel == 1 and .ticks == 5)'
    holds '.first.cause.row == 1 and (.first.cause.effect | startswith("1"))'
    run -1 modscope diff --format text a.trace b.trace
    [[ $output == *"row 1 tick 1"*period* ]]
}

@test "each tolerance admits so much and no more" {
    for case in period:1:pitch:8:1 volume:2:volume:2:1 position:9:position:9:8 time:3:time:3:2.9; do
        IFS=: read -r column step option enough short <<<"$case"
        edit 'if ($c["row"] == 1 && $c["channel"] == 1) $c["'"$column"'"] += '"$step"
        run_diff 0 "--$option-tolerance" "$enough"
        run_diff 1 "--$option-tolerance" "$short"
    done
}

@test "columns, channels and silence can be left out" {
    edit 'if ($c["channel"] == 4 && $c["volume"] == 0) $c["period"] = 500'
    run_diff 1
    run_diff 0 --columns volume,sample
    run_diff 0 --ignore-columns period
    run_diff 0 --channels 1-3
    run_diff 0 --ignore-silent
    run_diff 2 --columns perod
}

@test "paths that part are aligned again where they meet" {
    edit 'if ($c["order"] == 0 && $c["row"] == 5) next; if ($c["row"] == 9 && $c["tick"] == 1 && $c["channel"] == 2) $c["volume"] = 63.5'
    run_diff 1
    holds '[.items[] | [.kind, .row]] == [["path", 5], ["run", 9]] and .items[0].meeting.row == 6'
}

@test "a shorter trace differs" {
    edit 'if (++n > 40) exit'
    run_diff 1
    holds '.differences == 1 and .first.kind == "length" and .traces[1].ticks == 10'
}

@test "PAL against NTSC is named once" {
    modscope trace "$modules/protracker.mod" >a.trace
    modscope trace --clock ntsc "$modules/protracker.mod" >b.trace
    run_diff 1
    holds '.differences == 1 and .first.kind == "offset" and (.first.message | test("NTSC"))'
}

@test "traces are read as people save them" {
    edit 'if ($c["row"] == 7 && $c["tick"] == 2 && $c["channel"] == 3) $c["volume"] = 1.5'
    mv b.trace changed
    for save in gzip 'sed s/$/\\r/' 'sed 1s/^/\\xef\\xbb\\xbf/' 'iconv -t UTF-16' 'tr \\t ,' "tr '\t.' ';,'" \
        'tr a-z A-Z' 'sed G' 'grep -v ^#' 'head -c -1' \
        "grep -v ^# | awk -F '\t' '{ for (i = NF; i > 1; i--) printf \"%s\t\", \$i; print \$1 }'"; do
        bash -c "$save" <changed >b.trace
        run_diff 1
        holds '.differences == 1 and (.first | [.row, .tick, .channel, .b]) == [7, 2, 3, "1.5"]'
    done
}

@test "libxmp's .data files are read, with their idle ticks and channels left out" {
    printf 'order row tick channel period volume sample\n' >a.trace
    printf '%s\n' '0 0 0 1 0 0 0' '0 0 0 2 0 0 0' '1 0 0 1 428 64 1' '1 0 0 2 0 0 0' '1 0 1 1 428 32 1' '1 0 1 2 0 0 0' >>a.trace
    printf '%s\n' '140 0 0 0 1753088 60 0 1024 -128 0' '160 0 1 0 1753088 60 0 512 -128 165' >b.trace
    run_diff 0
    sed -i 's/ 512 / 528 /' b.trace
    run_diff 1
    holds '.first | [.order, .tick, .a, .b] == [1, 1, "32", "33"]'
}

@test "a malformed trace gets its line and cause" {
    for case in '12s/\t125\t/\tfast\t/:tempo' '12s/\t[^\t]*$//:fields' '12s/\t125\t3\t/\t125\t0\t/:channel'; do
        sed "${case%:*}" a.trace >b.trace
        run_diff 2
        [[ $output == *b.trace*"line 12"*"${case##*:}"* ]]
    done
    cut -f 1-3 a.trace >b.trace
    run_diff 2
    [[ $output == *tick* ]]
    gzip <a.trace | head -c 900 >b.trace
    run_diff 2
    : >b.trace
    run_diff 2
}

@test "the XML fits its schema, whatever the header holds" {
    modscope trace --profile noisetracker "$modules/effects.mod" | sed '2s/$/ <\&\x01\xff/' >b.trace
    run -1 modscope diff -o diff.xml a.trace b.trace
    valid_xml diff diff.xml
}

@test "the page plots each channel and keeps text as text" {
    modscope trace --profile noisetracker "$modules/effects.mod" | sed '2s,$,</script><img id=evil>,' >b.trace
    run -1 modscope diff -o diff.html a.trace b.trace
    run -0 render diff.html
    [[ $output == *"Channel 4"* && $output == *'&lt;img id=evil&gt;'* && $output != *'<img id="evil"'* ]]
}

@test "memory does not grow with the traces" {
    use_plain_build
    long() { awk -v step="$1" 'BEGIN { print "order row tick channel volume"; for (i = 0; i < 3e6; i++) print int(i / 64), i % 64, 0, 1, i % step == 0 }'; }
    command time -o peak -f %M modscope diff <(long 5) <(long 7) >diff.xml || (($? == 1))
    (($(tail -n 1 peak) < 32768))
    grep -q 'ticks="3000000"' diff.xml
}

@test "a wrong speed is one item that names its cell, also without a speed column" {
    edit 'if ($c["order"] == 0 && $c["row"] < 4 && $c["tick"] == 2) next'
    cut -f 1,3,4,8 b.trace >minimal && mv minimal b.trace
    run_diff 1
    holds '.differences == 1 and (.first | .ticks == 4 and .meeting.row == 4 and .cause.effect == "F03")'
    run -1 modscope diff -o diff.xml a.trace b.trace
    valid_xml diff diff.xml
}

@test "a cell that one side skips is blamed for what differs after it" {
    edit 'if ($c["order"] == 0 && $c["row"] == 11) next; if ($c["order"] == 0 && $c["row"] == 12 && $c["channel"] == 1) $c["volume"] += 0.5'
    run_diff 1
    holds '.items[0].kind == "path" and .items[1].cause.row == 11'
}

@test "channels that neither trace has are no agreement" {
    edit '$c["volume"] = 3'
    run_diff 2 --channels 9
}

@test "another clock does not hide a wrong sample" {
    modscope trace --clock ntsc "$modules/effects.mod" >a.trace
    edit 'if ($c["trigger"] != "-" && ++n == 2) $c["sample"] = 9'
    modscope trace "$modules/effects.mod" >a.trace
    run_diff 1
    holds '.differences == 2 and (.first.message | test("^sample .* 9 in B"))'
}

@test "a value that breaks an offset is found, even if it equals the other" {
    edit 'if (!($c["order"] == 0 && $c["row"] == 1 && $c["tick"] == 1 && $c["channel"] == 1)) $c["volume"] *= 4'
    run_diff 1
    holds '.differences == 2 and (.first | .row == 1 and .tick == 1 and .channel == 1)'
}

@test "what goes wrong as a row is read is blamed on that row's cell" {
    modscope trace "$modules/protracker.mod" >a.trace
    modscope trace "$modules/protracker.mod" |
        awk -F '\t' -v OFS='\t' '$1 == 0 && $3 == 4 && $8 == 1 { $16 = 7 } 1' >b.trace
    run -1 modscope diff --format json a.trace b.trace
    holds '.first.cause | .row == 4 and .name == "plain note"'
}

@test "one wrong speed is one item, whatever loops and delays follow" {
    cp "$modules/protracker.mod" song.mod
    poke song.mod 1134 '\x0E\x60' && poke song.mod 1198 '\x0E\x62' && poke song.mod 1262 '\x0E\xE1'
    modscope trace song.mod | cut -f 1,3,4,8 >b.trace
    poke song.mod 1102 '\x0F\x04'
    run -1 modscope diff --format json --module song.mod <(modscope trace song.mod) b.trace
    holds '.differences == 1 and .first.cause.effect == "F04"'
}

@test "a compressed module is told from a trace" {
    gzip <"$modules/protracker.mod" >song.gz
    run -2 modscope diff song.gz song.gz
    [[ $output == *"it is a module"* ]]
}
