/* MultiTracker, and Dual Module Player, which reads its speeds as ProTracker does. */
#include "replay/engines/engines.h"
#include "replay/engines/pc/steps.h"

enum {
    /* It is half as deep as ProTracker's, in quarters of a period. */
    HALF_VIBRATO_SHIFT = VIBRATO_SHIFT - 1,
    QUARTER = PERIOD_ONE / 4
};

static const struct pitch_range range = MTM_PITCH_RANGE;

/* A finetune that is set beside a note stays with the sample. */
static void play_note(struct machine *machine, struct pc_channel *channel)
{
    uint8_t number = channel->voice->out.instrument;
    struct sound *sound = &machine->sounds[number];
    if (channel->action == ACTION_FINETUNE) {
        sound->finetune = (int8_t)signed_nibble(channel->cell.parameter);
    }
    channel->finetune = (int32_t)sound->finetune;
    channel->period = pc_period_of_cell(channel);
    pc_restore(channel);
    channel->vibrato.phase = HALF_CYCLE;
    channel->tremolo.phase = 0;
    pc_trigger(machine, channel, number,
               channel->action == ACTION_OFFSET ? channel->offset_memory : 0, true);
}

static void read_cell(struct machine *machine, struct pc_channel *channel)
{
    if (!pc_portamento_goes_on(channel)) {
        pc_restore(channel);
    }
    if (channel->cell.sample != 0) {
        channel->volume = selected_sound(machine, channel->voice)->volume;
        channel->finetune = (int32_t)selected_sound(machine, channel->voice)->finetune;
    }
    if (pc_starts_note(channel)) {
        play_note(machine, channel);
    } else if (channel->cell.note != 0) {
        aim_portamento(&channel->portamento, channel->period, pc_period_of_cell(channel));
    } else if (channel->action == ACTION_OFFSET) {
        pc_trigger(machine, channel, channel->voice->playing, channel->offset_memory, true);
    }
    pc_start_effect(channel);
    output_amiga_volume(channel->voice, channel->volume);
}

static void continue_effect(struct machine *machine, struct pc_channel *channel)
{
    enum action action = channel->action;
    bool is_due = machine->tick.tick == channel->cell.parameter;
    bool is_first_pass = machine->tick.tick < machine->tick.speed;
    int32_t tremolo = 0;
    if (action == ACTION_ARPEGGIO) {
        pc_arpeggio(channel, machine->t);
    } else if (is_portamento(action)) {
        pc_portamento(channel);
    } else if (is_vibrato(action)) {
        pc_output_period(channel, channel->period +
                                      oscillate(&channel->vibrato, HALF_VIBRATO_SHIFT) * QUARTER);
    } else if (action == ACTION_TREMOLO) {
        tremolo = oscillate(&channel->tremolo, TREMOLO_SHIFT);
    } else if (action == ACTION_NOTE_CUT && is_due && is_first_pass) {
        channel->volume = 0;
    } else if (is_due &&
               (action == ACTION_RETRIGGER || (action == ACTION_NOTE_DELAY && is_first_pass))) {
        /* A delayed note was struck on tick 0 as well. */
        pc_trigger(machine, channel, channel->voice->playing, 0, true);
    }
    pc_continue_slides(channel);
    output_amiga_volume(channel->voice, channel->volume + tremolo);
}

static void start(struct machine *machine, uint32_t index)
{
    pc_start(machine, index, &range);
}

static void first_tick(struct machine *machine)
{
    struct pc_channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        pc_take_cell(machine, channel, machine_cell(machine, i));
        read_cell(machine, channel);
        channel->voice->is_at_rest = channel->action == ACTION_NONE;
    }
}

static void later_tick(struct machine *machine)
{
    struct pc_channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        if (channel->action != ACTION_NONE) {
            continue_effect(machine, channel);
        }
    }
}

static void load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    (void)setup;
    (void)sample;
    cut_to_loop(sound);
}

static void obey_as_dmp(struct sequencer *sequencer, struct steering cell)
{
    if (cell.action == ACTION_JUMP) {
        ask_jump(sequencer, cell.parameter);
    } else if (cell.action == ACTION_BREAK) {
        ask_break(sequencer, cell.parameter);
    } else if (cell.action == ACTION_ROW_DELAY) {
        sequencer->asked.repeats = cell.parameter;
    } else if (cell.parameter != 0) {
        set_speed_or_tempo(sequencer, cell.parameter);
    }
}

/* A speed resets the tempo, and a tempo the speed. */
static void obey(struct sequencer *sequencer, struct steering cell)
{
    if (cell.action == ACTION_SPEED && cell.parameter != 0) {
        sequencer->speed = DEFAULT_SPEED;
        sequencer->tempo = DEFAULT_TEMPO;
    }
    obey_as_dmp(sequencer, cell);
}

const struct engine multitracker_engine = {
    sizeof(struct pc_channel), load_sound, {obey, end_row_once}, start, first_tick, later_tick,
};

const struct engine dmp_engine = {
    sizeof(struct pc_channel),
    load_sound,
    {obey_as_dmp, end_row_once},
    start,
    first_tick,
    later_tick,
};
