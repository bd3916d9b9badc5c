#include "replay/players/handover.h"

#include "core/io/file.h"
#include "formats/model/side_file.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* The path goes through our own process, and so also works where a wrapper closes what it has
 * inherited. These return 0, or an errno value. */
static int share_in_memory(struct handover *handover, struct bytes bytes, struct buffer *path)
{
    int file = memfd_create("module", MFD_CLOEXEC);
    if (file < 0) {
        return errno;
    }
    handover->memory_files[handover->memory_file_count++] = file;
    buffer_printf(path, "/proc/%d/fd/%d", (int)getpid(), file);
    return path->failed ? ENOMEM : write_whole(file, bytes);
}

static int share_by_link(struct handover *handover, struct bytes bytes, const char *ending,
                         struct buffer *path)
{
    struct buffer target = {0};
    buffer_printf(path, "%s/module%s", handover->folder.data, ending);
    int error = path->failed ? ENOMEM : share_in_memory(handover, bytes, &target);
    if (error == 0 && symlink(buffer_string(&target), buffer_string(path)) != 0) {
        error = errno;
    }
    buffer_free(&target);
    return error;
}

/* Players look for a side file under the module's name, so the two need a folder. */
static int share_pair(struct handover *handover, const struct module *module)
{
    const char *parent = getenv("TMPDIR");
    buffer_printf(&handover->folder, "%s/modscope-XXXXXX",
                  parent != NULL && parent[0] == '/' ? parent : "/tmp");
    if (handover->folder.failed || mkdtemp(handover->folder.data) == NULL) {
        int error = handover->folder.failed ? ENOMEM : errno;
        buffer_free(&handover->folder);
        return error;
    }
    int error = share_by_link(handover, module->file, "", &handover->own_path);
    return error != 0
               ? error
               : share_by_link(handover, module->side_file, module->format->side_file->endings[0],
                               &handover->own_side_path);
}

static bool lies_beside(const struct module *module, const char *path)
{
    const char *const *ending = module->format->side_file->endings;
    if (strncmp(module->side_file_name, path, strlen(path)) != 0) {
        return false;
    }
    while (*ending != NULL && strcmp(module->side_file_name + strlen(path), *ending) != 0) {
        ending++;
    }
    return *ending != NULL;
}

bool handover_open(struct handover *handover, const struct module *module, const char *path,
                   struct failure *failure)
{
    bool has_side_file = module->side_file_name != NULL;
    *handover = (struct handover){path, has_side_file ? module->side_file_name : ""};
    if (path != NULL && (!has_side_file || lies_beside(module, path))) {
        return true;
    }
    int error = has_side_file ? share_pair(handover, module)
                              : share_in_memory(handover, module->file, &handover->own_path);
    handover->path = buffer_string(&handover->own_path);
    handover->side_path = buffer_string(&handover->own_side_path);
    return error == 0 ||
           (error == ENOMEM ? fail_memory(failure)
                            : fail_errno(failure, "cannot hand the module to the player", error,
                                         "unpack it to a file first"));
}

void handover_close(struct handover *handover)
{
    if (handover->folder.size > 0) {
        unlink(buffer_string(&handover->own_path));
        unlink(buffer_string(&handover->own_side_path));
        rmdir(buffer_string(&handover->folder));
    }
    while (handover->memory_file_count > 0) {
        close(handover->memory_files[--handover->memory_file_count]);
    }
    buffer_free(&handover->own_path);
    buffer_free(&handover->own_side_path);
    buffer_free(&handover->folder);
}

void hide_own_path(const struct handover *handover, char *text)
{
    size_t length = handover->own_path.size;
    for (char *path = NULL; length > 0 && (path = strstr(text, handover->path)) != NULL;) {
        path[0] = '{';
        path[1] = '}';
        memmove(path + 2, path + length, strlen(path + length) + 1);
    }
}
