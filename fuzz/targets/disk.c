/* One file system's reader. Few changes to an Amiga block would pass its checksum, so those whose
 * checksum field is even get it mended first. */
#include "formats/disks/disk.h"
#include "corpus/builder/disks.h"
#include "fuzz/harness.h"

static void require_sound_file(const struct disk *disk, const struct disk_file *file)
{
    uint64_t size = 0;
    for (size_t i = 0; i < file->piece_count; i++) {
        REQUIRE(file->pieces[i].offset == LOST_BYTES
                    ? file->recovery.assurance == ASSURANCE_INCOMPLETE
                    : span_end(file->pieces[i]) <= disk->image.size);
        size += file->pieces[i].length;
    }
    REQUIRE(size == file->size && size <= disk->image.size && file->path[0] != '\0');
    REQUIRE((file->recovery.reason == NULL) == (file->recovery.assurance == ASSURANCE_VOUCHED));
    REQUIRE(file->recovery.is_deleted || file->recovery.assurance < ASSURANCE_DOUBTFUL ||
            disk->fault_count > 0);
}

static void read_first_file(const struct disk *disk)
{
    struct stream stream;
    struct file_cursor cursor = {disk, disk->files};
    struct findings findings = {
        .arena = disk->arena, .file_size = disk->files->size, .listed_per_rule = 1};
    open_disk_file(&stream, &cursor);
    REQUIRE(stream_peek(&stream, disk->files->size + 1).size == disk->files->size);
    stream_close(&stream);
    struct recovery part = recovery_of_part(disk->files->recovery, span_at(DISK_BLOCK, DISK_BLOCK));
    report_recovery(&part, &findings);
    REQUIRE((findings.count == 0) == (disk->files->recovery.assurance == ASSURANCE_VOUCHED));
    REQUIRE(assurance_name(part.assurance) != NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer image = {0};
    buffer_set_capacity(&image, size + 1);
    buffer_append(&image, data, size);
    for (uint32_t block = 2; MENDS_CHECKSUMS && block < size / DISK_BLOCK; block++) {
        const uint8_t *bytes = data + (size_t)block * DISK_BLOCK;
        if (bytes[0] == 0 && bytes[3] != 0 && bytes[23] % 2 == 0) {
            set_amiga_word(&image, block, 0, load_be32(bytes));
        }
    }
    struct arena arena = arena_with_budget(UINT64_MAX);
    struct disk disk = {buffer_bytes(&image), &arena};
    FUZZED_READER(&disk);
    for (uint32_t i = 0; disk.file_system != NULL && i < disk.file_count; i++) {
        require_sound_file(&disk, &disk.files[i]);
    }
    for (uint32_t block = 0; disk.file_system != NULL && block < disk.block_count; block++) {
        REQUIRE(disk.blocks[block].file <= disk.file_count &&
                block_use_name(disk.blocks[block].use) != NULL);
    }
    if (disk.file_system != NULL && disk.file_count > 0) {
        read_first_file(&disk);
        REQUIRE(!disk_accounts_for(&disk, span_at(size + DISK_BLOCK, 1)));
        for (uint64_t at = 0; at < size; at += DISK_BLOCK) {
            REQUIRE(disk.blocks[at / disk.block_size].use != BLOCK_FREE ||
                    !disk_accounts_for(&disk, span_at(at, size)));
            disk_accounts_for(&disk, span_at(at, DISK_BLOCK));
        }
        REQUIRE(disk_vouch_for(&disk, span_at(0, size)).assurance >= ASSURANCE_DOUBTFUL);
    }
    arena_free(&arena);
    buffer_free(&image);
    return 0;
}
