/* Gathers the evidence of a MOD's writer, and guesses its dialect from it. */
#include "formats/mod/judging.h"
#include "formats/mod/reading.h"
#include "formats/model/cell.h"
#include "formats/model/junk_rows.h"
#include "formats/model/survey.h"

#include <strings.h>

enum {
    ULTIMATE_LONGEST_SAMPLE = 9999,
    EMPTY_CELLS_AFTER_BREAK = 32,
    SPARE_BREAKS = 32
};

/* A clue that any command within a range gives. */
struct command_clue {
    uint16_t lowest, highest;
    enum clue clue;
};

static const struct command_clue protracker_commands[] = {
    {0x700, 0x7FF, CLUE_PROTRACKER_EFFECTS},
    {0x900, 0x9FF, CLUE_PROTRACKER_EFFECTS},
    {0xE10, 0xEFF, CLUE_PROTRACKER_EFFECTS},
    {0x800, 0x8FF, CLUE_PANNING},
    {0xD01, 0xDFF, CLUE_BREAK_ROW},
    {0xEF1, 0xEFF, CLUE_INVERT_LOOP},
    {0xF20, 0xFFF, CLUE_TEMPO},
};

static const struct command_clue soundtracker_commands[] = {
    {0x137, 0x137, CLUE_ULTIMATE_ARPEGGIO},
    {0x147, 0x147, CLUE_ULTIMATE_ARPEGGIO},
    {0x101, 0x102, CLUE_PLAIN_SLIDES},
    {0xC00, 0xEFF, CLUE_LATER_EFFECTS},
    {0xE02, 0xEFF, CLUE_VOLUME_SLIDES},
    {0xF00, 0xFFF, CLUE_SPEED},
    {0xB00, 0xBFF, CLUE_JUMP},
};

static void note_clue(struct module *module, enum clue clue, bool holds)
{
    module->clues |= (uint64_t)holds << clue;
}

static void decide(struct module *module, const struct dialect *dialect, const char *reason)
{
    module->dialect = dialect;
    module->dialect_reason = reason;
}

static uint32_t restart_byte(const struct module *module)
{
    return module->song_count > 0 ? module->songs->declared_restart : 0;
}

static void gather_command_clues(struct module *module, const struct command_clue *clues,
                                 size_t count)
{
    for (size_t i = 0; i < count; i++) {
        note_clue(module, clues[i].clue,
                  survey_any(module->survey->commands, clues[i].lowest, clues[i].highest));
    }
}

static void gather_sample_clues(struct module *module)
{
    bool upper_slots_blank = module->sample_count == 31;
    for (uint32_t i = 0; i < module->sample_count; i++) {
        const struct sample *sample = &module->samples[i];
        const char *name = (const char *)module->file.data + sample->name.offset;
        note_clue(module, CLUE_FINETUNE, sample->finetune != 0 && sample->length > 2);
        note_clue(module, CLUE_ZERO_LOOP, sample->loop_length == 0);
        note_clue(module, CLUE_DISK_NAMES, name[5] == ':' && strncasecmp(name, "st-", 3) == 0);
        note_clue(module, CLUE_EMPTY_WITH_VOLUME, sample->length == 0 && sample->volume == 64);
        note_clue(module, CLUE_SILENT_ONE_WORD, sample->length == 2 && sample->volume == 0);
        note_clue(module, CLUE_HUGE_SAMPLE, sample->length > UINT16_MAX);
        note_clue(module, CLUE_OVER_9999_BYTES,
                  has_15_samples(module) && sample->length > ULTIMATE_LONGEST_SAMPLE);
        upper_slots_blank &= i < 15 || (sample->length == 0 && name[0] == '\0');
    }
    note_clue(module, CLUE_UPPER_SLOTS_BLANK, upper_slots_blank);
}

static bool has_note_between(const struct survey *survey, unsigned from, unsigned end)
{
    for (unsigned period = survey_next(survey->notes, from, end); period < end;
         period = survey_next(survey->notes, period + 1, end)) {
        if (is_note_period(period)) {
            return true;
        }
    }
    return false;
}

/* Garbage holds every period, and shows itself by its sample numbers. */
static bool has_wide_notes(const struct survey *survey)
{
    return (has_note_between(survey, 1, LOWEST_AMIGA_PERIOD - 1) ||
            has_note_between(survey, HIGHEST_AMIGA_PERIOD + 3, PERIOD_COUNT)) &&
           !survey_any(survey->samples, 32, SAMPLE_NUMBERS - 1);
}

bool mod_suits_noisetracker(const struct module *module)
{
    const uint64_t later = BIT(CLUE_FINETUNE) | BIT(CLUE_PROTRACKER_EFFECTS) | BIT(CLUE_TEMPO) |
                           BIT(CLUE_BREAK_ROW) | BIT(CLUE_PANNING) | BIT(CLUE_ZERO_LOOP) |
                           BIT(CLUE_EMPTY_WITH_VOLUME) | BIT(CLUE_HUGE_SAMPLE) |
                           BIT(CLUE_WIDE_NOTES);
    return (module->clues & later) == 0 && module->channels == 4;
}

/* The highest reaches well to the right, one is left of the middle, and none but surround is much
 * above 80. OpenMPT judges so too. */
static bool pans_to_80(const struct survey *survey)
{
    const uint8_t *pans = survey->commands + PAN_COMMANDS;
    return survey_any(pans, 0x30, 0x8F) && survey_any(pans, 0, 0x7F) &&
           !survey_any(pans, 0x90, SURROUND_PAN - 1) &&
           !survey_any(pans, SURROUND_PAN + 1, UINT8_MAX);
}

/* Why a PC's song is not FastTracker's, or NULL. */
static const char *other_pc_tracker(const struct module *module)
{
    const struct mod_tag *tag = tag_of(module);
    if (module->pans_to_80) {
        return "panning from 00 to 80, which is not FastTracker's scale";
    }
    if (tag == &mod_tag_wow) {
        return "eight channels under M.K., as Mod's Grave wrote them";
    }
    if (module->channels % 2 == 1 || strncmp(module->variant, "TDZ", 3) == 0 ||
        strcmp(module->variant + 2, "CN") == 0) {
        return "a tag or channel count that FastTracker does not write";
    }
    return has_clue(module, CLUE_RESTART_127)
               ? "the restart byte 127, as Scream Tracker 3 writes it"
               : NULL;
}

static void guess_dialect(struct module *module)
{
    gather_sample_clues(module);
    gather_command_clues(module, protracker_commands, COUNT_OF(protracker_commands));
    note_clue(module, CLUE_WIDE_NOTES, has_wide_notes(module->survey));
    note_clue(module, CLUE_RESTART_127, restart_byte(module) == MOD_RESTART_FILLER);
    note_clue(module, CLUE_RESTART_120, restart_byte(module) == MOD_DEFAULT_TEMPO_BYTE);
    note_clue(module, CLUE_RESTART_POSITION, module->song_count > 0 && module->songs->restart > 0);
    note_clue(module, CLUE_RESTART_PATTERN_COUNT, restart_byte(module) == module->pattern_count);

    module->pans_to_80 = has_clue(module, CLUE_PANNING) && pans_to_80(module->survey);
    if (!has_trait(tag_of(module), TRAIT_OPEN)) {
        module->dialect_reason = "its tag";
    } else if (module->channels != 4) {
        decide(module, &fasttracker_dialect, "not four channels");
    } else if (has_clue(module, CLUE_WIDE_NOTES)) {
        decide(module, &fasttracker_dialect, "notes beyond the Amiga's three octaves");
    } else if (has_clue(module, CLUE_RESTART_POSITION) && mod_suits_noisetracker(module) &&
               bytes_match_string(module->file, MOD_TAG_OFFSET, "M.K.")) {
        decide(module, &noisetracker_dialect,
               "a restart position, and nothing that NoiseTracker lacks");
    } else {
        decide(module, &protracker_dialect, "four channels and Amiga notes");
    }
    /* On an Amiga, 8xx is often a mark for a demo to wait for. Only surround tells a PC from that.
     */
    bool has_surround = module->pans_to_80 &&
                        module->survey->commands[PAN_COMMANDS + SURROUND_PAN] &&
                        has_trait(tag_of(module), TRAIT_OPEN);
    if ((module->dialect == &fasttracker_dialect || has_surround) &&
        other_pc_tracker(module) != NULL) {
        decide(module, &pc_tracker_dialect, other_pc_tracker(module));
        note_clue(module, CLUE_PANS_TO_80, module->pans_to_80);
    }
}

/* Counts a pattern's Dxx, and says whether they stand as breaks do: alone, or before silence. */
static uint32_t count_d_commands(const struct module *module, uint32_t pattern, bool *like_breaks)
{
    uint32_t count = 0;
    uint32_t empty_run = 0;
    bool after_d = false;
    for (uint32_t row = 0; row < STANDARD_ROWS; row++) {
        for (uint32_t channel = 0; channel < module->channels; channel++) {
            struct cell cell = composed_cell(module, pattern, row, channel);
            if (is_empty_cell(cell)) {
                *like_breaks |= after_d && ++empty_run >= EMPTY_CELLS_AFTER_BREAK;
                continue;
            }
            empty_run = 0;
            after_d = cell.effect == 0xD && (row > 0 || cell.parameter != 0);
            count += after_d;
        }
    }
    *like_breaks |= count == 1 || count == 2;
    return count;
}

/* D slides the volume in early Soundtrackers and breaks the pattern in 2.0. */
static void gather_d_clues(struct module *module)
{
    uint32_t total = 0;
    bool like_breaks = false;
    for (uint32_t pattern = 0; pattern < module->begun_patterns; pattern++) {
        if (module->patterns[pattern].is_played) {
            total += count_d_commands(module, pattern, &like_breaks);
        }
    }
    bool breaks = like_breaks && total <= module->pattern_count + SPARE_BREAKS;
    note_clue(module, CLUE_D_BREAKS, breaks);
    note_clue(module, CLUE_VOLUME_SLIDES, !breaks && total > 0);
}

static void guess_soundtracker(struct module *module)
{
    gather_sample_clues(module);
    gather_command_clues(module, soundtracker_commands, COUNT_OF(soundtracker_commands));
    if ((module->survey->effects & BIT(0xD)) != 0) {
        gather_d_clues(module);
    }
    note_clue(module, CLUE_TEMPO_BYTE,
              restart_byte(module) != 0 && restart_byte(module) != MOD_DEFAULT_TEMPO_BYTE);

    bool hints_at_later = has_clue(module, CLUE_PLAIN_SLIDES) ||
                          has_clue(module, CLUE_OVER_9999_BYTES) ||
                          survey_any(module->survey->commands, 0x001, 0x0FF);
    if (has_clue(module, CLUE_JUMP) || has_clue(module, CLUE_D_BREAKS)) {
        decide(module, &soundtracker_dialects[SOUNDTRACKER_2], "15 samples, with jumps or breaks");
    } else if (has_clue(module, CLUE_VOLUME_SLIDES)) {
        decide(module,
               has_clue(module, CLUE_SPEED) ? &soundtracker_dialects[SOUNDTRACKER_IV]
                                            : &soundtracker_dialects[SOUNDTRACKER_II],
               "15 samples, with D or E used as a volume slide");
    } else if (has_clue(module, CLUE_LATER_EFFECTS) || has_clue(module, CLUE_SPEED) ||
               (hints_at_later && !has_clue(module, CLUE_ULTIMATE_ARPEGGIO))) {
        decide(module, &soundtracker_dialects[SOUNDTRACKER_IX],
               "15 samples, with more than Ultimate Soundtracker has");
    } else {
        decide(module, &soundtracker_dialects[SOUNDTRACKER_ULTIMATE],
               "15 samples, and no sign of a later Soundtracker");
    }
}

/* Junk is no evidence of the tracker, unless that tracker has no break to hide it behind. */
void mod_interpret(struct module *module, struct arena *arena)
{
    mark_junk_rows(module, arena);
    (has_15_samples(module) ? guess_soundtracker : guess_dialect)(module);
    if (module->has_junk_rows && codes_of(module->dialect->effects, BIT(ACTION_BREAK)) == 0) {
        unmark_junk_rows(module);
    }
    mod_mark_noise(module);
}
