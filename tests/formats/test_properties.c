/* What holds for any module: it loads as it was built, and a cut is one fault wherever it falls. */
#include "analyzers/examination.h"
#include "corpus/builder/catalogue.h"
#include "corpus/builder/writers.h"
#include "formats/mgt/mgt.h"
#include "formats/model/cell.h"
#include "formats/model/pcm.h"
#include "tests/support/cells.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

#include <stdlib.h>

enum {
    SEEDS = 12,
    MOST_RANDOM_ORDERS = 40
};

static const struct kind {
    enum sketch_format format;
    char tag[8];
    uint32_t channels; /* 0 for any */
} kinds[] = {
    {FORMAT_MOD, "ST15", 4}, {FORMAT_MOD, "M.K.", 4},  {FORMAT_MOD, "FLT8", 8},
    {FORMAT_MOD, "TDZ1", 1}, {FORMAT_MOD, "32CH", 32}, {FORMAT_MOD, "FA06", 6},
    {FORMAT_669, "if", 8},   {FORMAT_669, "JN", 8},    {FORMAT_MTM, "", 0},
    {FORMAT_MGT, "", 0},     {FORMAT_MGS, "", 0},
};

/* A random sketch, and what a loader must make of it. */
struct draft {
    uint64_t seed;
    struct sketch sketch;
    uint32_t samples, patterns, songs;
    struct buffer pattern_texts[SKETCH_PATTERNS], order_texts[SKETCH_SONGS];
    struct cell cells[SKETCH_PATTERNS][SKETCH_ROWS][SKETCH_CHANNELS];
    struct order_list orders[SKETCH_SONGS];
};

static uint32_t between(struct draft *draft, uint32_t lowest, uint32_t highest)
{
    uint64_t choices = (uint64_t)highest - lowest + 1;
    return lowest + (uint32_t)((scramble(++draft->seed) >> 32) * choices >> 32);
}

static bool toss(struct draft *draft)
{
    return between(draft, 0, 1) == 1;
}

static bool is_megatracker(enum sketch_format format)
{
    return format == FORMAT_MGT || format == FORMAT_MGS;
}

static struct sketch_sample draw_sample(struct draft *draft)
{
    enum sketch_format format = draft->sketch.format;
    struct sketch_sample sample = {.name = "sound", .volume = 64};
    uint32_t words = between(draft, 8, 300);
    sample.length = 2 * words + (format != FORMAT_MOD && toss(draft));
    sample.timbre = between(draft, TIMBRE_SQUARE, TIMBRE_DRUM);
    if (toss(draft)) {
        sample.loop_start = 2 * between(draft, 0, words - 2);
        sample.loop_length = 2 * between(draft, 2, words - sample.loop_start / 2);
    }
    if (format != FORMAT_669) {
        sample.volume = (uint16_t)between(draft, 1, sketch_full_volume(format));
        sample.finetune = (int)between(draft, 0, 15) - 8;
    }
    sample.is_16_bit = (format == FORMAT_MTM || is_megatracker(format)) && toss(draft);
    sample.is_stereo = is_megatracker(format) && toss(draft);
    sample.is_ping_pong = is_megatracker(format) && sample.loop_length > 0 && toss(draft);
    return sample;
}

static void draw_command(struct draft *draft, struct cell *cell, struct buffer *text)
{
    uint32_t effect = between(draft, 0, 15);
    uint32_t value = between(draft, 0, UINT8_MAX);
    if (draft->sketch.format == FORMAT_669) {
        cell->volume = (uint8_t)(value / 16 + 1);
        cell->effect = (uint8_t)(effect % 8 + 1);
        cell->parameter = value % 16;
        buffer_printf(text, "%X %c%X", value / 16, (char)('a' + effect % 8), value % 16);
    } else if (draft->sketch.format == FORMAT_MGT) {
        cell->volume = (uint8_t)value;
        cell->effect = (uint8_t)effect;
        cell->parameter = (uint16_t)between(draft, 0, UINT16_MAX);
        buffer_printf(text, "%02X %02X %04X", value, effect, cell->parameter);
    } else {
        cell->effect = (uint8_t)(effect == 0xE ? EFFECT_EXTENDED + value / 16 : effect);
        cell->parameter = (uint16_t)(effect == 0xE ? value % 16 : value);
        buffer_printf(text, "%X%02X", effect, value);
    }
}

static struct cell draw_cell(struct draft *draft, struct buffer *text)
{
    static const uint16_t periods[] = {856, 678, 453, 428, 285, 214, 151, 113};
    enum sketch_format format = draft->sketch.format;
    uint32_t note = format == FORMAT_MOD ? periods[between(draft, 0, COUNT_OF(periods) - 1)]
                                         : between(draft, MGT_FIRST_NOTE, 62);
    struct cell cell = {.note = (uint16_t)(note + (format == FORMAT_669)),
                        .sample = (uint8_t)between(draft, 1, draft->samples)};
    buffer_printf(text, "p%u %02X ", note, cell.sample);
    draw_command(draft, &cell, text);
    return cell;
}

static void draw_pattern(struct draft *draft, uint32_t pattern)
{
    struct sketch *sketch = &draft->sketch;
    struct buffer *text = &draft->pattern_texts[pattern];
    bool has_own_rows = sketch->format == FORMAT_669 || sketch->format == FORMAT_MGT;
    uint32_t most_rows = sketch->format == FORMAT_MGT ? SKETCH_ROWS : STANDARD_ROWS;
    sketch->rows[pattern] = has_own_rows ? between(draft, 1, most_rows) : STANDARD_ROWS;
    for (uint32_t i = 0; i < sketch->rows[pattern] * sketch->channels; i++) {
        uint32_t channel = i % sketch->channels;
        if (between(draft, 0, 3) == 0) {
            draft->cells[pattern][i / sketch->channels][channel] = draw_cell(draft, text);
        }
        buffer_add_char(text, channel + 1 < sketch->channels ? '|' : ';');
    }
    sketch->patterns[pattern] = buffer_string(text);
}

/* A MOD stores no pattern above the highest that its orders name. */
static void draw_orders(struct draft *draft, uint32_t song)
{
    struct order_list *orders = &draft->orders[song];
    orders->count = between(draft, 1, MOST_RANDOM_ORDERS);
    for (uint32_t i = 0; i < orders->count; i++) {
        orders->entries[i] = i == 0 ? draft->patterns - 1 : between(draft, 0, draft->patterns - 1);
        buffer_printf(&draft->order_texts[song], " %u", orders->entries[i]);
    }
    draft->sketch.orders[song] = buffer_string(&draft->order_texts[song]);
}

static void draw_sketch(struct draft *draft, const struct kind *kind)
{
    bool is_instrument = kind->format == FORMAT_MGS;
    draft->sketch = (struct sketch){.format = kind->format, .tag = kind->tag, .title = "chance"};
    draft->sketch.channels = or_default(kind->channels, between(draft, 1, SKETCH_CHANNELS));
    draft->sketch.reverses_tables = toss(draft);
    draft->samples = is_instrument ? 1 : between(draft, 1, SKETCH_SAMPLES);
    draft->patterns = is_instrument ? 0 : between(draft, 1, SKETCH_PATTERNS);
    draft->songs = kind->format == FORMAT_MGT ? between(draft, 1, SKETCH_SONGS) : !is_instrument;
    for (uint32_t i = 0; i < draft->samples; i++) {
        draft->sketch.samples[i] = draw_sample(draft);
    }
    for (uint32_t i = 0; i < draft->patterns; i++) {
        draw_pattern(draft, i);
    }
    for (uint32_t i = 0; i < draft->songs; i++) {
        draw_orders(draft, i);
    }
}

static void draft_free(struct draft *draft)
{
    for (size_t i = 0; i < SKETCH_PATTERNS; i++) {
        buffer_free(&draft->pattern_texts[i]);
    }
    for (size_t i = 0; i < SKETCH_SONGS; i++) {
        buffer_free(&draft->order_texts[i]);
    }
    free(draft);
}

static void compare_frames(const struct module *module, const struct sample *sample,
                           const struct sketch_sample *drawn)
{
    struct sketch_sample plain = *drawn;
    plain.is_16_bit = true;
    plain.is_stereo = false;
    struct buffer levels = {0};
    put_frames(&levels, &plain, false, ORDER_BIG_ENDIAN);
    struct pcm_cursor cursor = pcm_open(module, sample);
    ck_assert_uint_eq(cursor.frames, drawn->length);
    uint32_t mask = drawn->is_16_bit ? 0xFFFF : 0xFF00;
    uint32_t differing = 0;
    for (size_t i = 0; i < drawn->length; i++) {
        differing +=
            (uint16_t)pcm_next(&cursor) != (load_be16(buffer_bytes(&levels).data + 2 * i) & mask);
    }
    ck_assert_uint_eq(differing, 0);
    buffer_free(&levels);
}

static void compare_sample(const struct sample *sample, const struct sketch_sample *drawn)
{
    enum loop_mode loop = drawn->is_ping_pong ? LOOP_PING_PONG : LOOP_FORWARD;
    ck_assert(sample->length == drawn->length && sample->volume == drawn->volume &&
              sample->finetune == drawn->finetune);
    ck_assert(sample->is_16_bit == drawn->is_16_bit && sample->is_stereo == drawn->is_stereo);
    ck_assert(drawn->loop_length == 0
                  ? sample->loop == LOOP_OFF
                  : sample->loop == loop && sample->loop_start == drawn->loop_start &&
                        sample->loop_length == drawn->loop_length);
}

static void compare_pattern(const struct module *module, const struct draft *draft,
                            uint32_t pattern)
{
    ck_assert_uint_eq(module->channels, draft->sketch.channels);
    ck_assert_uint_eq(module->patterns[pattern].rows, draft->sketch.rows[pattern]);
    uint32_t differing = 0;
    for (uint32_t row = 0; row < draft->sketch.rows[pattern]; row++) {
        for (uint32_t channel = 0; channel < module->channels; channel++) {
            differing += !is_same_cell(module_cell(module, pattern, row, channel),
                                       draft->cells[pattern][row][channel]);
        }
    }
    ck_assert_uint_eq(differing, 0);
}

static void compare_orders(const struct module *module, const struct song *song,
                           const struct order_list *orders)
{
    ck_assert_uint_eq(song->length, orders->count);
    for (uint32_t i = 0; i < orders->count; i++) {
        ck_assert_int_eq(order_pattern(module, song, i), orders->entries[i]);
    }
}

START_TEST(a_random_module_loads_as_it_was_built)
{
    const struct kind *kind = &kinds[_i / SEEDS];
    struct draft *draft = calloc(1, sizeof *draft);
    ck_assert_ptr_nonnull(draft);
    draft->seed = (uint64_t)_i << 32;
    draw_sketch(draft, kind);
    struct buffer bytes = {0};
    struct loaded loaded;
    build_module(&draft->sketch, &bytes);
    load_bytes(&loaded, bytes, kind->format == FORMAT_MGS ? "mgs" : NULL);
    const struct module *module = &loaded.module;
    ck_assert(strcmp(module->format->name, sketch_format_name(kind->format)) == 0 &&
              module->declared_size == bytes.size);
    ck_assert(module->pattern_count == draft->patterns && module->song_count == draft->songs &&
              module->sample_count >= draft->samples);
    ck_assert_uint_eq(findings_of_severity(&loaded.findings, SEVERITY_ERROR), 0);
    for (uint32_t i = 0; i < draft->samples; i++) {
        compare_sample(&module->samples[i], &draft->sketch.samples[i]);
        compare_frames(module, &module->samples[i], &draft->sketch.samples[i]);
    }
    for (uint32_t i = 0; i < draft->patterns; i++) {
        compare_pattern(module, draft, i);
    }
    for (uint32_t i = 0; i < draft->songs; i++) {
        compare_orders(module, &module->songs[i], &draft->orders[i]);
    }
    loaded_free(&loaded);
    draft_free(draft);
}
END_TEST

static bool covers_once(const struct byte_map *map, uint64_t size)
{
    uint64_t reached = 0;
    for (size_t i = 0; i < map->count; i++) {
        if (map->regions[i].span.offset != reached) {
            return false;
        }
        reached = span_end(map->regions[i].span);
    }
    return reached == size && map->overlapped_bytes == 0;
}

/* A FLT8 file that is exactly one block short cannot be told from one that lacks the block. */
static enum rule rule_for_cut(const struct module *module, size_t missing)
{
    return module->order_shift > 0 && missing == 1024 ? RULE_FLT8_UNPAIRED : RULE_TRUNCATED;
}

/* Returns whether it is recognised. The copy lets a sanitizer see any read past the cut. */
static bool check_cut(const struct clean_module *clean, struct bytes whole, size_t size)
{
    uint8_t *copy = malloc(size);
    ck_assert_ptr_nonnull(copy);
    struct probe_input input = {{memcpy(copy, whole.data, size), size}, size};
    const struct layout *layout = clean->sketch.format == FORMAT_MGS ? layout_named("mgs", input)
                                                                     : detect_layout(input).layout;
    if (layout != NULL) {
        struct examination examination;
        examine_module(&examination, input.head, layout,
                       &(struct examine_options){.limits = default_limits(), .wants_map = true});
        const struct findings *findings = &examination.findings;
        uint32_t cuts = findings->totals[rule_for_cut(&examination.module, whole.size - size)];
        ck_assert_msg(strcmp(layout->format->name, sketch_format_name(clean->sketch.format)) == 0 &&
                          cuts == (size < whole.size) &&
                          findings_of_severity(findings, SEVERITY_ERROR) == cuts &&
                          covers_once(&examination.map, size),
                      "%s cut to %zu bytes", clean->name, size);
        examination_free(&examination);
    }
    free(copy);
    return layout != NULL;
}

/* A WOW file carries the tag M.K., so one cut leaves what adds up as an ordinary module. */
static bool is_whole_as_four_channels(const struct clean_module *clean, size_t missing)
{
    return strcmp(clean->variant, "WOW") == 0 &&
           (missing + 1) / 2 * 2 == (size_t)1024 * sketch_patterns(&clean->sketch);
}

START_TEST(a_cut_at_any_length_is_one_error_and_every_byte_has_one_owner)
{
    const struct clean_module *clean = clean_module_at(_i);
    struct buffer bytes = {0};
    build_module(&clean->sketch, &bytes);
    for (size_t size = 1; size <= bytes.size; size++) {
        if (is_whole_as_four_channels(clean, bytes.size - size)) {
            continue;
        }
        bool is_recognised = check_cut(clean, buffer_bytes(&bytes), size);
        ck_assert_msg(is_recognised || size < bytes.size / 2,
                      "%s cut to %zu bytes is not recognised", clean->name, size);
    }
    buffer_free(&bytes);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_random_module_loads_as_it_was_built, 0,
                        (int)COUNT_OF(kinds) * SEEDS);
    tcase_add_loop_test(tests, a_cut_at_any_length_is_one_error_and_every_byte_has_one_owner, 0,
                        clean_module_count());
}
