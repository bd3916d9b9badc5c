/* Every effect that the tables define for 669 and MegaTracker, and every command of the volume
 * column, must change the trace of a song made to show it. */
#include "formats/669/669.h"
#include "formats/mgt/mgt.h"
#include "replay/trace/replay_source.h"
#include "tests/support/replay_case.h"

#include <stdio.h>

enum {
    TEXT_SIZE = 256,
    TICK_LIMIT = 2000,
    COMMANDS_669 = 15
};

static const char *const mgt_profiles[] = {"megatracker", "documented"};

static const struct {
    const char *profile, *tag;
    const struct effect_table *effects;
} kinds_of_669[] = {
    {"composer669", NULL, &composer669_effects},
    {"composer669", "JN", &unis669_effects},
    {"documented", NULL, &composer669_effects},
};

static uint64_t hash_trace(struct sketch sketch, const char *profile)
{
    struct loaded loaded;
    struct replay replay;
    struct replay_source source;
    struct failure failure;
    struct trace_tick tick = {0};
    uint64_t hash = 0;
    load_sketch(&loaded, sketch);
    ck_assert(replay_open(&replay, &loaded.module,
                          &(struct replay_options){profile, CLOCK_OF_PROFILE, 1, TICK_LIMIT, false},
                          &failure));
    replay_source_open(&source, &replay);
    while (source.source.read(&source.source, &tick)) {
        for (unsigned column = 0; column < FIRST_CUSTOM_COLUMN; column++) {
            hash = scramble(hash ^ (uint64_t)tick.lines[0].values[column]);
        }
    }
    trace_tick_free(&tick);
    replay_close(&replay);
    loaded_free(&loaded);
    return hash;
}

/* The first two rows leave a slide and both waves under way, off the limits of every level and with
 * the output period at its base, so that a mere restore changes nothing. The rows after the cell
 * show what it has only stored. */
static uint64_t hash_mgt(const char *profile, const char *column, const char *effect)
{
    char text[TEXT_SIZE];
    snprintf(text, sizeof text,
             "C-4 03 C5 04 3100|. . . 31 0200; C-5 . . 03 0010; . . %s %s; . . B0 07 3040;"
             "C-6 . . 03 0100; C-4",
             column, effect);
    return hash_trace((struct sketch){FORMAT_MGT, .patterns = {text, ""}, .rows = {8, 8}}, profile);
}

static bool changes_mgt(const char *profile, unsigned code)
{
    static const unsigned parameters[] = {0x0103, 0x8F01};
    for (size_t i = 0; i < COUNT_OF(parameters); i++) {
        char effect[TEXT_SIZE / 8];
        snprintf(effect, sizeof effect, "%02X %04X", code, parameters[i]);
        if (hash_mgt(profile, ".", effect) != hash_mgt(profile, ".", "")) {
            return true;
        }
    }
    return false;
}

START_TEST(every_mgt_effect_has_a_handler)
{
    const struct effect_table *table = &megatracker_effects;
    for (unsigned code = 0; code < EFFECT_CODES; code++) {
        bool is_defined = table->actions[code] != ACTION_IGNORED;
        if (table->actions[code] == ACTION_NOTE_DELAY) {
            /* It alone needs a note to work on. */
            ck_assert_uint_ne(
                hash_trace((struct sketch){FORMAT_MGT, .patterns = {"C-4 01 . 1D 0100"}},
                           mgt_profiles[_i]),
                hash_trace((struct sketch){FORMAT_MGT, .patterns = {"C-4 01"}}, mgt_profiles[_i]));
        } else {
            ck_assert_msg(changes_mgt(mgt_profiles[_i], code) == is_defined, "%s: effect %02X %s",
                          mgt_profiles[_i], code,
                          is_defined ? "does nothing" : "is undefined but acts");
        }
    }
}
END_TEST

START_TEST(every_column_command_has_a_handler)
{
    for (unsigned command = 0; command < 16; command++) {
        char column[TEXT_SIZE / 8];
        snprintf(column, sizeof column, "%X2", command);
        bool changes =
            hash_mgt(mgt_profiles[_i], column, "") != hash_mgt(mgt_profiles[_i], ".", "");
        ck_assert_msg(changes == (command != 0), "%s: volume column %s", mgt_profiles[_i], column);
    }
}
END_TEST

START_TEST(every_669_command_has_a_handler)
{
    const struct effect_table *table = kinds_of_669[_i].effects;
    const char *profile = kinds_of_669[_i].profile;
    struct sketch sketch = {FORMAT_669, kinds_of_669[_i].tag, .patterns = {"C-2 01 F; C-3 01 F"},
                            .rows = {8}};
    uint64_t plain = hash_trace(sketch, profile);
    for (int command = 0; command < COMMANDS_669; command++) {
        char text[TEXT_SIZE];
        snprintf(text, sizeof text, "C-2 01 F; C-3 01 F %c1", 'a' + command);
        struct sketch with_command = sketch;
        with_command.patterns[0] = text;
        bool is_defined = table->actions[command + 1] != ACTION_IGNORED;
        ck_assert_msg((hash_trace(with_command, profile) != plain) == is_defined, "%s: %s", profile,
                      text);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, every_mgt_effect_has_a_handler, mgt_profiles);
    ADD_TABLE_TEST(tests, every_column_command_has_a_handler, mgt_profiles);
    ADD_TABLE_TEST(tests, every_669_command_has_a_handler, kinds_of_669);
}
