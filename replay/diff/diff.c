/* Walks two traces in step. */
#include "replay/diff/differ.h"

#include <math.h>

enum {
    DEFAULT_LISTED_ITEMS = 100
};

struct diff_options default_diff_options(void)
{
    return (struct diff_options){.columns = UINT64_MAX, .listed_items = DEFAULT_LISTED_ITEMS};
}

int compare_places(const struct differ *differ, const struct trace_tick *a,
                   const struct trace_tick *b)
{
    static const enum column keys[] = {COLUMN_ORDER, COLUMN_ROW, COLUMN_TICK};
    for (size_t i = differ->has_orders ? 0 : 1; i < COUNT_OF(keys); i++) {
        if (tick_values(a)[keys[i]] != tick_values(b)[keys[i]]) {
            return tick_values(a)[keys[i]] < tick_values(b)[keys[i]] ? -1 : 1;
        }
    }
    return 0;
}

struct diff_place current_place(struct differ *differ, enum side side)
{
    struct window *window = &differ->windows[side];
    const struct trace_tick *tick = window_peek(window, 0);
    if (tick == NULL) {
        return (struct diff_place){window->index, -1, -1, -1};
    }
    const int64_t *values = tick_values(tick);
    bool has_order = (window->source->columns & BIT(COLUMN_ORDER)) != 0;
    return (struct diff_place){window->index, has_order ? whole(values[COLUMN_ORDER]) : -1,
                               whole(values[COLUMN_ROW]), whole(values[COLUMN_TICK])};
}

static uint32_t channel_of(const struct trace_tick *tick, uint32_t index)
{
    return index < tick->count ? (uint32_t)whole(tick->lines[index].values[COLUMN_CHANNEL])
                               : UINT32_MAX;
}

const struct trace_line *find_channel(const struct trace_tick *tick, uint32_t channel)
{
    for (uint32_t i = 0; tick != NULL && i < tick->count; i++) {
        if (channel_of(tick, i) == channel) {
            return &tick->lines[i];
        }
    }
    return NULL;
}

/* Records what offsets explain among the columns, and returns those that break one. Only a channel
 * that has shown an offset is held to it. */
static uint64_t follow_offsets(struct differ *differ, uint32_t channel, uint64_t columns,
                               const struct trace_line *lines[SIDE_COUNT])
{
    uint64_t explained = columns_beyond_tolerance(differ, lines[SIDE_A], lines[SIDE_B]) & columns;
    record_offsets(differ, channel, explained, lines);
    differ->shown_offsets[channel] |= explained;
    return columns_against_offset(differ, columns & differ->shown_offsets[channel], lines[SIDE_A],
                                  lines[SIDE_B]);
}

/* An empty field never differs, so a column counts as compared only once both sides fill it. */
static void note_known_values(struct differ *differ, const struct trace_line *a,
                              const struct trace_line *b)
{
    struct diff_result *result = differ->result;
    FOR_EACH_BIT (column, differ->value_columns) {
        bool has_a = a->values[column] != VALUE_UNKNOWN;
        bool has_b = b->values[column] != VALUE_UNKNOWN;
        result->columns |= (uint64_t)(has_a && has_b) << column;
        result->blank_columns[SIDE_A] |= (uint64_t)(has_b && !has_a) << column;
        result->blank_columns[SIDE_B] |= (uint64_t)(has_a && !has_b) << column;
    }
}

/* Returns whether the lines differ. */
static bool compare_lines(struct differ *differ, uint32_t channel,
                          const struct trace_line *lines[SIDE_COUNT])
{
    const uint64_t despite_silence =
        BIT(COLUMN_PATTERN) | BIT(COLUMN_TIME) | BIT(COLUMN_SPEED) | BIT(COLUMN_TEMPO);
    uint64_t columns = BIT(COLUMN_CHANNEL);
    if (lines[SIDE_A] == NULL || lines[SIDE_B] == NULL) {
        columns = may_be_missing(differ, lines) ? 0 : columns;
    } else {
        note_known_values(differ, lines[SIDE_A], lines[SIDE_B]);
        bool is_ignored = differ->options->ignores_silent &&
                          side_is_silent(differ, SIDE_A, lines[SIDE_A]) &&
                          side_is_silent(differ, SIDE_B, lines[SIDE_B]);
        uint64_t wanted = is_ignored ? despite_silence : UINT64_MAX;
        columns = differing_columns(differ, lines[SIDE_A], lines[SIDE_B]) & wanted;
        if (differ->offset_columns != 0) {
            columns |= follow_offsets(differ, channel, wanted & ~columns, lines);
        }
    }
    if (columns != 0) {
        record_difference(differ, channel, columns, lines);
    }
    return columns != 0;
}

static bool has_chosen_channel(const struct differ *differ, const struct trace_tick *tick)
{
    for (uint32_t i = 0; i < tick->count; i++) {
        if (!differ->options->left_out_channels[channel_of(tick, i)]) {
            return true;
        }
    }
    return false;
}

static void compare_ticks(struct differ *differ, const struct trace_tick *a,
                          const struct trace_tick *b)
{
    if (!differ->result->has_chosen_channel) {
        differ->result->has_chosen_channel =
            has_chosen_channel(differ, a) || has_chosen_channel(differ, b);
    }
    bool differs = false;
    uint32_t alike = 0;
    bool may_skip =
        differ->offset_columns == 0 && (differ->value_columns & ~differ->result->columns) == 0;
    while (may_skip && alike < min_u32(a->count, b->count) &&
           memcmp(&a->lines[alike], &b->lines[alike], differ->used_bytes) == 0) {
        alike++;
    }
    for (uint32_t i = alike, j = alike; i < a->count || j < b->count;) {
        uint32_t channel = min_u32(channel_of(a, i), channel_of(b, j));
        const struct trace_line *lines[SIDE_COUNT] = {
            channel_of(a, i) == channel ? &a->lines[i++] : NULL,
            channel_of(b, j) == channel ? &b->lines[j++] : NULL,
        };
        differs |=
            !differ->options->left_out_channels[channel] && compare_lines(differ, channel, lines);
    }
    differ->result->differing_ticks += differs;
}

static void walk(struct differ *differ)
{
    struct window *windows = differ->windows;
    enum side with_orders =
        (windows[SIDE_A].source->columns & BIT(COLUMN_ORDER)) != 0 ? SIDE_A : SIDE_B;
    while (differ->result->arena.state == ARENA_OK) {
        const struct trace_tick *a = window_peek(&windows[SIDE_A], 0);
        const struct trace_tick *b = window_peek(&windows[SIDE_B], 0);
        if (a == NULL && b == NULL) {
            return;
        }
        if (pass_omitted_tick(differ)) {
            continue;
        }
        if (a == NULL || b == NULL || compare_places(differ, a, b) != 0) {
            follow_paths(differ);
            continue;
        }
        remember_row(differ, with_orders);
        plot_ticks(differ, a, b);
        compare_ticks(differ, a, b);
        window_pop(&windows[SIDE_A]);
        window_pop(&windows[SIDE_B]);
    }
}

static bool prepare(struct differ *differ, struct trace_source *sources[SIDE_COUNT])
{
    struct diff_result *result = differ->result;
    const struct diff_options *options = differ->options;
    uint64_t shared = sources[SIDE_A]->columns & sources[SIDE_B]->columns;
    differ->has_orders = (shared & BIT(COLUMN_ORDER)) != 0;
    differ->value_columns = shared & options->columns & ~KEY_COLUMNS;
    differ->used_bytes =
        (highest_bit(differ->value_columns | BIT(COLUMN_CHANNEL)) + 1) * sizeof(int64_t);
    differ->pitch_factor = exp2(options->tolerances.cents / CENTS_PER_OCTAVE);
    result->columns = shared & KEY_COLUMNS;
    result->plot = (struct plot){.capacity = options->plot_points / 2 * 2, .ticks_per_point = 1};
    if (options->module != NULL) {
        differ->memories =
            ARENA_NEW(&result->arena, struct channel_memory, options->module->channels + 1);
    }
    return window_open(&differ->windows[SIDE_A], sources[SIDE_A], &differ->windows[SIDE_B],
                       &result->arena) &&
           window_open(&differ->windows[SIDE_B], sources[SIDE_B], &differ->windows[SIDE_A],
                       &result->arena) &&
           result->arena.state == ARENA_OK;
}

bool diff_traces(struct trace_source *sources[SIDE_COUNT], const struct diff_options *options,
                 struct diff_result *result)
{
    *result = (struct diff_result){.arena = arena_with_budget(UINT64_MAX)};
    struct differ *differ = ARENA_NEW(&result->arena, struct differ, 1);
    if (differ == NULL) {
        return false;
    }
    differ->options = options;
    differ->result = result;
    if (prepare(differ, sources) && !detect_counting_from_1(differ)) {
        detect_offsets(differ);
        walk(differ);
        end_all_runs(differ);
        FOR_EACH_BIT (column, differ->offset_columns) {
            end_item(differ, &differ->offsets[column].run);
        }
    }
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        result->ticks[side] = differ->windows[side].index;
        window_close(&differ->windows[side]);
    }
    return result->arena.state == ARENA_OK;
}

void diff_result_free(struct diff_result *result)
{
    arena_free(&result->arena);
}
