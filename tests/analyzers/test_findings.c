/* Findings name places that exist, and no option about them changes another. */
#include "corpus/builder/catalogue.h"
#include "tests/support/examined.h"
#include "tests/support/suite.h"

static void assert_options_change_nothing_else(struct examined *song)
{
    uint32_t totals[RULE_COUNT];
    examined_run(song);
    memcpy(totals, song->examination.findings.totals, sizeof totals);
    song->options.limits.findings = 1;
    examined_run(song);
    ck_assert_mem_eq(totals, song->examination.findings.totals, sizeof totals);
    for (enum rule left_out = 0; left_out < RULE_COUNT; left_out++) {
        bool ignored[RULE_COUNT] = {false};
        ignored[left_out] = true;
        song->options.ignored = ignored;
        if (totals[left_out] > 0) {
            examined_run(song);
            song->examination.findings.totals[left_out] += totals[left_out];
            ck_assert_mem_eq(totals, song->examination.findings.totals, sizeof totals);
        }
        song->options.ignored = NULL;
    }
    examined_free(song);
}

START_TEST(ignoring_or_capping_a_rule_changes_no_other_count)
{
    struct examined song;
    examined_build(&song, (struct sketch){.patterns = {"0: C-2 01 B00", "0: C-2 01"}});
    song.file.data[950] = (char)200;
    assert_options_change_nothing_else(&song);
    for (size_t i = 0; effects_module_at(i) != NULL; i++) {
        examined_build(&song, effects_module_at(i)->sketch);
        assert_options_change_nothing_else(&song);
    }
}
END_TEST

START_TEST(a_shared_track_s_fault_is_placed_in_a_pattern_that_has_its_row)
{
    struct examined song;
    examined_build(&song, (struct sketch){FORMAT_MGT, .rows = {16, 32},
                                          .patterns = {"0: C-4 01", "20: C-4 01 . 0C 0500"}});
    const struct module *module = examined_run(&song);
    size_t table = load_be32(module->file.data + 38);
    song.file.data[table + 3] = (char)module->patterns[1].tracks[0];
    examined_run(&song);
    const struct finding *finding = finding_of(&song, RULE_EFFECT_PARAMETER);
    ck_assert_int_eq(finding->row.value, 20);
    ck_assert_int_eq(finding->pattern.value, 1);
    examined_free(&song);
}
END_TEST

START_TEST(a_loop_left_open_gives_the_passes_and_the_length_of_one)
{
    struct examined song;
    examined_build(&song, (struct sketch){.patterns = {"0: C-2 01", "15: . . E62|. . D00"},
                                          .orders = {"0 1 0"}});
    examined_run(&song);
    const struct finding *finding = finding_of(&song, RULE_PATTERN_LOOP_LEFT_OPEN);
    ck_assert(finding->found.value == 3 && finding->row.value == 15 && finding->order.value == 1);
    ck_assert_ptr_nonnull(strstr(finding->message, "One pass lasts 17.28 s"));
    examined_free(&song);
}
END_TEST

START_TEST(a_jump_forward_begins_no_pass)
{
    struct examined song;
    examined_build(&song,
                   (struct sketch){.patterns = {"0: C-2 01", "15: . . E62|. . B02", "0: C-2 01"}});
    examined_run(&song);
    ck_assert_int_eq(finding_of(&song, RULE_PATTERN_LOOP_LEFT_OPEN)->found.value, 3);
    examined_free(&song);
}
END_TEST

static uint64_t spoil_cell(struct examined *song, uint32_t pattern, uint32_t row, uint32_t channel)
{
    uint64_t offset = 1084 + 1024 * pattern + 16 * row + 4 * channel;
    song->file.data[offset] = (char)0xF0;
    return offset;
}

/* Row 7 of pattern 1 holds junk. Only a loop without a mark of its own could go back to there. */
START_TEST(a_mark_in_one_pattern_leads_into_no_other_that_has_its_own)
{
    struct examined song;
    examined_build(&song, (struct sketch){.patterns = {"7: C-2 01 E60", "C-2 01; . . D00",
                                                       "E-2 01 E60; . . E61"},
                                          .orders = {"0 2 1"}});
    spoil_cell(&song, 1, 7, 0);
    examined_run(&song);
    ck_assert_ptr_null(finding_of(&song, RULE_SAMPLE_NUMBER));
    examined_free(&song);
}
END_TEST

static void assert_damage(struct examined *song, uint64_t first, uint64_t last, int64_t cells)
{
    examined_run(song);
    const struct finding *finding = finding_of(song, RULE_UNPLAYED_DAMAGE);
    ck_assert_uint_eq(song->examination.findings.totals[RULE_UNPLAYED_DAMAGE], 1);
    ck_assert_uint_eq(finding->at.offset, first);
    ck_assert_uint_eq(span_end(finding->at), last + 4);
    ck_assert_int_eq(finding->count.value, cells);
    ck_assert_int_eq(finding->row.value, (first - 1084) % 1024 / 16);
    ck_assert_int_eq(finding->channel.value, (first - 1084) % 16 / 4 + 1);
    examined_free(song);
}

START_TEST(damage_through_unplayed_patterns_runs_from_its_first_cell_to_its_last)
{
    struct examined song;
    examined_build(&song, (struct sketch){.patterns = {"C-2 01", "C-2 01", "C-2 01", "C-2 01"},
                                          .orders = {"0 3"}});
    uint64_t first = spoil_cell(&song, 1, 5, 2);
    spoil_cell(&song, 1, 6, 0);
    spoil_cell(&song, 2, 1, 1);
    spoil_cell(&song, 2, 8, 3);
    assert_damage(&song, first, spoil_cell(&song, 2, 9, 1), 5);
}
END_TEST

START_TEST(junk_after_a_break_runs_from_its_first_cell_to_its_last)
{
    struct examined song;
    examined_build(&song, (struct sketch){.patterns = {"C-2 01; . . D00"}});
    uint64_t first = spoil_cell(&song, 0, 5, 2);
    spoil_cell(&song, 0, 6, 0);
    spoil_cell(&song, 0, 8, 3);
    assert_damage(&song, first, spoil_cell(&song, 0, 9, 1), 4);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, ignoring_or_capping_a_rule_changes_no_other_count);
    tcase_add_test(tests, a_shared_track_s_fault_is_placed_in_a_pattern_that_has_its_row);
    tcase_add_test(tests, a_jump_forward_begins_no_pass);
    tcase_add_test(tests, a_mark_in_one_pattern_leads_into_no_other_that_has_its_own);
    tcase_add_test(tests, a_loop_left_open_gives_the_passes_and_the_length_of_one);
    tcase_add_test(tests, damage_through_unplayed_patterns_runs_from_its_first_cell_to_its_last);
    tcase_add_test(tests, junk_after_a_break_runs_from_its_first_cell_to_its_last);
}
