/* A trace that counts its orders, rows or ticks from 1 would differ everywhere, for one reason. */
#include "replay/diff/differ.h"

enum {
    TICKS_JUDGED = 24
};

static const uint64_t place_columns = BIT(COLUMN_ORDER) | BIT(COLUMN_ROW) | BIT(COLUMN_TICK);

/* The columns in which `high` is one above `low`; 0 if any differs in another way. */
static uint64_t columns_one_up(const struct differ *differ, const struct trace_tick *low,
                               const struct trace_tick *high)
{
    uint64_t columns = 0;
    FOR_EACH_BIT (column, differ->has_orders ? place_columns : place_columns & ~BIT(COLUMN_ORDER)) {
        int64_t step = tick_values(high)[column] - tick_values(low)[column];
        if (step != 0 && step != DECIMAL_ONE) {
            return 0;
        }
        columns |= step != 0 ? BIT(column) : 0;
    }
    return columns;
}

/* Of the values of the first ticks, with `skipped` ticks of the lower side passed over. */
static uint32_t count_differences(struct differ *differ, enum side high, uint32_t skipped)
{
    uint32_t count = 0;
    for (uint32_t ahead = 0; ahead < TICKS_JUDGED; ahead++) {
        const struct trace_tick *a = window_peek(&differ->windows[!high], skipped + ahead);
        const struct trace_tick *b = window_peek(&differ->windows[high], ahead);
        for (uint32_t i = 0; a != NULL && b != NULL && i < min_u32(a->count, b->count); i++) {
            count += count_bits(columns_beyond_tolerance(differ, &a->lines[i], &b->lines[i]));
        }
    }
    return count;
}

/* A trace may also really begin one order or row later. Its values then belong to that place. */
static bool begins_later(struct differ *differ, enum side high)
{
    const struct trace_tick *first = window_peek(&differ->windows[high], 0);
    const struct trace_tick *tick = NULL;
    for (uint32_t ahead = 1; (tick = window_peek(&differ->windows[!high], ahead)) != NULL;
         ahead++) {
        if (compare_places(differ, tick, first) == 0) {
            return count_differences(differ, high, ahead) < count_differences(differ, high, 0);
        }
    }
    return false;
}

static uint64_t counted_from_1(struct differ *differ, enum side side)
{
    uint64_t columns = 0;
    for (uint32_t ahead = 0; ahead < TICKS_JUDGED; ahead++) {
        const struct trace_tick *low = window_peek(&differ->windows[!side], ahead);
        const struct trace_tick *high = window_peek(&differ->windows[side], ahead);
        if (low == NULL || high == NULL) {
            return low == high ? columns : 0;
        }
        uint64_t up = columns_one_up(differ, low, high);
        if (up == 0 || (ahead > 0 && up != columns) ||
            (ahead == 0 && tick_values(low)[lowest_bit(up)] != 0)) {
            return 0;
        }
        columns = up;
    }
    return begins_later(differ, side) ? 0 : columns;
}

bool detect_counting_from_1(struct differ *differ)
{
    uint64_t *columns = differ->result->counted_from_1;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        bool is_sparse = differ->windows[side].source->omits_silence ||
                         differ->windows[!side].source->omits_silence;
        columns[side] = is_sparse ? 0 : counted_from_1(differ, side);
    }
    return (columns[SIDE_A] | columns[SIDE_B]) != 0;
}
