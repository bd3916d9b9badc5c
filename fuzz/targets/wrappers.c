/* The containers that we unpack ourselves, and the naming of those that we cannot. */
#include "formats/containers/list.h"
#include "fuzz/harness.h"

enum {
    LARGEST_MSA = 40 * 512 * 88 * 2
};

static bool take(struct container *container, const struct member *member)
{
    uint64_t most =
        container->format == &msa_container ? LARGEST_MSA : container->content->size * 64;
    REQUIRE(member->size <= most);
    REQUIRE(member->stream == NULL ||
            stream_peek(member->stream, member->size + 1).size == member->size);
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct container_format *const formats[] = {
        &msa_container,         &macbinary_container, &uuencode_container,
        &unsupported_container, &amiga_container,     &fat_container};
    struct limits limits = default_limits();
    unsigned choice = last_byte((struct bytes){data, size});
    limits.held_bytes = choice > UINT8_MAX - 2 ? size + UINT8_MAX - choice - 1 : limits.held_bytes;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        struct bytes remaining = {data, size};
        struct stream stream;
        stream_open_memory(&stream, &remaining);
        struct content content = {&stream, size, -1, limits.held_bytes, &limits};
        struct container container = {formats[i], &content, take};
        if (formats[i]->probe(stream_peek(&stream, size)) != SIGN_NONE) {
            formats[i]->open(&container);
            REQUIRE(text_is_clean(container.failure.message));
        }
        stream_close(&stream);
    }
    return 0;
}
