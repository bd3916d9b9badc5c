/* What an MTM cell holds and means, and which program it was written for. */
#include "formats/model/checks.h"
#include "formats/model/forensics.h"
#include "formats/model/junk_rows.h"
#include "formats/model/notation.h"
#include "formats/model/survey.h"
#include "formats/mtm/mtm.h"

enum clue {
    CLUE_TEMPO,
    CLUE_SPEED_BESIDE_TEMPO
};

const struct effect_table multitracker_effects = {{COMMON_ACTIONS, [0x18] = ACTION_COARSE_PAN},
                                                  .has_binary_rows = true};
const struct effect_table mtm_document_effects = {{PROTRACKER_ACTIONS, BOTH_PANS}};

const struct dialect multitracker_dialect = {"MultiTracker", &multitracker_effects, "multitracker"};
const struct dialect dmp_dialect = {"MultiTracker", &multitracker_effects, "dmp"};

static inline struct cell decode_cell(const uint8_t *at)
{
    struct cell cell = {.note = at[0] >> 2, .sample = load_be16(at) >> 4 & 63};
    return with_command(cell, at[1] & 15, at[2]);
}

static void survey_tracks(struct track *tracks, size_t count, struct survey *survey,
                          uint64_t steering)
{
    for (size_t i = 0; i < count; i++) {
        survey_track(&tracks[i], survey, steering, decode_cell, true);
    }
}

/* In MultiTracker a speed resets the tempo and the reverse, so nobody would write both. */
void mtm_guess_dialect(struct module *module, struct arena *arena)
{
    mark_junk_rows(module, arena);
    module->dialect_reason = "no row sets both a speed and a tempo";
    if (survey_any(module->survey->commands, SPEED_COMMANDS + LOWEST_TEMPO, COMMAND_COUNT - 1)) {
        module->clues |= BIT(CLUE_TEMPO);
    }
    if (has_speed_beside_tempo(module, false)) {
        module->clues |= BIT(CLUE_SPEED_BESIDE_TEMPO);
        module->dialect = &dmp_dialect;
        module->dialect_reason = "a row sets both a speed and a tempo";
    }
}

static const char *describe_clue(unsigned clue)
{
    return clue == CLUE_TEMPO
               ? "It sets a tempo with Fxx."
               : "A row sets both a speed and a tempo, so it was written for Dual Module Player.";
}

static const struct cell_fault disputed_row = {RULE_EFFECT_DISPUTED,
                                               "is binary in libxmp and decimal in OpenMPT"};

static const struct parameter_fault parameter_faults[] = {
    {ACTION_BREAK, 0xFF, 0x10, 0x3F, &disputed_row},
    {0},
};

const struct format mtm_format = {
    "mtm",
    "MTM",
    {".mtm"},
    .traits = FORMAT_NUMBERS_TRACKS | FORMAT_PROTRACKER_COMMANDS | FORMAT_ORDER_TABLE,
    .order = ORDER_LITTLE_ENDIAN,
    .full_volume = 64,
    .name_size = 22,
    .order_size = 1,
    .cell_size = MTM_CELL_SIZE,
    .effects = &mtm_document_effects,
    .decode_cell = decode_cell,
    .survey_tracks = survey_tracks,
    .notation =
        &(const struct format_notation){name_semitone, NULL, name_command_code, name_command},
    .writer = &mtm_writer,
    .checks = &(const struct format_checks){.parameter_faults = parameter_faults},
    .forensics = &(const struct format_forensics){"fmt/719", .describe_clue = describe_clue},
};
