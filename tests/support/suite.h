/* Each test program defines its tests in one function. */
#ifndef MODSCOPE_TESTS_SUPPORT_SUITE_H
#define MODSCOPE_TESTS_SUPPORT_SUITE_H

#include "core/arithmetic.h"

#include <check.h>

void add_tests(TCase *tests);

/* Runs a test once for each row of a table, with the row's number in _i. */
#define ADD_TABLE_TEST(tests, test, table) tcase_add_loop_test(tests, test, 0, (int)COUNT_OF(table))

#endif
