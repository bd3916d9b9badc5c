/* MegaTracker: the order of work within a tick, and the effects that start and move samples. */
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

/* Points the voice at the selected sample's data, with the end and loop of the last note. */
static void start_at_offset(const struct machine *machine, struct channel *channel)
{
    struct voice *voice = channel->voice;
    struct sound sound = {.loop_start = channel->playing.loop_start,
                          .loop_length = channel->playing.loop_length,
                          .loop = channel->playing.loop,
                          .is_empty = selected_sound(machine, voice)->is_empty};
    uint32_t end = channel->playing.end + (sound.loop == LOOP_OFF ? channel->playing.tail : 0);
    voice_start(voice, voice->out.instrument, &sound,
                channel->has_bugs ? channel->offset : min_u32(channel->offset, end), end);
}

static void start_sample(const struct machine *machine, struct channel *channel)
{
    const struct sound *sound = selected_sound(machine, channel->voice);
    channel->playing.end = sound->first_pass;
    channel->playing.loop_start = sound->loop_start;
    channel->playing.loop_length = sound->loop_length;
    channel->playing.loop = sound->loop;
    channel->playing.tail = sound->length - min_u32(sound->length, sound->first_pass);
    channel->voice->out.period = (uint32_t)channel->period;
    set_base_rate(channel, sound->base_rate);
    start_at_offset(machine, channel);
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
    if (mgt_has_note(channel)) {
        channel->period = mgt_note_period(channel);
        start_sample(machine, channel);
    } else if (channel->cell.note == MGT_NOTE_CUT) {
        voice_stop(channel->voice);
    }
}

/* The routine caps it before it has started the row's note. */
static void add_offset(const struct machine *machine, struct channel *channel)
{
    const struct sound *sound = selected_sound(machine, channel->voice);
    uint32_t step = channel->cell.parameter * (uint32_t)MGT_OFFSET_UNIT;
    if (follows_document(machine)) {
        step /= sound->frame_bytes;
    } else if (step == 0) {
        step = channel->offset;
    }
    channel->offset = min_u32(channel->offset + step, mgt_has_note(channel) && !channel->has_bugs
                                                          ? sound->first_pass
                                                          : channel->playing.end);
    if (!mgt_has_note(channel)) {
        start_at_offset(machine, channel);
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
        start_at_offset(machine, channel);
        channel->voice->out.period = (uint32_t)channel->period;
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

/* In the routine's memory, copies of the loop come before the tail, and so it plays those. */
static void release(const struct machine *machine, struct channel *channel)
{
    struct playhead *head = &channel->voice->head;
    uint32_t tail = channel->playing.tail;
    if (!channel->has_bugs) {
        voice_run_out(channel->voice, &machine->sounds[channel->voice->playing], false);
    } else if (channel->playing.loop != LOOP_OFF) {
        head->next.total = tail;
        head->next.mode = tail > 0 ? head->next.mode : LOOP_OFF;
    }

    channel->playing.loop = LOOP_OFF;
}

static bool slides_to_notes(const struct channel *channel)
{
    return is_portamento(channel->action) || channel->cell.volume >> 4 == VOLUME_COMMAND_PORTAMENTO;
}

/* The routine takes the new pitch on tick 0, and so the old sound has it from tick 1. */
static void delay_note(const struct machine *machine, struct channel *channel)
{
    bool is_first = machine->tick.tick == 0;
    if (machine->t != (uint32_t)mgt_xy(channel) || channel->cell.note == 0) {
        mgt_restore(channel);
        channel->period = is_first && channel->has_bugs && channel->cell.note != 0
                              ? mgt_note_period(channel)
                              : channel->period;
    } else if (slides_to_notes(channel) && mgt_has_note(channel)) {
        start_sample(machine, channel);
    } else if (!is_first) {
        play_note(machine, channel);
    }
}

/* The effects that act on a tick of their own choosing, the first included. */
static void run_timed_effect(const struct machine *machine, struct channel *channel)
{
    if (channel->action == ACTION_RETRIGGER) {
        retrigger(machine, channel);
    } else if (channel->action == ACTION_NOTE_DELAY) {
        delay_note(machine, channel);
    } else if (channel->action == ACTION_NOTE_CUT && machine->t == (uint32_t)mgt_xy(channel)) {
        mgt_set_volume(channel, 0);
    } else if (channel->action == ACTION_NOTE_CUT) {
        mgt_restore(channel);
    }
}

static void start_sample_effect(const struct machine *machine, struct channel *channel)
{
    if (channel->action == ACTION_BASE_RATE) {
        int32_t lowest = follows_document(machine) ? LOWEST_DOCUMENTED_BASE_RATE : LOWEST_BASE_RATE;
        /* The routine compares signed words, to which its upper limit is negative. */
        int32_t hertz = channel->has_bugs && channel->cell.parameter <= INT16_MAX
                            ? HIGHEST_BASE_RATE
                            : channel->cell.parameter;
        set_base_rate(channel, (uint32_t)clamp_i32(hertz, lowest, HIGHEST_BASE_RATE));
    } else if (channel->action == ACTION_RELEASE) {
        release(machine, channel);
    } else if (channel->action == ACTION_REVERSE && !channel->has_bugs) {
        reverse(machine, channel);
    } else if (channel->action == ACTION_INVERT_LOOP && !channel->has_bugs) {
        channel->inversion.speed = (uint8_t)(mgt_xy(channel) & 15);
    }
}

static void take_note(const struct machine *machine, struct channel *channel)
{
    bool effect_acts = !is_effect_hidden(machine->setup.effects, channel->cell);
    if (channel->action == ACTION_FINETUNE && effect_acts && !channel->has_bugs) {
        channel->finetune = signed_nibble((unsigned)mgt_xy(channel));
    }
    if (slides_to_notes(channel) && mgt_has_note(channel)) {
        mgt_aim_portamento(channel);
        return;
    }
    if (channel->action == ACTION_OFFSET && effect_acts) {
        add_offset(machine, channel);
    }
    if (channel->action != ACTION_NOTE_DELAY || mgt_xy(channel) == 0) {
        play_note(machine, channel);
        if (mgt_has_note(channel)) {
            oscillator_restart(&channel->vibrato, 0);
            oscillator_restart(&channel->tremolo, 0);
        }
    }
}

static void read_cell(struct machine *machine, struct channel *channel)
{
    if (is_empty_cell(channel->cell)) { /* as most are; the steps below would do no more */
        channel->column_is_off = true;
        restore_if_listed(channel, restore_on_first_tick);
        return;
    }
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
    channel->has_bugs = mgt_habits_of(&machine->setup)->has_bugs;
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
        if (!channel->column_is_off) {
            mgt_continue_volume_column(machine, channel);
        }
        if (channel->action != ACTION_NONE) {
            restore_if_listed(channel, restore_on_later_ticks);
            mgt_continue_pitch_effect(machine, channel);
            mgt_continue_level_effect(machine, channel);
            run_timed_effect(machine, channel);
        }
        hand_to_mixer(channel->voice);
    }
}

/* MegaTracker's editor saves the loop length of a 16-bit sample in bytes. The routine repairs
 * nothing, and plays every loop forwards. */
static void load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    if (mgt_habits_of(setup)->has_bugs) {
        sound->volume = sample->volume;
        sound->loop = sound->loop != LOOP_OFF ? LOOP_FORWARD : LOOP_OFF;
        sound->first_pass =
            sample->loop != LOOP_OFF ? min_u32(loop_end(sound), LONGEST_SOUND) : sound->length;
        return;
    }
    if (sample->is_16_bit && loop_overshoots(sound) && sound->loop_length > 1 &&
        sound->loop_start + sound->loop_length / 2 <= sound->length) {
        sound->loop_length /= 2;
    }
    cut_to_loop(sound);
}

const struct mgt_habits megatracker_habits = {0};
const struct mgt_habits mgt_routine_habits = {.has_bugs = true};
const struct mgt_habits mgt_document_habits = {.follows_document = true};

const struct engine megatracker_engine = {
    sizeof(struct channel),
    load_sound,
    {mgt_obey, mgt_end_row, mgt_restart},
    start,
    first_tick,
    later_tick,
    offsetof(struct channel, glissando),
};
