#include "formats/model/module.h"

struct bytes text_of_field(const struct module *module, struct span field)
{
    struct bytes text = bytes_slice(module->file, field);
    size_t length = 0;
    while (length < text.size && text.data[length] != 0 &&
           !(text.data[length] == '\r' && module->ends_text_at_cr)) {
        length++;
    }
    return (struct bytes){text.data, length};
}

void decode_text(struct buffer *out, const struct module *module, struct span field)
{
    text_decode(out, text_of_field(module, field), module->charset);
}

void decode_message(struct buffer *out, const struct module *module)
{
    struct span message = span_clip(module->message, module->file.size);
    size_t end_of_text = out->size;
    for (uint64_t at = message.offset; at < span_end(message); at += module->message_width) {
        size_t line_start = out->size;
        decode_text(out, module, span_clip(span_at(at, module->message_width), span_end(message)));
        end_of_text = out->size > line_start ? out->size : end_of_text;
        buffer_add_char(out, '\n');
    }
    out->size = end_of_text;
}
