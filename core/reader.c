#include "core/reader.h"

void reader_declare(struct reader *reader, enum part part, int32_t index, struct span span)
{
    if (span.length == 0) {
        return;
    }
    reader->declared_size = max_u64(reader->declared_size, span_end(span));
    if (span_end(span) > reader->file.size &&
        (!reader->is_cut || span.offset < reader->first_cut.span.offset)) {
        reader->is_cut = true;
        reader->first_cut = (struct region){.span = span, .part = part, .index = index};
    }
}

static void map_field(struct reader *reader, enum part part, int32_t index,
                      const struct field *field, struct span span)
{
    byte_map_claim(reader->map, (struct region){span_clip(span, reader->file.size), span.offset,
                                                part, index, field, 0});
}

struct bytes reader_claim(struct reader *reader, enum part part, int32_t index,
                          const struct field *field, struct span span)
{
    reader_declare(reader, part, index, span);
    if (reader->map != NULL) {
        map_field(reader, part, index, field, span);
    }
    return bytes_slice(reader->file, span);
}

void reader_claim_record(struct reader *reader, const struct record_layout *layout, uint64_t offset,
                         int32_t index)
{
    reader_declare(reader, layout->part, index, span_at(offset, layout->size));
    for (size_t i = 0; reader->map != NULL && i < layout->field_count; i++) {
        const struct field *field = &layout->fields[i];
        map_field(reader, layout->part, index, field,
                  span_at(offset + field->offset, field_length(field)));
    }
}
