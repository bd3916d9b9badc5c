/* ProTracker's effects as software mixers play them: FastTracker, the Atari trackers, MultiTracker
 * and the MOD and MTM documents. Periods are fine ones, and a sample is never swapped mid-note. */
#include "formats/periods.h"
#include "replay/engine.h"

enum {
    MOD_SAMPLE_MASK = 31,
    MTM_FIRST_NOTE = 24,
    HIGHEST_EQUAL_NOTE = 119,
    PAN_STEP = 17
};

static int32_t period_of_note(const struct stage *stage, const struct channel *channel,
                              unsigned note)
{
    enum tuning tuning = stage->performance.profile->tuning;
    if (tuning == TUNING_EQUAL) {
        return (int32_t)equal_tempered_period(min_u32(note, HIGHEST_EQUAL_NOTE), channel->finetune);
    }
    note = min_u32(note, NOTE_COUNT - 1);
    return (int32_t)(tuning == TUNING_FASTTRACKER
                         ? fasttracker_period(note, channel->finetune)
                         : raise_by_eighths(note_period(note) * PERIOD_ONE, channel->finetune));
}

static int32_t period_of_cell(const struct stage *stage, const struct channel *channel)
{
    unsigned note = channel->cell.note;
    enum tuning tuning = stage->performance.profile->tuning;
    if (tuning == TUNING_AS_STORED) {
        return (int32_t)raise_by_eighths(note * PERIOD_ONE, channel->finetune);
    }
    return period_of_note(stage, channel,
                          tuning == TUNING_EQUAL ? note + MTM_FIRST_NOTE : nearest_note(note));
}

/* The note nearest to the base period, once its finetune is taken out. */
static unsigned base_note(const struct channel *channel)
{
    return nearest_note((unsigned)divide_half_up(
        raise_by_eighths((uint32_t)channel->period, -channel->finetune), PERIOD_ONE));
}

static void output_period(struct channel *channel, int32_t period)
{
    channel->out.period =
        channel->period == 0 ? 0 : (uint32_t)clamp_i32(period, PERIOD_ONE / 4, INT32_MAX);
}

static void restore(struct channel *channel)
{
    output_period(channel, channel->period);
}

static void arpeggio(const struct stage *stage, struct channel *channel)
{
    unsigned step =
        (stage_habit(stage, HABIT_ARPEGGIO_COUNTS_DOWN) ? stage->tick.speed - stage->t : stage->t) %
        3;
    unsigned interval = step == 1 ? channel->cell.parameter >> 4 : channel->cell.parameter & 15;
    if (step == 0 || interval == 0) {
        restore(channel);
    } else {
        output_period(channel, period_of_note(stage, channel, base_note(channel) + interval));
    }
}

static void slide(const struct stage *stage, struct channel *channel, int32_t step)
{
    const struct profile *profile = stage->performance.profile;
    if (channel->period != 0 && step != 0) {
        int32_t period = channel->period + step * PERIOD_ONE;
        channel->period = step < 0
                              ? clamp_i32(period, profile->lowest_period * PERIOD_ONE, INT32_MAX)
                              : clamp_i32(period, 0, profile->highest_period * PERIOD_ONE);
    }
    restore(channel);
}

static void portamento(const struct stage *stage, struct channel *channel)
{
    if (channel->target != 0) {
        arrive(channel, channel->period + step_to_target(channel));
        output_period(channel, channel->glissando
                                   ? period_of_note(stage, channel, base_note(channel))
                                   : channel->period);
    }
}

static void vibrato(struct stage *stage, struct channel *channel)
{
    /* Where periods are kept in quarters, so is the vibrato. */
    unsigned fine_bits = stage->performance.profile->tuning == TUNING_AS_STORED ? 0 : 2;
    unsigned shift = VIBRATO_SHIFT - fine_bits + stage_habit(stage, HABIT_VIBRATO_HALF);
    output_period(channel, channel->period + oscillate(stage, &channel->vibrato, shift) *
                                                 (PERIOD_ONE >> fine_bits));
}

static void trigger(const struct stage *stage, struct channel *channel, uint8_t number,
                    uint32_t offset_bytes)
{
    const struct sound *sound = &stage->sounds[number];
    uint32_t start = offset_bytes / sound->frame_bytes;
    bool is_past_end = start >= sound->first_pass;
    bool wraps = is_past_end && sound->loop != LOOP_OFF && stage_habit(stage, HABIT_OFFSET_WRAPS);
    start = wraps ? sound->loop_start + (start - sound->loop_start) % sound->loop_length : start;
    start_sample(stage, channel, number, start, sound->first_pass);
    if (is_past_end && !wraps) {
        voice_stop(&channel->voice);
    }
}

static void play_note(struct stage *stage, struct channel *channel)
{
    struct sound *sound = &stage->sounds[channel->out.instrument];
    bool sticks = stage_habit(stage, HABIT_FINETUNE_STICKS);
    if (channel->action == ACTION_FINETUNE) {
        channel->finetune = signed_nibble(channel->cell.parameter);
        sound->finetune = (int8_t)(sticks ? channel->finetune : sound->finetune);
    } else if (sticks || stage_habit(stage, HABIT_LONE_NUMBER_KEEPS_SAMPLE)) {
        channel->finetune = (int32_t)sound->finetune;
    }
    channel->period = period_of_cell(stage, channel);
    restore(channel);
    oscillator_restart(&channel->vibrato, stage_habit(stage, HABIT_VIBRATO_HALF) ? HALF_CYCLE : 0);
    oscillator_restart(&channel->tremolo, 0);
    trigger(stage, channel, channel->out.instrument,
            channel->action == ACTION_OFFSET ? channel->offset_memory : 0);
}

/* The note and sample number, at tick 0 or after their delay. */
static void strike(struct stage *stage, struct channel *channel)
{
    bool has_note = channel->cell.note != 0;
    bool starts_note = has_note && !(is_portamento(channel->action) && channel->period != 0);
    if (channel->cell.sample != 0) {
        bool keeps_old = !starts_note && stage_habit(stage, HABIT_LONE_NUMBER_KEEPS_SAMPLE);
        const struct sound *sound =
            &stage->sounds[keeps_old ? channel->playing : channel->out.instrument];
        channel->volume = sound->volume;
        channel->finetune = keeps_old ? channel->finetune : sound->finetune;
    }
    if (starts_note) {
        play_note(stage, channel);
    } else if (has_note) {
        set_target(channel, period_of_cell(stage, channel));
    } else if (channel->action == ACTION_OFFSET && stage_habit(stage, HABIT_OFFSET_WITHOUT_NOTE)) {
        trigger(stage, channel, channel->playing, channel->offset_memory);
    }
}

static void remember_parameter(struct channel *channel)
{
    unsigned parameter = channel->cell.parameter;
    if (channel->action == ACTION_VIBRATO) {
        oscillator_set(&channel->vibrato, parameter >> 4, parameter & 15);
    } else if (channel->action == ACTION_TREMOLO) {
        oscillator_set(&channel->tremolo, parameter >> 4, parameter & 15);
    } else if (channel->action == ACTION_PORTAMENTO && parameter != 0) {
        channel->portamento_speed = (int32_t)parameter * PERIOD_ONE;
    } else if (channel->action == ACTION_OFFSET && parameter != 0) {
        channel->offset_memory = parameter * OFFSET_STEP;
    }
}

static void change_setting(struct stage *stage, struct channel *channel, unsigned parameter)
{
    switch (channel->action) {
    case ACTION_PAN:
        set_pan(channel, parameter);
        break;
    case ACTION_COARSE_PAN:
        set_pan(channel, parameter * PAN_STEP);
        break;
    case ACTION_FILTER:
        stage->tick.filter = (parameter & 1) == stage_habit(stage, HABIT_FILTER_1_IS_ON);
        break;
    case ACTION_GLISSANDO:
        channel->glissando = parameter != 0;
        break;
    case ACTION_VIBRATO_WAVE:
        channel->vibrato.control = (uint8_t)parameter;
        break;
    case ACTION_TREMOLO_WAVE:
        channel->tremolo.control = (uint8_t)parameter;
        break;
    case ACTION_FINETUNE:
        channel->finetune = stage_habit(stage, HABIT_FINETUNE_STICKS) ? channel->finetune
                                                                      : signed_nibble(parameter);
        break;
    case ACTION_INVERT_LOOP:
        channel->invert.speed = (uint8_t)parameter;
        break;
    default:
        break;
    }
}

static void start_effect(struct stage *stage, struct channel *channel)
{
    int32_t parameter = channel->cell.parameter;
    switch (channel->action) {
    case ACTION_VOLUME:
        channel->volume = clamp_i32(parameter, 0, AMIGA_FULL_VOLUME);
        if (parameter == 0 && stage_habit(stage, HABIT_VOLUME_0_STOPS)) {
            voice_stop(&channel->voice);
        }
        break;
    case ACTION_PORTAMENTO:
    case ACTION_PORTAMENTO_AND_VOLUME:
        if (stage_habit(stage, HABIT_PORTAMENTO_ONCE_A_ROW)) {
            portamento(stage, channel);
        }
        break;
    case ACTION_FINE_SLIDE_UP:
        slide(stage, channel, -parameter);
        break;
    case ACTION_FINE_SLIDE_DOWN:
        slide(stage, channel, parameter);
        break;
    case ACTION_FINE_VOLUME_UP:
        change_amiga_volume(channel, parameter);
        break;
    case ACTION_FINE_VOLUME_DOWN:
        change_amiga_volume(channel, -parameter);
        break;
    case ACTION_NOTE_CUT:
        channel->volume = parameter == 0 ? 0 : channel->volume;
        break;
    default:
        change_setting(stage, channel, (unsigned)parameter);
    }
}

static void read_cell(struct stage *stage, struct channel *channel)
{
    if (stage->performance.module->format == FORMAT_MOD) {
        channel->cell.sample &= MOD_SAMPLE_MASK;
    }
    if (channel->cell.sample != 0) {
        channel->out.instrument = channel->cell.sample;
        rewind_inversion(stage, channel);
    }
    bool holds = (is_vibrato(channel->action) && stage_habit(stage, HABIT_VIBRATO_HOLDS)) ||
                 (is_portamento(channel->action) && is_portamento(channel->previous_action));
    if (!holds || channel->previous_action == ACTION_ARPEGGIO) {
        restore(channel);
    }
    remember_parameter(channel);
    if (channel->action != ACTION_NOTE_DELAY || channel->cell.parameter == 0 ||
        stage_habit(stage, HABIT_DELAY_RETRIGGERS)) {
        strike(stage, channel);
    }
    start_effect(stage, channel);
    output_amiga_volume(channel, channel->volume);
}

static void continue_timed_effect(struct stage *stage, struct channel *channel, uint32_t ticks)
{
    bool is_due = ticks != 0 && stage->tick.tick == ticks;
    if (channel->action == ACTION_NOTE_CUT && is_due) {
        channel->volume = 0;
    } else if (channel->action == ACTION_NOTE_DELAY && is_due &&
               !stage_habit(stage, HABIT_DELAY_RETRIGGERS)) {
        strike(stage, channel);
    } else if (channel->action == ACTION_NOTE_DELAY && is_due) {
        trigger(stage, channel, channel->playing, 0);
    } else if (channel->action == ACTION_RETRIGGER && ticks != 0) {
        if (stage_habit(stage, HABIT_RETRIGGER_ONCE) ? is_due : stage->t % ticks == 0) {
            trigger(stage, channel, channel->playing, 0);
        }
    }
}

static void continue_effect(struct stage *stage, struct channel *channel)
{
    enum action action = channel->action;
    unsigned parameter = channel->cell.parameter;
    if (action == ACTION_ARPEGGIO) {
        arpeggio(stage, channel);
    } else if (action == ACTION_SLIDE_UP || action == ACTION_SLIDE_DOWN) {
        slide(stage, channel, action == ACTION_SLIDE_UP ? -(int32_t)parameter : (int32_t)parameter);
    } else if (is_portamento(action) && !stage_habit(stage, HABIT_PORTAMENTO_ONCE_A_ROW)) {
        portamento(stage, channel);
    } else if (is_vibrato(action)) {
        vibrato(stage, channel);
    } else if (action == ACTION_TREMOLO) {
        output_amiga_volume(channel,
                            channel->volume + oscillate(stage, &channel->tremolo, TREMOLO_SHIFT));
        return;
    } else if (stage->tick.tick < stage->tick.speed || action == ACTION_RETRIGGER) {
        continue_timed_effect(stage, channel, parameter);
    }
    if (action == ACTION_VOLUME_SLIDE || action == ACTION_PORTAMENTO_AND_VOLUME ||
        action == ACTION_VIBRATO_AND_VOLUME) {
        change_amiga_volume(channel, slide_step(parameter));
    }
    output_amiga_volume(channel, channel->volume);
}

static void start(struct stage *stage, struct channel *channel, uint32_t index)
{
    start_amiga_channel(stage, channel, index);
    struct bytes pans = bytes_slice(stage->performance.module->file, stage->performance.song->pans);
    if (index < pans.size) {
        set_pan(channel, min_u32(pans.data[index], 15) * PAN_STEP);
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
        if (channel->action != ACTION_NONE) {
            continue_effect(stage, channel);
        }
    }
}

const struct engine pc_engine = {start, first_tick, later_tick};
