/* What the original routines left in the sound registers, for each line of traces/index.tsv. */
#include "analyzers/examination.h"
#include "core/io/lines.h"
#include "replay/trace/reader.h"
#include "replay/trace/replay_source.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    FEWEST_COLUMNS = 9,
    LONGEST_PASS = 131072
};

struct pairing {
    char trace[256], module[256], profile[32];
};

/* It must not be moved. */
struct both {
    struct buffer file, text;
    struct arena arena;
    struct examination examination;
    struct replay replay;
    struct replay_source ours;
    struct trace_reader theirs;
    struct column_names names;
    struct bytes remaining;
    struct stream stream;
};

static void read_trace(struct both *both, const char *name)
{
    struct buffer packed = read_whole_file(require_shared_folder(), name);
    struct bytes remaining = buffer_bytes(&packed);
    struct stream stream;
    struct lines lines;
    stream_open_memory(&stream, &remaining);
    lines_open(&lines, &stream, false);
    for (struct bytes line; lines_next(&lines, &line);) {
        bool names_pan = line.size > 4 && bytes_match_string(line, line.size - 4, "\tpan");
        buffer_append(&both->text, line.data, line.size - (names_pan ? strlen("pan") : 0));
        buffer_add(&both->text, names_pan ? "right\n" : "\n");
    }
    ck_assert(!stream_failed(lines.text));
    lines_close(&lines);
    stream_close(&stream);
    buffer_free(&packed);
}

static void open_both(struct both *both, const struct pairing *pairing)
{
    char side_path[4096];
    snprintf(side_path, sizeof side_path, "%s/%s.nt", require_shared_folder(), pairing->module);
    *both = (struct both){read_whole_file(require_shared_folder(), pairing->module),
                          .arena = arena_with_budget(UINT64_MAX)};
    struct examine_options options = {.limits = default_limits(), .loads_only = true};
    struct sibling side = read_sibling(side_path, &options.limits, &both->arena);
    options.side_file = has_failed(&side.failure) ? NULL : &side;
    struct bytes bytes = buffer_bytes(&both->file);
    const struct layout *layout = detect_layout((struct probe_input){bytes, bytes.size}).layout;
    ck_assert_msg(layout != NULL, "%s is not recognised", pairing->module);
    examine_module(&both->examination, bytes, layout, &options);
    struct failure failure;
    ck_assert(replay_open(
        &both->replay, &both->examination.module,
        &(struct replay_options){pairing->profile, CLOCK_OF_PROFILE, 1, UINT32_MAX}, &failure));
    replay_source_open(&both->ours, &both->replay);
    read_trace(both, pairing->trace);
    both->remaining = buffer_bytes(&both->text);
    stream_open_memory(&both->stream, &both->remaining);
    ck_assert(trace_reader_open(&both->theirs, &both->stream, &both->names));
}

static void close_both(struct both *both)
{
    trace_reader_close(&both->theirs);
    stream_close(&both->stream);
    replay_close(&both->replay);
    examination_free(&both->examination);
    arena_free(&both->arena);
    buffer_free(&both->text);
    buffer_free(&both->file);
}

static int64_t register_of(const struct both *both, const struct trace_line *line, const char *name)
{
    unsigned column = column_find(&both->names, name);
    return column < MAX_COLUMNS && is_number(line->values[column]) ? whole(line->values[column])
                                                                   : -1;
}

/* A repeat of one word is silence. So is one that has a name for its place, unless we hold a wave.
 */
static void check_repeat(const struct both *both, const struct trace_line *line, const char *name)
{
    const struct voice *voice =
        &both->replay.machine.voices[whole(line->values[COLUMN_CHANNEL]) - 1];
    const struct repeat *next = &voice->head.next;
    int64_t bytes = register_of(both, line, "repeat_bytes");
    int64_t at = register_of(both, line, "repeat_at");
    if (bytes < 0 || voice->head.sample == 0 || register_of(both, line, "dma") != 1) {
        return;
    }
    bool agrees = next->mode == LOOP_OFF ? bytes == 2 || at < 0
                                         : next->length == (bytes > 0 ? bytes : LONGEST_PASS);
    int64_t first = register_of(both, line, "first_bytes");
    if (first > (int64_t)(voice->pace.step >> FRAME_BITS) + 1) {
        agrees &= (int64_t)(voice->head.end >> FRAME_BITS) == voice->out.trigger + first;
    }
    if (agrees && next->mode != LOOP_OFF && next->wave == NULL) {
        agrees = at == (int64_t)both->examination.module.samples[next->sample - 1].data.offset +
                           next->start;
    }
    if (!agrees) {
        const struct tick *tick = replay_tick(&both->replay);
        ck_abort_msg("%s has other passes at %u.%u.%u in channel %d", name, tick->order, tick->row,
                     tick->tick, (int)whole(line->values[COLUMN_CHANNEL]));
    }
}

static void check_pairing(const struct pairing *pairing)
{
    struct both both;
    open_both(&both, pairing);
    struct trace_source *ours = &both.ours.source;
    struct trace_source *theirs = &both.theirs.source;
    uint64_t columns = ours->columns & theirs->columns;
    ck_assert_uint_ge(count_bits(columns), FEWEST_COLUMNS);
    struct trace_tick our = {0};
    struct trace_tick their = {0};
    unsigned ticks = 0;
    for (; theirs->read(theirs, &their); ticks++) {
        if (!ours->read(ours, &our) || our.count != their.count) {
            ck_abort_msg("%s has more than we at tick %u", pairing->trace, ticks);
        }
        for (uint32_t i = 0; i < their.count; i++) {
            FOR_EACH_BIT (column, columns) {
                int64_t value = their.lines[i].values[column];
                if (value != VALUE_UNKNOWN && value != our.lines[i].values[column]) {
                    ck_abort_msg("%s differs in %s at tick %u", pairing->trace,
                                 column_name(NULL, (unsigned)column), ticks);
                }
            }
            check_repeat(&both, &their.lines[i], pairing->trace);
        }
    }
    ck_assert_str_eq(theirs->failure.message, "");
    ck_assert_msg(ticks > 0 && !ours->read(ours, &our), "%s ends sooner", pairing->trace);
    trace_tick_free(&our);
    trace_tick_free(&their);
    close_both(&both);
}

/* Returns the number of lines, and reads the one with this index if there is one. */
static int walk_index(int wanted, struct pairing *found)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/traces/index.tsv", require_shared_folder());
    FILE *index = fopen(path, "r");
    int count = -1; /* for the column names */
    for (struct pairing pairing;
         index != NULL && fscanf(index, " %255[^\t]\t%255[^\t]\t%31s", pairing.trace,
                                 pairing.module, pairing.profile) == 3;) {
        *found = count++ == wanted ? pairing : *found;
    }
    if (index != NULL) {
        fclose(index);
    }
    return count;
}

START_TEST(matches_in_every_column_and_in_length)
{
    struct pairing pairing = {0};
    ck_assert_int_gt(walk_index(_i, &pairing), _i);
    check_pairing(&pairing);
}
END_TEST

void add_tests(TCase *tests)
{
    int count = walk_index(0, &(struct pairing){0});
    tcase_add_loop_test(tests, matches_in_every_column_and_in_length, 0, count > 0 ? count : 1);
}
