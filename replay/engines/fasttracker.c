/* FastTracker 2 playing a MOD. Periods are quarters of the Amiga's, in 16 bits that wrap. */
#include "formats/mod/mod.h"
#include "formats/model/periods.h"
#include "replay/engines/engines.h"
#include "replay/engines/parts.h"

enum {
    QUARTER = PERIOD_ONE / 4,
    HIGHEST_PERIOD = 31999,
    LAST_SNAPPED_ENTRY = 774,
    PERIOD_PAST_TABLE = 107,
    MOST_SAMPLES = 128,
    CENTRE = 128,
    ARPEGGIO_TABLE_SIZE = 16,
    FINE_VIBRATO_SHIFT = VIBRATO_SHIFT - 2,
    NO_NOTE = 0
};

enum direction {
    DIRECTION_NONE,
    DIRECTION_RISING,
    DIRECTION_FALLING
};

struct channel {
    struct voice *voice;
    struct cell cell; /* its note counts from 1 */
    uint8_t action;
    uint8_t last_note;
    bool is_awake, glissando;
    uint16_t period, target, speed;
    enum direction direction;
    int32_t volume, heard_volume, default_volume, finetune;
    struct oscillator vibrato, tremolo;
    uint32_t offset;
};

/* Loading turns a period into the first note that is not lower, and drops idle effects. */
static struct cell load_cell(struct cell cell, uint8_t *action)
{
    unsigned note = nearest_note(cell.note);
    note += note_period(note) > cell.note;
    cell.note = (uint16_t)(note < NOTE_COUNT ? note + 1 : NO_NOTE);
    cell.sample = cell.sample <= MOST_SAMPLES ? cell.sample : 0;
    const uint64_t needing_parameter = BIT(ACTION_SLIDE_UP) | BIT(ACTION_SLIDE_DOWN) |
                                       BIT(ACTION_VOLUME_SLIDE) | BIT(ACTION_FINE_SLIDE_UP) |
                                       BIT(ACTION_FINE_SLIDE_DOWN) | BIT(ACTION_FINE_VOLUME_UP) |
                                       BIT(ACTION_FINE_VOLUME_DOWN);
    if (cell.parameter == 0 && (needing_parameter & BIT(*action)) != 0) {
        *action = ACTION_NONE;
    } else if (cell.parameter == 0 && slides_volume(*action)) {
        *action = is_vibrato(*action) ? ACTION_VIBRATO : ACTION_PORTAMENTO;
    }
    return cell;
}

static int32_t period_of(const struct channel *channel, unsigned note)
{
    return fasttracker_quarters((unsigned)((int)note * EIGHTHS_PER_SEMITONE + channel->finetune));
}

static void output_period(struct channel *channel, int32_t period)
{
    channel->voice->out.period = (uint16_t)period * (uint32_t)QUARTER;
}

static void set_period(struct channel *channel, int32_t period)
{
    channel->period = (uint16_t)period;
    output_period(channel, period);
}

static void output_volume(struct channel *channel, int32_t volume)
{
    channel->heard_volume = volume;
    output_amiga_volume(channel->voice, channel->is_awake ? volume : 0);
}

static void set_volume(struct channel *channel, int32_t volume)
{
    channel->volume = amiga_volume(volume);
    output_volume(channel, channel->volume);
}

/* The table's period, some semitones above the note that is nearest to the base. */
static int32_t snap(const struct channel *channel, unsigned semitones)
{
    unsigned low = 0;
    for (unsigned high = NOTE_COUNT - 1; low < high;) {
        unsigned middle = (low + high + 1) / 2;
        bool is_above = channel->period <
                        fasttracker_quarters(
                            (unsigned)((int)middle * EIGHTHS_PER_SEMITONE + channel->finetune + 4));
        low = is_above ? middle : low;
        high = is_above ? high : middle - 1;
    }
    int entry = (int)(low + semitones + 1) * EIGHTHS_PER_SEMITONE + channel->finetune;
    return entry > LAST_SNAPPED_ENTRY ? PERIOD_PAST_TABLE : fasttracker_quarters((unsigned)entry);
}

/* Only on the tick that reads a row do a finetune and an offset beside the note count. */
static void start_note(const struct machine *machine, struct channel *channel, unsigned note,
                       enum action action)
{
    const struct sound *sound = selected_sound(machine, channel->voice);
    channel->last_note = (uint8_t)(note != NO_NOTE ? note : channel->last_note);
    if (channel->last_note == NO_NOTE) {
        return;
    }
    channel->default_volume = sound->volume;
    channel->finetune = action == ACTION_FINETUNE ? channel->cell.parameter - 8 : sound->finetune;
    set_period(channel, period_of(channel, channel->last_note));
    if (action == ACTION_OFFSET && channel->cell.parameter != 0) {
        channel->offset = channel->cell.parameter * (uint32_t)OFFSET_STEP;
    }
    uint32_t start = action == ACTION_OFFSET ? channel->offset : 0;
    voice_start(channel->voice, channel->voice->out.instrument, sound, start, sound->first_pass);
    if (start >= sound->first_pass) {
        voice_stop(channel->voice);
    }
}

static void reset_level(struct channel *channel)
{
    set_volume(channel, channel->default_volume);
    set_pan(channel->voice, CENTRE);
}

static void wake(struct channel *channel)
{
    oscillator_restart(&channel->vibrato, 0);
    oscillator_restart(&channel->tremolo, 0);
    channel->is_awake = true;
    output_volume(channel, channel->heard_volume);
}

static void slide(struct channel *channel, bool upwards)
{
    int32_t step = 4 * channel->cell.parameter;
    set_period(channel,
               upwards ? clamp_i32(as_word(channel->period - step), 1, INT32_MAX)
                       : clamp_i32(as_word(channel->period + step), INT32_MIN, HIGHEST_PERIOD));
}

static void aim(struct channel *channel)
{
    if (channel->action == ACTION_PORTAMENTO && channel->cell.parameter != 0) {
        channel->speed = (uint16_t)(4 * channel->cell.parameter);
    }
    if (channel->cell.note != NO_NOTE) {
        channel->target = (uint16_t)period_of(channel, channel->cell.note);
        channel->direction =
            channel->target > channel->period ? DIRECTION_RISING : DIRECTION_FALLING;
        channel->direction =
            channel->target == channel->period ? DIRECTION_NONE : channel->direction;
    }
}

/* The target outlasts its arrival, and the direction is then rising. */
static void portamento(struct channel *channel)
{
    if (channel->direction == DIRECTION_NONE) {
        return;
    }
    bool falls = channel->direction == DIRECTION_FALLING;
    channel->period = (uint16_t)(channel->period + (falls ? -channel->speed : channel->speed));
    if (falls ? as_word(channel->period) <= channel->target : channel->period >= channel->target) {
        channel->period = channel->target;
        channel->direction = DIRECTION_RISING;
    }
    output_period(channel, channel->glissando ? snap(channel, 0) : channel->period);
}

/* Its steps come from a table, by the ticks that are left, and run on past its end. */
static void arpeggio(const struct machine *machine, struct channel *channel)
{
    uint32_t left = machine->tick.speed - machine->t;
    uint32_t step = left < ARPEGGIO_TABLE_SIZE ? left % 3 : 2U * (left > ARPEGGIO_TABLE_SIZE);
    unsigned interval = step == 1 ? channel->cell.parameter >> 4 : channel->cell.parameter & 15;
    output_period(channel, step == 0 ? channel->period : snap(channel, interval));
}

static void start_effect(struct channel *channel)
{
    int32_t parameter = channel->cell.parameter;
    switch (channel->action) {
    case ACTION_PAN:
        set_pan(channel->voice, channel->cell.parameter);
        break;
    case ACTION_VOLUME:
        set_volume(channel, parameter);
        break;
    case ACTION_FINE_VOLUME_UP:
    case ACTION_FINE_VOLUME_DOWN:
        set_volume(channel,
                   channel->volume +
                       (channel->action == ACTION_FINE_VOLUME_UP ? parameter : -parameter));
        break;
    case ACTION_NOTE_CUT:
        if (parameter == 0) {
            set_volume(channel, 0);
        }
        break;
    case ACTION_FINE_SLIDE_UP:
    case ACTION_FINE_SLIDE_DOWN:
        slide(channel, channel->action == ACTION_FINE_SLIDE_UP);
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
    default:
        break;
    }
}

static void read_cell(const struct machine *machine, struct channel *channel, struct cell stored)
{
    enum action previous = channel->action;
    channel->action = machine_action(machine, stored);
    struct cell cell = channel->cell = load_cell(stored, &channel->action);
    enum action action = channel->action;
    if (previous == ACTION_ARPEGGIO || (is_vibrato(previous) && !is_vibrato(action))) {
        output_period(channel, channel->period);
    }
    channel->voice->out.instrument =
        cell.sample != 0 ? cell.sample : channel->voice->out.instrument;
    if (action == ACTION_NOTE_DELAY && cell.parameter != 0) {
        return;
    }
    if (is_portamento(action)) {
        aim(channel);
    } else if (cell.note != NO_NOTE || (action == ACTION_RETRIGGER && cell.parameter == 0)) {
        start_note(machine, channel, cell.note, action);
    }
    if (cell.sample != 0) {
        reset_level(channel);
        wake(channel);
    }
    start_effect(channel);
}

static void continue_timed_effect(const struct machine *machine, struct channel *channel)
{
    uint32_t ticks = channel->cell.parameter;
    if (channel->action == ACTION_RETRIGGER && ticks != 0 && machine->t % ticks == 0) {
        start_note(machine, channel, NO_NOTE, ACTION_NONE);
        wake(channel);
    } else if (channel->action == ACTION_NOTE_CUT && machine->t == ticks) {
        set_volume(channel, 0);
    } else if (channel->action == ACTION_NOTE_DELAY && machine->t == ticks) {
        start_note(machine, channel, channel->cell.note, ACTION_NONE);
        if (channel->cell.sample != 0) {
            reset_level(channel);
        }
        wake(channel);
    }
}

static void continue_effect(const struct machine *machine, struct channel *channel)
{
    enum action action = channel->action;
    unsigned parameter = channel->cell.parameter;
    if (action == ACTION_VIBRATO || action == ACTION_TREMOLO) {
        oscillator_set(action == ACTION_VIBRATO ? &channel->vibrato : &channel->tremolo,
                       parameter >> 4, parameter & 15);
    }
    if (action == ACTION_ARPEGGIO) {
        arpeggio(machine, channel);
    } else if (action == ACTION_SLIDE_UP || action == ACTION_SLIDE_DOWN) {
        slide(channel, action == ACTION_SLIDE_UP);
    } else if (is_portamento(action)) {
        portamento(channel);
    } else if (is_vibrato(action)) {
        output_period(channel, channel->period + oscillate(&channel->vibrato, FINE_VIBRATO_SHIFT));
    } else if (action == ACTION_TREMOLO) {
        output_volume(channel,
                      channel->volume +
                          oscillate_beside(&channel->tremolo, &channel->vibrato, TREMOLO_SHIFT));
    } else {
        continue_timed_effect(machine, channel);
    }
    if (slides_volume(action)) {
        set_volume(channel, channel->volume + slide_step(parameter));
    }
}

static void start(struct machine *machine, uint32_t index)
{
    struct voice *voice = take_amiga_voice(machine, index);
    set_pan(voice, CENTRE);
    ((struct channel *)machine->channels)[index].voice = voice;
}

static void first_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        read_cell(machine, channel, machine_cell(machine, i));
        channel->voice->is_at_rest = is_done_at_once(channel->action);
    }
}

static void later_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        if (channel->action != ACTION_NONE) {
            continue_effect(machine, channel);
        }
    }
}

/* A sample of one word plays, and a loop of one word loops unless it starts at 0. */
static void load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    (void)setup;
    sound->is_empty = sample->length == 0;
    sound->volume = sound->is_empty ? 0 : sound->volume;
    sound->finetune = (int8_t)(sound->is_empty ? 0 : sound->finetune);
    sound->loop_length = max_u32(sound->loop_length, MOD_WORD);
    if (sound->loop_length > MOD_WORD && loop_overshoots(sound) &&
        sound->loop_start / 2 + sound->loop_length <= sound->length) {
        sound->loop_start /= 2;
    }
    sound->loop = min_u32(loop_end(sound), sound->length) > MOD_WORD ? LOOP_FORWARD : LOOP_OFF;
    cut_to_loop(sound);
}

/* A jump to order 0 or past the song's length outweighs any other on its row. */
static void jump(struct sequencer *sequencer, uint32_t order)
{
    struct requests *asked = &sequencer->asked;
    bool is_to_start = order > sequencer->length || (asked->jump && asked->order == 0);
    ask_jump(sequencer, 0);
    asked->order = is_to_start ? 0 : order;
}

static void obey(struct sequencer *sequencer, struct steering cell)
{
    struct requests *asked = &sequencer->asked;
    if (cell.action == ACTION_JUMP) {
        jump(sequencer, cell.parameter);
    } else if (cell.action == ACTION_BREAK) {
        ask_break(sequencer, cell.parameter);
    } else if (cell.action == ACTION_ROW_DELAY) {
        asked->repeats = cell.parameter;
    } else if (cell.action == ACTION_LOOP) {
        asked->row = count_loop(sequencer, cell.channel, cell) ? asked->loop_row : asked->row;
    } else {
        /* Speed 0 stalls the song, unless a later channel sets another. */
        asked->stop = cell.parameter < LOWEST_TEMPO ? cell.parameter == 0 : asked->stop;
        if (cell.parameter != 0) {
            set_speed_or_tempo(sequencer, cell.parameter);
        }
    }
}

/* A loop leaves its row pending, and so the next pattern starts there. */
static uint32_t end_row(struct sequencer *sequencer, const struct row_plan *plan)
{
    (void)plan;
    uint32_t repeats = take_repeats(sequencer);
    for (uint32_t pass = 0; pass <= repeats; pass++) {
        sequencer->next.row += pass == repeats;
        if (sequencer->asked.loop) {
            loop_back(sequencer, sequencer->asked.row);
        }
        leave_if_due(sequencer);
    }
    return repeats;
}

static uint32_t restart(struct sequencer *sequencer)
{
    const struct setup *setup = &sequencer->setup;
    uint32_t order = has_15_samples(setup->module) ? 0 : setup->song->declared_restart;
    return order < sequencer->length ? order : 0;
}

const struct engine fasttracker_engine = {
    sizeof(struct channel),
    load_sound,
    {obey, end_row, restart, count_129_as_127},
    start,
    first_tick,
    later_tick,
};
