/* MegaTracker's volume column, and its effects on volume and on stereo, global and master levels.
 */
#include "replay/engines/megatracker/channel.h"

static void output_volume(struct channel *channel, int32_t volume)
{
    channel->voice->out.volume = (uint16_t)volume * (uint32_t)(VOLUME_ONE / MGT_VOLUME_STEP);
}

/* Each step has one limit only, and the routine takes its result as a signed word. */
static int32_t raised(const struct channel *channel, int32_t volume, int32_t step)
{
    return (uint16_t)clamp_i32(channel->has_bugs ? as_word(volume + step) : volume + step,
                               INT32_MIN, MGT_FULL_VOLUME);
}

static int32_t lowered(const struct channel *channel, int32_t volume, int32_t step)
{
    return clamp_i32(channel->has_bugs ? as_word(volume - step) : volume - step, 0, INT32_MAX);
}

/* Up by XY, or else down by ZT. */
static int32_t slid(const struct channel *channel, int32_t volume)
{
    return mgt_xy(channel) != 0 ? raised(channel, volume, mgt_xy(channel))
                                : lowered(channel, volume, mgt_zt(channel));
}

void mgt_set_volume(struct channel *channel, int32_t volume)
{
    channel->volume = channel->has_bugs ? (uint16_t)volume : clamp_i32(volume, 0, MGT_FULL_VOLUME);
    output_volume(channel, channel->volume);
}

/* By the digit T: 1 to 5 subtract, 6 and 7 shrink, 9 to D add, and E and F grow. */
void mgt_change_retrigger_volume(const struct machine *machine, struct channel *channel)
{
    enum {
        EXTRA_STEP = 256 /* that the routine adds by mistake */
    };
    int32_t volume = channel->volume;
    int32_t change = mgt_zt(channel) & 15;
    if (change >= 1 && change <= 5) {
        mgt_set_volume(channel, lowered(channel, volume, MGT_VOLUME_STEP << (change - 1)));
    } else if (change == 6) {
        mgt_set_volume(channel, (uint16_t)(2 * volume) / 3);
    } else if (change == 7) {
        mgt_set_volume(channel, volume / (follows_document(machine) ? 3 : 2));
    } else if (change >= 9 && change <= 0xD) {
        mgt_set_volume(channel, raised(channel, volume,
                                       (MGT_VOLUME_STEP << (change - 9)) +
                                           (channel->has_bugs ? EXTRA_STEP : 0)));
    } else if (change >= 0xE) {
        mgt_set_volume(channel, volume + (change == 0xE ? volume / 2 : volume));
    }
}

static void set_coarse_pan(struct channel *channel, int32_t position)
{
    set_pan(channel->voice, (unsigned)position * PAN_STEP);
    if (position == 7 || position == 8) {
        channel->voice->out.left = channel->voice->out.right = CENTRE_LEVEL;
    }
}

static void slide_levels(struct channel *channel, int32_t left, int32_t right)
{
    channel->voice->out.left = (uint8_t)clamp_i32(channel->voice->out.left + left, 0, FULL_LEVEL);
    channel->voice->out.right =
        (uint8_t)clamp_i32(channel->voice->out.right + right, 0, FULL_LEVEL);
}

static void run_column_on_every_tick(struct machine *machine, struct channel *channel, int32_t x)
{
    unsigned command = channel->cell.volume >> 4;
    if (command == VOLUME_COMMAND_VIBRATO) {
        oscillator_set(&channel->vibrato, 0, (unsigned)x * PERIOD_ONE);
        mgt_vibrato(machine, channel);
    } else if (command == VOLUME_COMMAND_PAN_LEFT) {
        slide_levels(channel, x, -x);
    } else if (command == VOLUME_COMMAND_PAN_RIGHT) {
        slide_levels(channel, -x, x);
    }
}

/* A slide that meets its limit switches itself off. */
static void step_column_volume(struct channel *channel, bool lowers)
{
    int32_t step = (channel->cell.volume & 15) * MGT_VOLUME_STEP;
    int32_t volume =
        lowers ? lowered(channel, channel->volume, step) : raised(channel, channel->volume, step);
    channel->column_is_off = volume != (uint16_t)(channel->volume + (lowers ? -step : step));
    mgt_set_volume(channel, volume);
}

void mgt_start_volume_column(struct machine *machine, struct channel *channel)
{
    uint8_t column = channel->cell.volume;
    int32_t x = column & 15;
    channel->column_is_off = column <= MGT_LAST_VOLUME;
    if (column >= MGT_FIRST_VOLUME && column <= MGT_LAST_VOLUME) {
        mgt_set_volume(channel, raised(channel, 0, (column - MGT_FIRST_VOLUME) * MGT_VOLUME_STEP));
    }
    switch (column >> 4) {
    case VOLUME_COMMAND_FINE_DOWN:
    case VOLUME_COMMAND_FINE_UP:
        step_column_volume(channel, column >> 4 == VOLUME_COMMAND_FINE_DOWN);
        break;
    case VOLUME_COMMAND_VIBRATO_SPEED:
        channel->vibrato.speed = (uint8_t)x;
        break;
    case VOLUME_COMMAND_PAN:
        set_coarse_pan(channel, x);
        break;
    case VOLUME_COMMAND_PORTAMENTO:
        /* The document says that the column is XM's, where F0 keeps the speed. */
        channel->portamento.speed =
            x != 0 || !follows_document(machine) ? x * PERIOD_ONE : channel->portamento.speed;
        break;
    default:
        run_column_on_every_tick(machine, channel, x);
    }
}

void mgt_continue_volume_column(struct machine *machine, struct channel *channel)
{
    uint8_t column = channel->cell.volume;
    int32_t x = column & 15;
    if (column >> 4 == VOLUME_COMMAND_SLIDE_DOWN || column >> 4 == VOLUME_COMMAND_SLIDE_UP) {
        step_column_volume(channel, column >> 4 == VOLUME_COMMAND_SLIDE_DOWN);
    } else if (column >> 4 == VOLUME_COMMAND_PORTAMENTO && !follows_document(machine)) {
        mgt_portamento(channel);
    } else {
        run_column_on_every_tick(machine, channel, x);
    }
}

static void slide_global_volume(struct machine *machine, const struct channel *channel)
{
    machine->tick.global_volume = (uint16_t)slid(channel, machine->tick.global_volume);
}

/* The document has these steps only raise a level; the routine gives them a sign, but stores its
 * right result as the left level. */
static void slide_stereo(const struct machine *machine, struct channel *channel)
{
    if (follows_document(machine)) {
        slide_levels(channel, mgt_xy(channel), mgt_zt(channel));
    } else if (channel->has_bugs) {
        struct channel_state *out = &channel->voice->out;
        out->left =
            (uint8_t)clamp_i32(out->right + signed_byte((unsigned)mgt_zt(channel)), 0, FULL_LEVEL);
    } else {
        slide_levels(channel, signed_byte((unsigned)mgt_xy(channel)),
                     signed_byte((unsigned)mgt_zt(channel)));
    }
}

static void tremolo(struct machine *machine, struct channel *channel)
{
    bool raises = channel->tremolo.phase < HALF_CYCLE;
    oscillator_set(&channel->tremolo, channel->cell.parameter >> 12,
                   channel->cell.parameter & 0xFFF);
    int32_t offset = mgt_oscillate(machine, &channel->tremolo, TREMOLO_SHIFT);
    output_volume(channel, raises ? raised(channel, channel->volume, offset)
                                  : raised(channel, lowered(channel, channel->volume, -offset), 0));
}

static void tremor(const struct machine *machine, struct channel *channel)
{
    bool as_documented = follows_document(machine);
    uint32_t cycle = (uint32_t)(mgt_xy(channel) + mgt_zt(channel));
    cycle = as_documented ? cycle : cycle % 256;
    uint32_t ticks_on = (uint32_t)mgt_xy(channel) + !as_documented;
    if (cycle != 0) {
        output_volume(channel, machine->t % cycle < ticks_on ? channel->volume : 0);
    }
}

void mgt_start_level_effect(struct machine *machine, struct channel *channel)
{
    int32_t word = channel->cell.parameter;
    switch (channel->action) {
    case ACTION_VOLUME:
        mgt_set_volume(channel, raised(channel, 0, word));
        break;
    case ACTION_FINE_VOLUME_UP:
        mgt_set_volume(channel, raised(channel, channel->volume, word));
        break;
    case ACTION_FINE_VOLUME_DOWN:
        mgt_set_volume(channel, lowered(channel, channel->volume, word));
        break;
    case ACTION_TREMOLO_WAVE:
        channel->tremolo.control = (uint8_t)mgt_xy(channel);
        break;
    case ACTION_TREMOR:
        if (follows_document(machine)) {
            tremor(machine, channel);
        }
        break;
    case ACTION_PAN:
        set_pan(channel->voice, (unsigned)mgt_xy(channel));
        break;
    case ACTION_COARSE_PAN:
        set_coarse_pan(channel, mgt_xy(channel) & 15);
        break;
    case ACTION_STEREO:
        channel->voice->out.left = (uint8_t)mgt_xy(channel);
        channel->voice->out.right = (uint8_t)mgt_zt(channel);
        break;
    case ACTION_FINE_STEREO_SLIDE:
        slide_stereo(machine, channel);
        break;
    case ACTION_MASTER_VOLUME:
        machine->tick.master_left = (uint8_t)mgt_xy(channel);
        machine->tick.master_right = (uint8_t)mgt_zt(channel);
        break;
    case ACTION_GLOBAL_VOLUME:
        machine->tick.global_volume =
            (uint16_t)clamp_i32(word, 0, follows_document(machine) ? MGT_FULL_VOLUME : UINT16_MAX);
        break;
    case ACTION_FINE_GLOBAL_SLIDE:
        slide_global_volume(machine, channel);
        break;
    default:
        break;
    }
}

void mgt_continue_level_effect(struct machine *machine, struct channel *channel)
{
    switch (channel->action) {
    case ACTION_VOLUME_SLIDE:
    case ACTION_PORTAMENTO_AND_VOLUME:
    case ACTION_VIBRATO_AND_VOLUME:
        mgt_set_volume(channel, slid(channel, channel->volume));
        break;
    case ACTION_TREMOLO:
        tremolo(machine, channel);
        break;
    case ACTION_TREMOR:
        tremor(machine, channel);
        break;
    case ACTION_GLOBAL_SLIDE:
        slide_global_volume(machine, channel);
        break;
    case ACTION_STEREO_SLIDE:
        slide_stereo(machine, channel);
        break;
    default:
        break;
    }
}
