/* The header, orders and patterns of every MOD layout. */
#include "core/message.h"
#include "formats/mod/reading.h"
#include "formats/mod/synth.h"
#include "formats/model/cell.h"
#include "formats/model/periods.h"

#include <inttypes.h>

static const struct field title_field = {
    .name = "title", .kind = FIELD_TEXT, .size = MOD_TITLE_SIZE};
static const struct field tag_field = {
    .name = "tag",
    .kind = FIELD_SIGNATURE,
    .size = MOD_TAG_SIZE,
    .rivals = "M.K.M!K!M&K!FLT4FLT8CD81FA080CHN1CHN9CHN00CH32CH33CH99CHTDZ0"};
static const struct field extra_field = {.name = "rows and reserved word", .size = 4};

static const struct bit_field cell_bits[] = {
    {"sample", 0xF000F000, 31},
    {"period", 0x0FFF0000, HIGHEST_AMIGA_PERIOD},
    {"effect", 0x00000F00, 0},
    {"parameter", 0x000000FF, 0},
    {0},
};
static const struct field cells_field = {"cells", FIELD_CELLS, 0, MOD_CELL_SIZE, .bits = cell_bits};

enum {
    DIGITAL_TRACKER_EXTRA = 0x00400000,
    MOST_COMMON_CHANNELS = 32
};

static void check_tag(struct loader *loader, struct mod_shape shape)
{
    struct span at = span_at(MOD_TAG_OFFSET, MOD_TAG_SIZE);
    struct bytes tag = reader_claim(&loader->reader, PART_HEADER, NO_INDEX, &tag_field, at);
    if (tag.size < MOD_TAG_SIZE) {
        return;
    }
    const char *caution = shape.channels > MOST_COMMON_CHANNELS ? "most players stop at 32 channels"
                                                                : shape.tag->caution;
    if (shape.tag == &mod_tag_damaged || shape.tag == &mod_tag_damaged_paired) {
        findings_add(loader->findings, FINDING(RULE_TAG_DAMAGED, at),
                     "The tag is %08X hex, which no tracker writes. The rest reads as a 31-sample "
                     "module with %u channels.",
                     load_be32(tag.data), shape.channels);
        return;
    }
    if (shape.tag != &mod_tag_wow) {
        memset(loader->module->variant, 0, sizeof loader->module->variant);
        memcpy(loader->module->variant, tag.data, MOD_TAG_SIZE);
    }
    if (caution != NULL) {
        findings_add(loader->findings, FINDING(RULE_TAG_UNUSUAL, at), "The variant is %s: %s.",
                     loader->module->variant, caution);
    }
}

static void check_extra_header(struct loader *loader)
{
    struct span at = span_at(MOD_HEADER_SIZE, extra_field.size);
    struct bytes extra = reader_claim(&loader->reader, PART_HEADER, NO_INDEX, &extra_field, at);
    if (extra.size == at.length && load_be32(extra.data) != DIGITAL_TRACKER_EXTRA) {
        findings_add(loader->findings,
                     FINDING(RULE_RESERVED_FIELD_SET, at, .found = known(load_be32(extra.data)),
                             .expected = known(DIGITAL_TRACKER_EXTRA)),
                     "The bytes after the tag are %08X hex; Digital Tracker writes 00400000.",
                     load_be32(extra.data));
    }
}

static void check_paired_orders(struct loader *loader, const struct song *song)
{
    const struct module *module = loader->module;
    for (uint32_t order = 0; order < song->length; order++) {
        uint32_t entry = order_entry(module, song, order);
        if (entry % 2 != 0 && order_pattern(module, song, order) != NO_PATTERN) {
            findings_add(loader->findings,
                         FINDING(RULE_FLT8_ODD_ORDER, order_span(module, song, order),
                                 .order = known(order), .found = known(entry),
                                 .expected = known(entry - 1)),
                         "Order %u names block %u, but a pair of blocks starts at an even number.",
                         order, entry);
        }
    }
}

/* Players that count every entry disagree on what to do with those of 128 and above. */
static void report_tail_junk(struct loader *loader, const struct mod_reading *reading,
                             struct finding finding)
{
    const struct module *module = loader->module;
    uint32_t counted = reading->listed_patterns > module->pattern_count
                           ? reading->listed_patterns
                           : reading->patterns_with_high_entries;
    uint64_t needed = mod_size_with(reading, counted);
    char shortage[64] = "";
    if (needed > module->file.size) {
        print_message(shortage, sizeof shortage, " and finds the file %" PRIu64 " bytes short",
                      needed - module->file.size);
    }
    finding.rule = RULE_ORDER_TAIL_JUNK;
    findings_add(loader->findings, &finding,
                 "Entry %d, past the song's length, names pattern %d, but only %u %s stored. The "
                 "samples start at byte %" PRIu64
                 "; a player that counts all entries takes them from byte %" PRIu64 "%s.",
                 (int)finding.order.value, (int)finding.found.value, module->pattern_count,
                 module->pattern_count == 1 ? "is" : "are",
                 span_end(mod_pattern_span(reading->shape, 0, module->pattern_count)),
                 span_end(mod_pattern_span(reading->shape, 0, counted)), shortage);
}

/* Entries past the song's length: one finding for the junk, one for the hidden patterns. */
static void check_tail(struct loader *loader, const struct mod_reading *reading)
{
    const struct module *module = loader->module;
    bool has_junk = false;
    bool has_hidden = false;
    for (uint32_t order = reading->length; order < MOD_ORDER_COUNT; order++) {
        uint32_t entry = record_element(&reading->song, MOD_ORDERS, order);
        uint32_t pattern = entry >> module->order_shift;
        if (pattern < reading->played_patterns) {
            continue;
        }
        struct finding finding = {.at = record_element_span(&reading->song, MOD_ORDERS, order),
                                  .order = known(order),
                                  .found = known(entry)};
        if (pattern >= module->pattern_count && !has_junk) {
            has_junk = true;
            report_tail_junk(loader, reading, finding);
        } else if (pattern + 1 == module->pattern_count && !has_hidden) {
            has_hidden = true;
            finding.rule = RULE_HIDDEN_PATTERNS;
            findings_add(
                loader->findings, &finding,
                "Entry %u, past the song's length, raises the stored patterns from %u to %u.",
                order, reading->played_patterns, module->pattern_count);
        }
    }
}

static void check_pattern_count(struct loader *loader, const struct mod_reading *reading)
{
    const struct module *module = loader->module;
    uint32_t most = reading->shape.tag->most_patterns;
    if (module->pattern_count <= most) {
        return;
    }
    uint32_t order = 0;
    while (order + 1 < MOD_ORDER_COUNT &&
           record_element(&reading->song, MOD_ORDERS, order) < most) {
        order++;
    }
    bool beyond_format = module->pattern_count > MOD_PATTERN_LIMIT;
    bool blames_tag = !beyond_format && !has_15_samples(module);
    findings_add(loader->findings,
                 FINDING(beyond_format ? RULE_ORDER_UNUSUAL : RULE_TOO_MANY_PATTERNS,
                         blames_tag ? span_at(MOD_TAG_OFFSET, MOD_TAG_SIZE)
                                    : record_element_span(&reading->song, MOD_ORDERS, order),
                         .found = known(module->pattern_count), .expected = known(most)),
                 "%u patterns are stored, but trackers that write %s hold %u.",
                 module->pattern_count, module->variant, most);
}

static void read_restart(struct loader *loader, const struct mod_reading *reading,
                         struct song *song)
{
    const struct module *module = loader->module;
    uint32_t value = record_number(&reading->song, MOD_RESTART);
    struct span at = record_span(&reading->song, MOD_RESTART);
    song->declared_restart = value;
    if (value == 0 || value == MOD_DEFAULT_TEMPO_BYTE) {
        return;
    }
    if (has_15_samples(module) && value > MOD_HIGHEST_TEMPO_BYTE) {
        findings_add(loader->findings,
                     FINDING(RULE_INITIAL_VALUE, at, .found = known(value),
                             .expected = known(MOD_HIGHEST_TEMPO_BYTE)),
                     "The tempo byte is %u; expected 0 to %u.", value, MOD_HIGHEST_TEMPO_BYTE);
    } else if (has_15_samples(module)) {
        /* Players agree that the song "jjk55" holds a value that is no tempo. */
        song->timer_byte =
            bytes_match(module->file, 0, "jjk55", sizeof "jjk55") ? 0 : (uint8_t)value;
        findings_add(loader->findings,
                     FINDING(RULE_TEMPO_BYTE_DISPUTED, at, .found = known(value),
                             .expected = known(MOD_DEFAULT_TEMPO_BYTE)),
                     "The tempo byte is %u, not the default 120, and players read it differently.",
                     value);
    } else if (value != MOD_RESTART_FILLER && value < song->length) {
        song->restart = value;
    } else if (value != MOD_RESTART_FILLER && value != module->pattern_count &&
               reading->has_valid_length) {
        check_restart(loader, at, value, song->length);
    }
}

static void load_song(struct loader *loader, const struct mod_reading *reading)
{
    struct module *module = loader->module;
    struct span orders = span_at(record_span(&reading->song, MOD_ORDERS).offset, reading->length);
    struct song *song = add_only_song(loader, orders);
    if (song == NULL) {
        return;
    }
    song->declared_length = record_number(&reading->song, MOD_SONG_LENGTH);
    song->has_guessed_length =
        !check_range(loader, RULE_SONG_LENGTH, &reading->song, MOD_SONG_LENGTH, 1, MOD_ORDER_COUNT);
    /* With no valid length, nobody knows which entries are played. */
    use_all_orders(loader, song, reading->has_valid_length ? MOD_PATTERN_LIMIT : 0);
    if (module->order_shift > 0) {
        check_paired_orders(loader, song);
    }
    if (reading->patterns_with_high_entries > reading->played_patterns) {
        check_tail(loader, reading);
    }
    check_pattern_count(loader, reading);
    read_restart(loader, reading, song);
}

static void mark_wavetables(struct module *module)
{
    for (uint32_t number = 1; number <= module->sample_count; number++) {
        struct wavetable table = find_wavetable(module, number);
        if (table.exists && table.pattern < module->pattern_count &&
            !module->patterns[table.pattern].is_played) {
            module->patterns[table.pattern].is_wavetable = true;
        }
    }
}

/* With a few bytes to spare the size also fits a cut file, so then the last block decides. */
static bool lacks_last_block(const struct loader *loader, const struct mod_reading *reading)
{
    const struct module *module = loader->module;
    uint64_t unpaired_size = mod_size_with(reading, module->pattern_count) - MOD_BLOCK_SIZE;
    if (loader->open_ended || module->file.size < unpaired_size ||
        module->file.size >= unpaired_size + MOD_BLOCK_SIZE / 4) {
        return false;
    }
    uint64_t end = span_end(mod_pattern_span(reading->shape, 0, module->pattern_count));
    struct span last = span_at(end - MOD_BLOCK_SIZE, MOD_BLOCK_SIZE);
    return module->file.size == unpaired_size ||
           cells_are_loud_noise(bytes_slice(module->file, last));
}

/* Returns the offset after the patterns. */
static uint64_t load_patterns(struct loader *loader, const struct mod_reading *reading)
{
    struct module *module = loader->module;
    bool is_paired = module->order_shift > 0;
    uint32_t block_channels = is_paired ? 4 : module->channels;
    uint32_t blocks = module->pattern_count << module->order_shift;
    uint64_t offset = mod_header_size(reading->shape);
    bool is_unpaired = is_paired && lacks_last_block(loader, reading);
    uint64_t block_size = (uint64_t)block_channels * MOD_CELL_SIZE * STANDARD_ROWS;
    uint64_t end = offset + (blocks - is_unpaired) * block_size;
    for (uint32_t block = 0; offset < end && offset <= module->file.size; block++) {
        uint32_t pattern = block >> module->order_shift;
        uint32_t first_channel = is_paired ? block % 2 * 4 : 0;
        view_block(loader, pattern, first_channel, block_channels, offset, &cells_field);
        offset += block_size;
    }
    /* What is left lies behind the cut, which the reader has seen by now. */
    reader_declare(&loader->reader, PART_PATTERN, NO_INDEX, span_at(offset, end - offset));
    if (is_unpaired) {
        findings_add(
            loader->findings,
            FINDING(RULE_FLT8_UNPAIRED, span_at(end - MOD_BLOCK_SIZE, MOD_BLOCK_SIZE),
                    .pattern = known(module->pattern_count - 1), .found = known(blocks - 1),
                    .expected = known(blocks)),
            "The size fits %u blocks, not %u: pattern %u has no block for channels 5 to 8.",
            blocks - 1, blocks, module->pattern_count - 1);
    }
    return end;
}

void mod_load(struct loader *loader, struct mod_shape shape)
{
    struct module *module = loader->module;
    module->own = shape.tag;
    module->pattern_size = mod_pattern_size(shape);
    module->names_hold_settings = has_trait(shape.tag, TRAIT_HIS_MASTERS);
    module->dialect = shape.tag->dialect;
    module->channels = module->declared_channels = shape.channels;

    module->order_shift = has_trait(shape.tag, TRAIT_PAIRED);
    module->title = span_at(0, MOD_TITLE_SIZE);
    module->ends_text_at_cr =
        module->charset == CHARSET_AMIGA && !has_trait(shape.tag, TRAIT_HIS_MASTERS);
    struct bytes title = text_of_field(module, module->title);
    if (module->charset == CHARSET_AMIGA && text_lacks_latin1(title) && !text_has_controls(title)) {
        module->charset = CHARSET_DOS;
    }
    set_variant(module, shape.tag->text);

    struct record song;
    reader_claim(&loader->reader, PART_HEADER, NO_INDEX, &title_field, module->title);
    mod_load_samples(loader, shape);
    reader_record(&loader->reader, &mod_song_layout, mod_sample_offset(shape.samples), NO_INDEX,
                  &song);
    if (!has_15_samples(module)) {
        check_tag(loader, shape);
    }
    if (has_trait(shape.tag, TRAIT_EXTRA_HEADER)) {
        check_extra_header(loader);
    }
    struct mod_reading reading;
    if (module->samples == NULL || !mod_read_header(module->file, shape, &reading)) {
        return;
    }
    uint32_t patterns = mod_count_patterns(&reading, module->file, loader->open_ended);
    uint32_t begun =
        (uint32_t)min_u64(patterns, divide_up(bytes_from(module->file, mod_header_size(shape)).size,
                                              module->pattern_size));
    if (!add_patterns(loader, patterns, STANDARD_ROWS) ||
        !add_tracks(loader, begun * shape.channels)) {
        return;
    }
    module->begun_patterns = begun;
    load_song(loader, &reading);
    if (has_trait(shape.tag, TRAIT_HIS_MASTERS)) {
        mark_wavetables(module);
    }
    module->structure_size = load_patterns(loader, &reading);
    mod_load_sample_data(loader, module->structure_size);
}
