#include "analyzers/carve_proof.h"

#include "formats/cell.h"
#include "formats/mod.h"
#include "formats/periods.h"

enum {
    SOUNDING_NOTES_NEEDED = 8,
    MOST_FAULTS = 3,
    CELLS_READ = 1024,
    HEADER_BYTES = 4096,
    MOST_ERRORS = 4,
    LONGEST_REAL_SAMPLE = 64 << 20
};

static uint32_t slots_with_sound(struct bytes head, uint32_t samples)
{
    uint32_t slots = 0;
    struct record sample;
    for (uint32_t i = 0; i < samples && peek_record(head, ORDER_BIG_ENDIAN, &mod_sample_layout,
                                                    mod_sample_offset(i), &sample);
         i++) {
        slots |= (uint32_t)(record_number(&sample, MOD_LENGTH) > 1) << (i + 1);
    }
    return slots;
}

/* Exact notes that name stored samples: tables of small numbers have the one or the other. */
static bool has_music(struct bytes head, struct mod_shape shape)
{
    uint32_t slots = slots_with_sound(head, shape.samples);
    struct bytes cells =
        bytes_slice(head, span_at(mod_header_size(shape), (uint64_t)CELLS_READ * MOD_CELL_SIZE));
    uint32_t sounding = 0;
    uint32_t faults = 0;
    for (size_t at = 0; slots != 0 && at + MOD_CELL_SIZE <= cells.size && faults <= MOST_FAULTS;
         at += MOD_CELL_SIZE) {
        struct cell cell = decode_mod_cell(cells.data + at);
        if (cell.sample > shape.samples || (cell.note != 0 && !is_note_period(cell.note, false))) {
            faults++;
        } else if (cell.note != 0 && (slots >> cell.sample & 1) != 0 &&
                   ++sounding == SOUNDING_NOTES_NEEDED) {
            return true;
        }
    }
    return false;
}

static bool tagged_mod_is_real(struct bytes head, struct mod_shape shape)
{
    struct mod_reading reading;
    if (!mod_read_header(head, shape, &reading) || reading.impossible_orders > MOST_FAULTS ||
        reading.sample_faults > 2 * MOST_FAULTS) {
        return false;
    }
    if (!reading.has_valid_length) {
        return has_music(head, shape);
    }
    uint32_t first = record_number(&reading.song, MOD_ORDERS) >> has_trait(shape.tag, TRAIT_PAIRED);
    struct bytes cells =
        bytes_slice(head, span_at(mod_pattern_span(shape, first, 1).offset, MOD_BLOCK_SIZE));
    struct cell_tally tally = mod_tally_cells(cells, shape.samples);
    return tally.impossible_samples + tally.odd_periods <= max_u32(tally.notes, MOST_FAULTS) &&
           (tally.notes > 0 || reading.loud_samples > 0);
}

/* Loads only the header and the tables just after it, and counts what is wrong there. */
static bool header_is_real(struct bytes head, const struct layout *layout, struct arena *arena)
{
    struct arena scratch = arena_with_budget(UINT64_MAX);
    struct findings findings = {.arena = &scratch};
    struct module module;
    head.size = min_u64(head.size, HEADER_BYTES);
    bool is_real =
        module_load(&module, head, layout, (struct load_options){.open_ended = true}, &findings) &&
        !module.is_garbled && module.channels > 0 &&
        findings.totals[RULE_SONG_LENGTH] + findings.totals[RULE_PATTERN_COUNT] < 2 &&
        findings_of_severity(&findings, SEVERITY_ERROR) <= MOST_ERRORS;
    uint32_t odd_samples = 0;
    for (uint32_t i = 0; is_real && i < module.sample_count; i++) {
        is_real = module.samples[i].length <= LONGEST_REAL_SAMPLE;
        odd_samples += module.samples[i].volume > full_volume(module.format);
    }
    /* Two letters are little to go on, so a 669 must also begin with a pattern that can be played.
     */
    if (is_real && module.format == FORMAT_669) {
        is_real = module.song_count > 0 && module.songs->length > 0 &&
                  module.patterns[0].speed > 0 && module.patterns[0].rows > 1;
    }
    arena->state = scratch.state != ARENA_OK ? scratch.state : arena->state;
    arena_free(&scratch);
    return is_real && odd_samples <= MOST_ERRORS;
}

struct detection prove_module(struct bytes head, struct arena *arena)
{
    const struct detection none = {0};
    struct mod_shape tagged = mod_tagged_shape(head);
    bool has_tag = tagged.tag != NULL && !has_trait(tagged.tag, TRAIT_WEAK);
    bool may_be_mod = has_tag ? tagged_mod_is_real(head, tagged)
                              : has_music(head, (struct mod_shape){15, 4, &mod_tag_absent}) ||
                                    has_music(head, (struct mod_shape){31, 4, &mod_tag_damaged});
    bool may_be_other =
        head.size > 0 && strchr("iJM", head.data[0]) != NULL && head.data[0] != '\0';
    if (!may_be_mod && !may_be_other) {
        return none;
    }
    struct detection detection = detect_layout((struct probe_input){head, UNKNOWN_SIZE});
    if (detection.layout == NULL) {
        return none;
    }
    if (detection.layout->format != FORMAT_MOD) {
        return detection.score > SCORE_FITTING && header_is_real(head, detection.layout, arena)
                   ? detection
                   : none;
    }
    struct mod_shape shape = detection.layout == &mod15_layout
                                 ? (struct mod_shape){15, 4, &mod_tag_absent}
                                 : (struct mod_shape){31, 4, &mod_tag_damaged};
    return may_be_mod && (has_tag || has_music(head, shape)) ? detection : none;
}
