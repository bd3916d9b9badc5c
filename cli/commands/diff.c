/* modscope diff: two stored traces. */
#include "cli/commands/command.h"
#include "cli/work/diffing.h"

#include <stdlib.h>

enum {
    PLOT_POINTS = 2048
};

struct trace_file {
    struct input_file file;
    struct trace_reader reader;
    bool is_module;
};

struct differ_run {
    const struct settings *settings;
    struct trace_file traces[SIDE_COUNT];
    struct column_names names;
    struct diff_options options;
    struct selection module;
};

static struct trace_source *source_of(struct differ_run *run, enum side side)
{
    return &run->traces[side].reader.source;
}

/* A trace of a song that has no order to play says so in its last line. */
static bool is_without_ticks(const struct trace_reader *reader)
{
    const char *error = song_end_name(END_ERROR);
    return !reader->has_ticks &&
           strncmp(reader->source.header[HEADER_END], error, strlen(error)) != 0;
}

static bool check_trace(const struct trace_file *trace, struct failure *failure)
{
    const struct stream *stream = &trace->file.stream;
    *failure = stream_failed(stream) && stream->failure.kind != FAILURE_INVALID
                   ? stream->failure
                   : trace->reader.source.failure;
    if (trace->is_module && has_failed(failure)) {
        return fail_invalid(
            failure,
            "it is a module, not a trace; make one with modscope trace, or use modscope compare");
    }
    return !has_failed(failure) &&
           (!is_without_ticks(&trace->reader) ||
            fail_invalid(failure, "it has the column names, but no tick; check what wrote it"));
}

/* `result` is NULL before the diff. */
static enum status check_traces(struct differ_run *run, const struct diff_result *result)
{
    enum status status = STATUS_PASSED;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        struct failure failure;
        if (!check_trace(&run->traces[side], &failure) ||
            (result != NULL && is_counted_from_1(result, side, &failure))) {
            status = complain_about(run->settings->operands[side], NULL, failure.message);
        }
    }
    return status;
}

static enum status check_result(struct differ_run *run, const struct diff_result *result)
{
    struct failure failure;
    if (check_traces(run, result) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    if (run->settings->columns != NULL &&
        lacks_asked_column(&run->options, result, &run->names, &failure)) {
        return complain("%s", failure.message);
    }
    if (is_given(run->settings, OPTION_CHANNELS) && !result->has_chosen_channel &&
        result->item_count == 0) {
        return complain("the traces have none of the channels in --channels; they count from 1");
    }
    return STATUS_PASSED;
}

/* Where the trace says, or beside the trace; but only a file with the hash that it gives. */
static bool find_traced_module(struct differ_run *run, enum side side, bool *lacks_memory)
{
    const struct trace_source *source = source_of(run, side);
    const char *trace_path = run->settings->operands[side];
    struct buffer named = {0};
    struct buffer beside = {0};
    bool is_found = false;
    if (source->header[HEADER_SHA256][0] != '\0' &&
        text_unescape(&named, source->header[HEADER_MODULE]) &&
        !is_standard_input(buffer_string(&named))) {
        buffer_printf(&beside, "%.*s%s", (int)(text_base_name(trace_path) - trace_path), trace_path,
                      text_base_name(buffer_string(&named)));
        const char *paths[] = {buffer_string(&named), buffer_string(&beside)};
        for (size_t i = 0; !is_found && i < COUNT_OF(paths); i++) {
            selection_free(&run->module);
            is_found = !is_standard_input(paths[i]) &&
                       select_by_hash(&run->module, paths[i], source->header[HEADER_SHA256],
                                      run->settings, lacks_memory);
        }
    }
    run->module.path = NULL;
    *lacks_memory |= named.failed || beside.failed;
    buffer_free(&named);
    buffer_free(&beside);
    return is_found;
}

static const char *header_of_either(struct differ_run *run, enum header_key key)
{
    return source_of(run, source_of(run, SIDE_A)->header[key][0] != '\0' ? SIDE_A : SIDE_B)
        ->header[key];
}

static enum status load_module(struct differ_run *run)
{
    const struct settings *settings = run->settings;
    bool lacks_memory = false;
    if (settings->module != NULL) {
        struct examine_options options = load_options_for(settings);
        if (select_module(&run->module, settings->module, settings, &options, false) !=
            STATUS_PASSED) {
            return STATUS_TROUBLE;
        }
        const char *traced = header_of_either(run, HEADER_SHA256);
        if (traced[0] != '\0' && strcmp(traced, run->module.examination.sha256.text) != 0) {
            complain_about(settings->module, NULL,
                           "it is not the file that was traced, so the causes named may be wrong; "
                           "give --module the traced one");
        }
    } else if (!find_traced_module(run, SIDE_A, &lacks_memory) &&
               (lacks_memory || !find_traced_module(run, SIDE_B, &lacks_memory))) {
        return lacks_memory ? complain_of_memory() : STATUS_PASSED;
    }
    uint64_t song = min_u64(strtoull(header_of_either(run, HEADER_SONG), NULL, 10), UINT16_MAX);
    give_module(&run->options, &run->module.examination.module, (uint32_t)max_u64(song, 1),
                header_of_either(run, HEADER_PROFILE));
    return STATUS_PASSED;
}

static enum status prepare(struct differ_run *run)
{
    if (check_traces(run, NULL) != STATUS_PASSED ||
        apply_diff_settings(&run->options, run->settings, &run->names, false) != STATUS_PASSED) {
        return STATUS_TROUBLE;
    }
    uint64_t lacking = run->options.columns &
                       ~(source_of(run, SIDE_A)->columns & source_of(run, SIDE_B)->columns) &
                       ~KEY_COLUMNS;
    if (run->settings->columns != NULL && lacking != 0) {
        return complain("the traces do not both have the column \"%s\"; leave it out of --columns",
                        column_name(&run->names, lowest_bit(lacking)));
    }
    return load_module(run);
}

static enum status report(struct differ_run *run, struct reporter *reporter)
{
    struct trace_source *sources[SIDE_COUNT] = {source_of(run, SIDE_A), source_of(run, SIDE_B)};
    struct diff_result result;
    run->options.plot_points = reporter->format == REPORT_HTML ? PLOT_POINTS : 0;
    enum status status = diff_traces(sources, &run->options, &result) ? check_result(run, &result)
                                                                      : complain_of_memory();
    const char *const *paths = run->settings->operands;
    struct difference difference = {&result,
                                    &run->options,
                                    &run->names,
                                    {paths[SIDE_A], paths[SIDE_B]},
                                    {sources[SIDE_A], sources[SIDE_B]},
                                    {"A", "B"}};
    if (status != STATUS_PASSED) {
        reporter->is_abandoned = true;
    } else if (reporter->format == REPORT_TEXT) {
        print_difference(&reporter->terminal, &difference);
    } else {
        document_text(&reporter->document, "result", result.item_count > 0 ? "different" : "equal");
        write_difference(&reporter->document, &difference);
    }
    status = worse(status, result.item_count > 0 ? STATUS_FAULTS : STATUS_PASSED);
    diff_result_free(&result);
    return status;
}

static bool note_module(void *is_module, struct item *item)
{
    *(bool *)is_module = item->detection.layout != NULL;
    return item->detection.layout == NULL;
}

/* Its first bytes are also probed, to tell a user who gave a module what is wrong. */
static void open_trace(struct trace_file *trace, const char *path, struct column_names *names)
{
    input_open(&trace->file, path, true);
    struct bytes head =
        bytes_slice(stream_peek(&trace->file.stream, PROBE_BYTES), span_at(0, PROBE_BYTES));
    struct stream copy;
    stream_open_memory(&copy, &head);
    struct limits limits = default_limits();
    limits.module_bytes = PROBE_BYTES;
    unpack(&(struct unpack_request){limits, NULL, note_module, &trace->is_module}, "", &copy,
           UNKNOWN_SIZE, -1);
    stream_close(&copy);
    trace_reader_open(&trace->reader, &trace->file.stream, names);
}

static enum status run_diff(const struct settings *settings)
{
    if (is_standard_input(settings->operands[SIDE_A]) &&
        is_standard_input(settings->operands[SIDE_B])) {
        return complain(
            "only one of the traces can come from standard input; save the other in a file");
    }
    struct differ_run run = {.settings = settings, .options = default_diff_options()};
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        open_trace(&run.traces[side], settings->operands[side], &run.names);
    }
    struct reporter reporter;
    enum status status = prepare(&run);
    if (status == STATUS_PASSED &&
        (status = reporter_open(&reporter, settings, "diff")) == STATUS_PASSED) {
        status = report(&run, &reporter);
        status = worse(status, reporter_close(&reporter));
    }
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        trace_reader_close(&run.traces[side].reader);
        input_close(&run.traces[side].file);
    }
    selection_free(&run.module);
    return status;
}

const struct command diff_command = {
    "diff",
    "Find where two traces part, and which cell did it",
    "  modscope diff [OPTION]... A.trace B.trace\n",
    "Compares the columns that both traces have, exactly unless a tolerance is given. It shows "
    "the\n"
    "first divergence in its context and groups the rest. Traces may be gzipped, UTF-16, CSV or\n"
    "libxmp's .data files, and one may be - for standard input.\n",
    "  modscope diff reference.trace.gz mine.trace\n"
    "  myplayer --trace song.mod | modscope diff --module song.mod reference.trace -\n"
    "  modscope diff --pitch-tolerance 5 --ignore-silent -o diff.html a.trace b.trace\n",
    REPORT_OPTIONS | INPUT_OPTIONS | (DIFF_OPTIONS & ~BIT(OPTION_EXACT)) | BIT(OPTION_MODULE) |
        BIT(OPTION_MEMBER),
    2,
    2,
    run_diff,
};
