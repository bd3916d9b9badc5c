/* Small modules from a description. The writers here follow the format documents on their own and
 * share no tables with the loaders, so that one can test the other. */
#ifndef MODSCOPE_CORPUS_BUILDER_SKETCH_H
#define MODSCOPE_CORPUS_BUILDER_SKETCH_H

#include "core/buffer.h"
#include "formats/model/module.h"

enum {
    SKETCH_SAMPLES = 8,
    SKETCH_PATTERNS = 8,
    SKETCH_SONGS = 3,
    SKETCH_CHANNELS = 32,
    SKETCH_ROWS = 128
};

enum sketch_format {
    FORMAT_MOD,
    FORMAT_669,
    FORMAT_MTM,
    FORMAT_MGT,
    FORMAT_MGS,
    FORMAT_COUNT
};

static inline const char *sketch_format_name(enum sketch_format format)
{
    static const char *const names[FORMAT_COUNT] = {"mod", "669", "mtm", "mgt", "mgs"};
    return names[format];
}

static inline uint32_t sketch_full_volume(enum sketch_format format)
{
    return format == FORMAT_MGT || format == FORMAT_MGS ? 1024 : 64;
}

enum timbre {
    TIMBRE_SQUARE,
    TIMBRE_SAW,
    TIMBRE_DRUM
};

/* Lengths are in frames. A loop length of 0 is no loop. */
struct sketch_sample {
    const char *name;
    uint32_t length, loop_start, loop_length;
    uint16_t volume; /* in the format's own scale */
    int finetune;    /* in a MOD, one above 15 is the whole byte */
    enum timbre timbre;
    bool is_16_bit, is_stereo, is_ping_pong, is_adpcm;
    bool stores_zero_loop; /* MOD: a loop length of 0 words, where no loop is otherwise 1 */
    uint32_t base_rate;    /* MGT; 0 is 8363 */
    uint8_t left, right;   /* MGT */
};

/* A pattern is text. Rows end with ';' and may start with a decimal "row:". Cells are parted by
 * '|'. Their words are as `modscope inspect` shows them; a dot is an empty word, and empty words
 * at the end may be left out:
 *   MOD, MTM  note sample effect            "C-2 01 A0F"   a MOD note may be a period, "p430"
 *   669       note sample volume command    "C-2 01 F a3"
 *   MGT       note sample volume effect parameter   "C-4 01 50 0A 1000"   "^^^" is the cut
 * Sample numbers count from 1. C-2 is period 428, except in MGT, where C-4 is. */
struct sketch {
    enum sketch_format format;
    const char *tag; /* MOD: four characters, "ST15" or "WOW"; NULL for M.K. 669: NULL or "JN" */
    const char *title;
    uint32_t channels; /* 0 is 4; a 669 always has 8 */
    struct sketch_sample samples[SKETCH_SAMPLES];
    const char *patterns[SKETCH_PATTERNS];
    uint32_t rows[SKETCH_PATTERNS];   /* 669 and MGT; 0 is 64 */
    uint32_t speeds[SKETCH_PATTERNS]; /* 669; 0 is 4. The first is also MGT's, where 0 is 6 */
    const char *orders[SKETCH_SONGS]; /* "0 1 1"; NULL plays each pattern once. Only MGT has more */
    uint32_t stored_patterns;         /* MOD: blank ones follow the sketch's, up to this count */
    uint8_t restart;                  /* also the tempo byte of ST15 */
    bool reverses_tables;             /* MGT */
    bool stores_empty_track; /* MGT: as the first, in place of track 0, which libxmp refuses */
};

/* Appends the file. A sketch that makes no sense is a mistake in our own source, and aborts. */
void build_module(const struct sketch *sketch, struct buffer *out);

#endif
