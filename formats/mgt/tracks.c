/* MegaTracker's packed tracks. Each is unpacked once and only up to the next one, so the work
 * stays in proportion to the file however the pointers lie. */
#include "formats/mgt/loading.h"

#include <inttypes.h>

enum {
    ROW_COUNT_SIZE = 2,
    EMPTY_ROWS_MASK = 3,
    FIRST_DATA_BIT = 4
};

static const struct field pointer_field = {
    .name = "track addresses", .kind = FIELD_ADDRESS, .size = 4};
static const struct field rows_field = {
    .name = "row count", .kind = FIELD_NUMBER, .size = ROW_COUNT_SIZE};
static const struct field groups_field = {.name = "packed cells", .kind = FIELD_CELLS, .size = 1};

struct packed_track {
    uint32_t number;
    uint64_t start;
    uint64_t limit;        /* where the next track or the samples start */
    const char *neighbour; /* what starts there */
    uint32_t declared_rows;
    uint32_t rows; /* that its whole groups yield */
    uint64_t end, last_group;
};

static struct span pointer_span(const struct mgt *mgt, uint32_t number)
{
    return span_at(mgt_record_offset(mgt, MGT_TRACKS, number - 1), pointer_field.size);
}

static void measure(struct bytes file, struct packed_track *packed)
{
    uint64_t limit = min_u64(packed->limit, file.size);
    packed->end = packed->start + ROW_COUNT_SIZE;
    while (packed->rows < packed->declared_rows && packed->end < limit &&
           packed->end + mgt_group_size(file.data[packed->end]) <= limit) {
        packed->last_group = packed->end;
        packed->rows += (file.data[packed->end] & EMPTY_ROWS_MASK) + 1U;
        packed->end += mgt_group_size(file.data[packed->end]);
    }
}

static void unpack(struct loader *loader, const struct packed_track *packed)
{
    const uint8_t *file = loader->module->file.data;
    uint32_t rows = packed->rows;
    uint8_t *cells = ARENA_NEW(loader->arena, uint8_t, (size_t)rows * MGT_CELL_SIZE);
    uint32_t *offsets = ARENA_NEW(loader->arena, uint32_t, rows);
    if (cells == NULL || offsets == NULL) {
        return;
    }
    uint32_t at = (uint32_t)packed->start + ROW_COUNT_SIZE;
    for (size_t row = 0; row < rows; at += mgt_group_size(file[at])) {
        size_t data_row = row + (file[at] & EMPTY_ROWS_MASK);
        for (; row <= data_row; row++) {
            offsets[row] = at;
        }
        const uint8_t *data = file + at + 1;
        for (unsigned i = 0; i < MGT_CELL_SIZE; i++) {
            cells[data_row * MGT_CELL_SIZE + i] =
                (file[at] & FIRST_DATA_BIT << i) != 0 ? *data++ : 0;
        }
    }
    loader->module->tracks[packed->number] = (struct track){.cells = cells,
                                                            .group_offsets = offsets,
                                                            .offset = (uint32_t)packed->start,
                                                            .stride = MGT_CELL_SIZE,
                                                            .rows = rows};
}

static void check_rows(struct mgt *mgt, const struct packed_track *packed)
{
    struct findings *findings = mgt->loader->findings;
    struct bytes file = mgt->loader->module->file;
    struct finding finding = {RULE_MGT_TRACK_OVERRUN, .track = known(packed->number),
                              .found = known(packed->rows),
                              .expected = known(packed->declared_rows)};
    if (packed->declared_rows == 0) {
        findings_add(findings,
                     FINDING(RULE_MGT_NO_ROWS, span_at(packed->start, ROW_COUNT_SIZE),
                             .track = finding.track),
                     "Track %u declares 0 rows; expected at least 1.", packed->number);
    } else if (packed->rows > packed->declared_rows) {
        finding.at = span_at(packed->last_group, packed->end - packed->last_group);
        findings_add(findings, &finding,
                     "Track %u declares %u rows, but its last group brings it to %u.",
                     packed->number, packed->declared_rows, packed->rows);
    } else if (packed->rows < packed->declared_rows && packed->limit <= file.size) {
        finding.at = span_at(packed->end,
                             packed->end < file.size ? mgt_group_size(file.data[packed->end]) : 0);
        findings_add(findings, &finding,
                     "Track %u declares %u rows, but after %u it runs into %s at %" PRIu64 ".",
                     packed->number, packed->declared_rows, packed->rows, packed->neighbour,
                     packed->limit);
    }
}

static void add_track_extent(struct mgt *mgt, const struct packed_track *packed, uint64_t end)
{
    mgt_add_extent(mgt, (struct mgt_extent){span_at(packed->start, end - packed->start),
                                            pointer_span(mgt, packed->number), PART_TRACK,
                                            (int32_t)packed->number, false});
}

/* Returns the size that the track needs once unpacked. */
static uint64_t load_track(struct mgt *mgt, struct packed_track packed)
{
    struct loader *loader = mgt->loader;
    int32_t index = (int32_t)packed.number;
    struct bytes count = reader_claim(&loader->reader, PART_TRACK, index, &rows_field,
                                      span_at(packed.start, ROW_COUNT_SIZE));
    if (count.size < ROW_COUNT_SIZE) {
        add_track_extent(mgt, &packed, packed.start + ROW_COUNT_SIZE);
        return 0;
    }
    packed.declared_rows = load_be16(count.data);
    measure(loader->module->file, &packed);
    check_rows(mgt, &packed);
    unpack(loader, &packed);
    uint64_t groups = packed.start + ROW_COUNT_SIZE;
    bool is_short = packed.rows < packed.declared_rows;
    uint64_t end = is_short ? max_u64(packed.limit, groups) : packed.end;
    reader_claim(&loader->reader, PART_TRACK, index, &groups_field, span_at(groups, end - groups));
    add_track_extent(mgt, &packed, end);
    /* A false row count is reported as an overrun, and must not spoil the total as well. */
    return ROW_COUNT_SIZE + (uint64_t)MGT_CELL_SIZE * min_u32(packed.declared_rows, packed.rows);
}

/* Returns the number of pointers that lead into the module. */
static size_t read_pointers(struct mgt *mgt, struct mgt_pointer *pointers)
{
    const struct mgt_table *table = &mgt->tables[MGT_TRACKS];
    struct bytes addresses =
        reader_claim(&mgt->loader->reader, PART_TRACK_TABLE, NO_INDEX, &pointer_field,
                     span_at(table->offset, (uint64_t)table->present * table->record_size));
    size_t count = 0;
    for (uint32_t number = 1; number <= table->present; number++) {
        uint32_t address = load_be32(addresses.data + (size_t)(number - 1) * table->record_size);
        struct finding finding = {.at = pointer_span(mgt, number), .track = known(number)};
        if (mgt_check_address(mgt, finding, address, "address of a track")) {
            pointers[count++] = (struct mgt_pointer){address, number};
        }
    }
    mgt_sort_pointers(pointers, count);
    return count;
}

static struct packed_track bound_track(const struct mgt *mgt, struct mgt_pointer pointer,
                                       uint64_t next_track)
{
    struct packed_track packed = {.number = pointer.index,
                                  .start = pointer.target,
                                  .limit = next_track,
                                  .neighbour = "the next track"};
    if (pointer.target < mgt->data_start && mgt->data_start < packed.limit) {
        packed.limit = mgt->data_start;
        packed.neighbour = "the samples";
    } else if (next_track == UINT64_MAX) {
        packed.limit = max_u64(mgt->end, mgt->loader->module->file.size);
        packed.neighbour = "the end of the file";
    }
    return packed;
}

static void check_order(struct mgt *mgt, const struct mgt_pointer *pointers, size_t count)
{
    struct findings *findings = mgt->loader->findings;
    if (count == 0 || count < mgt->tables[MGT_TRACKS].declared) {
        return;
    }
    struct mgt_pointer first = pointers[0];
    struct mgt_pointer last = pointers[count - 1];
    if (first.index != 1) {
        findings_add(findings,
                     FINDING(RULE_MGT_SECTION_ORDER, pointer_span(mgt, first.index),
                             .track = known(first.index)),
                     "Track %u lies before track 1, which must be the lowest.", first.index);
    } else if (last.target >= mgt->end) {
        findings_add(findings,
                     FINDING(RULE_MGT_SECTION_ORDER, pointer_span(mgt, last.index),
                             .track = known(last.index)),
                     "Track %u lies after the sample data, which must come last.", last.index);
    }
    for (size_t i = 0; i < mgt->extent_count && mgt->extents[i].index == NO_INDEX; i++) {
        if (mgt->extents[i].span.offset > first.target) {
            findings_add(findings, FINDING(RULE_MGT_SECTION_ORDER, mgt->extents[i].address_field),
                         "A table at %" PRIu64 " lies after the first track at %" PRIu64
                         "; tracks and samples must come last.",
                         mgt->extents[i].span.offset, first.target);
            return;
        }
    }
}

void mgt_load_tracks(struct mgt *mgt)
{
    struct loader *loader = mgt->loader;
    uint32_t present = mgt->tables[MGT_TRACKS].present;
    struct mgt_pointer *pointers = ARENA_NEW(loader->arena, struct mgt_pointer, present);
    mgt->track_aliases = ARENA_NEW(loader->arena, uint16_t, present + 1);
    if (pointers == NULL || mgt->track_aliases == NULL || !add_tracks(loader, present)) {
        return;
    }
    size_t count = read_pointers(mgt, pointers);
    check_order(mgt, pointers, count);
    uint64_t unpacked = 0;
    for (size_t first = 0, next = 0; first < count && loader->arena->state == ARENA_OK;
         first = next) {
        for (; next < count && pointers[next].target == pointers[first].target; next++) {
            mgt->track_aliases[pointers[next].index] = (uint16_t)pointers[first].index;
            if (next > first) {
                findings_add(loader->findings,
                             FINDING(RULE_MGT_SHARED_DATA, pointer_span(mgt, pointers[next].index),
                                     .track = known(pointers[next].index)),
                             "Track %u has the same address as track %u.", pointers[next].index,
                             pointers[first].index);
            }
        }
        uint64_t next_track = next < count ? pointers[next].target : UINT64_MAX;
        unpacked += (next - first) * load_track(mgt, bound_track(mgt, pointers[first], next_track));
    }
    uint32_t declared = record_number(&mgt->header, MGT_TRACKS_LENGTH);
    if (declared < unpacked) {
        findings_add(loader->findings,
                     FINDING(RULE_MGT_TOTAL_MISMATCH, record_span(&mgt->header, MGT_TRACKS_LENGTH),
                             .found = known(declared), .expected = known((int64_t)unpacked)),
                     "Tracks_Length is %u, but the unpacked tracks need %" PRIu64 " bytes.",
                     declared, unpacked);
    }
}
