/* Walks one input: tells modules from containers, opens those, nested and within the limits, and
 * hands over what they hold. */
#ifndef MODSCOPE_FORMATS_UNPACK_H
#define MODSCOPE_FORMATS_UNPACK_H

#include "formats/containers/container.h"
#include "formats/load.h"

struct unpack_request;

/* The input that an item comes from, for find_sibling to go through again. */
struct item_source {
    const struct unpack_request *request;
    const char *path;
    struct seekable bytes; /* with neither a descriptor nor data, they are gone once read */
    struct arena arena;
    struct sibling_list *siblings; /* NULL until they are looked for */
};

/* An input, or a member of one. */
struct item {
    const char *member; /* nested names joined by '/'; NULL for the input itself */
    const char *name;   /* its own name, for what that claims */
    struct content content;
    struct detection detection;
    uint64_t stored_at; /* where its data starts in the input, packed or not; or UNKNOWN_OFFSET */
    const struct container_format *opened_as; /* if set, its bytes are gone */
    struct item_source *source;
    /* The member that bears its name, which is a compressed file for what that holds; NULL if that
     * is the input. */
    const char *named_member;
    uint64_t members; /* that it gave when opened */
    const char *
        likeness; /* of `member` in UTF-8, where its bytes are not to be read as Latin-1; or NULL */
    struct recovery recovery;
    const struct item *outer;
    bool is_all_of_outer; /* which only packs it */
    bool is_disk_file;
};

/* Such damage is the fate of deleted files, and no fault of the disk. */
static inline bool is_spoilt_by_deletion(const struct item *item)
{
    return item->recovery.is_deleted && item->content.stream->failure.kind == FAILURE_DAMAGED;
}

struct unpack_request {
    struct limits limits;
    const char *as; /* a format or layout to force on whatever is no container, or NULL */
    bool (*visit)(void *context, struct item *item); /* false to stop */
    void *context;
    bool streams_members; /* the visitor holds none whole, so their size has no limit of its own */
    bool wants_deleted;
    /* Sees each disk before its files; false to stop. The item's bytes are the disk's. Or NULL. */
    bool (*visit_disk)(void *context, const struct item *item, const struct disk *disk);
    struct buffer
        *barren_folder; /* the last that find_sibling found without any side file; or NULL */
};

/* `descriptor` is the regular file behind the stream, or -1; with it, a large archive need not be
 * held in memory. */
void unpack(const struct unpack_request *request, const char *name, struct stream *stream,
            uint64_t size, int descriptor);

/* The length of a name without the suffix of a compressor. */
size_t uncompressed_name_length(const char *name);

/* Whether these first bytes of a file have the signature of a container. */
bool has_container_signature(struct bytes head);

/* The container that unpack might open a file as, or NULL. */
const struct container_format *possible_container(struct probe_input input);

#endif
