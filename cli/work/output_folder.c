#include "cli/work/output_folder.h"

#include "cli/io/new_files.h"
#include "formats/model/side_file.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum status output_folder_open(struct output_folder *folder, const char *path)
{
    struct failure failure;
    *folder = (struct output_folder){path, open_folder(path, &failure)};
    if (folder->descriptor < 0) {
        return complain_about(path, NULL, failure.message);
    }
    fstat(folder->descriptor, &folder->status);
    return STATUS_PASSED;
}

void output_folder_close(struct output_folder *folder)
{
    if (folder->path != NULL && folder->descriptor >= 0) {
        close(folder->descriptor);
    }
}

bool is_own_result(const struct output_folder *folder, const struct worker *worker)
{
    struct buffer parent = {0};
    bool is_own = false;
    for (const char *slash = worker->path + worker->found.root_length;
         folder->path != NULL && worker->found.origin == ORIGIN_FOLDER && !is_own &&
         (slash = strchr(slash, '/')) != NULL;
         slash++) {
        struct stat status;
        parent.size = 0;
        buffer_append(&parent, worker->path, (size_t)(slash - worker->path));
        is_own = stat(buffer_string(&parent), &status) == 0 &&
                 status.st_dev == folder->status.st_dev && status.st_ino == folder->status.st_ino;
    }
    buffer_free(&parent);
    return is_own;
}

/* A member's name may try to lead out of the folder. */
static void add_components(struct buffer *path, const char *name)
{
    for (size_t length = 0; *(name += length + strspn(name + length, "/")) != '\0';) {
        length = strcspn(name, "/");
        bool is_dots = length <= 2 && strspn(name, ".") == length;
        buffer_printf(path, "%s%.*s", text_ends_with(buffer_string(path), "/") ? "" : "/",
                      (int)length, is_dots ? "__" : name);
    }
}

/* Follows no link on the way. Returns 0, or an errno value. */
static int write_below(int top, char *name, struct bytes bytes)
{
    int folder = dup(top);
    for (char *slash = NULL; folder >= 0 && (slash = strchr(name, '/')) != NULL; name = slash + 1) {
        *slash = '\0';
        mkdirat(folder, name, ACCESSPERMS);
        int inner = openat(folder, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
        int error = errno;
        *slash = '/';
        close(folder);
        folder = inner;
        errno = error;
    }
    if (folder < 0) {
        return errno;
    }
    int error = write_new_file(folder, name, bytes);
    error = error == EEXIST && file_holds(folder, name, bytes) ? 0 : error;
    close(folder);
    return error;
}

struct failure save_result(struct worker *worker, const struct output_folder *folder,
                           const char *member, const char *suffix, struct bytes bytes,
                           const struct module *source, struct buffer *path)
{
    const char *own = worker->found.origin == ORIGIN_FOLDER
                          ? worker->path + worker->found.root_length
                          : text_base_name(worker->path);
    buffer_printf(path, "%s%s", folder->path, text_ends_with(folder->path, "/") ? "" : "/");
    size_t start = path->size;
    add_components(path, is_standard_input(own) ? "stdin" : own);
    add_components(path, member != NULL ? member : "");
    buffer_add(path, suffix);
    size_t end = path->size;
    worker_await_turn(worker); /* of two inputs with one name, the first gets it */
    buffer_string(path);
    int error = path->failed ? ENOMEM : write_below(folder->descriptor, path->data + start, bytes);
    if (error == 0 && source != NULL && source->side_file_name != NULL) {
        buffer_add(path, source->format->side_file->endings[0]);
        buffer_string(path);
        error = path->failed
                    ? ENOMEM
                    : write_below(folder->descriptor, path->data + start, source->side_file);
    }
    struct failure failure = {0};
    if (error != 0) {
        failure_set(&failure, FAILURE_SYSTEM, "cannot write %s", buffer_string(path));
        failure_set_errno(&failure, failure.message, error,
                          error == EEXIST         ? "nothing is overwritten, so try an empty folder"
                          : error == ENAMETOOLONG ? "unpack it under a shorter name first"
                                                  : "check its permissions and the free space");
        worker_complain(worker, member, failure.message);
    }
    path->size = error == 0 ? end : 0;
    return failure;
}
