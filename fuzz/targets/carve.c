/* Carving. Whatever is found must lie within the input, in order, and load soundly. */
#include "analyzers/carve/carve.h"
#include "formats/mod/scan.h"
#include "fuzz/harness.h"

/* Padded, as each width leaves other offsets in doubt where the bytes end. */
static void require_scans_agree(struct bytes input)
{
    static const size_t beyond_the_cells_read = (size_t)CELLS_READ * 5;
    struct buffer padded = {0};
    buffer_append(&padded, input.data, input.size);
    buffer_fill(&padded, beyond_the_cells_read, 0);
    REQUIRE(mod_scan(buffer_bytes(&padded), 0, input.size) ==
            mod_scan_narrow(buffer_bytes(&padded), 0, input.size));
    buffer_free(&padded);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes input = {data, size};
    struct bytes remaining = input;
    struct examine_options options = harness_options();
    options.limits.module_bytes = last_byte(input) % 8 == 0 ? 4096 : options.limits.module_bytes;
    struct stream stream;
    stream_open_memory(&stream, &remaining);
    struct carver carver = {.stream = &stream, .limits = &options.limits};
    struct carve_find find;
    for (uint64_t earliest = 0; carve_next(&carver, &find); earliest = find.offset + 1) {
        REQUIRE(find.offset >= earliest &&
                bytes_match(input, find.offset, find.bytes.data, find.bytes.size));
        if (!find.is_too_large) {
            REQUIRE(find.bytes.size == find.declared_size || find.offset + find.bytes.size == size);
            exercise_layout(find.layout->name, find.bytes);
        }
    }
    REQUIRE(!stream_failed(&stream));
    require_scans_agree(input);
    stream_close(&stream);
    return 0;
}
