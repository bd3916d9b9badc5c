#include "replay/flow/course.h"

#include "replay/flow/timer.h"

enum {
    FIRST_SET_SIZE = 256
};

/* Nearly all visits are to the first 64 rows with no loop running, and take a bit each. */
struct visits {
    struct arena *arena;
    uint64_t *plain_rows; /* by order */
    uint64_t *others;     /* an open hash set; 0 is a free slot */
    size_t capacity, count;
};

struct walk {
    struct course *course;
    struct sequencer sequencer;
    struct visits visits;
    bool *reached;
    uint64_t *played_rows; /* by order: of the first 64, whatever the loops' counts */
    uint32_t timed_tempo;
    uint64_t tick_nanoseconds;
};

static uint64_t *find_slot(uint64_t *slots, size_t capacity, uint64_t key)
{
    size_t index = key & (capacity - 1);
    while (slots[index] != 0 && slots[index] != key) {
        index = (index + 1) & (capacity - 1);
    }
    return &slots[index];
}

static bool grow_set(struct visits *visits)
{
    size_t capacity = max_u64(FIRST_SET_SIZE, 2 * visits->capacity);
    uint64_t *slots = ARENA_NEW(visits->arena, uint64_t, capacity);
    if (slots == NULL) {
        return false;
    }
    for (size_t i = 0; i < visits->capacity; i++) {
        if (visits->others[i] != 0) {
            *find_slot(slots, capacity, visits->others[i]) = visits->others[i];
        }
    }
    visits->others = slots;
    visits->capacity = capacity;
    return true;
}

/* Returns whether the visit is the first. */
static bool visit(struct visits *visits, struct position at, uint64_t state)
{
    if (state == 0 && at.row < STANDARD_ROWS) {
        bool is_new = (visits->plain_rows[at.order] & BIT(at.row)) == 0;
        visits->plain_rows[at.order] |= BIT(at.row);
        return is_new;
    }
    if (2 * visits->count >= visits->capacity && !grow_set(visits)) {
        return false;
    }
    uint64_t key = max_u64(scramble(state ^ scramble((uint64_t)at.order << 32 | at.row)), 1);
    uint64_t *slot = find_slot(visits->others, visits->capacity, key);
    bool is_new = *slot == 0;
    *slot = key;
    visits->count += is_new;
    return is_new;
}

static void add_ticks(struct walk *walk, uint64_t ticks, uint32_t tempo)
{
    if (tempo != walk->timed_tempo) {
        struct tick_length length = tick_length_of(&walk->sequencer.setup, tempo);
        walk->tick_nanoseconds =
            divide_half_up(length.numerator * UINT64_C(1000000000), length.denominator);
        walk->timed_tempo = tempo;
    }
    walk->course->ticks += ticks;
    walk->course->nanoseconds += ticks * walk->tick_nanoseconds;
}

static void note_played_rows(struct walk *walk, uint64_t rows)
{
    uint64_t *played = &walk->played_rows[walk->sequencer.next.order];
    if ((rows & ~*played) != 0) {
        walk->course->repetition.passes = 0;
    }
    *played |= rows;
}

/* Call before a row that is new only if the loops' counts are taken into account. */
static void note_repetition(struct walk *walk)
{
    const struct sequencer *sequencer = &walk->sequencer;
    struct repetition *repetition = &walk->course->repetition;
    uint64_t row = sequencer->next.row < STANDARD_ROWS ? BIT(sequencer->next.row) : 0;
    bool starts_again =
        (sequencer->last_move == MOVE_PAST_END || sequencer->last_move == MOVE_JUMP) &&
        sequencer->next.order <= walk->course->last_row.at.order &&
        (walk->played_rows[sequencer->next.order] & row) != 0;
    for (uint32_t slot = 0; starts_again && repetition->passes == 0 && slot < MAX_CHANNELS;
         slot++) {
        if (sequencer->loops[slot].count > 0) {
            *repetition = (struct repetition){1, walk->course->nanoseconds, sequencer->loops[slot]};
        }
    }
    repetition->passes += starts_again && repetition->passes > 0;
    note_played_rows(walk, row);
}

/* Takes in one step all new rows up to the next that steers. */
static void pass_plain_rows(struct walk *walk)
{
    struct sequencer *sequencer = &walk->sequencer;
    uint64_t *visited = &walk->visits.plain_rows[sequencer->next.order];
    uint32_t rows = sequencer_plain_rows(sequencer);
    rows = rows > 0 ? lowest_bit(*visited >> sequencer->next.row | BIT(rows)) : 0;
    if (rows > 0) {
        *visited |= (BIT(rows) - 1) << sequencer->next.row;
        note_played_rows(walk, (BIT(rows) - 1) << sequencer->next.row);
        walk->course->rows += rows;
        add_ticks(walk, (uint64_t)rows * sequencer->speed, sequencer->tempo);
        sequencer_skip_plain_rows(sequencer, rows);
    }
}

static enum song_end walk_song(struct walk *walk, struct course_limits limits)
{
    struct course *course = walk->course;
    struct sequencer *sequencer = &walk->sequencer;
    for (;;) {
        const struct setup *setup = &sequencer->setup;
        uint32_t owner = setup->owners != NULL ? setup->owners[sequencer->next.order] : 0;
        if (sequencer->has_left_song) {
            return END_LAST_ORDER;
        }
        if (owner != 0 && owner < setup->number) {
            return sequencer->last_move == MOVE_JUMP ? END_LOOP : END_LAST_ORDER;
        }
        walk->reached[sequencer->next.order] = true;
        pass_plain_rows(walk);
        if (!visit(&walk->visits, sequencer->next, sequencer_state(sequencer))) {
            return sequencer->last_move == MOVE_PAST_END ? END_LAST_ORDER : END_LOOP;
        }
        if (course->ticks >= limits.ticks || course->rows >= limits.rows) {
            return END_LIMIT;
        }
        note_repetition(walk);
        sequencer_next(sequencer, &course->last_row);
        course->rows++;
        add_ticks(walk, 1, course->last_row.first_tick_tempo);
        add_ticks(walk, course->last_row.ticks - 1, course->last_row.tempo);
        if (course->last_row.stops) {
            return END_STOP;
        }
    }
}

/* The cycle is no longer than the song so far. If it never leaves the order, loops alone make it.
 */
static bool stays_in_pattern(struct sequencer *sequencer, uint64_t rows)
{
    const uint32_t first_row = sequencer->next.row;
    const uint64_t first_state = sequencer_state(sequencer);
    for (uint64_t row = 0; row < rows; row++) {
        struct row_plan plan;
        sequencer_next(sequencer, &plan);
        if (plan.stops ||
            (sequencer->last_move != MOVE_ONWARD && sequencer->last_move != MOVE_LOOP)) {
            return false;
        }
        if (sequencer->next.row == first_row && sequencer_state(sequencer) == first_state) {
            break;
        }
    }
    return true;
}

bool chart_course(struct course *course, struct setup setup, struct course_limits limits,
                  struct arena *arena)
{
    uint32_t orders = setup.song->length;
    struct walk walk = {
        .course = course,
        .visits = {.arena = arena, .plain_rows = ARENA_NEW(arena, uint64_t, orders)},
        .reached = ARENA_NEW(arena, bool, orders),
        .played_rows = ARENA_NEW(arena, uint64_t, orders),
    };
    *course = (struct course){.end = END_ERROR, .reached = walk.reached, .work = orders + 1};
    if (arena->state == ARENA_OK && sequencer_start(&walk.sequencer, setup, arena)) {
        course->end = walk_song(&walk, limits);
        if (course->ticks > limits.ticks) {
            course->nanoseconds -= min_u64(course->nanoseconds,
                                           (course->ticks - limits.ticks) * walk.tick_nanoseconds);
            course->ticks = limits.ticks;
            course->end = END_LIMIT;
        }
        course->work += course->rows;
        course->target = walk.sequencer.next;
        course->loop_channel = walk.sequencer.asked.loop_channel;
        course->has_endless_loop = course->end == END_LOOP &&
                                   walk.sequencer.last_move == MOVE_LOOP &&
                                   stays_in_pattern(&walk.sequencer, course->rows);
    }
    return arena->state == ARENA_OK;
}

const char *song_end_name(enum song_end end)
{
    static const char *const names[] = {"last-order", "stop", "loop", "limit", "error"};
    return names[end];
}
