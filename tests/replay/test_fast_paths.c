/* Each trick for speed in the replay gives what its plain twin gives. */
#include "corpus/builder/catalogue.h"
#include "formats/model/survey.h"
#include "replay/audio/sounds.h"
#include "replay/digest.h"
#include "replay/engines/tuning.h"
#include "replay/flow/steering.h"
#include "replay/trace/reader.h"
#include "replay/trace/replay_source.h"
#include "replay/trace/writer.h"
#include "tests/support/files.h"
#include "tests/support/replay_case.h"
#include "tests/support/suite.h"

enum {
    MODULES = FORMAT_MGS, /* one with every effect for each format that has songs */
    TICK_LIMIT = 3000,
    CHANGES = 200
};

static void load_effects_module(struct loaded *loaded, int index)
{
    struct buffer file = {0};
    build_module(&effects_module_at((size_t)index)->sketch, &file);
    load_bytes(loaded, file, NULL);
}

/* Without the lines before the column names. */
static struct buffer write_trace(const struct module *module, const char *profile, bool is_quick)
{
    struct replay replay;
    struct replay_source source;
    struct trace_writer writer;
    struct buffer text = {0};
    open_first_song(&replay, module, profile, TICK_LIMIT);
    replay_source_open(&source, &replay);
    trace_writer_begin(&writer, &source.source, NULL, is_quick ? &replay : NULL,
                       (struct trace_origin){0}, &text);
    while (trace_writer_continue(&writer, &text)) {
    }
    buffer_drop_front(&text, (size_t)(strstr(buffer_string(&text), "order\t") - text.data));
    trace_writer_free(&writer);
    replay_close(&replay);
    return text;
}

START_TEST(the_writer_with_segments_writes_every_value)
{
    struct loaded loaded;
    load_effects_module(&loaded, _i);
    for (size_t i = 0; profile_at(i) != NULL; i++) {
        if (profile_at(i)->format == loaded.module.format) {
            struct buffer quick = write_trace(&loaded.module, profile_at(i)->name, true);
            struct buffer plain = write_trace(&loaded.module, profile_at(i)->name, false);
            ck_assert_msg(strcmp(buffer_string(&quick), buffer_string(&plain)) == 0, "%s",
                          profile_at(i)->name);
            buffer_free(&quick);
            buffer_free(&plain);
        }
    }
    loaded_free(&loaded);
}
END_TEST

/* It must not be moved. */
struct reading {
    struct bytes rest;
    struct stream stream;
    struct trace_reader reader;
    struct trace_tick tick;
};

static void open_reading(struct reading *reading, const struct buffer *text,
                         struct column_names *names)
{
    *reading = (struct reading){buffer_bytes(text)};
    stream_open_memory(&reading->stream, &reading->rest);
    ck_assert(trace_reader_open(&reading->reader, &reading->stream, names));
}

static bool read_on(struct reading *reading)
{
    return reading->reader.source.read(&reading->reader.source, &reading->tick);
}

static void close_reading(struct reading *reading)
{
    trace_tick_free(&reading->tick);
    trace_reader_close(&reading->reader);
    stream_close(&reading->stream);
}

static bool have_same_tick(const struct reading *a, const struct reading *b)
{
    bool are_same = a->tick.count == b->tick.count;
    for (uint32_t i = 0; are_same && i < a->tick.count; i++) {
        FOR_EACH_BIT (column, a->reader.source.columns) {
            are_same &= a->tick.lines[i].values[column] == b->tick.lines[i].values[column];
        }
    }
    return are_same;
}

/* One digit for another leaves every line a sound one. */
static void change_digits(struct buffer *text, uint64_t seed)
{
    for (int i = 0; i < CHANGES; i++) {
        char *at = text->data + text->size / 8 + next_random(&seed) % (text->size / 2);
        if (*at >= '1' && *at <= '9') {
            *at = (char)('1' + next_random(&seed) % 9);
        }
    }
}

START_TEST(the_quick_readers_read_what_the_careful_one_does)
{
    struct loaded loaded;
    load_effects_module(&loaded, _i);
    struct buffer original = write_trace(&loaded.module, NULL, true);
    struct buffer changed = write_trace(&loaded.module, NULL, true);
    change_digits(&changed, (uint64_t)_i);
    struct column_names names = {0};
    struct reading first;
    struct reading twin;
    struct reading quick;
    struct reading careful;
    open_reading(&first, &original, &names);
    open_reading(&twin, &changed, &names);
    open_reading(&quick, &changed, &names);
    open_reading(&careful, &changed, &names);
    ck_assert(quick.reader.is_plain);
    careful.reader.is_plain = false;
    unsigned copied = 0;
    while (read_on(&careful)) {
        struct trace_source *source = &twin.reader.source;
        bool is_copied = read_on(&first) &&
                         source->read_twin(source, &twin.tick, &first.reader.source, &first.tick);
        copied += is_copied;
        ck_assert((is_copied || read_on(&twin)) && have_same_tick(&twin, &careful));
        ck_assert(read_on(&quick) && have_same_tick(&quick, &careful));
    }
    ck_assert(copied > 0 && !read_on(&quick) && !read_on(&twin) &&
              !has_failed(&careful.reader.source.failure));
    close_reading(&first);
    close_reading(&twin);
    close_reading(&quick);
    close_reading(&careful);
    buffer_free(&original);
    buffer_free(&changed);
    loaded_free(&loaded);
}
END_TEST

START_TEST(every_number_without_a_sample_has_the_empty_sound)
{
    struct loaded loaded;
    load_sketch(&loaded, (struct sketch){FORMAT_MTM, .patterns = {"C-2 01"}});
    const struct sound *sounds =
        load_sounds(&(struct setup){.module = &loaded.module}, NULL, &loaded.arena);
    ck_assert(sounds[0].is_empty && !sounds[1].is_empty);
    for (uint32_t number = loaded.module.sample_count + 1; number < SAMPLE_NUMBERS; number++) {
        ck_assert_mem_eq(&sounds[number], sounds, sizeof *sounds);
    }
    loaded_free(&loaded);
}
END_TEST

/* The answers are remembered, so each order is asked about first in one run. */
START_TEST(the_first_playable_order_is_what_a_search_finds)
{
    static const uint32_t playable[] = {2, 2, 2, 3, 7, 7, 7, 7, 10, 10, 10};
    struct loaded loaded;
    struct sequencer sequencer;
    load_sketch(&loaded, (struct sketch){FORMAT_MTM, .patterns = {"C-2 01"},
                                         .orders = {"9 9 0 0 9 9 9 0 9 9"}});
    for (uint32_t first = 0; first < COUNT_OF(playable); first++) {
        ck_assert(sequencer_start(
            &sequencer,
            setup_for(&loaded.module, 0, profile_named("multitracker", &loaded.module), CLOCK_PAL),
            &loaded.arena));
        for (uint32_t i = 0; i < 2 * COUNT_OF(playable); i++) {
            uint32_t order = (first + 3 * i) % COUNT_OF(playable);
            ck_assert_uint_eq(first_playable(&sequencer, order), playable[order]);
        }
    }
    loaded_free(&loaded);
}
END_TEST

/* The survey marks the rows that steer by the format's widest table, which must cover every
 * profile's. */
START_TEST(a_course_that_skips_plain_rows_is_as_long_as_one_that_reads_them)
{
    struct loaded loaded;
    load_effects_module(&loaded, _i);
    struct module *module = &loaded.module;
    struct course quick[64];
    uint8_t every_channel[MAX_CHANNELS + 1];
    for (uint32_t i = 0; i <= module->channels; i++) {
        every_channel[i] = (uint8_t)(i < module->channels ? i : END_OF_CHANNELS);
    }
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; profile_at(i) != NULL; i++) {
            struct course course = {0};
            ck_assert(
                i < COUNT_OF(quick) &&
                (profile_at(i)->format != module->format ||
                 chart_course(&course, setup_for(module, 0, profile_at(i), CLOCK_PAL),
                              (struct course_limits){UINT64_MAX, UINT64_MAX}, &loaded.arena)));
            quick[i] = pass == 0 ? course : quick[i];
            ck_assert(course.ticks == quick[i].ticks &&
                      course.nanoseconds == quick[i].nanoseconds && course.end == quick[i].end);
        }
        for (uint32_t i = 0; i < module->track_count; i++) {
            module->tracks[i].flow_rows = UINT64_MAX;
        }
        for (uint32_t i = 0; i < module->pattern_count; i++) {
            module->patterns[i].flow_rows = UINT64_MAX;
            module->patterns[i].flow_channels = every_channel;
        }
    }
    loaded_free(&loaded);
}
END_TEST

static void check_digests(const struct module *module, const char *name)
{
    for (size_t i = 0; profile_at(i) != NULL; i++) {
        if (profile_at(i)->format != module->format) {
            continue;
        }
        struct replay quick;
        struct replay plain;
        open_first_song(&quick, module, profile_at(i)->name, TICK_LIMIT);
        open_first_song(&plain, module, profile_at(i)->name, TICK_LIMIT);
        ck_assert_msg(strcmp(digest_replay(&quick).text, digest_replay_plainly(&plain).text) == 0,
                      "%s under %s", name, profile_at(i)->name);
        replay_close(&quick);
        replay_close(&plain);
    }
}

START_TEST(a_digest_that_lets_voices_rest_is_the_plain_one)
{
    struct arena arena = arena_with_budget(UINT64_MAX);
    struct replay_cases cases = read_cases(PROJECT_FOLDER "/corpus/cases", &arena);
    for (size_t i = 0; i < cases.count; i++) {
        struct loaded loaded;
        load_sketch(&loaded, cases.items[i].sketch);
        check_digests(&loaded.module, cases.items[i].name);
        loaded_free(&loaded);
    }
    ck_assert_uint_gt(cases.count, 0);
    arena_free(&arena);
}
END_TEST

START_TEST(the_nearest_note_is_what_a_search_of_all_finds)
{
    for (unsigned period = 0; period <= UINT16_MAX; period++) {
        unsigned nearest = 0;
        for (unsigned note = 1; note < NOTE_COUNT; note++) {
            nearest =
                distance_u64(note_period(note), period) < distance_u64(note_period(nearest), period)
                    ? note
                    : nearest;
        }
        uint64_t distance = distance_u64(note_period(nearest), period);
        bool is_note = distance <= ROUNDING(note_period(nearest));
        bool is_exact = is_amiga_period(note_period(nearest)) ? distance == 0 : is_note;
        if (nearest_note(period) != nearest || is_note_period(period) != is_note ||
            is_exact_note_period(period) != is_exact ||
            protracker_note((int32_t)period % PERIOD_COUNT) !=
                protracker_look_up(protracker_periods(0), (int32_t)period % PERIOD_COUNT)) {
            ck_abort_msg("period %u", period);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_digest_that_lets_voices_rest_is_the_plain_one);
    tcase_add_test(tests, the_nearest_note_is_what_a_search_of_all_finds);
    tcase_add_loop_test(tests, the_writer_with_segments_writes_every_value, 0, MODULES);
    tcase_add_loop_test(tests, the_quick_readers_read_what_the_careful_one_does, 0, MODULES);
    tcase_add_test(tests, every_number_without_a_sample_has_the_empty_sound);
    tcase_add_test(tests, the_first_playable_order_is_what_a_search_finds);
    tcase_add_loop_test(tests, a_course_that_skips_plain_rows_is_as_long_as_one_that_reads_them, 0,
                        MODULES);
}
