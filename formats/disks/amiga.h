/* The blocks of AmigaDOS, in its old (OFS) and fast (FFS) file systems. Private to formats/disks/.
 */
#ifndef MODSCOPE_FORMATS_DISKS_AMIGA_H
#define MODSCOPE_FORMATS_DISKS_AMIGA_H

#include "formats/disks/building.h"

enum {
    AMIGA_BLOCK = 512,
    BOOT_BLOCKS = 2,
    BOOT_FLAGS = 3,
    TABLE_SLOTS = 72,
    LONGEST_AMIGA_NAME = 30,
    OFS_PAYLOAD = 488
};

enum amiga_field {
    AT_TYPE = 0,
    AT_OWN_NUMBER = 4,
    AT_FIRST_DATA = 16,
    AT_TABLE = 24,
    AT_BITMAP = 316,
    AT_SIZE = 324,
    AT_NAME = 432,
    AT_NEXT_IN_SLOT = 496,
    AT_PARENT = 500,
    AT_EXTENSION = 504,
    AT_KIND = 508,
    /* In an OFS data block */
    AT_OWNER = 4,
    AT_SEQUENCE = 8,
    AT_USED = 12,
    AT_NEXT_DATA = 16,
    AT_PAYLOAD = 24,
};

enum {
    TYPE_HEADER = 2,
    TYPE_DATA = 8,
    TYPE_EXTENSION = 16,
    TYPE_CACHE = 33,
    KIND_ROOT = 1,
    KIND_DIRECTORY = 2,
    KIND_FILE = -3
};

static inline bool is_on_disk(const struct disk *disk, uint32_t block)
{
    return block >= BOOT_BLOCKS && block < disk->block_count;
}

/* 0 for a block that is not on the disk. */
static inline uint32_t word_of(const struct disk *disk, uint32_t block, unsigned offset)
{
    return is_on_disk(disk, block)
               ? load_be32(disk->image.data + (size_t)block * AMIGA_BLOCK + offset)
               : 0;
}

static inline bool has_good_checksum(const struct disk *disk, uint32_t block)
{
    uint32_t sum = 0;
    for (unsigned offset = 0; offset < AMIGA_BLOCK; offset += 4) {
        sum += word_of(disk, block, offset);
    }
    return sum == 0;
}

static inline bool is_sound_data(const struct disk *disk, uint32_t block)
{
    return word_of(disk, block, AT_TYPE) == TYPE_DATA &&
           word_of(disk, block, AT_USED) - 1 < OFS_PAYLOAD && has_good_checksum(disk, block);
}

static inline bool is_data_of(const struct disk *disk, uint32_t block, uint32_t owner,
                              uint32_t sequence)
{
    return word_of(disk, block, AT_OWNER) == owner &&
           word_of(disk, block, AT_SEQUENCE) == sequence && is_sound_data(disk, block);
}

/* A boot block may have been put on a disk of the other kind. */
static inline bool says_ofs(const struct disk *disk)
{
    return disk->has_ofs_blocks && has_amiga_boot_block(disk->image) &&
           (disk->image.data[BOOT_FLAGS] & 1) == 0;
}

/* Fills the file that was added last from this header. */
void read_amiga_file(struct disk *disk, uint32_t header);

/* Adds the file of an OFS chain that starts here, and whose header is gone. */
void read_ofs_chain(struct disk *disk, uint32_t first);

#endif
