#include "analyzers/carve_proof.h"

#include "analyzers/carve_scan.h"
#include "core/finding_list.h"
#include "formats/cell.h"
#include "formats/mod.h"
#include "formats/periods.h"

enum {
    HEADER_BYTES = 4096,
    SIGNATURE_BYTES = 8,
    SHORTEST_MODULE = 256,
    MOST_ERRORS = 4,
    LONGEST_REAL_SAMPLE = 64 << 20,
    UNPLAYED_PER_ODDITY = 8,
    MOST_ODDITIES = 5,
    CONTROL_CHARACTERS_PER_ODDITY = 4,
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

/* Notes of the Amiga's range that name stored samples: tables of small numbers have the one or the
 * other. */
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
        } else if (is_amiga_period(cell.note) && (slots >> cell.sample & 1) != 0 &&
                   ++sounding == SOUNDING_NOTES_NEEDED) {
            return true;
        }
    }
    return false;
}

/* At most a block of it, and nothing of the sample data behind a narrow one. */
static struct bytes pattern_start(struct bytes head, struct mod_shape shape, uint32_t pattern)
{
    struct span span = mod_pattern_span(shape, pattern, 1);
    return mod_cells_before_break(
        bytes_slice(head, span_at(span.offset, min_u64(span.length, MOD_BLOCK_SIZE))), shape);
}

struct sample_oddities {
    uint32_t wild_loops, control_characters;
};

static struct sample_oddities judge_samples(struct bytes head, uint32_t samples)
{
    struct sample_oddities found = {0};
    struct record sample;
    for (uint32_t i = 0; i < samples && peek_record(head, ORDER_BIG_ENDIAN, &mod_sample_layout,
                                                    mod_sample_offset(i), &sample);
         i++) {
        /* The start may be in bytes, and real loops often overshoot a little. */
        uint32_t repeat = record_number(&sample, MOD_LOOP_LENGTH);
        found.wild_loops += repeat > 1 && record_number(&sample, MOD_LOOP_START) / 2 + repeat >
                                              2 * record_number(&sample, MOD_LENGTH);
        struct bytes name = record_bytes(&sample, MOD_NAME);
        for (size_t at = 0; at < name.size && name.data[at] != '\r'; at++) {
            found.control_characters += name.data[at] != 0 && name.data[at] < ' ';
        }
    }
    return found;
}

/* A real order list names patterns that are cells, and passes over few that are stored. */
static uint32_t count_order_oddities(struct bytes head, const struct mod_reading *reading)
{
    bool is_played[UINT8_MAX + 1] = {false};
    uint32_t unplayed = reading->played_patterns;
    uint32_t oddities = 0;
    for (uint32_t order = 0; order < reading->length && oddities <= MOST_ODDITIES; order++) {
        uint32_t pattern = record_element(&reading->song, MOD_ORDERS, order) >>
                           has_trait(reading->shape.tag, TRAIT_PAIRED);
        if (pattern < reading->played_patterns && !is_played[pattern]) {
            is_played[pattern] = true;
            unplayed--;
            oddities += mod_cells_are_noise(pattern_start(head, reading->shape, pattern));
        }
    }
    return oddities + unplayed / UNPLAYED_PER_ODDITY;
}

static bool tagged_mod_is_real(struct bytes head, struct mod_shape shape)
{
    struct mod_reading reading;
    if (!mod_read_header(head, shape, &reading) || reading.impossible_orders > MOST_FAULTS) {
        return false;
    }
    if (!reading.has_valid_length || reading.sample_faults > 2 * MOST_FAULTS) {
        return has_music(head, shape);
    }
    uint32_t first = record_number(&reading.song, MOD_ORDERS) >> has_trait(shape.tag, TRAIT_PAIRED);
    struct cell_tally tally = mod_tally_cells(pattern_start(head, shape, first), shape.samples);
    if (tally.impossible_samples + tally.odd_periods > max_u32(tally.notes, MOST_FAULTS)) {
        return false;
    }
    return tally.notes > 0 || has_music(head, shape) ||
           (reading.loud_samples > 0 && count_order_oddities(head, &reading) <= MOST_ODDITIES);
}

/* Pattern data has small numbers wherever a header needs them, and music follows it. */
static bool header_is_cells(struct bytes head, struct mod_shape shape)
{
    struct cell_tally tally =
        mod_tally_cells(bytes_slice(head, span_at(0, mod_header_size(shape))), 31);
    return tally.impossible_samples + tally.odd_periods <= tally.notes / 4;
}

static struct proof prove_untagged(struct bytes head, struct mod_shape shape,
                                   const struct layout *layout)
{
    struct mod_reading reading;
    if (!has_music(head, shape) || !mod_read_header(head, shape, &reading) ||
        !reading.has_valid_length || header_is_cells(head, shape)) {
        return (struct proof){0};
    }
    struct sample_oddities samples = judge_samples(head, shape.samples);
    uint32_t oddities =
        reading.sample_faults + samples.wild_loops + count_order_oddities(head, &reading);
    if (oddities > MOST_ODDITIES ||
        detect_layout((struct probe_input){head, UNKNOWN_SIZE}).layout != layout) {
        return (struct proof){0};
    }
    return (struct proof){layout, false,
                          oddities * CONTROL_CHARACTERS_PER_ODDITY + samples.control_characters};
}

/* Loads only the header and the tables just after it, and counts what is wrong there. */
static bool header_is_real(struct bytes head, const struct layout *layout, struct arena *arena)
{
    struct arena scratch = arena_with_budget(UINT64_MAX);
    struct findings findings = {.arena = &scratch};
    struct module module;
    head.size = min_u64(head.size, HEADER_BYTES);
    bool is_real = module_load(&module, head, layout,
                               (struct load_options){&findings, .open_ended = true}, &scratch) &&
                   !module.is_garbled && module.channels > 0 &&
                   findings.totals[RULE_SONG_LENGTH] + findings.totals[RULE_PATTERN_COUNT] < 2 &&
                   findings_of_severity(&findings, SEVERITY_ERROR) <= MOST_ERRORS;
    uint32_t odd_samples = 0;
    for (uint32_t i = 0; is_real && i < module.sample_count; i++) {
        is_real = module.samples[i].length <= LONGEST_REAL_SAMPLE;
        odd_samples += module.samples[i].volume > full_volume(module.format);
    }
    /* Two letters are little to go on, so a 669 must also begin with a pattern that can be played,
     * or else be all but faultless. */
    if (is_real && module.format == FORMAT_669) {
        is_real =
            module.song_count > 0 && module.songs->length > 0 &&
            ((module.patterns[0].speed > 0 && module.patterns[0].rows > 1) ||
             (module.sample_count > 0 && findings.totals[RULE_INITIAL_VALUE] <= 1 &&
              findings_of_severity(&findings, SEVERITY_ERROR) == findings.totals[RULE_TRUNCATED]));
    }
    arena->state = scratch.state != ARENA_OK ? scratch.state : arena->state;
    arena_free(&scratch);
    return is_real && odd_samples <= MOST_ERRORS;
}

/* No module is so short that its first bytes could come again this soon. */
static bool repeats_itself(struct bytes head)
{
    struct bytes near = bytes_slice(head, span_at(1, SHORTEST_MODULE));
    return near.size >= SIGNATURE_BYTES &&
           memmem(near.data, near.size, head.data, SIGNATURE_BYTES) != NULL;
}

static const struct layout *prove_signed(struct bytes head, struct arena *arena)
{
    static const struct layout *const layouts[] = {&composer669_layout, &mtm_layout, &mgt_layout};
    struct probe_input input = {bytes_slice(head, span_at(0, PROBE_BYTES)), UNKNOWN_SIZE};
    struct mod_shape shape = mod_tagged_shape(head);
    if (shape.tag != NULL && !has_trait(shape.tag, TRAIT_WEAK) && tagged_mod_is_real(head, shape)) {
        const struct layout *layout = detect_layout(input).layout;
        if (layout != NULL && layout->format == FORMAT_MOD) {
            return layout;
        }
    }
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        if (layouts[i]->probe(input) >= SCORE_FITTING && !repeats_itself(head) &&
            header_is_real(head, layouts[i], arena)) {
            return layouts[i];
        }
    }
    return NULL;
}

struct proof prove_module(struct bytes head, struct arena *arena)
{
    const struct layout *layout = prove_signed(head, arena);
    struct proof proof = {layout, layout != NULL, 0};
    if (proof.layout == NULL) {
        proof = prove_untagged(head, (struct mod_shape){15, 4, &mod_tag_absent}, &mod15_layout);
    }
    if (proof.layout == NULL) {
        proof = prove_untagged(head, (struct mod_shape){31, 4, &mod_tag_damaged}, &mod31_layout);
    }
    return proof;
}
