/* PowerPacker, XPK and the other Amiga crunchers, through libancient. */
#include "formats/containers/container.h"

#ifdef MODSCOPE_HAS_LIBANCIENT

#include "formats/containers/ancient_shim.h"

bool libancient_knows(struct bytes head)
{
    return ancient_detect(head.data, head.size);
}

static void visit_unpacked(void *context, const uint8_t *data, size_t size)
{
    struct container *container = context;
    struct bytes remaining = {data, size};
    struct stream stream;
    container->item->held_bytes -= min_u64(container->item->held_bytes, size);
    stream_open_memory(&stream, &remaining);
    visit_member(container, NULL, &stream, size);
    stream_close(&stream);
}

void unpack_with_libancient(struct container *container)
{
    struct item *item = container->item;
    struct bytes packed;
    bool is_doubtful = container->kind->id == CONTAINER_DOUBTFUL;
    container->is_mistaken = is_doubtful && item->size > ancient_largest_input();
    if (container->is_mistaken || !item_hold(item, &packed)) {
        return;
    }
    item->held_bytes -= packed.size;
    const char *name = container->kind->name;
    enum ancient_result result =
        ancient_unpack(packed.data, packed.size, visit_unpacked, container);
    container->is_mistaken =
        is_doubtful && (result == ANCIENT_UNKNOWN || result == ANCIENT_DAMAGED);
    switch (container->is_mistaken ? ANCIENT_DONE : result) {
    case ANCIENT_UNKNOWN:
        stream_fail(
            item->stream, RULE_CONTAINER_UNSUPPORTED,
            "the %s data is cut or damaged, or needs a password or a method that libancient lacks",
            name);
        break;
    case ANCIENT_DAMAGED:
        stream_fail(item->stream, RULE_CONTAINER_DAMAGED,
                    "the %s data is damaged: libancient cannot unpack or verify it", name);
        break;
    case ANCIENT_NO_MEMORY:
        stream_fail_memory(item->stream);
        break;
    case ANCIENT_DONE:
        break;
    }
}

#else

bool libancient_knows(struct bytes head)
{
    (void)head;
    return false;
}

void unpack_with_libancient(struct container *container)
{
    stream_fail(container->item->stream, RULE_CONTAINER_UNSUPPORTED,
                "it is packed with %s, and modscope was built without libancient; unpack it first",
                container->kind->name);
}

#endif
