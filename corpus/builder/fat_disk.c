/* FAT images with one sector to a cluster, and none of the marks that only a PC wants. */
#include "corpus/builder/disks.h"
#include "corpus/builder/writers.h"

#include <ctype.h>

enum {
    ENTRY_SIZE = 32,
    NAME_SIZE = 11,
    UNITS_PER_PART = 13,
    TRACK_SIZE = 9 * DISK_BLOCK,
    RUN_MARK = 0xE5
};

static uint32_t table_length(enum disk_kind kind, size_t block_count)
{
    return (uint32_t)divide_up(block_count * (kind == DISK_FAT16 ? 4 : 3) / 2 + 4, DISK_BLOCK);
}

void set_fat_entry(struct buffer *image, enum disk_kind kind, uint32_t cluster, uint32_t next)
{
    for (size_t table = 0; table < 2; table++) {
        uint8_t *entry = (uint8_t *)image->data +
                         DISK_BLOCK * (1 + table * table_length(kind, image->size / DISK_BLOCK)) +
                         (kind == DISK_FAT16 ? 2 * cluster : cluster * 3 / 2);
        uint32_t mask = kind == DISK_FAT16 ? 0xFFFF : 0xFFFU << 4 * (cluster % 2);
        store_number(entry, 2, ORDER_LITTLE_ENDIAN,
                     (load_le16(entry) & ~mask) | (next << lowest_bit(mask) & mask));
    }
}

static void put_entry(struct buffer *directory, const char *name, uint8_t attributes,
                      uint32_t cluster, size_t size)
{
    put_text(directory, name, NAME_SIZE, ' ');
    put_little(directory, 1, attributes);
    put_fill(directory, 14, 0);
    put_little(directory, 2, cluster);
    put_little(directory, 4, size);
}

static void put_long_name(struct buffer *directory, const struct sketch_file *file,
                          const char *short_name)
{
    size_t length = strlen(file->name);
    uint8_t sum = 0;
    for (size_t i = 0; i < NAME_SIZE; i++) {
        sum = (uint8_t)((sum & 1) * 128 + sum / 2 + (uint8_t)short_name[i]);
    }
    for (size_t parts = divide_up(length, UNITS_PER_PART), part = parts; part > 0; part--) {
        put_little(directory, 1, file->is_deleted ? RUN_MARK : part + (part == parts ? 0x40 : 0));
        for (size_t unit = 0, at = (part - 1) * UNITS_PER_PART; unit < UNITS_PER_PART;
             unit++, at++) {
            put_little(directory, unit == 5 ? 3 : 0, 0x0F + ((uint32_t)sum << 16));
            put_fill(directory, unit == 11 ? 2 : 0, 0);
            put_little(directory, 2, at <= length ? (uint8_t)file->name[at] : 0xFFFF);
        }
    }
}

/* Returns the offset of the file's own entry. */
static size_t put_file_entry(struct buffer *directory, const struct sketch_file *file)
{
    char name[NAME_SIZE + 1] = "           ";
    bool is_short = true;
    for (size_t i = 0, at = 0; file->name[i] != '\0'; i++) {
        is_short &= !islower((unsigned char)file->name[i]);
        if (file->name[i] == '.') {
            at = 8;
        } else if (at < (strchr(file->name + i, '.') != NULL ? 8 : NAME_SIZE)) {
            name[at++] = (char)toupper((unsigned char)file->name[i]);
        }
    }
    if (!is_short) {
        put_long_name(directory, file, name);
    }
    name[0] = (char)(file->is_deleted ? RUN_MARK : name[0]);
    put_entry(directory, name, 0, file->blocks[0], file->bytes.size);
    return directory->size - ENTRY_SIZE;
}

static void put_boot_sector(const struct disk_sketch *sketch, struct buffer *image)
{
    put_fill(image, 11, 0);
    put_little(image, 2, DISK_BLOCK);
    put_little(image, 4, 0x02000101); /* a sector a cluster, one reserved, two tables */
    put_little(image, 2, DISK_BLOCK / ENTRY_SIZE);
    put_little(image, 2, sketch->block_count);
    put_little(image, 1, 0xF9);
    put_little(image, 2, table_length(sketch->kind, sketch->block_count));
    put_little(image, 4, 0x00010009); /* nine sectors on one side */
    put_fill(image, (size_t)sketch->block_count * DISK_BLOCK - image->size, 0);
}

void build_fat_disk(struct disk_sketch *sketch, struct buffer *image)
{
    size_t root = (size_t)DISK_BLOCK * (1 + 2 * table_length(sketch->kind, sketch->block_count));
    struct buffer directories[2] = {{0}};
    uint32_t cluster = 2;
    put_boot_sector(sketch, image);
    put_entry(&directories[0], "Tunes", 0x08, 0, 0);
    put_entry(&directories[0], "MODS", 0x10, cluster, 0);
    put_entry(&directories[1], ".", 0x10, cluster, 0);
    put_entry(&directories[1], "..", 0x10, 0, 0);
    set_fat_entry(image, sketch->kind, cluster++, UINT16_MAX);
    for (size_t i = 0; i < DISK_FILES && sketch->files[i].name != NULL; i++) {
        struct sketch_file *file = &sketch->files[i];
        for (size_t index = 0; index * DISK_BLOCK < file->bytes.size; index++) {
            struct bytes data = bytes_slice(file->bytes, span_at(index * DISK_BLOCK, DISK_BLOCK));
            uint32_t next = cluster + 1 + file->is_scattered;
            memcpy(image->data + root + (size_t)(cluster - 1) * DISK_BLOCK, data.data, data.size);
            uint32_t link = (index + 1) * DISK_BLOCK < file->bytes.size ? next : UINT16_MAX;
            set_fat_entry(image, sketch->kind, cluster, file->is_deleted ? 0 : link);
            file->blocks[index] = cluster;
            cluster = next;
        }
        file->header =
            (uint32_t)(root + (i > 0 ? DISK_BLOCK : 0) + put_file_entry(&directories[i > 0], file));
    }
    for (size_t i = 0; i < 2; i++) {
        memcpy(image->data + root + i * DISK_BLOCK, directories[i].data, directories[i].size);
        buffer_free(&directories[i]);
    }
}

static void pack_track(struct bytes track, struct buffer *out)
{
    for (size_t at = 0, run = 0; at < track.size; at += run) {
        for (run = 1; at + run < track.size && track.data[at + run] == track.data[at];) {
            run++;
        }
        if (run > 4 || track.data[at] == RUN_MARK) {
            put_big(out, 4, (uint32_t)RUN_MARK << 24 | (uint32_t)track.data[at] << 16 | run);
        } else {
            put_fill(out, run, track.data[at]);
        }
    }
}

void pack_as_msa(struct buffer *image)
{
    struct buffer out = {0};
    struct buffer packed = {0};
    put_big(&out, 8, UINT64_C(0x0E0F000900000000));
    put_big(&out, 2, image->size / TRACK_SIZE - 1);
    for (size_t at = 0; at + TRACK_SIZE <= image->size; at += TRACK_SIZE) {
        struct bytes track = bytes_slice(buffer_bytes(image), span_at(at, TRACK_SIZE));
        packed.size = 0;
        pack_track(track, &packed);
        track = packed.size < TRACK_SIZE ? buffer_bytes(&packed) : track;
        put_big(&out, 2, track.size);
        buffer_append(&out, track.data, track.size);
    }
    buffer_free(&packed);
    buffer_free(image);
    *image = out;
}
