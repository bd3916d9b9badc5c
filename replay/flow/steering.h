/* How an engine steers the sequencer: its hooks, and the steps to make them of. Private to replay/
 * and tests/. */
#ifndef MODSCOPE_REPLAY_FLOW_STEERING_H
#define MODSCOPE_REPLAY_FLOW_STEERING_H

#include "replay/flow/sequencer.h"

enum {
    DEFAULT_SPEED = 6,
    DEFAULT_TEMPO = 125
};

/* A cell with one of STEERING_ACTIONS. */
struct steering {
    uint8_t action, channel;
    uint32_t parameter;
    uint64_t earlier_actions; /* on the same row */
};

struct flow {
    void (*obey)(struct sequencer *sequencer, struct steering cell);
    /* Moves on from the row, and returns how often it is repeated first. */
    uint32_t (*end_row)(struct sequencer *sequencer, const struct row_plan *plan);
    uint32_t (*restart)(struct sequencer *sequencer);    /* the order after the last; NULL for 0 */
    uint32_t (*count_orders)(const struct setup *setup); /* NULL for the song's length */
    uint32_t pattern_limit; /* pattern numbers are taken modulo this; 0 for none */
};

/* Has the engine obey those cells of a row that have one of the actions. */
void obey_row(struct sequencer *sequencer, const struct row_plan *plan, uint64_t actions);

void reset_speed(struct sequencer *sequencer);
/* Below 20 hex a speed, and else a tempo. */
void set_speed_or_tempo(struct sequencer *sequencer, uint32_t parameter);

/* An order past the song is order 0. */
void ask_jump(struct sequencer *sequencer, uint32_t order);
void ask_break(struct sequencer *sequencer, uint32_t parameter);
/* Marks the row or counts a pass, in the loop with this number. Returns whether it asked to go
 * back. */
bool count_loop(struct sequencer *sequencer, uint32_t slot, struct steering cell);

/* The first order from there on that can be played, or the song's length. */
uint32_t first_playable(const struct sequencer *sequencer, uint32_t from);

/* Passes over orders that cannot be played. A row that the pattern lacks is row 0. */
void enter_order(struct sequencer *sequencer, uint32_t order, uint32_t row, enum move move);
/* The same, but an order past the song's length ends the song. */
void enter_or_leave(struct sequencer *sequencer, uint32_t order, uint32_t row, enum move move);
void loop_back(struct sequencer *sequencer, uint32_t row);
void leave_if_due(struct sequencer *sequencer);

/* The row's repeats, which are then no longer asked for. */
static inline uint32_t take_repeats(struct sequencer *sequencer)
{
    uint32_t repeats = sequencer->asked.repeats;
    sequencer->asked.repeats = 0;
    return repeats;
}

/* Hooks that several engines have. */
uint32_t end_row_once(struct sequencer *sequencer, const struct row_plan *plan);
uint32_t restart_as_declared(struct sequencer *sequencer);
/* A song length of 129 is 127 in ProTracker and FastTracker, and 128 elsewhere. */
uint32_t count_129_as_127(const struct setup *setup);

#endif
