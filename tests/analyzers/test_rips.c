/* What rippers, unpackers and converters leave in a module. */
#include "analyzers/carve/carve.h"
#include "formats/mtm/mtm.h"
#include "tests/support/examined.h"
#include "tests/support/suite.h"

enum {
    ORDERS = 952,
    PATTERNS = 1084,
    ROW = 16,
    PATTERN = 1024,
    CLEAN_SIZE = 4052
};

static void fill_with_noise(char *at, size_t size)
{
    uint64_t seed = size;
    for (size_t i = 0; i < size; i++) {
        at[i] = (char)next_random(&seed);
    }
}

static void insert_noise(struct buffer *file, size_t offset, size_t size)
{
    buffer_reserve(file, size);
    memmove(file->data + offset + size, file->data + offset, file->size - offset);
    fill_with_noise(file->data + offset, size);
    file->size += size;
}

static uint64_t carved_size(struct buffer *file)
{
    insert_noise(file, 0, 333);
    insert_noise(file, file->size, 5000);
    struct bytes remaining = buffer_bytes(file);
    struct limits limits = default_limits();
    struct stream stream;
    stream_open_memory(&stream, &remaining);
    struct carver carver = {&stream, &limits};
    struct carve_find find;
    ck_assert(carve_next(&carver, &find) && find.offset == 333);
    stream_close(&stream);
    return find.declared_size;
}

START_TEST(a_rip_that_counted_junk_orders_keeps_its_samples_in_place)
{
    struct examined rip;
    examined_build_clean(&rip, "protracker.mod");
    rip.file.data[ORDERS + 9] = (char)(1 + _i);
    insert_noise(&rip.file, CLEAN_SIZE, (size_t)_i * PATTERN);
    ck_assert_uint_eq(examined_run(&rip)->samples[0].data.offset, PATTERNS + 2 * PATTERN);
    ck_assert_uint_eq(finding_of(&rip, RULE_TRAILING_DATA)->at.offset, CLEAN_SIZE);
    ck_assert_ptr_nonnull(
        strstr(finding_of(&rip, RULE_ORDER_TAIL_JUNK)->message, "start at byte 3132"));
    ck_assert_ptr_null(finding_of(&rip, RULE_HIDDEN_PATTERNS));
    ck_assert_uint_eq(carved_size(&rip.file), CLEAN_SIZE);
    examined_free(&rip);
}
END_TEST

START_TEST(a_stored_pattern_of_noise_is_still_stored)
{
    struct examined stored;
    examined_build_clean(&stored, "protracker.mod");
    stored.file.data[ORDERS + 9] = 2;
    insert_noise(&stored.file, PATTERNS + 2 * PATTERN, PATTERN);
    ck_assert_uint_eq(examined_run(&stored)->pattern_count, 3);
    ck_assert_ptr_nonnull(finding_of(&stored, RULE_HIDDEN_PATTERNS));
    ck_assert_uint_eq(carved_size(&stored.file), CLEAN_SIZE + PATTERN);
    examined_free(&stored);
}
END_TEST

START_TEST(junk_orders_are_given_with_both_readings)
{
    struct examined junk;
    examined_build_clean(&junk, "protracker.mod");
    junk.file.data[ORDERS + 5] = 4;
    examined_run(&junk);
    ck_assert_ptr_nonnull(strstr(finding_of(&junk, RULE_ORDER_TAIL_JUNK)->message,
                                 "from byte 6204 and finds the file 3072 bytes short"));
    examined_free(&junk);
}
END_TEST

#define NOTES "0: C-2 01|E-2 01|G-2 01; 2: C-2 02|E-2 02|G-2 02; 4: C-2 03|E-2 03|G-2 03;"

/* Rows 32 to 47 of pattern 0 get noise. */
static const struct {
    struct sketch sketch;
    bool is_reached;
} junk_cases[] = {
    {{.patterns = {NOTES "31: . . D00", NOTES}}, false},
    {{.patterns = {NOTES "31: . . B01", NOTES}}, false},
    {{.patterns = {NOTES "31: . . D00", NOTES "9: . . D48"}, .orders = {"0 1 0"}}, false},
    {{.patterns = {NOTES, NOTES "9: . . D48"}, .orders = {"1 0"}}, false},
    {{.patterns = {NOTES "31: . . D00", NOTES "9: . . D32"}, .orders = {"0 1 0"}}, true},
    {{.patterns = {NOTES "30: . . D00", NOTES "9: . . D30|. . EE1"}, .orders = {"1 0"}}, true},
    {{.patterns = {NOTES "50: . . D00", NOTES}}, true},
    {{.patterns = {NOTES, NOTES "9: . . B00"}, .orders = {"1 0"}}, true}, /* by a second song */
    {{.tag = "ST15", .patterns = {NOTES "31: . . D00", NOTES}}, false},
    {{.tag = "ST15", .patterns = {NOTES "31: . . D04", NOTES}}, true},
};

START_TEST(junk_is_an_error_only_where_a_song_reaches_it)
{
    struct examined song;
    examined_build(&song, junk_cases[_i].sketch);
    const struct module *module = examined_run(&song);
    uint64_t clues = module->clues;
    struct span junk = span_at(module->tracks[1].offset + 32 * ROW, UINT64_C(16) * ROW);
    fill_with_noise(song.file.data + junk.offset, junk.length);
    module = examined_run(&song);
    ck_assert_int_eq(finding_of(&song, RULE_SAMPLE_NUMBER) != NULL, junk_cases[_i].is_reached);
    if (!junk_cases[_i].is_reached) {
        const struct finding *finding = finding_of(&song, RULE_UNPLAYED_DAMAGE);
        ck_assert(span_holds(junk, finding->at.offset) &&
                  span_holds(junk, span_end(finding->at) - 1));
        ck_assert(span_holds(hidden_of(&song, HIDDEN_ROWS)->at, junk.offset));
        ck_assert_uint_eq(module->clues, clues);
        ck_assert_ptr_null(finding_of(&song, RULE_EFFECT_UNDEFINED));
    }
    examined_free(&song);
}
END_TEST

START_TEST(junk_does_not_choose_an_mtm_s_player)
{
    struct examined song;
    examined_build(&song,
                   (struct sketch){
                       FORMAT_MTM,
                       .patterns = {NOTES "31: . . D00; 40: C-2 30 F03|C-2 31 F80|C-2 32|C-2 33"}});
    ck_assert_ptr_eq(examined_run(&song)->dialect, &multitracker_dialect);
    ck_assert_int_eq(finding_of(&song, RULE_UNPLAYED_DAMAGE)->count.value, 4);
    ck_assert_ptr_null(finding_of(&song, RULE_SAMPLE_NOT_STORED));
    examined_free(&song);
}
END_TEST

static void assert_text(const struct module *module, struct span field, const char *expected)
{
    struct buffer text = {0};
    decode_text(&text, module, field);
    ck_assert_str_eq(buffer_string(&text), expected);
    buffer_free(&text);
}

START_TEST(a_name_ends_at_cr_and_hides_the_rest)
{
    struct examined song;
    examined_build_clean(&song, "soundtracker.mod");
    memcpy(song.file.data + 24, "\r\xD4\x03x", 4);
    const struct module *module = examined_run(&song);
    assert_text(module, module->samples[0].name, "lead");
    ck_assert_uint_eq(hidden_of(&song, HIDDEN_TEXT)->at.offset, 25);
    ck_assert_uint_eq(hidden_of(&song, HIDDEN_TEXT)->at.length, 3);
    examined_free(&song);
}
END_TEST

START_TEST(a_title_that_latin1_cannot_hold_is_from_a_pc)
{
    struct examined song;
    examined_build_clean(&song, "protracker.mod");
    memcpy(song.file.data + 20, "\xE1", 1);
    const struct module *module = examined_run(&song);
    assert_text(module, module->samples[0].name, "áead");
    memcpy(song.file.data + 2, "\x84", 1);
    module = examined_run(&song);
    assert_text(module, module->title, "smäll hours");
    assert_text(module, module->samples[0].name, "ßead");
    examined_free(&song);
}
END_TEST

START_TEST(sound_after_a_loop_is_an_archive_only_by_its_signature)
{
    static const struct {
        const char *start;
        bool is_archive;
    } tails[] = {{"\xFF\x1F", false}, {"\x78\x9C", false}, {"PP20", true}};
    for (size_t i = 0; i < COUNT_OF(tails); i++) {
        struct examined song;
        examined_build(&song, (struct sketch){.patterns = {NOTES}});
        char *tail = song.file.data + song.file.size - 512;
        fill_with_noise(tail, 512);
        memcpy(tail, tails[i].start, strlen(tails[i].start));
        examined_run(&song);
        ck_assert_int_eq(strstr(hidden_of(&song, HIDDEN_AFTER_LOOP)->description, "archive") !=
                             NULL,
                         tails[i].is_archive);
        examined_free(&song);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_rip_that_counted_junk_orders_keeps_its_samples_in_place, 1, 4);
    tcase_add_test(tests, a_stored_pattern_of_noise_is_still_stored);
    tcase_add_test(tests, junk_orders_are_given_with_both_readings);
    ADD_TABLE_TEST(tests, junk_is_an_error_only_where_a_song_reaches_it, junk_cases);
    tcase_add_test(tests, junk_does_not_choose_an_mtm_s_player);
    tcase_add_test(tests, a_name_ends_at_cr_and_hides_the_rest);
    tcase_add_test(tests, a_title_that_latin1_cannot_hold_is_from_a_pc);
    tcase_add_test(tests, sound_after_a_loop_is_an_archive_only_by_its_signature);
}
