/* Startrekker 1.2: NoiseTracker 2.0, and the AM synth whose instruments are in the side file. */
#include "formats/mod/synth.h"
#include "replay/engines/amiga/noisetracker.h"

enum stage {
    STAGE_IDLE,
    STAGE_ATTACK,
    STAGE_SECOND_ATTACK,
    STAGE_DECAY,
    STAGE_SUSTAIN,
    STAGE_RELEASE
};

enum {
    HALF_TURN = 180
};

struct channel {
    struct nt_channel plain;
    struct repeat repeat; /* of the last sample number, or the wave of a later synth note */
    bool is_synth;
    enum stage stage;
    int32_t level, counter, degrees;
    int32_t words[SYNTH_FIELD_COUNT]; /* of the selected instrument */
};

/* clang-format off */
/* Sine, rising saw, square and noise. The routine makes its noise anew from the video beam. */
static const int8_t waves[SYNTH_WAVES][WAVE_BYTES] = {
    {0, 25, 49, 71, 90, 106, 117, 125, 127, 125, 117, 106, 90, 71, 49, 25,
     0, -25, -49, -71, -90, -106, -117, -125, -127, -125, -117, -106, -90, -71, -49, -25},
    {-128, -120, -112, -104, -96, -88, -80, -72, -64, -56, -48, -40, -32, -24, -16, -8,
     0, 8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120},
    {-128, -128, -128, -128, -128, -128, -128, -128, -128, -128, -128, -128, -128, -128, -128, -128,
     127, 127, 127, 127, 127, 127, 127, 127, 127, 127, 127, 127, 127, 127, 127, 127},
    {43, -97, 118, -12, -66, 87, -125, 9, 101, -48, -81, 64, -5, 122, -110, 30,
     -59, 76, -23, -118, 95, 17, -88, 54, -37, 110, -73, -2, 69, -104, 25, -44},
};

/* floor(128 sin d), of d + 1 from 115 on; but 63 at 30. */
static const uint8_t sine[HALF_TURN] = {
      0,   2,   4,   6,   8,  11,  13,  15,  17,  20,  22,  24,  26,  28,  30,  33,  35,  37,
     39,  41,  43,  45,  47,  50,  52,  54,  56,  58,  60,  62,  63,  65,  67,  69,  71,  73,
     75,  77,  78,  80,  82,  83,  85,  87,  88,  90,  92,  93,  95,  96,  98,  99, 100, 102,
    103, 104, 106, 107, 108, 109, 110, 111, 113, 114, 115, 116, 116, 117, 118, 119, 120, 121,
    121, 122, 123, 123, 124, 124, 125, 125, 126, 126, 126, 127, 127, 127, 127, 127, 127, 127,
    128, 127, 127, 127, 127, 127, 127, 127, 126, 126, 126, 125, 125, 124, 124, 123, 123, 122,
    121, 121, 120, 119, 118, 117, 116, 115, 114, 113, 111, 110, 109, 108, 107, 106, 104, 103,
    102, 100,  99,  98,  96,  95,  93,  92,  90,  88,  87,  85,  83,  82,  80,  78,  77,  75,
     73,  71,  69,  67,  65,  64,  62,  60,  58,  56,  54,  52,  50,  47,  45,  43,  41,  39,
     37,  35,  33,  30,  28,  26,  24,  22,  20,  17,  15,  13,  11,   8,   6,   4,   2,   0,
};
/* clang-format on */

/* A wave that the routine lacks is read from its own code; we play silence. */
static struct repeat wave_pass(const struct channel *channel)
{
    static const uint8_t silence[WAVE_BYTES] = {0};
    uint32_t number = (uint32_t)channel->words[SYNTH_WAVE];
    return (struct repeat){0, WAVE_BYTES, LOOP_FORWARD, channel->plain.voice->out.instrument,
                           number < SYNTH_WAVES ? (const uint8_t *)waves[number] : silence};
}

static void select_sample(const struct machine *machine, struct channel *channel, uint8_t number)
{
    struct nt_channel *plain = &channel->plain;
    channel->is_synth = read_synth(machine->setup.module->side_file, number, channel->words);
    if (channel->is_synth) {
        plain->volume = (uint8_t)(channel->words[SYNTH_START_LEVEL] >> 2);
    }
    channel->repeat = nt_repeat(machine, plain->voice);
}

static void play_synth(struct channel *channel)
{
    unsigned octaves = (unsigned)channel->words[SYNTH_OCTAVE] % 64;
    int32_t period = octaves < 16 ? as_word(channel->plain.cell.note << octaves) : 0;
    channel->repeat = wave_pass(channel);
    nt_trigger(&channel->plain, period, channel->repeat, channel->repeat);
    channel->level = channel->words[SYNTH_START_LEVEL];
    channel->stage = STAGE_ATTACK;
    channel->degrees = 0;
}

static void approach(struct channel *channel, enum synth_field level, enum synth_field rate)
{
    int32_t goal = channel->words[level];
    bool rises = channel->level < goal;
    int32_t moved =
        as_word(channel->level + (rises ? channel->words[rate] : -channel->words[rate]));
    bool is_there = channel->level == goal || (rises ? moved >= goal : moved <= goal);
    channel->level = is_there ? goal : moved;
    channel->stage += is_there;
    channel->counter = channel->words[SYNTH_SUSTAIN_TIME];
}

static void release(struct channel *channel)
{
    channel->level = as_word(channel->level - channel->words[SYNTH_RELEASE_RATE]);
    if (channel->level < 0) {
        channel->level = 0;
        channel->stage = STAGE_IDLE;
        channel->is_synth = false;
        switch_off(channel->plain.voice);
    }
}

static void step_envelope(struct channel *channel)
{
    if (channel->stage == STAGE_ATTACK) {
        approach(channel, SYNTH_ATTACK_LEVEL, SYNTH_ATTACK_RATE);
    } else if (channel->stage == STAGE_SECOND_ATTACK) {
        approach(channel, SYNTH_SECOND_LEVEL, SYNTH_SECOND_RATE);
    } else if (channel->stage == STAGE_DECAY) {
        approach(channel, SYNTH_SUSTAIN_LEVEL, SYNTH_DECAY_RATE);
    } else if (channel->stage == STAGE_SUSTAIN) {
        channel->counter = as_word(channel->counter - 1);
        channel->stage += channel->counter < 0;
    } else {
        release(channel);
    }
}

/* A phase below 0 makes the routine read outside its table; we wrap. */
static void run_synth(struct channel *channel)
{
    struct nt_channel *plain = &channel->plain;
    if (!channel->is_synth || channel->stage == STAGE_IDLE) {
        return;
    }
    step_envelope(channel);
    write_volume(plain->voice, (unsigned)(channel->level >> 2));
    plain->period = as_word(plain->period + channel->words[SYNTH_PERIOD_STEP]);
    int32_t offset =
        as_word(channel->words[SYNTH_VIBRATO_DEPTH] * sine[channel->degrees % HALF_TURN]) >> 7;
    nt_output_period(plain, plain->period + (channel->degrees < HALF_TURN ? offset : -offset));
    channel->degrees = as_word(channel->degrees + channel->words[SYNTH_VIBRATO_RATE]);
    channel->degrees -= channel->degrees >= 2 * HALF_TURN ? 2 * HALF_TURN : 0;
    channel->degrees = channel->degrees < 0 ? channel->degrees % (2 * HALF_TURN) + 2 * HALF_TURN
                                            : channel->degrees;
}

/* While the fourth channel is a synth, the routine leaves its length register as it is. */
static void queue_repeat(struct channel *channel, uint32_t index)
{
    struct voice *voice = channel->plain.voice;
    struct repeat repeat = channel->repeat;
    if (index == 3 && channel->is_synth && voice->out.trigger == NO_FRAME) {
        repeat = dma_pass(repeat.sample, repeat.start,
                          voice->head.sample != 0 ? voice->head.next.length : MOD_WORD);
        repeat.wave = channel->repeat.wave;
    }
    voice_queue(voice, repeat);
}

static void start(struct machine *machine, uint32_t index)
{
    ((struct channel *)machine->channels)[index].plain.voice = take_amiga_voice(machine, index);
}

static void first_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        struct nt_channel *plain = &channel->plain;
        uint8_t number = nt_take_cell(machine, plain, i);
        if (number != 0) {
            select_sample(machine, channel, number);
        }
        if (plain->cell.note != 0 && channel->is_synth) {
            play_synth(channel);
        } else if (plain->cell.note != 0) {
            nt_play_note(machine, plain, channel->repeat);
        }
        queue_repeat(channel, i);
        nt_start_effect(machine, plain);
        if (!channel->is_synth) {
            write_volume(plain->voice, plain->volume);
        }
        run_synth(channel);
        plain->voice->is_at_rest = nt_is_at_rest(plain) && !channel->is_synth;
    }
}

static void later_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        nt_continue_effect(machine, &channel->plain);
        run_synth(channel);
    }
}

const struct engine startrekker_engine = {
    sizeof(struct channel), nt_load_sound, NOISETRACKER_FLOW, start, first_tick, later_tick,
    .drives_paula = true,
};
