/* Every case of the conformance suite, against the values that its text expects. */
#include "tests/support/replay_case.h"

#define CASES PROJECT_FOLDER "/corpus/cases"

START_TEST(plays_as_described)
{
    struct arena arena = arena_with_budget(UINT64_MAX);
    struct replay_case test = read_cases(CASES, &arena).items[_i];
    test.profile = strstr(test.expect, "profile:") != NULL ? NULL : test.profile;
    check_replay_case(&test);
    arena_free(&arena);
}
END_TEST

void add_tests(TCase *tests)
{
    struct arena arena = arena_with_budget(UINT64_MAX);
    tcase_add_loop_test(tests, plays_as_described, 0, (int)read_cases(CASES, &arena).count);
    arena_free(&arena);
}
