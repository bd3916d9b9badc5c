#include "formats/disks/building.h"

#include "core/text.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    STEPS_PER_BLOCK = 256,
    SMALLEST_SECTOR = 512
};

static const char unread_mark[] = "-=[BAD SECTOR]=-";

void mark_sectors_unread(uint8_t *sectors, size_t size)
{
    for (size_t at = 0; at < size; at++) {
        sectors[at] = (uint8_t)unread_mark[at % (sizeof unread_mark - 1)];
    }
}

bool disk_begin(struct disk *disk, uint32_t block_size)
{
    disk->block_size = block_size;
    disk->block_count = (uint32_t)(disk->image.size / block_size);
    disk->steps_left = (uint64_t)STEPS_PER_BLOCK * min_u32(disk->block_count, 4096) +
                       (uint64_t)4 * disk->block_count;
    disk->blocks = ARENA_NEW(disk->arena, struct block, disk->block_count + 1);
    disk->volume = "";
    return disk->blocks != NULL;
}

bool disk_step(struct disk *disk)
{
    if (disk->steps_left == 1) {
        disk_fault(disk,
                   "its files name the same blocks so many times over that the rest were not read");
    }
    disk->steps_left -= disk->steps_left > 0;
    return disk->steps_left > 0 && disk->arena->state == ARENA_OK;
}

void disk_fault(struct disk *disk, const char *format, ...)
{
    if (disk->fault_count++ == 0) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(disk->first_fault, sizeof disk->first_fault, format, arguments);
        va_end(arguments);
    }
}

const char *disk_path(struct disk *disk, const char *folder, struct bytes name)
{
    char path[LONGEST_DISK_PATH];
    size_t start = strlen(folder) + (folder[0] != '\0');
    if (start + name.size + 1 >= sizeof path) {
        disk_fault(disk, "its directories are nested too deeply to be read");
        return NULL;
    }
    snprintf(path, sizeof path, "%s%s_", folder, start > 0 ? "/" : "");
    for (size_t i = 0; i < name.size; i++) {
        path[start + i] = (char)(name.data[i] == '\0' || name.data[i] == '/' ? '_' : name.data[i]);
        path[start + i + 1] = '\0';
    }
    return arena_string(disk->arena, path);
}

struct disk_file *disk_add_file(struct disk *disk, const char *path, struct recovery recovery)
{
    struct disk_file *files =
        path != NULL ? arena_extend(disk->arena, disk->files, disk->file_count, sizeof *files)
                     : NULL;
    if (files == NULL) {
        return NULL;
    }
    disk->files = files;
    files[disk->file_count++] = (struct disk_file){path, .recovery = recovery};
    return last_file(disk);
}

void disk_add_piece(struct disk *disk, struct span piece)
{
    struct disk_file *file = last_file(disk);
    for (uint64_t at = 0; piece.offset != LOST_BYTES && at < piece.length; at += SMALLEST_SECTOR) {
        if (bytes_match_string(disk->image, piece.offset + at, unread_mark)) {
            disk_lower(disk, ASSURANCE_INCOMPLETE, piece.length,
                       "The image lacks some of its sectors.");
        }
    }
    struct span *last = file->piece_count > 0 ? &file->pieces[file->piece_count - 1] : NULL;
    if (last != NULL &&
        piece.offset == (last->offset == LOST_BYTES ? LOST_BYTES : span_end(*last))) {
        last->length += piece.length;
    } else {
        struct span *pieces =
            arena_extend(disk->arena, file->pieces, file->piece_count, sizeof piece);
        if (pieces == NULL) {
            return;
        }
        pieces[file->piece_count++] = piece;
        file->pieces = pieces;
    }
    file->size += piece.length;
}

void disk_lower(struct disk *disk, enum assurance assurance, uint64_t length, const char *reason)
{
    struct disk_file *file = last_file(disk);
    if (!file->recovery.is_deleted && file->recovery.assurance < ASSURANCE_DOUBTFUL &&
        assurance >= ASSURANCE_DOUBTFUL) {
        struct buffer name = {0};
        text_make_clean(&name, file->path);
        disk_fault(disk, "the file \"%s\" cannot be read as it was written",
                   name.size < sizeof disk->first_fault / 2 ? buffer_string(&name) : "...");
        buffer_free(&name);
    }
    recovery_lower(&file->recovery, assurance, span_at(file->size, length), reason);
}

bool disk_claim(struct disk *disk, uint32_t block, enum block_use use)
{
    struct block *held = &disk->blocks[block];
    bool is_deleted = last_file(disk)->recovery.is_deleted;
    if (!is_in_use(disk, block)) {
        *held = (struct block){is_deleted ? BLOCK_DELETED : use, disk->file_count};
        return true;
    }
    if (!is_deleted && held->use == BLOCK_FILE_DATA && held->file != disk->file_count) {
        recovery_lower(&disk->files[held->file - 1].recovery, ASSURANCE_DOUBTFUL, WHOLE_FILE,
                       SHARED_BLOCKS);
    }
    return false;
}

const char *block_use_name(enum block_use use)
{
    static const char *const names[] = {"free",   "unowned",   "remnant",     "deleted",
                                        "system", "directory", "file header", "file data"};
    return names[use];
}

static const struct block *block_at(const struct disk *disk, uint64_t offset)
{
    static const struct block past_the_image = {BLOCK_FREE};
    return offset < disk->image.size ? &disk->blocks[offset / disk->block_size] : &past_the_image;
}

static bool is_held_by_file_system(const struct disk *disk, const struct block *held)
{
    return held->use >= BLOCK_REMNANT &&
           (held->file == 0 || disk->trusts_broken_files ||
            disk->files[held->file - 1].recovery.assurance != ASSURANCE_INCOMPLETE);
}

/* A guess at a deleted file may end within a later module that lies in its blocks. */
static bool outgrows_guess(const struct disk *disk, struct span run)
{
    const struct block *held = block_at(disk, run.offset);
    if (held->use != BLOCK_DELETED ||
        disk->files[held->file - 1].recovery.assurance != ASSURANCE_DOUBTFUL) {
        return false;
    }
    const struct disk_file *file = &disk->files[held->file - 1];
    uint64_t left = file->size;
    size_t piece = 0;
    for (; piece < file->piece_count && !span_holds(file->pieces[piece], run.offset); piece++) {
        left -= file->pieces[piece].length;
    }
    return piece == file->piece_count ||
           run.length > left - (run.offset - file->pieces[piece].offset);
}

bool disk_accounts_for(const struct disk *disk, struct span run)
{
    const struct block *held = block_at(disk, run.offset);
    return is_held_by_file_system(disk, held) && held->use != BLOCK_SYSTEM &&
           !outgrows_guess(disk, run);
}

struct recovery disk_vouch_for(const struct disk *disk, struct span run)
{
    struct recovery recovery = {0};
    uint64_t end = min_u64(span_end(run), disk->image.size);
    uint32_t guess = outgrows_guess(disk, run) ? block_at(disk, run.offset)->file : UINT32_MAX;
    recovery_lower(&recovery, ASSURANCE_DOUBTFUL, WHOLE_FILE,
                   "No file accounts for these bytes, so nothing says that they belong together.");
    for (uint64_t block = run.offset / disk->block_size + 1; block * disk->block_size < end;
         block++) {
        const struct block *held = &disk->blocks[block];
        if ((is_held_by_file_system(disk, held) && held->file != guess) ||
            bytes_match_string(disk->image, block * disk->block_size, unread_mark)) {
            recovery_lower(&recovery, ASSURANCE_INCOMPLETE,
                           span_at(block * disk->block_size - run.offset, disk->block_size),
                           "It runs across blocks that belong to something else on the disk.");
        }
    }
    return recovery;
}

static size_t read_file(struct stream *stream, void *into, size_t size)
{
    struct file_cursor *cursor = stream->context;
    size_t count = 0;
    while (count < size && cursor->piece < cursor->file->piece_count) {
        struct span piece = cursor->file->pieces[cursor->piece];
        size_t length = min_u64(size - count, piece.length - cursor->done);
        if (piece.offset == LOST_BYTES) {
            memset((uint8_t *)into + count, 0, length);
        } else {
            memcpy((uint8_t *)into + count, cursor->disk->image.data + piece.offset + cursor->done,
                   length);
        }
        count += length;
        cursor->done = cursor->done + length < piece.length ? cursor->done + length : 0;
        cursor->piece += cursor->done == 0;
    }
    return count;
}

void open_disk_file(struct stream *stream, struct file_cursor *cursor)
{
    stream_open(stream, read_file, cursor);
}
