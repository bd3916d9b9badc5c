/* Groups differences into items, so that one wrong slide is one item. */
#include "replay/diff/differ.h"

/* A vibrato passes through the right value every row or so; that does not end its run. */
enum {
    LONGEST_GAP = 12
};

static const uint64_t song_columns = BIT(COLUMN_PATTERN) | BIT(COLUMN_SPEED) | BIT(COLUMN_TEMPO) |
                                     BIT(COLUMN_FILTER) | BIT(COLUMN_GLOBAL) |
                                     BIT(COLUMN_MASTER_LEFT) | BIT(COLUMN_MASTER_RIGHT);

/* These go wrong because something else did, and so never begin a new item within a run. */
static const uint64_t consequences = BIT(COLUMN_POSITION) | BIT(COLUMN_SAMPLE);

static void capture_context(struct differ *differ, uint32_t channel)
{
    struct diff_result *result = differ->result;
    result->context_count = 0;
    for (int distance = -CONTEXT_TICKS; distance <= CONTEXT_TICKS; distance++) {
        struct context_line *context = &result->context[result->context_count];
        *context = (struct context_line){.distance = distance};
        for (enum side side = 0; side < SIDE_COUNT; side++) {
            struct window *window = &differ->windows[side];
            const struct trace_tick *tick = distance < 0 ? window_past(window, (uint32_t)-distance)
                                                         : window_peek(window, (uint32_t)distance);
            const struct trace_line *line = find_channel(tick, channel);
            context->is_present[side] = line != NULL;
            context->lines[side] = line != NULL ? *line : context->lines[side];
        }
        result->context_count += context->is_present[SIDE_A] || context->is_present[SIDE_B];
    }
}

void begin_item(struct differ *differ, struct open_run *run, struct diff_item item)
{
    struct diff_result *result = differ->result;
    item.first[SIDE_A] = current_place(differ, SIDE_A);
    item.first[SIDE_B] = current_place(differ, SIDE_B);
    item.last = item.first[SIDE_A];
    *run = (struct open_run){item, SIZE_MAX, UINT64_MAX, true};
    bool is_first = !differ->has_context && (item.kind != ITEM_OFFSET || result->item_count == 0);
    result->items_by_cause[cause_class(&item.cause)]++;
    result->item_count++;
    /* Partings get twice the room, so that runs cannot crowd them out. */
    if (result->listed >= differ->options->listed_items && !is_first && item.kind == ITEM_RUN) {
        return;
    }
    if (result->listed >= 2 * differ->options->listed_items && !is_first &&
        item.kind == ITEM_PATH) {
        return;
    }
    struct diff_item *items =
        arena_extend(&result->arena, result->items, result->listed, sizeof item);
    if (items == NULL) {
        return;
    }
    result->items = items;
    run->slot = result->listed++;
    if (is_first) {
        result->first_item = run->slot;
        differ->has_context = item.kind != ITEM_OFFSET;
        capture_context(differ, item.channel);
    }
}

void end_item(struct differ *differ, struct open_run *run)
{
    if (run->is_open && run->slot != SIZE_MAX) {
        differ->result->items[run->slot] = run->item;
    }
    run->is_open = false;
}

void end_all_runs(struct differ *differ)
{
    for (size_t lane = 0; lane < LANE_COUNT; lane++) {
        end_item(differ, &differ->runs[lane]);
    }
}

static void extend(struct differ *differ, struct open_run *run, uint64_t columns)
{
    uint64_t index = differ->windows[SIDE_A].index;
    if (run->last_index != index) {
        run->last_index = index;
        run->item.last = current_place(differ, SIDE_A);
        run->item.ticks++;
    }
    run->item.columns |= columns;
}

static struct diff_item first_difference(enum item_kind kind, uint32_t channel, unsigned column,
                                         const struct trace_line *lines[SIDE_COUNT])
{
    struct diff_item item = {.kind = kind, .channel = channel, .column = column};
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        item.values[side] = lines[side] != NULL ? lines[side]->values[column] : VALUE_UNKNOWN;
    }
    return item;
}

static uint64_t aspects_of(uint64_t columns)
{
    uint64_t aspects = 0;
    FOR_EACH_BIT (column, columns & ~consequences) {
        aspects |= BIT(column_aspect((unsigned)column));
    }
    return aspects;
}

/* Those of the columns that tell of a side of the state not yet wrong in the run. */
static uint64_t fresh_columns(const struct open_run *run, uint64_t columns)
{
    uint64_t known_aspects = aspects_of(run->item.columns);
    uint64_t fresh = 0;
    FOR_EACH_BIT (column, columns & ~consequences & ~run->item.columns) {
        fresh |= (known_aspects & BIT(column_aspect((unsigned)column))) == 0 ? BIT(column) : 0;
    }
    return fresh;
}

/* Just after the paths have parted, nobody knows whether the values were equal until now. */
static bool starts_row_in_step(struct differ *differ)
{
    struct diff_place place = current_place(differ, SIDE_A);
    const struct diff_item *parting = &differ->last_parting.item;
    return place.tick == 0 && !(parting->meets_again && parting->uneven_rows == 0 &&
                                parting->last.index == place.index);
}

static void record_in_lane(struct differ *differ, size_t lane, uint32_t channel, uint64_t columns,
                           const struct trace_line *lines[SIDE_COUNT])
{
    struct open_run *run = &differ->runs[lane];
    bool goes_on = run->is_open && differ->windows[SIDE_A].index - run->last_index <= LONGEST_GAP;
    uint64_t leading = goes_on ? fresh_columns(run, columns) : columns;
    if (leading != 0) {
        uint64_t carried = goes_on ? run->item.columns & columns : 0;
        unsigned column =
            lowest_bit((leading & ~consequences) != 0 ? leading & ~consequences : leading);
        struct diff_item item = first_difference(ITEM_RUN, channel, column, lines);
        item.is_song_wide = lane != channel;
        item.columns = carried;
        item.cause = item.is_song_wide
                         ? blame_song(differ, column)
                         : blame_channel(differ, channel, column, starts_row_in_step(differ));
        end_item(differ, run);
        begin_item(differ, run, item);
    }
    extend(differ, run, columns);
}

void record_difference(struct differ *differ, uint32_t channel, uint64_t columns,
                       const struct trace_line *lines[SIDE_COUNT])
{
    uint64_t own_columns = columns & ~song_columns & ~BIT(COLUMN_TIME);
    if ((columns & song_columns) != 0) {
        record_in_lane(differ, LANE_SONG, channel, columns & song_columns, lines);
    }
    if (own_columns != 0) {
        record_in_lane(differ, channel, channel, own_columns, lines);
    }
    if ((columns & BIT(COLUMN_TIME)) != 0) {
        record_in_lane(differ, LANE_TIME, channel, BIT(COLUMN_TIME), lines);
    }
    /* A clock that has once slipped stays wrong, and would mark the rest of the song. */
    if (columns != BIT(COLUMN_TIME) || differ->runs[LANE_TIME].item.ticks == 1) {
        plot_mark(differ, channel);
    }
}

void record_offsets(struct differ *differ, uint32_t channel, uint64_t columns,
                    const struct trace_line *lines[SIDE_COUNT])
{
    uint64_t pitch_offsets = differ->offset_columns & (BIT(COLUMN_PERIOD) | BIT(COLUMN_RATE));
    FOR_EACH_BIT (column, columns) {
        /* Another clock moves the time and every position too, and is still one cause. */
        bool follows_pitch = pitch_offsets != 0 &&
                             ((consequences | pitch_offsets | BIT(COLUMN_TIME)) & BIT(column)) != 0;
        unsigned owner = follows_pitch ? lowest_bit(pitch_offsets) : (unsigned)column;
        struct column_offset *offset = &differ->offsets[owner];
        offset->followers |= BIT(column);
        if (!offset->run.is_open && (columns & BIT(owner)) != 0) {
            struct diff_item item = first_difference(ITEM_OFFSET, channel, owner, lines);
            item.is_song_wide = true;
            item.ratio = offset->ratio;
            item.sum = offset->sum;
            item.cause.kind = CAUSE_OFFSET;
            begin_item(differ, &offset->run, item);
        }
        if (offset->run.is_open) {
            extend(differ, &offset->run, offset->followers);
        }
    }
}
