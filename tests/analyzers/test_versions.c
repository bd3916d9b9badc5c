/* An outline may let a pair through in vain, but must never lose one. */
#include "analyzers/copies/versions.h"
#include "tests/support/suite.h"

enum {
    MOST = 2000,
    PAIRS = 300
};

struct pair {
    uint32_t a[2 * MOST], b[2 * MOST];
    uint32_t a_count, b_count;
};

static void draw_pair(struct pair *pair, uint32_t size, uint32_t percent_shared, uint64_t *seed)
{
    uint32_t hash = 0;
    pair->a_count = pair->b_count = 0;
    for (uint32_t i = 0; i < size; i++) {
        hash += 1 + (uint32_t)(next_random(seed) % 100000);
        pair->a[pair->a_count++] = hash;
        if (next_random(seed) % 100 >= percent_shared) {
            hash += 1 + (uint32_t)(next_random(seed) % 100000);
        }
        pair->b[pair->b_count++] = hash;
    }
    pair->b_count -= (uint32_t)(next_random(seed) % (size / 8 + 1));
}

static bool passes(const struct pair *pair)
{
    struct outline a = outline_of(pair->a, pair->a_count);
    struct outline b = outline_of(pair->b, pair->b_count);
    return may_be_versions(&a, &b);
}

static const uint32_t sizes[] = {2, 3, 16, 128, 500, MOST};

START_TEST(versions_always_pass)
{
    struct pair pair;
    uint64_t seed = 1;
    int versions = 0;
    for (int i = 0; i < PAIRS; i++) {
        draw_pair(&pair, sizes[_i], 55, &seed);
        if (are_versions(count_shared_passages(pair.a, pair.a_count, pair.b, pair.b_count),
                         pair.a_count, pair.b_count)) {
            ck_assert(passes(&pair));
            versions++;
        }
    }
    ck_assert_int_gt(versions, PAIRS / 8);
}
END_TEST

START_TEST(ordinary_songs_with_little_in_common_do_not)
{
    struct pair pair;
    uint64_t seed = 1;
    for (int i = 0; i < PAIRS; i++) {
        draw_pair(&pair, 200, 5, &seed);
        ck_assert(!passes(&pair));
    }
}
END_TEST

START_TEST(half_is_too_little_and_so_is_one_passage)
{
    ck_assert(are_versions(6, 10, 11));
    ck_assert(!are_versions(6, 10, 12));
    ck_assert(!are_versions(1, 1, 1));
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, versions_always_pass, sizes);
    tcase_add_test(tests, ordinary_songs_with_little_in_common_do_not);
    tcase_add_test(tests, half_is_too_little_and_so_is_one_passage);
}
