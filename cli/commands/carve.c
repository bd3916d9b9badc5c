/* modscope carve: the modules within other bytes, and their extraction. */
#include "analyzers/carve/carve.h"
#include "cli/commands/command.h"
#include "cli/io/new_files.h"
#include "cli/work/file_report.h"
#include "cli/work/selection.h"

#include <errno.h>
#include <inttypes.h>
#include <pthread.h>
#include <unistd.h>

/* Enough to know most members of a tar or a disk image again, and little to search through. */
enum {
    MOST_REMEMBERED = 4096,
    LARGEST_HELD_PIPE = 32 << 20
};

struct extraction_folder {
    int descriptor;
    pthread_mutex_t lock;
};

/* What a container showed without being unpacked. */
struct raw_find {
    struct sha256_text hash;
    uint64_t offset; /* UNKNOWN_OFFSET once it has been met in its member */
};

/* One input, carved as it stands and then member by member. */
struct input_carving {
    struct worker *worker;
    bool is_container;
    struct buffer raw_finds;
};

static void remember_raw_find(struct input_carving *carving, struct raw_find find)
{
    if (carving->is_container && carving->raw_finds.size < MOST_REMEMBERED * sizeof find) {
        buffer_append(&carving->raw_finds, &find, sizeof find);
    }
}

/* Deflate's stored blocks move the bytes a little. */
static bool may_lie_at(const struct item *item, uint64_t offset, uint64_t raw_offset)
{
    return item->stored_at == UNKNOWN_OFFSET ||
           distance_u64(item->stored_at + offset, raw_offset) <= 16 + offset / 1024;
}

/* A raw find stands for the one member that stores it, and for no other copy. */
static bool was_found_raw(struct input_carving *carving, const struct item *item,
                          struct raw_find find)
{
    for (size_t at = 0; at + sizeof find <= carving->raw_finds.size; at += sizeof find) {
        struct raw_find *raw = (void *)(carving->raw_finds.data + at);
        if (raw->offset != UNKNOWN_OFFSET && may_lie_at(item, find.offset, raw->offset) &&
            strcmp(raw->hash.text, find.hash.text) == 0) {
            raw->offset = UNKNOWN_OFFSET;
            return true;
        }
    }
    return false;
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
                  find->layout->format->name);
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
        failure_set(&failure, FAILURE_SYSTEM, "cannot extract to %s", whole_path);
        failure_set_errno(&failure, failure.message, error,
                          error == EEXIST ? "nothing is overwritten, so try an empty folder"
                                          : "check its permissions and the free space");
        worker_complain(worker, entry->member, failure.message);
        path->size = 0;
    }
}

/* `item` is NULL for the input as it stands. */
static void report_find(struct input_carving *carving, const struct item *item,
                        const struct carve_find *find)
{
    struct worker *worker = carving->worker;
    const struct settings *settings = worker->task->settings;
    struct examine_options options = examine_options_for(settings);
    struct examination examination;
    if (find->is_too_large) {
        examine_unreadable(
            &examination, find->declared_size,
            (struct failure){
                FAILURE_LIMIT,
                "it is larger than the limit for one module; raise --max-size and --max-held"});
    } else {
        examine_module(&examination, find->bytes, find->layout, &options);
    }
    bool is_hashed = examination.is_module &&
                     (options.wants_hash || settings->extract != NULL || carving->is_container);
    examination.sha256 = is_hashed ? sha256_of(find->bytes) : examination.sha256;
    struct raw_find raw = {examination.sha256, find->offset};
    struct buffer path = {0};
    if (item == NULL) {
        remember_raw_find(carving, raw);
    }
    if (item == NULL || !was_found_raw(carving, item, raw)) {
        struct file_entry entry = {worker->path, item != NULL ? item->member : NULL, &examination,
                                   known((int64_t)find->offset), find->declared_size};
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

static bool carve_stream(struct input_carving *carving, const struct item *item,
                         struct stream *stream)
{
    struct worker *worker = carving->worker;
    struct carver carver = {.stream = stream, .limits = &worker->task->settings->limits};
    struct carve_find find;
    while (worker_checkpoint(worker) && carve_next(&carver, &find)) {
        report_find(carving, item, &find);
    }
    if (stream_failed(stream)) {
        struct examination examination;
        uint64_t size =
            item != NULL && item->content.size != UNKNOWN_SIZE ? item->content.size : carver.offset;
        examine_unreadable(&examination, size, stream->failure);
        report_file(worker,
                    &(struct file_entry){worker->path, item != NULL ? item->member : NULL,
                                         &examination, .size = size},
                    NULL);
    }
    return !stream_failed(stream);
}

/* A dump may merely start with the few bytes of a packer's signature. No archive's are so few. */
static bool is_false_container(const struct input_carving *carving, const struct item *item)
{
    enum failure_kind kind = item->content.stream->failure.kind;
    return item->member == NULL && item->members == 0 && carving->raw_finds.size > 0 &&
           (item->opened_as->traits & CONTAINER_ARCHIVE) == 0 &&
           (kind == FAILURE_DAMAGED || kind == FAILURE_UNSUPPORTED);
}

static bool carve_member(void *context, struct item *item)
{
    struct input_carving *carving = context;
    struct stream *stream = item->content.stream;
    if (item->opened_as != NULL) {
        /* Only its failure is left to report. */
        stream_consume(stream, stream_peek(stream, 0).size);
    }
    bool is_done = item->opened_as != NULL
                       ? !stream_failed(stream) || is_false_container(carving, item)
                       : item->member == NULL && carving->is_container && !stream_failed(stream);
    if (!is_done) {
        carve_stream(carving, item, stream);
    }
    return worker_checkpoint(carving->worker);
}

/* A pipe can be read only once, so one that is not too large is held, and read twice. */
static void carve_piped_container(struct input_carving *carving, struct input_file *file,
                                  const struct unpack_request *request)
{
    uint64_t most = min_u64(LARGEST_HELD_PIPE, request->limits.held_bytes / 2);
    struct bytes whole = stream_peek(&file->stream, most);
    carving->is_container = file->stream.at_end && !stream_failed(&file->stream);
    if (carving->is_container) {
        struct stream copy;
        stream_open_memory(&copy, &whole);
        carve_stream(carving, NULL, &copy);
        stream_close(&copy);
    }
    input_unpack(file, request);
}

static void carve_input(struct worker *worker, struct input_file *file)
{
    struct input_carving carving = {worker,
                                    may_be_container(stream_peek(&file->stream, PROBE_BYTES))};
    struct unpack_request request = {worker->task->settings->limits, NULL, carve_member, &carving,
                                     true};
    if (carving.is_container && file->opened.size == UNKNOWN_SIZE) {
        carve_piped_container(&carving, file, &request);
    } else if (carve_stream(&carving, NULL, &file->stream) && carving.is_container) {
        read_path(file->path, &request);
    }
    if (carving.raw_finds.failed) {
        worker_complain(worker, NULL, out_of_memory().message);
    }
    buffer_free(&carving.raw_finds);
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
