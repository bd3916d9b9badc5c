/* The corpus, buried at seeded offsets. */
#include "analyzers/carve/anchor_lanes.h"
#include "analyzers/carve/carve.h"
#include "analyzers/carve/proof.h"
#include "analyzers/carve/scan.h"
#include "core/processor.h"
#include "corpus/builder/catalogue.h"
#include "formats/mod/scan.h"
#include "tests/support/suite.h"

enum ground {
    GROUND_NOISE,
    GROUND_ZEROS,
    GROUND_TEXT,
    GROUND_SPARSE,
    GROUND_COUNT
};

enum {
    MOST_BURIED = 1024,
    LONGEST_GAP = 20000,
    MOD_TAG_OFFSET = 1080,
    MOD_TAG_SIZE = 4
};

struct dump {
    struct buffer bytes;
    struct span buried[MOST_BURIED];
    size_t count;
    uint64_t seed;
};

static void add_ground(struct dump *dump, enum ground ground, size_t size)
{
    static const char text[] = "if M.K. is a tag, then so are MTM, JN and 8CHN.\n";
    for (size_t i = 0; i < size; i++) {
        uint64_t random = next_random(&dump->seed);
        const char bytes[GROUND_COUNT] = {(char)random, 0, text[i % (sizeof text - 1)],
                                          (char)(random % 8 == 0 ? random >> 8 & 0x3F : 0)};
        buffer_add_char(&dump->bytes, bytes[ground]);
    }
}

/* Returns the module's first byte. */
static char *bury(struct dump *dump, enum ground ground, const struct sketch *sketch)
{
    size_t gap = next_random(&dump->seed) % LONGEST_GAP;
    add_ground(dump, ground, gap + (dump->bytes.size + gap + 1) % 2);
    size_t start = dump->bytes.size;
    build_module(sketch, &dump->bytes);
    ck_assert(!dump->bytes.failed && dump->count < MOST_BURIED);
    dump->buried[dump->count++] = span_at(start, dump->bytes.size - start);
    return dump->bytes.data + start;
}

static void bury_corpus(struct dump *dump, enum ground ground)
{
    for (size_t i = 0; clean_module_at(i) != NULL; i++) {
        if (clean_module_at(i)->sketch.format != FORMAT_MGS) {
            bury(dump, ground, &clean_module_at(i)->sketch);
        }
    }
}

/* Frees the dump. */
static void expect_exactly_the_buried(struct dump *dump)
{
    struct limits limits = default_limits();
    struct bytes remaining = buffer_bytes(&dump->bytes);
    struct stream stream;
    stream_open_memory(&stream, &remaining);
    struct carver carver = {.stream = &stream, .limits = &limits};
    struct carve_find find;
    for (size_t i = 0; i < dump->count; i++) {
        ck_assert(carve_next(&carver, &find));
        ck_assert_uint_eq(find.offset, dump->buried[i].offset);
        ck_assert_uint_eq(find.declared_size, dump->buried[i].length);
        ck_assert_mem_eq(find.bytes.data, dump->bytes.data + find.offset, find.declared_size);
    }
    ck_assert(!carve_next(&carver, &find) && !stream_failed(&stream));
    stream_close(&stream);
    buffer_free(&dump->bytes);
}

START_TEST(finds_the_corpus_in_any_ground)
{
    struct dump dump = {.seed = _i};
    bury_corpus(&dump, _i);
    add_ground(&dump, _i, LONGEST_GAP);
    expect_exactly_the_buried(&dump);
}
END_TEST

/* With no gaps, a module lies across every edge of the carver's window. */
START_TEST(finds_modules_across_windows)
{
    struct dump dump = {0};
    const struct sketch *sketch =
        clean_sketch_named(_i == 0 ? "soundtracker.mod" : "multitracker.mtm");
    add_ground(&dump, GROUND_ZEROS, 3 * MEBIBYTE);
    while (dump.count < MOST_BURIED) {
        size_t start = dump.bytes.size;
        build_module(sketch, &dump.bytes);
        dump.buried[dump.count++] = span_at(start, dump.bytes.size - start);
    }
    expect_exactly_the_buried(&dump);
}
END_TEST

START_TEST(finds_a_module_whose_tag_is_wiped)
{
    struct dump dump = {.seed = _i};
    memset(bury(&dump, _i, clean_sketch_named("protracker.mod")) + MOD_TAG_OFFSET, 0, MOD_TAG_SIZE);
    add_ground(&dump, _i, LONGEST_GAP);
    expect_exactly_the_buried(&dump);
}
END_TEST

START_TEST(finds_a_module_of_one_channel)
{
    struct dump dump = {.seed = _i};
    bury(&dump, _i,
         &(struct sketch){
             .format = FORMAT_MOD,
             .tag = "TDZ1",
             .channels = 1,
             .samples = {{.name = "saw", .length = 900, .volume = 64, .timbre = TIMBRE_SAW}},
             .patterns = {"C-2 01"}});
    expect_exactly_the_buried(&dump);
}
END_TEST

static const char false_starts[][16] = {"M.K.",           "if",      "JN\1\1", "MTM\x10",
                                        "MGT\x11\xBDMCS", "\1\1\1\1"};

START_TEST(is_not_taken_in_by_signatures)
{
    struct dump dump = {0};
    for (size_t size = 4; size <= sizeof *false_starts; size++) {
        for (size_t i = 0; i < 1000; i++) {
            buffer_append(&dump.bytes, false_starts[_i], size);
        }
    }
    expect_exactly_the_buried(&dump);
}
END_TEST

START_TEST(every_width_of_scan_agrees)
{
    struct dump dump = {.seed = _i};
    bury_corpus(&dump, _i);
    struct bytes bytes = buffer_bytes(&dump.bytes);
    for (size_t at = 0; at < bytes.size; at++) {
        size_t narrow = mod_scan_narrow(bytes, at, bytes.size);
        ck_assert_uint_eq(mod_scan(bytes, at, bytes.size), narrow);
        at = narrow;
    }
    const uint8_t *anchors = (const uint8_t *)"ifJNMTMG";
    for (size_t at = 0; at < bytes.size; at += ANCHOR_BLOCK) {
        size_t wide =
            WIDEST(find_anchor_block_avx2, find_anchor_block)(anchors, bytes, at, bytes.size);
        at = find_anchor_block(anchors, bytes, at, bytes.size);
        ck_assert_uint_eq(wide, at);
    }
    buffer_free(&dump.bytes);
}
END_TEST

/* The plain way is a proof at every offset. */
START_TEST(the_scan_passes_over_nothing_that_is_proven)
{
    struct dump dump = {.seed = _i};
    struct arena arena = arena_with_budget(0);
    bury_corpus(&dump, _i);
    struct bytes bytes = buffer_bytes(&dump.bytes);
    size_t candidate = next_candidate(bytes, 0, bytes.size);
    size_t proven = 0;
    for (size_t at = 0; at < bytes.size; at++) {
        bool is_proven = prove_module(bytes_from(bytes, at), &arena).is_signed;
        if ((is_proven || is_anchored(bytes_from(bytes, at))) && at != candidate) {
            ck_abort_msg("offset %zu was passed over", at);
        }
        proven += is_proven;
        candidate = at == candidate ? next_candidate(bytes, at + 1, bytes.size) : candidate;
    }
    ck_assert_uint_ge(proven, dump.count / 2);
    buffer_free(&dump.bytes);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, finds_the_corpus_in_any_ground, 0, GROUND_COUNT);
    tcase_add_loop_test(tests, finds_modules_across_windows, 0, 2);
    tcase_add_loop_test(tests, finds_a_module_whose_tag_is_wiped, 0, GROUND_COUNT);
    tcase_add_loop_test(tests, finds_a_module_of_one_channel, 0, GROUND_COUNT);
    ADD_TABLE_TEST(tests, is_not_taken_in_by_signatures, false_starts);
    tcase_add_loop_test(tests, the_scan_passes_over_nothing_that_is_proven, 0, GROUND_COUNT);
    tcase_add_loop_test(tests, every_width_of_scan_agrees, 0, GROUND_COUNT);
}
