/* ProTracker 2.3D, register for register. Periods are the original's 16-bit words, which wrap. */
#include "formats/mod/mod.h"
#include "formats/model/periods.h"
#include "replay/engines/engines.h"
#include "replay/engines/parts.h"

enum {
    PERIOD_MASK = 0xFFF,
    LAST_NOTE = AMIGA_NOTE_COUNT - 1
};

/* Periods and volumes are the base values; the voice has what sounds. */
struct channel {
    struct voice *voice;
    struct cell cell;
    uint8_t action;
    bool glissando;
    int32_t period, volume, finetune;
    struct portamento portamento;
    struct oscillator vibrato, tremolo;
    uint32_t offset, offset_memory, playable;
    struct inversion inversion;
};

static void restore(struct channel *channel)
{
    output_amiga_period(channel->voice, channel->period);
}

static void trigger(const struct machine *machine, struct channel *channel)
{
    restore(channel);
    voice_start(channel->voice, channel->voice->out.instrument,
                selected_sound(machine, channel->voice), channel->offset,
                channel->offset + channel->playable);
}

static void arpeggio(const struct machine *machine, struct channel *channel)
{
    unsigned step = machine->t % 3;
    if (step == 0) {
        restore(channel);
        return;
    }
    const uint16_t *row = protracker_periods(channel->finetune);
    int note = protracker_look_up(row, channel->period);
    if (note >= 0) {
        output_amiga_period(
            channel->voice,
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
    output_amiga_period(channel->voice, (int32_t)low);
}

static void aim_at_note(struct channel *channel)
{
    const uint16_t *row = protracker_periods(channel->finetune);
    int note = protracker_look_up(row, channel->cell.note);
    aim_portamento(&channel->portamento, channel->period,
                   row[channel->finetune < 0 && note > 0 ? note - 1 : note]);
}

static void portamento(struct channel *channel)
{
    if (channel->portamento.target == 0) {
        return;
    }
    channel->period = arrive(&channel->portamento,
                             as_word(channel->period + portamento_step(&channel->portamento)));
    if (channel->glissando) {
        const uint16_t *row = protracker_periods(channel->finetune);
        int note = protracker_look_up(row, channel->period);
        output_amiga_period(channel->voice, row[note >= 0 ? note : LAST_NOTE]);
    } else {
        restore(channel);
    }
}

static void vibrato(struct channel *channel)
{
    output_amiga_period(channel->voice,
                        channel->period + oscillate(&channel->vibrato, VIBRATO_SHIFT));
}

static void change_volume(struct channel *channel, int32_t step)
{
    channel->volume = amiga_volume(channel->volume + step);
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
        channel->playable = MOD_WORD;
    }
}

/* These wait for t = 0, which comes again on each repeat of a delayed row. */
static void extended_once(struct machine *machine, struct channel *channel, int32_t y)
{
    switch (channel->action) {
    case ACTION_FINE_SLIDE_UP:
    case ACTION_FINE_SLIDE_DOWN:
        slide(channel, y, channel->action == ACTION_FINE_SLIDE_UP);
        break;
    case ACTION_FINE_VOLUME_UP:
        change_volume(channel, y);
        break;
    case ACTION_FINE_VOLUME_DOWN:
        change_volume(channel, -y);
        break;
    case ACTION_INVERT_LOOP:
        channel->inversion.speed = (uint8_t)y;
        invert_loop(machine, channel->voice, &channel->inversion, INVERSION_ALSO_IDLE);
        break;
    default:
        break;
    }
}

static void extended(struct machine *machine, struct channel *channel)
{
    uint32_t y = channel->cell.parameter;
    bool has_note = channel->cell.note != 0;
    switch (channel->action) {
    case ACTION_FILTER:
        machine->tick.filter = (y & 1) == 0;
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
        if (y != 0 && machine->t % y == 0 && !(machine->t == 0 && has_note)) {
            trigger(machine, channel);
        }
        break;
    case ACTION_NOTE_CUT:
        channel->volume = machine->t == y ? 0 : channel->volume;
        break;
    case ACTION_NOTE_DELAY:
        if (machine->t == y && has_note) {
            trigger(machine, channel);
        }
        break;
    default:
        if (machine->t == 0) {
            extended_once(machine, channel, (int32_t)y);
        }
    }
}

static void select_sample(const struct machine *machine, struct channel *channel, uint8_t number)
{
    const struct sound *sound = &machine->sounds[number];
    channel->voice->out.instrument = number;
    channel->volume = sound->volume;
    channel->finetune = (int32_t)sound->finetune;
    channel->offset = 0;
    channel->playable = sound->first_pass;
    channel->inversion.frame = sound->loop_start;
    voice_queue(channel->voice, repeat_of(number, sound));
}

static void play_note(const struct machine *machine, struct channel *channel)
{
    if (channel->action == ACTION_FINETUNE) {
        channel->finetune = signed_nibble(channel->cell.parameter);
    } else if (channel->action == ACTION_OFFSET) {
        sample_offset(channel);
    }
    int note = protracker_note(channel->cell.note);
    channel->period = protracker_periods(channel->finetune)[note];
    if (channel->action != ACTION_NOTE_DELAY) {
        oscillator_restart(&channel->vibrato, 0);
        oscillator_restart(&channel->tremolo, 0);
        trigger(machine, channel);
    }
}

static void read_cell(struct machine *machine, struct channel *channel)
{
    const struct cell *cell = &channel->cell;
    if ((cell->sample & MOD_MOST_SAMPLES) != 0) {
        select_sample(machine, channel, cell->sample & MOD_MOST_SAMPLES);
    }
    if (cell->note != 0 && is_portamento(channel->action)) {
        aim_at_note(channel);
    } else if (cell->note != 0) {
        play_note(machine, channel);
    }
    if (cell->effect >= EFFECT_EXTENDED) {
        extended(machine, channel);
    } else if (channel->action == ACTION_VOLUME) {
        channel->volume = (int32_t)min_u32(cell->parameter, AMIGA_FULL_VOLUME);
    } else if (channel->action == ACTION_OFFSET) {
        sample_offset(channel);
    } else if (cell->effect <= 0xA) { /* B, D and F belong to the sequencer, and do not restore */
        restore(channel);
    }
    output_amiga_volume(channel->voice, channel->volume);
}

static void continue_effect(struct machine *machine, struct channel *channel)
{
    unsigned parameter = channel->cell.parameter;
    switch (channel->action) {
    case ACTION_ARPEGGIO:
        arpeggio(machine, channel);
        break;
    case ACTION_SLIDE_UP:
    case ACTION_SLIDE_DOWN:
        slide(channel, (int32_t)parameter, channel->action == ACTION_SLIDE_UP);
        break;
    case ACTION_PORTAMENTO:
        channel->portamento.speed = parameter != 0 ? (int32_t)parameter : channel->portamento.speed;
        portamento(channel);
        break;
    case ACTION_VIBRATO:
        oscillator_set(&channel->vibrato, parameter >> 4, parameter & 15);
        vibrato(channel);
        break;
    case ACTION_PORTAMENTO_AND_VOLUME:
        portamento(channel);
        change_volume(channel, slide_step(parameter));
        break;
    case ACTION_VIBRATO_AND_VOLUME:
        vibrato(channel);
        change_volume(channel, slide_step(parameter));
        break;
    case ACTION_TREMOLO:
        restore(channel);
        oscillator_set(&channel->tremolo, parameter >> 4, parameter & 15);
        output_amiga_volume(channel->voice,
                            channel->volume + oscillate_beside(&channel->tremolo, &channel->vibrato,
                                                               TREMOLO_SHIFT));
        return;
    case ACTION_VOLUME_SLIDE:
        restore(channel);
        change_volume(channel, slide_step(parameter));
        break;
    default:
        if (channel->cell.effect >= EFFECT_EXTENDED) {
            extended(machine, channel);
        } else {
            restore(channel);
        }
    }
    output_amiga_volume(channel->voice, channel->volume);
}

static void start(struct machine *machine, uint32_t index)
{
    ((struct channel *)machine->channels)[index].voice = take_amiga_voice(machine, index);
}

static void first_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        channel->cell = machine_cell(machine, i);
        if (is_empty_cell(channel->cell)) { /* as most are; read_cell would do no more */
            channel->action = ACTION_NONE;
            restore(channel);
            output_amiga_volume(channel->voice, channel->volume);
            channel->voice->is_at_rest = channel->inversion.speed == 0;
            continue;
        }
        channel->action = machine_action(machine, channel->cell);
        read_cell(machine, channel);
        channel->voice->is_at_rest = is_done_at_once(channel->action) &&
                                     channel->inversion.speed == 0 &&
                                     outputs_amiga_period(channel->voice, channel->period);
    }
}

static void later_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        invert_loop(machine, channel->voice, &channel->inversion, INVERSION_ALSO_IDLE);
        if (channel->action != ACTION_NONE) {
            continue_effect(machine, channel);
        }
    }
}

/* A loop that overshoots has its start halved, or else lengthens its sample. */
static void load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    (void)setup;
    sound->loop_length = max_u32(sound->loop_length, MOD_WORD);
    if (sound->loop_length > MOD_WORD) {
        halve_loop_start(sound);
        sound->length = sample->length > 0 ? max_u32(sound->length, loop_end(sound)) : 0;
    }
    sound->first_pass = sound->loop_start > 0 ? loop_end(sound) : sound->length;
}

static void obey(struct sequencer *sequencer, struct steering cell)
{
    struct requests *asked = &sequencer->asked;
    if (cell.action == ACTION_JUMP) {
        ask_jump(sequencer, cell.parameter % MOD_ORDER_COUNT);
    } else if (cell.action == ACTION_BREAK) {
        ask_break(sequencer, cell.parameter);
    } else if (cell.action == ACTION_ROW_DELAY) {
        asked->repeats = cell.parameter;
    } else if (cell.action == ACTION_LOOP) {
        /* Breaks and loops keep their row in the same place. */
        asked->row = count_loop(sequencer, cell.channel, cell) ? asked->loop_row : asked->row;
    } else if (cell.parameter == 0) {
        asked->stop = true;
    } else if (sequencer->setup.profile->timer == TIMER_VBLANK) {
        sequencer->speed = cell.parameter;
    } else {
        set_speed_or_tempo(sequencer, cell.parameter);
    }
}

/* Each repeat of a delayed row ends as a row does, and its loops count again. */
static uint32_t end_row(struct sequencer *sequencer, const struct row_plan *plan)
{
    uint32_t repeats = take_repeats(sequencer);
    for (uint32_t pass = 0; pass <= repeats; pass++) {
        if (pass > 0) {
            obey_row(sequencer, plan, BIT(ACTION_LOOP));
        }
        sequencer->next.row += pass == repeats;
        if (sequencer->asked.loop) {
            loop_back(sequencer, sequencer->asked.row);
            sequencer->asked.row = 0;
        }
        leave_if_due(sequencer);
    }
    return repeats;
}

const struct engine protracker_engine = {
    sizeof(struct channel),
    load_sound,
    {obey, end_row, NULL, count_129_as_127},
    start,
    first_tick,
    later_tick,
    .drives_paula = true,
};
