/* What a table of trace values cannot show: that no effect lacks a handler, that random waves are
 * seeded, and what happens to sample data and to song lengths that no sketch can hold. */
#include "formats/mod/mod.h"
#include "formats/model/forensics.h"
#include "replay/digest.h"
#include "replay/engines/tuning.h"
#include "tests/support/replay_case.h"

#include <stdio.h>

enum {
    TICK_LIMIT = 100000,
    PROTRACKER_CODES = 0x20,
    SONG_LENGTH_OFFSET = 950
};

static void open_replay(struct replay *replay, const struct module *module, const char *profile)
{
    struct replay_options options = {profile, CLOCK_OF_PROFILE, 1, TICK_LIMIT, true};
    struct failure failure;
    ck_assert_msg(replay_open(replay, module, &options, &failure), "%s", failure.message);
}

/* The rows after the command are there to show the settings that it may change. */
static void load_with_command(struct loaded *loaded, const struct profile *profile,
                              unsigned command)
{
    char pattern[128];
    snprintf(pattern, sizeof pattern, "C-2 03; D-2 . %03X; . . %03X; G-2 . 303; . . 444; . . 744",
             command, command >> 8 == 0xA ? command & ~0xF0U : command);
    load_sketch(loaded,
                (struct sketch){.format = profile->format == &mod_format ? FORMAT_MOD : FORMAT_MTM,
                                .tag = profile->only_for != 0 ? "FLT4" : NULL,
                                .patterns = {pattern, ""}});
}

static struct digest digest_with_command(const struct profile *profile, unsigned command)
{
    struct loaded loaded;
    struct replay replay;
    load_with_command(&loaded, profile, command);
    open_replay(&replay, &loaded.module, profile->name);
    ck_assert_ptr_eq(replay_profile(&replay), profile);
    struct digest digest = digest_replay(&replay);
    replay_close(&replay);
    loaded_free(&loaded);
    return digest;
}

static unsigned command_of(unsigned code, unsigned digit)
{
    return code >= EFFECT_EXTENDED ? 0xE00 | (code - EFFECT_EXTENDED) << 4 | digit
                                   : code << 8 | digit * 0x11;
}

/* An even and an odd parameter, since either may be the one that switches the filter on. */
static bool changes_the_trace(const struct profile *profile, unsigned code)
{
    struct digest plain = digest_with_command(profile, 0);
    return strcmp(digest_with_command(profile, command_of(code, 2)).text, plain.text) != 0 ||
           strcmp(digest_with_command(profile, command_of(code, 3)).text, plain.text) != 0;
}

static bool is_reported_missing(const struct profile *profile, unsigned code)
{
    struct loaded loaded;
    load_with_command(&loaded, profile, command_of(code, 2));
    bool is_reported = missing_sound_of(&loaded.module, profile).what != NULL;
    loaded_free(&loaded);
    return is_reported;
}

static void check_handler(const struct profile *profile, unsigned code)
{
    enum action action = profile->effects->actions[code];
    bool should_act = action != ACTION_IGNORED;
    ck_assert_msg(changes_the_trace(profile, code) == should_act, "%s, code %02X (%s): %s",
                  profile->name, code, action_name(action),
                  should_act ? "no handler" : "changes the trace");
    ck_assert_msg(action != ACTION_MODULATION || is_reported_missing(profile, code),
                  "%s, code %02X: neither played nor reported", profile->name, code);
}

START_TEST(only_defined_effects_act)
{
    unsigned code = (unsigned)_i;
    size_t checked = 0;
    for (size_t i = 0; profile_at(i) != NULL; i++) {
        if ((profile_at(i)->format->traits & FORMAT_PROTRACKER_COMMANDS) != 0) {
            check_handler(profile_at(i), code);
            checked++;
        }
    }
    ck_assert_uint_gt(checked, 0);
}
END_TEST

/* Frame 513 of the square wave is the byte 96. */
static const struct {
    const char *profile;
    int inverse;
} inversions[] = {{"protracker", -97}, {"documented", -96}};

START_TEST(invert_loop_changes_only_the_copy)
{
    struct loaded loaded;
    load_sketch(&loaded, (struct sketch){.patterns = {"C-2 03 EFF"}});
    struct buffer before = {0};
    buffer_append(&before, loaded.file.data, loaded.file.size);
    struct replay replay;
    open_replay(&replay, &loaded.module, inversions[_i].profile);
    const int16_t *frames = replay.machine.frames[3];
    ck_assert_int_eq(frames[513] / 256, 96);

    /* The documented profile's counter is not full after one step. */
    while (replay_step(&replay) && replay_channel(&replay, 0)->inverted == NO_FRAME) {
    }
    ck_assert_int_eq(frames[512] / 256, 96);
    ck_assert_int_eq(frames[513] / 256, inversions[_i].inverse);
    ck_assert_int_eq(frames[514] / 256, 96);
    ck_assert_mem_eq(loaded.file.data, before.data, before.size);
    replay_close(&replay);
    buffer_free(&before);
    loaded_free(&loaded);
}
END_TEST

/* Depth 8 swings by at most 15, and a square wave would give only three periods. */
START_TEST(the_random_wave_is_seeded)
{
    struct loaded loaded;
    load_sketch(&loaded, (struct sketch){.patterns = {". . E43|. . F1F; C-2 01 488"}});
    struct replay first;
    struct replay second;
    open_replay(&first, &loaded.module, "documented");
    open_replay(&second, &loaded.module, "documented");
    uint64_t seen = 0;
    while (replay_step(&first) && replay_step(&second)) {
        uint32_t period = replay_channel(&first, 0)->period;
        ck_assert_uint_eq(period, replay_channel(&second, 0)->period);
        if (period != 0) {
            ck_assert_uint_le(distance_u64(period / PERIOD_ONE, 428), 15);
            seen |= BIT(period / PERIOD_ONE - 413);
        }
    }
    ck_assert_uint_gt(count_bits(seen), 3);
    replay_close(&first);
    replay_close(&second);
    loaded_free(&loaded);
}
END_TEST

static const struct {
    const char *profile;
    uint64_t orders;
} long_songs[] = {{"protracker", 127}, {"fasttracker", 127}, {"noisetracker", 128}};

START_TEST(a_song_length_of_129_is_repaired)
{
    struct sketch sketch = with_default_samples((struct sketch){.patterns = {". . D00"}});
    struct buffer file = {0};
    build_module(&sketch, &file);
    file.data[SONG_LENGTH_OFFSET] = (char)129;
    struct loaded loaded;
    load_bytes(&loaded, file, "mod");
    struct replay replay;
    open_replay(&replay, &loaded.module, long_songs[_i].profile);
    ck_assert_uint_eq(replay.course.ticks, 6 * long_songs[_i].orders);
    replay_close(&replay);
    loaded_free(&loaded);
}
END_TEST

void add_tests(TCase *tests)
{
    /* Code E itself never occurs: Exy is codes 10 to 1F. */
    tcase_add_loop_test(tests, only_defined_effects_act, 0, 0xE);
    tcase_add_loop_test(tests, only_defined_effects_act, 0xF, PROTRACKER_CODES);
    ADD_TABLE_TEST(tests, invert_loop_changes_only_the_copy, inversions);
    tcase_add_test(tests, the_random_wave_is_seeded);
    ADD_TABLE_TEST(tests, a_song_length_of_129_is_repaired, long_songs);
}
