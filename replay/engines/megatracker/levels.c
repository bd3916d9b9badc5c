/* MegaTracker's volume column, and its effects on volume and on stereo, global and master levels.
 */
#include "replay/engines/megatracker/channel.h"

enum {

    CENTRE_LEVEL = 128
};

static void output_volume(struct channel *channel, int32_t volume)
{
    channel->voice->out.volume =
        (uint16_t)(clamp_i32(volume, 0, MGT_FULL_VOLUME) * (VOLUME_ONE / MGT_VOLUME_STEP));
}

void mgt_set_volume(struct channel *channel, int32_t volume)
{
    channel->volume = clamp_i32(volume, 0, MGT_FULL_VOLUME);
    output_volume(channel, volume);
}

static void change_volume(struct channel *channel, int32_t step)
{
    mgt_set_volume(channel, channel->volume + step);
}

void mgt_change_retrigger_volume(const struct machine *machine, struct channel *channel)
{
    static const struct {
        int16_t step, numerator, denominator;
    } changes[16] = {
        {0, 1, 1},   {-16, 1, 1}, {-32, 1, 1}, {-64, 1, 1}, {-128, 1, 1}, {-256, 1, 1},
        {0, 2, 3},   {0, 1, 2},   {0, 1, 1},   {16, 1, 1},  {32, 1, 1},   {64, 1, 1},
        {128, 1, 1}, {256, 1, 1}, {0, 3, 2},   {0, 2, 1},
    };
    int32_t t = mgt_zt(channel) & 15;
    int32_t denominator = t == 7 && follows_document(machine) ? 3 : changes[t].denominator;
    if (t % 8 != 0) {
        mgt_set_volume(channel,
                       channel->volume * changes[t].numerator / denominator + changes[t].step);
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

static bool column_writes_volume(uint8_t column, bool is_first_tick)
{
    unsigned command = column >> 4;
    bool slides = command == VOLUME_COMMAND_SLIDE_DOWN || command == VOLUME_COMMAND_SLIDE_UP;
    return column >= MGT_FIRST_VOLUME && command <= VOLUME_COMMAND_FINE_UP &&
           slides != is_first_tick;
}

int32_t mgt_column_volume(uint8_t column, bool is_first_tick, int32_t volume)
{
    if (!column_writes_volume(column, is_first_tick)) {
        return volume;
    }
    bool lowers =
        column >> 4 == VOLUME_COMMAND_SLIDE_DOWN || column >> 4 == VOLUME_COMMAND_FINE_DOWN;
    int32_t step = (column & 15) * (lowers ? -MGT_VOLUME_STEP : MGT_VOLUME_STEP);
    return clamp_i32(column <= MGT_LAST_VOLUME ? (column - MGT_FIRST_VOLUME) * MGT_VOLUME_STEP
                                               : volume + step,
                     0, MGT_FULL_VOLUME);
}

void mgt_start_volume_column(struct machine *machine, struct channel *channel)
{
    uint8_t column = channel->cell.volume;
    int32_t x = column & 15;
    if (column_writes_volume(column, true)) {
        mgt_set_volume(channel, mgt_column_volume(column, true, channel->volume));
        return;
    }
    switch (column >> 4) {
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
    if (column_writes_volume(column, false)) {
        mgt_set_volume(channel, mgt_column_volume(column, false, channel->volume));
    } else if (column >> 4 == VOLUME_COMMAND_PORTAMENTO && !follows_document(machine)) {
        mgt_portamento(channel);
    } else {
        run_column_on_every_tick(machine, channel, x);
    }
}

static void slide_global_volume(struct machine *machine, const struct channel *channel)
{
    machine->tick.global_volume = (uint16_t)clamp_i32(
        machine->tick.global_volume + mgt_slide_step(channel), 0, MGT_FULL_VOLUME);
}

/* The document has these steps only raise a level; the routine gives them a sign. */
static void slide_stereo(const struct machine *machine, struct channel *channel)
{
    if (follows_document(machine)) {
        slide_levels(channel, mgt_xy(channel), mgt_zt(channel));
    } else {
        slide_levels(channel, signed_byte((unsigned)mgt_xy(channel)),
                     signed_byte((unsigned)mgt_zt(channel)));
    }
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
        mgt_set_volume(channel, word);
        break;
    case ACTION_FINE_VOLUME_UP:
        change_volume(channel, word);
        break;
    case ACTION_FINE_VOLUME_DOWN:
        change_volume(channel, -word);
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
        change_volume(channel, mgt_slide_step(channel));
        break;
    case ACTION_TREMOLO:
        oscillator_set(&channel->tremolo, channel->cell.parameter >> 12,
                       channel->cell.parameter & 0xFFF);
        output_volume(channel,
                      channel->volume + mgt_oscillate(machine, &channel->tremolo, TREMOLO_SHIFT));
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
