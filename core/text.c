#include "core/text.h"

#include <stdlib.h>
#include <strings.h>
#include <uchar.h>

enum {
    ASCII_DELETE = 0x7F,
    FIRST_HIGH_BYTE = 0x80,
    LATIN1_FIRST_GRAPHIC = 0xA0,
    CONTROL_PICTURES = 0x2400,
    DELETE_PICTURE = 0x2421,
    REPLACEMENT = 0xFFFD,
    LAST_CHARACTER = 0x10FFFF,
};

/* Bytes 80 to FF. The C library's iconv has no Atari ST set, so both are tables. */
static const char16_t dos_high_half[] = u"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
                                        u"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
                                        u"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                        u"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0";
static const char16_t atari_high_half[] =
    u"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥ßƒ"
    u"áíóúñÑªº¿⌐¬½¼¡«»ãõØøœŒÀÃÕ¨´†¶©®™"
    u"ĳĲ\u05D0\u05D1\u05D2\u05D3\u05D4\u05D5\u05D6\u05D7\u05D8\u05D9\u05DB\u05DC\u05DE\u05E0"
    u"\u05E1\u05E2\u05E4\u05E6\u05E7\u05E8\u05E9\u05EA\u05DF\u05DA\u05DD\u05E3\u05E5§∧∞"
    u"αβΓπΣσµτΦΘΩδ∮φ∈∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²³¯";
/* Bytes 80 to 9F; the rest is Latin-1. */
static const char16_t windows_extras[] =
    u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

_Static_assert(COUNT_OF(windows_extras) == 33, "it fills two rows of the code page");
_Static_assert(COUNT_OF(dos_high_half) == 129 && COUNT_OF(atari_high_half) == 129,
               "a high half has 128 characters");

void text_add_code_point(struct buffer *out, uint32_t character)
{
    if (character < FIRST_HIGH_BYTE) {
        buffer_add_char(out, (char)character);
        return;
    }
    if (character < 0x800) {
        buffer_add_char(out, (char)(0xC0 | character >> 6));
    } else if (character > 0xFFFF) {
        buffer_add_char(out, (char)(0xF0 | character >> 18));
        buffer_add_char(out, (char)(0x80 | (character >> 12 & 0x3F)));
        buffer_add_char(out, (char)(0x80 | (character >> 6 & 0x3F)));
    } else {
        buffer_add_char(out, (char)(0xE0 | character >> 12));
        buffer_add_char(out, (char)(0x80 | (character >> 6 & 0x3F)));
    }
    buffer_add_char(out, (char)(0x80 | (character & 0x3F)));
}

static uint32_t decode_byte(uint8_t byte, enum charset charset)
{
    if (byte < ' ') {
        return CONTROL_PICTURES + byte;
    }
    if (byte < FIRST_HIGH_BYTE) {
        return byte == ASCII_DELETE ? DELETE_PICTURE : byte;
    }
    if (charset == CHARSET_WINDOWS) {
        return byte >= LATIN1_FIRST_GRAPHIC ? byte : windows_extras[byte % FIRST_HIGH_BYTE];
    }
    if (charset == CHARSET_AMIGA) {
        return byte >= LATIN1_FIRST_GRAPHIC ? byte : REPLACEMENT;
    }
    return (charset == CHARSET_DOS ? dos_high_half : atari_high_half)[byte % FIRST_HIGH_BYTE];
}

void text_decode_all(struct buffer *out, struct bytes bytes, enum charset charset)
{
    for (size_t i = 0; i < bytes.size; i++) {
        text_add_code_point(out, decode_byte(bytes.data[i], charset));
    }
}

bool text_lacks_latin1(struct bytes field)
{
    for (size_t i = 0; i < field.size && field.data[i] != 0; i++) {
        if (field.data[i] >= FIRST_HIGH_BYTE && field.data[i] < LATIN1_FIRST_GRAPHIC) {
            return true;
        }
    }
    return false;
}

bool text_has_controls(struct bytes text)
{
    bool has_control = false;
    for (size_t i = 0; i < text.size; i++) {
        has_control |= text.data[i] < ' ';
    }
    return has_control;
}

void text_decode(struct buffer *out, struct bytes field, enum charset charset)
{
    field.size = field.size > 0 ? strnlen((const char *)field.data, field.size) : 0;
    while (field.size > 0 && field.data[field.size - 1] == ' ') {
        field.size--;
    }
    text_decode_all(out, field,
                    charset == CHARSET_AMIGA && text_lacks_latin1(field) ? CHARSET_DOS : charset);
}

/* Controls, surrogates, non-characters and the marks that reorder text. */
static bool is_unsafe(uint32_t character)
{
    static const uint32_t ranges[][2] = {
        {0, 0x1F},        {0x7F, 0x9F},     {0x200E, 0x200F}, {0x2028, 0x202E},
        {0x2066, 0x2069}, {0xD800, 0xDFFF}, {0xFFFE, 0xFFFF}, {LAST_CHARACTER + 1, UINT32_MAX},
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        if (character >= ranges[i][0] && character <= ranges[i][1]) {
            return true;
        }
    }
    return false;
}

/* The length of the harmless UTF-8 character at `text`, or 0. */
static size_t safe_length(const char *text)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *at = (const uint8_t *)text;
    if (*at < 0xC0 || *at > 0xF4) {
        return is_printable_ascii(*at);
    }
    size_t length = 2 + (*at >= 0xE0) + (*at >= 0xF0);
    uint32_t character = *at & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xC0) != 0x80) {
            return 0;
        }
        character = character << 6 | (at[i] & 0x3F);
    }
    return character < smallest[length] || is_unsafe(character) ? 0 : length;
}

/* The length of the harmless text at the start, up to any `stop`. */
static size_t safe_prefix(const char *text, char stop)
{
    size_t length = 0;
    while (is_printable_ascii((uint8_t)text[length]) && text[length] != stop) {
        length++;
    }
    for (size_t step = 0; text[length] != stop && (step = safe_length(text + length)) > 0;) {
        length += step;
    }
    return length;
}

static void rewrite(struct buffer *out, const char *text, char stop,
                    void (*replace)(struct buffer *, uint8_t))
{
    while (*text != '\0') {
        size_t length = safe_prefix(text, stop);
        buffer_append(out, text, length);
        text += length;
        if (*text != '\0') {
            replace(out, (uint8_t)*text++);
        }
    }
}

/* Eight bytes at a time: a high bit shows one above '~', and a borrow one below ' '. */
static const char *skip_printable_words(const char *text)
{
    const uint64_t ones = UINT64_MAX / UINT8_MAX;
    for (size_t left = strlen(text); left >= sizeof ones; left -= sizeof ones) {
        uint64_t word = load_le64((const uint8_t *)text);
        if (((word | (word + ones) | (word - ones * ' ')) & ones * FIRST_HIGH_BYTE) != 0) {
            break;
        }
        text += sizeof ones;
    }
    return text;
}

bool text_is_clean(const char *name)
{
    name = skip_printable_words(name);
    return name[safe_prefix(name, '\0')] == '\0';
}

static void add_as_latin1(struct buffer *out, uint8_t byte)
{
    text_add_code_point(out, byte >= LATIN1_FIRST_GRAPHIC ? byte : REPLACEMENT);
}

void text_make_clean(struct buffer *out, const char *name)
{
    rewrite(out, name, '\0', add_as_latin1);
}

void text_percent_encode(struct buffer *out, const char *name)
{
    static const char plain[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                "0123456789-._~/";
    for (; *name != '\0'; name++) {
        if (strchr(plain, *name) != NULL) {
            buffer_add_char(out, *name);
        } else {
            buffer_printf(out, "%%%02X", (uint8_t)*name);
        }
    }
}

static const char escaped_characters[] = "\\\t\n\r";
static const char escape_letters[] = "\\tnr";

static void add_escape(struct buffer *out, uint8_t byte)
{
    const char *named = strchr(escaped_characters, byte);
    if (named != NULL) {
        buffer_printf(out, "\\%c", escape_letters[named - escaped_characters]);
    } else {
        buffer_printf(out, "\\x%02X", byte);
    }
}

void text_escape(struct buffer *out, const char *name)
{
    rewrite(out, name, '\\', add_escape);
}

void text_escape_field(struct buffer *out, const char *name)
{
    /* A lone dash is standard input, and no formula. */
    if (name[0] != '\0' && strchr("\"=+-@", name[0]) != NULL && strcmp(name, "-") != 0) {
        add_escape(out, (uint8_t)*name++);
    }
    text_escape(out, name);
}

void text_escape_controls(struct buffer *out, const char *message)
{
    rewrite(out, message, '\0', add_escape);
}

bool text_unescape(struct buffer *out, const char *escaped)
{
    for (const char *at = escaped; *at != '\0'; at++) {
        if (*at != '\\') {
            buffer_add_char(out, *at);
            continue;
        }
        const char *named = *++at != '\0' ? strchr(escape_letters, *at) : NULL;
        if (named != NULL) {
            buffer_add_char(out, escaped_characters[named - escape_letters]);
        } else if (*at == 'x' && strspn(at + 1, "0123456789ABCDEF") >= 2) {
            const char digits[] = {at[1], at[2], '\0'};
            buffer_add_char(out, (char)strtoul(digits, NULL, 16));
            at += 2;
        } else {
            return false;
        }
    }
    return true;
}

void text_pad(struct buffer *out, const char *text, size_t width)
{
    size_t characters = 0;
    for (const char *at = text; *at != '\0'; at++) {
        characters += (*at & 0xC0) != 0x80;
    }
    buffer_printf(out, "%s%*s", text, (int)(width - min_u64(characters, width)), "");
}

const char *text_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

bool text_ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text);
    return length >= strlen(ending) && strcasecmp(text + length - strlen(ending), ending) == 0;
}
