/* What the checks and guesses on a loaded MOD share. Private to formats/mod/. */
#ifndef MODSCOPE_FORMATS_MOD_JUDGING_H
#define MODSCOPE_FORMATS_MOD_JUDGING_H

#include "formats/mod/tags.h"
#include "formats/model/checks.h"
#include "formats/model/forensics.h"
#include "formats/model/side_file.h"

/* Evidence about the writer, as bits of `module.clues`. */
enum clue {
    CLUE_RESTART_127,
    CLUE_RESTART_120,
    CLUE_RESTART_POSITION,
    CLUE_RESTART_PATTERN_COUNT,
    CLUE_WIDE_NOTES,
    CLUE_FINETUNE,
    CLUE_PROTRACKER_EFFECTS,
    CLUE_TEMPO,
    CLUE_BREAK_ROW,
    CLUE_INVERT_LOOP,
    CLUE_PANNING,
    CLUE_PANS_TO_80,
    CLUE_ZERO_LOOP,
    CLUE_DISK_NAMES,
    CLUE_UPPER_SLOTS_BLANK,
    CLUE_EMPTY_WITH_VOLUME,
    CLUE_SILENT_ONE_WORD,
    CLUE_HUGE_SAMPLE,
    CLUE_ULTIMATE_ARPEGGIO,
    CLUE_PLAIN_SLIDES,
    CLUE_LATER_EFFECTS,
    CLUE_SPEED,
    CLUE_JUMP,
    CLUE_D_BREAKS,
    CLUE_VOLUME_SLIDES,
    CLUE_TEMPO_BYTE,
    CLUE_OVER_9999_BYTES,
    CLUE_COUNT,
};

_Static_assert((int)CLUE_COUNT <= MOST_CLUES, "each clue may become a line of evidence");

static inline bool has_clue(const struct module *module, enum clue clue)
{
    return (module->clues & BIT(clue)) != 0;
}

extern const struct format_checks mod_checks;
extern const struct format_forensics mod_forensics;

extern const struct side_format startrekker_side_file;

/* The first sample that seems to be a synth whose side file is lacking, or 0. */
uint32_t mod_missing_synth(const struct module *module);

/* Whether it has nothing that only later trackers than NoiseTracker write. */
bool mod_suits_noisetracker(const struct module *module);

void mod_check_samples(const struct module *module, struct findings *findings);
void mod_check_sample_numbers(const struct module *module, struct findings *findings);

/* Sets the played tracks' `damaged_rows`, and `is_noise` where other data has overwritten them. */
void mod_mark_noise(struct module *module);

void mod_guess_writer(const struct module *module, struct provenance *provenance);
const char *mod_describe_clue(unsigned clue);

#endif
