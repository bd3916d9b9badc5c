/* FAT12 and FAT16, as the Atari ST and the PC write them. Private to formats/disks/. */
#ifndef MODSCOPE_FORMATS_DISKS_FAT_H
#define MODSCOPE_FORMATS_DISKS_FAT_H

#include "formats/disks/building.h"

enum {
    FAT_ENTRY_SIZE = 32,
    SHORT_NAME_SIZE = 11,
    ENTRY_ATTRIBUTES = 11,
    ENTRY_CLUSTER = 26,
    ENTRY_SIZE = 28,
    ATTRIBUTE_LABEL = 0x08,
    ATTRIBUTE_DIRECTORY = 0x10,
    ATTRIBUTES_OF_LONG_NAME = 0x0F,
    DELETED_MARK = 0xE5,
    FIRST_CLUSTER = 2,
    MOST_NAME_PARTS = 20
};

/* Places and lengths are in sectors. */
struct fat {
    struct disk *disk;
    uint32_t sector_size, cluster_length, table_start, table_length, table_count;
    uint32_t root_start, data_start;
    uint32_t cluster_end; /* the first that the table lacks, or of which the image has nothing */
    bool is_16_bit;
};

static inline bool is_cluster(const struct fat *fat, uint32_t cluster)
{
    return cluster >= FIRST_CLUSTER && cluster < fat->cluster_end;
}

static inline bool is_end_mark(const struct fat *fat, uint32_t cluster)
{
    return cluster >= (fat->is_16_bit ? 0xFFF8U : 0xFF8U);
}

static inline uint32_t sector_of(const struct fat *fat, uint32_t cluster)
{
    return fat->data_start + (cluster - FIRST_CLUSTER) * fat->cluster_length;
}

static inline struct span cluster_span(const struct fat *fat, uint32_t cluster)
{
    return span_at((uint64_t)sector_of(fat, cluster) * fat->sector_size,
                   (uint64_t)fat->cluster_length * fat->sector_size);
}

/* What one of the tables has for a cluster: 0 if it is free. */
uint32_t fat_next(const struct fat *fat, uint32_t table, uint32_t cluster);

/* These fill the file that was added last. */
void read_fat_file(const struct fat *fat, uint32_t cluster, uint32_t size);
void recover_fat_file(const struct fat *fat, uint32_t cluster, uint32_t size);

/* The entries that hold a long name, which come before their file's own and last part first. */
struct long_name {
    const uint8_t *parts[MOST_NAME_PARTS];
    size_t count;
};

void long_name_add(struct long_name *name, const uint8_t *entry);

/* In UTF-8. A deleted short name has "_" for its lost first letter. */
void put_fat_name(struct buffer *out, const uint8_t *entry, const struct long_name *name);

#endif
