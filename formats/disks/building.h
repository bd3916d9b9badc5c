/* How a file system's reader fills in a disk. Private to formats/disks/. */
#ifndef MODSCOPE_FORMATS_DISKS_BUILDING_H
#define MODSCOPE_FORMATS_DISKS_BUILDING_H

#include "formats/disks/disk.h"

enum {
    LONGEST_DISK_PATH = 1024
};

/* False if the arena failed. */
bool disk_begin(struct disk *disk, uint32_t block_size);

/* Counts work against a budget in proportion to the disk, since its files may all name the same
 * blocks. False once that is used up, or the arena has failed. */
bool disk_step(struct disk *disk);

void disk_fault(struct disk *disk, const char *format, ...) PRINTF_LIKE(2);

/* NULL if it is too long, which is a fault, or the arena failed. */
const char *disk_path(struct disk *disk, const char *folder, struct bytes name);

/* Valid until the next is added. NULL if the path is, or the arena failed. */
struct disk_file *disk_add_file(struct disk *disk, const char *path, struct recovery recovery);

/* These work on the file that was added last. */
void disk_add_piece(struct disk *disk, struct span piece);

/* Marks its next `length` bytes. In a file that is not deleted, that is also a fault of the disk.
 */
void disk_lower(struct disk *disk, enum assurance assurance, uint64_t length, const char *reason);

/* Takes a block for it, if nothing that is in use holds that. A file that does is put in doubt. */
bool disk_claim(struct disk *disk, uint32_t block, enum block_use use);

static inline struct disk_file *last_file(const struct disk *disk)
{
    return &disk->files[disk->file_count - 1];
}

static inline bool is_in_use(const struct disk *disk, uint32_t block)
{
    return disk->blocks[block].use >= BLOCK_SYSTEM;
}

#define SHARED_BLOCKS "Another file names some of the same blocks, and one of the two is wrong."

#endif
