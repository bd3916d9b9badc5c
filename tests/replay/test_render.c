/* Pitch, level, filters and aliasing, measured on generated tones. */
#include "replay/render/renderer.h"
#include "tests/support/replay_case.h"

#include <math.h>
#include <stdlib.h>

enum {
    RATE = 48000,
    WINDOW = 16384,
    FRAMES = 24000
};
#define PAL_CLOCK 3546895.0

struct take {
    int16_t samples[2 * FRAMES];
    uint64_t length;
};

struct tone {
    enum sketch_format format;
    const char *pattern;
    uint32_t loop; /* frames: one cycle of a sine, or with 2 a square */
    enum amiga_model model;
    const char *profile;
};

static void render_module(struct take *take, const struct module *module, const char *profile,
                          const struct render_options *options, size_t chunk)
{
    struct renderer renderer;
    struct failure failure;
    ck_assert(renderer_open(&renderer, module,
                            (struct replay_options){profile, CLOCK_OF_PROFILE, 1, 100000}, options,
                            &failure));
    memset(take, 0, sizeof *take);
    take->length = renderer.length;
    for (size_t done = 0; done < FRAMES; done += chunk) {
        renderer_read(&renderer, take->samples + 2 * done, chunk);
    }
    renderer_close(&renderer);
}

static void load_tone(struct loaded *loaded, struct tone tone)
{
    load_sketch(loaded,
                (struct sketch){tone.format,
                                .samples = {{.length = 64,
                                             .loop_length = 64,
                                             .volume = (uint16_t)sketch_full_volume(tone.format)}},
                                .patterns = {tone.pattern}});
    const struct sample *sample = loaded->module.samples;
    for (uint32_t i = 0; i < 64; i++) {
        long level = lround(100 * cos(2 * M_PI * i / tone.loop));
        loaded->file.data[sample->data.offset + i] =
            (char)(level + (sample->coding == CODING_UNSIGNED ? 128 : 0));
    }
}

static void render_tone(struct take *take, struct tone tone)
{
    struct loaded loaded;
    struct render_options options = default_render_options();
    options.model = tone.model;
    load_tone(&loaded, tone);
    render_module(take, &loaded.module,
                  tone.profile == NULL && tone.format == FORMAT_MOD ? "protracker" : tone.profile,
                  &options, FRAMES);
    loaded_free(&loaded);
}

/* Of a sine at that frequency, through a squared Hann window over the take's end. */
static double amplitude(const struct take *take, unsigned side, double hertz)
{
    double sums[2] = {0};
    for (int i = 0; i < WINDOW; i++) {
        double level =
            take->samples[2 * (FRAMES - WINDOW + i) + side] * pow(sin(M_PI * i / WINDOW), 4);
        sums[0] += level * cos(2 * M_PI * hertz * i / RATE);
        sums[1] += level * sin(2 * M_PI * hertz * i / RATE);
    }
    return hypot(sums[0], sums[1]) * 16 / 3 / WINDOW;
}

static double decibels(double a, double b)
{
    return 20 * log10(a / b);
}

static const struct {
    struct tone tone;
    double hertz, left, right;
} tones[] = {
    {{FORMAT_MOD, "C-2 01", 32, MODEL_CLEAN}, PAL_CLOCK / 428 / 32, 12800, 0},
    {{FORMAT_MOD, "|C-3 01 C20", 32, MODEL_CLEAN}, PAL_CLOCK / 214 / 32, 0, 6400},
    {{FORMAT_MOD, "p60 01", 32, MODEL_CLEAN, "noisetracker"}, PAL_CLOCK / 113 / 32, 12800, 0},
    {{FORMAT_MOD, "C-2 01 8FF", 32, .profile = "fasttracker"}, 8363.0 / 32, 0, 12800},
    {{FORMAT_MTM, "C-3 01 E80", 32}, 16726.0 / 32, 12800, 0},
    {{FORMAT_669, "C-2 01 F", 32}, 8363.0 / 32, 6400, 0},
    {{FORMAT_MGT, "C-4 01 . 34 8040|. . . 30 2020|. . . 31 0200", 32}, 8363.0 / 32, 3200, 1600},
};

START_TEST(a_tone_has_its_pitch_and_level)
{
    struct take take;
    render_tone(&take, tones[_i].tone);
    double hertz = tones[_i].hertz;
    unsigned side = tones[_i].right > tones[_i].left;
    ck_assert_double_eq_tol(amplitude(&take, 0, hertz), tones[_i].left, 1 + tones[_i].left / 100);
    ck_assert_double_eq_tol(amplitude(&take, 1, hertz), tones[_i].right, 1 + tones[_i].right / 100);
    ck_assert_double_gt(amplitude(&take, side, hertz), amplitude(&take, side, hertz + 0.2));
    ck_assert_double_gt(amplitude(&take, side, hertz), amplitude(&take, side, hertz - 0.2));
}
END_TEST

/* The losses of the analogue circuits, near 1, 5 and 10 kHz. */
static const struct {
    unsigned period, loop;
    double a500, led;
} losses[] = {{443, 8, 0.22, 0.18}, {355, 2, 3.58, 9.36}, {177, 2, 7.86, 20.56}};

START_TEST(the_filters_lose_what_their_parts_do)
{
    static const struct {
        enum amiga_model model;
        unsigned led;
    } kinds[] = {{MODEL_CLEAN, 0}, {MODEL_A500, 1}, {MODEL_A500, 0}, {MODEL_A1200, 1}};
    double hertz = PAL_CLOCK / losses[_i].period / losses[_i].loop;
    double levels[COUNT_OF(kinds)];
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct take take;
        struct buffer pattern = {0};
        buffer_printf(&pattern, "p%u 01 E0%u", losses[_i].period, kinds[i].led);
        render_tone(&take, (struct tone){FORMAT_MOD, buffer_string(&pattern), losses[_i].loop,
                                         kinds[i].model, "noisetracker"});
        levels[i] = amplitude(&take, 0, hertz);
        buffer_free(&pattern);
    }
    ck_assert_double_eq_tol(decibels(levels[0], levels[1]), losses[_i].a500, 0.15);
    ck_assert_double_eq_tol(decibels(levels[1], levels[2]), losses[_i].led, 0.15);
    ck_assert_double_eq_tol(decibels(levels[0], levels[3]), 10 * log10(1 + pow(hertz / 34419, 2)),
                            0.15);
}
END_TEST

START_TEST(a_square_keeps_its_overtones_and_has_no_aliases)
{
    struct take take;
    double hertz = PAL_CLOCK / 404 / 2;
    render_tone(&take, (struct tone){FORMAT_MOD, "C#2 01", 2, MODEL_CLEAN});
    double base = amplitude(&take, 0, hertz);
    ck_assert_double_eq_tol(decibels(amplitude(&take, 0, 3 * hertz), base), decibels(1, 3), 0.1);
    for (int overtone = 7; overtone < 40; overtone += 2) {
        double alias = fabs(remainder(overtone * hertz, RATE));
        ck_assert_double_lt(decibels(amplitude(&take, 0, alias), base), -75);
    }
}
END_TEST

START_TEST(a_note_begins_and_ends_where_the_trace_says)
{
    struct take take;
    struct loaded loaded;
    struct render_options options = default_render_options();
    options.model = MODEL_CLEAN;
    load_sketch(&loaded, (struct sketch){.samples = {{.length = 256, .volume = 64}},
                                         .patterns = {"; C-2 01"}});
    memset(loaded.file.data + loaded.module.samples->data.offset, 64, 256);
    render_module(&take, &loaded.module, _i == 0 ? "protracker-vblank" : "pc-tracker", &options,
                  FRAMES);
    double start = (double)take.length / 64;
    double byte = RATE * 428 / (_i == 0 ? PAL_CLOCK : 3579545);
    int first = 0;
    int last = 0;
    for (int i = 0; i < FRAMES; i++) {
        first = first == 0 && take.samples[2 * (size_t)i] > 4096 ? i : first;
        last = take.samples[2 * (size_t)i] > 4096 ? i : last;
    }
    ck_assert_double_eq_tol(first, start + (_i == 0 ? 2 * byte : 0), 1.1);
    ck_assert_double_eq_tol(last, start + (_i == 0 ? 256 : 255.5) * byte, 1.1);
    loaded_free(&loaded);
}
END_TEST

START_TEST(a_stereo_sample_keeps_its_sides)
{
    struct take take;
    struct loaded loaded;
    struct render_options options = default_render_options();
    load_sketch(&loaded, (struct sketch){FORMAT_MGT,
                                         .samples = {{.length = 64,
                                                      .loop_length = 64,
                                                      .volume = 1024,
                                                      .is_16_bit = true,
                                                      .is_stereo = true,
                                                      .is_ping_pong = true}},
                                         .patterns = {"C-4 01 . 34 8080|. . . 30 2020"}});
    for (size_t i = 0; i < 64; i++) {
        memcpy(loaded.file.data + loaded.module.samples->data.offset + 4 * i,
               (uint8_t[]){0x10, 0x40, 0xE0, 0}, 4);
    }
    render_module(&take, &loaded.module, NULL, &options, FRAMES);
    for (size_t i = FRAMES - WINDOW; i < FRAMES; i++) {
        ck_assert(take.samples[2 * i] == 0x1040 / 4 && take.samples[2 * i + 1] == -0x2000 / 4);
    }
    loaded_free(&loaded);
}
END_TEST

START_TEST(every_case_sounds_alike_in_any_chunks)
{
    struct arena arena = arena_with_budget(UINT64_MAX);
    struct replay_cases cases = read_cases(PROJECT_FOLDER "/corpus/cases", &arena);
    struct render_options options = default_render_options();
    struct take *takes = ARENA_NEW(&arena, struct take, 2);
    for (size_t i = (size_t)_i; i < cases.count; i += 32) {
        struct loaded loaded;
        load_sketch(&loaded, cases.items[i].sketch);
        render_module(&takes[0], &loaded.module, cases.items[i].profile, &options, FRAMES);
        render_module(&takes[1], &loaded.module, cases.items[i].profile, &options, 75);
        ck_assert_msg(memcmp(takes[0].samples, takes[1].samples, sizeof takes->samples) == 0, "%s",
                      cases.items[i].name);
        loaded_free(&loaded);
    }
    arena_free(&arena);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_TABLE_TEST(tests, a_tone_has_its_pitch_and_level, tones);
    ADD_TABLE_TEST(tests, the_filters_lose_what_their_parts_do, losses);
    tcase_add_test(tests, a_square_keeps_its_overtones_and_has_no_aliases);
    tcase_add_loop_test(tests, a_note_begins_and_ends_where_the_trace_says, 0, 2);
    tcase_add_test(tests, a_stereo_sample_keeps_its_sides);
    tcase_add_loop_test(tests, every_case_sounds_alike_in_any_chunks, 0, 32);
}
