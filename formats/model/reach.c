#include "formats/model/reach.h"

#include "formats/model/cell.h"

enum {
    MOST_ORDERS = 128,
    RECENT_PASSAGES = 16
};

struct row_exit {
    bool leaves, jumps;
    uint64_t loop_rows;
    uint32_t order;
    uint64_t rows; /* to go on from; never 0 in a passage that has been read */
};

/* The way through a pattern from one row, given the loop marks that were known. */
struct passage {
    uint32_t pattern, row;
    uint64_t loop_marks;
    uint64_t rows, loop_rows; /* that are played, and that loops go back to */
    struct row_exit exit;
};

struct reach {
    const struct module *module;
    const struct effect_table *effects;
    uint64_t *rows;                /* by pattern: those that are played */
    uint64_t entries[MOST_ORDERS]; /* by order: where it is entered */
    uint64_t walked[MOST_ORDERS];  /* entries, with the loops known so far */
    uint64_t looped[MOST_ORDERS];  /* by order: the rows that its loops go back to */
    uint64_t loop_marks;           /* they outlive their pattern */
    uint32_t pending, pending_end; /* all orders with entries left to walk lie between them */
    struct passage recent[RECENT_PASSAGES]; /* by row; other orders often have the same */
};

static uint64_t row_bit(uint32_t row)
{
    return BIT(row < STANDARD_ROWS ? row : 0);
}

static void add_pending(struct reach *reach, uint32_t first, uint32_t end)
{
    bool was_empty = reach->pending >= reach->pending_end;
    reach->pending = was_empty ? first : min_u32(reach->pending, first);
    reach->pending_end = was_empty ? end : max_u32(reach->pending_end, end);
}

static void add_entries(struct reach *reach, uint32_t order, uint64_t rows)
{
    if ((rows & ~reach->entries[order]) != 0) {
        reach->entries[order] |= rows;
        add_pending(reach, order, order + 1);
    }
}

/* Passes over orders that cannot be played. False if none is left. */
static bool enter_from(struct reach *reach, uint32_t order, uint64_t rows)
{
    const struct song *song = reach->module->songs;
    for (; order < song->length; order++) {
        if (order_pattern(reach->module, song, order) != NO_PATTERN) {
            add_entries(reach, order, rows);
            return true;
        }
    }
    return false;
}

static void enter(struct reach *reach, uint32_t order, uint64_t rows)
{
    if (!enter_from(reach, order, rows)) {
        enter_from(reach, 0, rows);
        enter_from(reach, reach->module->songs->restart, rows);
    }
}

static void take_break(const struct reach *reach, struct row_exit *exit, struct cell cell)
{
    const struct effect_table *presumed = reach->module->dialect->effects;
    /* Early Soundtrackers slide the volume with it. */
    exit->leaves |= cell.parameter == 0 || cell_action(presumed, cell) == ACTION_BREAK;
    exit->rows |= row_bit(break_row(reach->effects, cell.parameter)) |
                  row_bit(break_row(presumed, cell.parameter));
}

/* `marks` has each channel's, if it was surely set on the way here. Otherwise any mark may hold. */
static struct row_exit read_exit(struct reach *reach, uint32_t pattern, uint32_t row,
                                 uint64_t *marks)
{
    struct row_exit exit = {0};
    bool is_delayed = false;
    bool is_paired = true;
    for (const uint8_t *listed = reach->module->patterns[pattern].flow_channels;
         *listed != END_OF_CHANNELS; listed++) {
        uint32_t channel = *listed;
        const struct track *track = pattern_track(reach->module, pattern, channel);
        if ((track->flow_rows & BIT(row)) == 0) {
            continue;
        }
        struct cell cell = track_cell(reach->module->format, track, row);
        enum action action = cell_action(reach->effects, cell);
        if (action == ACTION_BREAK) {
            take_break(reach, &exit, cell);
        } else if (action == ACTION_JUMP) {
            exit.leaves = exit.jumps = true;
            exit.order = cell.parameter % MOST_ORDERS;
            exit.rows |= BIT(0);
        } else if (action == ACTION_LOOP && cell.parameter == 0) {
            if ((reach->loop_marks & BIT(row)) == 0) {
                add_pending(reach, 0, reach->module->songs->length);
                memset(reach->walked, 0, sizeof reach->walked);
            }
            reach->loop_marks |= BIT(row);
            marks[channel] = BIT(row);
        } else if (action == ACTION_LOOP) {
            exit.loop_rows |= marks[channel] != 0 ? marks[channel] : reach->loop_marks | BIT(0);
        }
        is_delayed |= action == ACTION_ROW_DELAY;
        is_paired ^= action == ACTION_BREAK || action == ACTION_JUMP;
    }
    /* In Soundtracker 2.0 breaks and jumps cancel in pairs. */
    exit.leaves &= !(is_paired && dialect_has(reach->module, DIALECT_15_SAMPLES));
    /* In ProTracker a loop uses up the row that a break names. */
    exit.rows |= exit.loop_rows != 0 ? BIT(0) : 0;
    /* Beside a row delay, ProTracker passes over the row that it was sent to. */
    exit.rows |= exit.rows << is_delayed;
    exit.loop_rows |= exit.loop_rows << is_delayed;
    return exit;
}

static struct passage read_passage(struct reach *reach, uint32_t index, uint32_t row)
{
    const struct pattern *pattern = &reach->module->patterns[index];
    uint64_t marks[MAX_CHANNELS];
    memset(marks, 0, reach->module->channels * sizeof *marks);
    struct passage passage = {index, row, reach->loop_marks,
                              first_rows(pattern->rows) & ~first_rows(row), .exit.rows = BIT(0)};
    FOR_EACH_BIT (flow_row, pattern->flow_rows & passage.rows) {
        struct row_exit exit = read_exit(reach, index, (uint32_t)flow_row, marks);
        passage.loop_rows |= exit.loop_rows;
        if (exit.leaves) {
            passage.rows &= first_rows((uint32_t)flow_row + 1);
            passage.exit = exit;
            break;
        }
    }
    return passage;
}

static void walk_from(struct reach *reach, uint32_t order, uint32_t index, uint32_t row)
{
    struct passage *passage = &reach->recent[row % RECENT_PASSAGES];
    if (passage->exit.rows == 0 || passage->pattern != index || passage->row != row ||
        passage->loop_marks != reach->loop_marks) {
        *passage = read_passage(reach, index, row);
    }
    const struct row_exit *exit = &passage->exit;
    reach->rows[index] |= passage->rows;
    if ((passage->loop_rows & ~reach->looped[order]) != 0) {
        reach->looped[order] |= passage->loop_rows;
        reach->entries[order] |= passage->loop_rows;
        reach->walked[order] = 0;
        add_pending(reach, order, order + 1);
    }
    /* FastTracker starts the next pattern at the row that a loop went back to. */
    enter(reach, exit->jumps ? exit->order : order + 1, exit->rows | reach->looped[order]);
}

static void walk_order(struct reach *reach, uint32_t order, uint32_t index)
{
    FOR_EACH_BIT (row, reach->entries[order] & ~reach->walked[order]) {
        reach->walked[order] |= BIT(row);
        walk_from(reach, order, index, (uint32_t)row);
    }
}

/* An order that no earlier song reaches starts a further one. */
static void walk_songs(struct reach *reach)
{
    const struct song *song = reach->module->songs;
    for (uint32_t start = 0; start < song->length; start++) {
        add_entries(reach, start, reach->entries[start] == 0 ? BIT(0) : 0);
        while (reach->pending < min_u32(reach->pending_end, song->length)) {
            uint32_t order = reach->pending++;
            int32_t pattern = order_pattern(reach->module, song, order);
            if (pattern != NO_PATTERN) {
                walk_order(reach, order, (uint32_t)pattern);
            }
        }
    }
}

uint64_t *find_reached_rows(const struct module *module, struct arena *arena)
{
    struct reach reach = {module, module->format->effects,
                          ARENA_NEW(arena, uint64_t, module->pattern_count)};
    uint64_t *reached = ARENA_NEW(arena, uint64_t, module->track_count);
    if (reached == NULL || reach.rows == NULL) {
        return NULL;
    }
    walk_songs(&reach);
    for (uint32_t index = 0; index < module->begun_patterns; index++) {
        for (uint32_t channel = 0; channel < module->channels; channel++) {
            reached[module->patterns[index].tracks[channel]] |= reach.rows[index];
        }
    }
    return reached;
}
