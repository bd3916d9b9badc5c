/* What the parts of the MegaTracker engine share. Parameters are named as in its document: the
 * word W is the bytes XY and ZT. Periods are fine ones, and volumes run to 1024. */
#ifndef MODSCOPE_REPLAY_MEGATRACKER_H
#define MODSCOPE_REPLAY_MEGATRACKER_H

#include "replay/engine.h"

enum {
    MGT_FULL_VOLUME = 1024,
    MGT_VOLUME_STEP = 16,
    MGT_OFFSET_UNIT = 16
};

/* The volume column's high nibble. */
enum volume_command {
    COLUMN_SLIDE_DOWN = 6,
    COLUMN_SLIDE_UP,
    COLUMN_FINE_DOWN,
    COLUMN_FINE_UP,
    COLUMN_VIBRATO_SPEED,
    COLUMN_VIBRATO,
    COLUMN_PAN,
    COLUMN_PAN_LEFT,
    COLUMN_PAN_RIGHT,
    COLUMN_PORTAMENTO,
};

static inline int32_t mgt_xy(const struct channel *channel)
{
    return channel->cell.parameter >> 8;
}

static inline int32_t mgt_zt(const struct channel *channel)
{
    return channel->cell.parameter & 0xFF;
}

/* Up by XY, or else down by ZT. */
static inline int32_t mgt_slide_step(const struct channel *channel)
{
    return mgt_xy(channel) != 0 ? mgt_xy(channel) : -mgt_zt(channel);
}

static inline bool follows_document(const struct stage *stage)
{
    return stage_habit(stage, HABIT_MGT_DOCUMENT);
}

static inline bool mgt_has_note(const struct channel *channel)
{
    return channel->cell.note >= MGT_FIRST_NOTE && channel->cell.note <= MGT_LAST_NOTE;
}

/* Pitch. */
void mgt_restore(struct channel *channel);
int32_t mgt_note_period(const struct channel *channel);
void mgt_portamento(struct channel *channel);
void mgt_vibrato(struct stage *stage, struct channel *channel);
void mgt_start_pitch_effect(struct stage *stage, struct channel *channel);
void mgt_continue_pitch_effect(struct stage *stage, struct channel *channel);

/* Volume and stereo levels. */
void mgt_set_volume(struct channel *channel, int32_t volume);
void mgt_change_retrigger_volume(const struct stage *stage, struct channel *channel);
/* What a volume column makes of a volume on one tick. */
int32_t mgt_column_volume(uint8_t column, bool is_first_tick, int32_t volume);
void mgt_start_volume_column(struct stage *stage, struct channel *channel);
void mgt_continue_volume_column(struct stage *stage, struct channel *channel);
void mgt_start_level_effect(struct stage *stage, struct channel *channel);
void mgt_continue_level_effect(struct stage *stage, struct channel *channel);

#endif
