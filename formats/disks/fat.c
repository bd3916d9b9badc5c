/* A FAT disk: its boot sector and its directories. An ST leaves out all that a PC checks, such as
 * the jump, the media byte and the closing 55 AA. */
#include "formats/disks/fat.h"
#include "core/text.h"

enum {
    BOOT_SECTOR_SIZE = 11,
    BOOT_CLUSTER_LENGTH = 13,
    BOOT_RESERVED = 14,
    BOOT_TABLES = 16,
    BOOT_ROOT_ENTRIES = 17,
    BOOT_SECTORS = 19,
    BOOT_TABLE_LENGTH = 22,
    BOOT_MORE_SECTORS = 32,
    SMALLEST_SECTOR = 512,
    LARGEST_SECTOR = 8192,
    MOST_ROOT_ENTRIES = 4096,
    MOST_RESERVED = 128,
    LONGEST_TABLE = 256,
    FEWEST_16_BIT_CLUSTERS = 4085,
    UNUSED_ATTRIBUTES = 0xC0
};

struct entry {
    const char *path;
    uint32_t cluster, size;
    bool is_directory, is_deleted;
};

struct listing {
    struct fat fat;
    struct entry *entries;
    size_t count;
    struct entry folder;
    struct long_name name;
};

static bool is_power_of_two(uint32_t value)
{
    return value != 0 && (value & (value - 1)) == 0;
}

static bool read_boot_sector(struct bytes head, struct fat *fat)
{
    if (head.size < SMALLEST_SECTOR) {
        return false;
    }
    uint32_t root_entries = load_le16(head.data + BOOT_ROOT_ENTRIES);
    uint32_t sectors = load_le16(head.data + BOOT_SECTORS);
    sectors = sectors != 0 ? sectors : load_le32(head.data + BOOT_MORE_SECTORS);
    *fat = (struct fat){NULL,
                        load_le16(head.data + BOOT_SECTOR_SIZE),
                        head.data[BOOT_CLUSTER_LENGTH],
                        load_le16(head.data + BOOT_RESERVED),
                        load_le16(head.data + BOOT_TABLE_LENGTH),
                        head.data[BOOT_TABLES]};
    if (!is_power_of_two(fat->sector_size) || fat->sector_size < SMALLEST_SECTOR ||
        fat->sector_size > LARGEST_SECTOR || !is_power_of_two(fat->cluster_length) ||
        fat->table_start - 1 >= MOST_RESERVED || fat->table_count - 1 >= 2 ||
        fat->table_length - 1 >= LONGEST_TABLE || root_entries - 1 >= MOST_ROOT_ENTRIES) {
        return false;
    }
    fat->root_start = fat->table_start + fat->table_count * fat->table_length;
    fat->data_start = fat->root_start + (uint32_t)divide_up((uint64_t)root_entries * FAT_ENTRY_SIZE,
                                                            fat->sector_size);
    fat->is_16_bit = (sectors - fat->data_start) / fat->cluster_length >= FEWEST_16_BIT_CLUSTERS;
    return sectors > fat->data_start;
}

bool has_fat_boot_sector(struct bytes head)
{
    struct fat fat;
    return read_boot_sector(head, &fat);
}

/* ST disks draw with control characters in their names, so only the other fields are asked. */
static bool makes_sense(const struct fat *fat, const uint8_t *entry)
{
    uint8_t attributes = entry[ENTRY_ATTRIBUTES];
    return (attributes & UNUSED_ATTRIBUTES) == 0 &&
           ((attributes & (ATTRIBUTE_LABEL | ATTRIBUTE_DIRECTORY)) != 0 ||
            load_le32(entry + ENTRY_SIZE) <=
                (fat->is_16_bit ? INT32_MAX
                                : (uint64_t)FEWEST_16_BIT_CLUSTERS * cluster_span(fat, 0).length));
}

/* Some disks have believable boot fields, and other data where the root would be. */
static bool has_root(const struct fat *fat, struct bytes root)
{
    int balance = 0;
    for (size_t at = 0; at < root.size && root.data[at] != 0; at += FAT_ENTRY_SIZE) {
        const uint8_t *entry = root.data + at;
        bool is_named = entry[ENTRY_ATTRIBUTES] == ATTRIBUTES_OF_LONG_NAME ||
                        memchr(entry, 0, SHORT_NAME_SIZE) == NULL;
        balance += makes_sense(fat, entry) ? is_named : -(entry[0] != DELETED_MARK);
    }
    return balance > 0;
}

static void add_entry(struct listing *listing, const uint8_t *bytes)
{
    struct disk *disk = listing->fat.disk;
    struct buffer name = {0};
    put_fat_name(&name, bytes, &listing->name);
    struct entry entry = {disk_path(disk, listing->folder.path, buffer_bytes(&name)),
                          load_le16(bytes + ENTRY_CLUSTER), load_le32(bytes + ENTRY_SIZE),
                          (bytes[ENTRY_ATTRIBUTES] & ATTRIBUTE_DIRECTORY) != 0,
                          bytes[0] == DELETED_MARK || listing->folder.is_deleted};
    struct entry *all = arena_extend(disk->arena, listing->entries, listing->count, sizeof *all);
    if (all != NULL) {
        all[listing->count] = entry;
        listing->count += entry.path != NULL;
        listing->entries = all;
    }
    disk->arena->state = name.failed ? ARENA_OUT_OF_MEMORY : disk->arena->state;
    buffer_free(&name);
}

static void take_label(struct disk *disk, const uint8_t *entry)
{
    struct buffer label = {0};
    text_decode(&label, (struct bytes){entry, SHORT_NAME_SIZE}, CHARSET_DOS);
    disk->volume = arena_string(disk->arena, buffer_string(&label));
    disk->arena->state = label.failed ? ARENA_OUT_OF_MEMORY : disk->arena->state;
    buffer_free(&label);
}

/* False at the directory's end. */
static bool list_entries(struct listing *listing, struct span span)
{
    struct disk *disk = listing->fat.disk;
    span = span_clip(span, disk->image.size / FAT_ENTRY_SIZE * FAT_ENTRY_SIZE);
    for (uint64_t at = span.offset; at < span_end(span); at += disk->block_size) {
        disk->blocks[at / disk->block_size].use =
            listing->folder.is_deleted ? BLOCK_REMNANT : BLOCK_DIRECTORY;
    }
    for (uint64_t at = span.offset; at < span_end(span); at += FAT_ENTRY_SIZE) {
        const uint8_t *entry = disk->image.data + at;
        bool is_live = entry[0] != DELETED_MARK && !listing->folder.is_deleted;
        if (entry[0] == 0 || !disk_step(disk)) {
            return false;
        }
        if (entry[ENTRY_ATTRIBUTES] == ATTRIBUTES_OF_LONG_NAME) {
            long_name_add(&listing->name, entry);
            continue;
        }
        if (!makes_sense(&listing->fat, entry)) {
            if (is_live) {
                disk_fault(disk, "the directory entry at byte %u is garbled", (unsigned)at);
            }
        } else if ((entry[ENTRY_ATTRIBUTES] & ATTRIBUTE_LABEL) == 0) {
            if (entry[0] != '.') {
                add_entry(listing, entry);
            }
        } else if (is_live && listing->folder.path[0] == '\0') {
            take_label(disk, entry);
        }
        listing->name.count = 0;
    }
    return true;
}

static void list_directory(struct listing *listing)
{
    const struct fat *fat = &listing->fat;
    uint32_t cluster = listing->folder.cluster;
    while (is_cluster(fat, cluster) && !is_in_use(fat->disk, sector_of(fat, cluster))) {
        if (!list_entries(listing, cluster_span(fat, cluster))) {
            return;
        }
        if (span_end(cluster_span(fat, cluster)) > fat->disk->image.size) {
            disk_fault(fat->disk, "the image ends within a directory, in cluster %u", cluster);
            return;
        }
        cluster = fat_next(fat, 0, cluster);
    }
    if (!is_end_mark(fat, cluster)) {
        disk_fault(fat->disk, "a directory leads to cluster %u, which is not its own", cluster);
    }
}

/* Only its first cluster is known, and that only while it still begins with the entry ".". */
static void list_deleted_directory(struct listing *listing)
{
    const struct fat *fat = &listing->fat;
    uint32_t cluster = listing->folder.cluster;
    if (is_cluster(fat, cluster) && fat_next(fat, 0, cluster) == 0 &&
        fat->disk->blocks[sector_of(fat, cluster)].use == BLOCK_FREE &&
        bytes_match_string(fat->disk->image, cluster_span(fat, cluster).offset, ".          ")) {
        list_entries(listing, cluster_span(fat, cluster));
    }
}

static void read_files(const struct listing *listing, bool are_deleted)
{
    for (size_t i = 0; i < listing->count; i++) {
        const struct entry *entry = &listing->entries[i];
        if (!entry->is_directory && entry->is_deleted == are_deleted &&
            disk_add_file(listing->fat.disk, entry->path, (struct recovery){are_deleted}) != NULL) {
            (are_deleted ? recover_fat_file : read_fat_file)(&listing->fat, entry->cluster,
                                                             entry->size);
        }
    }
}

static void mark_allocated(const struct fat *fat)
{
    for (uint32_t sector = 0; sector < fat->root_start; sector++) {
        fat->disk->blocks[sector].use = BLOCK_SYSTEM;
    }
    for (uint32_t sector = fat->data_start;
         sector < min_u32(sector_of(fat, fat->cluster_end), fat->disk->block_count); sector++) {
        if (fat_next(fat, 0, FIRST_CLUSTER + (sector - fat->data_start) / fat->cluster_length) !=
            0) {
            fat->disk->blocks[sector].use = BLOCK_UNOWNED;
        }
    }
}

void read_fat_disk(struct disk *disk)
{
    struct listing listing = {.folder = {""}};
    struct fat *fat = &listing.fat;
    if (!read_boot_sector(disk->image, fat) || !disk_begin(disk, fat->sector_size) ||
        disk->block_count < fat->data_start) {
        return;
    }
    struct span root = span_at((uint64_t)fat->root_start * fat->sector_size,
                               (uint64_t)(fat->data_start - fat->root_start) * fat->sector_size);
    uint32_t table_bytes = fat->table_length * fat->sector_size;
    fat->disk = disk;
    struct span first = cluster_span(fat, FIRST_CLUSTER);
    fat->cluster_end = min_u32(
        FIRST_CLUSTER + (uint32_t)divide_up(disk->image.size - first.offset, first.length),
        fat->is_16_bit ? min_u32(table_bytes / 2, 0xFFF7) : min_u32(table_bytes / 3 * 2, 0xFF7));
    disk->has_root = has_root(fat, bytes_slice(disk->image, root));
    if (!disk->has_root) {
        return;
    }
    disk->file_system = fat->is_16_bit ? "FAT16" : "FAT12";
    mark_allocated(fat);
    list_entries(&listing, root);
    for (size_t i = 0; i < listing.count; i++) {
        listing.folder = listing.entries[i];
        listing.name.count = 0;
        if (listing.folder.is_directory) {
            (listing.folder.is_deleted ? list_deleted_directory : list_directory)(&listing);
        }
    }
    read_files(&listing, false);
    read_files(&listing, true);
}
