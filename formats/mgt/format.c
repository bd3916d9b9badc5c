/* What an MGT cell holds and means. */
#include "formats/mgt/loading.h"
#include "formats/model/checks.h"
#include "formats/model/forensics.h"
#include "formats/model/notation.h"
#include "formats/model/survey.h"

#include <stdio.h>

/* clang-format off */
#define MGT_ACTIONS COMMON_ACTIONS, WAVES_AND_LOOP, BOTH_PANS, [0x1F] = ACTION_INVERT_LOOP, \
    [0x20] = ACTION_ARPEGGIO_3, ACTION_ARPEGGIO_4, ACTION_ARPEGGIO_5, ACTION_NOTE_SLIDE, \
    ACTION_FINE_NOTE_SLIDE, ACTION_TREMOR, \
    [0x30] = ACTION_MASTER_VOLUME, ACTION_GLOBAL_VOLUME, ACTION_GLOBAL_SLIDE, \
    ACTION_FINE_GLOBAL_SLIDE, ACTION_STEREO, ACTION_STEREO_SLIDE, ACTION_FINE_STEREO_SLIDE, \
    ACTION_BASE_RATE, ACTION_RELEASE, ACTION_REVERSE
/* clang-format on */

const struct effect_table megatracker_effects = {
    {MGT_ACTIONS}, .has_binary_rows = true, .has_tempo_byte = true, .column_hides_effect = true};
const struct effect_table mgt_document_effects = {
    {MGT_ACTIONS}, .has_binary_rows = true, .has_tempo_byte = true};

const struct dialect megatracker_dialect = {"MegaTracker", &megatracker_effects, "megatracker"};

static struct cell decode_cell(const uint8_t *at)
{
    return (struct cell){at[0], (uint16_t)load_be16(at + 4), at[1], at[2], at[3]};
}

static struct span group_span(const struct module *module, const struct track *track, uint32_t row)
{
    uint32_t offset = track->group_offsets[row];
    return span_at(offset, mgt_group_size(module->file.data[offset]));
}

static enum aspect volume_command_aspect(unsigned value)
{
    unsigned command = value >> 4;
    if (command >= VOLUME_COMMAND_PAN && command <= VOLUME_COMMAND_PAN_RIGHT) {
        return ASPECT_PAN;
    }
    return command >= VOLUME_COMMAND_VIBRATO_SPEED ? ASPECT_PITCH : ASPECT_VOLUME;
}

static struct notation name_note(unsigned note)
{
    if (note == MGT_NOTE_CUT) {
        return (struct notation){"^^^"};
    }
    bool in_range = note >= MGT_FIRST_NOTE && note <= MGT_LAST_NOTE;
    return in_range ? name_semitone(note - MGT_FIRST_NOTE) : hexadecimal_or_dots(note, 3, true);
}

static struct notation name_volume(unsigned column)
{
    return hexadecimal_or_dots(column, 2, column != 0);
}

static struct notation name_code(unsigned effect)
{
    return hexadecimal_or_dots(effect, 2, true);
}

static struct notation name_effect(struct cell cell)
{
    struct notation result = {".. ...."};
    if (cell.effect != 0 || cell.parameter != 0) {
        snprintf(result.text, sizeof result.text, "%02X %04X", cell.effect, cell.parameter);
    }
    return result;
}

static bool releases_loops(const struct module *module, const struct sample *sample)
{
    (void)sample;
    return uses_action(module, BIT(ACTION_RELEASE));
}

static const struct format_notation notation = {name_note, name_volume, name_code, name_effect};

#define SONG_OR_INSTRUMENT                                                                         \
    .order = ORDER_BIG_ENDIAN, .full_volume = MGT_FULL_VOLUME, .name_size = 32,                    \
    .effects = &megatracker_effects, .notation = &notation

const struct format mgt_format = {
    "mgt",
    "MGT",
    {".mgt"},
    .traits = FORMAT_NUMBERS_TRACKS,
    SONG_OR_INSTRUMENT,
    .order_size = 2,
    .decode_cell = decode_cell,
    .packed_cell_span = group_span,
    .column_aspect = volume_command_aspect,
    .checks = &mgt_checks,
    .writer = &mgt_writer,
    .forensics = &(const struct format_forensics){.plays_after_loop = releases_loops},
};

const struct format mgs_format = {
    "mgs",
    "MGS",
    {".mgs"},
    .traits = FORMAT_INSTRUMENT,
    SONG_OR_INSTRUMENT,
    .checks = &(const struct format_checks){0},
    .writer = &mgs_writer,
    .forensics =
        &(const struct format_forensics){
            .known_by = "It was read as an instrument by its name or by --as."},
};
