/* Disk images as containers. */
#include "formats/containers/list.h"
#include "formats/disks/disk.h"

static bool take_file(struct container *container, const struct disk *disk,
                      const struct disk_file *file)
{
    struct stream stream;
    struct file_cursor cursor = {disk, file};
    open_disk_file(&stream, &cursor);
    bool wants_more = container->take(
        container, &(struct member){file->path, file->is_link ? NULL : &stream, file->size,
                                    UNKNOWN_OFFSET, .recovery = file->recovery});
    stream_close(&stream);
    return wants_more;
}

static void take_files(struct container *container, const struct disk *disk)
{
    bool wants_more = container->take_disk == NULL || container->take_disk(container, disk);
    for (uint32_t i = 0; wants_more && i < disk->file_count; i++) {
        wants_more = take_file(container, disk, &disk->files[i]);
    }
    if (disk->fault_count > 1) {
        container_damaged(container, "%s, and it has %u more fault%s", disk->first_fault,
                          disk->fault_count - 1, plural(disk->fault_count - 1));
    } else if (disk->fault_count == 1) {
        container_damaged(container, "%s", disk->first_fault);
    }
}

/* An image that is too large to hold is left as it is, which carve can still search. */
static void open_disk(struct container *container, void (*read)(struct disk *disk))
{
    struct content *content = container->content;
    struct bytes image;
    container->is_mistaken = !content_fits(content);
    if (container->is_mistaken || !content_hold(content, &image)) {
        return;
    }
    struct arena arena = arena_with_budget(content->held_bytes - image.size);
    struct disk disk = {image, &arena};
    read(&disk);
    if (arena.state != ARENA_OK) {
        fail_arena(&container->failure, &arena, content->limits->held_bytes);
    } else if (disk.file_system != NULL) {
        content->held_bytes = arena.budget;
        take_files(container, &disk);
    } else {
        container->is_mistaken = true;
    }
    arena_free(&arena);
}

static enum sign probe_amiga(struct bytes head)
{
    return sign_if(has_amiga_boot_block(head));
}

static void open_amiga(struct container *container)
{
    open_disk(container, read_amiga_disk);
}

static enum sign probe_fat(struct bytes head)
{
    return sign_if(has_fat_boot_sector(head));
}

static void open_fat(struct container *container)
{
    open_disk(container, read_fat_disk);
}

const struct container_format amiga_container = {"AmigaDOS", CONTAINER_DISK, probe_amiga,
                                                 open_amiga, is_amiga_floppy_size};
const struct container_format fat_container = {"FAT", CONTAINER_DISK, probe_fat, open_fat};
