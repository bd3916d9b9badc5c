/* The trace reader, the diff and its reports. The input is two traces with a form feed between. */
#include "corpus/builder/catalogue.h"
#include "fuzz/documents.h"
#include "fuzz/harness.h"
#include "replay/trace/reader.h"
#include "report/diff/difference.h"

struct trace_input {
    struct bytes remaining;
    struct stream stream;
    struct trace_reader reader;
};

static void write_report(enum report_format format, const struct difference *difference)
{
    struct buffer text = {0};
    if (format == REPORT_TEXT) {
        print_difference(&(struct terminal){&text, false}, difference);
    } else {
        struct document document;
        document_open(&document, format, &text, "diff");
        write_difference(&document, difference);
        document_close(&document);
    }
    require_well_formed(format, &text);
}

/* Returns the number of differences, or UINT64_MAX if a trace is malformed. */
static uint64_t diff_texts(struct bytes a, struct bytes b, const struct diff_options *options,
                           enum report_format format)
{
    struct trace_input inputs[SIDE_COUNT] = {{.remaining = a}, {.remaining = b}};
    struct trace_source *sources[SIDE_COUNT] = {&inputs[SIDE_A].reader.source,
                                                &inputs[SIDE_B].reader.source};
    struct column_names names = {0};
    bool are_open = true;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        stream_open_memory(&inputs[side].stream, &inputs[side].remaining);
        are_open &= trace_reader_open(&inputs[side].reader, &inputs[side].stream, &names);
    }
    uint64_t differences = 0;
    if (are_open) {
        struct diff_result result;
        REQUIRE(diff_traces(sources, options, &result));
        REQUIRE((result.listed > 0) == (result.item_count > 0));
        write_report(format,
                     &(struct difference){
                         &result, options, &names, {"a", "b"}, {sources[SIDE_A], sources[SIDE_B]}});
        differences = result.item_count;
        diff_result_free(&result);
    }
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (has_failed(&sources[side]->failure)) {
            REQUIRE(strncmp(sources[side]->failure.message, "line ", strlen("line ")) == 0);
            differences = UINT64_MAX;
        }
        trace_reader_close(&inputs[side].reader);
        stream_close(&inputs[side].stream);
    }
    return differences;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bytes input = {data, size};
    const uint8_t *feed = memchr(data, '\f', size);
    struct bytes a = {data, feed != NULL ? (size_t)(feed - data) : size};
    struct bytes b = bytes_from(input, a.size + 1);
    /* Compressed input would only exercise zlib. */
    if (is_gzip(a) || is_gzip(b)) {
        return 0;
    }
    struct diff_options options = default_diff_options();
    uint64_t with_itself = diff_texts(a, a, &options, REPORT_TEXT);
    REQUIRE(with_itself == 0 || with_itself == UINT64_MAX);

    struct buffer bytes = {0};
    struct examination examination;
    build_module(&effects_module_at(size / 16 % FORMAT_MGS)->sketch, &bytes);
    examine_module(&examination, buffer_bytes(&bytes),
                   detect_layout((struct probe_input){buffer_bytes(&bytes), bytes.size}).layout,
                   &(struct examine_options){.limits = default_limits(), .loads_only = true});
    options.module = &examination.module;
    options.song = examination.module.songs;
    options.effects = examination.module.dialect->effects;
    options.plot_points = 8;
    options.listed_items = 4;
    options.ignores_silent = size / 4 % 2 == 0;
    options.tolerances = size / 8 % 2 == 0 ? options.tolerances
                                           : (struct tolerances){5, DECIMAL_ONE, DECIMAL_ONE,
                                                                 DECIMAL_ONE, DECIMAL_ONE};
    diff_texts(a, b, &options, size % 4);
    examination_free(&examination);
    buffer_free(&bytes);
    return 0;
}
