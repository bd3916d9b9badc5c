/* Small disk images from a list of files. They share nothing with the readers that they test. */
#ifndef MODSCOPE_CORPUS_BUILDER_DISKS_H
#define MODSCOPE_CORPUS_BUILDER_DISKS_H

#include "core/buffer.h"

enum {
    DISK_FILES = 4,
    DISK_BLOCK = 512,
    MOST_FILE_BLOCKS = 256
};

enum disk_kind {
    DISK_OFS,
    DISK_FFS,
    DISK_FAT12,
    DISK_FAT16,
    DISK_KINDS
};

struct sketch_file {
    const char *name; /* FAT gives it a long name unless it is in capitals */
    struct bytes bytes;
    bool is_deleted;
    bool is_scattered; /* a free block is left after each */
    /* Filled in: where it went. On FAT, the header is the byte of its entry and a block a cluster.
     */
    uint32_t header, blocks[MOST_FILE_BLOCKS];
};

/* The first file is in the root, and the others in a directory "MODS". */
struct disk_sketch {
    enum disk_kind kind;
    uint32_t block_count;
    struct sketch_file files[DISK_FILES];
};

void build_amiga_disk(struct disk_sketch *sketch, struct buffer *image);
void build_fat_disk(struct disk_sketch *sketch, struct buffer *image);

static inline void build_disk(struct disk_sketch *sketch, struct buffer *image)
{
    (sketch->kind <= DISK_FFS ? build_amiga_disk : build_fat_disk)(sketch, image);
}

/* Sets a word of an Amiga block, and mends its checksum. */
void set_amiga_word(struct buffer *image, uint32_t block, unsigned offset, uint32_t value);

/* In both tables. */
void set_fat_entry(struct buffer *image, enum disk_kind kind, uint32_t cluster, uint32_t next);

/* Replaces an image of nine sectors a track. */
void pack_as_msa(struct buffer *image);

/* The tune, a scattered copy and a deleted one. */
void build_sample_disk(enum disk_kind kind, uint32_t block_count, struct bytes tune,
                       struct buffer *image);

#endif
