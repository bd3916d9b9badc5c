#include "formats/model/checks.h"

const struct cell_fault takes_0_or_1 = {RULE_EFFECT_PARAMETER, "takes only 0 or 1"};
const struct cell_fault takes_0_to_7 = {RULE_EFFECT_PARAMETER, "takes only 0 to 7"};

static const struct cell_fault too_loud = {RULE_EFFECT_PARAMETER,
                                           "sets a volume above the maximum of 40 hex"};
static const struct cell_fault fourth_wave = {
    RULE_EFFECT_DISPUTED, "is a square wave in ProTracker and a random one elsewhere"};
static const struct cell_fault speed_0 = {
    RULE_EFFECT_DISPUTED,
    "stops the song in some players, and is ignored or means speed 1 in others"};

const struct parameter_fault protracker_parameter_faults[] = {
    {ACTION_VOLUME, 0xFF, 0x41, 0xFF, &too_loud},
    {ACTION_FILTER, 0xF, 2, 15, &takes_0_or_1},
    {ACTION_GLISSANDO, 0xF, 2, 15, &takes_0_or_1},
    {ACTION_VIBRATO_WAVE, 0xF, 8, 15, &takes_0_to_7},
    {ACTION_TREMOLO_WAVE, 0xF, 8, 15, &takes_0_to_7},
    {ACTION_VIBRATO_WAVE, 3, 3, 3, &fourth_wave},
    {ACTION_TREMOLO_WAVE, 3, 3, 3, &fourth_wave},
    {ACTION_SPEED, 0xFF, 0, 0, &speed_0},
    {0},
};
