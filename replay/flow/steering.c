#include "replay/flow/steering.h"

void reset_speed(struct sequencer *sequencer)
{
    const struct song *song = sequencer->setup.song;
    uint32_t tempo = sequencer->setup.profile->tempo;
    sequencer->speed = song->speed > 0 ? song->speed : DEFAULT_SPEED;
    sequencer->tempo = tempo > 0 ? tempo : song->tempo;
    sequencer->tempo = sequencer->tempo > 0 ? sequencer->tempo : DEFAULT_TEMPO;
}

void set_speed_or_tempo(struct sequencer *sequencer, uint32_t parameter)
{
    *(parameter < LOWEST_TEMPO ? &sequencer->speed : &sequencer->tempo) = parameter;
}

void ask_jump(struct sequencer *sequencer, uint32_t order)
{
    struct requests *asked = &sequencer->asked;
    asked->jump = asked->next_order = true;
    asked->order = order < sequencer->length ? order : 0;
    asked->row = 0;
}

void ask_break(struct sequencer *sequencer, uint32_t parameter)
{
    sequencer->asked.next_order = true;
    sequencer->asked.row = break_row(sequencer->setup.effects, parameter);
}

static void set_loop_count(struct sequencer *sequencer, uint32_t slot, uint32_t count)
{
    struct pattern_loop *loop = &sequencer->loops[slot];
    /* The high bit keeps a count from cancelling an order and row, once the two are mixed. */
    uint64_t key = BIT(62) | (uint64_t)slot << 16;
    sequencer->loop_counts ^= scramble(key | loop->count) ^ scramble(key | count);
    loop->count = (uint16_t)count;
}

bool count_loop(struct sequencer *sequencer, uint32_t slot, struct steering cell)
{
    struct pattern_loop *loop = &sequencer->loops[slot];
    if (cell.parameter == 0) {
        loop->mark = (uint16_t)sequencer->next.row;
        return false;
    }
    set_loop_count(sequencer, slot, loop->count == 0 ? cell.parameter : loop->count - 1U);
    loop->at = sequencer->next;
    loop->channel = cell.channel;
    if (loop->count > 0) {
        sequencer->asked.loop = true;
        sequencer->asked.loop_channel = cell.channel;
        sequencer->asked.loop_row = loop->mark;
    }
    return loop->count > 0;
}

/* What is passed over is remembered, or a song could make each row search all its orders. */
uint32_t first_playable(const struct sequencer *sequencer, uint32_t from)
{
    const struct setup *setup = &sequencer->setup;
    uint32_t *known = sequencer->playable_from;
    uint32_t end = from;
    while (end < sequencer->length && known[end] == 0 &&
           order_pattern(setup->module, setup->song, end) == NO_PATTERN) {
        end++;
    }
    uint32_t playable = max_u32(end, known[end]);
    while (from < end) {
        known[from++] = playable;
    }
    return playable;
}

static uint32_t restart_order(struct sequencer *sequencer)
{
    const struct flow *flow = sequencer->setup.flow;
    uint32_t restart = flow->restart != NULL ? flow->restart(sequencer) : 0;
    uint32_t order = first_playable(sequencer, min_u32(restart, sequencer->length));
    return order < sequencer->length ? order : first_playable(sequencer, 0);
}

void enter_order(struct sequencer *sequencer, uint32_t order, uint32_t row, enum move move)
{
    order = first_playable(sequencer, order);
    if (order == sequencer->length) {
        order = restart_order(sequencer);
        move = move == MOVE_JUMP ? MOVE_JUMP : MOVE_PAST_END;
    }
    sequencer->pattern =
        (uint32_t)order_pattern(sequencer->setup.module, sequencer->setup.song, order);
    uint32_t limit = sequencer->setup.flow->pattern_limit;
    sequencer->pattern = limit > 0 && sequencer->setup.module->order_shift == 0
                             ? sequencer->pattern % limit
                             : sequencer->pattern;
    const struct pattern *pattern = next_pattern(sequencer);
    sequencer->next = (struct position){order, row < pattern->rows ? row : 0};
    sequencer->speed = pattern->speed > 0 ? pattern->speed : sequencer->speed;
    sequencer->last_move = move;
}

void enter_or_leave(struct sequencer *sequencer, uint32_t order, uint32_t row, enum move move)
{
    sequencer->has_left_song = order >= sequencer->length;
    enter_order(sequencer, sequencer->has_left_song ? 0 : order, row, move);
}

void loop_back(struct sequencer *sequencer, uint32_t row)
{
    sequencer->next.row = row < next_pattern(sequencer)->rows ? row : 0;
    sequencer->asked.loop = false;
    sequencer->last_move = MOVE_LOOP;
}

void leave_if_due(struct sequencer *sequencer)
{
    struct requests *asked = &sequencer->asked;
    if (asked->next_order || sequencer->next.row >= next_pattern(sequencer)->rows) {
        enter_order(sequencer, asked->jump ? asked->order : sequencer->next.order + 1, asked->row,
                    asked->jump ? MOVE_JUMP : MOVE_NEXT_ORDER);
        asked->next_order = asked->jump = false;
        asked->row = 0;
    }
}

uint32_t end_row_once(struct sequencer *sequencer, const struct row_plan *plan)
{
    sequencer->next.row = plan->at.row + 1;
    if (sequencer->asked.loop) {
        loop_back(sequencer, sequencer->asked.loop_row);
    }
    leave_if_due(sequencer);
    return take_repeats(sequencer);
}

uint32_t restart_as_declared(struct sequencer *sequencer)
{
    return sequencer->setup.song->restart;
}

uint32_t count_129_as_127(const struct setup *setup)
{
    return setup->song->declared_length == 129 ? 127 : setup->song->length;
}
