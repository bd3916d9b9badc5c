/* Startrekker 1.2's routine for eight channels, which mixes two into each of the hardware's. All
 * its effects act once, on tick 0. */
#include "replay/engines/amiga/hardware.h"

enum {
    MIXED_BYTES = 313, /* in a tick */
    MIXING_PERIOD = 227,
    STEP_ONE = 65536,
    STEP_DIVIDEND = 3719168,
    SLIDE_STEP = 128,
    FIRST_VIBRATO = 0x22,
    SAMPLE_MASK = 15,
    HARDWARE_CHANNELS = 4,
    LARGEST_STEP = 1 << 26 /* far above any note; it keeps endless slides within our numbers */
};

struct channel {
    struct voice *voice;
    int32_t step, centre; /* sample bytes for each mixed one, in STEP_ONE */
    int32_t offset, end;
    uint8_t volume, vibrato, phase;
    bool is_playing;
};

/* A sample is left one tick's bytes early. */
static int32_t shortened(uint32_t bytes)
{
    return bytes < MIXED_BYTES ? MIXED_BYTES : (int32_t)bytes - MIXED_BYTES;
}

static void write_pair_volume(struct machine *machine, uint32_t index, unsigned volume)
{
    ((struct channel *)machine->channels)[index].volume = (uint8_t)volume;
    for (uint32_t i = index % HARDWARE_CHANNELS; i < machine->channel_count;
         i += HARDWARE_CHANNELS) {
        write_volume(&machine->voices[i], volume);
    }
}

static void vibrato(struct channel *channel, unsigned parameter)
{
    static const int8_t sine[32] = {0,    25,   49,   71,   91,   106,  118, 126, 127, 126, 118,
                                    106,  91,   71,   49,   25,   0,    -25, -49, -71, -91, -106,
                                    -119, -126, -128, -126, -119, -106, -91, -71, -49, -25};
    if (parameter != 0) {
        channel->vibrato = (uint8_t)parameter;
        channel->centre = channel->step;
    }
    channel->step = channel->centre + sine[channel->phase] * (channel->vibrato & 15);
    channel->phase = (uint8_t)((channel->phase + (channel->vibrato >> 4)) % COUNT_OF(sine));
}

static void play_note(const struct machine *machine, struct channel *channel, struct cell cell)
{
    struct voice *voice = channel->voice;
    voice->out.instrument =
        (cell.sample & SAMPLE_MASK) != 0 ? cell.sample & SAMPLE_MASK : voice->out.instrument;
    voice->out.trigger = voice->out.instrument != 0 ? 0 : NO_FRAME;
    channel->step = channel->centre = 4 * (STEP_DIVIDEND / cell.note);
    channel->vibrato = FIRST_VIBRATO;
    channel->offset = 0;
    channel->end = shortened(selected_sound(machine, voice)->length);
    channel->is_playing = true;
}

static void read_cell(struct machine *machine, uint32_t index)
{
    struct channel *channel = (struct channel *)machine->channels + index;
    struct cell cell = machine_cell(machine, index);
    enum action action = machine_action(machine, cell);
    int32_t parameter = cell.parameter;
    if (action == ACTION_SLIDE_UP || action == ACTION_SLIDE_DOWN) {
        channel->step = clamp_i32(
            channel->step + (action == ACTION_SLIDE_UP ? SLIDE_STEP : -SLIDE_STEP) * parameter,
            -LARGEST_STEP, LARGEST_STEP);
    } else if (action == ACTION_VIBRATO) {
        vibrato(channel, cell.parameter);
    }
    if (action == ACTION_VOLUME_SLIDE) {
        int32_t from = cell.note != 0 ? channel->volume : AMIGA_FULL_VOLUME;
        write_pair_volume(
            machine, index,
            (unsigned)amiga_volume(from + 2 * (parameter >> 4) - 2 * (parameter & 15)));
    } else if (action == ACTION_VOLUME || cell.note != 0) {
        write_pair_volume(machine, index,
                          action == ACTION_VOLUME ? cell.parameter : AMIGA_FULL_VOLUME);
    }
    if (cell.note != 0) {
        play_note(machine, channel, cell);
    }
}

/* Going backwards, the routine leaves the sample; our voice stands still. */
static void mix(const struct machine *machine, struct channel *channel)
{
    struct voice *voice = channel->voice;
    const struct sound *sound = selected_sound(machine, voice);
    if (channel->is_playing && channel->offset >= channel->end) {
        channel->is_playing = sound->loop_start != 0;
        channel->offset = shortened(sound->loop_start);
        channel->end = channel->offset + (int32_t)sound->loop_length;
    }
    channel->step = channel->is_playing ? channel->step : 0;
    voice->out.clock = (uint64_t)clamp_i32(channel->step, 0, INT32_MAX) *
                       machine->setup.profile->pitch_clocks[machine->setup.clock];
    voice->out.period = channel->step > 0 ? STEP_ONE * MIXING_PERIOD : 0;
    voice_stop(voice);
    if (channel->is_playing) {
        voice->head =
            (struct playhead){(uint64_t)clamp_i32(channel->offset, 0, INT32_MAX) << FRAME_BITS,
                              UINT64_MAX, .sample = voice->out.instrument};
        channel->offset =
            clamp_i32(channel->offset + (int32_t)((int64_t)MIXED_BYTES * channel->step >> 16),
                      INT32_MIN / 2, INT32_MAX);
    }
}

static void start(struct machine *machine, uint32_t index)
{
    struct voice *voice = take_amiga_voice(machine, index);
    ((struct channel *)machine->channels)[index].voice = voice;
    write_volume(voice, AMIGA_FULL_VOLUME);
}

static void later_tick(struct machine *machine)
{
    for (uint32_t i = 0; i < machine->channel_count; i++) {
        mix(machine, (struct channel *)machine->channels + i);
    }
}

static void first_tick(struct machine *machine)
{
    for (uint32_t i = 0; i < machine->channel_count; i++) {
        read_cell(machine, i);
    }
    later_tick(machine);
}

/* A speed holds from the next row on. */
static void obey(struct sequencer *sequencer, struct steering cell)
{
    if (cell.action == ACTION_BREAK) {
        sequencer->asked.next_order = true;
    } else if (cell.parameter != 0) {
        sequencer->asked.speed = cell.parameter;
    }
}

static uint32_t end_row(struct sequencer *sequencer, const struct row_plan *plan)
{
    struct requests *asked = &sequencer->asked;
    sequencer->speed = asked->speed != 0 ? asked->speed : sequencer->speed;
    if (asked->next_order || ++sequencer->next.row == STANDARD_ROWS) {
        bool is_last = plan->at.order + 1 == sequencer->length;
        enter_or_leave(sequencer,
                       is_last ? sequencer->setup.song->declared_restart : plan->at.order + 1, 0,
                       is_last ? MOVE_PAST_END : MOVE_NEXT_ORDER);
    }
    *asked = (struct requests){0};
    return 0;
}

const struct engine startrekker_8_engine = {
    sizeof(struct channel), NULL, {obey, end_row}, start, first_tick, later_tick,
    .drives_paula = true,
};
