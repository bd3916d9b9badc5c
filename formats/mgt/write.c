/* Writes an MGT or MGS file. An MGT's sections may lie anywhere, so while the rest is kept they
 * stay where they are, and only records, orders and sounds of the same size change. Otherwise the
 * file is laid out anew, in the document's order. */
#include "formats/mgt/loading.h"
#include "formats/model/edition.h"

enum {
    LOOP_MODE_MASK = 3,
    MOST_SKIPPED_ROWS = 3,
    FIRST_DATA_BIT = 4,
    ORDER_SKIP = 0xFFFF
};

static struct record_draft record_in(struct buffer *out, const struct record_layout *layout,
                                     uint64_t offset)
{
    return (struct record_draft){out, offset, layout, ORDER_BIG_ENDIAN};
}

static void set_sample(const struct edition *edition, uint32_t index, struct record_draft record)
{
    const struct sample *sample = &edition->samples[index].fields;
    const struct sample *before = &edition->source->samples[index];
    bool has_loop = sample->loop != LOOP_OFF;
    set_field(record, MGT_SAMPLE_LENGTH, sample->length);
    set_field(record, MGT_SAMPLE_VOLUME, sample->volume);
    set_field(record, MGT_SAMPLE_BASE, sample->base_rate);
    if (sample->finetune != before->finetune) {
        set_field(record, MGT_SAMPLE_FINETUNE, (uint8_t)sample->finetune & 15);
    }
    if (has_new_loop(edition, index) || sample->length != before->length) {
        uint8_t attributes =
            edition->source->file
                .data[before->name.offset + mgt_sample_layout.fields[MGT_SAMPLE_ATTRIBUTES].offset];
        set_field(record, MGT_SAMPLE_ATTRIBUTES,
                  (attributes & ~(unsigned)LOOP_MODE_MASK) | sample->loop);
        set_field(record, MGT_SAMPLE_LOOP_START, has_loop ? sample->loop_start : 0);
        set_field(record, MGT_SAMPLE_LOOP_LENGTH, has_loop ? (uint64_t)sample->loop_length : 0);
        set_field(record, MGT_SAMPLE_END_LENGTH,
                  has_loop ? (uint64_t)(sample->length - sample->loop_length - sample->loop_start)
                           : 0);
    }
}

static void set_music(const struct edited_song *song, struct record_draft record)
{
    set_field(record, MGT_MUSIC_LENGTH, song->length);
    if (song->restart != song->origin->restart) {
        set_field(record, MGT_MUSIC_RESTART, song->restart);
    }
}

static void write_in_place(const struct edition *edition, struct buffer *out)
{
    const struct module *source = edition->source;
    put_source(edition, out, span_at(0, source->file.size));
    for (uint32_t i = 0; !out->failed && i < edition->sample_count; i++) {
        struct span place = span_clip(source->samples[i].data, out->size);
        set_sample(edition, i, record_in(out, &mgt_sample_layout, source->samples[i].name.offset));
        if (place.length > 0 && place.length == edition->samples[i].data.size) {
            memcpy(out->data + place.offset, edition->samples[i].data.data, place.length);
        }
    }
    for (const struct edited_song *song = edition->songs;
         !out->failed && song < edition->songs + edition->song_count; song++) {
        set_music(song, record_in(out, &mgt_music_layout, song->origin->name.offset));
        for (uint32_t order = 0; order < song->length; order++) {
            if (song->orders[order] != order_entry(source, song->origin, order)) {
                store_number((uint8_t *)out->data + order_span(source, song->origin, order).offset,
                             2, ORDER_BIG_ENDIAN, song->orders[order]);
            }
        }
    }
}

/* Returns its size once unpacked. */
static uint64_t put_track(const struct edited_track *track, struct buffer *out)
{
    uint32_t rows = max_u32(track->rows, 1);
    put_number(out, 2, ORDER_BIG_ENDIAN, rows);
    for (uint32_t row = 0, skipped = 0; row < rows; row++) {
        struct cell cell = row < track->rows ? track->cells[row] : (struct cell){0};
        const uint8_t bytes[MGT_CELL_SIZE] = {(uint8_t)cell.note,
                                              cell.sample,
                                              cell.volume,
                                              cell.effect,
                                              (uint8_t)(cell.parameter >> 8),
                                              (uint8_t)cell.parameter};
        uint8_t group[1 + MGT_CELL_SIZE] = {(uint8_t)skipped};
        size_t size = 1;
        for (unsigned i = 0; i < MGT_CELL_SIZE; i++) {
            group[0] |= (uint8_t)(bytes[i] != 0 ? FIRST_DATA_BIT << i : 0);
            group[size] = bytes[i];
            size += bytes[i] != 0;
        }
        skipped = size == 1 && skipped < MOST_SKIPPED_ROWS && row + 1 < rows ? skipped + 1 : 0;
        buffer_append(out, group, skipped == 0 ? size : 0);
    }
    return 2 + (uint64_t)MGT_CELL_SIZE * rows;
}

static void put_songs(const struct edition *edition, struct record_draft header)
{
    struct buffer *out = header.out;
    uint64_t music_size = MGT_MUSIC_FIXED_SIZE + UINT64_C(2) * edition->source->channels;
    uint64_t sequences = out->size + edition->song_count * music_size;
    uint64_t orders = 0;
    set_field(header, MGT_MUSICS_AT, out->size);
    for (const struct edited_song *song = edition->songs;
         song < edition->songs + edition->song_count; song++) {
        struct record_draft record =
            put_record(edition, out, &mgt_music_layout, song->origin->name.offset);
        put_source(edition, out, song->origin->pans);
        set_music(song, record);
        set_field(record, MGT_MUSIC_SEQUENCE, sequences + 2 * orders);
        orders += song->length;
    }
    set_field(header, MGT_MUSIC_COUNT, edition->song_count);
    set_field(header, MGT_SEQUENCES_AT, sequences);
    set_field(header, MGT_ORDER_COUNT, orders);
    for (const struct edited_song *song = edition->songs;
         song < edition->songs + edition->song_count; song++) {
        for (uint32_t order = 0; order < song->length; order++) {
            put_number(out, 2, ORDER_BIG_ENDIAN, song->orders[order]);
        }
    }
}

static void put_patterns_and_tracks(const struct edition *edition, struct record_draft header)
{
    struct buffer *out = header.out;
    set_field(header, MGT_PATTERN_COUNT, edition->pattern_count);
    set_field(header, MGT_PATTERNS_AT, out->size);
    for (uint32_t i = 0; i < edition->pattern_count; i++) {
        put_number(out, 2, ORDER_BIG_ENDIAN, edition->patterns[i].rows);
        for (uint32_t voice = 0; voice < edition->source->channels; voice++) {
            put_number(out, 2, ORDER_BIG_ENDIAN, edition->patterns[i].tracks[voice]);
        }
    }
    uint64_t table = out->size;
    uint64_t unpacked = 0;
    set_field(header, MGT_TRACK_COUNT, edition->track_count - 1);
    set_field(header, MGT_TRACKS_AT, table);
    buffer_fill(out, (size_t)4 * (edition->track_count - 1), 0);
    for (uint32_t i = 1; i < edition->track_count && !out->failed; i++) {
        store_number((uint8_t *)out->data + table + (size_t)4 * (i - 1), 4, ORDER_BIG_ENDIAN,
                     out->size);
        unpacked += put_track(&edition->tracks[i], out);
    }
    set_field(header, MGT_TRACKS_LENGTH, unpacked);
    buffer_fill(out, out->size % 2, 0);
}

static void write_anew(const struct edition *edition, struct buffer *out)
{
    struct record_draft header = put_record(edition, out, &mgt_header_layout, 0);
    put_songs(edition, header);
    uint64_t records = out->size;
    set_field(header, MGT_SAMPLE_COUNT, edition->sample_count);
    set_field(header, MGT_SAMPLES_AT, records);
    for (uint32_t i = 0; i < edition->sample_count; i++) {
        set_sample(
            edition, i,
            put_record(edition, out, &mgt_sample_layout, edition->samples[i].fields.name.offset));
    }
    put_patterns_and_tracks(edition, header);
    uint64_t size = 0;
    for (uint32_t i = 0; i < edition->sample_count; i++) {
        uint64_t start = edition->samples[i].data.size > 0 ? out->size + size : 0;
        set_field(
            record_in(out, &mgt_sample_layout, records + (uint64_t)i * MGT_SAMPLE_RECORD_SIZE),
            MGT_SAMPLE_START, start);
        size += edition->samples[i].data.size;
    }
    set_field(header, MGT_DATA_AT, out->size);
    set_field(header, MGT_SAMPLES_LENGTH, size);
    put_sounds(edition, out);
}

static void write(const struct edition *edition, struct buffer *out)
{
    (edition->keeps_rest ? write_in_place : write_anew)(edition, out);
}

static void write_instrument(const struct edition *edition, struct buffer *out)
{
    set_sample(edition, 0, put_record(edition, out, &mgt_sample_layout, 0));
    put_sounds(edition, out);
}

static void sign(const struct module *module, uint8_t *at)
{
    (void)module;
    store_number(at, 3, ORDER_BIG_ENDIAN, 'M' << 16 | 'G' << 8 | 'T');
    store_number(at + mgt_header_layout.fields[MGT_COPYRIGHT].offset, 4, ORDER_BIG_ENDIAN,
                 0xBDU << 24 | 'M' << 16 | 'C' << 8 | 'S');
}

const struct format_writer mgt_writer = {write, sign, .skipped_order = ORDER_SKIP};
const struct format_writer mgs_writer = {write_instrument};
