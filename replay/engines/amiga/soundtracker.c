/* The three Soundtracker routines: Obarski's Ultimate, 4.0, and D.O.C.'s 2.0. Nothing in them ever
 * restores a period, and a cell whose parameter is 00 does nothing on later ticks. */
#include "replay/engines/amiga/hardware.h"

enum {
    SAMPLE_MASK = 15,
    LAST_ARPEGGIO_TICK = 5,
    FIRST_MODULATION = 3,
    SPEED_CODE = 0xF
};

struct channel {
    struct voice *voice;
    struct cell cell;
    uint8_t action, parameter;
    int32_t written; /* the cell's own period */
    int32_t note;    /* the last that was played, from which arpeggios start */
    int32_t period;  /* of slides */
    uint16_t volume;
    bool is_sliding;
    uint8_t slide; /* of the volume, while it runs */
};

/* A cell's first 16 bits are all period. A sample number alone swaps no loop in, but one without a
 * loop silences the channel at the end of its pass. */
static void read_cell(const struct machine *machine, struct channel *channel, uint32_t index)
{
    struct voice *voice = channel->voice;
    channel->cell = machine_cell(machine, index);
    channel->action = machine_action(machine, channel->cell);
    channel->parameter = (uint8_t)whole_parameter(channel->cell);
    channel->written = as_word((channel->cell.sample & ~SAMPLE_MASK) << 8 | channel->cell.note);
    uint8_t number = channel->cell.sample & SAMPLE_MASK;
    voice->out.instrument = number != 0 ? number : voice->out.instrument;
    const struct sound *sound = selected_sound(machine, voice);
    if (number != 0) {
        channel->volume = sound->volume;
        write_volume(voice, channel->volume);
        voice->head.next.mode = sound->loop_length == MOD_WORD ? LOOP_OFF : voice->head.next.mode;
    }
    if (channel->written != 0) {
        channel->note = channel->period = channel->written;
        output_amiga_period(voice, channel->note);
    }
    if (channel->written != 0 && voice->out.instrument != 0) {
        struct repeat pass = dma_pass(voice->out.instrument, sound->loop_start, sound->first_pass);
        struct repeat next = pass;
        next.mode = sound->loop_length == MOD_WORD ? LOOP_OFF : LOOP_FORWARD;
        voice_play(voice, pass, next);
    }
}

/* A period that is not in the table leads the routine past its end; we take the next lower. */
static void arpeggio(const struct machine *machine, struct channel *channel)
{
    unsigned step = machine->t % 3;
    if (machine->t > LAST_ARPEGGIO_TICK) {
        return;
    }
    int entry = clamp_i32(protracker_note(channel->note), 0, INT32_MAX);
    unsigned interval = step == 1 ? channel->parameter >> 4 : channel->parameter & 15;
    output_amiga_period(channel->voice,
                        step == 0 ? channel->note : table_period((unsigned)entry + interval));
}

static void continue_pitch(const struct machine *machine, struct channel *channel,
                           enum action action)
{
    if (action == ACTION_ARPEGGIO) {
        arpeggio(machine, channel);
    } else if (action == ACTION_SLIDE_UP || action == ACTION_SLIDE_DOWN) {
        channel->period = slide_period(channel->period, action, channel->parameter);
        output_amiga_period(channel->voice, channel->period);
    } else if (action == ACTION_PITCH_BEND) {
        channel->written = as_word(channel->written + slide_step(channel->parameter));
        output_amiga_period(channel->voice, channel->written);
    }
}

static void slide_volume(struct channel *channel, unsigned parameter)
{
    channel->volume = slide_volume_word(channel->volume, parameter);
    write_volume(channel->voice, channel->volume);
}

static void start(struct machine *machine, uint32_t index)
{
    ((struct channel *)machine->channels)[index].voice = take_amiga_voice(machine, index);
}

/* A volume is not stored, and so a later slide starts from the old one. */
static void first_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        read_cell(machine, channel, i);
        if (channel->action == ACTION_VOLUME) {
            write_volume(channel->voice, channel->parameter);
        } else if (channel->action == ACTION_FILTER) {
            set_filter(machine, channel->cell);
        }
        if (channel->action == ACTION_RUNNING_VOLUME_SLIDE) {
            channel->is_sliding = true;
            channel->slide = channel->parameter;
        } else if (channel->parameter == 0 && channel->cell.effect != SPEED_CODE) {
            channel->is_sliding = false;
        }
        channel->voice->is_at_rest =
            channel->parameter == 0 || (is_done_at_once(channel->action) && !channel->is_sliding);
    }
}

/* Each three of the modulating effects also move the pitch, as 0, 1 and 2 do. */
static void later_tick(struct machine *machine)
{
    static const enum action beside_modulation[] = {ACTION_ARPEGGIO, ACTION_SLIDE_UP,
                                                    ACTION_SLIDE_DOWN};
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        if (channel->parameter == 0) {
            continue;
        }
        if (channel->is_sliding) {
            slide_volume(channel, channel->slide);
        }
        if (channel->action == ACTION_VOLUME_SLIDE) {
            slide_volume(channel, channel->parameter);
        }
        continue_pitch(machine, channel,
                       channel->action == ACTION_MODULATION
                           ? beside_modulation[(channel->cell.effect - FIRST_MODULATION) / 3]
                           : channel->action);
    }
}

/* Here `loop_start` is where a note starts, and `first_pass` the length of every pass. */
static void load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    uint32_t start =
        has_15_samples(setup->module) ? sample->loop_start : sample->loop_start / MOD_WORD;
    sound->volume = volume_word(setup, sample);
    sound->loop_start = start / MOD_WORD * MOD_WORD;
    sound->first_pass = start != 0 ? sound->loop_length : sound->length;
}

static void load_ultimate_sound(struct sound *sound, const struct setup *setup,
                                const struct sample *sample)
{
    load_sound(sound, setup, sample);
    bool loops = sound->loop_length != MOD_WORD;
    sound->loop_start = loops ? sound->loop_start : 0;
    sound->first_pass = loops ? sound->loop_length : sound->length;
}

/* A low digit of 0 stalls the routine of 4.0; its other copies ignore it, and so do we. */
static void obey(struct sequencer *sequencer, struct steering cell)
{
    if (cell.action != ACTION_SPEED) {
        toggle_break(sequencer, cell);
    } else if (cell.parameter % 16 != 0) {
        sequencer->speed = cell.parameter % 16;
    }
}

/* The end of the pattern and a break each move on, so on row 63 a break skips an order. */
static uint32_t end_row(struct sequencer *sequencer, const struct row_plan *plan)
{
    struct requests *asked = &sequencer->asked;
    uint32_t order = asked->jump ? asked->order : plan->at.order;
    unsigned steps = asked->next_order + (++sequencer->next.row == STANDARD_ROWS);
    enum move move = MOVE_NEXT_ORDER;
    for (unsigned step = 0; step < steps; step++) {
        move = ++order == sequencer->length ? MOVE_PAST_END : move;
        order = order == sequencer->length ? 0 : order;
    }
    if (steps > 0 || asked->jump) {
        enter_or_leave(sequencer, order, steps > 0 ? 0 : sequencer->next.row,
                       asked->jump ? MOVE_JUMP : move);
    }
    asked->next_order = asked->jump = false;
    return 0;
}

const struct engine ultimate_soundtracker_engine = {
    sizeof(struct channel), load_ultimate_sound, {obey, end_row}, start, first_tick, later_tick,
    .drives_paula = true,
};

/* The routines of 4.0 and 2.0 differ in their effects alone. */
const struct engine soundtracker_engine = {
    sizeof(struct channel), load_sound, {obey, end_row}, start, first_tick, later_tick,
    .drives_paula = true,
};
