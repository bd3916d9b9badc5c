# Loaded by every .bats file. MODSCOPE_BUILD names the build folder whose programs are tested.
# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # bats sets status and output, and the tests use the rest

bats_require_minimum_version 1.5.0
root=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
modules=$root/corpus/modules
faults=$root/corpus/faults
PATH=${MODSCOPE_BUILD:?set it to a build folder}:$PATH
# A sanitizer's report must not pass for exit status 1.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

need_shared() {
    [[ -n ${MODSCOPE_SHARED:-} ]] || skip "MODSCOPE_SHARED does not name the outside material"
}

# Limits on address space need a build without sanitizers.
use_plain_build() {
    [[ -n ${MODSCOPE_PLAIN_BUILD:-} ]] || skip "MODSCOPE_PLAIN_BUILD does not name a plain build"
    PATH=$MODSCOPE_PLAIN_BUILD:$PATH
}

# Arguments: a schema's name, and a file.
valid_xml() {
    xmllint --noout --schema "$root/report/schemas/$1.xsd" "$2"
}

# Arguments: a jq expression that must hold for $output.
holds() {
    jq -e "$1" <<<"$output" >/dev/null || { echo "does not hold: $1" && echo "${output:0:2000}" && false; }
}

# Arguments: a file, an offset, and the bytes to put there as printf's %b takes them.
poke() {
    printf '%b' "$3" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

# Arguments: a name, and the shell script that the player is.
write_script() {
    printf '#!/bin/sh\n%s\n' "$2" >"$1"
    chmod +x "$1"
}

# Prints a page's document once its script has run. A second argument is a script to run after it.
render() {
    local flags=(--headless --disable-gpu --no-first-run --disable-background-networking
        --disable-component-update --disable-sync --user-data-dir="$BATS_TEST_TMPDIR/browser")
    ((EUID != 0)) || flags+=(--no-sandbox)
    { cat "$1" && echo "<script>${2:-}</script>"; } >rendered.html
    chromium "${flags[@]}" --dump-dom "file://$PWD/rendered.html" 2>/dev/null | sed -n '/<main>/,$p'
}
