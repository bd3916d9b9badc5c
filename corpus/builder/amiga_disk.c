/* AmigaDOS images. Blocks are taken upwards from the root and then from the start, and the
 * extension blocks follow data block 72, as AmigaDOS puts them. */
#include "corpus/builder/disks.h"
#include "corpus/builder/writers.h"

enum {
    SLOTS = 72,
    WORD = 4,
    OFS_DATA_START = 24
};

/* Offsets in a header, a directory or an extension block. */
enum {
    TYPE = 0,
    OWN_BLOCK = 4,
    BLOCKS_LISTED = 8,
    TABLE_SIZE = 12,
    FIRST_DATA = 16,
    CHECKSUM = 20,
    FIRST_SLOT = 24,
    LAST_SLOT = 308,
    BITMAP_VALID = 312,
    BITMAP_BLOCK = 316,
    FILE_SIZE = 324,
    NAME = 432,
    NEXT_IN_SLOT = 496,
    PARENT = 500,
    EXTENSION = 504,
    KIND = 508
};

/* Offsets in an OFS data block. Its link to the next is at FIRST_DATA. */
enum {
    DATA_OWNER = 4,
    DATA_NUMBER = 8,
    DATA_SIZE = 12
};

enum {
    TYPE_HEADER = 2,
    TYPE_DATA = 8,
    TYPE_EXTENSION = 16,
    KIND_FILE = -3,
    KIND_ROOT = 1,
    KIND_DIRECTORY = 2
};

struct amiga_writer {
    struct buffer *image;
    uint32_t block_count, root, last;
    bool is_ofs;
};

static uint8_t *place(struct buffer *image, uint32_t block, unsigned offset)
{
    return (uint8_t *)image->data + (size_t)block * DISK_BLOCK + offset;
}

static void seal(struct buffer *image, uint32_t block, unsigned checksum)
{
    uint32_t sum = 0;
    for (unsigned offset = 0; offset < DISK_BLOCK; offset += WORD) {
        sum += offset != checksum ? load_be32(place(image, block, offset)) : 0;
    }
    store_number(place(image, block, checksum), 4, ORDER_BIG_ENDIAN, 0 - sum);
}

void set_amiga_word(struct buffer *image, uint32_t block, unsigned offset, uint32_t value)
{
    store_number(place(image, block, offset), 4, ORDER_BIG_ENDIAN, value);
    seal(image, block, CHECKSUM);
}

static uint32_t allocate(struct amiga_writer *writer, bool is_kept)
{
    writer->last = writer->last + 1 < writer->block_count ? writer->last + 1 : 2;
    uint32_t bit = writer->last - 2;
    if (is_kept) {
        *place(writer->image, writer->root + 1, 4 + bit / 32 * 4 + 3 - bit % 32 / 8) &=
            (uint8_t)~BIT(bit % 8);
    }
    return writer->last;
}

static void start_block(struct buffer *image, uint32_t block, uint32_t type, int32_t kind,
                        uint32_t parent)
{
    set_amiga_word(image, block, TYPE, type);
    set_amiga_word(image, block, OWN_BLOCK, parent != 0 ? block : 0);
    set_amiga_word(image, block, PARENT, parent);
    set_amiga_word(image, block, KIND, (uint32_t)kind);
}

static void name_block(struct buffer *image, uint32_t block, const char *name)
{
    *place(image, block, NAME) = (uint8_t)strlen(name);
    memcpy(place(image, block, NAME + 1), name, strlen(name) + 1);
    seal(image, block, CHECKSUM);
}

static void link_entry(struct buffer *image, uint32_t directory, uint32_t entry, const char *name)
{
    uint32_t hash = (uint32_t)strlen(name);
    for (; *name != '\0'; name++) {
        hash = (hash * 13 + (uint8_t)(*name >= 'a' && *name <= 'z' ? *name - 'a' + 'A' : *name)) &
               0x7FF;
    }
    unsigned slot = FIRST_SLOT + WORD * (hash % SLOTS);
    set_amiga_word(image, entry, NEXT_IN_SLOT, load_be32(place(image, directory, slot)));
    set_amiga_word(image, directory, slot, entry);
}

static void write_data(struct amiga_writer *writer, struct sketch_file *file, uint32_t index,
                       struct bytes data)
{
    struct buffer *image = writer->image;
    uint32_t block = file->blocks[index] = allocate(writer, !file->is_deleted);
    memcpy(place(image, block, writer->is_ofs ? OFS_DATA_START : 0), data.data, data.size);
    if (writer->is_ofs) {
        set_amiga_word(image, block, TYPE, TYPE_DATA);
        set_amiga_word(image, block, DATA_OWNER, file->header);
        set_amiga_word(image, block, DATA_NUMBER, index + 1);
        set_amiga_word(image, block, DATA_SIZE, (uint32_t)data.size);
    }
    if (index == 0 || writer->is_ofs) {
        set_amiga_word(image, index == 0 ? file->header : file->blocks[index - 1], FIRST_DATA,
                       block);
    }
    if (file->is_scattered) {
        allocate(writer, false);
    }
}

static void write_file(struct amiga_writer *writer, struct sketch_file *file, uint32_t directory)
{
    struct buffer *image = writer->image;
    uint32_t payload = writer->is_ofs ? DISK_BLOCK - OFS_DATA_START : DISK_BLOCK;
    uint32_t table = file->header = allocate(writer, !file->is_deleted);
    start_block(image, table, TYPE_HEADER, KIND_FILE, directory);
    set_amiga_word(image, table, FILE_SIZE, (uint32_t)file->bytes.size);
    name_block(image, table, file->name);
    for (uint32_t index = 0; (size_t)index * payload < file->bytes.size; index++) {
        if (index > 0 && index % SLOTS == 0) {
            set_amiga_word(image, table, EXTENSION, allocate(writer, !file->is_deleted));
            table = writer->last;
            start_block(image, table, TYPE_EXTENSION, KIND_FILE, file->header);
        }
        write_data(writer, file, index,
                   bytes_slice(file->bytes, span_at((uint64_t)index * payload, payload)));
        set_amiga_word(image, table, BLOCKS_LISTED, index % SLOTS + 1);
        set_amiga_word(image, table, LAST_SLOT - WORD * (index % SLOTS), file->blocks[index]);
    }
    if (!file->is_deleted) {
        link_entry(image, directory, file->header, file->name);
    }
}

void build_amiga_disk(struct disk_sketch *sketch, struct buffer *image)
{
    uint32_t root = sketch->block_count / 2;
    struct amiga_writer writer = {image, sketch->block_count, root, root - 1,
                                  sketch->kind == DISK_OFS};
    put_text(image, writer.is_ofs ? "DOS" : "DOS\1", (size_t)sketch->block_count * DISK_BLOCK,
             '\0');
    memset(place(image, root + 1, 0), 0xFF, DISK_BLOCK);
    start_block(image, allocate(&writer, true), TYPE_HEADER, KIND_ROOT, 0);
    set_amiga_word(image, root, TABLE_SIZE, SLOTS);
    set_amiga_word(image, root, BITMAP_VALID, UINT32_MAX);
    set_amiga_word(image, root, BITMAP_BLOCK, allocate(&writer, true));
    name_block(image, root, "Tunes");
    uint32_t folder = allocate(&writer, true);
    start_block(image, folder, TYPE_HEADER, KIND_DIRECTORY, root);
    name_block(image, folder, "MODS");
    link_entry(image, root, folder, "MODS");
    for (size_t i = 0; i < DISK_FILES && sketch->files[i].name != NULL; i++) {
        write_file(&writer, &sketch->files[i], i == 0 ? root : folder);
    }
    seal(image, root + 1, 0);
}

void build_sample_disk(enum disk_kind kind, uint32_t block_count, struct bytes tune,
                       struct buffer *image)
{
    struct disk_sketch sketch = {kind,
                                 block_count,
                                 {{"TUNE.MOD", tune},
                                  {"scattered.mod", tune, .is_scattered = true},
                                  {"erased.mod", tune, true}}};
    build_disk(&sketch, image);
}
