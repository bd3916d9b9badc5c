/* The habits of each program of the generic engine, and how they steer a song. */
#include "replay/engines/pc/habits.h"

#include "replay/engines/engines.h"

/* clang-format off */
#define MOD .sample_mask = 31, .order_mask = 127, .speed_0_stops = true
#define WIDE_MOD {TUNING_TABLE, 1, 7999}, MOD, .highest_speed = 31, .may_halve_loop_start = true
#define MOD_DOCUMENT {TUNING_AS_STORED, 113, 856}, MOD, .loop_counts_passes = true, \
    .loop_start_in_words = true, .has_random_wave = true, .volume_0_stops = true, \
    .inversion = INVERSION_NEGATES

const struct generic_habits pc_tracker_habits = {WIDE_MOD, .restarts = true, .pans_as_its_file = true};
const struct generic_habits octalyser_habits = {WIDE_MOD, .shares_one_loop = true, .loop_guards_mark = true};
const struct generic_habits digital_tracker_habits = {WIDE_MOD, .shares_one_loop = true, .reads_first_loop_only = true};
const struct generic_habits mod_document_a_habits = {MOD_DOCUMENT, .highest_speed = 255};
const struct generic_habits mod_document_b_habits = {MOD_DOCUMENT, .highest_speed = 32};
const struct generic_habits mtm_document_habits = {
    MTM_PITCH_RANGE, .sample_mask = 255, .order_mask = 255, .highest_speed = 31, .idle_speed = 32,
    .offset_wraps = true, .finetune_sticks = true, .slides_once_a_row = true, .filter_1_is_on = true,
    .offset_adds = true, .pan_7_is_centre = true,
};
/* clang-format on */

static void set_speed(struct sequencer *sequencer, uint32_t parameter)
{
    const struct generic_habits *habits = habits_of(&sequencer->setup);
    if (parameter == 0) {
        sequencer->asked.stop |= habits->speed_0_stops;
    } else if (parameter != habits->idle_speed) {
        *(parameter <= habits->highest_speed ? &sequencer->speed : &sequencer->tempo) = parameter;
    }
}

static void take_loop(struct sequencer *sequencer, struct steering cell)
{
    const struct generic_habits *habits = habits_of(&sequencer->setup);
    uint32_t slot = habits->shares_one_loop ? 0 : cell.channel;
    bool is_running = sequencer->loops[slot].count > 0;
    if ((habits->reads_first_loop_only && (cell.earlier_actions & BIT(ACTION_LOOP)) != 0) ||
        (habits->loop_guards_mark && cell.parameter == 0 && is_running) ||
        (habits->loop_counts_passes && cell.parameter == 1 && !is_running)) {
        return;
    }
    cell.parameter -= habits->loop_counts_passes && cell.parameter > 1;
    bool goes_back = count_loop(sequencer, slot, cell);
    if (habits->loop_guards_mark && cell.parameter != 0) {
        sequencer->asked.loop = goes_back;
    }
}

void generic_obey(struct sequencer *sequencer, struct steering cell)
{
    if (cell.action == ACTION_JUMP) {
        ask_jump(sequencer, cell.parameter & habits_of(&sequencer->setup)->order_mask);
    } else if (cell.action == ACTION_BREAK) {
        ask_break(sequencer, cell.parameter);
    } else if (cell.action == ACTION_ROW_DELAY) {
        sequencer->asked.repeats = cell.parameter;
    } else if (cell.action == ACTION_LOOP) {
        take_loop(sequencer, cell);
    } else if (cell.action == ACTION_STOP) {
        sequencer->asked.stop = true;
    } else {
        set_speed(sequencer, cell.parameter);
    }
}

uint32_t generic_end_row(struct sequencer *sequencer, const struct row_plan *plan)
{
    struct requests *asked = &sequencer->asked;
    if (asked->loop && habits_of(&sequencer->setup)->shares_one_loop) {
        asked->next_order = asked->jump = false;
        asked->row = 0;
    }
    return end_row_once(sequencer, plan);
}

uint32_t generic_restart(struct sequencer *sequencer)
{
    return habits_of(&sequencer->setup)->restarts ? restart_as_declared(sequencer) : 0;
}
