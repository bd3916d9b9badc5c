/* Which program wrote a MOD, going by its tag and its clues. */
#include "formats/mod/judging.h"

enum writer {
    PROTRACKER,
    NOISETRACKER,
    SOUNDTRACKER_31,
    FASTTRACKER,
    SCREAM_TRACKER,
    OPENMPT,
    CONVERTER,
    WRITER_COUNT
};

static const char *const writer_names[WRITER_COUNT] = {
    "ProTracker",
    "NoiseTracker",
    "Soundtracker 2.3 or later",
    "FastTracker or another PC tracker",
    "Scream Tracker 3",
    "ModPlug Tracker or OpenMPT",
    CONVERTER_NAME,
};

/* The weights are judgement, not measurement: they only rank the writers of an open tag. */
/* clang-format off */
static const struct {
    int8_t weights[WRITER_COUNT]; /* in the order of enum writer */
    const char *text;
} clues[CLUE_COUNT] = {
    [CLUE_RESTART_127] = {{4, -3, -3, -1, 3, 0, 0}, "Byte 951 is 127, the filler of ProTracker and Scream Tracker 3."},
    [CLUE_RESTART_120] = {{-1, 2, 3, -1, -3, -3, 0}, "Byte 951 is 120, a leftover Soundtracker tempo."},
    [CLUE_RESTART_POSITION] = {{-2, 3, -2, 2, -3, 1, 0}, "Byte 951 is a restart position, which ProTracker does not write."},
    [CLUE_RESTART_PATTERN_COUNT] = {{-1, -1, 4, 0, -1, -1, 0}, "Byte 951 equals the pattern count, as in 31-sample Soundtracker."},
    [CLUE_WIDE_NOTES] = {{-9, -9, -9, 3, 2, 2, 1}, "Notes lie beyond the Amiga's three octaves."},
    [CLUE_FINETUNE] = {{1, -9, -9, 0, 0, 0, 0}, "A sample has a finetune, which came with ProTracker."},
    [CLUE_PROTRACKER_EFFECTS] = {{1, -9, -9, 0, 0, 0, 0}, "It uses 7xy, 9xx or extended effects, which NoiseTracker lacks."},
    [CLUE_TEMPO] = {{1, -4, -4, 0, 0, 0, 0}, "It sets a tempo with Fxx."},
    [CLUE_BREAK_ROW] = {{0, -2, -2, 0, 0, 0, 0}, "A pattern break names a row, which NoiseTracker ignores."},
    [CLUE_INVERT_LOOP] = {{8, -9, -9, -2, -2, 0, 0}, "It uses EFx, invert loop, which only ProTracker plays."},
    [CLUE_PANNING] = {{-1, -2, -2, 1, 1, 1, 0}, "It uses 8xx, which pans on a PC and may be a timing mark on an Amiga."},
    [CLUE_PANS_TO_80] = {{-3, -3, -3, -1, 3, 0, 0}, "Its 8xx goes from 00 to 80, which is not FastTracker's scale."},
    [CLUE_ZERO_LOOP] = {{-5, -5, -5, 3, 1, 0, 3}, "A repeat length is 0, which Amiga trackers never write."},
    [CLUE_DISK_NAMES] = {{1, 1, 1, -1, -1, -1, 1}, "Sample names start with a Soundtracker disk, such as ST-01:."},
    [CLUE_UPPER_SLOTS_BLANK] = {{0}, "Sample slots 16 to 31 are blank, as after a conversion from 15 samples."},
    [CLUE_EMPTY_WITH_VOLUME] = {{-2, -2, -2, -1, 3, 4, 0}, "An empty sample slot has volume 64."},
    [CLUE_SILENT_ONE_WORD] = {{0, 0, 0, 0, 0, 0, 5}, "A sample is one word long at volume 0, as converters write it."},
    [CLUE_HUGE_SAMPLE] = {{-1, -5, -5, 1, -5, 1, 0}, "A sample is over 65535 bytes long, which needs a later tool."},
    [CLUE_ULTIMATE_ARPEGGIO] = {{0}, "It uses 137 or 147, a chord in Ultimate Soundtracker's arpeggio."},
    [CLUE_PLAIN_SLIDES] = {{0}, "It uses 101 or 102, which make sense only as slides."},
    [CLUE_LATER_EFFECTS] = {{0}, "It uses C, D or E, which Ultimate Soundtracker lacks."},
    [CLUE_SPEED] = {{0}, "It sets the speed with F, which came with Soundtracker III."},
    [CLUE_JUMP] = {{0}, "It jumps with B, which came with Soundtracker 2.0."},
    [CLUE_D_BREAKS] = {{0}, "D stands where pattern breaks do, as in Soundtracker 2.0."},
    [CLUE_VOLUME_SLIDES] = {{0}, "D or E is used as a volume slide, as in Soundtracker II to VI."},
    [CLUE_TEMPO_BYTE] = {{0}, "Byte 471 holds a tempo other than the default."},
    [CLUE_OVER_9999_BYTES] = {{0}, "A sample is over 9999 bytes long, more than Ultimate Soundtracker holds."},
    
};
/* clang-format on */

static const int8_t four_channel_priors[WRITER_COUNT] = {2, 1, -1, 0, -2, -2, -3};
static const int8_t many_channel_priors[WRITER_COUNT] = {-99, -99, -99, 3, 1, 0, -2};

enum {
    PLAUSIBLE_MARGIN = 6
};

static void rank_writers(const struct module *module, struct provenance *provenance)
{
    bool is_amiga_tag = has_trait(tag_of(module), TRAIT_OPEN) && module->channels == 4;
    int scores[WRITER_COUNT];
    for (enum writer writer = 0; writer < WRITER_COUNT; writer++) {
        scores[writer] = (int)(is_amiga_tag ? four_channel_priors : many_channel_priors)[writer];
        FOR_EACH_BIT (clue, module->clues) {
            scores[writer] += clues[clue].weights[writer];
        }
    }
    /* Too many patterns for the trackers before ProTracker. */
    scores[NOISETRACKER] -= module->pattern_count > 64 ? PLAUSIBLE_MARGIN : 0;
    scores[SOUNDTRACKER_31] -= module->pattern_count > 64 ? PLAUSIBLE_MARGIN : 0;
    int best_score = INT32_MIN;
    for (size_t rank = 0; rank <= MOST_ALTERNATIVES; rank++) {
        enum writer best = 0;
        for (enum writer writer = 1; writer < WRITER_COUNT; writer++) {
            best = scores[writer] > scores[best] ? writer : best;
        }
        best_score = rank == 0 ? scores[best] : best_score;
        if (rank <= 1 || scores[best] >= best_score - PLAUSIBLE_MARGIN) {
            add_writer(provenance, writer_names[best]);
        }
        scores[best] = INT32_MIN;
    }
}

/* A later Soundtracker could have written it too, unless an effect has changed its meaning. */
static void list_soundtrackers(const struct module *module, struct provenance *provenance)
{
    const struct dialect *versions = soundtracker_dialects;
    add_writer(provenance, module->dialect->name);
    if (module->dialect == &versions[SOUNDTRACKER_IX] && !has_clue(module, CLUE_OVER_9999_BYTES)) {
        add_writer(provenance, versions[SOUNDTRACKER_IV].name);
    }
    for (const struct dialect *later = module->dialect + 1;
         later < versions + SOUNDTRACKER_COUNT && !has_clue(module, CLUE_ULTIMATE_ARPEGGIO);
         later++) {
        add_writer(provenance, later->name);
    }
    add_writer(provenance, CONVERTER_NAME);
}

static const char *list_writers(const struct module *module, struct provenance *provenance)
{
    if (has_15_samples(module)) {
        list_soundtrackers(module, provenance);
        return "There are 15 samples and no tag.";
    }
    bool is_taketracker =
        module->channels % 2 == 1 && module->channels >= 5 && module->channels <= 15;
    if (tag_of(module)->writer == NULL && !is_taketracker) {
        rank_writers(module, provenance);
        return "Many programs write this tag.";
    }
    add_writer(provenance, is_taketracker ? "TakeTracker" : tag_of(module)->writer);
    add_writer(provenance, writer_names[CONVERTER]);
    return "The tag and the channel count belong to this program.";
}

void mod_guess_writer(const struct module *module, struct provenance *provenance)
{
    provenance->evidence[0] = list_writers(module, provenance);
    provenance->pronom = strcmp(module->variant, "M.K.") == 0 ? "fmt/716" : NULL;
}

const char *mod_describe_clue(unsigned clue)
{
    return clues[clue].text;
}
