/* Faults planted at random in clean modules, and all that a repair promises. */
#include "analyzers/repair/repair.h"
#include "corpus/builder/catalogue.h"
#include "replay/digest.h"
#include "tests/support/rewriting.h"
#include "tests/support/suite.h"

enum {
    TRIALS = 60,
    MOST_FAULTS = 3
};

struct subject {
    struct buffer bytes;
    const struct layout *layout;
    struct examination examination;
    struct repair repair;
};

static uint32_t draw(uint64_t *seed, uint64_t limit)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((*seed >> 33) % limit);
}

static void build(struct subject *subject, size_t index)
{
    const struct sketch *sketch = &clean_module_at(index)->sketch;
    *subject = (struct subject){0};
    build_module(sketch, &subject->bytes);
    subject->layout =
        layout_named(sketch_format_name(sketch->format),
                     (struct probe_input){buffer_bytes(&subject->bytes), subject->bytes.size});
}

static void examine(struct subject *subject)
{
    examine_module(&subject->examination, buffer_bytes(&subject->bytes), subject->layout,
                   &(struct examine_options){.limits = default_limits(), .wants_map = true});
}

static void repair(struct subject *subject)
{
    examine(subject);
    repair_module(&subject->repair, buffer_bytes(&subject->bytes), &subject->examination,
                  subject->layout, &(struct repair_options){default_limits()});
    ck_assert(!has_failed(&subject->repair.failure));
}

static void release(struct subject *subject)
{
    repair_free(&subject->repair);
    examination_free(&subject->examination);
    buffer_free(&subject->bytes);
}

/* Faults of samples and their ends, which always have a remedy; or any byte of any number. */
static void plant(struct subject *subject, uint64_t *seed, bool is_anywhere)
{
    examine(subject);
    const struct module *module = &subject->examination.module;
    const struct byte_map *map = &subject->examination.map;
    const struct sample *sample = &module->samples[draw(seed, min_u32(module->sample_count, 3))];
    size_t cut = 0;
    for (uint32_t i = draw(seed, MOST_FAULTS) + 1; i > 0; i--) {
        const struct region *region = &map->regions[draw(seed, map->count)];
        struct span field = draw(seed, 2) == 0 ? sample->volume_field : sample->loop_field;
        field = is_anywhere && region->field->kind <= FIELD_ADDRESS ? region->span : field;
        if (field.length > 0) {
            subject->bytes.data[field.offset + draw(seed, field.length)] = (char)draw(seed, 256);
        }
        cut += draw(seed, 3) == 0 ? 2 * draw(seed, 8) + 1 : 0;
    }
    examination_free(&subject->examination);
    subject->bytes.size -= cut;
}

static void check_log(const struct subject *subject)
{
    struct buffer rebuilt = {0};
    struct change change;
    size_t done = 0;
    uint64_t invented = 0;
    for (struct change_cursor cursor = {&subject->repair.ledger}; next_change(&cursor, &change);
         done = span_end(change.at)) {
        ck_assert_uint_ge(change.at.offset, done);
        buffer_append(&rebuilt, subject->bytes.data + done, change.at.offset - done);
        buffer_append(&rebuilt, change.new.data, change.new.size);
        invented += invented_bytes(&change);
    }
    buffer_append(&rebuilt, subject->bytes.data + done, subject->bytes.size - done);
    ck_assert_uint_eq(rebuilt.size, subject->repair.ledger.bytes.size);
    ck_assert_mem_eq(rebuilt.data, subject->repair.ledger.bytes.data, rebuilt.size);
    ck_assert_uint_eq(invented, rebuilt.size - subject->bytes.size);
    buffer_free(&rebuilt);
}

static struct digest digest_of(const struct module *module, const char **profile)
{
    struct replay replay;
    struct failure failure;
    ck_assert(replay_open(&replay, module,
                          &(struct replay_options){*profile, CLOCK_OF_PROFILE, 1, UINT32_MAX},
                          &failure));
    *profile = replay_profile(&replay)->name;
    struct digest digest = digest_replay(&replay);
    replay_close(&replay);
    return digest;
}

static void check_result(const struct subject *subject)
{
    struct subject again = {.layout = subject->layout};
    buffer_append(&again.bytes, subject->repair.ledger.bytes.data,
                  subject->repair.ledger.bytes.size);
    repair(&again);
    ck_assert_int_eq(examination_verdict(&again.examination), VERDICT_VALID);
    ck_assert(!again.repair.is_changed);
    if (subject->repair.hearing.likeness == LIKENESS_SAME &&
        again.examination.module.song_count > 0) {
        const char *profile = NULL;
        struct digest before = digest_of(&subject->examination.module, &profile);
        ck_assert_str_eq(before.text, digest_of(&again.examination.module, &profile).text);
    }
    release(&again);
}

START_TEST(a_repair_is_valid_final_and_wholly_logged)
{
    uint64_t seed = (uint64_t)_i;
    unsigned repaired = 0;
    for (unsigned trial = 0; trial < TRIALS; trial++) {
        struct subject subject;
        build(&subject, (size_t)_i);
        plant(&subject, &seed, trial % 2 == 1);
        repair(&subject);
        if (subject.repair.is_changed) {
            check_log(&subject);
            check_result(&subject);
            repaired++;
        } else if (examination_verdict(&subject.examination) == VERDICT_INVALID) {
            ck_assert_msg(has_failed(&subject.repair.remark), "trial %u is left without a reason",
                          trial);
            ck_assert_msg(trial % 2 == 1 ||
                              strstr(subject.repair.remark.message, "would not be known") != NULL,
                          "%s, trial %u: %s", clean_module_at((size_t)_i)->name, trial,
                          subject.repair.remark.message);
        }
        release(&subject);
    }
    ck_assert_uint_gt(repaired, 0);
}
END_TEST

START_TEST(a_transfer_in_text_mode_is_undone)
{
    struct subject clean;
    build(&clean, 0);
    clean.bytes.data[3] = clean.bytes.data[3500] = '\n';
    struct subject sent = {.layout = clean.layout};
    for (size_t i = 0; i < clean.bytes.size; i++) {
        buffer_add(&sent.bytes, clean.bytes.data[i] == '\n' ? "\r" : "");
        buffer_add_char(&sent.bytes, clean.bytes.data[i]);
    }
    repair(&sent);
    ck_assert(sent.repair.is_changed && sent.repair.ledger.bytes.size == clean.bytes.size);
    ck_assert_mem_eq(sent.repair.ledger.bytes.data, clean.bytes.data, clean.bytes.size);
    release(&sent);
    release(&clean);
}
END_TEST

START_TEST(a_clean_module_is_written_as_it_was)
{
    struct subject subject;
    build(&subject, (size_t)_i);
    ck_assert(check_rewriting(buffer_bytes(&subject.bytes), subject.layout,
                              clean_module_at((size_t)_i)->name));
    release(&subject);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_repair_is_valid_final_and_wholly_logged, 0, clean_module_count());
    tcase_add_loop_test(tests, a_clean_module_is_written_as_it_was, 0, clean_module_count());
    tcase_add_test(tests, a_transfer_in_text_mode_is_undone);
}
