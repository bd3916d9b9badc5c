#include "replay/engines/pc/steps.h"

#include "formats/model/periods.h"

enum {
    MTM_FIRST_NOTE = 24,
    HIGHEST_EQUAL_NOTE = 119,
};

void pc_start(struct machine *machine, uint32_t index, const struct pitch_range *range)
{
    struct pc_channel *channel = (struct pc_channel *)machine->channels + index;
    struct bytes pans = bytes_slice(machine->setup.module->file, machine->setup.song->pans);
    channel->voice = take_amiga_voice(machine, index);
    channel->range = range;
    if (index < pans.size) {
        set_pan(channel->voice, min_u32(pans.data[index], 15) * PAN_STEP);
    }
}

void pc_take_cell(struct machine *machine, struct pc_channel *channel, struct cell cell)
{
    channel->cell = cell;
    channel->previous_action = channel->action;
    channel->action = machine_action(machine, cell);
    if (cell.sample != 0) {
        channel->voice->out.instrument = cell.sample;
        channel->inversion.frame = machine->sounds[cell.sample].loop_start;
    }
    if (channel->action == ACTION_VIBRATO) {
        oscillator_set(&channel->vibrato, cell.parameter >> 4, cell.parameter & 15);
    } else if (channel->action == ACTION_TREMOLO) {
        oscillator_set(&channel->tremolo, cell.parameter >> 4, cell.parameter & 15);
    } else if (channel->action == ACTION_PORTAMENTO && cell.parameter != 0) {
        channel->portamento.speed = cell.parameter * PERIOD_ONE;
    } else if (channel->action == ACTION_OFFSET && cell.parameter != 0) {
        channel->offset_memory = cell.parameter * (uint32_t)OFFSET_STEP;
    }
}

static int32_t period_of_note(const struct pc_channel *channel, unsigned note)
{
    enum tuning tuning = channel->range->tuning;
    if (tuning == TUNING_EQUAL) {
        return (int32_t)equal_tempered_period(min_u32(note, HIGHEST_EQUAL_NOTE), channel->finetune);
    }
    note = min_u32(note, NOTE_COUNT - 1);
    return (int32_t)(tuning == TUNING_TABLE
                         ? wide_table_period(note, channel->finetune)
                         : raise_by_eighths(note_period(note) * PERIOD_ONE, channel->finetune));
}

int32_t pc_period_of_cell(const struct pc_channel *channel)
{
    unsigned note = channel->cell.note;
    enum tuning tuning = channel->range->tuning;
    if (tuning == TUNING_AS_STORED) {
        return (int32_t)raise_by_eighths(note * PERIOD_ONE, channel->finetune);
    }
    return period_of_note(channel,
                          tuning == TUNING_EQUAL ? note + MTM_FIRST_NOTE : nearest_note(note));
}

/* The note nearest to the base period, once its finetune is taken out. */
static unsigned base_note(const struct pc_channel *channel)
{
    return nearest_note((unsigned)divide_half_up(
        raise_by_eighths((uint32_t)channel->period, -channel->finetune), PERIOD_ONE));
}

void pc_output_period(struct pc_channel *channel, int32_t period)
{
    channel->voice->out.period =
        channel->period == 0 ? 0 : (uint32_t)clamp_i32(period, PERIOD_ONE / 4, INT32_MAX);
}

void pc_arpeggio(struct pc_channel *channel, unsigned tick)
{
    unsigned interval = tick % 3 == 1 ? channel->cell.parameter >> 4 : channel->cell.parameter & 15;
    if (tick % 3 == 0 || interval == 0) {
        pc_restore(channel);
    } else {
        pc_output_period(channel, period_of_note(channel, base_note(channel) + interval));
    }
}

void pc_slide(struct pc_channel *channel, int32_t step)
{
    if (channel->period != 0 && step != 0) {
        int32_t period = channel->period + step * PERIOD_ONE;
        channel->period =
            step < 0 ? clamp_i32(period, channel->range->lowest_period * PERIOD_ONE, INT32_MAX)
                     : clamp_i32(period, 0, channel->range->highest_period * PERIOD_ONE);
    }
    pc_restore(channel);
}

void pc_portamento(struct pc_channel *channel)
{
    if (channel->portamento.target != 0) {
        channel->period =
            arrive(&channel->portamento, channel->period + portamento_step(&channel->portamento));
        pc_output_period(channel, channel->glissando ? period_of_note(channel, base_note(channel))
                                                     : channel->period);
    }
}

void pc_trigger(const struct machine *machine, struct pc_channel *channel, uint8_t number,
                uint32_t offset_bytes, bool wraps)
{
    const struct sound *sound = &machine->sounds[number];
    uint32_t start = offset_bytes / sound->frame_bytes;
    bool is_past_end = start >= sound->first_pass;
    wraps &= is_past_end && sound->loop != LOOP_OFF;
    start = wraps ? sound->loop_start + (start - sound->loop_start) % sound->loop_length : start;
    voice_start(channel->voice, number, sound, start, sound->first_pass);
    if (is_past_end && !wraps) {
        voice_stop(channel->voice);
    }
}

void pc_start_effect(struct pc_channel *channel)
{
    int32_t parameter = channel->cell.parameter;
    switch (channel->action) {
    case ACTION_VOLUME:
        channel->volume = amiga_volume(parameter);
        break;
    case ACTION_FINE_SLIDE_UP:
        pc_slide(channel, -parameter);
        break;
    case ACTION_FINE_SLIDE_DOWN:
        pc_slide(channel, parameter);
        break;
    case ACTION_FINE_VOLUME_UP:
        channel->volume = amiga_volume(channel->volume + parameter);
        break;
    case ACTION_FINE_VOLUME_DOWN:
        channel->volume = amiga_volume(channel->volume - parameter);
        break;
    case ACTION_NOTE_CUT:
        channel->volume = parameter == 0 ? 0 : channel->volume;
        break;
    case ACTION_COARSE_PAN:
        set_pan(channel->voice, (unsigned)parameter * PAN_STEP);
        break;
    default:
        break;
    }
}

void pc_continue_slides(struct pc_channel *channel)
{
    int32_t parameter = channel->cell.parameter;
    if (channel->action == ACTION_SLIDE_UP || channel->action == ACTION_SLIDE_DOWN) {
        pc_slide(channel, channel->action == ACTION_SLIDE_UP ? -parameter : parameter);
    } else if (slides_volume(channel->action)) {
        channel->volume = amiga_volume(channel->volume + slide_step(channel->cell.parameter));
    }
}
