#include "replay/sequencer.h"

#include "formats/cell.h"

enum {
    DEFAULT_SPEED = 6,
    DEFAULT_TEMPO = 125,
    HIGHEST_CAPPED_SPEED = 31,
    LOWEST_DOCUMENTED_TEMPO = 16,
    ORDER_TABLE_SIZE = 128,
};

static bool habit(const struct sequencer *sequencer, enum habit which)
{
    return has_habit(sequencer->performance.profile, which);
}

static const struct pattern *next_pattern(const struct sequencer *sequencer)
{
    return &sequencer->performance.module->patterns[sequencer->pattern];
}

static void reset_speed(struct sequencer *sequencer)
{
    const struct song *song = sequencer->performance.song;
    uint32_t tempo = sequencer->performance.profile->tempo;
    sequencer->speed = song->speed > 0 ? song->speed : DEFAULT_SPEED;
    sequencer->tempo = tempo > 0 ? tempo : song->tempo;
    sequencer->tempo = sequencer->tempo > 0 ? sequencer->tempo : DEFAULT_TEMPO;
}

static uint32_t restart_order(struct sequencer *sequencer)
{
    uint32_t restart = habit(sequencer, HABIT_RESTARTS) ? sequencer->performance.song->restart : 0;
    if (restart == 0 && habit(sequencer, HABIT_RESTART_RESETS_SPEED)) {
        reset_speed(sequencer);
    }
    uint32_t order = sequencer->playable_from[min_u32(restart, sequencer->length)];
    return order < sequencer->length ? order : sequencer->playable_from[0];
}

static void enter_order(struct sequencer *sequencer, uint32_t order, uint32_t row, enum move move)
{
    order = sequencer->playable_from[order];
    if (order == sequencer->length) {
        order = restart_order(sequencer);
        move = move == MOVE_JUMP ? MOVE_JUMP : MOVE_PAST_END;
    }
    sequencer->pattern =
        (uint32_t)order_pattern(sequencer->performance.module, sequencer->performance.song, order);
    const struct pattern *pattern = next_pattern(sequencer);
    sequencer->next = (struct position){order, row < pattern->rows ? row : 0};
    sequencer->speed = pattern->speed > 0 ? pattern->speed : sequencer->speed;
    sequencer->last_move = move;
}

bool sequencer_start(struct sequencer *sequencer, struct performance performance,
                     struct arena *arena)
{
    uint32_t length = performance.song->length;
    if (has_habit(performance.profile, HABIT_LENGTH_129_IS_127) &&
        performance.module->declared_length == ORDER_TABLE_SIZE + 1) {
        length = ORDER_TABLE_SIZE - 1;
    }
    uint32_t *playable_from = ARENA_NEW(arena, uint32_t, length + 1);
    if (playable_from == NULL) {
        return false;
    }
    playable_from[length] = length;
    for (uint32_t order = length; order-- > 0;) {
        bool is_playable = order_pattern(performance.module, performance.song, order) != NO_PATTERN;
        playable_from[order] = is_playable ? order : playable_from[order + 1];
    }
    if (playable_from[0] == length) {
        return false;
    }
    *sequencer = (struct sequencer){.performance = performance,
                                    .effects = effect_table(performance.profile->effects),
                                    .playable_from = playable_from,
                                    .length = length};
    reset_speed(sequencer);
    enter_order(sequencer, 0, 0, MOVE_NEXT_ORDER);
    return true;
}

static void set_speed_beside_tempo(struct sequencer *sequencer, uint32_t value)
{
    uint32_t lowest_tempo = habit(sequencer, HABIT_MGT_DOCUMENT) ? LOWEST_DOCUMENTED_TEMPO : 1;
    sequencer->speed = value >> 8 != 0 ? value >> 8 : sequencer->speed;
    sequencer->tempo = (value & 0xFF) >= lowest_tempo ? value & 0xFF : sequencer->tempo;
}

static void set_speed(struct sequencer *sequencer, uint32_t value)
{
    const struct profile *profile = sequencer->performance.profile;
    enum speed_rule rule = profile->speed_rule;
    value = rule == SPEED_LOW_NIBBLE ? value & 15 : value;
    if (value == 0) {
        sequencer->asked.stop |= profile->zero_speed == ZERO_SPEED_STOPS;
        sequencer->speed = profile->zero_speed == ZERO_SPEED_IS_ONE ? 1 : sequencer->speed;
    } else if (rule == SPEED_BESIDE_TEMPO) {
        set_speed_beside_tempo(sequencer, value);
    } else if (value < LOWEST_TEMPO || rule == SPEED_ONLY ||
               (rule == SPEED_UP_TO_32 && value == LOWEST_TEMPO)) {
        sequencer->speed = value;
        sequencer->tempo = rule == SPEED_RESETS_OTHER ? DEFAULT_TEMPO : sequencer->tempo;
    } else if (rule == SPEED_CAPPED) {
        sequencer->speed = HIGHEST_CAPPED_SPEED;
    } else if (rule != SPEED_BELOW_32 || value > LOWEST_TEMPO) {
        sequencer->tempo = value;
        sequencer->speed = rule == SPEED_RESETS_OTHER ? DEFAULT_SPEED : sequencer->speed;
    }
}

/* NoiseTracker 1.1 toggles its flag, so a second break or jump takes back the first. */
static void ask_to_leave(struct sequencer *sequencer)
{
    sequencer->asked.next_order =
        !(habit(sequencer, HABIT_JUMPS_CANCEL) && sequencer->asked.next_order);
}

static void ask_jump(struct sequencer *sequencer, uint32_t order)
{
    order = sequencer->performance.module->format == FORMAT_MOD ? order % ORDER_TABLE_SIZE : order;
    sequencer->asked.jump = true;
    sequencer->asked.order = order < sequencer->length ? order : 0;
    if (sequencer->performance.profile->row_end != ROW_END_BY_PRIORITY) {
        sequencer->asked.row = 0;
        ask_to_leave(sequencer);
    }
}

static void ask_break(struct sequencer *sequencer, uint32_t parameter)
{
    const struct profile *profile = sequencer->performance.profile;
    uint32_t row = profile->break_rule == BREAK_DECIMAL ? decimal_row(parameter) : parameter;
    /* MegaTracker's routine measures the row against the pattern that it leaves. */
    bool is_too_far = profile->row_end != ROW_END_ONCE && row >= next_pattern(sequencer)->rows;
    sequencer->asked.row = profile->break_rule == BREAK_TO_ROW_0 || is_too_far ? 0 : row;
    ask_to_leave(sequencer);
}

static void set_loop_count(struct sequencer *sequencer, uint32_t slot, uint32_t count)
{
    struct pattern_loop *loop = &sequencer->loops[slot];
    /* The high bit keeps a count from cancelling an order and row, once the two are mixed. */
    uint64_t key = BIT(62) | (uint64_t)slot << 16;
    sequencer->loop_counts ^= scramble(key | loop->count) ^ scramble(key | count);
    loop->count = (uint16_t)count;
}

static void ask_loop(struct sequencer *sequencer, uint32_t channel, uint32_t times)
{
    struct requests *asked = &sequencer->asked;
    uint32_t slot = habit(sequencer, HABIT_SHARED_LOOP) ? 0 : channel;
    struct pattern_loop *loop = &sequencer->loops[slot];
    bool guards_mark = habit(sequencer, HABIT_LOOP_GUARDS_MARK);
    if (times == 0) {
        loop->mark = guards_mark && loop->count > 0 ? loop->mark : (uint16_t)sequencer->next.row;
        return;
    }
    times -= habit(sequencer, HABIT_LOOP_COUNTS_PASSES);
    set_loop_count(sequencer, slot, loop->count == 0 ? times : loop->count - 1U);
    loop->at = sequencer->next;
    loop->channel = channel;
    if (loop->count == 0) {
        asked->loop &= !guards_mark;
        return;
    }
    asked->loop = true;
    asked->loop_channel = channel;
    asked->loop_row = loop->mark;
    if (sequencer->performance.profile->row_end == ROW_END_EACH_PASS ||
        habit(sequencer, HABIT_LOOP_ROW_LINGERS)) {
        asked->row = loop->mark; /* these keep one row for breaks and loops alike */
    }
}

static void ask_delay(struct sequencer *sequencer, uint32_t parameter)
{
    if (sequencer->performance.module->format != FORMAT_MGT) {
        sequencer->asked.repeats = parameter;
    } else if (sequencer->asked.repeats == 0) {
        sequencer->asked.repeats = parameter >> 8;
    }
}

static bool may_steer(uint64_t flow_rows, uint32_t row)
{
    return row >= STANDARD_ROWS || (flow_rows & BIT(row)) != 0;
}

/* On a repeat of a delayed row, only pattern loops act again. */
static void read_flow_effects(struct sequencer *sequencer, const struct row_plan *plan,
                              bool is_repeat)
{
    const struct module *module = sequencer->performance.module;
    bool obeys_loops = true;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        const struct track *track = pattern_track(module, plan->pattern, channel);
        if (!may_steer(track->flow_rows, plan->at.row)) {
            continue;
        }
        struct cell cell = track_cell(module->format, track, plan->at.row);
        enum action action = cell_action(sequencer->effects, cell);
        if (hides_first_tick(sequencer->performance.profile, cell) ||
            (is_repeat && action != ACTION_LOOP)) {
            continue;
        }
        if (action == ACTION_SPEED) {
            set_speed(sequencer, cell.parameter);
        } else if (action == ACTION_BREAK) {
            ask_break(sequencer, cell.parameter);
        } else if (action == ACTION_JUMP) {
            ask_jump(sequencer, cell.parameter);
        } else if (action == ACTION_ROW_DELAY) {
            ask_delay(sequencer, cell.parameter);
        } else if (action == ACTION_STOP) {
            sequencer->asked.stop = true;
        } else if (action == ACTION_LOOP && obeys_loops) {
            ask_loop(sequencer, channel, cell.parameter);
            obeys_loops = !habit(sequencer, HABIT_FIRST_LOOP_ONLY);
        }
    }
}

static void loop_back(struct sequencer *sequencer, uint32_t row)
{
    sequencer->next.row = row < next_pattern(sequencer)->rows ? row : 0;
    sequencer->asked.loop = false;
    sequencer->last_move = MOVE_LOOP;
}

static void leave_if_due(struct sequencer *sequencer)
{
    struct requests *asked = &sequencer->asked;
    if (asked->next_order || sequencer->next.row >= next_pattern(sequencer)->rows) {
        enter_order(sequencer, asked->jump ? asked->order : sequencer->next.order + 1, asked->row,
                    asked->jump ? MOVE_JUMP : MOVE_NEXT_ORDER);
        asked->next_order = asked->jump = false;
        asked->row = 0;
    }
}

static uint32_t end_row_once(struct sequencer *sequencer)
{
    struct requests *asked = &sequencer->asked;
    uint32_t repeats = asked->repeats;
    asked->repeats = 0;
    sequencer->next.row++;
    if (asked->loop && habit(sequencer, HABIT_LOOP_CANCELS_JUMPS)) {
        asked->next_order = asked->jump = false;
        asked->row = 0;
    }
    if (asked->loop) {
        loop_back(sequencer, asked->loop_row);
    }
    leave_if_due(sequencer);
    return repeats;
}

static uint32_t end_each_pass(struct sequencer *sequencer, const struct row_plan *plan)
{
    struct requests *asked = &sequencer->asked;
    uint32_t repeats = asked->repeats;
    asked->repeats = 0;
    for (uint32_t pass = 0; pass <= repeats; pass++) {
        if (pass > 0) {
            read_flow_effects(sequencer, plan, true);
        }
        sequencer->next.row += pass == repeats;
        if (asked->loop) {
            loop_back(sequencer, asked->row);
            asked->row = 0;
        }
        leave_if_due(sequencer);
    }
    return repeats;
}

static uint32_t end_by_priority(struct sequencer *sequencer)
{
    struct requests *asked = &sequencer->asked;
    if (asked->next_order) {
        enter_order(sequencer, sequencer->next.order + 1, asked->row, MOVE_NEXT_ORDER);
        asked->next_order = false;
        return 0;
    }
    uint32_t repeats = asked->repeats;
    asked->repeats = 0;
    if (asked->loop) {
        loop_back(sequencer, asked->loop_row);
    } else if (asked->jump) {
        enter_order(sequencer, asked->order, 0, MOVE_JUMP);
        asked->jump = false;
    } else if (++sequencer->next.row >= next_pattern(sequencer)->rows) {
        enter_order(sequencer, sequencer->next.order + 1, 0, MOVE_NEXT_ORDER);
    }
    return repeats;
}

struct row_plan sequencer_next(struct sequencer *sequencer)
{
    const struct profile *profile = sequencer->performance.profile;
    struct row_plan plan = {
        .at = sequencer->next, .pattern = sequencer->pattern, .first_tick_tempo = sequencer->tempo};
    if (may_steer(next_pattern(sequencer)->flow_rows, plan.at.row)) {
        read_flow_effects(sequencer, &plan, false);
    }
    plan.speed = sequencer->speed;
    plan.tempo = sequencer->tempo;
    plan.first_tick_tempo = profile->timer == TIMER_CIA ? plan.first_tick_tempo : plan.tempo;
    plan.stops = sequencer->asked.stop;

    uint32_t repeats = 0;
    sequencer->last_move = MOVE_ONWARD;
    if (profile->row_end == ROW_END_EACH_PASS) {
        repeats = end_each_pass(sequencer, &plan);
    } else {
        repeats =
            profile->row_end == ROW_END_ONCE ? end_row_once(sequencer) : end_by_priority(sequencer);
    }
    plan.ticks = plan.stops ? 1 : plan.speed * (repeats + 1);
    return plan;
}

uint64_t sequencer_state(const struct sequencer *sequencer)
{
    const struct requests *asked = &sequencer->asked;
    uint64_t pending =
        (asked->jump ? asked->order + UINT64_C(1) : 0) << 32 | asked->repeats << 1 | asked->loop;
    return pending == 0 ? sequencer->loop_counts : sequencer->loop_counts ^ scramble(~pending);
}

uint32_t sequencer_plain_rows(const struct sequencer *sequencer)
{
    const struct pattern *pattern = next_pattern(sequencer);
    uint32_t last_row = min_u32(pattern->rows, STANDARD_ROWS) - 1;
    if (sequencer->next.row >= last_row || sequencer_state(sequencer) != 0) {
        return 0;
    }
    return lowest_bit((pattern->flow_rows | BIT(last_row)) >> sequencer->next.row);
}

void sequencer_skip_plain_rows(struct sequencer *sequencer, uint32_t rows)
{
    sequencer->next.row += rows;
    sequencer->last_move = MOVE_ONWARD;
}
