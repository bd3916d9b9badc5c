/* MegaTracker: the order of work within a tick, and the effects that start and move samples. Where
 * the original routine has a bug, this plays its intent. */
#include "replay/engines/engines.h"
#include "replay/engines/megatracker/channel.h"

enum {
    INITIAL_PERIOD = 435200,
    INITIAL_BASE_RATE = 8363,
    LOWEST_BASE_RATE = 1000,
    LOWEST_DOCUMENTED_BASE_RATE = 1500,
    HIGHEST_BASE_RATE = 50066
};

#define CODES(first, last) (((BIT(last) - BIT(first)) | BIT(last)))

/* The effects under which the output period returns to the base, by code. */
static const uint64_t restore_on_first_tick = CODES(0x00, 0x02) | BIT(0x04) | CODES(0x06, 0x07) |
                                              CODES(0x09, 0x0A) | BIT(0x0E) | CODES(0x1A, 0x1B) |
                                              BIT(0x21) | BIT(0x23) | CODES(0x25, 0x2F) |
                                              BIT(0x32) | BIT(0x35) | CODES(0x39, 0x3F);
static const uint64_t restore_on_later_ticks =
    BIT(0x07) | CODES(0x30, 0x31) | CODES(0x33, 0x34) | CODES(0x36, 0x3F);

static void restore_if_listed(struct channel *channel, uint64_t codes)
{
    if ((codes & BIT(min_u32(channel->cell.effect, EFFECT_CODES - 1))) != 0) {
        mgt_restore(channel);
    }
}

static void set_base_rate(struct channel *channel, uint32_t hertz)
{
    channel->voice->out.clock = (uint64_t)hertz * MIDDLE_PERIOD;
}

static void start_at_offset(const struct machine *machine, struct channel *channel, uint8_t number)
{
    uint32_t end = machine->sounds[number].first_pass;
    voice_start(channel->voice, number, &machine->sounds[number], min_u32(channel->offset, end),
                end);
}

static void select_sample(const struct machine *machine, struct channel *channel)
{
    const struct sound *sound = &machine->sounds[channel->cell.sample];
    channel->voice->out.instrument = channel->cell.sample;
    channel->finetune = (int32_t)sound->finetune;
    channel->offset = 0;
    mgt_set_volume(channel, sound->volume);
    channel->inversion.frame = sound->loop_start;
    if ((sound->left | sound->right) != 0) {
        channel->voice->out.left = sound->left;
        channel->voice->out.right = sound->right;
    }
}

static void play_note(const struct machine *machine, struct channel *channel)
{
    if (channel->cell.note == MGT_NOTE_CUT) {
        voice_stop(channel->voice);
        channel->voice->playing = 0;
    } else if (mgt_has_note(channel)) {
        channel->period = mgt_note_period(channel);
        channel->voice->out.period = (uint32_t)channel->period;
        set_base_rate(channel, selected_sound(machine, channel->voice)->base_rate);
        start_at_offset(machine, channel, channel->voice->out.instrument);
    }
}

static void add_offset(const struct machine *machine, struct channel *channel)
{
    uint8_t number =
        mgt_has_note(channel) ? channel->voice->out.instrument : channel->voice->playing;
    const struct sound *sound = &machine->sounds[number];
    uint32_t step = channel->cell.parameter * (uint32_t)MGT_OFFSET_UNIT;
    if (follows_document(machine)) {
        step /= sound->frame_bytes;
    } else if (step == 0) {
        step = channel->offset;
    }
    channel->offset =
        min_u32(channel->offset + step, number != 0 ? sound->first_pass : INT32_MAX / 2);
    if (!mgt_has_note(channel)) {
        start_at_offset(machine, channel, number);
    }
}

static void retrigger(const struct machine *machine, struct channel *channel)
{
    uint32_t interval = (uint32_t)mgt_xy(channel);
    if (interval == 0 || machine->t % interval != 0 ||
        (machine->t == 0 && channel->cell.note != 0)) {
        return;
    }
    /* The document counts speed / XY strikes, rounded down. */
    if (!follows_document(machine) || machine->t + interval <= machine->tick.speed) {
        start_at_offset(machine, channel, channel->voice->playing);
        mgt_restore(channel);
        mgt_change_retrigger_volume(machine, channel);
    }
}

/* Beside a note, the sample starts from its last frame; alone, it turns where it is. */
static void reverse(const struct machine *machine, struct channel *channel)
{
    const struct sound *sound = &machine->sounds[channel->voice->playing];
    if (mgt_has_note(channel) && channel->offset < sound->length) {
        voice_start(channel->voice, channel->voice->playing, sound,
                    sound->length - 1 - channel->offset, sound->length);
    }
    voice_run_out(channel->voice, sound, true);
}

/* The effects that act on a tick of their own choosing, the first included. */
static void run_timed_effect(const struct machine *machine, struct channel *channel)
{
    bool is_due = machine->t == (uint32_t)mgt_xy(channel);
    if (channel->action == ACTION_RETRIGGER) {
        retrigger(machine, channel);
    } else if (channel->action == ACTION_NOTE_CUT && is_due) {
        mgt_set_volume(channel, 0);
    } else if (channel->action == ACTION_NOTE_DELAY && is_due) {
        play_note(machine, channel);
    } else if (channel->action == ACTION_NOTE_CUT || channel->action == ACTION_NOTE_DELAY) {
        mgt_restore(channel);
    }
}

static void start_sample_effect(const struct machine *machine, struct channel *channel)
{
    if (channel->action == ACTION_BASE_RATE) {
        int32_t lowest = follows_document(machine) ? LOWEST_DOCUMENTED_BASE_RATE : LOWEST_BASE_RATE;
        set_base_rate(channel,
                      (uint32_t)clamp_i32(channel->cell.parameter, lowest, HIGHEST_BASE_RATE));
    } else if (channel->action == ACTION_RELEASE) {
        voice_run_out(channel->voice, &machine->sounds[channel->voice->playing], false);
    } else if (channel->action == ACTION_REVERSE) {
        reverse(machine, channel);
    } else if (channel->action == ACTION_INVERT_LOOP) {
        channel->inversion.speed = (uint8_t)(mgt_xy(channel) & 15);
    }
}

static bool slides_to_notes(const struct channel *channel)
{
    return is_portamento(channel->action) || channel->cell.volume >> 4 == VOLUME_COMMAND_PORTAMENTO;
}

static void take_note(const struct machine *machine, struct channel *channel)
{
    bool effect_acts = !is_effect_hidden(machine->setup.effects, channel->cell);
    if (channel->action == ACTION_FINETUNE && effect_acts) {
        channel->finetune = signed_nibble((unsigned)mgt_xy(channel));
    }
    if (slides_to_notes(channel) && mgt_has_note(channel)) {
        aim_portamento(&channel->portamento, channel->period, mgt_note_period(channel));
        return;
    }
    if (channel->action == ACTION_OFFSET && effect_acts) {
        add_offset(machine, channel);
    }
    if (channel->action != ACTION_NOTE_DELAY) {
        play_note(machine, channel);
        if (mgt_has_note(channel)) {
            oscillator_restart(&channel->vibrato, 0);
            oscillator_restart(&channel->tremolo, 0);
        }
    }
}

static void read_cell(struct machine *machine, struct channel *channel)
{
    if (channel->cell.sample != 0) {
        select_sample(machine, channel);
    }
    mgt_start_volume_column(machine, channel);
    take_note(machine, channel);
    if (!is_effect_hidden(machine->setup.effects, channel->cell)) {
        restore_if_listed(channel, restore_on_first_tick);
        mgt_start_pitch_effect(machine, channel);
        mgt_start_level_effect(machine, channel);
        start_sample_effect(machine, channel);
        run_timed_effect(machine, channel);
    }
    if (slides_to_notes(channel) && follows_document(machine)) {
        mgt_portamento(channel);
    }
}

static void start(struct machine *machine, uint32_t index)
{
    struct channel *channel = (struct channel *)machine->channels + index;
    channel->voice = &machine->voices[index];
    struct bytes pans = bytes_from(
        bytes_slice(machine->setup.module->file, machine->setup.song->pans), UINT64_C(2) * index);
    channel->period = INITIAL_PERIOD;
    channel->voice->out.period = INITIAL_PERIOD;
    set_base_rate(channel, INITIAL_BASE_RATE);
    if (pans.size >= 2) {
        channel->voice->out.left = pans.data[0];
        channel->voice->out.right = pans.data[1];
    }
}

/* The mixer skips a voice with no level on either side. */
static void hand_to_mixer(struct voice *voice)
{
    voice->is_skipped = (voice->out.left | voice->out.right) == 0;
}

static void first_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        channel->cell = machine_cell(machine, i);
        channel->action = machine_action(machine, channel->cell);
        read_cell(machine, channel);
        invert_loop(machine, channel->voice, &channel->inversion, INVERSION_OF_LOOPS);
        hand_to_mixer(channel->voice);
    }
}

static void later_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        invert_loop(machine, channel->voice, &channel->inversion, INVERSION_OF_LOOPS);
        mgt_continue_volume_column(machine, channel);
        if (channel->action != ACTION_NONE) {
            restore_if_listed(channel, restore_on_later_ticks);
            mgt_continue_pitch_effect(machine, channel);
            mgt_continue_level_effect(machine, channel);
            run_timed_effect(machine, channel);
        }
        hand_to_mixer(channel->voice);
    }
}

/* MegaTracker's editor saves the loop length of a 16-bit sample in bytes. */
static void load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    (void)setup;
    if (sample->is_16_bit && loop_overshoots(sound) && sound->loop_length > 1 &&
        sound->loop_start + sound->loop_length / 2 <= sound->length) {
        sound->loop_length /= 2;
    }
    cut_to_loop(sound);
}

const struct mgt_habits megatracker_habits = {0};
const struct mgt_habits mgt_document_habits = {.follows_document = true};

const struct engine megatracker_engine = {
    sizeof(struct channel),
    load_sound,
    {mgt_obey, mgt_end_row, mgt_restart},
    start,
    first_tick,
    later_tick,
};
