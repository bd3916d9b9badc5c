/* 31 samples and interleaved channels: most tags, WOW, and files whose tag is damaged. */
#include "formats/mod/reading.h"
#include "formats/mod/scan.h"

enum {
    MOST_CHANNELS_RECOVERED = 32,
    CHANNEL_SIZE = MOD_BLOCK_SIZE / 4, /* within one pattern */
    FEWEST_PAIRS_JUDGED = 3,
    FEWEST_WOW_NOTES = 16,
};

static bool all_orders_are_even(const struct mod_reading *reading)
{
    const uint8_t *orders = record_bytes(&reading->song, MOD_ORDERS).data;
    uint8_t bits = 0;
    for (size_t order = 0; order < MOD_ORDER_COUNT; order++) {
        bits |= orders[order];
    }
    return bits > 0 && bits % 2 == 0;
}

static bool is_paired(struct probe_input input, const struct mod_reading *four,
                      struct mod_shape paired, uint32_t channels)
{
    struct mod_reading reading;
    if (!all_orders_are_even(four) || !mod_read_header(input.head, paired, &reading)) {
        return false;
    }
    return mod_size_with(&reading, reading.listed_patterns) == input.size ||
           (channels <= 4 && reading.listed_patterns >= FEWEST_PAIRS_JUDGED &&
            mod_fitting_patterns(four, input.size) == 0);
}

/* The count that the size gives, or 0. A few trailing or missing bytes leave it in no doubt. */
static uint32_t channels_by_size(struct probe_input input, const struct mod_reading *four)
{
    uint64_t per_channel = four->listed_patterns * (uint64_t)CHANNEL_SIZE;
    uint64_t pattern_bytes = input.size - min_u64(input.size, mod_size_with(four, 0));
    uint64_t channels = (pattern_bytes + per_channel / 2) / per_channel;
    if (channels == 0 || channels > MOST_CHANNELS_RECOVERED ||
        distance_u64(channels * per_channel, pattern_bytes) > CHANNEL_SIZE / 4) {
        return 0;
    }
    struct mod_shape shape = {31, (uint32_t)channels, &mod_tag_damaged};
    uint64_t end = span_end(mod_pattern_span(shape, 0, four->played_patterns));
    struct span last = span_at(end - CHANNEL_SIZE, CHANNEL_SIZE);
    return cells_are_loud_noise(bytes_slice(input.head, last)) ? 0 : shape.channels;
}

/* The patterns end after the last note and before the first noise. */
struct channel_range {
    uint32_t fewest, most;
};

static struct channel_range channels_by_cells(struct bytes file, uint32_t patterns)
{
    struct bytes cells = bytes_from(file, MOD_HEADER_SIZE);
    uint32_t clean = MOST_CHANNELS_RECOVERED * patterns; /* what the file lacks is no noise */
    uint32_t with_notes = 0;
    for (uint32_t i = 0; i < clean && (size_t)i * CHANNEL_SIZE < cells.size; i++) {
        struct span next = span_at((uint64_t)i * CHANNEL_SIZE, CHANNEL_SIZE);
        struct cell_tally tally = tally_cells(bytes_slice(cells, next), 31);
        if (cells_are_noise(tally, LENIENCY_USUAL)) {
            clean = i;
        } else if (cells_are_mostly_notes(tally)) {
            with_notes = i + 1;
        }
    }
    uint32_t most = clean / patterns;
    return (struct channel_range){min_u32((uint32_t)divide_up(with_notes, patterns), most), most};
}

/* Trailing or missing bytes make the size useless, or make it fit too few channels by chance. */
static uint32_t recover_channels(struct probe_input input, const struct mod_reading *four)
{
    uint32_t by_size = channels_by_size(input, four);
    struct channel_range range = channels_by_cells(input.head, four->listed_patterns);
    if (by_size > 0 && by_size >= range.fewest) {
        return by_size;
    }
    /* Even counts are by far the more common. */
    return max_u32(4, min_u32(range.fewest + range.fewest % 2, range.most));
}

/* A probe needs only to find cells, so it can spare itself the search for their end. */
static struct mod_shape recover_shape(struct probe_input input, bool reads_cells)
{
    struct mod_shape shape = {31, 4, &mod_tag_damaged};
    struct mod_shape paired = {31, 8, &mod_tag_damaged_paired};
    struct mod_reading four;
    if (!mod_read_header(input.head, shape, &four)) {
        return shape;
    }
    uint32_t channels =
        reads_cells ? recover_channels(input, &four) : channels_by_size(input, &four);
    shape.channels = channels > 0 ? channels : 4;
    return is_paired(input, &four, paired, shape.channels) ? paired : shape;
}

static unsigned probe(struct probe_input input)
{
    if (mod_tagged_shape(input.head).tag != NULL) {
        return mod_score_tagged(input, false);
    }
    return mod_score_untagged(input, recover_shape(input, false));
}

/* Those with a finetune or a default volume, which a 669 song cannot have. Counting stops at 2. */
static uint32_t count_unconverted_samples(struct bytes file)
{
    uint32_t count = 0;
    struct record sample;
    for (uint32_t i = 0; i < 31 && count < 2 && peek_mod_sample(file, i, &sample); i++) {
        count += record_number(&sample, MOD_LENGTH) > 0 &&
                 (record_number(&sample, MOD_FINETUNE) != 0 ||
                  record_number(&sample, MOD_VOLUME) != MOD_FULL_VOLUME);
    }
    return count;
}

static bool has_restart_byte(struct bytes file)
{
    struct record song;
    return !peek_record(file, ORDER_BIG_ENDIAN, &mod_song_layout, mod_sample_offset(31), &song) ||
           record_number(&song, MOD_RESTART) != 0;
}

/* Mod's Grave converted 669 songs to eight channels, and kept M.K. If such a file is damaged, it
 * shows by music where a four-channel file would have its samples. */
static bool is_wow(const struct loader *loader, struct mod_shape tagged)
{
    struct bytes file = loader->module->file;
    if (!bytes_match_string(file, MOD_TAG_OFFSET, "M.K.") || has_restart_byte(file)) {
        return false;
    }
    uint32_t unconverted = count_unconverted_samples(file);
    struct mod_reading four;
    if (unconverted > 1 || !mod_read_header(file, tagged, &four)) {
        return false;
    }
    uint32_t listed = four.listed_patterns;
    uint32_t fitting = loader->open_ended ? 0 : mod_fitting_patterns(&four, file.size / 2 * 2);
    /* Each damaged order may hide one more pattern of four channels. */
    if ((fitting > 0 ? fitting : 2 * listed) <= listed + four.impossible_orders) {
        return false;
    }
    struct cell_tally first =
        tally_cells(bytes_slice(file, mod_pattern_span(tagged, listed, 1)), 31);
    if (!cells_name_real_samples(first)) {
        return false;
    }
    if (unconverted == 0 && fitting == 2 * listed) {
        return true;
    }
    struct cell_tally half =
        tally_cells(bytes_slice(file, mod_pattern_span(tagged, listed, listed)), 31);
    return half.notes >= (loader->open_ended ? 1 : FEWEST_WOW_NOTES) && cells_are_music(half);
}

static enum charset charset_of(struct mod_shape shape)
{
    if (shape.tag->dialect == &octalyser_dialect ||
        shape.tag->dialect == &digital_tracker_dialect) {
        return CHARSET_ATARI;
    }
    return shape.tag->dialect == &fasttracker_dialect ? CHARSET_DOS : CHARSET_AMIGA;
}

static void load(struct loader *loader)
{
    struct bytes file = loader->module->file;
    struct mod_shape shape = mod_tagged_shape(file);
    if (shape.tag == NULL) {
        shape = recover_shape(
            (struct probe_input){file, loader->open_ended ? UNKNOWN_SIZE : file.size}, true);
    } else if (is_wow(loader, shape)) {
        shape = (struct mod_shape){31, 8, &mod_tag_wow};
    }
    loader->module->charset = charset_of(shape);
    mod_load(loader, shape);
}

static bool proves_untagged(struct bytes head, uint32_t *doubts)
{
    return mod_proves_untagged(head, (struct mod_shape){31, 4, &mod_tag_damaged}, doubts);
}

/* Its scan and its proof of a tag serve the other two layouts as well. */
const struct layout mod31_layout = {
    "mod31",
    &mod_format,
    CHARSET_AMIGA,
    probe,
    load,
    mod_interpret,
    mod_lookalike_name,
    .carving = {.scan = mod_scan,
                .proves_tagged = mod_proves_tagged,
                .proves_untagged = proves_untagged,
                .own_tail = (31 - 15) * MOD_SAMPLE_RECORD_SIZE,
                .measures_by_content = true},
};
