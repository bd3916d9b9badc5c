#!/usr/bin/env bats
# The product as it reaches users: installed, packaged, cloned, and built in other ways.

load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    use_plain_build
    cp "$modules/protracker.mod" song.mod
}

# The tree is moved after installation, so nothing can depend on its prefix.
install_tree() {
    cmake --install "$MODSCOPE_PLAIN_BUILD" --prefix "$PWD/first" >/dev/null
    mv first tree
    lib=$(dirname "$(find "$PWD/tree" -name libmodscope.a)")
}

validates_and_traces() {
    "$1" validate song.mod | grep -q 'verdict="valid"'
    [[ $("$1" trace song.mod | tail -n 1) == "# end: last-order" ]]
}

@test "an installed tree works from anywhere, with its adapters, schemas and manual" {
    install_tree
    validates_and_traces tree/bin/modscope
    tree/bin/modscope trace --player libxmp -o xmp.trace song.mod
    tree/bin/modscope validate song.mod | xmllint --noout --schema tree/share/modscope/schemas/report.xsd -
    run -0 man --warnings -l tree/share/man/man1/modscope.1
    [[ $output != *warning:* ]]
    for command in mutate repair index duplicates render; do
        [[ $output == *"modscope $command "* ]]
    done
    for schema in repair duplicates; do
        [[ -s tree/share/modscope/schemas/$schema.xsd ]]
    done
    tree/bin/modscope compare --suite --profile dmp --players reference,reference | grep -q tree/share/modscope/conformance
    [[ -s tree/share/bash-completion/completions/modscope ]]
    run -0 ldd tree/bin/modscope
    [[ ! $output =~ xmp|mikmod|openmpt|archive|lhasa|sqlite|sndfile ]]
}

@test "a program that is built against the header of 0.1.0 runs on today's library" {
    install_tree
    cc -std=c99 -Wall -Werror -I "$root/tests/stored/include" "$root/tests/api/released.c" "$lib/libmodscope.so.1" -Wl,-rpath,"$lib" -o old
    cc -I tree/include "$root/tests/api/released.c" "$lib/libmodscope.a" -o new
    for module in "$faults/loop-out-of-bounds.protracker.mod" "$modules/effects.mgt"; do
        ./old <"$module" >old.txt
        ./new <"$module" | cmp - old.txt
        (($(wc -l <old.txt) > 100))
    done
    diff <(grep -o 'modscope_[a-z_]*(' "$root/tests/stored/include/modscope/modscope.h" | sort -u) \
        <(grep -o 'modscope_[a-z_]*(' "$root/tests/api/released.c" | sort -u)
}

@test "both libraries export the public API and nothing else" {
    install_tree
    grep -o 'modscope_[a-z_]*(' tree/include/modscope/modscope.h | tr -d '(' | sort >declared
    nm -D --defined-only "$lib/libmodscope.so" | awk '{ print $3 }' | sort | diff - declared
    nm -g --defined-only "$lib/libmodscope.a" | awk 'NF == 3 { print $3 }' | sort | diff - declared
}

@test "the example builds against the installed library with pkg-config and with CMake" {
    install_tree
    read -ra flags < <(PKG_CONFIG_PATH=$lib/pkgconfig pkg-config --cflags --libs modscope)
    cc -std=c99 -Wall -Werror "$root/docs/examples/first_row.c" "${flags[@]}" -Wl,-rpath,"$lib" -o plain
    cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.18)
project(example C)
find_package(modscope 0.1 REQUIRED)
foreach(kind modscope static)
  add_executable(\${kind} "$root/docs/examples/first_row.c")
  target_link_libraries(\${kind} modscope::\${kind})
endforeach()
END
    cmake -B out -G Ninja -DCMAKE_PREFIX_PATH="$PWD/tree" && cmake --build out
    for program in ./plain out/modscope out/static; do
        "$program" song.mod | grep -qx 'channel 3: period 428, volume 64'
    done
}

@test "the Debian package holds a working program and names what it needs" {
    cpack --config "$MODSCOPE_PLAIN_BUILD/CPackConfig.cmake" -B package >/dev/null
    run -0 dpkg-deb -f package/*.deb Depends
    for library in libxml2 zlib1g libarchive liblhasa libancient libsqlite3 libsndfile libxmp libmikmod libopenmpt; do
        [[ $output == *$library* ]]
    done
    dpkg-deb -x package/*.deb unpacked
    validates_and_traces unpacked/usr/bin/modscope
    unpacked/usr/bin/modscope trace --player libmikmod -o mikmod.trace song.mod
    unpacked/usr/bin/modscope render -o song.flac song.mod
    unpacked/usr/bin/modscope compare --suite --profile dmp --players reference,reference
}

@test "a clone builds with clang and without the optional libraries, and says what is off" {
    git -C "$root" rev-parse HEAD || skip "this is no git checkout"
    git clone -q "file://$root" clone
    run -0 cmake -S clone -B out -G Ninja -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug -DMODSCOPE_STRICT=ON \
        -DMODSCOPE_WITH_{LIBARCHIVE,LIBLHASA,LIBANCIENT,LIBUTF8PROC,LIBSQLITE3,LIBSNDFILE,PLAYERS}=OFF
    [[ $(grep -c 'modscope: .*: OFF' <<<"$output") == 9 ]]
    cmake --build out
    validates_and_traces out/modscope
    out/modscope trace --summary "$modules" | cut -f 2- | diff - <(cut -f 2- "$root/corpus/traces/summary.tsv")
    zip -q songs.zip song.mod
    run -2 out/modscope validate songs.zip
    [[ $output == *libarchive* ]]
    [[ $(out/modscope --version | grep -c ': off (') == 6 ]]
    run -2 out/modscope duplicates song.mod
    [[ $output == *SQLite* ]]
    run -2 out/modscope render -o song.flac song.mod
    [[ $output == *libsndfile* ]]
    out/modscope render -o song.wav song.mod
    run -2 out/modscope trace --player libxmp song.mod
    [[ $output == *libxmp* ]]
}

@test "GNU parallel splits a job with --files-from" {
    find "$modules" -type f | sort |
        parallel --will-cite --pipe -N 8 modscope validate --jobs 1 --files-from - -o 'part-{#}.json'
    [[ $(jq -s 'map(.summary.valid) | add' part-*.json) == "$(find "$modules" -type f | wc -l)" ]]
}
