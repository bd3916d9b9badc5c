/* A side file: alone, and beside a song whose synths it then drives. */
#include "corpus/builder/catalogue.h"
#include "formats/model/side_file.h"
#include "fuzz/harness.h"

enum {
    TICKS = 200
};

static void require_covering_map(const struct byte_map *map, uint64_t size)
{
    uint64_t covered = 0;
    for (size_t i = 0; i < map->count; i++) {
        REQUIRE(map->regions[i].span.offset == covered);
        covered = span_end(map->regions[i].span);
    }
    REQUIRE(covered == size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct sketch song = {
        .tag = size % 2 == 0 ? "FLT4" : NULL,
        .samples = {{.length = 64, .volume = 64}},
        .patterns = {"C-2 01|E-2 02 102|G-2 03 448|C-3 04; . . C20|C-1 1F"}};
    struct sibling side = {"song.nt", {data, size}};
    struct examine_options options = harness_options();
    struct examination examination;
    struct buffer bytes = {0};
    build_module(&song, &bytes);
    options.side_file = &side;
    if (last_byte(side.bytes) == UINT8_MAX) {
        failure_set(&side.failure, FAILURE_SYSTEM, "it cannot be read");
    }
    examine_module(&examination, buffer_bytes(&bytes), layout_of(buffer_bytes(&bytes)), &options);
    require_sound_examination(&examination);
    require_covering_map(&examination.side_map, has_failed(&side.failure) ? 0 : size);
    require_repeatable_replay(&examination.module, 1, NULL, TICKS);

    const struct side_format *format = examination.module.format->side_file;
    struct findings alone = {.arena = &examination.arena, .file_size = size, .listed_per_rule = 4};
    REQUIRE(format->is_wanted(&examination.module));
    REQUIRE(format->is_own(side.bytes) || !format->has_signature(side.bytes));
    format->check_alone(side.bytes, &alone);
    for (size_t i = 0; i < alone.count; i++) {
        REQUIRE(span_end(alone.items[i].at) <= size && text_is_clean(alone.items[i].message));
    }
    examination_free(&examination);
    buffer_free(&bytes);
    return 0;
}
