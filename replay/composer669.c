/* Composer 669 and UNIS 669. A command runs on through later rows until a note or another command
 * ends it. `channel.period` holds millihertz, or a fine period under the document's rules. */
#include "replay/engine.h"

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
    PAN_STEP = 17,
    EXTRA_STRIKES = 3,
};

static bool in_hertz(const struct stage *stage)
{
    return stage_habit(stage, HABIT_PITCH_IN_HERTZ);
}

static int32_t pitch_of_cell(const struct stage *stage, struct cell cell)
{
    int eighths = (cell.note - 1 - MIDDLE_NOTE) * EIGHTHS_PER_SEMITONE;
    return (int32_t)(in_hertz(stage) ? raise_by_eighths(MIDDLE_MILLIHERTZ, -eighths)
                                     : raise_by_eighths(MIDDLE_PERIOD, eighths));
}

static void output_pitch(const struct stage *stage, struct channel *channel, int32_t pitch)
{
    if (in_hertz(stage)) {
        channel->out.clock = (uint64_t)pitch;
        channel->out.period = HERTZ_PERIOD;
    } else {
        channel->out.period = (uint32_t)pitch;
    }
}

static void slide_up(const struct stage *stage, struct channel *channel, int32_t steps)
{
    channel->period = in_hertz(stage) ? clamp_i32(channel->period + steps * SLIDE_MILLIHERTZ,
                                                  LOWEST_MILLIHERTZ, HIGHEST_MILLIHERTZ)
                                      : clamp_i32(channel->period - steps * PERIOD_ONE,
                                                  LOWEST_PERIOD, HIGHEST_PERIOD);
}

static void portamento(const struct stage *stage, struct channel *channel, int32_t steps)
{
    if (channel->target != 0 &&
        (stage->t == 0 || !stage_habit(stage, HABIT_PORTAMENTO_ONCE_A_ROW))) {
        channel->portamento_speed = steps * (in_hertz(stage) ? PORTAMENTO_MILLIHERTZ : PERIOD_ONE);
        arrive(channel, channel->period + step_to_target(channel));
    }
}

static int32_t vibrato_offset(struct stage *stage, struct channel *channel, int32_t x)
{
    if (in_hertz(stage)) {
        return channel->running.ticks % 2 == 1 ? x * TRILL_MILLIHERTZ : 0;
    }
    oscillator_set(&channel->vibrato, (unsigned)x, 1);
    return oscillate(stage, &channel->vibrato, VIBRATO_SHIFT) * PERIOD_ONE;
}

static void nudge_balance(const struct stage *stage, struct channel *channel, int32_t x)
{
    if (stage->t == 0 && x <= 1) {
        set_pan(channel, (unsigned)clamp_i32(channel->out.right + (x == 0 ? -PAN_STEP : PAN_STEP),
                                             0, FULL_LEVEL));
    }
}

static void trigger(const struct stage *stage, struct channel *channel)
{
    start_sample(stage, channel, channel->out.instrument, 0,
                 selected_sound(stage, channel)->first_pass);
}

/* The help text says only that the rate is exponential; this scale is our choice. */
static void strike_again(const struct stage *stage, struct channel *channel, int32_t x)
{
    uint32_t interval = 1U << x / 4;
    if (channel->running.ticks % interval == 0 &&
        channel->running.ticks / interval <= EXTRA_STRIKES) {
        trigger(stage, channel);
    }
}

static void run_command(struct stage *stage, struct channel *channel)
{
    int32_t x = channel->running.parameter;
    int32_t offset = 0;
    switch (channel->running.action) {
    case ACTION_SLIDE_UP:
        slide_up(stage, channel, x);
        break;
    case ACTION_SLIDE_DOWN:
        slide_up(stage, channel, -x);
        break;
    case ACTION_PORTAMENTO:
        portamento(stage, channel, x);
        break;
    case ACTION_DETUNE:
        offset = in_hertz(stage) ? x * SLIDE_MILLIHERTZ : PERIOD_ONE;
        break;
    case ACTION_VIBRATO:
        offset = vibrato_offset(stage, channel, x);
        break;
    case ACTION_BALANCE:
        nudge_balance(stage, channel, x);
        break;
    case ACTION_RETRIGGER:
        strike_again(stage, channel, x);
        break;
    default:
        break;
    }
    channel->running.ticks++;
    output_pitch(stage, channel, channel->period + offset);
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

static void read_cell(const struct stage *stage, struct channel *channel)
{
    struct cell cell = channel->cell;
    if (cell.volume != 0) {
        channel->out.volume = (uint16_t)((cell.volume - 1) * VOLUME_STEP);
    }
    if (cell.note != 0 && channel->action == ACTION_PORTAMENTO && cell.parameter != 0 &&
        channel->playing != 0) {
        set_target(channel, pitch_of_cell(stage, cell));
    } else if (cell.note != 0) {
        channel->out.instrument = cell.sample;
        channel->period = pitch_of_cell(stage, cell);
        channel->target = 0;
        channel->vibrato.phase = 0;
        channel->running.action = ACTION_NONE;
        trigger(stage, channel);
    }
    take_command(channel);
}

static void start(struct stage *stage, struct channel *channel, uint32_t index)
{
    start_amiga_channel(stage, channel, index);
    set_pan(channel, index % 2 * FULL_LEVEL);
}

static void later_tick(struct stage *stage)
{
    for (uint32_t i = 0; i < stage->channel_count; i++) {
        if (stage->channels[i].playing != 0) {
            run_command(stage, &stage->channels[i]);
        }
    }
}

static void first_tick(struct stage *stage)
{
    for (uint32_t i = 0; i < stage->channel_count; i++) {
        read_cell(stage, &stage->channels[i]);
    }
    later_tick(stage);
}

const struct engine composer669_engine = {start, first_tick, later_tick};
