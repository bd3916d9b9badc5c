/* One small tune in A minor, arranged for each layout. Odd rows are empty, for faults to use. */
#include "corpus/builder/catalogue.h"

/* clang-format off */
#define SAMPLES(full) { \
    {"lead", 64, 0, 64, (full) * 3 / 4, .timbre = TIMBRE_SQUARE}, \
    {"bass", 256, 128, 128, (full), .timbre = TIMBRE_SAW}, \
    {"drum", 600, .volume = (full), .timbre = TIMBRE_DRUM}}

/* Mod's Grave sets every volume to 64. */
#define LOUD_SAMPLES {{"lead", 64, 0, 64, 64}, {"bass", 256, 128, 128, 64, .timbre = TIMBRE_SAW}, \
    {"drum", 600, .volume = 64, .timbre = TIMBRE_DRUM}}

/* Melody, bass, drum and a chord; `more` doubles the first beat in further channels. */
#define VERSE(chord, more) \
    "0: A-2 01|A-1 02|C-2 03|A-2 01 " chord more "; 4: C-3 01; 8: E-3 01|A-1 02|C-3 03;" \
    "12: D-3 01; 16: C-3 01|F-1 02|C-2 03|D-2 01 " chord "; 20: A-2 01; 24: F-2 01|F-1 02|C-3 03;" \
    "32: G-2 01|G-1 02|C-2 03|E-2 01 " chord "; 36: B-2 01; 40: D-3 01|G-1 02|C-3 03;" \
    "48: B-2 01|E-1 02|C-2 03; 56: G#2 01|E-1 02|C-3 03"
#define CHORUS(chord, more) \
    "0: E-3 01|C-2 02|C-2 03|A-2 01 " chord more "; 8: G-3 01|C-2 02|C-3 03;" \
    "16: F-3 01|D-2 02|C-2 03|D-2 01 " chord "; 24: D-3 01|D-2 02|C-3 03; 28: C-3 01;" \
    "32: B-2 01|E-1 02|C-2 03|E-2 01 " chord "; 40: G#2 01|E-1 02|C-3 03;" \
    "48: A-2 01|A-1 02|C-2 03; 56: ||C-3 03"
#define TUNE(chord, more) .title = "small hours", .orders = {"0 1 0 1"}, \
    .patterns = {VERSE(chord, more), CHORUS(chord, more)}

#define SIX "|A-1 01|E-2 01"
#define EIGHT SIX "|C-3 01|E-3 01"

#define MGT_TUNE .title = "small hours", .orders = {"0 1 0 1", "1 1"}, .rows = {32, 16}, .patterns = { \
    "0: A-4 01|A-3 02|C-4 03|A-4 01 30 00 3700; 4: C-5 01; 8: E-5 01|A-3 02|C-5 03; 12: D-5 01;" \
    "16: C-5 01 . 04 4200|F-3 02|C-4 03; 20: A-4 01; 24: G#4 01|E-3 02|C-5 03", \
    "0: E-5 01|C-4 02|C-4 03; 4: D-5 01; 8: A-4 01 . 0A 0020|A-3 02|C-5 03"}

#define MGT_SAMPLES { \
    {"lead", 64, 0, 64, 768, .timbre = TIMBRE_SQUARE}, \
    {"bass", 256, 128, 128, 1024, .timbre = TIMBRE_SAW, .is_16_bit = true}, \
    {"drum", 600, .volume = 1024, .timbre = TIMBRE_DRUM, .is_stereo = true}}

static const struct clean_module modules[] = {
    {"protracker.mod", "M.K.", 4, {.restart = 127, .samples = SAMPLES(64), TUNE("037", "")}},
    {"noisetracker.mod", "N.T.", 4, {.tag = "N.T.", .restart = 1, .samples = SAMPLES(64), TUNE("037", "")}},
    {"soundtracker.mod", "ST15", 4, {.tag = "ST15", .restart = 120, .samples = SAMPLES(64), TUNE("137", "")}},
    {"startrekker.mod", "FLT4", 4, {.tag = "FLT4", .samples = SAMPLES(64), TUNE("037", "")}},
    {"startrekker8.mod", "FLT8", 8, {.tag = "FLT8", .channels = 8, .samples = SAMPLES(64), TUNE("037", EIGHT)}},
    {"fasttracker.mod", "6CHN", 6, {.tag = "6CHN", .channels = 6, .samples = SAMPLES(64), TUNE("037", SIX)}},
    {"octalyser.mod", "CD61", 6, {.tag = "CD61", .channels = 6, .samples = SAMPLES(64), TUNE("037", SIX)}},
    {"digital.mod", "FA04", 4, {.tag = "FA04", .samples = SAMPLES(64), TUNE("037", "")}},
    {"hismaster.mod", "FEST", 4, {.tag = "FEST", .samples = SAMPLES(64), TUNE("037", "")}},
    {"composer.669", "669", 8, {FORMAT_669, .samples = SAMPLES(64), TUNE("8 e1", "")}},
    {"unis.669", "JN", 8, {FORMAT_669, "JN", .samples = SAMPLES(64), TUNE("8 g0", "")}},
    {"multitracker.mtm", "MTM", 4, {FORMAT_MTM, TUNE("037", ""), .samples = {
        {"lead", 64, 0, 64, 48}, {"bass", 256, 128, 128, 64, .timbre = TIMBRE_SAW, .is_16_bit = true},
        {"drum", 600, .volume = 64, .timbre = TIMBRE_DRUM}}}},
    {"megatracker.mgt", "MGT", 4, {FORMAT_MGT, MGT_TUNE, .samples = MGT_SAMPLES}},
    {"reordered.mgt", "MGT", 4, {FORMAT_MGT, MGT_TUNE, .samples = MGT_SAMPLES, .reverses_tables = true}},
    {"instrument.mgs", "MGS", 0, {FORMAT_MGS, .samples = SAMPLES(1024)}},
    /* These two are valid, but each draws a warning by its nature. */
    {"modsgrave.wow", "WOW", 8, {.tag = "WOW", .channels = 8, .samples = LOUD_SAMPLES, TUNE("037", EIGHT)}},
    {"adpcm.mod", "M.K.", 4, {TUNE("037", ""), .samples = {
        {"lead", 64, 0, 64, 48}, {"bass", 256, 128, 128, 64, .timbre = TIMBRE_SAW, .is_adpcm = true},
        {"drum", 600, .volume = 64, .timbre = TIMBRE_DRUM}}}},
};

/* The first channel shows the effects on sound, and the second steers. */
#define EVERY_PROTRACKER_EFFECT(pan) .title = "every effect", .channels = 4, .orders = {"0 1"}, .patterns = { \
    "C-2 01 037|. . F03; . . 104; . . 206; E-2 . 310; . . 486; G-2 . 502; . . 620; . . 784;" \
    ". . " pan "; C-2 03 901; C-2 02 A04; . . C20; . . E01; . . E12; . . E23; . . E31;" \
    "C-3 . 320; . . E41; . . 4A8; C-2 02 E53; . . E71|. . E60; . . 7A8|. . E61; . . E84;" \
    "C-2 03 E92; . . EA4; . . EB8; . . EC1; D-2 02 ED2; . . EFF|. . EE1; . . EF0|. . D04", \
    "4: C-2 01|. . F90; 6: |. . B00"}

static const struct clean_module effects_modules[] = {
    {"effects.mod", "M.K.", 4, {.restart = 127, .samples = SAMPLES(64), EVERY_PROTRACKER_EFFECT("840")}},
    {"effects.mtm", "MTM", 4, {FORMAT_MTM, .samples = SAMPLES(64), EVERY_PROTRACKER_EFFECT("8C0")}},
    {"effects.669", "JN", 8, {FORMAT_669, "JN", "every effect", .samples = SAMPLES(64), .rows = {14}, .speeds = {3},
        .patterns = {"C-2 02 F a2; ; . . . b3; . . 8 b0; G-2 02 C c9; ; . . . d2; . . . e1; . . . g1;"
                     "; C-2 03 F h2; . . . f4; C-2 02 F g0"}}},
    {"effects.mgt", "MGT", 2, {FORMAT_MGT, NULL, "every effect", 2, .rows = {64, 8}, .speeds = {3, 0}, .samples = {
        {"lead", 1024, 256, 512, 768, .is_ping_pong = true}, {"bass", 1024, 128, 128, 1024, -3, TIMBRE_SAW, true}},
        .patterns = {
        "C-4 01 . 00 3700; . . . 00 37AC; . . . 01 0180; . . . 02 0240; E-4 . . 03 0800; . . . 04 8600;"
        "G-4 . . 05 0010; . . . 06 1000; . . . 07 8080; . . . 08 4000; C-4 02 . 09 0004; . . . 0A 0018;"
        ". . . 0C 0205; . . . 0E 0000; . . . 10 0100; . . . 11 0101; . . . 12 0080; . . . 13 0100;"
        "C-5 . . 03 2000; . . . 14 0100; . . . 04 A400; C-4 . . 15 0300; . . . 17 0200|. . . 16 0000;"
        ". . . 07 A040|. . . 16 0001; . . . 18 0C00; . . . 19 0102; . . . 1A 0033; . . . 1B 0011;"
        ". . . 1C 0100; D-4 01 . 1D 0200; . . . 1F 0F00|. . . 1E 0100; . . . 1F 0000; . . . 20 3400;"
        ". . . 21 3400|. . . 0F 0490; . . . 22 0500; . . . 23 0100; . . . 24 0002; . . . 25 0102;"
        ". . . 30 2818; . . . 31 0300; . . . 32 0010; . . . 33 2000; . . . 34 80C0; . . . 35 04FC;"
        ". . . 36 F808; . . . 37 4000; . . . 38 0000; C-4 01 . 39 0000; C-4 02 30; . . 62; . . 71; . . 83;"
        ". . 94; . . A6; . . B3; . . C2; . . D4; . . E8; G-4 . F8; ^^^|. . . 0D 0002",
        "2: C-4 01; 4: |. . . 0B 0000"}}},
};
/* clang-format on */

const struct clean_module *clean_module_at(size_t index)
{
    return index < COUNT_OF(modules) ? &modules[index] : NULL;
}

int clean_module_count(void)
{
    return COUNT_OF(modules);
}

const struct sketch *clean_sketch_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        if (strcmp(modules[i].name, name) == 0) {
            return &modules[i].sketch;
        }
    }
    return NULL;
}

const struct clean_module *effects_module_at(size_t index)
{
    return index < COUNT_OF(effects_modules) ? &effects_modules[index] : NULL;
}
