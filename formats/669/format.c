/* What a 669 cell holds and means, and what can be wrong with it. */
#include "formats/669/669.h"
#include "formats/model/checks.h"
#include "formats/model/forensics.h"
#include "formats/model/notation.h"
#include "formats/model/survey.h"

#include <stdio.h>

enum {
    VOLUME_ONLY = 0xFE,
    NOTHING = 0xFF
};

#define COMPOSER_ACTIONS                                                                           \
    [1] = ACTION_SLIDE_UP, ACTION_SLIDE_DOWN, ACTION_PORTAMENTO, ACTION_DETUNE, ACTION_VIBRATO,    \
    ACTION_SPEED

const struct effect_table composer669_effects = {{[0] = ACTION_NONE, COMPOSER_ACTIONS}};
const struct effect_table unis669_effects = {
    {[0] = ACTION_NONE, COMPOSER_ACTIONS, ACTION_BALANCE, ACTION_RETRIGGER}};

const struct dialect composer669_dialect = {"Composer 669", &composer669_effects, "composer669"};
const struct dialect unis669_dialect = {"UNIS 669", &unis669_effects, "composer669"};

static inline struct cell decode_cell(const uint8_t *at)
{
    struct cell cell = {0};
    if (at[0] < VOLUME_ONLY) {
        cell.note = (uint16_t)((at[0] >> 2) + 1);
        cell.sample = (uint8_t)((load_be16(at) >> 4 & 63) + 1);
    }
    if (at[0] != NOTHING) {
        cell.volume = (uint8_t)((at[1] & 15) + 1);
    }
    if (at[2] != NOTHING) {
        cell.effect = (uint8_t)((at[2] >> 4) + 1);
        cell.parameter = at[2] & 15;
    }
    return cell;
}

static void survey_tracks(struct track *tracks, size_t count, struct survey *survey,
                          uint64_t steering)
{
    for (size_t i = 0; i < count; i++) {
        survey_track(&tracks[i], survey, steering, decode_cell, false);
    }
}

static struct notation name_note(unsigned note)
{
    return name_semitone(note - 1);
}

static struct notation name_volume(unsigned column)
{
    return hexadecimal_or_dots(column - 1, 1, column != 0);
}

static struct notation name_code(unsigned effect)
{
    return (struct notation){{(char)('a' + effect - 1)}};
}

static struct notation name_effect(struct cell cell)
{
    struct notation result = {".."};
    if (cell.effect != 0) {
        snprintf(result.text, sizeof result.text, "%.1s%X", name_code(cell.effect).text,
                 cell.parameter);
    }
    return result;
}

static const struct cell_fault speed_0 = {
    RULE_EFFECT_DISPUTED, "is unused in Composer 669 and an unknown fast speed in UNIS"};
static const struct cell_fault aimless_slide = {RULE_EFFECT_PARAMETER, "needs a note to slide to"};

static const struct parameter_fault parameter_faults[] = {
    {ACTION_SPEED, 0xF, 0, 0, &speed_0},
    {ACTION_BALANCE, 0xF, 2, 15, &takes_0_or_1},
    {0},
};

static const struct cell_fault *judge_effect(const struct module *module, struct cell cell,
                                             enum action action, const struct cell_fault *found)
{
    (void)module;
    return action == ACTION_PORTAMENTO && cell.note == 0 && cell.parameter != 0 ? &aimless_slide
                                                                                : found;
}

const struct format composer669_format = {
    "669",
    "669",
    {".669"},
    .traits = FORMAT_ORDER_TABLE,
    .order = ORDER_LITTLE_ENDIAN,
    .full_volume = 64,
    .name_size = 13,
    .order_size = 1,
    .order_filler = 0xFF,
    .cell_size = CELL_669_SIZE,
    .effects = &unis669_effects,
    .decode_cell = decode_cell,
    .survey_tracks = survey_tracks,
    .notation = &(const struct format_notation){name_note, name_volume, name_code, name_effect},
    .writer = &composer669_writer,
    .checks = &(const struct format_checks){.judge_effect = judge_effect,
                                            .judged_actions = BIT(ACTION_PORTAMENTO),
                                            .parameter_faults = parameter_faults},
    .forensics = &(const struct format_forensics){0},
};
