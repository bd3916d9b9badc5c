/* The data of one AmigaDOS file, by its tables of blocks or by the chain that OFS keeps as well. */
#include "formats/disks/amiga.h"

#include <stdio.h>

struct file_walk {
    struct disk *disk;
    uint32_t header;
    uint32_t table;    /* 0 once the tables are lost */
    uint32_t sequence; /* from 1 */
    uint32_t chained;  /* the block that the last OFS block names as the next */
    bool is_deleted;
};

static void follow_extension(struct file_walk *walk)
{
    struct disk *disk = walk->disk;
    uint32_t next = word_of(disk, walk->table, AT_EXTENSION);
    bool is_one = word_of(disk, next, AT_TYPE) == TYPE_EXTENSION &&
                  word_of(disk, next, AT_OWN_NUMBER) == next &&
                  disk->blocks[next].file != disk->file_count;
    bool is_sound =
        is_one && word_of(disk, next, AT_PARENT) == walk->header && has_good_checksum(disk, next);
    walk->table =
        (is_sound || (is_one && !walk->is_deleted)) && disk_claim(disk, next, BLOCK_FILE_HEADER)
            ? next
            : 0;
    if (walk->table != 0 && !is_sound) {
        disk_lower(disk, ASSURANCE_DOUBTFUL, (uint64_t)TABLE_SLOTS * AMIGA_BLOCK,
                   "The table of these blocks fails its checksum, or is another file's.");
    }
}

/* A table is filled from its end. */
static uint32_t listed_block(struct file_walk *walk)
{
    uint32_t slot = (walk->sequence - 1) % TABLE_SLOTS;
    if (slot == 0 && walk->sequence > 1) {
        follow_extension(walk);
    }
    return word_of(walk->disk, walk->table, AT_TABLE + 4 * (TABLE_SLOTS - 1 - slot));
}

static void lose(struct disk *disk, uint64_t length, const char *reason)
{
    disk_lower(disk, ASSURANCE_INCOMPLETE, length, reason);
    disk_add_piece(disk, span_at(LOST_BYTES, length));
}

static void lose_block(const struct file_walk *walk, uint32_t block, uint64_t length)
{
    const char *reason = "Some of its blocks belong to something else, and read as zeros here.";
    if (!is_on_disk(walk->disk, block)) {
        reason = "Its list of blocks is broken or leads off the disk; what is lost reads as zeros.";
    } else if (walk->is_deleted) {
        reason = "Some of its blocks have been used again, and read as zeros here.";
    }
    lose(walk->disk, length, reason);
}

static void take_ofs_block(struct file_walk *walk, uint32_t listed, uint64_t left)
{
    struct disk *disk = walk->disk;
    bool is_listed = is_data_of(disk, listed, walk->header, walk->sequence);
    bool is_chained = !is_listed && is_data_of(disk, walk->chained, walk->header, walk->sequence);
    uint32_t block = is_chained ? walk->chained : listed;
    uint64_t length =
        min_u64(left, is_listed || is_chained ? word_of(disk, block, AT_USED) : OFS_PAYLOAD);
    bool is_damaged = !is_listed && !is_chained && !walk->is_deleted && is_on_disk(disk, block) &&
                      !is_sound_data(disk, block) && !is_in_use(disk, block);
    if (!(is_listed || is_chained || is_damaged) || !disk_claim(disk, block, BLOCK_FILE_DATA)) {
        lose_block(walk, block, length);
        return;
    }
    if (is_damaged) {
        disk_lower(disk, ASSURANCE_INCOMPLETE, length, "A block of its data fails its checksum.");
    } else if (is_chained && !walk->is_deleted) {
        disk_lower(disk, ASSURANCE_FLAWED, length,
                   "Its list of blocks is broken, but their own chain is whole.");
    }
    walk->chained = word_of(disk, block, AT_NEXT_DATA);
    disk_add_piece(disk, span_at((uint64_t)block * AMIGA_BLOCK + AT_PAYLOAD, length));
}

static void take_ffs_block(struct file_walk *walk, uint32_t block, uint64_t left)
{
    struct disk *disk = walk->disk;
    uint64_t length = min_u64(left, AMIGA_BLOCK);
    if (!is_on_disk(disk, block) || disk->blocks[block].file == disk->file_count ||
        (walk->is_deleted &&
         (disk->blocks[block].use == BLOCK_REMNANT || is_in_use(disk, block)))) {
        lose_block(walk, block, length);
        return;
    }
    if (!disk_claim(disk, block, BLOCK_FILE_DATA)) {
        if (disk->blocks[block].use != BLOCK_FILE_DATA) {
            lose_block(walk, block, length);
            return;
        }
        disk_lower(disk, ASSURANCE_DOUBTFUL, length, SHARED_BLOCKS);
    }
    disk_add_piece(disk, span_at((uint64_t)block * AMIGA_BLOCK, length));
}

void read_amiga_file(struct disk *disk, uint32_t header)
{
    struct disk_file *file = last_file(disk);
    struct file_walk walk = {
        disk, header, header, 1, word_of(disk, header, AT_FIRST_DATA), file->recovery.is_deleted};
    uint64_t size = word_of(disk, header, AT_SIZE);
    bool is_ofs = says_ofs(disk) || is_data_of(disk, walk.chained, header, 1);
    if (!is_ofs && walk.is_deleted) {
        disk_lower(disk, ASSURANCE_DOUBTFUL, size,
                   "No live file holds its blocks, but FFS keeps no check of what they contain.");
    }
    for (; file->size < size && disk_step(disk); walk.sequence++) {
        uint32_t listed = listed_block(&walk);
        if (walk.sequence > disk->block_count ||
            (walk.table == 0 && !is_data_of(disk, walk.chained, header, walk.sequence))) {
            break;
        }
        (is_ofs ? take_ofs_block : take_ffs_block)(&walk, listed, size - file->size);
    }
    if (file->size < size) {
        disk_lower(disk, ASSURANCE_INCOMPLETE, 0,
                   "Its list of blocks ends, or leads back, before the file does.");
    }
}

void read_ofs_chain(struct disk *disk, uint32_t first)
{
    char name[sizeof "(block 4294967295)"];
    snprintf(name, sizeof name, "(block %u)", first);
    if (disk_add_file(disk, arena_string(disk->arena, name),
                      (struct recovery){.is_deleted = true}) == NULL) {
        return;
    }
    uint32_t owner = word_of(disk, first, AT_OWNER);
    uint32_t block = first;
    for (uint32_t sequence = 1;
         is_data_of(disk, block, owner, sequence) && disk->blocks[block].use == BLOCK_REMNANT;
         sequence++) {
        disk_claim(disk, block, BLOCK_FILE_DATA);
        disk_add_piece(disk, span_at((uint64_t)block * AMIGA_BLOCK + AT_PAYLOAD,
                                     word_of(disk, block, AT_USED)));
        block = word_of(disk, block, AT_NEXT_DATA);
    }
    if (block != 0) {
        disk_lower(disk, ASSURANCE_INCOMPLETE, 0,
                   "Its chain of blocks leads to one that has been used again.");
    }
}
