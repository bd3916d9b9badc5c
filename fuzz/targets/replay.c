/* The engines under every profile, and a trace's way out to text and back. */
#include "fuzz/harness.h"
#include "replay/diff/diff.h"
#include "replay/trace/reader.h"
#include "replay/trace/replay_source.h"
#include "replay/trace/writer.h"

enum {
    SIDE_FILE_BYTES = 600, /* of the input's end */

    TICKS = 600,
    TRACED_TICKS = 24
};

static void write_trace(const struct module *module, const struct replay_options *options,
                        struct buffer *text)
{
    struct replay replay;
    struct replay_source source;
    struct trace_writer writer;
    struct failure failure;
    struct column_names names = {0};
    REQUIRE(replay_open(&replay, module, options, &failure));
    replay_source_open(&source, &replay);
    trace_writer_begin(&writer, &source.source, &names, &replay,
                       (struct trace_origin){"a\tb", NULL, NULL}, text);
    while (trace_writer_continue(&writer, text)) {
    }
    trace_writer_free(&writer);
    replay_close(&replay);
}

static void require_round_trip(const struct module *module, const struct replay_options *options)
{
    struct buffer text = {0};
    write_trace(module, options, &text);
    struct bytes remaining = buffer_bytes(&text);
    struct stream stream;
    struct trace_reader reader;
    struct column_names names = {0};
    stream_open_memory(&stream, &remaining);
    REQUIRE(trace_reader_open(&reader, &stream, &names));

    struct replay replay;
    struct replay_source source;
    struct failure failure;
    REQUIRE(replay_open(&replay, module, options, &failure));
    replay_source_open(&source, &replay);
    struct diff_options exact = default_diff_options();
    struct diff_result result;
    REQUIRE(
        diff_traces((struct trace_source *[]){&source.source, &reader.source}, &exact, &result));
    REQUIRE(!has_failed(&reader.source.failure) && result.item_count == 0);
    REQUIRE(result.columns == (replay.course.ticks > 0 ? source.source.columns : KEY_COLUMNS) &&
            result.ticks[SIDE_B] == replay.course.ticks);
    diff_result_free(&result);
    replay_close(&replay);
    trace_reader_close(&reader);
    stream_close(&stream);
    buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes input = {data, size};
    const struct layout *layout = detect_layout((struct probe_input){input, size}).layout;
    if (layout == NULL) {
        return 0;
    }
    struct examination examination;
    struct sibling side = {"", bytes_from(input, size - min_u64(size, SIDE_FILE_BYTES))};
    examine_module(&examination, input, layout,
                   &(struct examine_options){
                       .limits = default_limits(), .side_file = &side, .loads_only = true});
    const struct module *module = &examination.module;
    if (examination.is_module && module->song_count > 0) {
        unsigned choice = last_byte(input);
        const char *profile = pick_profile(module, choice % 32);
        struct failure failure;
        uint32_t songs = replay_count_songs(module, &(struct replay_options){profile}, &failure);
        uint32_t song = 1 + choice / 64 % max_u32(songs, 1);
        require_repeatable_replay(module, song, profile, TICKS);

        require_round_trip(
            module, &(struct replay_options){profile, choice / 32 % 2 == 0 ? CLOCK_PAL : CLOCK_NTSC,
                                             song, TRACED_TICKS, false});
    }
    examination_free(&examination);
    return 0;
}
