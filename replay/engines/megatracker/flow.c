/* How MegaTracker steers a song. Its routine grants one request at the end of a row, and leaves the
 * others waiting. */
#include "replay/engines/megatracker/channel.h"

enum {
    LOWEST_DOCUMENTED_TEMPO = 16
};

static bool is_document(const struct sequencer *sequencer)
{
    return mgt_habits_of(&sequencer->setup)->follows_document;
}

static void set_speed_and_tempo(struct sequencer *sequencer, uint32_t parameter)
{
    uint32_t lowest_tempo = is_document(sequencer) ? LOWEST_DOCUMENTED_TEMPO : 1;
    sequencer->speed = parameter >> 8 != 0 ? parameter >> 8 : sequencer->speed;
    sequencer->tempo = (parameter & 0xFF) >= lowest_tempo ? parameter & 0xFF : sequencer->tempo;
}

void mgt_obey(struct sequencer *sequencer, struct steering cell)
{
    struct requests *asked = &sequencer->asked;
    if (cell.action == ACTION_JUMP && is_document(sequencer)) {
        ask_jump(sequencer, cell.parameter);
    } else if (cell.action == ACTION_JUMP) {
        asked->jump = true;
        asked->order = cell.parameter < sequencer->length ? cell.parameter : 0;
    } else if (cell.action == ACTION_BREAK) {
        /* The routine measures the row against the pattern that it leaves. */
        bool is_too_far =
            !is_document(sequencer) && cell.parameter >= next_pattern(sequencer)->rows;
        ask_break(sequencer, is_too_far ? 0 : cell.parameter);
    } else if (cell.action == ACTION_ROW_DELAY) {
        asked->repeats = asked->repeats == 0 ? cell.parameter >> 8 : asked->repeats;
    } else if (cell.action == ACTION_LOOP) {
        count_loop(sequencer, 0, cell);
    } else {
        set_speed_and_tempo(sequencer, cell.parameter);
    }
}

/* The routine reads a row that its pattern lacks from the pattern's tracks. */
static void go_unchecked(struct sequencer *sequencer, uint32_t row)
{
    sequencer->next.row = mgt_habits_of(&sequencer->setup)->has_bugs ? row : sequencer->next.row;
}

uint32_t mgt_end_row(struct sequencer *sequencer, const struct row_plan *plan)
{
    struct requests *asked = &sequencer->asked;
    if (is_document(sequencer)) {
        return end_row_once(sequencer, plan);
    }
    if (asked->next_order) {
        enter_order(sequencer, sequencer->next.order + 1, asked->row, MOVE_NEXT_ORDER);
        go_unchecked(sequencer, asked->row);
        asked->next_order = false;
        return 0;
    }
    if (asked->loop) {
        loop_back(sequencer, sequencer->loops[0].mark);
        go_unchecked(sequencer, sequencer->loops[0].mark);
    } else if (asked->jump) {
        enter_order(sequencer, asked->order, 0, MOVE_JUMP);
        asked->jump = false;
    } else if (++sequencer->next.row >= next_pattern(sequencer)->rows) {
        enter_order(sequencer, sequencer->next.order + 1, 0, MOVE_NEXT_ORDER);
    }
    return take_repeats(sequencer);
}

uint32_t mgt_restart(struct sequencer *sequencer)
{
    if (sequencer->setup.song->restart == 0 && !is_document(sequencer)) {
        reset_speed(sequencer);
    }
    return restart_as_declared(sequencer);
}
