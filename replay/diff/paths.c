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
    remember_row(differ, side); /* a row that one side skips may explain what differs after it */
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

/* Whether one side only stays in the current row for longer, and then joins the other. */
static bool stays_in_row(struct differ *differ, enum side side, const uint32_t skips[SIDE_COUNT])
{
    bool stays = skips[side] > 0 && skips[!side] == 0 && current_place(differ, !side).tick == 0;
    for (uint32_t ahead = 0; stays && ahead < skips[side]; ahead++) {
        stays = tick_values(window_peek(&differ->windows[side], ahead))[COLUMN_TICK] != 0;
    }
    return stays;
}

/* The ticks that are left of a side, if they all belong to the current row; else 0. */
static uint32_t rest_of_last_row(struct window *window)
{
    uint32_t ahead = 0;
    while (window_peek(window, ahead) != NULL &&
           tick_values(window_peek(window, ahead))[COLUMN_TICK] != 0) {
        ahead++;
    }
    return window->has_ended && ahead == window->count ? ahead : 0;
}

static bool is_same_cause(const struct cause *a, const struct cause *b)
{
    return a->kind == b->kind && a->pattern == b->pattern && a->row == b->row &&
           a->channel == b->channel;
}

/* A wrong speed makes every row uneven, whatever else is on them, and is still one item. */
static bool continues_uneven_rows(struct differ *differ, enum side longer,
                                  const struct cause *cause)
{
    const struct diff_item *last = &differ->last_parting.item;
    uint64_t row_start =
        differ->windows[SIDE_A].index - (uint64_t)current_place(differ, longer).tick;
    return last->uneven_rows > 0 && last->extra[longer] > 0 && last->last.index == row_start &&
           is_same_cause(&last->cause, cause);
}

static struct open_run *open_parting(struct differ *differ, const uint32_t skips[SIDE_COUNT])
{
    const struct trace_tick *a = window_peek(&differ->windows[SIDE_A], 0);
    const struct trace_tick *b = window_peek(&differ->windows[SIDE_B], 0);
    enum side longer = skips[SIDE_A] > 0 || b == NULL ? SIDE_A : SIDE_B;
    struct cause speed = blame_speed(differ);
    bool is_uneven = a != NULL && b != NULL ? stays_in_row(differ, longer, skips)
                                            : rest_of_last_row(&differ->windows[longer]) > 0 &&
                                                  continues_uneven_rows(differ, longer, &speed);
    struct cause cause = is_uneven ? blame_row_length(differ) : blame_song(differ, COLUMN_ROW);
    struct open_run *run = &differ->last_parting;
    const struct trace_tick *either = a != NULL ? a : b;
    if (either != NULL && (!is_uneven || !(continues_uneven_rows(differ, longer, &cause) ||
                                           continues_uneven_rows(differ, longer, &speed)))) {
        begin_item(
            differ, run,
            (struct diff_item){.kind = a != NULL && b != NULL ? ITEM_PATH : ITEM_LENGTH,
                               .is_song_wide = true,
                               .channel = (uint32_t)whole(tick_values(either)[COLUMN_CHANNEL]),
                               .cause = cause});
    }
    run->is_open = true;
    run->item.uneven_rows += is_uneven;
    return run;
}

void follow_paths(struct differ *differ)
{
    uint32_t skips[SIDE_COUNT] = {0, 0};
    if (window_peek(&differ->windows[SIDE_A], 0) == NULL ||
        window_peek(&differ->windows[SIDE_B], 0) == NULL || !find_meeting(differ, skips)) {
        skips[SIDE_A] = skips[SIDE_B] = 0;
    }
    struct open_run *run = open_parting(differ, skips);
    struct diff_item *item = &run->item;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        for (uint32_t passed = 0; passed < skips[side]; passed++) {
            pass_extra_tick(differ, side, item);
        }
    }
    item->meets_again = catch_up(differ, item);
    item->last = current_place(differ, SIDE_A);
    uint64_t ticks = max_u64(item->extra[SIDE_A], item->extra[SIDE_B]);
    differ->result->differing_ticks += ticks - item->ticks;
    item->ticks = ticks;
    end_item(differ, run);
}
