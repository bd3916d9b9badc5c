/* 31 samples and interleaved channels: most tags, WOW, and files whose tag is damaged. */
#include "formats/mod.h"

enum {
    MOST_CHANNELS_RECOVERED = 32
};

static bool all_orders_are_even(const struct mod_reading *reading)
{
    uint32_t bits = 0;
    for (uint32_t order = 0; order < MOD_ORDER_COUNT; order++) {
        bits |= record_element(&reading->song, MOD_ORDERS, order);
    }
    return bits > 0 && bits % 2 == 0;
}

/* Without a tag, only the size can tell of more than four channels. */
static struct mod_shape recover_shape(struct probe_input input)
{
    struct mod_shape four = {31, 4, &mod_tag_damaged};
    struct mod_shape paired = {31, 8, &mod_tag_damaged_paired};
    struct mod_reading reading;
    if (mod_read_header(input.head, paired, &reading) && all_orders_are_even(&reading) &&
        mod_size_with(&reading, reading.listed_patterns) == input.size) {
        return paired;
    }
    if (!mod_read_header(input.head, four, &reading)) {
        return four;
    }
    /* Half a channel's worth of trailing or missing bytes leaves the count in no doubt. */
    uint64_t per_channel = reading.listed_patterns * (uint64_t)MOD_BLOCK_SIZE / 4;
    uint64_t pattern_bytes = input.size - min_u64(input.size, mod_size_with(&reading, 0));
    uint64_t channels = (pattern_bytes + per_channel / 2) / per_channel;
    if (channels == 0 || channels > MOST_CHANNELS_RECOVERED ||
        distance_u64(channels * per_channel, pattern_bytes) > MOD_BLOCK_SIZE / 16) {
        return four;
    }
    struct mod_shape shape = {31, (uint32_t)channels, &mod_tag_damaged};
    struct span last = mod_pattern_span(shape, reading.played_patterns - 1, 1);
    return mod_cells_are_noise(bytes_slice(input.head, last)) ? four : shape;
}

static unsigned probe(struct probe_input input)
{
    if (mod_tagged_shape(input.head).tag != NULL) {
        return mod_score_tagged(input, false);
    }
    return mod_score_untagged(input, recover_shape(input));
}

static bool has_converted_samples(struct bytes file)
{
    struct record sample;
    for (uint32_t i = 0; i < 31 && peek_record(file, ORDER_BIG_ENDIAN, &mod_sample_layout,
                                               mod_sample_offset(i), &sample);
         i++) {
        if (record_number(&sample, MOD_LENGTH) > 0 &&
            (record_number(&sample, MOD_FINETUNE) != 0 ||
             record_number(&sample, MOD_VOLUME) != full_volume(FORMAT_MOD))) {
            return false;
        }
    }
    return true;
}

/* Mod's Grave converted 669 songs, which have no finetune or default volume, and kept M.K. */
static bool is_wow(const struct loader *loader, struct mod_shape wow)
{
    struct bytes file = loader->module->file;
    struct mod_reading reading;
    if (!bytes_match_string(file, MOD_TAG_OFFSET, "M.K.") || !has_converted_samples(file) ||
        !mod_read_header(file, wow, &reading) || record_number(&reading.song, MOD_RESTART) != 0) {
        return false;
    }
    struct span all = mod_pattern_span(wow, 0, reading.listed_patterns);
    struct bytes second_half =
        bytes_slice(file, span_at(all.offset + all.length / 2, all.length / 2));
    if (loader->open_ended) {
        struct cell_tally tally = mod_tally_cells(second_half, 31);
        return tally.notes > 0 && tally.impossible_samples + tally.odd_periods <= tally.notes / 16;
    }
    second_half.size = min_u64(second_half.size, MOD_BLOCK_SIZE);
    return file.size / 2 * 2 == mod_size_with(&reading, reading.listed_patterns) &&
           !mod_cells_are_noise(second_half);
}

static enum charset charset_of(struct mod_shape shape)
{
    if (shape.tag->dialect == DIALECT_OCTALYSER || shape.tag->dialect == DIALECT_DIGITAL_TRACKER) {
        return CHARSET_ATARI;
    }
    return shape.tag->dialect == DIALECT_FASTTRACKER ? CHARSET_DOS : CHARSET_AMIGA;
}

static void load(struct loader *loader)
{
    struct bytes file = loader->module->file;
    struct mod_shape shape = mod_tagged_shape(file);
    struct mod_shape wow = {31, 8, &mod_tag_wow};
    if (shape.tag == NULL) {
        shape = recover_shape(
            (struct probe_input){file, loader->open_ended ? UNKNOWN_SIZE : file.size});
    } else if (is_wow(loader, wow)) {
        shape = wow;
    }
    loader->module->charset = charset_of(shape);
    mod_load(loader, shape);
}

const struct layout mod31_layout = {
    "mod31", FORMAT_MOD, ORDER_BIG_ENDIAN, CHARSET_AMIGA, probe, load, mod_guess_dialect,
};
