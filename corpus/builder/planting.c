/* Makes the file that a fault describes. */
#include "corpus/builder/catalogue.h"
#include "corpus/builder/writers.h"

#include <stdlib.h>
#include <zlib.h>

void name_fault(size_t index, struct buffer *name)
{
    const struct fault *fault = fault_at(index);
    unsigned earlier = 0;
    for (size_t i = 0; i < index; i++) {
        earlier += strcmp(fault_at(i)->rule, fault->rule) == 0 &&
                   strcmp(fault_at(i)->base, fault->base) == 0;
    }
    buffer_add(name, fault->rule);
    if (earlier > 0) {
        buffer_printf(name, "-%u", earlier + 1);
    }
    buffer_printf(name, ".%s", fault->extension != NULL ? fault->extension : fault->base);
}

/* Stored blocks, written here so that the bytes do not depend on zlib's version. */
void wrap_in_gzip(struct buffer *bytes)
{
    struct buffer out = {0};
    struct bytes rest = buffer_bytes(bytes);
    put_big(&out, 4, 0x1F8B0800);
    put_fill(&out, 6, 0);
    do {
        size_t size = min_u64(rest.size, UINT16_MAX);
        put_big(&out, 1, size == rest.size);
        put_little(&out, 2, size);
        put_little(&out, 2, ~size);
        buffer_append(&out, rest.data, size);
        rest = bytes_from(rest, size);
    } while (rest.size > 0);
    put_little(&out, 4, crc32_z(0, buffer_bytes(bytes).data, bytes->size));
    put_little(&out, 4, bytes->size);
    buffer_free(bytes);
    *bytes = out;
}

static void apply_patch(struct buffer *out, struct patch patch)
{
    for (size_t i = 0;
         patch.bytes != NULL && patch.bytes[2 * i] != '\0' && patch.offset + i < out->size; i++) {
        const char digits[] = {patch.bytes[2 * i], patch.bytes[2 * i + 1], '\0'};
        out->data[patch.offset + i] = (char)strtoul(digits, NULL, 16);
    }
}

void build_fault(const struct fault *fault, struct buffer *out)
{
    const struct sketch *base = clean_sketch_named(fault->base);
    bool has_base = base != NULL; /* a file that is no module starts as zeros */
    if (has_base) {
        build_module(base, out);
    }
    put_fill(out, has_base ? 0 : (size_t)fault->resize, 0);
    for (size_t i = 0; i < COUNT_OF(fault->patches); i++) {
        apply_patch(out, fault->patches[i]);
    }
    for (unsigned layer = 0; layer < fault->gzip_layers; layer++) {
        wrap_in_gzip(out);
    }
    if (fault->resize > 0) {
        put_fill(out, has_base ? (size_t)fault->resize : 0, 0);
    } else {
        out->size -= (size_t)-fault->resize;
    }
}
