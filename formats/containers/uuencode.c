/* Files that were uuencoded into a message, in the old way or in base64. */
#include "formats/containers/list.h"

#include <nettle/base64.h>

enum {
    LONGEST_NAME = 255,
    LONGEST_LINE = 128,
    GROUP_CHARACTERS = 4,
    GROUP_BYTES = 3
};

static struct bytes take_line(struct bytes *text)
{
    const uint8_t *end = memchr(text->data, '\n', text->size);
    struct bytes line = {text->data, end != NULL ? (size_t)(end - text->data) : text->size};
    *text = bytes_from(*text, line.size + 1);
    return bytes_trim_end(line, "\r");
}

static bool is_base64(struct bytes line)
{
    return bytes_match_string(line, 0, "begin-base64 ");
}

/* What follows "begin" and a mode in octal; empty for any other line. */
static struct bytes name_in(struct bytes line)
{
    size_t start = strlen(is_base64(line) ? "begin-base64 " : "begin ");
    size_t end = start;
    while (end < line.size && line.data[end] >= '0' && line.data[end] <= '7') {
        end++;
    }
    bool is_begin = (is_base64(line) || bytes_match_string(line, 0, "begin ")) &&
                    end - start >= 3 && bytes_match_string(line, end, " ");
    return is_begin ? bytes_trim_end(bytes_from(line, end + 1), " ") : (struct bytes){0};
}

/* Text of any kind may come first. */
static enum sign probe(struct bytes head)
{
    while (head.size > 0 && memchr(head.data, 0, min_u64(head.size, LONGEST_LINE)) == NULL) {
        struct bytes line = take_line(&head);
        if (name_in(line).size > 0) {
            return SIGN_SIGNATURE;
        }
        head.size = line.size > (size_t)8 * LONGEST_LINE ? 0 : head.size;
    }
    return SIGN_NONE;
}

/* Mail programs trim the blanks that stand for zeros at the end of a line. */
static bool decode_line(struct bytes line, struct buffer *out)
{
    size_t count = (line.data[0] - ' ') & 63;
    size_t characters = divide_up(count, GROUP_BYTES) * GROUP_CHARACTERS;
    uint32_t bits = 0;
    for (size_t i = 0, held = 0; i <= characters; i++) {
        uint8_t character = i < line.size ? line.data[i] : ' ';
        if (character < ' ' || character > '`') {
            return false;
        }
        bits = (bits << 6 | ((character - ' ') & 63)) & 0xFFFF;
        held += i > 0 ? 6 : 0;
        if (held >= 8 && count > 0) {
            held -= 8;
            buffer_add_char(out, (char)(bits >> held));
            count--;
        }
    }
    return line.size <= characters + 3;
}

static bool decode_base64_line(struct base64_decode_ctx *state, struct bytes line,
                               struct buffer *out)
{
    size_t count = BASE64_DECODE_LENGTH(line.size);
    uint8_t *room = (uint8_t *)buffer_reserve(out, count);
    bool is_sound = room != NULL && base64_decode_update(state, &count, room, line.size,
                                                         (const char *)line.data) != 0;
    out->size += is_sound ? count : 0;
    return is_sound;
}

/* NULL, or what is wrong. */
static const char *decode_file(struct bytes *text, bool in_base64, struct buffer *out)
{
    struct base64_decode_ctx state;
    base64_decode_init(&state);
    while (text->size > 0) {
        struct bytes line = take_line(text);
        if (bytes_match_string(line, 0, in_base64 ? "====" : "end")) {
            return NULL;
        }
        if (line.size > 0 &&
            !(in_base64 ? decode_base64_line(&state, line, out) : decode_line(line, out))) {
            return "a line of it is garbled";
        }
    }
    return "it lacks its last line, so it is cut short";
}

static void open_uuencoded(struct container *container)
{
    struct bytes text = {0};
    struct buffer data = {0};
    for (bool wants_more = content_hold(container->content, &text); wants_more && text.size > 0;) {
        struct bytes line = take_line(&text);
        struct bytes own_name = name_in(line);
        if (own_name.size == 0) {
            continue;
        }
        char name[LONGEST_NAME + 1] = "";
        memcpy(name, own_name.data, min_u64(own_name.size, LONGEST_NAME));
        data.size = 0;
        const char *fault = decode_file(&text, is_base64(line), &data);
        if (data.failed) {
            container_fail(container, out_of_memory());
        } else if (fault != NULL) {
            container_damaged(container, "%s", fault);
        } else {
            wants_more = container_take_bytes(container, name, buffer_bytes(&data));
        }
    }
    buffer_free(&data);
}

const struct container_format uuencode_container = {"uuencoded", 0, probe, open_uuencoded};
