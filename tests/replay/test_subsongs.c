/* Songs that begin in orders which no earlier song reaches. */
#include "replay/replay.h"
#include "tests/support/replay_case.h"

#define THREE_TUNES .patterns = {"", "63: . . B00", "63: . . B02", "63: . . B03"}

static const struct replay_case cases[] = {
    {"the first song is as ever", NULL, {THREE_TUNES}, "ticks: 768"},
    {"the second starts where the first never comes",
     NULL,
     {THREE_TUNES},
     "rows: 2.0; ticks: 384; end: loop to order 2 row 0",
     .song = 2},
    {"so does the third", NULL, {THREE_TUNES}, "rows: 3.0; ticks: 384", .song = 3},
    {"a subsong starts at the first speed",
     NULL,
     {.patterns = {". . F03|. . B00", ""}},
     "speed: 6",
     .song = 2},
    {"it ends where it would go on into an earlier song",
     NULL,
     {.patterns = {". . B02", "", ""}},
     "ticks: 384",
     .song = 2},
    {"an MTM has them too", NULL, {FORMAT_MTM, THREE_TUNES}, "rows: 3.0; ticks: 384", .song = 3},
};

START_TEST(plays_as_described)
{
    check_replay_case(&cases[_i]);
}
END_TEST

START_TEST(they_are_counted_and_no_more_are_played)
{
    struct loaded loaded;
    struct failure failure;
    load_sketch(&loaded, (struct sketch){THREE_TUNES});
    ck_assert_uint_eq(replay_count_songs(&loaded.module, &(struct replay_options){0}, &failure), 3);
    ck_assert(!replay_can_play(&loaded.module, &(struct replay_options){.song = 4}, &failure));
    ck_assert_ptr_nonnull(strstr(failure.message, "3 songs"));
    loaded_free(&loaded);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, plays_as_described, cases);
    tcase_add_test(tests, they_are_counted_and_no_more_are_played);
}
