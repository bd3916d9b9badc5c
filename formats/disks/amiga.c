/* An AmigaDOS disk: its tree of directories, and then the files that the tree no longer reaches. */
#include "formats/disks/amiga.h"

enum {
    FLOPPY_BLOCKS = 1760,
    CYLINDER_BLOCKS = 22,
    MOST_SPARE_CYLINDERS = 4,
    HIGHEST_FLAGS = 5,
    BITS_PER_BITMAP = (AMIGA_BLOCK - 4) * 8,
    BITMAP_POINTERS = 25,
    DEEPEST_DELETED = 16
};

struct directory {
    uint32_t block;
    const char *path;
    struct recovery recovery;
};

struct tree {
    struct disk *disk;
    struct directory *directories;
    size_t count;
};

bool has_amiga_boot_block(struct bytes head)
{
    return bytes_match_string(head, 0, "DOS") && head.size > BOOT_FLAGS &&
           head.data[BOOT_FLAGS] <= HIGHEST_FLAGS;
}

bool is_amiga_floppy_size(uint64_t size)
{
    uint64_t cylinder = (uint64_t)CYLINDER_BLOCKS * AMIGA_BLOCK;
    uint64_t floppy = (uint64_t)FLOPPY_BLOCKS * AMIGA_BLOCK;
    return size == 2 * floppy ||
           (size % cylinder == 0 && size - floppy <= MOST_SPARE_CYLINDERS * cylinder);
}

static int32_t kind_of(const struct disk *disk, uint32_t block)
{
    return word_of(disk, block, AT_TYPE) == TYPE_HEADER ? (int32_t)word_of(disk, block, AT_KIND)
                                                        : 0;
}

static struct bytes name_of(const struct disk *disk, uint32_t block)
{
    const uint8_t *name = disk->image.data + (size_t)block * AMIGA_BLOCK + AT_NAME;
    return (struct bytes){name + 1, min_u32(name[0], LONGEST_AMIGA_NAME)};
}

/* The boot block's own pointer to it is often wrong. 0 if there is none. */
static uint32_t find_root(const struct disk *disk)
{
    const uint32_t places[] = {disk->block_count / 2, FLOPPY_BLOCKS / 2, FLOPPY_BLOCKS};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (kind_of(disk, places[i]) == KIND_ROOT) {
            return places[i];
        }
    }
    return 0;
}

static void add_directory(struct tree *tree, struct directory directory)
{
    struct disk *disk = tree->disk;
    struct directory *all = arena_extend(disk->arena, tree->directories, tree->count, sizeof *all);
    disk->blocks[directory.block].use = BLOCK_DIRECTORY;
    if (!has_good_checksum(disk, directory.block)) {
        recovery_lower(&directory.recovery, ASSURANCE_FLAWED, WHOLE_FILE,
                       "A directory on the way to it fails its checksum.");
    }
    if (all != NULL) {
        all[tree->count] = directory;
        tree->count += directory.path != NULL;
        tree->directories = all;
    }
}

static void add_entry(struct tree *tree, struct directory parent, uint32_t block)
{
    struct disk *disk = tree->disk;
    const char *path = disk_path(disk, parent.path, name_of(disk, block));
    if (kind_of(disk, block) == KIND_DIRECTORY) {
        add_directory(tree, (struct directory){block, path, parent.recovery});
        return;
    }
    struct disk_file *file = disk_add_file(disk, path, parent.recovery);
    disk->blocks[block] = (struct block){BLOCK_FILE_HEADER, file != NULL ? disk->file_count : 0};
    if (file == NULL) {
        return;
    }
    file->is_link = kind_of(disk, block) != KIND_FILE;
    if (!has_good_checksum(disk, block)) {
        disk_lower(disk, ASSURANCE_DOUBTFUL, INT64_MAX, "Its header fails its checksum.");
    }
    if (!file->is_link) {
        read_amiga_file(disk, block);
    }
}

static void list_directory(struct tree *tree, struct directory directory)
{
    struct disk *disk = tree->disk;
    for (unsigned slot = 0; slot < TABLE_SLOTS; slot++) {
        for (uint32_t block = word_of(disk, directory.block, AT_TABLE + 4 * slot);
             block != 0 && disk_step(disk); block = word_of(disk, block, AT_NEXT_IN_SLOT)) {
            bool is_entry =
                kind_of(disk, block) != 0 && word_of(disk, block, AT_OWN_NUMBER) == block;
            if (!is_entry ||
                (is_in_use(disk, block) && disk->blocks[block].use != BLOCK_FILE_DATA)) {
                disk_fault(disk, "the directory at block %u names block %u, which %s",
                           directory.block, block, is_entry ? "was listed before" : "is no entry");
                break;
            }
            add_entry(tree, directory, block);
        }
    }
}

static void mark_allocated(struct disk *disk, uint32_t root)
{
    for (uint32_t block = BOOT_BLOCKS;
         block < min_u32(disk->block_count, BITMAP_POINTERS * BITS_PER_BITMAP); block++) {
        uint32_t bit = (block - BOOT_BLOCKS) % BITS_PER_BITMAP;
        uint32_t bitmap =
            word_of(disk, root, AT_BITMAP + 4 * ((block - BOOT_BLOCKS) / BITS_PER_BITMAP));
        if (!is_on_disk(disk, bitmap)) {
            continue;
        }
        if (bit == 0 && !is_in_use(disk, bitmap) && has_good_checksum(disk, bitmap)) {
            disk->blocks[bitmap].use = BLOCK_SYSTEM;
        }
        if (disk->blocks[block].use == BLOCK_FREE &&
            (word_of(disk, bitmap, 4 + bit / 32 * 4) >> bit % 32 & 1) == 0) {
            disk->blocks[block].use = BLOCK_UNOWNED;
        }
    }
}

/* Returns whether there were any. */
static bool mark_remnants(struct disk *disk)
{
    bool has_any = false;
    for (uint32_t block = BOOT_BLOCKS; block < disk->block_count; block++) {
        uint32_t type = word_of(disk, block, AT_TYPE);
        bool is_table = (type == TYPE_HEADER || type == TYPE_EXTENSION || type == TYPE_CACHE) &&
                        word_of(disk, block, AT_OWN_NUMBER) == block &&
                        has_good_checksum(disk, block);
        if (!is_in_use(disk, block) && (is_table || is_sound_data(disk, block))) {
            bool is_cache = type == TYPE_CACHE && disk->blocks[block].use == BLOCK_UNOWNED;
            disk->blocks[block].use = is_cache ? BLOCK_DIRECTORY : BLOCK_REMNANT;
            has_any = true;
        }
    }
    return has_any;
}

/* Through as many of its directories as are still there. */
static const char *deleted_path(struct disk *disk, uint32_t header)
{
    uint32_t blocks[DEEPEST_DELETED] = {header};
    size_t count = 1;
    while (count < DEEPEST_DELETED &&
           kind_of(disk, word_of(disk, blocks[count - 1], AT_PARENT)) == KIND_DIRECTORY) {
        blocks[count] = word_of(disk, blocks[count - 1], AT_PARENT);
        count++;
    }
    const char *path = "";
    while (count > 0 && path != NULL) {
        path = disk_path(disk, path, name_of(disk, blocks[--count]));
    }
    return path;
}

static void recover_files(struct disk *disk)
{
    for (uint32_t block = BOOT_BLOCKS; block < disk->block_count; block++) {
        if (disk->blocks[block].use == BLOCK_REMNANT && kind_of(disk, block) == KIND_FILE &&
            disk_add_file(disk, deleted_path(disk, block), (struct recovery){.is_deleted = true}) !=
                NULL) {
            disk->blocks[block].file = disk->file_count;
            read_amiga_file(disk, block);
        }
    }
    for (uint32_t block = BOOT_BLOCKS; block < disk->block_count; block++) {
        if (disk->blocks[block].use == BLOCK_REMNANT &&
            word_of(disk, block, AT_TYPE) == TYPE_DATA && word_of(disk, block, AT_SEQUENCE) == 1) {
            read_ofs_chain(disk, block);
        }
    }
}

void read_amiga_disk(struct disk *disk)
{
    if (disk->image.size < (size_t)BOOT_BLOCKS * AMIGA_BLOCK || !disk_begin(disk, AMIGA_BLOCK)) {
        return;
    }
    uint32_t root = find_root(disk);
    struct tree tree = {disk};
    disk->has_root = root != 0;
    disk->trusts_broken_files = true;
    for (uint32_t block = 0; block < disk->block_count && !disk->has_ofs_blocks; block++) {
        disk->has_ofs_blocks = is_sound_data(disk, block);
    }
    if (disk->has_root) {
        disk->blocks[0].use = disk->blocks[1].use = BLOCK_SYSTEM;
        disk->volume = name_of(disk, root).size > 0 ? disk_path(disk, "", name_of(disk, root)) : "";
        add_directory(&tree, (struct directory){root, ""});
    }
    for (size_t i = 0; i < tree.count; i++) {
        list_directory(&tree, tree.directories[i]);
    }
    mark_allocated(disk, root);
    bool has_remnants = mark_remnants(disk);
    recover_files(disk);
    if (disk->has_root || has_remnants) {
        bool is_ofs =
            says_ofs(disk) || (disk->file_count == 0 && (disk->image.data[BOOT_FLAGS] & 1) == 0);
        disk->file_system = is_ofs ? "AmigaDOS OFS" : "AmigaDOS FFS";
        disk->file_system = has_amiga_boot_block(disk->image) ? disk->file_system : "AmigaDOS";
    }
}
