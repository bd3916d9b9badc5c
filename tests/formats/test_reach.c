/* The rows that a song reaches, on songs that steer at random. */
#include "formats/mod/mod.h"
#include "formats/model/cell.h"
#include "formats/model/reach.h"
#include "formats/mtm/mtm.h"
#include "replay/replay.h"
#include "tests/support/replay_case.h"

enum {
    SONGS = 300,
    PATTERNS = 4,
    MOST_ORDERS = 12,
    CHANNELS = 4,
    JUMP_TARGETS = 128,
    TICK_LIMIT = 4000
};

/* A loader asks before it has guessed the dialect, so the tag's counts. */
static const struct kind {
    struct sketch sketch;
    const struct dialect *presumed;
    const char *profiles[4];
} kinds[] = {
    {{FORMAT_MOD, "M.K."},
     &protracker_dialect,
     {"protracker", "protracker-vblank", "fasttracker", "pc-tracker"}},
    {{FORMAT_MOD, "ST15"}, &soundtracker_dialects[SOUNDTRACKER_ULTIMATE], {"soundtracker"}},
    {{FORMAT_MOD, "FLT8", .channels = 8}, &startrekker_dialect, {"startrekker"}},
    {{FORMAT_MOD, "CD81", .channels = 8}, &octalyser_dialect, {"octalyser"}},
    {{FORMAT_MOD, "FA04"}, &digital_tracker_dialect, {"digital-tracker"}},
    {{FORMAT_MTM}, &multitracker_dialect, {"multitracker", "dmp", "documented"}},
};

static const struct command {
    unsigned first, count;
} commands[] = {{0x000, 1}, {0x000, 1}, {0x000, 1}, {0x000, 1},    {0xE60, 1},
                {0xE61, 2}, {0xEE1, 1}, {0xD00, 1}, {0xD00, 0x70}, {0xB00, 14}};

/* So many of the commands, from the first. */
enum choices {
    WITHOUT_LEAVING = 7,
    WITHOUT_JUMPS = 9,
    ALL_COMMANDS = COUNT_OF(commands)
};

struct chance {
    uint64_t random;
    enum choices choices;
    unsigned channels; /* that get commands */
};

static unsigned below(struct chance *chance, uint64_t end)
{
    return (unsigned)(next_random(&chance->random) % end);
}

/* Its volume gives the first channel of each pattern a track of its own. */
static const char *draw_pattern(struct buffer *text, struct chance *chance, unsigned number)
{
    buffer_printf(text, "C-2 01 C%02X", number);
    for (unsigned row = 1 + below(chance, 20); row < STANDARD_ROWS; row += 1 + below(chance, 30)) {
        buffer_printf(text, "; %u:", row);
        for (unsigned channel = 0; channel < chance->channels; channel++) {
            const struct command *command = &commands[below(chance, chance->choices)];
            buffer_printf(text, "%s . . %03X", channel > 0 ? " |" : "",
                          command->first + below(chance, command->count));
        }
    }
    return buffer_string(text);
}

/* In an MTM some orders name a pattern that there is not. */
static void load_random_song(struct loaded *loaded, const struct kind *kind, struct chance *chance)
{
    struct sketch sketch = kind->sketch;
    struct buffer texts[PATTERNS] = {0};
    struct buffer orders = {0};
    for (unsigned i = 0; i < PATTERNS; i++) {
        sketch.patterns[i] = draw_pattern(&texts[i], chance, i);
    }
    unsigned length = 2 + below(chance, MOST_ORDERS - 1);
    for (unsigned order = 1; order < length; order++) {
        buffer_printf(&orders, "%u ", below(chance, PATTERNS + (sketch.format == FORMAT_MTM)));
    }
    buffer_printf(&orders, "%d", PATTERNS - 1);
    sketch.orders[0] = buffer_string(&orders);
    sketch.restart = (uint8_t)below(chance, length);
    load_sketch(loaded, sketch);
    loaded->module.dialect = kind->presumed;
    for (size_t i = 0; i < PATTERNS; i++) {
        buffer_free(&texts[i]);
    }
    buffer_free(&orders);
}

/* The plain way reads every cell from every entry, over and over, until it learns nothing new. */
struct known {
    uint64_t entries[MOST_ORDERS], looped[MOST_ORDERS]; /* by order */
    uint64_t rows[PATTERNS];
    uint64_t loop_marks;
};

static bool enter_from(struct known *known, const struct module *module, uint32_t order,
                       uint64_t rows)
{
    for (; order < module->songs->length; order++) {
        if (order_pattern(module, module->songs, order) != NO_PATTERN) {
            known->entries[order] |= rows;
            return true;
        }
    }
    return false;
}

static uint64_t break_bit(const struct effect_table *effects, struct cell cell)
{
    unsigned row = break_row(effects, cell.parameter);
    return BIT(row < STANDARD_ROWS ? row : 0);
}

/* What one row asks for. */
struct wishes {
    bool leaves, is_delayed;
    uint32_t order, exits;
    uint64_t rows, loop_rows;
};

static void read_wish(struct wishes *wishes, const struct module *module, struct cell cell)
{
    const struct effect_table *presumed = module->dialect->effects;
    enum action action = cell_action(module->format->effects, cell);
    wishes->is_delayed |= action == ACTION_ROW_DELAY;
    wishes->exits += action == ACTION_BREAK || action == ACTION_JUMP;
    if (action == ACTION_BREAK) {
        wishes->leaves |= cell.parameter == 0 || cell_action(presumed, cell) == ACTION_BREAK;
        wishes->rows |= break_bit(module->format->effects, cell) | break_bit(presumed, cell);
    } else if (action == ACTION_JUMP) {
        wishes->leaves = true;
        wishes->order = cell.parameter % JUMP_TARGETS;
        wishes->rows |= BIT(0);
    }
}

static void play_from(struct known *known, const struct module *module, uint32_t order,
                      uint32_t row)
{
    uint32_t pattern = (uint32_t)order_pattern(module, module->songs, order);
    uint64_t marks[MAX_CHANNELS] = {0};
    struct wishes wishes = {0};
    for (; row < STANDARD_ROWS && !wishes.leaves; row++) {
        known->rows[pattern] |= BIT(row);
        wishes = (struct wishes){.order = order + 1};
        for (uint32_t channel = 0; channel < module->channels; channel++) {
            struct cell cell = module_cell(module, pattern, row, channel);
            bool is_loop = cell_action(module->format->effects, cell) == ACTION_LOOP;
            read_wish(&wishes, module, cell);
            if (is_loop && cell.parameter == 0) {
                known->loop_marks |= marks[channel] = BIT(row);
            } else if (is_loop) {
                wishes.loop_rows |=
                    marks[channel] != 0 ? marks[channel] : known->loop_marks | BIT(0);
            }
        }
        wishes.rows |= wishes.loop_rows != 0 ? BIT(0) : 0;
        wishes.leaves &= wishes.exits % 2 == 1 || !dialect_has(module, DIALECT_15_SAMPLES);
        known->looped[order] |= wishes.loop_rows | wishes.loop_rows << wishes.is_delayed;
    }
    wishes = wishes.leaves ? wishes : (struct wishes){.order = order + 1, .rows = BIT(0)};
    known->entries[order] |= known->looped[order];
    uint64_t rows = wishes.rows | wishes.rows << wishes.is_delayed | known->looped[order];
    if (!enter_from(known, module, wishes.order, rows)) {
        enter_from(known, module, 0, rows);
        enter_from(known, module, module->songs->restart, rows);
    }
}

static struct known search_plainly(const struct module *module)
{
    struct known known = {0};
    for (uint32_t start = 0; start < module->songs->length; start++) {
        if (known.entries[start] == 0 &&
            order_pattern(module, module->songs, start) != NO_PATTERN) {
            known.entries[start] = BIT(0);
        }
        struct known before;
        do {
            before = known;
            for (uint32_t order = 0; order < module->songs->length; order++) {
                FOR_EACH_BIT (row, before.entries[order]) {
                    play_from(&known, module, order, (uint32_t)row);
                }
            }
        } while (memcmp(&before, &known, sizeof known) != 0);
    }
    return known;
}

static uint64_t rows_of(const struct module *module, const uint64_t *reached, uint32_t pattern)
{
    return reached[module->patterns[pattern].tracks[0]];
}

START_TEST(the_walk_that_remembers_passages_reaches_what_a_plain_search_does)
{
    struct chance chance = {1, ALL_COMMANDS, CHANNELS};
    for (unsigned song = 0; song < SONGS; song++) {
        struct loaded loaded;
        load_random_song(&loaded, &kinds[_i], &chance);
        const uint64_t *reached = find_reached_rows(&loaded.module, &loaded.arena);
        struct known plain = search_plainly(&loaded.module);
        for (uint32_t pattern = 0; pattern < PATTERNS; pattern++) {
            ck_assert_msg(rows_of(&loaded.module, reached, pattern) == plain.rows[pattern],
                          "song %u, pattern %u", song, pattern);
        }
        loaded_free(&loaded);
    }
}
END_TEST

/* So mark_junk_rows() need not walk such a song. */
START_TEST(a_song_without_a_break_or_jump_reaches_every_row)
{
    struct chance chance = {1, WITHOUT_LEAVING, CHANNELS};
    for (unsigned song = 0; song < SONGS; song++) {
        struct loaded loaded;
        load_random_song(&loaded, &kinds[_i], &chance);
        const uint64_t *reached = find_reached_rows(&loaded.module, &loaded.arena);
        for (uint32_t pattern = 0; pattern < PATTERNS; pattern++) {
            ck_assert(rows_of(&loaded.module, reached, pattern) ==
                      (loaded.module.patterns[pattern].is_played ? UINT64_MAX : 0));
        }
        loaded_free(&loaded);
    }
}
END_TEST

START_TEST(a_break_or_a_jump_alone_hides_junk)
{
    static const char *const patterns[] = {"C-2 01 D00; C-2 3F", "C-2 01 B00; C-2 3F"};
    struct loaded loaded;
    load_sketch(&loaded, (struct sketch){FORMAT_MOD, .patterns = {patterns[_i]}});
    ck_assert(pattern_track(&loaded.module, 0, 0)->junk_rows == ~BIT(0));
    loaded_free(&loaded);
}
END_TEST

static void check_replay(const struct module *module, const uint64_t *reached, const char *profile,
                         unsigned song)
{
    struct replay replay;
    open_first_song(&replay, module, profile, TICK_LIMIT);
    while (replay_step(&replay)) {
        const struct tick *tick = replay_tick(&replay);
        if ((rows_of(module, reached, tick->pattern) & BIT(tick->row)) == 0) {
            ck_abort_msg("song %u: %s plays order %u, row %u", song, profile, tick->order,
                         tick->row);
        }
    }
    replay_close(&replay);
}

/* Within the limits that docs/formats.md gives. */
START_TEST(no_tracker_for_the_tag_plays_a_row_that_is_not_reached)
{
    bool cancels_jumps = (kinds[_i].presumed->traits & DIALECT_15_SAMPLES) != 0;
    struct chance chance = {1, cancels_jumps ? WITHOUT_JUMPS : ALL_COMMANDS, 2};
    for (unsigned song = 0; song < SONGS; song++) {
        struct loaded loaded;
        load_random_song(&loaded, &kinds[_i], &chance);
        const uint64_t *reached = find_reached_rows(&loaded.module, &loaded.arena);
        for (size_t i = 0; i < COUNT_OF(kinds->profiles) && kinds[_i].profiles[i] != NULL; i++) {
            check_replay(&loaded.module, reached, kinds[_i].profiles[i], song);
        }
        loaded_free(&loaded);
    }
}
END_TEST

/* The last order plays pattern 1, and only the habit leads to its row. */
static const struct {
    uint32_t row;
    struct sketch sketch;
} habits[] = {
    /* A loop beside a row delay passes over its mark. */
    {21,
     {FORMAT_MOD, .patterns = {"20: . . E60", "2: . . E61 | . . EE1; 20: . . D00"},
      .orders = {"0 1"}}},
    /* A loop uses up the row of a break. */
    {0,
     {FORMAT_MOD, .patterns = {"3: . | . . E60; 9: . . D24 | . . E61", "C-2 01"},
      .orders = {"0 1"}}},
    /* The next pattern starts at the mark, which here lies behind the loop and a jump. */
    {40,
     {FORMAT_MOD, .patterns = {"40: . . E60", "9: . . D00", "2: . . E61; 9: . . B00"},
      .orders = {"0 2 1"}}},
    /* Soundtracker 2.0's breaks cancel in pairs. */
    {10, {FORMAT_MOD, "ST15", .patterns = {"C-2 01", "9: . . D00 | . . D00"}, .orders = {"1"}}},
    /* The song starts again at the first order that can be played. */
    {32, {FORMAT_MTM, .patterns = {"C-2 01", "9: . . D20"}, .orders = {"7 1"}}},
};

START_TEST(the_habit_of_one_tracker_is_enough_to_reach_a_row)
{
    struct loaded loaded;
    load_sketch(&loaded, habits[_i].sketch);
    const uint64_t *reached = find_reached_rows(&loaded.module, &loaded.arena);
    ck_assert((rows_of(&loaded.module, reached, 1) & BIT(habits[_i].row)) != 0);
    loaded_free(&loaded);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, the_walk_that_remembers_passages_reaches_what_a_plain_search_does, kinds);
    ADD_TABLE_TEST(tests, a_song_without_a_break_or_jump_reaches_every_row, kinds);
    tcase_add_loop_test(tests, a_break_or_a_jump_alone_hides_junk, 0, 2);
    ADD_TABLE_TEST(tests, no_tracker_for_the_tag_plays_a_row_that_is_not_reached, kinds);
    ADD_TABLE_TEST(tests, the_habit_of_one_tracker_is_enough_to_reach_a_row, habits);
}
