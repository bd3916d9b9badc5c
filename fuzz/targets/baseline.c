/* The reader of a baseline's manifest. What it reads comes out the same when it is written and read
 * again, and no trace lies outside its folder. */
#include "cli/baseline/manifest.h"
#include "core/io/lines.h"
#include "fuzz/harness.h"

static bool parse(struct manifest *manifest, struct bytes text)
{
    struct stream stream;
    struct failure failure = {0};
    stream_open_memory(&stream, &text);
    bool is_sound = parse_manifest(manifest, &stream, &failure);
    REQUIRE(is_sound || has_failed(&failure));
    stream_close(&stream);
    return is_sound;
}

static void put_entries(struct buffer *out, const struct manifest *manifest)
{
    put_manifest_header(
        out, &(struct settings){.clock = CLOCK_OF_PROFILE, .limits = default_limits()}, "mine");
    for (size_t i = 0; i < manifest->count; i++) {
        REQUIRE(strchr(manifest->entries[i].trace, '/') == NULL);
        put_manifest_entry(out, &manifest->entries[i]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct manifest first = {0};
    /* Compressed input would only exercise zlib, and escapes could make a line too long. */
    if (!is_gzip((struct bytes){data, size}) && size < LONGEST_LINE / 8 &&
        parse(&first, (struct bytes){data, size})) {
        struct manifest second;
        struct buffer texts[2] = {{0}};
        put_entries(&texts[0], &first);
        REQUIRE(parse(&second, buffer_bytes(&texts[0])));
        put_entries(&texts[1], &second);
        REQUIRE(strcmp(buffer_string(&texts[0]), buffer_string(&texts[1])) == 0);
        buffer_free(&texts[0]);
        buffer_free(&texts[1]);
        arena_free(&second.arena);
    }
    arena_free(&first.arena);
    return 0;
}
