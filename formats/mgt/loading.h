/* What the parts of the MegaTracker loader share. Private to formats/mgt/. */
#ifndef MODSCOPE_FORMATS_MGT_LOADING_H
#define MODSCOPE_FORMATS_MGT_LOADING_H

#include "formats/mgt/mgt.h"
#include "formats/model/loader.h"

enum {
    MGT_HEADER_SIZE = 58,
    MGT_SAMPLE_RECORD_SIZE = 80,
    MGT_MUSIC_FIXED_SIZE = 46,
    MGT_MOST_VOICES = 32
};

enum mgt_header_field {
    MGT_SIGNATURE,
    MGT_VERSION,
    MGT_COPYRIGHT,
    MGT_VOICES,
    MGT_MUSIC_COUNT,
    MGT_ORDER_COUNT,
    MGT_PATTERN_COUNT,
    MGT_TRACK_COUNT,
    MGT_SAMPLE_COUNT,
    MGT_ATTRIBUTES,
    MGT_RESERVED,
    MGT_MUSICS_AT,
    MGT_SEQUENCES_AT,
    MGT_SAMPLES_AT,
    MGT_PATTERNS_AT,
    MGT_TRACKS_AT,
    MGT_DATA_AT,
    MGT_SAMPLES_LENGTH,
    MGT_TRACKS_LENGTH,
};

enum mgt_sample_field {
    MGT_SAMPLE_NAME,
    MGT_SAMPLE_START,
    MGT_SAMPLE_LENGTH,
    MGT_SAMPLE_LOOP_START,
    MGT_SAMPLE_LOOP_LENGTH,
    MGT_SAMPLE_BUFFER_LENGTH,
    MGT_SAMPLE_END_LENGTH,
    MGT_SAMPLE_BASE,
    MGT_SAMPLE_VOLUME,
    MGT_SAMPLE_PAN,
    MGT_SAMPLE_ATTRIBUTES,
    MGT_SAMPLE_FINETUNE,
    MGT_SAMPLE_EDITOR,
    MGT_SAMPLE_MIDI_NOTE,
    MGT_SAMPLE_RESERVED
};

enum mgt_music_field {
    MGT_MUSIC_NAME,
    MGT_MUSIC_SEQUENCE,
    MGT_MUSIC_LENGTH,
    MGT_MUSIC_RESTART,
    MGT_MUSIC_TEMPO,
    MGT_MUSIC_SPEED,
    MGT_MUSIC_GLOBAL_VOLUME,
    MGT_MUSIC_MASTER
};

extern const struct record_layout mgt_header_layout, mgt_sample_layout, mgt_music_layout;
extern const struct format_writer mgt_writer, mgs_writer;

enum mgt_table_id {
    MGT_MUSICS,
    MGT_SEQUENCES,
    MGT_SAMPLES,
    MGT_PATTERNS,
    MGT_TRACKS,
    MGT_TABLE_COUNT
};

struct mgt_table {
    uint64_t offset;
    uint32_t record_size;
    uint32_t declared;
    uint32_t present; /* whole records within the file */
};

/* Something that an address points to, kept to find overlaps. */
struct mgt_extent {
    struct span span;
    struct span address_field;
    enum part part;
    int32_t index;
    bool is_reported;
};

struct mgt {
    struct loader *loader;
    struct record header;
    struct mgt_table tables[MGT_TABLE_COUNT];
    uint64_t data_start; /* of the samples, repaired */
    uint64_t end;        /* of the module: past the file's end only if the file is cut */
    uint64_t sample_bytes;
    bool lengths_add_up;
    uint16_t *track_aliases; /* by track number: the first track with the same address */
    struct mgt_extent *extents;
    size_t extent_count;
};

/* A record with its place in a table, to visit records in the order of what they point to. */
struct mgt_pointer {
    uint64_t target;
    uint32_t index;
};

void mgt_sort_pointers(struct mgt_pointer *pointers, size_t count);

/* A packed group is a control byte, and a byte for each of its top six bits. */
static inline uint32_t mgt_group_size(uint8_t control)
{
    return 1 + count_bits(control >> 2);
}

extern const struct format_checks mgt_checks;

static inline uint64_t mgt_record_offset(const struct mgt *mgt, enum mgt_table_id table,
                                         uint32_t index)
{
    return mgt->tables[table].offset + (uint64_t)index * mgt->tables[table].record_size;
}

/* Reports an address that lies outside the module. `finding` gives the field and its owner. */
bool mgt_check_address(struct mgt *mgt, struct finding finding, uint64_t address, const char *what);

void mgt_add_extent(struct mgt *mgt, struct mgt_extent extent);

/* Reports the overlaps among the extents added so far, and returns whether records that are
 * really read are among them. */
bool mgt_check_overlaps(struct mgt *mgt);

void mgt_locate_sample_data(struct mgt *mgt);
void mgt_load_samples(struct mgt *mgt);
void mgt_load_tracks(struct mgt *mgt);
void mgt_load_patterns(struct mgt *mgt);
void mgt_load_musics(struct mgt *mgt);

#endif
