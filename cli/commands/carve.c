#include "analyzers/carve.h"
#include "cli/file_report.h"
#include "cli/new_files.h"
#include "cli/selection.h"

#include <errno.h>
#include <inttypes.h>
#include <pthread.h>
#include <unistd.h>

/* Enough to know most members of a tar or a disk image again, and little to search through. */
enum {
    MOST_REMEMBERED = 4096
};

struct extraction_folder {
    int descriptor;
    pthread_mutex_t lock;
};

/* One input, carved as it stands and then member by member. */
struct dig {
    struct worker *worker;
    bool is_container;
    struct buffer seen; /* the hashes of what the container showed without unpacking */
};

static bool is_news(struct dig *dig, const char *member, const struct sha256_text *hash)
{
    if (member == NULL && dig->is_container && dig->seen.size < MOST_REMEMBERED * sizeof *hash) {
        buffer_append(&dig->seen, hash, sizeof *hash);
    }
    return member == NULL || dig->seen.size == 0 ||
           memmem(dig->seen.data, dig->seen.size, hash, sizeof *hash) == NULL;
}

/* The name holds the content's hash, so that it is the same whichever thread comes first. */
static void extract(struct worker *worker, const struct file_entry *entry,
                    const struct carve_find *find, struct buffer *path)
{
    struct extraction_folder *folder = worker->task->context;
    const char *source = text_base_name(entry->member != NULL ? entry->member : worker->path);
    const char *folder_name = worker->task->settings->extract;
    buffer_printf(path, "%s%s", folder_name, text_ends_with(folder_name, "/") ? "" : "/");
    size_t name_start = path->size;
    add_safe_name(path, is_standard_input(source) ? "stdin" : source);
    buffer_printf(path, "-%" PRIu64 "-%.8s.%s", find->offset, entry->examination->sha256.text,
                  format_name(find->layout->format));
    const char *whole_path = buffer_string(path);
    /* Two inputs may hold the same module under one name; the second must see it whole. */
    pthread_mutex_lock(&folder->lock);
    int error = path->failed
                    ? ENOMEM
                    : write_new_file(folder->descriptor, whole_path + name_start, find->bytes);
    error = error == EEXIST && file_holds(folder->descriptor, whole_path + name_start, find->bytes)
                ? 0
                : error;
    pthread_mutex_unlock(&folder->lock);
    if (error != 0) {
        struct failure failure;
        failure_set_errno(&failure, whole_path, error);
        failure_set(&failure,
                    "cannot extract to %s; nothing is overwritten, so try an empty folder",
                    failure.message);
        worker_complain(worker, entry->member, failure.message);
        path->size = 0;
    }
}

static void report_find(struct dig *dig, const char *member, const struct carve_find *find)
{
    struct worker *worker = dig->worker;
    const struct settings *settings = worker->task->settings;
    struct examine_options options = examine_options_for(settings);
    struct examination examination;
    if (find->is_too_large) {
        examine_unreadable(
            &examination, find->declared_size, RULE_LIMIT_EXCEEDED,
            "it is larger than the limit for one module; raise --max-size and --max-held");
    } else {
        examine_module(&examination, find->bytes, find->layout, &options);
    }
    bool is_hashed = examination.is_module &&
                     (options.wants_hash || settings->extract != NULL || dig->is_container);
    examination.sha256 = is_hashed ? sha256_of(find->bytes) : examination.sha256;
    struct buffer path = {0};
    if (!is_hashed || is_news(dig, member, &examination.sha256)) {
        struct file_entry entry = {worker->path,        member,
                                   &examination,        known((int64_t)find->offset),
                                   find->declared_size, NULL};
        if (is_hashed && settings->extract != NULL) {
            extract(worker, &entry, find, &path);
            entry.extracted = path.size > 0 ? path.data : NULL;
        }
        examination.sha256 = options.wants_hash ? examination.sha256 : (struct sha256_text){""};
        report_file(worker, &entry, NULL);
    }
    buffer_free(&path);
    examination_free(&examination);
}

static bool carve_stream(struct dig *dig, const char *member, struct stream *stream)
{
    struct worker *worker = dig->worker;
    struct carver carver = {.stream = stream, .limits = &worker->task->settings->limits};
    struct carve_find find;
    while (worker_checkpoint(worker) && carve_next(&carver, &find)) {
        report_find(dig, member, &find);
    }
    if (stream_failed(stream)) {
        struct examination examination;
        examine_unreadable(&examination, carver.offset, stream->fault, stream->failure.message);
        report_file(worker,
                    &(struct file_entry){.path = worker->path,
                                         .member = member,
                                         .examination = &examination,
                                         .size = carver.offset},
                    NULL);
    }
    return !stream_failed(stream);
}

static bool carve_member(void *context, struct item *item)
{
    struct dig *dig = context;
    /* A dump that merely starts like a container has been carved already. */
    bool is_false_container = item->member == NULL && dig->is_container &&
                              item->stream->fault != RULE_LIMIT_EXCEEDED && dig->seen.size > 0;
    if ((item->member != NULL || stream_failed(item->stream) || !item->is_spent) &&
        !is_false_container) {
        carve_stream(dig, item->member, item->stream);
    }
    return worker_checkpoint(dig->worker);
}

static void carve_input(struct worker *worker, struct input_file *file)
{
    struct bytes head = stream_peek(&file->stream, PROBE_BYTES);
    bool is_container = looks_like_container(head) &&
                        detect_layout((struct probe_input){head, file->size}).layout == NULL;
    struct dig dig = {.worker = worker, .is_container = is_container && file->size != UNKNOWN_SIZE};
    struct unpack_request request = {worker->task->settings->limits, NULL, carve_member, &dig,
                                     true};
    if (is_container && !dig.is_container) {
        input_unpack(file, &request); /* a pipe can be read only once */
    } else if (carve_stream(&dig, NULL, &file->stream) && is_container) {
        read_path(file->path, &request);
    }
    buffer_free(&dig.seen);
}

static enum status run(const struct settings *settings)
{
    struct failure failure;
    struct extraction_folder folder = {
        settings->extract != NULL ? open_folder(settings->extract, &failure) : -1,
        PTHREAD_MUTEX_INITIALIZER};
    if (settings->extract != NULL && folder.descriptor < 0) {
        return complain_about(settings->extract, NULL, failure.message);
    }
    enum status status = run_file_report(
        (struct batch_task){.settings = settings, .context = &folder, .process = carve_input},
        "find");
    if (folder.descriptor >= 0) {
        close(folder.descriptor);
    }
    return status;
}

const struct command carve_command = {
    "carve",
    "Find modules at any offset in disk images, dumps and programs",
    "  modscope carve [OPTION]... FILE...\n",
    "Reports each module with its offset, declared size and verdict; findings count from the\n"
    "module's start. A container is searched as it stands, and then member by member. Inputs may\n"
    "be larger than memory. Exit status 1 means that a find is invalid; finding nothing is 0.\n",
    "  modscope carve disk.adf\n"
    "  modscope carve --extract found/ -o finds.xml memory.dmp game.exe\n",
    REPORT_OPTIONS | BATCH_OPTIONS | CHECK_OPTIONS | BIT(OPTION_FAIL_ON) | BIT(OPTION_HASH) |
        BIT(OPTION_EXTRACT),
    1,
    SIZE_MAX,
    run,
};
