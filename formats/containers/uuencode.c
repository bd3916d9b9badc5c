/* Files that were uuencoded into a message, in the old way or in base64. */
#include "formats/containers/list.h"

#include <nettle/base64.h>

enum {
    LONGEST_NAME = 255,
    LONGEST_LINE = 128,
    GROUP_CHARACTERS = 4,
    GROUP_BYTES = 3,
    FULL_LINE = 'M'
};

/* It ends with LF, CR, or both. */
static struct bytes take_line(struct bytes *text)
{
    struct bytes line = {text->data, 0};
    while (line.size < text->size && line.data[line.size] != '\n' && line.data[line.size] != '\r') {
        line.size++;
    }
    *text = bytes_from(*text, line.size + 1 + bytes_match_string(*text, line.size, "\r\n"));
    return line;
}

static bool has_only_code(struct bytes line)
{
    size_t length = 0;
    while (length < line.size && line.data[length] >= ' ' && line.data[length] <= '`') {
        length++;
    }
    return length > 0 && length == line.size;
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
        struct bytes rest = head;
        if (name_in(line).size > 0 && (is_base64(line) || has_only_code(take_line(&rest)))) {
            return SIGN_SIGNATURE;
        }
        head.size = line.size > (size_t)8 * LONGEST_LINE ? 0 : head.size;
    }
    return SIGN_NONE;
}

/* Where blanks stand for zeros, mail programs trim them from the end of a line. */
static bool decode_line(struct bytes line, bool may_be_trimmed, struct buffer *out)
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
    return line.size <= characters + 3 && (may_be_trimmed || line.size > characters);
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

/* Returns whether what it has decoded is worth a look. */
static bool decode_file(struct container *container, struct bytes *text, bool in_base64,
                        struct buffer *out)
{
    struct base64_decode_ctx state;
    bool uses_blanks = true;
    base64_decode_init(&state);
    while (text->size > 0) {
        struct bytes line = take_line(text);
        uses_blanks &= line.size == 0 || memchr(line.data, '`', line.size) == NULL;
        if (bytes_match_string(line, 0, in_base64 ? "====" : "end")) {
            return true;
        }
        if (line.size == 0 || (in_base64 ? decode_base64_line(&state, line, out)
                                         : decode_line(line, uses_blanks, out))) {
            continue;
        }
        if (in_base64 || line.data[0] == FULL_LINE || text->size == 0) {
            container_damaged(container, "a line of it is garbled");
        } else {
            container_fail(container,
                           (struct failure){FAILURE_UNSUPPORTED,
                                            "other text lies within the uuencoded data, as between "
                                            "the parts of a posting; take it out"});
        }
        return false;
    }
    container_damaged(container, "it lacks its last line, so it may be cut short");
    return true;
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
        bool has_data = decode_file(container, &text, is_base64(line), &data);
        if (data.failed) {
            container_fail(container, out_of_memory());
        } else if (has_data) {
            wants_more = container_take_bytes(container, name, buffer_bytes(&data));
        }
    }
    buffer_free(&data);
}

const struct container_format uuencode_container = {"uuencoded", 0, probe, open_uuencoded};
