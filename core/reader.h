/* The one bounded reader. A loader claims each part of the file through it, and so the reader
 * knows the declared size, the first part that is cut short and, on request, the byte map. */
#ifndef MODSCOPE_CORE_READER_H
#define MODSCOPE_CORE_READER_H

#include "core/byte_map.h"

struct reader {
    struct bytes file;
    enum byte_order order;
    struct byte_map *map; /* NULL unless asked for */
    uint64_t declared_size;
    bool is_cut;
    struct region first_cut; /* the earliest claim that runs past the end of the file */
};

struct record_layout {
    enum part part;
    uint32_t size;
    const struct field *fields;
    size_t field_count;
};

#define RECORD_LAYOUT(part, size, fields)                                                          \
    {                                                                                              \
        part, size, fields, COUNT_OF(fields)                                                       \
    }

/* A fixed-size record that lies wholly within the file. */
struct record {
    const uint8_t *data;
    uint64_t offset;
    const struct field *fields;
    enum byte_order order;
};

/* Says that the module reaches over a span, without giving it an owner. */
void reader_declare(struct reader *reader, enum part part, int32_t index, struct span span);

/* Claims a span for one field. Returns as much of it as the file holds. */
struct bytes reader_claim(struct reader *reader, enum part part, int32_t index,
                          const struct field *field, struct span span);

/* Claims a record field by field. */
void reader_claim_record(struct reader *reader, const struct record_layout *layout, uint64_t offset,
                         int32_t index);

/* Looks at a record without claiming it, as probes do. */
static inline bool peek_record(struct bytes file, enum byte_order order,
                               const struct record_layout *layout, uint64_t offset,
                               struct record *record)
{
    if (!bytes_hold(file, offset, layout->size)) {
        return false;
    }
    *record = (struct record){file.data + offset, offset, layout->fields, order};
    return true;
}

/* Does both. Returns false if the file ends within the record. */
static inline bool reader_record(struct reader *reader, const struct record_layout *layout,
                                 uint64_t offset, int32_t index, struct record *record)
{
    reader_claim_record(reader, layout, offset, index);
    return peek_record(reader->file, reader->order, layout, offset, record);
}

static inline uint32_t field_length(const struct field *field)
{
    return field->size * max_u32(field->repeat, 1);
}

static inline uint32_t record_element(const struct record *record, unsigned field, size_t index)
{
    const struct field *shape = &record->fields[field];
    return load_number(record->data + shape->offset + index * shape->size, shape->size,
                       record->order);
}

static inline uint32_t record_number(const struct record *record, unsigned field)
{
    return record_element(record, field, 0);
}

static inline struct span record_span(const struct record *record, unsigned field)
{
    const struct field *shape = &record->fields[field];
    return span_at(record->offset + shape->offset, field_length(shape));
}

static inline struct span record_element_span(const struct record *record, unsigned field,
                                              size_t index)
{
    const struct field *shape = &record->fields[field];
    return span_at(record->offset + shape->offset + index * shape->size, shape->size);
}

/* From the start of one field to the end of a later one. */
static inline struct span record_range(const struct record *record, unsigned first, unsigned last)
{
    uint64_t start = record_span(record, first).offset;
    return span_at(start, span_end(record_span(record, last)) - start);
}

static inline struct bytes record_bytes(const struct record *record, unsigned field)
{
    const struct field *shape = &record->fields[field];
    return (struct bytes){record->data + shape->offset, field_length(shape)};
}

#endif
