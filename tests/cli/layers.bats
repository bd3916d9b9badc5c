#!/usr/bin/env bats
# scripts/layers refuses each kind of misplaced code.

load common

# Arguments: a file, a line to add to it, and the complaint that must follow.
refuses() {
    rm -rf tree && mkdir tree
    cp -r "$root"/{core,formats,replay,analyzers,report,cli,api} tree
    "$root/scripts/layers" tree
    mkdir -p "tree/$(dirname "$1")"
    echo "$2" >>"tree/$1"
    run ! "$root/scripts/layers" tree
    [[ $output == *"$1: "*"$3"* ]]
}

@test "a folder uses only the layers below it" {
    refuses core/text.c '#include "formats/load.h"' "not in a lower layer"
    refuses cli/io/output.c '#include "cli/commands/command.h"' "not in a lower layer"
    refuses formats/containers/zip.c '#include "formats/load.h"' "not in a lower layer"
    refuses formats/mtm/load.c '#include "formats/mod/mod.h"' "not in a lower layer"
    refuses extras/new.c '/* Something. */' "in no layer"
}

@test "private headers, formats and findings keep to their owners" {
    refuses analyzers/carve/carve.c '#include "formats/model/loader.h"' "is private"
    refuses replay/replay.c '#include "replay/engines/pc/steps.h"' "is private"
    refuses analyzers/checks/notes.c '#include "formats/mod/mod.h"' "may not know formats/mod"
    refuses analyzers/checks/flow.c '#include "core/finding_list.h"' "not read them"
}

@test "a source says what its job is" {
    refuses core/new.c 'int number;' "no opening comment"
}
