#include "tests/support/files.h"

#include "core/io/file.h"
#include "core/io/stream.h"
#include "tests/support/suite.h"

#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    EXIT_SKIPPED = 77,
    OPEN_FOLDERS = 8
};

const char *require_shared_folder(void)
{
    const char *folder = getenv("MODSCOPE_SHARED");
    if (folder == NULL || folder[0] == '\0') {
        puts("Skipped: MODSCOPE_SHARED does not name the folder of outside modules and traces.");
        fflush(stdout);
        _exit(EXIT_SKIPPED);
    }
    return folder;
}

struct buffer read_whole_file(const char *folder, const char *name)
{
    struct buffer path = {0};
    buffer_printf(&path, "%s/%s", folder, name);
    int descriptor = open(buffer_string(&path), O_RDONLY | O_CLOEXEC);
    ck_assert_msg(descriptor >= 0, "cannot open %s", path.data);
    buffer_free(&path);
    struct stream stream;
    stream_open_file(&stream, &(struct open_file){descriptor, UNKNOWN_SIZE});
    stream_peek(&stream, SIZE_MAX / 4);
    ck_assert(!stream_failed(&stream));
    close(descriptor);
    return stream.ahead;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

void remove_tree(const char *folder, const char *name)
{
    struct buffer path = {0};
    buffer_printf(&path, "%s/%s", folder, name);
    nftw(buffer_string(&path), remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    buffer_free(&path);
}

void load_bytes(struct loaded *loaded, struct buffer file, const char *as)
{
    struct probe_input input = {buffer_bytes(&file), file.size};
    const struct layout *layout =
        as != NULL ? layout_named(as, input) : detect_layout(input).layout;
    ck_assert_ptr_nonnull(layout);
    *loaded = (struct loaded){.file = file, .arena = arena_with_budget(UINT64_MAX)};
    loaded->findings =
        (struct findings){.arena = &loaded->arena, .file_size = file.size, .listed_per_rule = 100};
    ck_assert(module_load(&loaded->module, input.head, layout,
                          (struct load_options){&loaded->findings}, &loaded->arena));
}

void loaded_free(struct loaded *loaded)
{
    arena_free(&loaded->arena);
    buffer_free(&loaded->file);
}
