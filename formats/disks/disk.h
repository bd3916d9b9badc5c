/* A disk image as its file system describes it: the files, and what each block is used for. */
#ifndef MODSCOPE_FORMATS_DISKS_DISK_H
#define MODSCOPE_FORMATS_DISKS_DISK_H

#include "core/arena.h"
#include "core/io/stream.h"
#include "formats/disks/recovery.h"

enum block_use {
    BLOCK_FREE,
    BLOCK_UNOWNED, /* marked as in use, but by no file */
    BLOCK_REMNANT, /* a header or a data block whose file is gone */
    BLOCK_DELETED,
    /* These are in use. */
    BLOCK_SYSTEM,
    BLOCK_DIRECTORY,
    BLOCK_FILE_HEADER,
    BLOCK_FILE_DATA,
};

struct block {
    enum block_use use;
    uint32_t file; /* from 1; 0 for none */
};

#define LOST_BYTES UINT64_MAX

struct disk_file {
    const char *path;
    uint64_t size;       /* of its pieces */
    struct span *pieces; /* of the image; at LOST_BYTES, they read as zeros */
    size_t piece_count;
    struct recovery recovery;
    bool is_link;
};

struct disk {
    struct bytes image;
    struct arena *arena;     /* a failed allocation is left in its state */
    const char *file_system; /* NULL if there is none */
    const char *volume;
    bool has_root;
    bool has_ofs_blocks;
    bool trusts_broken_files; /* to hold the blocks that they name */
    uint32_t block_size, block_count;
    struct block *blocks;    /* and one more, for the part of a block that a cut image ends in */
    struct disk_file *files; /* the deleted ones last */
    uint32_t file_count;
    uint64_t steps_left;
    uint32_t fault_count;
    char first_fault[FAILURE_MESSAGE_SIZE / 2];
};

/* Each leaves `file_system` NULL if the image has none of its kind. */
void read_amiga_disk(struct disk *disk);
void read_fat_disk(struct disk *disk);

bool has_amiga_boot_block(struct bytes head);
bool is_amiga_floppy_size(uint64_t size);
bool has_fat_boot_sector(struct bytes head);

const char *block_use_name(enum block_use use);

/* Fills whole sectors with the mark that imaging tools leave where they could not read one. */
void mark_sectors_unread(uint8_t *sectors, size_t size);

/* Whether a search of the files already covers a run of the image. */
bool disk_accounts_for(const struct disk *disk, struct span run);

/* What can be said for a run of the image that was found without the file system. */
struct recovery disk_vouch_for(const struct disk *disk, struct span run);

struct file_cursor {
    const struct disk *disk;
    const struct disk_file *file;
    size_t piece;
    uint64_t done; /* of that piece */
};

/* The cursor must outlive the stream. */
void open_disk_file(struct stream *stream, struct file_cursor *cursor);

#endif
