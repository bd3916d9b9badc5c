#include "cli/work/extraction.h"

#include "cli/io/new_files.h"

#include <errno.h>
#include <inttypes.h>

/* The name holds the content's hash, so that it is the same whichever thread comes first. */
void extract(struct worker *worker, struct extraction_folder *folder,
             const struct file_entry *entry, struct buffer *path)
{
    const struct module *module = &entry->examination->module;
    const char *source = text_base_name(entry->member != NULL ? entry->member : worker->path);
    const char *folder_name = worker->task->settings->extract;
    buffer_printf(path, "%s%s", folder_name, text_ends_with(folder_name, "/") ? "" : "/");
    size_t name_start = path->size;
    add_safe_name(path, is_standard_input(source) ? "stdin" : source);
    buffer_printf(path, "-%" PRId64 "-%.8s.%s", entry->offset.value,
                  entry->examination->sha256.text, module->format->name);
    const char *whole_path = buffer_string(path);
    /* Two inputs may hold the same module under one name; the second must see it whole. */
    pthread_mutex_lock(&folder->lock);
    int error = path->failed
                    ? ENOMEM
                    : write_new_file(folder->descriptor, whole_path + name_start, module->file);
    error = error == EEXIST && file_holds(folder->descriptor, whole_path + name_start, module->file)
                ? 0
                : error;
    pthread_mutex_unlock(&folder->lock);
    if (error != 0) {
        struct failure failure;
        failure_set(&failure, FAILURE_SYSTEM, "cannot extract to %s", whole_path);
        failure_set_errno(&failure, failure.message, error,
                          error == EEXIST ? "nothing is overwritten, so try an empty folder"
                                          : "check its permissions and the free space");
        worker_complain(worker, entry->member, failure.message);
        path->size = 0;
    }
}
