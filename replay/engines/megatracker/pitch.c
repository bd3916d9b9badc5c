/* MegaTracker's slides, vibrato and arpeggios. */
#include "replay/engines/megatracker/channel.h"

enum {
    LOWEST_PERIOD = 6897,
    HIGHEST_PERIOD = 1857332
};

void mgt_restore(struct channel *channel)
{
    unsigned column = channel->cell.volume >> 4;
    if (column != VOLUME_COMMAND_VIBRATO && column != VOLUME_COMMAND_PORTAMENTO) {
        channel->voice->out.period = (uint32_t)channel->period;
    }
}

static int32_t row_start(const struct channel *channel)
{
    return (channel->finetune & 15) * MGT_NOTES;
}

/* Before its table the routine finds other constants. Behind it, it finds zeros, which make its
 * mixer divide by zero, and then its own code; we keep to 0, and the voice stands still. */
static int32_t table_period(int32_t index)
{
    static const uint32_t before[] = {0x55AA44BB, 0x33CC22DD, 0x11EE00FF, 0x0018314A,
                                      0x61788DA1, 0xB4C5D4E0, 0xEBF4FAFD, 0xFFFDFAF4,
                                      0xEBE0D4C5, 0xB4A18D78, 0x614A3118};
    if (index < 0) {
        return (int32_t)before[(int32_t)COUNT_OF(before) + index];
    }
    return index < MGT_TABLE_SIZE ? (int32_t)megatracker_period((unsigned)index) : 0;
}

int32_t mgt_note_period(const struct channel *channel)
{
    return table_period(row_start(channel) + (uint8_t)(channel->cell.note - MGT_FIRST_NOTE));
}

void mgt_aim_portamento(struct channel *channel)
{
    aim_portamento(&channel->portamento, channel->period,
                   table_period(row_start(channel) + channel->cell.note - MGT_FIRST_NOTE));
}

static int32_t wrapping_sum(int32_t period, int32_t step)
{
    return (int32_t)((uint32_t)period + (uint32_t)step);
}

/* The first entry of the voice's row that is not above its period. */
static int32_t table_note(const struct channel *channel)
{
    int32_t low = row_start(channel);
    int32_t high = low + MGT_NOTES - !channel->has_bugs;
    while (low < high) {
        int32_t middle = (low + high) / 2;
        if (megatracker_period((unsigned)middle) <= (uint32_t)channel->period) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

/* Past the highest note the routine reads on into the next finetune's row. */
static uint32_t transposed(const struct machine *machine, const struct channel *channel,
                           int32_t semitones)
{
    if (channel->has_bugs) {
        return (uint32_t)table_period(table_note(channel) + semitones);
    }
    int32_t last =
        follows_document(machine) ? row_start(channel) + MGT_NOTES - 1 : MGT_TABLE_SIZE - 1;
    return megatracker_period(
        (unsigned)clamp_i32(table_note(channel) + semitones, row_start(channel), last));
}

static void set_period(struct channel *channel, int32_t period)
{
    channel->period = period;
    channel->voice->out.period = (uint32_t)period;
}

static void slide_up(struct channel *channel)
{
    int32_t period = wrapping_sum(channel->period, -channel->cell.parameter);
    bool is_too_high =
        channel->has_bugs ? (uint32_t)period < LOWEST_PERIOD : period < LOWEST_PERIOD;
    set_period(channel, is_too_high ? LOWEST_PERIOD : period);
}

static void slide_down(struct channel *channel)
{
    set_period(channel,
               (int32_t)min_u32((uint32_t)wrapping_sum(channel->period, channel->cell.parameter),
                                HIGHEST_PERIOD));
}

/* Up by XY, or else down by ZT, which the routine takes as a byte without its sign. */
static void slide_notes(const struct machine *machine, struct channel *channel)
{
    int32_t down = channel->has_bugs ? (uint8_t)-mgt_zt(channel) : -mgt_zt(channel);
    set_period(channel, (int32_t)transposed(machine, channel,
                                            mgt_xy(channel) != 0 ? mgt_xy(channel) : down));
}

void mgt_portamento(struct channel *channel)
{
    if (channel->portamento.target == 0) {
        mgt_restore(channel);
        return;
    }
    channel->period = arrive(&channel->portamento,
                             wrapping_sum(channel->period, portamento_step(&channel->portamento)));
    channel->voice->out.period =
        (uint32_t)(channel->glissando ? table_period(table_note(channel)) : channel->period);
}

void mgt_vibrato(struct machine *machine, struct channel *channel)
{
    int32_t period =
        wrapping_sum(channel->period, mgt_oscillate(machine, &channel->vibrato, VIBRATO_SHIFT));
    channel->voice->out.period =
        (uint32_t)(channel->has_bugs ? period : clamp_i32(period, 1, INT32_MAX));
}

static void arpeggio(const struct machine *machine, struct channel *channel)
{
    enum {
        BASE = INT32_MIN
    };
    int32_t x = mgt_xy(channel) >> 4;
    int32_t y = mgt_xy(channel) & 15;
    const int32_t plain[] = {BASE, x, y, mgt_zt(channel) >> 4, mgt_zt(channel) & 15};
    int32_t below = channel->has_bugs ? (16 - x) % 16 : -x;
    const int32_t three[] = {below, BASE, y};
    const int32_t four[] = {BASE, y, BASE, below};
    const int32_t five[] = {y, y, BASE};
    int32_t step = plain[machine->t % (mgt_zt(channel) != 0 ? 5 : 3)];
    if (channel->action == ACTION_ARPEGGIO_3) {
        step = three[machine->t % COUNT_OF(three)];
    } else if (channel->action == ACTION_ARPEGGIO_4) {
        step = four[machine->t % COUNT_OF(four)];
    } else if (channel->action == ACTION_ARPEGGIO_5) {
        step = five[machine->t % COUNT_OF(five)];
    }
    if (step == BASE || (channel->action != ACTION_ARPEGGIO && mgt_xy(channel) == 0)) {
        mgt_restore(channel);
    } else {
        channel->voice->out.period = transposed(machine, channel, step);
    }
}

static void remember_portamento_speed(struct channel *channel)
{
    if (channel->cell.parameter != 0) {
        channel->portamento.speed = channel->cell.parameter;
    }
}

void mgt_start_pitch_effect(struct machine *machine, struct channel *channel)
{
    switch (channel->action) {
    case ACTION_PORTAMENTO:
        if (follows_document(machine)) {
            remember_portamento_speed(channel);
        }
        break;
    case ACTION_FINE_SLIDE_UP:
        slide_up(channel);
        break;
    case ACTION_FINE_SLIDE_DOWN:
        slide_down(channel);
        break;
    case ACTION_GLISSANDO:
        channel->glissando =
            (follows_document(machine) ? mgt_xy(channel) & 15 : mgt_xy(channel)) != 0;
        break;
    case ACTION_VIBRATO_WAVE:
        channel->vibrato.control = (uint8_t)mgt_xy(channel);
        break;
    case ACTION_ARPEGGIO_3:
    case ACTION_ARPEGGIO_5:
        arpeggio(machine, channel);
        break;
    case ACTION_FINE_NOTE_SLIDE:
        slide_notes(machine, channel);
        break;
    default:
        break;
    }
}

void mgt_continue_pitch_effect(struct machine *machine, struct channel *channel)
{
    if (channel->action == ACTION_PORTAMENTO) {
        remember_portamento_speed(channel);
    } else if (channel->action == ACTION_VIBRATO) {
        oscillator_set(&channel->vibrato, channel->cell.parameter >> 12,
                       channel->cell.parameter & 0xFFF);
    }
    switch (channel->action) {
    case ACTION_ARPEGGIO:
    case ACTION_ARPEGGIO_3:
    case ACTION_ARPEGGIO_4:
    case ACTION_ARPEGGIO_5:
        arpeggio(machine, channel);
        break;
    case ACTION_SLIDE_UP:
        slide_up(channel);
        break;
    case ACTION_SLIDE_DOWN:
        slide_down(channel);
        break;
    case ACTION_PORTAMENTO:
    case ACTION_PORTAMENTO_AND_VOLUME:
        if (!follows_document(machine)) {
            mgt_portamento(channel);
        }
        break;
    case ACTION_VIBRATO:
    case ACTION_VIBRATO_AND_VOLUME:
        mgt_vibrato(machine, channel);
        break;
    case ACTION_NOTE_SLIDE:
        slide_notes(machine, channel);
        break;
    default:
        break;
    }
}
