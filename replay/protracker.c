/* ProTracker 2.3D, register for register. Periods are the original's 16-bit words, which wrap. */
#include "formats/periods.h"
#include "replay/engine.h"

enum {
    SAMPLE_MASK = 31,
    WORD = 2,
    PERIOD_MASK = 0xFFF,
    LAST_NOTE = AMIGA_NOTE_COUNT - 1
};

static int32_t as_word(int32_t value)
{
    return (int32_t)(((uint32_t)value & 0xFFFF) ^ 0x8000) - 0x8000;
}

static void output_period(struct channel *channel, int32_t period)
{
    channel->out.period = ((uint32_t)period & 0xFFFF) * PERIOD_ONE;
}

static void restore(struct channel *channel)
{
    output_period(channel, channel->period);
}

static void trigger(const struct stage *stage, struct channel *channel)
{
    restore(channel);
    start_sample(stage, channel, channel->out.instrument, channel->offset,
                 channel->offset + channel->playable);
}

static void arpeggio(const struct stage *stage, struct channel *channel)
{
    unsigned step = stage->t % 3;
    if (step == 0) {
        restore(channel);
        return;
    }
    const uint16_t *row = protracker_periods(channel->finetune);
    int note = protracker_look_up(row, channel->period);
    if (note >= 0) {
        output_period(
            channel,
            row[note + (step == 1 ? channel->cell.parameter >> 4 : channel->cell.parameter & 15)]);
    }
}

/* Only the low 12 bits are tested, so a slide can pass its limit by wrapping. */
static void slide(struct channel *channel, int32_t step, bool upwards)
{
    uint32_t period = (uint32_t)(upwards ? channel->period - step : channel->period + step);
    uint32_t low = period & PERIOD_MASK;
    low = upwards ? max_u32(low, LOWEST_AMIGA_PERIOD) : min_u32(low, HIGHEST_AMIGA_PERIOD);
    channel->period = as_word((int32_t)((period & 0xF000) | low));
    output_period(channel, (int32_t)low);
}

static void aim_portamento(struct channel *channel)
{
    const uint16_t *row = protracker_periods(channel->finetune);
    int note = protracker_look_up(row, channel->cell.note);
    set_target(channel, row[channel->finetune < 0 && note > 0 ? note - 1 : note]);
}

static void portamento(struct channel *channel)
{
    if (channel->target == 0) {
        return;
    }
    arrive(channel, as_word(channel->period + step_to_target(channel)));
    if (channel->glissando) {
        const uint16_t *row = protracker_periods(channel->finetune);
        int note = protracker_look_up(row, channel->period);
        output_period(channel, row[note >= 0 ? note : LAST_NOTE]);
    } else {
        restore(channel);
    }
}

static int32_t swing(const struct channel *channel, struct oscillator *oscillator, unsigned shift)
{
    unsigned height = wave_height(oscillator->control & WAVE_SHAPE_MASK, oscillator->phase,
                                  channel->vibrato.phase);
    return oscillator_step(oscillator, height, shift);
}

static void vibrato(struct channel *channel)
{
    output_period(channel, channel->period + swing(channel, &channel->vibrato, VIBRATO_SHIFT));
}

static void sample_offset(struct channel *channel)
{
    if (channel->cell.parameter != 0) {
        channel->offset_memory = channel->cell.parameter * (uint32_t)OFFSET_STEP;
    }
    if (channel->offset_memory < channel->playable) {
        channel->offset += channel->offset_memory;
        channel->playable -= channel->offset_memory;
    } else {
        channel->playable = WORD;
    }
}

/* These wait for t = 0, which comes again on each repeat of a delayed row. */
static void extended_once(struct stage *stage, struct channel *channel, int32_t y)
{
    switch (channel->action) {
    case ACTION_FINE_SLIDE_UP:
    case ACTION_FINE_SLIDE_DOWN:
        slide(channel, y, channel->action == ACTION_FINE_SLIDE_UP);
        break;
    case ACTION_FINE_VOLUME_UP:
        change_amiga_volume(channel, y);
        break;
    case ACTION_FINE_VOLUME_DOWN:
        change_amiga_volume(channel, -y);
        break;
    case ACTION_INVERT_LOOP:
        channel->invert.speed = (uint8_t)y;
        invert_loop(stage, channel);
        break;
    default:
        break;
    }
}

static void extended(struct stage *stage, struct channel *channel)
{
    uint32_t y = channel->cell.parameter;
    bool has_note = channel->cell.note != 0;
    switch (channel->action) {
    case ACTION_FILTER:
        stage->tick.filter = (y & 1) == 0;
        break;
    case ACTION_GLISSANDO:
        channel->glissando = y != 0;
        break;
    case ACTION_VIBRATO_WAVE:
        channel->vibrato.control = (uint8_t)y;
        break;
    case ACTION_FINETUNE:
        channel->finetune = signed_nibble(y);
        break;
    case ACTION_TREMOLO_WAVE:
        channel->tremolo.control = (uint8_t)y;
        break;
    case ACTION_RETRIGGER:
        if (y != 0 && stage->t % y == 0 && !(stage->t == 0 && has_note)) {
            trigger(stage, channel);
        }
        break;
    case ACTION_NOTE_CUT:
        channel->volume = stage->t == y ? 0 : channel->volume;
        break;
    case ACTION_NOTE_DELAY:
        if (stage->t == y && has_note) {
            trigger(stage, channel);
        }
        break;
    default:
        if (stage->t == 0) {
            extended_once(stage, channel, (int32_t)y);
        }
    }
}

static void select_sample(const struct stage *stage, struct channel *channel, uint8_t number)
{
    const struct sound *sound = &stage->sounds[number];
    channel->out.instrument = number;
    channel->volume = sound->volume;
    channel->finetune = (int32_t)sound->finetune;
    channel->offset = 0;
    channel->playable = sound->first_pass;
    rewind_inversion(stage, channel);
    voice_queue(&channel->voice, number, sound);
}

static void play_note(const struct stage *stage, struct channel *channel)
{
    if (channel->action == ACTION_FINETUNE) {
        channel->finetune = signed_nibble(channel->cell.parameter);
    } else if (channel->action == ACTION_OFFSET) {
        sample_offset(channel);
    }
    int note = protracker_look_up(protracker_periods(0), channel->cell.note);
    channel->period = protracker_periods(channel->finetune)[note];
    if (channel->action != ACTION_NOTE_DELAY) {
        oscillator_restart(&channel->vibrato, 0);
        oscillator_restart(&channel->tremolo, 0);
        trigger(stage, channel);
    }
}

static void read_cell(struct stage *stage, struct channel *channel)
{
    const struct cell *cell = &channel->cell;
    if ((cell->sample & SAMPLE_MASK) != 0) {
        select_sample(stage, channel, cell->sample & SAMPLE_MASK);
    }
    if (cell->note != 0 && is_portamento(channel->action)) {
        aim_portamento(channel);
    } else if (cell->note != 0) {
        play_note(stage, channel);
    }
    if (cell->effect >= EFFECT_EXTENDED) {
        extended(stage, channel);
    } else if (channel->action == ACTION_VOLUME) {
        channel->volume = (int32_t)min_u32(cell->parameter, AMIGA_FULL_VOLUME);
    } else if (channel->action == ACTION_OFFSET) {
        sample_offset(channel);
    } else if (cell->effect <= 0xA) { /* B, D and F belong to the sequencer, and do not restore */
        restore(channel);
    }
    output_amiga_volume(channel, channel->volume);
}

static void continue_effect(struct stage *stage, struct channel *channel)
{
    unsigned parameter = channel->cell.parameter;
    switch (channel->action) {
    case ACTION_ARPEGGIO:
        arpeggio(stage, channel);
        break;
    case ACTION_SLIDE_UP:
    case ACTION_SLIDE_DOWN:
        slide(channel, (int32_t)parameter, channel->action == ACTION_SLIDE_UP);
        break;
    case ACTION_PORTAMENTO:
        channel->portamento_speed = parameter != 0 ? (int32_t)parameter : channel->portamento_speed;
        portamento(channel);
        break;
    case ACTION_VIBRATO:
        oscillator_set(&channel->vibrato, parameter >> 4, parameter & 15);
        vibrato(channel);
        break;
    case ACTION_PORTAMENTO_AND_VOLUME:
        portamento(channel);
        change_amiga_volume(channel, slide_step(parameter));
        break;
    case ACTION_VIBRATO_AND_VOLUME:
        vibrato(channel);
        change_amiga_volume(channel, slide_step(parameter));
        break;
    case ACTION_TREMOLO:
        restore(channel);
        oscillator_set(&channel->tremolo, parameter >> 4, parameter & 15);
        output_amiga_volume(channel,
                            channel->volume + swing(channel, &channel->tremolo, TREMOLO_SHIFT));
        return;
    case ACTION_VOLUME_SLIDE:
        restore(channel);
        change_amiga_volume(channel, slide_step(parameter));
        break;
    default:
        if (channel->cell.effect >= EFFECT_EXTENDED) {
            extended(stage, channel);
        } else {
            restore(channel);
        }
    }
    output_amiga_volume(channel, channel->volume);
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
        invert_loop(stage, channel);
        if (channel->action != ACTION_NONE) {
            continue_effect(stage, channel);
        }
    }
}

const struct engine protracker_engine = {start_amiga_channel, first_tick, later_tick};
