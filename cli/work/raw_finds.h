/* A container is carved as it stands and then member by member. This keeps the two from reporting
 * one module twice, or one that only a file system can put together. */
#ifndef MODSCOPE_CLI_WORK_RAW_FINDS_H
#define MODSCOPE_CLI_WORK_RAW_FINDS_H

#include "cli/io/input.h"
#include "core/sha256.h"

struct raw_finds {
    const char *path;
    struct bytes held; /* the whole input, if it is a pipe */
    const struct limits *limits;
    struct buffer finds, disks;
    bool knows_disks;
};

/* Whether this byte of the input belongs to a disk image, packed or not. */
bool lies_in_disk(struct raw_finds *raw, uint64_t offset);

void remember_raw_find(struct raw_finds *raw, struct sha256_text hash, uint64_t offset);

/* A raw find stands for the one member that stores it, and for no other copy. */
bool was_found_raw(struct raw_finds *raw, const struct item *item, struct sha256_text hash,
                   uint64_t offset);

/* False if memory had run out. */
bool raw_finds_close(struct raw_finds *raw);

#endif
