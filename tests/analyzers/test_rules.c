/* Each planted fault gives its rule at its bytes, and nothing else. */
#include "analyzers/examination.h"
#include "corpus/builder/catalogue.h"
#include "formats/model/effects.h"
#include "formats/model/survey.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

static bool examine(void *examination, struct item *item)
{
    examine_item(examination, item, &(struct examine_options){.limits = default_limits()});
    return false;
}

/* The examination keeps no pointer into the stream that this test goes on to use. */
static void examine_bytes(struct examination *examination, struct bytes bytes, const char *name,
                          const char *as)
{
    struct stream stream;
    stream_open_memory(&stream, &bytes);
    unpack(&(struct unpack_request){default_limits(), as, examine, examination}, name, &stream,
           bytes.size, -1);
    stream_close(&stream);
}

static void expect_details(const struct finding *finding, const char *expected, const char *name)
{
    struct buffer text = {0};
    for (size_t i = 0; i < DETAIL_COUNT; i++) {
        struct detail detail = finding_detail(finding, i);
        if (detail.is_known) {
            buffer_printf(&text, "%s%s=%lld", text.size > 0 ? " " : "", detail_name(i),
                          (long long)detail.value);
        }
    }
    ck_assert_msg(strcmp(buffer_string(&text), expected != NULL ? expected : "") == 0, "%s: %s",
                  name, buffer_string(&text));
    buffer_free(&text);
}

START_TEST(a_fault_gives_its_rule_at_its_bytes)
{
    const struct fault *fault = fault_at(_i);
    struct buffer name = {0};
    struct buffer bytes = {0};
    name_fault(_i, &name);
    build_fault(fault, &bytes);
    struct examination examination;
    examine_bytes(&examination, buffer_bytes(&bytes), buffer_string(&name), fault->as);
    unsigned matches = 0;
    for (size_t i = 0; i < examination.findings.count; i++) {
        const struct finding *finding = &examination.findings.items[i];
        const char *id = rule_info(finding->rule)->id;
        bool is_it = strcmp(id, fault->rule) == 0 && finding->at.offset == fault->offset &&
                     finding->at.length == fault->length;
        ck_assert_msg(is_it || (fault->also != NULL && strstr(fault->also, id) != NULL),
                      "%s: unexpected %s at %d+%d: %s", name.data, id, (int)finding->at.offset,
                      (int)finding->at.length, finding->message);
        matches += is_it;
        if (is_it) {
            expect_details(finding, fault->details, name.data);
        }
    }
    ck_assert_msg(matches == 1, "%s: found %u times", name.data, matches);
    examination_free(&examination);
    buffer_free(&bytes);
    buffer_free(&name);
}
END_TEST

static size_t fail_to_read(struct stream *stream, void *into, size_t size)
{
    (void)into;
    (void)size;
    return stream_fail(stream, FAILURE_SYSTEM, "the disk is on fire");
}

/* This one rule has no file in the corpus, because its fault is in no file. */
START_TEST(a_failed_read_makes_a_file_unreadable)
{
    struct examination examination;
    struct stream stream;
    stream_open(&stream, fail_to_read, NULL);
    unpack(&(struct unpack_request){default_limits(), NULL, examine, &examination}, "song.mod",
           &stream, UNKNOWN_SIZE, -1);
    ck_assert_int_eq(examination_verdict(&examination), VERDICT_UNREADABLE);
    ck_assert_int_eq(examination.findings.items[0].rule, RULE_READ_FAILED);
    ck_assert_str_eq(examination.findings.items[0].message, "The disk is on fire.");
    stream_close(&stream);
}
END_TEST

START_TEST(every_rule_has_a_fault_and_its_texts)
{
    const struct rule_info *rule = rule_info(_i);
    ck_assert(rule->id != NULL && rule->meaning != NULL && rule->basis != NULL &&
              rule->players != NULL && rule->remedy != NULL);
    /* test_disks.c plants the faults of file systems. */
    bool has_fault =
        _i == RULE_READ_FAILED || (_i >= RULE_RECOVERY_INCOMPLETE && _i <= RULE_FILE_SYSTEM_FAULT);
    for (size_t i = 0; fault_at(i) != NULL; i++) {
        has_fault |= strcmp(fault_at(i)->rule, rule->id) == 0;
    }
    ck_assert_msg(has_fault, "corpus/builder/faults.c has no fault for %s", rule->id);
}
END_TEST

START_TEST(a_clean_module_is_identified_and_has_no_findings)
{
    const struct clean_module *clean = clean_module_at(_i);
    struct buffer bytes = {0};
    build_module(&clean->sketch, &bytes);
    struct examination examination;
    examine_bytes(&examination, buffer_bytes(&bytes),
                  clean->sketch.format == FORMAT_MGS ? clean->name : "nameless", NULL);
    ck_assert_int_eq(examination_verdict(&examination), VERDICT_VALID);
    ck_assert_str_eq(examination.module.variant, clean->variant);
    ck_assert_uint_eq(examination.module.channels, clean->channels);
    const uint32_t *totals = examination.findings.totals;
    bool warns_by_nature = strcmp(clean->variant, "WOW") == 0 || clean->sketch.samples[1].is_adpcm;
    ck_assert_uint_eq(totals[RULE_TAG_UNUSUAL] + totals[RULE_SAMPLE_ADPCM], warns_by_nature);
    ck_assert_uint_eq(examination.findings.count, warns_by_nature);
    examination_free(&examination);
    buffer_free(&bytes);
}
END_TEST

START_TEST(an_effects_module_uses_every_effect_of_its_format)
{
    struct buffer bytes = {0};
    struct loaded loaded;
    build_module(&effects_module_at(_i)->sketch, &bytes);
    load_bytes(&loaded, bytes, NULL);
    for (unsigned code = 0; code < EFFECT_CODES; code++) {
        bool is_defined = loaded.module.format->effects->actions[code] != ACTION_IGNORED;
        ck_assert_msg(!is_defined || (loaded.module.survey->effects & BIT(code)) != 0,
                      "effect %02X is not used", code);
    }
    loaded_free(&loaded);
}
END_TEST

START_TEST(findings_past_the_limit_are_counted)
{
    enum {
        FIRST_CELL = 1084,
        DAMAGED_CELLS = 130
    };
    struct buffer bytes = {0};
    build_module(&clean_module_at(0)->sketch, &bytes);
    for (size_t i = 0; i < DAMAGED_CELLS; i++) {
        bytes.data[FIRST_CELL + 12 * i] |= 0x20;
    }
    struct examination examination;
    examine_bytes(&examination, buffer_bytes(&bytes), "song", NULL);
    ck_assert_uint_eq(examination.findings.count, 100);
    ck_assert_uint_eq(findings_unlisted(&examination.findings, RULE_SAMPLE_NUMBER),
                      DAMAGED_CELLS - 100);
    examination_free(&examination);
    buffer_free(&bytes);
}
END_TEST

void add_tests(TCase *tests)
{
    int faults = 0;
    while (fault_at(faults) != NULL) {
        faults++;
    }
    tcase_add_loop_test(tests, a_fault_gives_its_rule_at_its_bytes, 0, faults);
    tcase_add_test(tests, a_failed_read_makes_a_file_unreadable);
    tcase_add_loop_test(tests, every_rule_has_a_fault_and_its_texts, 0, RULE_COUNT);
    tcase_add_loop_test(tests, a_clean_module_is_identified_and_has_no_findings, 0,
                        clean_module_count());
    tcase_add_loop_test(tests, an_effects_module_uses_every_effect_of_its_format, 0, FORMAT_MGS);
    tcase_add_test(tests, findings_past_the_limit_are_counted);
}
