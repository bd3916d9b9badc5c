/* The data of one FAT file: by its chain of clusters, or by a guess once that is gone. */
#include "formats/disks/fat.h"

uint32_t fat_next(const struct fat *fat, uint32_t table, uint32_t cluster)
{
    const uint8_t *entries =
        fat->disk->image.data +
        (size_t)(fat->table_start + table * fat->table_length) * fat->sector_size;
    return fat->is_16_bit ? load_le16(entries + (size_t)2 * cluster)
                          : load_le16(entries + cluster + cluster / 2) >> cluster % 2 * 4 & 0xFFF;
}

/* A chain that leads back never ends, so this also finds a cycle. */
static bool has_whole_chain(const struct fat *fat, uint32_t table, uint32_t cluster, uint32_t size)
{
    uint64_t held = 0;

    for (; is_cluster(fat, cluster) && held < size && disk_step(fat->disk);
         cluster = fat_next(fat, table, cluster)) {
        held += cluster_span(fat, cluster).length;
    }
    return held >= size && is_end_mark(fat, cluster);
}

static bool take_cluster(const struct fat *fat, uint32_t cluster, uint32_t size)
{
    struct disk *disk = fat->disk;
    struct span piece = cluster_span(fat, cluster);
    piece.length = min_u64(piece.length, size - last_file(disk)->size);
    struct block first = disk->blocks[sector_of(fat, cluster)];
    /* A cycle through the clusters of another file shows only by outgrowing the disk. */
    bool leads_back =
        first.file == disk->file_count || last_file(disk)->size + piece.length > disk->image.size;
    if (leads_back || first.use == BLOCK_DIRECTORY || span_end(piece) > disk->image.size) {
        return false;
    }
    for (uint32_t i = 0; (uint64_t)i * fat->sector_size < piece.length; i++) {
        if (!disk_claim(disk, sector_of(fat, cluster) + i, BLOCK_FILE_DATA)) {
            disk_lower(disk, ASSURANCE_DOUBTFUL, piece.length, SHARED_BLOCKS);
        }
    }
    disk_add_piece(disk, piece);
    return true;
}

void read_fat_file(const struct fat *fat, uint32_t cluster, uint32_t size)
{
    struct disk *disk = fat->disk;
    uint32_t table = size > 0 && fat->table_count > 1 && !has_whole_chain(fat, 0, cluster, size) &&
                     has_whole_chain(fat, 1, cluster, size);
    if (table > 0) {
        disk_lower(disk, ASSURANCE_FLAWED, size,
                   "Its chain is broken in the first FAT, but whole in the second.");
    }
    while (last_file(disk)->size < size && is_cluster(fat, cluster) && disk_step(disk) &&
           take_cluster(fat, cluster, size)) {
        cluster = fat_next(fat, table, cluster);
    }
    if (last_file(disk)->size < size) {
        disk_lower(
            disk, ASSURANCE_INCOMPLETE, 0,
            "Its chain of clusters ends, leads back or leaves the disk before the file does.");
    } else if (size > 0 && !is_end_mark(fat, cluster)) {
        disk_lower(
            disk, ASSURANCE_DOUBTFUL, 0,
            "Its chain of clusters does not end where the file does, so it may have gone astray.");
        last_file(disk)->recovery.at = WHOLE_FILE;
    }
}

static bool is_free(const struct fat *fat, uint32_t cluster)
{
    return fat_next(fat, 0, cluster) == 0 && !is_in_use(fat->disk, sector_of(fat, cluster));
}

void recover_fat_file(const struct fat *fat, uint32_t cluster, uint32_t size)
{
    struct disk *disk = fat->disk;
    disk_lower(disk, ASSURANCE_DOUBTFUL, size,
               "FAT keeps only where a deleted file began, so the free clusters from there on were "
               "taken.");
    if (size > 0 && (!is_cluster(fat, cluster) || !is_free(fat, cluster))) {
        disk_lower(disk, ASSURANCE_INCOMPLETE, 0,
                   "Its first cluster has been used again, so nothing of it can be placed.");
        return;
    }
    for (; last_file(disk)->size < size && is_cluster(fat, cluster) && disk_step(disk); cluster++) {
        if (is_free(fat, cluster) && !take_cluster(fat, cluster, size)) {
            break;
        }
    }
    if (last_file(disk)->size < size) {
        disk_lower(disk, ASSURANCE_INCOMPLETE, 0,
                   "Too few free clusters follow its start to hold it.");
    }
}
