/* Which layout a file is read as, with how many channels and patterns, and what is none of ours. */
#include "corpus/builder/writers.h"
#include "formats/mod/reading.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

enum {
    PATTERNS = 3,
    FIRST_FINETUNE = 44,
    FIRST_VOLUME = 45,
    LENGTH_15 = 470,
    ORDERS_15 = 472,
    LENGTH_31 = 950,
    ORDERS_31 = 952,
};

/* Three patterns with a note in every channel of every fourth row, and four noisy samples. */
static struct buffer build(const char *tag, uint32_t channels)
{
    struct buffer text = {0};
    for (uint32_t i = 0; i < 16 * channels; i++) {
        buffer_printf(&text, "%c-2 %02X%s", "CEG"[i % 3], 1 + i % 4,
                      (i + 1) % channels == 0 ? ";;;;" : "|");
    }
    struct sketch sketch = {.tag = tag, .title = "probe", .channels = channels};
    for (size_t i = 0; i < PATTERNS; i++) {
        sketch.patterns[i] = buffer_string(&text);
    }
    for (size_t i = 0; i < 4; i++) {
        sketch.samples[i] =
            (struct sketch_sample){"drum", 2000, .volume = 64, .timbre = TIMBRE_DRUM};
    }
    struct buffer file = {0};
    build_module(&sketch, &file);
    buffer_free(&text);
    return file;
}

static void resize(struct buffer *file, int change)
{
    put_fill(file, change > 0 ? (size_t)change : 0, 0x1A);
    file->size -= change < 0 ? (size_t)-change : 0;
}

static struct detection detect(const struct buffer *file)
{
    return detect_layout((struct probe_input){buffer_bytes(file), file->size});
}

/* Takes over the file. */
static void expect_mod(struct buffer file, const char *variant, uint32_t channels,
                       uint32_t patterns, uint64_t errors)
{
    struct loaded loaded;
    load_bytes(&loaded, file, NULL);
    ck_assert_str_eq(loaded.module.variant, variant);
    ck_assert_uint_eq(loaded.module.channels, channels);
    ck_assert_uint_eq(loaded.module.pattern_count, patterns);
    ck_assert_uint_eq(findings_of_severity(&loaded.findings, SEVERITY_ERROR), errors);
    loaded_free(&loaded);
}

struct tag {
    char text[MOD_TAG_SIZE + 1];
    uint32_t channels;
};

static const struct tag tags[] = {
    {"ST15", 4}, {"M.K.", 4}, {"M!K!", 4},  {"M&K!", 4},  {"M&K&", 4},  {"FEST", 4}, {"N.T.", 4},
    {"PATT", 4}, {"NSMS", 4}, {"LARD", 4},  {"FLT4", 4},  {"EXO4", 4},  {"FLT6", 6}, {"FLT8", 8},
    {"EXO8", 8}, {"FLTM", 8}, {"CD61", 6},  {"CD81", 8},  {"OKTA", 8},  {"OCTA", 8}, {"FA04", 4},
    {"FA06", 6}, {"FA08", 8}, {"WARD", 8},  {"M", 4},     {"8", 8},     {"TDZ1", 1}, {"TDZ3", 3},
    {"2CHN", 2}, {"9CHN", 9}, {"10CH", 10}, {"32CH", 32}, {"16CN", 16}, {"WOW", 8},
};

/* The last two are a multiple of what one channel adds, so the size fits a false count. */
static const int resizes[] = {0, 1, 100, 5000, -1, -100, -5000, PATTERNS * 256, -PATTERNS * 256};

START_TEST(every_tag_gives_its_channels_whatever_the_size)
{
    for (size_t i = 0; i < COUNT_OF(resizes); i++) {
        struct buffer file = build(tags[_i].text, tags[_i].channels);
        resize(&file, resizes[i]);
        expect_mod(file, tags[_i].text, tags[_i].channels, PATTERNS, resizes[i] < 0);
    }
}
END_TEST

static const struct tag lost_tags[] = {
    {"M.K.", 4}, {"6CHN", 6}, {"7CHN", 7}, {"FLT8", 8}, {"24CH", 24}};

START_TEST(a_file_without_its_tag_keeps_its_channels)
{
    static const char stand_ins[][MOD_TAG_SIZE] = {"", "    ", "M,K,", "\xFF\xFF\xFF\xFF"};
    for (size_t i = 0; i < COUNT_OF(resizes) * COUNT_OF(stand_ins); i++) {
        int change = resizes[i / COUNT_OF(stand_ins)];
        struct buffer file = build(lost_tags[_i].text, lost_tags[_i].channels);
        memcpy(file.data + MOD_TAG_OFFSET, stand_ins[i % COUNT_OF(stand_ins)], MOD_TAG_SIZE);
        resize(&file, change);
        expect_mod(file, "none", lost_tags[_i].channels, PATTERNS, 1 + (change < 0));
    }
}
END_TEST

static const char *const titles[] = {"if", "JN", "MTM", "MTM\x10", "MGT", "PK", "IMPM", "MThd"};

START_TEST(a_title_is_not_taken_for_a_signature)
{
    static const char *const variants[] = {"M.K.", "ST15"};
    for (unsigned i = 0; i < 4; i++) {
        bool is_cut = i >= 2;
        struct buffer file = build(variants[i % 2], 4);
        memcpy(file.data, titles[_i], strlen(titles[_i]));
        file.size -= is_cut;
        expect_mod(file, variants[i % 2], 4, PATTERNS, is_cut);
    }
}
END_TEST

/* `count` bytes, `step` apart, are set to `value`. */
static const struct damage {
    const char *tag;
    uint32_t offset, count, step;
    uint8_t value;
    int resize;
    uint32_t patterns, errors; /* the loader's, which do not include volumes */
} damages[] = {
    /* Soundtracker files that neither a tag nor the size vouches for */
    {"ST15", FIRST_FINETUNE, 15, MOD_SAMPLE_RECORD_SIZE, 0x80, -9, PATTERNS, 1},
    {"ST15", FIRST_VOLUME, 4, MOD_SAMPLE_RECORD_SIZE, 99, 9, PATTERNS, 0},
    {"ST15", LENGTH_15, 1, 1, 0, 9, PATTERNS, 1},
    {"ST15", LENGTH_15, 1, 1, 200, -9, PATTERNS, 2},
    /* junk past the song's length */
    {"ST15", ORDERS_15 + 9, 100, 1, 63, 0, PATTERNS, 0},
    {"ST15", ORDERS_15 + 9, 100, 1, 63, -9, PATTERNS, 1},
    {"M.K.", ORDERS_31 + 9, 1, 1, 5, 0, PATTERNS, 0},
    {"M.K.", ORDERS_31 + 9, 1, 1, 50, 9, PATTERNS, 0},
    {"M.K.", ORDERS_31 + 9, 100, 1, 255, 0, PATTERNS, 0},
    /* hidden patterns, also where a cut makes the size fit without them */
    {"M.K.", LENGTH_31, 1, 1, 2, 0, PATTERNS, 0},
    {"M.K.", LENGTH_31, 1, 1, 2, -MOD_BLOCK_SIZE, PATTERNS, 1},
    {"ST15", LENGTH_15, 1, 1, 2, -MOD_BLOCK_SIZE, PATTERNS, 1},
    /* the only order that named the last pattern is damaged */
    {"M.K.", ORDERS_31 + 2, 1, 1, 200, 0, PATTERNS, 1},
    {"M.K.", ORDERS_31 + 2, 1, 1, 200, 9, PATTERNS, 1},
    {"M.K.", ORDERS_31 + 1, 2, 1, 200, 0, PATTERNS, 2},
    /* a pattern that no order names is not stored, as far as any player knows */
    {"M.K.", ORDERS_31 + 2, 1, 1, 0, 0, PATTERNS - 1, 0},
};

START_TEST(damage_changes_neither_the_layout_nor_the_pattern_count)
{
    const struct damage *damage = &damages[_i];
    struct buffer file = build(damage->tag, 4);
    for (size_t i = 0; i < damage->count; i++) {
        file.data[damage->offset + i * damage->step] = (char)damage->value;
    }
    resize(&file, damage->resize);
    expect_mod(file, damage->tag, 4, damage->patterns, damage->errors);
}
END_TEST

START_TEST(a_cut_soundtracker_file_may_have_junk_for_names)
{
    struct buffer file = build("ST15", 4);
    for (uint32_t i = 0; i < 15; i++) {
        memset(file.data + mod_sample_offset(i), (int)(1 + i), 22);
    }
    file.size--;
    expect_mod(file, "ST15", 4, PATTERNS, 1);
}
END_TEST

START_TEST(a_cut_soundtracker_file_may_have_one_note)
{
    struct buffer file = {0};
    build_module(&(struct sketch){.tag = "ST15",
                                  .samples = {{"drone", 600, .volume = 40}},
                                  .patterns = {"C-2 01"}},
                 &file);
    file.size--;
    expect_mod(file, "ST15", 4, 1, 1);
}
END_TEST

START_TEST(a_song_without_tag_or_samples_is_known_by_its_size)
{
    struct buffer file = {0};
    build_module(&(struct sketch){.tag = "", .patterns = {"C-2 01"}}, &file);
    expect_mod(file, "none", 4, 1, 1);
}
END_TEST

START_TEST(a_missing_flt8_block_is_found_despite_padding)
{
    struct buffer file = build("FLT8", 8);
    size_t end = MOD_HEADER_SIZE + 2 * PATTERNS * MOD_BLOCK_SIZE;
    memmove(file.data + end - MOD_BLOCK_SIZE, file.data + end, file.size - end);
    resize(&file, 36 - MOD_BLOCK_SIZE);
    struct loaded loaded;
    load_bytes(&loaded, file, NULL);
    ck_assert_uint_eq(loaded.findings.totals[RULE_FLT8_UNPAIRED], 1);
    ck_assert_uint_eq(findings_of_severity(&loaded.findings, SEVERITY_ERROR), 1);
    loaded_free(&loaded);
}
END_TEST

START_TEST(a_cut_mgt_file_with_a_wrong_total_has_those_two_errors)
{
    enum {
        SAMPLES_LENGTH = 50
    };
    struct buffer file = read_whole_file(PROJECT_FOLDER, "corpus/modules/megatracker.mgt");
    memset(file.data + SAMPLES_LENGTH, 0, 4);
    file.size--;
    struct loaded loaded;
    load_bytes(&loaded, file, NULL);
    ck_assert_uint_eq(loaded.findings.totals[RULE_MGT_TOTAL_MISMATCH], 1);
    ck_assert_uint_eq(loaded.findings.totals[RULE_TRUNCATED], 1);
    ck_assert_uint_eq(findings_of_severity(&loaded.findings, SEVERITY_ERROR), 2);
    loaded_free(&loaded);
}
END_TEST

/* Takes over the file. */
static void expect_other(struct buffer file, const char *name)
{
    struct detection detection = detect(&file);
    ck_assert_ptr_null(detection.layout);
    ck_assert_msg(detection.other_format != NULL && strstr(detection.other_format, name) != NULL,
                  "it is not named as %s", name);
    buffer_free(&file);
}

START_TEST(three_byte_cells_under_a_tag_are_unic)
{
    struct buffer file = build("M.K.", 4);
    for (size_t i = 0; i < (size_t)PATTERNS * 256; i++) {
        store_number((uint8_t *)file.data + MOD_HEADER_SIZE + 3 * i, 3, ORDER_BIG_ENDIAN,
                     (1 + i % 36) << 16 | 0x1C20);
    }
    expect_other(file, "UNIC");
}
END_TEST

START_TEST(chained_addresses_under_a_tag_are_noiserunner)
{
    struct buffer file = {0};
    for (uint64_t i = 0; i < 31; i++) {
        put_big(&file, 2, 64);
        put_big(&file, 4, 0x20000 + 200 * i);
        put_big(&file, 2, 100);
        put_fill(&file, 8, 0);
    }
    put_fill(&file, MOD_TAG_OFFSET - file.size, 0);
    buffer_add(&file, "M.K.");
    expect_other(file, "NoiseRunner");
}
END_TEST

static const struct {
    uint32_t offset;
    const char *signature, *name;
} others[] = {{0, "Extended Module: ", "XM"},
              {0, "IMPM", "IT"},
              {44, "SCRM", "S3M"},
              {0, "MMD1", "OctaMED"},
              {1080, "SNT.", "ProRunner"}};

START_TEST(another_format_is_named)
{
    struct buffer file = {0};
    put_fill(&file, others[_i].offset, 0);
    put_text(&file, others[_i].signature, 4000, '\0');
    expect_other(file, others[_i].name);
}
END_TEST

/* After a header of two sample records' length, records and cells both fall into place. */
START_TEST(a_zip_that_stores_a_module_is_not_that_module)
{
    struct buffer module = build("ST15", 4);
    struct buffer file = {0};
    put_text(&file, "PK\3\4", (size_t)2 * MOD_SAMPLE_RECORD_SIZE, '\0');
    buffer_append(&file, module.data, module.size);
    ck_assert_ptr_null(detect(&file).layout);
    buffer_free(&module);
    buffer_free(&file);
}
END_TEST

static const char *const starts[] = {"", "if", "JN", "MTM ", "MGT"};

START_TEST(text_and_constant_bytes_are_no_module)
{
    for (unsigned byte = 0; byte <= UINT8_MAX + 1; byte++) {
        struct buffer file = {0};
        buffer_add(&file, starts[_i]);
        while (byte > UINT8_MAX && file.size < 5000) {
            buffer_add(&file, " (tag == M.K.) {\n\t\treturn 4;\n}\n");
        }
        put_fill(&file, 5000, (uint8_t)byte);
        ck_assert_msg(detect(&file).layout == NULL, "\"%s\" and bytes of %u", starts[_i], byte);
        buffer_free(&file);
    }
}
END_TEST

/* Sparse noise is what tables in programs look like. */
START_TEST(noise_is_no_module)
{
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct buffer file = {0};
        buffer_add(&file, starts[_i]);
        for (uint64_t i = 0; i < 3000; i++) {
            uint64_t random = scramble(seed << 32 | i);
            put_big(&file, 1, (random >> 8) % (1 + seed % 6) == 0 ? random & UINT8_MAX : 0);
        }
        ck_assert_msg(detect(&file).layout == NULL, "\"%s\" and seed %d", starts[_i], (int)seed);
        buffer_free(&file);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, every_tag_gives_its_channels_whatever_the_size, tags);
    ADD_TABLE_TEST(tests, a_file_without_its_tag_keeps_its_channels, lost_tags);
    ADD_TABLE_TEST(tests, a_title_is_not_taken_for_a_signature, titles);
    ADD_TABLE_TEST(tests, damage_changes_neither_the_layout_nor_the_pattern_count, damages);
    tcase_add_test(tests, a_cut_soundtracker_file_may_have_junk_for_names);
    tcase_add_test(tests, a_cut_soundtracker_file_may_have_one_note);
    tcase_add_test(tests, a_song_without_tag_or_samples_is_known_by_its_size);
    tcase_add_test(tests, a_missing_flt8_block_is_found_despite_padding);
    tcase_add_test(tests, a_cut_mgt_file_with_a_wrong_total_has_those_two_errors);
    tcase_add_test(tests, three_byte_cells_under_a_tag_are_unic);
    tcase_add_test(tests, chained_addresses_under_a_tag_are_noiserunner);
    ADD_TABLE_TEST(tests, another_format_is_named, others);
    tcase_add_test(tests, a_zip_that_stores_a_module_is_not_that_module);
    ADD_TABLE_TEST(tests, text_and_constant_bytes_are_no_module, starts);
    ADD_TABLE_TEST(tests, noise_is_no_module, starts);
}
