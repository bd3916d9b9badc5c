/* The engine for what has no routine to be matched to: other PC trackers, the Atari ones, and the
 * MOD and MTM documents. */
#include "replay/engines/engines.h"
#include "replay/engines/pc/habits.h"

static int32_t swing(struct machine *machine, struct oscillator *oscillator, unsigned shift)
{
    if ((oscillator->control & WAVE_SHAPE_MASK) != WAVE_FOURTH ||
        !habits_of(&machine->setup)->has_random_wave) {
        return oscillate(oscillator, shift);
    }
    uint64_t random = next_random(&machine->random);
    int32_t offset = oscillator_step(oscillator, random % (WAVE_PEAK + 1), shift);
    return random >> 63 != 0 ? -offset : offset;
}

/* Where periods are kept in quarters, so is the vibrato. */
static void vibrato(struct machine *machine, struct pc_channel *channel)
{
    unsigned fine_bits = channel->range->tuning == TUNING_AS_STORED ? 0 : 2;
    pc_output_period(channel, channel->period +
                                  swing(machine, &channel->vibrato, VIBRATO_SHIFT - fine_bits) *
                                      (PERIOD_ONE >> fine_bits));
}

static void play_note(struct machine *machine, struct pc_channel *channel)
{
    const struct generic_habits *habits = habits_of(&machine->setup);
    uint8_t number = channel->voice->out.instrument;
    struct sound *sound = &machine->sounds[number];
    if (channel->action == ACTION_FINETUNE) {
        channel->finetune = signed_nibble(channel->cell.parameter);
        sound->finetune = (int8_t)(habits->finetune_sticks ? channel->finetune : sound->finetune);
    } else if (habits->finetune_sticks) {
        channel->finetune = (int32_t)sound->finetune;
    }
    channel->period = pc_period_of_cell(channel);
    pc_restore(channel);
    oscillator_restart(&channel->vibrato, 0);
    oscillator_restart(&channel->tremolo, 0);
    uint32_t offset = channel->action == ACTION_OFFSET ? channel->offset_memory : 0;
    pc_trigger(machine, channel, number, habits->offset_adds ? channel->added_offset : offset,
               habits->offset_wraps);
}

/* The note and sample number, at tick 0 or after their delay. */
static void strike(struct machine *machine, struct pc_channel *channel)
{
    if (channel->cell.sample != 0) {
        channel->volume = selected_sound(machine, channel->voice)->volume;
        channel->finetune = (int32_t)selected_sound(machine, channel->voice)->finetune;
        channel->added_offset = 0;
    }
    if (channel->action == ACTION_OFFSET) {
        channel->added_offset = min_u32(
            channel->added_offset + channel->cell.parameter * (uint32_t)OFFSET_STEP, INT32_MAX);
    }
    if (pc_starts_note(channel)) {
        play_note(machine, channel);
    } else if (channel->cell.note != 0) {
        aim_portamento(&channel->portamento, channel->period, pc_period_of_cell(channel));
    }
}

static void pan(const struct machine *machine, struct voice *voice, enum action action,
                unsigned parameter)
{
    const struct generic_habits *habits = habits_of(&machine->setup);
    bool is_halved = habits->pans_as_its_file && machine->setup.module->pans_to_80;
    if (action == ACTION_PAN) {
        set_pan(voice, is_halved ? min_u32(2 * parameter, FULL_LEVEL) : parameter);
    }
    if (action == ACTION_PAN ? is_halved && parameter == SURROUND_PAN
                             : habits->pan_7_is_centre && parameter == 7) {
        voice->out.left = voice->out.right = CENTRE_LEVEL;
    }
}

static void change_setting(struct machine *machine, struct pc_channel *channel, unsigned parameter)
{
    const struct generic_habits *habits = habits_of(&machine->setup);
    switch (channel->action) {
    case ACTION_PAN:
    case ACTION_COARSE_PAN:
        pan(machine, channel->voice, channel->action, parameter);
        break;
    case ACTION_FILTER:
        machine->tick.filter = (parameter & 1) == habits->filter_1_is_on;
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
        channel->finetune = habits->finetune_sticks ? channel->finetune : signed_nibble(parameter);
        break;
    case ACTION_INVERT_LOOP:
        channel->inversion.speed = (uint8_t)parameter;
        break;
    default:
        break;
    }
}

static void read_cell(struct machine *machine, struct pc_channel *channel)
{
    const struct generic_habits *habits = habits_of(&machine->setup);
    if (!pc_portamento_goes_on(channel)) {
        pc_restore(channel);
    }
    if (channel->action != ACTION_NOTE_DELAY || channel->cell.parameter == 0) {
        strike(machine, channel);
    }
    pc_start_effect(channel);
    change_setting(machine, channel, channel->cell.parameter);
    if (channel->action == ACTION_VOLUME && channel->volume == 0 && habits->volume_0_stops) {
        voice_stop(channel->voice);
    } else if (is_portamento(channel->action) && habits->slides_once_a_row) {
        pc_portamento(channel);
    }
    output_amiga_volume(channel->voice, channel->volume);
}

static void continue_effect(struct machine *machine, struct pc_channel *channel)
{
    const struct generic_habits *habits = habits_of(&machine->setup);
    enum action action = channel->action;
    unsigned parameter = channel->cell.parameter;
    bool is_due = machine->tick.tick == parameter && parameter < machine->tick.speed;
    int32_t tremolo = 0;
    if (action == ACTION_ARPEGGIO) {
        pc_arpeggio(channel, machine->t);
    } else if (is_portamento(action) && !habits->slides_once_a_row) {
        pc_portamento(channel);
    } else if (is_vibrato(action)) {
        vibrato(machine, channel);
    } else if (action == ACTION_TREMOLO) {
        tremolo = swing(machine, &channel->tremolo, TREMOLO_SHIFT);
    } else if (action == ACTION_NOTE_CUT && is_due) {
        channel->volume = 0;
    } else if (action == ACTION_NOTE_DELAY && is_due) {
        strike(machine, channel);
    } else if (action == ACTION_RETRIGGER && parameter != 0 && machine->t % parameter == 0) {
        pc_trigger(machine, channel, channel->voice->playing, 0, habits->offset_wraps);
    }
    pc_continue_slides(channel);
    output_amiga_volume(channel->voice, channel->volume + tremolo);
}

static void start(struct machine *machine, uint32_t index)
{
    pc_start(machine, index, &habits_of(&machine->setup)->range);
}

static void first_tick(struct machine *machine)
{
    const struct generic_habits *habits = habits_of(&machine->setup);
    struct pc_channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        struct cell cell = machine_cell(machine, i);
        cell.sample &= habits->sample_mask;
        pc_take_cell(machine, channel, cell);
        read_cell(machine, channel);
        invert_loop(machine, channel->voice, &channel->inversion, habits->inversion);
        channel->voice->is_at_rest =
            channel->action == ACTION_NONE && channel->inversion.speed == 0;
    }
}

static void later_tick(struct machine *machine)
{
    struct pc_channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        invert_loop(machine, channel->voice, &channel->inversion,
                    habits_of(&machine->setup)->inversion);
        if (channel->action != ACTION_NONE) {
            continue_effect(machine, channel);
        }
    }
}

static void load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    const struct generic_habits *habits = habits_of(setup);
    if (habits->loop_start_in_words && dialect_has(setup->module, DIALECT_15_SAMPLES)) {
        sound->loop_start = 2 * sample->loop_start;
    }
    if (habits->may_halve_loop_start) {
        halve_loop_start(sound);
    }
    cut_to_loop(sound);
}

static const char *describe_panning(const struct setup *setup)
{
    const char *scale = setup->module->pans_to_80 ? "00 to 80, and A4 for surround" : "00 to FF";
    return habits_of(setup)->pans_as_its_file ? scale : NULL;
}

const struct engine generic_engine = {
    sizeof(struct pc_channel),
    load_sound,
    {generic_obey, generic_end_row, generic_restart},
    start,
    first_tick,
    later_tick,
    .describe_panning = describe_panning,
};
