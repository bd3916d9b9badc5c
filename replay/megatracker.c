/* MegaTracker: the order of work within a tick, and the effects that start and move samples. Where
 * the original routine has a bug, this plays its intent. */
#include "replay/megatracker.h"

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
    channel->out.clock = (uint64_t)hertz * MIDDLE_PERIOD;
}

static void start_at_offset(const struct stage *stage, struct channel *channel, uint8_t number)
{
    uint32_t end = stage->sounds[number].first_pass;
    start_sample(stage, channel, number, min_u32(channel->offset, end), end);
}

static void select_sample(const struct stage *stage, struct channel *channel)
{
    const struct sound *sound = &stage->sounds[channel->cell.sample];
    channel->out.instrument = channel->cell.sample;
    channel->finetune = (int32_t)sound->finetune;
    channel->offset = 0;
    mgt_set_volume(channel, sound->volume);
    rewind_inversion(stage, channel);
    if ((sound->left | sound->right) != 0) {
        channel->out.left = sound->left;
        channel->out.right = sound->right;
    }
}

static void play_note(const struct stage *stage, struct channel *channel)
{
    if (channel->cell.note == MGT_NOTE_CUT) {
        voice_stop(&channel->voice);
        channel->playing = 0;
    } else if (mgt_has_note(channel)) {
        channel->period = mgt_note_period(channel);
        channel->out.period = (uint32_t)channel->period;
        set_base_rate(channel, selected_sound(stage, channel)->base_rate);
        start_at_offset(stage, channel, channel->out.instrument);
    }
}

static void add_offset(const struct stage *stage, struct channel *channel)
{
    uint8_t number = mgt_has_note(channel) ? channel->out.instrument : channel->playing;
    const struct sound *sound = &stage->sounds[number];
    uint32_t step = channel->cell.parameter * (uint32_t)MGT_OFFSET_UNIT;
    if (follows_document(stage)) {
        step /= sound->frame_bytes;
    } else if (step == 0) {
        step = channel->offset;
    }
    channel->offset =
        min_u32(channel->offset + step, number != 0 ? sound->first_pass : INT32_MAX / 2);
    if (!mgt_has_note(channel)) {
        start_at_offset(stage, channel, number);
    }
}

static void retrigger(const struct stage *stage, struct channel *channel)
{
    uint32_t interval = (uint32_t)mgt_xy(channel);
    if (interval == 0 || stage->t % interval != 0 || (stage->t == 0 && channel->cell.note != 0)) {
        return;
    }
    /* The document counts speed / XY strikes, rounded down. */
    if (!follows_document(stage) || stage->t + interval <= stage->tick.speed) {
        start_at_offset(stage, channel, channel->playing);
        mgt_restore(channel);
        mgt_change_retrigger_volume(stage, channel);
    }
}

/* Beside a note, the sample starts from its last frame; alone, it turns where it is. */
static void reverse(const struct stage *stage, struct channel *channel)
{
    const struct sound *sound = &stage->sounds[channel->playing];
    if (mgt_has_note(channel) && channel->offset < sound->length) {
        start_sample(stage, channel, channel->playing, sound->length - 1 - channel->offset,
                     sound->length);
    }
    voice_run_out(&channel->voice, sound, true);
}

/* The effects that act on a tick of their own choosing, the first included. */
static void run_timed_effect(const struct stage *stage, struct channel *channel)
{
    bool is_due = stage->t == (uint32_t)mgt_xy(channel);
    if (channel->action == ACTION_RETRIGGER) {
        retrigger(stage, channel);
    } else if (channel->action == ACTION_NOTE_CUT && is_due) {
        mgt_set_volume(channel, 0);
    } else if (channel->action == ACTION_NOTE_DELAY && is_due) {
        play_note(stage, channel);
    } else if (channel->action == ACTION_NOTE_CUT || channel->action == ACTION_NOTE_DELAY) {
        mgt_restore(channel);
    }
}

static void start_sample_effect(const struct stage *stage, struct channel *channel)
{
    if (channel->action == ACTION_BASE_RATE) {
        int32_t lowest = follows_document(stage) ? LOWEST_DOCUMENTED_BASE_RATE : LOWEST_BASE_RATE;
        set_base_rate(channel,
                      (uint32_t)clamp_i32(channel->cell.parameter, lowest, HIGHEST_BASE_RATE));
    } else if (channel->action == ACTION_RELEASE) {
        voice_run_out(&channel->voice, &stage->sounds[channel->playing], false);
    } else if (channel->action == ACTION_REVERSE) {
        reverse(stage, channel);
    } else if (channel->action == ACTION_INVERT_LOOP) {
        channel->invert.speed = (uint8_t)(mgt_xy(channel) & 15);
    }
}

static bool slides_to_notes(const struct channel *channel)
{
    return is_portamento(channel->action) || channel->cell.volume >> 4 == COLUMN_PORTAMENTO;
}

static void take_note(const struct stage *stage, struct channel *channel)
{
    bool effect_acts = !hides_first_tick(stage->performance.profile, channel->cell);
    if (channel->action == ACTION_FINETUNE && effect_acts) {
        channel->finetune = signed_nibble((unsigned)mgt_xy(channel));
    }
    if (slides_to_notes(channel) && mgt_has_note(channel)) {
        set_target(channel, mgt_note_period(channel));
        return;
    }
    if (channel->action == ACTION_OFFSET && effect_acts) {
        add_offset(stage, channel);
    }
    if (channel->action != ACTION_NOTE_DELAY) {
        play_note(stage, channel);
        if (mgt_has_note(channel)) {
            oscillator_restart(&channel->vibrato, 0);
            oscillator_restart(&channel->tremolo, 0);
        }
    }
}

static void read_cell(struct stage *stage, struct channel *channel)
{
    if (channel->cell.sample != 0) {
        select_sample(stage, channel);
    }
    mgt_start_volume_column(stage, channel);
    take_note(stage, channel);
    if (!hides_first_tick(stage->performance.profile, channel->cell)) {
        restore_if_listed(channel, restore_on_first_tick);
        mgt_start_pitch_effect(stage, channel);
        mgt_start_level_effect(stage, channel);
        start_sample_effect(stage, channel);
        run_timed_effect(stage, channel);
    }
    if (slides_to_notes(channel) && stage_habit(stage, HABIT_PORTAMENTO_ONCE_A_ROW)) {
        mgt_portamento(channel);
    }
}

static void start(struct stage *stage, struct channel *channel, uint32_t index)
{
    struct bytes pans =
        bytes_from(bytes_slice(stage->performance.module->file, stage->performance.song->pans),
                   UINT64_C(2) * index);
    channel->period = INITIAL_PERIOD;
    channel->out.period = INITIAL_PERIOD;
    set_base_rate(channel, INITIAL_BASE_RATE);
    if (pans.size >= 2) {
        channel->out.left = pans.data[0];
        channel->out.right = pans.data[1];
    }
}

static void first_tick(struct stage *stage)
{
    for (uint32_t i = 0; i < stage->channel_count; i++) {
        read_cell(stage, &stage->channels[i]);
        invert_loop(stage, &stage->channels[i]);
    }
}

static void later_tick(struct stage *stage)
{
    for (uint32_t i = 0; i < stage->channel_count; i++) {
        struct channel *channel = &stage->channels[i];
        invert_loop(stage, channel);
        mgt_continue_volume_column(stage, channel);
        if (channel->action != ACTION_NONE) {
            restore_if_listed(channel, restore_on_later_ticks);
            mgt_continue_pitch_effect(stage, channel);
            mgt_continue_level_effect(stage, channel);
            run_timed_effect(stage, channel);
        }
    }
}

const struct engine megatracker_engine = {start, first_tick, later_tick};
