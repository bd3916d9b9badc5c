/* Sample swaps and positions against the mixer data of libxmp's own test suite. docs/traces.md
 * explains each allowance. */
#include "replay/replay.h"
#include "replay/trace/reader.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdio.h>

/* libxmp's equal-tempered periods are this far from ProTracker's table. */
#define PERIOD_SLACK 0.004
#define FRAME_SLACK 2.0

static const struct {
    const char *name;
    const char *why_positions_differ, *why_samples_differ;
} cases[] = {
    {"AmigaLimitsFinetune"},
    {"ArpWraparound", "a period of 0 holds the position, where libxmp mutes and plays on"},
    {"DelayBreak", "the CIA takes up a tempo one tick late"},
    {"InstrSwapRetrigger"},
    {"PTInstrSwap"},
    {"PTInstrVolume"},
    {"PTStoppedSwap", "libxmp plays an unlooped sample that is swapped in"},
    {"PTSwapEmpty"},
    {"PTSwapNoLoop"},
    {"PatternJump"},
    {"PortaSmpChange", NULL, "libxmp keeps the old sample under tone portamento"},
    {"PortaSwapPT"},
    {"PortaTarget"},
    {"VibratoReset", "the CIA takes up a tempo one tick late"},
    {"finetune"},
    {"ptoffset"},
};

struct pairing {
    struct loaded loaded;
    struct replay replay;
    double frames_played[MAX_CHANNELS]; /* since the note began; the drift grows with it */
    unsigned lines, other_samples, other_positions;
};

static bool anything_sounds(const struct replay *replay)
{
    bool sounds = false;
    for (uint32_t i = 0; i < replay_channels(replay); i++) {
        sounds |= replay_channel(replay, i)->sample != 0;
    }
    return sounds;
}

static void step_to(struct pairing *pairing, const int64_t *values)
{
    struct replay *replay = &pairing->replay;
    const struct tick *tick = replay_tick(replay);
    do {
        ck_assert(replay_step(replay));
        double seconds = 2500.0 / tick->tempo_milli;
        for (uint32_t i = 0; i < replay_channels(replay); i++) {
            const struct channel_state *state = replay_channel(replay, i);
            pairing->frames_played[i] *= state->trigger == NO_FRAME;
            pairing->frames_played[i] +=
                state->period != 0 ? seconds * (double)state->clock / state->period : 0;
        }
    } while (tick->row != whole(values[COLUMN_ROW]) || tick->tick != whole(values[COLUMN_TICK]) ||
             (values[COLUMN_TIME] == VALUE_UNKNOWN && !anything_sounds(replay)));
}

static void compare_line(struct pairing *pairing, const int64_t *values)
{
    uint32_t channel = (uint32_t)whole(values[COLUMN_CHANNEL]) - 1;
    const struct channel_state *state = replay_channel(&pairing->replay, channel);
    int64_t sample = whole(values[COLUMN_SAMPLE]);
    pairing->lines++;
    pairing->other_samples += sample != state->sample && sample != state->instrument;
    double distance = fabs((double)(whole(values[COLUMN_POSITION]) - state->position));
    const struct sound *sound = &pairing->replay.machine.sounds[state->sample];
    if (state->sample != 0 && sound->loop != LOOP_OFF) {
        distance = fabs(remainder(distance, sound->loop_length));
    }
    pairing->other_positions +=
        distance > FRAME_SLACK + PERIOD_SLACK * pairing->frames_played[channel];
}

static void compare_file(struct pairing *pairing, const char *name)
{
    struct buffer text = read_whole_file(require_shared_folder(), name);
    struct bytes remaining = buffer_bytes(&text);
    struct stream stream;
    stream_open_memory(&stream, &remaining);
    struct column_names names = {0};
    struct trace_reader reader;
    ck_assert(trace_reader_open(&reader, &stream, &names));
    struct trace_tick tick = {0};
    while (reader.source.read(&reader.source, &tick)) {
        step_to(pairing, tick.lines[0].values);
        for (uint32_t i = 0; i < tick.count; i++) {
            compare_line(pairing, tick.lines[i].values);
        }
    }
    ck_assert_str_eq(reader.source.failure.message, "");
    trace_tick_free(&tick);
    trace_reader_close(&reader);
    stream_close(&stream);
    buffer_free(&text);
}

START_TEST(samples_and_positions_agree)
{
    char name[128];
    snprintf(name, sizeof name, "modules/protracker/%s.mod", cases[_i].name);
    struct pairing pairing = {0};
    load_bytes(&pairing.loaded, read_whole_file(require_shared_folder(), name), NULL);
    struct failure failure;
    ck_assert(replay_open(&pairing.replay, &pairing.loaded.module,
                          &(struct replay_options){"protracker", CLOCK_PAL, 1, UINT32_MAX, false},
                          &failure));
    snprintf(name, sizeof name, "traces/libxmp/%s.data", cases[_i].name);
    compare_file(&pairing, name);
    ck_assert_uint_gt(pairing.lines, 0);
    ck_assert_msg((pairing.other_samples > 0) == (cases[_i].why_samples_differ != NULL),
                  "%s: %u of %u samples differ", name, pairing.other_samples, pairing.lines);
    ck_assert_msg((pairing.other_positions > 0) == (cases[_i].why_positions_differ != NULL),
                  "%s: %u of %u positions differ", name, pairing.other_positions, pairing.lines);
    replay_close(&pairing.replay);
    loaded_free(&pairing.loaded);
}
END_TEST

void add_tests(TCase *tests)
{
    require_shared_folder();
    ADD_TABLE_TEST(tests, samples_and_positions_agree, cases);
}
