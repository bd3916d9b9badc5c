/* Composer 669 and UNIS 669. A command runs on through later rows until a note or another command
 * ends it. `channel.period` holds millihertz, or a fine period under the document's rules. */
#include "replay/engines/engines.h"
#include "replay/engines/parts.h"

enum {
    MIDDLE_NOTE = 24,
    MIDDLE_MILLIHERTZ = 8363 * HERTZ_PERIOD,
    LOWEST_MILLIHERTZ = 100 * HERTZ_PERIOD,
    HIGHEST_MILLIHERTZ = 200000 * HERTZ_PERIOD,
    SLIDE_MILLIHERTZ = 80 * HERTZ_PERIOD,
    PORTAMENTO_MILLIHERTZ = 40 * HERTZ_PERIOD,
    TRILL_MILLIHERTZ = 669 * HERTZ_PERIOD,
    LOWEST_PERIOD = 16 * PERIOD_ONE,
    HIGHEST_PERIOD = 8191 * PERIOD_ONE,
    VOLUME_STEP = AMIGA_FULL_VOLUME * VOLUME_ONE / 15,
    EXTRA_STRIKES = 3,
};

struct channel {
    struct voice *voice;
    struct cell cell;
    uint8_t action;
    int32_t period;
    struct portamento portamento;
    struct oscillator vibrato;
    struct {
        uint32_t ticks;
        uint8_t action, parameter;
    } running;
};

static bool in_hertz(const struct machine *machine)
{
    return machine->setup.profile->has_no_periods;
}

static int32_t pitch_of_cell(const struct machine *machine, struct cell cell)
{
    int eighths = (cell.note - 1 - MIDDLE_NOTE) * EIGHTHS_PER_SEMITONE;
    return (int32_t)(in_hertz(machine) ? raise_by_eighths(MIDDLE_MILLIHERTZ, -eighths)
                                       : raise_by_eighths(MIDDLE_PERIOD, eighths));
}

static void output_pitch(const struct machine *machine, struct channel *channel, int32_t pitch)
{
    if (in_hertz(machine)) {
        channel->voice->out.clock = (uint64_t)pitch;
        channel->voice->out.period = HERTZ_PERIOD;
    } else {
        channel->voice->out.period = (uint32_t)pitch;
    }
}

static void slide_up(const struct machine *machine, struct channel *channel, int32_t steps)
{
    channel->period = in_hertz(machine) ? clamp_i32(channel->period + steps * SLIDE_MILLIHERTZ,
                                                    LOWEST_MILLIHERTZ, HIGHEST_MILLIHERTZ)
                                        : clamp_i32(channel->period - steps * PERIOD_ONE,
                                                    LOWEST_PERIOD, HIGHEST_PERIOD);
}

static void portamento(const struct machine *machine, struct channel *channel, int32_t steps)
{
    if (channel->portamento.target != 0 && (machine->t == 0 || in_hertz(machine))) {
        channel->portamento.speed =
            steps * (in_hertz(machine) ? PORTAMENTO_MILLIHERTZ : PERIOD_ONE);
        channel->period =
            arrive(&channel->portamento, channel->period + portamento_step(&channel->portamento));
    }
}

static int32_t vibrato_offset(struct machine *machine, struct channel *channel, int32_t x)
{
    if (in_hertz(machine)) {
        return channel->running.ticks % 2 == 1 ? x * TRILL_MILLIHERTZ : 0;
    }
    oscillator_set(&channel->vibrato, (unsigned)x, 1);
    return oscillate(&channel->vibrato, VIBRATO_SHIFT) * PERIOD_ONE;
}

static void nudge_balance(const struct machine *machine, struct channel *channel, int32_t x)
{
    if (machine->t == 0 && x <= 1) {
        set_pan(channel->voice,
                (unsigned)clamp_i32(channel->voice->out.right + (x == 0 ? -PAN_STEP : PAN_STEP), 0,
                                    FULL_LEVEL));
    }
}

static void trigger(const struct machine *machine, struct channel *channel)
{
    const struct sound *sound = selected_sound(machine, channel->voice);
    voice_start(channel->voice, channel->voice->out.instrument, sound, 0, sound->first_pass);
}

/* The help text says only that the rate is exponential; this scale is our choice. */
static void strike_again(const struct machine *machine, struct channel *channel, int32_t x)
{
    uint32_t interval = 1U << x / 4;
    if (channel->running.ticks % interval == 0 &&
        channel->running.ticks / interval <= EXTRA_STRIKES) {
        trigger(machine, channel);
    }
}

static void run_command(struct machine *machine, struct channel *channel)
{
    int32_t x = channel->running.parameter;
    int32_t offset = 0;
    switch (channel->running.action) {
    case ACTION_SLIDE_UP:
        slide_up(machine, channel, x);
        break;
    case ACTION_SLIDE_DOWN:
        slide_up(machine, channel, -x);
        break;
    case ACTION_PORTAMENTO:
        portamento(machine, channel, x);
        break;
    case ACTION_DETUNE:
        offset = in_hertz(machine) ? x * SLIDE_MILLIHERTZ : PERIOD_ONE;
        break;
    case ACTION_VIBRATO:
        offset = vibrato_offset(machine, channel, x);
        break;
    case ACTION_BALANCE:
        nudge_balance(machine, channel, x);
        break;
    case ACTION_RETRIGGER:
        strike_again(machine, channel, x);
        break;
    default:
        break;
    }
    channel->running.ticks++;
    output_pitch(machine, channel, channel->period + offset);
}

static void take_command(struct channel *channel)
{
    enum action action = channel->action;
    if (action == ACTION_NONE || action == ACTION_IGNORED) {
        return;
    }
    bool cancels =
        channel->cell.parameter == 0 && action != ACTION_BALANCE && action != ACTION_RETRIGGER;
    cancels |= action == ACTION_PORTAMENTO && channel->cell.note == 0;
    bool trill_goes_on = action == ACTION_VIBRATO && channel->running.action == ACTION_VIBRATO;
    channel->running.ticks = trill_goes_on ? channel->running.ticks : 0;
    channel->running.action = (uint8_t)(cancels ? ACTION_NONE : action);
    channel->running.parameter = (uint8_t)channel->cell.parameter;
}

static void read_cell(const struct machine *machine, struct channel *channel)
{
    struct cell cell = channel->cell;
    if (cell.volume != 0) {
        channel->voice->out.volume = (uint16_t)((cell.volume - 1) * VOLUME_STEP);
    }
    if (cell.note != 0 && channel->action == ACTION_PORTAMENTO && cell.parameter != 0 &&
        channel->voice->playing != 0) {
        aim_portamento(&channel->portamento, channel->period, pitch_of_cell(machine, cell));
    } else if (cell.note != 0) {
        channel->voice->out.instrument = cell.sample;
        channel->period = pitch_of_cell(machine, cell);
        channel->portamento.target = 0;
        channel->vibrato.phase = 0;
        channel->running.action = ACTION_NONE;
        trigger(machine, channel);
    }
    take_command(channel);
}

static void start(struct machine *machine, uint32_t index)
{
    struct voice *voice = take_amiga_voice(machine, index);
    set_pan(voice, index % 2 * FULL_LEVEL);
    ((struct channel *)machine->channels)[index].voice = voice;
}

static void later_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        if (channel->voice->playing != 0) {
            run_command(machine, channel);
        }
    }
}

static void first_tick(struct machine *machine)
{
    struct channel *channel = machine->channels;
    for (uint32_t i = 0; i < machine->channel_count; i++, channel++) {
        channel->cell = machine_cell(machine, i);
        channel->action = machine_action(machine, channel->cell);
        read_cell(machine, channel);
    }
    later_tick(machine);
}

/* A loop that leaves its sample is none. */
static void load_sound(struct sound *sound, const struct setup *setup, const struct sample *sample)
{
    (void)setup;
    sound->loop = loop_overshoots(sound) || sample->loop_length <= 0 ? LOOP_OFF : sound->loop;
    cut_to_loop(sound);
}

static void obey(struct sequencer *sequencer, struct steering cell)
{
    sequencer->speed = cell.parameter != 0 ? cell.parameter : sequencer->speed;
}

const struct engine composer669_engine = {
    sizeof(struct channel),
    load_sound,
    {obey, end_row_once, restart_as_declared},
    start,
    first_tick,
    later_tick,
};
