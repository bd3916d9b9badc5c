/* What to do when the traces are at different places: say so, and find where they meet again. */
#include "replay/diff/differ.h"

enum {
    MEETING_SLOTS = 4 * WINDOW_TICKS
};

/* A place that one side reaches within its window. A stamp from an earlier search means free. */
struct meeting_slot {
    uint32_t stamp, ahead;
    enum side side;
};

void pass_tick(struct differ *differ, enum side side)
{
    const struct trace_tick *tick = window_peek(&differ->windows[side], 0);
    plot_ticks(differ, side == SIDE_A ? tick : NULL, side == SIDE_B ? tick : NULL);
    window_pop(&differ->windows[side]);
}

static size_t hash_place(const struct differ *differ, const struct trace_tick *tick)
{
    const int64_t *values = tick_values(tick);
    uint64_t order = differ->has_orders ? (uint64_t)values[COLUMN_ORDER] : 0;
    return scramble(scramble(scramble(order) ^ (uint64_t)values[COLUMN_ROW]) ^
                    (uint64_t)values[COLUMN_TICK]) %
           MEETING_SLOTS;
}

/* Notes that a side reaches a place. True if the other has, and then `skips` says when each did. */
static bool reach(struct differ *differ, enum side side, uint32_t ahead, uint32_t skips[SIDE_COUNT])
{
    const struct trace_tick *tick = window_peek(&differ->windows[side], ahead);
    for (size_t index = hash_place(differ, tick);; index = (index + 1) % MEETING_SLOTS) {
        struct meeting_slot *slot = &differ->meeting_slots[index];
        if (slot->stamp != differ->meeting_stamp) {
            *slot = (struct meeting_slot){differ->meeting_stamp, ahead, side};
            return false;
        }
        if (compare_places(differ, tick, window_peek(&differ->windows[slot->side], slot->ahead)) ==
            0) {
            skips[slot->side] = slot->ahead;
            skips[side] = ahead;
            return slot->side != side;
        }
    }
}

/* The nearest place that both reach within their windows. */
static bool find_meeting(struct differ *differ, uint32_t skips[SIDE_COUNT])
{
    if (differ->meeting_slots == NULL) {
        differ->meeting_slots =
            ARENA_NEW(&differ->result->arena, struct meeting_slot, MEETING_SLOTS);
    }
    differ->meeting_stamp++;
    bool can_look = differ->meeting_slots != NULL;
    for (uint32_t ahead = 0; can_look; ahead++) {
        can_look = false;
        for (enum side side = 0; side < SIDE_COUNT; side++) {
            if (window_peek(&differ->windows[side], ahead) != NULL) {
                can_look = true;
                if (reach(differ, side, ahead, skips)) {
                    return true;
                }
            }
        }
    }
    return false;
}

static void pass_extra_tick(struct differ *differ, enum side side, struct diff_item *item)
{
    pass_tick(differ, side);
    plot_mark(differ, NO_CHANNEL);
    item->extra[side]++;
}

/* Beyond the windows, whichever is behind in the song moves on, until they meet or both end. */
static bool catch_up(struct differ *differ, struct diff_item *item)
{
    for (;;) {
        const struct trace_tick *a = window_peek(&differ->windows[SIDE_A], 0);
        const struct trace_tick *b = window_peek(&differ->windows[SIDE_B], 0);
        if (a == NULL && b == NULL) {
            return false;
        }
        int order =
            a != NULL && b != NULL ? compare_places(differ, a, b) : (a == NULL) - (b == NULL);
        if (order == 0) {
            return true;
        }
        pass_extra_tick(differ, order < 0 ? SIDE_A : SIDE_B, item);
    }
}

void follow_paths(struct differ *differ)
{
    const struct trace_tick *a = window_peek(&differ->windows[SIDE_A], 0);
    const struct trace_tick *b = window_peek(&differ->windows[SIDE_B], 0);
    bool both_go_on = a != NULL && b != NULL;
    struct open_run run;
    begin_item(differ, &run,
               (struct diff_item){
                   .kind = both_go_on ? ITEM_PATH : ITEM_LENGTH,
                   .is_song_wide = true,
                   .channel = (uint32_t)whole(tick_values(a != NULL ? a : b)[COLUMN_CHANNEL]),
                   .cause = blame_song(differ, COLUMN_ROW)});
    uint32_t skips[SIDE_COUNT] = {0, 0};
    if (both_go_on && find_meeting(differ, skips)) {
        for (enum side side = 0; side < SIDE_COUNT; side++) {
            while (run.item.extra[side] < skips[side]) {
                pass_extra_tick(differ, side, &run.item);
            }
        }
    }
    run.item.meets_again = catch_up(differ, &run.item);
    run.item.last = current_place(differ, SIDE_A);
    run.item.ticks = max_u64(run.item.extra[SIDE_A], run.item.extra[SIDE_B]);
    differ->result->differing_ticks += run.item.ticks;
    end_item(differ, &run);
}
