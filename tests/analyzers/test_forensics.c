/* Each kind of hidden material, and each cause of a wrong size, at its bytes. */
#include "tests/support/examined.h"
#include "tests/support/suite.h"

enum {
    MOD_SAMPLES_AT = 1084 + 1024
};

/* Sample 3 has 2048 bytes, and loops from 512 to 1536. */
START_TEST(what_follows_a_loop_is_hidden)
{
    struct examined song;
    examined_build(&song, (struct sketch){.patterns = {"C-2 01|C-2 02|C-2 03"}});
    examined_run(&song);
    const struct hidden *tail = hidden_of(&song, HIDDEN_AFTER_LOOP);
    ck_assert_ptr_nonnull(tail);
    ck_assert_str_eq(hidden_kind_name(tail->kind), "after-loop");
    ck_assert_uint_eq(tail->at.offset, MOD_SAMPLES_AT + 4096 + 1024 + 1536);
    ck_assert_uint_eq(tail->at.length, 512);
    examined_free(&song);
}
END_TEST

static const struct sketch heard_tails[] = {
    {.samples = {{.length = 2048, .loop_length = 1024, .volume = 64}}, .patterns = {"C-2 01"}},
    {FORMAT_MGT, .patterns = {"C-4 03; . . . 38 0000"}},
};

START_TEST(a_tail_that_is_played_is_not)
{
    struct examined song;
    examined_build(&song, heard_tails[_i]);
    examined_run(&song);
    ck_assert_ptr_null(hidden_of(&song, HIDDEN_AFTER_LOOP));
    examined_free(&song);
}
END_TEST

/* The tracks follow the header, three sample records and the orders. */
START_TEST(a_track_of_an_unplayed_pattern_is_hidden)
{
    struct examined song;
    examined_build(&song,
                   (struct sketch){FORMAT_MTM, .patterns = {"C-2 01", "D-2 02"}, .orders = {"0"}});
    examined_run(&song);
    const struct hidden *track = hidden_of(&song, HIDDEN_TRACK);
    ck_assert_ptr_nonnull(track);
    ck_assert_str_eq(hidden_kind_name(track->kind), "unused-track");
    ck_assert_uint_eq(track->at.offset, 66 + 3 * 37 + 128 + 192);
    ck_assert_uint_eq(track->at.length, 192);
    examined_free(&song);
}
END_TEST

START_TEST(a_tracker_s_trailer_is_named)
{
    struct examined song;
    examined_build(&song, (struct sketch){.patterns = {"C-2 01"}});
    buffer_add(&song.file, "FLEX and its settings");
    examined_run(&song);
    ck_assert_str_eq(song.inspection.size_cause.kind, "tracker-trailer");
    ck_assert_str_eq(song.inspection.size_cause.text,
                     "The extra bytes are FlexTrax's effect settings.");
    examined_free(&song);
}
END_TEST

START_TEST(one_word_samples_that_are_not_stored_explain_a_shortage)
{
    struct examined song;
    examined_build(
        &song,
        (struct sketch){.samples = {{.length = 64, .volume = 64}, {.length = 2}, {.length = 2}},
                        .patterns = {"C-2 01"}});
    song.file.size -= _i == 0 ? 4 : 3;
    examined_run(&song);
    ck_assert_str_eq(song.inspection.size_cause.kind, _i == 0 ? "empty-samples-not-stored" : "cut");
    examined_free(&song);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, what_follows_a_loop_is_hidden);
    ADD_TABLE_TEST(tests, a_tail_that_is_played_is_not, heard_tails);
    tcase_add_test(tests, a_track_of_an_unplayed_pattern_is_hidden);
    tcase_add_test(tests, a_tracker_s_trailer_is_named);
    tcase_add_loop_test(tests, one_word_samples_that_are_not_stored_explain_a_shortage, 0, 2);
}
