#include "report/inspect/disk.h"

#include "core/sha256.h"
#include "core/text.h"

#include <inttypes.h>

/* Sets `failed` if memory runs out. */
static struct sha256_text hash_file(const struct disk *disk, const struct disk_file *file,
                                    bool *failed)
{
    struct stream stream;
    struct file_cursor cursor = {disk, file};
    open_disk_file(&stream, &cursor);
    struct sha256_text hash = sha256_of(stream_peek(&stream, file->size));
    *failed |= stream_failed(&stream);
    stream_close(&stream);
    return hash;
}

static uint32_t run_length(const struct disk *disk, uint32_t first)
{
    const struct block *blocks = disk->blocks;
    uint32_t end = first;
    while (end < disk->block_count && blocks[end].use == blocks[first].use &&
           blocks[end].file == blocks[first].file) {
        end++;
    }
    return end - first;
}

static const char *owner_of(const struct disk *disk, uint32_t block)
{
    uint32_t file = disk->blocks[block].file;
    return file != 0 && disk->files != NULL ? disk->files[file - 1].path : NULL;
}

void write_disk(struct document *document, const struct disk *disk, const char *path,
                const char *member)
{
    document_begin(document, "disk");
    document_name(document, "path", path);
    document_name(document, "member", member);
    document_text(document, "file-system", disk->file_system);
    document_raw_text(document, "volume", disk->volume);
    document_count(document, "block-size", disk->block_size);
    document_count(document, "block-count", disk->block_count);
    document_begin_list(document, "entries");
    for (const struct disk_file *file = disk->files;
         file != NULL && file < disk->files + disk->file_count; file++) {
        document_begin(document, "entry");
        document_name(document, "name", file->path);
        document_count(document, "size", file->size);
        document_flag(document, "deleted", file->recovery.is_deleted);
        document_text(document, "recovery", assurance_name(file->recovery.assurance));
        document_text(document, "sha256", hash_file(disk, file, &document->out->failed).text);
        document_end(document);
    }
    document_end_list(document);
    document_begin_list(document, "blocks");
    for (uint32_t block = 0; block < disk->block_count; block += run_length(disk, block)) {
        document_begin(document, "blocks");
        document_count(document, "first", block);
        document_count(document, "count", run_length(disk, block));
        document_text(document, "use", block_use_name(disk->blocks[block].use));
        document_name(document, "name", owner_of(disk, block));
        document_end(document);
    }
    document_end_list(document);
    document_end(document);
}

void print_disk(const struct terminal *terminal, const struct disk *disk, const char *path,
                const char *member)
{
    struct buffer *out = terminal->out;
    put_location(out, path, member);
    buffer_printf(out, ": %s, volume \"", disk->file_system);
    text_make_clean(out, disk->volume);
    buffer_printf(out, "\", %u blocks of %u bytes%s\n", disk->block_count, disk->block_size,
                  disk->has_root ? "" : ", without a root directory");
    put_heading(terminal, "Files (bytes)");
    for (const struct disk_file *file = disk->files;
         file != NULL && file < disk->files + disk->file_count; file++) {
        buffer_printf(out, "  %9" PRIu64 "  ", file->size);
        text_escape(out, file->path);
        if (file->recovery.is_deleted || file->recovery.assurance > ASSURANCE_FLAWED) {
            buffer_printf(out, " (%s%s)", file->recovery.is_deleted ? "deleted, " : "",
                          assurance_name(file->recovery.assurance));
        }
        buffer_add_char(out, '\n');
    }
    put_heading(terminal, "Blocks (first, count)");
    for (uint32_t block = 0; block < disk->block_count; block += run_length(disk, block)) {
        buffer_printf(out, "  %9u %8u  %s%s", block, run_length(disk, block),
                      block_use_name(disk->blocks[block].use),
                      owner_of(disk, block) != NULL ? ": " : "");
        text_escape(out, owner_of(disk, block) != NULL ? owner_of(disk, block) : "");
        buffer_add_char(out, '\n');
    }
}
