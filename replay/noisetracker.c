/* The Amiga routines before ProTracker: the Soundtrackers, NoiseTracker and Startrekker. They play
 * periods as stored, and have no finetune. */
#include "formats/periods.h"
#include "replay/engine.h"

enum {
    SAMPLE_MASK = 31,
    LAST_AMIGA_NOTE = FIRST_AMIGA_NOTE + AMIGA_NOTE_COUNT - 1
};

static void output_period(struct channel *channel, int32_t period)
{
    channel->out.period = (uint32_t)clamp_i32(period, 0, UINT16_MAX) * PERIOD_ONE;
}

static void restore(struct channel *channel)
{
    output_period(channel, channel->period);
}

static void slide_volume(struct channel *channel, unsigned parameter)
{
    change_amiga_volume(channel, slide_step(parameter));
    output_amiga_volume(channel, channel->volume);
}

static void arpeggio(const struct stage *stage, struct channel *channel)
{
    unsigned step = stage->t % 3;
    if (step == 0 || channel->period == 0) {
        restore(channel);
        return;
    }
    unsigned note = nearest_note((unsigned)channel->period);
    note += (int32_t)note_period(note) > channel->period && note + 1 < NOTE_COUNT;
    unsigned interval = step == 1 ? channel->cell.parameter >> 4 : channel->cell.parameter & 15;
    output_period(channel,
                  (int32_t)note_period(min_u32(note + interval, max_u32(note, LAST_AMIGA_NOTE))));
}

static void slide(struct channel *channel, int32_t step)
{
    if (channel->period != 0 && step != 0) {
        channel->period = step < 0
                              ? clamp_i32(channel->period + step, LOWEST_AMIGA_PERIOD, INT32_MAX)
                              : clamp_i32(channel->period + step, 0, HIGHEST_AMIGA_PERIOD);
    }
    restore(channel);
}

static void portamento(struct channel *channel)
{
    if (channel->target != 0) {
        arrive(channel, channel->period + step_to_target(channel));
        restore(channel);
    }
}

static void vibrato(struct stage *stage, struct channel *channel)
{
    unsigned shift = VIBRATO_SHIFT - stage_habit(stage, HABIT_VIBRATO_DOUBLE);
    int32_t offset = oscillate(stage, &channel->vibrato, shift);
    output_period(channel, channel->period != 0 ? channel->period + offset : 0);
}

/* These trackers have no extended effects, so Exy's parameter is the whole byte. */
static unsigned whole_parameter(struct cell cell)
{
    return cell.effect >= EFFECT_EXTENDED ? (cell.effect - EFFECT_EXTENDED) * 16U + cell.parameter
                                          : cell.parameter;
}

static void play_note(const struct stage *stage, struct channel *channel)
{
    const struct sound *sound = selected_sound(stage, channel);
    bool skips_attack = stage_habit(stage, HABIT_LOOP_WITHOUT_ATTACK) && sound->loop != LOOP_OFF;
    channel->period = channel->cell.note;
    channel->vibrato.phase = 0;
    restore(channel);
    start_sample(stage, channel, channel->out.instrument, skips_attack ? sound->loop_start : 0,
                 sound->first_pass);
}

static void start_effect(struct stage *stage, struct channel *channel)
{
    unsigned parameter = whole_parameter(channel->cell);
    if (channel->action == ACTION_RUNNING_VOLUME_SLIDE || parameter == 0) {
        channel->running.parameter = (uint8_t)parameter;
    }
    if (channel->action == ACTION_FILTER) {
        stage->tick.filter = (parameter & 1) == 0;
    } else if (channel->action == ACTION_VOLUME) {
        int32_t volume = (int32_t)min_u32(parameter, AMIGA_FULL_VOLUME);
        channel->volume = stage_habit(stage, HABIT_VOLUME_NOT_STORED) ? channel->volume : volume;
        output_amiga_volume(channel, volume);
    }
}

static void read_cell(struct stage *stage, struct channel *channel)
{
    uint8_t number = channel->cell.sample & SAMPLE_MASK;
    if (number != 0) {
        channel->out.instrument = number;
        channel->volume = stage->sounds[number].volume;
        output_amiga_volume(channel, channel->volume);
        voice_queue(&channel->voice, number, &stage->sounds[number]);
    }
    if (!is_vibrato(channel->previous_action)) {
        restore(channel);
    }
    if (channel->cell.note != 0 && is_portamento(channel->action)) {
        set_target(channel, channel->cell.note);
    } else if (channel->cell.note != 0) {
        play_note(stage, channel);
    }
    start_effect(stage, channel);
}

static void continue_pitch(struct stage *stage, struct channel *channel)
{
    int32_t parameter = channel->cell.parameter;
    if (channel->action == ACTION_PORTAMENTO && parameter != 0) {
        channel->portamento_speed = parameter;
    } else if (channel->action == ACTION_VIBRATO && parameter != 0) {
        channel->vibrato.speed = (uint8_t)(parameter >> 4);
        channel->vibrato.depth = (uint16_t)(parameter & 15);
    }
    switch (channel->action) {
    case ACTION_ARPEGGIO:
        arpeggio(stage, channel);
        break;
    case ACTION_SLIDE_UP:
        slide(channel, -parameter);
        break;
    case ACTION_SLIDE_DOWN:
        slide(channel, parameter);
        break;
    case ACTION_PITCH_BEND:
        slide(channel, slide_step((unsigned)parameter));
        break;
    case ACTION_PORTAMENTO:
    case ACTION_PORTAMENTO_AND_VOLUME:
        portamento(channel);
        break;
    case ACTION_VIBRATO:
    case ACTION_VIBRATO_AND_VOLUME:
        vibrato(stage, channel);
        break;
    default:
        restore(channel);
    }
}

static void first_tick(struct stage *stage)
{
    for (uint32_t i = 0; i < stage->channel_count; i++) {
        read_cell(stage, &stage->channels[i]);
    }
}

static void later_tick(struct stage *stage)
{
    for (uint32_t i = 0; i < stage->channel_count; i++) {
        struct channel *channel = &stage->channels[i];
        continue_pitch(stage, channel);
        if (channel->running.parameter != 0) {
            slide_volume(channel, channel->running.parameter);
        }
        if (channel->action == ACTION_VOLUME_SLIDE ||
            channel->action == ACTION_VIBRATO_AND_VOLUME ||
            channel->action == ACTION_PORTAMENTO_AND_VOLUME) {
            slide_volume(channel, channel->cell.parameter);
        }
    }
}

const struct engine noisetracker_engine = {start_amiga_channel, first_tick, later_tick};
