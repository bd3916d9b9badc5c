/* modscope carve: the modules within other bytes, and their extraction. */
#include "analyzers/carve/carve.h"
#include "cli/commands/command.h"
#include "cli/io/new_files.h"
#include "cli/work/extraction.h"
#include "cli/work/file_report.h"
#include "cli/work/raw_finds.h"
#include "cli/work/selection.h"
#include "formats/disks/disk.h"

#include <unistd.h>

enum {
    LARGEST_HELD_PIPE = 32 << 20
};

/* One input, carved as it stands and then member by member. */
struct input_carving {
    struct worker *worker;
    bool is_container;
    struct raw_finds raw;
};

/* What is being searched. */
struct place {
    const struct item *item; /* NULL for the input as it stands */
    const struct disk *disk; /* if that item is a disk image */
    uint64_t first_offset;   /* of the finds that are wanted */
};

static struct file_entry entry_for(const struct worker *worker, const struct item *item,
                                   struct examination *examination)
{
    return (struct file_entry){worker->path, item != NULL ? item->member : NULL, examination,
                               .size = examination->size,
                               .likeness = item != NULL ? item->likeness : NULL};
}

/* A module's hash must be known if it is to be extracted. */
static void report_module(struct worker *worker, struct file_entry entry)
{
    const struct settings *settings = worker->task->settings;
    struct buffer path = {0};
    if (entry.examination->is_module && settings->extract != NULL) {
        extract(worker, worker->task->context, &entry, &path);
        entry.extracted = path.size > 0 ? path.data : NULL;
    }
    if (!is_given(settings, OPTION_HASH)) {
        entry.examination->sha256 = (struct sha256_text){""};
    }
    report_file(worker, &entry, NULL);
    buffer_free(&path);
}

static void examine_find(struct examination *examination, const struct settings *settings,
                         struct place place, const struct carve_find *find)
{
    struct examine_options options = examine_options_for(settings);
    struct span span = span_at(find->offset, find->declared_size);
    options.recovery =
        place.item != NULL ? recovery_of_part(place.item->recovery, span) : options.recovery;
    if (place.disk != NULL) {
        struct recovery own = disk_vouch_for(place.disk, span);
        recovery_lower(&options.recovery, own.assurance, own.at, own.reason);
    }
    if (find->is_too_large) {
        examine_unreadable(
            examination, find->declared_size,
            (struct failure){
                FAILURE_LIMIT,
                "it is larger than the limit for one module; raise --max-size and --max-held"});
    } else {
        examine_module(examination, find->bytes, find->layout, &options);
    }
}

static void report_find(struct input_carving *carving, struct place place,
                        const struct carve_find *find)
{
    struct worker *worker = carving->worker;
    const struct settings *settings = worker->task->settings;
    bool is_raw = place.item == NULL && carving->is_container;
    if (find->offset < place.first_offset ||
        (is_raw && lies_in_disk(&carving->raw, find->offset)) ||
        (place.disk != NULL &&
         disk_accounts_for(place.disk, span_at(find->offset, find->declared_size)))) {
        return;
    }
    struct examination examination;
    examine_find(&examination, settings, place, find);
    if (examination.is_module &&
        (is_given(settings, OPTION_HASH) || settings->extract != NULL || carving->is_container)) {
        examination.sha256 = sha256_of(find->bytes);
    }
    if (is_raw) {
        remember_raw_find(&carving->raw, examination.sha256, find->offset);
    }
    if (place.item == NULL ||
        !was_found_raw(&carving->raw, place.item, examination.sha256, find->offset)) {
        struct file_entry entry = entry_for(worker, place.item, &examination);
        entry.offset = known((int64_t)find->offset);
        entry.size = find->declared_size;
        report_module(worker, entry);
    }
    examination_free(&examination);
}

static bool carve_stream(struct input_carving *carving, struct place place, struct stream *stream)
{
    struct worker *worker = carving->worker;
    const struct item *item = place.item;
    struct carver carver = {.stream = stream, .limits = &worker->task->settings->limits};
    struct carve_find find;
    while (worker_checkpoint(worker) && carve_next(&carver, &find)) {
        report_find(carving, place, &find);
    }
    if (stream_failed(stream) && (item == NULL || !is_spoilt_by_deletion(item))) {
        struct examination examination;
        examine_unreadable(&examination,
                           item != NULL && item->content.size != UNKNOWN_SIZE ? item->content.size
                                                                              : carver.offset,
                           stream->failure);
        examination.is_deleted = item != NULL && item->recovery.is_deleted;
        struct file_entry entry = entry_for(worker, item, &examination);
        report_file(worker, &entry, NULL);
    }
    return !stream_failed(stream);
}

static bool carve_disk(void *context, const struct item *item, const struct disk *disk)
{
    struct input_carving *carving = context;
    struct stream stream;
    struct bytes remaining = disk->image;
    stream_open_memory(&stream, &remaining);
    carve_stream(carving, (struct place){item, disk}, &stream);
    stream_close(&stream);
    return worker_checkpoint(carving->worker);
}

/* The file system says where a file begins and ends, so it needs no more proof than validate asks.
 * A lost one is listed if its name claims a module. Returns whether the item was reported. */
static bool report_disk_file(struct worker *worker, struct item *item)
{
    bool is_lost_module = item->recovery.assurance == ASSURANCE_INCOMPLETE &&
                          layout_claimed_by_name(item->name) != NULL;
    struct bytes bytes;
    if (!item->is_disk_file || item->opened_as != NULL ||
        (item->detection.layout == NULL && !is_lost_module) ||
        !content_hold(&item->content, &bytes)) {
        return false;
    }
    struct examine_options options = examine_options_for(worker->task->settings);
    struct examination examination;
    options.wants_hash = item->detection.layout != NULL;
    examine_item(&examination, item, &options);
    struct file_entry entry = entry_for(worker, item, &examination);
    entry.offset = known(0);
    report_module(worker, entry);
    examination_free(&examination);
    return true;
}

/* A dump may merely start with the few bytes of a packer's signature. No archive's are so few. */
static bool is_false_container(const struct input_carving *carving, const struct item *item)
{
    enum failure_kind kind = item->content.stream->failure.kind;
    return item->member == NULL && item->members == 0 && carving->raw.finds.size > 0 &&
           (item->opened_as->traits & (CONTAINER_ARCHIVE | CONTAINER_PACKED_DISK)) == 0 &&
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
        /* A disk's file that is reported whole must not be found again at its first byte. */
        uint64_t first_offset = report_disk_file(carving->worker, item) ? 1 : 0;
        carve_stream(carving, (struct place){item, .first_offset = first_offset}, stream);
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
        carving->raw.held = whole;
        stream_open_memory(&copy, &whole);
        carve_stream(carving, (struct place){0}, &copy);
        stream_close(&copy);
    }
    input_unpack(file, request);
}

static void carve_input(struct worker *worker, struct input_file *file)
{
    const struct limits *limits = &worker->task->settings->limits;
    struct bytes head = stream_peek(&file->stream, PROBE_BYTES);
    struct input_carving carving = {
        worker,
        possible_container((struct probe_input){head, file->opened.size}) != NULL,
        {file->path, .limits = limits}};
    struct unpack_request request = {*limits, NULL, carve_member, &carving, true, true, carve_disk};
    if (carving.is_container && file->opened.size == UNKNOWN_SIZE) {
        carve_piped_container(&carving, file, &request);
    } else if (carve_stream(&carving, (struct place){0}, &file->stream) && carving.is_container) {
        read_path(file->path, &request);
    }
    if (!raw_finds_close(&carving.raw)) {
        worker_complain(worker, NULL, out_of_memory().message);
    }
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
    "module's start. A container is searched as it stands, and then member by member; a floppy\n"
    "image file by file, deleted ones too, and then where no file lies. Inputs may be larger than\n"
    "memory. Exit status 1 means that a find is invalid; finding nothing is 0.\n",
    "  modscope carve --extract found/ disk.adf\n"
    "  modscope carve --extract found/ -o finds.xml memory.dmp game.exe\n",
    REPORT_OPTIONS | BATCH_OPTIONS | CHECK_OPTIONS | BIT(OPTION_FAIL_ON) | BIT(OPTION_HASH) |
        BIT(OPTION_EXTRACT),
    1,
    SIZE_MAX,
    run,
};
