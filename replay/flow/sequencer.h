/* Which row comes next, and for how long. It knows nothing of sound, so validation can run it
 * alone. */
#ifndef MODSCOPE_REPLAY_FLOW_SEQUENCER_H
#define MODSCOPE_REPLAY_FLOW_SEQUENCER_H

#include "replay/model/profile.h"

struct position {
    uint32_t order, row;
};

struct row_plan {
    struct position at;
    uint32_t pattern;
    uint32_t speed;
    uint32_t ticks; /* of all its repeats */
    uint32_t first_tick_tempo, tempo;
    bool stops;
};

/* How the position was last reached. */
enum move {
    MOVE_ONWARD,
    MOVE_NEXT_ORDER,
    MOVE_PAST_END,
    MOVE_JUMP,
    MOVE_LOOP
};

struct pattern_loop {
    uint16_t mark, count;
    uint32_t channel; /* of the cell that last counted */
    struct position at;
};

/* What effects have asked for and the end of a row has not yet granted. */
struct requests {
    bool next_order, jump, loop, stop;
    uint32_t row, order, loop_row, repeats, speed;
    uint32_t loop_channel;
};

struct sequencer {
    struct setup setup;
    /* By order that cannot be played: first_playable(), or 0 until it is asked. */
    uint32_t *playable_from;
    uint32_t length;
    struct position next;
    uint32_t pattern; /* of the next row */
    uint32_t speed, tempo;
    enum move last_move;
    bool has_left_song; /* for an order past its length, so `next` means nothing */
    struct requests asked;
    uint64_t loop_counts; /* a hash; 0 while no loop runs */
    struct pattern_loop loops[MAX_CHANNELS];
};

/* False if the song has no order that can be played, or the arena fails. */
bool sequencer_start(struct sequencer *sequencer, struct setup setup, struct arena *arena);

void sequencer_next(struct sequencer *sequencer, struct row_plan *plan);

static inline const struct pattern *next_pattern(const struct sequencer *sequencer)
{
    return &sequencer->setup.module->patterns[sequencer->pattern];
}

/* What besides its position decides the song's future; 0 for nothing. */
static inline uint64_t sequencer_state(const struct sequencer *sequencer)
{
    const struct requests *asked = &sequencer->asked;
    uint64_t pending =
        (asked->jump ? asked->order + UINT64_C(1) : 0) << 32 | asked->repeats << 1 | asked->loop;
    return pending == 0 ? sequencer->loop_counts : sequencer->loop_counts ^ scramble(~pending);
}

/* The rows from the next one on, within the first 64, that only lead to the row below. */
static inline uint32_t sequencer_plain_rows(const struct sequencer *sequencer)
{
    const struct pattern *pattern = next_pattern(sequencer);
    uint32_t last_row = min_u32(pattern->rows, STANDARD_ROWS) - 1;
    if (sequencer->next.row >= last_row || !pattern->is_played || sequencer_state(sequencer) != 0) {
        return 0;
    }
    return lowest_bit((pattern->flow_rows | BIT(last_row)) >> sequencer->next.row);
}

static inline void sequencer_skip_plain_rows(struct sequencer *sequencer, uint32_t rows)
{
    sequencer->next.row += rows;
    sequencer->last_move = MOVE_ONWARD;
}

#endif
