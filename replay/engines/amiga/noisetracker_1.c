/* NoiseTracker 1.1. It plays empty samples, and keeps the finetune byte in its volumes. */
#include "replay/engines/amiga/noisetracker.h"

enum {
    PERIOD_MASK = 0xFFF,
    HIGHEST_SPEED = 31
};

/* Only the low 12 bits are tested, so a slide can pass its limit by wrapping. */
static void slide(struct nt_channel *channel)
{
    int32_t parameter = channel->cell.parameter;
    int32_t moved =
        as_word(channel->period + (channel->action == ACTION_SLIDE_UP ? -parameter : parameter));
    int32_t low = slide_period(moved & PERIOD_MASK, channel->action, 0);
    channel->period = (moved & ~PERIOD_MASK) | low;
    nt_output_period(channel, low);
}

static void arpeggio(const struct machine *machine, struct nt_channel *channel)
{
    unsigned step = machine->t % 3;
    int entry = protracker_note(channel->period);
    if (step == 0) {
        nt_output_period(channel, channel->period);
    } else if (entry >= 0) {
        unsigned interval = step == 1 ? channel->cell.parameter >> 4 : channel->cell.parameter & 15;
        nt_output_period(channel, table_period((unsigned)entry + interval));
    }
}

static void read_cell(struct machine *machine, struct nt_channel *channel, uint32_t index)
{
    struct voice *voice = channel->voice;
    if (nt_take_cell(machine, channel, index) != 0) {
        write_volume(voice, channel->volume);
        voice_queue(voice, nt_repeat(machine, voice));
    }
    if (channel->cell.note != 0 && channel->action == ACTION_PORTAMENTO) {
        aim_portamento(&channel->portamento, channel->period, channel->cell.note);
    } else if (channel->cell.note != 0) {
        nt_trigger(channel, channel->cell.note,
                   dma_pass(voice->out.instrument, 0, selected_sound(machine, voice)->first_pass),
                   nt_repeat(machine, voice));
    }
    unsigned parameter = channel->cell.parameter;
    if (channel->action == ACTION_FILTER) {
        set_filter(machine, channel->cell);
    } else if (channel->action == ACTION_VOLUME) {
        /* It is not stored, and is capped as a signed byte. */
        write_volume(voice,
                     signed_byte(parameter) > AMIGA_FULL_VOLUME ? AMIGA_FULL_VOLUME : parameter);
    }
}

static void continue_effect(const struct machine *machine, struct nt_channel *channel)
{
    switch (channel->action) {
    case ACTION_ARPEGGIO:
        arpeggio(machine, channel);
        break;
    case ACTION_SLIDE_UP:
    case ACTION_SLIDE_DOWN:
        slide(channel);
        break;
    case ACTION_PORTAMENTO:
        nt_portamento(channel);
        break;
    case ACTION_VIBRATO:
        nt_vibrato(channel, VIBRATO_SHIFT - 1);
        break;
    case ACTION_VOLUME_SLIDE:
        channel->volume = slide_volume_word(channel->volume, channel->cell.parameter);
        write_volume(channel->voice, channel->volume);
        nt_output_period(channel, channel->period);
        break;
    default:
        nt_output_period(channel, channel->period);
    }
}

static void start(struct machine *machine, uint32_t index)
{
    ((struct nt_channel *)machine->channels)[index].voice = take_amiga_voice(machine, index);
}

static void first_tick(struct machine *machine)
{
    for (uint32_t i = 0; i < machine->channel_count; i++) {
        read_cell(machine, (struct nt_channel *)machine->channels + i, i);
    }
}

static void later_tick(struct machine *machine)
{
    for (uint32_t i = 0; i < machine->channel_count; i++) {
        continue_effect(machine, (struct nt_channel *)machine->channels + i);
    }
}

static void load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    nt_load_sound(sound, setup, sample);
    sound->volume = volume_word(setup, sample);
}

/* A speed is a signed byte, and a negative one has always run out. */
static void obey(struct sequencer *sequencer, struct steering cell)
{
    if (cell.action != ACTION_SPEED) {
        toggle_break(sequencer, cell);
    } else if (cell.parameter != 0) {
        sequencer->speed = (uint32_t)clamp_i32(signed_byte(cell.parameter), 1, HIGHEST_SPEED);
    }
}

const struct engine noisetracker_1_engine = {
    sizeof(struct nt_channel), load_sound, {obey, nt_end_row}, start, first_tick, later_tick,
    .drives_paula = true,
};
