/* Each trick for speed in the loaders gives what the plain way gives. */
#include "analyzers/checks/checks.h"
#include "corpus/builder/catalogue.h"
#include "formats/mod/likeness.h"
#include "formats/mod/mod.h"
#include "formats/model/checks.h"
#include "formats/model/survey.h"
#include "tests/support/cells.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

enum {
    MODULES = FORMAT_MGS, /* one with every effect for each format that has songs */
    ROUNDS = 200,
    CUT_STEP = 61,
    TRACK_SIZE = STANDARD_ROWS * MOD_CELL_SIZE,
    EDGE_SIZE = 2 * MOD_CELL_SIZE
};

/* The breaks leave rows that no song reaches between those that are played, and after them.
 * Pattern 1 is not played. */
#define BROKEN_PATTERNS                                                                            \
    .samples = {{"a", 32, .volume = 64}}, .orders = {"0 0 2"},                                     \
    .patterns = {"C-2 01; 9: . . D30; 39: . . D00; 50: . . F03", "C-2 01; 63: D-2 01",             \
                 "C-2 01 F05"}

static const struct kind {
    const char *as;
    struct sketch sketch;
} kinds[] = {
    {"mod15", {FORMAT_MOD, "ST15", BROKEN_PATTERNS}},
    {"mod31", {FORMAT_MOD, "6CHN", .channels = 6, BROKEN_PATTERNS}},
    {"flt8", {FORMAT_MOD, "FLT8", .channels = 8, BROKEN_PATTERNS}},
    {"mtm", {FORMAT_MTM, BROKEN_PATTERNS}},
};

enum {
    MOD_KINDS = 3
};

/* Each round changes more bytes. */
static void load_noisy(struct loaded *loaded, const struct kind *kind, unsigned round)
{
    uint64_t random = round;
    struct buffer file = {0};
    build_module(&kind->sketch, &file);
    for (unsigned change = 0; change < round; change++) {
        size_t from_end = next_random(&random) % (file.size * 2 / 3);
        file.data[file.size - 1 - from_end] = (char)next_random(&random);
    }
    load_bytes(loaded, file, kind->as);
}

/* Both were loaded from the same bytes. */
static void check_survey(const struct module *quick, struct module *plain)
{
    survey_plainly(plain);
    ck_assert_mem_eq(quick->survey, plain->survey, sizeof(struct survey));
    for (uint32_t i = 0; i < quick->track_count; i++) {
        const struct track *a = &quick->tracks[i];
        const struct track *b = &plain->tracks[i];
        ck_assert(a->effects == b->effects && a->flow_rows == b->flow_rows &&
                  a->sample_bits == b->sample_bits);
    }
}

START_TEST(a_format_surveys_as_the_plain_way_does)
{
    struct loaded twins[2];
    for (size_t i = 0; i < COUNT_OF(twins); i++) {
        struct buffer file = {0};
        build_module(&effects_module_at((size_t)_i)->sketch, &file);
        load_bytes(&twins[i], file, NULL);
    }
    check_survey(&twins[0].module, &twins[1].module);
    ck_assert(!twins[0].module.has_junk_rows);
    loaded_free(&twins[0]);
    loaded_free(&twins[1]);
}
END_TEST

START_TEST(noise_and_junk_are_surveyed_as_the_plain_way_does)
{
    unsigned with_junk = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct loaded quick;
        struct loaded plain;
        load_noisy(&quick, &kinds[_i], round);
        load_noisy(&plain, &kinds[_i], round);
        check_survey(&quick.module, &plain.module);
        with_junk += quick.module.has_junk_rows;
        loaded_free(&quick);
        loaded_free(&plain);
    }
    ck_assert_uint_gt(with_junk, 0);
}
END_TEST

static bool row_sets_both(const struct module *module, uint32_t pattern, uint32_t row)
{
    bool has_speed = false;
    bool has_tempo = false;
    for (uint32_t channel = 0; channel < module->channels; channel++) {
        unsigned command = stored_command(composed_cell(module, pattern, row, channel));
        has_speed |= command > SPEED_COMMANDS && command < SPEED_COMMANDS + LOWEST_TEMPO;
        has_tempo |= command >= SPEED_COMMANDS + LOWEST_TEMPO;
    }
    return has_speed && has_tempo;
}

static bool any_row_sets_both(const struct module *module, bool played_only)
{
    bool is_found = false;
    for (uint32_t pattern = 0; pattern < module->pattern_count; pattern++) {
        for (uint32_t row = 0; row < STANDARD_ROWS; row++) {
            is_found |= (module->patterns[pattern].is_played || !played_only) &&
                        row_sets_both(module, pattern, row);
        }
    }
    return is_found;
}

/* In a pattern that is played, in one that is not, and in junk. */
START_TEST(a_speed_beside_a_tempo_is_found_as_by_reading_every_cell)
{
    static const char *const patterns[] = {
        "C-2 01",
        ". . F1F | . . F20",
        ". . F00 | . . F20",
        ". . F01; . | . . FFF",
        "63: . . FFF | . | . | . . F01",
        ". . D00; . . F01 | . . F80; C-2 3F; C-2 3F; C-2 3F; C-2 3F"};
    unsigned found[2] = {0};
    for (size_t i = 0; i < COUNT_OF(patterns) * COUNT_OF(patterns); i++) {
        struct sketch sketch = kinds[_i].sketch;
        sketch.patterns[0] = patterns[i % COUNT_OF(patterns)];
        sketch.patterns[1] = patterns[i / COUNT_OF(patterns)];
        struct buffer file = {0};
        struct loaded loaded;
        build_module(&sketch, &file);
        load_bytes(&loaded, file, kinds[_i].as);
        for (int played_only = 0; played_only < 2; played_only++) {
            bool is_found = has_speed_beside_tempo(&loaded.module, played_only);
            ck_assert(is_found == any_row_sets_both(&loaded.module, played_only));
            found[played_only] += is_found;
        }
        loaded_free(&loaded);
    }
    ck_assert(found[false] > found[true] && found[true] > 0);
}
END_TEST

/* Cells that name a sample which no MOD holds, and in junk also those whose period is no note. */
struct damage {
    int64_t played, unplayed;
};

static struct damage count_damage(const struct module *module)
{
    struct damage damage = {0};
    for (uint32_t pattern = 0; pattern < module->pattern_count; pattern++) {
        for (uint32_t i = 0; i < STANDARD_ROWS * module->channels; i++) {
            const struct track *track = pattern_track(module, pattern, i / STANDARD_ROWS);
            struct cell cell = track_cell(module->format, track, i % STANDARD_ROWS);
            bool is_junk = is_junk_row(track, i % STANDARD_ROWS);
            bool is_played = module->patterns[pattern].is_played && !is_junk;
            *(is_played ? &damage.played : &damage.unplayed) +=
                cell.sample > module->declared_samples ||
                (is_junk && cell.note != 0 && !is_note_period(cell.note));
        }
    }
    return damage;
}

static int64_t cells_reported(const struct findings *findings, enum rule rule)
{
    int64_t cells = 0;
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        if (finding->rule == rule) {
            cells += finding->count.is_known ? finding->count.value : 1;
        }
    }
    return cells;
}

START_TEST(as_many_cells_are_reported_as_decoding_each_finds_impossible)
{
    struct damage all = {0};
    for (unsigned round = 0; round < ROUNDS; round++) {
        struct loaded loaded;
        load_noisy(&loaded, &kinds[_i], round);
        check_notes(&loaded.module, &loaded.findings, &loaded.arena);
        loaded.module.format->checks->check(&loaded.module, &loaded.findings);
        struct damage damage = count_damage(&loaded.module);
        ck_assert_int_eq(cells_reported(&loaded.findings, RULE_SAMPLE_NUMBER), damage.played);
        ck_assert_int_eq(cells_reported(&loaded.findings, RULE_UNPLAYED_DAMAGE), damage.unplayed);
        all = (struct damage){all.played + damage.played, all.unplayed + damage.unplayed};
        loaded_free(&loaded);
    }
    ck_assert(all.played > 0 && all.unplayed > 0);
}
END_TEST

/* The whole module's cells, as far as the cut one's bytes go. */
static void check_cut_cells(const struct module *cut, const struct module *whole, uint32_t pattern)
{
    bool are_same = true;
    for (uint32_t i = 0; i < STANDARD_ROWS * whole->channels; i++) {
        uint32_t row = i % STANDARD_ROWS;
        uint32_t channel = i / STANDARD_ROWS;
        struct span at = cell_span(whole, pattern_track(whole, pattern, channel), row);
        struct cell expected = span_end(at) <= cut->file.size
                                   ? module_cell(whole, pattern, row, channel)
                                   : (struct cell){0};
        are_same &= is_same_cell(module_cell(cut, pattern, row, channel), expected);
    }
    ck_assert(are_same);
}

/* A survey that is told of no cut goes through every pattern. */
static void check_cut_survey(const struct module *quick, struct loaded *plain)
{
    plain->module.begun_patterns = plain->module.pattern_count;
    ck_assert(survey_module(&plain->module, &plain->arena));
    check_survey(quick, &plain->module);
    for (uint32_t i = 0; i < quick->pattern_count; i++) {
        const struct pattern *a = &quick->patterns[i];
        const struct pattern *b = &plain->module.patterns[i];
        ck_assert(a->flow_rows == b->flow_rows && a->is_played == b->is_played);
        for (size_t at = 0; at == 0 || b->flow_channels[at - 1] != END_OF_CHANNELS; at++) {
            ck_assert_uint_eq(a->flow_channels[at], b->flow_channels[at]);
        }
    }
}

static void check_cut(const struct kind *kind, const struct module *whole, size_t size)
{
    struct loaded twins[2];
    for (size_t i = 0; i < COUNT_OF(twins); i++) {
        struct buffer file = {0};
        buffer_append(&file, whole->file.data, size);
        load_bytes(&twins[i], file, kind->as);
    }
    const struct module *cut = &twins[0].module;
    const struct findings *findings = &twins[0].findings;
    const struct finding *last = &findings->items[findings->count - 1];
    ck_assert(cut->pattern_count == whole->pattern_count &&
              cut->structure_size == whole->structure_size &&
              cut->declared_size == whole->declared_size);
    ck_assert(last->rule == RULE_TRUNCATED && last->pattern.is_known);
    ck_assert_int_eq(last->pattern.value, (size - whole->tracks[1].offset) / whole->pattern_size);
    for (uint32_t pattern = 0; pattern < whole->pattern_count; pattern++) {
        check_cut_cells(cut, whole, pattern);
    }
    check_cut_survey(cut, &twins[1]);
    loaded_free(&twins[0]);
    loaded_free(&twins[1]);
}

/* Without samples, only the patterns declare the size. */
START_TEST(skipping_the_patterns_behind_a_cut_changes_nothing)
{
    struct sketch sketch = kinds[_i].sketch;
    sketch.samples[0] = (struct sketch_sample){0};
    sketch.orders[0] = "0 1 2";
    struct buffer file = {0};
    struct loaded whole;
    build_module(&sketch, &file);
    load_bytes(&whole, file, kinds[_i].as);
    size_t first = whole.module.tracks[1].offset;
    for (size_t held = 0; held <= 2 * (size_t)whole.module.pattern_size + CUT_STEP; held++) {
        bool is_at_an_edge = (held + 1) % TRACK_SIZE <= EDGE_SIZE;
        if (is_at_an_edge || held % CUT_STEP == 0) {
            check_cut(&kinds[_i], &whole.module, first + held);
        }
    }
    loaded_free(&whole);
}
END_TEST

START_TEST(the_tally_without_branches_judges_each_cell_as_decoding_it_does)
{
    for (uint32_t head = 0; head <= UINT16_MAX; head++) {
        const uint8_t bytes[MOD_CELL_SIZE] = {(uint8_t)(head >> 8), (uint8_t)head,
                                              (uint8_t)scramble(head)};
        struct cell cell = decode_protracker_cell(bytes);
        uint32_t samples = _i == 0 ? 15 : MOD_MOST_SAMPLES;
        struct cell_tally plain = {.cells = 1};
        if (cell.sample > samples) {
            plain.impossible_samples = plain.faults = 1;
        } else if (cell.note != 0) {
            *(is_note_period(cell.note) ? &plain.notes : &plain.faults) = 1;
        }
        struct cell_tally quick = tally_cells((struct bytes){bytes, sizeof bytes}, samples);
        if (memcmp(&quick, &plain, sizeof plain) != 0) {
            ck_abort_msg("a cell that starts %04X", head);
        }
    }
}
END_TEST

/* Claims in the order of the file need no sorting. Those in reverse do. */
START_TEST(a_map_settles_alike_in_any_order_of_claims)
{
    static const uint32_t counts[] = {0, 2, 256, 257, 600};
    static const struct field field = {.name = "word", .size = 2};
    struct arena arena = arena_with_budget(UINT64_MAX);
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        struct byte_map maps[2] = {{&arena}, {&arena}};
        uint64_t end = (uint64_t)counts[i] * field.size;
        for (size_t reversed = 0; reversed < COUNT_OF(maps); reversed++) {
            for (uint32_t claim = 0; claim < counts[i]; claim++) {
                uint64_t offset = (uint64_t)(reversed ? counts[i] - 1 - claim : claim) * field.size;
                byte_map_claim(&maps[reversed],
                               (struct region){span_at(offset, field.size), offset, PART_HEADER,
                                               (int32_t)offset, &field});
            }
            byte_map_settle(&maps[reversed], end + 7, end + 3);
            ck_assert_uint_eq(maps[reversed].count, counts[i] + 2);
        }
        for (size_t at = 0; at < maps->count; at++) {
            const struct region *a = &maps[0].regions[at];
            const struct region *b = &maps[1].regions[at];
            ck_assert(a->span.offset == b->span.offset && a->span.length == b->span.length &&
                      a->part == b->part && a->index == b->index);
        }
    }
    arena_free(&arena);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_format_surveys_as_the_plain_way_does, 0, MODULES);
    ADD_TABLE_TEST(tests, noise_and_junk_are_surveyed_as_the_plain_way_does, kinds);
    ADD_TABLE_TEST(tests, a_speed_beside_a_tempo_is_found_as_by_reading_every_cell, kinds);
    tcase_add_loop_test(tests, as_many_cells_are_reported_as_decoding_each_finds_impossible, 0,
                        MOD_KINDS);
    tcase_add_loop_test(tests, skipping_the_patterns_behind_a_cut_changes_nothing, 0, MOD_KINDS);
    tcase_add_loop_test(tests, the_tally_without_branches_judges_each_cell_as_decoding_it_does, 0,
                        2);
    tcase_add_test(tests, a_map_settles_alike_in_any_order_of_claims);
}
