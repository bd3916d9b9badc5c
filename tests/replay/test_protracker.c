/* ProTracker's effects. Expected values are worked out from the description of its replay. */
#include "tests/support/replay_case.h"

static const struct replay_case cases[] = {
    {"1xy slides on every tick but the first",
     "protracker",
     {.patterns = {"C-2 01 102"}},
     "period: 428 426 424 422 420 418*2; trigger: 0 -*5"},
    {"Dxy is decimal",
     "protracker",
     {.patterns = {"|. . D16", ""}},
     "rows: 0.0 1.16 1.17; ticks: 294; end: last-order; left/2: 0"},
};

START_TEST(plays_as_described)
{
    check_replay_case(&cases[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, plays_as_described, cases);
}
