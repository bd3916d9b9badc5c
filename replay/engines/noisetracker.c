/* The Amiga routines before ProTracker: the Soundtrackers, NoiseTracker and Startrekker. They play
 * periods as stored, and have no finetune. */
#include "formats/mod/mod.h"
#include "formats/model/periods.h"
#include "replay/engines/engines.h"
#include "replay/engines/parts.h"

enum {
    SAMPLE_MASK = 31,
    LAST_AMIGA_NOTE = FIRST_AMIGA_NOTE + AMIGA_NOTE_COUNT - 1
};

struct noisetracker_habits {
    bool is_soundtracker, is_version_1;
};

const struct noisetracker_habits noisetracker_habits = {0},
                                 noisetracker_1_habits = {.is_version_1 = true},
                                 soundtracker_habits = {true};

struct channel {
    struct voice *voice;
    struct cell cell;
    uint8_t action, previous_action, running_slide;
    int32_t period, volume;
    struct portamento portamento;
    struct oscillator vibrato;
};

static const struct noisetracker_habits *habits_of(const struct setup *setup)
{
    return setup->profile->habits;
}

static void output_period(struct channel *channel, int32_t period)
{
    channel->voice->out.period = (uint32_t)clamp_i32(period, 0, UINT16_MAX) * PERIOD_ONE;
}

static void restore(struct channel *channel)
{
    output_period(channel, channel->period);
}

static void slide_volume(struct channel *channel, unsigned parameter)
{
    channel->volume = amiga_volume(channel->volume + slide_step(parameter));
    output_amiga_volume(channel->voice, channel->volume);
}

static void arpeggio(const struct machine *machine, struct channel *channel)
{
    unsigned step = machine->t % 3;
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
    if (channel->portamento.target != 0) {
        channel->period =
            arrive(&channel->portamento, channel->period + portamento_step(&channel->portamento));
        restore(channel);
    }
}

static void vibrato(struct machine *machine, struct channel *channel)
{
    unsigned shift = VIBRATO_SHIFT - habits_of(&machine->setup)->is_version_1;
    int32_t offset = oscillate(&channel->vibrato, shift);
    output_period(channel, channel->period != 0 ? channel->period + offset : 0);
}

/* These trackers have no extended effects, so Exy's parameter is the whole byte. */
static unsigned whole_parameter(struct cell cell)
{
    return cell.effect >= EFFECT_EXTENDED ? (cell.effect - EFFECT_EXTENDED) * 16U + cell.parameter
                                          : cell.parameter;
}

static void play_note(const struct machine *machine, struct channel *channel)
{
    const struct sound *sound = selected_sound(machine, channel->voice);
    bool skips_attack = habits_of(&machine->setup)->is_soundtracker && sound->loop != LOOP_OFF;
    channel->period = channel->cell.note;
    channel->vibrato.phase = 0;
    restore(channel);
    voice_start(channel->voice, channel->voice->out.instrument, sound,
                skips_attack ? sound->loop_start : 0, sound->first_pass);
}

static void start_effect(struct machine *machine, struct channel *channel)
{
    unsigned parameter = whole_parameter(channel->cell);
    if (channel->action == ACTION_RUNNING_VOLUME_SLIDE || parameter == 0) {
        channel->running_slide = (uint8_t)parameter;
    }
    if (channel->action == ACTION_FILTER) {
        machine->tick.filter = (parameter & 1) == 0;
    } else if (channel->action == ACTION_VOLUME) {
        int32_t volume = (int32_t)min_u32(parameter, AMIGA_FULL_VOLUME);
        channel->volume = habits_of(&machine->setup)->is_version_1 ? channel->volume : volume;
        output_amiga_volume(channel->voice, volume);
    }
}

static void read_cell(struct machine *machine, struct channel *channel)
{
    uint8_t number = channel->cell.sample & SAMPLE_MASK;
    if (number != 0) {
        channel->voice->out.instrument = number;
        channel->volume = machine->sounds[number].volume;
        output_amiga_volume(channel->voice, channel->volume);
        voice_queue(channel->voice, repeat_of(number, &machine->sounds[number]));
    }
    if (!is_vibrato(channel->previous_action)) {
        restore(channel);
    }
    if (channel->cell.note != 0 && is_portamento(channel->action)) {
        aim_portamento(&channel->portamento, channel->period, channel->cell.note);
    } else if (channel->cell.note != 0) {
        play_note(machine, channel);
    }
    start_effect(machine, channel);
}

static void continue_pitch(struct machine *machine, struct channel *channel)
{
    int32_t parameter = channel->cell.parameter;
    if (channel->action == ACTION_PORTAMENTO && parameter != 0) {
        channel->portamento.speed = parameter;
    } else if (channel->action == ACTION_VIBRATO && parameter != 0) {
        channel->vibrato.speed = (uint8_t)(parameter >> 4);
        channel->vibrato.depth = (uint16_t)(parameter & 15);
    }
    switch (channel->action) {
    case ACTION_ARPEGGIO:
        arpeggio(machine, channel);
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
        vibrato(machine, channel);
        break;
    default:
        restore(channel);
    }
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
        channel->previous_action = channel->action;
        channel->action = machine_action(machine, channel->cell);
        read_cell(machine, channel);
    }
}

static void later_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        continue_pitch(machine, channel);
        if (channel->running_slide != 0) {
            slide_volume(channel, channel->running_slide);
        }
        if (channel->action == ACTION_VOLUME_SLIDE ||
            channel->action == ACTION_VIBRATO_AND_VOLUME ||
            channel->action == ACTION_PORTAMENTO_AND_VOLUME) {
            slide_volume(channel, channel->cell.parameter);
        }
    }
}

static void load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    if (habits_of(setup)->is_soundtracker) {
        sound->loop_start /= has_15_samples(setup->module) ? 1 : MOD_WORD;
        cut_to_loop(sound);
    } else {
        load_amiga_sound(sound, setup, sample);
    }
}

static void obey(struct sequencer *sequencer, struct steering cell)
{
    const struct noisetracker_habits *habits = habits_of(&sequencer->setup);
    bool cancels = habits->is_version_1 && sequencer->asked.next_order;
    uint32_t speed = habits->is_soundtracker ? cell.parameter & 15 : min_u32(cell.parameter, 31);
    if (cell.action == ACTION_SPEED) {
        sequencer->speed = speed != 0                       ? speed
                           : habits == &noisetracker_habits ? 1
                                                            : sequencer->speed;
        return;
    }
    if (cell.action == ACTION_JUMP) {
        ask_jump(sequencer, cell.parameter % MOD_ORDER_COUNT);
    }
    sequencer->asked.next_order = !cancels;
}

static uint32_t restart(struct sequencer *sequencer)
{
    return habits_of(&sequencer->setup)->is_soundtracker ? 0 : restart_as_declared(sequencer);
}

const struct engine noisetracker_engine = {
    sizeof(struct channel),
    load_sound,
    {obey, end_row_once, restart},
    start,
    first_tick,
    later_tick,
};
