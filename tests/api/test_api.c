/* The public API, which later releases must keep. */
#include "tests/support/files.h"
#include "tests/support/suite.h"

#include <modscope/modscope.h>

/* The bytes are freed at once, as the module must have its own copy. */
static modscope_module *load(const char *name, size_t missing)
{
    struct buffer file = read_whole_file(PROJECT_FOLDER "/corpus/modules", name);
    modscope_module *module = NULL;
    ck_assert_int_eq(modscope_load(file.data, file.size - missing, NULL, &module), MODSCOPE_OK);
    buffer_free(&file);
    return module;
}

static modscope_replay *start(const modscope_module *module, modscope_clock clock)
{
    modscope_replay *replay = NULL;
    ck_assert_int_eq(modscope_replay_start(module, 1, NULL, clock, &replay), MODSCOPE_OK);
    return replay;
}

START_TEST(a_clean_module_is_described)
{
    modscope_module *module = load("protracker.mod", 0);
    const modscope_info *info = modscope_get_info(module);
    ck_assert_str_eq(info->format, "mod");
    ck_assert_str_eq(info->variant, "M.K.");
    ck_assert_uint_eq(info->channels, 4);
    ck_assert_uint_eq(info->songs, 1);
    ck_assert(info->is_valid);
    ck_assert_ptr_null(modscope_get_finding(module, info->findings));
    modscope_free(module);
}
END_TEST

START_TEST(a_cut_module_loads_with_its_finding)
{
    modscope_module *module = load("protracker.mod", 10);
    const modscope_finding *finding =
        modscope_get_finding(module, modscope_get_info(module)->findings - 1);
    ck_assert(!modscope_get_info(module)->is_valid);
    ck_assert_str_eq(finding->rule, "truncated");
    ck_assert_int_eq(finding->severity, MODSCOPE_ERROR);
    ck_assert_uint_eq(finding->length, 0);
    ck_assert_int_eq(finding->row, -1);
    ck_assert_ptr_nonnull(strstr(finding->message, "10 short"));
    modscope_free(module);
}
END_TEST

START_TEST(refusals_have_a_status_and_leave_no_handle)
{
    modscope_module *module = load("composer.669", 0);
    modscope_module *none = module;
    ck_assert_int_eq(modscope_load("if (x) {}", 9, NULL, &none), MODSCOPE_UNRECOGNISED);
    ck_assert_ptr_null(none);
    ck_assert_int_eq(modscope_load("", 0, "wav", &none), MODSCOPE_INVALID_ARGUMENT);
    ck_assert_int_eq(modscope_load(NULL, 1, NULL, &none), MODSCOPE_INVALID_ARGUMENT);
    modscope_replay *replay = NULL;
    ck_assert_int_eq(modscope_replay_start(module, 2, NULL, MODSCOPE_CLOCK_DEFAULT, &replay),
                     MODSCOPE_NO_SUCH_SONG);
    ck_assert_int_eq(modscope_replay_start(module, 1, "dmp", MODSCOPE_CLOCK_DEFAULT, &replay),
                     MODSCOPE_NO_SUCH_PROFILE);
    ck_assert_ptr_null(replay);
    ck_assert_ptr_nonnull(strstr(modscope_status_text(MODSCOPE_NO_SUCH_PROFILE), "profile"));
    modscope_replay_free(NULL);
    modscope_free(NULL);
    modscope_free(module);
}
END_TEST

START_TEST(ticks_are_in_the_units_of_the_trace)
{
    modscope_module *module = load("protracker.mod", 0);
    modscope_replay *pal = start(module, MODSCOPE_CLOCK_DEFAULT);
    modscope_replay *ntsc = start(module, MODSCOPE_CLOCK_NTSC);
    ck_assert_str_eq(modscope_replay_profile(pal), "protracker");
    ck_assert_ptr_null(modscope_replay_channel(pal, 1));
    ck_assert_double_eq(modscope_replay_step(pal)->tempo, 125);
    ck_assert_uint_eq(modscope_replay_step(ntsc)->channels, 4);
    const modscope_channel *drum = modscope_replay_channel(pal, 3);
    ck_assert_double_eq(drum->period, 428);
    ck_assert_double_eq(drum->volume, 64);
    ck_assert_int_eq(drum->trigger, 0);
    ck_assert_double_eq_tol(drum->rate, 3546895.0 / 428, 0.001);
    ck_assert_double_eq_tol(modscope_replay_channel(ntsc, 3)->rate, 3579545.0 / 428, 0.001);
    ck_assert_ptr_null(modscope_replay_channel(pal, 0));
    ck_assert_ptr_null(modscope_replay_channel(pal, 5));
    ck_assert_double_eq_tol(modscope_replay_step(pal)->time, 20, 0.01);
    while (modscope_replay_step(pal) != NULL) {
    }
    ck_assert_ptr_null(modscope_replay_step(pal));
    ck_assert_str_eq(modscope_replay_end(pal), "last-order");
    modscope_replay_free(pal);
    modscope_replay_free(ntsc);
    modscope_free(module);
}
END_TEST

START_TEST(invert_loop_changes_only_the_copy_of_its_own_replay)
{
    modscope_module *module = load("effects.mod", 0);
    modscope_replay *played = start(module, MODSCOPE_CLOCK_DEFAULT);
    while (modscope_replay_step(played) != NULL) {
    }
    modscope_replay *fresh = start(module, MODSCOPE_CLOCK_DEFAULT);
    size_t frames = 0;
    size_t inverted = 0;
    for (uint32_t sample = 1; sample <= 31; sample++) {
        const int16_t *before = modscope_replay_sample(fresh, sample, &frames);
        const int16_t *after = modscope_replay_sample(played, sample, &frames);
        for (size_t i = 0; i < frames; i++) {
            inverted += before[i] != after[i];
        }
    }
    ck_assert_uint_gt(inverted, 0);
    ck_assert_ptr_null(modscope_replay_sample(fresh, 32, &frames));
    modscope_replay_free(played);
    modscope_replay_free(fresh);
    modscope_free(module);
}
END_TEST

START_TEST(a_side_file_is_copied_and_played)
{
    uint8_t side[200] = {[144] = 'A', 'M', [151] = 40};
    struct buffer file = read_whole_file(PROJECT_FOLDER "/corpus/modules", "startrekker.mod");
    modscope_module *module = NULL;
    ck_assert_int_eq(
        modscope_load_with_side_file(file.data, file.size, side, sizeof side, NULL, &module),
        MODSCOPE_OK);
    memset(side, 0, sizeof side);
    ck_assert_str_eq(modscope_get_finding(module, 0)->rule, "side-file-cut");
    modscope_replay *replay = start(module, MODSCOPE_CLOCK_DEFAULT);
    ck_assert_ptr_nonnull(modscope_replay_step(replay));
    ck_assert_double_eq(modscope_replay_channel(replay, 1)->volume, 10);
    modscope_replay_free(replay);
    modscope_free(module);
    buffer_free(&file);
}
END_TEST

START_TEST(a_song_is_rendered_to_its_length)
{
    modscope_module *module = load("protracker.mod", 0);
    modscope_renderer *renderer = NULL;
    ck_assert_int_eq(modscope_render_start(module, 1, NULL, MODSCOPE_CLOCK_DEFAULT,
                                           MODSCOPE_MODEL_A500, 7999, 0, &renderer),
                     MODSCOPE_INVALID_ARGUMENT);
    ck_assert_int_eq(modscope_render_start(module, 1, NULL, MODSCOPE_CLOCK_DEFAULT,
                                           MODSCOPE_MODEL_A500, 8000, 0, &renderer),
                     MODSCOPE_OK);
    int16_t samples[2 * 100];
    uint64_t total = 0;
    bool has_sound = false;
    bool is_mono = true;
    for (size_t count = 0; (count = modscope_render(renderer, samples, 100)) > 0; total += count) {
        has_sound |= samples[0] > 1000;
        is_mono &= samples[0] == samples[1];
    }
    ck_assert(has_sound && is_mono);
    ck_assert_uint_eq(total, modscope_render_length(renderer));
    modscope_render_free(renderer);
    modscope_free(module);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_song_is_rendered_to_its_length);
    tcase_add_test(tests, a_side_file_is_copied_and_played);
    tcase_add_test(tests, a_clean_module_is_described);
    tcase_add_test(tests, a_cut_module_loads_with_its_finding);
    tcase_add_test(tests, refusals_have_a_status_and_leave_no_handle);
    tcase_add_test(tests, ticks_are_in_the_units_of_the_trace);
    tcase_add_test(tests, invert_loop_changes_only_the_copy_of_its_own_replay);
}
